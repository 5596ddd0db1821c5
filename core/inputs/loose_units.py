"""Units that stand apart from their headings: in a row above them, or in a column beside the numbers."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache

from ballscrew.inputs import quantities as kinds
from ballscrew.inputs.cells import Cell, Shown, Unreadable
from ballscrew.inputs.quantities import is_unit, unit_factor
from ballscrew.inputs.visible import Row

UNIT_LABEL = re.compile(r"[\[(# ]*(units?|uom|einheit(en)?|dim(ension)?s?)[\]):. ]*", re.IGNORECASE)

_BARE_NUMBER = re.compile(r"[-+−±]?[0-9., ]+(e[-+]?[0-9]+)?", re.IGNORECASE)
_WORD = re.compile(r"[^\s\[\](),;:=|]+")
# Units that are also plain words or initials in a title.
_ALSO_WORDS = re.compile(r"[A-Za-z]|(?i:in|day|days|weeks?|months?|years?|mi|second|dan|mil|foot|us)")
_MEASURED = (
    *(kinds.FORCE, kinds.TORQUE, kinds.MASS, kinds.INERTIA, kinds.LENGTH),
    *(kinds.SPEED, kinds.ROTARY_SPEED, kinds.ACCELERATION, kinds.TIME),
)


def units_above(cells: list[Cell]) -> list[str]:
    """Each column's unit, if this is a row of units. A unit that we do not know is kept, so that it is refused.

    >>> units_above(["Units", "[kN]", "", "kNN", "s"]), units_above(["Week"]), units_above(["Axis", "X", "mm"])
    (['', 'kN', '', 'kNN', 's'], [], [])
    """
    texts = ["" if cell == "-" or UNIT_LABEL.fullmatch(str(cell)) else str(cell) for cell in cells]
    filled = [text for text in texts if text]
    known, labelled = [text for text in filled if _unit(text)], bool(UNIT_LABEL.fullmatch(str(cells[0])))
    is_title = len(filled) == 1 and re.fullmatch("[A-Za-z]{4,}|[A-Z]", filled[0]) and filled[0] != "N"
    has_figures = any(_BARE_NUMBER.fullmatch(text) for text in filled)
    if not known or has_figures or not (labelled or (2 * len(known) > len(filled) and not is_title)):
        return []
    return [_unit(text) or text for text in texts]


def stray_units(cells: list[Cell]) -> Iterator[str]:
    """The units in a title row that belong to no number in it, and so may be meant for the table.

    >>> [list(stray_units(row)) for row in (["Forces in kN"], ["Press, 40 kN"], ["Period", "2", "ms"])]
    [['kN'], [], []]
    """
    words = _WORD.findall(" ".join(map(str, cells))[:2000])
    for place, word in enumerate(words):
        before = words[place - 1] if place else ""
        has_number = _BARE_NUMBER.fullmatch(before) or any(
            _BARE_NUMBER.fullmatch(after) for after in words[place + 1 : place + 2]
        )
        is_word = _ALSO_WORDS.fullmatch(word) and not (before == "in" and word.islower())
        if not has_number and not is_word and _unit(word) and any(unit_factor(word, k) for k in _MEASURED):
            yield word.rstrip(".")


def is_default_unit(unit: str) -> bool:
    """Whether a bare number is in this unit anyway."""
    return any(unit_factor(unit, kind) == 1 for kind in _MEASURED)


def unit_columns(names: list[str], knows: Callable[[str], bool]) -> list[int]:
    """The columns that may hold the units of the column to their left."""
    return [
        column
        for column, name in enumerate(names[1:], 1)
        if (not name or UNIT_LABEL.fullmatch(name)) and not knows(name) and knows(names[column - 1])
    ]


def with_units_beside(rows: Iterator[Row], columns: list[int], names: list[str]) -> Iterator[Row]:
    """Each unit joins the number to its left. Under a heading such as Unit, an unknown one does too."""
    for row in rows:
        cells = row[1]
        for column in columns:
            figure, text = cells[column - 1], str(cells[column])
            unit = _unit(text) or (text if names[column] and text != "-" else "")
            if not unit or isinstance(figure, Unreadable):
                continue
            if isinstance(figure, str):
                cells[column - 1] = f"{figure} {unit}" if _BARE_NUMBER.fullmatch(figure) else figure
            elif isinstance(figure, Shown):
                cells[column - 1] = Shown(figure.number, figure.before, figure.unit or unit, figure.text)
            else:
                cells[column - 1] = Shown(figure, "", unit, str(figure))
            cells[column] = ""
        yield row


@lru_cache(maxsize=256)
def _unit(text: str) -> str:
    bare = text[1:-1] if text[:1] + text[-1:] in ("[]", "()") else text
    return bare if is_unit(bare) else ""
