"""The visible edges of solids, joined into as few lines, arcs and polylines as possible."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.GeomAbs import GeomAbs_CurveType
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

from ballscrew.geometry.drafting.breaks import joined
from ballscrew.geometry.drafting.buried_holes import without_buried_holes
from ballscrew.geometry.drafting.cameras import ISOMETRIC, Camera, dot
from ballscrew.geometry.drafting.marks import Arc, Curve, Layer, Path
from ballscrew.geometry.kernel import build, location
from ballscrew.model.parts import Part
from ballscrew.model.shapes import Placement, Point2, Solid

Run = tuple[Point2, ...]

_CLOSE = 0.01  # mm in the model
_SAG = 0.08  # of a chord that stands for a curve


def visible_edges(parts: Iterable[Part], camera: Camera) -> tuple[Curve, ...]:
    """The edges at full size, in an order that depends on the geometry alone."""
    shown = _in_front([part for part in parts if not part.enclosed], camera)
    return _visible_edges(tuple((without_buried_holes(p.solid, p.at, camera), p.at) for p in shown), camera)


def _in_front(parts: list[Part], camera: Camera) -> list[Part]:
    """The parts without those that stand exactly behind an equal part."""
    nearest = {
        (part.solid, part.at.flipped, part.at.roll, camera.flat(part.at.point((0, 0, 0)))): number
        for number, part in sorted(
            enumerate(parts), key=lambda item: dot(item[1].at.point((0, 0, 0)), camera.towards)
        )
    }
    return [parts[number] for number in sorted(nearest.values())]


@lru_cache(maxsize=256)
def _visible_edges(bodies: tuple[tuple[Solid, Placement], ...], camera: Camera) -> tuple[Curve, ...]:
    layer = Layer.ISOMETRIC if camera == ISOMETRIC else Layer.OUTLINE
    runs: set[Run] = set()
    circles: dict[tuple[Point2, float], list[Point2]] = defaultdict(list)
    for curve in _curves(bodies, camera):
        if curve.GetType() == GeomAbs_CurveType.GeomAbs_Circle:
            circle = curve.Circle()
            circles[_flat(circle.Location()), round(circle.Radius(), 4)] += _angles(curve)
        else:
            run = _sampled(curve)
            if len(set(run)) > 1:
                runs.add(min(run, run[::-1]))
    arcs = [
        Arc(layer, centre, radius, start, end - start)
        for (centre, radius), spans in sorted(circles.items())
        for start, end in joined(spans, 2 * _CLOSE)
        if end > start
    ]
    paths = [
        Path(layer, run[:-1], closed=True) if run[0] == run[-1] else Path(layer, run)
        for run in _chained(without_overlaps(runs))
    ]
    return *arcs, *paths


def _curves(bodies: tuple[tuple[Solid, Placement], ...], camera: Camera) -> Iterator[Any]:
    algorithm = HLRBRep_Algo()
    for solid, at in bodies:
        algorithm.Add(build(solid).moved(location(at)).wrapped)
    algorithm.Projector(HLRAlgo_Projector(gp_Ax2(gp_Pnt(), gp_Dir(*camera.towards), gp_Dir(*camera.right))))
    algorithm.Update()
    algorithm.Hide()
    result = HLRBRep_HLRToShape(algorithm)
    for compound in (result.VCompound(), result.Rg1LineVCompound(), result.OutLineVCompound()):
        if not compound.IsNull():
            edges = TopExp_Explorer(compound, TopAbs_ShapeEnum.TopAbs_EDGE)
            while edges.More():
                yield BRepAdaptor_Curve(TopoDS.Edge(edges.Current()))
                edges.Next()


def _flat(point: Any) -> Point2:
    return round(point.X(), 3) + 0.0, round(point.Y(), 3) + 0.0


def _angles(curve: Any) -> list[Point2]:
    """The arc's span in degrees, cut in two where it passes 0°."""
    first, last, circle = curve.FirstParameter(), curve.LastParameter(), curve.Circle()
    start, centre = curve.Value(first if circle.Axis().Direction().Z() > 0 else last), circle.Location()
    angle = round(math.degrees(math.atan2(start.Y() - centre.Y(), start.X() - centre.X())), 2) % 360
    end = round(angle + math.degrees(last - first), 2)
    return [(angle, end)] if end <= 360 else [(angle, 360.0), (0.0, end - 360)]


def _sampled(curve: Any) -> Run:
    first, last = curve.FirstParameter(), curve.LastParameter()
    if curve.GetType() == GeomAbs_CurveType.GeomAbs_Line:
        return _flat(curve.Value(first)), _flat(curve.Value(last))
    steps = 12
    if curve.GetType() == GeomAbs_CurveType.GeomAbs_Ellipse:
        step = min(math.sqrt(8 * _SAG / curve.Ellipse().MajorRadius()), math.pi / 6)
        steps = max(math.ceil((last - first) / max(step, math.pi / 24) - 0.01), 2)
    run = tuple(_flat(curve.Value(first + (last - first) * n / steps)) for n in range(steps + 1))
    # A circle seen edge on arrives as a spline.
    (x0, y0), (x1, y1) = ends = min(run), max(run)
    slack = _CLOSE * math.dist(*ends)
    straight = all(abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) <= slack for x, y in run)
    return ends if straight else run


def without_overlaps(runs: set[Run]) -> list[Run]:
    """The runs, with edges that lie behind each other in the view joined into one line."""
    level: dict[float, list[Point2]] = defaultdict(list)
    upright: dict[float, list[Point2]] = defaultdict(list)
    others = []
    for run in runs:
        (x0, y0), (x1, y1) = run[0], run[-1]
        if len(run) == 2 and y0 == y1:
            level[y0].append((x0, x1))
        elif len(run) == 2 and x0 == x1:
            upright[x0].append((y0, y1))
        else:
            others.append(run)
    others += [((a, y), (b, y)) for y, spans in level.items() for a, b in joined(spans, 2 * _CLOSE)]
    others += [((x, a), (x, b)) for x, spans in upright.items() for a, b in joined(spans, 2 * _CLOSE)]
    return sorted(others)


def _chained(runs: list[Run]) -> Iterator[Run]:
    unused = dict.fromkeys(runs)
    meeting: dict[Point2, list[Run]] = defaultdict(list)
    for run in runs:
        meeting[run[0]].append(run)
        meeting[run[-1]].append(run)
    for chain in runs:
        if chain in unused:
            del unused[chain]
            for _ in ("forwards", "backwards"):
                while onward := next((run for run in meeting[chain[-1]] if run in unused), None):
                    del unused[onward]
                    chain += (onward if onward[0] == chain[-1] else onward[::-1])[1:]
                chain = chain[::-1]
            yield chain
