"""The shared sizing, on an AOK 32x20 with ZEM-E: C 19700 N, m_ca 3.36 kg, M_Rs 0.71 N·m, L = s + 358 mm."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.jobs import assert_values, check, sized

UNIT = {"product": "aok", "screw": "32x20", "motor": "MSK 060C"}
AXIS = {"stroke": 1000, "speed": 0.5, "acceleration": 5, "dwell": 1, "mass": 96.64}  # 100 kg travel
PER_NEWTON = 0.02 / (2 * math.pi)


def test_a_horizontal_trapezoid_by_hand():
    sizing = sized(UNIT, **AXIS, guide_friction=100)
    # Ramps of 0.1 s and 25 mm; 1.9 s at speed. The forces are 600, 100 and -400 N.
    mean_load = (0.025 * 600**3 + 0.95 * 100**3 + 0.025 * 400**3) ** (1 / 3)
    turning = (163.6 + 0.7117 * 1358 - 3.36 * 10.1321 + 200 + 800) * 1e-6
    spin_up = turning * 5 / PER_NEWTON
    torques = [
        (600 * PER_NEWTON / 0.9 + 0.71 + spin_up, 0.1),
        (100 * PER_NEWTON / 0.9 + 0.71, 1.9),
        (-400 * PER_NEWTON * 0.9 + 0.71 - spin_up, 0.1),
    ]
    assert_values(
        sizing,
        rel=1e-4,
        cycle_time=6.2,
        mean_speed=50 / 3.1 * 60,
        mean_load=mean_load,
        life_revolutions=(19_700 / mean_load) ** 3 * 1e6,
        peak_force=600,
        peak_torque=torques[0][0],
        rms_torque=math.sqrt(sum(torque**2 * time for torque, time in torques) / 3.1),
    )
    assert check(sizing, "drive_torque").demand == pytest.approx(
        torques[0][0] - 800e-6 * 5 / PER_NEWTON, rel=1e-4
    )


def test_a_short_stroke_makes_a_triangle():
    sizing = sized(UNIT, **AXIS | {"stroke": 20, "dwell": 0})
    assert check(sizing, "speed").demand == pytest.approx(math.sqrt(5 * 0.02))
    assert_values(sizing, mean_load=500, cycle_time=4 * math.sqrt(0.02 / 5))
    assert any("too short" in note for note in sizing.notes)


def test_an_incline_splits_the_weight_between_screw_and_guide():
    sizing = sized(UNIT, **AXIS, orientation="30 deg", friction_coefficient=0.1, process_force=200)
    friction = 0.1 * 981 * math.cos(math.radians(30))
    assert_values(
        sizing,
        rel=1e-4,
        peak_force=490.5 + friction + 200 + 500,
        holding_torque=490.5 * PER_NEWTON,
        static_torque_ratio=(0.71 + (friction + 490.5 + 200) * PER_NEWTON) / 8,
    )


@pytest.mark.parametrize(
    ("unit", "application", "status"),
    [
        ({"brake": True}, {}, "pass"),  # 3.1 N·m against 10
        ({"brake": True}, {"mass": 400}, "fail"),  # 12.6 N·m
        ({}, {}, "fail"),
        ({}, {"external_brake": True}, "skipped"),
        ({}, {"orientation": "horizontal"}, "skipped"),
    ],
)
def test_a_vertical_axis_needs_a_brake_that_holds_it(unit, application, status):
    sizing = sized(UNIT | unit, **AXIS | {"orientation": "vertical"} | application)
    assert check(sizing, "brake").status == status


def test_the_overtravel_covers_the_braking_distance():
    fast = AXIS | {"speed": 1}  # stops in 100 mm
    assert_values(sized(UNIT, **fast), rel=0, max_travel=1200)
    for sizing in (sized(UNIT, **fast, overtravel=40), sized(UNIT | {"length": 1358}, **fast)):
        found = check(sizing, "overtravel")
        assert (found.status, found.demand, found.limit) == ("fail", 100, 40)


@pytest.mark.parametrize("key", ["length", "overall_length", "max_travel"])
@pytest.mark.parametrize("unit", [UNIT, {"product": "far", "screw": "40x20"}], ids=["aok", "far"])
def test_the_travel_is_checked_however_the_length_is_stated(unit, key):
    found = check(sized(unit | {key: 2000}, stroke=1000), "travel")
    assert (found.status, found.demand) == ("pass", 1000)


def test_a_unit_too_short_for_the_stroke_or_too_long_for_the_catalog_fails():
    assert check(sized(UNIT | {"length": 1200}, **AXIS), "travel").status == "fail"
    too_long = sized(UNIT, stroke=3643)
    assert (too_long.verdict, too_long.governing.id, too_long.governing.demand) == ("fail", "length", 4001)
    assert sized(UNIT, stroke=3642).verdict == "pass"


@pytest.mark.parametrize(
    ("life", "demand", "unit"),
    [
        ({"life": 20_000, "duty": "50 %"}, 10_000, "h"),
        ({"life": "18000 km"}, 18_000, "km"),
        ({"life": "9e8 rev"}, 9e8, "rev"),
        ({"shifts": {"cycle_time": 10, "hours_per_day": 20, "years": 5}}, 18_000, "km"),
    ],
)
def test_one_life_in_each_of_its_units(life, demand, unit):
    sizing = sized(UNIT, stroke=1000, speed=0.5, mass=10, guide_friction=1000, load_factor=1.5, **life)
    found = check(sizing, "life")
    assert (found.demand, found.unit) == (pytest.approx(demand), unit)
    assert found.utilisation == pytest.approx(900 / (19_700 / 1500) ** 3)
    assert_values(sizing, mean_load=1000, required_rating=1500 * 900 ** (1 / 3))


def test_the_fixed_bearing_can_govern_the_life():
    sizing = sized(UNIT | {"screw": "32x10"}, stroke=1000, speed=0.2, mass=10, guide_friction=2600)
    assert_values(sizing, life_revolutions=1e9)  # the bearing's 26000 N, not the nut's 31700


def test_guidance_can_be_relaxed():
    machining = AXIS | {"use": "machining"}
    assert check(sized(UNIT, **machining), "inertia_ratio").status == "fail"
    assert check(sized(UNIT, **machining, max_inertia_ratio=3), "inertia_ratio").status == "pass"


def test_checks_without_their_input_are_skipped_with_the_reason():
    sizing = sized(UNIT, stroke=1000, speed=0.5, mass=60)
    for id in ("acceleration", "motor_peak_torque", "motor_rms_torque"):
        assert check(sizing, id).message == "Needs application.acceleration."
    overloaded = sized(UNIT, stroke=1000, speed=0.5, mass=60, guide_friction=9000)
    assert check(overloaded, "motor_peak_torque").status == "fail"  # too much even without the ramps


def test_the_needed_accuracy_is_checked():
    assert check(sized(UNIT, stroke=500, max_lead_error="30 um"), "lead_error").status == "fail"
    assert (
        check(sized(UNIT | {"grade": "T5"}, stroke=500, max_lead_error="30 um"), "lead_error").status
        == "pass"
    )


@given(st.floats(1, 500), st.floats(1.01, 3), st.integers(0, 90))
def test_more_mass_never_eases_a_check(mass, factor, incline):
    light, heavy = (
        sized(UNIT, **AXIS | {"mass": m, "orientation": incline}, life=1e4) for m in (mass, mass * factor)
    )
    for before, after in zip(light.checks, heavy.checks, strict=True):
        if before.id != "motor_rms_torque":  # weight can help the motor on the way down
            assert (after.utilisation or 0) >= (before.utilisation or 0) * (1 - 1e-9), before.id
