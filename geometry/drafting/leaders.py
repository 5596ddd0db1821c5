"""Find a clear place for a label, a balloon or a symbol, with its leader. The costs are as in `arranging`."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ballscrew.geometry.drafting.marks import Rect, bounding, union
from ballscrew.geometry.drafting.room import CROSSING, GRID, MARGIN, Room
from ballscrew.model.shapes import Point2

Segment = tuple[Point2, Point2]

STUB = 2.0  # from the knee of an upright leader to the side of its frame
_FRAME_MIDDLE = 2.5
_THROUGH_TEXT = 1000.0
_ACROSS_LEADER = 300.0
_BALLOON_SLOPES = (0.27, -0.27, 0.58, -0.58, 1.2, -1.2)
_LABEL_SLOPES = (0.58, -0.58, 1, -1, 1.73, -1.73, 0.2, -0.2)


class Request(NamedTuple):
    """A label to be placed, whose leader may start at any of the targets."""

    targets: tuple[Point2, ...]
    width: float
    height: float
    balloon: bool = False
    normals: tuple[Point2, ...] = ()  # one for each target, if the leader must meet its surface squarely
    centred: bool = False  # such a leader ends in the middle of the box, as a datum's does


class Leader(NamedTuple):
    target: Point2
    knee: Point2  # a balloon's centre, or where the line under a text begins
    box: Rect
    elbow: Point2 | None = None  # where a leader that leaves its target sideways turns upright

    @property
    def segments(self) -> list[Segment]:
        if self.elbow:
            return [(self.target, self.elbow), (self.elbow, self.knee)]
        return [(self.target, self.knee)]

    def crosses(self, other: "Leader") -> bool:
        return any(cross(first, second) for first in self.segments for second in other.segments)


class _Obstacles:
    """What a new label and its leader must keep clear of."""

    def __init__(self, room: Room, leaders: Sequence[Leader]) -> None:
        self.room, self.bounds = room, union(room.taken)
        self.segments = [segment for leader in leaders for segment in leader.segments]
        self.taken = [*(body.grown(1.5) for body in room.bodies), *room.texts, *room.guides, *room.rules]
        lines = (*room.guides, *room.rules, *map(bounding, self.segments))
        self.upright = [rect for rect in lines if rect.left == rect.right]

    def growth(self, box: Rect) -> float:
        """The cost of the paper that the box adds to the view."""
        (left, bottom, right, top), (a, b, c, d) = self.bounds, box
        return 1.5 * (max(left - a, 0) + max(c - right, 0)) + 0.7 * (max(bottom - b, 0) + max(d - top, 0))

    def block(self, box: Rect) -> bool:
        padded = box.grown(MARGIN + 0.5)
        return padded.meets(self.taken) or any(cuts(other, [padded]) for other in self.segments)

    def crossings(self, segment: Segment) -> float:
        room = self.room
        return (
            _THROUGH_TEXT * cuts(segment, room.texts)
            + _ACROSS_LEADER * sum(cross(segment, other) for other in self.segments)
            + CROSSING * cuts(segment, room.rules)
            + 3 * cuts(segment, room.guides)
        )


def place_leader(request: Request, room: Room, leaders: Sequence[Leader], rows: Sequence[float]) -> Leader:
    """The best place for one label. `rows` are the levels at which balloons already stand."""
    obstacles, best, found = _Obstacles(room, leaders), math.inf, None
    crowding = [12 * any(math.dist(at, other.target) < 5 for other in leaders) for at in request.targets]
    for step in range(2, int((obstacles.bounds.height + request.height) / GRID) + 8):
        if (step - 1) * GRID >= best:
            break
        for index, extra in enumerate(crowding):
            if request.normals:
                places = _upright_places(request, index, step, obstacles)
            else:
                places = _slanted_places(request, request.targets[index], step, rows, best - extra)
            for cost, leader in places:
                cost += extra + obstacles.growth(leader.box)
                if cost < best and not obstacles.block(leader.box):
                    cost += sum(map(obstacles.crossings, leader.segments))
                    if cost < best:
                        best, found = cost, leader
    assert found is not None  # the last levels lie outside everything
    return found


def _slanted_places(
    request: Request, target: Point2, step: int, rows: Sequence[float], cost_limit: float
) -> Iterator[tuple[float, Leader]]:
    x, y = target
    for level in ((round(y / GRID) + step) * GRID, (round(y / GRID) - step) * GRID):
        # Balloons belong above the view and in a row, and a label on its target's side of the axis.
        extra = 8 * (level < y) + 10 * (level not in rows) if request.balloon else 50 * ((level - y) * y < 0)
        for slope in _BALLOON_SLOPES if request.balloon else _LABEL_SLOPES:
            knee = (x + slope * abs(level - y), level)
            cost = math.dist(target, knee) + 6 * (abs(slope) < 0.25) + extra
            if cost < cost_limit:
                yield cost, Leader(target, knee, _label_box(request, knee, slope > 0))


def _label_box(request: Request, knee: Point2, rightwards: bool) -> Rect:
    x, y = knee
    if request.balloon:
        return Rect(x, y, x, y).grown(request.width / 2)
    left = x if rightwards else x - request.width
    return Rect(left, y, left + request.width, y + request.height)


def _upright_places(
    request: Request, index: int, step: int, obstacles: _Obstacles
) -> Iterator[tuple[float, Leader]]:
    """The places for a symbol. Its leader rises from a level surface, and first runs out from an upright one."""
    target, (out, up) = request.targets[index], request.normals[index]
    y = target[1]
    # A datum's leader stays straight. Along a dimension line it would refer to the axis.
    if out and request.centred:
        x = target[0] + out * step * GRID
        left, bottom = x if out > 0 else x - request.width, y - request.height / 2
        box = Rect(left, bottom, left + request.width, bottom + request.height)
        yield step * GRID, Leader(target, (x, y), box)
        return
    for run in (4.5, 7.0, 10.0) if out else (0.0,):
        x = target[0] + out * run
        for side in (1, -1) if out else (up,):
            level = (round(y / GRID) + side * step) * GRID
            strip = Rect(x - 1.2, min(y, level) + 0.1, x + 1.2, max(y, level) - 0.1)
            hidden = strip.meets(obstacles.room.bodies) + (
                not request.centred and strip.meets(obstacles.upright)
            )
            cost = run + abs(level - y) + 4 * (side < 0) + _ACROSS_LEADER * hidden
            for box in _symbol_boxes(request, x, level, side):
                yield cost, Leader(target, (x, level), box, (x, y) if out else None)


def _symbol_boxes(request: Request, x: float, level: float, side: float) -> list[Rect]:
    if request.centred:
        bottom, lefts = level if side > 0 else level - request.height, [x - request.width / 2]
    else:
        bottom, lefts = level - _FRAME_MIDDLE, [x + STUB, x - STUB - request.width]
    return [Rect(left, bottom, left + request.width, bottom + request.height) for left in lefts]


def cuts(segment: Segment, rects: Sequence[Rect]) -> int:
    """How many of the rectangles a segment passes through."""
    (x0, y0), (x1, y1) = segment
    left, bottom, right, top = min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)
    count = 0
    for a, b, c, d in rects:
        if a < right and c > left and b < top and d > bottom:
            sides = [(x - x0) * (y1 - y0) > (y - y0) * (x1 - x0) for x in (a, c) for y in (b, d)]
            count += any(sides) and not all(sides)
    return count


def cross(first: Segment, second: Segment) -> bool:
    def separates(segment: Segment, other: Segment) -> bool:
        (x0, y0), (x1, y1), (a, b), (c, d) = *segment, *other
        return ((a - x0) * (y1 - y0) > (b - y0) * (x1 - x0)) != ((c - x0) * (y1 - y0) > (d - y0) * (x1 - x0))

    return separates(first, second) and separates(second, first)
