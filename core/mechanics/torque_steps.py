"""A logged torque at the corners of the ramps, where it does not step in the same sample as the acceleration."""

import numpy as np

from ballscrew.mechanics.reduction import Samples
from ballscrew.mechanics.smoothing import Floats

_STEP = 0.15  # of the highest acceleration, from one sample to the next
_WIDEST_CORNER = 3  # samples
_LAG = 0.004  # s, by which a drive's filters may shift its torque against its speed
_TRACE = 0.02  # the share of a steeper ramp from which a sample counts as part of that ramp


def in_step(samples: Samples) -> Samples:
    """Each sample near a corner takes both its acceleration and its torque from the same side of that corner.

    Otherwise the torque that speeds up the rotor would count as a force on the nut. A torque beyond those of
    both sides is kept.
    """
    rate = samples.acceleration
    jumps = np.flatnonzero(np.abs(np.diff(rate)) > _STEP * np.abs(rate).max())
    if not (len(jumps) and samples.blur):
        return samples
    is_apart = np.diff(jumps) > 1
    first, last = jumps[np.append(True, is_apart)], jumps[np.append(is_apart, True)] + 1
    most = max(round(_LAG / float(np.median(samples.time))), 1)
    room = np.minimum((np.append(first, len(rate) - 1) - np.append(0, last)) // 2, most)
    before, after = first - room[:-1], last + room[1:]
    is_corner = last - first <= _WIDEST_CORNER + 1
    before, after = before[is_corner], after[is_corner]
    counts = after - before - 1
    start, end = np.repeat(before, counts), np.repeat(after, counts)
    places = start + 1 + np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    steep = np.where(np.abs(rate[start]) > np.abs(rate[end]), start, end)
    flat = start + end - steep
    is_steep = np.abs(rate[places] - rate[flat]) > _TRACE * np.abs(rate[steep] - rate[flat])
    side = np.where(is_steep, steep, flat)

    def aligned(loads: Floats) -> Floats:
        sides, found = (loads[start], loads[end]), loads.copy()
        found[places] += loads[side] - np.clip(loads[places], np.minimum(*sides), np.maximum(*sides))
        return found

    rates = rate.copy()
    rates[places] = rate[side]
    return samples._replace(
        acceleration=rates, force=aligned(samples.force), peak_force=aligned(samples.peak_force)
    )
