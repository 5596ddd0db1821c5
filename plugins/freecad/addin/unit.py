"""A drive unit in a document.

It is a plain `App::Part` that an observer rebuilds, not a scripted object: the document then names no class
of ours, and opens without complaint where the add-in is missing.
"""

from __future__ import annotations

import json
import re
from typing import Any

import FreeCAD

from . import attachments, children, placing, properties, verdict  # noqa: TID252
from .client import NoAnswerError, client  # noqa: TID252
from .properties import HIDDEN, POSITION, put  # noqa: TID252
from .record import RECORD, changes_of, draft_of, entries_of, record_of, save  # noqa: TID252

__all__ = ["change", "entries_of", "export", "insert", "is_unit"]  # for macros

_NEW_RECORD = {"properties": {}, "posture": [0, 0]}


def is_unit(item: Any) -> bool:
    return bool(item.TypeId == "App::Part" and hasattr(item, RECORD))


def insert(document: Any, entries: dict[str, str]) -> Any:
    """Add a unit. `entries` are a job's values by dotted key: {"unit.product": ..., "application.stroke": ...}."""
    return insert_draft(document, {"entries": entries})


def insert_draft(document: Any, draft: dict[str, Any]) -> Any:
    built = client.ask("build", draft=draft, changes={})
    unit = document.addObject("App::Part", "DriveUnit")
    unit.Label = "Drive unit"
    unit.addProperty("App::PropertyString", RECORD)
    unit.addProperty("App::PropertyBool", "MidTravel")
    unit.addProperty("App::PropertyString", "Formats")
    _show(unit, built, _NEW_RECORD)
    document.recompute()
    return unit


def change(unit: Any, entries: dict[str, str]) -> None:
    """Make it another unit, even of another product, in the same place."""
    change_to_draft(unit, {"entries": entries})


def change_to_draft(unit: Any, draft: dict[str, Any]) -> None:
    _show(unit, client.ask("build", draft=draft, changes={}), record_of(unit))
    unit.Document.recompute()


def export(unit: Any, folder: str) -> dict[str, Any]:
    """Write the bundle. Unless BundleName says otherwise, it is named after the document and the unit."""
    unit.Document.recompute()
    name = re.sub(r"\W+", "-", f"{unit.Document.Label[:20]}-{verdict.name_of(unit)[-19:]}").strip("-")
    job = {"draft": draft_of(unit), "changes": changes_of(unit), "name": name}
    written: dict[str, Any] = client.ask("export", **job, folder=str(folder), formats=unit.Formats)
    return written


def refresh(unit: Any) -> None:
    """Build the unit again if its properties have changed."""
    record = _with_moved_nut(unit)
    if changes_of(unit) or unit.Problem:
        _show(unit, _sized(unit, record), record)


def check(unit: Any) -> None:
    """Size a unit that has just been opened or pasted. Its properties may have been changed without the add-in."""
    record = _with_moved_nut(unit)
    attachments.restore_lost_supports(unit)
    attachments.take_in(unit, list(children.by_role(unit).values()), in_place=True)
    is_changed = bool(changes_of(unit))
    if is_changed and not unit.Problem:
        FreeCAD.Console.PrintWarning(
            f"{verdict.name_of(unit)} was changed after it was sized. It is sized again.\n"
        )
    needs_shapes = is_changed or children.FIXED_FRAME not in children.by_role(unit)
    try:
        built = _sized(unit, record, shapes=needs_shapes)
        if not needs_shapes and built["designation"] != unit.OrderCode:
            built = _sized(unit, record)
    except NoAnswerError as error:
        if is_changed:
            raise
        FreeCAD.Console.PrintWarning(f"{verdict.name_of(unit)} shows the verdict that was saved. {error}\n")
        return
    if not is_changed and built["designation"] != unit.OrderCode:
        built["remarks"].append(
            f"Its order code was {unit.OrderCode}, and is written {built['designation']} today."
        )
    _show(unit, built, record)


def show_what_is_set(unit: Any) -> None:
    """FreeCAD's Undo puts a value back into a property, but leaves the property hidden."""
    names = record_of(unit)["properties"]
    stated = (names[key] for key in properties.read(unit, names))
    single = (
        name for name in stated if not isinstance(getattr(unit, name), list)
    )  # answers may stand for a table
    properties.show_again(unit, (*single, *verdict.stated_results(unit)))


def _sized(unit: Any, record: dict[str, Any], *, shapes: bool = True) -> Any:
    length = (
        record["values"]["length"]["value"] if "values" in record else children.length_in_shape_name(unit)
    )
    job = {"draft": draft_of(unit), "changes": changes_of(unit)}
    return client.ask("build", **job, saved_length=length, shapes=shapes)


def _with_moved_nut(unit: Any) -> dict[str, Any]:
    """The unit's record. If the user has moved the nut, it is not kept in the middle any longer."""
    record = record_of(unit)
    position = getattr(unit, record["properties"][POSITION]).Value
    if unit.MidTravel and record["middle"] is not None and abs(position - record["middle"]) > 1e-6:
        unit.MidTravel, record["middle"] = False, None
        setattr(unit, RECORD, json.dumps(record))
    return record


def _show(unit: Any, built: dict[str, Any], record: dict[str, Any]) -> None:
    for remark in built["remarks"]:
        FreeCAD.Console.PrintWarning(f"{verdict.name_of(unit)}: {remark}\n")
    if built["bodies"] is not None:
        children.update(unit, built)
    names = properties.arrange(unit, built["properties"], record["properties"])
    properties.write(unit, names, built)
    put(unit, "MidTravel", not built["draft"]["entries"].get(POSITION))
    properties.present(unit, RECORD, verdict.GROUP, "The job from which the unit was built.", HIDDEN)
    verdict.show(unit, built)
    placing.follow_posture(unit, record.get("posture"), built["posture"])
    save(unit, built, names)
