"""Messages from `ballscrew`. Each is a list of pieces: a text, and the key of the input that the text names."""

from __future__ import annotations

import html
from typing import Any


def plain(words: Any) -> str:
    """For a place that cannot link: each label stands in quotes."""
    return words if isinstance(words, str) else "".join(f"“{text}”" if key else text for text, key in words)


def linked(words: Any) -> str:
    """As rich text, in which each label is a link to its key."""
    pieces = [(words, "")] if isinstance(words, str) else words
    escaped = ((html.escape(text).replace("\n", "<br>"), html.escape(key)) for text, key in pieces)
    return "".join(f'<a href="{key}">{text}</a>' if key else text for text, key in escaped)


def counted(number: int, thing: str) -> str:
    """
    >>> [counted(number, "concern") for number in range(3)]
    ['', '1 concern', '2 concerns']
    """
    return f"{number} {thing}{'s' * (number > 1)}" if number else ""


def concerns_of(result: dict[str, Any], *statuses: str) -> list[str]:
    return [plain(concern["words"]) for concern in result["concerns"] if concern["status"] in statuses]


def outcome_of(result: dict[str, Any]) -> str:
    """The verdict with its open points, and the number of warnings that hold even for a pass."""
    return "; ".join(
        filter(None, (result["outcome"], counted(len(concerns_of(result, "concern")), "concern")))
    )
