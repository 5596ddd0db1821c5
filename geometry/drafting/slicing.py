"""What a plane across the screw cuts and what lies behind it, worked out from the descriptions alone.

Every outline is split where others cross it, and a piece is kept if different things show on its two sides.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ballscrew.geometry.drafting.breaks import joined
from ballscrew.geometry.drafting.cameras import Camera
from ballscrew.geometry.drafting.marks import Arc, Curve, Layer, Path, Rect, bounding
from ballscrew.geometry.drafting.projection import without_overlaps
from ballscrew.model.parts import Part
from ballscrew.model.shapes import Cylinder, Feature, Point2, Prism, Turned, extent

Array = NDArray[np.float64]

_CHORDS = 36  # of a circle
_BESIDE = 1e-3  # how far to either side of a line to look, on paper
_PAST = 0.01  # a slice lies so far behind a face


class Shape(NamedTuple):
    """A polygon on paper. If it stands for a circle, `circle` holds that circle's centre and radius."""

    points: tuple[Point2, ...]
    circle: tuple[Point2, float] | None = None


class Slice(NamedTuple):
    add: tuple[Shape, ...]
    cut: tuple[Shape, ...]
    hatched: bool


def section_lines(parts: Sequence[Part], x: float, camera: Camera, scale: float) -> tuple[Curve, ...]:
    ahead = -camera.towards[0]
    slices = [_slice(part, x, camera, scale, hatched=True) for part in parts]
    faces = {
        (ahead * (part.at.point((end, 0, 0))[0] - x) + _PAST, index)
        for index, part in enumerate(parts)
        for feature in part.solid.add
        for end in _stations(feature)
    }
    slices += [
        _slice(parts[index], x + ahead * depth, camera, scale, hatched=False)
        for depth, index in sorted(faces)
        if depth > _PAST
    ]
    distinct = {item[:2]: item for item in reversed(slices) if item.add}
    return _lines(tuple(dict.fromkeys(item for item in slices if distinct.get(item[:2]) == item)))


def _stations(feature: Feature) -> Sequence[float]:
    return [x for x, _ in feature.profile] if isinstance(feature, Turned) else extent(feature).x


def _slice(part: Part, x: float, camera: Camera, scale: float, *, hatched: bool) -> Slice:
    own = (x - part.at.shift[0]) * (-1 if part.at.flipped else 1)

    def flat(point: Point2) -> Point2:
        u, v = camera.flat(part.at.point((own, *point)), scale)
        return round(u, 4), round(v, 4)

    def shapes(features: Sequence[Feature]) -> Iterator[Shape]:
        for feature in features:
            low, high = extent(feature).x
            if not low < own < high:
                continue
            if diameter := _diameter(feature, own):
                assert isinstance(feature, Cylinder | Turned)
                circle = Arc(Layer.OUTLINE, flat(feature.centre), round(diameter / 2 / scale, 4))
                points = tuple(circle.point(360 * n / _CHORDS) for n in range(_CHORDS))
                yield Shape(points, (circle.centre, circle.radius))
            else:
                yield from (Shape(tuple(map(flat, outline))) for outline in _outlines(feature, own))

    add = tuple(shapes(part.solid.add))
    return Slice(add, tuple(shapes(part.solid.cut)) if add else (), hatched)


def _diameter(feature: Feature, x: float) -> float:
    """The feature's diameter at `x`. It is zero unless the feature is round about a line along X."""
    if isinstance(feature, Turned):
        steps = pairwise(feature.profile)
        return next(a + (b - a) * (x - x0) / (x1 - x0) for (x0, a), (x1, b) in steps if x0 <= x < x1)
    return feature.diameter if isinstance(feature, Cylinder) and feature.axis == "x" else 0.0


def _outlines(feature: Feature, x: float) -> list[tuple[Point2, ...]]:
    """The outlines in which the plane at `x` cuts the feature, as points (y, z)."""
    if not isinstance(feature, Cylinder | Prism):
        _, y, z = extent(feature)
        return [Rect(y[0], z[0], y[1], z[1]).corners]
    if isinstance(feature, Cylinder):
        half = math.sqrt(max(feature.diameter**2 / 4 - (x - feature.centre[0]) ** 2, 0))
        crossings = [feature.centre[1] - half, feature.centre[1] + half]
    elif feature.axis == "x":
        return [_rounded(feature.outline, feature.radius) if feature.radius else feature.outline]
    else:
        sides = pairwise((*feature.outline, feature.outline[0]))
        crossings = sorted(
            a + (b - a) * (x - x0) / (x1 - x0) for (x0, a), (x1, b) in sides if (x0 < x) != (x1 < x)
        )
    start, end = feature.span
    strips = [Rect(a, start, b, end) for a, b in zip(crossings[::2], crossings[1::2], strict=True)]
    return [(strip if feature.axis == "z" else strip.transposed()).corners for strip in strips]


def _rounded(outline: tuple[Point2, ...], radius: float) -> tuple[Point2, ...]:
    corners = [complex(*point) for point in outline]
    points = []
    for index, corner in enumerate(corners):
        back, on = (
            (other - corner) / abs(other - corner)
            for other in (corners[index - 1], corners[index + 1 - len(corners)])
        )
        centre = corner + (back + on) * radius / abs((on / back).imag)
        start, end = (corner + side * ((centre - corner) / side).real - centre for side in (back, on))
        points += [centre + start * (end / start) ** (step / 4) for step in range(5)]
    return tuple((point.real, point.imag) for point in points)


@lru_cache(maxsize=64)
def _lines(slices: tuple[Slice, ...]) -> tuple[Curve, ...]:
    shapes = list(dict.fromkeys(shape for item in slices for shape in (*item.add, *item.cut)))
    sides = [(shape, n) for shape in shapes for n in range(len(shape.points))]
    edges = np.array([(shape.points[n - 1], shape.points[n]) for shape, n in sides], dtype=float)
    which, low, high, middles = _pieces(edges, edges)
    along = (edges[:, 1] - edges[:, 0])[which]
    aside = _BESIDE * along[:, ::-1] * (1, -1) / np.maximum(np.hypot(*along.T), 1e-9)[:, None]
    shown = _showing(slices, middles + aside) != _showing(slices, middles - aside)
    arcs: dict[tuple[Point2, float], list[Point2]] = defaultdict(list)
    straight: dict[int, list[Point2]] = defaultdict(list)
    for index, start, end in zip(
        which[shown].tolist(), low[shown].tolist(), high[shown].tolist(), strict=True
    ):
        shape, n = sides[index]
        if shape.circle:
            first = (n - 1) % _CHORDS
            arcs[shape.circle].append(((first + start) * 360 / _CHORDS, (first + end) * 360 / _CHORDS))
        else:
            straight[index].append((start, end))
    return (
        *(
            Arc(Layer.OUTLINE, centre, radius, round(start, 2), round(end - start, 2))
            for (centre, radius), spans in arcs.items()
            for start, end in joined(spans, 0.01)
        ),
        *_strokes(Layer.OUTLINE, edges, straight),
        *_hatching(slices, edges),
    )


def _hatching(slices: tuple[Slice, ...], edges: Array) -> Iterator[Path]:
    """The hatching of the cut parts. Neighbours differ in slope or spacing, and small parts are hatched closer."""
    strokes, owners = [], []
    for index, item in enumerate(slices):
        if item.hatched:
            box = bounding(point for shape in item.add for point in shape.points).grown(0.1)
            step = min(max(min(box.width, box.height) / 7, 1.2), 3.4) * (1, 1.25)[index // 2 % 2]
            for n in range(1, math.ceil((box.width + box.height) / step)):
                xs = (box.left + n * step - box.height, box.left + n * step)[:: (1, -1)[index % 2]]
                strokes.append(((xs[0], box.bottom), (xs[1], box.top)))
                owners.append(index)
    if strokes:
        lines = np.array(strokes, dtype=float)
        which, low, high, middles = _pieces(lines, edges)
        inside = _showing(slices, middles) == np.array(owners)[which]
        kept: dict[int, list[Point2]] = defaultdict(list)
        for index, start, end in zip(
            which[inside].tolist(), low[inside].tolist(), high[inside].tolist(), strict=True
        ):
            kept[index].append((start, end))
        yield from _strokes(Layer.HATCH, lines, kept)


def _strokes(layer: Layer, lines: Array, kept: dict[int, list[Point2]]) -> list[Path]:
    found: set[tuple[Point2, ...]] = set()
    for index, spans in kept.items():
        (x0, y0), (x1, y1) = lines[index].tolist()
        for span in joined(spans, 1e-6):
            ends = sorted((round(x0 + t * (x1 - x0), 3), round(y0 + t * (y1 - y0), 3)) for t in span)
            if math.dist(*ends) > 0.05:
                found.add(tuple(ends))
    return [Path(layer, run) for run in without_overlaps(found)]


def _pieces(lines: Array, others: Array) -> tuple[NDArray[np.intp], Array, Array, Array]:
    """The lines split at the others: each piece's line, its ends as shares of that line, and its middle."""
    start, along = lines[:, 0], lines[:, 1] - lines[:, 0]
    (dx, dy), (ex, ey) = along.T[:, :, None], (others[:, 1] - others[:, 0]).T
    gx, gy = others[:, 0, 0] - start[:, :1], others[:, 0, 1] - start[:, 1:]
    with np.errstate(divide="ignore", invalid="ignore"):
        turn = dx * ey - dy * ex
        own, other = (gx * ey - gy * ex) / turn, (gx * dy - gy * dx) / turn
    crossing = (abs(turn) > 1e-9) & (own > 1e-6) & (own < 1 - 1e-6) & (other > -1e-6) & (other < 1 + 1e-6)
    every = np.arange(len(lines))
    which = np.concatenate((np.nonzero(crossing)[0], every, every))
    shares = np.concatenate((own[crossing], np.zeros(len(lines)), np.ones(len(lines))))
    order = np.lexsort((shares, which))
    which, shares = which[order], shares[order]
    real = (which[1:] == which[:-1]) & (shares[1:] - shares[:-1] > 1e-7)
    which, low, high = which[1:][real], shares[:-1][real], shares[1:][real]
    return which, low, high, start[which] + along[which] * ((low + high) / 2)[:, None]


def _showing(slices: tuple[Slice, ...], points: Array) -> NDArray[np.intp]:
    """For each point the nearest slice that covers it, or -1."""
    shapes = {shape for item in slices for shape in (*item.add, *item.cut)}
    inside = {shape: _within(shape, points) for shape in shapes}
    found = np.full(len(points), -1)
    for index, item in reversed(list(enumerate(slices))):
        add, cut = (np.any([inside[shape] for shape in group], axis=0) for group in (item.add, item.cut))
        found[add & ~cut] = index
    return found


def _within(shape: Shape, points: Array) -> NDArray[np.bool_]:
    corners = np.array(shape.points)
    (x0, y0), (x1, y1), (x, y) = corners.T, np.roll(corners, 1, axis=0).T, points.T[:, :, None]
    left = ((x - x0) * (y1 - y0) < (y - y0) * (x1 - x0)) == (y1 > y0)
    odd: NDArray[np.bool_] = (((y0 > y) != (y1 > y)) & left).sum(axis=1) % 2 == 1
    return odd
