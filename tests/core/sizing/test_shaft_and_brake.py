"""Preload, reliability, the shaft and the brake, on a 25x10 screw of 1400 mm whose figures are all given."""

import math

import pytest

from support.jobs import assert_values, check, sized
from support.motion import PER_NEWTON, SCREW, SPIN_UP, with_sheet

AXIS = {"stroke": 1000, "speed": 0.4, "acceleration": 4, "mass": 100}
LIFT = AXIS | {"orientation": "vertical"}
STEADY = {"stroke": 1000, "phases": [{"force": 1000, "speed": "1000 rpm", "share": 1}]}
AREA = math.pi / 4 * 23**2


def ids(sizing):
    return {item.id for item in sizing.checks}


def test_preload_shortens_the_life_of_a_screw_without_a_makers_method():
    worn = 800 * (1 + 1000 / 2264) ** 1.5
    assert_values(sized(SCREW | {"preload": "5 %"}, **STEADY), life_revolutions=(16_000 / worn) ** 3 * 1e6)


def test_a_makers_life_keeps_its_figure_and_preload_gets_a_check_beside_it():
    sizing = sized(
        {"product": "aok", "edition": "2007", "screw": "20x5", "preload": "5%"}, **STEADY, life=30_000
    )
    worn = 715 * (1 + 1000 / (2.83 * 715)) ** 1.5
    assert_values(sizing, life_hours=14.3**3 / 0.06, preloaded_life_hours=(14_300 / worn) ** 3 / 0.06)
    assert (check(sizing, "life").status, check(sizing, "preloaded_life").status) == ("pass", "fail")


@pytest.mark.parametrize(("reliability", "factor"), [(90, 1), ("95 %", 0.62), (0.97, 0.44), ("99%", 0.21)])
def test_reliability_shortens_the_life(reliability, factor):
    sizing = sized(SCREW, **STEADY, life="1e9 rev", reliability=reliability)
    assert_values(sizing, life_revolutions=factor * 4096e6, required_rating=10_000 / factor ** (1 / 3))


def test_reliability_counts_in_every_method():
    for unit, name in (
        ({"product": "am", "screw": "40x10"}, "life_hours"),
        ({"product": "lintech", "screw": "RS100050"}, "housing_life"),
        ({"product": "tkk", "size": "30-325 Al", "screw": "32x20"}, "guideway_life_travel"),
    ):
        usual = sized(unit, **AXIS).values[name].value
        assert_values(sized(unit, **AXIS, reliability=99), **{name: 0.21 * usual})


def test_a_short_stroke_leaves_the_life_provisional_until_the_maker_agrees():
    shaking = [{"distance": way} for way in (*(10, -10) * 40, 300, -300)]
    for work in ({"stroke": 20}, {"moves": shaking}):
        job = AXIS | {"life": 100} | work
        assert check(sized(SCREW, **job), "life").status == "provisional"
        assert check(sized(with_sheet(short_stroke=5), **job), "life").status == "pass"
    indexing = [{"distance": 10, "repeat": 30}, {"distance": -300}]
    assert check(sized(SCREW, **AXIS, life=100, moves=indexing), "life").status == "pass"


@pytest.mark.parametrize(("ends", "screws", "bearings"), [("fixed-floating", 1, 1), ("fixed-fixed", 4, 2)])
def test_the_rigidity_at_the_worst_position(ends, screws, bearings):
    unit = with_sheet(nut_rigidity=400, bearing_rigidity=300) | {"ends": ends}
    rigidity = 1 / (1 / 400 + 1 / (300 * bearings) + 1400 / (210 * AREA * screws))
    plain = sized(unit, **AXIS)
    assert_values(plain, axial_rigidity=rigidity)
    assert not ids(plain) & {"axial_rigidity", "natural_frequency", "brake_stop", "cycle_time", "load_cycle"}
    for share, status in ((0.99, "pass"), (1.01, "fail")):
        assert check(sized(unit, **AXIS, min_rigidity=rigidity * share), "axial_rigidity").status == status


def test_the_twist_of_screw_and_transmission_lowers_the_natural_frequency():
    unit = with_sheet(nut_rigidity=400, bearing_rigidity=300) | {"screw": "25x50", "drive_inertia": None}
    twists = 1.4 / (80.77e9 * math.pi / 32 * 0.021**4) + 1 / 2500  # rad for each N·m
    softness = (1 / 400 + 1 / 300 + 1400 / (210 * AREA)) / 1e6 + twists * (0.05 / (2 * math.pi)) ** 2
    frequency = 1 / math.sqrt(softness * 100) / (2 * math.pi)  # 49.2 Hz, and 107.6 Hz without the twists
    known = unit | {"transmission": {"type": "coupling", "torsional_rigidity": 2500}}
    assert_values(sized(known, **AXIS), rel=0.01, natural_frequency=frequency)
    for need, status in ((48, "pass"), (50, "fail")):
        assert check(sized(known, **AXIS, min_natural_frequency=need), "natural_frequency").status == status
    found = check(sized(unit, **AXIS, min_natural_frequency=48), "natural_frequency")
    assert (found.status, found.settled_by) == ("provisional", ("unit.transmission.torsional_rigidity",))


def test_a_need_for_rigidity_rests_on_open_estimates():
    found = check(sized(SCREW, **AXIS, min_rigidity=42), "axial_rigidity")
    assert (found.status, set(found.settled_by)) == ("provisional", {"nut_rigidity", "bearing_rigidity"})
    assert (
        check(sized(SCREW, stroke=500, min_natural_frequency=20), "natural_frequency").status == "provisional"
    )


def test_warming_lengthens_a_screw_with_a_floating_end_without_a_force():
    sizing = sized(SCREW, **AXIS, temperature_rise=20)
    assert_values(sizing, thermal_growth=0.322)
    assert "thermal_force" not in sizing.values


def test_the_core_and_the_fixed_bearing_must_bear_the_highest_force():
    unit = with_sheet(static_rating=200_000, bearing_static_rating=30_000, buckling_load=1e5)
    sizing = sized(unit, **AXIS, process_force=49_600)
    pull, shear = 50_000 / (math.pi * 10.5**2), 50_000 * PER_NEWTON / 0.9 * 1000 / (math.pi * 21**3 / 16)
    assert_values(sizing, core_stress=math.hypot(pull, 3**0.5 * shear))
    assert (check(sizing, "core_stress").status, check(sizing, "bearing_static_load").limit) == (
        "fail",
        15_000,
    )


def test_a_long_screw_sags_unless_it_stands_or_is_supported():
    long, weight = SCREW | {"length": 5000}, 7850e-9 * 9.81 * AREA
    sizing = sized(long, stroke=1000)
    assert_values(sizing, sag=weight * 5000**4 / (185 * 210_000 * math.pi * 21**4 / 64))
    assert check(sizing, "sag").status == "fail"
    assert "sag" not in ids(sized(long, stroke=1000, orientation="vertical"))
    assert "sag" not in ids(sized(with_sheet(long, span=1000), stroke=1000))


def test_a_screw_in_tension_only_must_not_be_pushed():
    unit, slow = SCREW | {"tension_only": True, "length": 3000}, LIFT | {"speed": 0.05, "stroke": None}
    lifting, pressing = (
        [{"distance": way * 200, "force": 6000}, {"distance": -way * 200}] for way in (1, -1)
    )
    assert check(sized(unit, **slow, moves=lifting), "buckling").status == "skipped"
    assert check(sized(unit, **slow, moves=pressing), "buckling").status == "provisional"


def spectrum(moving, resting):
    return [{"force": moving, "speed": 0.1, "share": 0.5}, {"force": resting, "speed": 0, "share": 0.5}]


def pressing(held):
    return [{"distance": -100, "dwell": 1, "hold_force": held}, {"distance": 100}]


@pytest.mark.parametrize(
    ("work", "status"),
    [  # 9 N·m hold 5655 N
        ({"phases": spectrum(7000, 5000)}, "pass"),
        ({"phases": spectrum(1000, 6000)}, "fail"),
        ({"phases": spectrum(1000, 6000), "mass": 10}, "fail"),
        ({"phases": spectrum(5000, 0)}, "pass"),
        ({"phases": spectrum(7000, 0)}, "provisional"),
        (AXIS | {"moves": pressing(6500)}, "pass"),  # the weight helps by 981 N
        (AXIS | {"moves": pressing(6800)}, "fail"),
        (AXIS | {"moves": [{"distance": 100, "mass": 600}, {"distance": -100}]}, "fail"),
    ],
)
def test_a_brake_holds_the_largest_force_at_rest(work, status):
    assert check(sized(SCREW, orientation="vertical", **work), "brake").status == status


@pytest.mark.parametrize("work", [{}, {"phases": spectrum(100, 0)}, AXIS | {"counterweight": 100}])
def test_a_sloping_axis_fails_without_a_brake_mass_or_no_mass(work):
    unit = SCREW | {"motor": SCREW["motor"] | {"brake_torque": None}}
    assert check(sized(unit, orientation=90, **work), "brake").status == "fail"
    assert check(sized(unit, orientation=90, external_brake=True, **work), "brake").status == "skipped"


def test_the_stop_on_the_brake_against_stepping_through_time():
    inertia, speed, way, clock = SPIN_UP + 100 * PER_NEWTON * 0.9, 0.4, 0, 0
    while speed > 0:
        speed += (981 * PER_NEWTON * 0.9 - 0.2 - 9 * (clock > 0.06)) / inertia * 1e-5
        way, clock = way + speed * 0.01, clock + 1e-5
    roomy, tight = (
        sized(with_sheet(brake_delay=0.06), **LIFT | {"stroke": stroke}) for stroke in (1000, 1280)
    )
    assert_values(roomy, brake_stop_distance=way)
    assert (check(roomy, "brake_stop").status, check(tight, "brake_stop").status) == ("pass", "provisional")
    assert check(tight, "brake_stop").utilisation == pytest.approx(way / 25, rel=0.005)  # (1330 - 1280) / 2


@pytest.mark.parametrize("delay", [0.02, 0.12])
def test_a_brakes_delay_within_its_estimate_turns_no_pass_into_a_fail(delay):
    lift = LIFT | {"stroke": 1290}
    assert "brake_stop" not in ids(sized(SCREW, **lift))
    assert check(sized(with_sheet(brake_delay=delay), **lift), "brake_stop").status != "fail"


def test_a_lift_that_is_sure_to_overrun_on_its_brake_is_provisional():
    assert check(sized(SCREW, **LIFT | {"stroke": 1290, "mass": 500}), "brake_stop").status == "provisional"


def test_the_energy_that_a_lift_returns():
    sizing = sized(SCREW, stroke=1000, speed=0.4, mass=300, orientation="vertical")
    assert_values(sizing, regenerated_energy=300 * 9.81 * 0.9 - 0.2 * 200 * math.pi)


def test_a_gears_losses_count_in_every_torque():
    lossless, lossy = (sized(SCREW | {"ratio": 2, "drive_efficiency": kept}, **STEADY) for kept in (1, 0.8))
    assert_values(lossless, peak_torque=(1000 * PER_NEWTON / 0.9 + 0.2) / 2)
    assert_values(
        lossy,
        **{
            name: lossless.values[name].value / 0.8
            for name in ("peak_torque", "rms_torque", "friction_torque")
        },
    )


@pytest.mark.parametrize(
    ("key", "id"),
    [
        ("max_torque", "motor_peak_torque"),
        ("rated_torque", "motor_rms_torque"),
        ("max_speed", "motor_speed"),
        ("inertia", "inertia_ratio"),
        ("inertia", "motor_peak_torque"),
    ],
)
def test_a_motor_without_a_figure_is_not_known_to_hold(key, id):
    assert check(sized(SCREW, **AXIS), id).status == "pass"
    found = check(sized(SCREW | {"motor": SCREW["motor"] | {key: None, "rated_speed": None}}, **AXIS), id)
    assert (found.status, f"unit.motor.{key}" in found.message) == ("provisional", True)


def test_a_high_acceleration_needs_the_makers_limit():
    fast = AXIS | {"acceleration": 30, "mass": 5}
    assert check(sized(SCREW, **fast), "acceleration").status == "provisional"
    assert check(sized(with_sheet(max_acceleration=40), **fast), "acceleration").status == "pass"


@pytest.mark.parametrize(
    ("work", "likely"),
    [
        ({"stroke": 30, "speed": 500}, "'500 mm/s'?"),
        ({"stroke": 30, "speed": 20}, "'20 mm/s' or '20 m/min'?"),
        ({"moves": [{"distance": 30}, {"distance": -30, "speed": 300}]}, "move 2 is 300 m/s"),
        ({"phases": [{"force": 900, "speed": 250, "share": 1}]}, "'250 mm/s'?"),
    ],
)
def test_a_speed_beyond_any_ball_screw_is_doubted_with_its_likely_unit(work, likely):
    found = check(sized(SCREW, **AXIS | work), "load_cycle")
    assert (found.status, likely in found.message) == ("provisional", True)


def test_a_high_speed_that_a_short_stroke_does_not_reach_is_not_doubted():
    assert "load_cycle" not in ids(sized(SCREW, **AXIS | {"stroke": 30, "speed": 4}))
