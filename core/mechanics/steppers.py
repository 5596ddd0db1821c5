"""The band in which a stepper's pull-out curve lies, from its holding torque and what is known of its winding."""

import math
from typing import NamedTuple

from ballscrew.mechanics.curves import Band, Curve

_TEETH = 50  # of the rotor of a stepper with 200 steps
_SPEEDS = tuple(5 * 1.2**step for step in range(47))  # rpm. Bands with the same speeds nest exactly.


class Span(NamedTuple):
    low: float
    usual: float
    high: float

    def holds(self, number: float) -> bool:
        return self.low <= number <= self.high


SUPPLY_VOLTAGE = Span(12, 36, 100)
# 50 · L · I² / M is the same for every winding of one motor, and differs little between motors.
_WINDING_NUMBER = Span(0.35, 1, 2.5)


def usual_current(holding: float) -> Span:
    """The phase currents in A for which steppers of this holding torque are wound."""
    return Span(*(factor * math.sqrt(holding) for factor in (0.6, 2.2, 8)))


def usual_inductance(holding: float, current: float) -> Span:
    """The inductances in mH that suit this holding torque and phase current.

    >>> [round(end, 1) for end in usual_inductance(1.9, 2.8)]
    [1.7, 4.8, 12.1]
    """
    return Span(*(1000 * number * holding / (_TEETH * current**2) for number in _WINDING_NUMBER))


def corner_speed(holding: float, current: float, inductance: float, voltage: float) -> float:
    """The speed up to which the supply can drive the full current through a winding. Inductance is in mH.

    >>> round(corner_speed(3, 4.2, 3.8, 36))
    364
    """
    reactive, induced = _TEETH * inductance / 1000 * current, holding / (math.sqrt(2) * current)
    return voltage / math.hypot(reactive, induced) * 30 / math.pi


def pull_out(holding: float, current: float | None, inductance: float | None, voltage: float | None) -> Band:
    """The torque is level up to a corner speed, and then falls at about constant power.

    A missing figure takes its whole usual span, so each figure within that span can only narrow the band. The
    inductance tells nothing without the current.
    """
    corners = []
    for end in range(3):
        amperes = current or usual_current(holding)[end]
        millihenries = (current and inductance) or usual_inductance(holding, amperes)[2 - end]
        corners.append(corner_speed(holding, amperes, millihenries, voltage or SUPPLY_VOLTAGE[end]))
    # The winding's resistance takes a larger share of a low voltage. The figures are fitted to Festo's curves.
    reached = min(max(0.35 + (voltage or SUPPLY_VOLTAGE.low) / 160, 0.5), 0.65)
    return Band(
        _falling(0.55 * holding, reached * corners[0], 0.06 * holding),
        _falling(0.75 * holding, corners[1], 0),
        _falling(holding, 2 * corners[2], 0),
    )


def _falling(level: float, corner: float, losses: float) -> Curve:
    points = [(0.0, level), (corner, level)]
    for speed in _SPEEDS:
        if speed > corner and points[-1][1]:
            points.append((speed, max((level + losses) * corner / speed - losses, 0)))
    return tuple(points)


def safe_speed(holding: float) -> float:
    """The speed in rpm that the maker of any stepper of this holding torque permits. Festo's seven permit more."""
    return min(1000 / math.sqrt(holding), 1000)
