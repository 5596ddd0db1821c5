"""What a recorder does to a signal: it rounds the clock, repeats values, and misses what lies between samples."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ballscrew.mechanics.smoothing import Floats

_FEWEST_UPDATES = 6
_SLOWEST_UPDATE = 0.25  # s. Values that last longer are the steps of a table.
_WANTED_NOISE = 0.002  # of the top speed
_DIGITS_PER_SAMPLE = 8  # in the steepest ramp, so that the last digit looks like noise and not like steps
_WIDEST_THINNING = 0.005  # s
_RESOLVED_RAMP, _RESOLVED_SPEED = 0.95, 0.96  # three samples this near a peak miss it by about 2 % at most
_FINE_RAMP = 40  # samples, which resolve even a ramp whose acceleration has a sharp peak


def even_clock(stamps: Sequence[float] | Floats) -> Floats | None:
    """The times of an even clock, if these are its times rounded to a last digit.

    >>> even_clock([round(row * 0.00025, 3) for row in range(400)])[1:3].round(5)
    array([0.00025, 0.0005 ])
    """
    times = np.asarray(stamps)
    gaps, rows = np.diff(times), np.arange(len(times))
    digit = float(np.ptp(gaps)) if len(times) >= 20 and gaps.min() >= 0 else 0
    if not 1e-7 < digit < 0.011 or abs(math.log10(digit) - round(math.log10(digit))) > 0.01:
        return None
    if not 0.02 < np.mean(gaps > gaps.min() + digit / 2) < 0.98 or np.ptp(times) < 10 * digit:
        return None
    even: Floats = times[0] + np.polyfit(rows, times - times[0], 1)[0] * rows
    return even if np.ptp(times - even) <= 1.1 * digit else None


def updates(times: Floats, values: Floats, *, is_position: bool) -> tuple[Floats, Floats]:
    """One sample for each update of a signal that was recorded faster than it changes. Any other stays as it is."""
    changed = np.flatnonzero(np.diff(values)) + 1
    if not _FEWEST_UPDATES < len(changed) < len(values) - 1:
        return times, values
    steps, runs = values[changed] - values[changed - 1], np.diff(changed)
    digit = np.abs(steps).min()
    # Between two large changes in one direction, the signal cannot have stood still.
    sizes = np.minimum(np.abs(steps[:-1]), np.abs(steps[1:])) * (steps[:-1] * steps[1:] > 0)
    if np.count_nonzero(sizes) < _FEWEST_UPDATES // 2:
        return times, values
    is_quick = sizes >= 0.5 * np.quantile(sizes[sizes > 0], 0.95)
    shortest = np.quantile(runs[is_quick], 0.25)
    is_quick &= runs <= max(shortest + 1, 1.4 * shortest)
    samples, period = float(runs[is_quick].mean()), float(np.diff(times[changed])[is_quick].mean())
    only_rounded = is_position and sizes[is_quick].max() < 1.5 * digit
    if samples < 1.03 or period > _SLOWEST_UPDATE or only_rounded:
        return times, values
    if not is_position and sizes[is_quick].min() < 1.5 * digit and digit < np.ptp(values) / 100:
        # It is only rounded, and finely.
        stride = math.ceil(_DIGITS_PER_SAMPLE * samples * digit / np.abs(steps).max())
        return times[::stride], values[::stride]
    follows = runs <= max(math.ceil(samples), 1.4 * samples)
    instants = _evenly_spaced(times[changed], follows, period / samples, period if is_position else None)
    before = max(math.ceil((instants[0] - times[0]) / period - 1e-6), 1)
    after = max(math.floor((times[-1] - instants[-1]) / period + 1e-6), 0)
    knots = np.concatenate([instants[:1] - before * period, instants, instants[-1:] + (after + 1) * period])
    spans = np.zeros(len(steps)) if is_position else _step_durations(steps, np.diff(knots), digit)
    return _filled(knots, values[np.append(0, changed)], np.append(spans, 0), period)


def _step_durations(steps: Floats, gaps: Floats, digit: float) -> Floats:
    """How long each step took. A speed that climbs digit by digit has not stood still between the digits."""
    is_small = np.abs(steps) < 1.5 * digit
    goes_on = is_small[:-1] & is_small[1:] & (steps[:-1] * steps[1:] > 0)
    before, after = gaps[:-1], gaps[1:]
    neighbours = np.maximum(np.append(after[:-1] * goes_on, 0), np.append(0, before[:-1] * goes_on))
    spans: Floats = np.minimum(before, 2 * neighbours)
    return spans


def _evenly_spaced(
    instants: Floats, follows: NDArray[np.bool_], sample: float, period: float | None
) -> Floats:
    """The true times of the updates. Each shows up to one sample late, which a line through a series corrects."""
    series = np.append(0, np.cumsum(~follows))
    counts, starts = np.bincount(series), np.flatnonzero(np.append(True, ~follows))
    place = np.arange(len(instants)) - (starts + (counts - 1) / 2)[series]
    middle = (np.bincount(series, instants - instants[0]) / counts)[series] + instants[0]
    interval = np.bincount(series, place * (instants - middle)) / np.maximum(
        np.bincount(series, place**2), 1e-9
    )
    if period:
        interval[counts < 30] = period
    even = middle + interval[series] * place
    worst = np.maximum.reduceat(np.abs(even - instants), starts)
    return np.where((worst <= 0.9 * sample)[series], even, instants)


def _filled(knots: Floats, values: Floats, spans: Floats, period: float) -> tuple[Floats, Floats]:
    """Samples about one period apart. Each knot's value holds, and turns into the next over the last `span`."""
    gaps = np.diff(knots)
    counts = np.where(gaps > 0, np.maximum(np.rint(gaps / period), 1), 0).astype(np.intp)
    owner = np.repeat(np.arange(len(gaps)), counts)
    share = (np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]) / counts[owner]
    times = knots[owner] + share * gaps[owner]
    rising = np.append(True, times[1:] > np.maximum.accumulate(times)[:-1])
    done = np.maximum(1 - (1 - share) * gaps[owner] / np.maximum(spans[owner], 1e-12), 0)
    return times[rising], (values[owner] + done * np.diff(values, append=values[-1])[owner])[rising]


def thinned(times: Floats, positions: Floats) -> tuple[Floats, Floats]:
    """Every n-th position, where they lie so close that their last digit or their noise would swamp the speed."""
    gaps = np.diff(times)
    most = min(int(_WIDEST_THINNING / np.median(gaps) + 1e-6), len(times) // 100)
    if most < 2:
        return times, positions
    jitter = np.abs(np.diff(np.diff(positions) / gaps, 2))[positions[3:] != positions[:-3]]
    top = np.abs(np.diff(positions[::most]) / np.diff(times[::most])).max()
    if not len(jitter) or not top:
        return times, positions
    noise = np.quantile(jitter, 0.8) / 4  # a third difference of white noise has this quantile
    stride = min(max(math.ceil(noise / (_WANTED_NOISE * top)), 1), most)
    return times[::stride], positions[::stride]


def hides_a_peak(times: Floats, speeds: Floats, rates: Floats) -> bool:
    """Whether a ramp or a move is so short that its peak may lie between two samples.

    `rates` are the accelerations from each sample to the next.
    """
    steepest, fastest = np.abs(rates).max(), np.abs(speeds).max()
    if not steepest or not fastest:
        return False
    starts, counts, peaks, lasting = _peaks(np.where(np.abs(rates) > 0.02 * steepest, rates, 0))
    gains = np.abs(np.add.reduceat(rates * np.diff(times), starts))
    matters = (peaks >= 0.5 * steepest) | (gains >= 0.1 * fastest)
    if np.any(matters & (lasting < np.where(counts < _FINE_RAMP, _RESOLVED_RAMP, 0.5) * peaks)):
        return True
    _, _, peaks, lasting = _peaks(speeds)
    return bool(np.any((peaks >= 0.8 * fastest) & (lasting < _RESOLVED_SPEED * peaks)))


def _peaks(values: Floats) -> tuple[NDArray[np.intp], NDArray[np.intp], Floats, Floats]:
    """For each run of one sign: its start, its length, its peak, and the most that three samples in a row reach."""
    signs, sizes = np.sign(values), np.abs(values)
    starts = np.flatnonzero(np.diff(signs, prepend=np.nan))
    around = np.pad(values, 1)
    lasting = np.minimum(sizes, np.minimum(around[:-2] * signs, around[2:] * signs))
    counts = np.diff(starts, append=len(values))
    return starts, counts, np.maximum.reduceat(sizes, starts), np.maximum.reduceat(lasting, starts)


def has_lone_peak(loads: Floats) -> bool:
    """Whether the highest load shows in a single sample, so that its true peak is not known."""
    sizes = np.abs(loads)
    high = sizes >= 0.5 * sizes.max()
    return not np.any((high[:-1] & high[1:]) & (np.maximum(sizes[:-1], sizes[1:]) >= 0.9 * sizes.max()))
