"""Long tables of numbers, such as a drive's trace: read by column, with no object for each row."""

import re
from array import array
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ballscrew.errors import InputError, naming
from ballscrew.inputs.cells import Cell
from ballscrew.inputs.numbers import DecimalMark, decimal_mark
from ballscrew.inputs.quantities import SMALLEST, Kind, parse_any, unit_factor
from ballscrew.inputs.tables import Heading, OpenTable, open_table, quantity_in
from ballscrew.inputs.text import key_name

_CHUNK_ROWS = 4096
_SHAPE = str.maketrans("0123456789\0", "11111111110")
_PLAIN = {".": re.compile(r"[-+0-9.eE\n]*"), ",": re.compile(r"[-+0-9,eE\n]*")}

Chunk = str | Sequence[Cell]  # text cells are kept as the lines of one text, which takes far less room


class Column(NamedTuple):
    heading: Heading
    values: "array[float]"  # each in the unit of its kind
    kinds: bytearray  # for each row, the place of its kind among those asked for


class Numbers(NamedTuple):
    rows: "array[int]"  # their numbers in the file
    columns: dict[str, Column]


def read_numbers(
    path: Path, names: Mapping[str, str], kinds: Mapping[str, tuple[Kind, ...]], expected: str, max_rows: int
) -> Numbers:
    """The columns whose `key_name` is in `names`, under the keys that it gives them. Others are passed over."""
    with naming(str(path)):
        table = open_table(path, lambda name: key_name(name) in names, expected, max_rows)
        places = _places(table.headings, names)
        rows, chunks = _gather(table, places)
        marks = {key: {mark for chunk in chunks[key] for mark in _marks(chunk)} for key in places}
        everywhere = set().union(*marks.values())
        columns = {}
        for key, place in places.items():
            column = columns[key] = Column(table.headings[place], array("d"), bytearray())
            for chunk in chunks.pop(key):
                try:
                    _extend(column, chunk, kinds[key], marks[key] or everywhere, table.semicolons)
                except ValueError as error:
                    raise InputError(str(error), f"row {rows[len(column.values)]}.{key}") from None
        return Numbers(rows, columns)


def _places(headings: list[Heading], names: Mapping[str, str]) -> dict[str, int]:
    places: dict[str, int] = {}
    for place, heading in enumerate(headings):
        key = names.get(key_name(heading.name))
        if key and places.setdefault(key, place) != place:
            raise InputError(f"is a second column for {key}. Rename or remove one.", heading.text)
    return places


def _gather(table: OpenTable, places: dict[str, int]) -> tuple["array[int]", dict[str, list[Chunk]]]:
    numbers, width = array("l"), len(table.headings)
    chunks: dict[str, list[Chunk]] = {key: [] for key in places}
    while rows := list(islice(table.rows, _CHUNK_ROWS)):
        for number, cells in rows:
            if len(cells) > width:
                raise InputError("has more cells than the header. Check its decimal commas.", f"row {number}")
            numbers.append(number)
        for key, place in places.items():
            column = [cells[place] for _, cells in rows]
            text = "\n".join(column) if set(map(type, column)) == {str} else None  # type: ignore[arg-type]
            chunks[key].append(text if text is not None and text.count("\n") < len(column) else column)
    return numbers, chunks


def _marks(chunk: Chunk) -> Iterator[DecimalMark]:
    """Only a number's shape tells its mark, and a column has few shapes."""
    text = chunk if isinstance(chunk, str) else "\n".join(cell for cell in chunk if type(cell) is str)
    shapes = f"\n{text}".replace("\n0", "\n\0").replace("-0", "-\0").replace("+0", "+\0").translate(_SHAPE)
    return filter(None, map(decimal_mark, set(shapes.split("\n"))))


def _extend(
    column: Column, chunk: Chunk, kinds: tuple[Kind, ...], marks: set[DecimalMark], semicolons: bool
) -> None:
    unit = column.heading.unit
    fits = [(place, factor) for place, kind in enumerate(kinds) if (factor := unit_factor(unit, kind))]
    numbers = _plain_numbers(chunk, marks, semicolons) if fits else None
    if numbers:
        place, factor = fits[0]
        if factor != 1:
            numbers = [float(f"{number * factor:.12g}") for number in numbers]
        sizes = list(filter(None, map(abs, numbers)))
        if not sizes or (min(sizes) >= SMALLEST and max(sizes) <= kinds[place].largest):
            column.values.extend([number + 0.0 for number in numbers])
            column.kinds.extend(bytes([place]) * len(numbers))
            return
    for cell in chunk.split("\n") if isinstance(chunk, str) else chunk:
        number, kind = parse_any(quantity_in(cell, unit, marks, semicolons), *kinds, noise=True)
        column.values.append(number)
        column.kinds.append(kinds.index(kind))


def _plain_numbers(chunk: Chunk, marks: set[DecimalMark], semicolons: bool) -> list[float] | None:
    """The cells, if all are bare numbers that read one way."""
    if not isinstance(chunk, str):
        return None
    mark = next(iter(marks), ".")
    unclear = len(marks) > 1 or (semicolons and not marks)
    if not _PLAIN[mark].fullmatch(chunk) or (unclear and mark in chunk):
        return None
    try:
        return list(map(float, chunk.replace(",", ".").split("\n")))
    except ValueError:
        return None
