"""From the answers to the questions of a kind of axis to its moves, and back."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from ballscrew.errors import InputError, Problem, error_of
from ballscrew.inputs.numbers import has_one_group
from ballscrew.inputs.quantities import LENGTH, parse_quantity
from ballscrew.job.application import Application
from ballscrew.views.axes import ANSWER, DIRECTION, KINDS, SPEED, STROKE, Answers, AxisKind, Cell
from ballscrew.views.entries import entry_of, fields_of, given, part
from ballscrew.views.entries_files import MOVES
from ballscrew.views.entries_rows import rows_of
from ballscrew.views.forms import FormField, table_fields

Texts = Mapping[str, str]  # the entries and the answers together

_NO_FIGURE = "?"  # stands in a cell whose answer is missing or wrong, so that nothing is sized without it


class BuiltMove(NamedTuple):
    name: str
    texts: dict[str, str]  # by column
    cells: dict[str, Cell]  # the answers from which each text comes


@cache
def answer_fields() -> dict[str, FormField]:
    fields = (replace(field, key=f"{ANSWER}.{field.key}") for field in table_fields(Answers))
    return {field.key: field for field in fields}


def check_answers(kind: AxisKind, texts: Texts) -> None:
    """Raise an `InputError` that names the question, and not the cell of the move that it would spoil."""
    stated = given({each.key: texts.get(each.key, "") for each in kind.questions})
    needed = (each.key for each in kind.questions if not each.if_empty)
    missing = [
        Problem(key, "is missing. Give a figure.")
        for key in needed
        if key not in stated and (key in (STROKE, SPEED) or key in answer_fields())
    ]
    if missing:
        raise error_of(missing)
    stroke = Application.read({"stroke": stated[STROKE]}, "application").stroke
    answers = Answers.read(
        {key.removeprefix(f"{ANSWER}."): text for key, text in part(stated, ANSWER).items()}, ANSWER
    )
    if (answers.pressing_distance or 0) > (stroke or 0):
        raise InputError(
            "is longer than the whole stroke. Shorten it, or give a longer `application.stroke`.",
            f"{ANSWER}.pressing_distance",
        )


def built_moves(kind: AxisKind, texts: Texts) -> list[BuiltMove]:
    """The moves that the answers give. One without a distance is left out, such as a press's approach of 0 mm."""
    optional = {each.key for each in kind.questions if each.if_empty}
    found = []
    for name, cells in kind.moves.items():
        row = {column: _text(cell, texts, optional) for column, cell in cells.items()}
        if texts.get(DIRECTION) == "upward":
            row["distance"] = _negative(row["distance"])
        if row["distance"].removeprefix("-") != "0":
            found.append(BuiltMove(name, given(row), cells))
    return found


def moves_entry(kind: AxisKind, texts: Texts) -> str:
    rows = [{"name": move.name, **move.texts} for move in built_moves(kind, texts)]
    return entry_of(fields_of(None)[MOVES], rows)


def recognised(entries: Texts) -> tuple[str, dict[str, str]] | None:
    """The kind of axis and the answers that give exactly these entries' moves, if there are any."""
    field = fields_of(None)[MOVES]
    rows = (dict(zip(field.columns, row, strict=False)) for row in rows_of(field, entries.get(MOVES, "")))
    by_name = {row["name"]: row for row in rows}
    for name, kind in KINDS.items():
        answers = {
            key: by_name[move][column].removeprefix("-")
            for move, cells in kind.moves.items()
            for column, cell in cells.items()
            if move in by_name and (key := cell.plus + cell.minus) in answer_fields()
        }
        has_direction = any(each.key == DIRECTION for each in kind.questions)
        for direction in [{DIRECTION: "downward"}, {DIRECTION: "upward"}] if has_direction else [{}]:
            found = answers | direction
            if answers and SPEED in entries and moves_entry(kind, {**entries, **found}) == entries[MOVES]:
                return name, found
    return None


def _text(cell: Cell, texts: Texts, optional: set[str]) -> str:
    plus, minus = (texts.get(key, "").strip() for key in cell)
    if cell.plus and cell.minus:
        return _difference(plus, minus)
    if not plus + minus:
        return "" if cell.plus in optional else _NO_FIGURE
    return plus or _negative(minus)


def _negative(text: str) -> str:
    return text[1:] if text.startswith("-") else f"-{text.removeprefix('+')}"


def _difference(short: str, long: str) -> str:
    """
    >>> _difference("1 in", "0.2 m"), _difference("20", "10"), _difference("7.875", "20")
    ('-174.6', '?', '-12.1250')
    """
    try:
        difference = round(parse_quantity(short, LENGTH) - parse_quantity(long, LENGTH), 9)
    except ValueError:
        return _NO_FIGURE
    text = f"{difference:.12g}"
    return _NO_FIGURE if difference > 0 else text + "0" * has_one_group(text.removeprefix("-"))
