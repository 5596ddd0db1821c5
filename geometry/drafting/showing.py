"""Decide which view shows each dimension, hole, marker and balloon of a model."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

from ballscrew.geometry.drafting.annotating import Label
from ballscrew.geometry.drafting.breaks import Breaks
from ballscrew.geometry.drafting.cameras import (
    END,
    SIDE,
    TOP,
    Camera,
    covered,
    facing,
    reach,
    silhouette,
)
from ballscrew.geometry.drafting.lettering import LARGE
from ballscrew.geometry.drafting.marks import (
    Arc,
    Layer,
    Path,
    Rect,
    Text,
    arrowhead,
    bounding,
    line,
    union,
)
from ballscrew.geometry.drafting.overall import envelope, same_distance
from ballscrew.geometry.drafting.section import Cut, SectionView, cut_of
from ballscrew.geometry.drafting.views import View
from ballscrew.model.parts import Dimension, Interface, Marker, Model, Part
from ballscrew.model.shapes import Point2, point_on
from ballscrew.views.display import Units

_MARKER = 2.5
_ENLARGED = {5: 2, 10: 5, 20: 10, 50: 20}  # the scale of details, by the sheet's
_LARGEST_DETAIL = 125.0


@dataclass
class Views:
    side: View
    top: View
    end: View
    faces: list[View]
    end_is_spare: bool = False


class Subject(NamedTuple):
    """A model, with all that the drawing derives from it once."""

    model: Model
    interfaces: tuple[Interface, ...]
    cut: Cut | None
    overall: tuple[Dimension, ...]
    lettered: bool = False

    @classmethod
    def of(cls, model: Model, *, lettered: bool = False) -> "Subject":
        interfaces = model.interfaces
        cut = None if lettered else cut_of(model, interfaces)
        if cut is None:
            return cls(model, interfaces, None, (), lettered)
        known = [item for interface in interfaces for item in interface.dimensions]
        shown = [*known, *cut.dimensions]
        overall = tuple(
            replace(item, label="overall")
            for item in envelope(model, known)
            if not any(same_distance(item, other) for other in shown)
        )

        def stays(item: Dimension) -> bool:
            return (
                item.view == "face"
                or (item.view == "top" and item not in model.dimensions)
                or not any(same_distance(item, other) for other in cut.dimensions)
            )

        interfaces = tuple(
            replace(face, dimensions=tuple(filter(stays, face.dimensions))) for face in interfaces
        )
        return cls(model, interfaces, cut, overall)


def views_of(subject: Subject, breaks: Breaks, scale: float, units: Units, *, enlarge: bool) -> Views:
    model = subject.model
    parts = [short for part in model.parts if (short := breaks.part(part))]
    side, top, end = (
        View(camera, parts, breaks, scale, units, lettered=subject.lettered) for camera in (SIDE, TOP, END)
    )
    views = Views(side, top, end, [])
    if not subject.lettered:
        _add_end_positions(side, model)
    if subject.cut:
        _add_section(views, subject.cut, model.markers, enlarge)
    for interface in subject.interfaces:
        _add_interface(views, interface, enlarge)
    if subject.lettered:
        views.end_is_spare = not (end.distances or end.labels)
        return views
    views.end_is_spare = bool(subject.cut) and not (end.distances or end.labels)
    for dimension in subject.overall:
        (side if dimension.view == "side" else end).add_dimension(dimension)
    _add_markers(side, model)
    origin = top.flat((0, 0, 0))
    top.extras.append(Arc(Layer.CALLOUTS, origin, 1))
    top.labels.append(Label(Layer.CALLOUTS, "Origin", (origin,), radius=1))
    items = {str(item.item): [part for part in parts if part.name in item.parts] for item in model.bom}
    # Hidden outlines come first, so that no balloon's dot lands in another item's.
    shown = {number: _view_of(views, its) for number, its in items.items() if its}
    for number, (view, candidates, in_front) in shown.items():
        spots = (spot for part in candidates for spot in _spots(view, part, in_front))
        targets = _clearest(view, list(spots)) or [reach(candidates, view.camera, scale).centre]
        view.labels.append(Label(Layer.BALLOONS, number, tuple(targets), "balloon"))
    return views


def _detail(view: View, enlarge: bool) -> View:
    box, larger = reach(view.parts, view.camera), _ENLARGED.get(int(view.scale))
    if enlarge and larger and max(box.width, box.height) / larger <= _LARGEST_DETAIL:
        return replace(
            view, scale=larger, enlarged=True, title=(f"{view.title[0]} (1:{larger})", *view.title[1:])
        )
    return view


def _add_section(views: Views, cut: Cut, markers: tuple[Marker, ...], enlarge: bool) -> None:
    side = views.side
    title = ("Section A–A", f"{_seen_from(cut.camera)}")
    section = _detail(
        SectionView(cut.camera, list(cut.parts), Breaks(), side.scale, side.units, title, x=cut.x), enlarge
    )
    for dimension in cut.dimensions:
        if dimension.value:
            section.add_dimension(dimension)
    views.faces.append(section)
    x, ahead = side.flat((cut.x, 0, 0))[0], -cut.camera.towards[0]
    box = union(
        rect for rect in covered(side.parts, SIDE, side.scale) if rect.left < x + 11 and rect.right > x - 11
    )
    marked = any(abs(side.flat(marker.point)[0] - x) < 13 for marker in markers)
    for y, out in ((box.top + 1.5, 1), (box.bottom - 1.5 - 3 * _MARKER * marked, -1)):
        tail, tip = (x, y + 2.5 * out), (x + 5.5 * ahead, y + 2.5 * out)
        letter = Text(Layer.TEXT, (x + 8 * ahead, tail[1] - LARGE / 2), "A", LARGE, "centre")
        side.extras += [
            line(Layer.CUTTING, (x, y), (x, y + 5 * out)),
            line(Layer.THIN, tail, tip),
            arrowhead(Layer.CUTTING, tip, tail),
        ]
        side.signs.append(letter)


def _add_interface(views: Views, interface: Interface, enlarge: bool) -> None:
    side = views.side
    named = {"side": side, "top": views.top, "end": views.end}
    wanted = {dimension.view for dimension in interface.dimensions}
    own = [part for part in side.parts if part.name == interface.part]
    # The end view may hide axial holes, unless the product has chosen it for them.
    if "face" in wanted or ("end" not in wanted and any(holes.axis == "x" for holes in interface.holes)):
        camera = facing(interface.normal)
        title = (interface.title, "part alone, " * bool(own) + _seen_from(camera))
        face = View(
            camera, own or side.parts, side.breaks, side.scale, side.units, title, lettered=side.lettered
        )
        named = {"face": _detail(face, enlarge), **named}
        views.faces.append(named["face"])
    for dimension in interface.dimensions:
        if dimension.value:
            view = next(view for view in (named[dimension.view], side, views.top) if view.shows(dimension))
            view.add_dimension(dimension)
            if view is side or view is views.top:
                _uncover(view, own, dimension)
    for holes in interface.holes:
        along = point_on(holes.axis, 1, (0, 0))
        view = next(view for view in named.values() if view.camera.looks_along(along))
        view.add_holes(holes, interface.location)
        if holes.axis != "x":
            (side if holes.axis == "z" else views.top).add_hidden_holes(holes)


def _seen_from(camera: Camera) -> str:
    x, y, z = camera.towards
    sides = {"the far end": x, "the drive end": -x, "behind": y, "the front": -y, "above": z, "below": -z}
    return f"seen from {max(sides, key=sides.__getitem__)}"


def _uncover(view: View, own: list[Part], dimension: Dimension) -> None:
    """Give a dimension something to point at, where other parts cover its part or its end."""
    if own and not _is_seen(view, own[0]):
        _add_hidden_outline(view, covered(own, view.camera, view.scale))
    elif dimension.axis == "x":
        for x, y in map(view.flat, (dimension.start, dimension.end)):
            spot = Rect(x, y, x, y).grown(0.01)
            here = [
                (name, p) for name, patches in view.patches.items() for p in patches if spot.meets([p.rect])
            ]
            ending = [
                (name, p) for name, p in here if min(abs(p.rect.left - x), abs(p.rect.right - x)) < 0.01
            ]
            nearest = max((patch for _, patch in here), key=lambda patch: patch.nearness, default=None)
            if len(ending) == 1 and nearest and nearest.nearness > ending[0][1].nearness:
                pieces = [patch.rect for patch in view.patches[ending[0][0]]]
                _add_hidden_outline(view, [rect for rect in pieces if rect.meets([nearest.rect])])


def _add_hidden_outline(view: View, rects: list[Rect]) -> None:
    outline = Path(Layer.HIDDEN, silhouette(rects), closed=True)
    if rects and outline not in view.extras:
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


def _view_of(views: Views, parts: list[Part]) -> tuple[View, list[Part], list[Part]]:
    """Where an item's balloon goes, which of its parts it may point at, and what could cover them."""
    for view in (views.side, views.top):
        if any(_is_seen(view, part) for part in parts):
            return view, parts, view.parts
    _add_hidden_outline(views.side, covered(parts[:1], SIDE, views.side.scale))
    return views.side, parts[:1], []


def _is_seen(view: View, part: Part) -> bool:
    return any(_spots(view, part, view.parts))


def _spots(view: View, part: Part, in_front: list[Part]) -> Iterator[Point2]:
    """Points well within the part's largest pieces that no other part covers."""
    others = [p for other in in_front if other is not part for p in view.patches[other.name]]
    own = sorted(view.patches[part.name], key=lambda patch: -patch.rect.width * patch.rect.height)
    for rect, nearness in own[:3]:
        covering = [other.rect for other in others if other.nearness >= nearness]
        margin = min(0.6, rect.width / 9, rect.height / 9)
        for up, along in product((0.72, 0.28, 0.87), (0.5, 0.3, 0.7, 0.4, 0.6, 0.12, 0.88)):
            x, y = round(rect.left + along * rect.width, 3), round(rect.bottom + up * rect.height, 3)
            if not Rect(x - margin, y - margin, x + margin, y + margin).meets(covering):
                yield x, y


def _clearest(view: View, spots: list[Point2]) -> list[Point2]:
    """The first few of those that lie on the fewest holes, breaks and broken outlines."""
    busy = [Rect(*bore.centre, *bore.centre).grown(bore.radius + 1) for bore in view.bores]
    busy += [Rect(x / view.scale - 3, -math.inf, x / view.scale + 3, math.inf) for x in view.breaks.seams] * 2
    busy += [bounding(mark.points).grown(0.6) for mark in view.extras if isinstance(mark, Path)]
    counts = [sum(a < x < c and b < y < d for a, b, c, d in busy) for x, y in spots]
    fewest = min(counts, default=0)
    return [spot for spot, count in zip(spots, counts, strict=True) if count == fewest][:6]
