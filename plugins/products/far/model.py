"""The parts of a FAR."""

import math
from dataclasses import replace
from itertools import takewhile

from ballscrew.catalogs import Row
from ballscrew.geometry.parts import drives, screws
from ballscrew.geometry.parts.common import (
    ALUMINIUM,
    across,
    from_point,
    known_mass,
    on_circle,
    square,
    thread_diameter,
)
from ballscrew.geometry.parts.driven_nuts import BoltCircle, DrivenNut
from ballscrew.geometry.parts.motors import MotorShape, motor
from ballscrew.geometry.parts.travel import travel_dimensions, travel_range
from ballscrew.plugins.products.far.drive import TABLES
from ballscrew.plugins.products.far.options import EndFace
from ballscrew.plugins.products.far.remarks import drawing_notes, screw_notes, stretching_table
from ballscrew.plugins.products.far.unit import FarUnit
from ballscrew.sdk import (
    Cylinder,
    Dimension,
    InputError,
    Interface,
    Model,
    Part,
    Placement,
    Point2,
    Prism,
    Solid,
    dimension,
    estimate,
    exact,
)

_PULLEY_WIDTH = 50.0
_BEARING_HOLES = estimate(
    8,
    8,
    8,
    "1",
    "8 × 45°, as in the ZKLF bearings of HIWIN BS-08-2-EN-1704-K with this bolt circle and hole size",
)
_RELIEF = 3.0  # between journal and thread


def model(unit: FarUnit) -> Model:
    assert unit.reserve is not None
    end, kit, shape = TABLES["ends"].row(unit.size), unit.drive.kit, _driven_nut(unit)
    # The side drive starts its contour; a bare nut stands in the middle of the customer's.
    near = unit.reserve.value + (0 if kit else (unit.contour.value - unit.nut_length.value) / 2)
    first = estimate(near, 0, 2 * near, "mm", "L_N is taken to be split evenly; the catalog does not say")
    start = near + unit.position
    at = Placement.along_x(start + (kit.thickness if kit else shape.seat_length.value))
    name = unit.nut["screw"]
    title = f"Driven nut FAR-B-S {name} with bearing, preload {unit.options.preload}"
    title += ", reinforced seals" * (unit.options.seal == "reinforced")
    assembly = (
        shape.nut(title, f"nut_FAR_{name}", unit.nut["part_number"], seat_is_open=kit is None),
        shape.bearing(f"bearing_FAR_{unit.size}"),
        shape.slotted_nut(f"slotted_nut_FAR_{unit.size}"),
    )
    moving = [part.placed(at, moving=True) for part in assembly]
    drive = [replace(part, moving=True) for part in _side_drive(unit, kit, shape, at)] if kit else []
    dimensions = _dimensions(unit, end, start)
    if kit and unit.options.datasheet.nut_length is None:
        behind = (at.shift[0] + shape.bearing_width.value, 0, -end.outer_diameter / 2)
        dimensions += (from_point("nut_overhang", "x", behind, "side", unit.nut.value("overhang")),)
    if unit.max_travel.value:
        dimensions += travel_dimensions(unit, first, end.outer_diameter / 2)
    fields = {"bearing": {"count": "bearing_holes"}}
    if kit is None:
        fields["pulley_seat"] = {"count": "pulley_holes", "depth": "pulley_hole_depth"}
    notes, of_the_screw = drawing_notes(unit, end, shape), screw_notes(unit, end)
    screw = replace(_screw(unit, end, of_the_screw), rotates=False)
    belt_drive = list(takewhile(lambda part: part.name != "motor", drive))
    return Model(
        parts=(screw, *moving, *drive),
        masses=(
            *known_mass("the nut with its bearing", moving, unit.nut.value("mass")),
            *known_mass("the side drive", belt_drive, unit.values.get("attachment_mass")),
            *known_mass("the unit", (screw, *moving, *belt_drive), unit.values["mass"]),
        ),
        travel=travel_range(unit),
        dimensions=dimensions,
        notes=notes,
        tables=stretching_table(unit),
        rated_part="Nut with bearing",
        mounting_faces=tuple(fields),
        hole_fields=fields,
    )


def _driven_nut(unit: FarUnit) -> DrivenNut:
    row, datasheet = TABLES["bearings"].row(unit.size), unit.options.datasheet
    deepest = row.seat_length + row.width - 1
    if (datasheet.pulley_hole_depth or 0) > deepest:
        message = f"is too deep for the nut. Give {deepest:g} mm or less."
        raise InputError(message, "unit.datasheet.pulley_hole_depth")
    return DrivenNut(
        bore=TABLES["ends"].row(unit.size).outer_diameter,
        length=unit.nut_length,
        seat_diameter=row.value("seat_diameter"),
        seat_length=row.value("seat_length"),
        seat_bolts=BoltCircle(
            diameter=row.value("pulley_circle"),
            size=row["pulley_thread"],
            count=datasheet.pick("pulley_holes", None, "1"),
        ),
        seat_thread_depth=datasheet.pulley_hole_depth or 0,
        seat_tolerance="h6",
        bearing_diameter=row.value("diameter"),
        bearing_width=row.value("width"),
        bearing_bolts=BoltCircle(
            diameter=row.value("bolt_circle"),
            size=row.hole_diameter,
            count=datasheet.pick("bearing_holes", _BEARING_HOLES),
        ),
        bearing_tolerance="0/-0.018",
        slotted_diameter=row.value("slotted_diameter"),
        slotted_width=row.value("slotted_width"),
    )


def _screw(unit: FarUnit, end: Row, notes: tuple[str, ...]) -> Part:
    length, thread, options = unit.length.value, thread_diameter(end["thread"]), unit.options
    steps = [
        (end.journal_length, end.journal_diameter),
        (_RELIEF, thread - 2),
        (end.thread_length - _RELIEF, thread),
    ]
    tip, shoulder, below = -end.length, -end.journal_length, -end.journal_diameter / 2
    left = Interface(
        name="left_end",
        title="Screw end, left",
        location=(0, 0, 0),
        normal=(-1, 0, 0),
        dimensions=(
            across(
                "journal",
                "z",
                (shoulder / 2, 0, 0),
                "side",
                end.value("journal_diameter"),
                "h6",
                diameter=True,
            ),
            from_point("journal_length", "x", (shoulder, 0, below), "side", end.value("journal_length")),
            replace(
                from_point("thread_length", "x", (tip, below, 0), "top", end.value("thread_length")),
                label=f"{end['thread']} ×",
            ),
            from_point("length", "x", (tip, 0, below), "side", end.value("length")),
        ),
    )
    right = Interface(
        name="right_end",
        title="Screw end, right",
        location=(length, 0, 0),
        normal=(1, 0, 0),
        dimensions=(
            across("screw", "z", (length - 10, 0, 0), "side", end.value("outer_diameter"), diameter=True),
        ),
    )
    part = screws.screw(unit.nut["screw"], length, end.outer_diameter, steps, steps, (left, right))
    faces = (*_end_face(options.left_end, end, tip, 1), *_end_face(options.right_end, end, length - tip, -1))
    title = f"{part.title} {options.grade}, ends {end['type']}"
    title += ", hollow for lubrication" * bool(options.lube_through_screw)
    size = exact(thread, "mm", "catalog", end.value("thread_length").source)
    form = (
        screws.Step("journal", end.value("journal_diameter"), end.value("journal_length"), fit="h6"),
        screws.Step("thread", size, end.value("thread_length"), end["thread"]),
    )
    standard = screws.Standard("Rexroth", options.grade)
    machining = screws.Machining(unit.length, end.value("outer_diameter"), form, form, notes, standard)
    return screws.machined(replace(part, title=title, solid=Solid(part.solid.add, faces)), machining)


def _end_face(face: EndFace, end: Row, tip: float, inwards: int) -> tuple[Cylinder | Prism, ...]:
    """The cuts in a screw end's face. None is made for liquid cooling, because the catalog gives no bore."""
    if face == "centre":
        return (
            Cylinder("x", (tip, tip + inwards * end.centre_depth), thread_diameter(end["centre_thread"])),
        )
    if face == "hex":
        corners = on_circle(end.socket / math.cos(math.pi / 6), range(0, 360, 60))
        return (Prism("x", (tip, tip + inwards * end.socket_depth), tuple(corners)),)
    return ()


def _side_drive(unit: FarUnit, kit: Row, nut: DrivenNut, at: Placement) -> list[Part]:
    """The side drive's parts. Its case lies against the bearing, and its driven pulley against the nut's seat."""
    fitted = unit.drive.motor
    assert fitted is not None and fitted.shape is not None and fitted.shape.body_length is not None
    clearance = nut.bore + 4
    end = drives.ShaftEnd(
        overhang=nut.seat_length.value + _PULLEY_WIDTH,
        journal_diameter=clearance,
        journal_length=_PULLEY_WIDTH + 1,
        boss_diameter=nut.seat_diameter.value + 2,
        face=((0, 0), (0, 0)),
    )
    sizes = {key: kit.value(key) for key in ("length", "width", "thickness", "centre_distance")}
    case = drives.BeltCase(near_end=kit.near_end, ratio=kit.ratio, **sizes)
    (shell, *inside), seat = drives.side_drive(
        end, fitted.shape, case, at, f"Side drive RV, i = {kit.ratio:g}"
    )
    (outline,) = shell.interfaces
    back, reach = -kit.thickness, kit.centre_distance
    more = (
        from_point("near_end", "z", (back, 0, -kit.near_end), "end", kit.value("near_end")),
        from_point(
            "motor_length",
            "x",
            (0, 0, reach + fitted.shape.flange_width / 2),
            "side",
            kit.value("motor_length"),
        ),
    )
    shell = replace(
        shell,
        solid=Solid(shell.solid.add, (*shell.solid.cut, Cylinder("x", (back, back / 2), clearance))),
        interfaces=(replace(outline, dimensions=(*outline.dimensions, *more)),),
    )
    # L_E is longer than the motor. A plate between case and motor makes up the difference.
    gap = kit.motor_length - fitted.shape.body_length
    plate = _motor_plate(fitted.shape, (0, gap), reach).placed(at)
    seat = replace(seat, shift=(seat.shift[0] + gap, *seat.shift[1:]))
    return [shell, *inside, plate, *motor(fitted.title, fitted.shape, seat, fitted.part_number)]


def _motor_plate(shape: MotorShape, span: Point2, z: float) -> Part:
    width = shape.flange_width
    solid = Solid(
        (Prism("x", span, square(width, centre=(0, z)), width / 14),),
        (Cylinder("x", span, shape.pilot_diameter, (0, z)), *shape.bolt_holes(span, shape.hole_diameter, z)),
    )
    return Part(
        name="motor_plate", kind="motor_plate", title="", solid=solid, colour=ALUMINIUM, material="aluminium"
    )


def _dimensions(unit: FarUnit, end: Row, start: float) -> tuple[Dimension, ...]:
    length, below, overall = unit.length.value, -end.outer_diameter / 2, unit.values["overall_length"]
    tips = (-end.length, 0, 0), (length + end.length, 0, 0)
    found = (
        dimension("length", "x", (0, 0, below), (length, 0, below), "side", unit.length, label="Lthr"),
        dimension("overall_length", "x", *tips, "side", overall, label="Lov"),
    )
    if unit.drive.kit is None or unit.options.contour:
        return found
    return *found, replace(from_point("contour", "x", (start, -below, 0), "top", unit.contour), label="LC")
