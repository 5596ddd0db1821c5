"""Turn projected edges into a drawing's lines: gaps at the breaks, and the conventions for holes."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ballscrew.geometry.drafting.cameras import Camera
from ballscrew.geometry.drafting.marks import Arc, Curve, Layer, Mark, Path, Rect, moved
from ballscrew.geometry.drafting.projection import visible_edges
from ballscrew.model import Part
from ballscrew.shapes import Point2

_GAP = 1.0  # on either side of a break
_CORE = 0.82  # a thread's minor diameter as it is drawn


class Bore(NamedTuple):
    """A listed hole, seen along its axis."""

    centre: Point2
    radius: float
    tapped: bool

    @property
    def cross(self) -> tuple[Rect, Rect]:
        (x, y), arm = self.centre, self.radius + 1
        return Rect(x - arm, y, x + arm, y), Rect(x, y - arm, x, y + arm)


class Seam(NamedTuple):
    """A break, with the height of what it cuts."""

    x: float
    bottom: float
    top: float

    @property
    def rect(self) -> Rect:
        return Rect(self.x - 2 * _GAP, self.bottom - 2, self.x + 2 * _GAP, self.top + 2)

    def lines(self) -> Iterator[Path]:
        """Thin lines with a zigzag, as ISO 128 has them."""
        rect, size = self.rect, min(1.0, (self.top - self.bottom) / 5)
        y = self.bottom + 0.72 * (self.top - self.bottom)
        for x in (self.x - _GAP, self.x + _GAP):
            zigzag = ((x, y - size), (x - size, y - size / 2), (x + size, y + size / 2), (x, y + size))
            yield Path(Layer.THIN, ((x, rect.bottom), *zigzag, (x, rect.top)))


def drawn_edges(
    parts: Sequence[Part],
    camera: Camera,
    scale: float,
    bores: Sequence[Bore],
    extras: Sequence[Curve],
    seams: Sequence[Seam],
) -> list[Mark]:
    marks = [*moved(visible_edges(parts, camera), 0, 0, 1 / scale), *extras]
    for bore in bores:
        marks = _with_bore(marks, bore)
    for seam in seams:
        marks = [piece for mark in marks for piece in _parted(mark, seam.x - _GAP, seam.x + _GAP)]
    return [*marks, *(path for seam in seams for path in seam.lines())]


def _with_bore(marks: list[Mark], bore: Bore) -> list[Mark]:
    """A hole that something covers is dashed. An open tapped one gets its core and three quarters of a circle."""
    centre, radius, tapped = bore
    seen = [
        mark
        for mark in marks
        if isinstance(mark, Arc) and math.dist(mark.centre, centre) + abs(mark.radius - radius) < 0.01
    ]
    if sum(arc.sweep for arc in seen) < 359:
        return [*marks, Arc(Layer.HIDDEN, centre, radius)]
    if not tapped:
        return marks
    thread = Arc(Layer.OUTLINE, centre, _CORE * radius), Arc(Layer.THIN, centre, radius, 100, 270)
    return [*(mark for mark in marks if mark not in seen), *thread]


def _parted(mark: Mark, left: float, right: float) -> Iterator[Mark]:
    """Without what lies between `left` and `right`. Only straight lines run through a break."""
    if not isinstance(mark, Path) or not (min(mark.points)[0] < left and right < max(mark.points)[0]):
        yield mark
        return
    points = (*mark.points, mark.points[0]) if mark.closed else mark.points
    run = [points[0]]
    for (x0, y0), (x1, y1) in pairwise(points):
        if min(x0, x1) <= left and right <= max(x0, x1):
            near, far = (
                (x, y0 + (y1 - y0) * (x - x0) / (x1 - x0)) for x in sorted((left, right), reverse=x1 < x0)
            )
            yield Path(mark.layer, (*run, near))
            run = [far]
        run.append((x1, y1))
    yield Path(mark.layer, tuple(run))
