"""From the printed figures of an AOK or AGK to the ratings of its screw at one length."""

from dataclasses import dataclass

from ballscrew.catalogs import Table
from ballscrew.mechanics import shaft
from ballscrew.mechanics.shaft import Ends
from ballscrew.mechanics.torque import mass_inertia
from ballscrew.plugins.products.rexroth import limits
from ballscrew.plugins.products.rexroth.options import DrivenOptions
from ballscrew.sdk import Datasheet, Screw, Value, derive, estimate, exact

PRELOADED = exact(0, "mm", "derived", "the nut is preloaded")


@dataclass(frozen=True, kw_only=True)
class Figures:
    """What a family reads from its tables for one set of options. None of it depends on the length."""

    family: str
    screw: str
    lead: Value
    floating: bool = True  # with the floating block, or else with a free end
    supports: int = 0  # on each side of the nut
    rating: Value
    static_rating: Value
    bearing_rating: Value | None
    journal_torque: Value
    buckling_factor: Value
    belt_limits: Table
    friction: Value
    max_acceleration: Value | None
    backlash: Value | None = PRELOADED
    nut_length: Value  # with its housing
    nut_mass: Value
    allowance: Value  # what L holds beside nut and travel
    first_position: Value  # the share of the allowance at the fixed block
    reserve: Value | None = None  # overtravel at each end that the allowance holds
    min_travel: Value
    max_length: Value
    fixed_inertia: Value
    inertia_per_length: Value
    fixed_mass: Value
    mass_per_length: Value
    notes: tuple[str, ...] = ()

    @property
    def size(self) -> int:
        return limits.nominal_diameter(self.screw)


def half_allowance(allowance: Value, most: float | None = None) -> Value:
    """Where the travel starts. `most` is all that there is, if that is less than this allowance."""
    rule = "half of the length allowance; the catalog does not say how it is split"
    return estimate(allowance.value / 2, 0, most or allowance.value, "mm", rule)


def _ends(floating: bool) -> Ends:
    # The floating block holds two bearings, so the screw bends as if it were clamped at both ends.
    return "fixed-fixed" if floating else "fixed-free"


def buckling_factor(
    screw: str, lead: float, nut_length: float, belt_limits: Table, *, floating: bool, lowered: bool
) -> Value:
    """`lowered` is for a curve that lies clearly above the lengths that the side drive table prints."""
    factor = limits.end_factor(shaft.BUCKLING_FACTORS, _ends(floating))
    if not lowered:
        return factor
    readings = [
        (belt.up_to_length - nut_length / 2 if floating else belt.up_to_length_free, belt.torque_1)
        for belt in belt_limits.where(screw=screw)
    ]
    return limits.lowered_factor(factor, limits.core_diameter(screw, Datasheet()).value, lead, readings)


def span(figures: Figures, sheet: Datasheet, length: Value) -> Value:
    nut = sheet.pick("nut_length", figures.nut_length)
    between = derive("L - L_c / 2", "mm", lambda whole, c: whole - c / 2, L=length, L_c=nut)
    return sheet.pick("span", between if figures.floating else length)


def speed_terms(figures: Figures, free_span: Value) -> tuple[Value, Value]:
    """The end factor and the span for the critical speed."""
    if not figures.supports:
        return limits.end_factor(shaft.SPEED_FACTORS, _ends(figures.floating)), free_span
    low, high = shaft.SPEED_FACTORS["floating-floating"], shaft.SPEED_FACTORS["fixed-floating"]
    rule = "between floating-floating and fixed-floating, from one screw support to the next"
    bays = figures.supports + 1
    return (
        estimate((low + high) / 2, low, high, "1", rule, "max_screw_speed"),
        derive(f"l / {bays}", "mm", lambda whole: whole / bays, l=free_span),
    )


def rate_screw(figures: Figures, options: DrivenOptions, length: Value) -> Screw:
    sheet, lead = options.datasheet, figures.lead
    free_span, core = span(figures, sheet, length), limits.core_diameter(figures.screw, sheet)
    buckling = sheet.pick("buckling_load", limits.permissible_load(figures.buckling_factor, core, free_span))
    rating = sheet.pick("dynamic_rating", figures.rating)
    bearing = sheet.pick("bearing_rating", figures.bearing_rating, "N")
    forces = {"C_nut": rating, **({"C_bearing": bearing} if bearing else {}), "F_k": buckling}
    factor, bay = speed_terms(figures, free_span)
    return Screw(
        diameter=figures.size,
        lead=lead,
        core_diameter=core,
        dynamic_rating=rating,
        static_rating=figures.static_rating,
        bearing_rating=bearing,
        efficiency=limits.EFFICIENCY,
        drag_torque=figures.friction,
        inertia=_inertia(figures, sheet.pick("nut_mass", figures.nut_mass), length),
        nut_mass=figures.nut_mass,
        max_screw_speed=limits.permissible_speed(factor, core, bay, limits.speed_cap(figures.size, sheet)),
        buckling_load=buckling,
        max_torque=limits.permissible_torque(figures.journal_torque, lead, **forces),
        max_acceleration=figures.max_acceleration,
        lead_error=limits.lead_error(options.grade),
        backlash=figures.backlash,
    ).overridden(sheet)


def _inertia(figures: Figures, nut_mass: Value, length: Value) -> Value:
    printed = derive(
        "k_J_fix + k_J_var · L",
        "kg*m^2",
        lambda fixed, per_length, whole: fixed + per_length * whole,
        k_J_fix=figures.fixed_inertia,
        k_J_var=figures.inertia_per_length,
        L=length,
    )
    if nut_mass is figures.nut_mass:
        return printed
    return derive(
        "J_s + (m - m_ca) · (P / 2π)²",
        "kg*m^2",
        lambda own, mass, listed, lead: own + mass_inertia(mass - listed, lead),
        J_s=printed,
        m=nut_mass,
        m_ca=figures.nut_mass,
        P=figures.lead,
    )
