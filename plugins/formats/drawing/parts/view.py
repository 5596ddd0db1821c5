"""One square view of a part to make: its edges and holes, and the room that its annotations take."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from ballscrew.geometry.drafting.annotating import Annotated, Distance, Symbol, annotate
from ballscrew.geometry.drafting.cameras import END, SIDE, TOP, Camera, dot, facing
from ballscrew.geometry.drafting.edges import Bore
from ballscrew.geometry.drafting.hole_tags import HoleTag, tag_marks
from ballscrew.geometry.drafting.lettering import LARGE, NORMAL, text_box
from ballscrew.geometry.drafting.marks import (
    Arc,
    Layer,
    Mark,
    Path,
    Rect,
    Text,
    arrowhead,
    line,
    moved,
    union,
)
from ballscrew.geometry.drafting.projection import visible_edges
from ballscrew.geometry.drafting.relief import Facet, Relief, lines_of
from ballscrew.geometry.machining import as_drilled, axis_of, milled, patterns_of
from ballscrew.model.making import MadePart
from ballscrew.model.parts import Holes
from ballscrew.model.shapes import Placement, Point, Point2

BOTTOM, RIGHT = facing((0, 0, -1)), facing((1, 0, 0))
NAMES = {SIDE: "front view", TOP: "top view", BOTTOM: "bottom view", END: "left view", RIGHT: "right view"}

_FEW_HOLES = 12
_AXES_APART, _AXIS_LENGTH = 15.0, 7.0  # of the sign that names the directions


def drilled_in(holes: Holes) -> Camera:
    """The view that looks into the holes."""
    x, y, z = holes.direction
    return facing((-x, -y, -z))


@dataclass
class PartView:
    """One view, with its origin at that of the part. Its edges and tags are made once a layout has been found."""

    part: MadePart
    relief: Relief
    camera: Camera
    scale: float
    enlarged: bool = False  # beyond the drawing's scale, so that a CAD program cannot measure it
    distances: list[Distance] = field(default_factory=list)
    symbols: list[Symbol] = field(default_factory=list)

    def flat(self, point: Point) -> Point2:
        return self.camera.flat(point, self.scale)

    @cached_property
    def visible(self) -> list[Facet]:
        """The facets that show edge on."""
        return [facet for facet in self.relief.facets if self.relief.shows_edge(facet, self.camera)]

    @cached_property
    def hidden(self) -> list[Facet]:
        shown = {facet.drawn(self.camera, self.scale) for facet in self.visible}
        edge_on = (facet for facet in self.relief.facets if facet.axis != axis_of(self.camera.towards))
        return [facet for facet in edge_on if facet.drawn(self.camera, self.scale) not in shown]

    @cached_property
    def bodies(self) -> list[Rect]:
        return self.relief.silhouette(self.camera, self.scale)

    @cached_property
    def _entered(self) -> list[Holes]:
        return [holes for holes in patterns_of(self.part) if drilled_in(holes) == self.camera]

    def _widest(self, holes: Holes) -> float:
        return (holes.counterbore_diameter or holes.diameter) / 2 / self.scale

    @cached_property
    def _holes(self) -> tuple[list[Mark], list[Rect]]:
        """The lines of the holes, and their centre lines."""
        marks, centre_lines = list[Mark](), list[Rect]()
        patterns = list(patterns_of(self.part))
        # Hidden lines show how the holes of a bracket pass each other. In a plate they would hide its steps.
        shows_depths = len({holes.axis for holes in patterns}) > 1 or (
            self.camera == SIDE and sum(len(holes.centres) for holes in patterns) <= _FEW_HOLES
        )
        for holes in patterns:
            if self.camera.looks_along(holes.direction):
                for arcs in self._circles(holes):
                    marks += arcs
                    centre_lines += Bore(arcs[0].centre, max(arc.radius for arc in arcs), False).cross
            elif shows_depths:
                for centre in sorted(set(map(self.flat, holes.centres))):
                    walls, axis = self._walls(holes, centre)
                    marks += walls
                    centre_lines.append(axis)
        return marks, list(dict.fromkeys(centre_lines))

    @property
    def centre_lines(self) -> list[Rect]:
        return self._holes[1]

    def _circles(self, holes: Holes) -> Iterator[list[Arc]]:
        """The circles of each hole that is open to the viewer. A thread is three quarters of a thin circle."""
        is_entered, drill = holes in self._entered, as_drilled(holes).diameter / 2 / self.scale
        for x, y, z in holes.centres:
            dx, dy, dz = (way * holes.depth for way in holes.direction)
            if is_entered or (
                holes.through and self.relief.shows_point((x + dx, y + dy, z + dz), self.camera)
            ):
                centre = self.flat((x, y, z))
                arcs = [Arc(Layer.OUTLINE, centre, drill)]
                if holes.thread:
                    arcs.append(Arc(Layer.THIN, centre, holes.diameter / 2 / self.scale, 100, 270))
                if holes.counterbore_diameter and is_entered:
                    arcs.append(Arc(Layer.OUTLINE, centre, self._widest(holes)))
                yield arcs

    def _walls(self, holes: Holes, mouth: Point2) -> tuple[list[Path], Rect]:
        """A hole from the side, in hidden lines, and its centre line."""
        du, dv = dot(holes.direction, self.camera.right), dot(holes.direction, self.camera.up)

        def at(depth: float, aside: float) -> Point2:
            return (
                mouth[0] + (du * depth + dv * aside) / self.scale,
                mouth[1] + (dv * depth + du * aside) / self.scale,
            )

        drill, sunk = as_drilled(holes), holes.counterbore_depth or 0
        steps = [(sunk, drill.depth, drill.diameter / 2, not holes.through)]
        steps += [(0, sunk, holes.counterbore_diameter / 2, True)] if holes.counterbore_diameter else []
        steps += [(0, holes.depth, holes.diameter / 2, not holes.through)] if holes.thread else []
        walls = []
        for start, end, radius, has_floor in steps:
            walls += [line(Layer.HIDDEN, at(start, side), at(end, side)) for side in (-radius, radius)]
            walls += [line(Layer.HIDDEN, at(end, -radius), at(end, radius))] * has_floor
        first, last = sorted((at(-self.scale, 0), at(drill.depth + self.scale, 0)))
        return walls, Rect(*first, *last)

    def _directions(self) -> tuple[list[Path], list[Text]]:
        """Two arrows off the lower left corner, which name the axes of the hole table."""
        if not self._entered:
            return [], []
        box = union(self.bodies)
        strokes, letters = list[Path](), list[Text]()
        axes = [(axis_of(way), round(sum(way))) for way in self.camera]
        x, y = (at - _AXES_APART + _AXIS_LENGTH * (way < 0) for at, (_, way) in zip(box, axes, strict=False))
        for (axis, way), (du, dv) in zip(axes, ((1, 0), (0, 1)), strict=True):
            tip, beyond = ((x + du * way * n, y + dv * way * n) for n in (_AXIS_LENGTH, _AXIS_LENGTH + 2.3))
            strokes += [line(Layer.TEXT, (x, y), tip), arrowhead(Layer.TEXT, tip, (x, y))]
            letters.append(
                Text(Layer.TEXT, (beyond[0], beyond[1] - NORMAL / 2), "XYZ"[axis], NORMAL, "centre")
            )
        return strokes, letters

    @cached_property
    def _annotated(self) -> Annotated:
        strokes, letters = self._directions()
        ends = [Rect(*point, *point) for stroke in strokes for point in stroke.points]
        signs = [union((*ends, *map(text_box, letters)))] if letters else []
        marks, taken = annotate(self.bodies, self.centre_lines, self.distances, (), signs, self.symbols)
        title = NAMES[self.camera].capitalize() + f" (1:{self.scale:g})" * self.enlarged
        heading = Text(
            Layer.TEXT, (union(self.bodies).centre[0], union(taken).top + 3), title, LARGE, "centre"
        )
        return Annotated([*marks, *strokes, *letters, heading], (*taken, text_box(heading)))

    @property
    def box(self) -> Rect:
        return union(self._annotated.taken)

    def marks(self, tags: Mapping[Point, str]) -> list[Mark]:
        """All marks of the view. The kernel projects the body without its holes, because holes take long."""
        body = replace(self.part, solid=milled(self.part), at=Placement())
        holes, centre_lines = self._holes
        hidden = lines_of(self.hidden, self.camera, self.scale)
        marks = [
            *moved(visible_edges([body], self.camera), 0, 0, 1 / self.scale),
            *(line(Layer.HIDDEN, rect[:2], rect[2:]) for rect in hidden),
            *dict.fromkeys(holes),
            *(line(Layer.CENTRE, rect[:2], rect[2:]) for rect in centre_lines),
            *self._annotated.marks,
        ]
        named = [
            HoleTag(tags[centre], self.flat(centre), self._widest(holes))
            for holes in self._entered
            for centre in holes.centres
            if centre in tags
        ]
        return [*marks, *tag_marks(named, marks, [self.box.grown(2)])]
