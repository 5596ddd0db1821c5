"""Holding and stopping the load on the screw in support/worksheets.py."""

from math import log

import pytest
from pytest import approx

from support.worksheets import (
    LEVEL,
    LIFT,
    MOTOR,
    RADIUS,
    assert_check,
    assert_figures,
    between,
    notes_with,
    printed,
    rated,
    statuses,
    topics,
)

BRAKED = MOTOR | {"brake_torque": 3, "brake_inertia": 0.4e-4}
WEIGHT = 60 * 9.81


def stop(delay, brake=3, drag=0.25, kept=0.88, push=WEIGHT - 50):
    """In mm, on the way down from 0.4 m/s. The load drives the screw throughout."""
    pull, inertia = push * RADIUS * kept - drag, 60 * RADIUS * kept + 5.4e-4 / RADIUS
    reached = 0.4 + pull / inertia * delay
    return 1000 * ((0.4 + reached) / 2 * delay + reached**2 / 2 * inertia / (brake - pull))


def with_spare(spare, job=LIFT, delay=None, motor=BRAKED):
    travel = {"max_travel": printed(800 + 2 * spare, "mm")}
    return rated(job, motor=motor, unit=travel, options={"datasheet": {"brake_delay": delay}})


def test_the_brakes_of_motor_and_unit_hold_together_through_the_gear():
    unit, gear = {"values": {"brake_torque": printed(1.5, "N*m")}}, {"transmission": {"ratio": 2.5}}
    found = rated(LIFT, motor=BRAKED, unit=unit, options=gear)
    assert_check(found, "brake", "pass", WEIGHT * RADIUS / 2.5, 4.5)
    assert_figures(found, holding_torque=(WEIGHT * RADIUS / 2.5, "N*m"))
    assert_check(rated(LIFT, unit=unit), "brake", "pass", WEIGHT * RADIUS, 1.5)


def test_a_lift_without_a_brake():
    assert "would fall" in assert_check(rated(LIFT, motor=MOTOR), "brake", "fail", WEIGHT * RADIUS, 0).message
    assert_check(rated({"orientation": 90}, motor=MOTOR), "brake", "fail")
    for found in (rated(LIFT), rated(LIFT | {"external_brake": True}, motor=MOTOR)):
        assert_check(found, "brake", "skipped")
        (point,) = [point for point in found.open_points if point.topic == "brake"]
        assert ("external" in point.message) == found.application.external_brake
    assert "brake" not in topics(rated(LIFT, motor=BRAKED)) + topics(rated(LEVEL))


def test_a_brake_that_is_too_weak_has_no_stop():
    found = with_spare(50, delay=0.07, motor=BRAKED | {"brake_torque": 0.4})
    assert_check(found, "brake", "fail", WEIGHT * RADIUS, 0.4)
    assert "brake_stop_distance" not in found.values


def test_the_stop_takes_the_middle_of_each_estimate_and_its_range_the_ends():
    screw = {
        "drag_torque": between(0.1, 0.25, 0.5, "N*m", "drag_torque"),
        "efficiency": between(0.8, 0.88, 0.95, "1"),
    }
    found = rated(LIFT, motor=BRAKED, **screw)
    value = found.values["brake_stop_distance"]
    assert (value.value, value.high) == approx((stop(0.05), stop(0.12, drag=0.1, kept=0.95)))
    assert value.low <= stop(0.02, drag=0.5, kept=0.8) * (1 + 1e-9) < 1.1 * value.low
    assert (value.unit, value.settled_by) == ("mm", ("brake_delay", "drag_torque"))
    assert [symbol for symbol, _ in value.inputs][:3] == ["v", "t_d", "M_br"]


def test_a_stated_delay_makes_the_stop_a_check():
    roomy, tight = with_spare(60, delay=0.07), with_spare(50, delay=0.07)  # the stop takes 55.3 mm
    assert_check(roomy, "brake_stop", "pass", stop(0.07), 60)
    assert roomy.values["brake_stop_distance"].origin == "derived"
    assert (
        f"of {stop(0.07) + 0.5:.0f} mm"
        in assert_check(tight, "brake_stop", "provisional", stop(0.07), 50).message
    )
    assert statuses(with_spare(50, LEVEL, 0.07), "brake_stop") == ["pass"]


@pytest.mark.parametrize(("spare", "status", "notes"), [(3, "provisional", 0), (6, None, 1), (46, None, 0)])
def test_an_estimated_delay_is_a_check_only_where_the_axis_is_sure_to_overrun(spare, status, notes):
    # The stop takes 24.7 mm at least and 42.1 mm as a rule. The 20 mm of the braking ramp lie ahead too.
    found = with_spare(spare)
    assert_figures(found, brake_stop_distance=(stop(0.02), stop(0.05), stop(0.12), "mm"))
    assert (*statuses(found, "brake_stop"), len(notes_with(found, f"about {stop(0.05):.0f} mm"))) == (
        status,
        notes,
    )


def test_a_level_axis_that_overruns_gets_a_note_only():
    found = with_spare(2, LEVEL | {"acceleration": None})
    assert statuses(found, "brake", "brake_stop") == ["skipped", None]
    assert notes_with(found, "power cut")[0].job_keys == ("application.overtravel",)


def spring(force, back=None):
    return [{"distance": 200, "force": force}, {"distance": -200, "force": -force if back is None else back}]


@pytest.mark.parametrize(("force", "status"), [(228, "skipped"), (229, "fail")])
def test_friction_holds_a_weak_spring(force, status):
    # The guide holds 50 N, and the drag 0.25 / (0.88 · RADIUS) = 178.5 N.
    check = rated(LEVEL | {"moves": spring(force)}, motor=MOTOR).find("brake")
    assert (check.status, "A spring" in check.message) == (status, status == "fail")


def test_a_spring_that_friction_may_hold_or_that_may_end_is_provisional():
    drag = between(0.1, 0.25, 0.5, "N*m")
    assert_check(rated(LEVEL | {"moves": spring(229)}, motor=MOTOR, drag_torque=drag), "brake", "provisional")
    assert_check(rated(LEVEL | {"moves": spring(0, -900)}, motor=MOTOR), "brake", "provisional")
    assert_check(rated(LEVEL | {"counterforce": 300}, motor=MOTOR), "brake", "fail", 300 * RADIUS, 0)
    assert "The weight and a force" in rated(LIFT | {"moves": spring(900)}, motor=MOTOR).find("brake").message


def spectrum(*rows):
    phases = [{"force": force, "speed": speed, "time": time} for force, speed, time in rows]
    return {"stroke": 800, "orientation": 90, "phases": phases}


def test_without_a_mass_the_brake_has_to_hold_the_highest_force():
    # It holds 3 / RADIUS = 1885 N.
    assert_check(
        rated(spectrum((1800, 0.2, 2), (700, -0.2, 2)), motor=BRAKED), "brake", "pass", 1800 * RADIUS, 3
    )
    assert_check(rated(spectrum((1900, 0.2, 2), (700, -0.2, 2)), motor=BRAKED), "brake", "provisional")
    assert_check(rated(LIFT | {"mass": None, "process_force": 300}, motor=BRAKED), "brake", "skipped")


@pytest.mark.parametrize(("time", "status"), [(2, "provisional"), (0.9, "pass")])
def test_a_force_over_half_of_the_travel_in_both_directions_may_be_a_spring(time, status):
    job = spectrum((2600, 0.2, 2), (2100, -0.3, time), (700, -0.1, 3)) | {"mass": 58.5}
    check = assert_check(rated(job, motor=BRAKED), "brake", status, WEIGHT * RADIUS, 3)
    assert ("2100 N" in check.message) == (status != "pass")


def test_a_spectrum_that_goes_one_way_asks_for_the_mass():
    job = spectrum((2600, 0.2, 2), (500, 0, 2))
    assert notes_with(rated(job, motor=BRAKED), "2600 N")[0].job_keys == ("application.mass",)
    assert not notes_with(rated(job | {"mass": 58.5}, motor=BRAKED), "2600 N")


def test_the_counterweight_and_the_unit_stop_with_the_load():
    # 20 kg of counterweight leave 40 kg to pull, and 80 kg to be stopped.
    pull, inertia = (40 * 9.81 - 50) * RADIUS * 0.88 - 0.25, 80 * RADIUS * 0.88 + 5.4e-4 / RADIUS
    reached = 0.4 + pull / inertia * 0.07
    way = (0.4 + reached) / 2 * 0.07 + reached**2 / 2 * inertia / (3 - pull)
    assert_figures(with_spare(60, LIFT | {"counterweight": 20}, 0.07), brake_stop_distance=(1000 * way, "mm"))
    assert "brake_stop_distance" not in with_spare(60, LIFT | {"speed": None}, 0.07).values


def test_a_damper_shortens_the_stop():
    # v' = (pull - brake - damping · v) / inertia, and the brake takes hold at once.
    pull, inertia = (WEIGHT - 50) * RADIUS * 0.88 - 0.25, 60 * RADIUS * 0.88 + 5.4e-4 / RADIUS
    rate, damping = (3 - pull) / inertia, 900 * RADIUS * 0.88 / inertia
    way = 0.4 / damping - rate / damping**2 * log(1 + damping * 0.4 / rate)
    found = with_spare(60, LIFT | {"viscous_friction": 900}, 0).values["brake_stop_distance"]
    assert found.value == approx(1000 * way, rel=2e-4)
