"""An axis list: a table with the job's keys as columns."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ballscrew.errors import InputError, naming, quoted
from ballscrew.host import host
from ballscrew.inputs.cells import Cell, Unreadable, readable
from ballscrew.inputs.numbers import has_one_group
from ballscrew.inputs.quantities import is_unit, with_unit
from ballscrew.inputs.synonyms import hint_for_key
from ballscrew.inputs.tables import Heading, Spreadsheet, is_remark, read_spreadsheet
from ballscrew.inputs.text import fold, key_name
from ballscrew.job.application import Application
from ballscrew.job.job import Job, Plm
from ballscrew.job.jobfile import ReadFiles, parse_job
from ballscrew.views.forms import table_fields

MAX_ROWS = 100_000

_ALIASES = {
    "axis": "name",
    "order_code": "unit.code",
    "ordering_code": "unit.code",
    "part_no": "plm.part_number",
}
# The cell of these lists names a table, or has a form of its own, so it is not split at commas.
_WHOLE = re.compile(r"\.(phases|moves|\w+_curve)$")
_ATTRIBUTE = re.compile(r"(?:plm\s*\.\s*)?attributes\s*\.\s*(.+)", re.IGNORECASE)


@dataclass(frozen=True)
class AxisRow:
    number: int  # in the file
    name: str
    job: Job | InputError


class _Keys:
    """Every dotted key of a job, and the shorter names that a column may use for it."""

    def __init__(self) -> None:
        tables = [("application.", Application)]
        tables += [("unit.", product.options) for product in host().products.values()]
        fields = [(prefix + field.key, field) for prefix, table in tables for field in table_fields(table)]
        self.quantities = {key for key, field in fields if field.type == "quantity"}
        self.lists = {key for key, field in fields if field.type == "list" and not _WHOLE.search(key)}
        keys = ["name", "units", "datasheets", *(key for key, _ in fields), "unit.product", "unit.code"]
        keys += [f"plm.{key}" for key in Plm.model_fields if key != "attributes"]
        keys += ["drawing.sheet", "drawing.projection", "drawing.frame"]
        self.names = {key: key for key in keys} | _ALIASES
        for key in keys:
            self.names.setdefault(key.partition(".")[2] or key, key)
        self.shortest = {key: name for name, key in self.names.items() if name not in _ALIASES}

    def path(self, name: str) -> tuple[str, ...] | None:
        if attribute := _ATTRIBUTE.fullmatch(name):
            return "plm", "attributes", attribute[1]
        key = self.names.get(".".join(map(key_name, name.rstrip(".:").split("."))))
        return tuple(key.split(".")) if key else None


def read_axes(path: Path) -> Iterator[AxisRow]:
    """The rows of an axis list. An error in the header is raised at once. An error in a row stays with that row."""
    host().work_on(str(path))
    keys = _Keys()
    spreadsheet = read_spreadsheet(
        path, lambda name: keys.path(name) is not None, "name, stroke or code", MAX_ROWS, whole=False
    )
    with naming(str(path)):
        columns = _columns(spreadsheet, keys)
    numeric = {column for column, key in columns.items() if ".".join(key) in keys.quantities}
    curves = {column for column, key in columns.items() if key[-1].endswith("_curve")}
    read_number = spreadsheet.number_reader(numeric, curves)
    # Here `20.000 h` reads two ways. It stays as it is typed, so that its job is provisional and says so.
    has_commas = spreadsheet.semicolons or any("," in spreadsheet.marks(column) for column in numeric)
    unsettled = {column for column in numeric if not has_commas and not spreadsheet.marks(column)}
    # A figure under no heading costs only its own row.
    spreadsheet.pass_over_others(
        {*columns, *(column for column, each in enumerate(spreadsheet.headings) if not each.text)}
    )

    def read(column: int, cell: Cell) -> object:
        if ".".join(columns[column]) in keys.lists:
            return re.split(r"\s*[,;+]\s*", str(readable(cell)))
        if columns[column] == ("unit", "screw") and re.fullmatch(r"[0-9.,/]+x[0-9.,/]+", fold(cell)):
            unit = spreadsheet.headings[column].unit
            return f"{cell} {unit}" if is_unit(unit) else readable(cell)
        if column in unsettled and isinstance(cell, str) and has_one_group(cell) and "," not in cell:
            return with_unit(cell, spreadsheet.headings[column].unit)
        return read_number(column, cell) if column in numeric or column in curves else readable(cell)

    files: ReadFiles = {}
    return (
        _axis(path, spreadsheet, columns, read, files, number, cells) for number, cells in spreadsheet.rows
    )


def _columns(spreadsheet: Spreadsheet, keys: _Keys) -> dict[int, tuple[str, ...]]:
    columns: dict[int, tuple[str, ...]] = {}
    for column, heading in enumerate(spreadsheet.headings):
        if not heading.text or is_remark(heading.text):
            continue
        key = keys.path(heading.text) or keys.path(heading.name)
        if key is None:
            raise InputError(_unknown(heading, keys), f"column {quoted(heading.text)}")
        if key in columns.values():
            raise InputError(
                f"is a second column for {'.'.join(key)}. Remove one.", f"column {quoted(heading.text)}"
            )
        columns[column] = key
    return columns


def _unknown(heading: Heading, keys: _Keys) -> str:
    typed = ".".join(map(key_name, heading.name.split(".")))
    hint = hint_for_key(typed, keys.shortest) or "`ballscrew schema job` lists the keys."
    return f"is not a key of a job. {hint} Start the heading with # to have the column passed over."


def _axis(
    path: Path,
    spreadsheet: Spreadsheet,
    columns: dict[int, tuple[str, ...]],
    read: Callable[[int, Cell], object],
    files: ReadFiles,
    number: int,
    cells: list[Cell],
) -> AxisRow:
    cells = _with_whole_code(cells, columns)
    given = {
        key: cells[column]
        for column, key in columns.items()
        if column < len(cells) and not isinstance(cells[column], Unreadable)
    }
    name = str(given.get(("name",)) or given.get(("plm", "part_number")) or f"row-{number}")
    place = f"{path}, row {number}"
    try:
        with naming(place):
            data: dict[str, Any] = {"name": name}
            for column, cell in enumerate(cells):
                if cell != "" and column in columns:
                    _put(data, columns[column], read, column, cell)
                elif cell != "" and not (
                    column < len(spreadsheet.headings) and spreadsheet.headings[column].text
                ):
                    raise InputError(
                        f"{quoted(cell)} stands under no heading. Put a cell with a comma in quotes."
                    )
            return AxisRow(number, name, parse_job(data, path.parent, files).from_file(place))
    except InputError as error:
        return AxisRow(number, name, error)


def _with_whole_code(cells: list[Cell], columns: dict[int, tuple[str, ...]]) -> list[Cell]:
    """Join an order code again that a CSV file without quotes has split at the comma before its length."""
    for column, key in columns.items():
        if key == ("unit", "code") and re.match(
            r"[0-9. ]+mm\s*/", str([*cells, "", ""][min(column + 1, len(cells))])
        ):
            return [*cells[:column], f"{cells[column]}, {cells[column + 1]}", *cells[column + 2 :]]
    return cells


def _put(
    data: dict[str, Any], key: tuple[str, ...], read: Callable[[int, Cell], object], column: int, cell: Cell
) -> None:
    for step in key[:-1]:
        data = data.setdefault(step, {})
        if not isinstance(data, dict):
            break
    if not isinstance(data, dict) or isinstance(data.get(key[-1]), dict):
        raise InputError("is given both by name and by its figures. Leave one empty.", ".".join(key[:2]))
    try:
        data[key[-1]] = read(column, cell)
    except ValueError as error:
        raise InputError(str(error), ".".join(key)) from None
