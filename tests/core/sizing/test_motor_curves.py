import json
import math
from itertools import product

import pytest

import ballscrew
from ballscrew.job.motor import MotorTable
from ballscrew.sizing.motor import described_motor
from ballscrew.views.plots import plots
from support.jobs import check, designed, refusal, sized
from support.motors import SERVO, lossless, phases, siemens_curves

PEAK = [["0 rpm", "6 N*m"], ["3000 rpm", "6 N*m"], ["6000 rpm", "3 N*m"]]
CURVED = SERVO | {"peak_curve": PEAK, "continuous_curve": [[0, 2], [3000, 2], [6000, 1]]}
STEPPER = {"type": "stepper", "inertia": 1e-4, "max_torque": 3, "max_speed": 3000}
WINDING = {"current": "4.2 A", "inductance": "3.8 mH", "voltage": "36 V"}


def checked(id, motor, *steps, **more):
    return check(sized(lossless(motor), **phases(*steps, **more)), id)


@pytest.mark.parametrize(("torque", "status"), [(3.9, "pass"), (4.1, "fail")])
def test_a_fast_point_decides_although_a_slow_one_has_more_torque(torque, status):
    found = checked("motor_peak_torque", CURVED, (5.5, 500, 0.2), (torque, 5000, 0.2), (0, 0, 9))
    assert (found.status, found.demand, found.limit) == (status, pytest.approx(torque), pytest.approx(4))
    assert ("5000 rpm" in found.message) == (status == "fail")


@pytest.mark.parametrize(("rate", "status"), [(15, "pass"), (17, "fail")])
def test_a_ramp_is_checked_at_its_fast_end(rate, status):
    axis = {"stroke": 500, "speed": 5000 / 6000, "acceleration": rate, "mass": 79, "dwell": 5}
    found = check(sized(lossless(CURVED), **axis), "motor_peak_torque")
    by_hand = 79 * rate * 0.01 / (2 * math.pi) + 2e-4 * rate * 2 * math.pi / 0.01
    assert (found.status, found.demand, found.limit) == (status, pytest.approx(by_hand), pytest.approx(4))


@pytest.mark.parametrize(("torque", "status"), [(1.6, "pass"), (1.7, "fail")])
def test_the_rms_torque_is_held_against_the_curve_at_the_mean_speed(torque, status):
    found = checked("motor_rms_torque", CURVED, (torque, 5000, 0.5), (torque, 3000, 0.5))
    assert (found.status, found.limit) == (status, pytest.approx(2 - 1 / 3))


def test_the_motor_has_to_get_through_a_dip_in_its_curve():
    dipping = STEPPER | {"peak_curve": [[0, 2], [90, 2], [120, 0.8], [150, 2], [900, 1.5]]}
    found = checked("motor_peak_torque", dipping, (1, 600, 1))
    assert (found.status, found.limit) == ("fail", 0.8)


@pytest.mark.parametrize(
    ("torque", "speed", "status"), [(0.9, 600, "pass"), (0.2, 700, "provisional"), (1.1, 700, "fail")]
)
def test_nothing_is_known_beyond_the_last_point(torque, speed, status):
    motor = STEPPER | {"peak_curve": "0 rpm: 2 N*m; 600 rpm: 1 N*m", "closed_loop": True}
    assert checked("motor_peak_torque", motor, (torque, speed, 1)).status == status


@pytest.mark.parametrize(
    ("motor", "torque", "speed", "verdict"),
    [
        (SERVO, 1.8, 3000, "pass"),
        (SERVO, 1.8, 4400, "provisional"),
        (SERVO, 2.1, 1000, "fail"),
        (SERVO | {"rated_speed": None}, 1, 900, "pass"),
        (SERVO | {"rated_speed": None}, 0.2, 1500, "provisional"),
        (SERVO, 0.2, 3100, "provisional"),
        (SERVO | {"rated_speed": None}, 1.8, 3000, "provisional"),
        (SERVO | {"standstill_torque": 3}, 2.5, 500, "pass"),
        (SERVO | {"standstill_torque": 3}, 2.5, 3000, "fail"),
        (STEPPER, 1, 5, "pass"),
        (STEPPER, 0.5, 300, "provisional"),
        (STEPPER | WINDING, 0.5, 300, "pass"),
        (STEPPER | WINDING | {"voltage": 12}, 0.5, 300, "provisional"),
        (STEPPER | WINDING, 1.5, 1800, "fail"),
    ],
)
def test_without_a_curve_a_comfortable_design_passes_and_a_marginal_one_is_provisional(
    motor, torque, speed, verdict
):
    sizing = sized(lossless(motor), **phases((torque, speed, 1)))
    assert sizing.verdict == verdict
    assert any("_curve" in item.message for item in sizing.checks) or verdict != "provisional"


@pytest.mark.parametrize(
    ("ratings", "curve"), [pytest.param(*real[1:], id=real[0]) for real in siemens_curves()]
)
def test_the_low_end_lies_under_real_curves(ratings, curve):
    at_rest_alone = {"rated_torque": ratings["standstill_torque"], "max_speed": ratings["max_speed"]}
    for known, from_catalog in product((ratings, at_rest_alone), (True, False)):
        table = MotorTable.read(known | {"source": "Siemens"})
        band = described_motor(table.from_catalog(frozenset(known if from_catalog else ()))).continuous
        assert [speed for speed, torque in curve if band.at(speed).low > torque] == []
        assert band.at(curve[-1][0] + 1).low == 0
        assert band.at(0).low > 0.95 * curve[0][1]


@pytest.mark.parametrize(
    ("steps", "status"),
    [
        ([(4, 100, 2.5)], None),
        ([(2.4, 100, 20)], "provisional"),
        ([(4, 0, 60)], "provisional"),
        ([(5.9, 0, 100)], "fail"),
        ([(3, 100, 2), (3.5, 200, 2)], "provisional"),  # short alone, and long together
        ([(4, 100, 1), (0, 0, 0.2)] * 40, "provisional"),  # the rests are too short to cool it
        ([(1.9, 100, 200)], None),
    ],
)
def test_a_lasting_overload_does_not_hide_in_a_long_rest(steps, status):
    sizing = sized(lossless(CURVED), **phases((0.1, 100, 1), *steps, (0, 0, 2000)))
    assert check(sizing, "motor_rms_torque").status == "pass"
    assert next((item.status for item in sizing.checks if item.id == "motor_overload"), None) == status


def test_an_overload_is_found_in_every_form_of_the_work(tmp_path):
    held = 3 * 2000 * math.pi / 10
    moves = [{"distance": 50, "dwell": 40, "hold_force": held}, {"distance": -50, "dwell": 400}]
    strokes = [{"distance": 1, "force": held, "repeat": 400, "speed": 0.01}, {"distance": -400, "dwell": 900}]
    rows = "".join(f"{t / 5},{0.01 * (t < 10)},{held * (20 <= t < 220)}\n" for t in range(2500))
    (tmp_path / "trace.csv").write_text(f"time [s],speed [m/s],force [N]\n{rows}", encoding="utf-8")
    for work in (
        {"moves": moves, "speed": 0.1, "acceleration": 1, "mass": 1},
        {"moves": strokes, "speed": 0.1, "acceleration": 1, "mass": 1},
        phases((0.1, 100, 0.1), (3, 0, 0.1), (0, 0, 0.8), by="share"),
        {"stroke": 500, "phases": "trace.csv"},
    ):
        (tmp_path / "job.json").write_text(json.dumps({"application": work, "unit": lossless(CURVED)}))
        sizing = ballscrew.size(tmp_path / "job.json")
        assert [check(sizing, id).status for id in ("motor_rms_torque", "motor_overload")] == [
            "pass",
            "provisional",
        ]


@pytest.mark.parametrize(
    ("curve", "message"),
    [
        ([[0, 4], [600, 3], [500, 2]], "point 3 (500 rpm, 2 N·m) is out of order"),
        ([[0, 4], [600, "-1 N*m"]], "point 2 (600 rpm, -1 N·m) is negative"),
        ([[-5, 4], [600, 1]], "point 1 (-5 rpm, 4 N·m) is negative"),
        ([[0, 4], [600, 7]], "point 2 (600 rpm, 7 N·m) is above max_torque"),
        ([[0, 4], [7000, 1]], "point 2 (7000 rpm, 1 N·m) is above max_speed"),
        ([["4 N*m", "0 rpm"], [600, 1]], "point 1: "),
        ([[0, 4], [600]], "point 2, "),
        ([[0, 4]], "must list 2 to 200 points"),
    ],
)
@pytest.mark.parametrize("key", ["peak_curve", "continuous_curve"])
def test_a_wrong_curve_is_refused_with_its_point(key, curve, message):
    assert f"unit.motor.{key}: {message}" in refusal(lossless(SERVO | {key: curve}), stroke=100)


def test_the_continuous_curve_may_not_cross_the_peak_curve():
    motor = CURVED | {"continuous_curve": [[0, 3.5], [6000, 3.5]]}
    assert "point 2 (6000 rpm, 3.5 N·m) is above peak_curve" in refusal(lossless(motor), stroke=100)


AXIS = {"stroke": 300, "speed": 0.1, "acceleration": 1, "dwell": 1}


@pytest.mark.parametrize(
    ("ratio", "motor", "asked", "status"),
    [
        (4.9, {}, {}, "pass"),
        (13, {}, {}, "provisional"),
        (36, {}, {}, "fail"),
        (13, {"max_inertia_ratio": 30}, {}, "pass"),
        (13, {"max_inertia_ratio": 12}, {}, "fail"),
        (13, {"max_inertia_ratio": 30}, {"max_inertia_ratio": 6}, "fail"),
        (3, {}, {"use": "machining"}, "provisional"),
        (3, {"type": "stepper"}, {"use": "machining"}, "pass"),
    ],
)
def test_the_inertia_ratio_is_the_motors_own_or_an_estimate(ratio, motor, asked, status):
    mass = (ratio - 1) * 1e-4 / (0.01 / 2 / math.pi) ** 2
    found = check(sized(lossless(SERVO | motor), **AXIS, mass=mass, **asked), "inertia_ratio")
    assert (found.status, found.demand) == (status, pytest.approx(ratio))


def test_rexroths_guidance_binds_its_own_motors_or_a_job_that_states_it():
    def limits(motor, product="generic", **asked):
        unit = (
            lossless(motor)
            if product == "generic"
            else {"product": product, "screw": "RS100100", "motor": motor}
        )
        sizing = sized(unit, **AXIS, mass=10, **asked)
        return [check(sizing, id).limit for id in ("inertia_ratio", "static_torque_ratio")]

    assert limits("MSK 040C") == limits("MSK 040C", "lintech") == [6, 0.6]
    assert limits("MSK 040C", use="machining") == limits("MSK 040C", "lintech", use="machining") == [1.5, 0.6]
    assert limits("HG-KR43", use="machining") == [25, None]
    assert limits("HG-KR43", max_static_torque_ratio=0.5) == [25, 0.5]


def test_an_unknown_rotor_or_brake_has_an_inertia():
    def peak(**keys):
        return sized(lossless(SERVO | keys), **AXIS, mass=10).values["peak_torque"]

    alone = 10 * 0.01 / 2 / math.pi + 1e-4 * 200 * math.pi
    assert peak(inertia=None).low > 1.1 * alone
    assert peak(brake_torque=2).high > peak().value == peak(brake_torque=2, brake_inertia=0).value


def test_a_stepper_has_one_curve_and_no_overload():
    design = designed(lossless(STEPPER | {"rated_torque": 3}), **phases((2, 100, 60), (0, 0, 400)))
    (plot,) = [each for each in plots(design) if "Motor" in each.title]
    assert [each.name for each in plot.series if each.kind == "line"] == ["Cycle", "Pull-out"]
    assert "motor_overload" not in [item.id for item in design.sizing.checks]


def test_the_plot_has_the_path_under_both_curves():
    design = designed(lossless(CURVED), stroke=500, speed=0.5, acceleration=5, mass=100, dwell=1)
    (plot,) = [each for each in plots(design) if "Motor" in each.title]
    series = {each.name: each.points for each in plot.series}
    assert (series["Peak"][0], series["Peak"][-1], series["Continuous"][-1]) == ((0, 6), (6000, 3), (6000, 1))
    ramp = 100 * 5 * 0.01 / 2 / math.pi + 2e-4 * 1000 * math.pi
    assert [*series["Cycle"][0], *series["Cycle"][1], *series["Cycle"][2]] == pytest.approx(
        [0, ramp, 3000, ramp, 3000, 0]
    )
    assert not any(each.kind == "band" for each in plot.series)
