"""The errors that users see: each says where, what, and what would work."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from typing import NamedTuple


class BallscrewError(Exception):
    """Something that the user can mend. The commands print it without a traceback."""


class RefusedError(BallscrewError):
    """The input was understood, but a gate or a target said no (exit status 1)."""


class Problem(NamedTuple):
    field: str
    message: str


class InputError(BallscrewError):
    """Bad input (exit status 2): one or more problems, each with the dotted name of its field."""

    def __init__(self, message: str, field: str = "", file: str = "", more: Iterable[Problem] = ()) -> None:
        super().__init__(message)
        self.problems = (Problem(field, message), *more)
        self.file = file

    def __str__(self) -> str:
        return "\n".join(": ".join(filter(None, (self.file, *problem))) for problem in self.problems)


@contextmanager
def naming(file: str) -> Iterator[None]:
    """Put the file's name on input errors that do not have one yet."""
    try:
        yield
    except InputError as error:
        error.file = error.file or file
        raise


def either(choices: Iterable[object]) -> str:
    """
    >>> either(["32x5", "32x10", "32x20"])
    '32x5, 32x10 or 32x20'
    """
    *others, last = list(dict.fromkeys(f"{c:g}" if isinstance(c, float) else str(c) for c in choices)) or [""]
    return f"{', '.join(others)} or {last}" if others else last


def suggest(word: str, known: Iterable[str]) -> str:
    """The nearest known word as a question, or else all of them."""
    words = list(known)
    near = get_close_matches(word.lower(), words, n=1)
    return f"Did you mean {near[0]}?" if near else f"Choose {either(words)}."


def quoted(value: object) -> str:
    """A user's value, short and on one line, for a message."""
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."
