"""A job as the entries of a form: texts by dotted key, such as `{"application.stroke": "1000"}`.

A missing or empty entry leaves its key open. What no form shows, such as `plm.attributes`, is carried as it is.
"""

import re
from collections.abc import Container, Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from ballscrew.errors import BallscrewError, InputError
from ballscrew.host import host
from ballscrew.inputs.fields import Table
from ballscrew.inputs.numbers import may_be_thousands
from ballscrew.job.job import Job
from ballscrew.job.options import Options
from ballscrew.job.typed import as_typed
from ballscrew.messages import Message
from ballscrew.search.choosing import read_options
from ballscrew.search.codes import expand_code
from ballscrew.sizing.product import AnyProduct
from ballscrew.views.entries_rows import rows_of, text_of
from ballscrew.views.forms import FormField, table_fields

Entries = dict[str, Any]

PRODUCT, SCREW, MOTOR, DATASHEET = "unit.product", "unit.screw", "unit.motor", "unit.datasheet"
LIBRARY, SERIES, TRANSMISSION = "unit.motor.library", "unit.motor_series", "unit.transmission"
GUIDE, LOG = "unit.guide", "application.log"
BARE_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?")


def product_of(entries: Mapping[str, Any]) -> AnyProduct | None:
    return host().product(name) if (name := entries.get(PRODUCT)) else None


def fields_of(product: AnyProduct | None) -> dict[str, FormField]:
    """The fields by their entry key. Without a product, there are only those that all products share."""
    options: type[Table] = product.options if product else Options
    return _fields(options)


def within(key: str, *tables: str) -> bool:
    """
    >>> [within(key, "unit.motor") for key in ("unit.motor", "unit.motor.mass", "unit.motor_mount")]
    [True, True, False]
    """
    return any(key == table or key.startswith(f"{table}.") for table in tables)


def part(entries: Mapping[str, Any], *tables: str) -> Entries:
    return {key: entry for key, entry in entries.items() if within(key, *tables)}


def without(entries: Mapping[str, Any], *tables: str) -> Entries:
    return {key: entry for key, entry in entries.items() if not within(key, *tables)}


def given(entries: Mapping[str, Any]) -> Entries:
    return {key: entry for key, entry in entries.items() if not isinstance(entry, str) or entry.strip()}


def job_of(entries: Mapping[str, Any]) -> dict[str, Any]:
    """The job's tables, written as a person would write them."""
    fields, stated = fields_of(product_of(entries)), given(entries)
    job: dict[str, Any] = {}
    order = dict.fromkeys((*part(fields, "application"), PRODUCT, *fields, *stated))
    for key in filter(stated.__contains__, order):
        *path, last = key.split(".")
        table = job
        for depth, step in enumerate(path, 1):
            if (outer := ".".join(path[:depth])) in stated:
                raise InputError(f"give either this or the figures of your own {step}, not both.", outer)
            table = table.setdefault(step, {})
        table[last] = _value(fields[key], stated[key]) if key in fields else stated[key]
    return job


def entries_of(job: Mapping[str, Any]) -> Entries:
    """The entries that give this job again. Its keys must be in their usual spelling."""
    return dict(_flattened(job, "", fields_of(product_of({PRODUCT: job.get("unit", {}).get("product")}))))


def stated_entries(job: Job) -> Entries:
    """The entries for what a job states, with its order code spelt out as options."""
    table = expand_code(job.unit)
    if product := product_of({PRODUCT: table.get("product")}):
        options = read_options(product, table).model_dump(mode="json", exclude_unset=True, exclude_none=True)
        table = {"product": product.name, **options}
    stated = job.model_dump(mode="json", exclude_defaults=True) | {"unit": table}
    return entries_of(as_typed(stated, job._unclear))


def messages_by_key(error: BallscrewError, keys: Container[str]) -> dict[str, str]:
    """Each problem under the key of its input, or under "" if the form has none for it."""
    if not isinstance(error, InputError):
        return {"": str(error)}
    messages: dict[str, str] = {}
    for field, text in error.problems:
        key, _, inside = field.partition("[")
        message = " ".join(Message(text).parts)
        if key not in keys:
            key, message = "", f"{field}: {message}".removeprefix(": ")
        elif inside:
            place = inside.replace("].", ", ").replace("][", ", cell ").removesuffix("]")
            message = f"Row {place}: {message}"
        else:
            message = message[:1].upper() + message[1:]
        messages[key] = Message(messages.get(key, ""), message)
    return messages


def entry_of(field: FormField, value: Any) -> str:
    if field.type != "list" or not isinstance(value, list | tuple):
        return _bare(as_text(value), field.unit)
    rows = [
        [row.get(name) for name in field.columns] if field.columns and isinstance(row, dict) else row
        for row in value
    ]
    units = field.cell_units
    return text_of(
        [_bare(as_text(cell), units[at] if at < len(units) else "") for at, cell in enumerate(row)]
        if isinstance(row, list | tuple)
        else [as_text(row)]
        for row in rows
    )


def as_text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)


@cache
def _fields(options: type[Table]) -> dict[str, FormField]:
    shared = {field.key: field for field in table_fields(Job) if not within(field.key, "drawing.frame")}
    own = [replace(field, key=f"unit.{field.key}") for field in table_fields(options)]
    return part(shared, "application") | {field.key: field for field in own} | shared


def _flattened(
    table: Mapping[str, Any], prefix: str, fields: Mapping[str, FormField]
) -> Iterator[tuple[str, Any]]:
    for name, value in table.items():
        key = prefix + name
        if isinstance(value, dict) and (key == "unit" or any(within(known, key) for known in fields)):
            yield from _flattened(value, f"{key}.", fields)
        elif value is not None and value != {}:
            yield key, entry_of(fields[key], value) if key in fields else value


def _bare(text: str, unit: str | None) -> str:
    number = text.removesuffix(f" {unit}")
    is_bare = number != text and BARE_NUMBER.fullmatch(number) and not may_be_thousands(number)
    return as_text(float(number)) if is_bare else text


def with_unit(text: str, unit: str | None) -> str:
    return f"{text} {unit}" if unit and BARE_NUMBER.fullmatch(text) else text


def _value(field: FormField, entry: object) -> object:
    text = as_text(entry).strip()
    if field.type == "list":
        return [_row(field, cells) for cells in rows_of(field, as_text(entry))]
    choices = (False, True) if field.type == "flag" else field.choices
    return next((choice for choice in choices if as_text(choice) == text), with_unit(text, field.unit))


def _row(field: FormField, cells: list[str]) -> object:
    """A row of a list. Extra cells stay in its last column, so that reading refuses them and saving keeps them."""
    width = len(field.cell_units)
    if not width:
        return cells if len(cells) > 1 else cells[0]
    cells = [*cells[: width - 1], "; ".join(cells[width - 1 :])]
    cells = [with_unit(cell, unit) for cell, unit in zip(cells, field.cell_units, strict=False)]
    if not field.columns:
        return cells
    return {name: cell for name, cell in zip(field.columns, cells, strict=False) if cell}
