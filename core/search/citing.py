"""A data sheet's `source`: which document each of the user's figures is from."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

from ballscrew.job.datasheet import Datasheet
from ballscrew.model.parts import Dimension, Holes, Interface, Model
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value

_FIELD = re.compile(r"unit\.datasheet\.(\w+)(?:\.\w+)*")
_Sourced = TypeVar("_Sourced", Dimension, Holes)


def merged(company: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    """The job's figures over the company's. Each keeps the source of the table that it came from."""
    figures: dict[str, Any] = {}
    sources: dict[str, str] = {}
    for table in (company, own):
        source = table.get("source") or ""
        for key in table.keys() - {"source"}:
            sources[key] = source.get(key, "") if isinstance(source, dict) else source
        figures |= {key: figure for key, figure in table.items() if key != "source"}
    named = {key: sources[key] for key in figures if sources[key]}
    if len(set(sources.values())) == 1 and named:
        return figures | {"source": next(iter(named.values()))}
    return figures | ({"source": named} if named else {})


def cite(worksheet: Worksheet, model: Model) -> Model:
    """Put the document before each mention of a field, in the worksheet and in the model that is returned."""
    datasheet = worksheet.unit.options.datasheet
    if not datasheet.source:
        return model
    done: dict[int, Value] = {}

    def value(item: Value) -> Value:
        if id(item) not in done:
            inputs = tuple((symbol, value(known)) for symbol, known in item.inputs)
            source = _cited(item.source, datasheet) if item.origin == "user" else item.source
            done[id(item)] = item._replace(source=source, inputs=inputs)
        return done[id(item)]

    def sourced(items: tuple[_Sourced, ...]) -> tuple[_Sourced, ...]:
        return tuple(replace(item, source=_cited(item.source, datasheet)) for item in items)

    def face(item: Interface) -> Interface:
        return replace(item, holes=sourced(item.holes), dimensions=sourced(item.dimensions))

    worksheet.values.update({name: value(item) for name, item in worksheet.values.items()})
    worksheet.checks[:] = [
        replace(c, source=_cited(c.source, datasheet), demand_source=_cited(c.demand_source, datasheet))
        for c in worksheet.checks
    ]
    parts = tuple(replace(part, interfaces=tuple(map(face, part.interfaces))) for part in model.parts)
    return replace(model, parts=parts, dimensions=sourced(model.dimensions))


def _cited(source: str, datasheet: Datasheet) -> str:
    field = _FIELD.fullmatch(source)
    document = datasheet.source_of(field[1]) if field else ""
    return f"{document} ({source})" if document else source
