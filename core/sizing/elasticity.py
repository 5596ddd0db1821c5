"""How far the parts of a drive give way, and the force that this leaves in a screw that is held at both ends."""

import math

from ballscrew.mechanics import shaft
from ballscrew.sizing.transmission import key_for
from ballscrew.sizing.unit import Screw, Unit
from ballscrew.values import Value, derive, estimate, exact

_NUT = estimate(1.8, 0.7, 3.6, "1", "R_nu / √C0 of single nuts under light load, up to preloaded double nuts")
_BEARING = estimate(
    12, 4, 36, "1", "N/µm for each mm of the screw, from light support units to thrust bearings"
)
_TRANSMISSION = estimate(
    0.5, 0.04, 10, "1", "N·m/rad for each mm³ of d0³, from jaw couplings and belts to rigid couplings"
)
_EXPANSION = exact(shaft.STEEL_EXPANSION, "1/K", "derived", "steel")
_NO_FORCE = 1e-3  # N: a life needs some load


def _diameter(screw: Screw) -> Value:
    return exact(screw.diameter, "mm", "derived", "the screw's diameter")


def nut_rigidity(screw: Screw) -> Value:
    return screw.nut_rigidity or derive(
        "k · √C0", "N/um", lambda k, c0: k * math.sqrt(c0), k=_NUT, C0=screw.static_rating
    ).settled("nut_rigidity")


def screw_rigidity(screw: Screw) -> Value:
    """The axial rigidity of one metre."""
    return screw.screw_rigidity or derive(
        "E · π / 4 · ((d0 + d2) / 2)², for one metre",
        "N/um",
        lambda d0, core: shaft.STEEL_MODULUS * shaft.section((d0 + core) / 2) / 1e6,
        d0=_diameter(screw),
        d2=screw.core_diameter,
    )


def bearing_rigidity(screw: Screw) -> Value:
    return screw.bearing_rigidity or derive(
        "k · d0", "N/um", lambda k, d0: k * d0, k=_BEARING, d0=_diameter(screw)
    ).settled("bearing_rigidity")


def transmission_rigidity(unit: Unit, screw: Screw) -> Value:
    """The rigidity against twist, at the screw. Something joins every screw to its motor, so it is never left out."""
    return unit.transmission.torsional_rigidity or derive(
        "k · d0³", "N*m/rad", lambda k, d0: k * d0**3, k=_TRANSMISSION, d0=_diameter(screw)
    ).settled(key_for("torsional_rigidity", unit.options))


def thermal_growth(length: Value, rise: Value) -> Value:
    return derive("L · α · ΔT", "mm", lambda *factors: math.prod(factors), L=length, α=_EXPANSION, ΔT=rise)


def thermal_force(screw: Screw, length: Value, rise: Value) -> Value:
    """The force of the screw's growth against itself and both bearings. A standing screw has no end bearings."""
    figures = {"ΔL": thermal_growth(length, rise), "L": length, "R_s": screw_rigidity(screw)}
    if screw.driven_nut:
        return derive("1000 · ΔL / (L / (1000 · R_s))", "N", shaft.thermal_force, **figures)
    source = "1000 · ΔL / (L / (1000 · R_s) + 2 / R_b)"
    return derive(source, "N", shaft.thermal_force, **figures, R_b=bearing_rigidity(screw))


def highest_end_force(pretension: Value | None, thermal: Value | None) -> Value | None:
    """The highest force between the ends without any load: of the cold screw's pull, or of the warm screw's push."""
    if pretension is None or thermal is None:
        return pretension or thermal
    return derive(
        "max(F_p, F_th - F_p)", "N", lambda pull, push: max(pull, push - pull), F_p=pretension, F_th=thermal
    )


def lasting_end_force(pretension: Value | None, thermal: Value | None) -> Value | None:
    """The force that wears the bearings. It is a range, because no job says how long the screw runs cold."""
    highest = highest_end_force(pretension, thermal)
    if pretension is None or thermal is None or highest is None:
        return highest
    warm = max(thermal.low - pretension.value, pretension.value - thermal.high, _NO_FORCE)
    return highest._replace(
        low=min(warm, pretension.value),
        origin="estimated",
        source="from F_p in the cold screw to |F_p - F_th| in the warm screw",
    )


def compression(
    push: Value | None, thermal: Value | None, pretension: Value | None, *, warming_is_known: bool
) -> Value | None:
    """The force that compresses the screw. If the warming is not known, it may take all of the pretension away."""
    whole = push or thermal
    if push and thermal:
        whole = derive("F_max + F_th", "N", lambda *forces: sum(forces), F_max=push, F_th=thermal)
    if whole is None or pretension is None:
        return whole
    if not warming_is_known:
        rule = "from none to all of unit.pretension, as the warming is not known"
        pretension = estimate(0, 0, pretension.value, "N", rule, "application.temperature_rise")
    return derive("max(F - F_p, 0)", "N", lambda force, pull: max(force - pull, 0), F=whole, F_p=pretension)
