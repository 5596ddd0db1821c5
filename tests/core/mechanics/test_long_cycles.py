"""What stands in for a long cycle has the sums and the peaks of all its states."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from ballscrew.mechanics.condensing import Condensed, undominated
from ballscrew.mechanics.cycle import Cycle
from ballscrew.mechanics.drivetrain import Drivetrain
from ballscrew.mechanics.lasting import OrderedLoads
from ballscrew.mechanics.timeline import Axis, State

AXIS = Axis(0.6, 25, 0.02, viscous_friction=90)
TRAIN = Drivetrain(16, 2.5, 0.88, 0.1, 2e-4)


def states():
    random = np.random.default_rng(3)
    for way in (1, -1, 0) * 40:
        time, start, end, rate, mass, force = random.uniform(
            (0.2, 0.1, 0.1, -4, 20, -900), (3, 0.3, 0.7, 5, 60, 1500)
        ).tolist()
        yield State(time, way * start, way * end, abs(way) * rate, way, mass, force)


def test_a_condensed_cycle_has_the_figures_of_the_whole_one():
    every = list(states())
    condensed, whole = Condensed(every, AXIS), Cycle(AXIS.segments(every, 0), 16)
    found = condensed.cycle(16, 0)
    assert len(condensed.extremes) < 100 and len(condensed.wear) < 45 and len(condensed.heat) < 130
    for name in ("time", "travel", "moving_share", "mean_speed", "mean_load", "top_speed", "thrust_range"):
        assert getattr(found, name) == approx(getattr(whole, name))
    assert sum(abs(force) ** 3 * share for force, share in found.loads) == approx(whole.mean_load**3)
    found, whole = condensed.cycle(16, 4), Cycle(AXIS.segments(every, 4), 16)
    for figure in (Cycle.peak_torque, Cycle.regenerated_energy, Cycle.peak_braking_power):
        assert figure(found, TRAIN) == approx(figure(whole, TRAIN))
    assert found.mean_load == approx(whole.mean_load, rel=1e-3)
    assert condensed.cycle(16, 0).rms_torque(TRAIN) == approx(
        Cycle(AXIS.segments(every, 0), 16).rms_torque(TRAIN), rel=1e-4
    )
    assert {state.time for state in condensed.extremes} == {0}


def test_a_state_that_another_exceeds_in_everything_holds_no_peak():
    figures = [(5, 2, 7, "a"), (4, 6, 3, "b"), (3, 2, 7, "c"), (3, 6, 2, "d"), (2, 4, 4, "e"), (1, 2, 6, "f")]
    figures += [(0.5, 5, 3, "g"), (0.2, 8, 8, "h")]
    assert list(undominated(figures)) == ["a", "b", "e", "h"]


def test_forces_that_are_far_apart_keep_classes_of_their_own():
    # The RMS force is 583 N, and asinh(F / 583) is 0.34, 0.77, 0.81 and 1.22. A class of wear is 0.4 wide.
    every = [State(2, 0.3, 0.3, 0, 1, 0, force) for force in (200, 495, 525, 895)]
    condensed = Condensed(every, Axis(0))
    assert [state.force for state in condensed.wear] == approx([200, 495, 525, 895])
    assert [state.time for state in condensed.heat] == approx([2] * 3 + [2 / 3] * 3)


def test_the_highest_torque_of_each_state():
    every = [
        State(2, 0.3, 0.3, 3, 1, 46, 500),
        State(2, -0.3, -0.3, -2, -1, 46, 700),
        State(2, 0, 0, 0, 0, 46, 80),
    ]
    radius, weight = 0.016 / (2 * pi), 50 * 9.81 * 0.6
    up = (weight + 500 + 150) * radius / 2.5 / 0.88 + 0.1 + 2e-4 * 3 / radius * 2.5
    down = (weight + 700 + 100) * radius / 2.5 * 0.88 - 0.1 + 2e-4 * 2 / radius * 2.5
    found = OrderedLoads(every, Axis(0.6)).highest_torques([(4, TRAIN), (2, TRAIN)])
    assert found == approx([up, down, (weight + 80) * radius / 2.5])


@pytest.fixture
def loads():
    times = (2, 0.5, 1.2, 0, 1.9, 0.7, 2.9, 4, 1.5)
    return OrderedLoads([State(time, 0.25, 0.25, 0, 1, 46, 0) for time in times], Axis(0))


@pytest.mark.parametrize(
    ("torques", "runs"),
    [
        ([5, 2, 5, 2, 5, 2, 5, 2, 5], [[2, 3, 4, 5], [8, 0, 1]]),  # a state without time breaks no run
        ([2.9] * 9, []),
        ([3] * 9, [list(range(9))]),
        ([5, 5, 5, 2, 2, 2, 2, 2, 2], [[0, 1, 2, 3, 4]]),
    ],
)
def test_runs_above_the_curve_that_last_for_three_seconds(loads, torques, runs):
    # At 1500 rpm the curve has 3 N·m.
    assert list(loads.long_runs(np.array(torques, float), ((0, 4), (6000, 0)), 6000, 3)) == runs


def test_the_hardest_time_may_run_on_into_the_next_cycle(loads):
    torque, places = loads.hardest_time(np.array([6.0, 3, 2, 9, 2, 2, 4, 2, 5]), 3.8)
    assert (torque, places) == (approx(sqrt((1.5 * 25 + 2 * 36 + 0.3 * 9) / 3.8)), [8, 0, 1])


def test_speeding_up_and_braking_keep_classes_of_their_own():
    condensed = Condensed([State(2, 0.3, 0.3, rate, 1, 0, 500) for rate in (3, -3)], Axis(0))
    assert [state.acceleration for state in condensed.wear] == approx([3, -3])
