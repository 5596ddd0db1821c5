"""A form's entries as the properties of a document object."""

from __future__ import annotations

import re
from typing import Any

POSITION = "unit.position"
OPEN = "(default)"
# Real lengths, so that expressions can drive them. A stroke or length of 0 is left open.
_LENGTHS = ("application.stroke", "unit.length", POSITION)
# The property editor sorts its groups by name.
GROUPS = {"unit": "1 Drive unit", "axis": "2 Application", "motion": "2 Application", "options": "3 Options"}
GROUPS.update(motor="4 Motor", guide="5 Guide", datasheet="Data sheet", files="Files and PLM")
_OWN_NAMES = {"name": "BundleName", "units": "DisplayUnits"}


def arrange(unit: Any, sections: list[dict[str, Any]], names: dict[str, str]) -> dict[str, str]:
    """Give the unit a property for each input and remove those that are left over. Returns their names by key."""
    inputs = {
        line["key"]: (GROUPS[section["step"]], line) for section in sections for line in section["inputs"]
    }
    kept = {}
    for key, name in names.items():
        if name in unit.PropertiesList:
            if key in inputs and unit.getTypeIdOfProperty(name) == _type(inputs[key][1]):
                kept[key] = name
            else:
                unit.setExpression(name, None)
                unit.removeProperty(name)
    for key, (group, line) in inputs.items():
        if key not in kept:
            kept[key] = _free_name(unit, key)
            unit.addProperty(_type(line), kept[key], group, tooltip(line))
    return kept


def write(unit: Any, names: dict[str, str], built: dict[str, Any]) -> None:
    for line in (line for section in built["sections"] for line in section["inputs"]):
        key = line["key"]
        name, text = names[key], built["draft"]["entries"].get(key, "")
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
    present = getattr(holder, name)
    if getattr(present, "Value", present) != value:
        setattr(holder, name, value)


def is_bare(text: str) -> bool:
    """Whether the text is a number without a unit, or nothing."""
    return re.fullmatch(r"[-+0-9.,e ]*", text) is not None


def tooltip(line: dict[str, Any]) -> str:
    unit = f"A bare number means {line['unit']}." if line["unit"] and line["key"] not in _LENGTHS else ""
    default = f"Default: {line['default']}." if line["default"] else ""
    return " ".join(filter(None, (line["help"], unit, default)))


def _type(line: dict[str, Any]) -> str:
    if line["key"] in _LENGTHS:
        return "App::PropertyLength"
    if line["choices"]:
        return "App::PropertyEnumeration"
    return "App::PropertyStringList" if line["multiline"] else "App::PropertyString"


def _free_name(unit: Any, key: str) -> str:
    """`unit.datasheet.span` is DatasheetSpan. A name that is taken keeps its table: `unit.type` is UnitType."""
    table, *path = key.split(".")
    short = _OWN_NAMES.get(key) or _camel(path if table in ("application", "unit") else [table, *path])
    name = _camel([table, *path]) if hasattr(unit, short) else short
    while hasattr(unit, name):
        name += "_"
    return name


def _camel(words: list[str]) -> str:
    return re.sub("[^A-Za-z0-9]", "", " ".join(words).replace("_", " ").title())
