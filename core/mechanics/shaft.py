"""The screw as a steel shaft: critical speed, buckling and inertia."""

import math
from typing import Literal

Ends = Literal["fixed-fixed", "fixed-floating", "floating-floating", "fixed-free"]

STEEL_DENSITY = 7850e-9  # kg/mm³

# Beam theory for steel gives these to about 2 %.
SPEED_FACTORS: dict[Ends, float] = {
    "fixed-fixed": 27.4,
    "fixed-floating": 18.9,
    "floating-floating": 12.1,
    "fixed-free": 4.3,
}
BUCKLING_FACTORS: dict[Ends, float] = {
    "fixed-fixed": 40.6,
    "fixed-floating": 20.4,
    "floating-floating": 10.2,
    "fixed-free": 2.6,
}


def critical_speed(factor: float, core_diameter: float, span: float) -> float:
    """The first bending resonance in rpm: f_n · d2 / l² · 10⁷.

    >>> round(critical_speed(18.9, 17.5, 1100))
    2733
    """
    return factor * core_diameter / span**2 * 1e7


def euler_load(factor: float, core_diameter: float, span: float) -> float:
    """The load that buckles the screw, without any safety: f_F · d2⁴ / l² · 10⁴ N.

    >>> round(euler_load(40.6, 33.8, 3063), -1)
    56480.0
    """
    return factor * core_diameter**4 / span**2 * 1e4


def core_diameter(diameter: float, ball_diameter: float) -> float:
    """d0 - 1.03 · D_w, to 0.1 mm. It meets the six core diameters that Rexroth prints to 0.1 mm.

    >>> core_diameter(32, 3.969)
    27.9
    """
    return round(diameter - 1.03 * ball_diameter, 1)


def shaft_mass(diameter: float, length: float) -> float:
    """
    >>> round(shaft_mass(20, 1000), 2)
    2.47
    """
    return STEEL_DENSITY * math.pi / 4 * diameter**2 * length


def shaft_inertia(diameter: float, length: float) -> float:
    """m · d² / 8, in kg·m².

    >>> round(shaft_inertia(20, 1200) * 1e6)
    148
    """
    return shaft_mass(diameter, length) * diameter**2 / 8 * 1e-6
