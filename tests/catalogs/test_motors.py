"""The library is second-hand, so its figures are held against each other."""

import math

import pytest

from ballscrew.catalogs import catalog
from ballscrew.host import host
from ballscrew.job.motor import MotorTable
from ballscrew.sizing.motor import described_motor

ROWS = list(catalog("motors")["motors"])
each_row = pytest.mark.parametrize("row", ROWS, ids=lambda row: row["name"])


@each_row
def test_power_is_torque_times_speed(row):
    assert row.rated_torque * row.rated_speed * math.pi / 30 == pytest.approx(
        float(row["power_w"]), rel=0.028
    )
    assert 2.3 < row.max_torque / row.rated_torque < 4.4
    assert 4 / 3 <= row.max_speed / row.rated_speed < 2.6
    if row.get("braked_inertia"):
        assert row.braked_inertia > row.inertia
    if row.get("braked_mass"):
        assert 1.1 < row.braked_mass / row.mass < 2.1


def test_every_maker_is_there_and_credited():
    motors = host().motors.of_series("any")
    makers = [motor.maker for motor in motors]
    assert {maker: makers.count(maker) for maker in makers} == {
        "Yaskawa": 38,
        "Mitsubishi": 27,
        "Siemens": 19,
        "Panasonic": 32,
        "Omron": 20,
        "Festo": 7,
        "Rexroth": 5,
    }
    assert all("second-hand in github.com/" in motor.source for motor in motors if motor.maker != "Rexroth")


@pytest.mark.parametrize(
    ("name", "brake", "ratio", "radial_load"),
    [
        ("HG-KR43", 1.3, 25, 245),
        ("HG-SR202", 44, 15, 2058),
        ("HK-KT7M3W", 3.2, 16, 392),
        ("SGM7A-25A", 10, 10, 686),
        ("SGM7G-09A", 12.7, None, None),
        ("EMMT-ST-57-L", 1.74, None, 75),
        ("MSM 041B", 2.45, 6, 392),
    ],
)
def test_the_makers_limits_are_in_the_library(name, brake, ratio, radial_load):
    motor = host().motors.find(name).motor
    assert (motor.brake_torque, motor.max_inertia_ratio, motor.max_radial_load) == (brake, ratio, radial_load)


def test_a_face_from_a_doubtful_source_is_an_estimate():
    for name, doubtful in (
        ("MQMF042L1", True),
        ("R88M-K75030H", True),
        ("EMMT-ST-57-M", True),
        ("HG-KR43", False),
    ):
        assert ("bolt_circle" in host().motors.find(name).motor.figures(False)["estimated"]) == doubtful


def test_the_estimates_of_rotor_and_brake_hold_every_motor():
    for motor in host().motors.of_series("any"):
        known = motor.figures(motor.has_brake)
        rotor = described_motor(MotorTable.read(known | {"inertia": None})).rotor
        assert rotor.low <= motor.inertia <= rotor.high, motor.name
        guessed = described_motor(MotorTable.read(known | {"brake_inertia": None, "brake_torque": None}))
        for key in ("brake_inertia", "brake_torque"):
            if real := getattr(motor, key):
                assert getattr(guessed, key).low <= real <= getattr(guessed, key).high, (motor.name, key)


def test_the_estimates_of_outer_sizes_hold_the_motors_whose_sizes_are_known():
    for motor in host().motors.of_series("any"):
        bare = motor.model_copy(update=dict.fromkeys((*MotorTable.GEOMETRY, "body_length", "hole_diameter")))
        assert MotorTable.read(bare.figures(False)).has_geometry
        if motor.flange_width:
            assert 0.55 <= motor.flange_width / bare.figures(False)["flange_width"] <= 1.7, motor.name
        if motor.body_length:
            guess = motor.model_copy(update={"body_length": None}).figures(False)["body_length"]
            assert 0.65 <= motor.body_length / guess <= 1.5, motor.name
