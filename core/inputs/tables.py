"""Tables as spreadsheets save them: CSV or a workbook, perhaps with a title above the header."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from ballscrew.errors import InputError, naming, quoted
from ballscrew.inputs.cells import Cell, Shown, column_letters, readable
from ballscrew.inputs.loose_units import unit_columns, units_above, with_units_beside
from ballscrew.inputs.numbers import DecimalMark, both_readings, decimal_mark, has_one_group, split_number
from ballscrew.inputs.quantities import PLAIN_FIGURES, is_unit, same_unit, with_unit
from ballscrew.inputs.text import DASHES
from ballscrew.inputs.visible import Row, View, grids_of

MAX_COLUMNS = 500
MAX_TITLE_ROWS = 50

_CURRENCIES = "$€£¥"  # one click on a toolbar gives them to any number
_BRACKETED = re.compile(r"\[.*\]|\(.*\)")
_TOTAL = re.compile(r"(grand )?(totals?|sum|summe|gesamt):?", re.IGNORECASE)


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


def quantity_in(cell: Cell, unit: str, marks: set[DecimalMark], semicolons: bool) -> str | float:
    """The cell with its column's unit and an unmistakable number, or a ValueError.

    `marks` are the decimal marks of the numbers around it, which tell what `1,500` or `1.500` means.
    """
    if isinstance(cell, Shown):
        before, own = cell.before.lstrip("Øø⌀").strip(_CURRENCIES), cell.unit.strip(_CURRENCIES)
        # Thousands without a larger unit to show for them are only a short way to write the number.
        if cell.held and (own == "k" or not (own or unit)):
            return quantity_in(cell.held, unit, marks, semicolons)
        return with_unit(f"{before}{_unmistakable(cell.number)} {own}".strip(), unit)
    text = readable(cell)
    if not isinstance(text, str):
        return f"{_unmistakable(text)} {unit}" if unit else text
    text = text.translate(PLAIN_FIGURES)
    if has_one_group(text):
        if len(marks) != 1 and (marks or semicolons or "," in text):
            raise ValueError(f"{quoted(text)} {both_readings(text)}.")
        text = "{:.6e} {}".format(*split_number(text, next(iter(marks), "."))).strip()
    return with_unit(text, unit) if unit else text


def _unmistakable(number: float) -> str:
    return repr(number) + "0" * has_one_group(repr(number))


@dataclass(frozen=True)
class Sheet:
    headings: list[Heading]
    rows: list[Row]  # without empty ones, and none shorter than the header
    semicolons: bool  # spreadsheets save so where the comma is the decimal mark

    def number_reader(self, columns: Iterable[int]) -> Callable[[int, Cell], str | float]:
        """`quantity_in` for these columns, with the marks of the cell's column, or else of them all."""
        marks = {column: self._marks(column) for column in columns}
        everywhere = set().union(*marks.values())
        return lambda column, cell: quantity_in(
            cell, self.headings[column].unit, marks[column] or everywhere, self.semicolons
        )

    def _marks(self, column: int) -> set[DecimalMark]:
        texts = {cell for _, cells in self.rows if isinstance(cell := cells[column], str)}
        return {mark for text in texts if ("," in text or "." in text) and (mark := decimal_mark(text))}


class OpenTable(NamedTuple):
    """A `Sheet` whose rows are still to be read. Their errors lack the file's name."""

    headings: list[Heading]
    rows: Iterator[Row]
    semicolons: bool


def read_sheet(path: Path, knows: Callable[[str], bool], expected: str, max_rows: int) -> Sheet:
    with naming(str(path)):
        headings, rows, semicolons = open_table(path, knows, expected, max_rows)
        return Sheet(headings, list(rows), semicolons)


def open_table(path: Path, knows: Callable[[str], bool], expected: str, max_rows: int) -> OpenTable:
    """The table under the row with the most column names that `knows` accepts."""
    with naming(str(path)):
        views = [View(grid, MAX_TITLE_ROWS) for grid in grids_of(path)]
        rows = [(view, index) for view in views if not view.grid.hidden for index in range(len(view.top))]
        scores = [_known(view.top[index][1], knows) for view, index in rows]
        if not any(scores):
            raise _without_header(views, expected)
        view, index = rows[scores.index(max(scores))]
        number, header = view.top[index]
        headings = _headings(header, number)
        body = view.rows_below(index, [each.text for each in headings], path, views)
        body = (row for row in body if row[1] != header)  # as on each page of a printout
        first = list(islice(body, 1))
        if first:
            # A heading that is merged with the cell below it stands in both rows.
            units = [cell for cell, above in zip(first[0][1], header, strict=False) if cell != above]
            if _holds_units(units):
                number, cells = first.pop()
                for column, (unit, above) in enumerate(zip(cells, header, strict=False)):
                    if unit != above:
                        headings[column] = _with_unit_row(headings[column], str(unit), number)
        if index and view.top[index - 1][0] == view.top[index][0] - 1:
            for column, unit in enumerate(units_above(view.top[index - 1][1])[: len(headings)]):
                headings[column] = headings[column]._replace(unit=headings[column].unit or unit)
        filled = _body(chain(first, body), len(header), max_rows)
        if beside := unit_columns([each.name for each in headings], knows):
            headings = [heading("") if column in beside else each for column, each in enumerate(headings)]
            filled = with_units_beside(filled, beside)
        return OpenTable(headings, filled, view.grid.semicolons)


def _known(cells: list[Cell], knows: Callable[[str], bool]) -> int:
    return sum(knows(heading(cell).name) for cell in cells[:MAX_COLUMNS] if cell != "")


def _without_header(views: list[View], expected: str) -> InputError:
    for view in views:
        if view.error and not view.grid.hidden:
            return view.error
    worded = [
        [str(cell) for cell in cells if cell != ""]
        for view in views
        for _, cells in ([] if view.grid.hidden else view.top)
        if not any(re.match(r"[-+−.,]?[0-9]", str(cell)) for cell in cells)
    ]
    hidden = "".join(
        f" The hidden sheet {quoted(view.grid.name)} is passed over."
        for view in views
        if view.grid.hidden and view.top
    )
    if not worded:
        return InputError(f"has no header row. It needs columns such as {expected}.{hidden}")
    found = ", ".join(map(quoted, max(worded, key=len)[:12]))
    return InputError(f"none of the headings {found} is known. It needs columns such as {expected}.{hidden}")


def _headings(header: list[Cell], number: int) -> list[Heading]:
    if len(header) > MAX_COLUMNS:
        raise InputError(f"has more than {MAX_COLUMNS} columns.")
    headings = []
    for column, cell in enumerate(header):
        try:
            headings.append(heading(readable(cell)))
        except ValueError as error:
            raise InputError(str(error), f"heading {column_letters(column)}{number}") from None
    return headings


def _body(rows: Iterator[Row], width: int, max_rows: int) -> Iterator[Row]:
    """Each row as wide as the header, without a last one of totals."""
    last, count = None, 0
    for count, row in enumerate(rows, 1):
        if count > max_rows + 1:
            break
        if last:
            yield last
        if len(row[1]) < width:
            row[1].extend([""] * (width - len(row[1])))
        last = row
    if last is None:
        raise InputError("has no rows under its header.")
    is_total = count > 1 and _TOTAL.fullmatch(next(str(cell) for cell in last[1] if cell != ""))
    if count - bool(is_total) > max_rows:
        raise InputError(f"has more than {max_rows} rows. Split it.")
    if not is_total:
        yield last


def _holds_units(cells: list[Cell]) -> bool:
    """A row of data has a figure somewhere. One unit that we know is enough: a misspelt one must not be lost."""
    if set(cells) - {""} == {"-"}:
        return True
    others = [cell for cell in map(str, cells) if not (_BRACKETED.fullmatch(cell) or is_unit(cell))]
    return len(others) < len(cells) and not any(re.search("[0-9]", cell) for cell in others)


def _with_unit_row(above: Heading, cell: str, number: int) -> Heading:
    unit = (cell[1:-1] if _BRACKETED.fullmatch(cell) else cell).strip().translate(DASHES).removeprefix("-")
    if above.unit and unit and not same_unit(above.unit, unit):
        raise InputError(
            f"{quoted(cell)} stands under {quoted(above.text)}. Give the unit once.", f"row {number}"
        )
    return above._replace(unit=unit or above.unit)
