"""Straight ramps come back out of noise and rounding."""

from math import sqrt

import numpy as np
import pytest
from pytest import approx

from ballscrew.mechanics import smoothing

TIMES = 0.002 * np.arange(500)
# A rest, 4 m/s² up to 0.6 m/s, and 3 m/s² down to a rest.
TRUE = np.interp(TIMES, [0.1, 0.25, 0.6, 0.8], [0, 0.6, 0.6, 0])
EVEN = np.ones(500)


def noisy(size, seed=0):
    return TRUE + np.random.default_rng(seed).normal(0, size, 500)


def test_a_clean_trace_keeps_its_samples_and_loses_only_the_noise_of_arithmetic():
    speeds, rates, noise = smoothing.ramps(TIMES, noisy(1e-12), EVEN)
    assert (speeds == approx(TRUE), noise, set(speeds[:50]), set(rates[130:295])) == (True, 0, {0}, {0})
    assert rates == approx(np.diff(TRUE) / 0.002, abs=1e-6)
    few = smoothing.ramps(TIMES[:64], noisy(0.003)[:64], EVEN[:64])
    assert (list(few.speeds), few.noise) == (list(noisy(0.003)[:64]), 0)


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("seed", range(3))
def test_noise_is_measured_and_taken_off(way, seed):
    speeds, rates, noise = smoothing.ramps(TIMES, way * noisy(0.003, seed), EVEN)
    speeds, rates = way * speeds, way * rates
    assert noise == approx(0.003, rel=0.25)
    assert speeds == approx(TRUE, abs=0.009)
    assert (set(speeds[:48]), set(speeds[403:]), set(rates[130:295]), speeds.min()) == ({0}, {0}, {0}, 0)
    assert speeds.max() == speeds[200] == approx(0.6, abs=0.001)
    assert (rates.max(), rates[90], rates.min(), rates[350]) == approx((4, 4, -3, -3), rel=0.02)


def test_a_jump_of_the_speed_is_no_noise():
    jumping = noisy(0.003) - TRUE + np.where(TIMES > 0.501, 0.5, 0.2)
    speeds, rates, _ = smoothing.ramps(TIMES, jumping, EVEN)
    assert (rates.argmax(), rates[250], speeds[0]) == approx((250, 150, 0.2), rel=0.03)
    assert set(rates[:249]) == set(rates[252:]) == {0}


def test_a_trace_that_ends_in_its_ramps_keeps_its_extremes():
    speeds, rates, _ = smoothing.ramps(TIMES, noisy(0.003) - TRUE + 0.9 * TIMES - 0.3, EVEN)
    assert (speeds[0], speeds[-1], rates.min(), rates.max()) == approx((-0.3, 0.598, 0.9, 0.9), rel=0.005)


def test_a_last_digit_is_noise():
    digit = 0.0011
    rounded = (TRUE / digit).round() * digit
    rounded[200:] += digit * (TRUE[200:] > 0.599)
    assert smoothing._rounding(rounded, 0.6) == approx(digit / sqrt(12))
    assert smoothing._rounding(TRUE, 0.6) == smoothing._rounding((TRUE / 0.007).round() * 0.007, 0.6) == 0
    corner = np.interp(TIMES, [0.1013, 0.2513], [0, 0.6])  # its smallest change divides no other
    assert smoothing._rounding(corner, 0.6) == 0
    assert smoothing.ramps(TIMES, rounded, EVEN).accelerations.max() == approx(4, rel=0.01)


def test_the_scatter_is_the_distance_from_a_parabola():
    # The third difference of ±j is 8 j, and has 1 + 9 + 9 + 1 variances. A weight of 4 halves a deviation.
    jumping = 0.7 * TIMES**2 + 0.003 * (-1.0) ** np.arange(500)
    assert smoothing._scatter(TIMES, jumping, 4 * EVEN, 0.7) == approx(2 * 0.024 / sqrt(20))
    jumping[130:] = 0.05  # a rest without noise does not count
    assert smoothing._scatter(TIMES, jumping, 4 * EVEN, 0.7) == approx(2 * 0.024 / sqrt(20))
    assert smoothing._scatter(TIMES, 0.4 * EVEN, EVEN, 0.7) == 0


def test_joined_lines_have_the_sums_of_a_weighted_regression():
    times, speeds, weights = (
        np.array(row) for row in ([2.0, 3, 5, 8, 9], [0.3, 0.5, 0.6, 1.2, 1.3], [2.0, 3, 0.5, 4, 1.5])
    )
    time, speed = np.average(times, weights=weights), np.average(speeds, weights=weights)
    squares, products = (np.sum(weights * (times - time) * other) for other in (times - time, speeds - speed))
    assert np.concatenate(smoothing._lines(times, speeds, weights, 9)) == approx(
        [5, 11, time, speed, squares, products]
    )


@pytest.mark.parametrize(("limit", "counts"), [(0.17, [4, 4]), (0.39, [8])])
def test_two_lines_are_joined_if_one_fits_within_the_limit(limit, counts):
    # Two levels 0.7 apart have Σ Δv² = 0.98. One line explains 5.6² / 42 of it, and leaves 0.233.
    speeds = np.repeat([0.2, 0.9], 4)
    assert list(smoothing._lines(np.arange(8.0), speeds, np.ones(8), limit)[0]) == counts
