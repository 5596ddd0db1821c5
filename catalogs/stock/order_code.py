"""The pattern of a maker's order code, which serves both to write a code and to read one."""

import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Self

from pydantic import model_validator

from ballscrew.errors import either, quoted
from ballscrew.inputs import fields as f
from ballscrew.inputs.text import fold

_FIGURE = r"[0-9]{1,5}(?:[.,][0-9]{1,4})?"
_FIGURES = ("overall_length", "thread_length", "lead_error")
# The fields that need a symbol for each of their values. A grade is its own symbol, unless the maker has another.
_CHOICES = {
    "hand": ("right", "left"),
    "play": ("standard", "none"),
    "seals": ("yes", "no"),
    "flange_side": ("drive", "far"),
}
FIELDS = ("nut", "grade", *_FIGURES, *_CHOICES, "drive_end", "far_end")
_FIELD = re.compile(r"\{([^{}]*)\}")
_GROUP = re.compile(r"\[([^][]*)\]")


class OrderCode(f.Table):
    where: f.Text = ""
    pattern: f.Text
    """Text with fields in braces. A part in square brackets is left out where one of its fields is not known."""
    symbols: dict[str, dict[str, str]] = {}  # noqa: RUF012
    """For each field, the symbol that the code has for each of its values."""

    @cached_property
    def used(self) -> list[str]:
        return _FIELD.findall(self.pattern)

    @model_validator(mode="after")
    def _can_be_read_back(self) -> Self:
        required = _FIELD.findall(_GROUP.sub("", self.pattern))
        if len(self.pattern) > 200 or re.search(
            r"[][{}]|, ", _GROUP.sub(r"\1", _FIELD.sub("_", self.pattern))
        ):
            raise f.field_error("pattern", "has an unpaired bracket or a comma, or is too long. Check it.")
        for name in self.used:
            if name not in FIELDS or self.used.count(name) > 1:
                message = (
                    f"has {quoted(name)}, which is no field or stands twice. Choose from {either(FIELDS)}."
                )
                raise f.field_error("pattern", message)
        for name in ("nut", "overall_length"):
            if name not in required:
                raise f.field_error("pattern", f"lacks {{{name}}} outside square brackets. Add it.")
        if re.search(r"\{(\w+_length|lead_error)\}[][]*\{(\w+_length|lead_error)\}", self.pattern):
            raise f.field_error("pattern", "has two figures side by side. Put a dash between them.")
        return self

    @model_validator(mode="after")
    def _has_its_symbols(self) -> Self:
        for name in sorted(self.symbols.keys() - {"grade", *_CHOICES}):
            raise f.field_error("symbols", f"has {quoted(name)}. Choose from {either(['grade', *_CHOICES])}.")
        for name, values in _CHOICES.items():
            symbols = self.symbols.get(name, {})
            is_whole = symbols.keys() == set(values) and len(set(map(fold, symbols.values()))) == len(values)
            if (symbols or name in self.used) and not is_whole:
                raise f.field_error(
                    "symbols", f"needs two different symbols for {name}: {' and '.join(values)}."
                )
        return self

    def symbol(self, field: str, value: str) -> str:
        return self.symbols.get(field, {}).get(value, value)

    def write(self, values: Mapping[str, str | None]) -> str:
        """
        >>> code = OrderCode(pattern="{nut}+{overall_length}L{grade}[-{far_end}]", symbols={"grade": {"C10": ""}})
        >>> code.write({"nut": "AB12", "overall_length": "500", "grade": "C10", "far_end": None})
        'AB12+500L'
        """

        def group(found: re.Match[str]) -> str:
            return found[1] if all(values[name] is not None for name in _FIELD.findall(found[1])) else ""

        text = _GROUP.sub(group, self.pattern)
        return _FIELD.sub(lambda found: self.symbol(found[1], values[found[1]] or ""), text)

    def readings(self, text: str, offered: Mapping[str, list[str]]) -> Iterator[dict[str, str]]:
        """Each way in which the text fits the pattern. Only the maker's tables can tell which of them names a nut.

        `offered` has the values of `grade`, `drive_end` and `far_end`.
        """
        values = {name: list(each) for name, each in (*_CHOICES.items(), *offered.items())}
        before, after = (self._regex(part, values) for part in self.pattern.split("{nut}"))
        if start := before.match(text):
            for end in range(start.end() + 1, len(text)):
                if rest := after.fullmatch(text, end):
                    found = {**start.groupdict(), **rest.groupdict()}.items()
                    read = {name: self._value(name, each, values) for name, each in found if each is not None}
                    yield {"nut": text[start.end() : end], **read}

    def _regex(self, part: str, values: Mapping[str, list[str]]) -> re.Pattern[str]:
        """The expression for a part of the pattern. Case and spaces do not matter, and a space may stand for a dash."""
        marks = {"[": "(?:", "]": ")?", "-": r"(?:-|(?<=\s))", " ": ""}
        pieces = []
        for name, letter in re.findall(r"\{(\w+)\}|(.)", part):
            symbols = sorted(
                {self.symbol(name, each) for each in values.get(name, ())}, key=len, reverse=True
            )
            field = _FIGURE if name in _FIGURES else "|".join(map(re.escape, symbols))
            pieces.append(f"(?P<{name}>{field})" if name else marks.get(letter, re.escape(letter)))
        spaced = (piece if piece in ("(?:", ")?") else rf"\s?{piece}" for piece in pieces)
        return re.compile("".join(spaced), re.IGNORECASE)

    def _value(self, field: str, symbol: str, values: Mapping[str, list[str]]) -> str:
        if field in _FIGURES:
            return symbol.replace(",", ".")
        return next(
            (each for each in values[field] if self.symbol(field, each).lower() == symbol.lower()), ""
        )
