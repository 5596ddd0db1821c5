"""Fatigue life of nuts and bearings, after ISO 3408-5."""

import math
from collections.abc import Iterable

LIFT_OFF_FACTOR = 2.83  # times the preload: the force that frees the idle balls
RELIABILITY_FACTORS = {90: 1.0, 95: 0.62, 96: 0.53, 97: 0.44, 98: 0.33, 99: 0.21}  # of the life, by per cent


def nominal_life(rating: float, mean_load: float) -> float:
    """Revolutions that 90 % of screws survive: (C / F_m)³ · 10⁶, both forces in N.

    >>> round(nominal_life(19_700, 1_477) / 1e6)
    2373
    """
    return (rating / mean_load) ** 3 * 1e6


def required_rating(mean_load: float, revolutions: float) -> float:
    """The dynamic rating that reaches this life: F_m · ∛(L / 10⁶).

    >>> round(required_rating(1_477, 1_656e6))
    17474
    """
    return mean_load * math.cbrt(revolutions / 1e6)


def hours(revolutions: float, mean_speed: float) -> float:
    """L / (60 · n_m).

    >>> round(hours(2_373e6, 1_380))
    28659
    """
    return revolutions / (60 * mean_speed)


def fitted_dynamic_rating(diameter: float, ball_diameter: float, turns: float) -> float:
    """C ≈ 223 · d0^0.46 · D_w^1.35 · i^0.93 N per million revolutions, a fit to Rexroth's nuts within 3 %.

    >>> round(fitted_dynamic_rating(32, 3.969, 3), -3)
    20000.0
    """
    return 223 * math.pow(diameter, 0.46) * math.pow(ball_diameter, 1.35) * math.pow(turns, 0.93)


def fitted_static_rating(diameter: float, ball_diameter: float, turns: float) -> float:
    """C0 ≈ 28.5 · π · d0 · D_w · i N, a fit to Rexroth's nuts.

    >>> round(fitted_static_rating(20, 3, 4), -2)
    21500.0
    """
    return 28.5 * math.pi * diameter * ball_diameter * turns


def effective_load(force: float, preload: float) -> float:
    """The force on the loaded balls of a preloaded nut: F_pr · (1 + F / (2.83 · F_pr))^1.5 until lift-off.

    >>> [round(effective_load(force, 5_600)) for force in (0, 2_000, 18_000)]
    [5600, 6693, 18000]
    """
    lift_off = LIFT_OFF_FACTOR * preload
    return force if force >= lift_off else preload * math.pow(1 + force / lift_off, 1.5)


def preloaded_mean_load(loads: Iterable[tuple[float, float]], preload: float) -> float:
    """The cubic mean of the effective loads, from each force with its share of the travel.

    >>> round(preloaded_mean_load([(1_100, 1)], 715))
    1371
    """
    return math.cbrt(sum([effective_load(abs(force), preload) ** 3 * share for force, share in loads]))
