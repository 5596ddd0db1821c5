"""The questions of each kind of axis and of motor, the examples that remain, and messages in the form's words."""

import json
import tomllib
from dataclasses import asdict
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ballscrew
from ballscrew.job.jobfile import parse_job
from ballscrew.messages import Message
from ballscrew.plugins.formats.report.inputs import application_rows, example_rows, move_rows
from ballscrew.views.axes import KINDS
from ballscrew.views.editing import grids, storing, units
from ballscrew.views.editing.changes import edited, with_guide_way, with_motor_way
from ballscrew.views.editing.cycles import first_draft, motion_of, motions, with_kind, with_motion
from ballscrew.views.editing.examples import confirmed, remaining
from ballscrew.views.editing.showing import entry_for, text_in_form
from ballscrew.views.editing.steps import revealed, shown_sections, step_for, step_of
from ballscrew.views.editing.wording import as_text, concerns, problem_words, worded
from ballscrew.views.entries import part
from ballscrew.views.entries_files import MOVES
from ballscrew.views.made_parts import made_part_rows
from ballscrew.views.playback import playback

AOK = {"unit.product": "aok", "unit.screw": "32x10", "unit.drive": "MF01", "unit.motor": "MSK 060C"}
FORCE_COLUMN = 7


def of_kind(kind, unit=AOK):
    draft = with_kind(first_draft("axis"), kind).draft
    return draft.holding(draft.entries | unit, unit)


def typed(draft, **texts):
    """As a user types them, in the unit beside the input."""
    for name, text in texts.items():
        key = name.replace("__", ".")
        draft = edited(draft, {key: entry_for(draft, key, text)}, final=False).draft
    return draft


def moves(draft):
    return [move.plain() for move in parse_job(draft.job()).application.moves]


def examples(draft):
    return {each.label: each.amount for each in remaining(draft)}


def reopened(draft):
    return storing.opened(tomllib.loads(storing.job_text(draft)), "axis").draft


def labels(draft, step):
    return [
        line.label for section in shown_sections(draft, step) if section.expanded for line in section.inputs
    ]


def test_the_pressing_force_loads_the_pressing_move_and_no_other():
    press = typed(of_kind("press"), answer__pressing_force="12 kN", answer__pressing_distance="1 in")
    press = typed(press, answer__hold_time="1,5", application__stroke="0.25 m")
    assert moves(press) == [
        {"name": "Approach", "distance": -224.6},
        {
            "name": "Press",
            "distance": -25.4,
            "speed": 0.02,
            "force": 12000,
            "dwell": 1.5,
            "hold_force": 12000,
        },
        {"name": "Return", "distance": 250, "dwell": 3},
    ]
    upward = typed(press, answer__pressing_direction="upward", answer__pressing_distance="250")
    assert [(move["name"], move["distance"]) for move in moves(upward)] == [("Press", 250), ("Return", -250)]
    shown = {
        line.key for step in ("axis", "motion") for one in shown_sections(press, step) for line in one.inputs
    }
    assert not shown & {"application.process_force", MOVES}


def test_a_router_cuts_in_both_directions_with_its_feed_in_mm_per_minute():
    router = typed(of_kind("router"), answer__cutting_feed="2400", answer__cutting_force="300")
    router = typed(router, application__speed="9000")
    assert [(move["distance"], move.get("speed"), move.get("force")) for move in moves(router)] == [
        (800, 0.04, 300),
        (-800, 0.04, 300),
        (800, None, None),
        (-800, None, None),
    ]
    assert parse_job(router.job()).application.speed == 0.15
    assert text_in_form(router, "application.speed") == "9000"
    assert text_in_form(with_kind(router, "lift").draft, "application.speed") == "9000 mm/min"


def test_a_lift_may_come_down_with_another_mass():
    lift = typed(of_kind("lift"), answer__lowered_mass="15", answer__rest_at_top="")
    assert moves(lift) == [
        {"name": "Up", "distance": 600},
        {"name": "Down", "distance": -600, "mass": 15, "dwell": 2},
    ]


@pytest.mark.parametrize(
    ("key", "text", "start"),
    [
        ("answer__pressing_force", "", "“Pressing force”: Is missing."),
        ("answer__pressing_force", "-4 kN", "“Pressing force”: '-4 kN' must be more than zero"),
        ("answer__pressing_distance", "300", "“Pressing distance”: Is longer than the whole stroke."),
        ("application__stroke", "long", "“Whole stroke”: 'long'"),
    ],
)
def test_a_wrong_answer_is_refused_under_its_question(key, text, start):
    press = typed(of_kind("press"), **{key: text})
    for use in (press.design, lambda: units.search_job(press)):
        with pytest.raises(ballscrew.InputError) as caught:
            use()
        assert as_text(problem_words(press, caught.value)).startswith(start)
        assert [step_of(press, caught.value, step) for step in ("files", "motion")] == ["axis", "motion"]


def test_a_process_force_does_not_follow_into_the_press_and_comes_back():
    press, remarks = with_kind(typed(of_kind("horizontal"), application__process_force="700"), "press")
    assert "application.process_force" not in press.entries
    assert "set aside: force against the forward move" in remarks[0]
    assert with_kind(press, "horizontal").draft.entries["application.process_force"] == "700"


def test_examples_are_tracked_cell_by_cell():
    table = with_motion(typed(of_kind("press"), answer__hold_time="2"), "moves").draft
    assert "Press: dwell" not in examples(table)
    table = grids.with_cell(table, MOVES, 1, FORCE_COLUMN, "9000").draft
    assert ("Press: force" in examples(table), examples(table)["Press: hold force"]) == (False, "4000 N")
    assert (1, FORCE_COLUMN) not in grids.grid(table, MOVES).examples
    assert (1, 0) in grids.grid(table, MOVES).examples
    shorter = examples(grids.without_row(table, MOVES, 0).draft)
    assert shorter == {
        name: text for name, text in examples(table).items() if not name.startswith("Approach")
    }
    away_and_back = with_motion(with_motion(table, "questions").draft, "moves").draft
    assert (moves(away_and_back), examples(away_and_back)) == (moves(table), examples(table))


@pytest.mark.parametrize("is_edited", [False, True])
def test_pasted_moves_inherit_no_example(is_edited):
    table = with_motion(of_kind("press"), "moves").draft
    table = grids.with_cell(table, MOVES, 0, 0, "-170").draft if is_edited else table
    after, remarks = grids.pasted(table, MOVES, "Down\t-300\t0,1\nUp\t300\t0,2")
    assert moves(after) == [
        {"name": "Down", "distance": -300, "speed": 0.1},
        {"name": "Up", "distance": 300, "speed": 0.2},
    ]
    assert (grids.grid(after, MOVES).examples, len(remarks)) == ([], 1)


def test_a_pasted_column_leaves_the_other_examples_marked():
    table = grids.pasted(
        with_motion(of_kind("press"), "moves").draft, MOVES, "0\n4000", 0, [FORCE_COLUMN]
    ).draft
    assert ("Press: force" in examples(table), examples(table)["Press: dwell"]) == (False, "0.5 s")


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([*KINDS, "questions", "trip", "moves", "spectrum"]), max_size=6))
def test_no_choice_of_kind_or_form_turns_an_example_into_the_users_figure(choices):
    draft = first_draft()
    for name in choices:
        draft = (with_kind if name in KINDS else with_motion)(draft, name).draft
    job = draft.job()
    figures = job["application"].keys() - {"moves", *KINDS[draft.kind].implies}
    cells = (
        f"moves[{number}].{column}"
        for number, move in enumerate(job["application"].get("moves", ()), 1)
        for column in move.keys() - {"name"}
    )
    assert job["examples"].keys() == {f"application.{key}" for key in (*figures, *cells)}
    assert motion_of(draft) in motions(draft)
    assert parse_job(job).application.motion.stroke
    assert "examples" not in confirmed(draft).draft.job()


@pytest.mark.parametrize("kind", ["lift", "press", "router"])
def test_a_saved_job_opens_with_its_questions_and_its_examples(kind):
    draft = typed(
        of_kind(kind), application__mass="41", answer__pressing_force="7 kN", answer__rest_at_top="9"
    )
    again = reopened(draft)
    assert (again.kind, again.asks, moves(again)) == (kind, True, moves(draft))
    assert examples(again).items() == examples(draft).items() - {("Pressing direction", "downward")}


def test_the_report_lists_the_examples_but_not_one_that_was_changed_in_the_file():
    job = typed(of_kind("press"), application__mass="41", answer__pressing_speed="0.01").job()
    job["application"] |= {"life": "5000 h", "acceleration": "2000 mm/s^2"}
    draft = storing.opened(job, "axis").draft
    sized = draft.design()
    listed = dict(example_rows(sized))
    assert (listed["Press: force"], listed["Acceleration"]) == ("4000 N", "2 m/s²")
    assert not listed.keys() & {"Life", "Mass", "Press: speed"}
    assert dict(application_rows(sized))["Stroke"] == "200 mm (example)"
    assert move_rows(sized)[2][2:5] == ["-20 mm (example)", "0.01 m/s", "4000 N (example)"]
    assert example_rows(confirmed(draft).draft.design()) == []


def test_a_draft_of_the_last_release_keeps_its_examples_and_its_data_sheet():
    entries = {"application.mass": "30", "application.speed": "0.2", MOVES: "-20; ; ; ; ; ; ; 4000\n20"}
    stored = {
        "entries": entries,
        "filled": ["application.mass", MOVES],
        "kind": "press",
        "sheet_for": ["a", "1"],
    }
    draft = storing.draft_from(stored)
    assert (motion_of(draft), draft.datasheet_for) == ("moves", ("a", "1"))
    assert list(examples(draft)) == ["Moved mass", "Move 1: distance", "Move 1: force", "Move 2: distance"]
    assert storing.draft_from(json.loads(json.dumps(asdict(draft)))) == draft
    link = Path(__file__).parents[3] / "released" / "format-1-moves" / "link.txt"
    assert motion_of(storing.unpacked(link.read_text(encoding="ascii").strip())) == "moves"


def test_each_type_of_motor_is_asked_what_its_data_sheet_prints():
    stepper = with_motor_way(of_kind("router"), "stepper").draft
    assert {"Holding torque", "Pull-out curve", "Phase inductance"} < set(labels(stepper, "motor"))
    assert len(labels(stepper, "motor")) < 10
    stepper = typed(stepper, unit__motor__max_torque="3", unit__motor__inertia="680")
    assert stepper.design().choice.unit.motor.inertia.value == pytest.approx(6.8e-5)
    servo = with_motor_way(stepper, "servo").draft
    assert {"Rated torque", "Peak torque"} < set(labels(servo, "motor"))
    assert "unit.motor.max_torque" not in servo.entries  # a holding torque is no peak torque
    back = with_motor_way(servo, "stepper").draft
    assert part(back.entries, "unit.motor") == part(stepper.entries, "unit.motor")


def test_the_search_goes_on_choosing_the_screw_for_a_motor_a_transmission_and_a_guide():
    draft = typed(with_motor_way(of_kind("router"), "stepper").draft, unit__motor__max_torque="3")
    draft = typed(with_guide_way(draft, "rails").draft, unit__transmission__type="coupling")
    assert draft.takes_best
    assert units.search_job(draft)["unit"] == {
        "motor": {"name": "My stepper", "type": "stepper", "max_torque": "3 N*m"},
        "transmission": {"type": "coupling"},
        "guide": {"block": "any"},
    }
    assert not typed(draft, unit__screw="32x5").takes_best


def test_a_guide_brings_parts_to_make_and_is_set_aside_without_a_trace():
    alone = of_kind("horizontal", {"unit.product": "tbi", "unit.screw": "SFU2005"})
    whole = typed(with_guide_way(alone, "rails").draft, unit__guide__rail_spacing="210")
    assert {"Base plate", "Carriage plate"} <= {row.name for row in made_part_rows(whole.design())}
    without = with_guide_way(whole, "none").draft
    assert (without.entries, with_guide_way(without, "rails").draft.entries) == (alone.entries, whole.entries)


def test_a_message_names_each_input_by_its_label_and_leads_to_it():
    message = Message("Give `unit.motor.peak_curve` and `unit.datasheet.efficiency`, `unit.datasheet.span`.")
    picked = of_kind("router")
    assert as_text(worded(with_motor_way(picked, "stepper").draft, message)) == (
        "Give “Pull-out curve” of the motor and “Efficiency”, “Span” in the data sheet."
    )
    for key in (*message.job_keys, "application.overtravel", "unit.guide.block", "unit.transmission.ratio"):
        shown = shown_sections(revealed(picked, key).draft, step_for(picked, key))
        assert key in {line.key for section in shown for line in section.inputs}


def test_a_brake_that_stops_beyond_the_overtravel_is_a_concern_beside_a_pass():
    # At 1 m/s the load runs 50 mm in the brake's usual delay of 0.05 s, and the overtravel is 30 mm.
    draft = of_kind("horizontal", AOK | {"unit.screw": "32x20", "unit.brake": "yes"})
    draft = typed(draft, application__stroke="600", application__speed="0.95", application__acceleration="20")
    draft = typed(draft, application__mass="15", application__overtravel="30")
    (concern,) = [each for each in concerns(draft, draft.design()) if each.status == "concern"]
    assert [piece for piece in concern.words if piece.key] == [("Overtravel", "application.overtravel")]


def test_the_played_cycle_follows_the_moves():
    # 600 mm at 0.25 m/s and 2 m/s² take 2.4 + 0.125 s. With two rests of 2 s, the cycle takes 9.05 s.
    played = playback(of_kind("lift").design())
    assert (played.seconds, played.speed_up) == (pytest.approx(9.05), 1)
    assert (played.offsets[0], max(played.offsets), played.offsets[-1]) == (-300, 300, -300)
    time = 5 / 600 * 9.05  # within the first ramp
    assert played.offsets[5] == pytest.approx(-300 + 1000 * 2 / 2 * time**2, abs=0.01)
