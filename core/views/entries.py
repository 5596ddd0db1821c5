"""A job as the entries of a form: texts by dotted key, such as `{"application.stroke": "1000"}`.

A missing or empty entry leaves its key open. What no form shows, such as `plm.attributes`, is carried as it is.
"""

import re
import tomllib
from collections.abc import Container, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from ballscrew.errors import BallscrewError, InputError
from ballscrew.host import host
from ballscrew.job.application import Application
from ballscrew.job.job import Job
from ballscrew.job.jobfile import parse_job
from ballscrew.records.design import Design
from ballscrew.search.choosing import choose, read_options
from ballscrew.search.codes import expand_code
from ballscrew.search.designing import design
from ballscrew.sizing.product import AnyProduct, Product
from ballscrew.views.display import convert, label
from ballscrew.views.forms import FormField, example_job, product_fields, table_fields

Entries = dict[str, Any]

PRODUCT = "unit.product"
_TITLES = {"shifts": "Shift pattern", "motor": "Your own motor", "datasheet": "Data sheet"}
_OPTIONS_LAST = ("unit.length", "unit.position", "unit.envelope")
_BARE_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?")


@dataclass(frozen=True)
class Input:
    """One line of a form: a list to choose from, a box of several lines, or else a line of text."""

    key: str
    label: str
    help: str
    unit: str  # of a bare number
    choices: tuple[str, ...]
    default: str
    multiline: bool


@dataclass(frozen=True)
class Section:
    title: str
    inputs: tuple[Input, ...]
    expanded: bool


def sections(product: AnyProduct | None) -> list[Section]:
    """The form for a product. Without one, only the part that all products share."""
    keys = list(Application.model_fields)
    everyday = {f"application.{key}" for key in keys[: keys.index("shifts")]}
    groups: dict[str, list[Input]] = {"Application": [], "More requirements": []}
    for key, field in sorted(_fields(product).items(), key=lambda item: item[0] in _OPTIONS_LAST):
        table, *path = key.split(".")
        if table not in ("application", "unit"):
            title = "Files and PLM"
        elif len(path) > 1:
            title = _TITLES.get(path[0], label(path[0]))
        else:
            title = (
                "Options" if table == "unit" else "Application" if key in everyday else "More requirements"
            )
        groups.setdefault(title, []).append(_input(field))
    return [
        Section(title, tuple(rows), title in ("Application", "Options")) for title, rows in groups.items()
    ]


def job_of(entries: Mapping[str, Any]) -> dict[str, Any]:
    """The job's tables, written as a person would write them."""
    fields = _fields(_product(entries.get(PRODUCT)))
    job: dict[str, Any] = {}
    given = {key: entry for key, entry in entries.items() if not isinstance(entry, str) or entry.strip()}
    order = dict.fromkeys(
        (*(key for key in fields if key.startswith("application.")), PRODUCT, *fields, *given)
    )
    for key in filter(given.__contains__, order):
        *path, last = key.split(".")
        table = job
        for depth, step in enumerate(path, 1):
            if (outer := ".".join(path[:depth])) in given:
                title = _TITLES.get(step, label(step))
                raise InputError(f"give either this or the figures under '{title}', not both.", outer)
            table = table.setdefault(step, {})
        table[last] = _value(fields[key], given[key]) if key in fields else given[key]
    return job


def entries_of(job: Mapping[str, Any]) -> Entries:
    """The entries that give this job again. Its keys must be in their usual spelling."""
    return dict(_flattened(job, "", _fields(_product(job.get("unit", {}).get("product")))))


def stated_entries(job: Job) -> Entries:
    """The entries for what a job states, with its order code spelt out as options."""
    table = expand_code(job.unit)
    if product := _product(table.get("product")):
        options = read_options(product, table).model_dump(mode="json", exclude_unset=True, exclude_none=True)
        table = {"product": product.name, **options}
    return entries_of(job.model_dump(mode="json", exclude_defaults=True) | {"unit": table})


def settled_entries(sized: Design) -> Entries:
    """What each open entry came to, for a form to show in its place."""
    choice, used = sized.choice, {}
    for field in product_fields(choice.product):
        value = sized.sizing.values.get(field.key.removeprefix("datasheet."))
        if value and field.type == "quantity" and value.unit == (field.unit or "1"):
            used[f"unit.{field.key}"] = (
                "about " if value.origin == "estimated" else ""
            ) + f"{value.value:.6g}"
    return used | entries_of({"unit": choice.table | {"position": round(choice.unit.position, 3)}})


def first_entries() -> Entries:
    """An ordinary axis, for a form to start from."""
    return entries_of({"application": tomllib.loads(Product.example_application)})


def with_product(entries: Entries, name: str) -> Entries:
    """The product's best unit for the user's application, or else its example, to go on from."""
    example, kept = entries_of(example_job(host().product(name))), _without(entries, "unit.")
    if _is_example(entries):
        return _without(kept, "application.") | example
    with suppress(BallscrewError):
        best = design(parse_job(job_of(kept | {PRODUCT: name})))
        if best.searched:
            return with_unit(kept, best.job, best.choice.table)
    return kept | _without(example, "application.")


def with_code(entries: Entries, code: str) -> Entries:
    """The order code's unit. An example application goes: its verdict would say nothing about this axis."""
    job = Job.read({"unit": {"code": code}})
    kept = _without(entries, "application.") if _is_example(entries) else entries
    return with_unit(kept, job, expand_code(job.unit))


def with_unit(entries: Entries, job: Job, table: Mapping[str, Any]) -> Entries:
    """Take over a complete `[unit]` table, less the options that follow from the others.

    Those would contradict the next change: a size that follows from the screw, say.
    """
    product, short = host().product(table["product"]), dict(table)
    whole = choose(job, product, read_options(product, table)).table
    for key in reversed([key for key in table if key != "product"]):
        trial = {other: value for other, value in short.items() if other != key}
        try:
            options = read_options(product, trial)
            if not product.is_open(options) and choose(job, product, options).table == whole:
                short = trial
        except BallscrewError:
            continue
    return _without(entries, "unit.") | entries_of({"unit": short})


def messages_by_key(error: BallscrewError, keys: Container[str]) -> dict[str, str]:
    """Each problem under the key of its input, or under "" if the form has none for it."""
    if not isinstance(error, InputError):
        return {"": str(error)}
    messages: dict[str, str] = {}
    for field, message in error.problems:
        key, _, inside = field.partition("[")
        if key not in keys:
            key, message = "", f"{field}: {message}".removeprefix(": ")
        elif inside:
            message = f"Line {inside.replace('].', ', ').removesuffix(']')}: {message}"
        else:
            message = message[:1].upper() + message[1:]
        messages[key] = f"{messages.get(key, '')} {message}".strip()
    return messages


def _product(name: object) -> AnyProduct | None:
    return host().product(name) if name else None


def _fields(product: AnyProduct | None) -> dict[str, FormField]:
    shared = [field for field in table_fields(Job) if not field.key.startswith("drawing.frame.")]
    own = [replace(field, key=f"unit.{field.key}") for field in product_fields(product)] if product else []
    application = [field for field in shared if field.key.startswith("application.")]
    return {field.key: field for field in (*application, *own, *shared)}


def _input(field: FormField) -> Input:
    lines = f" One a line: {'; '.join(field.columns)}" if field.columns else " One a line."
    return Input(
        key=field.key,
        label=label(field.key.rpartition(".")[2]),
        help=(field.help + lines if field.type == "list" else field.help).strip(),
        unit=convert(1, field.unit)[1],
        choices=("no", "yes") if field.type == "flag" else tuple(map(_text, field.choices)),
        default="" if field.default is None else _entry(field, field.default),
        multiline=field.type == "list",
    )


def _flattened(
    table: Mapping[str, Any], prefix: str, fields: Mapping[str, FormField]
) -> Iterator[tuple[str, Any]]:
    for name, value in table.items():
        key = prefix + name
        if isinstance(value, dict) and (
            key == "unit" or any(known.startswith(f"{key}.") for known in fields)
        ):
            yield from _flattened(value, f"{key}.", fields)
        elif value is not None and value != {}:
            yield key, _entry(fields[key], value) if key in fields else value


def _entry(field: FormField, value: Any) -> str:
    if field.type != "list":
        text = _text(value)
        bare = text.removesuffix(f" {field.unit}")
        return _text(float(bare)) if bare != text and _BARE_NUMBER.fullmatch(bare) else text
    rows = [[row.get(name) for name in field.columns] if field.columns else row for row in value]
    lines = ("; ".join(map(_text, row)) if isinstance(row, list | tuple) else _text(row) for row in rows)
    return "\n".join(line.rstrip("; ") for line in lines)


def _text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)


def _value(field: FormField, entry: object) -> object:
    text = _text(entry).strip()
    if field.type == "list":
        lines = [line for line in _text(entry).splitlines() if line.strip()]
        return [_row(field, number, line) for number, line in enumerate(lines, 1)]
    if field.type == "quantity" and _BARE_NUMBER.fullmatch(text):
        return f"{text} {field.unit}".strip()
    choices = (False, True) if field.type == "flag" else field.choices
    return next((choice for choice in choices if _text(choice) == text), text)


def _row(field: FormField, number: int, line: str) -> object:
    cells = [cell.strip() for cell in re.split("[;\t]", line.rstrip("; \t"))]  # a spreadsheet pastes tabs
    if not field.columns:
        return cells if len(cells) > 1 else cells[0]
    if len(cells) > len(field.columns):
        raise InputError(f"has too many cells. Write {'; '.join(field.columns)}.", f"{field.key}[{number}]")
    return {name: cell for name, cell in zip(field.columns, cells, strict=False) if cell}


def _is_example(entries: Entries) -> bool:
    product = _product(entries.get(PRODUCT))
    application = {key: text for key, text in entries.items() if key.startswith("application.") and text}
    example = entries_of({"application": example_job(product)["application"]}) if product else {}
    return application in (example, first_entries())


def _without(entries: Entries, *prefixes: str) -> Entries:
    return {key: entry for key, entry in entries.items() if not key.startswith(prefixes)}
