"""Support units as parts of the model, with what the drawings say about them."""

from collections.abc import Iterator
from dataclasses import replace

from ballscrew.catalogs import Row
from ballscrew.geometry.parts.common import known_mass
from ballscrew.geometry.parts.screws import Step
from ballscrew.geometry.parts.support_units import Inside, support_unit
from ballscrew.plugins.products.bare_screw import supports
from ballscrew.plugins.products.bare_screw.assembly import Stack
from ballscrew.plugins.products.bare_screw.support_ranges import Supports
from ballscrew.plugins.products.bare_screw.unit import BareUnit
from ballscrew.sdk import Dimension, dimension


def stacks(unit: BareUnit) -> tuple[Stack, Stack]:
    """The stacks of parts at the drive end and at the far end."""
    held, ends = unit.supports, unit.layout.ends
    if held is None:
        return Stack(), Stack()
    near = _stack(unit, held, held.fixed, "fixed_block", ends.drive, unit.gaps[0].value)
    if held.far is None:
        return near, Stack()
    name = "floating_block" if held.floating else "far_fixed_block"
    return near, _stack(unit, held, held.far, name, ends.far, unit.gaps[1].value)


def _stack(unit: BareUnit, held: Supports, row: Row, name: str, steps: tuple[Step, ...], gap: float) -> Stack:
    lid, width, reach = (
        size.value if (size := row.get(c)) else None for c in ("lid_length", "lock_nut_width", "lock_nut_end")
    )
    inside = Inside(
        screw_diameter=unit.layout.thread.diameter.value,
        seat=steps[0],
        thread=steps[1] if len(steps) > 1 else None,
        gap=gap,
        lid=lid or 0,
        lock_nut_width=width,
        lock_nut_end=reach,
    )
    role, article = row["role"].capitalize(), row["unit"]
    label = f"{role} unit {article}" + (", far end" if name == "far_fixed_block" else "")
    body, *fittings = support_unit(
        name, label, supports.shape(row), inside, with_section=name == "fixed_block"
    )
    title = (
        f"{role} support unit {held.maker.name} {article}, with {'lock nut' if inside.thread else 'circlip'}"
    )
    parts = (replace(body, kind=f"support_{article}", title=title, part_number=article), *fittings)
    return Stack(parts, gap, known_mass(f"the support unit {article}", parts, supports.block_mass(row)))


def gap_dimension(unit: BareUnit) -> Iterator[Dimension]:
    """The dimension of the gap, where the job gives it or the holes depend on it."""
    gap, between = unit.values.get("support_gap"), unit.values.get("mounting_length")
    if gap and gap.value and (gap.origin == "user" or (gap.estimated and between and between.estimated)):
        top = unit.layout.thread.diameter.value / 2
        size = gap._replace(value=abs(gap.value))
        yield dimension("support_gap", "x", (-gap.value, 0, top), (0, 0, top), "side", size)


def support_notes(unit: BareUnit) -> Iterator[str]:
    held = unit.supports
    if held is None:
        return
    yield from _placing_notes(unit, held)
    if held.fixed.get("pilot_diameter"):
        yield "If a wall's thickness exceeds the length of its unit's pilot, the travel is shorter."
    if held.far and held.far.get("face_hole_pitch"):
        yield "Both units also have holes parallel to the screw. The height of those holes is estimated."
    if tapped := [f"{row['unit']} {t}" for row in held.rows if (t := row.text("thread_from_below"))]:
        yield f"These holes are also tapped from the mounting face: {', '.join(dict.fromkeys(tapped))}."
    yield from (held.maker.message(remark) or remark for row in held.rows if (remark := row.text("remark")))


def _placing_notes(unit: BareUnit, held: Supports) -> Iterator[str]:
    if unit.gaps[0].estimated:
        doubt = unit.gaps[0].high - unit.gaps[0].value
        yield f"The fixed unit's place on its seat is estimated to ±{doubt:g} mm, and with it the origin."
    if held.floating and (slack := supports.slack(*unit.gaps)) >= 1:
        also = "that estimate, and also " * unit.gaps[0].estimated
        yield (
            f"The floating bearing slides in its housing. It takes up {also}an error of up to {slack:g} mm "
            "in the distance between the units' holes."
        )
    elif held.floating:
        yield "The floating bearing has little room to slide. Take the units' distance from the parts."
    elif held.far:
        yield "Both units hold the screw axially: fit the far one on assembly, so that neither is strained."


def end_notes(unit: BareUnit) -> Iterator[str]:
    """The notes for the drawing of the shaft ends."""
    held, layout = unit.supports, unit.layout
    if held is None:
        return
    for side, row, shape in zip(("Drive", "Far"), held.rows, held.shapes(unit.options.journal), strict=False):
        words = (f"{side} end for {held.maker.name} {row['unit']}", shape and f"its shape {shape}")
        yield ", ".join(filter(None, (*words, held.end(row).text("remark")))) + "."
    seats = [step.diameter.value for step in layout.ends.steps if step.name.endswith("seat")]
    if max(seats) > layout.core.low:
        yield f"A seat of Ø{max(seats):g} may keep traces of the ball track after machining."
