"""Turn projected edges into a drawing's lines: gaps at the breaks, and the conventions for holes."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ballscrew.geometry.drafting.cameras import Camera
from ballscrew.geometry.drafting.marks import Arc, Curve, Layer, Mark, Path, Rect, moved
from ballscrew.geometry.drafting.projection import visible_edges
from ballscrew.model.parts import Part
from ballscrew.model.shapes import Point2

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
        """The break as two thin lines with a zigzag, to ISO 128."""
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
    marks = moved(visible_edges(parts, camera), 0, 0, 1 / scale)
    marks += [e for e in extras if not (isinstance(e, Arc) and _arcs_on(marks, e.centre, e.radius))]
    for bore in bores:
        marks = _with_bore(marks, bore)
    for seam in seams:
        marks = [piece for mark in marks for piece in _split_at_break(mark, seam.x - _GAP, seam.x + _GAP)]
    return [*marks, *(path for seam in seams for path in seam.lines())]


def _arcs_on(marks: list[Mark], centre: Point2, radius: float) -> list[Arc]:
    arcs = (mark for mark in marks if isinstance(mark, Arc))
    return [arc for arc in arcs if math.dist(arc.centre, centre) + abs(arc.radius - radius) < 0.01]


def _with_bore(marks: list[Mark], bore: Bore) -> list[Mark]:
    """The marks with a hole added. A covered hole is dashed, and a thread is three quarters of a thin circle."""
    centre, radius, tapped = bore
    seen = _arcs_on(marks, centre, radius)
    if sum(arc.sweep for arc in seen) < 359:
        return [*marks, Arc(Layer.HIDDEN, centre, radius)]
    if not tapped:
        return marks
    thread = Arc(Layer.OUTLINE, centre, _CORE * radius), Arc(Layer.THIN, centre, radius, 100, 270)
    return [*(mark for mark in marks if mark not in seen), *thread]


def _split_at_break(mark: Mark, left: float, right: float) -> Iterator[Mark]:
    """The mark without what lies between `left` and `right`. Only straight lines run into a break."""
    if not isinstance(mark, Path) or max(mark.points)[0] <= left or min(mark.points)[0] >= right:
        yield mark
        return
    runs: list[list[Point2]] = []
    for (x0, y0), (x1, y1) in mark.segments:
        for low, high in sorted(((-math.inf, left), (right, math.inf)), reverse=x1 < x0):
            if max(x0, x1) > low and min(x0, x1) < high:
                start, end = (
                    (x, y)
                    if (at := min(max(x, low), high)) == x
                    else (at, y0 + (y1 - y0) * (at - x0) / (x1 - x0))
                    for x, y in ((x0, y0), (x1, y1))
                )
                if not runs or runs[-1][-1] != start:
                    runs.append([start])
                runs[-1].append(end)
    yield from (Path(mark.layer, tuple(run)) for run in runs)
