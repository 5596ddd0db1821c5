"""The clauses of a designation or of a dealer's phrase that need no table to be understood."""

import re
from typing import Any

from ballscrew.sdk import quoted

_LENGTH = r"[0-9]{1,5}(?:[.,][0-9]{1,4})?\s?(?:mm|cm|m|in|inch)"
_MILLIMETRES = r"[0-9]{3,4}(?:\.[0-9]{1,3})?"
_START, _END = r"(?:\s*[,;]\s*|\s+(?:with\s+|and\s+)?)", r"(?=\s|[,;+/]|$)"
# Each clause with its option, and with the value if the clause does not hold it. The first that fits counts.
_CLAUSES: tuple[tuple[str, str, object], ...] = (
    (rf"{_START}thread(?: length)?\s?[=:]?\s?({_LENGTH})", "length", None),
    (rf"{_START}({_LENGTH}) thread", "length", None),
    (rf"{_START}(?:overall|total)(?: length)?\s?[=:]?\s?({_LENGTH})", "overall_length", None),
    (rf"{_START}preload ([0-9.e+-]{{1,12}} ?(?:%|N))", "preload", None),
    (rf"{_START}(keyway|flats)", "journal", None),
    (rf"{_START}(fixed-fixed|fixed-floating|floating-floating|fixed-free)", "ends", None),
    (rf"{_START}flange at far end", "flange_side", "far"),
    (rf"{_START}no play", "play", "none"),
    (rf"{_START}no seals", "seals", False),
    (rf"{_START}no support units", "support_units", "none"),
    # Makers and dealers mean the overall length, with or without an L. A figure of two digits is a lead.
    (
        rf"(?:{_START}|\s?[-–+×*x]\s?)(?:L\s?[=:]?\s?)?(?![0-9]{{1,2}}\s?mm)({_LENGTH})(?: overall| long)?",
        "overall_length",
        None,
    ),
    (rf"(?:{_START}|\s?[-–]\s?)L\s?[=:]?\s?({_MILLIMETRES})", "overall_length", None),
)
_COMPILED = [(re.compile(pattern + _END, re.IGNORECASE), key, value) for pattern, key, value in _CLAUSES]
# How stored files of version 0.1 state the thread.
_STORED_THREAD = re.compile(r", L ([0-9.]{1,9} mm)(?=, |$)")


def take_clauses(text: str) -> tuple[str, dict[str, Any]]:
    """The text without its clauses, and the options that they state.

    >>> take_clauses("SFU1605-600mm with BK12, keyway")
    ('SFU1605 with BK12', {'journal': 'keyway', 'overall_length': '600mm'})
    """
    options: dict[str, Any] = {}
    for clause, key, value in _COMPILED:
        while found := clause.search(text):
            stated = found[1].lower() if key in ("journal", "ends") else found[1] if value is None else value
            add(options, key, stated, text)
            text = text[: found.start()] + text[found.end() :]
    return text, options


def take_stored_thread(text: str) -> tuple[str, str | None]:
    """
    >>> take_stored_thread("BTK2005-2.6 C7, L 516 mm, BK15/BF15")
    ('BTK2005-2.6 C7, BK15/BF15', '516 mm')
    """
    found = _STORED_THREAD.search(text)
    return (text[: found.start()] + text[found.end() :], found[1]) if found else (text, None)


def add(options: dict[str, Any], key: str, value: object, text: str) -> None:
    """Add an option. A phrase may state it twice, but not with two different values."""
    if _plain(options.setdefault(key, value)) != _plain(value):
        raise ValueError(f"{quoted(text)} names two of `unit.{key}`. Remove one.")


def _plain(value: object) -> str:
    return str(value).lower().removesuffix("mm").strip()
