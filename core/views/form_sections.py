"""The form for a product: its inputs in sections, and those in the steps in which a designer takes them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from ballscrew.host import host
from ballscrew.host.motors import ANY, Library
from ballscrew.job.guide import ANY_BLOCK
from ballscrew.job.motor import MotorTable
from ballscrew.search.guides import library as guide_library
from ballscrew.sizing.product import AnyProduct
from ballscrew.views.display import convert
from ballscrew.views.entries import (
    DATASHEET,
    GUIDE,
    LIBRARY,
    LOG,
    MOTOR,
    SCREW,
    SERIES,
    TRANSMISSION,
    as_text,
    entry_of,
    fields_of,
    within,
)
from ballscrew.views.entries_rows import column_names
from ballscrew.views.forms import FormField
from ballscrew.views.labels import name_of
from ballscrew.views.motors import motor_rows

STEPS = {
    "axis": "Axis",
    "motion": "Motion",
    "unit": "Candidates",
    "options": "Options",
    "motor": "Motor",
    "guide": "Guide",
    "datasheet": "Data sheet",
    "files": "Files",
}

# Step, title, whether it starts open, and its keys. Other keys find theirs in `_HOMES`.
_SECTIONS = (
    ("axis", "Load", True, "mass orientation friction_coefficient guide_friction external_brake counterweight "
        "counterforce"),
    ("axis", "Life", True, "life duty load_factor use"),
    ("axis", "Where the loads act", False, "load_offset_x load_offset_y load_offset_z force_offset_y force_offset_z "
        "mounting"),
    ("axis", "Shift pattern", False, ""),
    ("axis", "More requirements", False, ""),
    ("motion", "Cycle", True, "moves phases"),
    ("motion", "The machine that was logged", True, ""),
    ("motion", "Travel", True, "stroke dwell process_force speed move_time acceleration ramp_time deceleration jerk "
        "overtravel"),
    ("options", "Options", True, ""),
    ("options", "More options", False, ""),
    ("motor", "Motor", True, ""),
    ("motor", "Shaft, flange and body", False, ""),
    ("motor", "More figures of the motor", False, ""),
    ("motor", "Transmission", True, ""),
    ("motor", "More figures of the transmission", False, ""),
    ("guide", "Rails and plates", True, ""),
    ("guide", "Motor bracket", True, ""),
    ("datasheet", "Data sheet", False, ""),
    ("files", "Files and PLM", True, ""),
)  # fmt: skip
_LISTED = {f"application.{key}": title for _, title, _, keys in _SECTIONS for key in keys.split()}
_LISTED |= dict.fromkeys((SCREW, "unit.size", "unit.drive", "unit.ratio"), "Options")
_LISTED |= dict.fromkeys((MOTOR, LIBRARY, SERIES, "unit.brake"), "Motor")
_LISTED |= dict.fromkeys(("unit.length", "unit.position", "unit.envelope"), "More options")
_LISTED |= {
    f"{MOTOR}.{key}": "Shaft, flange and body" for key in (*MotorTable.GEOMETRY, "body_length", "height")
}
_LISTED |= {f"{TRANSMISSION}.type": "Transmission", "unit.motor_bracket": "Motor bracket"}
_HOMES = {
    "application.shifts": "Shift pattern",
    LOG: "The machine that was logged",
    "application": "More requirements",
    MOTOR: "More figures of the motor",
    TRANSMISSION: "More figures of the transmission",
    GUIDE: "Rails and plates",
    DATASHEET: "Data sheet",
}
_BLOCK = f"{GUIDE}.block"
_DEFAULTS = {
    "application.duty": "100 %",
    "application.max_utilisation": "100 %",
    "application.orientation": "horizontal",
    f"{TRANSMISSION}.type": "the one that comes with the unit",
    f"{MOTOR}.closed_loop": "no",
    "unit.motor_bracket": "yes with a guide, and no without",
}


@dataclass(frozen=True)
class Input:
    """One line of a form: a list to choose from, a table, a box of several lines, or else a line of text."""

    key: str
    label: str
    help: str
    unit: str  # of a bare number in the entry
    choices: tuple[str, ...]
    default: str
    multiline: bool
    is_table: bool


@dataclass(frozen=True)
class Section:
    step: str
    title: str
    inputs: tuple[Input, ...]
    expanded: bool


def sections(product: AnyProduct | None) -> list[Section]:
    """The sections of the form. Without a product, there are only those that all products share."""
    listed = {f"unit.{key}": values for key, values in product.choices().items()} if product else {}
    motors = tuple(dict.fromkeys((*listed.get(MOTOR, ()), *library_meanings()[MOTOR])))
    listed |= {MOTOR: motors, LIBRARY: motors, SERIES: tuple(library_meanings()[SERIES])}
    listed[_BLOCK] = tuple(library_meanings()[_BLOCK])
    fields = fields_of(product)
    groups: dict[str, list[Input]] = {title: [] for _, title, _, _ in _SECTIONS}
    for key in dict.fromkeys((*filter(fields.__contains__, _LISTED), *fields)):
        line = input_for(fields[key], listed.get(key))
        groups[_title(fields[key], bool(line.choices))].append(line)
    return [
        Section(step, title, tuple(groups[title]), expanded)
        for step, title, expanded, _ in _SECTIONS
        if groups[title]
    ]


def library_meanings() -> dict[str, dict[str, str]]:
    """The library's motors, series and runner blocks by the key that takes them, each with a line of text."""
    return _library_meanings(host().motors) | {_BLOCK: _block_meanings()}


@lru_cache(1)
def _library_meanings(library: Library) -> dict[str, dict[str, str]]:
    rows = motor_rows()
    motors = {row["name"]: row["summary"] for row in rows}
    series = {
        row["series"]: f"{row['maker']}, the smallest that passes"
        for row in rows
        if row["series"] in library.series
    }
    return {MOTOR: motors, LIBRARY: motors, SERIES: {ANY: "the smallest of all that passes", **series}}


def _block_meanings() -> dict[str, str]:
    blocks = guide_library()
    series = {block.series: f"{block.maker}, the smallest that passes" for block in blocks if block.series}
    named = {block.name: f"{block.maker}, rail {block.rail_width:g} mm wide" for block in blocks}
    return {ANY_BLOCK: "the smallest that passes", **series, **named}


def _title(field: FormField, has_choices: bool) -> str:
    homes = (title for table, title in _HOMES.items() if within(field.key, table))
    if title := _LISTED.get(field.key) or next(homes, ""):
        return title
    if not within(field.key, "unit"):
        return "Files and PLM"
    return "Options" if has_choices and not field.key.endswith("_code") else "More options"


def input_for(field: FormField, listed: Sequence[object] | None = None) -> Input:
    """The input for a field. `listed` are the values on offer, if the field itself does not know them."""
    values = ("no", "yes") if field.type == "flag" else field.choices if listed is None else listed
    names = column_names(field) if any(field.cell_units) else ()
    lines = f" Each row has these cells: {', '.join(names)}." if names else " Write one on each line."
    return Input(
        key=field.key,
        label=name_of(field.key),
        help=(field.help + lines if field.type == "list" else field.help).strip(),
        unit=convert(1, field.unit)[1],
        choices=() if field.type == "list" else tuple(map(as_text, values)),
        default=_DEFAULTS.get(field.key) or entry_of(field, field.default),
        multiline=field.type == "list",
        is_table=bool(names),
    )
