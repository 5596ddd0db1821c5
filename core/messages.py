"""Text for people that carries its job keys and its audience as data."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Literal, NamedTuple, Self

Audience = Literal["designer", "shop", "general"]  # general: on service and use, and true for any job

DATASHEET = "unit.datasheet."
_MARKED = re.compile(r"`(\[?(?:application|unit|plm|drawing)\b[^`]*)`")


class Piece(NamedTuple):
    text: str  # as the terminal and the sidecar show it
    key: str = ""  # the dotted name of the key or table that the text stands for


class Message(str):
    """A plain string that is made from templates, in which a job's keys are marked with backticks.

    The marks are `unit.length` for a key, `[unit.motor]` for a table, and `application:mass` to show "mass" alone.

    >>> message = Message("L is a guess.", "Give `unit.length` or `unit.datasheet.span`.")
    >>> message, message.job_keys
    ('L is a guess. Give unit.length or span in [unit.datasheet].', ('unit.length', 'unit.datasheet.span'))
    >>> message.worded(str.upper)
    'L is a guess. Give UNIT.LENGTH or UNIT.DATASHEET.SPAN.'
    """

    parts: tuple[str, ...]  # the templates. Unlike an f-string, `Message(one, other)` keeps them.
    pieces: tuple[Piece, ...]
    audience: Audience
    concern: bool  # a front end shows the note beside the verdict

    def __new__(cls, *parts: str, audience: Audience = "designer", concern: bool = False) -> Self:
        templates = tuple({each: None for part in parts if part for each in getattr(part, "parts", (part,))})
        text, pieces = _split_at_keys(" ".join(templates))
        made = super().__new__(cls, text)
        made.parts, made.pieces, made.audience, made.concern = templates, pieces, audience, concern
        return made

    @staticmethod
    def marked(table: str, names: Iterable[str]) -> str:
        """A list of one table's keys, for a template."""
        return ", ".join(f"`{table}.{name}`" for name in names)

    @property
    def job_keys(self) -> tuple[str, ...]:
        return tuple({piece.key: None for piece in self.pieces if piece.key})

    def worded(self, name: Callable[[str], str]) -> str:
        """The text with a front end's own name for each key."""
        return "".join(name(key) if key else text for text, key in self.pieces)


@lru_cache(1024)
def _split_at_keys(template: str) -> tuple[str, tuple[Piece, ...]]:
    cut, pieces = _MARKED.split(template), []
    for place, text in enumerate(cut):
        key = text.strip("[]").replace(":", ".") if place % 2 else ""
        if key and text.startswith(DATASHEET):  # a list of these keys names its table once, at its end
            between, following, *_ = *cut[place + 1 : place + 3], ""
            is_listed = between in (", ", " and ", " or ") and following.startswith(DATASHEET)
            text = text.removeprefix(DATASHEET) + " in [unit.datasheet]" * (not is_listed)
        pieces.append(Piece(text.rpartition(":")[2] if key else text, key))
    return "".join(text for text, _ in pieces), tuple(pieces)
