"""Many samples as a few hundred states that have the same sums and the same extremes."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ballscrew.mechanics.smoothing import Floats, ramps

_MAX_CLASSES = 1500
_SPEED_CLASSES = 6
_DIRECTIONS = 32  # in which extremes of force and acceleration together are looked for
_COLUMNS = 150  # of a plot


class Samples(NamedTuple):
    """Each stands for the time until the next."""

    clock: Floats
    time: Floats
    speed: Floats  # the mean
    top: Floats  # the faster end
    acceleration: Floats
    force: Floats
    noise: float = 0.0


def steps(durations: Floats, speeds: Floats, forces: Floats) -> Samples:
    return Samples(np.cumsum(durations) - durations, durations, speeds, speeds, np.zeros(len(speeds)), forces)


def from_speeds(times: Floats, speeds: Floats, forces: Floats, weights: Floats | None = None) -> Samples:
    speeds, rates, noise = ramps(
        times - times[0], speeds, np.ones(len(times)) if weights is None else weights
    )
    times, rates = times - times[0], np.append(rates, 0)
    turns = np.flatnonzero(speeds[:-1] * speeds[1:] < 0)
    at = times[turns] + np.diff(times)[turns] * speeds[turns] / (speeds[turns] - speeds[turns + 1])
    times, speeds = np.insert(times, turns + 1, at), np.insert(speeds, turns + 1, 0)
    rates, forces = (np.insert(column, turns + 1, column[turns]) for column in (rates, forces))
    following = np.append(speeds[1:], speeds[-1])
    top = np.where(np.abs(speeds) > np.abs(following), speeds, following)
    rates[top == 0] = 0
    return Samples(times, np.append(np.diff(times), 0), (speeds + following) / 2, top, rates, forces, noise)


def from_positions(times: Floats, positions: Floats, forces: Floats) -> Samples:
    """Each speed lies midway between two rows, so each row's force lies midway between two speeds."""
    gaps = np.diff(times)
    middles = np.concatenate([times[:1], times[:-1] + gaps / 2, times[-1:]])
    weights = np.pad((gaps / np.sqrt(np.mean(gaps**2))) ** 2, 1, "edge")
    return from_speeds(
        middles, np.pad(np.diff(positions) / gaps, 1, "edge"), np.append(forces, forces[-1]), weights
    )


def states(samples: Samples) -> Floats:
    """Rows of time, speed, acceleration and force: the classes, and then the extremes, which have no time."""
    return np.concatenate([_classes(samples), _extremes(samples)])


def _speed_class(speeds: Floats, count: int) -> NDArray[np.int64]:
    """0 at rest, and negative on the way back."""
    found: NDArray[np.int64] = (
        np.sign(speeds) * np.ceil(np.abs(speeds) / np.abs(speeds).max() * count)
    ).astype(np.int64)
    return found


def _class(values: Floats, ratio: float) -> NDArray[np.int64]:
    """In steps of a ratio, so that a rare peak does not blur the usual values."""
    relative = np.abs(values) / (np.abs(values).max() or 1)
    below = np.floor(-np.log(np.maximum(relative, 1e-3)) / np.log(ratio))
    found: NDArray[np.int64] = (np.sign(values) * (1 + below)).astype(np.int64)
    return found


def _classes(samples: Samples) -> Floats:
    """Within a class, the acceleration counts by its RMS and the force by its cubic mean, as in the sizing."""
    _, time, speed, _, rate, force, _ = samples
    for count, ratio in ((_SPEED_CLASSES, 1.25), (3, 1.4), (1, 1.4), (1, 1.7)):
        keys = (_speed_class(speed, count) * 256 + _class(rate, ratio**1.5)) * 256 + _class(force, ratio)
        keys -= keys.min()
        used = np.bincount(keys, time) > 0
        if used.sum() <= _MAX_CLASSES:
            break

    def total(values: Floats) -> Floats:
        return np.bincount(keys, values)[used].astype(np.float64)

    times, ways = total(time), total(speed * time)
    rates = np.sign(total(rate * time)) * np.sqrt(total(rate**2 * time) / times)
    held = np.sign(total(force * time)) * np.sqrt(total(force**2 * time) / times)
    moved = np.cbrt(total(force**3 * speed * time) / np.where(ways == 0, 1, ways))
    return np.column_stack([times, ways / times, rates, np.where(ways == 0, held, moved)])


def _extremes(samples: Samples) -> Floats:
    """In each class of speed, the samples in which some drive could have its highest torque."""
    rate, force = (values / (np.abs(values).max() or 1) for values in (samples.acceleration, samples.force))
    classes, found = _speed_class(samples.top, 2 * _SPEED_CLASSES), set()
    angles = np.arange(_DIRECTIONS // 2) * 2 * np.pi / _DIRECTIONS
    for speed in range(-2 * _SPEED_CLASSES, 2 * _SPEED_CLASSES + 1):
        members = np.flatnonzero(classes == speed)
        if not len(members):
            continue
        members = members[np.argsort(-np.abs(samples.top[members]), kind="stable")]  # of equals, the fastest
        rates, forces = rate[members], force[members]
        found.add(members[0])
        for angle in angles:
            reach = np.round(rates * np.cos(angle) + forces * np.sin(angle), 6)
            found |= {members[reach.argmin()], members[reach.argmax()]}
    chosen = sorted(found)
    columns = (samples.top, samples.acceleration, samples.force)
    return np.column_stack([np.zeros(len(chosen)), *(column[chosen] for column in columns)])


def positions(samples: Samples) -> Floats:
    """At each sample, from the start."""
    ways = samples.speed * samples.time
    return np.cumsum(ways) - ways


def outline(samples: Samples) -> Floats:
    """Rows of clock, position, speed, acceleration and force: in each column of a plot, the extremes of each."""
    starts = 2 * samples.speed - samples.top
    speed = np.where(samples.acceleration * samples.speed > 0, starts, samples.top)
    speed = np.where(speed == 0, samples.speed * 1e-6, speed)  # it keeps the direction in which it sets off
    columns = (positions(samples), speed, samples.acceleration, samples.force)
    chosen = {0, len(speed) - 1}
    for part in np.array_split(np.arange(len(speed)), min(_COLUMNS, len(speed))):
        for column in columns:
            values = column[part[0] : part[-1] + 1]
            chosen |= {part[0] + values.argmin(), part[0] + values.argmax()}
    kept = sorted(chosen)
    return np.column_stack([column[kept] for column in (samples.clock, *columns)])


def runs(samples: Samples) -> Floats:
    """The lengths that it travels without turning round, shortest first."""
    ways = (samples.speed * samples.time)[samples.speed != 0]
    starts = np.flatnonzero(np.diff(np.sign(ways), prepend=0))
    return np.sort(np.abs(np.add.reduceat(ways, starts)))


def longest_stop(samples: Samples) -> float:
    """The longest way over which it slows down without a break."""
    braking = samples.acceleration * samples.speed < 0
    starts = np.flatnonzero(np.diff(braking, prepend=~braking[:1]))
    return float(np.add.reduceat(np.abs(samples.speed) * samples.time * braking, starts).max())


def signs_agree(samples: Samples) -> bool:
    """Whether the forces are signed as the speeds are: they then rise with the acceleration.

    Forces of one sign may also be magnitudes. A true cycle does not give out work.
    """
    _, time, speed, _, rate, force, _ = samples
    power = force * speed * time
    if speed.min() * speed.max() >= 0 or np.sum(force * rate * time) <= 0:
        return False
    return bool(force.min() * force.max() < 0 or power.sum() >= -0.01 * np.abs(power).sum())


def is_coarse(samples: Samples) -> bool:
    """Whether the steepest ramp is no longer than one sample, or the noise is a good part of the speed."""
    rates = np.pad(samples.acceleration, 2)
    peak = np.abs(rates).max()
    steep = np.flatnonzero(np.abs(rates) >= 0.8 * peak)
    beside = np.maximum(rates[steep - 1] * rates[steep], rates[steep + 1] * rates[steep]) if peak else rates
    return bool(beside.max() < 0.5 * peak**2 or samples.noise > 0.1 * np.abs(samples.top).max())
