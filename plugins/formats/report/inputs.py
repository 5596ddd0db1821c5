"""The job's inputs as rows of text."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from ballscrew.inputs.fields import Table
from ballscrew.job.moves import Move
from ballscrew.records.design import Design
from ballscrew.views.display import Units, convert, label
from ballscrew.views.examples import Place, remaining_examples
from ballscrew.views.forms import table_fields
from ballscrew.views.summary import value_label

MAX_PHASES_LISTED = 24

_EXAMPLE = " (example)"

Row = tuple[str, str]


def application_rows(design: Design) -> list[Row]:
    """The rows of `[application]`, including the defaults, which the sizing uses too."""
    examples = {label(place.name) for place in remaining_examples(design.sizing.job) if place.row is None}
    return [(name, text + _EXAMPLE * (name in examples)) for name, text in _stated_rows(design)]


def example_rows(design: Design) -> list[Row]:
    """The figures that a form gave as examples, and that nobody has replaced or confirmed."""
    stated, moves = dict(_stated_rows(design)), design.job.application.moves or ()
    rows = []
    for name, row in remaining_examples(design.sizing.job):
        if row is None:
            rows.append((label(name), stated.get(label(name), "")))
        else:
            amount = _text(moves[row].plain()[name], _units_of(Move)[name], design.units)
            rows.append((f"{moves[row].name or f'Move {row + 1}'}: {label(name).lower()}", amount))
    return rows


def _stated_rows(design: Design) -> list[Row]:
    application = design.job.application
    data = application.model_dump(mode="json", exclude_none=True, exclude={"phases", "moves", "trace"})
    data["duty"] = f"{application.duty * 100:.6g} %"
    if application.life:
        data["life"] = _amount(*application.life, design.units)
    if application.orientation not in (0, 90):
        data["orientation"] = f"{application.orientation:.6g}°"
    if application.max_utilisation:
        data["max_utilisation"] = f"{application.max_utilisation * 100:.6g} %"
    if application.trace:
        data["trace"] = f"{application.trace.file}, {application.trace.rows} rows"
    if application.phases:
        data["load_spectrum"] = f"{len(application.phases)} phase{'s' * (len(application.phases) > 1)}"
    return list(_rows(data, _units_of(type(application)), design.units))


def unit_rows(design: Design) -> list[Row]:
    options = {key: value for key, value in design.choice.table.items() if not isinstance(value, dict)}
    for key, meanings in design.choice.product.meanings().items():
        if meaning := meanings.get(str(options.get(key))):
            options[key] = f"{options[key]}: {meaning}"
    rows = _rows(options, _units_of(type(design.choice.unit.options)), design.units)
    return [(value_label(design.sizing, "length") if name == "Length" else name, text) for name, text in rows]


def unit_tables(design: Design) -> dict[str, list[Row]]:
    """The tables within `[unit]`, such as the motor and the datasheet."""
    unit_of = _units_of(type(design.choice.unit.options))
    return {
        key: list(_rows(table, unit_of, design.units, f"{key}."))
        for key, table in design.choice.table.items()
        if isinstance(table, dict)
    }


def move_rows(design: Design) -> list[list[str]]:
    """The headings, and then each move as it was given. Only the keys that are used get a column."""
    moves = [move.plain() for move in design.job.application.moves or ()]
    keys = [key for key in Move.model_fields if key != "name" and any(key in move for move in moves)]
    examples = remaining_examples(design.sizing.job)

    def cell(row: int, key: str) -> str:
        text = _text(moves[row][key], _units_of(Move)[key], design.units) if key in moves[row] else ""
        return text + _EXAMPLE * (Place(key, row) in examples)

    rows = [
        [str(row + 1), move.get("name", ""), *(cell(row, key) for key in keys)]
        for row, move in enumerate(moves)
    ]
    return [["Move", "", *map(label, keys)], *rows] if rows else []


def phase_rows(design: Design) -> list[tuple[str, str, str]]:
    """Force, speed and duration of the spectrum's first phases."""
    return [
        (
            _amount(phase.force, "N", design.units),
            _amount(*phase.speed, design.units),
            f"{phase.time:.6g} s" if phase.share is None else f"{phase.share * 100:.6g} %",
        )
        for phase in (design.job.application.phases or ())[:MAX_PHASES_LISTED]
    ]


@cache
def _units_of(table: type[Table]) -> dict[str, str]:
    return {field.key: field.unit for field in table_fields(table)}


def _rows(data: Mapping[str, Any], unit_of: dict[str, str], units: Units, prefix: str = "") -> Iterator[Row]:
    for key, value in data.items():
        if isinstance(value, dict):
            for name, text in _rows(value, unit_of, units, f"{prefix}{key}."):
                yield f"{label(key)}: {name.lower()}", text
        else:
            yield label(key), _text(value, unit_of.get(prefix + key, ""), units)


def _text(value: Any, unit: str, units: Units) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return ", ".join(_text(item, unit, units) for item in value)
    if isinstance(value, dict):
        return f"({', '.join(f'{key} {_text(item, unit, units)}' for key, item in value.items())})"
    return _amount(value, unit, units) if isinstance(value, int | float) else str(value)


def _amount(number: float, unit: str, units: Units) -> str:
    """An input with its unit. It keeps more digits than a result, so that the report holds what was given."""
    shown, name = convert(number, unit, units)
    return f"{shown:.7g} {name}".strip()
