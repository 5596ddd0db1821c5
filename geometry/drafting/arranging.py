"""Find a clear place for each dimension and label of a view, by trying places in the order of their cost.

Costs are in millimetres of line: a crossing is as bad as so much extra length. Only the sizes of the texts
count, so one arrangement serves every length of a broken unit.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ballscrew.geometry.drafting.breaks import joined
from ballscrew.geometry.drafting.leaders import Leader, Request, place_leader
from ballscrew.geometry.drafting.lettering import NORMAL
from ballscrew.geometry.drafting.marks import Rect, bounding, union
from ballscrew.geometry.drafting.room import CROSSING, GRID, MARGIN, Room
from ballscrew.model.shapes import Point2

LIFT = 1.0  # from a line to the baseline of its text
OVERSHOOT = 1.5  # of an extension line
ARROWS_FIT = 6.5  # a shorter dimension has its arrows outside
TAIL = 4.0  # of such an arrow
_SPACING = 6.9  # between parallel dimension lines
_TRIES = 4
_THROUGH_TEXT = 80.0  # the cost of an extension line that must be interrupted for a text


class Span(NamedTuple):
    """A dimension to be placed. In a vertical one, each point is given as (y, x)."""

    start: Point2
    end: Point2
    vertical: bool
    width: float  # of its text
    symbol: Request | None = None  # that stands in line with the dimension line; its targets are found here
    pinned: bool = False  # its line runs straight between its two points, across the part


class Station(NamedTuple):
    """The place of a dimension: the level of its line, and the middle of its text along that line."""

    level: float
    middle: float


class Arrangement(NamedTuple):
    stations: tuple[Station, ...]
    leaders: tuple[Leader, ...]
    symbols: dict[int, Leader]  # by the index of their span
    texts: tuple[Rect, ...]
    taken: tuple[Rect, ...]


@lru_cache(maxsize=512)
def arrange(
    bodies: tuple[Rect, ...],
    guides: tuple[Rect, ...],
    spans: tuple[Span, ...],
    requests: tuple[Request, ...],
    signs: tuple[Rect, ...] = (),
) -> Arrangement:
    """Place all dimensions and labels. Short dimensions go first, nearest to the view, and labels go last."""
    room = Room(list(bodies), list(guides), texts=[sign.grown(MARGIN) for sign in signs])
    waiting = sorted(
        range(len(spans)), key=lambda n: (not spans[n].symbol, spans[n].end[0] - spans[n].start[0])
    )
    stations, symbols = {}, {}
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
        if span.symbol:
            leader = symbols[index] = place_leader(_in_line(span.symbol, span, station), room, [], [])
            room.guides += map(bounding, leader.segments)
            room.texts.append(leader.box.grown(MARGIN))
    leaders = _uncrossed_leaders(requests, room, list(symbols.values()))
    room.texts += [leader.box.grown(MARGIN) for leader in leaders]
    ordered = tuple(stations[n] for n in range(len(spans)))
    return Arrangement(ordered, leaders, symbols, tuple(room.texts), room.taken)


def _in_line(request: Request, span: Span, station: Station) -> Request:
    """The request for a symbol, aimed at the ends of the dimension line that its text leaves free."""
    ends = [(span.start[0], -1.0), (span.end[0], 1.0)]
    free = [(at, way) for at, way in ends if way * (station.middle - at) < 0]
    targets = tuple((station.level, at) if span.vertical else (at, station.level) for at, _ in free)
    normals = tuple((0.0, way) if span.vertical else (way, 0.0) for _, way in free)
    return request._replace(targets=targets, normals=normals)


def _uncrossed_leaders(
    requests: Sequence[Request], room: Room, fixed: Sequence[Leader]
) -> tuple[Leader, ...]:
    """Place the leaders. If one has to cross an earlier one, try again with that one first."""
    order = list(range(len(requests)))
    for _ in range(_TRIES):
        placed: dict[int, Leader] = {}
        left = replace(room, texts=list(room.texts))
        blocked = None
        for index in order:
            rows = [other.knee[1] for number, other in placed.items() if requests[number].balloon]
            leader = place_leader(requests[index], left, [*fixed, *placed.values()], rows)
            if blocked is None and any(map(leader.crosses, placed.values())):
                blocked = index
            placed[index] = leader
            left.texts.append(bounding((*leader.box.corners, leader.knee)).grown(MARGIN))
        if blocked is None:
            break
        order.insert(0, order.pop(order.index(blocked)))
    return tuple(placed[index] for index in range(len(requests)))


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
    half, near, far = span.width / 2 + MARGIN, 0.1, LIFT + NORMAL + MARGIN
    low, high = (-far, -near) if span.vertical else (near, far)
    return Rect(station.middle - half, station.level + low, station.middle + half, station.level + high)


def _station(span: Span, room: Room, coming: list[float]) -> Station:
    """The best place for a dimension. `coming` lists where later dimensions will need extension lines."""
    (start, first), (end, second), box = span.start, span.end, union(room.taken)
    if span.pinned and (middle := _pinned_text(span, room, box)) is not None:
        return Station(first, middle)
    steps = range(math.floor(box.bottom / GRID) - 3, math.ceil(box.top / GRID) + 4)
    levels = sorted((0.5 * (abs(n * GRID - first) + abs(n * GRID - second)), n * GRID) for n in steps)
    best, found = math.inf, Station(levels[-1][1], (start + end) / 2)
    alongside = room.within(Rect(start, -math.inf, end, math.inf))
    for cost, level in levels:
        if cost >= best:
            break
        if min(abs(level - first), abs(level - second)) < 3:
            continue
        cost += _line_cost(Rect(start, level, end, level), alongside, span.vertical)
        if cost >= best:
            continue
        cost += _extension_cost(span, level, room)
        if cost >= best:
            continue
        row = room.within(Rect(-math.inf, level - _SPACING, math.inf, level + _SPACING))
        if text := _text_place(span, level, row, box, coming, best - cost):
            best, found = cost + text[0], Station(level, text[1])
    return found


def _pinned_text(span: Span, room: Room, box: Rect) -> float | None:
    level, taken = span.start[1], room.taken
    places = (middle for _, middle in _text_places(span, box))
    return next(
        (middle for middle in places if not _text_box(span, Station(level, middle)).meets(taken)), None
    )


def _extension_cost(span: Span, level: float, room: Room) -> float:
    cost = 0.0 if any(other.top == other.bottom == level for other in room.rules) else 2  # a row reads better
    for extension in extensions(span, level):
        cost += _THROUGH_TEXT * extension.meets(room.texts) + CROSSING * _crossings(extension, room.rules)
    return cost


def _text_place(
    span: Span, level: float, row: Room, box: Rect, coming: list[float], cost_limit: float
) -> tuple[float, float] | None:
    """The cost and the middle of the best place on this level, if one costs less than `cost_limit`."""
    _, low, half, high = _text_box(span, Station(level, 0))
    found, taken = None, joined((a, c) for a, b, c, d in row.taken if b < high and d > low)
    for cost, middle in _text_places(span, box):
        if cost >= cost_limit:
            break
        left, right = middle - half, middle + half
        if any(start < right and end > left for start, end in taken):
            continue
        cost += 14 * any(left < x < right for x in coming)
        whole = rule(span, Station(level, middle))
        for stub in (
            Rect(whole.left, level, span.start[0], level),
            Rect(span.end[0], level, whole.right, level),
        ):
            if stub.width > 0 and cost < cost_limit:
                cost += _line_cost(stub, row, span.vertical)
        if cost < cost_limit - 1e-9:
            cost_limit, found = cost, (cost, middle)
    return found


def _line_cost(line: Rect, room: Room, vertical: bool) -> float:
    """A dimension line's cost: infinite if it would run through a text, or along an edge or another line."""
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
    return ((14 if vertical else 45) + 0.9 * min(inside, line.width) if inside else 0) + CROSSING * crossed


def _crossings(line: Rect, others: list[Rect]) -> int:
    left, bottom, right, top = line
    return sum(a < right and c > left and b < top and d > bottom for a, b, c, d in others)


def _text_places(span: Span, box: Rect) -> Iterator[tuple[float, float]]:
    """The places for the text with their rising costs: the middle, elsewhere between the arrows, then outside."""
    start, end, half = span.start[0], span.end[0], span.width / 2
    middle, play = (start + end) / 2, (end - start) / 2 - half - MARGIN - 0.1
    if play >= 0:
        yield 0, middle
    if play > 1:
        for eighths in range(1, 9):
            yield from ((1 + eighths / 3, middle + side * play * eighths / 8) for side in (1, -1))
    clear = half + (TAIL if end - start < ARROWS_FIT else 1.5)
    for distance in range(0, int(max(box.right - end, start - box.left, 0)) + 6, 3):
        yield 6 + 0.7 * distance, end + clear + distance
        yield 6 + 0.7 * distance, start - clear - distance
