"""The lines and texts that a drawing is made of. Lengths are paper millimetres, from the lower left corner."""

import math
from collections.abc import Iterable, Iterator
from enum import Enum
from itertools import pairwise
from typing import Literal, NamedTuple

from ballscrew.model.shapes import Point2

ARROW = 2.5
INKS = {"black": "#000000", "blue": "#0040c0", "red": "#d00000"}


class Pen(NamedTuple):
    purpose: str
    weight: float
    dashes: tuple[float, ...] = ()  # line, gap, line, gap ...
    colour: Literal["black", "blue", "red"] = "black"


class Layer(Enum):
    """The lines of ISO 128-2, in line group 0.35."""

    OUTLINE = Pen("Visible edges", 0.35)
    THIN = Pen("Threads and break lines", 0.18)
    HATCH = Pen("Hatching of the section", 0.13)
    CUTTING = Pen("Where the section cuts", 0.5)
    HIDDEN = Pen("Hidden edges", 0.18, (2.0, 0.75))
    CENTRE = Pen("Centre lines", 0.18, (6.0, 0.75, 0.5, 0.75))
    TRAVEL = Pen("End positions of the moving parts", 0.18, (5.0, 0.75, 0.5, 0.75, 0.5, 0.75))
    ISOMETRIC = Pen("Isometric view", 0.25)
    DIMENSIONS = Pen("Dimensions", 0.18)
    CALLOUTS = Pen("Hole callouts and labels", 0.18)
    ESTIMATED = Pen("Estimated dimensions and holes", 0.18, colour="blue")
    TOLERANCES = Pen("Tolerance frames, datums and roughness", 0.18)
    HOLE_TAGS = Pen("Tags of the hole table", 0.18)
    BALLOONS = Pen("Item numbers", 0.18)
    TEXT = Pen("Notes and view titles", 0.25)
    TABLES = Pen("Tables and title block", 0.25)
    BORDERS = Pen("Borders of tables", 0.5)
    FRAME = Pen("Frame", 0.7)
    STATUS = Pen("Warning on a failed or provisional design", 0.5, colour="red")
    # In the hole template. Each circle has the size to drill in the user's part.
    HOLES = Pen("Plain holes in the base", 0.25)
    HOLES_TAPPED = Pen("Holes to tap in the base", 0.25, colour="red")
    HOLES_MOVING = Pen("Plain holes in the carriage", 0.25, (2.0, 0.75))
    HOLES_MOVING_TAPPED = Pen("Holes to tap in the carriage", 0.25, (2.0, 0.75), "red")
    HOLES_ON_FACE = Pen("Plain holes that do not run along Z", 0.25)
    HOLES_ON_FACE_TAPPED = Pen("Holes to tap that do not run along Z", 0.25, colour="red")
    HOLES_ESTIMATED = Pen("Estimated plain holes", 0.25, colour="blue")
    HOLES_ESTIMATED_TAPPED = Pen("Estimated holes to tap", 0.25, colour="blue")
    HOLES_MOVING_ESTIMATED = Pen("Estimated plain holes in the carriage", 0.25, (2.0, 0.75), "blue")
    HOLES_MOVING_ESTIMATED_TAPPED = Pen("Estimated holes to tap in the carriage", 0.25, (2.0, 0.75), "blue")
    BORES = Pen("Bores for a pilot, the nut's body or the screw", 0.25)
    BORES_ESTIMATED = Pen("Estimated bores", 0.25, colour="blue")


class Rect(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Point2:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[Point2, ...]:
        left, bottom, right, top = self
        return (left, bottom), (right, bottom), (right, top), (left, top)

    def grown(self, by: float) -> "Rect":
        left, bottom, right, top = self
        return Rect(left - by, bottom - by, right + by, top + by)

    def moved(self, dx: float, dy: float) -> "Rect":
        return Rect(self.left + dx, self.bottom + dy, self.right + dx, self.top + dy)

    def transposed(self) -> "Rect":
        return Rect(self.bottom, self.left, self.top, self.right)

    def meets(self, others: Iterable["Rect"]) -> bool:
        left, bottom, right, top = self
        for a, b, c, d in others:  # noqa: SIM110  (the layout's innermost loop, and twice as fast as `any`)
            if a < right and c > left and b < top and d > bottom:
                return True
        return False

    def holds(self, other: "Rect") -> bool:
        (left, bottom, right, top), (a, b, c, d) = self, other
        return left - 1e-6 <= a and bottom - 1e-6 <= b and c <= right + 1e-6 and d <= top + 1e-6


def bounding(points: Iterable[Point2]) -> Rect:
    xs, ys = zip(*points, strict=True)
    return Rect(min(xs), min(ys), max(xs), max(ys))


def union(rects: Iterable[Rect]) -> Rect:
    lefts, bottoms, rights, tops = zip(*rects, strict=True)
    return Rect(min(lefts), min(bottoms), max(rights), max(tops))


class Path(NamedTuple):
    layer: Layer
    points: tuple[Point2, ...]
    closed: bool = False
    filled: bool = False

    @property
    def segments(self) -> Iterator[tuple[Point2, Point2]]:
        return pairwise((*self.points, *self.points[: self.closed]))


class Arc(NamedTuple):
    """An arc that runs anticlockwise from `start`, in degrees. By default it is a whole circle."""

    layer: Layer
    centre: Point2
    radius: float
    start: float = 0.0
    sweep: float = 360.0

    def point(self, angle: float) -> Point2:
        turn = math.radians(angle)
        return self.centre[0] + self.radius * math.cos(turn), self.centre[1] + self.radius * math.sin(turn)


class Text(NamedTuple):
    """One line of text. `at` lies on its baseline, and `height` is that of a capital letter."""

    layer: Layer
    at: Point2
    text: str
    height: float
    align: Literal["left", "centre"] = "left"
    angle: float = 0.0


class Figure(NamedTuple):
    """A dimension's text, split so that a CAD program can measure the number itself."""

    before: str
    number: str
    after: str
    measured: bool  # False across a break, where the drawn distance is not the true one

    @property
    def text(self) -> str:
        return self.before + self.number + self.after


class Measure(NamedTuple):
    """A linear dimension from `start` to `end`, whose line passes through `through`."""

    layer: Layer
    start: Point2
    end: Point2
    through: Point2
    figure: Figure
    label: Text  # turned by 90° in a vertical dimension
    strokes: tuple[Path, ...]


Curve = Path | Arc
Plain = Path | Arc | Text
Mark = Plain | Measure


class Block(NamedTuple):
    """Marks that are placed on the paper together, and the room that they need."""

    marks: tuple[Mark, ...]
    box: Rect


def line(layer: Layer, *points: Point2) -> Path:
    return Path(layer, points)


def outline(layer: Layer, rect: Rect) -> Path:
    return Path(layer, rect.corners, closed=True)


def arrowhead(layer: Layer, tip: Point2, tail: Point2) -> Path:
    """An arrowhead that points at `tip`, from the direction of `tail`."""
    (x, y), reach = tip, math.dist(tip, tail)
    dx, dy = (tail[0] - x) * ARROW / reach, (tail[1] - y) * ARROW / reach
    return Path(
        layer, (tip, (x + dx - dy / 6, y + dy + dx / 6), (x + dx + dy / 6, y + dy - dx / 6)), True, True
    )


def moved(marks: Iterable[Mark], dx: float, dy: float, factor: float = 1.0) -> list[Mark]:
    """The marks, scaled about the origin and then shifted."""

    def point(at: Point2) -> Point2:
        return at[0] * factor + dx, at[1] * factor + dy

    def path(mark: Path) -> Path:
        points = tuple([(x * factor + dx, y * factor + dy) for x, y in mark.points])
        return Path(mark.layer, points, mark.closed, mark.filled)

    def text(mark: Text) -> Text:
        return mark._replace(at=point(mark.at), height=mark.height * factor)

    def any_mark(mark: Mark) -> Mark:
        if isinstance(mark, Path):
            return path(mark)
        if isinstance(mark, Arc):
            return mark._replace(centre=point(mark.centre), radius=mark.radius * factor)
        if isinstance(mark, Text):
            return text(mark)
        ends = point(mark.start), point(mark.end), point(mark.through)
        return Measure(mark.layer, *ends, mark.figure, text(mark.label), tuple(map(path, mark.strokes)))

    return [any_mark(mark) for mark in marks]


def plain(marks: Iterable[Mark]) -> Iterator[Plain]:
    """The marks with each dimension split into lines and text, for formats that have no dimensions."""
    for mark in marks:
        if isinstance(mark, Measure):
            yield from mark.strokes
            yield mark.label
        else:
            yield mark
