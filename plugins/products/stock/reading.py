"""What people write as `screw`, as one maker's nut and the options that come with it."""

import re
from difflib import get_close_matches
from functools import cached_property, lru_cache

from ballscrew.plugins.products.stock.maker import Maker, StockNut
from ballscrew.plugins.products.stock.names import Index, readings, series, short_size, spellings, split_kit
from ballscrew.sdk import InputError, Options, either, fold, match, quoted

_HANDS = {"lh": "left", "rh": "right"}
_LAST_WORD = re.compile(r"[\s,;/–-]+([a-z]+[\s-]?[0-9]*h?)$", re.IGNORECASE)
_BETWEEN_WORDS = re.compile(r"\s*[,;]\s*|(?<=[0-9])\s+(?=[A-Za-z])")


class Reader:
    def __init__(self, maker: Maker) -> None:
        self.maker = maker

    @cached_property
    def _index(self) -> Index[StockNut]:
        # The other name may be followed by the nut's own suffix, as SFU1605-4 is.
        suffixed = [
            (f"{nut.name}-{nut.article.rpartition('-')[2]}", nut)
            for nut in self.maker.named.values()
            if nut.name != nut.row["nut"]
        ]
        return Index([*self.maker.named.items(), *suffixed])

    def knows(self, text: str) -> bool:
        return bool(self._find(self._split(text)[0])[0])

    def read_kit(self, text: str) -> dict[str, str]:
        """The options in a phrase such as `SFU1605 C7 with BK12 and DSG16H`."""
        if text in self.maker.named or text in self.maker.sizes:
            return {"screw": text}
        name, words = self._split(text)
        found, hand = self._find(name)
        options = {"screw": self._screw(name, found)} | ({"hand": hand} if hand else {})
        for word in words:
            key = self._option_of(word) or "support_units"
            word = _HANDS.get(fold(word), word)
            if key == "support_units" and key in options:
                options[key] += f"/{word}"
            elif options.setdefault(key, word) != word:
                raise ValueError(f"{quoted(text)} names two of `unit.{key}`. Remove one.")
        return options

    def _split(self, text: str) -> tuple[str, list[str]]:
        """The nut without its maker's name, and what follows it."""
        own = "|".join(map(re.escape, (self.maker.name, *self.maker.name.split()[:1])))
        name, *words = split_kit(re.sub(rf"(?i)^\s*(?:{own})\s+", "", text))
        while not self._find(name)[0] and (last := _LAST_WORD.search(name)) and self._option_of(last[1]):
            name, words = name[: last.start()], [last[1], *words]
        return name, [word for each in words for word in _BETWEEN_WORDS.split(each)]

    def _option_of(self, word: str) -> str | None:
        if fold(word) in _HANDS:
            return "hand"
        if match(word, [row["grade"] for row in self.maker.tables["grades"]]):
            return "grade"
        if series(word) in {series(row["housing"]) for row in self.maker.tables["housings"]}:
            return "housing"
        return "support_units" if series(word) in map(series, self.maker.units) else None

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
            'A length goes in `unit.length`, and a nut that no table has is product = "generic".'
        )


reader = lru_cache(maxsize=8)(Reader)


def _as_size(text: str) -> str:
    try:
        return Options.read({"screw": text}).screw or ""
    except InputError:
        return ""
