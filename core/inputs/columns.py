"""Long tables of numbers, such as a drive's trace: read by column, with no object for each row."""

import math
import re
from array import array
from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import date
from itertools import islice
from typing import NamedTuple

from ballscrew.errors import InputError
from ballscrew.inputs.cells import Cell
from ballscrew.inputs.headers import OpenTable
from ballscrew.inputs.numbers import DecimalMark, decimal_mark
from ballscrew.inputs.quantities import SMALLEST, Kind, parse_any, unit_factor
from ballscrew.inputs.tables import holds_figures, quantity_in
from ballscrew.inputs.visible import Row, row_ranges

CHUNK_ROWS = 4096

_SHAPE = str.maketrans("0123456789\0", "11111111110")
_PLAIN = {".": re.compile(r"[-+0-9.eE\n]*"), ",": re.compile(r"[-+0-9,eE\n]*")}
_TIME_OF_DAY = re.compile(
    r"(?:(?:(\d{4})[-/](\d\d)[-/](\d\d)|(\d\d?)\.(\d\d?)\.(\d{4}))[ T-])?(\d\d?):(\d\d):(\d\d(?:[.,]\d+)?)Z?"
)

Chunk = str | Sequence[Cell]  # text cells are kept as the lines of one text, which takes far less room


class Wanted(NamedTuple):
    """A column to read."""

    place: int
    kinds: tuple[Kind, ...]  # a cell is read as the first of these that its unit fits
    unit: str = ""  # of a cell that has none of its own
    scale: float = 1.0  # how many of that unit one count is


class Column(NamedTuple):
    values: "array[float]"  # each in the unit of its kind; not a number where the cell is empty
    kinds: bytearray  # for each row, the place of its kind among those asked for


class Numbers(NamedTuple):
    rows: "array[int]"  # their numbers in the file
    columns: dict[str, Column]
    with_figures: set[int]  # those of the watched columns that hold figures


def read_numbers(table: OpenTable, wanted: Mapping[str, Wanted], watched: Collection[int] = ()) -> Numbers:
    """The wanted columns under their keys. Of the `watched` ones, it only tells which hold figures."""
    found = Numbers(array("l"), {}, set())
    chunks = _gather(table, wanted, watched, found)
    marks = {key: {mark for chunk in chunks[key] for mark in _marks(chunk)} for key in wanted}
    everywhere = set().union(*marks.values())
    for key, each in wanted.items():
        column = found.columns[key] = Column(array("d"), bytearray())
        for chunk in chunks.pop(key):
            try:
                _extend(column, chunk, each, marks[key] or everywhere, table.semicolons)
            except ValueError as error:
                raise InputError(str(error), f"row {found.rows[len(column.values)]}.{key}") from None
    return found


def _gather(
    table: OpenTable, wanted: Mapping[str, Wanted], watched: Collection[int], found: Numbers
) -> dict[str, list[Chunk]]:
    width, remarks = len(table.headings), list[Row]()
    chunks: dict[str, list[Chunk]] = {key: [] for key in wanted}
    while rows := list(islice(table.rows, CHUNK_ROWS)):
        rows = _without_remarks(rows, wanted, remarks)
        if too_wide := [number for number, cells in rows if len(cells) > width]:
            raise InputError(
                "has more cells than the header. Check its decimal commas.", f"row {too_wide[0]}"
            )
        found.rows.extend([row[0] for row in rows])
        for key, each in wanted.items() if rows else ():
            chunks[key].append(_packed([cells[each.place] for _, cells in rows]))
        for place in set(watched) - found.with_figures:
            if holds_figures([cells[place] for _, cells in rows], table.headings[place].unit):
                found.with_figures.add(place)
    if not found.rows:
        raise InputError("has no numbers under its header.")
    if remarks:
        table.passed_over.append(f"rows without figures are passed over: {row_ranges(remarks)}.")
    return chunks


def _packed(column: list[Cell]) -> Chunk:
    text = "\n".join(column) if set(map(type, column)) == {str} else None  # type: ignore[arg-type]
    return text if text is not None and text.count("\n") < len(column) else column


def _without_remarks(rows: list[Row], wanted: Mapping[str, Wanted], remarks: list[Row]) -> list[Row]:
    """The rows with figures. The others are added to `remarks`."""
    if not (_is_remark(rows[0][1], wanted) or _is_remark(rows[-1][1], wanted) or _has_comment(rows)):
        return rows
    remarks += [row for row in rows if _is_remark(row[1], wanted)]
    return [row for row in rows if not _is_remark(row[1], wanted)]


def _is_remark(cells: list[Cell], wanted: Mapping[str, Wanted]) -> bool:
    """A comment, or a closing line such as EOF: it has text in its first cell at most."""
    first = str(cells[0])
    if re.match(r"#(\s|$|[^#A-Z])", first):  # and not an error such as #REF!
        return True
    has_one_text = first[:1].isalpha() and not any(cell != "" for cell in cells[1:])
    return has_one_text and len(wanted) > 1


def _has_comment(rows: list[Row]) -> bool:
    try:
        return "#" in "".join([cells[0] for _, cells in rows])  # type: ignore[misc]
    except TypeError:  # a workbook has numbers there
        return True


def _marks(chunk: Chunk) -> Iterator[DecimalMark]:
    """The decimal marks in a chunk. They are read from the patterns of its numbers, of which a column has few."""
    text = chunk if isinstance(chunk, str) else "\n".join(cell for cell in chunk if type(cell) is str)
    shapes = f"\n{text}".replace("\n0", "\n\0").replace("-0", "-\0").replace("+0", "+\0").translate(_SHAPE)
    return filter(None, (decimal_mark(shape) for shape in set(shapes.split("\n")) if ":" not in shape))


def _extend(column: Column, chunk: Chunk, wanted: Wanted, marks: set[DecimalMark], semicolons: bool) -> None:
    _, kinds, unit, scale = wanted
    fits = [
        (place, factor * scale) for place, kind in enumerate(kinds) if (factor := unit_factor(unit, kind))
    ]
    numbers = _plain_numbers(chunk, marks) if fits else None
    if numbers:
        place, factor = fits[0]
        if factor != 1:  # fifteen digits undo the error of the product, and keep a clock's milliseconds
            numbers = [float(f"{number * factor:.15g}") for number in numbers]
        if _are_bounded(numbers, str(chunk), kinds[place]):
            column.values.fromlist(numbers)
            column.kinds.extend(bytes([place]) * len(numbers))
            return
    for cell in chunk.split("\n") if isinstance(chunk, str) else chunk:
        number, place = _number(cell, wanted, marks, semicolons) if cell != "" else (math.nan, 0)
        column.values.append(number)
        column.kinds.append(place)


def _are_bounded(numbers: list[float], text: str, kind: Kind) -> bool:
    if max(numbers) > kind.largest or min(numbers) < -kind.largest:
        return False
    may_be_tiny = "e" in text or "E" in text or "000000" in text
    return not may_be_tiny or min(filter(None, map(abs, numbers)), default=1) >= SMALLEST


def _number(cell: Cell, wanted: Wanted, marks: set[DecimalMark], semicolons: bool) -> tuple[float, int]:
    _, kinds, unit, scale = wanted
    if kinds[0].unit == "s" and (moment := _TIME_OF_DAY.fullmatch(str(cell))):
        day = moment.group(1, 2, 3) if moment[1] else moment.group(6, 5, 4)
        days = (date(*map(int, day)) - date(2000, 1, 1)).days if day[0] else 0
        minutes = (days * 24 + int(moment[7])) * 60 + int(moment[8])
        return minutes * 60 + float(moment[9].replace(",", ".")), 0
    if scale != 1 or kinds[0].unit == "s":  # a count or a clock may exceed the limits before it is scaled
        bare = _plain_numbers(cell, marks) if isinstance(cell, str) else None
        count = bare[0] if bare else cell if isinstance(cell, int | float) else None
        for place, kind in enumerate(kinds):
            factor = unit_factor(unit, kind)
            if count is not None and factor and abs(count * factor * scale) <= kind.largest:
                return float(f"{count * factor * scale:.15g}"), place
    number, kind = parse_any(quantity_in(cell, unit, marks, semicolons), *kinds, noise=True)
    return number * scale, kinds.index(kind)


def _plain_numbers(chunk: Chunk, marks: set[DecimalMark]) -> list[float] | None:
    """The cells, if all are bare numbers that read one way."""
    if not isinstance(chunk, str):
        return None
    mark = next(iter(marks), ".")
    if not _PLAIN[mark].fullmatch(chunk) or (len(marks) != 1 and mark in chunk):
        return None
    try:
        return list(map(float, chunk.replace(",", ".").split("\n")))
    except ValueError:
        return None
