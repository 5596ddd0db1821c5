"""Finding a table in a file: its header, the units around the header, and the rows below it."""

import re
from collections.abc import Callable, Iterator
from itertools import chain, islice, pairwise
from typing import NamedTuple

from ballscrew.errors import InputError, quoted
from ballscrew.inputs.cells import MAX_TABLE_COLUMNS, Cell, column_letters, readable
from ballscrew.inputs.loose_units import (
    UNIT_LABEL,
    stray_units,
    unit_columns,
    units_above,
    with_units_beside,
)
from ballscrew.inputs.quantities import is_unit, same_unit
from ballscrew.inputs.text import DASHES
from ballscrew.inputs.visible import Row, View, row_ranges

Knows = Callable[[str], bool]  # whether a name is that of a column which the reader wants

_BRACKETED = re.compile(r"\[.*\]|\(.*\)")
_TOTAL = re.compile(r"(grand )?(totals?|sum|summe|gesamt):?", re.IGNORECASE)
_STARTS_WITH_NUMBER = re.compile(r"[-+−.,]?[0-9]")


class Heading(NamedTuple):
    text: str
    name: str
    unit: str


class OpenTable(NamedTuple):
    """A table whose rows are still to be read. Errors in them lack the file's name."""

    headings: list[Heading]
    rows: Iterator[Row]  # without empty ones, and none shorter than the header
    semicolons: bool  # spreadsheets save so where the comma is the decimal mark
    above: list[Row]  # the rows above the header that are not read
    passed_over: list[str]  # a sentence for each thing that is not read; complete after the last row

    def stray_units(self) -> Iterator[tuple[Row, str]]:
        """The units in the rows above the header that no heading has."""
        for row in self.above:
            for unit in stray_units(row[1]):
                if not any(same_unit(unit, each.unit) for each in self.headings if each.unit):
                    yield row, unit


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


def known_headings(cells: list[Cell], knows: Knows) -> int:
    return sum(knows(heading(cell).name) for cell in cells[:MAX_TABLE_COLUMNS] if cell != "")


def best_header(views: list[View], score: Callable[[list[Cell]], int]) -> tuple[int, View | None, int]:
    """The highest score of a row, and that row's view and place in it. Of equals, the first counts."""
    found: tuple[int, View | None, int] = 0, None, 0
    for view in views:
        for index, (_, cells) in enumerate(view.top if view.is_offered else ()):
            if (points := score(cells)) > found[0]:
                found = points, view, index
    return found


def refuse_second_table(views: list[View], chosen: View, score: Callable[[list[Cell]], int]) -> None:
    """Refuse a file whose table goes on in another worksheet, because those rows would be lost."""
    for view in views:
        if view is not chosen and view.grid.name and view.is_offered:
            points, _, index = best_header([view], score)
            if points > 1 and view.top[index + 1 :]:
                raise InputError(
                    f"holds a table too, and only {quoted(chosen.grid.name)} would be read. Join the two, "
                    "or start the name of one with # to have it passed over.",
                    f"worksheet {quoted(view.grid.name)}",
                )


def missing_header(views: list[View], expected: str) -> InputError:
    for view in views:
        if view.error and view.is_offered:
            return view.error
    worded = [
        [str(cell) for cell in cells if cell != ""]
        for view in views
        for _, cells in (view.top if view.is_offered else [])
        if not any(_STARTS_WITH_NUMBER.match(str(cell)) for cell in cells)
    ]
    hidden = "".join(
        f" The {'hidden ' * view.grid.hidden}worksheet {quoted(view.grid.name)} is passed over."
        for view in views
        if view.top and not view.is_offered
    )
    if not worded:
        return InputError(f"has no header row. It needs columns such as {expected}.{hidden}")
    found = ", ".join(map(quoted, max(worded, key=len)[:12]))
    return InputError(f"none of the headings {found} is known. It needs columns such as {expected}.{hidden}")


def table_under(
    view: View,
    index: int,
    views: list[View],
    knows: Knows,
    max_rows: int,
    split: Callable[[Cell], Heading] = heading,
) -> OpenTable:
    """The table whose header is `view.top[index]`. `split` parts a heading into its name and its unit."""
    (number, header), above = view.top[index], view.top[:index]
    headings = _headings(header, number, split)
    passed_over: list[str] = []
    body = view.rows_below(index, [each.text for each in headings], views, passed_over)
    body = (row for row in body if row[1] != header)  # as on each page of a printout
    first = list(islice(body, 1))
    if first:
        # A heading that is merged with the cell below it stands in both rows.
        below = ["" if cell == own else cell for cell, own in zip(first[0][1], header, strict=False)]
        if _holds_units(below):
            headings = _with_units(headings, below, first.pop()[0])
    if above and (units := units_above(above[-1][1])):
        headings = _with_units(headings, list(units), above.pop()[0])
    _refuse_table_above(above, knows)
    if above:
        start = quoted(" ".join(map(str, above[0][1])).strip())
        passed_over.append(f"rows above the header are passed over: {row_ranges(above)}, beginning {start}.")
    rows = body_rows(chain(first, body), len(header), max_rows, passed_over)
    names = [each.name for each in headings]
    if beside := unit_columns(names, knows):
        headings = [heading("") if column in beside else each for column, each in enumerate(headings)]
        rows = with_units_beside(rows, beside, names)
    return OpenTable(headings, rows, view.grid.semicolons, above, passed_over)


def _refuse_table_above(rows: list[Row], knows: Knows) -> None:
    for (number, cells), (_, following) in pairwise(rows):
        figures = [
            sum(bool(_STARTS_WITH_NUMBER.match(str(cell))) for cell in row) for row in (cells, following)
        ]
        if (
            not figures[0]
            and figures[1] > 1
            and not str(cells[0]).startswith("#")
            and known_headings(cells, knows) > 1
        ):
            raise InputError(
                "is the header of another table, which would not be read. Join the two tables, or start this "
                "row with # to have it passed over.",
                f"row {number}",
            )


def _headings(header: list[Cell], number: int, split: Callable[[Cell], Heading]) -> list[Heading]:
    if len(header) > MAX_TABLE_COLUMNS:
        raise InputError(f"has more than {MAX_TABLE_COLUMNS} columns.")
    headings = []
    for column, cell in enumerate(header):
        try:
            headings.append(split(readable(cell)))
        except ValueError as error:
            raise InputError(str(error), f"heading {column_letters(column)}{number}") from None
    return headings


def body_rows(rows: Iterator[Row], width: int, max_rows: int, passed_over: list[str]) -> Iterator[Row]:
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
    is_total = count > 1 and _TOTAL.fullmatch(next((str(cell) for cell in last[1] if cell != ""), ""))
    if count - bool(is_total) > max_rows:
        raise InputError(f"has more than {max_rows} rows. Split it.")
    if is_total:
        passed_over.append(f"row {last[0]} holds totals, and is passed over.")
    else:
        yield last


def _holds_units(cells: list[Cell]) -> bool:
    """Whether a row holds units and no figures. One known unit is enough, so that a misspelt one is not lost."""
    if set(cells) - {""} == {"-"}:
        return True
    others = [cell for cell in map(str, cells) if not (_BRACKETED.fullmatch(cell) or is_unit(cell))]
    return len(others) < len(cells) and not any(re.search("[0-9]", cell) for cell in others)


def _with_units(headings: list[Heading], cells: list[Cell], number: int) -> list[Heading]:
    """The headings with the units of the row that has this number."""
    found = list(headings)
    for column, (own, cell) in enumerate(zip(headings, map(str, cells), strict=False)):
        unit = (
            (cell[1:-1] if _BRACKETED.fullmatch(cell) else cell).strip().translate(DASHES).removeprefix("-")
        )
        if not unit or UNIT_LABEL.fullmatch(unit):
            continue
        if own.unit and not same_unit(own.unit, unit):
            message = f"{quoted(cell)} is not the unit of {quoted(own.text)}. Give the unit once."
            raise InputError(message, f"row {number}")
        found[column] = own._replace(unit=unit)
    return found
