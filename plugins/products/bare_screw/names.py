"""Nuts, sizes and support units as people write them."""

import re
from collections.abc import Iterable, Iterator
from typing import Generic, TypeVar

from ballscrew.sdk import fold

T = TypeVar("T")
NO = ("none", "no", "false", "without", "0", "")
YES = ("true", "yes", "standard", "1")
_LEADING_ZEROS = re.compile(r"(?<![0-9.])0+(?=[0-9])")
_WITH = re.compile(r",?\s+(?:with|and|mit|und)\s+|\s+w/\s*|\s*[+&]\s*|,\s+", re.IGNORECASE)


def split_kit(text: str) -> list[str]:
    """
    >>> split_kit("SFU1605 with BK12 + BF12")
    ['SFU1605', 'BK12', 'BF12']
    """
    return _WITH.split(text.strip())


def spellings(name: str) -> set[str]:
    """The keys by which a name is looked up, so that spellings with and without zeros and dashes match.

    >>> bool(spellings("r20-5k4 fscdin") & spellings("R20-05K4-FSCDIN"))
    True
    """
    text = name.replace(",", ".")
    return {fold(_LEADING_ZEROS.sub("", text)), _LEADING_ZEROS.sub("", fold(text))}


def short_size(size: str) -> str:
    """
    >>> short_size("16x5"), short_size("50x100")
    ('1605', '50100')
    """
    diameter, _, lead = size.partition("x")
    return diameter + lead.zfill(2)


def series(name: str) -> str:
    """
    >>> series("DSG 16H"), series("BK")
    ('dsg', 'bk')
    """
    return re.split("[^a-z]", fold(name))[0]


def readings(name: str) -> Iterator[tuple[str, str]]:
    """The ways in which a table may spell the name, each with the hand that it then states.

    >>> list(readings("SFUL 16x5"))
    [('SFUL 16x5', ''), ('SFUL1605', ''), ('SFU1605', 'left')]
    """
    yield name, ""
    if sized := re.fullmatch(r"([a-z]+)([0-9]{1,3}x[0-9]{1,3})", fold(name)):
        name = sized[1].upper() + short_size(sized[2])
        yield name, ""
    if handed := re.match(r"([a-z]*)([rl])(?=[\s-]*[0-9])", name, re.IGNORECASE):
        yield (handed[1] or "R") + name[handed.end() :], "left" if handed[2] in "lL" else "right"


class Index(Generic[T]):
    """Finds things by a whole name, or else by one without its last part, as BTK2005 for BTK2005-2.6."""

    def __init__(self, named: Iterable[tuple[str, T]]) -> None:
        self._whole: dict[str, list[T]] = {}
        self._stems: dict[str, list[T]] = {}
        for name, thing in named:
            for keys, text in ((self._whole, name), (self._stems, name.rpartition("-")[0])):
                for key in spellings(text) - {""}:
                    keys.setdefault(key, []).append(thing)

    def find(self, name: str) -> list[T]:
        keys = sorted(spellings(name))
        for index in (self._whole, self._stems):
            if found := [thing for key in keys for thing in index.get(key, ())]:
                return list(dict.fromkeys(found))
        return []
