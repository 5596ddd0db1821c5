"""Directions of view, and a part's rough outline in one, taken from its description."""

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ballscrew.geometry.drafting.marks import Rect, union
from ballscrew.mechanics.rounding import tidy
from ballscrew.model.outlines import boxes_of
from ballscrew.model.parts import Part
from ballscrew.model.shapes import Box, Placement, Point, Point2, Solid


def dot(a: Point, b: Point) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


class Camera(NamedTuple):
    right: Point
    up: Point

    @property
    def towards(self) -> Point:
        """The direction from the model to the viewer."""
        (a, b, c), (d, e, f) = self
        return b * f - c * e, c * d - a * f, a * e - b * d

    def flat(self, point: Point, scale: float = 1.0) -> Point2:
        return tidy(dot(point, self.right) / scale), tidy(dot(point, self.up) / scale)

    def looks_along(self, direction: Point) -> bool:
        return abs(dot(direction, self.towards)) > 0.99


SIDE = Camera((1, 0, 0), (0, 0, 1))
TOP = Camera((1, 0, 0), (0, 1, 0))
END = Camera((0, -1, 0), (0, 0, 1))
ISOMETRIC = Camera(
    (math.sqrt(1 / 2), -math.sqrt(1 / 2), 0), (math.sqrt(1 / 6), math.sqrt(1 / 6), math.sqrt(2 / 3))
)
_OPPOSITES = Camera((0, 1, 0), (0, 0, 1)), Camera((1, 0, 0), (0, -1, 0)), Camera((1, 0, 0), (0, 0, -1))


def facing(normal: Point) -> Camera:
    """The camera that looks onto a face."""
    return max((END, SIDE, TOP, *_OPPOSITES), key=lambda camera: dot(camera.towards, normal))


class Patch(NamedTuple):
    """The rectangle that a piece of a part covers in a view, and how near to the viewer it comes."""

    rect: Rect
    nearness: float


def patches(part: Part, camera: Camera, scale: float) -> tuple[Patch, ...]:
    return _patches(part.solid, part.at, camera, scale)


@lru_cache(maxsize=1024)
def _patches(solid: Solid, at: Placement, camera: Camera, scale: float) -> tuple[Patch, ...]:
    axes = (camera.right, camera.up, camera.towards)
    units = [at.direction(unit) for unit in ((1, 0, 0), (0, 1, 0), (0, 0, 1))]
    origin = at.point((0, 0, 0))
    rows = [(dot(origin, axis), [dot(unit, axis) for unit in units]) for axis in axes]

    def patch(box: Box) -> Patch:
        (left, right), (bottom, top), (_, near) = (
            [
                tidy((start + sum(end(w * a, w * b) for w, (a, b) in zip(weights, box, strict=True))) / scale)
                for end in (min, max)
            ]
            for start, weights in rows
        )
        return Patch(Rect(left, bottom, right, top), near)

    return tuple(patch(box) for feature in solid.add for box in boxes_of(feature))


def covered(parts: Iterable[Part], camera: Camera, scale: float) -> list[Rect]:
    """The rectangles that the parts cover, except those that lie within another."""
    rects = {patch.rect for part in parts for patch in patches(part, camera, scale)}
    kept: list[Rect] = []
    for rect in sorted(rects, key=lambda rect: (-rect.width * rect.height, rect)):
        left, bottom, right, top = rect
        if not any(a <= left and b <= bottom and c >= right and d >= top for a, b, c, d in kept):
            kept.append(rect)
    return kept


def reach(parts: Iterable[Part], camera: Camera, scale: float = 1.0) -> Rect:
    return union(patch.rect for part in parts for patch in patches(part, camera, scale))


def silhouette(rects: list[Rect]) -> tuple[Point2, ...]:
    """One outline round rectangles that stand side by side."""
    upper: list[Point2] = []
    lower: list[Point2] = []
    for start, end in pairwise(sorted({x for rect in rects for x in (rect.left, rect.right)})):
        column = [rect for rect in rects if rect.left <= start and end <= rect.right]
        if column:
            whole = union(column)
            for side, y in ((upper, whole.top), (lower, whole.bottom)):
                if side and side[-1] == (start, y):
                    side[-1] = (end, y)
                else:
                    side += [(start, y), (end, y)]
    return *upper, *reversed(lower)
