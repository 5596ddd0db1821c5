"""The rows of a worksheet as its author sees them, and what is passed over."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, groupby, islice
from pathlib import Path

from ballscrew.errors import InputError, naming, quoted
from ballscrew.inputs import grids
from ballscrew.inputs.cells import Cell, Grid, column_letters
from ballscrew.inputs.grids.delimited import readings
from ballscrew.inputs.text import decode_text, read_bytes

Row = tuple[int, list[Cell]]  # with its number in the file

_Merged = tuple[range, range, Cell]  # its rows, its columns and its value
_MOST_NAMED = 20
_MARKDOWN = re.compile(r"(```+|~~~+) *\w*|:?--+:?|")  # a fence around a table, or the rule under its header


def grids_of(path: Path, more_delimiters: str = "") -> list[Grid]:
    """The ways to cut the file into rows: each worksheet, or each delimiter of a text."""
    with naming(str(path)):
        data = read_bytes(path)
        if grids.is_workbook(data):
            return grids.worksheets(data)
        return readings(decode_text(data, str(path)), more_delimiters)


class View:
    """A grid's visible rows that hold something. An error in the `top` ones counts only if this grid is chosen."""

    def __init__(self, grid: Grid, top_rows: int) -> None:
        self.grid = grid
        self.top: list[Row] = []
        self.error: InputError | None = None
        self._passed_over: list[int] = []
        self._across: dict[int, list[range]] = {}  # by row: the columns that a merged cell spans
        self._rows = self._visible()
        try:
            self.top.extend(islice(self._rows, top_rows))
        except InputError as error:
            self.error = error

    @property
    def is_offered(self) -> bool:
        """Whether the table may be looked for here. A user sets a worksheet aside by hiding it, or with #."""
        return not self.grid.hidden and not self.grid.name.startswith("#")

    def rows_below(
        self, index: int, headings: list[str], views: Iterable["View"], passed_over: list[str]
    ) -> Iterator[Row]:
        """The rows under `top[index]`. A merged cell counts in each of its columns that has a heading.

        After the last row, `passed_over` gets a sentence for each thing that was not read.
        """
        if self.error:
            raise self.error
        for row in chain(self.top[index + 1 :], self._rows):
            for columns in self._across.pop(row[0], ()):
                for column in columns[1 : max(len(headings) - columns[0], 0)]:
                    if headings[column]:
                        _put(row[1], column, row[1][columns[0]])
            yield row
        passed_over += self._warnings(headings, views)

    def _visible(self) -> Iterator[Row]:
        starts: dict[int, list[tuple[range, range]]] = defaultdict(list)
        for area in self.grid.merged:
            starts[area[0].start].append(area)
        spanning: list[_Merged] = []
        for number, cells in enumerate(self.grid.rows, 1):
            if not self.grid.trimmed:
                cells = [cell.strip().strip("\u200b\ufeff") if type(cell) is str else cell for cell in cells]
            if starts:
                spanning = _merged_in_row(number, cells, spanning, starts.get(number, []))
            while cells and cells[-1] == "":
                cells.pop()
            if all(_MARKDOWN.fullmatch(str(cell)) for cell in reversed(cells)):
                continue  # an empty row, or the line under the header of a Markdown table
            if number in self.grid.hidden_rows:
                self._passed_over.append(number)
                continue
            self._fill_merged(number, cells, spanning)
            yield number, cells

    def _fill_merged(self, number: int, cells: list[Cell], spanning: list[_Merged]) -> None:
        for _, columns, cell in spanning:
            if cell != "":
                _put(cells, columns[0], cell)
                self._across.setdefault(number, []).append(columns)

    def _warnings(self, headings: list[str], views: Iterable["View"]) -> Iterator[str]:
        others = [
            quoted(view.grid.name) + " (hidden)" * view.grid.hidden
            for view in views
            if view is not self and view.grid.name and (view.top or view.error or view._passed_over)
        ]
        if others:
            yield f"only the worksheet {quoted(self.grid.name)} is read. Passed over: {listed(others)}."
        if self._passed_over:
            yield f"hidden rows are passed over: {listed(_runs(self._passed_over))}."
        hidden = [
            f"{column_letters(column)} {quoted(text)}"
            for column, text in enumerate(headings)
            if text and column in self.grid.hidden_columns
        ]
        if hidden:
            yield f"hidden columns are read like the others: {listed(hidden)}."
        yield from self.grid.doubts


def _merged_in_row(
    number: int, cells: list[Cell], earlier: list[_Merged], starting: list[tuple[range, range]]
) -> list[_Merged]:
    """The merged cells that reach into this row. What lies under them is not shown, so it is cleared."""
    spanning = [area for area in earlier if number in area[0]]
    for rows, columns in starting:
        spanning.append((rows, columns, cells[columns[0]] if columns[0] < len(cells) else ""))
    for rows, columns, _ in spanning:
        for column in range(columns[0] + (number == rows[0]), min(columns.stop, len(cells))):
            cells[column] = ""
    return spanning


def _put(cells: list[Cell], column: int, cell: Cell) -> None:
    cells.extend([""] * (column + 1 - len(cells)))
    cells[column] = cell


def _runs(numbers: list[int]) -> list[str]:
    runs = ([number for _, number in run] for _, run in groupby(enumerate(numbers), lambda at: at[1] - at[0]))
    return [f"{run[0]} to {run[-1]}" if run[1:] else str(run[0]) for run in runs]


def row_ranges(rows: Iterable[Row]) -> str:
    """
    >>> row_ranges([(1, []), (2, []), (3, []), (7, [])])
    '1 to 3, 7'
    """
    return listed(_runs([number for number, _ in rows]))


def listed(names: list[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")
