"""Tables as spreadsheets save them, in CSV or a workbook. Whatever is not read is named, or refused."""

import logging
import re
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from pathlib import Path

from ballscrew.errors import InputError, naming, quoted
from ballscrew.inputs import headers
from ballscrew.inputs.cells import Cell, Shown, column_letters, readable
from ballscrew.inputs.headers import Heading, Knows, OpenTable, heading
from ballscrew.inputs.loose_units import is_default_unit
from ballscrew.inputs.numbers import (
    DecimalMark,
    both_readings,
    decimal_mark,
    has_one_group,
    may_be_thousands,
    split_number,
)
from ballscrew.inputs.quantities import PLAIN_FIGURES, is_unit, with_unit
from ballscrew.inputs.visible import Row, View, grids_of, listed

__all__ = [
    "Heading",
    "Spreadsheet",
    "heading",
    "holds_figures",
    "is_remark",
    "quantity_in",
    "read_spreadsheet",
    "warn",
]

MAX_TITLE_ROWS = 50

_CURRENCIES = "$€£¥"  # one click on a toolbar gives them to any number
_REMARK = re.compile(
    r"#.*|(comment|note|remark|kommentar|bemerkung)(s|e|en)?\b[^\[]*|n[or]\.?", re.IGNORECASE
)
_FIGURE = re.compile(
    r"[-+−±]?[0-9]*(?:[.,' ][0-9]{3})*[.,]?[0-9]+(?:[eE][-+]?[0-9]+)?\s*(?:[^\d.:/,-]\D{0,9}\d?)?"
)
_POINTS_OF_A_CURVE = re.compile(r"[;:|\n]")

log = logging.getLogger("ballscrew")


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
        if len(marks) != 1 and (
            marks or semicolons or "," in text or may_be_thousands(with_unit(text, unit))
        ):
            raise ValueError(f"{quoted(text)} {both_readings(text)}.")
        text = "{:.6e} {}".format(*split_number(text, next(iter(marks), "."))).strip()
    return with_unit(text, unit) if unit else text


def _unmistakable(number: float) -> str:
    return repr(number) + "0" * has_one_group(repr(number))


def is_remark(name: str) -> bool:
    """Whether a heading says that its column is for people only."""
    return _REMARK.fullmatch(name) is not None


def holds_figures(cells: Sequence[Cell], unit: str = "") -> bool:
    """Whether a column has numbers that may be a measure of something, and not only flags or a count of the rows.

    >>> [holds_figures(cells) for cells in (["", "9 kN"], ["7", "8", "9"], ["0", "1", "0"], ["2026-03-31", "a"])]
    [True, False, False, False]
    """
    texts = [str(cell) for cell in cells if cell != ""]
    if is_unit(unit):  # then 0 and 1 are measures too
        return any(_FIGURE.fullmatch(text) and re.search("[1-9]", text) for text in set(texts))
    if not any(
        _FIGURE.fullmatch(text) and not re.fullmatch(r"\+?[01]([.,]0*)?", text) for text in set(texts)
    ):
        return False
    is_count = len(texts) > 1 and all(text.isdecimal() and len(text) < 12 for text in texts)
    return not (is_count and all(int(after) - int(before) == 1 for before, after in pairwise(texts)))


def warn(path: Path, passed_over: Iterable[str]) -> None:
    for sentence in passed_over:
        log.warning("%s: %s", path, sentence)


@dataclass(frozen=True)
class Spreadsheet:
    path: Path
    headings: list[Heading]
    rows: list[Row]  # without empty ones, and none shorter than the header
    semicolons: bool  # spreadsheets save so where the comma is the decimal mark

    def number_reader(
        self, columns: Iterable[int], curves: Collection[int] = ()
    ) -> Callable[[int, Cell], str | float]:
        """A function that applies `quantity_in` with the decimal marks of a cell's column, or else of all columns.

        A cell in one of the columns `curves` holds several numbers, which all follow those marks.
        """
        marks = {column: self.marks(column, is_curve=column in curves) for column in (*columns, *curves)}
        everywhere = set().union(*marks.values())

        def read(column: int, cell: Cell) -> str | float:
            around = marks[column] or everywhere
            if column not in curves:
                return quantity_in(cell, self.headings[column].unit, around, self.semicolons)
            return re.sub(
                r"[^;:|\n]+",
                lambda part: str(quantity_in(part[0].strip(), "", around, self.semicolons)),
                str(readable(cell)),
            )

        return read

    def marks(self, column: int, *, is_curve: bool = False) -> set[DecimalMark]:
        """The decimal marks that the numbers of a column show."""
        texts = {cell for _, cells in self.rows if isinstance(cell := cells[column], str)}
        if is_curve:
            texts = {part for text in texts for part in _POINTS_OF_A_CURVE.split(text)}
        return {mark for text in texts if ("," in text or "." in text) and (mark := decimal_mark(text))}

    def pass_over_others(self, read: Collection[int]) -> None:
        """Name the columns that are not read. One that holds figures is refused, unless it is marked as a remark."""
        names = []
        for column, each in enumerate(self.headings):
            cells = [] if column in read else [row[column] for _, row in self.rows]
            if all(cell == "" for cell in cells):
                continue
            names.append(quoted(each.text) if each.text else column_letters(column))
            if not is_remark(each.text) and holds_figures(cells, each.unit):
                problem = "is not known, and holds figures" if each.text else "has figures under no heading"
                advice = "Give it a known heading, or start its heading with # to have it passed over."
                raise InputError(f"{problem}. {advice}", f"column {names[-1]}", str(self.path))
        if names:
            warn(self.path, [f"columns are passed over: {listed(names)}."])


def read_spreadsheet(
    path: Path, knows: Knows, expected: str, max_rows: int, *, whole: bool = True
) -> Spreadsheet:
    """The table under the row with the most column names that `knows` accepts.

    A table that has to be `whole` is refused if another worksheet holds more of it.
    """
    with naming(str(path)):
        views = [View(grid, MAX_TITLE_ROWS) for grid in grids_of(path)]
        score = partial(headers.known_headings, knows=knows)
        _, view, index = headers.best_header(views, score)
        if view is None:
            raise headers.missing_header(views, expected)
        if whole:
            headers.refuse_second_table(views, view, score)
        table = headers.table_under(view, index, views, knows, max_rows)
        _refuse_stray_units(table)
        spreadsheet = Spreadsheet(path, table.headings, list(table.rows), table.semicolons)
    warn(path, table.passed_over)
    return spreadsheet


def _refuse_stray_units(table: OpenTable) -> None:
    for (number, cells), unit in table.stray_units():
        if not is_default_unit(unit) and not str(cells[0]).startswith("#"):
            raise InputError(
                f"holds the unit {quoted(unit)}, but does not show which column it is for. Put it in the "
                f"heading, as in 'name [{unit}]', or start the row with # to have it passed over.",
                f"row {number}",
            )
