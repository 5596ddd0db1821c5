"""A drive unit in a document.

It is a plain `App::Part` that an observer rebuilds, not a scripted object: the document then names no class
of ours, and opens without complaint where the add-in is missing.
"""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from typing import Any

import FreeCAD

from . import children, properties  # noqa: TID252
from .client import UnitError, client  # noqa: TID252
from .properties import GROUPS, POSITION, put  # noqa: TID252

FORMAT_VERSION = 1
_RECORD = "BallscrewJob"
_READ_ONLY, _HIDDEN = 1, 2
_RESULTS = {
    "Product": "Edit the unit to change it.",
    "OrderCode": "Of the shape that is shown.",
    "Verdict": "pass, provisional or fail; error while the properties give no unit.",
    "Findings": "The checks that fail or rest on an estimate.",
    "Problem": "Why the last change was not built.",
}

on_problem: list[Callable[[str], None]] = []


def is_unit(item: Any) -> bool:
    return bool(item.TypeId == "App::Part" and hasattr(item, _RECORD))


def insert(document: Any, entries: dict[str, str]) -> Any:
    """Add a unit. `entries` are a job's values by dotted key: {"unit.product": ..., "application.stroke": ...}."""
    built = client.ask("build", entries=entries)
    unit = document.addObject("App::Part", "DriveUnit")
    unit.Label = "Drive unit"
    for name, text in _RESULTS.items():
        unit.addProperty("App::PropertyString", name, GROUPS["Drive unit"], text)
        unit.setEditorMode(name, _READ_ONLY)
    unit.addProperty("App::PropertyString", _RECORD, GROUPS["Drive unit"])
    unit.setEditorMode(_RECORD, _HIDDEN)
    unit.addProperty(
        "App::PropertyBool", "MidTravel", GROUPS["Options"], "Keep the nut in the middle of its travel."
    )
    unit.addProperty("App::PropertyString", "Formats", "Files and PLM", "Of the bundle: step,dxf,pdf or all.")
    _show(unit, built, {})
    document.recompute()
    return unit


def change(unit: Any, entries: dict[str, str]) -> None:
    """Make it another unit, even of another product, in the same place."""
    _show(unit, client.ask("build", entries=entries), _record(unit)["properties"])
    unit.Document.recompute()


def entries_of(unit: Any) -> dict[str, str]:
    return {"unit.product": unit.Product, **properties.read(unit, _record(unit)["properties"])}


def export(unit: Any, folder: str) -> dict[str, Any]:
    """Write the bundle. Unless BundleName says otherwise, it is named after the document and the unit."""
    unit.Document.recompute()
    name = re.sub(r"\W+", "-", f"{unit.Document.Label[:20]}-{unit.Label[-19:]}").strip("-")
    entries = {"name": name, **entries_of(unit)}
    written: dict[str, Any] = client.ask("export", entries=entries, folder=str(folder), formats=unit.Formats)
    return written


def watch_documents() -> None:
    FreeCAD.addDocumentObserver(_Observer())


class _Observer:
    def slotRecomputedObject(self, item: Any) -> None:
        # Expressions have been evaluated by now, and FreeCAD makes a second pass for what changes here.
        if is_unit(item):
            try:
                _refresh(item)
            except UnitError as error:
                _complain(item, str(error))

    def slotRecomputedDocument(self, document: Any) -> None:
        children.remove_retired(document)


def _refresh(unit: Any) -> None:
    record = _record(unit)
    position = getattr(unit, record["properties"][POSITION]).Value
    if unit.MidTravel and record["middle"] is not None and abs(position - record["middle"]) > 1e-6:
        unit.MidTravel = False  # the user has moved the nut
        setattr(unit, _RECORD, json.dumps({**record, "middle": None}))
    entries = entries_of(unit)
    if entries != record["entries"] or unit.Problem:
        _show(unit, client.ask("build", entries=entries), record["properties"])


def _show(unit: Any, built: dict[str, Any], names: dict[str, str]) -> None:
    children.update(unit, built)
    names = properties.arrange(unit, built["sections"], names)
    properties.write(unit, names, built)
    findings = [
        f"{check['name']}: {check['message']}"
        for check in built["checks"]
        if check["status"] in ("fail", "provisional")
    ]
    put(unit, "MidTravel", not built["entries"].get(POSITION))
    put(unit, "Product", built["entries"]["unit.product"])
    put(unit, "OrderCode", built["designation"])
    put(unit, "Verdict", built["verdict"])
    put(unit, "Findings", " ".join(findings))
    put(unit, "Problem", "")
    record = {
        "format_version": FORMAT_VERSION,
        "job": built["job"],
        "properties": names,
        "entries": {"unit.product": unit.Product, **properties.read(unit, names)},
        "middle": built["lengths"][POSITION] if unit.MidTravel else None,
    }
    put(unit, _RECORD, json.dumps(record))


def _record(unit: Any) -> dict[str, Any]:
    try:
        record: dict[str, Any] = json.loads(getattr(unit, _RECORD))
        version = record["format_version"]
    except (ValueError, KeyError, TypeError):
        raise UnitError("Its saved job is damaged. Insert the unit again.") from None
    if version != FORMAT_VERSION:
        raise UnitError("A later version of the add-in saved it. Upgrade ballscrew to change it.")
    return record


def _complain(unit: Any, problem: str) -> None:
    if unit.Problem != problem:
        unit.Problem, unit.Verdict = problem, "error"
        message = f"{unit.Label} keeps its last good shape.\n{problem}"
        FreeCAD.Console.PrintError(message + "\n")
        for listener in on_problem:
            listener(message)
