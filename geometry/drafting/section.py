"""The section across the screw, through the carriage: the feet, the axis height and the carriage's face."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ballscrew.geometry.drafting.cameras import END, Camera, facing, reach
from ballscrew.geometry.drafting.marks import Mark, Rect
from ballscrew.geometry.drafting.mating import is_fastener
from ballscrew.geometry.drafting.overall import between, ends_of
from ballscrew.geometry.drafting.slicing import section_lines
from ballscrew.geometry.drafting.views import View
from ballscrew.model.making import MadePart
from ballscrew.model.outlines import trimmed
from ballscrew.model.parts import Dimension, Interface, Model, Part
from ballscrew.model.shapes import Axis, Point, Point2, extent

_CLEAR = 0.5  # of the plane from a face or a hole


@dataclass(frozen=True)
class Cut:
    x: float
    camera: Camera
    parts: tuple[Part, ...]  # not shortened by breaks
    dimensions: tuple[Dimension, ...]


@dataclass
class SectionView(View):
    x: float = 0.0

    def marks(self) -> list[Mark]:
        return [*section_lines(self.parts, self.x, self.camera, self.scale), *self.annotated.marks]


def cut_of(model: Model, interfaces: Sequence[Interface]) -> Cut | None:
    """Where the section cuts, and what it shows. None for a screw without feet or drive, which needs no section."""
    faces = [face for face in interfaces if model.is_mounted_by(face)]
    level = [face for face in faces if abs(face.normal[0]) < 0.01]
    named = {part.name: part for part in model.parts}
    moving = [part for part in model.parts if part.moving and not is_fastener(part)]
    if not moving:
        return None
    carriage = next((named[face.part] for face in (*level, *faces) if face.moving), moving[0])
    own = [face for face in faces if face.part == carriage.name]
    x = _plane(_drilled_stretch(own) or carriage.extent.x, moving)
    if not level:
        return _without_feet(model, carriage, own, x)
    return _with_feet(model, carriage, [(face, named[face.part]) for face in level], interfaces, x)


def _drilled_stretch(faces: Sequence[Interface]) -> Point2 | None:
    """The stretch of X that a flange's holes run through, so that the section can show them."""
    axial = (holes for face in faces for holes in face.holes if holes.axis == "x")
    return next((extent(holes.cutters()[0]).x for holes in axial), None)


def _cut_parts(model: Model, carriage: Part, x: float) -> list[Part]:
    """The parts that the plane cuts. Fasteners are never hatched, so they are left out and their holes show."""
    crossed = (part for part in model.parts if part.extent.x[0] < x < part.extent.x[1])
    shown = (part for part in crossed if not is_fastener(part))
    return [part for part in shown if part.moving or _runs_along(part, carriage, model)]


def _without_feet(model: Model, carriage: Part, own: Sequence[Interface], x: float) -> Cut | None:
    """The section of a nut that carries its drive: the parts about the axis, and their largest diameter."""
    if reach((part for part in model.parts if part.moving), END).height < 1.5 * reach([carriage], END).height:
        return None
    parts = _cut_parts(model, carriage, x)
    parts = [part for part in parts if part is carriage or reach([part], END).holds(Rect(0, 0, 0, 0))]
    diameters = (item for face in own for item in face.dimensions if item.diameter)
    largest = sorted(diameters, key=lambda item: -item.value)[:1]
    return Cut(x, facing((-1, 0, 0)), tuple(parts), tuple(largest))


def _with_feet(
    model: Model,
    carriage: Part,
    level: Sequence[tuple[Interface, Part]],
    interfaces: Sequence[Interface],
    x: float,
) -> Cut:
    """The section of a unit with feet. It looks towards the far end if a foot stands there, and otherwise back."""
    feet = [part for face, part in level if not face.moving]
    ahead = 1 if not feet or any(part.extent.x[1] > x for part in feet) else -1
    names = {
        part.name for part in (*_cut_parts(model, carriage, x), *_behind(model, carriage, feet, x, ahead))
    }
    parts = [part for part in model.parts if part.name in names]
    shown = [(face, part) for face, part in level if part.name in names]
    known = [item for interface in interfaces for item in interface.dimensions]
    dimensions = [*_dimensions(shown, known), *_widths(model, parts)]
    if shown and not any(face.moving for face, _ in shown):
        dimensions += _flange(shown[0][0], carriage, known)
    return Cut(x, facing((-ahead, 0, 0)), tuple(parts), tuple(dimensions))


def _behind(model: Model, carriage: Part, feet: Sequence[Part], x: float, ahead: int) -> list[Part]:
    """The parts that show behind the plane. A carriage plate gets its runner blocks, or it would seem to float."""
    carried = [part for part in model.parts if part.moving and not part.enclosed]
    parts = (*feet, *carried) if isinstance(carriage, MadePart) else feet
    return [part for part in parts if max(ahead * (end - x) for end in part.extent.x) > 0]


def _flange(foot: Interface, nut: Part, known: Sequence[Dimension]) -> Iterator[Dimension]:
    """The nut's width and its height above the feet, which tell how much room it needs."""
    _, (left, right), (_, top) = trimmed(nut)
    if foot.normal[2] < 0:
        yield replace(
            between("nut_top", "z", (0, left, foot.location[2]), (0, 0, top), "end", known), label="nut"
        )
        yield between("nut_width", "y", (0, left, 0), (0, right, 0), "end", known)


def _widths(model: Model, parts: Sequence[Part]) -> Iterator[Dimension]:
    """The widths between parts, such as the carriage's offset from the reference edge."""
    edges = {round(y, 2): (0.0, y, part.extent.z[0]) for part in parts for y in part.extent.y}
    for item in model.dimensions:
        low, high = ends_of(item)
        if item.axis == "y" and not item.diameter and low in edges and high in edges and low != -high:
            yield replace(item, start=edges[low], end=edges[high], view="end")


def _runs_along(part: Part, carriage: Part, model: Model) -> bool:
    """Whether the part runs the length of the travel. A motor beside the screw would only widen the section."""
    (low, high), (back, forward), (start, end) = part.extent.x, model.travel, carriage.extent.x
    return low <= end + back and high >= start + forward


def _plane(within: Point2, moving: Sequence[Part]) -> float:
    """The X of the cut: through as many moving parts as can be, near the middle, and clear of faces and holes."""
    low, high = within
    spans = [
        sorted(part.at.point((end, 0, 0))[0] for end in extent(feature).x)
        for part in moving
        for feature in (*part.solid.add, *part.solid.cut)
    ]
    boxes = [part.extent.x for part in moving]

    def cost(step: int) -> tuple[bool, int, int, int]:
        x = low + (high - low) * step / 16
        grazing = any(abs(x - end) < _CLEAR for span in spans for end in span)
        pierced = sum(a < x < b and b - a < (high - low) / 3 for a, b in spans)
        return grazing, -sum(a < x < b for a, b in boxes), pierced, abs(step - 8)

    return low + (high - low) * min(range(1, 16), key=cost) / 16


def _dimensions(faces: Sequence[tuple[Interface, Part]], known: Sequence[Dimension]) -> Iterator[Dimension]:
    def edge(face: Interface, part: Part, side: int) -> Point:
        """Where the face ends, in the section."""
        _, y, z = part.extent
        return (0, y[side], face.location[2]) if face.normal[2] else (0, face.location[1], z[side])

    def axis_of(face: Interface) -> Axis:
        return "z" if face.normal[2] else "y"

    foot = next(((face, part) for face, part in faces if not face.moving), None)
    top = next(((face, part) for face, part in faces if face.moving), None)
    if foot:
        axis = axis_of(foot[0])
        height = between("axis_height", axis, edge(*foot, 0), (0, 0, 0), "end", known)
        firm = "derived" if isinstance(foot[1], MadePart) else height.origin  # the layout sets it
        yield replace(height, label=height.label or "axis", origin=firm)
        yield between("feet", "y" if axis == "z" else "z", edge(*foot, 0), edge(*foot, 1), "end", known)
    if top:
        axis = axis_of(top[0])
        start = edge(*foot, 1) if foot and foot[0].normal == tuple(-n for n in top[0].normal) else (0, 0, 0)
        yield between("face_height", axis, start, edge(*top, 1), "end", known)
