"""Solids as plain, hashable descriptions. `geometry.kernel` turns them into CadQuery solids.

Sizing can so list a unit's interfaces without the CAD kernel, and equal descriptions are built only once.
A feature runs along one axis; its other two coordinates keep their order: (y, z), (x, z) or (x, y).
"""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ballscrew.mechanics.rounding import tidy

Axis = Literal["x", "y", "z"]
Point = tuple[float, float, float]
Point2 = tuple[float, float]


class Box(NamedTuple):
    x: Point2
    y: Point2
    z: Point2


class Cylinder(NamedTuple):
    axis: Axis
    span: Point2
    diameter: float
    centre: Point2 = (0.0, 0.0)


class Prism(NamedTuple):
    """A polygon, extruded. `radius` rounds all of its corners."""

    axis: Axis
    span: Point2
    outline: tuple[Point2, ...]
    radius: float = 0.0


class Turned(NamedTuple):
    """A body of revolution about a line along X, through the (x, diameter) points from left to right."""

    profile: tuple[Point2, ...]
    centre: Point2 = (0.0, 0.0)


Feature = Box | Cylinder | Prism | Turned


@dataclass(frozen=True)
class Solid:
    """The union of `add`, less `cut`. It must come out as one connected body."""

    add: tuple[Feature, ...]
    cut: tuple[Feature, ...] = ()


@dataclass(frozen=True)
class Placement:
    """First `flipped` (half a turn about Z), then `shift`, then `roll` in degrees about the screw axis."""

    shift: Point = (0.0, 0.0, 0.0)
    flipped: bool = False
    roll: float = 0.0

    @classmethod
    def along_x(cls, x: float) -> "Placement":
        return cls((x, 0.0, 0.0))

    def direction(self, vector: Point) -> Point:
        sign = -1 if self.flipped else 1
        return self._rolled(sign * vector[0], sign * vector[1], vector[2])

    def point(self, point: Point) -> Point:
        sign, (x, y, z) = -1 if self.flipped else 1, self.shift
        return self._rolled(sign * point[0] + x, sign * point[1] + y, point[2] + z)

    def _rolled(self, x: float, y: float, z: float) -> Point:
        if self.roll:
            cos, sin = math.cos(math.radians(self.roll)), math.sin(math.radians(self.roll))
            y, z = y * cos - z * sin, y * sin + z * cos
        return tidy(x), tidy(y), tidy(z)


def point_on(axis: Axis, level: float, centre: Point2) -> Point:
    """The point at `level` along the axis, with the other two coordinates from `centre`."""
    first, second = centre
    return {"x": (level, first, second), "y": (first, level, second), "z": (first, second, level)}[axis]


def extent(feature: Feature) -> Box:
    """The feature's bounding box."""
    if isinstance(feature, Box):
        return Box(*((min(span), max(span)) for span in feature))
    axis: Axis = "x"
    if isinstance(feature, Turned):
        span, (u, v) = (feature.profile[0][0], feature.profile[-1][0]), feature.centre
        radius = max(diameter for _, diameter in feature.profile) / 2
        points: tuple[Point2, ...] = ((u - radius, v - radius), (u + radius, v + radius))
    elif isinstance(feature, Cylinder):
        axis, span, (u, v), radius = feature.axis, feature.span, feature.centre, feature.diameter / 2
        points = ((u - radius, v - radius), (u + radius, v + radius))
    else:
        axis, span, points = feature.axis, feature.span, feature.outline
    return around([point_on(axis, level, point) for level in span for point in points])


def around(points: list[Point]) -> Box:
    return Box(*((min(values), max(values)) for values in zip(*points, strict=True)))


def corners(box: Box) -> list[Point]:
    return [(x, y, z) for x in box.x for y in box.y for z in box.z]
