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
from ballscrew.views.editing.changes import in_inches
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.units import written_down
from ballscrew.views.entries import (
    Entries,
    entries_of,
    fields_of,
    job_of,
    messages_by_key,
    product_of,
    stated_entries,
)

_MOST_BYTES = 16 * 2**20
_TABLES = ("application", "shifts", "unit", "motor", "transmission", "guide", "datasheet", "plm", "drawing")


def job_text(draft: Draft) -> str:
    """Also of a job that has an error."""
    return tomli_w.dumps(job_of(draft.entries))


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
        return Change(Draft().holding({"name": name, "units": units} | typed), (str(error),))
    typed, fields = _as_typed(document), fields_of(product_of(entries))
    figures = {
        key: typed[key]
        for key in typed.keys() & fields.keys()
        if key.startswith("application.") or (key in entries and fields[key].type in ("quantity", "list"))
    }
    with suppress(BallscrewError):
        if stated_entries(parse_job(job_of(entries | figures))) == stated_entries(parse_job(job_of(entries))):
            entries |= figures
    draft, units = Draft().holding({"name": name} | entries), job.units or job.typed_in
    if units == "mm":
        with suppress(BallscrewError):
            units = draft.design().units
    return written_down(draft.holding(draft.entries | {"units": units}))


def to_share(draft: Draft) -> Draft:
    """Without what is set aside, and with the unit that the sender sees."""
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
    """From the JSON data of `asdict`."""
    draft = _DRAFT.validate_python(data)
    product_of(draft.entries)  # says so if it is not installed here
    return draft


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
