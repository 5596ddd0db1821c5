"""The flat faces of a milled body, and which of them a view shows. The CAD kernel is not needed for that.

All faces are square to an axis. Their planes cut space into cells, and each cell is either metal or air.
"""

from collections.abc import Iterable, Iterator
from itertools import pairwise, product
from typing import NamedTuple

from ballscrew.geometry.drafting.cameras import Camera
from ballscrew.geometry.drafting.marks import Rect, bounding
from ballscrew.geometry.machining import axis_of
from ballscrew.mechanics.rounding import tidy
from ballscrew.model.shapes import Box, Feature, Point, Prism, Solid, corners, extent, point_on

Cell = tuple[int, ...]


class Facet(NamedTuple):
    """The side of a cell of metal that borders on air."""

    axis: int
    level: float
    outwards: int  # along the axis: 1 or -1
    cell: Cell
    box: Box

    def drawn(self, camera: Camera, scale: float) -> Rect:
        """The facet in a view. Seen edge on, it has no width or no height."""
        low, high = zip(*self.box, strict=True)
        return bounding((camera.flat(low, scale), camera.flat(high, scale)))


class Relief:
    def __init__(self, body: Solid) -> None:
        """The body must consist of boxes and prisms with right angles. A prism's corner radius is ignored."""
        points = [point for feature in (*body.add, *body.cut) for point in _vertices(feature)]
        self._planes = [sorted({tidy(point[axis]) for point in points}) for axis in range(3)]
        self._metal = {
            cell
            for cell in product(*(range(len(planes) - 1) for planes in self._planes))
            if _within(body.add, self._box(cell)) and not _within(body.cut, self._box(cell))
        }
        self.facets = [facet for cell in sorted(self._metal) for facet in self._facets(cell)]

    def _box(self, cell: Cell) -> Box:
        return Box(*((planes[n], planes[n + 1]) for planes, n in zip(self._planes, cell, strict=True)))

    def _facets(self, cell: Cell) -> Iterator[Facet]:
        box = self._box(cell)
        for axis, outwards in product(range(3), (-1, 1)):
            if _beside(cell, axis, outwards) not in self._metal:
                level = box[axis][outwards > 0]
                yield Facet(axis, level, outwards, cell, box._replace(**{"xyz"[axis]: (level, level)}))

    def levels(self, axis: int) -> list[float]:
        return sorted({facet.level for facet in self.facets if facet.axis == axis})

    @property
    def volume(self) -> float:
        return sum(
            (x[1] - x[0]) * (y[1] - y[0]) * (z[1] - z[0]) for x, y, z in map(self._box, sorted(self._metal))
        )

    def _is_covered(self, cell: Cell, axis: int, way: int) -> bool:
        return any(_beside(cell, axis, way * n) in self._metal for n in range(1, len(self._planes[axis])))

    def shows_edge(self, facet: Facet, camera: Camera) -> bool:
        """Whether the view shows the facet edge on, as a visible line."""
        axis = axis_of(camera.towards)
        cells = (facet.cell, _beside(facet.cell, facet.axis, facet.outwards))
        way = round(camera.towards[axis])
        return axis != facet.axis and not any(self._is_covered(cell, axis, way) for cell in cells)

    def shows_point(self, point: Point, camera: Camera) -> bool:
        """Whether no metal lies between the point and the viewer."""
        axis = axis_of(camera.towards)
        return not any(
            camera.towards[axis] * (sum(box[axis]) / 2 - point[axis]) > 0
            and all(box[n][0] <= point[n] <= box[n][1] for n in range(3) if n != axis)
            for box in map(self._box, self._metal)
        )

    def silhouette(self, camera: Camera, scale: float) -> list[Rect]:
        """Rectangles that cover what the body covers in the view."""
        facing = {f.drawn(camera, scale) for f in self.facets if f.axis == axis_of(camera.towards)}
        rows = _merged(facing)
        return [rect.transposed() for rect in _merged(rect.transposed() for rect in rows)]

    def faces(self, axis: int, level: float, outwards: int) -> list[list[Facet]]:
        """The separate faces in one plane, each as its facets."""
        faces: list[list[Facet]] = []
        for facet in (
            f for f in self.facets if (f.axis, f.level, f.outwards) == (axis, tidy(level), outwards)
        ):
            around = {_beside(facet.cell, n, way) for n in range(3) for way in (-1, 1)}
            met = [face for face in faces if any(other.cell in around for other in face)]
            faces = [
                *(face for face in faces if face not in met),
                [*(f for face in met for f in face), facet],
            ]
        return faces


def lines_of(facets: Iterable[Facet], camera: Camera, scale: float) -> list[Rect]:
    """The facets that are seen edge on, joined to as few lines as will draw them."""
    drawn = {facet.drawn(camera, scale) for facet in facets}
    level = _merged(rect for rect in drawn if not rect.height)
    return [*level, *(r.transposed() for r in _merged(rect.transposed() for rect in drawn if not rect.width))]


def _merged(rects: Iterable[Rect]) -> list[Rect]:
    """The rectangles, with neighbours of equal height joined into one."""
    merged: list[Rect] = []
    for rect in sorted(rects, key=lambda rect: (rect.bottom, rect.top, rect.left)):
        if merged and (merged[-1].bottom, merged[-1].top, merged[-1].right) == (
            rect.bottom,
            rect.top,
            rect.left,
        ):
            rect = rect._replace(left=merged.pop().left)
        merged.append(rect)
    return merged


def _beside(cell: Cell, axis: int, steps: int) -> Cell:
    return (*cell[:axis], cell[axis] + steps, *cell[axis + 1 :])


def _vertices(feature: Feature) -> list[Point]:
    if isinstance(feature, Prism):
        return [point_on(feature.axis, level, point) for level in feature.span for point in feature.outline]
    return corners(extent(feature))


def _within(features: Iterable[Feature], cell: Box) -> bool:
    middle = [sum(span) / 2 for span in cell]
    return any(_holds(feature, middle) for feature in features)


def _holds(feature: Feature, point: list[float]) -> bool:
    if not all(low < at < high for at, (low, high) in zip(point, extent(feature), strict=True)):
        return False
    if not isinstance(feature, Prism):
        return True
    u, v = (at for name, at in zip("xyz", point, strict=True) if name != feature.axis)
    sides = pairwise((*feature.outline, feature.outline[0]))
    return sum(a > u and (b < v) != (d < v) for (a, b), (_, d) in sides) % 2 == 1
