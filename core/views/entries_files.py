"""Moves, a spectrum or a curve from a file that the user hands over, or from pasted text."""

import logging
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath

from ballscrew.errors import InputError, naming
from ballscrew.inputs.tables import read_sheet
from ballscrew.job.log import Log
from ballscrew.job.move_table import read_moves
from ballscrew.job.spectrum import read_spectrum
from ballscrew.job.trace import Trace
from ballscrew.views.entries import Entries, as_text, entry_of
from ballscrew.views.entries_rows import column_names, header_of, rows_of, text_of
from ballscrew.views.forms import FormField

MOVES, PHASES, TRACE = "application.moves", "application.phases", "application.trace"
_MOST_POINTS = 1000


def table_entries(
    field: FormField, name: str, content: bytes, log: Log | None = None
) -> tuple[Entries, list[str]]:
    """The entries that the file replaces, and what reading it passed over. Its name is only shown."""
    name = PureWindowsPath(name).name
    with tempfile.TemporaryDirectory() as folder, _warnings() as warnings:
        path = Path(folder) / "table"
        path.write_bytes(content)
        try:
            entries = _read(field, path, name, log)
        except InputError as error:
            error.file = name
            raise
    return entries, [warning.replace(str(path), name) for warning in warnings]


def _read(field: FormField, path: Path, name: str, log: Log | None) -> Entries:
    if field.key == MOVES:
        return {MOVES: entry_of(field, [move.plain() for move in read_moves(path)])}
    if field.key != PHASES:
        return {field.key: _points(field, path)}
    spectrum = read_spectrum(path, log)
    if isinstance(spectrum, Trace):
        return {PHASES: "", TRACE: spectrum.plain() | {"file": name}}
    return {PHASES: entry_of(field, [phase.plain() for phase in spectrum]), TRACE: ""}


def _points(field: FormField, path: Path) -> str:
    names = column_names(field)
    sheet = read_sheet(path, lambda name: bool(header_of(field, [name])), " and ".join(names), _MOST_POINTS)
    found = {
        known[0][0]: column
        for column, heading in enumerate(sheet.headings)
        if (known := header_of(field, [heading.name]))
    }
    with naming(str(path)):
        if len(found) < len(names):
            raise InputError(f"needs the columns {' and '.join(names)}.")
        columns = [found[place] for place in sorted(found)]
        sheet.pass_over_others(columns)
        read = sheet.number_reader(columns)
        return text_of(rows_of(field, text_of(_cells(read, columns, *row) for row in sheet.rows)))


def _cells(
    read: Callable[..., object], columns: list[int], number: int, cells: Sequence[object]
) -> list[str]:
    try:
        return [as_text(read(column, cells[column])) for column in columns]
    except ValueError as error:
        raise InputError(str(error), f"row {number}") from None


@contextmanager
def _warnings() -> Iterator[list[str]]:
    found: list[str] = []

    class Keeper(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            found.append(record.getMessage())

    log, keeper = logging.getLogger("ballscrew"), Keeper(logging.WARNING)
    log.addHandler(keeper)
    try:
        yield found
    finally:
        log.removeHandler(keeper)
