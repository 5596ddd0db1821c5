"""A table that the user pastes or uploads, and the step in which they say what its columns hold."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import PureWindowsPath
from typing import NamedTuple

from ballscrew.errors import InputError
from ballscrew.job.log import Log
from ballscrew.views.axes import STROKE
from ballscrew.views.column_mapping import (
    SKIPPED,
    UNDECIDED,
    FoundColumn,
    Meaning,
    found_columns,
    mapped_entries,
    roles_of,
    what_is_missing,
)
from ballscrew.views.editing.changes import edited
from ballscrew.views.editing.cycles import without_cell_examples
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.wording import as_text, problem_words
from ballscrew.views.entries import LOG, Entries, fields_of, job_of, part, product_of
from ballscrew.views.entries_files import MOVES, TRACE, as_file, read_entries
from ballscrew.views.forms import FormField


class HandedTable(NamedTuple):
    key: str  # of the input that it is for
    name: str  # of its file, which is only shown
    content: bytes


class UnknownColumnsError(InputError):
    """The table can be read once the user has said what its columns hold, in a `column_step`."""

    def __init__(self, cause: InputError, table: HandedTable) -> None:
        first, *more = cause.problems
        super().__init__(first.message, first.field, cause.file, more)
        self.table = table


@dataclass(frozen=True)
class MappedColumn:
    heading: str
    cells: list[str]  # of the first rows
    meaning: Meaning
    units: list[str]  # that fit its role


@dataclass(frozen=True)
class ColumnStep:
    columns: list[MappedColumn]
    roles: dict[str, str]  # with the title of each
    problem: str  # what keeps the table from being read
    change: Change | None  # what taking the table would do, for a preview and to apply


def uploaded(draft: Draft, key: str, name: str, content: bytes) -> Change:
    """The draft with an uploaded table. It raises `UnknownColumnsError` if the headings are not known."""
    table, field = HandedTable(key, PureWindowsPath(name).name, content), _field(draft, key)
    stated = job_of(part(draft.entries, LOG)).get("application", {})
    log = Log.read(stated["log"], LOG) if stated else None
    try:
        with as_file(table.name, content) as (path, warnings):
            entries = read_entries(field, path, table.name, log)
    except InputError as error:
        if _has_open_columns(field, table, error):
            raise UnknownColumnsError(error, table) from None
        raise
    return _taken(draft, entries, warnings)


def column_step(draft: Draft, table: HandedTable, meanings: Sequence[Sequence[str]] = ()) -> ColumnStep:
    """The table, read with a role and a unit for each column. Without any, the headings give the first guess."""
    field, change = _field(draft, table.key), None
    roles = roles_of(field)
    with as_file(table.name, table.content) as (path, _):
        found = found_columns(field, path)
    chosen = [Meaning(*each) for each in meanings] or [column.guess for column in found]
    columns = [_mapped(field, column, meaning) for column, meaning in zip(found, chosen, strict=True)]
    chosen = [column.meaning for column in columns]
    if not (problem := what_is_missing(field, found, chosen)):
        try:
            with as_file(table.name, table.content) as (path, warnings):
                entries = mapped_entries(field, path, table.name, found, chosen)
            change = _taken(draft, entries, warnings)
        except InputError as error:
            problem = as_text(problem_words(draft, error))
    titles = {role: title for role, (title, _) in roles.items()} | {SKIPPED: "Not needed"}
    return ColumnStep(columns, titles, problem, change)


def with_columns(draft: Draft, table: HandedTable, meanings: Sequence[Sequence[str]]) -> Change:
    step = column_step(draft, table, meanings)
    if step.change is None:
        raise InputError(step.problem)
    return step.change


def _field(draft: Draft, key: str) -> FormField:
    return fields_of(product_of(draft.entries))[key]


def _taken(draft: Draft, entries: Entries, warnings: list[str]) -> Change:
    trace = entries.get(TRACE) or {}
    if trace.get("range") and trace["speed_unit"] == "m/s" and draft.is_example(STROKE):
        entries = entries | {STROKE: ""}  # the recording tells the stroke
    change = edited(draft, entries)
    after = without_cell_examples(change.draft) if MOVES in entries else change.draft
    return Change(after, (*warnings, *change.remarks))


def _has_open_columns(field: FormField, table: HandedTable, error: InputError) -> bool:
    """Whether the error comes from a column that is not known, and not from a cell or from a file without a table."""
    with suppress(InputError), as_file(table.name, table.content) as (path, _):
        found = found_columns(field, path)
        names_a_column = any(at.startswith(("column", LOG)) or at == "time" for at, _ in error.problems)
        return names_a_column or bool(what_is_missing(field, found, [column.guess for column in found]))
    return False


def _mapped(field: FormField, column: FoundColumn, meaning: Meaning) -> MappedColumn:
    """The column with its meaning. If that has no unit yet, it takes the one in the heading."""
    if meaning.role in (UNDECIDED, SKIPPED):
        return MappedColumn(column.heading, column.cells, Meaning(meaning.role), [])
    offered = roles_of(field)[meaning.role][1]
    only = offered[0] if len(offered) == 1 else ""
    unit = (meaning.unit or column.stated_unit or only) if offered or meaning == column.guess else ""
    units = [*dict.fromkeys(filter(None, (*offered, unit)))]
    return MappedColumn(column.heading, column.cells, Meaning(meaning.role, unit), units)
