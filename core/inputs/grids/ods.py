"""OpenDocument spreadsheets. They store the text that each cell shows beside its value."""

import io
import math
import re
import zipfile
from collections import Counter
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse

from ballscrew.errors import InputError
from ballscrew.inputs.cells import (
    MAX_TABLE_COLUMNS,
    RAISED,
    Cell,
    Grid,
    Shown,
    Unreadable,
    column_letters,
    error_cell,
    plain_number,
    uncalculated,
)

# A few bytes can repeat a row or a cell without end, so these hold for all worksheets together.
MAX_ROWS, MAX_COLUMNS = 1_048_576, 16_384
_LIMITS = {"rows": MAX_ROWS + 50_000, "cells": 20_000_000, "merged cells": 100_000, "worksheets": 256}

_TABLE, _OFFICE, _STYLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "style", "text")
)
_NUMBER = "{urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0}"
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_FIGURE = re.compile(r"(\D*?)([.,]?\d(?:[.,'’\s]?\d)*(?:[eE][+-]?\d+)?)(.*)", re.DOTALL)


def read(data: bytes) -> list[Grid]:
    archive, styles, used = zipfile.ZipFile(io.BytesIO(data)), _Styles(), Counter[str]()
    if "styles.xml" in archive.namelist():
        with archive.open("styles.xml") as file:
            for _, element in iterparse(file):
                styles.add(element)
    grids: list[Grid] = []
    worksheet = _Worksheet(styles, used)
    with archive.open("content.xml") as file:
        for _, element in iterparse(file):
            if element.tag == f"{_TEXT}span" and element.get(f"{_TEXT}style-name", "") in styles.raised:
                element.text = (element.text or "").translate(RAISED)
            elif element.tag == f"{_TABLE}table-column":
                worksheet.add_column(element)
            elif element.tag == f"{_TABLE}table-row":
                worksheet.add_row(element)
                element.clear()
            elif element.tag == f"{_TABLE}table":
                grids.append(worksheet.finished(element))
                worksheet = _Worksheet(styles, used)
            elif element.tag.endswith("style"):
                styles.add(element)
    return grids


class _Styles:
    """The names of the styles that change what a worksheet or a cell means."""

    def __init__(self) -> None:
        self.hidden: set[str] = set()
        self.raised: set[str] = set()
        self.in_thousands: set[str] = set()  # number formats that divide, and the cell styles that use them

    def add(self, element: Element) -> None:
        name = element.get(f"{_STYLE}name")
        if not name:
            return
        if any(child.get(f"{_TABLE}display") == "false" for child in element):
            self.hidden.add(name)
        if any(re.match("super|[1-9]", child.get(f"{_STYLE}text-position", "")) for child in element):
            self.raised.add(name)
        based_on = {child.get(f"{_STYLE}apply-style-name") for child in element}
        based_on.add(element.get(f"{_STYLE}data-style-name") or element.get(f"{_STYLE}parent-style-name"))
        if based_on & self.in_thousands or any(
            float(child.get(f"{_NUMBER}display-factor", 1)) > 1 for child in element
        ):
            self.in_thousands.add(name)


class _Worksheet:
    def __init__(self, styles: _Styles, used: Counter[str]) -> None:
        self.grid = Grid(self._rows())
        self._styles, self._used = styles, used
        self._filled: list[tuple[range, list[Cell]]] = []
        self._columns_in_thousands: set[int] = set()
        self._row, self._column = 1, 0

    def _count_against_limit(self, what: str, count: int) -> None:
        self._used[what] += count
        if self._used[what] > _LIMITS[what]:
            raise InputError(f"has more than {_LIMITS[what]} {what} in all. Save the table alone, or as CSV.")

    def _rows(self) -> Iterator[list[Cell]]:
        following = 1
        for numbers, cells in self._filled:
            yield from ([] for _ in range(following, numbers.start))
            yield from (list(cells) for _ in numbers)
            following = numbers.stop

    def finished(self, table: Element) -> Grid:
        self._count_against_limit("worksheets", 1)
        self.grid.name = table.get(f"{_TABLE}name", "")
        self.grid.hidden = table.get(f"{_TABLE}style-name", "") in self._styles.hidden
        return self.grid

    def add_column(self, element: Element) -> None:
        start, self._column = self._column, self._column + _count(element, "columns-repeated")
        columns = range(start, min(self._column, MAX_TABLE_COLUMNS))
        if _is_hidden(element):
            self.grid.hidden_columns.update(columns)
        if element.get(f"{_TABLE}default-cell-style-name") in self._styles.in_thousands:
            self._columns_in_thousands.update(columns)

    def add_row(self, element: Element) -> None:
        numbers = range(self._row, self._row + _count(element, "rows-repeated"))
        cells, spans = self._cells(element)
        self._row = numbers.stop
        if not cells:
            return
        repeats = numbers.stop - numbers.start
        self._count_against_limit("rows", numbers.stop - (self._filled[-1][0].stop if self._filled else 1))
        self._count_against_limit("cells", len(cells) * repeats)
        self._count_against_limit("merged cells", len(spans) * repeats)
        self._filled.append((numbers, cells))
        self.grid.merged += [(range(row, row + down), columns) for down, columns in spans for row in numbers]
        self.grid.hidden_rows.update(numbers if _is_hidden(element) else ())

    def _cells(self, row: Element) -> tuple[list[Cell], list[tuple[int, range]]]:
        """The cells up to the last filled one, and the height and the columns of each merged one."""
        cells: list[Cell] = []
        spans, column = [], 0
        for child in row:
            style, times = child.get(f"{_TABLE}style-name"), _count(child, "columns-repeated")
            divides = style in self._styles.in_thousands if style else column in self._columns_in_thousands
            cell = (
                "" if child.tag == f"{_TABLE}covered-table-cell" else _cell(child, column, self._row, divides)
            )
            if cell != "":
                down, across = _count(child, "rows-spanned"), _count(child, "columns-spanned")
                if column + max(times, across) > MAX_COLUMNS or down > MAX_ROWS:
                    raise InputError(
                        f"has a cell beyond {MAX_COLUMNS} columns or {MAX_ROWS} rows. Save it as CSV."
                    )
                cells += [""] * (column - len(cells)) + [cell] * times
                if down * across > 1:
                    spans.append((down, range(column, column + across)))
            column += times
        return cells, spans


def _count(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}", 1)), 1)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _cell(element: Element, column: int, row: int, divides: bool) -> Cell:
    text = "\n".join(_text(child) for child in element if child.tag == f"{_TEXT}p")
    kind, value = element.get(f"{_OFFICE}value-type"), element.get(f"{_OFFICE}value")
    if element.get(_CALC_TYPE) == "error":
        return error_cell(text)
    # A spreadsheet stores a paragraph for every result, also for an empty one.
    if element.get(f"{_TABLE}formula") and element.find(f"{_TEXT}p") is None and not float(value or 0):
        return uncalculated(f"{column_letters(column)}{row}")
    if kind == "date":
        return element.get(f"{_OFFICE}date-value", "")[:10]
    if kind == "boolean":
        return element.get(f"{_OFFICE}boolean-value", "").title()
    if kind in ("float", "percentage", "currency") and value:
        return _percentage(float(value)) if kind == "percentage" else _shown(float(value), text, divides)
    return text


def _text(element: Element) -> str:
    inner = (" " if child.tag in (f"{_TEXT}s", f"{_TEXT}tab") else _text(child) for child in element)
    return (element.text or "") + "".join(
        text + (child.tail or "") for text, child in zip(inner, element, strict=True)
    )


def _percentage(share: float) -> Shown:
    number = plain_number(float(f"{share * 100:.15g}"))
    return Shown(number, "", "%", f"{number}%")


def _shown(number: float, text: str, divides: bool) -> Cell:
    """A number as its cell shows it. `1.270` may be 1270 with a separator, or in thousands if the format `divides`."""
    found = _FIGURE.fullmatch(text)
    if not found:
        return text if number and text else plain_number(number)
    before, figure, after = re.sub(r"[()]|[-−+]\s*$", "", found[1]), found[2], re.sub("[()]", "", found[3])
    if re.match(r"[-/]\d", after):  # a fraction, or a part number in groups
        return Shown(plain_number(number), before.strip(), after.lstrip("-/0123456789 "), text)
    for scale in (1e3, 1e6, 1) if divides else (1, 1e3, 1e6):
        if _could_show(abs(number) / scale, figure):
            number, held = plain_number(number / scale), plain_number(number) if scale > 1 else None
            if re.fullmatch(r"0\d+", figure) or before.strip() or after.strip() or held:
                return Shown(number, before.strip(), after.strip(), text, held)
            return Shown(number, "", "", figure) if _pads(number, figure) else number
    return Unreadable(f"shows {text!r} but holds {number:g}. Give the cell a plain number format.")


def _could_show(number: float, figure: str) -> bool:
    """Whether the number rounds to this figure, whichever of its marks is the decimal one."""
    digits, _, exponent = re.sub(r"['’\s]", "", figure).lower().partition("e")
    whole, *groups = re.split("[.,]", digits)
    steps = (10.0 ** (int(exponent or 0) - places) for places in {0, len(groups[-1]) if groups else 0})
    units = int("".join((whole, *groups)))
    return any(math.isclose(number, units * step, rel_tol=1e-12, abs_tol=0.51 * step) for step in steps)


def _pads(number: float, figure: str) -> bool:
    """Whether the figure ends in a zero that the number lacks, as revision 1.10 does."""
    return re.fullmatch(r"\d+\.\d*0", figure) is not None and float(figure) == number
