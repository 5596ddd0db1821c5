"""The lengths and masses of a bare screw with its nut, whoever makes it."""

from dataclasses import dataclass, replace
from typing import Any

from ballscrew.geometry.parts.common import total
from ballscrew.geometry.parts.motors import FittedMotor, customer_motor
from ballscrew.mechanics.shaft import shaft_inertia, shaft_mass
from ballscrew.mechanics.torque import mass_inertia
from ballscrew.plugins.products.bare_screw import lengths, support_choice, supports
from ballscrew.plugins.products.bare_screw.ends import ShaftEnds, shaft_ends
from ballscrew.plugins.products.bare_screw.estimates import Thread, any_core
from ballscrew.plugins.products.bare_screw.nut import Nut, flanged_nut
from ballscrew.plugins.products.bare_screw.options import BareOptions
from ballscrew.plugins.products.bare_screw.support_checks import rate_supports
from ballscrew.plugins.products.bare_screw.support_ranges import Shaft, Supports
from ballscrew.sdk import (
    Application,
    InputError,
    Message,
    Unit,
    Value,
    Worksheet,
    declare_check,
    derive,
    given,
    travel_left,
)

NUT_ASSEMBLY = declare_check("nut_assembly", "mm", "screw", made_to_fit=True)


@dataclass(frozen=True, kw_only=True)
class Layout:
    thread: Thread
    core: Value
    nut: Nut
    ends: ShaftEnds
    length: Value  # of the thread
    overall_length: Value
    span: Value
    nut_mass: Value
    driven_nut: bool
    motor: FittedMotor | None
    unusable: lengths.Unusable
    shaft: Shaft
    supports: Supports | None
    gaps: tuple[Value, ...]  # from each shoulder out to its support unit

    def mass(self) -> Value:
        """The mass of screw and nut. Here and in the inertia, the thread counts at its nominal diameter, to be safe."""
        return derive(
            "a steel bar d0 × L + m_ends + m_nut",
            "kg",
            lambda diameter, length, ends, nut: shaft_mass(diameter, length) + ends + nut,
            d0=self.thread.diameter,
            L=self.length,
            m_ends=self.ends.summed(shaft_mass, "kg"),
            m_nut=self.nut_mass,
        )

    def inertia(self) -> Value:
        """The inertia of the part that turns. The nut counts as a travelling mass."""
        masses = {"m_nut": self.nut_mass, "P": self.thread.lead}
        if not self.driven_nut:
            return derive(
                "a steel bar d0 × L + J_ends + m_nut · (P / 2π)²",
                "kg*m^2",
                lambda diameter, length, ends, mass, lead: (
                    shaft_inertia(diameter, length) + ends + mass_inertia(mass, lead)
                ),
                d0=self.thread.diameter,
                L=self.length,
                J_ends=self.ends.summed(shaft_inertia, "kg*m^2"),
                **masses,
            ).settled("inertia")
        return derive(
            "m_nut · ((D² + d0²) / 8 + (P / 2π)²): the turning nut as a tube",
            "kg*m^2",
            lambda outer, bore, mass, lead: mass * (outer**2 + bore**2) / 8e6 + mass_inertia(mass, lead),
            D=self.nut.sizes["nut_diameter"],
            d0=self.thread.diameter,
            **masses,
        ).settled("inertia")


@dataclass(frozen=True, kw_only=True)
class BareUnit(Unit):
    options: BareOptions
    layout: Layout
    length_of: str = "thread"

    @property
    def supports(self) -> Supports | None:
        return self.layout.supports

    @property
    def gaps(self) -> tuple[Value, ...]:
        return self.layout.gaps


def lay_out(
    options: BareOptions,
    application: Application,
    thread: Thread,
    core: Value,
    *,
    double_nut: bool = False,
    driven_nut: bool = False,
) -> Layout:
    """Lay out a screw whose nut is in no table. Proposed ends stay within `core`, the core of usual screws."""
    diameter = thread.diameter.value
    nut = flanged_nut(thread, options.datasheet, double=double_nut)
    shaft = Shaft(thread.name, diameter, diameter)
    held = support_choice.chosen_supports(None, shaft, options)
    if held and driven_nut:
        raise InputError(
            "is for a screw that turns, but here the nut is driven. Remove it.", "unit.support_units"
        )
    layout = layout_of(
        options, application, thread, core, nut, nut.mass(diameter), shaft, held, driven_nut=driven_nut
    )
    return replace(layout, core=any_core(thread, core))


def layout_of(
    options: BareOptions,
    application: Application,
    thread: Thread,
    core: Value,
    nut: Nut,
    nut_mass: Value,
    shaft: Shaft,
    held: Supports | None,
    *,
    driven_nut: bool = False,
    overhang: float = 0,
) -> Layout:
    """The layout of a screw with this nut and these support units.

    A housing stands out by `overhang` behind the nut.
    """
    support_choice.refuse_other_shaft_ends(options, held)
    if held:
        ends, gaps = supports.ends_and_gaps(held, options.journal, options.datasheet)
    else:
        ends = shaft_ends(options.ends, shaft.outer_diameter, core, options.datasheet, driven=not driven_nut)
        gaps = ()
    ends = lengths.ends_within(options, ends, fixed=held is not None)
    unusable = lengths.unusable_thread(options, thread, nut, gaps, overhang)
    length = lengths.thread_length(options, application, thread.lead.value, nut, ends, unusable)
    overall = options.overall_length and given(options.overall_length, "mm", "unit.overall_length")
    return Layout(
        thread=thread,
        core=core,
        nut=nut,
        ends=ends,
        length=length,
        span=options.datasheet.pick("span", None, "mm") or length,
        nut_mass=options.datasheet.pick("nut_mass", nut_mass),
        driven_nut=driven_nut,
        motor=customer_motor(options.motor, options.brake),
        overall_length=overall or total(L=length, L_ends=ends.length),
        unusable=unusable,
        shaft=shaft,
        supports=held,
        gaps=gaps,
    )


def _support_values(options: BareOptions, layout: Layout, held: Supports) -> dict[str, Value]:
    masses = {
        f"m_{end}": supports.block_mass(row) for end, row in zip(("fixed", "far"), held.rows, strict=False)
    }
    values = {
        "support_gap": layout.gaps[0],
        "mass": total(m=layout.mass(), **masses),
    }
    if thrust := supports.support_load(held.fixed, options.datasheet):
        values["support_load"] = thrust
    if held.far:
        values["mounting_length"] = supports.mounting_length(layout.length, held, layout.gaps)
    return values


def unit_fields(options: BareOptions, layout: Layout) -> dict[str, Any]:
    """The arguments of `BareUnit` that follow from the layout."""
    travel = travel_left(layout.length, L_c=layout.nut.length, **layout.unusable.parts)
    steps = layout.ends.steps
    values = {
        "thread_length": layout.length,
        "overall_length": layout.overall_length,
        "mass": layout.mass(),
        "span": layout.span,
        **layout.nut.sizes,
        **{f"{step.name}_diameter": step.diameter for step in steps},
    }
    if layout.supports:
        values |= _support_values(options, layout, layout.supports)
    if layout.supports or options.support_units or options.support_tables:
        options = options.model_copy(
            update=support_choice.settled_supports(layout.supports, layout.shaft, options)
        )
    return {
        "options": options,
        "layout": layout,
        "length": layout.length,
        "max_travel": travel,
        "journal": next(((s.diameter, s.length) for s in steps if s.name == "journal"), None),
        "motor": layout.motor.ratings if layout.motor else None,
        "values": values,
    }


def rate_layout(worksheet: Worksheet, unit: BareUnit) -> None:
    """Check the support units and that the nut can be put on, and note what the customer has to supply."""
    layout = unit.layout
    if unit.supports:
        rate_supports(worksheet, unit.options)
    if worksheet.screw.preload:
        worksheet.values.setdefault("preload", worksheet.screw.preload)
    if layout.ends.customised:
        worksheet.check_or_skip(
            NUT_ASSEMBLY,
            layout.ends.slimmer_end() or "The far end is bare, so the nut goes on there.",
            layout.core,
            "The nut cannot be put on. Keep every step of one end within the core diameter.",
        )
    if layout.span.value < (worksheet.motion.stroke or unit.max_travel.low):
        worksheet.notes.append(
            "The span is shorter than the stroke. This needs screw supports, which are not drawn."
        )
    if fields := layout.nut.open_fields:
        worksheet.notes.append(
            f"For the nut's flange holes, give {Message.marked('unit.datasheet', fields)}."
        )
