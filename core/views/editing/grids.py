"""A table's entry as the cells of a grid, in the job's units, and what typing and pasting do to it."""

from collections.abc import Sequence
from dataclasses import dataclass

from ballscrew.job.log import Log
from ballscrew.views.display import convert, label
from ballscrew.views.editing.changes import edited
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.showing import shown_text, typed_entry
from ballscrew.views.entries import BARE_NUMBER, fields_of, job_of, part, product_of
from ballscrew.views.entries_files import PHASES, TRACE, table_entries
from ballscrew.views.entries_rows import (
    Rows,
    column_names,
    header_of,
    is_figure,
    rows_of,
    split_line,
    text_of,
    unit_in,
)
from ballscrew.views.forms import FormField

_SELDOM = ("ramp_time", "deceleration", "jerk", "repeat")
_MOST_ROWS_TYPED = 2000  # a longer paste is read as its file would be


@dataclass(frozen=True)
class Grid:
    columns: list[int]  # the place of each in the entry
    headings: list[str]
    units: list[str]
    rows: Rows
    remark: str
    has_more: bool  # columns


def grid(draft: Draft, key: str, *, whole: bool = False) -> Grid:
    """Columns that are seldom needed show when they are used, or for the `whole` table."""
    field, rows = _table(draft, key)
    names = column_names(field)
    columns = [
        at
        for at in sorted(range(len(names)), key=lambda at: field.cell_units[at] is not None)
        if whole or names[at] not in _SELDOM or any(row[at] for row in rows)
    ]
    units = [convert(1, field.cell_units[at] or "", draft.units)[1] for at in columns]
    remark = ""
    if key == PHASES:
        units[names.index("speed")] += ", or type rpm"
        units[names.index("share")] = "%"
        if isinstance(trace := draft.entries.get(TRACE), dict):
            remark = f"The trace {trace.get('file')} with {trace.get('rows')} rows is sized. Rows would replace it."
    if key.startswith("application.") and not rows and not remark:
        remark = "While this is empty, the round trip is sized."
    return Grid(
        columns,
        [label(names[at]) for at in columns],
        units,
        [[_shown(draft, field, at, row[at]) for at in columns] for row in rows],
        remark,
        len(columns) < len(names),
    )


def with_cell(draft: Draft, key: str, row: int, column: int, text: str) -> Change:
    """A row beyond the last is added. One that is emptied stays, so that the others keep their places."""
    field, rows = _table(draft, key)
    rows += [[""] * len(field.cell_units) for _ in range(row + 1 - len(rows))]
    per_cent = column_names(field)[column] == "share" and unit_in(text) == ""
    rows[row][column] = f"{text} %" if per_cent else _typed(draft, field, column, text)
    return _with_rows(draft, key, rows)


def without_row(draft: Draft, key: str, row: int) -> Change:
    rows = _table(draft, key)[1]
    return _with_rows(draft, key, rows[:row] + rows[row + 1 :])


def pasted(draft: Draft, key: str, text: str, row: int = 0, columns: Sequence[int] = ()) -> Change:
    """With a header it replaces the table. Without, it fills `columns` from `row` down."""
    field, rows = _table(draft, key)
    lines = [cells for line in text.splitlines() if (cells := split_line(line))]
    if not lines:
        return Change(draft)
    has_header = not any(map(is_figure, lines[0])) and len(lines[0]) > 1
    known = header_of(field, lines[0])
    clocked = key == PHASES and "time" in (cell.lower()[:4] for cell in lines[0])
    if has_header and (not known or clocked or len(lines) > _MOST_ROWS_TYPED):
        return uploaded(draft, key, "pasted table", _with_header_units(draft, field, lines).encode())
    places = list(columns or grid(draft, key).columns)
    if field.cell_units[places[0]] is None and all(is_figure(cells[0]) for cells in lines):
        places = places[1:]  # they have no names
    found = [
        [_typed(draft, field, at, cell) for at, cell in enumerate(cells)]
        for cells in rows_of(field, text, places)
    ]
    if has_header:
        return _with_rows(draft, key, found)
    rows += [[""] * len(field.cell_units) for _ in range(row + len(found) - len(rows))]
    covered = places[: max(map(len, lines))]
    for at, cells in enumerate(found, row):
        old = [*rows[at], *[""] * len(cells)]
        rows[at] = [cell if cell or place in covered else old[place] for place, cell in enumerate(cells)]
    return _with_rows(draft, key, rows)


def uploaded(draft: Draft, key: str, name: str, content: bytes) -> Change:
    stated = job_of(part(draft.entries, "application.log")).get("application", {})
    log = Log.read(stated["log"], "application.log") if stated else None
    entries, warnings = table_entries(_table(draft, key)[0], name, content, log)
    return Change(draft, tuple(warnings)).then(edited(draft, entries))


def _table(draft: Draft, key: str) -> tuple[FormField, Rows]:
    field = fields_of(product_of(draft.entries))[key]
    return field, rows_of(field, str(draft.entries.get(key, "")), in_place=True)


def _shown(draft: Draft, field: FormField, column: int, cell: str) -> str:
    if column_names(field)[column] == "share":
        return f"{float(cell) * 100:.6g}" if BARE_NUMBER.fullmatch(cell) else cell.removesuffix(" %")
    return shown_text(cell, field.cell_units[column], draft.units)


def _typed(draft: Draft, field: FormField, column: int, text: str) -> str:
    if column >= len(field.cell_units):
        return text
    return typed_entry(text, field.cell_units[column], draft.units)


def _with_rows(draft: Draft, key: str, rows: Rows) -> Change:
    while rows and not any(rows[-1]):
        rows.pop()
    text = text_of(rows)
    return edited(draft, {key: text} | ({TRACE: ""} if key == PHASES and text else {}), final=False)


def _with_header_units(draft: Draft, field: FormField, lines: Rows) -> str:
    """A file's bare numbers are metric, but pasted ones are in the units that the grid shows."""
    header = []
    for cell in lines[0]:
        found = header_of(field, [cell])
        unit = field.cell_units[found[0][0]] if found and not found[0][1] else None
        header.append(f"{cell} [{convert(1, unit, draft.units)[1]}]" if unit else cell)
    return "\n".join("\t".join(cells) for cells in (header, *lines[1:]))
