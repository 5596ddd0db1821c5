"""What a motor gives, from the figures that its datasheet has."""

from math import hypot, pi, sqrt

import pytest
from pytest import approx

from ballscrew.errors import InputError
from ballscrew.job.motor import MotorTable
from ballscrew.sizing.motor import described_motor
from ballscrew.sizing.motor_ratings import firm_speed, winding_doubt
from ballscrew.sizing.steps.motor import top_speed
from support.worksheets import MOTOR, assert_traceable, ends, motor_of

SERVO = {"rated_torque": 3, "standstill_torque": 4, "max_torque": 12, "rated_speed": 3000, "max_speed": 5000}
STEPPER = {"type": "stepper", "max_torque": 2.25}
WOUND = STEPPER | {"current": 3, "inductance": 4, "voltage": 48}
CORNER = 48 / hypot(50 * 0.004 * 3, 2.25 / (sqrt(2) * 3)) * 30 / pi  # 572 rpm


def from_a_catalog(**figures):
    table = MotorTable.read(figures | {"source": "A catalog"}, "unit.motor")
    return table.from_catalog(frozenset(table.model_fields_set))


def listed(**figures):
    return described_motor(from_a_catalog(**figures))


def at(rating, speed):
    value = rating.at(speed)
    assert_traceable(value)
    assert value.unit == "N*m"
    return ends(value)


def test_each_figure_has_its_unit_and_origin():
    motor = motor_of(**MOTOR, name="M 7", brake_inertia=3e-5)
    assert (motor.name, motor.inertia[:4]) == ("M 7", (2e-4, "kg*m^2", "user", "unit.motor.inertia"))
    assert (motor.brake_inertia.value, motor.standstill[:4]) == (
        3e-5,
        (4, "N*m", "user", "unit.motor.continuous_curve"),
    )
    assert motor.peak.at(700)[:4] == (12, "N*m", "user", "unit.motor.peak_curve, at 700 rpm")
    assert motor_of(**SERVO, source="A list").max_torque.source == "A list (unit.motor.max_torque)"
    motor = listed(**SERVO, name="M 7")
    assert motor.peak.at(0)[2:4] == ("catalog", "A catalog: max torque, at 0 rpm")
    assert motor.notes == ("The M 7 is from: A catalog.",)
    assert motor_of(**SERVO, brake=False, brake_inertia=0).brake_inertia.source == "no brake"


def test_the_jobs_figures_replace_those_of_a_motor_and_must_fit_its_limits():
    motor = motor_of(**SERVO, name="M 7")
    changed = motor.with_figures(MotorTable.read({"name": "other", "inertia": 3e-4}, "unit.motor"))
    assert (changed.name, changed.inertia.value, changed.max_torque.value) == ("M 7", 3e-4, 12)
    for figures in ({"rated_torque": 13}, {"rated_speed": 5500}):
        with pytest.raises(InputError, match=r"^unit\.motor\."):
            motor.with_figures(MotorTable.read(figures, "unit.motor"))


@pytest.mark.parametrize(
    ("figures", "rotor"),
    [
        (SERVO, [factor * 1e-4 * 4**1.3 for factor in (0.08, 0.5, 3.2)]),
        ({"max_torque": 12}, [factor * 1e-4 * 12**1.3 for factor in (0.015, 0.5, 3.2)]),
        ({"max_speed": 5000}, (1e-6, 1e-4, 5e-3)),
    ],
)
def test_a_missing_rotor_is_estimated_from_the_torque(figures, rotor):
    found = motor_of(**figures).rotor
    assert (*ends(found), found.unit, *found.settled_by) == approx((*rotor, "kg*m^2", "unit.motor.inertia"))


@pytest.mark.parametrize(
    ("figures", "torque"),
    [(SERVO, (3.2, 4, 20)), (STEPPER, (0, 2.25, 11.25)), ({"max_torque": 12}, (0, 1, 100))],
)
def test_a_brake_without_figures_is_estimated(figures, torque):
    motor = motor_of(**figures, inertia=2e-4, brake=True)
    found = [
        (*ends(value), value.unit, *value.settled_by) for value in (motor.brake_torque, motor.brake_inertia)
    ]
    assert found[0] == approx((*torque, "N*m", "unit.motor.brake_torque"))
    assert found[1] == approx((0, 0, 1.1e-4, "kg*m^2", "unit.motor.brake_inertia"))


@pytest.mark.parametrize(
    ("figures", "keys"),
    [
        (STEPPER | {"current": 3}, ["inductance", "voltage"]),
        (WOUND, []),
        (STEPPER | {"peak_curve": [[0, 2], [900, 1]]}, []),
        (SERVO | {"voltage": 48, "closed_loop": False}, ["voltage", "closed_loop", "type"]),
        (SERVO | {"closed_loop": True}, []),
    ],
)
def test_notes_name_figures_that_are_missing_or_unused(figures, keys):
    marked = " ".join(motor_of(**figures).notes).split("`")[1::2]
    assert marked == [f"unit.motor.{key}" for key in keys]


def test_a_servo_from_a_catalog_keeps_some_torque_above_its_rated_speed():
    motor = listed(**SERVO)
    assert firm_speed(motor) is None
    assert at(motor.peak, 4000) == approx((6.6 - 5.61 / 2, 12 - 7.8 * 13 / 23, 12))
    assert at(motor.continuous, 1500) == approx((3.395, 3.5, 4))
    assert at(motor.continuous, 3315) == approx(
        (0.6 * 2.91, 3 - 1.95 * 0.1575, 3)
    )  # it is spent at 3787.5 rpm
    assert motor.peak.at(4000).settled_by == ("unit.motor.peak_curve",)
    assert motor.continuous.at(4000).settled_by == ("unit.motor.continuous_curve",)
    # Without a rated torque, 0.7 of the torque at rest stands in. Without any speed, the top is 3000 rpm.
    assert at(listed(standstill_torque=4, max_torque=12).peak, 1500)[0] == approx(2.2 * 2.8)
    assert at(listed(max_torque=12, rated_speed=2000).peak, 2000)[:2] == approx((7.8, 0.8 * 12))


def test_a_users_servo_is_sure_only_up_to_its_rated_speed():
    motor = motor_of(**SERVO)
    assert [at(motor.peak, speed)[0] for speed in (2400, 3000, 3001)] == approx([9.3, 6.6, 0])
    assert [at(motor.continuous, speed)[0] for speed in (3000, 3001)] == approx([2.91, 0])
    assert [firm_speed(motor_of(max_speed=top)) for top in (1600, 5000)] == [800, 1000]
    assert firm_speed(motor_of(**STEPPER)) is None


def test_a_users_servo_without_a_rated_speed_is_sure_up_to_1000_rpm():
    motor = motor_of(rated_torque=4, max_torque=12, max_speed=5000)
    assert [at(motor.peak, speed)[0] for speed in (800, 1001)] == approx([9.9, 0])
    assert at(motor.continuous, 1000) == approx((0.97 * 3.2, 3.92, 4))
    assert motor.peak.at(800).settled_by == ("unit.motor.rated_speed", "unit.motor.peak_curve")
    assert at(motor_of(rated_torque=3, standstill_torque=4).continuous, 1000)[0] == approx(2.91)
    unrated = motor_of(standstill_torque=4, rated_speed=2000, max_speed=5000).continuous
    assert [at(unrated, speed)[0] for speed in (2000, 2001)] == approx([2.52, 0])


def test_an_estimated_curve_never_crosses_a_printed_one():
    motor = motor_of(max_torque=12, max_speed=5000, continuous_curve=[[0, 4], [5000, 3]])
    assert at(motor.peak, 2500)[0] == approx(3.5)
    motor = motor_of(rated_torque=4, max_speed=5000, peak_curve=[[0, 12], [5000, 2]])
    assert at(motor.continuous, 4500)[2] == approx(3)
    beyond = motor_of(peak_curve=[[0, 12], [4000, 2]], continuous_curve=[[0, 4], [3000, 1]])
    assert beyond.peak.at(4200).settled_by == ("unit.motor.peak_curve",)
    assert beyond.continuous.at(3200).settled_by == ("unit.motor.continuous_curve",)
    assert at(beyond.peak, 4200) == approx((0, 1.6, 2))


def test_a_printed_curve_follows_the_supply():
    printed = {"type": "stepper", "peak_curve": [[0, 4], [800, 2]], "curve_voltage": 48, "curve_current": 4}
    assert at(motor_of(**printed, voltage=24).peak, 100) == approx((3, 4 - 2 ** (1.35 - 2), 3.5))
    assert at(motor_of(**printed, current=3).peak, 100) == approx((3, 3, 3.75))
    assert motor_of(**printed, voltage=48, current=4).peak == motor_of(**printed).peak


def test_a_steppers_curve_follows_its_winding():
    motor = motor_of(**WOUND)
    assert [curve[1][0] for curve in motor.peak.band] == approx([0.65 * CORNER, CORNER, 2 * CORNER])
    assert at(motor.peak, 100) == approx((1.2375, 1.6875, 2.25)) == at(motor.continuous, 100)
    assert motor.peak.at(100).settled_by == ("unit.motor.peak_curve",)
    assert "and the winding" in motor.peak.rule and "alone" in motor_of(**WOUND | {"voltage": 3}).peak.rule
    assert motor.has_one_curve and not motor_of(**SERVO).has_one_curve
    assert motor_of(type="stepper").peak is None


def test_a_stepper_that_is_rated_lower_keeps_its_share_of_the_curve():
    motor = motor_of(
        type="stepper", peak_curve=[[0, 4], [800, 2], [1600, 1]], rated_torque=1.5, rated_speed=400
    )
    assert at(motor.continuous, 200) == approx((1.5, 1.5, 1.5))
    assert at(motor.continuous, 800) == approx((1, 1.5, 1.5))  # it has half of the curve at its rated speed
    assert not motor_of(**STEPPER, rated_torque=1.5).has_one_curve
    assert motor_of(type="stepper", peak_curve=[[0, 4], [800, 2]]).standstill.value == 4


@pytest.mark.parametrize(
    ("figures", "doubt"),
    [
        ({}, ""),
        ({"voltage": 3}, "12 to 100 V"),
        ({"inductance": 13}, "1.8 to 12.5 mH"),
        ({"inductance": None, "current": 12.5}, "12 A at most"),
        ({"inductance": None, "current": 12}, ""),
        ({"voltage": 3, "peak_curve": [[0, 2], [900, 1]]}, ""),
        ({"voltage": 3, "type": "servo"}, ""),
    ],
)
def test_a_winding_that_cannot_be_right(figures, doubt):
    said = winding_doubt(motor_of(**WOUND | figures))
    assert doubt in said and bool(said) == bool(doubt)


@pytest.mark.parametrize(
    ("figures", "speeds"),
    [
        ({"rated_speed": 2000}, (2000, 2000, 8000)),
        ({"rated_speed": 2000, "peak_curve": [[0, 4], [900, 3], [2500, 2]]}, (2500, 2500, 10_000)),
        ({"type": "stepper", "max_torque": 6.25}, (400, 800, 6000)),
        ({"type": "stepper", "max_torque": 6.25, "rated_speed": 400}, (400, 400, 1600)),
    ],
)
def test_a_missing_top_speed_is_estimated(figures, speeds):
    found = top_speed(motor_of(**figures))
    assert (*ends(found), found.unit, *found.settled_by) == approx((*speeds, "rpm", "unit.motor.max_speed"))
    assert top_speed(motor_of(max_torque=12)) is None
