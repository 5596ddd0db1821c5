"""LinTech's formulas. Their constants are for inches, so each converts from and to mm and N."""

import math

from ballscrew.mechanics.shaft import critical_speed, euler_load
from ballscrew.mechanics.torque import force_torque
from ballscrew.plugins.products.lintech.sizes import INCH

POUND = 4.4482216152605  # N
G = 386 * INCH / 1000  # m/s², as the catalog rounds it
WHIRLING = 3_808_000 * INCH / 1e7
_STEEL = 4.48 / 16 * 0.45359237 / INCH**3  # kg/mm³, from 4.48 oz/in³


def rating_per_revolutions(rating: float, lead: float) -> float:
    """A rating per million inches as one per million revolutions: R · ∛(1 in / P).

    >>> round(rating_per_revolutions(1000, 25.4 / 8))
    2000
    """
    return rating * math.cbrt(INCH / lead)


def rating_per_inches(rating: float, lead: float) -> float:
    """A rating per million revolutions as one per million inches: C · ∛(P / 1 in).

    >>> round(rating_per_inches(2000, 25.4 / 8))
    1000
    """
    return rating * math.cbrt(lead / INCH)


def maximum_speed(factor: float, diameter: float, root: float, span: float) -> float:
    """MS = S_F · 3,808,000 · d_F / D² rpm in inches, with d_F the mean of screw and root diameter.

    >>> round(maximum_speed(1.47, 19.05, 15.95, 1016), -1)
    2410.0
    """
    return critical_speed(factor * WHIRLING, (diameter + root) / 2, span)


def compression_load(factor: float, root: float, span: float) -> float:
    """MC = C_F · 11,240,000 · d⁴ / X² lbf in inches, which is 80 % of Euler's load.

    >>> round(compression_load(1, 25.4, 2540) / POUND)
    1124
    """
    return euler_load(factor * 11_240_000 * POUND / INCH**2 / 1e4, root, span)


def screw_inertia(diameter: float, length: float) -> float:
    """J_LS = π · ρ · L · R⁴ / 2, in kg·m².

    >>> round(screw_inertia(20, 1000) * 1e6)
    122
    """
    return math.pi * _STEEL * length * (diameter / 2) ** 4 / 2 * 1e-6


def created_thrust(torque: float, lead: float, efficiency: float) -> float:
    """C_T = 2π · e · T / d. The catalog's 250 oz·in on a lead of 0.200 in:

    >>> round(created_thrust(250 / 16 * POUND * 0.0254, 5.08, 0.9) / POUND)
    442
    """
    return torque / force_torque(1, lead, efficiency)
