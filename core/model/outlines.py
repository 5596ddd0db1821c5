"""How far the parts reach, and where they stand out beyond a face that the user bolts to."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ballscrew.model.parts import Model, Part
from ballscrew.model.shapes import Box, Feature, Turned, around, corners, extent

_NOTICEABLE = 0.05


def boxes_of(feature: Feature) -> Iterator[Box]:
    """The feature's bounding box, or one for each step of a turned feature."""
    if not isinstance(feature, Turned):
        yield extent(feature)
        return
    y, z = feature.centre
    for (start, first), (end, second) in pairwise(feature.profile):
        if end > start:
            radius = max(first, second) / 2
            yield Box((start, end), (y - radius, y + radius), (z - radius, z + radius))


def trimmed(part: Part) -> Box:
    """The part's extent, less what flats take off a whole side of a feature."""
    flats = [extent(cut) for cut in part.solid.cut if isinstance(cut, Box)]
    if not flats:
        return part.extent
    points = []
    for box in (box for feature in part.solid.add for box in boxes_of(feature)):
        spans = list(box)
        for flat in flats:
            short = [n for n in range(3) if flat[n][0] > spans[n][0] or flat[n][1] < spans[n][1]]
            if len(short) == 1:
                (start, end), (low, high) = flat[short[0]], spans[short[0]]
                spans[short[0]] = (end if start <= low < end else low, start if start < high <= end else high)
        points += [part.at.point(corner) for corner in corners(Box(*spans))]
    return around(points)


def from_outside(model: Model) -> Model:
    """The model as its mounting drawing shows it."""
    if not model.inner_faces:
        return model
    parts = (
        replace(
            part,
            solid=part.outline or part.solid,
            interfaces=tuple(face for face in part.interfaces if face.name not in model.inner_faces),
        )
        for part in model.parts
    )
    return replace(model, parts=tuple(parts))


def overhang_notes(model: Model) -> Iterator[str]:
    """A note for the feet and one for the carriage, if a flat plate on that face would hit other parts."""
    planes: dict[tuple[bool, int, float], float] = {}
    for face in filter(model.is_mounted_by, model.interfaces):
        for axis in (1, 2):
            if abs(face.normal[axis]) > 0.99:
                planes.setdefault((face.moving, axis, round(face.normal[axis])), face.location[axis])
    boxes = list(_named_boxes(model)) if planes else []
    for (moving, axis, outwards), level in planes.items():
        beyond: dict[str, float] = {}
        for name, box in boxes:
            reach = max(outwards * (end - level) for end in box[axis])
            if reach > max(_NOTICEABLE, beyond.get(name, 0)):
                beyond[name] = reach
        if beyond:
            where = "beyond" if axis == 1 else "above" if outwards > 0 else "below"
            face_name = "the carriage's mounting face" if moving else "the feet"
            furthest_first = sorted(beyond.items(), key=lambda item: -round(item[1], 1))
            parts = ", ".join(f"{name} {round(reach, 1):g} mm" for name, reach in furthest_first)
            yield f"Leave room for the parts that stand {where} {face_name}: {parts}."


def _named_boxes(model: Model) -> Iterator[tuple[str, Box]]:
    """The name and the box of each visible part. A piece without a title, such as a plug, joins the part before it."""
    name = ""
    for part in model.parts:
        if part.title or not name:
            name = part.name.rstrip("_0123456789").replace("_", " ")
        if not part.enclosed:
            yield name, trimmed(part)
