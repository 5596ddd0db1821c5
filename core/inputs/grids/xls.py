"""Workbooks of Excel 97 to 2003, through xlrd."""

import io
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import xlrd

from ballscrew.inputs.cells import (
    RAISED,
    Cell,
    Grid,
    column_letters,
    error_cell,
    formatted,
    hours_and_minutes,
    uncalculated,
)

# xlwt cannot calculate. It gives each formula an empty text as its result, and leaves this author's record.
_BY_XLWT = b"\x5c\x00\x70\x00None"


def read(data: bytes) -> list[Grid]:
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    return [
        Grid(
            _rows(book, worksheet, _BY_XLWT in data),
            worksheet.name,
            hidden=worksheet.visibility != 0,
            hidden_rows={row + 1 for row, info in worksheet.rowinfo_map.items() if info.hidden},
            hidden_columns={column for column, info in worksheet.colinfo_map.items() if info.hidden},
            merged=[
                (range(top + 1, bottom + 1), range(left, right))
                for top, bottom, left, right in worksheet.merged_cells
            ],
        )
        for worksheet in book.sheets()
    ]


def _rows(book: Any, worksheet: Any, by_script: bool) -> Iterator[list[Cell]]:
    for row in range(worksheet.nrows):
        yield [
            uncalculated(f"{column_letters(column)}{row + 1}")
            if by_script and cell.ctype == xlrd.XL_CELL_TEXT and not cell.value
            else _with_raised_digits(book, cell.value, runs)
            if (runs := worksheet.rich_text_runlist_map.get((row, column)))
            else _cell(book, cell)
            for column, cell in enumerate(worksheet.row(row))
        ]


def _with_raised_digits(book: Any, text: str, runs: list[tuple[int, int]]) -> str:
    """The text with its superscripts as such. Each run gives the place at which a font begins."""
    for (start, font), (end, _) in pairwise([*runs, (len(text), 0)]):
        if book.font_list[font].escapement == 1:
            text = text[:start] + text[start:end].translate(RAISED) + text[end:]
    return text


def _cell(book: Any, cell: Any) -> Cell:
    number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    code = (number_format and number_format.format_str) or ""
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        return formatted(cell.value, code)
    if cell.ctype == xlrd.XL_CELL_DATE and "[h" in code.lower():
        return hours_and_minutes(cell.value)
    if cell.ctype == xlrd.XL_CELL_DATE:
        moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
        return str(moment.date() if cell.value >= 1 else moment.time())
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return error_cell(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    return str(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)
