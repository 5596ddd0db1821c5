"""A.Mannesmann's formulas, in N, mm and rpm."""

import math


def permissible_speed(bearing_factor: float, diameter: float, core: float, span: float) -> float:
    """20 % below the critical speed: k_L · (d0 + d_k) / L_n² · 10⁷.

    >>> round(permissible_speed(7.56, 50, 41.5, 1900))
    1916
    """
    return bearing_factor * (diameter + core) / span**2 * 1e7


def efficiency(diameter: float, lead: float, friction_angle: float) -> float:
    """The efficiency from torque to force: tan φ / tan(φ + ρ), with ρ in degrees.

    >>> round(efficiency(50, 20, 0.2), 4)
    0.9729
    """
    slope = lead / (math.pi * diameter)
    return slope / math.tan(math.atan(slope) + math.radians(friction_angle))


def back_efficiency(diameter: float, lead: float, forward: float) -> float:
    """The efficiency from force to torque: tan(φ - ρ) / tan φ. ρ follows from the forward efficiency.

    >>> round(back_efficiency(50, 20, 0.9729), 3)
    0.972
    """
    slope = lead / (math.pi * diameter)
    return max(math.tan(2 * math.atan(slope) - math.atan(slope / forward)) / slope, 0)


def axial_rigidity(nut: float, metre_of_screw: float, length: float, ends_factor: float) -> float:
    """Nut and screw in series, in N/µm: 1 / R = 1 / R_nu + L_s / (R_s · k), with L_s in metres.

    >>> round(axial_rigidity(1_500, 360, 2_000, 4))
    486
    """
    return 1 / (1 / nut + length / 1000 / (metre_of_screw * ends_factor))
