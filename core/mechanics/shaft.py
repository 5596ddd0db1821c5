"""The screw as a steel shaft: critical speed, buckling and inertia."""

import math
from typing import Literal

from ballscrew.mechanics.motion import GRAVITY

Ends = Literal["fixed-fixed", "fixed-floating", "floating-floating", "fixed-free"]

STEEL_DENSITY = 7850e-9  # kg/mm³
STEEL_MODULUS = 210_000  # N/mm²
STEEL_EXPANSION = 11.5e-6  # 1/K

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
SAG_FACTORS: dict[Ends, float] = {
    "fixed-fixed": 1 / 384,
    "fixed-floating": 1 / 185,
    "floating-floating": 5 / 384,
    "fixed-free": 1 / 8,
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
    """The core diameter d0 - 1.03 · D_w. It agrees to 0.1 mm with the six that Rexroth prints.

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


def section(diameter: float) -> float:
    """The area of a circle in mm²."""
    return math.pi / 4 * diameter**2


def core_stress(force: float, torque: float, core_diameter: float) -> float:
    """Thrust and torsion together, after von Mises: √(σ² + 3·τ²), in N/mm².

    >>> round(core_stress(10_000, 0, 20), 1), round(core_stress(0, 100, 20), 1)
    (31.8, 110.3)
    """
    shear = 16_000 * torque / (math.pi * core_diameter**3)
    return math.sqrt((force / section(core_diameter)) ** 2 + 3 * shear**2)


def sag(ends: Ends, diameter: float, core_diameter: float, span: float, tension: float = 0.0) -> float:
    """The sag in mm of a level screw under its own weight: k · w · l⁴ / (E · I). Tension straightens it.

    The thread adds to the weight and not to the stiffness.

    >>> round(sag("fixed-fixed", 32, 27.9, 4000), 1)
    5.8
    """
    weight = STEEL_DENSITY * GRAVITY * section((diameter + core_diameter) / 2)
    slack = SAG_FACTORS[ends] * weight * span**4 / (STEEL_MODULUS * math.pi / 64 * core_diameter**4)
    return slack / (1 + tension / euler_load(BUCKLING_FACTORS[ends], core_diameter, span))


def axial_rigidity(nut: float, metre_of_screw: float, bearing: float, length: float, ends: float) -> float:
    """The rigidity in N/µm with the nut where it is softest: at the far end, or midway between two fixed `ends`.

    >>> round(axial_rigidity(400, 200, 800, 1000, 1)), round(axial_rigidity(400, 200, 800, 1000, 2))
    (114, 229)
    """
    return 1 / (1 / nut + length / 1000 / (ends**2 * metre_of_screw) + 1 / (ends * bearing))


def thermal_force(growth: float, length: float, metre_of_screw: float, bearing: float = math.inf) -> float:
    """The force in N of a screw that would grow by this many mm, between two bearings that give way.

    >>> round(thermal_force(0.023, 1000, 143.5, 140))
    1082
    """
    return 1000 * growth / (length / 1000 / metre_of_screw + 2 / bearing)
