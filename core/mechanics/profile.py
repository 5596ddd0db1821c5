"""The speed over time of one move from rest to rest: a trapezoid, or an S-curve where the jerk is limited."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

_SLICES = 8  # of each change of the acceleration; the means of force and torque then hold to 0.3 %
_NOISE = 1e-9


class UnreachableError(ValueError):
    """No move meets `key`. The message has the figure that would work."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


class Piece(NamedTuple):
    time: float
    start_speed: float
    end_speed: float
    acceleration: float


class Profile(NamedTuple):
    distance: float  # mm
    speed: float  # the highest that it reaches
    acceleration: float | None  # the limits that it was planned with. None: it has no ramps.
    deceleration: float | None
    jerk: float | None

    @property
    def braking_distance(self) -> float:
        return self.speed * ramp_time(self.speed, self.deceleration, self.jerk) / 2 * 1000

    def pieces(self) -> list[Piece]:
        """The move in pieces that each have one acceleration. A peak that is only touched is a piece without time."""
        up, down = (_ramp(self.speed, limit, self.jerk) for limit in (self.acceleration, self.deceleration))
        whole = self.distance / 1000 / self.speed
        steady = whole - math.fsum(piece.time for piece in up + down) / 2
        cruise = [Piece(steady, self.speed, self.speed, 0.0)] if steady > _NOISE * whole else []
        return up + cruise + [Piece(time, end, start, -rate) for time, start, end, rate in reversed(down)]


def ramp_time(speed: float, acceleration: float | None, jerk: float | None = None) -> float:
    """v / a + a / j, or 2·√(v / j) where the ramp ends before it reaches the acceleration.

    >>> ramp_time(0.5, 5), ramp_time(0.5, 5, 100), ramp_time(0.25, 10, 100)
    (0.1, 0.15000000000000002, 0.1)
    """
    if acceleration is None:
        return 0.0
    if jerk is None:
        return speed / acceleration
    peak = min(acceleration, math.sqrt(speed * jerk))
    return speed / peak + peak / jerk


def plan(
    distance: float,
    *,
    speed: float | None = None,
    time: float | None = None,
    acceleration: float | None = None,
    ramp: float | None = None,
    deceleration: float | None = None,
    jerk: float | None = None,
) -> Profile:
    """A move by its `speed` or its `time`, with an `acceleration` or the time of its `ramp`.

    >>> plan(600, time=3)[1:3]  # a time alone is split in thirds
    (0.3, 0.3)
    """
    if time is not None and acceleration is None:
        ramp = ramp or time / 3
        speed = _speed_with_ramp(distance / 1000, time, ramp, deceleration, jerk)
    if acceleration is None and ramp is not None and speed is not None:
        acceleration = _acceleration_for(speed, ramp, jerk, distance / 1000 if time else None)
    if acceleration is None:
        if deceleration or jerk:
            key = "deceleration" if deceleration else "jerk"
            raise UnreachableError(key, "needs an acceleration or a ramp_time. Add one.")
        assert speed is not None
        return Profile(distance, speed, None, None, None)
    braking = deceleration or acceleration

    def ramps(top: float) -> float:
        return (ramp_time(top, acceleration, jerk) + ramp_time(top, braking, jerk)) / 2

    length = distance / 1000
    fastest = math.sqrt(2 * length * acceleration * braking / (acceleration + braking))
    if jerk is not None:
        fastest = _solve(lambda top: top * ramps(top) - length, fastest)
    if speed is None:
        assert time is not None
        if time < 2 * ramps(fastest) * (1 - _NOISE):
            raise UnreachableError("time", _too_short(time, 2 * ramps(fastest), "with these ramps"))
        speed = _solve(lambda top: time - length / top - ramps(top), fastest)
    return Profile(distance, min(speed, fastest), acceleration, braking, jerk)


def _speed_with_ramp(
    length: float, time: float, ramp: float, deceleration: float | None, jerk: float | None
) -> float:
    def ramps(top: float) -> float:
        return (ramp + (ramp_time(top, deceleration, jerk) if deceleration else ramp)) / 2

    fastest = _solve(lambda top: top * ramps(top) - length, 2 * length / ramp)
    if time < 2 * ramps(fastest) * (1 - _NOISE):
        raise UnreachableError("time", _too_short(time, 2 * ramps(fastest), f"with a ramp of {ramp:.4g} s"))
    return _solve(lambda top: time - length / top - ramps(top), fastest)


def _acceleration_for(speed: float, ramp: float, jerk: float | None, timed: float | None) -> float:
    if jerk is None:
        return speed / ramp
    spare = ramp**2 - 4 * speed / jerk
    if spare < -_NOISE * ramp**2:
        way = "a longer time" if timed else f"a ramp_time of {_rounded_up(2 * math.sqrt(speed / jerk)):g} s"
        raise UnreachableError(
            "jerk",
            f"{jerk:g} m/s^3 cannot reach {speed:.4g} m/s in a ramp of {ramp:.4g} s. "
            f"Give {_rounded_up(4 * speed / ramp**2):g} m/s^3 or more, or {way}.",
        )
    return jerk * (ramp - math.sqrt(max(spare, 0))) / 2


def _too_short(time: float, least: float, why: str) -> str:
    return f"{time:g} s is too short: {why} the move takes {_rounded_up(least):g} s or more."


def _rounded_up(number: float) -> float:
    """The number rounded up to four digits, so that the figure in a message works when it is typed."""
    step: float = 10.0 ** (math.floor(math.log10(number)) - 3)
    return math.ceil(number / step - 1e-7) * step


def _solve(rising: Callable[[float], float], high: float) -> float:
    """The point at which a rising function crosses zero, or else `high`."""
    low = 0.0
    while high - low > 1e-14 * high:
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return high


def _ramp(speed: float, acceleration: float | None, jerk: float | None) -> list[Piece]:
    if acceleration is None:
        return []
    if jerk is None:
        return [Piece(speed / acceleration, 0.0, speed, acceleration)]
    peak = min(acceleration, math.sqrt(speed * jerk))
    step = peak / jerk / _SLICES
    speeds = [jerk * (step * index) ** 2 / 2 for index in range(_SLICES + 1)]
    rising = [Piece(step, start, end, (end - start) / step) for start, end in pairwise(speeds)]
    level = Piece(max(speed / peak - peak / jerk, 0), speeds[-1], speed - speeds[-1], peak)
    falling = [Piece(time, speed - end, speed - start, rate) for time, start, end, rate in reversed(rising)]
    return [*rising, level, *falling]
