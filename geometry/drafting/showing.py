"""Decide which view shows each dimension, hole, marker and balloon of a model."""

from collections.abc import Iterable
from dataclasses import dataclass

from ballscrew.display import Units
from ballscrew.geometry.drafting.annotating import Label
from ballscrew.geometry.drafting.breaks import Breaks
from ballscrew.geometry.drafting.cameras import (
    END,
    SIDE,
    TOP,
    Camera,
    covered,
    facing,
    patches,
    reach,
    silhouette,
)
from ballscrew.geometry.drafting.marks import Arc, Layer, Path, Rect, bounding
from ballscrew.geometry.drafting.views import View
from ballscrew.model import Interface, Model, Part
from ballscrew.shapes import Point2, point_on

_MARKER = 2.5


@dataclass
class Views:
    side: View
    top: View
    end: View
    faces: list[View]


def views_of(
    model: Model, interfaces: Iterable[Interface], breaks: Breaks, scale: float, units: Units
) -> Views:
    parts = [short for part in model.parts if (short := breaks.part(part))]
    side, top, end = (View(camera, parts, breaks, scale, units) for camera in (SIDE, TOP, END))
    views = Views(side, top, end, [])
    _add_end_positions(side, model)
    for interface in interfaces:
        _add_interface(views, interface)
    _add_markers(side, model)
    origin = top.flat((0, 0, 0))
    top.extras.append(Arc(Layer.CALLOUTS, origin, 1))
    top.labels.append(Label(Layer.CALLOUTS, "Origin", (origin,), radius=1))
    for item in model.bom:
        _add_balloon(views, str(item.item), [part for part in parts if part.name in item.parts])
    return views


def _add_interface(views: Views, interface: Interface) -> None:
    side = views.side
    named = {"side": side, "top": views.top, "end": views.end}
    wanted = {dimension.view for dimension in interface.dimensions}
    own = [part for part in side.parts if part.name == interface.part]
    # The end view may hide axial holes, unless the product has chosen it for them.
    if "face" in wanted or ("end" not in wanted and any(holes.axis == "x" for holes in interface.holes)):
        camera = facing(interface.normal)
        title = (interface.title, "part alone, " * bool(own) + _seen_from(camera))
        named = {"face": View(camera, own or side.parts, side.breaks, side.scale, side.units, title), **named}
        views.faces.append(named["face"])
    for dimension in interface.dimensions:
        if dimension.value:
            view = next(view for view in (named[dimension.view], side, views.top) if view.shows(dimension))
            view.add_dimension(dimension)
            if own and (view is side or view is views.top) and not _spots(view, own[0], view.parts):
                _add_hidden_outline(view, own[0])
    for holes in interface.holes:
        along = point_on(holes.axis, 1, (0, 0))
        view = next(view for view in named.values() if view.camera.looks_along(along))
        view.add_holes(holes, interface.location)
        if holes.axis == "z":
            side.add_hidden_holes(holes)


def _seen_from(camera: Camera) -> str:
    x, y, z = camera.towards
    sides = {"the far end": x, "the drive end": -x, "behind": y, "the front": -y, "above": z, "below": -z}
    return f"seen from {max(sides, key=sides.__getitem__)}"


def _add_hidden_outline(view: View, part: Part) -> None:
    outline = Path(Layer.HIDDEN, silhouette(covered([part], view.camera, view.scale)), closed=True)
    if outline not in view.extras:
        view.extras.append(outline)


def _add_end_positions(side: View, model: Model) -> None:
    rects = covered((part for part in model.parts if part.moving), SIDE, 1)
    for shift in model.travel:
        if rects and abs(shift) > 1e-6:
            points = tuple(side.flat((x + shift, 0, z)) for x, z in silhouette(rects))
            side.extras.append(Path(Layer.TRAVEL, points, closed=True))


def _add_markers(side: View, model: Model) -> None:
    """Triangles that point at the unit from outside."""
    for text in dict.fromkeys(marker.text for marker in model.markers):
        points = [marker.point for marker in model.markers if marker.text == text]
        bases = []
        for x, y in (side.flat(point) for point in points if not side.breaks.hide(point[0], point[0])):
            base = y + (_MARKER if y > 0 else -_MARKER)
            corners = ((x, y), (x - 0.6 * _MARKER, base), (x + 0.6 * _MARKER, base))
            side.extras.append(Path(Layer.CALLOUTS, corners, closed=True))
            bases.append((x, base))
        side.labels.append(Label(Layer.CALLOUTS, text, tuple(bases[:4])))


def _add_balloon(views: Views, number: str, parts: list[Part]) -> None:
    """In the first view where the part can be seen. One that is enclosed gets a hidden outline."""
    if not parts:
        return
    for view in (views.side, views.top):
        if targets := [spot for part in parts for spot in _spots(view, part, view.parts)]:
            break
    else:
        view = views.side
        targets = _spots(view, parts[0], []) or [reach(parts[:1], SIDE, view.scale).centre]
        _add_hidden_outline(view, parts[0])
    view.labels.append(Label(Layer.BALLOONS, number, tuple(targets[:6]), "balloon"))


def _spots(view: View, part: Part, in_front: list[Part]) -> list[Point2]:
    """Points well within the part's outline that no other part covers, on its largest pieces first."""
    others = [p for other in in_front if other is not part for p in patches(other, view.camera, view.scale)]
    busy = [Rect(*bore.centre, *bore.centre).grown(bore.radius) for bore in view.bores]
    busy += [Rect(x / view.scale - 3, -1e9, x / view.scale + 3, 1e9) for x in view.breaks.seams]
    busy += [bounding(m.points) for m in view.extras if isinstance(m, Path) and m.layer is not Layer.CENTRE]
    spots: list[Point2] = []
    crowded: list[Point2] = []
    own = sorted(patches(part, view.camera, view.scale), key=lambda p: -p.rect.width * p.rect.height)
    for rect, nearness in own[:3]:
        covering = [
            other.rect for other in others if other.nearness >= nearness and other.rect.meets((rect,))
        ]
        margin = min(0.6, rect.width / 9, rect.height / 4)
        for along in (0.5, 0.3, 0.7, 0.4, 0.6, 0.12, 0.88):
            for up in (0.72, 0.28):
                x, y = round(rect.left + along * rect.width, 3), round(rect.bottom + up * rect.height, 3)
                spot = Rect(x - margin, y - margin, x + margin, y + margin)
                if not spot.meets(covering):
                    (crowded if spot.meets(busy) else spots).append((x, y))
            if len(spots) >= 6:
                break
        if spots:
            break
    return spots or crowded
