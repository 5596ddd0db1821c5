"""The errors that users see: each says where, what, and what would work."""

from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from ballscrew.messages import Message

_MOST_LISTED = 8
_MOST_NEAR = 4


class BallscrewError(Exception):
    """An error that the user can correct. The commands print it without a traceback."""


class RefusedError(BallscrewError):
    """The input was understood, but a gate or a target said no (exit status 1)."""


class Problem(NamedTuple):
    field: str
    message: str


class InputError(BallscrewError):
    """Bad input (exit status 2): one or more problems, each with the dotted name of its field."""

    least: float = 0.0  # the lowest figure that the field could take, where the given one is too low

    def __init__(self, message: str, field: str = "", file: str = "", more: Iterable[Problem] = ()) -> None:
        self.problems = tuple(Problem(at, Message(text)) for at, text in ((field, message), *more))
        super().__init__(self.problems[0].message)
        self.file = file

    def __str__(self) -> str:
        return "\n".join(": ".join(filter(None, (self.file, *problem))) for problem in self.problems)


def with_type(error: BaseException) -> str:
    """The text of an unexpected error, after the name of its class."""
    return f"{type(error).__name__}: {error}"


def error_of(problems: Iterable[Problem], file: str = "") -> InputError:
    first, *more = problems
    return InputError(first.message, first.field, file, more)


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
    """Ask whether `word` is a misspelling of a known name, or else offer the nearest names."""
    names = list(known)
    near = misspelt(word, names)
    return f"Did you mean {either(near)}?" if near else offer(word, names)


def offer(word: str, known: Sequence[str]) -> str:
    """A sentence that offers all the known names where they are few, or else those most like `word`.

    >>> offer("top_velocity", ["mass", "speed"])
    'Choose mass or speed.'
    >>> offer("peak_torque", [*"abcdefgh", "max_torque", "peak_curve"])
    'The nearest names are max_torque and peak_curve.'
    """
    from difflib import get_close_matches

    if len(known) <= _MOST_LISTED:
        return f"Choose {either(known)}."
    *others, last = get_close_matches(word[:60], known, _MOST_NEAR, 0.4) or [""]
    if others:
        return f"The nearest names are {', '.join(others)} and {last}."
    return f"The nearest name is {last}." if last else f"Known names include {', '.join(known[:_MOST_NEAR])}."


def misspelt(typed: str, known: Iterable[str], real_words: Container[str] = ()) -> list[str]:
    """The known names that differ from `typed` by a typing error. A similar real word may mean something else.

    >>> known = ["brake_torque", "max_speed"]
    >>> misspelt("brake_torqeu", known), misspelt("speed_max", known), misspelt("peak_torque", known)
    (['brake_torque'], ['max_speed'], [])
    """
    ours = {name: name.lower().split("_") for name in known}
    words, taken = typed.lower()[:100].split("_"), {word for name in ours.values() for word in name}

    def is_typo(word: str, right: str) -> bool:
        unknown = word not in taken and word not in real_words and min(len(word), len(right)) > 2
        return word in (right, f"{right}s", right.removesuffix("s")) or (
            unknown and _is_near(word, right, 1 + (len(right) > 7))
        )

    return [
        name
        for name, right in ours.items()
        if "".join(right) == "".join(words) or sorted(right) == sorted(words)
    ] or [
        name for name, right in ours.items() if len(right) == len(words) and all(map(is_typo, words, right))
    ]


def _is_near(one: str, other: str, slips: int) -> bool:
    """Whether two words differ by no more than `slips` letters that are added, dropped, changed or swapped."""
    while one and other and one[0] == other[0]:
        one, other = one[1:], other[1:]
    if one == other or not slips:
        return one == other
    tries = [(one[1:], other), (one, other[1:]), (one[1:], other[1:]), (one[1:2] + one[:1] + one[2:], other)]
    return any(_is_near(*pair, slips - 1) for pair in tries)


def quoted(value: object) -> str:
    """A user's value, short and on one line, for a message."""
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."
