"""The conditions under which a motor gives its torque: the maker's, the supply's and a stepper's reserve."""

import math

import pytest

import ballscrew
from ballscrew.catalogs import catalog
from ballscrew.host import host
from ballscrew.job.motor import MotorTable
from ballscrew.sizing.motor import described_motor
from ballscrew.sizing.steps.motor import top_speed
from support.jobs import check, sized
from support.motors import SERVO, festo_curves_at_24_volts, lossless, phases

STEPPER = {"type": "stepper", "inertia": 1e-4, "max_torque": 3}
CURVED = STEPPER | {"peak_curve": [[0, 2.4], [600, 2.4], [1200, 1.2]]}
WOUND = STEPPER | {"current": 4.2, "inductance": 3.8, "voltage": 36}
LIFT = {
    "stroke": 300,
    "speed": 0.05,
    "acceleration": 0.2,
    "dwell": 2,
    "orientation": 90,
    "external_brake": True,
}
FULL_LOAD = 1.3 * 2 * math.pi / 0.01 / 9.81  # 83.3 kg take the whole rated torque of an HG-KR43


def peak_check(motor, *steps, **more):
    return check(sized(lossless(motor), **phases(*steps), **more), "motor_peak_torque")


@pytest.mark.parametrize(
    ("share", "more", "status", "demand"),
    [
        (0.68, {}, "pass", 0.68),
        (0.72, {}, "provisional", 0.72),
        (0.68, {"process_force": 150}, "pass", 0.68),  # the condition is on the weight alone
        (1.5, {"orientation": 30}, "provisional", 0.75),
        (0.9, {"counterweight": 0.5 * FULL_LOAD}, "pass", 0.4),
        (0.2, {"counterweight": 0.95 * FULL_LOAD}, "provisional", 0.75),
        (0.8, {"max_static_torque_ratio": 0.95}, "provisional", 0.8),
        (0.6, {"max_static_torque_ratio": 0.5}, "fail", 0.6),
        (0.9, {"orientation": 0}, "skipped", None),
    ],
)
def test_mitsubishi_lets_a_weight_take_70_percent_of_the_rated_torque(share, more, status, demand):
    found = check(sized(lossless("HG-KR43"), **LIFT | more, mass=share * FULL_LOAD), "static_torque_ratio")
    assert (found.status, found.demand) == (status, demand and pytest.approx(demand, rel=1e-3))


@pytest.mark.parametrize(("torque", "status"), [(0.85, "pass"), (1.1, "provisional")])
def test_without_a_mass_the_weight_may_be_the_highest_force(torque, status):
    sizing = sized(lossless("HK-KT43W"), **phases((torque, 100, 2)), orientation=90, external_brake=True)
    assert check(sizing, "static_torque_ratio").status == status


def test_the_search_takes_the_motor_that_meets_the_condition():
    unit = {"product": "tbi", "screw": "SFU2005", "motor_series": "HG-KR"}
    found = ballscrew.select({"application": LIFT | {"mass": 130}, "unit": unit})  # 1.01 N·m, or 78 % of 1.3
    assert {entry.motor for entry in found.candidates} == {"HG-KR73"}


@pytest.mark.parametrize(
    ("share", "motor", "more", "status"),
    [
        (0.69, {}, {}, "pass"),
        (0.71, {}, {}, "provisional"),
        (1.01, {}, {}, "fail"),
        (0.99, {"closed_loop": True}, {}, "pass"),
        (0.89, {}, {"max_utilisation": 0.9}, "pass"),
        (0.99, {}, {"max_utilisation": 1}, "pass"),
        (0.91, {}, {"max_utilisation": 0.9}, "fail"),
    ],
)
def test_an_open_loop_stepper_keeps_30_percent_in_reserve(share, motor, more, status):
    found = peak_check(CURVED | motor, (1.2, 100, 1), (share * 1.8, 900, 1), **more)
    assert (found.status, "lose steps" in found.message) == (status, status == "provisional")


def test_a_stepper_gives_at_least_its_continuous_curve():
    assert peak_check(STEPPER | {"continuous_curve": [[0, 2], [1000, 1]]}, (0.9, 600, 1)).status == "pass"


def test_lintechs_safety_factor_is_the_reserve():
    unit = {"product": "lintech", "screw": "RS075020", "motor": CURVED}
    found = check(
        sized(unit, stroke=300, phases=[{"force": 1150, "speed": 0.02, "time": 5}]), "motor_peak_torque"
    )
    assert (found.status, found.utilisation > 0.8) == ("pass", True)


@pytest.mark.parametrize(("speed", "status"), [(60, "pass"), (550, "pass"), (700, "provisional")])
def test_a_slow_stepper_needs_no_top_speed(speed, status):
    assert check(sized(lossless(WOUND), **phases((0.1, speed, 1))), "motor_speed").status == status


@pytest.mark.parametrize(
    ("slip", "named"),
    [
        ({"inductance": 0.38}, "inductance"),
        ({"inductance": 38}, "inductance"),
        ({"current": 0.42}, "current"),
        ({"current": 42, "inductance": None}, "current"),
        ({"max_torque": 30}, "max_torque"),
        ({"voltage": 3.2}, "voltage"),
        ({"voltage": 230}, "voltage"),
    ],
)
def test_a_winding_that_cannot_be_right_neither_passes_nor_fails(slip, named):
    assert peak_check(WOUND, (0.3, 5, 1)).status == "pass"
    for step in ((0.3, 5, 1), (1.5, 900, 1)):
        found = peak_check(WOUND | slip, step)
        assert (found.status, f"unit.motor.{named}" in found.message) == ("provisional", True)


def test_a_winding_without_the_type_is_not_passed_over_in_silence():
    notes = sized(lossless(SERVO | {"inductance": 3.8}), **phases((1, 100, 1))).notes
    assert any("sized as a servo" in note for note in notes)


@pytest.mark.parametrize(("name", "at_24_volts"), list(festo_curves_at_24_volts()))
def test_the_estimates_hold_festos_real_curves(name, at_24_volts):
    row, motor = catalog("motors")["steppers"].row(name), host().motors.find(name).motor
    bare = {"type": "stepper", "max_torque": row.standstill_torque}
    winding = {"current": row.rated_current, "inductance": row.inductance}
    assert top_speed(described_motor(MotorTable.read(bare))).low < row.max_speed
    for voltage, curve in ((24, at_24_volts), (48, motor.peak_curve)):
        for known in (
            bare,
            bare | winding | {"voltage": voltage},
            motor.figures(False) | {"voltage": voltage},
        ):
            rating = described_motor(MotorTable.read(known)).peak
            for speed, torque in curve:  # they are at the peak current, and so may exceed the holding torque
                assert rating.at(speed).low <= torque * 1.005
                assert min(torque, row.standstill_torque) <= rating.at(speed).high * 1.005


@pytest.mark.parametrize(
    ("supply", "torque", "speed", "status"),
    [
        ({}, 0.75, 1530, "pass"),  # Festo prints 0.803 N·m
        ({}, 0.85, 1530, "fail"),
        ({"voltage": 24}, 0.75, 1530, "fail"),  # and 0.30 N·m at 24 V
        ({"voltage": 24}, 0.4, 1530, "provisional"),
        ({"voltage": 24}, 0.75, 200, "pass"),
        ({"voltage": 60}, 0.75, 1530, "pass"),
        ({"max_speed": 2000}, 0.75, 1530, "pass"),
        ({"current": 4}, 0.75, 200, "provisional"),
        ({"current": 4}, 0.5, 200, "pass"),
        ({"voltage": 24, "peak_curve": [[0, 1.1], [455, 1.1], [1548, 0.3]]}, 0.29, 1530, "pass"),
    ],
)
def test_festos_curve_holds_at_48_volts_and_the_peak_current(supply, torque, speed, status):
    assert peak_check({"library": "EMMT-ST-57-M"} | supply, (torque, speed, 1)).status == status


def test_the_conditions_of_a_curve_are_named_until_the_job_confirms_them():
    def named(**supply):
        notes = sized(lossless({"library": "EMMT-ST-57-M"} | supply), **phases((0.3, 200, 1))).notes
        return any("48 V and a phase current of 8 A" in note for note in notes)

    assert (named(), named(voltage=48, current=8)) == (True, False)


@pytest.mark.parametrize(
    ("torque", "speed", "status"), [(0.8, 1000, "pass"), (0.95, 1000, "fail"), (0.75, 1530, "provisional")]
)
def test_a_closed_loop_stepper_lasts_only_with_its_rated_torque(torque, speed, status):
    sizing = sized(lossless("EMMT-ST-57-M"), **phases((torque, speed, 1)))  # 0.83 N·m at 1000 rpm
    assert check(sizing, "motor_rms_torque").status == status


@pytest.mark.parametrize(
    ("motor", "status"),
    [(SERVO, "provisional"), (SERVO | {"peak_curve": [[0, 6], [6000, 2]]}, "pass"), ("HG-KR43", "pass")],
)
def test_without_a_load_the_speed_tells_that_a_winding_may_be_too_slow(motor, status):
    assert check(sized(lossless(motor), stroke=500, speed=0.6), "motor_speed").status == status  # 3600 rpm
