"""A load spectrum from a table, such as a drive's trace."""

from itertools import pairwise
from pathlib import Path
from typing import Any

from ballscrew.errors import InputError, naming
from ballscrew.inputs.quantities import TIME, parse_quantity
from ballscrew.inputs.tables import Sheet, read_sheet
from ballscrew.inputs.text import key_name
from ballscrew.job.application import MAX_PHASES, Phase

_COLUMNS = {"force": "force", "axial_force": "force", "load": "force", "speed": "speed", "velocity": "speed"}
_COLUMNS |= {
    "share": "share",
    "time": "time",
    "duration": "duration",
    "timestamp": "timestamp",
    "t": "timestamp",
}
_EXPECTED = "force, speed, and one of share, duration or timestamp"


def read_spectrum(path: Path) -> list[Phase]:
    """Other columns, such as a trace's position or current, are passed over."""
    sheet = read_sheet(path, lambda name: key_name(name) in _COLUMNS, _EXPECTED, MAX_PHASES)
    with naming(str(path)):
        columns = _columns(sheet)
        read = sheet.number_reader(columns.values())
        rows = []
        for number, cells in sheet.rows:
            row: dict[str, Any] = {}
            if len(cells) > len(sheet.headings):
                raise InputError("has more cells than the header. Check its decimal commas.", f"row {number}")
            for key, column in columns.items():
                try:
                    row[key] = read(column, cells[column])
                    row[key] = (
                        row[key] if key in ("force", "speed", "share") else parse_quantity(row[key], TIME)
                    )
                except ValueError as error:
                    raise InputError(str(error), f"row {number}.{key}") from None
            rows.append(row)
        (timing,) = columns.keys() - {"force", "speed"}
        if timing != "share":
            times = _durations([row.pop(timing) for row in rows], timing, sheet)
            rows = [row | {"time": time} for row, time in zip(rows, times, strict=True)]
        return [Phase.read(row, f"row {number}") for row, (number, _) in zip(rows, sheet.rows, strict=True)]


def _columns(sheet: Sheet) -> dict[str, int]:
    columns: dict[str, int] = {}
    for column, heading in enumerate(sheet.headings):
        key = _COLUMNS.get(key_name(heading.name))
        if key and columns.setdefault(key, column) != column:
            raise InputError(f"is a second column for {key}. Rename or remove one.", heading.text)
    if len(columns) != 3 or not {"force", "speed"} <= columns.keys():
        raise InputError(f"has the columns {', '.join(columns)}. It needs {_EXPECTED}.")
    return columns


def _durations(times: list[float], column: str, sheet: Sheet) -> list[float]:
    """A `time` column holds durations, as in a job, unless it runs like a clock."""
    steps = [later - earlier for earlier, later in pairwise(times)]
    rising = bool(steps) and min(steps) > 0
    if column == "timestamp" and not rising:
        number = next(
            (row[0] for row, step in zip(sheet.rows[1:], steps, strict=True) if step <= 0), sheet.rows[0][0]
        )
        raise InputError("must be later than in the row before.", f"row {number}.timestamp")
    if column == "duration" or not rising:
        return times
    if column == "time" and times[0] > 0 and len(times) < 20:
        raise InputError(
            "rises from row to row, so it could be either. Name it duration or timestamp.", "time"
        )
    return [*steps, steps[-1]]
