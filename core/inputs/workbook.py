"""The cells of an XLSX workbook, as its user sees them."""

import datetime
import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import openpyxl

from ballscrew.errors import InputError

Cell = str | float  # "" where it is empty

MAX_UNPACKED_BYTES = 200 * 2**20
MAX_SHEET_ROWS = 1_048_576  # Excel's own


def worksheets(data: bytes) -> Iterator[Iterator[list[Cell]]]:
    with _readable():
        if sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(f"unpacks to more than {MAX_UNPACKED_BYTES // 2**20} MB. Save the table as CSV.")
        # openpyxl gives either a formula or its stored result, and we need to know of both.
        results, formulas = (
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=stored)
            for stored in (True, False)
        )
    for sheet, source in zip(results.worksheets, formulas.worksheets, strict=True):
        if sheet.sheet_state == "visible":
            yield _rows(sheet, source)


@contextmanager
def _readable() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions that we do not read
            yield
    except InputError:
        raise
    except Exception as error:  # a damaged file fails in zipfile, the XML parser or anywhere in openpyxl
        raise InputError(f"cannot be read as a workbook ({error}). Save it as XLSX or CSV.") from None


def _rows(sheet: Any, source: Any) -> Iterator[list[Cell]]:
    for each in (sheet, source):
        each.reset_dimensions()  # some programs state them wrongly
    pairs = zip(sheet.iter_rows(), source.iter_rows(), strict=True)
    for _ in range(MAX_SHEET_ROWS):
        with _readable():
            pair = next(pairs, None)
            if pair is None:
                return
            cells = [_cell(result, written) for result, written in zip(*pair, strict=True)]
        yield cells
    raise InputError(f"has more than {MAX_SHEET_ROWS} rows.")


def _cell(result: Any, written: Any) -> Cell:
    value = result.value
    if value is None and written.data_type == "f" and result.data_type != "str":
        raise InputError(
            "is a formula without a result. Open the workbook and save it again.", written.coordinate
        )
    if value is None:
        return ""
    if isinstance(value, datetime.datetime):
        return value.date().isoformat()
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    return f"{value * 100:.11e} %" if "%" in result.number_format else value
