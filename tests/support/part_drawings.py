"""A part's drawing as a workshop reads it, from the DXF file alone, and its solid from the STEP file alone."""

import math
import re
from collections import defaultdict
from typing import NamedTuple

import cadquery as cq
import numpy as np
from ezdxf.path import make_path
from OCP.BRepAdaptor import BRepAdaptor_Surface

from support.sheets import read, wording

# The axis and the sign of what runs to the right, upwards, and away from the viewer.
_VIEWS = {
    "front": ((0, 1), (2, 1), (1, 1)),
    "top": ((0, 1), (1, 1), (2, -1)),
    "bottom": ((0, 1), (1, -1), (2, 1)),
    "left": ((1, -1), (2, 1), (0, 1)),
    "right": ((1, 1), (2, 1), (0, -1)),
}
_NUMBER = r"-?\d+(?:\.\d+)?"
CLOSE = 0.011  # mm


class Bore(NamedTuple):
    """A cylinder. Without an `end`, it goes through."""

    axis: int
    centre: tuple
    diameter: float
    start: float
    end: float | None


class Solid:
    def __init__(self, path):
        (self.shape,) = cq.importers.importStep(str(path)).solids().vals()
        self.box, self.levels, self.bores = _box(self.shape), defaultdict(set), []
        for face in self.shape.Faces():
            box = _box(face)
            if face.geomType() == "PLANE":
                if any(
                    edge.geomType() == "LINE" for edge in face.outerWire().Edges()
                ):  # or it is a hole's floor
                    axis = int(np.argmin(box[:, 1] - box[:, 0]))
                    self.levels[axis].add(round(box[axis, 0], 3))
                continue
            surface = BRepAdaptor_Surface(face.wrapped)
            cylinder = surface.Cylinder()
            if surface.LastUParameter() - surface.FirstUParameter() > 1.6:  # or it is a pocket's corner
                axis = int(np.argmax(np.abs(cylinder.Axis().Direction().Coord())))
                centre = tuple(np.delete(cylinder.Location().Coord(), axis))
                self.bores.append(Bore(axis, centre, 2 * cylinder.Radius(), *box[axis]))


def _box(shape):
    box = shape.BoundingBox()
    return np.array([(box.xmin, box.xmax), (box.ymin, box.ymax), (box.zmin, box.zmax)])


class View(NamedTuple):
    name: str
    low: np.ndarray
    high: np.ndarray

    def holds(self, point):
        return bool((self.low - 0.01 <= point).all() and (point <= self.high + 0.01).all())

    def in_the_part(self, point, box):
        """The two coordinates at which a reader sees this point in the part, by their axes."""
        shares = (np.array(point) - self.low) / (self.high - self.low)
        return {
            axis: box[axis, 0] + (share if sign > 0 else 1 - share) * np.ptp(box[axis])
            for (axis, sign), share in zip(_VIEWS[self.name], shares, strict=False)
        }


class Drawing:
    def __init__(self, data):
        self.document = read(data)
        self.space = self.document.modelspace()
        self.words = [(entity.plain_text(), entity) for entity in self.space.query("TEXT")]
        self.factor = 25.4 if any(text == "inches" for text, _ in self.words) else 1
        self.views = list(self._views())

    def _views(self):
        """Edges that lie within one outline make a view. Its title stands above its middle."""
        boxes = []
        for entity in self.space.query("LINE LWPOLYLINE[layer=='OUTLINE']"):
            points = np.array([(point.x, point.y) for point in make_path(entity).control_vertices()])
            low, high = points.min(axis=0), points.max(axis=0)
            met = [box for box in boxes if (box[0] <= high + 0.01).all() and (low - 0.01 <= box[1]).all()]
            boxes = [box for box in boxes if not any(box is other for other in met)]
            boxes.append((np.min([low, *(b[0] for b in met)], 0), np.max([high, *(b[1] for b in met)], 0)))
        for text, entity in self.words:
            if title := re.fullmatch(r"(\w+) view( \(1:[\d.]+\))?", text):
                x, y, _ = entity.dxf.align_point
                below = (box for box in boxes if box[0][0] < x < box[1][0] and box[1][1] < y)
                yield View(title[1].lower(), *max(below, key=lambda box: box[1][1]))

    def _view_at(self, point):
        (view,) = (view for view in self.views if view.holds(point))
        return view

    def dimensions(self, box):
        """Each with its axis, the two levels that it touches, and its printed figure."""
        for entity in self.space.query("DIMENSION"):
            ends = [(point.x, point.y) for point in (entity.dxf.defpoint2, entity.dxf.defpoint3)]
            view = self._view_at(ends[0])
            axis = _VIEWS[view.name][entity.dxf.angle == 90][0]
            (label,) = entity.get_geometry_block().query("MTEXT")
            figure = float(re.match(_NUMBER, wording(label))[0]) * self.factor
            yield axis, sorted(view.in_the_part(end, box)[axis] for end in ends), figure

    def datums(self, box):
        """By its letter: the axis that the datum's face is square to, and its level."""
        letters = [
            (t, e.dxf.align_point) for t, e in self.words if e.dxf.layer == "TOLERANCES" and len(t) == 1
        ]
        leaders = [(e.dxf.start, e.dxf.end) for e in self.space.query("LINE[layer=='TOLERANCES']")]
        found = {}
        for triangle in self.space.query("SOLID[layer=='TOLERANCES']"):
            first, second = triangle.dxf.vtx0, triangle.dxf.vtx1
            foot = first.lerp(second)
            for _, end in (leader for leader in leaders if leader[0].distance(foot) < 1e-3):
                letter, _ = min(letters, key=lambda item: item[1].distance(end))
                view = self._view_at((foot.x, foot.y))
                axis = _VIEWS[view.name][abs(first.y - second.y) < 1e-3][0]
                found[letter] = axis, view.in_the_part((foot.x, foot.y), box)[axis]
        return found

    def zeros(self):
        """The datum from which the hole table counts along each axis."""
        (title,) = (text for text, _ in self.words if text.startswith("Holes:"))
        return {letter: "XYZ".index(axis) for axis, letter in re.findall(r"([XYZ]) from datum (\w)", title)}

    def holes(self):
        """By its tag: each hole's view, and its cylinders."""
        cells = [text.replace("est. ", "") for text, entity in self.words if entity.dxf.layer == "TABLES"]
        places = {
            tag: (float(cells[n + 1]), float(cells[n + 2]))
            for n, tag in enumerate(cells)
            if re.fullmatch(r"[D-W]\d+", tag)
        }
        table = " ".join(cells)
        row = rf"([D-W])(\d+) to \w(\d+): \w from ({_NUMBER}) to \S+ every ({_NUMBER}), at \w = ({_NUMBER})"
        for letter, first, last, start, pitch, across in re.findall(row, table):
            for n in range(int(first), int(last) + 1):
                places[f"{letter}{n}"] = (float(start) + (n - int(first)) * float(pitch), float(across))
        found = {}
        pattern = rf" ([D-W]) [A-Z][a-z ]+: (\d+)× (.*?)\. From \w = ({_NUMBER}), (\w+) view\."
        for letter, count, making, level, view in re.findall(pattern, table):
            (axis, way), start = _VIEWS[view][2], float(level) * self.factor
            steps = re.findall(rf"Ø({_NUMBER})(?: H7)?(?: through|, ({_NUMBER}) deep)", making)
            for tag in (f"{letter}{n}" for n in range(1, int(count) + 1)):
                centre, at = tuple(value * self.factor for value in places.pop(tag)), start
                found[tag] = view, []
                for diameter, depth in reversed(steps):  # a counterbore comes first
                    end = start + way * float(depth) * self.factor if depth else None
                    found[tag][1].append(Bore(axis, centre, float(diameter) * self.factor, at, end))
                    at = end
        assert not places
        return found

    def circles(self, box):
        """Each with its view, its centre in the part, and its centre in the drawing."""
        for entity in self.space.query("CIRCLE[layer=='OUTLINE']"):
            at = (entity.dxf.center.x, entity.dxf.center.y)
            view = self._view_at(at)
            centre = tuple(value for _, value in sorted(view.in_the_part(at, box).items()))
            yield view.name, centre, at, entity.dxf.radius


def faults_of(drawing, solid):
    return [*_face_faults(drawing, solid), *_hole_faults(drawing, solid)]


def _face_faults(drawing, solid):
    """From each datum, exactly one chain of printed figures must lead to each face, and to its true place."""
    datums, dimensions = drawing.datums(solid.box), list(drawing.dimensions(solid.box))
    for letter, axis in drawing.zeros().items():
        if datums[letter][0] != axis or abs(datums[letter][1]) > CLOSE:
            yield f"datum {letter} is not at the STEP file's origin"
        levels = solid.levels[axis]
        own = [
            (*(next((at for at in levels if abs(at - end) < 0.05), None) for end in ends), figure)
            for along, ends, figure in dimensions
            if along == axis
        ]
        known = {0.0: 0.0}
        for low, high, figure in own * len(own):
            if low in known:
                known.setdefault(high, known[low] + figure)
            elif high in known:
                known[low] = known[high] - figure
        for level in levels:
            if abs(known.get(level, math.inf) - level) > CLOSE:
                yield f"no figures lead to the face at {'XYZ'[axis]} = {level}"
        if len(own) != len(levels) - 1:
            yield f"{len(own)} dimensions along {'XYZ'[axis]} for {len(levels)} faces"


def _is_told(bore, true):
    if (
        bore.axis != true.axis
        or math.dist(bore.centre, true.centre) + abs(bore.diameter - true.diameter) > 0.05
    ):
        return False
    told = [end for end in (bore.start, bore.end) if end is not None]
    return all(min(abs(end - true.start), abs(end - true.end)) < CLOSE for end in told)


def _hole_faults(drawing, solid):
    holes, left, circles = drawing.holes(), list(solid.bores), list(drawing.circles(solid.box))
    tags = {text: entity.dxf.align_point for text, entity in drawing.words if entity.dxf.layer == "HOLE_TAGS"}
    reach = 25 * drawing.document.header["$DIMSCALE"]
    for tag, (view, bores) in holes.items():
        for bore in bores:
            true = next((true for true in left if _is_told(bore, true)), None)
            if true is None:
                yield f"the solid lacks {tag}: {bore}"
                continue
            left.remove(true)
            exit_ = true.start if abs(true.end - bore.start) < CLOSE else true.end
            if bore.end is None and not any(abs(exit_ - at) < CLOSE for at in solid.levels[bore.axis]):
                yield f"{tag} does not go through"
        drawn = [c for c in circles if c[0] == view and math.dist(c[1], bores[0].centre) < 0.1]
        if len(drawn) != len(bores):
            yield f"the {view} view does not show {tag}"
        elif tag in tags and math.dist(drawn[0][2], tags[tag].vec2) > drawn[-1][3] + reach:
            yield f"{tag} stands far from its hole"
    yield from (f"the table lacks {bore}" for bore in left)
    for letter in {tag[0] for tag in holes} - {tag[0] for tag in tags}:
        yield f"no hole of {letter} has a tag"
