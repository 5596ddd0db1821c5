"""Torque over speed, and the bands in which a motor's curves lie where its datasheet has none."""

import math
from bisect import bisect_right
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

Curve = tuple[tuple[float, float], ...]  # rpm and N·m: straight between its points, level beyond its ends


class Band(NamedTuple):
    low: Curve
    usual: Curve
    high: Curve


def torque_at(curve: Curve, speed: float) -> float:
    """
    >>> [torque_at(((0, 4), (600, 2)), speed) for speed in (0, 150, 900)]
    [4.0, 3.5, 2]
    """
    place = bisect_right(curve, (speed, math.inf))
    if place in (0, len(curve)):
        return curve[-1 if place else 0][1]
    (slow, before), (fast, after) = curve[place - 1], curve[place]
    return before + (after - before) * (speed - slow) / (fast - slow)


def weakest(curve: Curve, slow: float, fast: float) -> tuple[float, float]:
    """The point with the least torque between two speeds. Of equal points, the fastest is taken."""
    found = fast, torque_at(curve, fast)
    for point in (*curve, (slow, torque_at(curve, slow))):
        if point[1] < found[1] and slow <= point[0] < fast:
            found = point
    return found


def merged(pick: Callable[[float, float], float], one: Band, other: Band) -> Band:
    """The lower or the higher of two bands at each speed: `pick` is `min` or `max`."""
    return Band(*(_merged(pick, *curves) for curves in zip(one, other, strict=True)))


def _merged(pick: Callable[[float, float], float], one: Curve, other: Curve) -> Curve:
    speeds = sorted({speed for speed, _ in (*one, *other)})
    gaps = [(speed, torque_at(one, speed) - torque_at(other, speed)) for speed in speeds]
    crossings = [a + (b - a) * u / (u - v) for (a, u), (b, v) in pairwise(gaps) if u * v < 0]
    return tuple((n, pick(torque_at(one, n), torque_at(other, n))) for n in sorted({*speeds, *crossings}))


def up_to(curve: Curve, top: float) -> Curve:
    """The part of a curve up to this speed.

    >>> up_to(((0, 4), (600, 2)), 150)
    ((0, 4), (150, 3.5))
    """
    if curve[-1][0] <= top:
        return curve
    return *(point for point in curve if point[0] < top), (top, round(torque_at(curve, top), 6))


def ending_at(curve: Curve, speed: float) -> Curve:
    """The curve with no torque above this speed. A speed equal to it lies on the curve, also after conversion."""
    torque = torque_at(curve, speed)
    before = (point for point in curve if point[0] < speed)
    return *before, (speed, torque), (speed * (1 + 1e-9), torque), (speed * (1 + 2e-9), 0)


def printed(curve: Curve) -> Band:
    """The band of a printed curve. Beyond its last point, the torque is anything from that point's to none."""
    low = ending_at(curve, curve[-1][0])
    return Band(low, (*low[:-1], (curve[-1][0] * 1.25, 0)), curve)


def servo_continuous(standstill: float, rated: tuple[float, float] | None, top: float) -> Band:
    """The band of a servo's continuous torque. Its low end lies under Siemens' curves for the 1FK2 and 1FT2."""
    if rated is None:
        low = ((0, 0.97), (0.2, 0.84), (0.4, 0.63), (0.55, 0.38), (0.66, 0))
        usual = ((0, 1), (0.2, 0.98), (0.5, 0.85), (1, 0.3))
        return Band(_scaled(low, top, standstill), _scaled(usual, top, standstill), ((0, standstill),))
    speed, torque = rated
    # A motor that has lost much of its torque at the rated speed loses the rest soon after.
    spent = speed + max(0.7 * (top - speed) * (torque / standstill) ** 2, 1e-6 * speed)
    return Band(
        ((0, 0.97 * standstill), (speed * (1 + 1e-9), 0.97 * torque), (spent, 0)),
        ((0, standstill), (speed, torque), (max(top, spent), 0.35 * torque)),
        ((0, standstill), (0.7 * speed, standstill), (speed, torque)),
    )


def servo_peak(most: float, rated_speed: float | None, top: float, rated_torque: float | None) -> Band:
    """The band of a servo's peak torque. It is level until the voltage limits it, which may be below rated speed."""
    rated = rated_speed or top / 2
    at_rated = min(0.65 * most, 2.2 * (rated_torque or most))
    low = ((0, most), (0.6 * rated, most), (rated, at_rated))
    usual = ((0, most), (0.9 * rated, most), (top, (0.35 if top > 1.1 * rated else 0.8) * most))
    return Band((*low, (top, 0.15 * at_rated)) if top > rated else low, usual, ((0, most),))


def at_other_supply(band: Band, voltage_ratio: float, current_ratio: float) -> Band:
    """The band at another supply. Its speeds follow the voltage, and its highest torque follows the current.

    The powers of the voltage hold Festo's seven curves at 24 V, when they start from those at 48 V.
    """
    factors = sorted(voltage_ratio**power for power in (2, 1.35, 1))
    factors[0] = min(factors[0], 1)  # a higher voltage is not sure to help
    low, usual, high = (_scaled(curve, factor, 1) for curve, factor in zip(band, factors, strict=True))
    if current_ratio >= 1:
        return Band(low, usual, high)
    cap = ((0.0, current_ratio * low[0][1]),)
    return Band(_merged(min, low, cap), _merged(min, usual, cap), high)


def _scaled(shares: Curve, speed: float, torque: float) -> Curve:
    return tuple((x * speed, y * torque) for x, y in shares)


def short_time_factor(time: float, time_constant: float) -> float:
    """The multiple of the continuous torque that warms a cold winding to its limit within `time`.

    >>> round(short_time_factor(3, 25), 1)
    3.0
    """
    return 1 / math.sqrt(-math.expm1(-time / time_constant))
