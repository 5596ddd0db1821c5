"""Units that stand apart from their headings: in a row above them, or in a column beside the numbers."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache

from ballscrew.inputs.cells import Cell, Shown, Unreadable
from ballscrew.inputs.quantities import is_unit
from ballscrew.inputs.visible import Row

_UNIT_HEADING = re.compile(r"|units?|uom|einheit", re.IGNORECASE)


def units_above(cells: list[Cell]) -> list[str]:
    """Each column's unit, if the row holds nothing else.

    >>> units_above(["[kN]", "", "s"]), units_above(["Week"]), units_above(["Axis", "mm"])
    (['kN', '', 's'], [], [])
    """
    filled = [str(cell) for cell in cells if cell not in ("", "-")]
    is_title = len(filled) == 1 and re.fullmatch("[A-Za-z]{4,}|[A-Z]", filled[0]) and filled[0] != "N"
    return [_unit(str(cell)) for cell in cells] if all(map(_unit, filled)) and not is_title else []


def unit_columns(names: list[str], knows: Callable[[str], bool]) -> list[int]:
    """Those that may hold the units of the column to their left."""
    return [
        column
        for column, name in enumerate(names[1:], 1)
        if _UNIT_HEADING.fullmatch(name) and not knows(name) and knows(names[column - 1])
    ]


def with_units_beside(rows: Iterator[Row], columns: list[int]) -> Iterator[Row]:
    for row in rows:
        cells = row[1]
        for column in columns:
            figure, unit = cells[column - 1], _unit(str(cells[column]))
            if not unit or isinstance(figure, Unreadable):
                continue
            if isinstance(figure, str):
                is_bare = re.fullmatch(r"[-+−±]?[0-9., ]+(e[-+]?[0-9]+)?", figure, re.IGNORECASE)
                cells[column - 1] = f"{figure} {unit}" if is_bare else figure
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
