"""Decide which view shows each dimension, hole, marker and balloon of a model."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from ballscrew.geometry.drafting.annotating import Label
from ballscrew.geometry.drafting.balloons import add_balloons, add_hidden_outline, is_seen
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
    line,
    union,
)
from ballscrew.geometry.drafting.overall import envelope, same_distance
from ballscrew.geometry.drafting.section import Cut, SectionView, cut_of
from ballscrew.geometry.drafting.views import View
from ballscrew.geometry.parts.screws import MachinedScrew
from ballscrew.model.parts import Dimension, Interface, Marker, Model, Part
from ballscrew.model.shapes import Point, point_on
from ballscrew.views.display import Units

_MARKER = 2.5
_ENLARGED = {5: 2, 10: 5, 20: 10, 50: 20}  # the scale of details, by the drawing's scale
_LARGEST_DETAIL = 125.0


@dataclass
class Views:
    side: View
    top: View
    end: View
    faces: list[View]
    end_is_spare: bool = False


class PreparedModel(NamedTuple):
    """A model, with all that the drawing derives from it once."""

    model: Model
    interfaces: tuple[Interface, ...]
    cut: Cut | None
    overall: tuple[Dimension, ...]
    lettered: bool
    tags: Mapping[Point, str]  # of the hole table

    @classmethod
    def of(cls, model: Model, tags: Mapping[Point, str], *, lettered: bool = False) -> "PreparedModel":
        interfaces = model.interfaces
        cut = None if lettered else cut_of(model, interfaces)
        if cut is None:
            return cls(model, interfaces, None, (), lettered, tags)
        known = [item for interface in interfaces for item in interface.dimensions]
        shown = [*known, *cut.dimensions]
        # The word "overall" must stand for one length only, and a screw that is ordered by it comes first.
        label = "all parts" if any(isinstance(part, MachinedScrew) for part in model.parts) else "overall"
        overall = tuple(
            replace(item, label=label)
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
        return cls(model, interfaces, cut, overall, lettered, tags)


def views_of(prepared: PreparedModel, breaks: Breaks, scale: float, units: Units, *, enlarge: bool) -> Views:
    model = prepared.model
    parts = [short for part in model.parts if (short := breaks.part(part))]
    side, top, end = (
        View(camera, parts, breaks, scale, units, lettered=prepared.lettered) for camera in (SIDE, TOP, END)
    )
    views = Views(side, top, end, [])
    if not prepared.lettered:
        _add_end_positions(side, model)
    if prepared.cut:
        _add_section(views, prepared.cut, model.markers, enlarge)
    for interface in prepared.interfaces:
        _add_interface(views, interface, prepared.tags, enlarge)
    if prepared.lettered:
        views.end_is_spare = not (end.distances or end.labels)
        return views
    views.end_is_spare = bool(prepared.cut) and not (end.distances or end.labels)
    for dimension in prepared.overall:
        (side if dimension.view == "side" else end).add_dimension(dimension)
    _add_markers(side, model)
    origin = top.flat((0, 0, 0))
    top.extras.append(Arc(Layer.CALLOUTS, origin, 1))
    top.labels.append(Label(Layer.CALLOUTS, "Origin", (origin,), radius=1))
    add_balloons(side, top, model)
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


def _face_view(side: View, interface: Interface, own: list[Part], enlarge: bool) -> View | None:
    wanted = {dimension.view for dimension in interface.dimensions}
    # The end view may hide axial holes, unless the product has chosen it for them.
    if "face" not in wanted and ("end" in wanted or all(holes.axis != "x" for holes in interface.holes)):
        return None
    camera = facing(interface.normal)
    title = (interface.title, "part alone, " * bool(own) + _seen_from(camera))
    face = View(camera, own or side.parts, side.breaks, side.scale, side.units, title, lettered=side.lettered)
    return _detail(face, enlarge)


def _add_interface(views: Views, interface: Interface, tags: Mapping[Point, str], enlarge: bool) -> None:
    side = views.side
    named = {"side": side, "top": views.top, "end": views.end}
    own = [part for part in side.parts if part.name == interface.part]
    if face := _face_view(side, interface, own, enlarge):
        named = {"face": face, **named}
        views.faces.append(face)
    for dimension in interface.dimensions:
        if dimension.value:
            view = next(view for view in (named[dimension.view], side, views.top) if view.shows(dimension))
            view.add_dimension(dimension)
            if view is side or view is views.top:
                _outline_if_covered(view, own, dimension)
    for holes in interface.holes:
        along = point_on(holes.axis, 1, (0, 0))
        view = next(view for view in named.values() if view.camera.looks_along(along))
        view.add_holes(holes, interface.location, tags)
        if holes.axis != "x":
            (side if holes.axis == "z" else views.top).add_hidden_holes(holes)


def _seen_from(camera: Camera) -> str:
    x, y, z = camera.towards
    sides = {"the far end": x, "the drive end": -x, "behind": y, "the front": -y, "above": z, "below": -z}
    return f"seen from {max(sides, key=sides.__getitem__)}"


def _outline_if_covered(view: View, own: list[Part], dimension: Dimension) -> None:
    """Give a dimension something to point at, where other parts cover its part or its end."""
    if own and not is_seen(view, own[0]):
        add_hidden_outline(view, covered(own, view.camera, view.scale))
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
                add_hidden_outline(view, [rect for rect in pieces if rect.meets([nearest.rect])])


def _add_end_positions(side: View, model: Model) -> None:
    rects = covered((part for part in model.parts if part.moving), SIDE, 1)
    for shift in model.travel:
        if rects and abs(shift) > 1e-6:
            points = tuple(side.flat((x + shift, 0, z)) for x, z in silhouette(rects))
            side.extras.append(Path(Layer.TRAVEL, points, closed=True))


def _add_markers(side: View, model: Model) -> None:
    """Add the model's markers, as triangles that point at the unit from outside."""
    for text in dict.fromkeys(marker.text for marker in model.markers):
        points = [marker.point for marker in model.markers if marker.text == text]
        bases = []
        for x, y in (side.flat(point) for point in points if not side.breaks.hide(point[0], point[0])):
            base = y + (_MARKER if y > 0 else -_MARKER)
            corners = ((x, y), (x - 0.6 * _MARKER, base), (x + 0.6 * _MARKER, base))
            side.extras.append(Path(Layer.CALLOUTS, corners, closed=True))
            bases.append((x, base))
        side.labels.append(Label(Layer.CALLOUTS, text, tuple(bases[:4])))
