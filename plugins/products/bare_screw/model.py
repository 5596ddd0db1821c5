"""The screw with its machined ends, its flanged nut and, where its place is known, the motor."""

from collections.abc import Sequence
from dataclasses import replace

from ballscrew.geometry.parts import nuts, screws
from ballscrew.geometry.parts.motor_mounts import motor_in_line
from ballscrew.plugins.products.bare_screw import ordering, support_model
from ballscrew.plugins.products.bare_screw.assembly import Carriage, assemble
from ballscrew.plugins.products.bare_screw.unit import BareUnit
from ballscrew.sdk import BomItem, Dimension, Marker, Model, Part, dimension, estimate

_HOLE_FIELDS = {
    "bolt_circle": "bolt_circle",
    "diameter": "hole_diameter",
    "count": "hole_count",
    "angles": "hole_angles",
}
_DRIVE_NOTE = (
    "The motor's bracket is yours to design. The coupling is schematic: move the motor's face by as much as "
    "your coupling needs a different gap between the shafts.",
)


def bare_model(
    unit: BareUnit,
    screw_title: str,
    *,
    order_code: str = "",
    housing: Sequence[Part] = (),
    notes: Sequence[str] = (),
    lathe_notes: Sequence[str] = (),
    maker: str = "",
) -> Model:
    """The model of a bare screw. `screw_title` names the screw with its nut, which are one line of the parts list."""
    layout, supported = unit.layout, unit.supports is not None
    thread, hand = layout.thread, f"{unit.options.hand.capitalize()}-hand thread."
    proposal = []
    if any(step.diameter.estimated or step.length.estimated for step in layout.ends.steps):
        proposal = [
            "The estimated ends are a proposal. Take sizes and fits from the bearings that you choose."
        ]
    standard = screws.Standard(
        maker, getattr(unit.options, "grade", "") or "", unit.supports.maker.name if unit.supports else ""
    )
    machining = screws.Machining(
        unit.length,
        thread.diameter,
        layout.ends.drive,
        layout.ends.far,
        (hand, *proposal, *lathe_notes, *support_model.end_notes(unit)),
        standard,
    )
    screw = screws.machined_screw(
        layout.thread.name, ordering.screw_line(unit, screw_title), machining, in_supports=supported
    )
    screw = replace(screw, part_number=order_code)
    carried, turned = (nut_part(unit), *housing), unit.options.flange_side == "far"
    carriage = Carriage(
        carried, max(part.extent.x[1] for part in carried), turned, layout.unusable.first_position
    )
    drive = _motor_and_coupling(unit, screw.extent.x[0])
    lacks_bracket = drive and not unit.options.wants_motor_bracket
    whole = assemble(unit, screw, carriage, *support_model.stacks(unit), drive)
    own_notes = (
        *_nut_notes(unit),
        *ordering.travel_notes(unit),
        *proposal,
        *support_model.support_notes(unit),
    )
    return replace(
        whole,
        dimensions=(*whole.dimensions, *_motor_position(drive), *support_model.gap_dimension(unit)),
        loose=(*(() if drive else _loose_coupling(unit)), *ordering.small_parts(unit)),
        notes=tuple(dict.fromkeys((hand, *own_notes, *notes, *(_DRIVE_NOTE if lacks_bracket else ())))),
        markers=() if supported else _bearings(unit),
        hole_fields={"nut_flange": _HOLE_FIELDS},
    )


def nut_part(unit: BareUnit) -> Part:
    nut = unit.layout.nut
    flange, length, body = nut.flange, nut.length.value, nut.sizes["nut_diameter"]
    return nuts.flanged_nut(
        "",
        f"nut_{unit.layout.thread.name}",
        bore=unit.layout.thread.diameter.value,
        body_diameter=body,
        length=nut.length,
        flange=flange,
        collar=(nut.collar, body.value - 1),
        body_tolerance=nut.fit,
        split_at=(length + flange.thickness.value) / 2 if nut.double else None,
    )


def _motor_and_coupling(unit: BareUnit, tip: float) -> tuple[Part, ...]:
    """The motor and coupling in line with the screw. Behind a belt or gear, the motor's place is not known."""
    layout = unit.layout
    shape, journal = layout.motor and layout.motor.shape, layout.ends.step("journal")
    if not (layout.motor and shape and shape.body_length and journal):
        return ()
    if not unit.transmission.in_line:
        return ()
    return motor_in_line(
        layout.motor, tip, journal.diameter.value, journal.length.value, ordering.coupling_line(unit)
    )


def _motor_position(drive: Sequence[Part]) -> tuple[Dimension, ...]:
    """The distance from the motor's face to the origin."""
    body = next((part for part in drive if part.name == "motor"), None)
    if body is None:
        return ()
    x, edge = body.at.shift[0], body.extent.y[0]
    known = estimate(-x, -x, -x, "mm", "with the usual gap between the shafts in a coupling")
    return (dimension("motor_position", "x", (x, edge, 0), (0, 0, 0), "top", known, label="motor face"),)


def _loose_coupling(unit: BareUnit) -> list[BomItem]:
    """The coupling for a motor whose shape is not known. A transmission that the job names has its own line."""
    link = unit.transmission
    is_needed = unit.motor and link.in_line and not link.title and unit.layout.ends.step("journal")
    return [BomItem(description=ordering.coupling_line(unit))] if is_needed else []


def _bearings(unit: BareUnit) -> tuple[Marker, ...]:
    layout = unit.layout
    held = dict(zip(("seat", "far_seat"), unit.options.ends.split("-"), strict=True))
    support = "support" if layout.driven_nut else "bearing"
    return tuple(
        Marker(((start + end) / 2, 0, step.diameter.value / 2), f"{held[step.name].capitalize()} {support}")
        for step, (start, end) in screws.step_spans(unit.length.value, layout.ends.drive, layout.ends.far)
        if held.get(step.name, "free") != "free"
    )


def _nut_notes(unit: BareUnit) -> list[str]:
    nut, notes = unit.layout.nut, []
    if not nut.angles:
        notes.append("The nut's flange holes are not drawn, as no source gives them.")
    elif nut.open_fields == ("hole_angles",):
        notes.append("The angles of the nut's flange holes are estimated.")
    elif nut.open_fields:
        notes.append("The nut's flange holes are estimated.")
    if unit.layout.driven_nut:
        notes.append("The nut turns. Its bearing and pulley are the customer's and are not drawn.")
    return notes
