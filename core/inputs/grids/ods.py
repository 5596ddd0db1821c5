"""OpenDocument spreadsheets. They store the text that each cell shows beside its value."""

import io
import math
import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse

from ballscrew.errors import InputError
from ballscrew.inputs.cells import (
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

MAX_ROWS, MAX_COLUMNS, MAX_CELLS = 1_048_576, 16_384, 20_000_000  # a few bytes can repeat a cell without end

_TABLE, _OFFICE, _STYLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "style", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_FIGURE = re.compile(r"(\D*?)([.,]?\d(?:[.,'’\s]?\d)*(?:[eE][+-]?\d+)?)(.*)", re.DOTALL)


def read(data: bytes) -> list[Grid]:
    grids: list[Grid] = []
    hidden_styles, raised_styles, sheet = set(), set(), _Sheet()
    with zipfile.ZipFile(io.BytesIO(data)).open("content.xml") as file:
        for _, element in iterparse(file):
            if element.tag == f"{_STYLE}style":
                if any(child.get(f"{_TABLE}display") == "false" for child in element):
                    hidden_styles.add(element.get(f"{_STYLE}name"))
                if any(re.match("super|[1-9]", child.get(f"{_STYLE}text-position", "")) for child in element):
                    raised_styles.add(element.get(f"{_STYLE}name"))
            elif element.tag == f"{_TEXT}span" and element.get(f"{_TEXT}style-name", "") in raised_styles:
                element.text = (element.text or "").translate(RAISED)
            elif element.tag == f"{_TABLE}table-column":
                sheet.add_column(element)
            elif element.tag == f"{_TABLE}table-row":
                sheet.add_row(element)
                element.clear()
            elif element.tag == f"{_TABLE}table":
                sheet.grid.name = element.get(f"{_TABLE}name", "")
                sheet.grid.hidden = element.get(f"{_TABLE}style-name", "") in hidden_styles
                grids.append(sheet.grid)
                sheet = _Sheet()
    return grids


class _Sheet:
    def __init__(self) -> None:
        self.grid = Grid(self._rows())
        self._filled: dict[int, list[Cell]] = {}
        self._row, self._column, self._cells = 1, 0, 0

    def _rows(self) -> Iterator[list[Cell]]:
        for number in range(1, max(self._filled, default=0) + 1):
            yield list(self._filled.pop(number, ()))

    def add_column(self, element: Element) -> None:
        start, self._column = self._column, self._column + _count(element, "columns-repeated")
        if _is_hidden(element):
            self.grid.hidden_columns.update(range(start, min(self._column, MAX_COLUMNS)))

    def add_row(self, element: Element) -> None:
        cells: list[Cell] = []
        column, numbers = 0, range(self._row, self._row + _count(element, "rows-repeated"))
        for child in element:
            covered = child.tag == f"{_TABLE}covered-table-cell"
            cell, times = (
                "" if covered else _cell(child, column, self._row),
                _count(child, "columns-repeated"),
            )
            down, across = _count(child, "rows-spanned"), _count(child, "columns-spanned")
            if cell != "":
                cells += [""] * (min(column, MAX_COLUMNS) - len(cells)) + [cell] * min(times, MAX_COLUMNS)
                if down * across > 1:
                    self.grid.merged += [
                        (range(n, n + down), range(column, column + across)) for n in numbers[:MAX_ROWS]
                    ]
            column += times
        self._row = numbers.stop
        if cells:
            self._cells += len(cells) * len(numbers)
            if numbers.stop > MAX_ROWS + 1 or self._cells > MAX_CELLS:
                raise InputError(f"has more than {MAX_ROWS} rows or {MAX_CELLS} cells. Split it.")
            self._filled |= dict.fromkeys(numbers, cells)
            self.grid.hidden_rows.update(numbers if _is_hidden(element) else ())


def _count(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}", 1)), 1)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _cell(element: Element, column: int, row: int) -> Cell:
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
        return _shown(float(value), text or ("%" if kind == "percentage" else ""), kind == "percentage")
    return text


def _text(element: Element) -> str:
    inner = (" " if child.tag in (f"{_TEXT}s", f"{_TEXT}tab") else _text(child) for child in element)
    return (element.text or "") + "".join(
        text + (child.tail or "") for text, child in zip(inner, element, strict=True)
    )


def _shown(number: float, text: str, percent: bool) -> Cell:
    if percent:
        number = plain_number(float(f"{number * 100:.15g}"))
        return Shown(number, "", "%", f"{number}%")
    found = _FIGURE.fullmatch(text)
    if not found:
        return text if number and text else plain_number(number)
    before, figure, after = re.sub(r"[()]|[-−+]\s*$", "", found[1]), found[2], re.sub("[()]", "", found[3])
    if re.match(r"[-/]\d", after):  # a fraction, or a part number in groups
        return Shown(plain_number(number), before.strip(), after.lstrip("-/0123456789 "), text)
    for scale in (1, 1e3, 1e6):  # a format may show thousands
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
    """As revision 1.10 does."""
    return re.fullmatch(r"\d+\.\d*0", figure) is not None and float(figure) == number
