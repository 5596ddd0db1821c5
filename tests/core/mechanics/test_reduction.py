"""A few samples, whose states, sums and extremes can be told by eye."""

from math import cbrt, sqrt

import numpy as np
import pytest
from pytest import approx

from ballscrew.mechanics import reduction


def arrays(*columns):
    return [np.array(column, float) for column in columns]


def rows(table):
    return sorted(tuple(row) for row in np.round(table, 9).tolist())


# It turns round between two rows, at 0.8 s after the start.
CORNERS = arrays([5, 5.2, 5.6, 5.9, 6.1, 6.5], [0, 0.6, 0.6, -0.3, 0, 0])


def test_a_ramp_through_the_rest_is_cut_there():
    found = reduction.from_speeds(*CORNERS, is_sampled=False)
    assert found.clock == approx([0, 0.2, 0.6, 0.8, 0.9, 1.1, 1.5])
    assert found.time == approx([0.2, 0.4, 0.2, 0.1, 0.2, 0.4, 0])
    assert found.speed == approx([0.3, 0.6, 0.3, -0.15, -0.15, 0, 0])
    assert found.top == approx([0.6, 0.6, 0.6, -0.3, -0.3, 0, 0])
    assert found.acceleration == approx([3, 0, -3, -3, 1.5, 0, 0])
    assert (list(found.force), list(found.peak_force), *found[7:]) == ([0] * 7, [0] * 7, 0, 0, False)
    assert reduction.from_speeds(*CORNERS)[8:] == (1, True)
    assert reduction.positions(found) == approx([0, 0.06, 0.3, 0.36, 0.345, 0.315, 0.315])
    assert reduction.runs(found) == approx([0.045, 0.36])
    assert reduction.longest_stop(found) == approx(0.06)
    outline = reduction.outline(found._replace(peak_force=np.arange(7) * 20.0))
    assert outline[:, 2] == approx([0, 0.6, 0.6, 0, -0.3, 0, 0], abs=1e-6)
    assert outline[0, 2] > 0 > outline[3, 2]
    assert outline[2] == approx([0.6, 0.3, 0.6, -3, 40])


def test_speeds_lie_midway_between_positions():
    found = reduction.from_positions(*arrays([5, 5.2, 5.6, 5.8], [2, 2.04, 2.24, 2.4]))
    assert found.clock == approx([0, 0.1, 0.4, 0.7, 0.8])
    assert (list(found.top), found.blur) == (approx([0.2, 0.5, 0.8, 0.8, 0.8]), 2)
    assert found.acceleration == approx([0, 1, 1, 0, 0])


def test_much_noise_makes_a_trace_coarse():
    times = 0.002 * np.arange(500)
    speeds, noise = np.interp(times, [0.1, 0.4], [0, 0.6]), np.random.default_rng(1).normal(0, 1, 500)
    found = [reduction.from_speeds(times, speeds + size * noise) for size in (0.04, 0.08)]
    assert [each.coarse for each in found] == [False, True]
    assert found[0].noise == approx(0.04, rel=0.25)


STEPS = reduction.steps(*arrays([2, 3, 4], [0.2, -0.4, 0], [70, 80, 90]))


def test_a_load_holds_until_the_next():
    assert (list(STEPS.clock), list(STEPS.top), list(STEPS.peak_force)) == (
        [0, 2, 5],
        [0.2, -0.4, 0],
        [70, 80, 90],
    )
    found = reduction.with_load(STEPS, *arrays([0, 2], [300, -500]))
    assert list(found.force) == list(found.peak_force) == [300, -500, -500]
    assert list(reduction.with_load(STEPS, *arrays([0.5, 4.5, 8], [300, -500, 60])).force) == [300, -500, 60]


def test_finer_loads_count_by_their_cubic_mean_and_their_peak():
    found = reduction.with_load(STEPS, *arrays([0, 1, 1.5, 5, 6], [300, -500, 40, 200, -70]))
    assert found.force == approx([-cbrt((300**3 + 500**3 + 40**3) / 3), 40, cbrt((200**3 + 70**3) / 2)])
    assert list(found.peak_force) == [-500, 40, 200]


def sampled(time, speed, rate, force, **more):
    samples = reduction.steps(*arrays(time, speed, force))
    return samples._replace(acceleration=np.array(rate, float), **more)


def test_samples_that_are_alike_become_one_state_with_the_same_sums():
    samples = sampled(
        [2, 3, 4, 6, 5], [0.58, 0.6, 0, 0, -0.6], [2.8, 3, 0, 0, -3], [480, 500, -90, -100, -500]
    )
    found = reduction.states(samples)
    moving = (5, 2.96 / 5, sqrt((2 * 2.8**2 + 27) / 5), cbrt((480**3 * 1.16 + 500**3 * 1.8) / 2.96))
    resting = (10, 0, 0, -sqrt((4 * 90**2 + 6 * 100**2) / 10))
    assert rows(found[:3]) == [approx(state) for state in ((5, -0.6, -3, -500), moving, resting)]
    assert rows(found[3:]) == sorted(zip([0] * 5, *(samples[column] for column in (2, 4, 5)), strict=True))


@pytest.mark.parametrize(
    ("speed", "rate", "force", "count"),
    [
        (0.51, 2.2, 410, 1),
        (0.49, 3, 500, 2),
        (0.6, 2.1, 500, 2),
        (0.6, 3, 390, 2),
        (0.6, -3, 500, 2),
        (0.6, 3, -500, 2),
    ],
)
def test_the_width_of_the_classes(speed, rate, force, count):
    # A sixth of the top speed, a ratio of 1.25^1.5 in the acceleration, and one of 1.25 in the force.
    found = reduction.states(sampled([2, 3], [0.6, speed], [3, rate], [500, force]))
    assert np.count_nonzero(found[:, 0]) == count


def test_very_many_states_fall_into_wider_classes():
    random = np.random.default_rng(1)
    speed, rate, force = (
        random.choice([-1, 1], 4000) * size ** random.uniform(-1, 0, 4000) for size in (9, 900, 900)
    )
    found = reduction._classes(np.full(4000, 0.5), speed, rate, force)
    time, speeds, rates, forces = found.T
    assert len(found) <= 1500
    sums = [time.sum(), time @ rates**2, (time * abs(speeds)) @ abs(forces) ** 3]
    assert sums == approx([2000, 0.5 * rate @ rate, 0.5 * abs(speed) @ abs(force) ** 3])


def test_the_extremes_are_the_rim_of_the_loads_and_the_fastest_sample():
    angles = np.arange(32) * np.pi / 16
    rate, force = np.append(3 * np.cos(angles), [1, -1, 0.5]), np.append(500 * np.sin(angles), [100, 90, -80])
    for way in (1, -1):
        top = way * np.append(np.full(32, 0.58), [0.6, 0.56, 0.54])  # the last is in a slower class
        expected = np.column_stack([np.zeros(35), top, rate, force])
        assert rows(reduction._extremes(top, rate, force)) == rows(np.delete(expected, 33, axis=0))


@pytest.mark.parametrize(
    ("blur", "rates", "steep"),
    [(1, [4, 4, 1, 0, 0], 4.5), (2, [4, 4, 3, 1, 0, 0], 6), (1, [0, -1, -4, -4, -4], 6.5)],
)
def test_a_sample_on_a_corner_counts_as_both_accelerations(blur, rates, steep):
    count = len(rates)
    found = reduction.states(sampled([2] * count, [0.6] * count, rates, [500] * count, blur=blur))
    assert rows(np.abs(found[found[:, 0] > 0])) == sorted(
        [(steep, 0.6, 4, 500), (2 * count - steep, 0.6, 0, 500)]
    )


def test_a_long_trace_keeps_the_extremes_of_each_column_of_its_plot():
    force = np.tile([20.0, 70, 30, -40, 25], 150)
    outline = reduction.outline(reduction.steps(np.full(750, 0.5), np.full(750, 0.2), force))
    assert list(outline[:, 4]) == [20, 70, -40, 25] * 150  # the position has its extremes first and last


@pytest.mark.parametrize(
    ("speed", "rate", "force", "agree"),
    [
        ([0.2, -0.3], [3, -3], [500, -400], True),
        ([0.2, -0.3], [-3, 3], [500, -400], False),
        ([0.2, 0], [3, -3], [500, -400], False),
        ([0.2, -0.3], [3, -0.5], [0.5, 0.2], True),
        ([0.2, -0.3], [3, -0.5], [500, 226], True),  # it gives out 0.8 % of the work that flows
        ([0.2, -0.3], [3, -0.5], [500, 228], False),
        ([0.2, -0.3], [3, -2], [500, 500], False),
        ([0.2, -0.3], [-3, 3], [-0.5, 0.4], True),
    ],
)
def test_signed_forces_rise_with_the_acceleration(speed, rate, force, agree):
    assert reduction.signs_agree(sampled([2, 3], speed, rate, force)) is agree


@pytest.mark.parametrize(
    ("speed", "torque", "agree"),
    [
        ([0.2, -0.3, 0.2], [5, 2.2, 0], True),
        ([0.2, -0.3, 0.2], [5, 2.3, 0], False),
        # The torques' correlation with the accelerations of 3, -2 and 0 is 0.305 and 0.294.
        ([0.2, 0.3, 0], [5, 2.65, 9], True),
        ([0.2, 0.3, 0], [5, 2.72, 9], False),
    ],
)
def test_a_motor_with_signed_torques_puts_work_in(speed, torque, agree):
    assert reduction.torque_signs_agree(sampled([2, 3, 4], speed, [3, -2, 0], torque)) is agree
