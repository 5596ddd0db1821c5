"""Read a company's own frame from a DXF file, as marks that every format can draw."""

import io
import math
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

from ezdxf import path as paths
from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.lldxf.tagger import binary_tags_loader

from ballscrew.errors import InputError, quoted, suggest
from ballscrew.geometry.drafting.lettering import LEADING, one_line, text_box, width, wrap
from ballscrew.geometry.drafting.marks import Layer, Path, Plain, Rect, Text, bounding, moved, union
from ballscrew.geometry.drafting.packing import Space
from ballscrew.geometry.drafting.paper import FIELDS, PLACEHOLDER, SIZES, FrameField, Paper
from ballscrew.job.job import Attachment

_SIZES = {"A4": (297.0, 210.0), **SIZES, "A1": (841.0, 594.0), "A0": (1189.0, 841.0)}
_WIDEST_MARGINS = 60.0
_MOST_ENTITIES = 20_000
_DEEPEST_BLOCK = 16
_SAG = 0.05
_CURVES = {"LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE", "SOLID", "TRACE", "HATCH"}


def company_paper(frame: Attachment, sheet: str) -> Paper:
    try:
        paper = _paper(frame.data)
    except InputError as error:
        raise InputError(f"{quoted(frame.name)} {error}", "drawing.frame") from None
    if sheet not in ("auto", paper.name):
        raise InputError(f"is {sheet}, but the frame is {paper.name}. Leave it out.", "drawing.sheet")
    return paper


@lru_cache(maxsize=4)
def _paper(data: bytes) -> Paper:
    try:
        marks = _marks(data)
    except InputError:
        raise
    except Exception as error:  # a damaged file can break the reader in any way
        raise InputError("cannot be read as DXF. Save it from your CAD program as DXF, not DWG.") from error
    strokes = [point for mark in marks if isinstance(mark, Path) for point in mark.points]
    if not strokes or not all(math.isfinite(value) for point in strokes for value in point):
        raise InputError("holds no lines. Draw the frame in model space, at its size on paper.")
    extent = bounding(strokes)
    name, (across, down) = _size(extent)
    if not Rect(0, 0, across, down).grown(0.5).holds(extent):
        shift = (across / 2 - extent.centre[0], down / 2 - extent.centre[1])
        marks = [mark for mark in moved(marks, *shift) if isinstance(mark, Plain)]
    kept, free, blanks = _rooms(marks)
    return Paper(name, across, down, kept, free, blanks)


def _rooms(marks: list[Plain]) -> tuple[tuple[Plain, ...], tuple[Rect, ...], tuple[FrameField, ...]]:
    """The marks that stay as they are, the empty room for the views, and the places that take text."""
    edges = list(_edges(marks))
    texts = [mark for mark in marks if isinstance(mark, Text)]
    open_texts = [text for text in texts if PLACEHOLDER.search(text.text)]
    fixed = [text_box(text) for text in texts if text not in open_texts]
    blanks = [_blank(text, [*edges, *fixed], open_texts) for text in open_texts]
    taken = sorted({*edges, *fixed, *(blank.box for blank in blanks)}, key=lambda r: (-r.width - r.height, r))
    free = Space([union(edges)]).without(taken).free
    # The strips of the margin and the cells of the title block are no place for views.
    free = [room for room in free if min(room.width, room.height) > 40]
    if not free:
        raise InputError("has no empty room for the views. Keep only the border and the title block.")
    return tuple(mark for mark in marks if mark not in open_texts), tuple(free), tuple(blanks)


def _edges(marks: list[Plain]) -> Iterator[Rect]:
    for mark in marks:
        if isinstance(mark, Path):
            yield from map(bounding, mark.segments)


def _size(extent: Rect) -> tuple[str, tuple[float, float]]:
    for name, (across, down) in _SIZES.items():
        if -1 <= across - extent.width <= _WIDEST_MARGINS and -1 <= down - extent.height <= _WIDEST_MARGINS:
            return name, (across, down)
    if 250 <= extent.width <= 1200 and 200 <= extent.height <= 1200:
        return "other", (math.ceil(extent.width + 10), math.ceil(extent.height + 10))
    raise InputError(
        f"measures {extent.width:.4g} x {extent.height:.4g} mm. Draw it at its size on paper, such as 420 x 297 mm."
    )


def _marks(data: bytes) -> list[Plain]:
    if data.startswith(b"AutoCAD Binary DXF"):
        document = Drawing.load(binary_tags_loader(data))
    elif b"SECTION" not in data:
        raise ValueError("no DXF")  # which the recovering reader would take for an empty drawing
    else:
        document, _ = recover.read(io.BytesIO(data))
    for layout in (document.layouts.get(name) for name in document.layouts.names_in_taborder()):
        marks: list[Plain] = []
        for count, entity in enumerate(_exploded(layout, 0)):
            if count > _MOST_ENTITIES:
                raise InputError(f"has more than {_MOST_ENTITIES} entities. Keep only the frame.")
            marks += _drawn(entity, document)
        if strokes := [point for mark in marks if isinstance(mark, Path) for point in mark.points]:
            # Many programs state no unit or a wrong one, but no sheet is under 50 mm wide.
            factor = 25.4 if 10 < bounding(strokes).width < 50 else 1
            return [mark for mark in moved(marks, 0, 0, factor) if isinstance(mark, Plain)]
    return []


def _exploded(entities: Iterable[Any], depth: int) -> Iterator[DXFGraphic]:
    if depth > _DEEPEST_BLOCK:
        raise InputError("has a block that contains itself. Explode or purge its blocks.")
    for entity in entities:
        yield entity
        if entity.dxftype() == "INSERT":
            yield from _exploded((*entity.virtual_entities(), *entity.attribs), depth + 1)


def _drawn(entity: Any, document: Drawing) -> Iterator[Plain]:
    kind, name = entity.dxftype(), entity.dxf.get("layer", "0")
    layer = document.layers.get(name) if name in document.layers else None
    if entity.dxf.get("invisible") or (layer and (layer.is_off() or layer.is_frozen() or not layer.dxf.plot)):
        return
    if kind in ("TEXT", "ATTRIB", "ATTDEF"):
        yield from _single_line(entity)
    elif kind == "MTEXT":
        yield from _paragraphs(entity)
    elif kind in _CURVES:
        weight = entity.dxf.lineweight if entity.dxf.lineweight >= 0 or not layer else layer.dxf.lineweight
        yield from _curves(
            entity, Layer.FRAME if weight >= 60 else Layer.BORDERS if weight >= 40 else Layer.TABLES
        )


def _curves(entity: Any, pen: Layer) -> Iterator[Path]:
    kind = entity.dxftype()
    pieces = list(paths.from_hatch(entity) if kind == "HATCH" else paths.make_path(entity).sub_paths())
    filled = kind in ("SOLID", "TRACE") or (
        kind == "HATCH" and bool(entity.dxf.solid_fill) and len(pieces) == 1
    )
    for piece in pieces:
        sag = max(_SAG / 25, piece.bbox().size.magnitude / 400) if len(piece) else _SAG
        points = tuple((point.x, point.y) for point in piece.flattening(sag))
        if len(points) > 1:
            yield Path(pen, points[: len(points) - piece.is_closed], piece.is_closed, filled)


def _single_line(entity: Any) -> Iterator[Text]:
    content, height = entity.plain_text(), entity.dxf.height
    if entity.dxftype() != "TEXT":
        if entity.is_invisible:
            return
        if entity.dxf.tag.lower() in FIELDS:
            content = f"{{{entity.dxf.tag}}}"
    _, first, _ = entity.get_placement()
    across, up = entity.dxf.halign, entity.dxf.valign
    drop = 0.5 if across == 4 else {2: 0.5, 3: 1}.get(up, 0)
    yield from _line(
        (first.x, first.y), content, height, {1: 0.5, 2: 1, 4: 0.5}.get(across, 0), drop, entity.dxf.rotation
    )


def _paragraphs(entity: Any) -> Iterator[Text]:
    height, room, at = entity.dxf.char_height, entity.dxf.get("width") or math.inf, entity.dxf.insert
    raw = entity.copy()
    raw.text = PLACEHOLDER.sub(r"\\{\1\\}", entity.text)  # typed into the file, braces would only group
    lines = [
        line
        for paragraph in raw.plain_text(split=True, fast=False)
        for line in (
            [paragraph] if PLACEHOLDER.search(paragraph) else wrap(paragraph, 1.2 * room, height) or [""]
        )
    ]
    row, column = divmod(entity.dxf.attachment_point - 1, 3)
    block = 1 + LEADING * (len(lines) - 1)
    for index, content in enumerate(lines):
        drop = 1 + LEADING * index - block * row / 2
        yield from _line((at.x, at.y), content, height, column / 2, drop, entity.get_rotation())


def _line(
    at: tuple[float, float], content: str, height: float, back: float, drop: float, angle: float
) -> Iterator[Text]:
    """One line of text.

    `back` is the share of its width before `at`, and `drop` the text heights down to its baseline.
    """
    content = one_line(decode_dxf_unicode(content))
    content = PLACEHOLDER.sub(_known_field, content)
    if content and height > 0:
        along = -width(content, height) if back == 1 else 0
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        start = (at[0] + along * cos + drop * height * sin, at[1] + along * sin - drop * height * cos)
        yield Text(Layer.TABLES, start, content, height, "centre" if back == 0.5 else "left", angle % 360)


def _known_field(match: re.Match[str]) -> str:
    name = match[1].strip()
    if name.lower().startswith("attributes."):
        return f"{{attributes.{name.partition('.')[2]}}}"
    if name.lower() not in FIELDS:
        raise InputError(f"has the unknown field {quoted(match[0])}. {suggest(name, FIELDS)}")
    return f"{{{name.lower()}}}"


def _blank(text: Text, obstacles: list[Rect], others: list[Text]) -> FrameField:
    """A field of the frame. Its room runs along its line, up to the next line or text."""
    (x, y), height = text.at, text.height
    if text.angle:
        return FrameField(text, text_box(text))
    row = Rect(-math.inf, y + 0.1 * height, math.inf, y + 0.9 * height)
    near = [r for r in (*obstacles, *(text_box(o) for o in others if o is not text)) if row.meets((r,))]
    right = min((rect.left for rect in near if rect.left > x), default=x + 100) - 1
    left = max((rect.right for rect in near if rect.right < x), default=x - 100) + 1
    half = min(x - left, right - x)
    left, right = (x - half, x + half) if text.align == "centre" else (x, right)
    return FrameField(text, Rect(left, y - 0.3 * height, max(right, left + height), y + 1.15 * height))
