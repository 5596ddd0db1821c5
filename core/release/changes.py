"""What differs between two sizings, result by result."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, Literal, NamedTuple

from ballscrew.model.parts import Interface
from ballscrew.model.shapes import Point
from ballscrew.sizing.sidecar import Record, Sizing
from ballscrew.views.display import convert

Section = Literal["result", "job", "plm", "interfaces", "checks", "values", "bom", "files"]

SAME_FIGURE = 1e-6  # a sidecar may be rounded, and the last digits depend on the platform
_SAME_PLACE = 2e-4  # mm; points are compared at four decimals


class Change(Record):
    section: Section
    name: str
    old: Any = None
    """The old value. It is absent for something new."""
    new: Any = None
    """The new value. It is absent for something that is gone."""
    unit: str = ""

    def __str__(self) -> str:
        return f"{self.section}: {self.name}: {self.shown(self.old)} -> {self.shown(self.new)}"

    def shown(self, value: object) -> str:
        if value is None:
            return "none"
        if isinstance(value, float):
            return f"{value:.7g} {convert(value, self.unit)[1]}".strip()
        if isinstance(value, list):
            return " ".join("({:g}, {:g}, {:g})".format(*point) for point in value)
        return str(value)


class Entry(NamedTuple):
    value: object
    unit: str = ""


Entries = Mapping[str, Entry]


def compare(section: Section, old: Entries, new: Entries) -> list[Change]:
    changes = []
    for name in {**old, **new}:
        before, after = old.get(name, Entry(None)), new.get(name, Entry(None))
        if not _same(before.value, after.value):
            unit = after.unit or before.unit
            changes.append(Change(section=section, name=name, old=before.value, new=after.value, unit=unit))
    return changes


def changed_results(old: Sizing, new: Sizing) -> list[Change]:
    """The figures and statuses that differ. The wording of sources, remedies and notes does not count."""
    before, after = _results(old), _results(new)
    return [change for section in before for change in compare(section, before[section], after[section])]


def travel_changes(old: Sizing, new: Sizing, changes: list[Change]) -> list[Change]:
    """Those changes of the interfaces that only say where the travel starts and ends, in a unit of one length."""
    if any((change.section, change.name) == ("values", "length") for change in changes):
        return []
    shift = first_position(new) - first_position(old)
    moving = {face.name for face in new.interfaces if face.moving}

    def follows(change: Change) -> bool:
        if change.name.partition(".")[0] not in moving or not isinstance(change.old, list):
            return change.name in ("unit.travel", "unit.first_position")
        return _same([[x + shift, y, z] for x, y, z in change.old], change.new)

    return [change for change in changes if change.section == "interfaces" and follows(change)]


def first_position(sizing: Sizing) -> float:
    """The X coordinate at which the travel starts."""
    dimensions = (each for face in sizing.interfaces if face.name == "unit" for each in face.dimensions)
    return next((each.start[0] for each in dimensions if each.name == "travel"), 0.0)


def flattened(data: object, name: str = "") -> Iterator[tuple[str, Entry]]:
    """
    >>> [name for name, _ in flattened({"phases": [{"force": 1}], "use": "handling"})]
    ['phases[1].force', 'use']
    """
    if isinstance(data, dict):
        for key, value in data.items():
            yield from flattened(value, f"{name}.{key}" if name else key)
    elif isinstance(data, list):
        for number, value in enumerate(data, 1):
            yield from flattened(value, f"{name}[{number}]")
    else:
        yield name, Entry(data)


def _same(old: object, new: object) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=SAME_FIGURE, abs_tol=1e-12)
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return all(math.dist(*pair) < _SAME_PLACE for pair in zip(old, new, strict=True))
    return old == new


def _results(sizing: Sizing) -> dict[Section, Entries]:
    checks, bom = {}, dict[str, int]()
    for check in sizing.checks:
        checks[check.id] = Entry(check.status)
        checks[f"{check.id}.demand"] = Entry(check.demand, check.unit)
        checks[f"{check.id}.limit"] = Entry(check.limit, check.unit)
    for line in sizing.bom:
        name = f"{line.description} ({line.part_number})" if line.part_number else line.description
        bom[name] = bom.get(name, 0) + line.quantity
    position = _nut_position(sizing)
    return {
        "result": {key: Entry(getattr(sizing, key)) for key in ("product", "designation", "verdict")},
        "interfaces": _numbered([entry for each in sizing.interfaces for entry in _features(each, position)]),
        "checks": checks,
        "values": {name: Entry(value.value, value.unit) for name, value in sizing.values.items()},
        "bom": {name: Entry(quantity) for name, quantity in bom.items()},
    }


def _nut_position(sizing: Sizing) -> float:
    unit, travel = sizing.job.get("unit"), sizing.values.get("max_travel")
    stated = unit.get("position") if isinstance(unit, dict) else None
    return stated if isinstance(stated, int | float) else travel.value / 2 if travel else 0.0


def _features(interface: Interface, position: float) -> Iterator[tuple[str, Entry]]:
    """The figures of an interface. A moving face is taken at the start of the travel, wherever the model shows it."""

    def points(*found: Point, back: float = position if interface.moving else 0.0) -> Entry:
        return Entry(sorted([round(each, 4) + 0.0 for each in (x - back, y, z)] for x, y, z in found))

    yield f"{interface.name}.location", points(interface.location)
    yield f"{interface.name}.normal", points(interface.normal, back=0.0)
    for holes in interface.holes:
        name = f"{interface.name}.holes.{holes.name}"
        yield f"{name}.centres", points(*holes.centres)
        yield f"{name}.direction", points(holes.direction, back=0.0)
        yield f"{name}.size", Entry(holes.thread or float(holes.diameter), "mm")
        yield f"{name}.depth", Entry("through" if holes.through else float(holes.depth), "mm")
        for key in ("counterbore_diameter", "counterbore_depth"):
            yield f"{name}.{key}", Entry(float(size) if (size := getattr(holes, key)) else None, "mm")
    for dimension in interface.dimensions:
        yield f"{interface.name}.{dimension.name}", Entry(float(dimension.value), "mm")
        yield f"{interface.name}.{dimension.name}.tolerance", Entry(dimension.tolerance or None)


def _numbered(entries: list[tuple[str, Entry]]) -> Entries:
    """The entries by name. A repeated name gets a number, so that no feature hides another."""
    table, counts = {}, dict[str, int]()
    for name, entry in entries:
        counts[name] = counts.get(name, 0) + 1
        table[name if counts[name] == 1 else f"{name}[{counts[name]}]"] = entry
    return table
