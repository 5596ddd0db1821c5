"""A part to make as its workshop sees it: measured from its datums, and with each hole as it is drilled."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ballscrew.geometry.fasteners import METRIC
from ballscrew.model.making import MadePart
from ballscrew.model.masses import DENSITIES, Material
from ballscrew.model.parts import Holes, Interface
from ballscrew.model.shapes import Box, Cylinder, Feature, Point, Prism, Solid

_RUN_OUT = 3  # pitches by which a tap drill goes deeper than the full thread


def axis_of(direction: Point) -> int:
    """0, 1 or 2 for a direction along X, Y or Z."""
    return max(range(3), key=lambda axis: abs(direction[axis]))


def datum_faces(part: MadePart) -> dict[str, Interface]:
    """The part's datum faces, by their letters."""
    faces = {face.name: face for face in part.faces}
    return {datum.letter: faces[datum.face] for datum in part.datums}


def origin_of(part: MadePart) -> Point:
    """The point where the planes of the three datums meet."""
    levels = {
        axis_of(face.normal): face.location[axis_of(face.normal)] for face in datum_faces(part).values()
    }
    return levels[0], levels[1], levels[2]


def patterns_of(part: MadePart) -> Iterator[Holes]:
    return (holes for face in part.faces for holes in face.holes)


def as_drilled(holes: Holes) -> Holes:
    """The holes before tapping: a tapped hole gets the diameter and the depth of its tap drill."""
    if not holes.thread:
        return holes
    screw = next(screw for screw in METRIC if screw.name == holes.thread)
    depth = holes.depth if holes.through else math.floor(2 * (holes.depth + _RUN_OUT * screw.pitch)) / 2
    return replace(holes, diameter=round(screw.tap_drill, 1), depth=depth)


def milled(part: MadePart) -> Solid:
    """The part before any hole is drilled."""
    return Solid(part.solid.add, tuple(cut for cut in part.solid.cut if not isinstance(cut, Cylinder)))


def machined(part: MadePart) -> Solid:
    """The part before it is tapped, with its origin where the datums meet."""
    body, origin = milled(part), origin_of(part)
    drills = (cutter for holes in patterns_of(part) for cutter in as_drilled(holes).cutters())
    return Solid(
        tuple(_measured_from(origin, feature) for feature in body.add),
        tuple(_measured_from(origin, feature) for feature in (*body.cut, *drills)),
    )


def mass_of(material: Material, volume: float) -> float:
    """The mass in kg of `volume` mm³ of this material."""
    return DENSITIES[material] * volume / 1e9


def _measured_from(origin: Point, feature: Feature) -> Feature:
    if isinstance(feature, Box):
        return Box(*((low - zero, high - zero) for (low, high), zero in zip(feature, origin, strict=True)))
    assert isinstance(feature, Cylinder | Prism), "nothing is turned"
    along = "xyz".index(feature.axis)
    u, v = (zero for axis, zero in enumerate(origin) if axis != along)
    span = (feature.span[0] - origin[along], feature.span[1] - origin[along])
    if isinstance(feature, Cylinder):
        return feature._replace(span=span, centre=(feature.centre[0] - u, feature.centre[1] - v))
    return feature._replace(span=span, outline=tuple((a - u, b - v) for a, b in feature.outline))
