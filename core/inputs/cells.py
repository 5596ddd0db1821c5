"""The cells of a table, which mean what a spreadsheet shows in them."""

import operator
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from ballscrew.errors import quoted

MAX_TABLE_COLUMNS = 500

_ERROR = re.compile(
    r"#(DIV/0!|N/A|NV|NAME\?|NULL!|NUM!|ZAHL!|REF!|BEZUG!|VALUE!|WERT!|SPILL!|CALC!|ERROR!|#{2,})|Err:\d{3}"
)
_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard|e[+-]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?[0-9]+\.?[0-9]*)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_DIGITS = ("0", "#", "?")

RAISED = str.maketrans("0123456789-−+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁺")  # for a part of a text that is set as a superscript


class Unreadable(str):
    """A cell that cannot be read. Its text is the reason, which is an error only if the cell is needed."""


@dataclass(frozen=True, slots=True)
class Shown:
    """A number under a format. A column of quantities takes `number` and `unit`, any other the `text`."""

    number: float
    before: str
    unit: str
    text: str
    held: float | None = field(default=None, repr=False, compare=False)  # the number, if thousands are shown

    def __str__(self) -> str:
        return self.text


Cell = str | float | Shown  # "" where it is empty


@dataclass
class Grid:
    """A worksheet, or one way to cut a text into cells. Rows count from 1 and columns from 0."""

    rows: Iterator[list[Cell]]
    name: str = ""
    delimiter: str = ""
    trimmed: bool = False  # no cell has blanks at its ends
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merged: list[tuple[range, range]] = field(default_factory=list)  # rows and columns
    doubts: list[str] = field(default_factory=list)  # found while the rows are read

    @property
    def semicolons(self) -> bool:
        return self.delimiter == ";"


def readable(cell: Cell) -> str | float:
    """The text or number that the cell shows. It raises a ValueError for a cell that cannot be read."""
    if isinstance(cell, Unreadable):
        raise ValueError(cell)
    if isinstance(cell, str) and _ERROR.fullmatch(cell):
        raise ValueError(error_cell(cell))
    return cell.text if isinstance(cell, Shown) else cell


def error_cell(text: str) -> Unreadable:
    return Unreadable(f"shows the error {quoted(text)}. Correct the cell in the spreadsheet.")


def uncalculated(place: str) -> Unreadable:
    return Unreadable(f"{place}: is a formula without a result. Open the workbook, recalculate, and save it.")


def hours_and_minutes(days: float) -> str:
    """A duration as a spreadsheet shows it. A spreadsheet also turns a ratio such as 90:30 into a duration.

    >>> hours_and_minutes(90.5 / 24)
    '90:30:00'
    """
    minutes, seconds = divmod(round(days * 86_400), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"


def column_letters(column: int) -> str:
    """
    >>> column_letters(0), column_letters(27)
    ('A', 'AB')
    """
    return (column_letters(column // 26 - 1) if column > 25 else "") + chr(ord("A") + column % 26)


def plain_number(number: float) -> float:
    """A whole number without its point, as a spreadsheet shows it."""
    return int(number) if abs(number) < 1e15 and number == int(number) else number


class _Section(NamedTuple):
    condition: tuple[str, float] | None
    before: str
    figure: tuple[str, ...]  # placeholders, and in quotes the text between them
    after: str
    scale: float


def formatted(number: float, code: str) -> Cell:
    """A number under one of Excel's format codes. Digits that the format would round away are kept.

    >>> str(formatted(4711, "000-00000")), formatted(12_040, '0.0, "kN"')
    ('000-04711', Shown(number=12.04, before='', unit='kN', text='12.04 kN'))
    """
    if code in ("General", "@", ""):
        return plain_number(number)
    section = _section_for(number, _sections(code))
    if not section.figure:
        if number == 0:
            return 0
        return section.before.strip() or Unreadable("holds a number that its format hides. Clear or show it.")
    held = plain_number(number) if section.scale < 1 else None
    number = plain_number(number if section.scale == 1 else float(f"{number * section.scale:.15g}"))
    before, after = (re.sub(r"[()]|^\s*[-+]\s*$", "", text) for text in (section.before, section.after))
    text = f"{before}{'-' * (number < 0)}{_figure(abs(number), section.figure)}{after}"
    return Shown(number, before.strip(), after.strip(), text.strip(), held)


def _section_for(number: float, sections: tuple[_Section, ...]) -> _Section:
    if not any(section.condition for section in sections):
        place = 1 if number < 0 else 2 if number == 0 else 0
        return sections[place if place < len(sections) else 0]
    for section in sections:
        if section.condition is None or _COMPARISONS[section.condition[0]](number, section.condition[1]):
            return section
    return _section(["general"])


@lru_cache(maxsize=256)
def _sections(code: str) -> tuple[_Section, ...]:
    groups: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:255]):
        if token == ";":
            groups.append([])
        else:
            groups[-1].append("general" if token.lower() in ("general", "standard") else token)
    return tuple(_section(group) for group in groups[:3] if "@" not in group) or (_section(["general"]),)


def _section(tokens: list[str]) -> _Section:
    found = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
    condition = (found[1], float(found[2])) if found else None
    places = [place for place, token in enumerate(tokens) if token in (*_DIGITS, "general")]
    if not places:
        return _Section(condition, "".join(map(_literal, tokens)), (), "", 1)
    start, end = places[0], places[-1] + 1
    start -= tokens[start - 1 : start] == ["."]
    end += tokens[end : end + 1] == ["."]
    scale = 100.0 ** tokens.count("%")
    while tokens[end : end + 1] == [","]:  # each one after the digits divides by a thousand
        scale, tokens = scale / 1000, tokens[:end] + tokens[end + 1 :]
    figure = tuple(
        token
        if token in (*_DIGITS, ".", "/", "general") or token.lower() in ("e+", "e-")
        else f'"{_literal(token)}'
        for token in tokens[start:end]
        if token != ","
    )
    before, after = ("".join(map(_literal, part)) for part in (tokens[:start], tokens[end:]))
    return _Section(condition, before, figure, after, scale)


def _literal(token: str) -> str:
    if token.startswith("[$"):  # a currency, or a unit put in its place
        return token[2:-1].partition("-")[0]
    if len(token) > 1 and token[0] in "[_*":
        return ""
    return token[1:] if token[0] == "\\" else token.strip('"')


def _figure(number: float, figure: tuple[str, ...]) -> str:
    digits = f"{number:.15g}"
    if "e" in digits or any(token not in (*_DIGITS, ".") and token[0] != '"' for token in figure):
        return digits
    point = figure.index(".") if "." in figure else len(figure)
    whole, _, fraction = digits.partition(".")
    left, shown = list(whole), []
    for token in reversed(figure[:point]):
        shown.append(token[1:] if token[0] == '"' else left.pop() if left else "0" * (token == "0"))
    fraction = fraction.ljust(figure[point:].count("0"), "0")
    return "".join((*left, *reversed(shown))) + (f".{fraction}" if fraction else "")
