"""A job's numbers as they were typed, and those that can be read in two ways."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from ballscrew.errors import InputError, quoted
from ballscrew.inputs import quantities as kinds
from ballscrew.inputs.numbers import (
    both_readings,
    decimal_mark,
    has_one_group,
    is_imperial,
    may_be_thousands,
    split_number,
)
from ballscrew.inputs.text import key_name

KeyPath = tuple[str | int, ...]

# No axis reaches these figures, so a point that would lead to more does not group thousands.
_MOST_PLAUSIBLE = {
    kinds.LENGTH: 3e4,
    kinds.SPEED: 20,
    kinds.ACCELERATION: 500,
    kinds.JERK: 1e6,
    kinds.ROTARY_SPEED: 1e5,
    kinds.MASS: 2e5,
    kinds.FORCE: 5e6,
    kinds.TORQUE: 5e3,
    kinds.INERTIA: 1,
    kinds.STIFFNESS: 1e5,
}
_LIVES = (kinds.HOURS, kinds.TRAVEL, kinds.REVOLUTIONS)
_SMALL_BY_NATURE = re.compile(
    r"(.*_)?(ratio|factor|safety|efficiency|coefficient|time|dwell|backlash|error|repeatability|lead|diameter)"
)
_NOT_QUANTITIES = ("name", "source", "column", "ignore", "trace", "tables", "code", "screw")


class Unclear(NamedTuple):
    """A number such as `20.000 h`, which is read as 20 h but may be meant as 20,000 h."""

    path: KeyPath
    text: str

    @property
    def field(self) -> str:
        return _dotted(self.path)


def entry_at(table: object, *keys: str) -> Any:
    """What a job holds under these keys in any spelling, or None."""
    for key in keys:
        entries = table.items() if isinstance(table, dict) else ()
        table = next((value for name, value in entries if key_name(name) == key), None)
    return table


def _dotted(path: KeyPath) -> str:
    return "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path)[1:]


def _texts(data: object, path: KeyPath = ()) -> Iterator[tuple[KeyPath, str]]:
    """The texts of `[application]` and `[unit]` that may be quantities."""
    if isinstance(data, str):
        yield path, data
    elif isinstance(data, dict):
        for key, value in data.items():
            name = key_name(key)
            if name not in _NOT_QUANTITIES if path else name in ("application", "unit"):
                yield from _texts(value, (*path, name))
    elif isinstance(data, list):
        for place, value in enumerate(data):
            yield from _texts(value, (*path, place))


def refuse_mixed_marks(data: dict[str, Any]) -> None:
    """Refuse a value such as `1.500 mm` beside one such as `0,6 m/s`, where it may well mean 1500."""
    quantities = [(path, part) for path, text in _texts(data) for part in _numbers_in(path, text)]
    if any(decimal_mark(text) == "," for _, text in quantities):
        for path, text in quantities:
            if has_one_group(text):
                raise InputError(f"{quoted(text)} {both_readings(text)}.", _dotted(path))


def _numbers_in(path: KeyPath, text: str) -> list[str]:
    return re.split(r"\s*[;:|\n]\s*", text) if str(path[-1]).endswith("_curve") else [text]


def unclear_numbers(data: dict[str, Any]) -> Iterator[Unclear]:
    # A stored job has its duty as a number, and writes its life and its phases' speeds as texts with all digits.
    is_stored = isinstance(entry_at(data, "application", "duty"), float)
    for path, text in _texts(data):
        is_need = path[0] == "application" and not (is_stored and path[-1] in ("life", "speed"))
        if "." in text and any(_reads_two_ways(path, part, is_need) for part in _numbers_in(path, text)):
            yield Unclear(path, text)


def _reads_two_ways(path: KeyPath, text: str, is_need: bool) -> bool:
    """Whether a point may group thousands. A last zero suggests it.

    A requirement is doubted also without that zero, because too small a requirement would give a false pass.
    """
    if not (may_be_thousands(text) or (is_need and has_one_group(text) and "," not in text)):
        return False
    (number, unit), key = split_number(text, ","), str(path[-1])
    if is_imperial(unit) or _SMALL_BY_NATURE.fullmatch(key) or (not unit and key.endswith("inertia")):
        return False
    if not unit:
        return not (path[0] == "application" and key in ("speed", "acceleration", "deceleration", "duty"))
    limits = dict.fromkeys(_LIVES, 1e12) if key == "life" else _MOST_PLAUSIBLE
    with suppress(ValueError):
        size, kind = kinds.parse_any(f"{number:.0f} {unit}", *limits)
        return abs(size) <= limits[kind] and not re.match("y|mo", unit.lower())
    return False


def as_typed(data: dict[str, Any], unclear: tuple[Unclear, ...]) -> dict[str, Any]:
    """The job's data, in which each of these numbers is its text again."""
    for path, text in unclear:
        table: Any = data
        with suppress(LookupError, TypeError):  # a product may store an option under another key
            for step in path[:-1]:
                table = table[step]
            if table[path[-1]] is not None:
                table[path[-1]] = text
    return data
