"""What a change in a form keeps, drops and says. Figures are those of the AOK-032 tables: L = stroke + 283 mm."""

import tomllib

import pytest

import ballscrew
from ballscrew.host import host
from ballscrew.job.jobfile import read_document
from ballscrew.views.axes import KINDS
from ballscrew.views.editing import changes, cycles, datasheets, grids, storing, units
from ballscrew.views.editing.changes import edited
from ballscrew.views.editing.cycles import first_draft
from ballscrew.views.editing.draft import Draft
from ballscrew.views.editing.history import History
from ballscrew.views.editing.listing import comparison, listing
from ballscrew.views.editing.showing import InputPresenter, entry_for
from ballscrew.views.editing.steps import shown_sections, step_of
from ballscrew.views.entries import fields_of, part, product_of
from ballscrew.views.form_sections import STEPS, sections
from support.jobs import EXAMPLES

CODE = "AOK-032-NN-1, 1283 mm/13/T7/1/1/3/81/31/02/12/RV03/24/90/01"
OTHER_SCREW = {"unit.product": "aok", "unit.screw": "32x5", "unit.length": "900"}
RATING, SPAN = "unit.datasheet.dynamic_rating", "unit.datasheet.span"
OWN_MOTOR = {
    "name": "Mine",
    "inertia": "8 kg*cm^2",
    "max_speed": "4000",
    "rated_torque": "6",
    "max_torque": "18",
}


def table(screw="32x20", motor="MSK 060C", **more):
    unit = {"product": "aok", "screw": screw, "housing": "MGS", "drive": "MF01", "motor": motor} | more
    return (
        Draft({"application.stroke": "1000"} | {f"unit.{k}": v for k, v in unit.items()})
        .design()
        .choice.table
    )


def typed(draft, **texts):
    return edited(draft, {key.replace("__", "."): text for key, text in texts.items()})


def shown(draft, key):
    lines = {line.key: line for section in sections(product_of(draft.entries)) for line in section.inputs}
    return InputPresenter(draft, draft.design())(lines[key])


@pytest.fixture(scope="module")
def aok():
    return units.with_unit(first_draft("axis"), table()).draft


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_of_axis_starts_with_nothing_hidden_and_a_unit_that_passes(kind):
    draft = cycles.with_kind(first_draft(), kind).draft
    open_sections = (one for step in STEPS for one in shown_sections(draft, step) if one.expanded)
    assert part(draft.texts, "application", "answer").keys() - {"application.moves"} <= {
        line.key for one in open_sections for line in one.inputs
    }
    sized = units.with_product(draft, "aok").draft.design()
    assert (sized.job.application.duty, sized.sizing.verdict) == (1, "pass")


def test_another_kind_replaces_the_examples_and_keeps_what_was_typed():
    press = cycles.with_kind(typed(first_draft(), application__mass="77").draft, "press").draft
    lift, remarks = cycles.with_kind(press, "lift")
    assert [move.name for move in lift.design().job.application.moves] == ["Up", "Down"]
    assert "application.moves" not in cycles.with_kind(press, "horizontal").draft.entries
    assert (lift.entries["application.mass"], remarks) == ("77", ("Your own figures stay: lifted mass.",))


def test_an_example_gives_way_to_the_same_thing_said_in_another_way(aok):
    assert typed(aok, application__move_time="3").draft.design().job.application.speed is None
    with pytest.raises(ballscrew.InputError, match="either"):
        typed(typed(aok, application__speed="0.4").draft, application__move_time="3").draft.design()


def test_each_form_of_the_cycle_is_kept_while_another_is_sized(aok):
    moves = cycles.with_motion(aok, "moves").draft
    for name in ("mean_load", "rms_torque", "length"):
        assert moves.design().sizing.values[name].value == pytest.approx(
            aok.design().sizing.values[name].value
        )
    moves = typed(moves, application__moves="200; 0.1\n-200; 0.1").draft
    spectrum = typed(
        cycles.with_motion(moves, "spectrum").draft, application__phases="1 kN; 99 rpm; 1 s"
    ).draft
    trip = cycles.with_motion(spectrum, "trip").draft
    assert trip.entries == aok.entries
    assert cycles.with_motion(trip, "moves").draft.entries == moves.entries
    assert cycles.with_motion(trip, "spectrum").draft.entries == spectrum.entries


@pytest.mark.parametrize(
    "change",
    [
        lambda draft: typed(draft, unit__screw="32x10"),
        lambda draft: typed(draft, unit__screw="32x10", unit__datasheet__efficiency="0.8"),
        lambda draft: typed(draft, unit__size="40"),
        lambda draft: typed(draft, unit__nut="ZEM-E"),
        lambda draft: units.with_unit(draft, table("32x32")),
        lambda draft: units.with_product(draft, "agk"),
        lambda draft: units.with_code(draft, Draft(OTHER_SCREW).design().sizing.designation),
        lambda draft: typed(draft, unit__screw="", unit__motor=""),
    ],
)
def test_a_data_sheet_stays_with_its_screw(aok, change):
    other, remarks = change(edited(aok, {RATING: "99 kN"}).draft)
    assert other.design().sizing.values["dynamic_rating"].origin != "user"
    assert any("set aside with aok 32x20" in remark for remark in remarks)
    back = units.with_unit(other.holding(part(aok.entries, "application")), table()).draft
    assert back.entries[RATING] == "99 kN"
    (name,) = datasheets.kept_datasheets(other)
    assert datasheets.with_kept_datasheet(other, name).draft.entries[RATING] == "99 kN"


def test_a_screw_typed_key_by_key_does_not_take_the_datasheet_along():
    draft = Draft(
        {"application.stroke": "500", "unit.product": "generic", "unit.screw": "25x10", RATING: "99 kN"}
    )
    for text, applies in (("25x", True), ("25x5", False), ("25", False), ("25 x 10", True)):
        draft = edited(draft, {"unit.screw": text}, final=False).draft
        assert (RATING in draft.entries) == applies, text


def test_a_figure_for_one_length_stays_with_that_length(aok):
    longer, remarks = typed(edited(aok, {RATING: "99 kN", SPAN: "900"}).draft, application__stroke="2000")
    assert (RATING in longer.entries, SPAN in longer.entries) == (True, False)
    assert remarks == ("These figures were typed for a length of 1283 mm, and are set aside: Span.",)
    assert typed(longer, application__stroke="1 m").draft.entries[SPAN] == "900"


def test_a_candidate_keeps_the_users_options_and_the_datasheet_of_its_screw(aok):
    mine = typed(aok, unit__grade="T5", unit__preload="C2", unit__datasheet__dynamic_rating="99 kN").draft
    same, remarks = units.with_unit(mine, table())
    assert (same.entries, remarks) == (mine.entries, ())
    other = units.with_unit(mine, table("40x20", "MSK 076C")).draft.design().choice.table
    assert [other[key] for key in ("screw", "grade", "preload")] == ["40x20", "T5", "C2"]


def test_another_product_says_which_options_it_has_no_use_for(aok):
    taken, remarks = units.with_product(typed(aok, unit__grade="T5", unit__blocks="steel").draft, "agk")
    assert taken.entries["unit.grade"] == "T5"
    assert remarks == ("Blocks steel does not fit this unit, and was dropped.",)


@pytest.mark.parametrize("name", host().products)
def test_every_product_keeps_the_axis_and_the_users_own_motor(aok, name):
    mine = edited(aok, {f"unit.motor.{key}": text for key, text in OWN_MOTOR.items()}).draft
    taken = units.with_product(mine, name).draft
    assert part(taken.entries, "application") == part(aok.entries, "application")
    assert taken.design().choice.unit.motor.name == "Mine"


def test_an_own_motor_waits_while_a_listed_one_is_tried(aok):
    mine = edited(aok, {f"unit.motor.{key}": text for key, text in OWN_MOTOR.items()}).draft
    listed = typed(mine, unit__motor="MSK 076C").draft
    assert listed.design().choice.unit.motor.name == "MSK 076C"
    assert part(changes.with_motor_way(listed, "servo").draft.entries, "unit.motor") == part(
        mine.entries, "unit.motor"
    )


@pytest.mark.parametrize("name", host().products)
def test_no_offered_option_ends_in_an_error_unless_it_asks_for_a_figure(name):
    draft = units.with_product(first_draft(), name).draft
    presenter, errors = InputPresenter(draft, draft.design()), []
    for line in (line for section in shown_sections(draft, "options") for line in section.inputs):
        values = list(presenter(line).options)
        for value in values[:: len(values) // 5 + 1]:
            changed = edited(draft, {line.key: value}).draft
            assert changed.entries[line.key] == value
            try:
                changed.design()
            except ballscrew.InputError as error:
                errors += [] if "Give " in str(error) else [str(error)]
    assert errors == []


def test_what_the_form_filled_in_follows_and_the_users_choice_is_named_when_it_goes(aok):
    assert typed(aok, unit__screw="40x20").remarks == ("These options changed to fit: motor MSK 076C.",)
    chosen = typed(aok, unit__motor="MSK 060C").draft
    assert typed(chosen, unit__screw="40x20").remarks == (
        "Motor MSK 060C does not fit this unit, and became MSK 076C.",
    )
    assert (
        typed(units.with_code(aok, CODE).draft, unit__housing="MGA").draft.design().choice.table["nut"]
        == "ZEM-E"
    )


def test_a_mistyped_option_stays_and_changes_nothing_else(aok):
    draft = typed(aok, unit__ratio="two").draft
    assert draft.entries == aok.entries | {"unit.ratio": "two"}
    with pytest.raises(ballscrew.InputError) as caught:
        draft.design()
    assert step_of(draft, caught.value) == "options"


def test_options_are_spelt_out_and_narrowed_and_show_what_they_come_to(aok):
    assert shown(aok, "unit.drive").options["RV03"].startswith("RV03: belt drive")
    assert list(shown(aok, "unit.grade").options) == ["T5", "T7"]
    assert "T9" in shown(typed(aok, unit__edition="2007").draft, "unit.grade").options
    assert [shown(aok, f"unit.{key}").hint[:7] for key in ("nut", "length", "position")] == [
        "FEM-E-S",
        "1283",
        "540",
    ]


def test_an_order_code_drops_an_example_axis_but_not_the_users(aok):
    assert "application.stroke" not in units.with_code(aok, CODE).draft.entries
    own = units.with_code(typed(aok, application__stroke="777").draft, CODE).draft
    assert (own.entries["application.stroke"], own.design().sizing.designation) == ("777", CODE)


def test_an_inch_job_stays_in_inches(aok):
    draft = typed(aok, application__stroke="32 in").draft
    assert [
        (one.text, one.unit) for one in (shown(draft, f"application.{key}") for key in ("stroke", "mass"))
    ] == [
        ("32", "in"),
        ("132.277", "lb"),
    ]
    draft = edited(draft, {"application.speed": entry_for(draft, "application.speed", "10")}).draft
    again = storing.opened(tomllib.loads(storing.job_text(draft)), "x").draft
    assert (again.entries, again.design().job.application.speed) == (draft.entries, pytest.approx(0.254))
    assert listing(units.search_job(again, "aok")).rows[0].length.endswith(" in")
    assert units.with_product(aok, "lintech").draft.design().units == "mm"


def test_each_unit_of_an_inch_form_is_read_back_as_it_is_shown(aok):
    inch = typed(aok, units="in").draft
    for key, field in part(fields_of(host().product("aok")), "application", "unit.datasheet").items():
        if field.unit in ("mm", "m/s", "m/s^2", "m/s^3", "N", "kg", "N*m", "kg*m^2"):
            text = shown(aok.holding(inch.entries), key)
            assert entry_for(inch, key, "2") == f"2 {text.unit}"
    draft = inch.holding(
        inch.entries | {"unit.datasheet.inertia": entry_for(inch, "unit.datasheet.inertia", "100")}
    )
    assert draft.design().choice.unit.options.datasheet.inertia == pytest.approx(100 * 1.829e-5, rel=1e-3)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_opened_job_is_the_same_unit_also_from_a_link_and_when_taken_as_a_candidate(path):
    whole = ballscrew.size(path)
    draft = storing.opened(whole.job, "x").draft
    assert storing.unpacked(storing.packed(draft)) == draft
    taken = units.with_unit(draft, whole.job["unit"]).draft.design()
    assert (taken.searched, taken.sizing.designation, taken.sizing.checks) == (
        False,
        whole.designation,
        whole.checks,
    )


def test_a_job_with_errors_is_saved_and_opened_again(aok, tmp_path):
    draft = typed(
        aok, application__mass="heavy", application__phases="1; 2; 3; 4; 5", unit__ratio="two"
    ).draft
    (tmp_path / "job.toml").write_text(storing.job_text(draft), encoding="utf-8")
    again, remarks = storing.opened(read_document(tmp_path / "job.toml"), "job")
    assert storing.job_text(again) == storing.job_text(draft)
    assert "'heavy'" in remarks[0]
    with pytest.raises(ballscrew.InputError, match="unknown key"):
        storing.opened({"application": {"strok": 1}}, "job")


@pytest.mark.parametrize("cut", [lambda text: text[:-9], lambda text: "ä" + text, lambda _: "eJyLBQAAXgBe"])
def test_a_damaged_link_is_refused(aok, cut):
    with pytest.raises(ballscrew.InputError, match="cut off or damaged"):
        storing.unpacked(cut(storing.packed(aok)))


def test_undo_takes_back_a_whole_word_and_redo_brings_it_again():
    history = History(Draft())
    for key, text in (("a", "1"), ("a", "12"), ("b", "3")):
        history.record(history.draft.holding(history.draft.entries | {key: text}), key)
    history.undo()
    assert history.draft.entries == {"a": "12"}
    history.undo()
    history.undo()
    assert history.draft.entries == {}
    history.redo()
    assert history.draft.entries == {"a": "12"}


def test_candidates_side_by_side(aok):
    rows = {row.name: row for row in comparison(units.search_job(aok), [table(), table("32x5")])}
    assert [status for _, status in rows["Check: speed"].cells] == ["pass", "fail"]
    assert (rows["Check: speed"].cells[0][0], rows["Screw"].differs, rows["Motor"].differs) == (
        "50 %",
        True,
        False,
    )


def test_when_nothing_passes_the_list_says_what_would(aok):
    found = listing(units.search_job(typed(aok, application__speed="5").draft, "aok"))
    assert found.remarks[0].startswith("Nothing passes")
    assert "speed = " in found.remarks[1]


def test_a_library_motor_is_offered_for_every_product_and_stays_when_that_changes(aok):
    assert shown(aok, "unit.motor").options["HG-KR43"].startswith("HG-KR43: Mitsubishi")
    assert "MSK 040C" not in shown(aok, "unit.motor").options  # no kit takes it on this size
    picked = typed(aok, unit__motor="HG-KR43").draft
    for name in ("tbi", "lintech", "agk"):
        assert units.with_product(picked, name).draft.design().choice.unit.motor.name == "HG-KR43"


def test_a_motor_from_a_series_follows_the_load():
    light = typed(first_draft(), unit__product="tbi", unit__screw="SFU1610", application__mass="10").draft
    light = typed(
        light, application__stroke="400", application__speed="0.3", unit__motor_series="SGM7J"
    ).draft
    heavy, remarks = typed(light, application__mass="150")
    small, large = (draft.design().choice.unit.motor for draft in (light, heavy))
    assert small.name.startswith("SGM7J")
    assert large.rated_torque.value > small.rated_torque.value
    assert remarks == (f"The smallest motor of your series that fits is the {large.name}.",)
    assert "unit.motor_series" not in typed(heavy, unit__motor="HG-KR43").draft.entries


def test_curves_stay_with_the_motor_that_they_were_typed_for(aok):
    curves = changes.with_motor_way(aok, "curves").draft
    weak = grids.pasted(
        curves, "unit.motor.peak_curve", "Torque [Nm]\tSpeed [rpm]\n9\t0\n1\t1000\n0,5\t6000"
    ).draft
    assert [draft.design().choice.worksheet.find("motor_peak_torque").status for draft in (curves, weak)] == [
        "pass",
        "fail",
    ]
    other, remarks = typed(weak, unit__motor__library="MSK 076C")
    assert (part(other.entries, "unit.motor"), remarks[0]) == (
        {"unit.motor.library": "MSK 076C"},
        "Your figures for the MSK 060C are set aside.",
    )
    picked = typed(changes.with_motor_way(other, "picked").draft, unit__motor="MSK 060C").draft
    assert changes.with_motor_way(picked, "curves").draft.design().sizing.verdict == "fail"


def test_the_candidates_for_a_picked_motor_have_its_brake():
    lift = typed(
        units.with_product(cycles.with_kind(first_draft(), "lift").draft, "tbi").draft,
        unit__motor_series="SGM7J",
    )
    rows = listing(units.search_job(changes.with_motor_way(lift.draft, "curves").draft, "hiwin")).rows
    assert (rows[0].verdict, rows[0].motor.endswith(", brake")) == ("pass", True)


@pytest.mark.parametrize("unit", [{"motor": OWN_MOTOR}, {"brake": True, "switches": ["reed", "hall"]}])
def test_a_job_without_a_product_opens_as_the_unit_that_the_search_finds(unit):
    job = {"application": {"stroke": "2 ft", "speed": 0.2, "acceleration": 1, "mass": 20}, "unit": unit}
    draft = storing.opened(job, "x").draft
    assert all(isinstance(entry, str) for entry in draft.entries.values())
    assert (draft.design().sizing.job["unit"], draft.units) == (ballscrew.size(job).job["unit"], "in")
