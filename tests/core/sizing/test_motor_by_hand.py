"""A motor against the cycle, on the screw in support/worksheets.py."""

from math import exp, sqrt

import pytest
from pytest import approx

from ballscrew.sizing.motor_path import torque_ranges
from ballscrew.sizing.steps import drive, rate
from ballscrew.sizing.steps.motor_overload import lasting_loads
from ballscrew.values import derive
from support.worksheets import (
    LEVEL,
    LIFT,
    MOTOR,
    PEAK,
    PUSHING,
    RADIUS,
    application_of,
    assert_check,
    assert_figures,
    assert_well_formed,
    at_screw,
    between,
    ends,
    notes_with,
    printed,
    rated,
    statuses,
    unit_of,
)

CHECKS = ("motor_peak_torque", "motor_rms_torque", "motor_speed", "inertia_ratio")
GEAR = {
    "transmission": {"type": "gearbox", "ratio": 2.5, "efficiency": 0.8, "inertia": 0.6e-4, "max_torque": 90}
}
STARTING = at_screw(PEAK, 4) + 2e-4 * 4 / RADIUS  # 3.12 N·m
LOAD = 3e-4 + 60 * RADIUS**2  # kg·m²


def level(torque):
    return [[0, torque], [6500, torque]]


def curves(peak, continuous=0.2):
    return MOTOR | {"peak_curve": peak, "continuous_curve": level(continuous)}


def steps(*rows, key="time"):
    return {
        "stroke": 800,
        "phases": [{"force": force, "speed": speed, key: time} for force, speed, time in rows],
    }


def test_peak_rms_speed_and_inertia():
    motor = MOTOR | {"continuous_curve": [[0, 4], [6000, 1]], "brake_inertia": 0.4e-4, "max_inertia_ratio": 7}
    found = rated(steps((2000, 0.3, 0.4), (500, -0.1, 1.2)) | {"mass": 58.5}, motor=motor, options=GEAR)
    assert_check(found, "motor_peak_torque", "pass", at_screw(2000) / 2, 12)
    rms = sqrt(at_screw(2000) ** 2 / 4 + at_screw(500) ** 2 * 3 / 4) / 2
    assert_check(found, "motor_rms_torque", "pass", rms, 4 - 2250 / 2000)  # at the mean speed
    assert_check(found, "motor_speed", "pass", 4500, 6500)
    load = 0.6e-4 + LOAD / 6.25
    assert_check(found, "inertia_ratio", "pass", load / 2.4e-4, 7)
    other = rated(LEVEL, motor=motor, options=GEAR, unit={"brake_counts_as": "load"})
    assert_figures(other, inertia_ratio=((load + 0.4e-4) / 2e-4, "1"))


@pytest.mark.parametrize(
    ("job", "motor", "limit"),
    [
        ({}, {}, 10),
        ({"use": "machining"}, {}, 5),
        ({"use": "machining"}, {"type": "stepper"}, 10),
        ({}, {"max_inertia_ratio": 7, "machining_inertia_ratio": 3}, 7),
        ({"use": "machining"}, {"max_inertia_ratio": 7, "machining_inertia_ratio": 3}, 3),
        ({"max_inertia_ratio": 4}, {"max_inertia_ratio": 7}, 4),
    ],
)
def test_the_permitted_inertia_ratio(job, motor, limit):
    check = rated(LEVEL | job, motor=MOTOR | motor).find("inertia_ratio")
    assert (check.demand, check.limit) == approx((LOAD / 2e-4, limit))


def test_a_missing_figure_is_asked_for_and_a_missing_load_skips():
    found = rated(LEVEL, motor={"name": "M 7"})
    asked = [assert_check(found, id, "provisional").message.job_keys for id in CHECKS]
    assert asked == [(f"unit.motor.{key}",) for key in ("max_torque", "rated_torque", "max_speed", "inertia")]
    idle = rated({}, motor=MOTOR)
    assert all("application." in assert_check(idle, id, "skipped").message for id in CHECKS)
    assert not any("application." in rated({}).find(id).message for id in CHECKS)


def test_torques_without_ramps_can_fail_but_not_pass():
    job, steady = PUSHING | {"acceleration": None, "max_utilisation": 0.8}, at_screw(650)
    assert statuses(rated(job, motor=curves(level(steady / 0.79))), "motor_peak_torque") == ["skipped"]
    assert statuses(rated(job, motor=curves(level(steady / 0.81))), "motor_peak_torque") == ["fail"]


def test_ramps_with_an_estimated_rotor_are_in_doubt():
    found = rated(PUSHING, motor=MOTOR | {"inertia": None, "peak_curve": level(30)})
    assert found.find("motor_peak_torque").message.job_keys == ("unit.motor.inertia",)
    assert statuses(rated(steps((900, 0.3, 2)), motor=MOTOR | {"inertia": None}), "motor_peak_torque") == [
        "pass"
    ]


PRESS = steps((3000, 0.05, 0.4), (800, -0.5, 0.3))  # 5.68 N·m at 300 rpm, and 1.70 N·m at 3000 rpm


@pytest.mark.parametrize(
    ("curve", "status", "force", "limit", "said"),
    [
        ([[0, 8], [6000, 2]], "pass", 3000, 7.7, ""),
        ([[0, 8], [3000, 2]], "pass", 800, 2, ""),
        ([[0, 8], [3000, 1.5]], "fail", 800, 1.5, "at 3000 rpm"),
        (
            [[0, 8], [1000, 8], [1500, 1.5], [3000, 4]],
            "fail",
            800,
            1.5,
            "at 1500 rpm",
        ),  # it has to pass the dip
        ([[0, 5], [3000, 4]], "fail", 3000, 4.9, "too weak. "),
    ],
)
def test_the_point_that_comes_nearest_to_the_curve(curve, status, force, limit, said):
    check = assert_check(
        rated(PRESS, motor=curves(curve)), "motor_peak_torque", status, at_screw(force), limit
    )
    assert said in check.message


def test_a_point_that_may_fail_or_must_fail_comes_before_the_tightest():
    # The curve ends at 2900 rpm, so the light return is not sure. At the usual end it uses 0.39, and the press 0.71.
    found = rated(PRESS, motor=curves([[0, 8], [300, 8], [2900, 5]]))
    check = assert_check(found, "motor_peak_torque", "provisional", at_screw(800), 5 * (1 - 100 / 725))
    assert "at 3000 rpm is not known" in check.message
    # Here the return is worst at the usual end, but only the press is sure to fail.
    found = rated(PRESS, motor=curves([[0, 5], [300, 5], [2500, 4]]))
    assert_check(found, "motor_peak_torque", "fail", at_screw(3000), 5)
    found = rated(PRESS | {"max_utilisation": 0.8}, motor=curves([[0, 7], [300, 7], [2500, 4]]))
    assert_check(found, "motor_peak_torque", "fail", at_screw(3000), 5.6)


def test_the_torque_of_a_segment_has_the_ranges_of_the_drive():
    found = rated(LIFT | {"acceleration": None, "dwell": 0}, drag_torque=between(0.1, 0.25, 0.9, "N*m"))
    up, down = at_screw(588.6 + 50) - 0.25, at_screw(50 - 588.6) - 0.25  # 1.15 and -0.75 N·m without the drag
    least, most = torque_ranges(found)
    assert (sorted(least), sorted(most)) == (approx([0, up + 0.1]), approx([-down - 0.1, up + 0.9]))


def with_safety(job, motor):
    """A maker's method that raises the torques by a half."""

    def torques(worksheet):
        drive.record_torques(worksheet)
        for name in ("peak_torque", "rms_torque"):
            worksheet.record(name, derive("1.5 · M", "N*m", lambda own: 1.5 * own, M=worksheet.values[name]))

    found = rate(unit_of(motor=motor), application_of(job), torque=torques)
    assert_well_formed(found)
    return found


def test_a_makers_margin_holds_at_every_point():
    assert_check(
        with_safety(PRESS, curves([[0, 12], [3000, 2]])), "motor_peak_torque", "fail", 1.5 * at_screw(800), 2
    )
    sure = with_safety(PRESS, curves([[0, 8], [300, 8], [2500, 4]]))
    assert_check(sure, "motor_peak_torque", "fail", 1.5 * at_screw(3000), 8)
    stepper = curves(level(9)) | {"type": "stepper"}
    assert_check(with_safety(PRESS, stepper), "motor_peak_torque", "pass", 1.5 * at_screw(3000), 9)
    long = with_safety(steps((2000, 0.1, 8), (0, 0, 30)), MOTOR)
    assert ends(long.compared["motor_overload"][0]) == approx((1.5 * at_screw(2000),) * 3)


@pytest.mark.parametrize(
    ("used", "job", "motor", "status"),
    [
        (0.69, {}, {}, "pass"),
        (0.71, {}, {}, "provisional"),
        (1.01, {}, {}, "fail"),
        (0.9, {}, {"closed_loop": True}, "pass"),
        (0.9, {"max_utilisation": 0.95}, {}, "pass"),
    ],
)
def test_a_stepper_without_an_encoder_keeps_a_reserve(used, job, motor, status):
    stepper = curves(level(STARTING / used)) | {"type": "stepper"} | motor
    check = rated(PUSHING | job, motor=stepper).find("motor_peak_torque")
    assert (check.status, check.demand) == approx((status, STARTING))
    if status == "provisional":
        assert check.limit_range == approx((0.7 * STARTING / used, STARTING / used))
        assert "above 70 %" in check.message and "unit.motor.peak_curve" not in check.message.job_keys


@pytest.mark.parametrize(
    ("rated_speed", "said"), [(2000, "2000 rpm, its rated"), (None, "1000 rpm, and its rated")]
)
def test_a_winding_may_be_too_slow(rated_speed, said):
    motor = {
        "inertia": 2e-4,
        "rated_torque": 4,
        "max_torque": 12,
        "max_speed": 5000,
        "rated_speed": rated_speed,
    }
    assert said in rated(PUSHING, motor=motor).find("motor_peak_torque").message
    check = assert_check(
        rated({"stroke": 800, "speed": 0.4}, motor=motor), "motor_speed", "provisional", 2400, 5000
    )
    assert check.message.job_keys == (
        "unit.motor.peak_curve",
        *["unit.motor.rated_speed"] * (not rated_speed),
    )
    for job, more in (
        ({"speed": 1 / 6}, {}),
        ({"speed": 0.4}, {"peak_curve": [[0, 12], [5000, 6]]}),
        (PUSHING, {}),
    ):
        assert statuses(rated(job, motor=motor | more), "motor_speed") == ["pass"]


def test_the_conditions_of_a_motor_are_named():
    curved = MOTOR | {"type": "stepper", "curve_voltage": 48, "curve_current": 4}
    (note,) = notes_with(rated(PUSHING, motor=curved), "48 V and a phase current of 4 A")
    assert note.concern and note.job_keys == ("unit.motor.voltage", "unit.motor.current")
    assert not notes_with(rated(PUSHING, motor=curved | {"voltage": 48, "current": 4}), "holds only")
    wrong = rated(
        LEVEL | {"speed": 0.004}, motor={"type": "stepper", "max_torque": 9, "inertia": 2e-4, "voltage": 3}
    )
    assert "unit.motor.voltage" in wrong.find("motor_peak_torque").message.job_keys
    assert getattr(notes_with(wrong, "to narrow")[0], "audience", "designer") == "designer"
    assert notes_with(rated(PUSHING, motor=MOTOR | {"voltage": 48}), "as a servo")[0].audience == "general"
    for most, notes in ((11, 1), (12, 0)):
        found = rated(PUSHING, motor=MOTOR | {"max_torque": 12}, max_torque=printed(most, "N*m"))
        assert len(notes_with(found, f"torque to {most} N·m")) == notes


def test_the_steady_torque_against_the_torque_at_rest():
    friction, job = (0.25 + 50 * RADIUS) / 2, LIFT | {"process_force": 600}
    expected = (friction + (588.6 + 600) * RADIUS / 2) / 4
    found = rated(job, motor=MOTOR | {"max_static_torque_ratio": 0.6}, options=GEAR)
    assert_check(found, "static_torque_ratio", "pass", expected, 0.6)
    table = job | steps((2000, 0.3, 2)) | {"acceleration": None, "max_static_torque_ratio": 0.2}
    assert_check(rated(table, motor=MOTOR, options=GEAR), "static_torque_ratio", "fail", expected, 0.2)
    limited = {"max_static_torque_ratio": 0.6}
    assert_check(rated({}, motor=MOTOR | limited), "static_torque_ratio", "skipped")
    assert_check(rated(job, motor=limited), "static_torque_ratio", "provisional")


@pytest.mark.parametrize(
    ("job", "force", "status"),
    [
        (LIFT, 588.6, "pass"),
        (LIFT | {"mass": 198.5}, 1962, "provisional"),
        (
            LIFT | {"counterweight": 55, "moves": [{"distance": 300}, {"distance": -300, "mass": 8.5}]},
            441.45,
            "pass",
        ),
        (LEVEL | {"counterforce": 300, "mass": None}, 300, "pass"),
        (steps((2000, 0.3, 2)) | {"orientation": 90}, 0, "provisional"),
        (steps((1200, 0.3, 2)) | {"orientation": 90}, 0, "pass"),
    ],
)
def test_the_weight_takes_only_a_share_of_the_rated_torque(job, force, status):
    found = rated(job, motor=MOTOR | {"max_unbalanced_torque_ratio": 0.2}, options=GEAR)  # 1257 N
    assert_check(found, "static_torque_ratio", status, force * RADIUS / 2.5 / 4, 0.2)
    assert "only 20 %" in found.remedies["static_torque_ratio"]


def test_the_harder_of_the_two_static_conditions_shows():
    motor = MOTOR | {"max_unbalanced_torque_ratio": 0.7, "max_static_torque_ratio": 0.6}
    assert_check(rated(LIFT, motor=motor), "static_torque_ratio", "pass", (0.25 + 638.6 * RADIUS) / 4, 0.6)
    for job in (LEVEL, {"orientation": 90}):
        assert_check(
            rated(job, motor=MOTOR | {"max_unbalanced_torque_ratio": 0.2}), "static_torque_ratio", "skipped"
        )


def cold(time, constant=30):
    """The torque that warms MOTOR's cold winding to its limit in this time."""
    return 4 / sqrt(1 - exp(-time / constant))


HARD, HARDER = at_screw(3000), at_screw(4000)  # 5.68 and 7.48 N·m, against 4 N·m for any time


@pytest.mark.parametrize(
    ("rows", "torque", "time"),
    [
        ([(3000, 0.05, 8), (0, 0, 34)], HARD, 8),
        ([(3000, 0.05, 2), (0, 0, 34), (4000, -0.05, 1.5)], sqrt((2 * HARD**2 + 1.5 * HARDER**2) / 3.5), 3.5),
        ([(3000, 0.05, 5), (0, 0, 17), (4000, -0.05, 4), (0, 0, 17)], HARDER, 4),
        (
            [(3000, 0.05, 2), (0, 0, 0.5)] * 14 + [(0, 0, 90)],
            sqrt((24 * HARD**2 + 6 * 0.25**2) / 30),
            30,
        ),  # the hardest 30 s
        (
            [(0, 0, 90)] + [(3000, 0.05, 2.5), (0, 0, 1.5)] * 8,
            sqrt((19.5 * HARD**2 + 10.5 * 0.25**2) / 30),
            30,
        ),
    ],
)
def test_a_torque_that_lasts_is_held_against_a_warm_and_a_cold_winding(rows, torque, time):
    check = assert_check(
        rated(steps(*rows), motor=MOTOR), "motor_overload", "provisional", torque, min(cold(time), 12)
    )
    assert (*check.limit_range, check.demand_range) == approx((4, min(cold(time, 300), 12), None))
    assert f"for {time:g} s" in check.message and "overload curve" in check.message


@pytest.mark.parametrize(
    ("job", "motor"),
    [
        (steps((3000, 0.05, 3), (0, 0, 34)), MOTOR),
        (steps((2000, 0.05, 8), (0, 0, 34)), MOTOR),
        (steps((3000, 0.05, 2), (0, 0, 0.5), (3000, 0.05, 2), (0, 0, 34)), MOTOR),
        (steps((3000, 0.05, 8), (0, 0, 2)), MOTOR),  # the RMS fails
        (steps((3000, 0.05, 8), (0, 0, 34)), {"type": "stepper", "peak_curve": level(12)}),
    ],
)
def test_short_or_light_loads_are_no_overload(job, motor):
    assert rated(job, motor=motor).find("motor_overload") is None


def test_an_overload_that_even_a_cold_winding_cannot_take_fails():
    found = rated(steps((0, 0, 2000), (3000, 0.002, 300)), motor=MOTOR)
    assert assert_check(found, "motor_overload", "fail", HARD, cold(300)).limit_range == approx(
        (4, cold(300, 300))
    )


def test_an_overload_with_a_margin_a_gear_and_an_estimate():
    motor, kept = (
        MOTOR | {"continuous_curve": [[0, 4], [6000, 1]]},
        between(0.8, 0.88, 0.95, "1", "efficiency"),
    )
    job = steps((3000, 0.05, 8), (0, 0, 34)) | {"max_utilisation": 0.7}
    found = rated(job, motor=motor, options=GEAR, efficiency=kept)
    demand, limit = found.compared["motor_overload"]
    assert ends(demand) == approx([(3000 * RADIUS / each + 0.25) / 2 for each in (0.95, 0.88, 0.8)])
    assert (limit.low, *demand.settled_by) == approx((0.7 * 3.625, "efficiency"))  # at 750 rpm
    assert sorted(lasting_loads(found)) == [approx((0, 0.25 / 2)), approx((750, demand.high))]


@pytest.mark.parametrize(("speed", "time"), [(0.1, 8), (0, 60), (0.3, None)])
def test_a_share_lasts_for_the_whole_stroke_at_most(speed, time):
    found = rated(steps((3000, speed, 0.1), (200, -0.2, 0.9), key="share"), motor=MOTOR)
    if time is None:
        assert found.find("motor_overload") is None
        return
    check = assert_check(found, "motor_overload", "provisional", HARD, cold(time))
    assert check.demand_range == approx((0, HARD)) and "phases' times" in check.message


def test_repeats_that_are_not_listed_count_in_an_overload():
    # 200 steps of 0.1 s each follow without a break.
    moves = [{"distance": 2, "force": 3000, "repeat": 200}, {"distance": -400, "speed": 0.4, "dwell": 30}]
    found = rated({"speed": 0.02, "mass": 58.5, "moves": moves}, motor=MOTOR)
    demand, limit = found.compared["motor_overload"]
    assert (demand.value, limit.value) == approx((HARD, cold(20)))


def test_the_hardest_thirty_seconds_end_within_a_stretch():
    # Each load is too short by itself. From the first hard one, 30 s hold ten of them and 2 s of the next.
    rows = [(3000, 0.05, 2.2), (0, 0, 0.6)] * 10 + [(3000, 0.05, 2.9), (0, 0, 50)]
    rows += [(2500, 0.05, 2.5), (0, 0, 0.1)] * 12 + [(0, 0, 50)]
    demand = rated(steps(*rows), motor=MOTOR).compared["motor_overload"][0]
    assert demand.value == approx(sqrt((24 * HARD**2 + 6 * 0.25**2) / 30))


def test_only_long_stretches_at_one_speed_are_lasting_loads():
    # The ramps take 4 s each, the way up 5 s and the ways back 2 s at most.
    moves = [{"distance": 450, "force": 3000}, {"distance": -300}, {"distance": -150}]
    found = rated(LEVEL | {"speed": 0.05, "acceleration": 0.0125, "dwell": 0, "moves": moves}, motor=MOTOR)
    assert list(lasting_loads(found)) == [approx((300, at_screw(3050)))]


def test_the_nuts_own_weight_counts_in_an_overload():
    found = rated(
        LIFT | {"mass": 298.5, "speed": 0.1, "acceleration": None, "dwell": 20},
        motor=MOTOR | {"continuous_curve": level(5)},
    )
    assert found.compared["motor_overload"][0].value == approx(at_screw(300 * 9.81 + 50))


def test_a_stepper_with_an_estimated_curve_is_asked_for_the_true_one():
    # At 6 rpm it has at least 0.55 of its 5 N·m, and the job takes 0.79 of that.
    job = steps((1060, 0.001, 2))
    check = rated(
        job, motor={"type": "stepper", "max_torque": 5, "inertia": 2e-4, "current": 4, "voltage": 48}
    ).find("motor_peak_torque")
    assert (check.limit, *check.limit_range, *check.settled_by) == approx(
        (3.75, 1.925, 5, "unit.motor.peak_curve")
    )


def many_moves(*moves, rest):
    """These moves, and then 320 light ones at the same 0.05 m/s, without ramps."""
    back = -sum(move["distance"] for move in moves)
    light = [{"distance": (-1) ** step * (2 + step // 2 / 100)} for step in range(320)]
    return {"speed": 0.05, "mass": 58.5, "moves": [*moves, {"distance": back, "dwell": rest}, *light]}


def test_an_overload_among_many_moves():
    job = many_moves({"distance": 100, "force": 3000}, {"distance": 75, "force": 4000}, rest=9)
    demand, limit = rated(
        job | {"max_utilisation": 0.4}, motor=MOTOR | {"peak_curve": level(30)}, options=GEAR
    ).compared["motor_overload"]
    assert (demand.value, limit.value) == approx(
        (sqrt((2 * HARD**2 + 1.5 * HARDER**2) / 3.5) / 2, 0.4 * cold(3.5))
    )


def test_the_hardest_thirty_seconds_among_many_moves():
    job = many_moves(*[{"distance": 125, "force": 3000, "dwell": 1.5}] * 8, rest=60)
    demand, limit = rated(job, motor=MOTOR, unit={"max_travel": printed(1100, "mm")}).compared[
        "motor_overload"
    ]
    assert (demand.value, limit.value) == approx((HARD * sqrt((7 * 2.5 + 2) / 30), cold(30)))


def test_each_repeated_move_fills_its_gap_with_its_own_torque():
    # The light move before the repeats must not thin them out, and each repeat rests for half of its time.
    repeated = {"distance": 2, "force": 4000, "dwell": 0.1, "repeat": 200}
    moves = [{"distance": 100}, repeated, {"distance": -500, "speed": 0.4, "dwell": 90}]
    demand, limit = rated({"speed": 0.02, "mass": 58.5, "moves": moves}, motor=MOTOR).compared[
        "motor_overload"
    ]
    assert demand.value == approx(HARDER / sqrt(2), rel=0.01)
    assert limit.value <= cold(30) * (1 + 1e-9)
