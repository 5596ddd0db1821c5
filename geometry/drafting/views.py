"""One square view of a model: what it shows, and the room that it needs."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from ballscrew.geometry.drafting import wording
from ballscrew.geometry.drafting.annotating import Annotated, Distance, Label, Symbol, annotate
from ballscrew.geometry.drafting.breaks import Breaks
from ballscrew.geometry.drafting.cameras import Camera, Patch, covered, dot, patches, reach
from ballscrew.geometry.drafting.edges import Bore, Seam, drawn_edges
from ballscrew.geometry.drafting.hole_tags import HoleTag, tag_marks
from ballscrew.geometry.drafting.lettering import LARGE, LEADING, NORMAL, text_box, wrap
from ballscrew.geometry.drafting.marks import (
    Arc,
    Block,
    Figure,
    Layer,
    Mark,
    Path,
    Rect,
    Text,
    bounding,
    line,
    union,
)
from ballscrew.geometry.drafting.mating import is_fastener
from ballscrew.model.parts import Dimension, Holes, Part
from ballscrew.model.shapes import Cylinder, Feature, Point, Point2, Turned, point_on
from ballscrew.views.display import Units

_AXIS_OVERRUN = 3.0
_TAG_OVERRUN = 1.8  # less than half the least gap between views
_COLUMNS = 8
_STEP = 35.0  # the least difference in height that makes a column of its own


@dataclass
class View:
    """One view, with its origin at that of the model. Its edges are projected last, once a layout has been found."""

    camera: Camera
    parts: list[Part]  # shortened
    breaks: Breaks
    scale: float
    units: Units
    title: tuple[str, ...] = ()
    enlarged: bool = False  # beyond the drawing's scale, so that a CAD program cannot measure it
    lettered: bool = False  # it shows labels and names instead of figures
    distances: list[Distance] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    symbols: list[Symbol] = field(default_factory=list)
    tags: list[HoleTag] = field(default_factory=list)
    bores: list[Bore] = field(default_factory=list)
    extras: list[Path | Arc] = field(default_factory=list)  # outlines that are not edges of the solids
    signs: list[Text] = field(default_factory=list)  # that annotations keep clear of

    def flat(self, point: Point) -> Point2:
        """Where a true point is drawn."""
        return self.camera.flat(self.breaks.point(point), self.scale)

    def shows(self, dimension: Dimension) -> bool:
        return not self.camera.looks_along(point_on(dimension.axis, 1, (0, 0)))

    def add_dimension(self, dimension: Dimension) -> None:
        start, end = dimension.start, dimension.end
        broken = dimension.axis == "x" and self.breaks.touch(*sorted((start[0], end[0])))
        figure = wording.figure(dimension, self.units, measured=not (broken or self.enlarged))
        if self.lettered:
            figure = Figure("Ø" * dimension.diameter, dimension.label, "", measured=False)
        vertical = abs(dot(point_on(dimension.axis, 1, (0, 0)), self.camera.up)) > 0.5
        distance = Distance(wording.layer_of(dimension), self.flat(start), self.flat(end), vertical, figure)
        if distance not in self.distances:
            self.distances.append(distance)
        if dimension.diameter and self.title and self.camera.looks_along((1, 0, 0)):
            (x0, y0), (x1, y1) = distance.start, distance.end
            self._add_circle(((x0 + x1) / 2, (y0 + y1) / 2), dimension.value)

    def _add_circle(self, centre: Point2, diameter: float) -> None:
        """Add a circle as a chain line, which is left out where the solid has an edge of its own."""
        circle = Arc(Layer.CENTRE, centre, diameter / 2 / self.scale)
        if circle not in self.extras:
            self.extras.append(circle)

    def add_holes(self, holes: Holes, middle: Point, tags: Mapping[Point, str] | None = None) -> None:
        """Add holes that are seen along their axes, with their callout and their tags from the hole table."""
        widest = (holes.counterbore_diameter or holes.diameter) / 2 / self.scale
        self.tags += [
            HoleTag(tags[at], self.flat(at), widest)
            for at in self._visible_centres(holes)
            if tags and at in tags
        ]
        radius = holes.diameter / 2 / self.scale
        centres = sorted(set(map(self.flat, self._visible_centres(holes))))
        self.bores += [Bore(centre, radius, bool(holes.thread)) for centre in centres]
        angles = []
        if holes.bolt_circle:
            u, v = self.flat(middle)
            self._add_circle((u, v), holes.bolt_circle)
            angles = [math.degrees(math.atan2(y - v, x - u)) for x, y in centres]
        if centres:
            targets = tuple(centres if len(centres) <= 6 else (*centres[:3], *centres[-3:]))
            text = holes.name if self.lettered else wording.callout(holes, self.units, angles)
            self.labels.append(Label(wording.layer_of(holes), text, targets, radius=radius))

    def add_hidden_holes(self, holes: Holes) -> None:
        """Add dashed lines for holes that run up or down in this view, so that their depth shows."""
        radius = holes.diameter / 2 / self.scale
        depth = dot(holes.direction, self.camera.up) * holes.depth / self.scale
        for x, y in sorted(set(map(self.flat, self._visible_centres(holes)))):
            walls = ((x - radius, y), (x - radius, y + depth), (x + radius, y + depth), (x + radius, y))
            pieces: tuple[tuple[Point2, ...], ...] = (walls[:2], walls[2:]) if holes.through else (walls,)
            if holes.counterbore_diameter and holes.counterbore_depth:
                wide = holes.counterbore_diameter / 2 / self.scale
                step = depth * holes.counterbore_depth / holes.depth
                mouth = ((x - wide, y), (x - wide, y + step), (x + wide, y + step), (x + wide, y))
                pieces = (
                    mouth,
                    *(tuple((u, y + step if v == y else v) for u, v in piece) for piece in pieces),
                )
            self.extras += [Path(Layer.HIDDEN, piece) for piece in pieces]
            self.extras.append(line(Layer.CENTRE, (x, min(y, y + depth) - 1), (x, max(y, y + depth) + 1)))

    def _visible_centres(self, holes: Holes) -> list[Point]:
        """The centres of the holes that no break hides."""
        radius = 0 if holes.axis == "x" else (holes.counterbore_diameter or holes.diameter) / 2
        return [c for c in holes.centres if not self.breaks.hide_hole(c[0] - radius, c[0] + radius)]

    @cached_property
    def patches(self) -> dict[str, tuple[Patch, ...]]:
        return {part.name: patches(part, self.camera, self.scale) for part in self.parts}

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
            if cut := [body for body in (*self._bodies, *ends) if body.left < x <= body.right + 1e-6]:
                seams.append(Seam(x, union(cut).bottom, union(cut).top))
        return seams

    def _centre_lines(self) -> Iterator[Rect]:
        """The axes of the screw and of whatever turns beside it."""
        axes: dict[Point2, list[Part]] = {}
        for part in self.parts:
            if not is_fastener(part) and any(map(_is_round, (*part.solid.add, *part.solid.cut))):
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

    def _reference_lines(self) -> Iterator[Rect]:
        """Lines that tie a height which starts in empty space to the nearest face at that level."""
        for x, y in (point for item in self.distances if item.vertical for point in (item.start, item.end)):
            if not Rect(x, y, x, y).grown(0.01).meets(self._bodies):
                faces = [body for body in self._bodies if min(abs(body.bottom - y), abs(body.top - y)) < 0.01]
                if ends := [end for body in faces for end in (body.left, body.right)]:
                    nearest = min(ends, key=lambda end: abs(end - x))
                    yield Rect(min(x, nearest), y, max(x, nearest), y)

    @cached_property
    def annotated(self) -> Annotated:
        axes, references = list(self._centre_lines()), list(self._reference_lines())
        crosses = [rect for bore in self.bores for rect in bore.cross]
        paths = [(mark.layer, bounding(mark.points)) for mark in self.extras if isinstance(mark, Path)]
        circles = [
            Rect(*arc.centre, *arc.centre).grown(arc.radius) for arc in self.extras if isinstance(arc, Arc)
        ]
        bodies = [
            *self._bodies,
            *(rect for layer, rect in paths if layer not in (Layer.HIDDEN, Layer.CENTRE)),
            *(rect for rect in circles if not any(body.holds(rect) for body in self._bodies)),
            *(seam.rect for seam in self._seams),
        ]
        guides = [*axes, *crosses, *references, *(rect for layer, rect in paths if layer is Layer.CENTRE)]
        signs = [*map(text_box, self.signs)]
        marks, taken = annotate(bodies, guides, self.distances, self.labels, signs, self.symbols)
        marks += [line(Layer.CENTRE, rect[:2], rect[2:]) for rect in (*axes, *crosses)]
        marks += [line(Layer.DIMENSIONS, rect[:2], rect[2:]) for rect in references]
        marks += self.signs
        heading = _heading(self.title, union(taken), union(self._bodies).centre[0])
        return Annotated([*marks, *heading], (*taken, *map(text_box, heading)))

    @cached_property
    def box(self) -> Rect:
        return union(self.annotated.taken)

    @cached_property
    def columns(self) -> list[Rect]:
        """The view's box as upright strips, without the large corners that are empty."""
        box, columns = self.box, list[Rect]()
        edges = [*(box.left + box.width * n / _COLUMNS for n in range(_COLUMNS)), box.right]
        for left, right in pairwise(edges):
            within = [rect for rect in self.annotated.taken if rect.left <= right and rect.right >= left]
            column = union(within or [box])._replace(left=left, right=right)
            if (
                columns
                and abs(column.bottom - columns[-1].bottom) + abs(column.top - columns[-1].top) < _STEP
            ):
                column = union((columns.pop(), column))
            columns.append(column)
        return columns

    def marks(self) -> list[Mark]:
        edges = drawn_edges(self.parts, self.camera, self.scale, self.bores, self.extras, self._seams)
        marks = [*edges, *self.annotated.marks]
        if self.tags:
            marks += tag_marks(self.tags, marks, [column.grown(_TAG_OVERRUN) for column in self.columns])
        return marks

    def block(self) -> Block:
        return Block(tuple(self.marks()), self.box)


def _is_round(feature: Feature) -> bool:
    """Whether the feature is round about its part's own X axis."""
    if isinstance(feature, Turned) or (isinstance(feature, Cylinder) and feature.axis == "x"):
        return feature.centre == (0, 0)
    return False


def _heading(title: tuple[str, ...], box: Rect, middle: float) -> list[Text]:
    """The title above the box, with any second line in smaller letters."""
    lines = [
        (text, height)
        for part, height in zip(title, (LARGE, NORMAL), strict=False)
        for text in wrap(part, max(box.width, 62), height)
    ]
    heading, y = [], box.top + 3
    for text, height in reversed(lines):
        heading.append(Text(Layer.TEXT, (middle, y), text, height, "centre"))
        y += LEADING * height + 0.5
    return heading
