"""The entry of a table, such as moves, a spectrum or a curve: a line for each row, as people type or paste them."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from ballscrew.inputs import quantities as kinds
from ballscrew.inputs.numbers import split_number
from ballscrew.inputs.tables import heading
from ballscrew.inputs.text import key_name, match
from ballscrew.views.forms import FormField

Rows = list[list[str]]

_KINDS: dict[str, tuple[kinds.Kind, ...]] = {
    kind.unit: (kind,) for kind in (kinds.LENGTH, kinds.ACCELERATION, kinds.JERK, kinds.MASS, kinds.TIME)
}
_KINDS |= {kind.unit: (kind,) for kind in (kinds.FORCE, kinds.TORQUE, kinds.ROTARY_SPEED, kinds.FRACTION)}
_KINDS |= {"m/s": (kinds.SPEED, kinds.ROTARY_SPEED)}
_OTHER_NAMES = {
    "load": "force",
    "axial_force": "force",
    "velocity": "speed",
    "duration": "time",
    "move": "name",
}
_NUMBER = re.compile(r"[-+−]?[.,]?[0-9]")
_BETWEEN_FIGURES = re.compile(r"\s+(?:(?:at|for|during|@|/)\s+)?(?=[-+−]?\.?[0-9])(?!1/)")
_LOOSE_COMMA = re.compile(r"(?<![0-9]),|,(?![0-9])")
_BETWEEN_WORDS = re.compile(r"\s+(?![\[(])")


def text_of(rows: Iterable[Sequence[str]]) -> str:
    """The rows as lines. A single cell keeps its semicolon, so that it is not taken for several cells."""
    lines = (
        "; ".join(map(_quoted, row)).rstrip("; ") + ";" * (len(row) > 1 and not any(row[1:])) for row in rows
    )
    return "\n".join(lines)


def rows_of(field: FormField, text: str, columns: Sequence[int] = (), *, in_place: bool = False) -> Rows:
    """Each row's cells in the field's own order.

    A header says which column a cell is for, or else the cell's unit, or else its place among `columns`.
    For a grid, blank rows and all cells stay `in_place`.
    """
    width = len(field.cell_units)
    lines = [split_line(line, loosely=width > 0) for line in text.splitlines()]
    lines = lines if in_place else list(filter(None, lines))
    if not width:
        return lines
    places, units = list(columns or range(width)), [""] * width
    if header := header_of(field, lines[0] if lines else []):
        places, units = [place for place, _ in header], [unit for _, unit in header]
        lines = lines[1:]
    rows = [_placed(field, cells, places, units, in_place) for cells in lines]
    return _with_per_cent(rows, field.columns.index("share")) if "share" in field.columns else rows


def column_names(field: FormField) -> tuple[str, ...]:
    """The names of a list's columns. The cells of a plain pair have no keys, so they are named by their quantity."""
    measured = (_KINDS[unit][0].name.split()[-1] if unit in _KINDS else "" for unit in field.cell_units)
    return field.columns or tuple(measured)


def header_of(field: FormField, cells: Sequence[str]) -> list[tuple[int, str]]:
    """The column and unit that each cell names, or nothing unless all of them name one."""
    names, found = column_names(field), []
    for cell in map(heading, cells):
        name = match(_OTHER_NAMES.get(key_name(cell.name), cell.name), names)
        if not name:
            return []
        found.append((names.index(name), cell.unit))
    return found if len(dict(found)) == len(found) else []


def split_line(line: str, *, loosely: bool = True) -> list[str]:
    """
    >>> split_line("2 kN at 200 1/min for 25 %"), split_line("1,5 kN, 200 rpm"), split_line("2000,0.1,25")
    (['2 kN', '200 1/min', '25 %'], ['1,5 kN', '200 rpm'], ['2000', '0.1', '25'])
    """
    if mark := next((mark for mark in "\t;|" if mark in line), ""):
        cells = _split_at(mark, line)
    elif not loosely:
        cells = [line]
    else:
        cells = _LOOSE_COMMA.split(line.strip())
        if len(cells) == 1:
            cells = (_BETWEEN_FIGURES if _NUMBER.match(cells[0]) else _BETWEEN_WORDS).split(cells[0])
        if len(cells) == 1 and (line.count(",") > 1 or "." in line):
            cells = line.split(",")
        elif len(cells) > 1:  # as in "2000,200 rpm,25 %", which has no room for a decimal comma
            cells = [
                piece for cell in cells for piece in (cell.split(",") if cell.count(",") > 1 else [cell])
            ]
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def is_figure(cell: str) -> bool:
    return _NUMBER.match(cell) is not None


def unit_in(cell: str) -> str | None:
    """The unit of a cell. It is empty for a bare number, and None for a text that is no number."""
    try:
        return split_number(cell, ".")[1].strip()
    except ValueError:
        return None


def _split_at(mark: str, line: str) -> list[str]:
    try:
        return next(csv.reader(io.StringIO(line), delimiter=mark, skipinitialspace=True, strict=True))
    except csv.Error:
        return line.split(mark)


def _quoted(cell: str) -> str:
    cell = " ".join(cell.split())
    return '"{}"'.format(cell.replace('"', '""')) if re.search('[;|]|^"', cell) else cell


def _placed(
    field: FormField, cells: list[str], places: Sequence[int], units: Sequence[str], in_place: bool
) -> list[str]:
    row, strays = [""] * len(field.cell_units), cells[len(places) :]
    named = [
        f"{cell} {unit}" if unit and unit_in(cell) == "" else cell
        for cell, unit in zip(cells, (*units, *[""] * len(places)), strict=False)
    ]
    for cell, place in zip(named, places, strict=False):
        if cell:
            unit = unit_in(cell) if field.cell_units[place] is not None and not in_place else None
            fitting = [at for at, own in enumerate(field.cell_units) if unit and _unit_fits(unit, own)]
            place = fitting[0] if len(fitting) == 1 else place
            # Two cells for one column are joined, so that they are refused and not lost.
            row[place] = f"{row[place]}; {cell}".removeprefix("; ")
    return row + strays


def _unit_fits(unit: str, own: str | None) -> bool:
    return own in _KINDS and any(kinds.unit_factor(unit, kind) is not None for kind in _KINDS[own])


def _with_per_cent(rows: Rows, column: int) -> Rows:
    """Bare shares are per cent if one of them is above 1."""
    bare = [row for row in rows if row[column] and unit_in(row[column]) == ""]
    if any(split_number(row[column], ".")[0] > 1 for row in bare):
        for row in bare:
            row[column] += " %"
    return rows
