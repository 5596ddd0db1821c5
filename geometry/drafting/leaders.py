"""The cheapest clear place for a label or a balloon, with its leader."""

import math
from typing import NamedTuple

from ballscrew.geometry.drafting.marks import Rect, bounding, union
from ballscrew.geometry.drafting.room import CROSSING, GRID, MARGIN, Room
from ballscrew.model.shapes import Point2

Segment = tuple[Point2, Point2]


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


def place_leader(tag: Tag, room: Room, leaders: list[Segment], rows: list[float]) -> Leader:
    bounds, lines = union(room.taken), [*room.guides, *room.rules]
    taken = [*(body.grown(1.5) for body in room.bodies), *room.texts, *lines]
    best, found = math.inf, None
    targets = [(at, 12 * any(math.dist(at, other[0]) < 5 for other in leaders)) for at in tag.targets]
    slopes = (
        (0.27, -0.27, 0.58, -0.58, 1.2, -1.2) if tag.balloon else (0.58, -0.58, 1, -1, 1.73, -1.73, 0.2, -0.2)
    )
    for step in range(2, int((bounds.height + tag.height) / GRID) + 8):
        if (step - 1) * GRID >= best:
            break
        for target, crowding in targets:
            for level in ((round(target[1] / GRID) + side * step) * GRID for side in (1, -1)):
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
                    padded, grown = box.grown(MARGIN + 0.5), union((bounds, box))
                    cost += 1.5 * (grown.width - bounds.width) + 0.7 * (grown.height - bounds.height)
                    if (
                        cost >= best
                        or padded.meets(taken)
                        or any(_cuts(other, [padded]) for other in leaders)
                    ):
                        continue
                    segment = (target, knee)
                    cost += 1000 * _cuts(segment, room.texts) + 20 * sum(_cross(segment, s) for s in leaders)
                    cost += CROSSING * _cuts(segment, room.rules) + 3 * _cuts(segment, room.guides)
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
