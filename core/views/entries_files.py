"""Moves, a spectrum or a curve from a file that the user hands over, or from pasted text."""

import logging
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from ballscrew.errors import InputError, naming
from ballscrew.inputs.tables import Spreadsheet, read_spreadsheet
from ballscrew.job.log import Log
from ballscrew.job.move_table import read_moves
from ballscrew.job.spectrum import read_spectrum
from ballscrew.job.trace import Trace
from ballscrew.views.entries import Entries, as_text, entry_of
from ballscrew.views.entries_rows import column_names, header_of, rows_of, text_of
from ballscrew.views.forms import FormField

MOVES, PHASES, TRACE = "application.moves", "application.phases", "application.trace"
_MOST_POINTS = 1000


@contextmanager
def as_file(name: str, content: bytes) -> Iterator[tuple[Path, list[str]]]:
    """A path to read the content from, and the warnings that reading it gives. Both call the file by its `name`."""
    with tempfile.TemporaryDirectory() as folder, _warnings() as warnings:
        path = Path(folder) / "table"
        path.write_bytes(content)
        try:
            yield path, warnings
        except InputError as error:
            error.file = name
            raise
    warnings[:] = [warning.replace(str(path), name) for warning in warnings]


def read_entries(field: FormField, path: Path, name: str, log: Log | None) -> Entries:
    """The entries that the file replaces."""
    if field.key == MOVES:
        return {MOVES: entry_of(field, [move.plain() for move in read_moves(path)])}
    if field.key != PHASES:
        expected = " and ".join(column_names(field))
        table = read_spreadsheet(
            path, lambda heading: bool(header_of(field, [heading])), expected, _MOST_POINTS
        )
        return {field.key: points_entry(field, table)}
    spectrum = read_spectrum(path, log)
    if isinstance(spectrum, Trace):
        return {PHASES: "", TRACE: spectrum.plain() | {"file": name}}
    return {PHASES: entry_of(field, [phase.plain() for phase in spectrum]), TRACE: ""}


def points_entry(field: FormField, table: Spreadsheet) -> str:
    """The entry of a curve, from the columns that are named after its two quantities."""
    names = column_names(field)
    found = {
        known[0][0]: column
        for column, heading in enumerate(table.headings)
        if (known := header_of(field, [heading.name]))
    }
    with naming(str(table.path)):
        if len(found) < len(names):
            raise InputError(f"needs the columns {' and '.join(names)}.")
        columns = [found[place] for place in sorted(found)]
        table.pass_over_others(columns)
        read = table.number_reader(columns)
        return text_of(rows_of(field, text_of(_cells(read, columns, *row) for row in table.rows)))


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
