"""Read what people write as `screw`, and find one maker's nut and the options that come with it."""

import re
from difflib import get_close_matches
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from ballscrew.plugins.products.bare_screw.names import (
    Index,
    readings,
    series,
    short_size,
    spellings,
    split_kit,
)
from ballscrew.plugins.products.bare_screw.support_ranges import FAMILIES
from ballscrew.plugins.products.stock.clauses import add, take_clauses, take_stored_thread
from ballscrew.plugins.products.stock.codes import Code, CodeReader
from ballscrew.plugins.products.stock.maker import Maker, StockNut
from ballscrew.sdk import InputError, Options, either, fold, match, quoted

_MOST_CHARACTERS = 300
_HANDS = {"lh": "left", "rh": "right"}
_LAST_WORD = re.compile(r"[\s,;/–-]+([a-z]+[\s-]?[0-9]*h?)$", re.IGNORECASE)
_LAST_FIGURE = re.compile(r"(?<=\S)(?:\s?[–-]\s?|\s)([1-9][0-9]{2,3})$")
_BETWEEN_WORDS = re.compile(r"\s*[,;]\s*|(?<=[0-9])\s+(?=[A-Za-z])")
# An order code, the nut's name in brackets, and whatever follows.
_CODE = re.compile(r"(.*?)(?: ?\(([^()]*)\))?((?:,\s|\s(?:with|and|mit|und)\s).*)?", re.IGNORECASE)


class _Phrase(NamedTuple):
    name: str  # of the nut
    words: list[str]  # that name its grade, hand, seals, housing or support units
    options: dict[str, Any]  # that its clauses state


class Reader:
    def __init__(self, maker: Maker) -> None:
        self.maker, self.codes = maker, CodeReader(maker)
        self._seals = maker.order_code.symbols.get("seals", {}).get("yes", "") if maker.order_code else ""

    @cached_property
    def _index(self) -> Index[StockNut]:
        # The other name may be followed by the nut's own suffix, as SFU1605-4 is, or by its own name in brackets.
        others = [
            (name, nut)
            for nut in self.maker.named.values()
            if nut.name != nut.row["nut"]
            for name in (f"{nut.name}-{nut.article.rpartition('-')[2]}", nut.title)
        ]
        return Index([*self.maker.named.items(), *others])

    def knows(self, text: str) -> bool:
        text = self._tidy(text)
        try:
            return bool(self._code(text) or self._find(self._phrase(text).name)[0])
        except ValueError:  # its clauses contradict each other, which its maker's product will report
            return bool(self._find(self._split(text.partition(",")[0])[0])[0])

    def read_kit(self, text: str) -> dict[str, Any]:
        """The options in an order code, a designation, or a phrase such as `SFU1605-600mm C7 with BK12`."""
        if text in self.maker.named or text in self.maker.sizes:
            return {"screw": text}
        text = self._tidy(text)
        if coded := self._code(text):
            return self._read_code(text, *coded)
        rest, thread = take_stored_thread(text)
        name, words, options = self._phrase(rest)
        found, hand = self._find(name)
        options |= {"screw": self._screw(name, found)} | ({"hand": hand} if hand else {})
        self._add_words(options, words, text)
        return options | self._as_stored(options, thread, text) if thread else options

    def _tidy(self, text: str) -> str:
        return self.maker.without_name(" ".join(text[:_MOST_CHARACTERS].replace("–", "-").split()))

    def _code(self, text: str) -> tuple[Code, str | None, str] | None:
        parts = _CODE.fullmatch(text)
        code = parts and self.codes.find(parts[1])
        return (code, parts[2], parts[3] or "") if parts and code else None

    def _read_code(self, text: str, code: Code, name: str | None, tail: str) -> dict[str, Any]:
        nut = self.codes.nut(code, name)
        rest, options = take_clauses(tail)
        self._add_words(options, _words(split_kit(f"_{rest}")[1:]), text)
        for key, value in self.codes.options(code, nut).items():
            if key != "play" or "preload" not in options:  # a preload takes the play out by itself
                add(options, key, value, text)
        units = self.codes.support_units(code, nut, options)
        return options | {"screw": nut.name} | ({"support_units": units} if units else {})

    def _as_stored(self, options: dict[str, Any], thread: str, text: str) -> dict[str, Any]:
        """The options of a stored designation such as `BTK2005-2.6 C7, L 516 mm, BK15`, in which L is the thread."""
        if self.maker.grade_names and "grade" not in options:
            raise ValueError(
                f"{quoted(text)} does not say which length L is. Write 'overall {thread}' or 'thread {thread}'."
            )
        units = options.get("support_units", "none")
        first, _, second = units.partition("/")
        found: dict[str, Any] = {"length": thread, "support_units": units}
        if units != "none" and second in ("", first):
            found["ends"] = "fixed-fixed" if second else "fixed-free"
        if self.maker.nut(options["screw"]).row.text("seals"):
            found["seals"] = False
        return found | options

    def _phrase(self, text: str) -> _Phrase:
        rest, options = (text, {}) if _as_size(text) else take_clauses(text)
        name, words = self._split(rest)
        figure = _LAST_FIGURE.search(name)
        if figure and not self._find(name)[0] and self._find(name[: figure.start()])[0]:
            add(options, "overall_length", f"{figure[1]} mm", text)
            name = name[: figure.start()]
        return _Phrase(name, words, options)

    def _split(self, text: str) -> tuple[str, list[str]]:
        """The nut's name, and what follows it."""
        name, *words = split_kit(text)
        while not self._find(name)[0]:
            if (last := _LAST_WORD.search(name)) and self._option_of(last[1]):
                name, words = name[: last.start()], [last[1], *words]
            elif self._seals and name.upper().endswith(self._seals.upper()):
                name, words = name[: -len(self._seals)], [self._seals, *words]
            else:
                break
        return name, _words(words)

    def _add_words(self, options: dict[str, Any], words: list[str], text: str) -> None:
        for word in words:
            key = self._option_of(word) or "support_units"
            if key == "support_units" and key in options:
                options[key] += f"/{word}"
            else:
                add(options, key, True if key == "seals" else _HANDS.get(fold(word), word), text)

    def _option_of(self, word: str) -> str | None:
        if fold(word) in _HANDS:
            return "hand"
        if self._seals and fold(word) == fold(self._seals):
            return "seals"
        if match(word, self.maker.grade_names):
            return "grade"
        if series(word) in {series(row["housing"]) for row in self.maker.tables["housings"]}:
            return "housing"
        units = (*self.maker.units, *"/".join(FAMILIES).split("/"))
        return "support_units" if series(word) in map(series, units) else None

    def _find(self, name: str) -> tuple[list[StockNut], str]:
        matches = ((self._index.find(reading), hand) for reading, hand in readings(name))
        return next((each for each in matches if each[0]), ([], ""))

    def _screw(self, text: str, found: list[StockNut]) -> str:
        """A nut's name as the tables spell it, or a size such as `16x5`."""
        if len(found) == 1:
            return found[0].name
        if found:
            raise ValueError(
                f"{quoted(text)} stands for several nuts. Choose {either(n.name for n in found)}."
            )
        digits = fold(text).removesuffix(".0").lstrip("0")
        size = next((size for size in self.maker.sizes if short_size(size) == digits), None) or _as_size(text)
        if size in self.maker.sizes:
            return size
        raise ValueError(self._unknown(text, size))

    def _unknown(self, text: str, size: str) -> str:
        if self.maker.unit_named(text):
            return (
                f"{quoted(text)} is a support unit. Give it as `unit.support_units`, and a nut or size here."
            )
        if size or re.fullmatch("[0-9]{3,6}", fold(text)):
            alike = [known for known in self.maker.sizes if known.partition("x")[0] == size.partition("x")[0]]
            return (
                f"{self.maker.name} has no screw {quoted(text)}. Choose {either(alike or self.maker.sizes)}."
            )
        figures = re.search(r"([0-9]+)(?:[\s-]+([0-9]+))?", text) or ("", "", "")
        meant = (figures[1].lstrip("0"), figures[1] + (figures[2] or "").zfill(2))
        size = next((size for size in self.maker.sizes if short_size(size) in meant), "")
        keys = {
            min(spellings(name)): name for name, nut in self.maker.named.items() if size in ("", nut.size)
        }
        near = [keys[key] for key in get_close_matches(min(spellings(text)), keys, 3, 0)]
        return (
            f"{quoted(text)} is not a nut of {self.maker.name}. Choose a size, or a name such as {either(near)}. "
            'For any other nut, give product = "generic".'
        )


reader = lru_cache(maxsize=8)(Reader)


def _words(parts: list[str]) -> list[str]:
    return [word for part in parts for word in _BETWEEN_WORDS.split(part) if word]


def _as_size(text: str) -> str:
    try:
        return Options.read({"screw": text}).screw or ""
    except InputError:
        return ""
