"""Nuts, sizes and support units as people write them."""

import re
from collections.abc import Iterable
from typing import Generic, TypeVar

from ballscrew.sdk import fold

T = TypeVar("T")
_LEADING_ZEROS = re.compile(r"(?<![0-9.])0+(?=[0-9])")


def spellings(name: str) -> set[str]:
    """Keys under which two spellings of one name meet, whichever zeros and dashes they leave out.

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
