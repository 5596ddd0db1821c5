"""The tags of the hole table, each beside its hole. They are placed last, among the lines of the finished view."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ballscrew.geometry.drafting.leaders import Segment, cross, cuts
from ballscrew.geometry.drafting.lettering import NORMAL, SMALL, text_box, width
from ballscrew.geometry.drafting.marks import Arc, Layer, Mark, Path, Rect, Text, line, plain
from ballscrew.model.shapes import Point2

_CLEAR = 0.35
_BESIDE = 2.0  # a tag that stands further from its hole gets a leader
# Each height of letters with its distances from the hole, best first.
_TRIES = (
    (NORMAL, (0.5, 1.2, 2.0)),
    (NORMAL, (3.5, 5.5, 8.0)),
    (SMALL, (0.5, 1.2, 3.5)),
    (NORMAL, (11.0, 15.0, 19.0)),
)
_REACH = 28.0
_WAYS = [
    (math.cos(math.radians(angle)), math.sin(math.radians(angle)))
    for angle in (45, 135, 315, 225, 30, 150, 330, 210, 60, 120, 300, 240, 15, 165, 345, 195, 0, 180, 90, 270)
]
_WITH_LEADERS = (Layer.CALLOUTS, Layer.BALLOONS, Layer.ESTIMATED, Layer.HOLE_TAGS)


class HoleTag(NamedTuple):
    text: str
    centre: Point2
    radius: float


class _Drawn:
    """The lines, circles and texts of a view, or those near one hole."""

    def __init__(self) -> None:
        self.lines: list[tuple[Rect, Segment, bool]] = []  # with whether it may be a leader
        self.circles: list[Arc] = []
        self.texts: list[Rect] = []

    def add(self, marks: Sequence[Mark]) -> None:
        for mark in plain(marks):
            if isinstance(mark, Path):
                leads = mark.layer in _WITH_LEADERS
                for (a, b), (c, d) in mark.segments:
                    self.lines.append(
                        (Rect(min(a, c), min(b, d), max(a, c), max(b, d)), ((a, b), (c, d)), leads)
                    )
            elif isinstance(mark, Arc):
                self.circles.append(mark)
            else:
                self.texts.append(text_box(mark))

    def near(self, area: Rect) -> "_Drawn":
        near, (left, bottom, right, top) = _Drawn(), area
        near.lines = [
            each
            for each in self.lines
            if (r := each[0])[0] < right and r[2] > left and r[1] < top and r[3] > bottom
        ]
        near.circles = [arc for arc in self.circles if _on_circle(area, arc)]
        near.texts = self.texts
        return near

    def blocks(self, box: Rect) -> bool:
        left, bottom, right, top = box
        for (a, b, c, d), segment, _ in self.lines:
            if a < right and c > left and b < top and d > bottom and cuts(segment, [box]):
                return True
        return box.meets(self.texts) or any(_on_circle(box, arc) for arc in self.circles)

    def blocks_leader(self, leader: Segment) -> bool:
        return bool(cuts(leader, self.texts)) or any(cross(leader, s) for _, s, leads in self.lines if leads)


def tag_marks(tags: Sequence[HoleTag], marks: Sequence[Mark], within: Sequence[Rect]) -> list[Mark]:
    """The tags, clear of the marks and inside one of the rectangles. A tag that finds no room is left out."""
    drawn, found = _Drawn(), list[Mark]()
    drawn.add(marks)
    for tag in tags:
        near = drawn.near(Rect(*tag.centre, *tag.centre).grown(tag.radius + _REACH))
        for text, box, leader in _places(tag, near.circles):
            if near.blocks(box) or not any(room.holds(box) for room in within):
                continue
            if leader is None or not near.blocks_leader(leader):
                new: list[Mark] = [text, line(Layer.HOLE_TAGS, *leader)] if leader else [text]
                drawn.add(new)
                found += new
                break
    return found


def _places(tag: HoleTag, circles: Sequence[Arc]) -> Iterator[tuple[Text, Rect, Segment | None]]:
    x, y = tag.centre
    # A tag without a leader must stand nearer to its own hole than to any other.
    close = [arc for arc in circles if math.dist(arc.centre, tag.centre) > arc.radius + tag.radius]
    for height, distances in _TRIES:
        half, rise = width(tag.text, height) / 2 + _CLEAR, height / 2 + _CLEAR
        for distance in distances:
            for cos, sin in _WAYS:
                # The box touches this point with a corner, or with the middle of a side.
                tip = (x + (tag.radius + distance) * cos, y + (tag.radius + distance) * sin)
                u, v = tip[0] + half * _sign(cos), tip[1] + rise * _sign(sin)
                box = Rect(u - half, v - rise, u + half, v + rise)
                doubtful = any(_distance(box, other.centre) - other.radius < distance + 3 for other in close)
                if doubtful and distance <= _BESIDE:
                    continue
                leader = ((x + tag.radius * cos, y + tag.radius * sin), tip) if distance > _BESIDE else None
                yield Text(Layer.HOLE_TAGS, (u, v - height / 2), tag.text, height, "centre"), box, leader


def _sign(value: float) -> int:
    return (value > 0.01) - (value < -0.01)


def _distance(box: Rect, point: Point2) -> float:
    x, y = point
    return math.hypot(max(box.left - x, 0, x - box.right), max(box.bottom - y, 0, y - box.top))


def _on_circle(box: Rect, arc: Arc) -> bool:
    x, y = arc.centre
    furthest = math.hypot(max(x - box.left, box.right - x), max(y - box.bottom, box.top - y))
    return _distance(box, arc.centre) < arc.radius < furthest
