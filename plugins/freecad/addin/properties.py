"""A form's entries as the properties of a document object."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

POSITION = "unit.position"
OPEN = "(default)"
# Real lengths, so that expressions can drive them. A stroke or length of 0 is left open.
_LENGTHS = ("application.stroke", "unit.length", POSITION)
_OWN_NAMES = {"name": "BundleName", "units": "DisplayUnits"}
# The add-in's own properties: the key in whose group each stands, and its tooltip.
_BESIDE = {
    "MidTravel": (POSITION, "Keeps the nut in the middle of its travel."),
    "Formats": (
        "name",
        "The formats to export, such as step,dxf,pdf or all. Default: model, drawing, report, PDF and sidecar.",
    ),
}
READ_ONLY, HIDDEN = 1, 2  # the bits of an editor mode


def arrange(unit: Any, lines: list[dict[str, Any]], names: dict[str, str]) -> dict[str, str]:
    """Give the unit a property for each line and remove those that are left over. Returns their names by key.

    A property that the job does not use is hidden and not left out, so that a macro or an expression can set it.
    """
    by_key, kept = {line["key"]: line for line in lines}, {}
    for key, name in names.items():
        if name in unit.PropertiesList:
            if key in by_key and unit.getTypeIdOfProperty(name) == _type(by_key[key]):
                kept[key] = name
            else:
                unit.setExpression(name, None)
                unit.removeProperty(name)
    driven = {name for name, _ in unit.ExpressionEngine}
    for key, line in by_key.items():
        if key not in kept:
            kept[key] = _free_name(unit, key)
            unit.addProperty(_type(line), kept[key])
        is_shown = line["is_shown"] or key in (*_LENGTHS, "name") or kept[key] in driven
        present(unit, kept[key], line["group"], _tooltip(line), 0 if is_shown else HIDDEN)
    for name, (key, tooltip) in _BESIDE.items():
        present(unit, name, by_key[key]["group"], tooltip, 0)
    return kept


def present(unit: Any, name: str, group: str, tooltip: str, mode: int) -> None:
    """Say how the property editor shows a property."""
    if (unit.getGroupOfProperty(name), unit.getDocumentationOfProperty(name)) != (group, tooltip):
        unit.setGroupOfProperty(name, group)
        unit.setDocumentationOfProperty(name, tooltip)
    now = unit.getEditorMode(name)
    if READ_ONLY * ("ReadOnly" in now) + HIDDEN * ("Hidden" in now) != mode:
        unit.setEditorMode(name, mode)


def show_again(unit: Any, names: Iterable[str]) -> None:
    for name in names:
        modes = unit.getEditorMode(name)
        if "Hidden" in modes:
            unit.setEditorMode(name, READ_ONLY * ("ReadOnly" in modes))


def write(unit: Any, names: dict[str, str], built: dict[str, Any]) -> None:
    for line in built["properties"]:
        key, name, text = line["key"], names[line["key"]], line["text"]
        if key in _LENGTHS:
            put(unit, name, built["lengths"][key])
        elif line["choices"]:
            choices = list(dict.fromkeys([OPEN, *line["choices"], text or OPEN]))
            if unit.getEnumerationsOfProperty(name) != choices:
                setattr(unit, name, choices)
            put(unit, name, text or OPEN)
        elif line["multiline"]:
            put(unit, name, text.splitlines())
        else:
            # The property editor has no room for a unit beside the number.
            put(unit, name, f"{text} {line['unit']}".strip() if text and is_bare(text) else text)


def read(unit: Any, names: dict[str, str]) -> dict[str, str]:
    entries = {}
    for key, name in names.items():
        value = getattr(unit, name, "")
        if hasattr(value, "Value"):
            given = not unit.MidTravel if key == POSITION else value.Value != 0
            value = f"{value.Value:.12g}" if given else ""
        text = "\n".join(value) if isinstance(value, list) else value
        if text not in ("", OPEN):
            entries[key] = text
    return entries


def put(holder: Any, name: str, value: object) -> None:
    """Setting a property, even to the value it has, makes FreeCAD recompute all that depends on it."""
    now = getattr(holder, name)
    if getattr(now, "Value", now) != value:
        setattr(holder, name, value)


def is_bare(text: str) -> bool:
    """Whether the text is a number without a unit, or nothing."""
    return re.fullmatch(r"[-+0-9.,e ]*", text) is not None


def _tooltip(line: dict[str, Any]) -> str:
    unit = f"A bare number means {line['unit']}." if line["unit"] and line["key"] not in _LENGTHS else ""
    default = f"Default: {line['default']}." if line["default"] else ""
    return " ".join(filter(None, (f"{line['label']}.", line["help"], unit, default)))


def _type(line: dict[str, Any]) -> str:
    if line["key"] in _LENGTHS:
        return "App::PropertyLength"
    if line["choices"]:
        return "App::PropertyEnumeration"
    return "App::PropertyStringList" if line["multiline"] else "App::PropertyString"


def _free_name(unit: Any, key: str) -> str:
    """`unit.datasheet.span` is DatasheetSpan. A name that is taken keeps its table: `unit.type` is UnitType."""
    table, *path = key.split(".")
    short = _OWN_NAMES.get(key) or _camel(
        path if table in ("application", "unit", "answer") else [table, *path]
    )
    name = _camel([table, *path]) if hasattr(unit, short) else short
    while hasattr(unit, name):
        name += "_"
    return name


def _camel(words: list[str]) -> str:
    return re.sub("[^A-Za-z0-9]", "", " ".join(words).replace("_", " ").title())
