"""Reading a table with unknown headings, after the user has said what each column holds."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ballscrew.errors import InputError
from ballscrew.inputs import headers
from ballscrew.inputs.cells import Cell
from ballscrew.inputs.headers import Heading, OpenTable
from ballscrew.inputs.quantities import is_unit
from ballscrew.inputs.tables import MAX_TITLE_ROWS, Spreadsheet, holds_figures, is_remark
from ballscrew.inputs.text import key_name
from ballscrew.inputs.visible import View, grids_of
from ballscrew.job.keyed_rows import keyed_rows
from ballscrew.job.log import Log
from ballscrew.job.log_columns import open_table
from ballscrew.job.log_preview import preview_log
from ballscrew.job.move_table import MOVE_COLUMNS
from ballscrew.job.moves import Move
from ballscrew.job.phases import Phase
from ballscrew.views.display import convert, label
from ballscrew.views.entries import Entries, entry_of
from ballscrew.views.entries_files import MOVES, PHASES, TRACE, points_entry, read_entries
from ballscrew.views.entries_rows import column_names, header_of, is_figure
from ballscrew.views.forms import FormField

UNDECIDED, SKIPPED = "", "skipped"
PREVIEW_ROWS = 5

_MOST_ROWS = 20_000  # of a table that is read row by row, unlike a recording
_UNITS = {
    "mm": ("mm", "m", "in"),
    "m/s": ("m/s", "mm/s", "m/min", "mm/min", "in/s", "in/min"),
    "m/s^2": ("m/s²", "mm/s²", "in/s²"),
    "m/s^3": ("m/s³", "mm/s³", "in/s³"),
    "N": ("N", "kN", "kgf", "lbf"),
    "kg": ("kg", "t", "lb"),
    "s": ("s", "ms", "min"),
    "rpm": ("rpm", "rev/s", "rad/s"),
    "N*m": ("N·m", "N·cm", "kgf·cm", "oz·in", "lbf·in"),
}
_SPECTRUM_ROLES = {
    "time": ("Time of the sample", _UNITS["s"]),
    "duration": ("Duration of the step", _UNITS["s"]),
    "share": ("Share of the time", ("%",)),
    "speed": ("Speed", (*_UNITS["m/s"], "rpm")),
    "position": ("Position", (*_UNITS["mm"], "rev", "deg")),
    "force": ("Force on the nut", _UNITS["N"]),
    "torque": ("Motor torque", (*_UNITS["N*m"], "%", "0.1 %")),
}
_TIMES, _MOTIONS, _LOADS = ("time", "duration", "share"), ("speed", "position"), ("force", "torque")
# A table needs one role of each group.
_NEEDED: dict[str, list[tuple[str, ...]]] = {PHASES: [_MOTIONS], MOVES: [("distance",)]}


class Meaning(NamedTuple):
    """The role and the unit in which a column is read."""

    role: str
    unit: str = ""


@dataclass(frozen=True)
class FoundColumn:
    heading: str
    stated_unit: str  # in the heading
    cells: list[str]  # of the first rows
    guess: Meaning


def roles_of(field: FormField) -> dict[str, tuple[str, tuple[str, ...]]]:
    """The roles that a column can have, each with its title and the units on offer."""
    if field.key == PHASES:
        return _SPECTRUM_ROLES
    pairs = zip(column_names(field), field.cell_units, strict=True)
    return {name: (label(name), _UNITS.get(unit or "", ())) for name, unit in pairs}


def found_columns(field: FormField, path: Path) -> list[FoundColumn]:
    """The table's columns. One with figures under an unknown heading is left undecided, since it may matter."""
    table = _opened(field, path)
    rows = [cells for _, cells in islice(table.rows, 200)]
    columns = [[cells[at] for cells in rows] for at in range(len(table.headings))]
    guesses = (
        _log_guesses(path, columns)
        if field.key == PHASES
        else [_guess(field, *each) for each in zip(table.headings, columns, strict=True)]
    )
    return [
        FoundColumn(
            heading.text or f"Column {number}",
            heading.unit if is_unit(heading.unit) else "",
            [str(cell) for cell in cells[:PREVIEW_ROWS]],
            guess,
        )
        for number, (heading, cells, guess) in enumerate(
            zip(table.headings, columns, guesses, strict=True), 1
        )
    ]


def what_is_missing(field: FormField, columns: Sequence[FoundColumn], meanings: Sequence[Meaning]) -> str:
    """The next thing that the user has to say, or nothing."""
    roles, chosen = roles_of(field), [each.role for each in meanings]
    for column, (role, unit) in zip(columns, meanings, strict=True):
        if role == UNDECIDED:
            return f"Say what the column “{column.heading}” holds."
        if role in roles and roles[role][1] and not unit:
            return f"Choose the unit of the column “{column.heading}”."
        if role not in (SKIPPED, "name") and chosen.count(role) > 1:
            return f"Two columns are marked as “{roles[role][0]}”. Keep one of them."
    for group in _NEEDED.get(field.key) or [(role,) for role in roles]:
        if not set(group) & set(chosen):
            return f"Say which column holds the {' or the '.join(group)}."
    return ""


def mapped_entries(
    field: FormField, path: Path, name: str, columns: Sequence[FoundColumn], meanings: Sequence[Meaning]
) -> Entries:
    if field.key == PHASES:
        return _spectrum_entries(field, path, name, columns, meanings)
    table = _with_headings(_opened(field, path), path, meanings)
    if field.key != MOVES:
        return {field.key: points_entry(field, table)}
    rows = keyed_rows(table, MOVE_COLUMNS, ("name",), "a move")
    return {MOVES: entry_of(field, [Move.read(row, place).plain() for place, row in rows])}


def _opened(field: FormField, path: Path) -> OpenTable:
    """The table of a file. Its header is the row with the most words and no figures."""

    def words(cells: list[Cell]) -> int:
        texts = [str(cell) for cell in cells if cell != ""]
        return 0 if any(map(is_figure, texts)) else len(texts)

    views = [] if field.key == PHASES else [View(grid, MAX_TITLE_ROWS) for grid in grids_of(path)]
    count, view, index = headers.best_header(views, words)
    if views and not any(each.top for each in views):
        raise InputError("is empty. Choose a file that holds a table.")
    if view is None or count < 2:
        return open_table(path, Log()).table
    headers.refuse_second_table(views, view, words)
    return headers.table_under(view, index, views, lambda name: bool(_role(field, name)), _MOST_ROWS)


def _role(field: FormField, name: str) -> str:
    if field.key == MOVES:
        return MOVE_COLUMNS.get(key_name(name), UNDECIDED)
    known = header_of(field, [name])
    return column_names(field)[known[0][0]] if known else UNDECIDED


def _guess(field: FormField, heading: Heading, cells: list[Cell]) -> Meaning:
    if role := _role(field, heading.name):
        own = field.cell_units[column_names(field).index(role)]
        return Meaning(role, heading.unit or convert(1, own or "")[1])
    texts = [str(cell) for cell in cells if cell != ""]
    if is_remark(heading.text) or not texts:
        return Meaning(SKIPPED)
    return Meaning("name" if field.key == MOVES and not any(map(is_figure, texts)) else UNDECIDED)


def _log_guesses(path: Path, columns: list[list[Cell]]) -> list[Meaning]:
    found = preview_log(path).columns
    read = {each.read_as for each in found}
    is_complete = bool(read & set(_MOTIONS) and read & {"timestamp", *_TIMES})
    guesses = []
    for column, cells in zip(found, columns, strict=True):
        if column.read_as:
            role = "time" if column.read_as == "timestamp" else column.read_as
            guesses.append(Meaning(role, column.unit or ""))
        else:
            may_be_needed = column.use == "unknown" and not is_complete and holds_figures(cells)
            guesses.append(Meaning(UNDECIDED if may_be_needed or column.use == "possible load" else SKIPPED))
    return guesses


def _with_headings(table: OpenTable, path: Path, meanings: Sequence[Meaning]) -> Spreadsheet:
    headings = [
        Heading(f"# {own.text}", "", "") if role == SKIPPED else Heading(own.text or role, role, unit)
        for own, (role, unit) in zip(table.headings, meanings, strict=True)
    ]
    return Spreadsheet(path, headings, list(table.rows), table.semicolons)


def _spectrum_entries(
    field: FormField, path: Path, name: str, columns: Sequence[FoundColumn], meanings: Sequence[Meaning]
) -> Entries:
    """The entries of a spectrum. Steps with a duration or a share become phases, and a recording becomes a trace."""
    roles = {each.role for each in meanings} - {SKIPPED}
    changed = {own.role for own, column in zip(meanings, columns, strict=True) if own != column.guess} & roles
    if changed and roles in ({"force", "speed", "duration"}, {"force", "speed", "share"}):
        table = _with_headings(_opened(field, path), path, meanings)
        keys = {"force": "force", "speed": "speed", "share": "share", "duration": "time"}
        rows = keyed_rows(table, keys, (), "a phase")
        return {PHASES: entry_of(field, [Phase.read(row, place).plain() for place, row in rows]), TRACE: ""}
    if changed & {"duration", "share"}:
        raise InputError("Steps with a duration or a share need a force and a speed, and no other columns.")
    # To name one column of a group turns off the recognition of the whole group.
    named = {role for group in (_TIMES[:1], _MOTIONS, _LOADS) if changed & set(group) for role in group}
    log: dict[str, object] = {"ignore": [at for at, each in enumerate(meanings, 1) if each.role == SKIPPED]}
    for number, (role, unit) in enumerate(meanings, 1):
        if role in named:
            log[role] = {"column": number, "unit": unit}
    return read_entries(field, path, name, Log.read(log))
