"""The force on the nut in each state of the motion."""

from math import inf

import pytest
from pytest import approx

from ballscrew.mechanics.drivetrain import Segment
from ballscrew.mechanics.timeline import Axis, State, as_given, usual_run

# A slope of 0.6 along the axis leaves 0.8 across it.
AXIS = Axis(0.6, 25, 0.02, normal_force=300, counterweight=15, counterforce=70, viscous_friction=90)
WEIGHT = 50 * 9.81 * 0.6 - 15 * 9.81 - 70
FRICTION = 25 + 0.02 * (50 * 9.81 * 0.8 + 300)


def test_weight_friction_and_inertia_add_to_the_process():
    states = [
        State(2, 0.2, 0.6, 3, 1, 46, 120),
        State(2, -0.6, -0.2, -4, -1, 46, 120),
        State(3, 0, 0, 0, 0, 46, 80),
    ]
    assert AXIS.segments(states, 4) == (
        Segment(2, 0.2, 0.6, approx(WEIGHT + 120 + FRICTION + 90 * 0.4 + 65 * 3), 3, 1),
        Segment(2, -0.6, -0.2, approx(-WEIGHT - 120 + FRICTION + 90 * 0.4 - 65 * 4), -4, -1),
        Segment(3, 0, 0, approx(WEIGHT + 80), 0, 0),
    )
    assert AXIS.friction(50, 0.4) == approx(FRICTION + 36)
    assert as_given(states)[1:] == (Segment(2, -0.6, -0.2, -120, -4, -1), Segment(3, 0, 0, 80, 0, 0))
    assert states[1].speed == approx(0.4)


def test_a_ramp_against_a_damper_is_cut_into_steps_and_its_ends_are_touched():
    start, steady, slowing = (
        State(*motion, -1, 46, 120)
        for motion in [(0.3, 0, -0.6, 2), (2, -0.6, -0.6, 0), (0.05, -0.6, -0.48, -2.4)]
    )
    sliced = list(AXIS.sliced([start, steady, slowing]))
    assert [state.time for state in sliced] == approx([0, *[0.025] * 12, 0, 2, 0, *[0.05 / 3] * 3, 0])
    assert -1e-9 < sliced[0].start_speed == sliced[0].end_speed < 0
    speeds = [speed for state in sliced[15:] for speed in state[1:3]]
    assert speeds == approx([-0.6, -0.6, -0.6, -0.56, -0.56, -0.52, -0.52, -0.48, -0.48, -0.48])
    assert list(Axis(0.6).sliced([start, steady])) == [start, steady]
    assert list(AXIS.sliced([])) == []


@pytest.mark.parametrize(
    ("moves", "run"),
    [
        ([(30, 2), (50, 3)], inf),
        ([(30, 2), (50, 3), (-80, 4)], 80),
        ([(30, 2), (-80, 4), (50, 3)], 80),  # the last move runs on into the first
        ([(0.3, 2), (-0.8, 4), (0.5, 3)], 0.8),
        ([(40, 2), (-70, 2), (90, 2), (-60, 2)], 60),  # half of the wear
        ([(40, 0), (-70, 0), (90, 0), (-60, 0)], 70),  # half of the 260 mm
        ([(40, 9), (-70, 2), (90, 2), (-60, 2)], 40),
    ],
)
def test_the_usual_run(moves, run):
    assert usual_run(moves) == approx(run)
