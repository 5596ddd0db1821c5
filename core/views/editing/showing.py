"""What each input shows: its text in the job's units, what it comes to when empty, and the values that fit."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from ballscrew.records.design import Design
from ballscrew.sizing.product import AnyProduct
from ballscrew.views.display import Units, convert
from ballscrew.views.editing.draft import Draft
from ballscrew.views.editing.wording import questions_of
from ballscrew.views.entries import BARE_NUMBER, DATASHEET, MOTOR, Entries, entries_of, fields_of, product_of
from ballscrew.views.entries_rows import unit_in
from ballscrew.views.form_sections import Input, library_meanings
from ballscrew.views.questions import answer_fields

_FLAGS = {"true": "yes", "false": "no"}
_BARE = re.compile(r"[-+−.,]?[0-9][-+0-9.,eE/ ]*")


@dataclass(frozen=True)
class Shown:
    text: str
    unit: str  # of a bare number in `text`
    hint: str  # stands in grey while it is empty
    options: dict[str, str]  # each value that fits, and how it is spelt out
    is_filled: bool  # it is an example, or an option that the form chose


def shown_text(entry: str, unit: str | None, units: Units) -> str:
    """The text that a form shows for an entry. A bare number is metric in an entry, and in the job's units there.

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
    if unit and _BARE.fullmatch(text.strip()) and (inch := convert(1, unit, units)[1]) != convert(1, unit)[1]:
        return f"{text.strip()} {inch}"
    return text


def entry_for(draft: Draft, key: str, text: str) -> str:
    """The entry for the text of an input that is no table."""
    if asked := _asked_unit(draft, key):
        return f"{text.strip()} {asked}" if _BARE.fullmatch(text.strip()) else text
    return typed_entry(text, _metric_unit(draft, key), draft.units)


def text_in_form(draft: Draft, key: str) -> str:
    """The text that the input for this key shows. It is the inverse of `entry_for`."""
    entry, metric = str(draft.texts.get(key, "")), _metric_unit(draft, key)
    asked = _asked_unit(draft, key)
    if not asked:
        return shown_text(entry, metric, draft.units)
    if unit_in(entry) == "":
        return f"{entry} {convert(1, metric)[1]}"
    return entry.removesuffix(f" {asked}") if unit_in(entry) == asked else entry


def bare_unit(draft: Draft, key: str) -> str:
    """The unit that a bare number has in the input for this key."""
    return _asked_unit(draft, key) or convert(1, _metric_unit(draft, key), draft.units)[1]


def _metric_unit(draft: Draft, key: str) -> str:
    field = fields_of(product_of(draft.entries)).get(key) or answer_fields().get(key)
    return field.unit if field else ""


def _asked_unit(draft: Draft, key: str) -> str:
    """The unit in which a question is asked, if its trade has its own, such as mm/min for a feed."""
    question = questions_of(draft).get(key)
    return question.units[draft.units == "in"] if question and question.units else ""


def about(estimate: float) -> str:
    return f"~{estimate:.6g}"


def settled_entries(sized: Design) -> Entries:
    """The value that sizing gave to each open entry. An estimate starts with a tilde."""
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
        self._library = library_meanings()
        self._meanings = product.meanings() if product else {}
        self._own_motors = set(product.choices().get("motor", ())) if product else set()
        sized = sized if sized and sized.choice.product is product else None
        self._settled = settled_entries(sized) if sized else {}
        self._offered = _offered(sized.choice.product, sized) if sized else {}

    def __call__(self, line: Input) -> Shown:
        draft, unit = self._draft, _metric_unit(self._draft, line.key)
        name, entry = line.key.removeprefix("unit."), str(draft.texts.get(line.key, ""))
        meanings = {_FLAGS.get(value, value): text for value, text in self._meanings.get(name, {}).items()}
        meanings = self._library.get(line.key, {}) | meanings
        hint = str(self._settled.get(line.key) or line.default)
        is_filled = draft.is_example(line.key) or (line.key.startswith("unit.") and line.key in draft.filled)
        if line.multiline:
            return Shown(entry, "", line.help, {}, is_filled)
        values = [*self._offered.get(name, line.choices)]
        if line.key == MOTOR:  # a product narrows its own motors only
            values += [motor for motor in line.choices if motor not in self._own_motors]
        values += [entry] * bool(entry and values)
        return Shown(
            text=text_in_form(draft, line.key),
            unit=bare_unit(draft, line.key),
            hint=spelt_out(self._hint(line.key, hint, unit), meanings),
            options={value: spelt_out(value, meanings) for value in values},
            is_filled=is_filled,
        )

    def _hint(self, key: str, settled: str, unit: str) -> str:
        text = _hint(settled, unit, self._draft.units)
        is_in_another_unit = text[-1:].isdigit() and _asked_unit(self._draft, key)
        return f"{text} {convert(1, unit, self._draft.units)[1]}" if is_in_another_unit else text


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
