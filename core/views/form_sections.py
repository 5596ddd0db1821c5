"""The form for a product: its inputs in sections, and those in the steps in which a designer takes them."""

from dataclasses import dataclass
from functools import lru_cache

from ballscrew.host import host
from ballscrew.host.motors import ANY, Library
from ballscrew.sizing.product import AnyProduct
from ballscrew.views.display import convert, label
from ballscrew.views.entries import (
    DATASHEET,
    LIBRARY,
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
from ballscrew.views.motors import motor_rows

STEPS = {
    "axis": "Axis",
    "motion": "Motion",
    "unit": "Candidates",
    "options": "Options",
    "motor": "Motor",
    "datasheet": "Data sheet",
    "files": "Files",
}
OWN_MOTOR = "Your own motor"

# Step, title, whether it starts open, and its keys. Other keys find theirs in `_title`.
_SECTIONS = (
    ("axis", "Load", True, "mass orientation friction_coefficient guide_friction process_force external_brake "
        "counterweight counterforce"),
    ("axis", "Where the loads act", False, "load_offset_x load_offset_y load_offset_z force_offset_y force_offset_z "
        "mounting"),
    ("axis", "Life", True, "life duty load_factor use"),
    ("axis", "Shift pattern", False, ""),
    ("axis", "More requirements", False, ""),
    ("motion", "Cycle", True, "moves phases"),
    ("motion", "Travel", True, "stroke dwell speed move_time acceleration ramp_time deceleration jerk overtravel"),
    ("motion", "Reading a log", False, ""),
    ("options", "Options", True, ""),
    ("options", "Your own transmission", False, ""),
    ("options", "Guide and plates", False, ""),
    ("options", "More options", False, ""),
    ("motor", "Motor", True, ""),
    ("motor", "Figures", True, ""),
    ("datasheet", "Data sheet", False, ""),
    ("files", "Files and PLM", True, ""),
)  # fmt: skip
_LISTED = {f"application.{key}": title for _, title, _, keys in _SECTIONS for key in keys.split()}
_LISTED |= dict.fromkeys((SCREW, "unit.size", "unit.drive", "unit.ratio"), "Options")
_LISTED |= dict.fromkeys((MOTOR, LIBRARY, SERIES, "unit.brake"), "Motor")
_LISTED |= dict.fromkeys(("unit.length", "unit.position", "unit.envelope"), "More options")
_DEFAULTS = {
    "application.duty": "100 %",
    "application.max_utilisation": "100 %",
    "application.orientation": "horizontal",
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
    """Without a product, only the part that all products share."""
    listed = {f"unit.{key}": values for key, values in product.choices().items()} if product else {}
    motors = tuple(dict.fromkeys((*listed.get(MOTOR, ()), *library_meanings()[MOTOR])))
    listed |= {MOTOR: motors, LIBRARY: motors, SERIES: tuple(library_meanings()[SERIES])}
    fields = fields_of(product)
    groups: dict[str, list[Input]] = {title: [] for _, title, _, _ in _SECTIONS}
    for key in dict.fromkeys((*filter(fields.__contains__, _LISTED), *fields)):
        field = fields[key]
        choices = ("no", "yes") if field.type == "flag" else listed.get(key, field.choices)
        groups[_title(field, bool(choices))].append(_input(field, tuple(map(as_text, choices))))
    return [
        Section(step, title, tuple(groups[title]), expanded)
        for step, title, expanded, _ in _SECTIONS
        if groups[title]
    ]


def library_meanings() -> dict[str, dict[str, str]]:
    """The library's motors and series by the key that takes them, each with a line of text."""
    return _library_meanings(host().motors)


@lru_cache(1)
def _library_meanings(library: Library) -> dict[str, dict[str, str]]:
    rows = motor_rows()
    motors = {row["name"]: row["summary"] for row in rows}
    series = {
        row["series"]: f"{row['maker']}, smallest that passes"
        for row in rows
        if row["series"] in library.series
    }
    return {MOTOR: motors, LIBRARY: motors, SERIES: {ANY: "smallest of all that passes", **series}}


def name_of(key: str) -> str:
    """
    >>> name_of("unit.datasheet.base_holes.pitch"), name_of("application.life")
    ('Base holes pitch', 'Life')
    """
    for table in (DATASHEET, MOTOR, "application.shifts", "application.log"):
        key = key.removeprefix(f"{table}.")
    return label("_".join(key.split(".")[key.startswith(("unit.", "application.", "plm.", "drawing.")) :]))


def _title(field: FormField, has_choices: bool) -> str:
    if field.key in _LISTED:
        return _LISTED[field.key]
    homes = {
        "application.shifts": "Shift pattern",
        "application.log": "Reading a log",
        "application": "More requirements",
        MOTOR: "Figures",
        TRANSMISSION: "Your own transmission",
        "unit.guide": "Guide and plates",
        "unit.motor_bracket": "Guide and plates",
        DATASHEET: "Data sheet",
        "unit": "Options" if has_choices and not field.key.endswith("_code") else "More options",
    }
    return next((title for table, title in homes.items() if within(field.key, table)), "Files and PLM")


def _input(field: FormField, choices: tuple[str, ...]) -> Input:
    names = column_names(field) if any(field.cell_units) else ()
    lines = f" One a line: {'; '.join(names)}" if names else " One a line."
    return Input(
        key=field.key,
        label=name_of(MOTOR if field.key == LIBRARY else field.key),
        help=(field.help + lines if field.type == "list" else field.help).strip(),
        unit=convert(1, field.unit)[1],
        choices=() if field.type == "list" else choices,
        default=_DEFAULTS.get(field.key) or entry_of(field, field.default),
        multiline=field.type == "list",
        is_table=bool(names),
    )
