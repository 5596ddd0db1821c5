"""The blocks of text on a sheet: tables, notes and the warning stamp. Each hangs down from y = 0."""

from collections.abc import Sequence
from itertools import accumulate

from ballscrew.geometry.drafting.lettering import LARGE, LEADING, NORMAL, abridged, one_line, width, wrap
from ballscrew.geometry.drafting.marks import Block, Layer, Mark, Rect, Text, line, outline
from ballscrew.model import BomItem

FULL_WIDTH = 180.0  # of an ISO 7200 title block
_PADDING = 1.5
_LINE = LEADING * NORMAL
_MOST_LINES = 6  # in a cell or a note

Rows = Sequence[Sequence[str]]


def table(title: str, rows: Rows, widths: Sequence[float]) -> Block:
    edges, y = [0.0, *accumulate(widths)], 0.0
    marks: list[Mark] = []

    def add_row(cells: Sequence[str], lefts: Sequence[float], rooms: Sequence[float]) -> float:
        columns = [_lines(cell, room - 2 * _PADDING) for cell, room in zip(cells, rooms, strict=True)]
        for left, lines in zip(lefts, columns, strict=False):
            marks.extend(_paragraph(Layer.TABLES, lines, left + _PADDING, y - 1.1))
        return y - 1 - _LINE * max(1, *map(len, columns))

    head = y = add_row([title], edges, edges[-1:]) if title else 0.0
    for index, row in enumerate(rows):
        if y < 0:
            heavy = index == (0 if title else 1)
            marks.append(line(Layer.BORDERS if heavy else Layer.TABLES, (0, y), (edges[-1], y)))
        y = add_row(row, edges, widths)
    marks += [line(Layer.TABLES, (x, head), (x, y)) for x in edges[1:-1]]
    box = Rect(0, y, edges[-1], 0)
    return Block((*marks, outline(Layer.BORDERS, box)), box)


def data_table(title: str, rows: Rows) -> Block:
    """Names and values, as narrow as they allow."""
    names, values = (max((width(one_line(row[n])) for row in rows), default=0) + 3.5 for n in (0, 1))
    names = min(names, 62)
    return table(title, rows, (names, max(min(values, 62), 70 - names)))


def parts_list(items: Sequence[BomItem]) -> Block:
    rows = [
        (
            str(item.item),
            str(item.quantity),
            item.description + ("" if item.parts else " (not drawn)"),
            item.part_number,
        )
        for item in items
    ]
    return table("", [("Item", "Qty", "Description", "Part number"), *rows], (12, 12, 116, 40))


def notes(texts: Sequence[str], room: float) -> Block:
    marks: list[Mark] = [Text(Layer.TEXT, (0, -LARGE), "Notes", LARGE)]
    y = -LARGE - 2.5
    for number, text in enumerate(texts, 1):
        lines = _lines(text, room - 7)
        marks += [*_paragraph(Layer.TEXT, [f"{number}."], 0, y), *_paragraph(Layer.TEXT, lines, 7, y)]
        y -= _LINE * len(lines) + 0.6
    return Block(tuple(marks), Rect(0, y, room, 0))


def stamp(heading: str, reason: str) -> Block:
    lines = _lines(reason, FULL_WIDTH - 6)
    box = Rect(0, -LARGE - 6 - _LINE * len(lines), FULL_WIDTH, 0)
    head = Text(Layer.STATUS, (3, -LARGE - 2.5), heading, LARGE)
    return Block((outline(Layer.STATUS, box), head, *_paragraph(Layer.STATUS, lines, 3, -LARGE - 5)), box)


def _lines(text: str, room: float) -> list[str]:
    return abridged(wrap(text, room), _MOST_LINES, room)


def _paragraph(layer: Layer, lines: Sequence[str], left: float, top: float) -> list[Text]:
    return [Text(layer, (left, top - NORMAL - n * _LINE), text, NORMAL) for n, text in enumerate(lines)]
