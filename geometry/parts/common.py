"""Colours, outlines, hole patterns and dimensions that many parts use."""

import math
from collections.abc import Iterable, Sequence

from ballscrew.mechanics.rounding import tidy
from ballscrew.model.masses import KnownMass
from ballscrew.model.parts import Colour, Dimension, Holes, Part, View, dimension
from ballscrew.model.shapes import Axis, Cylinder, Point, Point2, point_on
from ballscrew.values import Value, derive

STEEL: Colour = (0.66, 0.68, 0.72)
DARK_STEEL: Colour = (0.36, 0.38, 0.42)
ALUMINIUM: Colour = (0.84, 0.85, 0.87)
NUT: Colour = (0.80, 0.64, 0.30)
HOUSING: Colour = (0.27, 0.48, 0.70)
MOTOR: Colour = (0.22, 0.23, 0.25)
CONNECTOR: Colour = (0.90, 0.48, 0.12)
RUBBER: Colour = (0.12, 0.12, 0.13)


def known_mass(title: str, parts: Iterable[Part], mass: Value | None) -> tuple[KnownMass, ...]:
    """An entry for `Model.masses`. It is empty if there are no such parts, or if their mass is not known."""
    names = tuple(part.name for part in parts)
    return (KnownMass(title, names, mass),) if names and mass else ()


def rectangle(u: Point2, v: Point2, chamfer: float = 0.0) -> tuple[Point2, ...]:
    """The outline from `u[0]` to `u[1]` and `v[0]` to `v[1]`, with its corners cut off."""
    (left, right), (low, high), c = u, v, chamfer
    points = (
        *((left, low + c), (left + c, low), (right - c, low), (right, low + c)),
        *((right, high - c), (right - c, high), (left + c, high), (left, high - c)),
    )
    return tuple(dict.fromkeys(points))


def square(width: float, chamfer: float = 0.0, centre: Point2 = (0.0, 0.0)) -> tuple[Point2, ...]:
    (u, v), half = centre, width / 2
    return rectangle((u - half, u + half), (v - half, v + half), chamfer)


def mirrored(right_half: Iterable[Point2]) -> tuple[Point2, ...]:
    """An outline that is symmetric in its first coordinate, from its right half listed bottom to top."""
    points = list(right_half)
    return tuple(dict.fromkeys((*points, *((-u + 0.0, v) for u, v in reversed(points)))))


def on_circle(diameter: float, angles: Iterable[float], centre: Point2 = (0.0, 0.0)) -> list[Point2]:
    """Points in the (y, z) plane; 0° lies on +Y and 90° on +Z."""
    radius, turns = diameter / 2, [math.radians(angle) for angle in angles]
    return [(tidy(centre[0] + radius * math.cos(t)), tidy(centre[1] + radius * math.sin(t))) for t in turns]


def both_sides(spacing: float) -> Point2:
    return -spacing / 2, spacing / 2


def thread_diameter(thread: str) -> float:
    """
    >>> thread_diameter("M20x1")
    20.0
    """
    return float(thread[1:].partition("x")[0])


def holes(
    name: str,
    axis: Axis,
    span: Point2,
    centres: Sequence[Point2],
    size: float | str,
    known: Value,
    *,
    through: bool = False,
    bolt_circle: float | None = None,
    counterbore: Point2 | None = None,
) -> Holes:
    """Holes drilled from `span[0]` to `span[1]`.

    `size` is a diameter or a thread, and `counterbore` a diameter and a depth. The holes take their origin and source
    from `known`.
    """
    wide, deep = counterbore or (None, None)
    return Holes(
        name=name,
        centres=tuple(point_on(axis, span[0], centre) for centre in centres),
        direction=point_on(axis, math.copysign(1, span[1] - span[0]), (0, 0)),
        diameter=thread_diameter(size) if isinstance(size, str) else size,
        depth=tidy(abs(span[1] - span[0])),
        through=through,
        thread=size if isinstance(size, str) else "",
        bolt_circle=bolt_circle,
        counterbore_diameter=wide,
        counterbore_depth=deep,
        origin=known.origin,
        source=known.source,
    )


def holes_on_circle(
    name: str,
    span: Point2,
    circle: Value,
    angles: Iterable[float],
    size: float,
    counterbore: Point2 | None = None,
) -> Holes:
    """Through holes along X, on a bolt circle around the axis."""
    centres = on_circle(circle.value, angles)
    return holes(
        name,
        "x",
        span,
        centres,
        size,
        circle,
        through=True,
        bolt_circle=circle.value,
        counterbore=counterbore,
    )


def cutters(patterns: Iterable[Holes]) -> tuple[Cylinder, ...]:
    """The cylinders that cut all these holes."""
    return tuple(cutter for pattern in patterns for cutter in pattern.cutters())


def across(
    name: str,
    axis: Axis,
    middle: Point,
    view: View,
    known: Value,
    tolerance: str = "",
    *,
    diameter: bool = False,
) -> Dimension:
    """A dimension that is centred on a point: a width, a hole spacing or a diameter."""
    start, end = (shifted(middle, axis, offset) for offset in both_sides(known.value))
    return dimension(name, axis, start, end, view, known, tolerance=tolerance, diameter=diameter)


def from_point(
    name: str, axis: Axis, start: Point, view: View, known: Value, tolerance: str = ""
) -> Dimension:
    """A dimension that runs from a point in the positive direction."""
    return dimension(name, axis, start, shifted(start, axis, known.value), view, known, tolerance=tolerance)


def shifted(point: Point, axis: Axis, offset: float) -> Point:
    x, y, z = (
        tidy(value + (offset if name == axis else 0)) for name, value in zip("xyz", point, strict=True)
    )
    return x, y, z


def total(**terms: Value) -> Value:
    """The sum of values that have the same unit, with their symbols as its source."""
    return derive(" + ".join(terms), next(iter(terms.values())).unit, lambda *parts: sum(parts), **terms)


def difference(**terms: Value) -> Value:
    """The first value minus the others, which have the same unit."""
    unit = next(iter(terms.values())).unit
    return derive(" - ".join(terms), unit, lambda whole, *parts: whole - sum(parts), **terms)


def twice(symbol: str, length: Value) -> Value:
    return derive(f"2 · {symbol}", "mm", lambda half: 2 * half, **{symbol: length})
