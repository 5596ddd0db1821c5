"""The layouts in which drives and scopes save their recordings, each as a table with one header."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ballscrew.errors import InputError
from ballscrew.inputs import headers
from ballscrew.inputs.cells import MAX_TABLE_COLUMNS, Cell
from ballscrew.inputs.headers import Heading, Knows, OpenTable
from ballscrew.inputs.quantities import TIME, is_unit, parse_quantity
from ballscrew.inputs.visible import Row, View, grids_of, row_ranges

MAX_PREAMBLE_ROWS = 300

_NUMBER = re.compile(r"[-+]?[0-9]*[.,]?[0-9]+([eE][-+]?[0-9]+)?")
_BRACKETS = re.compile(r"\[([^\[\]]*)\]|\(([^()]*)\)")
_PERIOD = re.compile(
    r"(?:sampl(?:e|ing)[ _]?(?:period|time|interval)|abtast(?:zeit|takt|intervall))\W*(?:is )?"
    r"(?:(?P<before>[mnuµ]?s)\W+)?(?P<number>[0-9]+(?:[.,][0-9]+)?)\W*(?P<after>[mnuµ]?s(?:ec)?\b)?",
    re.IGNORECASE,
)


class LogTable(NamedTuple):
    table: OpenTable
    layout: str = "table"  # or "TwinCAT Scope" or "halscope"
    period: float | None = None  # in s, if the preamble gives the time between two rows
    clocks: dict[int, int] | None = None  # if channels have clocks of their own: the column of each one's


def log_heading(cell: Cell) -> Heading:
    """A heading without the index, date or remark that a recorder adds in brackets.

    >>> [log_heading(text)[1:] for text in ("X(ms) [10.12.2024 20:36 UTC]", "Drive.r63[0] [1/min]", "Zeit/ms")]
    [('X', 'ms'), ('Drive.r63', '1/min'), ('Zeit', 'ms')]
    """
    text = " ".join(str(cell).split())[:200]
    groups = [square or round_ for square, round_ in _BRACKETS.findall(text)]
    if not groups:
        name, _, unit = text.partition("/")
        return Heading(text, name.strip(), unit.strip()) if is_unit(unit) else headers.heading(text)
    if not _BRACKETS.search(_BRACKETS.sub("", text)):
        units = [group for group in groups if is_unit(group)]
        others = [group for group in groups if not re.fullmatch(r"[0-9.]*|-|.*[0-9]:[0-9].*|None", group)]
        if name := _BRACKETS.sub("", text).strip():
            return Heading(text, name, (units or others or [""])[-1].strip())
    return headers.heading(text)


def open_log(path: Path, knows: Knows, expected: str, max_rows: int) -> LogTable:
    """The table in a file of any of the layouts. Errors lack the file's name."""
    views = [View(grid, MAX_PREAMBLE_ROWS) for grid in grids_of(path, more_delimiters=" :")]
    for layout in (_twincat, _halscope_pairs):
        for view in views:
            if view.is_offered and (found := layout(view, views, max_rows)):
                return found
    table = _under_its_header(views, knows, expected, max_rows)
    is_halscope = bool(table.above) and "Sampling period is" in str(table.above[0][1][0])
    return LogTable(table, "halscope" if is_halscope else "table", _period(table.above))


def _under_its_header(views: list[View], knows: Knows, expected: str, max_rows: int) -> OpenTable:
    def score(cells: list[Cell]) -> int:
        words = (str(cell) for cell in cells[:MAX_TABLE_COLUMNS] if not _is_number(cell))
        return sum(knows(log_heading(word.lstrip("# ")).name) for word in words if word)

    usual = [view for view in views if view.grid.delimiter not in (" ", ":")]
    points, view, index = headers.best_header(usual, score)
    if points < 2:
        spaced = [view for view in views if view.grid.delimiter == " "]
        view, index = _above_the_numbers(usual) or _above_the_numbers(spaced) or (view, index)
    if view is None:
        raise headers.missing_header(usual, expected)
    headers.refuse_second_table(views, view, score)
    if index < 0:  # the file has no header, so its columns go by their numbers
        index = -index - 1
        width = len(view.top[index][1])
        view.top.insert(index, (0, [f"column {number}" for number in range(1, width + 1)]))
    header = view.top[index][1]
    if view.grid.delimiter == " ":
        header[:] = re.findall(r"[^\s#]+(?: [\[(]\S*[\])])?", " ".join(map(str, header)))
    elif str(header[0]).startswith("#") and score(header[:1]) and (score(header) < 3 or _is_clock(header[0])):
        header[0] = str(header[0]).lstrip("# ")  # scripts write their header as a comment
    return headers.table_under(view, index, views, knows, max_rows, log_heading)


def _is_clock(cell: Cell) -> bool:
    return re.match(r"(?i)#\s*(t|time|timestamp|zeit)(?![a-z])", str(cell)) is not None


def _is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or _NUMBER.fullmatch(cell) is not None


def _above_the_numbers(views: list[View]) -> tuple[View, int] | None:
    """The header of the table whose rows have the most numbers, when its headings are not known.

    Without a header, the place is that of the first row of numbers, counted from -1 downwards.
    """

    def numbers(row: Row) -> int:
        return 0 if str(row[1][0]).startswith("#") else sum(map(_is_number, row[1]))

    def merit(view: View) -> tuple[float, int]:  # a decimal comma also cuts a row into many cells
        row = view.top[len(view.top) * 3 // 4]
        is_whole = not any(re.search(r"[;\t|]", str(cell)) for cell in row[1])
        return is_whole and numbers(row) > 1, numbers(row)

    view = max((view for view in views if view.is_offered and view.top), key=merit, default=None)
    if view is None or not merit(view)[0]:
        return None
    first = len(view.top) * 3 // 4
    count, width = numbers(view.top[first]), len(view.top[first][1])
    while first and numbers(view.top[first - 1]) >= count:
        first -= 1
    for index in range(first - 1, max(first - 6, -1), -1):
        cells = view.top[index][1]
        units = sum(is_unit(str(cell).strip("[]()")) for cell in cells)
        if len(cells) >= width and not any(map(_is_number, cells)) and 2 * units <= len(cells):
            return view, index
    return view, -first - 1


def _period(preamble: list[Row]) -> float | None:
    for _, cells in preamble:
        found = _PERIOD.search(" ".join(map(str, cells)))
        if found and (unit := found["after"] or found["before"]):
            with suppress(ValueError):
                number = float(found["number"].replace(",", "."))
                return parse_quantity(f"{number:e} {unit.removesuffix('ec')}ec", TIME) or None
    return None


def _table(
    view: View,
    views: list[View],
    headings: list[Heading],
    above: int,
    max_rows: int,
    cut: Callable[[Row], Row],
) -> OpenTable:
    """The rows that follow the first `above` ones, under headings that the layout has worked out."""
    if len(headings) > MAX_TABLE_COLUMNS:
        raise InputError(f"has more than {MAX_TABLE_COLUMNS} columns.")
    passed_over = [f"rows {row_ranges(view.top[:above])} are read as the recorder's header."]
    rows: Iterator[Row] = map(cut, view.rows_below(above - 1, [], views, passed_over))
    rows = headers.body_rows(rows, len(headings), max_rows, passed_over)
    return OpenTable(headings, rows, view.grid.semicolons, [], passed_over)


def _twincat(view: View, views: list[View], max_rows: int) -> LogTable | None:
    """The table of a TwinCAT Scope file, or None.

    A block of rows such as `Name, ActPos, Name, ActVelo` describes the channels. The labels stand above the clocks.
    """
    block: dict[str, list[Cell]] = {}
    start = None
    for index, (_, cells) in enumerate(view.top):
        if "Name" in block and _is_number(cells[0]):
            start = index
            break
        block[str(cells[0])] = cells  # the first row of the file is a Name too, which this replaces
    names = [str(name) for name in block.get("Name", ())]
    if (
        start is None
        or len(names) < 2
        or not block.keys() & {"Data-Type", "SampleTime[ms]", "Starttime of export"}
    ):
        return None

    headings, clocks = _twincat_channels(block, names)
    first = str(view.top[start][1][0])
    # Full timestamps count steps of 100 ns since 1601.
    origin = int(first) if len(first) == 18 and first.isdecimal() else 0

    def cut(row: Row) -> Row:
        for column in set(clocks.values()) if origin else ():
            if column < len(row[1]) and str(row[1][column]).isdecimal():
                row[1][column] = (int(str(row[1][column])) - origin) / 10_000
        return row

    return LogTable(_table(view, views, headings, start, max_rows, cut), "TwinCAT Scope", clocks=clocks)


def _twincat_channels(block: dict[str, list[Cell]], names: list[str]) -> tuple[list[Heading], dict[int, int]]:
    """The heading of each column, and the column of each channel's clock."""

    def described(label: str, column: int) -> str:
        cells = block.get(label, [])
        return str(cells[column]) if column < len(cells) else ""

    headings, clocks, clock = [], {}, 0
    for column, name in enumerate(names):
        if name == "Name":
            clock = column
            headings.append(Heading(f"time of {described('Name', column + 1)}", "time", "ms"))
            continue
        clocks[column] = clock
        unit = re.sub(r"\s*\([^()]*\)$", "", described("Unit", column))  # as in "V (Voltage)" and "(None)"
        # The file does not tell whether a channel's scaling was applied, so such a channel's unit is open.
        if any(described(label, column) not in ("", "1") for label in ("ScaleFactor", "Unit ScaleFactor")):
            unit = "scaled"
        own = log_heading(name)
        headings.append(own._replace(unit=unit or own.unit))
    return headings, clocks


def _halscope_pairs(view: View, views: list[View], max_rows: int) -> LogTable | None:
    """LinuxCNC up to version 2.8 gives the period, and then the name of each pin before its value in every row."""
    if view.grid.delimiter != " " or len(view.top) < 2 or view.top[0][1][:3] != ["Sampling", "period", "is"]:
        return None
    names = view.top[1][1][::2]
    if not all(map(_is_number, view.top[1][1][1::2])):
        return None

    def cut(row: Row) -> Row:
        if row[1][::2] != names[: len(row[1][::2])]:
            raise InputError("names other pins than the first row. Save the log again.", f"row {row[0]}")
        return row[0], row[1][1::2]

    headings = [Heading(str(name), str(name), "") for name in names]
    return LogTable(_table(view, views, headings, 1, max_rows, cut), "halscope", _period(view.top[:1]))
