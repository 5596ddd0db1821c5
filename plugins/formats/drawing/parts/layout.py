"""Which views a part needs, and where the projection puts them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ballscrew.geometry.drafting.cameras import END, SIDE, TOP, Camera
from ballscrew.geometry.drafting.marks import Block, moved, union
from ballscrew.geometry.drafting.relief import Relief
from ballscrew.geometry.machining import patterns_of
from ballscrew.model.making import MadePart
from ballscrew.model.shapes import Point, Point2
from ballscrew.plugins.formats.drawing.parts.dimensions import add_dimensions
from ballscrew.plugins.formats.drawing.parts.frames import add_symbols
from ballscrew.plugins.formats.drawing.parts.view import BOTTOM, RIGHT, PartView, drilled_in
from ballscrew.views.display import Units

_GAP = 8.0


class Scales(NamedTuple):
    """The scales of the views, as model length over paper length."""

    main: float
    ends: float  # of the views along X. With a scale of their own, they stand apart.


def cameras_for(part: MadePart, relief: Relief) -> list[Camera]:
    """The front, the top and one end, and every other side that has holes or faces which those do not show."""

    def shown(*cameras: Camera) -> set[tuple[int, float]]:
        return {(f.axis, f.level) for f in relief.facets if any(relief.shows_edge(f, c) for c in cameras)}

    cameras = list(dict.fromkeys((SIDE, TOP, *map(drilled_in, patterns_of(part)))))
    if END not in cameras and RIGHT not in cameras:
        cameras.append(max((END, RIGHT), key=lambda camera: len(shown(camera))))
    for camera in (BOTTOM, END, RIGHT):
        if shown(camera) - shown(*cameras):
            cameras.append(camera)
    return cameras


def views_of(
    part: MadePart, relief: Relief, cameras: Sequence[Camera], scales: Scales, units: Units
) -> list[PartView]:
    views = [
        PartView(part, relief, camera, scales.ends, scales.ends != scales.main)
        if camera in (END, RIGHT)
        else PartView(part, relief, camera, scales.main)
        for camera in cameras
    ]
    add_dimensions(part, relief, views, units)
    add_symbols(part, relief, views, units)
    return views


def blocks_of(views: Sequence[PartView], first_angle: bool, tags: Mapping[Point, str] | None) -> list[Block]:
    """The views that stay in line, and then each that stands apart. Without `tags`, only their room is given."""
    front = views[0]
    in_line = [(view, _shift(view, front, views, first_angle)) for view in views if not view.enlarged]
    groups = [in_line, *([(view, (0.0, 0.0))] for view in views if view.enlarged)]
    return [
        Block(
            ()
            if tags is None
            else tuple(mark for view, at in group for mark in moved(view.marks(tags), *at)),
            union(view.box.moved(*at) for view, at in group).grown(_GAP * group[0][0].enlarged),
        )
        for group in groups
    ]


def _shift(view: PartView, front: PartView, views: Sequence[PartView], first_angle: bool) -> Point2:
    """Where a view goes beside the front view. In first-angle projection, it lies on the side that it looks towards."""
    x, _, z = (-way if first_angle else way for way in view.camera.towards)
    box = view.box
    row = union(other.box for other in views if other.camera.up == SIDE.up and not other.enlarged)
    if z:
        return 0, row.top + _GAP - box.bottom if z > 0 else row.bottom - _GAP - box.top
    if x:
        return front.box.right + _GAP - box.left if x > 0 else front.box.left - _GAP - box.right, 0
    return 0, 0
