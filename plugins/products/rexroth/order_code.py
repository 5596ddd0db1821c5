"""Order codes of AOK and AGK. One list of entries serves to write a code, to read it and to refuse options.

NN-1 prints its code as one line. The 2007 catalog has a form, whose entries are joined here in the same way.
"""

import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, TypeVar

from ballscrew.plugins.products.rexroth import motors
from ballscrew.plugins.products.rexroth.editions import TABLES_2007, Edition
from ballscrew.plugins.products.rexroth.limits import nominal_diameter
from ballscrew.plugins.products.rexroth.options import DrivenOptions
from ballscrew.sdk import InputError, either, quoted

T = TypeVar("T")

_LENGTH_SYMBOLS = {
    "length": "L",
    "overall_length": "L{family}",
    "max_travel": "LHmax",
    "screw_length": "Lov",
    "thread_length": "Lthr",
}
_GAP = r"[\s,;/-]*"
_LENGTH = (
    r"([0-9]{1,2}\s[0-9]{3}(?=\s*MM)|[0-9]+(?:\.[0-9]{1,2}|,[0-9]{1,2}(?=\s*MM))?)\s*(?:MM|(?=[\s;/-]|$))"
)


class Entry(NamedTuple):
    """An option and the number of each value that is offered. An empty number is left out of the code."""

    key: str  # empty for a number that every unit has
    title: str
    numbers: Mapping[Any, str]


def constant(title: str, number: str) -> Entry:
    return Entry("", title, {None: number})


def only(key: str, value: object) -> Entry:
    """An option that has only one value in this edition, and so no field in the code."""
    return Entry(key, key, {value: ""})


NN1_GRADE = Entry("grade", "tolerance grade", {"T5": "T5", "T7": "T7"})
NN1_SEAL = Entry("seal", "seal", {"standard": "1"})
NN1_DRIVE_END = constant("left screw end", "81")


def refuse_unoffered(options: DrivenOptions, form: Iterable[Entry], unit: str) -> None:
    for key, _, numbers in form:
        if key and getattr(options, key) not in numbers:
            asked, *offered = map(as_text, (getattr(options, key), *numbers))
            message = f"{asked} is not offered for the {options.edition} {unit}. Choose {either(offered)}."
            raise InputError(message, f"unit.{key}")


def write_fields(options: DrivenOptions, form: Iterable[Entry]) -> list[str]:
    numbers = (field.numbers[getattr(options, field.key) if field.key else None] for field in form)
    return [number for number in numbers if number]


class Fields:
    """The fields of a code after its length, read from left to right."""

    def __init__(self, text: str) -> None:
        text = re.sub(
            r"\b(T|OF|MF|RV|MR|MA|M)[\s-]+(?=[0-9])", r"\1", re.sub(r"\s*([-=])\s*", r"\1", text.upper())
        )
        self._left: list[str] = re.findall(rf"{motors.GEOMETRY_CODE.pattern}|[^\s/,;-]+", text)

    def peek(self, ahead: int = 0) -> str:
        return self._left[ahead] if ahead < len(self._left) else ""

    def text(self, what: str) -> str:
        if not self._left:
            raise InputError(f"ends before the {what}. Give the whole code.", "unit.code")
        return self._left.pop(0)

    def option(self, what: str, meanings: Mapping[str, T]) -> T:
        typed = self.text(what)
        for option, meaning in meanings.items():
            if _without_zeros(option) == _without_zeros(typed):
                return meaning
        raise InputError(f"the {what} cannot be {quoted(typed)}. Choose {either(meanings)}.", "unit.code")

    def entries(self, form: Iterable[Entry]) -> dict[str, Any]:
        found = {
            key: self.option(title, {number: value for value, number in numbers.items()})
            for key, title, numbers in form
            if any(numbers.values())
        }
        return {key: value for key, value in found.items() if key}

    def finish(self) -> None:
        if self._left:
            raise InputError(
                f"has {quoted('/'.join(self._left))} after its last field. Remove it.", "unit.code"
            )


def _without_zeros(number: str) -> str:
    return re.sub(r"^([A-Z]*)0+", r"\1", number.upper())


def write_head(family: str, options: DrivenOptions, length: float, ordered_as: tuple[str, float]) -> str:
    size = nominal_diameter(str(options.screw))
    if options.edition == "NN-1":
        return f"{family}-{size:03}-NN-1, {_millimetres(length)}"
    symbol = _LENGTH_SYMBOLS[ordered_as[0]].format(family=family)
    return f"{family} {size}, {options.screw}, {symbol} = {_millimetres(ordered_as[1])}"


def _millimetres(length: float) -> str:
    return f"{round(length, 2):.10g} mm"


class Head(NamedTuple):
    family: str
    edition: Edition
    size: int
    options: dict[str, Any]  # the edition and the length; in 2007 also the screw
    rest: Fields


def read_head(code: str, family: str) -> Head | None:
    """The start of `AOK-032-NN-1, 1205 mm/...` or `AOK 20, 20x20, L = 350 mm/...`; None for another product's."""
    text = code.upper().replace("×", "X")
    head = re.match(
        rf"{family}[\s-]*0?([0-9]{{2}}){_GAP}(?:NN[\s-]*1|([0-9]{{2}})\s*X\s*([0-9]{{1,2}})R?)", text
    )
    if head is None:
        return None
    if head[1] not in ("20", "32", "40"):
        raise InputError(f"{family} has no size {head[1]}. Choose 20, 32 or 40.", "unit.code")
    size, text = int(head[1]), text[head.end() :]
    if head[2] is None:
        length, rest = _read_length(text, f"{family}-032-NN-1, 1205 mm/...")
        return Head(family, "NN-1", size, {"edition": "NN-1", "length": length}, rest)
    screws = [row["screw"] for row in TABLES_2007["screws"].where(size=size)]
    screw = f"{head[2]}x{int(head[3])}"
    if screw not in screws:
        raise InputError(f"{family} {size} has no screw {screw}. Choose {either(screws)}.", "unit.code")
    key, text = _read_symbol(text, family)
    length, rest = _read_length(text, f"{family} 20, 20x20, L = 350 mm/...")
    return Head(family, "2007", size, {"edition": "2007", "screw": screw, key: length}, rest)


def _read_symbol(text: str, family: str) -> tuple[str, str]:
    symbols = {key: symbol.format(family=family) for key, symbol in _LENGTH_SYMBOLS.items()}
    typed = re.match(rf"{_GAP}(L[A-Z_\s]*)=?", text)
    for key, symbol in symbols.items():
        if typed and re.sub(r"[_\s]", "", typed[1]) == symbol.upper():
            return key, text[typed.end() :]
    raise InputError(f"must name its length as {either(symbols.values())}, as in 'L = 350 mm'.", "unit.code")


def _read_length(text: str, example: str) -> tuple[float, Fields]:
    found = re.match(_GAP + _LENGTH, text)
    if found is None or not 0 < (length := float(re.sub(r"\s", "", found[1]).replace(",", "."))) < 1e5:
        raise InputError(f"needs a length in mm, as in '{example}'.", "unit.code")
    return length, Fields(text[found.end() :])


def offered_values(form: Iterable[Entry]) -> dict[str, list[str]]:
    return {entry.key: [as_text(value) for value in entry.numbers] for entry in form if entry.key}


def as_text(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)
