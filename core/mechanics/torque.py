"""Forces and masses as the screw sees them."""

import math


def force_torque(force: float, lead: float, efficiency: float = 1.0) -> float:
    """The torque that pushes with this force: F · P / (2000 · π · η).

    >>> round(force_torque(17_000, 40, 0.9), 1)
    120.3
    """
    return force * lead / (2000 * math.pi * efficiency)


def mass_inertia(mass: float, lead: float) -> float:
    """A travelling mass as a moment of inertia at the screw: m · (P / 2π)².

    >>> round(mass_inertia(60, 20) * 1e6, 2)
    607.93
    """
    return mass * (lead / (2000 * math.pi)) ** 2


def angular_acceleration(acceleration: float, lead: float) -> float:
    """The angular acceleration of the screw in rad/s².

    >>> round(angular_acceleration(6.667, 40))
    1047
    """
    return acceleration * 2000 * math.pi / lead
