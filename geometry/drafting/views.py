"""The square views of a model: what each shows, and the room that it needs."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from ballscrew.display import Units
from ballscrew.geometry.drafting import wording
from ballscrew.geometry.drafting.annotating import Distance, Label, annotate
from ballscrew.geometry.drafting.breaks import Breaks
from ballscrew.geometry.drafting.cameras import (
    END,
    SIDE,
    TOP,
    Camera,
    covered,
    dot,
    facing,
    patches,
    reach,
    silhouette,
)
from ballscrew.geometry.drafting.edges import Bore, Seam, drawn_edges
from ballscrew.geometry.drafting.lettering import LARGE, LEADING, NORMAL, width, wrap
from ballscrew.geometry.drafting.marks import Arc, Block, Layer, Mark, Path, Rect, Text, bounding, line, union
from ballscrew.model import Dimension, Holes, Interface, Model, Part
from ballscrew.shapes import Cylinder, Point, Point2, Turned, point_on

_AXIS_OVERRUN = 3.0
_MARKER = 2.5


@dataclass
class View:
    """Its origin is that of the model. The edges are projected last, once a layout has been found to fit."""

    camera: Camera
    parts: list[Part]  # shortened
    breaks: Breaks
    scale: float
    units: Units
    title: tuple[str, ...] = ()
    distances: list[Distance] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    bores: list[Bore] = field(default_factory=list)
    extras: list[Path | Arc] = field(default_factory=list)  # outlines that are not edges of the solids

    def flat(self, point: Point) -> Point2:
        """Where a true point is drawn."""
        return self.camera.flat(self.breaks.point(point), self.scale)

    def shows(self, dimension: Dimension) -> bool:
        return not self.camera.looks_along(point_on(dimension.axis, 1, (0, 0)))

    def add_dimension(self, dimension: Dimension) -> None:
        start, end = dimension.start, dimension.end
        broken = dimension.axis == "x" and self.breaks.touch(*sorted((start[0], end[0])))
        figure = wording.figure(dimension, self.units, measured=not broken)
        vertical = abs(dot(point_on(dimension.axis, 1, (0, 0)), self.camera.up)) > 0.5
        distance = Distance(wording.layer_of(dimension), self.flat(start), self.flat(end), vertical, figure)
        if distance not in self.distances:
            self.distances.append(distance)

    def add_holes(self, holes: Holes, middle: Point) -> None:
        """Seen along their axes, with their callout."""
        radius = holes.diameter / 2 / self.scale
        centres = sorted(set(map(self.flat, self._left_of(holes))))
        self.bores += [Bore(centre, radius, bool(holes.thread)) for centre in centres]
        if holes.bolt_circle:
            self.extras.append(Arc(Layer.CENTRE, self.flat(middle), holes.bolt_circle / 2 / self.scale))
        if centres:
            targets = tuple(centres if len(centres) <= 6 else (*centres[:3], *centres[-3:]))
            text = wording.callout(holes, self.units)
            self.labels.append(Label(wording.layer_of(holes), text, targets, radius=radius))

    def add_hidden_holes(self, holes: Holes) -> None:
        """Upright holes seen from the side, where their depth shows."""
        radius, depth = holes.diameter / 2 / self.scale, holes.direction[2] * holes.depth / self.scale
        for x, y in sorted(set(map(self.flat, self._left_of(holes)))):
            walls = ((x - radius, y), (x - radius, y + depth), (x + radius, y + depth), (x + radius, y))
            pieces = (walls[:2], walls[2:]) if holes.through else (walls,)
            self.extras += [Path(Layer.HIDDEN, piece) for piece in pieces]
            self.extras.append(line(Layer.CENTRE, (x, min(y, y + depth) - 1), (x, max(y, y + depth) + 1)))

    def _left_of(self, holes: Holes) -> list[Point]:
        radius = holes.diameter / 2
        return [c for c in holes.centres if not self.breaks.hide(c[0] - radius, c[0] + radius)]

    @cached_property
    def _bodies(self) -> list[Rect]:
        return covered(self.parts, self.camera, self.scale)

    @cached_property
    def _seams(self) -> list[Seam]:
        if self.camera.right != (1, 0, 0):
            return []
        ends = [bounding(m.points) for m in self.extras if isinstance(m, Path) and m.layer is Layer.TRAVEL]
        seams = []
        for x in (seam / self.scale for seam in self.breaks.seams):
            if cut := [body for body in (*self._bodies, *ends) if body.left < x < body.right]:
                seams.append(Seam(x, union(cut).bottom, union(cut).top))
        return seams

    def _centre_lines(self) -> Iterator[Rect]:
        """Of the screw, and of whatever turns beside it."""
        axes: dict[Point2, list[Part]] = {}
        for part in self.parts:
            if any(_is_round(feature) for feature in part.solid.add):
                axes.setdefault(part.at.point((0, 0, 0))[1:], []).append(part)
        lines: dict[float, Rect] = {}
        for (y, z), parts in axes.items():
            box = reach(parts, self.camera, self.scale).grown(_AXIS_OVERRUN)
            u, v = self.camera.flat((0, y, z), self.scale)
            level = Rect(box.left, v, box.right, v)
            lines[v] = union((level, lines.get(v, level)))
            if self.camera.looks_along((1, 0, 0)):
                yield Rect(u, box.bottom, u, box.top)
        yield from lines.values()

    @cached_property
    def annotations(self) -> Block:
        axes = list(self._centre_lines())
        crosses = [rect for bore in self.bores for rect in bore.cross]
        extras = [(mark.layer, bounding(mark.points)) for mark in self.extras if isinstance(mark, Path)]
        bodies = [
            *self._bodies,
            *(rect for layer, rect in extras if layer not in (Layer.HIDDEN, Layer.CENTRE)),
            *(seam.rect for seam in self._seams),
        ]
        guides = [*axes, *crosses, *(rect for layer, rect in extras if layer is Layer.CENTRE)]
        marks, box = annotate(bodies, guides, self.distances, self.labels)
        centre_lines = (line(Layer.CENTRE, rect[:2], rect[2:]) for rect in (*axes, *crosses))
        return titled(Block((*centre_lines, *marks), box), self.title, union(self._bodies).centre[0])

    def marks(self) -> list[Mark]:
        edges = drawn_edges(self.parts, self.camera, self.scale, self.bores, self.extras, self._seams)
        return [*edges, *self.annotations.marks]


def _is_round(feature: object) -> bool:
    along_x = isinstance(feature, Turned) or (isinstance(feature, Cylinder) and feature.axis == "x")
    return along_x and getattr(feature, "centre", None) == (0, 0)


def titled(block: Block, title: tuple[str, ...], middle: float) -> Block:
    """With a heading above it, and any further lines in smaller letters."""
    marks, box = list(block.marks), block.box
    lines = [
        (text, height)
        for part, height in zip(title, (LARGE, NORMAL), strict=False)
        for text in wrap(part, max(box.width, 62), height)
    ]
    y = box.top + 3
    for text, height in reversed(lines):
        half = width(text, height) / 2
        marks.append(Text(Layer.TEXT, (middle, y), text, height, "centre"))
        box = union((box, Rect(middle - half, y, middle + half, y + height)))
        y += LEADING * height + 0.5
    return Block(tuple(marks), box)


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
    for item in model.bom:
        _add_balloon(views, str(item.item), [part for part in parts if part.name in item.parts])
    return views


def _add_interface(views: Views, interface: Interface) -> None:
    side = views.side
    named = {"side": side, "top": views.top, "end": views.end}
    wanted = {dimension.view for dimension in interface.dimensions}
    # The end view may hide axial holes, unless the product has chosen it for them.
    if "face" in wanted or ("end" not in wanted and any(holes.axis == "x" for holes in interface.holes)):
        parts = [part for part in side.parts if part.name == interface.part] or side.parts
        camera = facing(interface.normal)
        title = (interface.title, _direction(camera))
        named = {"face": View(camera, parts, side.breaks, side.scale, side.units, title), **named}
        views.faces.append(named["face"])
    for dimension in interface.dimensions:
        if dimension.value:
            choices = (named[dimension.view], side, views.top)
            next(view for view in choices if view.shows(dimension)).add_dimension(dimension)
    for holes in interface.holes:
        along = point_on(holes.axis, 1, (0, 0))
        view = next(view for view in named.values() if view.camera.looks_along(along))
        view.add_holes(holes, interface.location)
        if holes.axis == "z":
            side.add_hidden_holes(holes)


def _direction(camera: Camera) -> str:
    x, y, z = camera.towards
    sides = {"the far end": x, "the drive end": -x, "behind": y, "the front": -y, "above": z, "below": -z}
    return f"part alone, seen from {max(sides, key=sides.__getitem__)}"


def _add_end_positions(side: View, model: Model) -> None:
    rects = covered((part for part in model.parts if part.moving), SIDE, 1)
    for shift in model.travel:
        if rects and abs(shift) > 1e-6:
            points = (side.flat((x + shift, 0, z)) for x, z in silhouette(rects))
            side.extras.append(Path(Layer.TRAVEL, tuple(dict.fromkeys(points)), closed=True))


def _add_markers(side: View, model: Model) -> None:
    for text in dict.fromkeys(marker.text for marker in model.markers):
        points = [marker.point for marker in model.markers if marker.text == text]
        shown = [side.flat(point) for point in points if not side.breaks.hide(point[0], point[0])]
        for x, y in shown:
            corners = ((x, y), (x - 0.6 * _MARKER, y - _MARKER), (x + 0.6 * _MARKER, y - _MARKER))
            side.extras.append(Path(Layer.CALLOUTS, corners, closed=True))
        side.labels.append(Label(Layer.CALLOUTS, text, tuple((x, y - _MARKER) for x, y in shown[:4])))


def _add_balloon(views: Views, number: str, parts: list[Part]) -> None:
    """In the first view where the part can be seen. One that is enclosed gets a hidden outline."""
    if not parts:
        return
    view = views.side
    for candidate in (views.side, views.top):
        if targets := [spot for part in parts for spot in _spots(candidate, part, candidate.parts)]:
            view = candidate
            break
    else:
        targets = _spots(view, parts[0], [])
        view.extras.append(Path(Layer.HIDDEN, silhouette(covered(parts[:1], SIDE, view.scale)), closed=True))
    fallback = [reach(parts[:1], view.camera, view.scale).centre]
    view.labels.append(Label(Layer.BALLOONS, number, tuple(targets[:6] or fallback), "balloon"))


def _spots(view: View, part: Part, in_front: list[Part]) -> list[Point2]:
    """Points well within the part's outline that no other part covers, on its largest pieces first."""
    others = [p for other in in_front if other is not part for p in patches(other, view.camera, view.scale)]
    busy = [Rect(*bore.centre, *bore.centre).grown(bore.radius) for bore in view.bores]
    busy += [Rect(x / view.scale - 3, -1e9, x / view.scale + 3, 1e9) for x in view.breaks.seams]
    if part.moving is False:
        busy += [bounding(m.points) for m in view.extras if isinstance(m, Path) and m.layer is Layer.TRAVEL]
    spots, crowded = [], []
    own = sorted(patches(part, view.camera, view.scale), key=lambda p: -p.rect.width * p.rect.height)
    for rect, nearness in own[:3]:
        covering = [other.rect for other in others if other.nearness >= nearness]
        for along in (0.5, 0.3, 0.7, 0.4, 0.6, 0.12, 0.88):
            for up in (0.72, 0.28):
                x, y = round(rect.left + along * rect.width, 3), round(rect.bottom + up * rect.height, 3)
                spot = Rect(x, y, x, y).grown(0.6)
                if not spot.meets(covering):
                    (crowded if spot.meets(busy) else spots).append((x, y))
        if spots:
            break
    return spots or crowded
