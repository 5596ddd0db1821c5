"""Many samples as a few hundred states that have the same sums and the same extremes."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ballscrew.mechanics.sampling import hides_a_peak
from ballscrew.mechanics.smoothing import Floats, ramps

_MAX_CLASSES = 1500
_SPEED_CLASSES = 6
_DIRECTIONS = 32  # in which extremes of force and acceleration together are looked for
_COLUMNS = 150  # of a plot
_TOO_NOISY = 0.1  # of the top speed

Places = NDArray[np.intp]


class Samples(NamedTuple):
    """The samples of a recording. Each stands for the time until the next."""

    clock: Floats
    time: Floats
    speed: Floats  # the mean
    top: Floats  # the speed at the faster end
    acceleration: Floats
    force: Floats
    peak_force: Floats  # it differs from the force where that was recorded more finely than the motion
    noise: float = 0.0
    blur: int = 0  # over how many samples the corner of a ramp is spread
    coarse: bool = False  # a peak of the speed or the acceleration may lie between the samples


def steps(durations: Floats, speeds: Floats, forces: Floats) -> Samples:
    clock = np.cumsum(durations) - durations
    return Samples(clock, durations, speeds, speeds, np.zeros(len(speeds)), forces, forces)


def from_speeds(
    times: Floats, speeds: Floats, weights: Floats | None = None, *, is_sampled: bool = True
) -> Samples:
    """The samples of these speeds, without forces. Speeds that are not sampled are the corners of a profile."""
    times = times - times[0]
    speeds, rates, noise = ramps(times, speeds, np.ones(len(times)) if weights is None else weights)
    coarse = is_sampled and bool(
        hides_a_peak(times, speeds, rates) or noise > _TOO_NOISY * np.abs(speeds).max()
    )
    rates = np.append(rates, 0)
    turns = np.flatnonzero(speeds[:-1] * speeds[1:] < 0)
    at = times[turns] + np.diff(times)[turns] * speeds[turns] / (speeds[turns] - speeds[turns + 1])
    times, speeds = np.insert(times, turns + 1, at), np.insert(speeds, turns + 1, 0)
    rates = np.insert(rates, turns + 1, rates[turns])
    following = np.append(speeds[1:], speeds[-1])
    top = np.where(np.abs(speeds) > np.abs(following), speeds, following)
    rates[top == 0] = 0
    gaps, forces = np.append(np.diff(times), 0), np.zeros(len(times))
    return Samples(
        times, gaps, (speeds + following) / 2, top, rates, forces, forces, noise, int(is_sampled), coarse
    )


def from_positions(times: Floats, positions: Floats) -> Samples:
    """The samples of these positions. Each speed is a mean between two rows, so a corner spreads over two samples."""
    gaps = np.diff(times)
    middles = np.concatenate([times[:1], times[:-1] + gaps / 2, times[-1:]])
    weights = np.pad((gaps / np.sqrt(np.mean(gaps**2))) ** 2, 1, "edge")
    return from_speeds(middles, np.pad(np.diff(positions) / gaps, 1, "edge"), weights)._replace(blur=2)


def with_load(samples: Samples, times: Floats, loads: Floats) -> Samples:
    """The samples with these loads. Several loads within one sample count by their cubic mean and by their peak."""
    owners = np.maximum(np.searchsorted(samples.clock, times + 1e-9, "right") - 1, 0)
    latest = np.maximum(np.searchsorted(times, samples.clock + 1e-9, "right") - 1, 0)
    forces, starts = loads[latest], np.flatnonzero(np.diff(owners, prepend=-1))
    if len(starts) == len(loads):
        forces[owners] = loads
        return samples._replace(force=forces, peak_force=forces)
    peaks, low, high = forces.copy(), np.minimum.reduceat(loads, starts), np.maximum.reduceat(loads, starts)
    peaks[owners[starts]] = np.where(high >= -low, high, low)
    means = np.cbrt(np.add.reduceat(np.abs(loads) ** 3, starts) / np.diff(starts, append=len(loads)))
    forces[owners[starts]] = np.copysign(means, high + low)
    return samples._replace(force=forces, peak_force=peaks)


def states(samples: Samples) -> Floats:
    """Rows of time, speed, acceleration and force: the classes, and then the extremes, which have no time.

    A sample that holds the corner of a ramp shows a mean of two accelerations. It counts as both, each for its
    part of the time, so the ramp keeps its full acceleration up to its full speed.
    """
    _, time, speed, top, rate, force, peak_force, *_ = samples
    mixed, lower, higher = _corners(samples)
    share = (rate[mixed] - rate[lower]) / (rate[higher] - rate[lower])
    whole = time.copy()
    whole[mixed] = 0
    own, neighbours = np.tile(mixed, 2), np.append(higher, lower)
    rates, parts = np.append(rate, rate[neighbours]), np.append(share, 1 - share) * time[own]
    classes = _classes(
        np.append(whole, parts), np.append(speed, speed[own]), rates, np.append(force, force[own])
    )
    extremes = _extremes(np.append(top, top[own]), rates, np.append(peak_force, peak_force[neighbours]))
    return np.concatenate([classes, extremes])


def _corners(samples: Samples) -> tuple[Places, Places, Places]:
    """The moving samples whose acceleration lies between that of two neighbours, and those neighbours."""
    rate, blur = samples.acceleration, samples.blur
    if not blur:
        return (np.zeros(0, np.intp),) * 3
    least = 0.01 * np.abs(rate).max()
    changes = np.abs(np.diff(rate, prepend=rate[0])) + np.abs(np.diff(rate, append=rate[-1]))
    places = np.flatnonzero((changes > least) & (samples.speed != 0))
    around = np.clip(places[:, None] + np.arange(-blur, blur + 1), 0, len(rate) - 1)
    lower, higher = (
        around[np.arange(len(places)), find(rate[around], axis=1)] for find in (np.argmin, np.argmax)
    )
    between = (rate[lower] < rate[places] - least / 100) & (rate[places] + least / 100 < rate[higher])
    return places[between], lower[between], higher[between]


def _speed_class(speeds: Floats, count: int) -> NDArray[np.int64]:
    """The class of each speed. It is 0 at rest, and negative on the way back."""
    found: NDArray[np.int64] = (
        np.sign(speeds) * np.ceil(np.abs(speeds) / np.abs(speeds).max() * count)
    ).astype(np.int64)
    return found


def _class(values: Floats, ratio: float) -> NDArray[np.int64]:
    """The class of each value. Classes grow by a ratio, so that a rare peak does not blur the usual values."""
    relative = np.abs(values) / (np.abs(values).max() or 1)
    below = np.floor(-np.log(np.maximum(relative, 1e-3)) / np.log(ratio))
    found: NDArray[np.int64] = (np.sign(values) * (1 + below)).astype(np.int64)
    return found


def _classes(time: Floats, speed: Floats, rate: Floats, force: Floats) -> Floats:
    """A state for each class of samples, with the RMS of its acceleration and the cubic mean of its force."""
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


def _extremes(top: Floats, accelerations: Floats, loads: Floats) -> Floats:
    """The samples of each speed class in which some drive could have its highest torque."""
    rate, force = (values / (np.abs(values).max() or 1) for values in (accelerations, loads))
    classes, found = _speed_class(top, 2 * _SPEED_CLASSES), set()
    angles = np.arange(_DIRECTIONS // 2) * 2 * np.pi / _DIRECTIONS
    for speed in range(-2 * _SPEED_CLASSES, 2 * _SPEED_CLASSES + 1):
        members = np.flatnonzero(classes == speed)
        if not len(members):
            continue
        members = members[np.argsort(-np.abs(top[members]), kind="stable")]  # of equals, the fastest
        rates, forces = rate[members], force[members]
        found.add(members[0])
        for angle in angles:
            reach = np.round(rates * np.cos(angle) + forces * np.sin(angle), 6)
            found |= {members[reach.argmin()], members[reach.argmax()]}
    chosen = sorted(found)
    columns = (top, accelerations, loads)
    return np.column_stack([np.zeros(len(chosen)), *(column[chosen] for column in columns)])


def positions(samples: Samples) -> Floats:
    """The position at each sample, counted from the start."""
    ways = samples.speed * samples.time
    return np.cumsum(ways) - ways


def outline(samples: Samples) -> Floats:
    """Rows of clock, position, speed, acceleration and force: in each column of a plot, the extremes of each."""
    starts = 2 * samples.speed - samples.top
    speed = np.where(samples.acceleration * samples.speed > 0, starts, samples.top)
    speed = np.where(speed == 0, samples.speed * 1e-6, speed)  # it keeps the direction in which it sets off
    columns = (positions(samples), speed, samples.acceleration, samples.peak_force)
    chosen = {0, len(speed) - 1}
    for part in np.array_split(np.arange(len(speed)), min(_COLUMNS, len(speed))):
        for column in columns:
            values = column[part[0] : part[-1] + 1]
            chosen |= {part[0] + values.argmin(), part[0] + values.argmax()}
    kept = sorted(chosen)
    return np.column_stack([column[kept] for column in (samples.clock, *columns)])


def runs(samples: Samples) -> Floats:
    """The lengths that the axis travels without turning round, shortest first."""
    ways = (samples.speed * samples.time)[samples.speed != 0]
    starts = np.flatnonzero(np.diff(np.sign(ways), prepend=0))
    return np.sort(np.abs(np.add.reduceat(ways, starts)))


def longest_stop(samples: Samples) -> float:
    """The longest distance over which the axis slows down without a break."""
    braking = samples.acceleration * samples.speed < 0
    starts = np.flatnonzero(np.diff(braking, prepend=~braking[:1]))
    return float(np.add.reduceat(np.abs(samples.speed) * samples.time * braking, starts).max())


def signs_agree(samples: Samples) -> bool:
    """Whether the forces are signed as the speeds are: they then rise with the acceleration.

    Forces of one sign may also be magnitudes. A true cycle does not give out work.
    """
    _, time, speed, _, rate, force, *_ = samples
    power = force * speed * time
    if speed.min() * speed.max() >= 0 or np.sum(force * rate * time) <= 0:
        return False
    return bool(force.min() * force.max() < 0 or power.sum() >= -0.01 * np.abs(power).sum())


def torque_signs_agree(samples: Samples) -> bool:
    """Whether a motor's torques are signed as its speeds are. Over a cycle, a motor puts work in."""
    _, time, speed, _, rate, torque, *_ = samples
    power = torque * speed * time
    if speed.min() * speed.max() < 0:
        return bool(power.sum() > 0)
    # The speeds may be magnitudes. If they are not, the torque follows the acceleration.
    following = np.sum(torque * rate * time)
    return bool(following > 0.3 * np.sqrt(np.sum(torque**2 * time * (rate != 0)) * np.sum(rate**2 * time)))
