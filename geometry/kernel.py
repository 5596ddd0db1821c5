"""Turn described solids into CadQuery solids. Importing this loads the CAD kernel, which takes seconds."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_BooleanOperation, BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.TopTools import TopTools_ListOfShape

from ballscrew.mechanics.rounding import tidy
from ballscrew.model.parts import Part
from ballscrew.model.shapes import (
    Box,
    Cylinder,
    Feature,
    Placement,
    Point,
    Prism,
    Solid,
    Turned,
    extent,
    point_on,
)

_ORIGIN, _X, _Z = (0, 0, 0), (1, 0, 0), (0, 0, 1)


class Measures(NamedTuple):
    volume: float  # mm³
    area: float  # mm²
    centre: Point  # of the volume


@lru_cache(maxsize=512)
def canonical(solid: Solid) -> Solid:
    """The solid without rounding noise, so that nearly equal descriptions (0, 0.0, -0.0) become identical."""
    return Solid(tidied(solid.add), tidied(solid.cut))


def tidied(item: Any) -> Any:
    """Nested tuples, with each number as a float without rounding noise."""
    if isinstance(item, tuple):
        return getattr(item, "_make", tuple)(map(tidied, item))
    return item if isinstance(item, str) else tidy(float(item))


@lru_cache(maxsize=256)
def measures(solid: Solid) -> Measures:
    """The volume, area and centre of the solid, in its own coordinates."""
    shape, inside, skin = build(solid).wrapped, GProp_GProps(), GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, inside)
    BRepGProp.SurfaceProperties_s(shape, skin)
    return Measures(inside.Mass(), skin.Mass(), inside.CentreOfMass().Coord())


@lru_cache(maxsize=256)
def build(solid: Solid) -> cq.Solid:
    """The CadQuery solid. It is cached, so callers must not change it: copy it before meshing."""
    described, solid = solid, canonical(solid)
    if solid != described:
        return build(solid)
    first, *others = (_feature(feature) for feature in solid.add)
    body = _boolean(BRepAlgoAPI_Fuse(), first, others) if others else first
    for tools in _passes(solid.cut):
        body = _boolean(BRepAlgoAPI_Cut(), body, map(_feature, tools))
    bodies = (body.clean() if others or solid.cut else body).Solids()
    if len(bodies) != 1:
        raise ValueError(f"the description gives {len(bodies)} bodies, not one: {solid}")
    return bodies[0]


def _passes(cut: tuple[Feature, ...]) -> list[list[Feature]]:
    """The cutting tools in up to two groups. Drills that cross are slow if they are cut in the same pass."""
    drills = [(item, extent(item)) for item in cut if isinstance(item, Cylinder)]
    later = {
        drill
        for drill, box in drills
        for other, its in drills
        if drill.axis > other.axis and all(a[0] < b[1] and b[0] < a[1] for a, b in zip(box, its, strict=True))
    }
    passes = ([item for item in cut if (item in later) == last] for last in (False, True))
    return [tools for tools in passes if tools]


@lru_cache(maxsize=256)
def location(at: Placement) -> cq.Location:
    flip = cq.Location(_ORIGIN, _Z, 180) if at.flipped else cq.Location()
    return cq.Location(_ORIGIN, _X, at.roll) * cq.Location(at.shift) * flip


def placed(part: Part) -> cq.Solid:
    """The part's solid in the unit's coordinates."""
    return build(part.solid).moved(location(part.at))


def _boolean(operation: BRepAlgoAPI_BooleanOperation, body: cq.Shape, tools: Iterable[cq.Shape]) -> cq.Shape:
    """Fuse or cut. Unlike CadQuery, this uses one thread and keeps no history, which is faster for small parts."""
    arguments, others = TopTools_ListOfShape(), TopTools_ListOfShape()
    arguments.Append(body.wrapped)
    for tool in tools:
        others.Append(tool.wrapped)
    operation.SetArguments(arguments)
    operation.SetTools(others)
    operation.SetRunParallel(False)
    operation.SetToFillHistory(False)
    operation.SetCheckInverted(False)
    operation.Build()
    return cq.Shape.cast(operation.Shape())


def _feature(feature: Feature) -> cq.Shape:
    if isinstance(feature, Box):
        x, y, z = (sorted(span) for span in feature)
        return cq.Solid.makeBox(x[1] - x[0], y[1] - y[0], z[1] - z[0], (x[0], y[0], z[0]))
    if isinstance(feature, Cylinder):
        start, end = sorted(feature.span)
        base, direction = point_on(feature.axis, start, feature.centre), point_on(feature.axis, 1, (0, 0))
        return cq.Solid.makeCylinder(feature.diameter / 2, end - start, base, direction)
    return _prism(feature) if isinstance(feature, Prism) else _turned(feature)


def _prism(prism: Prism) -> cq.Shape:
    start, end = sorted(prism.span)
    outline = cq.Wire.makePolygon([point_on(prism.axis, start, point) for point in prism.outline], close=True)
    face = cq.Face.makeFromWires(outline)
    if prism.radius:
        face = face.fillet2D(prism.radius, face.Vertices())
    return cq.Solid.extrudeLinear(face, point_on(prism.axis, end - start, (0, 0)))


def _turned(turned: Turned) -> cq.Shape:
    y, z = turned.centre
    profile = dict.fromkeys(((turned.profile[0][0], 0), *turned.profile, (turned.profile[-1][0], 0)))
    # The seam lies underneath, where no view looks.
    section = cq.Wire.makePolygon([(x, y, z - diameter / 2) for x, diameter in profile], close=True)
    return cq.Solid.revolve(cq.Face.makeFromWires(section), 360, (0, y, z), (1, y, z))
