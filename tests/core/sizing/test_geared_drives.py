"""A geared lift with a counterweight, by hand. No factor is 1 or 0, so a wrong power or a lost term shows."""

import math

import pytest

from support.jobs import assert_values, check, sized

MOTOR = {"inertia": 2.2e-4, "brake_inertia": 0.3e-4, "brake_torque": 2.4}
MOTOR |= {"rated_torque": 3.1, "max_torque": 9.5, "max_speed": 6000}
DATASHEET = {"core_diameter": 21, "dynamic_rating": 16_000, "static_rating": 32_000, "nut_length": 64}
DATASHEET |= {"speed_factor": 120_000, "max_torque": 18, "brake_delay": 0.06}
DATASHEET |= {"nut_mass": 1.5, "inertia": 3.2e-4, "efficiency": 0.88, "drag_torque": 0.25}
UNIT = {"product": "generic", "screw": "25x10", "length": 1100, "motor": MOTOR, "datasheet": DATASHEET}
UNIT |= {"ratio": 2.5, "drive_efficiency": 0.92, "drive_inertia": 0.6e-4}
LIFT = {"stroke": 800, "speed": 0.25, "acceleration": 3, "dwell": 0.7, "orientation": "60 deg"}
LIFT |= {"mass": 180, "counterweight": 70, "guide_friction": 35, "friction_coefficient": 0.015}
LIFT |= {"process_force": 600, "load_factor": 1.3}

RADIUS = 0.010 / (2 * math.pi)  # m of travel for each radian of the screw
WEIGHT = 181.5 * 9.81 * math.sin(math.pi / 3) - 70 * 9.81  # 855.3 N
FRICTION = 35 + 0.015 * 181.5 * 9.81 * math.cos(math.pi / 3)  # 48.35 N
MOVED = 180 + 1.5 + 70  # kg
SCREW_INERTIA = 3.2e-4 - 1.5 * RADIUS**2  # without the nut, which travels
MOTOR_INERTIA = 2.2e-4 + 0.3e-4 + 0.6e-4  # rotor, brake and gear
PEAK_FORCE = WEIGHT + FRICTION + 600 + MOVED * 3  # 2258 N, starting upwards
SCREW_TORQUE = PEAK_FORCE * RADIUS / 0.88 + 0.25 + SCREW_INERTIA * 3 / RADIUS  # 4.93 N·m


@pytest.fixture(scope="module")
def lift():
    return sized(UNIT, **LIFT)


def with_figures(**figures):
    return UNIT | {"datasheet": DATASHEET | figures}


def test_the_motor_turns_faster_by_the_ratio(lift):
    assert_values(lift, rel=1e-6, motor_speed=3750, mean_speed=1500 * 3.2 / (3.2 + 0.25 / 3 + 0.7))
    assert check(lift, "motor_speed").utilisation == pytest.approx(3750 / 6000)


def test_the_counterweight_takes_weight_and_adds_inertia(lift):
    ramp, steady = 0.25**2 / 6, 0.8 - 0.25**2 / 3  # m
    cubes = sum(
        abs(force) ** 3 * steady + (abs(force + 3 * MOVED) ** 3 + abs(force - 3 * MOVED) ** 3) * ramp
        for force in (WEIGHT + FRICTION + 600, FRICTION - WEIGHT)
    )
    mean = (cubes / 1.6) ** (1 / 3)
    life = (16_000 / (1.3 * mean)) ** 3 * 1e6
    assert_values(lift, rel=1e-6, peak_force=PEAK_FORCE, mean_load=mean, life_revolutions=life)


def test_the_inertia_at_the_motor_falls_with_the_square_of_the_ratio(lift):
    load = 0.6e-4 + (3.2e-4 + 250 * RADIUS**2) / 2.5**2
    assert_values(lift, rel=1e-6, load_inertia=load, inertia_ratio=load / 2.5e-4)


def test_the_torques_at_the_motor_fall_with_the_ratio_and_rise_with_the_gears_loss(lift):
    through, spin_up = SCREW_TORQUE / (2.5 * 0.92), 3 / RADIUS * 2.5
    friction = (0.25 + FRICTION * RADIUS) / (2.5 * 0.92)
    assert_values(
        lift,
        rel=1e-6,
        friction_torque=friction,
        transmitted_torque=through + 0.6e-4 * spin_up,
        peak_torque=through + MOTOR_INERTIA * spin_up,
        static_torque_ratio=(friction + (WEIGHT + 600) * RADIUS / (2.5 * 0.92)) / 3.1,
    )


def test_the_screws_torque_limit_is_carried_to_the_motor(lift):
    assert_values(lift, rel=1e-6, max_drive_torque=18 / 2.5)
    # The screw carries 4.93 N·m. The gear's loss and inertia load the motor, but not the screw.
    for limit, fails in ((4.8, True), (5, False)):
        found = check(sized(with_figures(max_torque=limit), **LIFT), "drive_torque")
        assert (found.status == "fail", found.utilisation) == (fails, pytest.approx(4.93 / limit, rel=0.002))


def test_the_brake_holds_through_the_gear_without_help_from_friction(lift):
    holding = WEIGHT * RADIUS / 2.5  # 0.544 N·m
    assert_values(lift, rel=1e-6, holding_torque=holding)
    assert check(lift, "brake").utilisation == pytest.approx(holding / 2.4)
    assert check(sized(UNIT | {"motor": MOTOR | {"brake_torque": 0.5}}, **LIFT), "brake").status == "fail"


def test_the_stop_on_the_brake_carries_the_counterweight(lift):
    per_newton = RADIUS * 0.88 * 0.92 / 2.5
    inertia = MOVED * per_newton + (MOTOR_INERTIA * 2.5 + SCREW_INERTIA * 0.92 / 2.5) / RADIUS
    pull = (WEIGHT - FRICTION) * per_newton - 0.25 * 0.92 / 2.5
    reached = 0.25 + pull / inertia * 0.06
    way = (0.25 + reached) / 2 * 0.06 + reached**2 / 2 * inertia / (2.4 - pull)
    assert_values(lift, rel=1e-6, brake_stop_distance=way * 1000)


def test_an_estimates_ends_reach_the_torque():
    unit = with_figures(efficiency=None)  # 0.85 to 0.95
    torque = sized(unit, **LIFT).values["peak_torque"]
    rest = (0.25 + SCREW_INERTIA * 3 / RADIUS) / 2.3 + MOTOR_INERTIA * 3 / RADIUS * 2.5
    expected = [PEAK_FORCE * RADIUS / kept / 2.3 + rest for kept in (0.95, 0.9, 0.85)]
    assert [torque.low, torque.value, torque.high] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("limit", "status"), [(4.5, "fail"), (4.7, "provisional"), (5.0, "provisional"), (5.1, "pass")]
)
def test_an_estimated_demand_passes_at_its_high_end_and_fails_at_its_low_end(limit, status):
    # 2258 N take 3.78 to 4.23 N·m at efficiencies of 0.95 to 0.85. With drag and inertia (0.85 N·m) the
    # screw takes 4.63 to 5.07 N·m, and 4.84 in the middle. The motor gives this over 2.5 · 0.92.
    at_motor = limit / 2.3 + MOTOR_INERTIA * 3 / RADIUS * 2.5
    motor = MOTOR | {"max_torque": None, "peak_curve": [[0, at_motor], [6000, at_motor]]}
    sizing = sized(with_figures(efficiency=None) | {"motor": motor}, **LIFT)
    assert check(sizing, "motor_peak_torque").status == status


@pytest.mark.parametrize(
    ("speed", "status"), [(0.33, "pass"), (0.34, "provisional"), (1.06, "provisional"), (1.07, "fail")]
)
def test_an_estimated_limit_passes_at_its_low_end_and_fails_at_its_high_end(speed, status):
    # d0 · n of 50,000 to 160,000 permits 2000 to 6400 rpm, which is 0.333 to 1.067 m/s.
    sizing = sized(with_figures(speed_factor=None, span=400), **LIFT | {"speed": speed})
    assert check(sizing, "speed").status == status
