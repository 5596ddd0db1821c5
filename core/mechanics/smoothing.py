"""Accelerations from sampled speeds: the fewest straight ramps that stay within the samples' noise.

A filter would round the corners, and so lower the very peaks that a motor is chosen by.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_BLOCK = 32  # samples for one estimate of the noise
_SIGNIFICANT = 30  # variances; noise alone reaches it less than once in a million samples
_QUARTILE = 0.3186  # of the magnitude of normal noise, in standard deviations


class Ramps(NamedTuple):
    speeds: Floats  # at each sample
    accelerations: Floats  # from each sample to the next
    noise: float


def ramps(times: Floats, speeds: Floats, weights: Floats) -> Ramps:
    """The speeds as straight ramps. `weights` are inverse to the samples' variances, and about 1."""
    spread, steps = float(np.ptp(speeds)), np.diff(times)
    long = len(times) > 2 * _BLOCK
    scatter = _scatter(times, speeds, weights, spread) if long else 0.0
    noise = max(scatter, _rounding(speeds, spread)) if long else 0.0
    if noise <= 1e-7 * spread:
        speeds = np.where(np.abs(speeds) > 1e-9 * spread, speeds, 0)
        changes = np.diff(speeds)
        return Ramps(speeds, np.where(np.abs(changes) > 1e-9 * spread, changes, 0) / steps, 0.0)
    limit = _SIGNIFICANT * noise**2
    count, weight, time, speed, time_squares, products = _lines(times, speeds, weights, limit)
    slope = np.where(products**2 > limit * time_squares, products / np.maximum(time_squares, 1e-300), 0)
    # A rest that has caught the first samples of a ramp is still a rest.
    speed[(slope == 0) & ((speed**2 * weight < limit) | (np.abs(speed) < noise / 2))] = 0
    counts = count.astype(np.intp)
    slopes = np.repeat(slope, counts)
    fitted = np.repeat(speed, counts) + slopes * (times - np.repeat(time, counts))
    rates = slopes[:-1].copy()
    last = np.cumsum(counts)[:-1] - 1
    change = fitted[last + 1] - fitted[last]
    between = np.clip(
        change / steps[last], np.minimum(slope[:-1], slope[1:]), np.maximum(slope[:-1], slope[1:])
    )
    steeper = np.maximum(np.abs(slope[:-1]), np.abs(slope[1:])) * steps[last]
    rates[last] = np.where(np.abs(change) > steeper + 10 * noise, change / steps[last], between)
    # A line may run a little beyond the rest that it leads to. That is no move the other way.
    wrong = fitted * np.repeat(speed, counts) < 0
    overrun = np.maximum.reduceat(np.abs(fitted) * wrong, np.append(0, last + 1))
    fitted[wrong & np.repeat(overrun < 6 * noise, counts)] = 0
    return Ramps(np.clip(fitted, *_levels(speed, slope, fitted, noise)), rates, scatter)


def _levels(speed: Floats, slope: Floats, fitted: Floats, noise: float) -> tuple[float, float]:
    """The lowest and highest speed. A ramp's line may run a little beyond the level that it leads to."""
    steady = np.append(speed[slope == 0], 0)
    low, high = float(fitted.min()), float(fitted.max())
    return (
        float(steady.min()) if low > steady.min() - 6 * noise else low,
        float(steady.max()) if high < steady.max() + 6 * noise else high,
    )


def _scatter(times: Floats, speeds: Floats, weights: Floats, spread: float) -> float:
    """The noise, judged by how far each four samples lie from a parabola while the axis is not still."""
    size = len(times) - 3
    residual, variance = np.zeros(size), np.zeros(size)
    for own in range(4):
        factor = np.ones(size)
        for other in {0, 1, 2, 3} - {own}:
            factor /= times[own : size + own] - times[other : size + other]
        residual += factor * speeds[own : size + own]
        variance += factor**2 / weights[own : size + own]
    whole = size // _BLOCK * _BLOCK
    blocks = np.abs(residual / np.sqrt(variance))[:whole].reshape(-1, _BLOCK)
    live = blocks[np.ptp(speeds[:whole].reshape(-1, _BLOCK), axis=1) > 1e-9 * spread]
    if not len(live):
        return 0.0
    # The corners of a clean trace spoil few samples, so a block's quartile tells noise from them.
    quartiles = np.quantile(live, 0.25, axis=1) / _QUARTILE
    means = np.sqrt(np.mean(live**2, axis=1))
    return float(np.quantile(np.minimum(3 * quartiles, means), 0.75))


def _rounding(speeds: Floats, spread: float) -> float:
    """The noise that rounding to a last digit adds. The ramps may be too short for the scatter to show it."""
    changes = np.abs(np.diff(speeds))
    resolution = float(changes[changes > 1e-7 * spread].min(initial=spread))
    if resolution >= spread / 100:
        return 0
    # The smallest change may also be the corner of a ramp. A last digit divides all other changes.
    digits = changes[changes > 1e-7 * spread][:1000] / resolution
    return resolution / math.sqrt(12) if np.mean(np.abs(digits - np.rint(digits)) < 0.05) > 0.9 else 0


def _lines(times: Floats, speeds: Floats, weights: Floats, limit: float) -> list[Floats]:
    """Straight lines through the samples. Neighbours are joined while one line fits nearly as well as two.

    Each line is its count, weight, mean time, mean speed, Σ Δt² and Σ Δt·Δv.
    """
    zeros = np.zeros(len(times))
    lines = [zeros + 1, weights, times, speeds, zeros, zeros]
    while len(lines[0]) > 1:
        size = len(lines[0])
        explained = lines[5] ** 2 / np.maximum(lines[4], 1e-300)
        joined, between = _joined([part[:-1] for part in lines], [part[1:] for part in lines])
        cost = between + explained[:-1] + explained[1:] - joined[5] ** 2 / joined[4]
        # Costs that differ by rounding alone take turns, so that a long straight run halves each time.
        turn = np.arange(size - 1)
        rank = np.maximum(cost, limit * 1e-6) * (1 + 1e-3 * (turn % 2))
        padded = np.pad(rank, 1, constant_values=np.inf)
        first = np.flatnonzero((cost < limit) & (rank < padded[:-2]) & (rank <= padded[2:]))
        if not len(first):
            break
        for index, new in enumerate(joined):
            part = lines[index].copy()
            part[first] = new[first]
            lines[index] = np.delete(part, first + 1)
    return [part.copy() for part in lines]


def _joined(left: list[Floats], right: list[Floats]) -> tuple[list[Floats], Floats]:
    """Each pair as one line, and the Σ Δv² that the gap between their means adds."""
    weight = left[1] + right[1]
    share = right[1] / weight
    later, faster, pull = right[2] - left[2], right[3] - left[3], left[1] * share
    line = [left[0] + right[0], weight, left[2] + later * share, left[3] + faster * share]
    line += [left[4] + right[4] + pull * later**2, left[5] + right[5] + pull * later * faster]
    return line, pull * faster**2
