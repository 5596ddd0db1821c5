"""Excel workbooks, through openpyxl."""

import datetime
import html
import io
import re
import zipfile
from collections.abc import Callable, Iterator
from functools import cache
from itertools import repeat
from typing import Any

import openpyxl
from openpyxl.utils.cell import range_boundaries

from ballscrew.errors import InputError
from ballscrew.inputs.cells import RAISED, Cell, Grid, error_cell, formatted, hours_and_minutes, uncalculated

MAX_SHEET_ROWS = 1_048_576  # Excel's own

_HIDDEN = re.compile(rb"""\b(hidden=["'](1|true)|(ht|width)=["']0(\.0*)?)["']""")


_RAISED_RUN = re.compile(
    rb"""(vertAlign val=["']superscript["'](?:(?!rPr>).){0,500}rPr>\s*<(?:\w+:)?t\b[^>]*>)([^<]*)""",
    re.DOTALL,
)


def read(data: bytes) -> list[Grid]:
    data = _with_raised_digits(data)

    @cache
    def book(results: bool) -> Any:
        """openpyxl gives either a formula or its stored result, and we need to know of both."""
        return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=results)

    archive = zipfile.ZipFile(io.BytesIO(data))
    # Libraries that cannot calculate set this. openpyxl's own attribute is true also where it is not set.
    stale = any(
        re.search(rb"""fullCalcOnLoad=["'](1|true)""", archive.read(name))
        for name in archive.namelist()
        if re.search(r"workbook\d*\.xml$", name)
    )
    grids = []
    for worksheet in book(True).worksheets:
        xml = archive.read(worksheet._worksheet_path)
        grid = _layout(xml, Grid(iter(()), worksheet.title, hidden=worksheet.sheet_state != "visible"))
        grid.rows = _rows(grid, book, re.search(rb"[<:]f[ />]", xml) is not None, stale)
        grids.append(grid)
    return grids


def _with_raised_digits(data: bytes) -> bytes:
    """The workbook with superscripts as characters. openpyxl would give 106 for a 10 with a raised 6."""

    def raised(run: re.Match[bytes]) -> bytes:
        return run[1] + html.escape(html.unescape(run[2].decode()).translate(RAISED)).encode()

    source, copy = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    texts = [
        name for name in source.namelist() if re.search(r"(?i)(sharedStrings|worksheets/[^/]*)\.xml$", name)
    ]
    if not any(b"superscript" in source.read(name) for name in texts):
        return data
    with zipfile.ZipFile(copy, "w") as target:
        for name in dict.fromkeys(source.namelist()):
            content = source.read(name)
            target.writestr(name, _RAISED_RUN.sub(raised, content) if name in texts else content)
    return copy.getvalue()


def _layout(xml: bytes, grid: Grid) -> Grid:
    """Find merged cells and hidden rows and columns, which openpyxl leaves out in its read-only mode."""
    for area in re.findall(rb"""mergeCell\s[^>]*?ref=["']([A-Z]+\d+:[A-Z]+\d+)""", xml):
        left, top, right, bottom = (edge or 1 for edge in range_boundaries(area.decode()))
        grid.merged.append((range(top, bottom + 1), range(left - 1, right)))
    for tag in re.findall(rb"[<:]col\s[^>]*>", xml):
        if _HIDDEN.search(tag):
            grid.hidden_columns.update(range(_number(tag, b"min") - 1, min(_number(tag, b"max"), 2**14)))
    number = 0
    for row in re.finditer(rb"<(?:\w+:)?row[\s/>][^<]*", xml) if _HIDDEN.search(xml) else ():
        number = _number(row[0], b"r") or number + 1
        if _HIDDEN.search(row[0]):
            grid.hidden_rows.add(number)
    return grid


def _number(tag: bytes, attribute: bytes) -> int:
    found = re.search(rb"""\s%s=["'](\d+)""" % attribute, tag)
    return int(found[1]) if found else 0


def _rows(grid: Grid, book: Callable[[bool], Any], has_formulas: bool, stale: bool) -> Iterator[list[Cell]]:
    def cells(results: bool) -> Any:
        worksheet = book(results)[grid.name]
        worksheet.reset_dimensions()  # some programs state them wrongly
        return worksheet.iter_rows()

    sources = cells(False) if has_formulas else repeat(())
    for number, (results, written) in enumerate(zip(cells(True), sources, strict=False), 1):
        if number > MAX_SHEET_ROWS:
            raise InputError(f"has more than {MAX_SHEET_ROWS} rows.")
        row = [_cell(result) for result in results]
        for column, source in enumerate(written):
            if source.data_type != "f":
                continue
            result = results[column]
            if (stale and result.value in (None, 0, "0")) or (
                result.value is None and result.data_type != "str"
            ):
                row[column] = uncalculated(source.coordinate)
            elif stale and not grid.doubts:
                grid.doubts.append(
                    f"the workbook asks to be recalculated, so the stored result in {source.coordinate} "
                    "and others may be out of date. Open it and save it again."
                )
        yield row


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return error_cell(value)
    if isinstance(value, datetime.datetime):
        return value.date().isoformat()
    if isinstance(value, datetime.timedelta):
        return hours_and_minutes(value.total_seconds() / 86_400)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    return formatted(value, cell.number_format)
