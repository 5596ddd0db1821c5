"""The drawing's frame (ISO 5457) and title block (ISO 7200)."""

import re
from collections.abc import Mapping
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from ballscrew.geometry.drafting.lettering import LARGE, NORMAL, SMALL, abridged, fitted, width, wrap
from ballscrew.geometry.drafting.marks import Arc, Block, Layer, Mark, Path, Rect, Text, line, outline
from ballscrew.geometry.drafting.tables import FULL_WIDTH

SIZES = {"A3": (420.0, 297.0), "A2": (594.0, 420.0)}
PLACEHOLDER = re.compile(r"\{(\w+|[Aa]ttributes\.[^{}\\]+)\}")


class FrameField(NamedTuple):
    """A place in a company's frame that takes text. `text` holds the fields' names in braces."""

    text: Text
    box: Rect


class Paper(NamedTuple):
    name: str
    width: float
    height: float
    marks: tuple[Mark, ...]
    free: tuple[Rect, ...]  # the largest empty rectangles; they may overlap
    blanks: tuple[FrameField, ...] = ()  # if there are any, the frame has its own title block


@cache
def iso_paper(name: str) -> Paper:
    across, down = SIZES[name]
    inner = Rect(20, 10, across - 10, down - 10)
    outer = inner.grown(5)
    marks: list[Mark] = [outline(Layer.FRAME, inner), outline(Layer.TABLES, outer)]
    columns, rows = _zones(inner.left, inner.right, across / 2), _zones(inner.bottom, inner.top, down / 2)
    for low, high in ((outer.bottom, inner.bottom), (inner.top, outer.top)):
        marks += [line(_tick(x, across), (x, low), (x, high)) for x in columns[1:-1]]
        marks += [
            Text(Layer.TABLES, ((left + right) / 2, low + 1.25), str(number), NORMAL, "centre")
            for number, (left, right) in enumerate(pairwise(columns), 1)
        ]
    for left, right in ((outer.left, inner.left), (inner.right, outer.right)):
        marks += [line(_tick(y, down), (left, y), (right, y)) for y in rows[1:-1]]
        marks += [
            Text(Layer.TABLES, (left + 2.5, (low + high) / 2 - 1.25), letter, NORMAL, "centre")
            for letter, (low, high) in zip("ABCDEFGH", pairwise(reversed(rows)), strict=False)
        ]
    return Paper(name, across, down, tuple(marks), (inner,))


def _zones(start: float, end: float, middle: float) -> list[float]:
    """The borders of the frame's grid fields, 50 mm apart and counted from the centring marks."""
    return [start, *(at for n in range(-6, 7) if start + 15 < (at := middle + 50 * n) < end - 15), end]


def _tick(at: float, size: float) -> Layer:
    return Layer.FRAME if at == size / 2 else Layer.TABLES


# The field, its caption, its cell and the height of its text.
_CELLS = (
    ("company", "Legal owner", Rect(0, 0, 50, 27), LARGE),
    ("title", "Title", Rect(50, 11, 125, 27), 5.0),
    ("name", "Supplementary title", Rect(50, 0, 125, 11), NORMAL),
    ("part_number", "Identification number", Rect(125, 11, 180, 27), 5.0),
    ("revision", "Rev.", Rect(125, 0, 138, 11), LARGE),
    ("date", "Date of issue", Rect(138, 0, 161, 11), NORMAL),
    ("language", "Lang.", Rect(161, 0, 170, 11), NORMAL),
    ("sheet", "Sheet", Rect(170, 0, 180, 11), NORMAL),
    ("author", "Created by", Rect(0, 27, 50, 38), NORMAL),
    ("approved_by", "Approved by", Rect(50, 27, 90, 38), NORMAL),
    ("document_type", "Document type", Rect(90, 27, 125, 38), NORMAL),
    ("status", "Document status", Rect(125, 27, 180, 38), NORMAL),
)
_STRIP = (
    ("designation", "Designation", Rect(0, 0, 90, 11), NORMAL),
    ("units", "Dimensions in", Rect(90, 0, 112, 11), NORMAL),
    ("size", "Size", Rect(112, 0, 125, 11), NORMAL),
    ("scale", "Scale", Rect(125, 0, 150, 11), LARGE),
)
_LENGTHS_HEIGHT = 6.0
FIELDS = (*(cell[0] for cell in (*_CELLS, *_STRIP)), "lengths")


def title_block(fields: Mapping[str, str], *, first_angle: bool, whole: bool) -> Block:
    """The title block. Without `whole`, it is only the strip that says how to read the views."""
    base = 38 if whole else 0
    cells = [*(_CELLS if whole else ()), *((a, b, cell.moved(0, base), d) for a, b, cell, d in _STRIP)]
    marks: list[Mark] = []
    for name, caption, cell, height in cells:
        left, bottom, right, top = cell
        marks.append(line(Layer.TABLES, (left, bottom), (right, bottom), (right, top)))
        marks.append(Text(Layer.TABLES, (left + 1, top - 0.9 - SMALL), caption, SMALL))
        room = Rect(left + 1.5, bottom + 0.7, right - 1.2, top - 3.5)
        marks += fitted(Layer.TABLES, fields.get(name, ""), room, height)
    box = Rect(0, 0, FULL_WIDTH, base + 11)
    if lengths := fields.get("lengths"):
        marks.append(line(Layer.TABLES, (0, box.top), (FULL_WIDTH, box.top)))
        marks += fitted(
            Layer.TABLES, lengths, Rect(1.5, box.top, FULL_WIDTH - 1.2, box.top + _LENGTHS_HEIGHT), NORMAL
        )
        box = box._replace(top=box.top + _LENGTHS_HEIGHT)
    marks += [line(Layer.TABLES, (150, base), (FULL_WIDTH, base)), outline(Layer.BORDERS, box)]
    return Block((*marks, *_projection_symbol(165, base + 5.5, first_angle)), box)


def filled_in(blank: FrameField, fields: Mapping[str, str]) -> list[Text]:
    """The field's text on one line. Text that is too long gets smaller letters, and is then cut short."""
    text, box = blank
    content = PLACEHOLDER.sub(lambda name: fields.get(name[1], ""), text.text)
    room = max(box.width, box.height) if text.angle else box.width
    height = max(
        min(text.height, text.height * room / (width(content, text.height) + 1e-6)), min(SMALL, text.height)
    )
    lines = abridged(wrap(content, room, height), 1, room, height)
    return [text._replace(text=only, height=height) for only in lines]


def _projection_symbol(x: float, y: float, first_angle: bool) -> list[Mark]:
    """ISO 5456-2: in first-angle projection, the cone's narrow end points away from the circles."""
    cone, circles = (x - 9, x + 5.5) if first_angle else (x + 2, x - 5.5)
    corners = ((cone, y - 1.75), (cone + 7, y - 3.5), (cone + 7, y + 3.5), (cone, y + 1.75))
    return [
        Path(Layer.BORDERS, corners, closed=True),
        Arc(Layer.BORDERS, (circles, y), 3.5),
        Arc(Layer.BORDERS, (circles, y), 1.75),
        line(Layer.CENTRE, (x - 11, y), (x + 11, y)),
        line(Layer.CENTRE, (circles, y - 4.5), (circles, y + 4.5)),
    ]
