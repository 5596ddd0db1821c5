"""A draft as a job file, and as the text that a link or the browser keeps."""

import base64
import json
import zlib
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any

import tomli_w
from pydantic import TypeAdapter

from ballscrew.errors import BallscrewError, InputError
from ballscrew.inputs.text import key_name
from ballscrew.job.jobfile import parse_job
from ballscrew.search.designing import design
from ballscrew.views.axes import KINDS
from ballscrew.views.editing.changes import in_inches
from ballscrew.views.editing.cycles import unused_by, without_cell_examples
from ballscrew.views.editing.draft import QUESTIONS, Change, Draft
from ballscrew.views.editing.examples import as_released
from ballscrew.views.editing.units import written_down
from ballscrew.views.entries import (
    Entries,
    entries_of,
    fields_of,
    job_of,
    messages_by_key,
    product_of,
    stated_entries,
    without,
)
from ballscrew.views.entries_files import MOVES
from ballscrew.views.examples import Place, remaining_examples
from ballscrew.views.questions import built_moves, recognised

_MOST_BYTES = 16 * 2**20
_TABLES = ("application", "shifts", "unit", "motor", "transmission", "guide", "datasheet", "plm", "drawing")


def job_text(draft: Draft) -> str:
    """The text of a job file, also for a job that has an error."""
    return tomli_w.dumps(draft.job())


def opened(document: dict[str, Any], name: str) -> Change:
    """A job or a sidecar, with its figures as they were typed. It may have errors that the form can show."""
    try:
        job = parse_job(document)
        if job._stored_length is not None:
            with suppress(BallscrewError):
                job = design(job).job  # it states the stored length, unless today's rules give that too
        entries = stated_entries(job)
    except InputError as error:
        typed = _as_typed(document)
        if not typed or "" in messages_by_key(error, fields_of(product_of(typed))):
            raise
        units = "in" if in_inches(typed.get("application.stroke")) else "mm"
        return Change(_draft_of({"name": name, "units": units} | typed), (str(error),))
    typed, fields = _as_typed(document), fields_of(product_of(entries))
    figures = {
        key: typed[key]
        for key in typed.keys() & fields.keys()
        if key.startswith("application.") or (key in entries and fields[key].type in ("quantity", "list"))
    }
    with suppress(BallscrewError):
        if stated_entries(parse_job(job_of(entries | figures))) == stated_entries(parse_job(job_of(entries))):
            entries |= figures
    draft, units = _draft_of({"name": name} | entries), job.units or job.typed_in
    if units == "mm":
        with suppress(BallscrewError):
            units = draft.design().units
    return written_down(draft.holding(draft.entries | {"units": units}))


def to_share(draft: Draft) -> Draft:
    """The draft for a link: without the entries that are set aside, and with the unit that the sender sees."""
    return replace(draft, shelves={}, takes_best=False)


def packed(draft: Draft) -> str:
    return base64.urlsafe_b64encode(zlib.compress(json.dumps(asdict(draft)).encode(), 9)).decode().rstrip("=")


def unpacked(text: str) -> Draft:
    try:
        inflater = zlib.decompressobj()
        data = inflater.decompress(base64.urlsafe_b64decode(text + "=" * (-len(text) % 4)), _MOST_BYTES)
        if inflater.eof:
            return draft_from(json.loads(data))
    except (ValueError, RecursionError, zlib.error):
        pass
    raise InputError("The link is cut off or damaged. Ask for it again, or for the job file.")


def draft_from(data: object) -> Draft:
    """The draft from the JSON data of `asdict`, as this release or an earlier one has stored it."""
    draft = _DRAFT.validate_python(data)
    if isinstance(data, dict) and "examples" not in data:
        older = _DRAFT.validate_python({"datasheet_for": data.get("sheet_for", ())} | data)
        draft = replace(older, examples=as_released(older))
    product_of(draft.entries)  # says so if it is not installed here
    return draft


def _draft_of(entries: Entries) -> Draft:
    """The draft of a job. Its examples stay examples, and moves that a kind of axis has built become its questions."""
    draft = Draft().holding(without(entries, "examples"))
    places: list[Place] = []
    with suppress(BallscrewError):
        places = remaining_examples(job_of(entries))
    texts = draft.entries | {place.key: text for place, text in draft.cells.items()}
    examples = {place.key: texts[place.key] for place in places if place.key in texts}
    draft = replace(draft.holding(draft.entries, examples), examples=examples)
    found = recognised(draft.entries)
    if found is None or draft.entries.keys() & unused_by(QUESTIONS) != {MOVES}:
        return draft
    kind, answers = found
    from_examples = {
        key: answers[key]
        for row, move in enumerate(built_moves(KINDS[kind], draft.entries | answers))
        for column, cell in move.cells.items()
        if (key := cell.plus + cell.minus) in answers and Place(column, row) in places
    }
    return replace(
        draft.holding(draft.entries, [MOVES]),
        kind=kind,
        motion=QUESTIONS,
        answers=answers,
        examples=without_cell_examples(draft).examples | from_examples,
    )


def _as_typed(document: dict[str, Any]) -> Entries:
    try:
        job = document["job"] if "format_version" in document and "job" in document else document
        return entries_of(_usual_keys(job))
    except (BallscrewError, AttributeError):  # not even in the shape of a job
        return {}


def _usual_keys(table: dict[str, Any]) -> dict[str, Any]:
    tidy = {key_name(key): value for key, value in table.items()}
    for key, value in tidy.items():
        if key in _TABLES and isinstance(value, dict):
            tidy[key] = _usual_keys(value)
        elif isinstance(value, list):
            tidy[key] = [_usual_keys(row) if isinstance(row, dict) else row for row in value]
    return tidy


_DRAFT = TypeAdapter(Draft)
