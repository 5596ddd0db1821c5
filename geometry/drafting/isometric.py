"""The isometric view: a picture without dimensions, as large as the room that is left."""

from collections.abc import Iterable
from dataclasses import replace

from ballscrew.geometry.drafting.cameras import ISOMETRIC, reach
from ballscrew.geometry.drafting.lettering import LARGE, NORMAL
from ballscrew.geometry.drafting.marks import Layer, Mark, Path, Rect, Text, bounding, moved
from ballscrew.geometry.drafting.projection import visible_edges
from ballscrew.geometry.drafting.views import View
from ballscrew.model.parts import Part
from ballscrew.model.shapes import Solid, Turned

_MARGIN = 4.0
_CAPTION = Rect(-24, 0, 24, 13)
_SMALLEST = 42.0  # width on paper
_CLEARANCE = 0.1


def room_for(side: View, free: Iterable[Rect]) -> Rect | None:
    box = reach(side.parts, ISOMETRIC)
    rooms = (room.grown(-_MARGIN) for room in free if room.width > _CAPTION.width + 2 * _MARGIN)
    room = max(rooms, key=lambda room: _factor(box, room), default=None)
    return room if room and _factor(box, room) >= min(_SMALLEST / box.width, 0.5 / side.scale) else None


def _factor(box: Rect, room: Rect) -> float:
    return min(room.width / box.width, (room.height - _CAPTION.height) / box.height)


def isometric(side: View, room: Rect) -> list[Mark]:
    edges = visible_edges(map(_with_thinner_shaft, side.parts), ISOMETRIC)
    paths = [edge for edge in edges if isinstance(edge, Path)]
    box = bounding(point for path in paths for point in path.points)
    factor = min(_factor(box, room), 1 / side.scale)
    (x, y), (middle, centre) = room.centre, box.centre
    y -= _CAPTION.height / 2
    skyline = _highest(paths, middle + _CAPTION.left / factor, middle + _CAPTION.right / factor, centre)
    base = y + (skyline - centre) * factor + 3
    note = "shortened, not to scale" if side.breaks.removed else "not to scale"
    return [
        *moved(edges, x - middle * factor, y - centre * factor, factor),
        Text(Layer.TEXT, (x, base + 4.5), "Isometric view", LARGE, "centre"),
        Text(Layer.TEXT, (x, base), note, NORMAL, "centre"),
    ]


def _with_thinner_shaft(part: Part) -> Part:
    """A shaft is drawn a little thinner, because one that fills a bore exactly hides none of the bore's edge."""
    shaft = part.solid.add[0]
    if len(part.solid.add) > 1 or part.moving or not isinstance(shaft, Turned):
        return part
    profile = tuple((x, max(diameter - _CLEARANCE, diameter * 0.99)) for x, diameter in shaft.profile)
    return replace(part, solid=Solid((shaft._replace(profile=profile),), part.solid.cut))


def _highest(paths: list[Path], left: float, right: float, floor: float) -> float:
    """How high the picture reaches between `left` and `right`."""
    for path in paths:
        for (x0, y0), (x1, y1) in path.segments:
            if left <= x0 <= right:
                floor = max(floor, y0)
            for x in (left, right):
                if (x0 < x) != (x1 < x):
                    floor = max(floor, y0 + (y1 - y0) * (x - x0) / (x1 - x0))
    return floor
