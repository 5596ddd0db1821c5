"""Find a clear place for each dimension and label of a view, by trying places in the order of their cost.

Costs are in millimetres of line: a crossing is as bad as so much extra length. Only the sizes of the texts
enter, so one arrangement serves every length of a broken unit.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from ballscrew.geometry.drafting.lettering import NORMAL
from ballscrew.geometry.drafting.marks import Rect, bounding, union
from ballscrew.model.shapes import Point2

LIFT = 1.0  # from a line to the baseline of its text
OVERSHOOT = 1.5  # of an extension line
ARROWS_FIT = 6.5  # a shorter dimension has its arrows outside
TAIL = 4.0  # of such an arrow
_GRID = 3.5
_SPACING = 6.9  # between parallel dimension lines
_MARGIN = 0.7  # round a text
_CROSSING = 7.0
_STRIKE = 80.0  # an extension line that must be interrupted for a text

Segment = tuple[Point2, Point2]


class Span(NamedTuple):
    """A dimension to be placed. In a vertical one, each point is given as (y, x)."""

    start: Point2
    end: Point2
    vertical: bool
    width: float  # of its text


class Station(NamedTuple):
    """Where a dimension went: the level of its line, and the middle of its text along that line."""

    level: float
    middle: float


class Tag(NamedTuple):
    """A label to be placed, whose leader may start at any of the targets."""

    targets: tuple[Point2, ...]
    width: float
    height: float
    balloon: bool = False


class Leader(NamedTuple):
    target: Point2
    knee: Point2  # a balloon's centre, or where the line under a text begins
    box: Rect


class Arrangement(NamedTuple):
    stations: tuple[Station, ...]
    leaders: tuple[Leader, ...]
    texts: tuple[Rect, ...]
    taken: tuple[Rect, ...]


@dataclass
class _Room:
    """What is there already. Level and upright lines are rectangles without height or width."""

    bodies: list[Rect]
    guides: list[Rect]  # centre and extension lines
    rules: list[Rect] = field(default_factory=list)  # dimension lines
    texts: list[Rect] = field(default_factory=list)

    def transposed(self) -> "_Room":
        return _Room(*([rect.transposed() for rect in rects] for rects in vars(self).values()))

    @property
    def taken(self) -> tuple[Rect, ...]:
        return *self.bodies, *self.guides, *self.rules, *self.texts


@lru_cache(maxsize=512)
def arrange(
    bodies: tuple[Rect, ...],
    guides: tuple[Rect, ...],
    spans: tuple[Span, ...],
    tags: tuple[Tag, ...],
    signs: tuple[Rect, ...] = (),
) -> Arrangement:
    """Short dimensions go first, so that they lie nearest to the view. Labels take the room that is left."""
    room = _Room(list(bodies), list(guides), texts=[sign.grown(_MARGIN) for sign in signs])
    waiting = sorted(range(len(spans)), key=lambda n: spans[n].end[0] - spans[n].start[0])
    stations = {}
    while waiting:
        index = waiting.pop(0)
        span = spans[index]
        coming = [p[0] for n in waiting if spans[n].vertical == span.vertical for p in spans[n][:2]]
        seen = room.transposed() if span.vertical else room
        station = stations[index] = _station(span, seen, coming)
        seen.rules.append(rule(span, station))
        seen.guides += extensions(span, station.level)
        seen.texts.append(_text_box(span, station))
        room = seen.transposed() if span.vertical else seen
    leaders: list[Leader] = []
    for tag in tags:
        rows = [other.knee[1] for other, its in zip(leaders, tags, strict=False) if its.balloon]
        leaders.append(_leader(tag, room, [(other.target, other.knee) for other in leaders], rows))
        room.texts.append(leaders[-1].box.grown(_MARGIN))
    return Arrangement(
        tuple(stations[n] for n in range(len(spans))), tuple(leaders), tuple(room.texts), room.taken
    )


def rule(span: Span, station: Station) -> Rect:
    """The dimension line, which runs on under a text that stands outside."""
    start, end = span.start[0], span.end[0]
    tail, half = (TAIL if end - start < ARROWS_FIT else 0), span.width / 2
    left, right = min(start - tail, station.middle - half), max(end + tail, station.middle + half)
    return Rect(left, station.level, right, station.level)


def extensions(span: Span, level: float) -> list[Rect]:
    return [
        Rect(x, y, x, level + OVERSHOOT) if level >= y else Rect(x, level - OVERSHOOT, x, y)
        for x, y in (span.start, span.end)
    ]


def _text_box(span: Span, station: Station) -> Rect:
    half, near, far = span.width / 2 + _MARGIN, 0.1, LIFT + NORMAL + _MARGIN
    low, high = (-far, -near) if span.vertical else (near, far)
    return Rect(station.middle - half, station.level + low, station.middle + half, station.level + high)


def _station(span: Span, room: _Room, coming: list[float]) -> Station:
    (start, first), (end, second), box = span.start, span.end, union(room.taken)
    steps = range(math.floor(box.bottom / _GRID) - 3, math.ceil(box.top / _GRID) + 4)
    levels = sorted((0.5 * (abs(n * _GRID - first) + abs(n * _GRID - second)), n * _GRID) for n in steps)
    best, found = math.inf, Station(levels[-1][1], (start + end) / 2)
    alongside = _Room(
        *([r for r in rects if r.left < end and r.right > start] for rects in vars(room).values())
    )
    for cost, level in levels:
        if cost >= best:
            break
        if min(abs(level - first), abs(level - second)) < 3:
            continue
        cost += _line_cost(Rect(start, level, end, level), alongside, span.vertical)
        if cost >= best:
            continue
        for extension in extensions(span, level):
            cost += _STRIKE * extension.meets(room.texts) + _CROSSING * _crossings(extension, room.rules)
        if not any(other.top == other.bottom == level for other in room.rules):
            cost += 2  # dimensions in one row read better
        low, high = level - _SPACING, level + _SPACING
        row = _Room(*([r for r in rects if r.bottom < high and r.top > low] for rects in vars(room).values()))
        near = row.taken
        for extra, middle in _text_places(span, box):
            if cost + extra >= best:
                break
            station = Station(level, middle)
            text = _text_box(span, station)
            if text.meets(near):
                continue
            whole = rule(span, station)
            extra += 14 * any(text.left < x < text.right for x in coming)
            for stub in (whole._replace(right=start), whole._replace(left=end)):
                if stub.width > 0:
                    extra += _line_cost(stub, row, span.vertical)
            if cost + extra < best:
                best, found = cost + extra, station
    return found


def _line_cost(line: Rect, room: _Room, vertical: bool) -> float:
    """Infinite if the line would run through a text, or along an edge or another line."""
    left, level, right = line.left + 0.05, line.top, line.right - 0.05
    if Rect(left, level - 0.3, right, level + 0.3).meets(room.texts):
        return math.inf
    for lines, clearance in ((room.rules, _SPACING), (room.guides, 2.5)):
        if any(b == d and abs(b - level) < clearance and a < right and c > left for a, b, c, d in lines):
            return math.inf
    inside = 0.0
    for a, b, c, d in room.bodies:
        if a < right and c > left and b - 5.5 < level < d + 5.5:
            if not b + 3 < level < d - 3:
                return math.inf
            inside += min(c, right) - max(a, left)
    crossed = _crossings(Rect(left, level, right, level), [*room.guides, *room.rules])
    # Across a long unit, a line over the parts is often better than extension lines to its end.
    return ((14 if vertical else 45) + 0.9 * min(inside, line.width) if inside else 0) + _CROSSING * crossed


def _crossings(line: Rect, others: list[Rect]) -> int:
    left, bottom, right, top = line
    return sum(a < right and c > left and b < top and d > bottom for a, b, c, d in others)


def _text_places(span: Span, box: Rect) -> Iterator[tuple[float, float]]:
    """With their costs, rising: the middle, elsewhere between the arrows, then outside."""
    start, end, half = span.start[0], span.end[0], span.width / 2
    middle, play = (start + end) / 2, (end - start) / 2 - half - _MARGIN - 0.1
    if play >= 0:
        yield 0, middle
    if play > 1:
        for eighths in range(1, 9):
            yield from ((1 + eighths / 3, middle + side * play * eighths / 8) for side in (1, -1))
    clear = half + (TAIL if end - start < ARROWS_FIT else 1.5)
    for distance in range(0, int(max(box.right - end, start - box.left, 0)) + 6, 3):
        yield 6 + 0.7 * distance, end + clear + distance
        yield 6 + 0.7 * distance, start - clear - distance


def _leader(tag: Tag, room: _Room, leaders: list[Segment], rows: list[float]) -> Leader:
    bounds, lines = union(room.taken), [*room.guides, *room.rules]
    taken = [*(body.grown(1.5) for body in room.bodies), *room.texts, *lines]
    best, found = math.inf, None
    targets = [(at, 12 * any(math.dist(at, other[0]) < 5 for other in leaders)) for at in tag.targets]
    slopes = (
        (0.27, -0.27, 0.58, -0.58, 1.2, -1.2) if tag.balloon else (0.58, -0.58, 1, -1, 1.73, -1.73, 0.2, -0.2)
    )
    for step in range(2, int((bounds.height + tag.height) / _GRID) + 8):
        if (step - 1) * _GRID >= best:
            break
        for target, crowding in targets:
            for level in ((round(target[1] / _GRID) + side * step) * _GRID for side in (1, -1)):
                for slope in slopes:
                    knee = (target[0] + slope * abs(level - target[1]), level)
                    cost = math.dist(target, knee) + 6 * (abs(slope) < 0.25)
                    # Balloons belong above the view, and a label on its target's side of the axis.
                    cost += (
                        8 * (level < target[1]) if tag.balloon else 24 * ((level - target[1]) * target[1] < 0)
                    )
                    cost += crowding + 10 * (tag.balloon and level not in rows)
                    if cost >= best:
                        continue
                    box = _label_box(tag, knee, slope > 0)
                    padded, grown = box.grown(_MARGIN + 0.5), union((bounds, box))
                    cost += 1.5 * (grown.width - bounds.width) + 0.7 * (grown.height - bounds.height)
                    if (
                        cost >= best
                        or padded.meets(taken)
                        or any(_cuts(other, [padded]) for other in leaders)
                    ):
                        continue
                    segment = (target, knee)
                    cost += 1000 * _cuts(segment, room.texts) + 20 * sum(_cross(segment, s) for s in leaders)
                    cost += _CROSSING * _cuts(segment, room.rules) + 3 * _cuts(segment, room.guides)
                    if cost < best:
                        best, found = cost, Leader(target, knee, box)
    assert found is not None  # the last levels lie outside everything
    return found


def _label_box(tag: Tag, knee: Point2, rightwards: bool) -> Rect:
    x, y = knee
    if tag.balloon:
        return Rect(x, y, x, y).grown(tag.width / 2)
    left = x if rightwards else x - tag.width
    return Rect(left, y, left + tag.width, y + tag.height)


def _cuts(segment: Segment, rects: list[Rect]) -> int:
    """How many of the rectangles a slanted segment passes through."""
    (x0, y0), (x1, y1) = segment
    left, bottom, right, top = bounding(segment)
    count = 0
    for a, b, c, d in rects:
        if a < right and c > left and b < top and d > bottom:
            sides = [(x - x0) * (y1 - y0) > (y - y0) * (x1 - x0) for x in (a, c) for y in (b, d)]
            count += any(sides) and not all(sides)
    return count


def _cross(first: Segment, second: Segment) -> bool:
    def parts(segment: Segment, other: Segment) -> bool:
        (x0, y0), (x1, y1) = segment
        return len({(x - x0) * (y1 - y0) > (y - y0) * (x1 - x0) for x, y in other}) == 2

    return parts(first, second) and parts(second, first)
