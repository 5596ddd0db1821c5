"""Travel, speed, forces, accuracy and life of the screw in support/worksheets.py."""

from math import cbrt

import pytest
from pytest import approx

from ballscrew.errors import InputError
from ballscrew.job.datasheet import Datasheet
from ballscrew.sizing.steps.travel import required_travel, travel_left
from support.worksheets import (
    LEVEL,
    MEAN,
    PEAK,
    PUSHING,
    SCREW,
    TRAVELS,
    application_of,
    assert_check,
    assert_figures,
    assert_traceable,
    between,
    ends,
    notes_with,
    printed,
    rated,
    statuses,
    topics,
    unit_of,
)


def test_speed_force_and_travel():
    reserve = {"reserve": printed(7, "mm"), "values": {"mass": printed(9, "kg")}}
    job, options = PUSHING | {"min_static_safety": 3}, {"length": 1100}
    found = rated(job, max_acceleration=printed(15, "m/s^2"), unit=reserve, options=options)
    assert_figures(
        found, max_speed=(0.7, "m/s"), mean_speed=(1600, "rpm"), cycle_time=(6, "s"), mass=(9, "kg")
    )
    assert_figures(found, peak_force=(PEAK, "N"), mean_load=(MEAN, "N"), static_safety=(32_400 / PEAK, "1"))
    assert_figures(found, length=(1100, "mm"), max_travel=(900, "mm"), lead=(10, "mm"))
    assert_figures(found, overtravel=(57, "mm"), braking_distance=(20, "mm"))
    assert_check(found, "speed", "pass", 0.4, 0.7)
    assert assert_check(found, "acceleration", "pass", 4, 15).demand_source == "application.acceleration"
    assert_check(found, "static_load", "pass", PEAK, 10_800)
    assert_check(found, "length", "pass", 1100, 3000)
    assert assert_check(found, "travel", "pass", 800, 900).demand_source == "application.stroke"
    assert_check(found, "overtravel", "pass", 20, 57)


def test_a_job_that_says_nothing_skips_each_check_and_leaves_its_topics_open():
    found = rated({}, unit={"max_length": None})
    skipped = "length overtravel speed acceleration life static_load buckling drive_torque motor_peak_torque"
    skipped += " motor_rms_torque motor_speed inertia_ratio static_torque_ratio brake"
    assert {check.id: check.status for check in found.checks} == dict.fromkeys(skipped.split(), "skipped")
    assert topics(found) == ["loads", "ramps", "life", "motor", "bearing"]


@pytest.mark.parametrize(("braking", "status"), [(20, "skipped"), (20.5, "provisional")])
def test_a_hard_ramp_needs_the_nuts_limit(braking, status):
    assert_check(rated(LEVEL | {"deceleration": braking}), "acceleration", status)
    limited = rated(LEVEL | {"deceleration": braking}, max_acceleration=printed(15, "m/s^2"))
    assert_check(limited, "acceleration", "fail", braking, 15)


def test_a_stroke_beyond_the_travel_leaves_no_overtravel():
    found = rated(LEVEL | {"stroke": 930})
    assert_check(found, "travel", "fail", 930, 900)
    assert_check(found, "overtravel", "fail", 20, 0)
    assert statuses(rated(LEVEL | {"stroke": 900}), "travel") == [None]


def test_an_estimated_travel_asks_for_the_overtravel_that_is_sure_to_do():
    found = rated(LEVEL, unit={"max_travel": between(825, 850, 870, "mm")})  # 12.5 to 35 mm at each end
    assert "of 33 mm" in assert_check(found, "overtravel", "provisional", 20, 25).message  # 20 + 25 - 12.5
    stated = rated(LEVEL, unit={"max_travel": between(825, 850, 870, "mm")}, options={"length": 1100})
    assert "33 mm" not in stated.find("overtravel").message
    assert statuses(rated(LEVEL, unit={"max_travel": between(840, 850, 870, "mm")}), "overtravel") == ["pass"]


@pytest.mark.parametrize(
    ("job", "usual", "reserve", "travel"),
    [
        (LEVEL, 30, 0, 860),
        (LEVEL | {"deceleration": 3}, 15, 0, 854),  # it brakes over 26.7 mm
        (LEVEL | {"overtravel": 12}, 30, 5, 814),
        (LEVEL | {"overtravel": 12}, 30, 18, 800),
        ({"stroke": 800}, 30, 0, 860),
        (LEVEL | {"stroke": None, "moves": [{"distance": 300}, {"distance": -300}]}, 30, 0, 360),
    ],
)
def test_the_travel_that_a_job_needs(job, usual, reserve, travel):
    found = required_travel(application_of(job), 10, usual, *[reserve] * bool(reserve))
    assert (found.value, found.unit) == approx((travel, "mm"))
    assert_traceable(found)


def test_a_length_must_leave_some_travel():
    taken = {"L_nut": printed(64, "mm"), "L_ends": printed(30, "mm")}
    assert travel_left(printed(94.5, "mm"), **taken)[:4] == (0.5, "mm", "derived", "L - L_nut - L_ends")
    for length in (80, 94):
        with pytest.raises(InputError, match=r"^unit\.length: .* more than 94 mm"):
            travel_left(printed(length, "mm"), **taken)
    with pytest.raises(InputError, match=r"^application\.stroke: "):
        required_travel(application_of({}), 10, 30)


def test_the_nut_stands_in_the_middle_or_where_the_job_says():
    assert [unit_of(options={"position": at}).position for at in (None, 200, 900)] == [450, 200, 900]
    with pytest.raises(InputError, match=r"^unit\.position: "):
        _ = unit_of(options={"position": 900.5}).position


def test_a_datasheet_replaces_the_screws_figures():
    screw = SCREW.overridden(
        Datasheet.read({"dynamic_rating": 17_000, "preload": 400, "backlash": 0.04}, "unit")
    )
    found = [
        value[:2] for value in (screw.dynamic_rating, screw.preload, screw.backlash, screw.static_rating)
    ]
    assert found == [(17_000, "N"), (400, "N"), (0.04, "mm"), (32_400, "N")]
    with pytest.raises(InputError, match=r"^unit\.datasheet\.core_diameter: "):
        SCREW.overridden(Datasheet.read({"core_diameter": 25}, "unit"))


def test_accuracy_is_checked_where_the_job_asks():
    job = LEVEL | {"max_lead_error": 0.05, "max_backlash": 0.02, "repeatability": 0.01}
    found = rated(job, lead_error=printed(0.023, "mm"), backlash=printed(0.04, "mm"))
    assert_check(found, "lead_error", "pass", 0.023, 0.05)
    assert_check(found, "backlash", "fail", 0.04, 0.02)
    assert (
        "unit.datasheet.repeatability" in assert_check(found, "repeatability", "provisional").message.job_keys
    )


@pytest.mark.parametrize(("need", "status"), [(0.0574, "provisional"), (0.0576, "pass")])
def test_warming_adds_to_the_lead_error(need, status):
    # 10 K lengthen 300 mm by 0.0345 mm.
    job, cold = LEVEL | {"max_lead_error": need, "temperature_rise": 10}, printed(0.023, "mm")
    assert_check(rated(job, lead_error=cold), "lead_error", status, 0.023, need)
    own = {"values": {"thermal_growth": printed(0.13, "mm")}}
    assert statuses(rated(job, lead_error=cold, unit=own), "lead_error") == ["pass"]


TURNS = (16_000 / (1.3 * MEAN)) ** 3 * 1e6
WORK = PUSHING | {"load_factor": 1.3}
SHIFTS = {"cycle_time": 8, "hours_per_day": 16, "days_per_week": 5, "weeks_per_year": 48, "years": 3}
CYCLES = 16 * 5 * 48 * 3 * 450


@pytest.mark.parametrize(
    ("asked", "needed", "unit", "turns_in_each"),
    [
        ({"life": "20000 h", "duty": 0.6}, 12_000, "h", 60 * 1600),
        ({"life": "7000 km", "duty": 0.6}, 7000, "km", 1e5),
        ({"life": "4e8 rev"}, 4e8, "rev", 1),
        ({"shifts": SHIFTS}, CYCLES * 0.0016, "km", 1e5),
    ],
)
def test_the_life_in_each_unit_at_a_higher_reliability(asked, needed, unit, turns_in_each):
    found, turns = rated(WORK | asked | {"reliability": 97}), 0.44 * TURNS
    assert_figures(found, life_revolutions=(turns, "rev"), life_hours=(turns / 96_000, "h"))
    assert_figures(found, life_travel=(turns / 1e5, "km"), required_life=(needed, unit))
    assert_figures(found, required_rating=(1.3 * MEAN * cbrt(needed * turns_in_each / 0.44e6), "N"))
    assert_check(found, "life", "pass", needed, turns / turns_in_each)


def phases(key, *rows):
    return [{"force": 700, "speed": speed, key: time} for speed, time in rows]


@pytest.mark.parametrize(
    ("work", "travel"),
    [
        (LEVEL | {"moves": [{"distance": way} for way in (300, -200, 400, -500)]}, 1400),
        ({"stroke": 200, "phases": phases("time", (0.3, 2), (-0.2, 3))}, 1200),
        ({"stroke": 200, "phases": phases("time", (0.3, 4), (-0.2, 6), (0, 6))}, 1200),  # two cycles in 16 s
        ({"stroke": 200, "phases": phases("share", (0.3, 0.4), (0, 0.6))}, 960),  # 8 s at a mean of 0.12 m/s
        ({"phases": phases("share", (0.03, 0.4), (-0.02, 0.6))}, 192),
        ({"stroke": 200, "phases": phases("share", (0.3, 0.4), (-0.2, 0.6))}, 400),
        ({"stroke": 700, "phases": phases("share", (0.3, 0.4), (0, 0.6))}, 1400),
    ],
)
def test_the_travel_in_each_cycle_of_the_shifts(work, travel):
    assert_figures(rated(work | {"shifts": SHIFTS}), required_life=(CYCLES * travel / 1e6, "km"))


def test_the_weaker_of_nut_and_bearing_gives_the_life():
    found = rated(WORK | {"life": "8e8 rev"}, bearing_rating=printed(8000))
    assert_figures(found, life_revolutions=(TURNS / 8, "rev"), required_rating=(1.3 * MEAN * cbrt(800), "N"))
    assert_figures(rated(WORK, bearing_rating=printed(19_000)), life_revolutions=(TURNS, "rev"))
    stretched = rated(WORK, bearing_rating=printed(19_000), pretension=printed(900))
    # The bearing has both forces at most, and the larger one at least.
    both, larger = ((19_000 / force) ** 3 * 1e6 for force in (1.3 * MEAN + 900, 900))
    assert_figures(stretched, life_revolutions=(both, both, larger, "rev"))


def test_without_a_load_there_is_no_life_to_rate():
    found = rated({"stroke": 800, "speed": 0.4, "mass": 60}, bearing_rating=printed(19_000))
    assert statuses(found, "life") == ["skipped"]
    assert not {"static_safety", "life_hours"} & found.values.keys()


def worn(preload):
    """Every force of the cycle stays below the lift-off."""
    return cbrt(
        sum((preload * (1 + force / (2.83 * preload)) ** 1.5) ** 3 * way for force, way in TRAVELS) / 1.6
    )


def worn_life(rating, preload):
    return (rating / (1.3 * worn(preload))) ** 3 * 1e6


def test_a_preload_wears_the_nut_and_not_the_bearing():
    nut = {"preload": printed(400), "preload_in_life": True}
    found = rated(WORK, **nut)
    assert_figures(found, mean_load=(worn(400), "N"), mean_axial_load=(MEAN, "N"))
    assert_figures(found, life_revolutions=(worn_life(16_000, 400), "rev"))
    assert "preloaded_life_hours" not in found.values
    assert_figures(rated(WORK, **nut, bearing_rating=printed(8000)), life_revolutions=(TURNS / 8, "rev"))
    assert "mean_axial_load" not in rated(WORK, **nut | {"preload": printed(0)}).values


@pytest.mark.parametrize(
    ("life", "needed", "turns_in_each"), [("9000 h", 9000, 96_000), ("7000 km", 7000, 1e5)]
)
def test_a_preload_that_the_maker_leaves_out_has_a_check_of_its_own(life, needed, turns_in_each):
    found, turns = (
        rated(WORK | {"life": life, "reliability": 95}, preload=printed(400)),
        worn_life(16_000, 400),
    )
    assert_figures(found, life_revolutions=(0.62 * TURNS, "rev"), preload=(400, "N"))
    assert_check(found, "preloaded_life", "pass", needed, 0.62 * turns / turns_in_each)
    assert_figures(rated(WORK, preload=printed(400)), preloaded_life_hours=(turns / 96_000, "h"))


@pytest.mark.parametrize(
    ("preloads", "worst", "best"), [((360, 480, 600), 360, 600), ((330, 480, 630), 630, 330)]
)
def test_a_preload_that_is_a_share_of_an_estimated_rating_follows_it(preloads, worst, best):
    found = rated(WORK, dynamic_rating=between(12_000, 16_000, 20_000), preload=between(*preloads))
    lives = worn_life(12_000, worst), worn_life(16_000, 480), worn_life(20_000, best)
    assert ends(found.values["preloaded_life_hours"]) == approx([turns / 96_000 for turns in lives])


@pytest.mark.parametrize(
    ("screw", "shortest"),
    [({}, 62.5), ({"lead": printed(4, "mm")}, 60), ({"short_stroke": between(30, 40, 45, "mm")}, 45)],
)
def test_a_short_stroke_puts_the_life_in_doubt(screw, shortest):
    short, longer = (
        rated(LEVEL | {"stroke": way, "life": "90 h"}, **screw) for way in (shortest, shortest + 0.5)
    )
    assert statuses(short, "life") + statuses(longer, "life") == ["provisional", "pass"]
    assert f"at about {shortest} mm" in short.find("life").message


def test_a_doubt_about_a_skipped_check_becomes_a_concern():
    (note,) = notes_with(rated(LEVEL | {"stroke": 40}, short_stroke=printed(45, "mm")), "at 45 mm")
    assert note.concern
