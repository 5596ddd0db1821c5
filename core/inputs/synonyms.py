"""Hints for keys and choices that we do not know. The trade's words for ours are in synonyms.toml."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from ballscrew.errors import either, misspelt, offer


@cache
def _data() -> dict[str, Any]:
    """The data file. It is read only when a word is not known, so that other jobs do not wait for it."""
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


@cache
def _tables() -> dict[str, tuple[str, dict[str, str]]]:
    """For each table: a key that only this table has, and the other words for each of its keys."""
    return {name: (table["marker"], table["keys"]) for name, table in _data()["tables"].items()}


def in_our_words(choice: object) -> str:
    """
    >>> in_our_words("Fixed / Simply-Supported")
    'fixed floating'
    """
    text = " ".join(re.split(r"[\s_/–—-]+", str(choice)[:100].lower()))
    for ours, theirs in _data()["choices"].items():
        text = re.sub(rf"\b({theirs})\b", ours, text)
    return text


def suggest_key(typed: str, known: Iterable[str]) -> str:
    """Advice for an unknown key: the key that is meant, the table where it belongs, or else the nearest keys."""
    keys = list(known)
    if typed == "pretension" and "screw" in keys:
        return "This product's screw cannot be stretched. Remove the key, or choose a product with two fixed ends."
    if hint := hint_for_key(typed, {key: key for key in keys}):
        return hint
    markers = (marker for table, (marker, _) in _tables().items() if table != "targets")
    of_a_job = any(marker in keys for marker in (*markers, "unit"))
    homes = [
        f"[{table}]" for table, (marker, words) in _tables().items() if typed in words and marker not in keys
    ]
    homes = [home for home in homes if not home.endswith(("moves]", "phases]", "targets]", "log]"))]
    return f"It is a key of {either(homes)}." if homes and of_a_job else offer(typed, keys)


def hint_for_key(typed: str, known: Mapping[str, str]) -> str:
    """A question that names the key which is probably meant, or nothing.

    `known` gives each dotted key the name to show for it."""
    within, _, word = typed.rpartition(".")
    tables: dict[str, dict[str, str]] = {}
    for key, shown in known.items():
        table, _, leaf = key.rpartition(".")
        tables.setdefault(table, {})[leaf] = shown
    of_motor = not within and word.startswith("motor_") and "unit.motor" in tables
    if of_motor and (hint := hint_for_key(word.replace("_", ".", 1), known)):
        return hint
    chosen = [keys for table, keys in tables.items() if not within or f".{table}".endswith(f".{within}")]
    for name in dict.fromkeys((word, re.sub(r"_(in_)?(mm|m|in|kg|n|kn|nm|s|ms|h|rpm|m_s2?)$", "", word))):
        for find in (_by_meaning, _by_spelling):
            if found := [keys[key] for keys in chosen for key in find(name, keys)]:
                unit = " Write the unit with the value, as in '20 in'." if name != word else ""
                remark = _data()["remarks"].get(name)
                return f"Did you mean {either(found)}?{f' {remark}' if remark else unit}"
    return ""


def _by_meaning(word: str, keys: Mapping[str, str]) -> list[str]:
    def same(name: str) -> bool:
        return name.replace("_", "") == word.replace("_", "")

    return list(filter(same, keys)) or [key for name, key in _synonyms(keys) if same(name)]


def _by_spelling(word: str, keys: Mapping[str, str]) -> list[str]:
    synonyms = _synonyms(keys)
    near = misspelt(word, [*keys, *(name for name, _ in synonyms)], _real_words())
    return [key for key in keys if key in near] or [key for name, key in synonyms if name in near]


def _synonyms(keys: Mapping[str, str]) -> list[tuple[str, str]]:
    return [
        (name, key)
        for marker, words in _tables().values()
        if marker in keys
        for key, names in words.items()
        if key in keys
        for name in names.split()
    ]


@cache
def _real_words() -> frozenset[str]:
    text = " ".join(f"{key} {names}" for _, words in _tables().values() for key, names in words.items())
    return frozenset(f"{text} {_data()['other_words']}".replace("_", " ").split())
