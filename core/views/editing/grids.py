"""A table's entry as the cells of a grid, in the job's units, and what typing and pasting do to it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from ballscrew.errors import InputError
from ballscrew.job.trace import Trace
from ballscrew.views.display import convert, label
from ballscrew.views.editing.changes import edited
from ballscrew.views.editing.cycles import as_table, without_cell_examples
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.handed_tables import uploaded
from ballscrew.views.editing.showing import shown_text, typed_entry
from ballscrew.views.entries import BARE_NUMBER, fields_of, product_of
from ballscrew.views.entries_files import MOVES, PHASES, TRACE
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
from ballscrew.views.examples import Place
from ballscrew.views.forms import FormField
from ballscrew.views.traces import trace_facts

_SELDOM = ("ramp_time", "deceleration", "jerk", "repeat")
_CLEARED = "The pasted moves replace those that stood here, with their forces and dwells."
_MOST_ROWS_TYPED = 2000  # a longer paste is read as its file would be


@dataclass(frozen=True)
class Grid:
    columns: list[int]  # the place of each in the entry
    headings: list[str]
    units: list[str]
    rows: Rows
    remark: str
    has_more: bool  # columns
    examples: list[tuple[int, int]]  # the row and the place in the entry of each cell that is an example
    facts: list[tuple[str, str]]  # what was read from the recording that is sized instead of the rows


def grid(draft: Draft, key: str, *, whole: bool = False) -> Grid:
    """The grid of a table. A column that is seldom needed shows only if it is used, or for the `whole` table."""
    field, rows = _table(draft, key)
    names = column_names(field)
    columns = [
        at
        for at in sorted(range(len(names)), key=lambda at: field.cell_units[at] is not None)
        if whole or names[at] not in _SELDOM or any(row[at] for row in rows)
    ]
    units = [convert(1, field.cell_units[at] or "", draft.units)[1] for at in columns]
    if key == PHASES:
        units[names.index("speed")] += ", or type rpm"
        units[names.index("share")] = "%"
    facts = _what_was_read(draft) if key == PHASES else []
    examples = draft.example_cells if key == MOVES else ()
    return Grid(
        columns,
        [label(names[at]) for at in columns],
        units,
        [[_shown(draft, field, at, row[at]) for at in columns] for row in rows],
        _remark(key, rows, bool(facts)),
        len(columns) < len(names),
        sorted((place.row or 0, names.index(place.name)) for place in examples),
        facts,
    )


def with_cell(draft: Draft, key: str, row: int, column: int, text: str) -> Change:
    """The draft with this text in a cell. A row beyond the last is added, and an emptied row keeps its place."""
    field, rows = _table(draft, key)
    rows += [[""] * len(field.cell_units) for _ in range(row + 1 - len(rows))]
    per_cent = column_names(field)[column] == "share" and unit_in(text) == ""
    rows[row][column] = f"{text} %" if per_cent else _typed(draft, field, column, text)
    return _with_rows(_claiming(draft, key, [Place(column_names(field)[column], row)]), key, rows)


def without_row(draft: Draft, key: str, row: int) -> Change:
    rows = _table(draft, key)[1]
    if key == MOVES:  # the examples below it move up with their rows
        draft = as_table(draft)
        moved = {
            at._replace(row=(at.row or 0) - ((at.row or 0) > row)).key: draft.cells[at]
            for at in draft.example_cells
            if at.row != row
        }
        draft = replace(draft, examples=without_cell_examples(draft).examples | moved)
    return _with_rows(draft, key, rows[:row] + rows[row + 1 :])


def pasted(draft: Draft, key: str, text: str, row: int = 0, columns: Sequence[int] = ()) -> Change:
    """The draft with a pasted table. One with a header replaces the table, and any other fills `columns` from `row`.

    Raises `UnknownColumnsError` if the header does not tell how to read the table.
    """
    field = _table(draft, key)[0]
    lines = [cells for line in text.splitlines() if (cells := split_line(line))]
    if not lines:
        return Change(draft)
    has_header = not any(map(is_figure, lines[0])) and len(lines[0]) > 1
    if has_header and _needs_the_file_reader(field, lines):
        return uploaded(draft, key, "pasted table", _with_header_units(draft, field, lines).encode())
    places = list(columns or grid(draft, key).columns)
    if field.cell_units[places[0]] is None and all(is_figure(cells[0]) for cells in lines):
        places = places[1:]  # they have no names
    found = [
        [_typed(draft, field, at, cell) for at, cell in enumerate(cells)]
        for cells in rows_of(field, text, places)
    ]
    if has_header:
        return _with_rows(without_cell_examples(as_table(draft)) if key == MOVES else draft, key, found)
    return _filled_in(draft, key, found, row, places[: max(map(len, lines))])


def _needs_the_file_reader(field: FormField, lines: Rows) -> bool:
    is_clocked = field.key == PHASES and "time" in (cell.lower()[:4] for cell in lines[0])
    return not header_of(field, lines[0]) or is_clocked or len(lines) > _MOST_ROWS_TYPED


def _filled_in(draft: Draft, key: str, found: Rows, first: int, covered: list[int]) -> Change:
    """The draft with pasted rows. Pasted distances are new moves, so they keep none of the old moves' examples."""
    field, rows = _table(draft, key)
    names, pasted_rows = column_names(field), range(first, first + len(found))
    dropped = _displaced(draft, pasted_rows) if key == MOVES and names.index("distance") in covered else []
    for place in dropped:
        rows[place.row or 0][names.index(place.name)] = ""
    rows += [[""] * len(names) for _ in range(pasted_rows.stop - len(rows))]
    for at, cells in enumerate(found, first):
        old = [*rows[at], *[""] * len(cells)]
        rows[at] = [cell if cell or place in covered else old[place] for place, cell in enumerate(cells)]
    overwritten = [Place(names[column], at) for at in pasted_rows for column in covered]
    change = _with_rows(_claiming(draft, key, [*dropped, *overwritten]), key, rows)
    is_cleared = any(place not in overwritten and place.name != "name" for place in dropped)
    return change.then(Change(change.draft, (_CLEARED,) * is_cleared))


def _displaced(draft: Draft, pasted_rows: range) -> list[Place]:
    """The examples in the pasted rows, and the rows below that hold nothing else."""
    if MOVES in draft.filled and pasted_rows.start == 0:  # a table that the form built goes whole
        return list(draft.cells)
    own_rows = {place.row for place in draft.cells if place not in draft.example_cells}
    return [
        place
        for place in draft.example_cells
        if place.row in pasted_rows or ((place.row or 0) >= pasted_rows.stop and place.row not in own_rows)
    ]


def _claiming(draft: Draft, key: str, places: list[Place]) -> Draft:
    return as_table(draft).claiming(place.key for place in places) if key == MOVES else draft


def _what_was_read(draft: Draft) -> list[tuple[str, str]]:
    with suppress(InputError):  # sizing reports a damaged trace
        return trace_facts(Trace.read(draft.entries[TRACE]), draft.units) if TRACE in draft.entries else []
    return []


def _remark(key: str, rows: Rows, has_trace: bool) -> str:
    if has_trace:
        return "This recording is sized. Rows that you type or paste would replace it."
    return "While this is empty, the round trip is sized." * (key.startswith("application.") and not rows)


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
    """The pasted text with the grid's units in its header. In a file, bare numbers would be read as metric."""
    header = []
    for cell in lines[0]:
        found = header_of(field, [cell])
        unit = field.cell_units[found[0][0]] if found and not found[0][1] else None
        header.append(f"{cell} [{convert(1, unit, draft.units)[1]}]" if unit else cell)
    return "\n".join("\t".join(cells) for cells in (header, *lines[1:]))
