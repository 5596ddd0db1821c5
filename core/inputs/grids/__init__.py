"""A file as rows of cells. The kind of file is told from its content, and not from its name."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from ballscrew.errors import InputError
from ballscrew.inputs.cells import Cell, Grid

MAX_UNPACKED_BYTES = 200 * 2**20


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def worksheets(data: bytes) -> list[Grid]:
    with _readable():
        if data.startswith(b"PK"):
            archive = zipfile.ZipFile(io.BytesIO(data))
            if sum(item.file_size for item in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise InputError(
                    f"unpacks to more than {MAX_UNPACKED_BYTES // 2**20} MB. Save the table as CSV."
                )
            if "content.xml" in archive.namelist():
                from ballscrew.inputs.grids.ods import read
            else:
                from ballscrew.inputs.grids.xlsx import read
        else:
            from ballscrew.inputs.grids.xls import read
        grids = read(data)
    for grid in grids:
        grid.rows = _guarded(grid.rows)
    return grids


@contextmanager
def _readable() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions that we do not read
            yield
    except InputError:
        raise
    except Exception as error:  # a damaged file fails in zipfile, the XML parser or anywhere in a library
        raise InputError(
            f"cannot be read as a workbook ({error}). Save it as XLSX or CSV, without a password."
        ) from None


def _guarded(rows: Iterator[list[Cell]]) -> Iterator[list[Cell]]:
    while True:
        with _readable():
            row = next(rows, None)
        if row is None:
            return
        yield row
