"""The screw, its nut and, where its place is known, the motor."""

from ballscrew.geometry.parts import nuts, screws
from ballscrew.geometry.parts.common import DARK_STEEL
from ballscrew.geometry.parts.motors import motor
from ballscrew.geometry.parts.travel import travel_dimensions, travel_range
from ballscrew.plugins.products.bare_screw.unit import BareUnit, Layout
from ballscrew.sdk import BomItem, Cylinder, Marker, Model, Part, Placement, Solid, Turned, dimension, exact

_THREAD_START = exact(0, "mm", "derived", "the travel starts with the thread")


def bare_model(unit: BareUnit, screw_title: str, nut_title: str) -> Model:
    layout, length = unit.layout, unit.length.value
    name, radius = str(unit.options.screw), layout.thread.diameter.value / 2
    screw = screws.machined_screw(
        name, screw_title, unit.length, layout.thread.diameter, layout.ends.drive, layout.ends.far
    )
    tip, overall = screw.extent.x[0], unit.values["overall_length"]
    drive = _motor_and_coupling(unit, tip)
    return Model(
        parts=(screw, _nut(unit, nut_title), *drive),
        travel=travel_range(unit),
        dimensions=(
            dimension("length", "x", (0, 0, -radius), (length, 0, -radius), "side", unit.length, label="L"),
            dimension("overall_length", "x", (tip, 0, 0), (tip + overall.value, 0, 0), "side", overall),
            *travel_dimensions(unit, _THREAD_START, radius),
        ),
        loose=(BomItem(description=layout.motor.title, part_number=layout.motor.part_number),)
        if layout.motor and not drive
        else (),
        notes=_notes(unit, motor_drawn=bool(drive)),
        markers=_bearings(unit),
    )


def _nut(unit: BareUnit, title: str) -> Part:
    nut = unit.layout.nut
    flange, length = nut.flange, nut.length.value
    part = nuts.flanged_nut(
        title,
        f"nut_{unit.options.screw}",
        bore=unit.layout.thread.diameter.value,
        body_diameter=nut.sizes["nut_diameter"],
        length=nut.length,
        flange=flange,
        body_tolerance="",
        split_at=(length + flange.thickness.value) / 2 if nut.double else None,
    )
    if unit.options.flange_side == "far":
        return part.placed(Placement((unit.position + length, 0.0, 0.0), flipped=True), moving=True)
    return part.placed(Placement.along_x(unit.position), moving=True)


def _motor_and_coupling(unit: BareUnit, tip: float) -> tuple[Part, ...]:
    """In line with the screw. Behind a belt or gear, only the customer knows where the motor goes."""
    layout = unit.layout
    shape, journal = layout.motor and layout.motor.shape, layout.ends.step("journal")
    if not (layout.motor and shape and shape.body_length and journal):
        return ()
    if layout.driven_nut or unit.options.ratio != 1:
        return ()
    hub = 2 * max(shape.shaft_diameter, journal.diameter.value)
    gap = hub / 4
    start, stop = -gap - 0.8 * (shape.shaft_length - shape.pilot_depth), 0.8 * journal.length.value
    body = Turned(((start, hub), (-gap, hub), (-gap, 0.85 * hub), (0, 0.85 * hub), (0, hub), (stop, hub)))
    bores = (
        Cylinder("x", (start, -gap), shape.shaft_diameter),
        Cylinder("x", (0, stop), journal.diameter.value),
    )
    coupling = Part(
        name="coupling",
        kind="coupling",
        title="Coupling (by the customer)",
        solid=Solid((body,), bores),
        colour=DARK_STEEL,
        at=Placement.along_x(tip),
    )
    seat = Placement.along_x(tip - gap - shape.shaft_length)
    return coupling, *motor(layout.motor.title, shape, seat, layout.motor.part_number)


def _bearings(unit: BareUnit) -> tuple[Marker, ...]:
    layout = unit.layout
    held = dict(zip(("seat", "far_seat"), unit.options.ends.split("-"), strict=True))
    support = "support" if layout.driven_nut else "bearing"
    return tuple(
        Marker(((start + end) / 2, 0, step.diameter.value / 2), f"{held[step.name].capitalize()} {support}")
        for step, (start, end) in screws.step_spans(unit.length.value, layout.ends.drive, layout.ends.far)
        if held.get(step.name, "free") != "free"
    )


def _notes(unit: BareUnit, *, motor_drawn: bool) -> tuple[str, ...]:
    layout = unit.layout
    notes = [f"{unit.options.hand.capitalize()}-hand thread.", *_flange_notes(layout)]
    if any(step.diameter.estimated or step.length.estimated for step in layout.ends.steps):
        notes.append(
            "Ends in brackets are a proposal. Take sizes and fits from the bearings that you choose."
        )
    if layout.driven_nut:
        notes.append("The nut turns. Its bearing and pulley are the customer's and are not drawn.")
    if motor_drawn:
        notes.append("The coupling and the motor's distance are schematic.")
    return tuple(notes)


def _flange_notes(layout: Layout) -> list[str]:
    if not layout.nut.open_fields:
        return []
    state = "are estimated" if layout.nut.angles else "are not drawn, as no source gives them"
    return [f"The nut's flange holes {state}. Give {', '.join(layout.nut.open_fields)} in [unit.datasheet]."]
