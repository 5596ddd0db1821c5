"""The datasheet fields that would close a design's estimates and missing holes."""

import math
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, is_dataclass
from itertools import count, product
from typing import Any

from ballscrew.errors import InputError
from ballscrew.messages import DATASHEET, Message
from ballscrew.model.patterns import ROLES
from ballscrew.records.design import Choice, Design
from ballscrew.search.choosing import choose, read_options
from ballscrew.values import Value
from ballscrew.views.display import Units, convert, figure, label
from ballscrew.views.forms import FormField, product_fields

_LETTERS = "ABCDEFGHJKLMNPRSTUVWZ"  # without those that look like figures or axes
_MOST_TRIED = 6


@dataclass(frozen=True)
class OpenField:
    key: str  # within the datasheet: "base_holes.pitch"
    letter: str
    meaning: str
    unit: str  # of a bare number; empty for a count, a list or a text
    is_list: bool
    estimate: Value | None  # what stands for it today, where that is one number
    now: str  # the same as people read it; empty if nothing stands for it
    for_one_length: bool
    interfaces: tuple[str, ...]  # those whose holes it gives
    decides: bool = False  # drilling or a provisional check waits for it


def open_fields(design: Design) -> list[OpenField]:
    """The fields in order: holes, others that drilling or a check waits for, lengths, and ratings."""
    datasheet, known = design.choice.unit.options.datasheet, _datasheet_fields(design)
    estimates = list(_estimates(design))
    holes = {key: faces for key, faces in _hole_fields(design).items() if key in known}
    awaited = _awaited(design)
    lengths = {
        key for value in estimates for key in value.settled_by if key in known and known[key].unit == "mm"
    }
    named = (_named(design) | awaited | lengths) - set(holes)
    others = sorted(
        (key for key in reversed(known) if key in named),
        key=lambda k: (k in datasheet.for_one_length, k not in awaited, known[k].unit != "mm"),
    )
    found, letters = [], _letters()
    for key in (*holes, *others):
        if _given(datasheet.plain(), key):
            continue
        field, faces = known[key], holes.get(key, {})
        estimate = None if faces else _estimate(design, key, field, estimates)
        if estimate and not _is_accepted(design, key, estimate.value):
            continue
        found.append(
            OpenField(
                key=key,
                letter=next(letters),
                meaning=_meaning(design, key, field, faces),
                unit=field.unit,
                is_list=field.type == "list",
                estimate=estimate,
                now=_shown(estimate, design.units) if estimate else _hole_figure(design, faces),
                for_one_length=key in datasheet.for_one_length,
                interfaces=tuple(faces),
                decides=bool(faces) or key in awaited,
            )
        )
    return found


def with_figures(design: Design, figures: Mapping[str, object]) -> Choice:
    """The same unit with more in its datasheet. Raises `InputError` for what the product refuses."""
    table = design.choice.table
    datasheet = dict(table.get("datasheet", {}))
    for key, value in figures.items():
        outer, _, inner = key.partition(".")
        datasheet[outer] = {**datasheet.get(outer, {}), inner: value} if inner else value
    maker = design.choice.product
    return choose(design.job, maker, read_options(maker, table | {"datasheet": datasheet}))


def _datasheet_fields(design: Design) -> dict[str, FormField]:
    return {
        field.key.removeprefix("datasheet."): field
        for field in reversed(product_fields(design.choice.product))
        if field.key.startswith("datasheet.") and field.key != "datasheet.source"
    }


def _meaning(design: Design, key: str, field: FormField, roles: Mapping[str, str]) -> str:
    titles = [face.title for face in design.model.interfaces if face.name in roles]
    name = f"{' and '.join(titles)}: {label(key.rpartition('.')[2]).lower()}" if titles else label(key)
    return f"{name}. {field.help or ''.join(ROLES[role] for role in list(roles.values())[:1])}".strip()


def _is_accepted(design: Design, key: str, number: float) -> bool:
    """Whether the product accepts this field. A model can hold an estimate for which this unit has no field."""
    for near in (number, 1.1 * number, 0.9 * number):
        with suppress(InputError):
            with_figures(design, {key: near})
            return True
    return False


def _letters() -> Iterator[str]:
    return ("".join(letters) for size in count(1) for letters in product(_LETTERS, repeat=size))


def _given(datasheet: Mapping[str, Any], key: str) -> bool:
    outer, _, inner = key.partition(".")
    return inner in datasheet.get(outer, {}) if inner else outer in datasheet


def _hole_fields(design: Design) -> dict[str, dict[str, str]]:
    """For each field of a face whose holes are missing or estimated: its role on each such face."""
    fields: dict[str, dict[str, str]] = {}
    for face in design.model.interfaces:
        origins = {holes.origin for holes in face.holes if holes.use is None}
        if not origins or "estimated" in origins:
            for role, key in design.model.hole_fields.get(face.name, {}).items():
                fields.setdefault(key, {})[face.name] = role
    return fields


def _hole_figure(design: Design, roles: Mapping[str, str]) -> str:
    for face in design.model.interfaces:
        for holes in face.holes if face.name in roles else ():
            turns = (
                math.degrees(math.atan2(z - face.location[2], y - face.location[1]))
                for _, y, z in holes.centres
            )
            lengths = {"diameter": holes.diameter, "depth": holes.depth, "bolt_circle": holes.bolt_circle}
            if holes.use is None and (size := lengths.get(roles[face.name])):
                number, unit = convert(size, "mm", design.units)
                return f"{figure(number)} {unit}"
            angles = ", ".join(f"{turn:g}" for turn in sorted(round(turn, 1) % 360 for turn in turns))
            if holes.use is None:
                return {"count": str(len(holes.centres)), "angles": angles}.get(roles[face.name], "")
    return ""


def _named(design: Design) -> set[str]:
    """The fields that would settle an estimate of the result, and those that its notes and open points ask for."""
    worksheet = design.choice.worksheet
    named = {key for value in worksheet.values.values() for key in value.settled_by}
    named |= {key for check in worksheet.checks for key in check.settled_by}
    named |= {key for face in design.model.interfaces for item in face.dimensions for key in item.settled_by}
    return named | _asked_for((*design.notes, *(point.message for point in worksheet.open_points)))


def _awaited(design: Design) -> set[str]:
    """The fields that would settle a provisional check or the distance between the mounting holes."""
    checks = [check for check in design.choice.worksheet.checks if check.status == "provisional"]
    spans = [item for item in design.model.dimensions if item.name == "mounting_length"]
    keys = [*(check.settled_by for check in checks), *(item.settled_by for item in spans)]
    return _asked_for(check.message for check in checks).union(*keys)


def _asked_for(messages: Iterable[str]) -> set[str]:
    keys = (key for message in messages for key in Message(message).job_keys)
    return {key.removeprefix(DATASHEET) for key in keys if key.startswith(DATASHEET)}


def _estimates(design: Design) -> Iterator[Value]:
    """Every estimate that the unit, its sizing or its dimensions hold."""
    waiting: list[object] = [design.choice.unit, design.choice.worksheet.values]
    seen: dict[int, object] = {}
    while waiting:
        item = waiting.pop()
        if id(item) in seen:
            continue
        seen[id(item)] = item
        if isinstance(item, Value):
            if item.estimated:
                yield item
                waiting += [known for _, known in item.inputs]
        else:
            waiting += _members(item)
    for face in design.model.interfaces:
        for d in face.dimensions:
            if d.settled_by:
                yield Value(d.value, "mm", "estimated", d.source, d.value, d.value, d.settled_by)


def _members(item: object) -> Iterable[object]:
    if isinstance(item, tuple | list):
        return item
    members = getattr(item, "__dict__", {}) if is_dataclass(item) else item
    return members.values() if isinstance(members, dict) else ()


def _estimate(design: Design, key: str, field: FormField, estimates: list[Value]) -> Value | None:
    """The estimate that stands for a field. It is the value that changes no result when it is given in the field."""
    own = design.choice.worksheet.values.get(key)
    likely = [
        v
        for v in estimates
        if (key in v.settled_by or v is own) and v.unit in (field.unit, field.unit or "1")
    ]
    likely.sort(key=lambda v: (len(v.settled_by), v.low == v.high, v is not own, len(v.inputs)))
    before = _figures(design.choice)
    for number in list(dict.fromkeys(value.value for value in likely))[:_MOST_TRIED]:
        try:
            after = _figures(with_figures(design, {key: number}))
        except InputError:
            continue
        if all(
            math.isclose(a, after.get(name, a), rel_tol=1e-4, abs_tol=1e-12) for name, a in before.items()
        ):
            return next(value for value in likely if value.value == number)
    # Other estimates may be proportioned to a figure only once it is given.
    guesses = [v for v in likely if v.settled_by == (key,) and not v.inputs and v.low < v.high]
    return own if own in likely else guesses[0] if len({v.value for v in guesses}) == 1 else None


def _figures(choice: Choice) -> dict[object, float]:
    figures: dict[object, float] = {name: value.value for name, value in choice.worksheet.values.items()}
    return figures | {
        (face.name, d.name): d.value for face in choice.model.interfaces for d in face.dimensions
    }


def _shown(value: Value, units: Units) -> str:
    """An estimate with three digits, so that it does not look measured."""
    middle, low, high = (
        figure(float(f"{convert(number, value.unit, units)[0]:.3g}"))
        for number in (value.value, value.low, value.high)
    )
    text = f"{middle} {convert(1, value.unit, units)[1]}".strip()
    return text if low == high else f"{text} ({low} to {high})"
