"""What the brake has to hold after a power cut, and how far the axis runs on."""

import numpy as np
import pytest

import ballscrew
from ballscrew.job.jobfile import parse_job
from support.jobs import assert_values, check, sized
from support.motion import PER_NEWTON, SCREW, recording, saved, with_sheet

PACE = {"speed": 0.3, "acceleration": 2, "mass": 40, "guide_friction": 25}
LIFT = PACE | {"orientation": "vertical"}
GEARED = with_sheet(brake_delay=0.07) | {"ratio": 1.6, "drive_efficiency": 0.8, "drive_inertia": 0.4e-4}
NO_BRAKE = SCREW | {"motor": SCREW["motor"] | {"brake_torque": None}}


def spring(force, /, **back):
    """It resists the way forward, and helps the way back."""
    return [{"distance": 200, "force": force}, {"distance": -200, "force": -force} | back]


def stepped_stop(speed, mass, push, friction=25, viscous=0):
    """GEARED's stop in mm, by its energy: each loss is taken from the power that flows through the part."""
    step, way, clock, rate = 1e-4, 0.0, 0.0, 0.0
    screw, rotor = 3e-4 / PER_NEWTON**2, 2.4e-4 * (1.6 / PER_NEWTON) ** 2  # as masses
    while speed > 0:
        brake = 9 * 1.6 / PER_NEWTON * (clock >= 0.07)
        for _ in range(3):  # the direction of the power depends on the acceleration
            nut = 1 / 0.9 if friction + viscous * speed - push + mass * rate > 0 else 0.9
            steady = (friction + viscous * speed - push) * nut + 0.2 / PER_NEWTON
            gear = 1 / 0.8 if steady + (mass * nut + screw) * rate > 0 else 0.8
            rate = -(brake + steady * gear) / ((mass * nut + screw) * gear + rotor)
        way, speed, clock = way + (speed + rate * step / 2) * step, speed + rate * step, clock + step
    return way * 1000


@pytest.mark.parametrize(
    ("job", "held"),
    [
        (LIFT | {"moves": spring(3000)}, 3000 + 392.4),
        (LIFT | {"moves": spring(-3000)}, 3000 - 392.4),
        (LIFT | {"moves": spring(3000, force=0)}, 392.4),  # a force that only resists ends with the motion
        (LIFT | {"moves": spring(5000, force=-3000)}, 3000 + 392.4),
        (LIFT | {"moves": spring(3000, mass=10)}, 3000 + 392.4),  # the heavy way up meets the spring too
        (LIFT | {"moves": [*spring(3000, mass=10), *spring(3000, force=0)[:1], {"distance": -200}]}, 3392.4),
        (PACE | {"moves": spring(3000)}, 3000),
        (PACE | {"stroke": 200, "counterforce": 700}, 700),
        ({"stroke": 200, "counterforce": 700}, 700),
    ],
)
def test_the_brake_holds_a_force_that_helps_a_move(job, held):
    sizing = sized(SCREW, **job)
    assert_values(sizing, rel=1e-6, holding_torque=held * PER_NEWTON)
    assert check(sizing, "brake").status == "pass"


def test_a_force_in_another_part_of_the_stroke_is_not_the_spring():
    moves = [{"distance": 200, "mass": 10, "force": 3000}, {"distance": 100, "force": 3000}]
    moves += [{"distance": -100}, {"distance": -200, "mass": 10, "force": -3000}]
    assert_values(sized(SCREW, **LIFT, moves=moves), rel=1e-6, holding_torque=(3000 + 98.1) * PER_NEWTON)


@pytest.mark.parametrize(
    ("unit", "moves", "status"),
    [  # The brake holds 5655 N. The drag of 0.2 N·m holds 140 N, and the guide 25 N.
        (SCREW, spring(6000), "fail"),
        (NO_BRAKE, spring(200), "fail"),
        (NO_BRAKE, spring(150), "skipped"),
        (NO_BRAKE, [{"distance": 200, "force": -900}, {"distance": -200}], "provisional"),
        (NO_BRAKE, spring(900, force=0), "skipped"),
    ],
)
def test_a_spring_on_a_level_axis(unit, moves, status):
    assert check(sized(unit, **PACE, moves=moves), "brake").status == status


def test_a_spring_without_a_motor_leaves_the_brake_open():
    sizing = sized(SCREW | {"motor": None}, **PACE, moves=spring(900))
    assert "brake" in {point.topic for point in sizing.open_points}


@pytest.mark.parametrize(("force", "status"), [(0, "pass"), (5000, "pass"), (5600, "fail")])
def test_a_trace_shows_the_force_that_the_nut_holds_back(tmp_path, force, status):
    moves = [move | {"speed": 0.3, "acceleration": 2, "dwell": 0.2} for move in spring(force)]
    time, _, speed, _, thrust = recording(moves, 0.001, 40, slope=1, friction=25)
    thrust += np.random.default_rng(1).normal(0, 5, len(time))
    job = {"mass": 40, "guide_friction": 25, "orientation": 90}
    job["phases"] = saved(tmp_path / "trace.csv", time=time, speed=speed, force=thrust)
    sizing = ballscrew.size(parse_job({"application": job, "unit": SCREW}, tmp_path))
    assert_values(sizing, rel=0.05, holding_torque=(force + 392.4) * PER_NEWTON)
    assert check(sizing, "brake").status == status


@pytest.mark.parametrize(("back", "status"), [(7000, "provisional"), (400, "pass")])
def test_a_spectrum_with_a_high_force_in_both_directions_may_hold_a_spring(back, status):
    phases = [{"force": 7000, "speed": 0.1, "share": 0.5}, {"force": back, "speed": -0.1, "share": 0.5}]
    assert check(sized(SCREW, stroke=200, mass=40, orientation=90, phases=phases), "brake").status == status


@pytest.mark.parametrize(
    ("job", "worst"),
    [
        (LIFT | {"moves": spring(3000)}, {"mass": 40, "push": 3392.4}),
        (PACE | {"moves": spring(-3000)}, {"mass": 40, "push": 3000}),
        (PACE | {"stroke": 300, "mass": 900}, {"mass": 900, "push": 0}),
        (
            LIFT | {"moves": spring(3000), "viscous_friction": 4000},
            {"mass": 40, "push": 3392.4, "viscous": 4000},
        ),
        (  # the counterweight pulls the empty carriage up
            LIFT | {"mass": 250, "counterweight": 230, "moves": spring(0, mass=50)},
            {"mass": 280, "push": 180 * 9.81},
        ),
    ],
)
def test_the_stop_takes_the_worst_load_and_direction(job, worst):
    assert_values(sized(GEARED, **job), brake_stop_distance=stepped_stop(0.3, **worst))


@pytest.mark.parametrize("figures", [(0.85, 1.25, 0.02), (0.95, 0.15625, 0.12), (0.88, 0.4, 0.07)])
def test_the_stop_carries_the_ranges_of_its_estimates(figures):
    keys, job = ("efficiency", "drag_torque", "brake_delay"), LIFT | {"stroke": 500, "mass": 300}
    unit = SCREW | {"motor": SCREW["motor"] | {"brake_inertia": 0.2e-4}}
    stop, known = (
        sized(with_sheet(unit, **given), **job).values["brake_stop_distance"]
        for given in (dict.fromkeys(keys), dict(zip(keys, figures, strict=True)))
    )
    assert stop.low * (1 - 1e-6) <= known.value <= stop.high * (1 + 1e-6)
    assert set(stop.settled_by) == set(keys)
    assert figures[2] == 0.07 or known.value in (pytest.approx(stop.low), pytest.approx(stop.high))
