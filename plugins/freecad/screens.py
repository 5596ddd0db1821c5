"""What the task panel shows after a change, as JSON data."""

import base64
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ballscrew.errors import BallscrewError, naming
from ballscrew.inputs.text import read_bytes
from ballscrew.plugins.freecad.lengths import without_outdated_length
from ballscrew.plugins.freecad.results import Json, examples, result
from ballscrew.records.design import Design
from ballscrew.views.editing import changes, datasheets, grids, handed_tables, steps, units
from ballscrew.views.editing.cycles import first_draft
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.examples import confirmed
from ballscrew.views.editing.handed_tables import HandedTable, UnknownColumnsError
from ballscrew.views.editing.listing import ORDERS
from ballscrew.views.editing.showing import InputPresenter, entry_for
from ballscrew.views.editing.storing import draft_from
from ballscrew.views.editing.ways import WAY_CHANGES, ways_of
from ballscrew.views.editing.wording import problem_words, worded
from ballscrew.views.entries import messages_by_key
from ballscrew.views.form_sections import STEPS, Input
from ballscrew.views.open_fields import open_fields
from ballscrew.views.plots.cycle import cycle_plots
from ballscrew.views.plots.data import Plot
from ballscrew.views.plots.motor import motor_plots


def _typed(draft: Draft, key: str, text: str, final: bool) -> Change:
    return changes.edited(draft, {key: entry_for(draft, key, text)}, final=final)


def _table_file(draft: Draft, key: str, path: str) -> Change:
    with naming(path):
        return handed_tables.uploaded(draft, key, path, read_bytes(Path(path)))


def _mapped_table(draft: Draft, table: Json, meanings: Sequence[Sequence[str]]) -> Change:
    return handed_tables.with_columns(draft, _table_from(table), meanings)


_CHANGES: dict[str, Callable[..., Change]] = {
    "none": Change,
    "typed": _typed,
    "properties": changes.edited,
    **WAY_CHANGES,
    "cell": grids.with_cell,
    "remove_row": grids.without_row,
    "paste": grids.pasted,
    "file": _table_file,
    "columns": _mapped_table,
    "unit": units.with_unit,
    "best": units.with_best,
    "automatic": units.with_automatic_choice,
    "product": units.with_product,
    "code": units.with_code,
    "kept_datasheet": datasheets.with_kept_datasheet,
    "confirm_examples": confirmed,
    "reveal": steps.revealed,
}


def changed(draft: Draft, name: str, *arguments: Any) -> Change:
    change = _CHANGES[name](draft, *arguments)
    change = change.then(without_outdated_length(draft, change.draft))
    is_keystroke = name == "typed" and not arguments[-1]
    return change if is_keystroke else change.then(units.written_down(change.draft))


def screen(draft: Json | None, change: list[Any], step: str, last_good: Json | None = None) -> Json:
    """Without a draft, for a new unit. While the draft has an error, the `last_good` one tells what is offered."""
    before, unknown_table = draft_from(draft) if draft else first_draft(), None
    try:
        made, remarks = changed(before, *change)
    except UnknownColumnsError as unknown:
        made, remarks = before, ()
        unknown_table = unknown.table._asdict() | {
            "content": base64.b64encode(unknown.table.content).decode()
        }
    if change[0] == "reveal":
        step = steps.step_for(made, change[1], step) or step
    sized, error = None, None
    try:
        sized = made.design()
    except BallscrewError as problem:
        error = problem
    return {
        "draft": asdict(made),
        "remarks": [worded(made, remark) for remark in remarks],
        "step": step,
        "steps": STEPS,
        "orders": ORDERS,
        "search": units.search_entries(made),
        "ways": asdict(ways) if (ways := ways_of(made, step)) else None,
        "kept_datasheets": datasheets.kept_datasheets(made) if step == "datasheet" else [],
        "sections": _sections(made, step, sized or _design_of(last_good), error),
        "plots": [asdict(plot) for plot in _plots(sized, step)] if sized else [],
        "result": result(made, sized) if sized else None,
        "examples": examples(made),
        "problem": problem_words(made, error) if error else (),
        "faulty_step": steps.step_of(made, error, step) if error else "",
        "unknown_table": unknown_table,
    }


def columns(draft: Json, table: Json, meanings: Sequence[Sequence[str]]) -> Json:
    """A screen's `unknown_table` as it would be read, if its columns had these roles and units."""
    step = handed_tables.column_step(draft_from(draft), _table_from(table), meanings)
    return {
        "columns": [asdict(column) for column in step.columns],
        "roles": step.roles,
        "problem": step.problem,
        "preview": asdict(grids.grid(step.change.draft, table["key"])) if step.change else None,
    }


def _table_from(table: Json) -> HandedTable:
    return HandedTable(table["key"], table["name"], base64.b64decode(table["content"]))


def _design_of(draft: Json | None) -> Design | None:
    with suppress(BallscrewError):
        return draft_from(draft).design() if draft else None
    return None


def _sections(draft: Draft, step: str, sized: Design | None, error: BallscrewError | None) -> list[Json]:
    lettered = []
    with suppress(BallscrewError):
        lettered = open_fields(steps.without_datasheet(draft)) if step == "datasheet" else []
    presenter, sections = InputPresenter(draft, sized), steps.shown_sections(draft, step, lettered)
    keys = {line.key for section in sections for line in section.inputs}
    messages = messages_by_key(error, keys) if error else {}

    def describe(line: Input) -> Json:
        table = {"grid": asdict(grids.grid(draft, line.key, whole=True))} if line.is_table else {}
        message = worded(draft, messages.get(line.key, ""))
        return asdict(line) | asdict(presenter(line)) | table | {"message": message}

    return [asdict(section) | {"inputs": list(map(describe, section.inputs))} for section in sections]


def _plots(sized: Design, step: str) -> list[Plot]:
    if step == "motion":
        return [plot for plot in cycle_plots(sized) if plot.units[1] in ("m/s", "N")]
    return motor_plots(sized) if step == "motor" else []
