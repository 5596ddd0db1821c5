"""Figures of a job that contradict each other or have no effect, and what a drive's log adds."""

import pytest
from pytest import approx

from ballscrew.messages import Message
from support.worksheets import (
    LEVEL,
    LIFT,
    MOTOR,
    assert_check,
    assert_figures,
    at_screw,
    notes_with,
    printed,
    rated,
    statuses,
    topics,
)

SHIFTS = {"hours_per_day": 16, "years": 3}
BACK = [{"distance": 300}, {"distance": -300}]


def steps(*rows, key="time"):
    return {"stroke": 800, "phases": [{"force": 700, "speed": speed, key: time} for speed, time in rows]}


def traced(**facts):
    """0.6 m there and back in 6 s, against 700 N."""
    states = [(2, 0.3, 0, 700), (2, -0.3, 0, -700), (2, 0, 0, 0), (0, 0.3, 3, 700)]
    outline = [(0, 0, 0.3, 0, 700), (2, 0.6, -0.3, 0, -700), (4, 0, 0, 0, 0), (6, 0, 0, 0, 0)]
    trace = {"file": "log.csv", "rows": 600, "timing": "timestamp", "speed_unit": "m/s", "has_force": True}
    return {"stroke": 600, "trace": trace | {"signed": True, "states": states, "outline": outline} | facts}


@pytest.mark.parametrize(
    ("job", "said"),
    [
        (LEVEL | {"speed": 5}, ""),
        (LEVEL | {"speed": 120}, "'120 mm/s' or '120 m/min'?"),
        (LEVEL | {"speed": 121}, "mean '121 mm/s'?"),
        (LEVEL | {"moves": [BACK[0], BACK[1] | {"speed": 30}]}, "move 2 is 30 m/s"),
        (steps((30, 0.01), (-0.3, 1)), "is 30 m/s"),
        (LIFT | {"counterweight": 25, "acceleration": 9.81}, ""),
        (LIFT | {"counterweight": 25, "acceleration": 9.9}, "slack"),
        (LIFT | {"acceleration": 9.9}, ""),
    ],
)
def test_figures_that_cannot_be_meant(job, said):
    check = rated(job).find("load_cycle")
    assert (check.status == "provisional" and said in check.message) if said else check is None


def test_a_speed_that_the_screw_reaches_is_no_slip():
    assert rated(LEVEL | {"speed": 5.9}, max_screw_speed=printed(36_000, "rpm")).find("load_cycle") is None


@pytest.mark.parametrize(
    ("job", "needed", "status"),
    [
        (LEVEL, 6, "fail"),
        (steps((0.3, 2), (-0.2, 3)), 5, "provisional"),
        (steps((0.5, 0.4), (0, 0.6), key="share"), 8, "provisional"),  # 1.6 m at a mean of 0.2 m/s
        (traced() | {"stroke": 400}, 4, "provisional"),
        (traced() | {"stroke": 800}, 6, "provisional"),
    ],
)
def test_the_shifts_may_not_ask_for_more_cycles_than_the_motion_makes(job, needed, status):
    enough, short = (
        rated(job | {"shifts": SHIFTS | {"cycle_time": needed / over}}) for over in (1.0099, 1.0101)
    )
    assert statuses(enough, "cycle_time") + statuses(short, "cycle_time") == [None, status]
    assert f"takes {needed} s" in short.find("cycle_time").message
    assert not notes_with(short, "two strokes")


def test_shares_without_a_rest_count_as_two_strokes():
    job = steps((0.5, 0.4), (-0.3, 0.6), key="share") | {"shifts": SHIFTS | {"cycle_time": 9}}
    assert notes_with(rated(job), "two strokes") and not notes_with(
        rated(job | {"stroke": None}), "two strokes"
    )


@pytest.mark.parametrize(
    ("job", "said"),
    [
        (LIFT | {"counterweight": 61, "friction_coefficient": 0.02, "normal_force": 300}, []),
        (LIFT | {"counterweight": 62}, ["pulls the slide"]),  # 5 % more than the mass are 61.4 kg
        (LIFT | {"friction_coefficient": 0.02}, ["no weight presses"]),
        (LEVEL | {"friction_coefficient": 0.02}, []),
        (LEVEL | {"normal_force": 300}, ["has no effect without"]),
        (LEVEL | {"moves": BACK}, ["own dwell"]),
        (
            steps((0.3, 2)) | {"normal_force": 300, "dwell": 2, "jerk": 50, "acceleration": 2},
            ["normal_force, dwell, jerk is not"],
        ),
        (steps((0.3, 2)) | {"counterforce": 300}, ["not taken off"]),
        (steps((0.3, 2)), []),
    ],
)
def test_keys_without_an_effect_are_noted(job, said):
    topic = ("counterbalance", "no effect", "not added")
    notes = [Message(note) for note in rated(job).notes if any(words in note for words in topic)]
    assert len(notes) == len(said) and all(words in note for words, note in zip(said, notes, strict=True))


def test_forces_without_a_mass_leave_the_loads_open():
    assert topics(rated(LEVEL | {"mass": None, "process_force": 600})).count("loads") == 1
    assert topics(rated(LEVEL | {"mass": None})).count("loads") == 1
    assert "loads" not in topics(rated(LEVEL))


@pytest.mark.parametrize(
    ("noise", "limit", "status"), [(0.01, 3.7, "provisional"), (0.01, 3.75, "pass"), (0, 3.1, "pass")]
)
def test_noise_may_hide_a_quarter_of_the_acceleration(noise, limit, status):
    found = rated(traced(noise=noise), max_acceleration=printed(limit, "m/s^2"), buckling_load=printed(750))
    assert_check(found, "acceleration", status, 3, limit)
    assert statuses(found, "buckling") == ["pass"]


@pytest.mark.parametrize(("stop", "status"), [(0.15, "pass"), (0.1605, "provisional")])
def test_a_trace_of_forces_that_brakes_beyond_the_overtravel(stop, status):
    check = rated(traced(stop=stop)).find("overtravel")
    assert (check.status, "of 161 mm" in check.message) == (status, status != "pass")


def test_the_motor_gives_at_least_what_the_log_shows():
    found = rated(traced(peak_torque=7, rms_torque=0.5), motor=MOTOR)
    assert_figures(found, peak_torque=(7, "N*m"), rms_torque=(at_screw(700) * (2 / 3) ** 0.5, "N*m"))
    assert_figures(rated(traced(rms_torque=1.9)), rms_torque=(1.9, "N*m"))


def test_the_columns_of_a_log_are_accounted_for():
    read = [("t", "timestamp", "s"), ("F", "force", "N")]
    columns = [
        {
            "number": number,
            "heading": heading,
            "use": "read",
            "read_as": kind,
            "unit": unit,
            "unit_is_assumed": True,
        }
        for number, (heading, kind, unit) in enumerate(read, 1)
    ]
    others = [{"number": number, "heading": "", "use": "ignored"} for number in range(3, 25)]
    found = rated(traced(columns=columns + others, passed_over=["row 7 holds totals."]))
    assert assert_check(found, "log", "provisional").message.job_keys == (
        "application.log.time",
        "application.log.force",
    )
    (note,) = notes_with(found, "Read from log.csv: 't' as timestamp, 'F' as force. Not read: ")
    assert "22" in note and "23" not in note and note.endswith(" and 2 more. Row 7 holds totals.")
    assert notes_with(rated(traced(columns=columns)), "Read from")[0].endswith("as force.")
    assert "more" not in notes_with(rated(traced(columns=columns + others[:20])), "Read from")[0]
    assert notes_with(rated(LEVEL | {"log": {"time": "t"}}), "names no table")
    assert not notes_with(rated(traced() | {"log": {"time": "t"}}), "names no table")


@pytest.mark.parametrize(
    ("until", "rate", "time"), [(5, 0, 5), (2.9, 0, None), (9, 0.05, 6), (9, 0.15, None)]
)
def test_an_extreme_of_a_trace_may_last_until_the_next_one_or_the_top_speed(until, rate, time):
    outline = [(0, 0, 0.3, rate, 3000), (until, 0.6, -0.3, 0, -700), (40, 0, 0, 0, 0)]
    states = [(2, 0.3, rate, 3000), (2, -0.3, 0, -700), (36, 0, 0, 0)]
    check = rated(traced(states=states, outline=outline), motor=MOTOR).find("motor_overload")
    assert (check and (check.demand_range[0], f"for {time} s" in check.message)) == (time and (0, True))
    assert not check or check.demand == approx(at_screw(3000), rel=0.005)
