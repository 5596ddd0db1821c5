"""The round faces of a body, however the file describes their surfaces."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_SurfaceType as Kind
from OCP.gp import gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_Orientation, TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

from ballscrew.plugins.measure.found import SAME, Vector, across, forwards, length, plane_axes

SECTORS = 72


class Band(NamedTuple):
    """A face that is round about a line. Levels run along `direction` from the file's origin."""

    foot: Vector  # the line's point at level zero
    direction: Vector
    low: float
    high: float
    radii: tuple[float, float]  # the least and the largest
    hollow: bool  # the material lies outside
    lows: Vector  # the lowest level in each sector of the full turn; NaN where the face is not
    highs: Vector

    @property
    def covered(self) -> Vector:
        """For each sector, 1 if the face reaches into it."""
        return np.isfinite(self.lows).astype(float)

    @property
    def share(self) -> float:
        """The share of the full turn that the face covers."""
        return float(self.covered.mean())

    def joined(self, other: "Band") -> "Band":
        """This band joined with another piece of the same cylinder."""
        return self._replace(
            low=min(self.low, other.low),
            high=max(self.high, other.high),
            lows=np.fmin(self.lows, other.lows),
            highs=np.fmax(self.highs, other.highs),
        )

    @property
    def straight(self) -> bool:
        return self.radii[1] - self.radii[0] < SAME


def each(shape: Any, kind: str, outside: str = "SHAPE") -> Iterator[Any]:
    kinds = (getattr(TopAbs_ShapeEnum, f"TopAbs_{name}") for name in (kind, outside))
    explorer = TopExp_Explorer(shape, *kinds)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def plane_of(shape: Any) -> tuple[Vector, float] | None:
    """A flat face's normal, and the area of the rectangle round it."""
    surface = BRepAdaptor_Surface(TopoDS.Face(shape))
    if surface.GetType() != Kind.GeomAbs_Plane:
        return None
    sides = (
        surface.LastUParameter() - surface.FirstUParameter(),
        surface.LastVParameter() - surface.FirstVParameter(),
    )
    return np.array(surface.Plane().Axis().Direction().Coord()), sides[0] * sides[1]


def band_of(shape: Any) -> Band | None:
    face = TopoDS.Face(shape)
    surface = BRepAdaptor_Surface(face)
    kind = surface.GetType()
    if kind in (Kind.GeomAbs_Plane, Kind.GeomAbs_Sphere):
        return None
    analytic = {
        Kind.GeomAbs_Cylinder: surface.Cylinder,
        Kind.GeomAbs_Cone: surface.Cone,
        Kind.GeomAbs_Torus: surface.Torus,
    }
    points, normals = _samples(surface, 2 if kind in analytic else 5)
    if kind in analytic:
        axis = analytic[kind]().Axis()
        line = np.array(axis.Location().Coord()), np.array(axis.Direction().Coord())
    elif fitted := _axis_through(points, normals):
        line = fitted
    else:
        return None
    direction = forwards(line[1])
    foot = across(line[0], direction)
    outwards = float(np.sum(across(points - foot, direction) * normals))
    hollow = (outwards < 0) != (face.Orientation() == TopAbs_Orientation.TopAbs_REVERSED)
    rim = _rim(face)
    if not len(rim):
        return None
    levels, radii = rim @ direction, np.linalg.norm(across(rim - foot, direction), axis=1)
    if kind == Kind.GeomAbs_Cylinder:  # its edges may stray from it
        radii = np.array([surface.Cylinder().Radius()])
    elif (
        kind not in analytic
        and np.ptp(own := np.linalg.norm(across(points - foot, direction), axis=1)) < SAME
    ):
        radii = own.mean(keepdims=True)
    first, second = plane_axes(direction)
    angles = np.arctan2((rim - foot) @ second, (rim - foot) @ first)
    sectors = (np.floor(angles / math.tau * SECTORS + 0.37) % SECTORS).astype(int)
    lows, highs = np.full((2, SECTORS), np.nan)
    np.fmin.at(lows, sectors, levels)
    np.fmax.at(highs, sectors, levels)
    return Band(foot, direction, levels.min(), levels.max(), (radii.min(), radii.max()), hollow, lows, highs)


def _samples(surface: Any, count: int) -> tuple[Vector, Vector]:
    """Points within the surface's bounds, with their normals."""
    point, du, dv, rows = gp_Pnt(), gp_Vec(), gp_Vec(), []
    us = np.linspace(surface.FirstUParameter(), surface.LastUParameter(), 2 * count + 1)[1::2]
    vs = np.linspace(surface.FirstVParameter(), surface.LastVParameter(), 2 * count + 1)[1::2]
    for u in us:
        for v in vs:
            surface.D1(u, v, point, du, dv)
            rows.append((point.Coord(), du.Crossed(dv).Coord()))
    points, normals = np.array(rows).transpose(1, 0, 2)
    return points, normals / np.maximum(np.linalg.norm(normals, axis=1), 1e-12)[:, None]


def _axis_through(points: Vector, normals: Vector) -> tuple[Vector, Vector] | None:
    """The axis of a cylinder or cone that is written as a spline. All normals meet the axis at the same angle."""
    direction = np.linalg.svd(normals - normals.mean(axis=0))[2][2]
    if np.ptp(normals @ direction) > 0.01 or abs(normals[0] @ direction) > 0.99:
        return None
    tangents = np.cross(normals, direction)
    tangents /= np.linalg.norm(tangents, axis=1)[:, None]
    foot, _, rank, _ = np.linalg.lstsq(tangents, np.sum(tangents * points, axis=1), rcond=1e-3)
    radii = np.linalg.norm(across(points - foot, direction), axis=1)
    slope = np.polyfit(points @ direction, radii, 1) if np.ptp(points @ direction) > SAME else None
    if rank < 2 or slope is None or abs(np.polyval(slope, points @ direction) - radii).max() > SAME:
        return None
    return foot, direction / length(direction)


def _rim(face: Any) -> Vector:
    """Points on the face's edges, close enough to leave no sector out."""
    points = []
    for edge in each(face, "EDGE"):
        curve = BRepAdaptor_Curve(TopoDS.Edge(edge))
        count = 2 if curve.GetType().name == "GeomAbs_Line" else SECTORS + 25
        steps = np.linspace(curve.FirstParameter(), curve.LastParameter(), count)
        points += [curve.Value(step).Coord() for step in steps.tolist()]
    return np.array(points)
