"""The hole template: what to drill in the user's parts, full size and unbroken. It holds only circles and text."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from ballscrew.geometry.drafting import wording
from ballscrew.geometry.drafting.cameras import facing
from ballscrew.geometry.drafting.hole_table import Pattern, UserPart
from ballscrew.geometry.drafting.lettering import LEADING, one_line, text_box, wrap
from ballscrew.geometry.drafting.marks import Arc, Layer, Mark, Rect, Text, moved, union
from ballscrew.model.parts import Interface
from ballscrew.model.shapes import Point, Point2
from ballscrew.plugins.formats.drawing import dxf, status
from ballscrew.plugins.formats.drawing.content import holes_of
from ballscrew.records.design import Design

_HEIGHT = 5.0
_APART = 40.0
_COLUMN = 40.0
_WIDEST = 600.0


def template_dxf(design: Design) -> bytes:
    parts = holes_of(replace(design, job=design.job.model_copy(update={"units": "mm"})))
    patterns = [pattern for part in parts for pattern in part.patterns]
    marks, legend = _from_above([pattern for pattern in patterns if pattern.holes.axis == "z"])
    others = [pattern for pattern in patterns if pattern.holes.axis != "z"]
    if others and not marks:
        legend.append("No mounting hole runs along Z.")
    marks, more = _with_faces(marks, others)
    lines = [*_heading(design), *legend, *more, *_remarks(design, patterns)]
    box = _box(marks) if marks else Rect(0, 0, 0, 0)
    rows = [*((line,) for text in lines for line in wrap(text, _WIDEST, _HEIGHT)), *_table(parts)]
    for index, row in enumerate(rows):
        y = box.bottom - _HEIGHT * (4 + LEADING * index)
        cells = enumerate(map(one_line, row))
        marks += [Text(Layer.TEXT, (box.left + _COLUMN * n, y), text, _HEIGHT) for n, text in cells if text]
    document = dxf.new_document(1)
    dxf.add_marks(document, marks)
    return dxf.to_bytes(document, _box(marks).grown(2 * _HEIGHT))


def _heading(design: Design) -> Iterator[str]:
    yield f"Hole template of {design.job.name}: {status.designation(design)}"
    yield f"Status: {status.status(design)}. Sizing: {design.sizing.outcome}."
    yield from status.warning(design) or ()
    yield from (f"{topic}: {text}" for topic, text in status.open_points(design))


def _remarks(design: Design, patterns: Sequence[Pattern]) -> Iterator[str]:
    if not patterns:
        yield "The position of no mounting hole is known, so none is drawn."
        yield from status.for_the_shop(design.model.notes)
        return
    yield "Each circle has the size to drill in your part. Holes to tap have the size of their tap drill."
    if any(pattern.bore for pattern in patterns):
        yield wording.ADVICE_NOTE
    if any(pattern.loose or pattern.holes.origin == "estimated" for pattern in patterns):
        yield wording.ESTIMATE_NOTE


def _table(parts: list[UserPart]) -> Iterator[tuple[str, ...]]:
    """The hole table without lines, so that a cutting machine finds nothing to follow."""
    for part in parts:
        yield from ((), (part.title,))
        for pattern in part.patterns:
            yield from ((f"{pattern.letter}: {pattern.text}",), ("Hole", *part.axes), *pattern.rows("mm"))


def _from_above(patterns: Sequence[Pattern]) -> tuple[list[Mark], list[str]]:
    marks: list[Mark] = []
    legend = ["Full size, in mm, seen from +Z, in the coordinates of the STEP model."] if patterns else []
    for pattern in patterns:
        marks += _drilled(pattern, lambda at: at[:2])
        legend.append(_legend(pattern, ", where it stands in the model" * pattern.face.moving))
    return marks, legend


def _with_faces(marks: list[Mark], patterns: Sequence[Pattern]) -> tuple[list[Mark], list[str]]:
    """Add the holes of the other faces, side by side and above the holes along Z, and return their legend."""
    faces = [list(own) for _, own in groupby(patterns, lambda pattern: pattern.face.name)]
    drawn = [_on_face(own[0].face, own) for own in faces]
    legend = ["These holes are seen onto the unit's faces, full size, in mm:"] if faces else []
    y = round(_box(marks).top + _APART - min(_box(each).bottom for each in drawn)) if marks and drawn else 0
    marks, right = list(marks), None
    for own, found in zip(faces, drawn, strict=True):
        x = 0 if right is None else round(right + _APART - _box(found).left)
        marks += moved(found, x, y)
        right = x + _box(found).right
        legend += [_legend(pattern, f", about ({x}, {y})") for pattern in own]
    return marks, legend


def _on_face(face: Interface, patterns: Sequence[Pattern]) -> list[Mark]:
    """The holes of one face, centred on the face's own middle."""
    marks: list[Mark] = []
    for pattern in patterns:
        camera, (x, y, _) = facing(face.normal), pattern.holes.direction
        if not camera.looks_along(pattern.holes.direction):
            camera = facing((-x, -y, 0))
        u, v = camera.flat(face.location)
        marks += moved(_drilled(pattern, camera.flat), -u, -v)
        if bore := pattern.bore:
            marks.append(Arc(_bore_layer(pattern), (0, 0), bore.diameter / 2))
    return marks


def _drilled(pattern: Pattern, flat: Callable[[Point], Point2]) -> Iterator[Mark]:
    """A pattern's circles and tags. The carriage's tags stand below their holes, clear of those of the base."""
    radius = pattern.drilling.diameter / 2
    off = 0.8 * radius + 1
    rise = -off - _HEIGHT if pattern.face.moving and pattern.holes.axis == "z" else off
    middle = flat(pattern.face.location)
    for at, tag in pattern.tags.items():
        x, y = flat(at)
        yield Arc(_layer(pattern), (x, y), radius)
        text = Text(Layer.TEXT, (x + off, y + rise), tag, _HEIGHT)
        if pattern.holes.bolt_circle:  # outside the circle, clear of the bore
            out = 1 + (radius + 1.5 * _HEIGHT) / (pattern.holes.bolt_circle / 2)
            place = (middle[0] + out * (x - middle[0]), middle[1] + out * (y - middle[1]) - _HEIGHT / 2)
            text = text._replace(at=place, align="centre")
        yield text


def _legend(pattern: Pattern, where: str) -> str:
    drilling = pattern.drilling
    text = f"{len(pattern.places)}× Ø{wording.length(drilling.diameter, 'mm')}"
    if drilling.tapped and drilling.screw:
        text += f", to tap {drilling.screw.name}"
    elif pattern.holes.use == "dowel":
        text += ", for dowels: do not drill them before the unit is aligned"
    text += f", on layer {_layer(pattern).name}"
    if pattern.bore:
        text += f"; bore Ø{wording.length(pattern.bore.diameter, 'mm')}, on layer {_bore_layer(pattern).name}"
    return f"{pattern.letter}, {pattern.face.title}{where}: {text}"


def _layer(pattern: Pattern) -> Layer:
    estimated, upright = pattern.holes.origin == "estimated", pattern.holes.axis == "z"
    place = "_MOVING" * pattern.face.moving if upright else "_ON_FACE" * (not estimated)
    return Layer[f"HOLES{place}{'_ESTIMATED' * estimated}{'_TAPPED' * pattern.drilling.tapped}"]


def _bore_layer(pattern: Pattern) -> Layer:
    return Layer.BORES_ESTIMATED if pattern.bore and pattern.bore.estimated else Layer.BORES


def _box(marks: Sequence[Mark]) -> Rect:
    circles = (Rect(*mark.centre, *mark.centre).grown(mark.radius) for mark in marks if isinstance(mark, Arc))
    return union((*circles, *(text_box(mark) for mark in marks if isinstance(mark, Text))))
