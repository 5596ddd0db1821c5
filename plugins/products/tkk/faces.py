"""The two mounting faces of a TKK, with the hole patterns that the datasheet gives."""

import math
from typing import Literal

from ballscrew.geometry.parts.common import across, both_sides, from_point, holes, shifted, thread_diameter
from ballscrew.geometry.parts.rail_tables import TableSection
from ballscrew.plugins.products.tkk.options import BaseHoles, CarriageHoles
from ballscrew.plugins.products.tkk.unit import TkkUnit
from ballscrew.sdk import (
    Dimension,
    Holes,
    InputError,
    Interface,
    Point,
    Value,
    derive,
    dimension,
    exact,
    given,
)

_BASE, _CARRIAGE = "unit.datasheet.base_holes", "unit.datasheet.carriage_holes"
_MAX_HOLES_IN_A_ROW = 200
_WALL = 1.0  # the least that is left beside a hole
HOLE_FIELDS = {
    "base": {
        role: f"base_holes.{key}"
        for role, key in (
            ("diameter", "diameter"),
            ("across", "across"),
            ("along", "pitch"),
            ("inset", "first"),
        )
    },
    "carriage": {key: f"carriage_holes.{key}" for key in CarriageHoles.model_fields},
}
Pattern = tuple[tuple[Holes, ...], tuple[Dimension, ...]]


def base_face(unit: TkkUnit, section: TableSection) -> Interface:
    pattern, bottom = unit.options.datasheet.base_holes, section.bottom
    drilled, dimensions = _base_pattern(pattern, unit.length, section) if pattern else ((), ())
    return Interface(
        name="base",
        title="Base plate",
        location=(unit.length.value / 2, 0, bottom),
        normal=(0, 0, -1),
        holes=drilled,
        dimensions=(across("width", "y", (0, 0, bottom), "end", unit.table.base.value("width")), *dimensions),
    )


def _base_pattern(pattern: BaseHoles, length: Value, section: TableSection) -> Pattern:
    size, room = pattern.diameter, pattern.diameter / 2 + _WALL
    _within(f"{_BASE}.diameter", size, 1, 30)
    _within(f"{_BASE}.across", pattern.across, 2 * room, section.width - 2 * room)
    margin = pattern.first or max(pattern.pitch / 4, room)
    if pattern.first:
        _within(f"{_BASE}.first", pattern.first, room, length.value / 2)
    _within(
        f"{_BASE}.pitch", pattern.pitch, max(2 * room, length.value / _MAX_HOLES_IN_A_ROW), 2 * length.value
    )
    gaps = math.floor((length.value - 2 * margin) / pattern.pitch + 1e-9)
    pitch = given(pattern.pitch, "mm", f"{_BASE}.pitch")
    spacing = given(pattern.across, "mm", f"{_BASE}.across")
    row = derive(f"{gaps} · pitch", "mm", lambda step: gaps * step, pitch=pitch)
    first = (
        given(pattern.first, "mm", f"{_BASE}.first")
        if pattern.first
        else exact((length.value - row.value) / 2, "mm", "derived", "the rows are centred on the base plate")
    )
    centres = [(first.value + i * pitch.value, y) for i in range(gaps + 1) for y in both_sides(spacing.value)]
    span = (section.bottom, section.base_top(spacing.value / 2, size))
    start = (first.value, -spacing.value / 2, section.bottom)
    dimensions = [
        from_point("first_hole", "x", (0, *start[1:]), "top", first),
        across("holes_across", "y", (first.value, 0, section.bottom), "top", spacing),
    ]
    if gaps:
        dimensions.append(_row("x", start, shifted(start, "x", row.value), row, gaps))
    return (holes("mounting", "z", span, centres, size, spacing, through=True),), tuple(dimensions)


def _row(axis: Literal["x", "y"], start: Point, end: Point, whole: Value, gaps: int) -> Dimension:
    """One dimension for a whole row, as in '3 × 80 = 240'."""
    label = f"{gaps} × {whole.value / gaps:g} =" if gaps > 1 else ""
    return dimension(
        "holes_along" if axis == "x" else "holes_across", axis, start, end, "top", whole, label=label
    )


def carriage_face(unit: TkkUnit, section: TableSection) -> Interface:
    pattern, length = unit.options.datasheet.carriage_holes, unit.table.carriage_length
    drilled, dimensions = _carriage_pattern(pattern, length.value, section) if pattern else ((), ())
    return Interface(
        name="carriage",
        title="Carriage",
        location=(length.value / 2, 0, section.top),
        normal=(0, 0, 1),
        holes=drilled,
        dimensions=(
            from_point("length", "x", (0, section.width / 2, section.top), "top", length),
            *dimensions,
        ),
    )


def _carriage_pattern(pattern: CarriageHoles, length: float, section: TableSection) -> Pattern:
    size, top = thread_diameter(pattern.thread), section.top
    _within(f"{_CARRIAGE}.thread", size, 1, 24)
    _within(f"{_CARRIAGE}.depth", pattern.depth, 1, section.low_height / 2)
    rows = {}
    for key, gaps, extent in (
        ("along", pattern.count_along - 1, length),
        ("across", pattern.count_across - 1, section.width),
    ):
        step, field = getattr(pattern, key), f"{_CARRIAGE}.{key}"
        _within(field, step, size + 2 * _WALL, (extent - size - 6 * _WALL) / gaps)
        whole = (
            given(step, "mm", field)
            if gaps == 1
            else exact(gaps * step, "mm", "derived", f"{gaps} · {field}")
        )
        rows[key] = whole, [index * step - whole.value / 2 for index in range(gaps + 1)]
    (along, xs), (wide, ys) = rows["along"], rows["across"]
    centres = [(length / 2 + x, y) for x in xs for y in ys]
    known = given(pattern.across, "mm", _CARRIAGE)
    first = exact(length / 2 + xs[0], "mm", "derived", "the grid is centred on the carriage")
    last = length / 2 + xs[-1]
    dimensions = (
        from_point("first_hole", "x", (0, ys[-1], top), "top", first),
        _row("x", (first.value, ys[-1], top), (last, ys[-1], top), along, len(xs) - 1),
        _row("y", (last, ys[0], top), (last, ys[-1], top), wide, len(ys) - 1),
    )
    return (holes("load", "z", (top, top - pattern.depth), centres, pattern.thread, known),), dimensions


def _within(field: str, value: float, lowest: float, highest: float) -> None:
    if lowest > highest:
        raise InputError("leaves no room for these holes. Give fewer or smaller ones.", field)
    if not lowest <= value <= highest:
        raise InputError(f"does not fit this table. Give {lowest:.4g} to {highest:.4g} mm.", field)
