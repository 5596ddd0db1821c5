"""A model whose only dimensions are the letters of its open fields."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from ballscrew.errors import InputError
from ballscrew.model.parts import Dimension, Holes, Interface, Model, Part, View
from ballscrew.model.shapes import Axis, Box, Feature, Placement, Point, Prism, Turned, extent, point_on
from ballscrew.records.design import Design
from ballscrew.views.open_fields import OpenField, with_figures

_AXES: tuple[Axis, ...] = ("x", "y", "z")


def lettered(design: Design, fields: Sequence[OpenField]) -> tuple[Model, set[str]]:
    """The lettered model and the letters that it shows.

    A dimension's label is its letter, and a pattern's name is its callout.
    """
    model, letters = design.model, {field.key: field.letter for field in fields}
    marks: dict[tuple[str, str], list[Dimension]] = {}
    shown = set()
    for field in fields:
        if (
            field.unit == "mm"
            and field.estimate
            and (found := _marked(design, field.key, field.estimate.value))
        ):
            marks.setdefault(found[0], []).append(replace(found[1], label=field.letter, tolerance=""))
            shown.add(field.letter)
    wanted = {name for field in fields for name in field.interfaces}

    def face_of(part: Part, face: Interface) -> Interface:
        own = tuple(marks.get((part.name, face.name), ()))
        if face.name not in wanted:
            return replace(face, holes=(), dimensions=own)
        roles = {role: letters.get(key, "") for role, key in model.hole_fields[face.name].items()}
        shown.update(filter(None, roles.values()))
        holes, dimensions = (_circle if abs(face.normal[0]) > 0.5 else _rows)(part, face, roles)
        return replace(face, holes=(holes,), dimensions=(*own, *(item for item in dimensions if item.label)))

    def part_of(part: Part) -> Part:
        loose = Interface(name="", title=part.title, location=(0, 0, 0), normal=(-1, 0, 0))
        return replace(part, interfaces=tuple(face_of(part, face) for face in (*part.interfaces, loose)))

    # The maker's drawing shows the drive alone, without the guide and the plates.
    drive = design.choice.product.model(design.choice.unit) if design.choice.build else model
    bought = {part.name for part in drive.parts}
    parts = tuple(part_of(part) for part in model.parts if part.name in bought)
    return replace(model, parts=parts, dimensions=tuple(marks.get(("", "unit"), ())), markers=()), shown


def _marked(design: Design, key: str, number: float) -> tuple[tuple[str, str], Dimension] | None:
    """The part, interface and dimension that a field sets. They are found by changing the field a little."""
    for other in (number + 0.37, number - 0.37):
        try:
            changed = with_figures(design, {key: other}).model
        except InputError:
            continue
        after = dict(_dimensions(changed))
        for name, item in _dimensions(design.model):
            if name in after and math.dist((item.value, after[name].value), (abs(number), abs(other))) < 1e-3:
                return name[:2], item
        twins = {part.name: part for part in changed.parts}
        for part in design.model.parts:
            if part.name in twins and (span := _following(part, twins[part.name], number, other)):
                axis, start, end = span
                view: View = "top" if axis == "y" else "side"
                return (part.name, ""), replace(_mark("", axis, start, end, view), diameter="diameter" in key)
    return None


def _dimensions(model: Model) -> Iterator[tuple[tuple[str, str, str], Dimension]]:
    yield from ((("", "unit", item.name), item) for item in model.dimensions)
    for part in model.parts:
        yield from (((part.name, f.name, item.name), item) for f in part.interfaces for item in f.dimensions)


def _following(part: Part, twin: Part, number: float, other: float) -> tuple[Axis, Point, Point] | None:
    before, after = (
        [point for feature in (*item.solid.add, *item.solid.cut) for point in _points(feature)]
        + [(0.0, 0.0, 0.0)]
        for item in (part, twin)
    )
    if len(before) != len(after) or before == after:
        return None
    for index in (2, 0, 1):
        stations = {(a[index], b[index]): a for a, b in reversed(list(zip(before, after, strict=True)))}
        for (first, start), (second, end) in combinations(reversed(stations.items()), 2):
            if abs(abs(second[0] - first[0]) - number) + abs(abs(second[1] - first[1]) - other) < 1e-3:
                return _AXES[index], start, end
    return None


def _points(feature: Feature) -> list[Point]:
    if isinstance(feature, Turned):
        y, z = feature.centre
        middles = [
            ((a[0] + b[0]) / 2, a[1])
            for a, b in zip(feature.profile, feature.profile[1:], strict=False)
            if a[1] == b[1]
        ]
        return [(x, y, z + side * size / 2) for x, size in (*middles, *feature.profile) for side in (-1, 1)]
    if isinstance(feature, Prism):
        return [point_on(feature.axis, level, point) for level in feature.span for point in feature.outline]
    (near, far), (left, right), (low, high) = extent(feature)
    middle = (left + right) / 2
    return [(near, middle, low), (near, middle, high), (far, left, low), (far, right, low)]


def _mark(
    letter: str, axis: Axis, start: Point, end: Point, view: View, *, diameter: bool = False
) -> Dimension:
    index = _AXES.index(axis)
    return Dimension(
        name=letter,
        label=letter,
        value=abs(end[index] - start[index]),
        axis=axis,
        start=start,
        end=end,
        view=view,
        diameter=diameter,
        origin="estimated",
        source="a sketch",
    )


def _own_box(part: Part) -> Box:
    return replace(part, at=Placement()).extent


def _sketch(face: Interface, roles: Mapping[str, str], centres: Sequence[Point], size: float) -> Holes:
    """Holes that show what each letter means. Their number and places are made up."""
    words = {
        "diameter": "Ø{}",
        "thread": "thread {}",
        "depth": "{} deep",
        "count": "{} holes",
        "count_along": "{} holes along",
        "count_across": "{} across",
        "angles": "at angles {}",
        "counterbore_diameter": "counterbore Ø{}",
        "counterbore_depth": "counterbore {} deep",
    }
    x, y, z = face.normal
    return Holes(
        name=", ".join(text.format(roles[role]) for role, text in words.items() if roles.get(role)),
        centres=tuple(centres),
        direction=(-x, -y, -z),
        diameter=size,
        depth=size,
        origin="estimated",
        source="a sketch",
    )


def _circle(part: Part, face: Interface, roles: Mapping[str, str]) -> tuple[Holes, list[Dimension]]:
    (x, y, z), width = face.location, min(high - low for low, high in _own_box(part)[1:])
    if "up" in roles:
        half = 0.3 * width
        corners = [(x, y + a * half, z + b * half) for a in (-1, 1) for b in (-1, 1)]
        return _sketch(face, roles, corners, width / 12), [
            _mark(roles.get("across", ""), "y", corners[1], corners[3], "face"),
            _mark(roles["up"], "z", corners[0], corners[1], "face"),
        ]
    drawn = next((holes for holes in face.holes if holes.use is None and holes.bolt_circle), None)
    printed = (item.value for item in face.dimensions if item.name == "bolt_circle")
    circle = (drawn and drawn.bolt_circle) or next(printed, 0.8 * width)
    turns = (math.radians(angle) for angle in range(45, 360, 90))
    centres = [(x, y + circle / 2 * math.cos(turn), z + circle / 2 * math.sin(turn)) for turn in turns]
    holes = _sketch(face, roles, drawn.centres if drawn else centres, drawn.diameter if drawn else width / 14)
    ends = (x, y - circle / 2, z), (x, y + circle / 2, z)
    return replace(holes, bolt_circle=circle), [
        _mark(roles.get("bolt_circle", ""), "y", *ends, "face", diameter=True)
    ]


def _rows(part: Part, face: Interface, roles: Mapping[str, str]) -> tuple[Holes, list[Dimension]]:
    box, upright = _own_box(part), abs(face.normal[2]) > 0.5
    (start, end), (left, right) = box.x, box.y if upright else box.z
    if abs(end) < abs(start):
        start, end = end, start
    step = math.copysign(min(abs(end - start) / 2, (right - left) / 2.5), end - start)
    first = start + step / 2 if "inset" in roles else (start + end - step) / 2
    margin = (right - left) / (9 if abs(end - start) < 2 * (right - left) and "inset" in roles else 5)

    def at(x: float, side: float) -> Point:
        return (x, side, face.location[2]) if upright else (x, face.location[1], side)

    sides = (left + margin, right - margin)
    centres = [at(x, side) for x in (first, first + step) for side in sides]
    view: View = "top" if upright else "side"
    return _sketch(face, roles, centres, min(abs(step) / 2, (right - left) / 14)), [
        _mark(roles.get("across", ""), "y" if upright else "z", centres[2], centres[3], view),
        _mark(roles.get("along", ""), "x", centres[0], centres[2], view),
        _mark(roles.get("inset", ""), "x", at(start, sides[0]), centres[0], view),
    ]
