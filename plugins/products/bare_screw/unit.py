"""The lengths and masses of a bare screw with its nut, whoever makes it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ballscrew.geometry.parts.common import total
from ballscrew.geometry.parts.motors import FittedMotor, customer_motor
from ballscrew.mechanics.rounding import whole_millimetres
from ballscrew.mechanics.shaft import shaft_inertia, shaft_mass
from ballscrew.mechanics.torque import mass_inertia
from ballscrew.plugins.products.bare_screw.ends import ShaftEnds, shaft_ends
from ballscrew.plugins.products.bare_screw.estimates import Thread, any_core, proposed
from ballscrew.plugins.products.bare_screw.nut import Nut, flanged_nut
from ballscrew.plugins.products.bare_screw.options import BareOptions
from ballscrew.sdk import (
    Application,
    Message,
    Unit,
    Value,
    Worksheet,
    declare_check,
    derive,
    given,
    required_travel,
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
    span: Value
    nut_mass: Value
    driven_nut: bool
    motor: FittedMotor | None
    lost: Mapping[str, Value] = field(default_factory=dict)  # thread that the nut cannot reach, by symbol

    def mass(self) -> Value:
        """The thread counts at its nominal diameter, here and in the inertia, which errs on the heavy side."""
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
        """Of whichever part turns, with the nut as a travelling mass."""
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


def lay_out(
    options: BareOptions,
    application: Application,
    thread: Thread,
    core: Value,
    *,
    double_nut: bool = False,
    driven_nut: bool = False,
) -> Layout:
    """Where no table gives nut or ends. `core` is that of usual screws, which the proposed ends keep within."""
    datasheet, diameter = options.datasheet, thread.diameter.value
    nut = flanged_nut(thread, datasheet, double=double_nut)
    ends = shaft_ends(options.ends, diameter, core, datasheet, driven=not driven_nut)
    return layout_of(
        options,
        application,
        thread,
        any_core(thread, core),
        nut,
        ends,
        nut.mass(diameter),
        driven_nut=driven_nut,
    )


def layout_of(
    options: BareOptions,
    application: Application,
    thread: Thread,
    core: Value,
    nut: Nut,
    ends: ShaftEnds,
    nut_mass: Value,
    *,
    driven_nut: bool = False,
    **lost: Value,
) -> Layout:
    length = _length(options, application, thread.lead.value, nut, lost)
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
        lost=lost,
    )


def _length(
    options: BareOptions, application: Application, lead: float, nut: Nut, lost: Mapping[str, Value]
) -> Value:
    if options.length is not None:
        return given(options.length, "mm", "unit.length")
    travel = required_travel(application, lead, 2 * lead)
    if nut.length.estimated:
        # The length is ordered, so it has no range.
        rule = f"s_max + the longest usual nut, {travel.value:g} + {nut.room:g} mm"
        room = nut.room + sum(length.value for length in lost.values())
        return proposed(whole_millimetres(travel.value + room), rule, "nut_length")
    parts = {"s_max": travel, "L_c": nut.length, **lost}
    return derive(" + ".join(parts), "mm", lambda *each: whole_millimetres(sum(each)), **parts)


def unit_fields(options: BareOptions, layout: Layout) -> dict[str, Any]:
    """The arguments of `BareUnit` that follow from the layout."""
    travel, steps = travel_left(layout.length, L_c=layout.nut.length, **layout.lost), layout.ends.steps
    both_ends = layout.ends.summed(lambda diameter, length: length, "mm")
    values = {
        "thread_length": layout.length,
        "overall_length": total(L=layout.length, L_ends=both_ends),
        "mass": layout.mass(),
        "span": layout.span,
        **layout.nut.sizes,
        **{f"{step.name}_diameter": step.diameter for step in steps},
    }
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
    """Whether the nut can be put on, and what the sizing leaves to the customer."""
    layout = unit.layout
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
            "The span is shorter than the stroke: it takes screw supports, which are not drawn."
        )
    if fields := layout.nut.open_fields:
        worksheet.notes.append(
            f"For the nut's flange holes, give {Message.marked('unit.datasheet', fields)}."
        )
