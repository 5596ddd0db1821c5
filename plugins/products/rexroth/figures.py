"""From the printed figures of an AOK or AGK to the ratings of its screw at one length."""

from dataclasses import dataclass, replace

from ballscrew.catalogs import Table
from ballscrew.mechanics import shaft
from ballscrew.mechanics.shaft import Ends
from ballscrew.mechanics.torque import force_torque, mass_inertia
from ballscrew.plugins.products.rexroth import components, limits
from ballscrew.plugins.products.rexroth.editions import TABLES_NN1
from ballscrew.plugins.products.rexroth.options import DrivenOptions
from ballscrew.sdk import Datasheet, Screw, Value, derive, estimate


@dataclass(frozen=True, kw_only=True)
class Figures:
    """What a family reads from its tables for one set of options. None of it depends on the length."""

    family: str
    screw: str
    lead: Value
    floating: bool = True  # with the floating block, or else with a free end
    supports: int = 0  # on each side of the nut
    rating: Value  # as the edition prints it: in 2007, the lesser of nut and bearing
    nut_rating: Value
    static_rating: Value
    bearing_rating: Value
    journal_torque: Value
    buckling_factor: Value
    belt_limits: Table
    friction: Value
    max_acceleration: Value | None
    nut_length: Value  # with its housing
    nut_mass: Value
    allowance: Value  # the part of L that is neither nut nor travel
    first_position: Value  # the share of the allowance at the fixed block
    reserve: Value | None = None  # overtravel at each end that the allowance holds
    min_travel: Value
    max_length: Value
    fixed_inertia: Value
    inertia_per_length: Value
    fixed_mass: Value
    mass_per_length: Value
    to_confirm: tuple[str, ...] = ()

    @property
    def size(self) -> int:
        return limits.nominal_diameter(self.screw)


def half_allowance(allowance: Value, most: float | None = None) -> Value:
    """The position at which the travel starts. `most` limits the allowance."""
    rule = "half of the length allowance; the catalog does not say how it is split"
    return estimate(allowance.value / 2, 0, most or allowance.value, "mm", rule)


def _ends(floating: bool) -> Ends:
    # The floating block holds two bearings, so the screw bends as if it were clamped at both ends.
    return "fixed-fixed" if floating else "fixed-free"


def buckling_factor(
    screw: str, lead: float, nut_length: float, belt_limits: Table, *, floating: bool, lowered: bool
) -> Value:
    """The buckling factor. It is `lowered` if its curve lies clearly above the lengths of the side drive table."""
    factor = limits.end_factor(shaft.BUCKLING_FACTORS, _ends(floating))
    if not lowered:
        return factor
    readings = [
        (belt.up_to_length - nut_length / 2 if floating else belt.up_to_length_free, belt.torque_1)
        for belt in belt_limits.where(screw=screw)
    ]
    return limits.lowered_factor(factor, components.core_diameter(screw, Datasheet()).value, lead, readings)


def span(figures: Figures, datasheet: Datasheet, length: Value) -> Value:
    nut = datasheet.pick("nut_length", figures.nut_length)
    between = derive("L - L_c / 2", "mm", lambda whole, c: whole - c / 2, L=length, L_c=nut)
    return datasheet.pick("span", between if figures.floating else length)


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


def rate_screw(figures: Figures, options: DrivenOptions, length: Value, belt: Value | None) -> Screw:
    """The screw's ratings. `belt` is the torque that the catalog's side drive may put on it, if the unit has one."""
    datasheet, lead, name, preload = options.datasheet, figures.lead, figures.screw, str(options.preload)
    free_span, core = span(figures, datasheet, length), components.core_diameter(name, datasheet)
    proven = None if _changes_chart(datasheet) else _proven_torque(figures, length.value)
    buckling = datasheet.pick("buckling_load", _buckling_load(figures, core, free_span, proven))
    rating = datasheet.pick("dynamic_rating", figures.rating)
    bearing = components.fixed_bearing(figures.bearing_rating)
    forces = {
        "C_nut": rating,
        "C_bearing": datasheet.pick("bearing_rating", figures.bearing_rating),
        "F_k": buckling,
    }
    factor, bay = speed_terms(figures, free_span)
    screw = Screw(
        diameter=figures.size,
        lead=lead,
        core_diameter=core,
        dynamic_rating=rating,
        static_rating=figures.static_rating,
        bearing_rating=figures.bearing_rating,
        efficiency=limits.EFFICIENCY,
        drag_torque=figures.friction,
        inertia=_inertia(figures, datasheet.pick("nut_mass", figures.nut_mass), length),
        nut_mass=figures.nut_mass,
        max_screw_speed=limits.permissible_speed(
            factor, core, bay, components.speed_cap(name, bearing, datasheet)
        ),
        buckling_load=buckling,
        max_torque=_raised_to_printed_torque(
            limits.permissible_torque(figures.journal_torque, lead, **forces), proven, belt
        ),
        max_acceleration=figures.max_acceleration,
        lead_error=limits.lead_error(options.grade),
        backlash=components.backlash(name, preload),
        preload=components.preload_force(preload, figures.nut_rating),
        nut_rigidity=components.nut_rigidity(name, figures.nut_rating, preload),
        short_stroke=derive("s_min / 2", "mm", lambda least: least / 2, s_min=figures.min_travel),
        ends="fixed-floating" if figures.supports else _ends(figures.floating),
    )
    return replace(components.in_bearing(screw, name, bearing).overridden(datasheet), span=bay)


def _changes_chart(datasheet: Datasheet) -> bool:
    keys = ("core_diameter", "span", "buckling_load", "dynamic_rating", "bearing_rating")
    return any(getattr(datasheet, key) is not None for key in keys)


def _proven_torque(figures: Figures, length: float) -> Value | None:
    """The highest torque of a side drive at i = 1 that is printed to hold at this length."""
    column = "up_to_length" if figures.floating else "up_to_length_free"
    holding = [
        row.value("torque_1")
        for row in figures.belt_limits.where(screw=figures.screw)
        if (longest := row.get(column)) and length <= longest.value
    ]
    return max(holding, default=None)


def _buckling_load(figures: Figures, core: Value, free_span: Value, proven: Value | None) -> Value:
    rebuilt = limits.permissible_load(figures.buckling_factor, core, free_span)
    per_newton = force_torque(1, figures.lead.value, limits.EFFICIENCY.value)
    if proven is None or rebuilt.low * per_newton >= proven.value:
        return rebuilt
    source = "M_sd · 2000π · 0.9 / P: the side drive's torque is printed up to this length"
    return derive(source, "N", lambda torque: torque / per_newton, M_sd=proven)


def _raised_to_printed_torque(rebuilt: Value, proven: Value | None, belt: Value | None) -> Value:
    """The rebuilt chart's torque, but no less than a printed belt torque. At i = 2 the printed figures disagree."""
    if proven is None:
        return rebuilt
    firm = rebuilt if rebuilt.low >= proven.value else proven
    if belt is None or belt.value <= firm.value * (1 + 1e-9):
        return firm
    rule = TABLES_NN1.conditions["belt_length"].message
    return estimate(belt.value, firm.value, belt.value, "N*m", rule, "max_torque")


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
