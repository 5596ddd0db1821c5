"""The blocks of text on a drawing: tables, notes and the warning stamp. Each hangs down from y = 0."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, pairwise, zip_longest

from ballscrew.geometry.drafting import symbols
from ballscrew.geometry.drafting.breaks import joined
from ballscrew.geometry.drafting.hole_table import UserPart
from ballscrew.geometry.drafting.lettering import LARGE, LEADING, NORMAL, abridged, one_line, width, wrap
from ballscrew.geometry.drafting.marks import Block, Layer, Mark, Rect, Text, line, moved, outline
from ballscrew.model.parts import BomItem
from ballscrew.model.shapes import Point2
from ballscrew.views.display import Units

FULL_WIDTH = 180.0  # of an ISO 7200 title block
_PADDING = 1.5
_LINE = LEADING * NORMAL
# The widths of a hole's tag and coordinates. A figure must never wrap, or it could lose its minus sign.
_HOLE_COLUMNS, _WIDE_HOLE_COLUMNS = (11, 18, 16), (11, 25, 24)
_MOST_LINES = 6  # in a cell or a note

Rows = Sequence[Sequence[str] | Block]  # a block, such as a line of tolerance frames, takes a whole row


def _table(rows: Rows, widths: Sequence[float]) -> Block:
    """A table whose first row is the head. A row's last cell takes all columns that are left."""
    edges, y = [0.0, *accumulate(widths)], 0.0
    marks: list[Mark] = []
    dividers: dict[float, list[Point2]] = defaultdict(list)
    for index, row in enumerate(rows):
        if index:
            marks.append(line(Layer.BORDERS if index == 1 else Layer.TABLES, (0, y), (edges[-1], y)))
        if isinstance(row, Block):
            y -= row.box.height + 2
            marks += moved(row.marks, _PADDING, y + 1)
            continue
        cells = list(pairwise((*edges[: len(row)], edges[-1])))
        columns = [
            _lines(text, right - left - 2 * _PADDING) for text, (left, right) in zip(row, cells, strict=True)
        ]
        bottom = y - 1 - _LINE * max(1, *map(len, columns))
        for (left, _), lines in zip(cells, columns, strict=True):
            marks += _paragraph(Layer.TABLES, lines, left + _PADDING, y - 1.1)
            dividers[left].append((bottom, y))
        y = bottom
    marks += [
        line(Layer.TABLES, (x, a), (x, b)) for x, spans in dividers.items() if x for a, b in joined(spans)
    ]
    box = Rect(0, y, edges[-1], 0)
    return Block((*marks, outline(Layer.BORDERS, box)), box)


def data_table(title: str, rows: Sequence[tuple[str, str]]) -> Block:
    """Names and values in two columns. A long value gets a row of its own, at the top."""
    half = FULL_WIDTH / 2
    names = min(max((width(one_line(name)) for name, _ in rows), default=0) + 2 * _PADDING + 0.5, 58)
    names = max(names, 42)
    long = [row for row in rows if width(one_line(row[1])) > half - names - 2 * _PADDING]
    short = [row for row in rows if row not in long]
    middle = (len(short) + 1) // 2
    pairs = [
        (*left, *right) for left, right in zip_longest(short[:middle], short[middle:], fillvalue=("", ""))
    ]
    return _with_gap_below(_table([(title,), *long, *pairs], (names, half - names) * 2))


def _with_gap_below(block: Block) -> Block:
    """The block with a gap to the table that it stands on."""
    return block._replace(box=block.box._replace(bottom=block.box.bottom - 2.5))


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
    # An order code that wraps is easily misread, so its column grows with it.
    longest = max((width(one_line(item.part_number)) for item in items), default=0)
    numbers = min(max(math.ceil(longest + 2 * _PADDING), 30), 70)
    return _table([("Item", "Qty", "Description", "Part number"), *rows], (11, 10, 159 - numbers, numbers))


def hole_list(part: UserPart, units: Units) -> Block:
    """The hole table of one part. A row has four holes, or three if their figures are long."""
    holes = [row for pattern in part.patterns for row in pattern.rows(units)]
    fits = all(
        width(text) <= room - 2 * _PADDING
        for row in holes
        for text, room in zip(row, _HOLE_COLUMNS, strict=True)
    )
    columns, abreast = (_HOLE_COLUMNS, 4) if fits else (_WIDE_HOLE_COLUMNS, 3)
    rows: list[Sequence[str] | Block] = [(part.title,), ("Hole", *part.axes) * abreast]
    for pattern in part.patterns:
        rows.append((pattern.letter, pattern.text))
        if short := pattern.in_short(units):
            rows.append(("", short))
            continue
        cells = [cell for row in pattern.rows(units) for cell in row]
        cells += [""] * (-len(cells) % (3 * abreast))
        rows += [cells[start : start + 3 * abreast] for start in range(0, len(cells), 3 * abreast)]
    frames = [
        symbols.words("Your face:"),
        *(symbols.tolerance_frame(each, units) for each in part.tolerances),
    ]
    if position := part.position:
        frames += [
            symbols.words("Your holes, within each pattern:"),
            symbols.tolerance_frame(position, units),
        ]
    return _with_gap_below(_table([*rows, symbols.side_by_side(frames, 3)], columns * abreast))


def text_table(rows: Rows, widths: Sequence[float]) -> Block:
    return _with_gap_below(_table(rows, widths))


@lru_cache(maxsize=32)
def notes(texts: tuple[str, ...], room: float) -> Block:
    marks: list[Mark] = [Text(Layer.TEXT, (0, -LARGE), "Notes", LARGE)] if texts else []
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
    return _with_gap_below(
        Block((outline(Layer.STATUS, box), head, *_paragraph(Layer.STATUS, lines, 3, -LARGE - 5)), box)
    )


def _lines(text: str, room: float) -> list[str]:
    return abridged(wrap(text, room), _MOST_LINES, room)


def _paragraph(layer: Layer, lines: Sequence[str], left: float, top: float) -> list[Text]:
    return [Text(layer, (left, top - NORMAL - n * _LINE), text, NORMAL) for n, text in enumerate(lines)]
