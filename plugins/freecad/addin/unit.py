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
_MARK = re.compile(r" \[(FAIL|PROVISIONAL|ERROR)\]")
_DESCRIPTION = "Sizing: "
_RESULTS = {
    "Product": "Edit the unit to change it.",
    "OrderCode": "Of the shape that is shown.",
    "Verdict": "pass, provisional or fail; error while the properties give no unit.",
    "OpenPoints": "What the verdict does not cover.",
    "Findings": "The checks that fail or rest on an estimate.",
    "Problem": "Why the last change was not built.",
}

on_problem: list[Callable[[str], None]] = []


def is_unit(item: Any) -> bool:
    return bool(item.TypeId == "App::Part" and hasattr(item, _RECORD))


def insert(document: Any, entries: dict[str, str]) -> Any:
    """Add a unit. `entries` are a job's values by dotted key: {"unit.product": ..., "application.stroke": ...}."""
    return insert_draft(document, {"entries": entries})


def insert_draft(document: Any, draft: dict[str, Any]) -> Any:
    built = client.ask("build", draft=draft)
    unit = document.addObject("App::Part", "DriveUnit")
    unit.Label = "Drive unit"
    _add_results(unit)
    unit.addProperty("App::PropertyString", _RECORD, GROUPS["unit"])
    unit.setEditorMode(_RECORD, _HIDDEN)
    unit.addProperty(
        "App::PropertyBool", "MidTravel", GROUPS["options"], "Keep the nut in the middle of its travel."
    )
    unit.addProperty("App::PropertyString", "Formats", GROUPS["files"], "Of the bundle: step,dxf,pdf or all.")
    _show(unit, built, {})
    document.recompute()
    return unit


def change(unit: Any, entries: dict[str, str]) -> None:
    """Make it another unit, even of another product, in the same place."""
    change_to_draft(unit, {"entries": entries})


def change_to_draft(unit: Any, draft: dict[str, Any]) -> None:
    _show(unit, client.ask("build", draft=draft), _record(unit)["properties"])
    unit.Document.recompute()


def entries_of(unit: Any) -> dict[str, Any]:
    """As the properties stand, with what has no property, such as a trace."""
    record = _record(unit)
    return {
        **record.get("carried", {}),
        "unit.product": unit.Product,
        **properties.read(unit, record["properties"]),
    }


def draft_of(unit: Any) -> dict[str, Any]:
    """As it was last built."""
    record = _record(unit)
    return {**record.get("draft", {}), "entries": record["entries"]}


def export(unit: Any, folder: str) -> dict[str, Any]:
    """Write the bundle. Unless BundleName says otherwise, it is named after the document and the unit."""
    unit.Document.recompute()
    name = re.sub(r"\W+", "-", f"{unit.Document.Label[:20]}-{_name(unit)[-19:]}").strip("-")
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
        built = client.ask("build", draft=draft_of(unit), properties=entries)
        for remark in built["remarks"]:
            FreeCAD.Console.PrintWarning(f"{_name(unit)}: {remark}\n")
        _show(unit, built, record["properties"])


def _show(unit: Any, built: dict[str, Any], names: dict[str, str]) -> None:
    children.update(unit, built)
    names = properties.arrange(unit, built["sections"], names)
    properties.write(unit, names, built)
    findings = [
        f"{check['name']}: {check['message']}"
        for check in built["checks"]
        if check["status"] in ("fail", "provisional")
    ]
    entries = built["draft"]["entries"]
    _add_results(unit)
    _report(unit, built, findings)
    put(unit, "MidTravel", not entries.get(POSITION))
    put(unit, "Product", entries["unit.product"])
    put(unit, "OrderCode", built["designation"])
    put(unit, "Verdict", built["verdict"])
    put(unit, "OpenPoints", " ".join(built["open_points"]))
    put(unit, "Findings", " ".join(findings))
    put(unit, "Problem", "")
    _mark(unit, built["verdict"], built["outcome"])
    carried = {key: entry for key, entry in entries.items() if key not in names and key != "unit.product"}
    record = {
        "format_version": FORMAT_VERSION,
        "job": built["job"],
        "properties": names,
        "entries": {**carried, "unit.product": unit.Product, **properties.read(unit, names)},
        "carried": carried,
        "draft": {key: kept for key, kept in built["draft"].items() if key not in ("entries", "takes_best")},
        "middle": built["lengths"][POSITION] if unit.MidTravel else None,
    }
    put(unit, _RECORD, json.dumps(record))


def _add_results(unit: Any) -> None:
    for name, text in _RESULTS.items():
        if not hasattr(unit, name):
            unit.addProperty("App::PropertyString", name, GROUPS["unit"], text)
            unit.setEditorMode(name, _READ_ONLY)


def _name(unit: Any) -> str:
    return _MARK.sub("", unit.Label)


def _mark(unit: Any, verdict: str, outcome: str) -> None:
    """A plain Part has no icon of ours, so the tree shows the verdict in its label and its description."""
    put(unit, "Label", _name(unit) + (f" [{verdict.upper()}]" if verdict != "pass" else ""))
    if not unit.Label2 or unit.Label2.startswith(_DESCRIPTION):
        put(unit, "Label2", _DESCRIPTION + outcome)


def _report(unit: Any, built: dict[str, Any], findings: list[str]) -> None:
    """Write to the report view when the result is another than before."""
    if (unit.Verdict, unit.Findings, unit.OpenPoints) != (
        built["verdict"],
        " ".join(findings),
        " ".join(built["open_points"]),
    ):
        console = FreeCAD.Console
        write = {"fail": console.PrintError, "provisional": console.PrintWarning}.get(
            built["verdict"], console.PrintMessage
        )
        write("\n  ".join((f"{_name(unit)}: {built['outcome']}", *findings, *built["open_points"])) + "\n")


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
        _mark(unit, "error", "error")
        message = f"{_name(unit)} keeps its last good shape.\n{problem}"
        FreeCAD.Console.PrintError(message + "\n")
        for listener in on_problem:
            listener(message)
