"""The motor's torque in each of the four ways in which power can flow through screw and gear."""

from math import pi, sqrt

import pytest
from pytest import approx

from ballscrew.mechanics.cycle import Cycle
from ballscrew.mechanics.drivetrain import Drivetrain, Segment, _hull

RADIUS, RATIO, SCREW, GEAR = 0.016 / (2 * pi), 2.5, 0.9, 0.7
DRAG, INERTIA, BELT, ROTOR = 0.3, 4e-4, 0.05, 0.2e-4
FRICTION, TURNING = DRAG / RATIO / GEAR, INERTIA / RATIO**2 / GEAR
TRAIN = Drivetrain(16, RATIO, SCREW * GEAR, BELT + FRICTION, ROTOR + TURNING, GEAR, FRICTION, TURNING)


def by_hand(force, rate, direction=1):
    """From the nut to the motor, one part after the other."""
    if not direction:
        return force * RADIUS / RATIO
    at_screw = force * RADIUS * (1 / SCREW if force > 0 else SCREW) + DRAG + INERTIA * rate / RADIUS
    return at_screw / RATIO * (1 / GEAR if at_screw > 0 else GEAR) + BELT + ROTOR * rate / RADIUS * RATIO


@pytest.mark.parametrize(("force", "rate"), [(900, 3), (-60, 3), (80, -6), (-900, -2), (0.5, 2)])
def test_each_loss_follows_the_direction_of_its_power(force, rate):
    moving, resting = Segment(2, 0.2, 0.4, force, rate), Segment(2, 0, 0, force, 0, 0)
    expected = [by_hand(force, rate), by_hand(force, 0, 0)]
    assert TRAIN.torques([moving, resting]) == approx(expected)
    assert [TRAIN.torque(moving), TRAIN.torque(resting)] == approx(expected)
    assert TRAIN.acceleration(expected[0], force - 40 * rate, 40) == approx(rate)


@pytest.mark.parametrize(
    "loads",
    [
        [(900, 3), (80, -6), (-60, 3), (-500, -2), (0.5, 2)],
        [(-3000, -2), (-60, 3), (200, 2)],  # the braking is the peak
        [(30, -20), (600, -20), (20, -3), (90, 2), (70, -9), (40, -6)],
        [(-20, 4), (-50, 3)],
        [(-300, 3), (-500, 4), (-200, 3)],
    ],
)
def test_the_peak_and_the_rms_of_a_cycle(loads):
    segments = [Segment(0.3 * n, 0.2, 0.4, force, rate) for n, (force, rate) in enumerate(loads, 2)]
    segments += [segments[0], Segment(1.7, 0, 0, 150, 0, 0)]
    torques = [by_hand(*segment[3:]) for segment in segments]
    heat = sum(torque**2 * segment.time for torque, segment in zip(torques, segments, strict=True))
    cycle = Cycle(tuple(segments), 16)
    assert cycle.peak_torque(TRAIN) == approx(max(map(abs, torques)))
    assert cycle.rms_torque(TRAIN) == approx(sqrt(heat / sum(segment.time for segment in segments)))


def test_only_the_corners_of_the_loads_are_kept():
    corners = {(2, 3), (9, 2), (13, 7), (8, 12), (3, 9)}
    inside = {(5, 5), (7, 3), (11, 7), (8, 10), (4, 8), (6, 9), (2.5, 6), (11, 4.5), (10, 5)}
    assert sorted(_hull(corners | inside)) == sorted(corners)
    assert len(_hull({(2, 3), (9, 2), (13, 7), (8, 12), (7, 6)})) == 4


# 0.6 m forward against 800 N, a rest, and 0.2 and 0.4 m back while the load pulls.
SEGMENTS = (Segment(2, 0.2, 0.4, 800), Segment(2.5, 0, 0, 300, 0, 0))
SEGMENTS += (Segment(0.5, -0.7, -0.1, -900, -1.2, -1), Segment(4, -0.1, -0.1, -500, 0, -1))


def test_the_means_of_a_cycle():
    cycle = Cycle(SEGMENTS, 16)
    assert (cycle.time, cycle.travel, cycle.top_speed, cycle.moving_share) == approx((9, 1.2, 0.7, 6.5 / 9))
    assert (cycle.mean_speed, cycle.with_lead(20).mean_speed, cycle.lead) == approx((500, 400, 16))
    assert cycle.mean_load**3 == approx(800**3 / 2 + 900**3 / 6 + 500**3 / 3)
    assert (cycle.thrust_range, cycle.peak_force) == ((300, 900), 900)
    assert dict(cycle.loads) == approx({800: 1 / 2, 900: 1 / 6, 500: 1 / 3})
    assert [(segment.speed, segment.thrust) for segment in SEGMENTS[1:]] == [
        (0, 300),
        (approx(0.4), 900),
        (0.1, 500),
    ]
    assert Cycle((Segment(2, 0.2, 0.4, -800), Segment(2, 0.2, 0.4, 70)), 16).peak_force == 800


def test_the_motor_takes_back_the_work_of_a_load_that_pulls():
    cycle, radians = Cycle(SEGMENTS, 16), RATIO / RADIUS
    hard, gentle = -by_hand(-900, -1.2), -by_hand(-500, 0)
    assert cycle.regenerated_energy(TRAIN) == approx((hard * 0.2 + gentle * 0.4) * radians)
    assert cycle.peak_braking_power(TRAIN) == approx(hard * 0.7 * radians)
    assert Cycle(SEGMENTS[:2], 16).peak_braking_power(TRAIN) == 0


def test_many_forces_are_gathered_in_a_hundred_levels_with_the_same_wear():
    forces = [3 * step + 0.5 for step in range(300)]
    loads = Cycle(tuple(Segment(2, 0.2, 0.4, force) for force in forces), 16).loads
    assert len(loads) in (100, 101)
    assert sum(share for _, share in loads) == approx(1)
    assert loads[0] == approx((((0.5**3 + 3.5**3 + 6.5**3) / 3) ** (1 / 3), 0.01))
    assert sum(force**3 * share for force, share in loads) == approx(sum(force**3 for force in forces) / 300)
