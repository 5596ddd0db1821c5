"""The hole template: the mounting holes alone, full size and unbroken, in the unit's own X and Y."""

from collections.abc import Iterator
from dataclasses import replace

from ballscrew.geometry.drafting import wording
from ballscrew.geometry.drafting.cameras import facing
from ballscrew.geometry.drafting.hole_table import Piece
from ballscrew.geometry.drafting.lettering import LEADING, one_line, text_box, wrap
from ballscrew.geometry.drafting.marks import Arc, Layer, Mark, Rect, Text, union
from ballscrew.model.parts import Holes, Interface
from ballscrew.plugins.formats.drawing import dxf, status
from ballscrew.plugins.formats.drawing.content import holes_of
from ballscrew.records.design import Design

_HEIGHT = 5.0
_APART = 40.0
_COLUMN = 40.0
_WIDEST = 600.0


def template_dxf(design: Design) -> bytes:
    model = design.model
    patterns = [
        (interface, holes)
        for interface in model.interfaces
        for holes in interface.holes
        if holes.use == "dowel" or (holes.use is None and model.is_mounted_by(interface))
    ]
    upright = [(interface, holes) for interface, holes in patterns if holes.axis == "z"]
    lines = [f"Hole template of {design.job.name}: {status.designation(design)}"]
    lines += [
        f"Status: {status.status(design)}. Sizing: {design.sizing.outcome}.",
        *(status.warning(design) or ()),
    ]
    lines += [f"{topic}: {text}" for topic, text in status.open_points(design)]
    if upright:
        circles, legend = _from_above(upright)
        lines += ["Full size, in mm, seen from +Z, in the coordinates of the STEP model.", *legend]
        if len(upright) < len(patterns):
            lines.append(
                "Holes that do not run along Z are not drawn here: see the table and the mounting drawing."
            )
    elif patterns:
        circles, legend = _onto_faces(patterns)
        lines += [
            "No mounting hole runs along Z. These are seen onto their faces, full size, in mm.",
            *legend,
        ]
    else:
        circles = []
        lines += [
            "The position of no mounting hole is known, so none is drawn.",
            *status.for_the_shop(design.model.notes),
        ]
    if any(holes.thread for _, holes in upright or patterns):
        lines.append("Tapped holes are drawn at their nominal diameter.")
    if status.distance_is_estimated(design) or any(h.origin == "estimated" for _, h in upright or patterns):
        lines.append("Holes in brackets are estimated. Have the maker confirm them before drilling.")

    box = union(_box(circle) for circle in circles) if circles else Rect(0, 0, 0, 0)
    pieces = holes_of(replace(design, job=design.job.model_copy(update={"units": "mm"})))
    rows = [*((line,) for text in lines for line in wrap(text, _WIDEST, _HEIGHT)), *_table(pieces)]
    texts = [
        Text(
            Layer.TEXT,
            (box.left + _COLUMN * column, box.bottom - _HEIGHT * (4 + LEADING * index)),
            text,
            _HEIGHT,
        )
        for index, row in enumerate(rows)
        for column, text in enumerate(map(one_line, row))
        if text
    ]
    texts += _tags(pieces)
    marks: list[Mark] = [*circles, *texts]
    box = union((box, *map(text_box, texts)))
    document = dxf.new_document(1)
    dxf.add_marks(document, marks)
    return dxf.to_bytes(document, box.grown(2 * _HEIGHT))


def _table(pieces: list[Piece]) -> Iterator[tuple[str, ...]]:
    """As text alone, so that a cutting machine finds no line to follow."""
    for piece in pieces:
        yield from ((), (piece.title,))
        for pattern in piece.patterns:
            yield from ((f"{pattern.letter}: {pattern.text}",), ("Hole", *piece.axes), *pattern.rows("mm"))


def _tags(pieces: list[Piece]) -> Iterator[Text]:
    """Those of the carriage stand below their holes, since they may lie over the base's."""
    for piece in pieces:
        for pattern in piece.patterns if piece.axes == "XY" else ():
            off = 0.4 * pattern.holes.diameter + 1
            rise = -off - _HEIGHT if piece.moving else off
            for (tag, _, _), ((x, y, _), _) in zip(pattern.rows("mm"), pattern.places, strict=True):
                yield Text(Layer.TEXT, (x + off, y + rise), tag, _HEIGHT)


def _from_above(patterns: list[tuple[Interface, Holes]]) -> tuple[list[Arc], list[str]]:
    circles, legend = [], []
    for interface, holes in patterns:
        layer = _layer(holes, Layer.HOLES_MOVING if interface.moving else Layer.HOLES)
        circles += [Arc(layer, (x, y), holes.diameter / 2) for x, y, _ in holes.centres]
        where = ", where it stands in the model" if interface.moving else ""
        legend.append(f"{interface.title}{where}: {wording.callout(holes, 'mm')}, on layer {layer.name}")
    return circles, legend


def _onto_faces(patterns: list[tuple[Interface, Holes]]) -> tuple[list[Arc], list[str]]:
    """Side by side, the first about the origin."""
    circles: list[Arc] = []
    legend = []
    for face in dict.fromkeys(interface for interface, _ in patterns):
        interface = replace(face, holes=tuple(holes for other, holes in patterns if other is face))
        found = list(_on_face(interface))
        shift = (
            round(union(map(_box, circles)).right + _APART - union(map(_box, found)).left) if circles else 0
        )
        circles += [arc._replace(centre=(arc.centre[0] + shift, arc.centre[1])) for arc in found]
        legend += [
            f"{interface.title}, about ({shift}, 0): {wording.callout(holes, 'mm')}, "
            f"on layer {_layer(holes, Layer.HOLES_ON_FACE).name}"
            for holes in interface.holes
        ]
    return circles, legend


def _on_face(interface: Interface) -> Iterator[Arc]:
    for holes in interface.holes:
        camera = facing(interface.normal)
        if not camera.looks_along(holes.direction):
            camera = facing((-holes.direction[0], -holes.direction[1], 0))
        u, v = camera.flat(interface.location)
        for x, y in map(camera.flat, holes.centres):
            yield Arc(_layer(holes, Layer.HOLES_ON_FACE), (x - u, y - v), holes.diameter / 2)


def _layer(holes: Holes, firm: Layer) -> Layer:
    if holes.origin != "estimated":
        return firm
    return Layer.HOLES_MOVING_ESTIMATED if firm is Layer.HOLES_MOVING else Layer.HOLES_ESTIMATED


def _box(circle: Arc) -> Rect:
    return Rect(*circle.centre, *circle.centre).grown(circle.radius)
