"""What each input shows: its text in the job's units, what it comes to when empty, and the values that fit."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from ballscrew.records.design import Design
from ballscrew.sizing.product import AnyProduct
from ballscrew.views.display import Units, convert
from ballscrew.views.editing.draft import Draft
from ballscrew.views.entries import BARE_NUMBER, DATASHEET, MOTOR, Entries, entries_of, fields_of, product_of
from ballscrew.views.entries_rows import unit_in
from ballscrew.views.form_sections import Input, library_meanings

_FLAGS = {"true": "yes", "false": "no"}


@dataclass(frozen=True)
class Shown:
    text: str
    unit: str  # of a bare number in `text`
    hint: str  # stands in grey while it is empty
    options: dict[str, str]  # each value that fits, and how it is spelt out
    is_filled: bool  # by the form


def shown_text(entry: str, unit: str | None, units: Units) -> str:
    """A bare number is metric in an entry, and in the job's units in a form.

    >>> shown_text("812.8", "mm", "in"), shown_text("32 in", "mm", "in"), shown_text("1 m", "mm", "in")
    ('32', '32', '1 m')
    """
    if unit and unit_in(number := entry.removesuffix(f" {convert(1, unit)[1]}")) == "":
        entry = number
    if not unit or (inch := convert(1, unit, units)[1]) == convert(1, unit)[1]:
        return entry
    if BARE_NUMBER.fullmatch(entry):
        return f"{convert(float(entry), unit, units)[0]:.6g}"
    if unit_in(entry) == "":
        return f"{entry} {convert(1, unit)[1]}"
    return entry.removesuffix(f" {inch}") if unit_in(entry) == inch else entry


def typed_entry(text: str, unit: str | None, units: Units) -> str:
    """
    >>> typed_entry("32", "mm", "in"), typed_entry("32", "mm", "mm"), typed_entry("1 m", "mm", "in")
    ('32 in', '32', '1 m')
    """
    is_bare = re.fullmatch(r"[-+−.,]?[0-9][-+0-9.,eE/ ]*", text.strip())
    if unit and is_bare and (inch := convert(1, unit, units)[1]) != convert(1, unit)[1]:
        return f"{text.strip()} {inch}"
    return text


def entry_for(draft: Draft, key: str, text: str) -> str:
    """For the text of an input that is no table."""
    field = fields_of(product_of(draft.entries)).get(key)
    return typed_entry(text, field.unit if field else "", draft.units)


def about(estimate: float) -> str:
    return f"~{estimate:.6g}"


def settled_entries(sized: Design) -> Entries:
    """What each open entry came to. An estimate starts with a tilde."""
    choice, used = sized.choice, {}
    for key, field in fields_of(choice.product).items():
        value = sized.sizing.values.get(key.removeprefix(f"{DATASHEET}.").removeprefix("unit."))
        if value and field.type == "quantity" and value.unit == (field.unit or "1"):
            used[key] = about(value.value) if value.origin == "estimated" else f"{value.value:.6g}"
    return used | entries_of({"unit": choice.table | {"position": round(choice.unit.position, 3)}})


class InputPresenter:
    """Tells a front end what to show for each input of a draft, with the help of its design if it has one."""

    def __init__(self, draft: Draft, sized: Design | None) -> None:
        self._draft, product = draft, product_of(draft.entries)
        self._fields = fields_of(product)
        self._meanings = product.meanings() if product else {}
        self._own_motors = set(product.choices().get("motor", ())) if product else set()
        sized = sized if sized and sized.choice.product is product else None
        self._settled = settled_entries(sized) if sized else {}
        self._offered = _offered(sized.choice.product, sized) if sized else {}

    def __call__(self, line: Input) -> Shown:
        unit, units = self._fields[line.key].unit, self._draft.units
        name, entry = line.key.removeprefix("unit."), str(self._draft.entries.get(line.key, ""))
        meanings = {_FLAGS.get(value, value): text for value, text in self._meanings.get(name, {}).items()}
        meanings = library_meanings().get(line.key, {}) | meanings
        hint = str(self._settled.get(line.key) or line.default)
        if line.multiline:
            return Shown(entry, "", line.help, {}, line.key in self._draft.filled)
        values = [*self._offered.get(name, line.choices)]
        if line.key == MOTOR:  # a product narrows its own motors only
            values += [motor for motor in line.choices if motor not in self._own_motors]
        values += [entry] * bool(entry and values)
        return Shown(
            text=shown_text(entry, unit, units),
            unit=convert(1, unit, units)[1],
            hint=spelt_out(_hint(hint, unit, units), meanings),
            options={value: spelt_out(value, meanings) for value in values},
            is_filled=line.key in self._draft.filled,
        )


def spelt_out(value: str, meanings: Mapping[str, str]) -> str:
    return f"{value}: {meanings[value]}" if value in meanings else value


def _hint(settled: str, unit: str, units: Units) -> str:
    """An estimate has three digits, so that it does not look measured."""
    text = shown_text(settled.removeprefix("~"), unit, units)
    if not settled.startswith("~"):
        return text
    return f"about {float(f'{float(text):.3g}'):g}" if BARE_NUMBER.fullmatch(text) else f"about {text}"


def _offered(product: AnyProduct, sized: Design) -> dict[str, list[str]]:
    unit = sized.choice.unit
    offered = ({} if unit.motor else {"brake": ["false"]}) | dict(product.offered(unit.options))
    return {key: [_FLAGS.get(value, value) for value in values] for key, values in offered.items()}
