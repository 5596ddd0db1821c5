"""Tables as spreadsheets save them: CSV in any dialect, or XLSX, perhaps with a title above the header."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from ballscrew.errors import InputError, naming, quoted
from ballscrew.inputs.numbers import DecimalMark, both_readings, decimal_mark, has_one_group, split_number
from ballscrew.inputs.quantities import is_unit, same_unit
from ballscrew.inputs.text import DASHES, Cell, read_bytes, read_text

MAX_COLUMNS = 500
MAX_TITLE_ROWS = 50

_BRACKETED = re.compile(r"\[.*\]|\(.*\)")
_TOTAL = re.compile(r"(grand )?(totals?|sum|summe|gesamt):?", re.IGNORECASE)

Row = tuple[int, list[Cell]]  # with its number in the file


class Heading(NamedTuple):
    text: str
    name: str
    unit: str


def heading(cell: Cell) -> Heading:
    """
    >>> heading("Stroke [mm]")[1:], heading("speed (m/s)")[1:], heading("Mass in kg")[1:]
    (('Stroke', 'mm'), ('speed', 'm/s'), ('Mass', 'kg'))
    """
    text = " ".join(str(cell).split())[:200]
    found = re.fullmatch(r"(.+?) ?(?:\[(.*)\]|\((.*)\)|(?: in| ?/) (\S+))", text)
    if not found:
        return Heading(text, text, "")
    return Heading(text, found[1], (found[2] or found[3] or found[4] or "").strip().removeprefix("-"))


@dataclass(frozen=True)
class Sheet:
    headings: list[Heading]
    rows: list[Row]  # without empty ones, and none shorter than the header
    semicolons: bool  # spreadsheets save so where the comma is the decimal mark

    def number_reader(self, columns: Iterable[int]) -> Callable[[int, Cell], Cell]:
        """A function that gives a cell of these columns its heading's unit and an unmistakable number.

        Whether `1,500` or `1.500` has a decimal mark is told from the other numbers in its column, or else
        in the table. The function raises ValueError where they do not tell.
        """
        marks = {column: self._marks(column) for column in columns}
        everywhere = set().union(*marks.values())

        def read(column: int, cell: Cell) -> Cell:
            unit = self.headings[column].unit
            if not isinstance(cell, str):
                return f"{cell!r} {unit}" if unit else cell
            if has_one_group(cell):
                shown = marks[column] or everywhere
                if len(shown) != 1 and (shown or self.semicolons or "," in cell):
                    raise ValueError(f"{quoted(cell)} {both_readings(cell)}.")
                cell = "{:.6e} {}".format(*split_number(cell, next(iter(shown), "."))).strip()
            return f"{cell} {unit}" if unit and re.fullmatch(r"[-+−0-9\s.,'’eE]*[0-9.]", cell) else cell

        return read

    def _marks(self, column: int) -> set[DecimalMark]:
        texts = {cell for _, cells in self.rows if isinstance(cell := cells[column], str)}
        return {mark for text in texts if ("," in text or "." in text) and (mark := decimal_mark(text))}


def read_sheet(path: Path, knows: Callable[[str], bool], expected: str, max_rows: int) -> Sheet:
    """The table under the row with the most column names that `knows` accepts."""
    with naming(str(path)):
        best, best_score = None, 0
        for semicolons, rows in _readings(path):
            top = list(islice(rows, MAX_TITLE_ROWS))
            for index, (_, cells) in enumerate(top):
                score = sum(knows(heading(cell).name) for cell in cells[:MAX_COLUMNS] if cell != "")
                if score > best_score:
                    best, best_score = (cells, chain(top[index + 1 :], rows), semicolons), score
        if best is None:
            raise InputError(f"has no header row. It needs columns such as {expected}.")
        return _sheet(*best, max_rows)


def _sheet(header: list[Cell], rows: Iterator[Row], semicolons: bool, max_rows: int) -> Sheet:
    if len(header) > MAX_COLUMNS:
        raise InputError(f"has more than {MAX_COLUMNS} columns.")
    body = list(islice((row for row in rows if row[1] != header), max_rows + 1))
    if len(body) > max_rows:
        raise InputError(f"has more than {max_rows} rows. Split it.")
    headings = [heading(cell) for cell in header]
    if body and _holds_units(body[0][1]):
        number, units = body.pop(0)
        for column, unit in enumerate(units[: len(header)]):
            headings[column] = _with_unit(headings[column], str(unit), number)
    if len(body) > 1 and _TOTAL.fullmatch(next(str(cell) for cell in body[-1][1] if cell != "")):
        body.pop()
    if not body:
        raise InputError("has no rows under its header.")
    for _, cells in body:
        cells += [""] * (len(header) - len(cells))
    return Sheet(headings, body, semicolons)


def _holds_units(cells: list[Cell]) -> bool:
    """A row of data has a figure somewhere. One unit that we know is enough: a misspelt one must not be lost."""
    others = [cell for cell in map(str, cells) if not (_BRACKETED.fullmatch(cell) or is_unit(cell))]
    return len(others) < len(cells) and not any(re.search("[0-9]", cell) for cell in others)


def _with_unit(above: Heading, cell: str, number: int) -> Heading:
    unit = (cell[1:-1] if _BRACKETED.fullmatch(cell) else cell).strip().translate(DASHES).removeprefix("-")
    if above.unit and unit and not same_unit(above.unit, unit):
        raise InputError(
            f"{quoted(cell)} stands under {quoted(above.text)}. Give the unit once.", f"row {number}"
        )
    return above._replace(unit=unit or above.unit)


def _readings(path: Path) -> Iterator[tuple[bool, Iterator[Row]]]:
    """The ways to cut the file into rows: each delimiter of a text, or each sheet of a workbook."""
    data = read_bytes(path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("is an old or password-protected Excel file. Save it as XLSX or CSV.")
    if data.startswith(b"PK\x03\x04"):
        from ballscrew.inputs.workbook import worksheets

        yield from ((False, _filled(rows)) for rows in worksheets(data))
    else:
        text = read_text(path)
        yield from ((delimiter == ";", _filled(_csv_rows(text, delimiter))) for delimiter in ",;\t|")


def _csv_rows(text: str, delimiter: str) -> Iterator[list[Cell]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            yield list(cells)
    except csv.Error as error:
        raise InputError(
            f"{error}. Look for a quotation mark that is not closed.", f"line {reader.line_num}"
        ) from None


def _filled(rows: Iterable[list[Cell]]) -> Iterator[Row]:
    for number, row in enumerate(rows, 1):
        cells = [cell.strip().strip("\u200b\ufeff") if isinstance(cell, str) else cell for cell in row]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            yield number, cells
