"""Torque over speed, and the bands in which a motor's curves lie where its sheet has none."""

import math
from bisect import bisect_right
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

Curve = tuple[tuple[float, float], ...]  # rpm and N·m: straight between its points, level beyond its ends

_TEETH = 50  # of the rotor of a stepper with 200 steps
_FASTEST_STEPPER = 6000.0  # rpm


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
    """The point with the least torque between two speeds; of equals, the fastest."""
    found = fast, torque_at(curve, fast)
    for point in (*curve, (slow, torque_at(curve, slow))):
        if point[1] < found[1] and slow <= point[0] < fast:
            found = point
    return found


def merged(pick: Callable[[float, float], float], one: Band, other: Band) -> Band:
    """`pick` is `min` or `max`."""
    return Band(*(_merged(pick, *curves) for curves in zip(one, other, strict=True)))


def _merged(pick: Callable[[float, float], float], one: Curve, other: Curve) -> Curve:
    speeds = sorted({speed for speed, _ in (*one, *other)})
    gaps = [(speed, torque_at(one, speed) - torque_at(other, speed)) for speed in speeds]
    crossings = [a + (b - a) * u / (u - v) for (a, u), (b, v) in pairwise(gaps) if u * v < 0]
    return tuple((n, pick(torque_at(one, n), torque_at(other, n))) for n in sorted({*speeds, *crossings}))


def printed(curve: Curve) -> Band:
    """Beyond its last point the motor has anything from that torque to none."""
    last, torque = curve[-1]
    end = (
        last * (1 + 1e-9),
        torque,
    )  # a speed equal to the last one lies on the curve, also after conversion
    return Band((*curve, end, (last * (1 + 2e-9), 0)), (*curve, end, (last * 1.25, 0)), curve)


def servo_continuous(standstill: float, rated: tuple[float, float] | None, top: float) -> Band:
    """From the rated point, if it is known. The low end lies under Siemens' curves for the 1FK2 and 1FT2."""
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


def servo_peak(most: float, rated_speed: float | None, top: float, kept: float = 1) -> Band:
    """Level until the supply voltage runs out. `kept` is the rated torque over that at standstill."""
    rated = rated_speed or top / 2
    low = ((0, most), (0.6 * rated, most), (rated, 0.65 * kept * most))
    usual = ((0, most), (0.9 * rated, most), (top, (0.35 if top > 1.1 * rated else 0.8) * most))
    return Band((*low, (top, 0.1 * kept * most)) if top > rated else low, usual, ((0, most),))


def stepper_corner(holding: float, current: float, inductance: float, voltage: float) -> float:
    """The speed up to which the supply can drive the full current through a winding. Inductance is in mH.

    >>> round(stepper_corner(3, 4.2, 3.8, 36))
    364
    """
    reactive, induced = _TEETH * inductance / 1000 * current, holding / (math.sqrt(2) * current)
    return voltage / math.hypot(reactive, induced) * 30 / math.pi


def stepper_pull_out(holding: float, corner: float | None) -> Band:
    """Level up to the corner speed, then of about constant power. Without one, larger motors fall off sooner."""
    speeds = (
        (0.7 * corner, corner, 2 * corner)
        if corner
        else (250 / math.sqrt(holding), 700 / math.sqrt(holding), 2500 / math.sqrt(holding))
    )
    return Band(
        _falling(0.55 * holding, speeds[0], 0.03 * holding),
        _falling(0.75 * holding, speeds[1], 0),
        _falling(holding, speeds[2], 0),
    )


def _falling(level: float, corner: float, losses: float) -> Curve:
    points, speed = [(0.0, level), (corner, level)], corner
    while speed < _FASTEST_STEPPER:
        speed *= 1.2
        points.append((speed, max((level + losses) * corner / speed - losses, 0)))
    return tuple(points)


def _scaled(shares: Curve, speed: float, torque: float) -> Curve:
    return tuple((x * speed, y * torque) for x, y in shares)


def short_time_factor(time: float, time_constant: float) -> float:
    """How many times its continuous torque warms a cold winding to its limit within `time`.

    >>> round(short_time_factor(3, 25), 1)
    3.0
    """
    return 1 / math.sqrt(-math.expm1(-time / time_constant))
