"""What the task panel shows after a change, as JSON data."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ballscrew.errors import BallscrewError, naming
from ballscrew.inputs.text import read_bytes
from ballscrew.records.design import Design
from ballscrew.sizing.checks import open_topics
from ballscrew.views.editing import changes, datasheets, grids, steps, units, wording
from ballscrew.views.editing.cycles import first_draft
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.handed_tables import uploaded
from ballscrew.views.editing.listing import ORDERS
from ballscrew.views.editing.showing import InputPresenter, entry_for
from ballscrew.views.editing.storing import draft_from
from ballscrew.views.editing.ways import WAY_CHANGES, ways_of
from ballscrew.views.entries import Entries, messages_by_key
from ballscrew.views.form_sections import STEPS, Input
from ballscrew.views.open_fields import open_fields
from ballscrew.views.plots.cycle import cycle_plots
from ballscrew.views.plots.data import Plot
from ballscrew.views.plots.motor import motor_plots
from ballscrew.views.summary import check_rows, governed_by

Json = dict[str, Any]


def _typed(draft: Draft, key: str, text: str, final: bool) -> Change:
    return changes.edited(draft, {key: entry_for(draft, key, text)}, final=final)


def with_properties(draft: Draft, properties: Entries) -> Change:
    """The entries as the user has changed them in the property editor."""
    keys = (key for key in draft.entries | properties if draft.entries.get(key) != properties.get(key))
    return changes.edited(draft, {key: properties.get(key, "") for key in keys})


def _table_file(draft: Draft, key: str, path: str) -> Change:
    with naming(path):
        return uploaded(draft, key, path, read_bytes(Path(path)))


_CHANGES: dict[str, Callable[..., Change]] = {
    "none": Change,
    "typed": _typed,
    "properties": with_properties,
    **WAY_CHANGES,
    "cell": grids.with_cell,
    "remove_row": grids.without_row,
    "paste": grids.pasted,
    "file": _table_file,
    "unit": units.with_unit,
    "best": units.with_best,
    "product": units.with_product,
    "code": units.with_code,
    "kept_sheet": datasheets.with_kept_datasheet,
}


def screen(draft: Json | None, change: list[Any], step: str, last_good: Json | None = None) -> Json:
    """Without a draft, for a new unit. While the draft has an error, the `last_good` one tells what is offered."""
    name, *arguments = change
    made, remarks = _CHANGES[name](draft_from(draft) if draft else first_draft(), *arguments)
    if name != "typed" or arguments[-1]:
        made = units.written_down(made).draft
    sized, error = None, None
    try:
        sized = made.design()
    except BallscrewError as problem:
        error = problem
    lettered, guide = [], sized
    with suppress(BallscrewError):
        guide = sized or (draft_from(last_good).design() if last_good else None)
        lettered = open_fields(steps.without_datasheet(made)) if step == "datasheet" else []
    presenter, sections = InputPresenter(made, guide), steps.shown_sections(made, step, lettered)
    messages = (
        messages_by_key(error, {line.key for each in sections for line in each.inputs}) if error else {}
    )

    def describe(line: Input) -> Json:
        table = {"grid": asdict(grids.grid(made, line.key, whole=True))} if line.is_table else {}
        return asdict(line) | asdict(presenter(line)) | table | {"message": messages.get(line.key, "")}

    return {
        "draft": asdict(made),
        "remarks": remarks,
        "step": step,
        "steps": STEPS,
        "orders": ORDERS,
        "search": units.search_entries(made),
        "ways": asdict(ways) if (ways := ways_of(made, step)) else None,
        "kept_sheets": datasheets.kept_datasheets(made) if step == "datasheet" else [],
        "sections": [asdict(each) | {"inputs": list(map(describe, each.inputs))} for each in sections],
        "plots": [asdict(plot) for plot in _plots(sized, step)] if sized else [],
        "result": result(sized) if sized else None,
        "problem": wording.as_text(wording.problem_words(made, error)) if error else "",
        "faulty_step": steps.step_of(made, error, step) if error else "",
    }


def result(sized: Design) -> Json:
    sizing = sized.sizing
    return {
        "designation": sizing.designation,
        "verdict": sizing.verdict,
        "outcome": sizing.outcome,
        "open_topics": open_topics(sizing.open_points),
        "open_points": [point.message for point in sizing.open_points],
        "governed_by": governed_by(sizing),
        "checks": [asdict(row) for row in check_rows(sizing, sized.units)],
        "notes": sizing.notes,
    }


def _plots(sized: Design, step: str) -> list[Plot]:
    if step == "motion":
        return [plot for plot in cycle_plots(sized) if plot.units[1] in ("m/s", "N")]
    return motor_plots(sized) if step == "motor" else []
