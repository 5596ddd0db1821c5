"""The parts of an AGK."""

import math
from dataclasses import replace

from ballscrew.catalogs import Row
from ballscrew.geometry.parts.common import RUBBER, STEEL, across, difference, from_point
from ballscrew.geometry.parts.enclosures import HOLDER_LENGTH, SUPPORT_LENGTH, Enclosure
from ballscrew.geometry.parts.nuts import TappedFace
from ballscrew.geometry.parts.travel import travel_range
from ballscrew.plugins.products.agk.unit import AgkUnit
from ballscrew.plugins.products.rexroth.editions import TABLES_2007, TABLES_NN1
from ballscrew.plugins.products.rexroth.frame import INSTALLATION_NOTE, Frame, half
from ballscrew.sdk import (
    BomItem,
    Dimension,
    Marker,
    Model,
    Part,
    Placement,
    Value,
    derive,
    dimension,
    estimate,
)

# Cover and carriage turn about the screw, while the blocks keep their base down.
_DIRECTIONS = {"01": (-90.0, "left"), "02": (0.0, "top"), "03": (90.0, "right")}


def model(unit: AgkUnit) -> Model:
    frame, whole = Frame(unit), unit.figures.nut_length.value
    row = TABLES_2007["agk_carriages"].row(frame.size)
    enclosure = _enclosure(frame, row)
    roll, side = _DIRECTIONS[str(unit.options.carriage)[-2:]]
    start = frame.nut_start(whole, margin=HOLDER_LENGTH + unit.figures.supports * SUPPORT_LENGTH)
    standing = [*_cover(unit, enclosure), *_supports(unit, enclosure, (start, start + whole))]
    parts = [part.placed(Placement((x, 0, 0), roll=roll)) for part, x in standing]
    parts += [
        part.placed(Placement((start + x, 0, 0), roll=roll), moving=True)
        for part, x in _carriage(frame, enclosure, whole)
    ]
    face, end = enclosure.face, start + (whole + row.plate_length) / 2
    notes = [*frame.notes(), "Fasten the unit at its two blocks only. The cover carries no load."]
    own = [
        from_point(
            "carriage_length", "x", (start, row.width / 2, face.height - 2), "top", unit.figures.nut_length
        ),
        across(
            "cover_width", "y", (unit.length.value - HOLDER_LENGTH, 0, 0), "top", row.value("cover_width")
        ),
    ]
    dimensions = [*frame.dimensions()]
    if side == "top":
        dimensions += frame.installation(row.value("face_height"), face.half_width, end)
        notes.append(INSTALLATION_NOTE)
    else:
        reach = difference(H=row.value("face_height"), H1=frame.block.value("axis_height"))
        own.append(from_point("face_distance", "z", (end, 0, 0), "side", reach))
        notes.append(
            f"{unit.options.carriage} is drawn with the carriage {side}, seen from the drive end. "
            "Keep it parallel to the guide rails."
        )
    dimensions += [item.placed(Placement(roll=roll)) for item in own]
    markers, spacing = _rests(unit, frame)
    if markers:
        apart = TABLES_2007["agk_sizes"].row(frame.size).max_cover_span
        notes.append(
            f"Rests for the cover: at most {apart:g} mm apart, level with the blocks' base, and padded."
        )
    return Model(
        parts=(*frame.parts(), *parts),
        travel=travel_range(unit),
        dimensions=(*dimensions, *spacing),
        loose=_switches(unit),
        notes=tuple(notes),
        markers=markers,
        masses=frame.masses(
            parts, [part for part in parts if part.follows or part.name.startswith("strip_holder")]
        ),
        mounting_faces=(*frame.feet, "carriage"),
    )


def _enclosure(frame: Frame, row: Row) -> Enclosure:
    inset, axis = (row.plate_length - row.holes_along) / 2, frame.block.axis_height
    face = TappedFace(
        length=row.value("plate_length"),
        half_width=half("B_M", row.value("width")),
        height=row.face_height - axis,
        holes_across=row.value("holes_across"),
        holes_along=row.value("holes_along"),
        first_hole=estimate(inset, inset, inset, "mm", "the holes are taken to be centred on the carriage"),
        thread=row["thread"],
        thread_depth=row.thread_depth,
    )
    return Enclosure(size=str(frame.size), width=row.cover_width, top=row.cover_top - axis, face=face)


def _cover(unit: AgkUnit, enclosure: Enclosure) -> list[tuple[Part, float]]:
    """The cover's parts, each with the x at which it starts."""
    length, holder, material = unit.length.value, enclosure.strip_holder(), str(unit.options.strip)
    return [
        (enclosure.cover(length), 0),
        (enclosure.strip(length, material, STEEL if material == "steel" else RUBBER), 0),
        (replace(holder, name="strip_holder_1"), 0),
        (replace(holder, name="strip_holder_2"), length - HOLDER_LENGTH),
    ]


def _carriage(frame: Frame, enclosure: Enclosure, whole: float) -> list[tuple[Part, float]]:
    nut, cap = frame.hidden_nut, (whole - enclosure.face.length.value) / 2
    wiper = enclosure.wiper(cap)
    return [
        (frame.cylindrical_nut(), (whole - nut.length) / 2),
        (enclosure.carriage(nut.body_diameter), cap),
        (replace(wiper, name="wiper_1"), 0),
        (replace(wiper, name="wiper_2"), whole - cap),
    ]


def _supports(unit: AgkUnit, enclosure: Enclosure, carriage: tuple[float, float]) -> list[tuple[Part, float]]:
    """The screw supports. On each side of the carriage, they divide the free length of the screw evenly."""
    count, support = unit.figures.supports, enclosure.support(unit.figures.size)
    starts = [
        near + (far - near - count * SUPPORT_LENGTH) * (index + 1) / (count + 1) + index * SUPPORT_LENGTH
        for near, far in ((0, carriage[0]), (carriage[1], unit.length.value))
        for index in range(count)
    ]
    return [(replace(support, name=f"support_{number}"), x) for number, x in enumerate(starts, 1)]


def rest_count(unit: AgkUnit) -> Value:
    return derive(
        "⌈L / l_max⌉ - 1",
        "1",
        lambda whole, longest: math.ceil(whole / longest) - 1,
        L=unit.length,
        l_max=TABLES_2007["agk_sizes"].row(unit.figures.size).value("max_cover_span"),
    )


def _rests(unit: AgkUnit, frame: Frame) -> tuple[tuple[Marker, ...], list[Dimension]]:
    """The rests that the customer puts under a long cover, evenly spaced between the blocks."""
    count, base = int(rest_count(unit).value), -frame.block.axis_height
    bay = derive(
        f"L / {count + 1}, in whole mm", "mm", lambda whole: round(whole / (count + 1)), L=unit.length
    )
    points = [(index * bay.value, 0.0, base) for index in range(count + 1)]
    return (
        tuple(Marker(point, "Rest for the cover") for point in points[1:]),
        [
            dimension(f"rest_{index + 1}", "x", points[index], points[index + 1], "side", bay)
            for index in range(count)
        ],
    )


def _switches(unit: AgkUnit) -> tuple[BomItem, ...]:
    names = [*(unit.options.switches or ()), *(["socket"] if unit.options.socket else [])]
    return tuple(
        BomItem(
            quantity=names.count(row["name"]), description=row["description"], part_number=row["part_number"]
        )
        for row in TABLES_NN1["switches"]
        if row["name"] in names
    )
