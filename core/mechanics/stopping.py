"""How far an axis runs on after a power cut."""

import math
from collections.abc import Callable

Rate = Callable[[float], float]  # the acceleration along the motion in m/s², at a speed in m/s

_STEPS = 24  # where the acceleration depends on the speed
_NUDGE = 1e-6  # m/s


def stop_distance(speed: float, delay: float, coasting: Rate, braking: Rate) -> float:
    """The distance to rest in mm, if the load coasts until the brake holds. It is infinite for too weak a brake.

    >>> round(stop_distance(0.5, 0.05, lambda v: 2, lambda v: -5), 1)
    63.5
    """
    if braking(0) >= 0:
        return math.inf
    steps, way = 1 if coasting(0) == coasting(1) else _STEPS, 0.0
    time = delay / steps
    for _ in range(steps):
        rate = coasting(speed)
        # Viscous friction lets the rate decay within the step. Allowing for that keeps a stiff damper stable.
        decay = (rate - coasting(speed + _NUDGE)) / _NUDGE * time
        reached = speed + rate * time * (-math.expm1(-decay) / decay if decay > 0 else 1)
        if reached <= 0:
            return 1000 * (way + _to_rest(speed, coasting, steps))
        way, speed = way + (speed + reached) / 2 * time, reached
    return 1000 * (way + _to_rest(speed, braking, steps))


def _to_rest(speed: float, rate: Rate, steps: int) -> float:
    """∫ v / |a| dv, in m."""
    middles = [speed * (step + 0.5) / steps for step in range(steps)] if speed else []
    return sum(middle / -rate(middle) for middle in middles) * speed / steps
