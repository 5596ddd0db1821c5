"""What a unit saves of its job, as JSON in one hidden property."""

from __future__ import annotations

import json
from typing import Any

from . import properties  # noqa: TID252
from .client import UnitError  # noqa: TID252

FORMAT_VERSION = 1
RECORD = "BallscrewJob"
_PRODUCT = "unit.product"


def record_of(unit: Any) -> dict[str, Any]:
    try:
        record: dict[str, Any] = json.loads(getattr(unit, RECORD))
        version = record["format_version"]
    except (ValueError, KeyError, TypeError):
        raise UnitError("Its saved job is damaged. Insert the unit again.") from None
    if version != FORMAT_VERSION:
        raise UnitError("A later version of the add-in saved it. Upgrade ballscrew to change it.")
    return record


def save(unit: Any, built: dict[str, Any], names: dict[str, str]) -> None:
    """`names` are those of the properties, by key. They must hold what was built."""
    entries = built["draft"]["entries"]
    carried = {key: entry for key, entry in entries.items() if key not in names and key != _PRODUCT}
    own = {key: entry for key, entry in entries.items() if key not in carried}
    feet = (frame for frame in built["frames"] if frame["is_mounted_by"] and not frame["moving"])
    record = {
        "format_version": FORMAT_VERSION,
        "job": built["job"],
        "values": {"length": {"value": built["length"]}},  # where a sidecar has it
        "properties": names,
        "entries": {**carried, _PRODUCT: unit.Product, **properties.read(unit, names)},
        "carried": carried,  # what has no property, such as a trace
        # With the texts as they were typed: an example is recognised by its text.
        "draft": {**built["draft"], "entries": own, "takes_best": False},
        "middle": built["lengths"][properties.POSITION] if unit.MidTravel else None,
        "posture": built["posture"],
        "mounting_faces": [f"interface:{frame['name']}" for frame in feet],
    }
    properties.put(unit, RECORD, json.dumps(record))


def entries_of(unit: Any) -> dict[str, Any]:
    """The job's entries as the properties stand, with those that have no property."""
    record = record_of(unit)
    return {
        **record.get("carried", {}),
        _PRODUCT: unit.Product,
        **properties.read(unit, record["properties"]),
    }


def changes_of(unit: Any) -> dict[str, Any]:
    """The entries whose properties have changed since the unit was built."""
    now, built = entries_of(unit), record_of(unit)["entries"]
    return {key: now.get(key, "") for key in {**built, **now} if now.get(key) != built.get(key)}


def draft_of(unit: Any) -> dict[str, Any]:
    """The draft from which the unit was built."""
    record = record_of(unit)
    draft = record.get("draft", {})
    return {**draft, "entries": {**record.get("carried", {}), **draft.get("entries", record["entries"])}}
