"""The mounting drawing of a design: its tables and notes, and its layout."""

from collections.abc import Mapping
from dataclasses import replace

from ballscrew.geometry.drafting import mating, tables, wording
from ballscrew.geometry.drafting.hole_table import AXES_NOTE, UserPart, hole_table, tags_of
from ballscrew.geometry.drafting.overall import envelope
from ballscrew.geometry.drafting.sheet import Content, Sheet, draft
from ballscrew.model.outlines import from_outside
from ballscrew.plugins.formats.drawing import numbering, status
from ballscrew.plugins.formats.drawing.titles import papers_of, title_fields
from ballscrew.records.design import Design
from ballscrew.sizing.checks import with_open_points
from ballscrew.values import Value
from ballscrew.views import display

_MOST_ATTRIBUTES = 10
_OF_THE_BEARING = {"dynamic_rating": "bearing_rating", "static_rating": "bearing_static_rating"}
_RATINGS = {
    "lead": "Lead",
    "max_travel": "Maximum travel",
    "dynamic_rating": "{}, dynamic rating",
    "rating_per_million_inches": "The same per million inches",
    "static_rating": "{}, static rating",
    "bearing_rating": "Bearing, dynamic rating",
    "bearing_static_rating": "Bearing, static rating",
    "max_speed": "Maximum speed",
    "max_drive_torque": "Maximum drive torque",
    "life_hours": "Nominal life",
    "guideway_life_hours": "Guide, nominal life",
    "mass": "Mass without motor",
}


def sheet_of(design: Design) -> Sheet:
    units, values = design.units, design.sizing.values
    parts = holes_of(design)
    blocks = [tables.hole_list(part, units) for part in reversed(parts)]  # they pile upwards
    if points := status.open_points(design):
        blocks.append(tables.text_table([("Open points",), *points], (24, tables.FULL_WIDTH - 24)))
    size = _envelope(design)
    content = Content(
        fields=title_fields(design, numbering.MOUNTING),
        hole_tags=tags_of(parts),
        tables=[("Technical data", _ratings(design, size)), *design.model.tables, *_attributes(design)],
        blocks=blocks,
        notes=[*status.for_the_shop(design.model.notes), *_sources(design), *_hole_notes(parts)],
        warning=status.warning(design),
        units=units,
        first_angle=design.job.drawing.projection == "first-angle",
        has_estimates=wording.ESTIMATE in size
        or any(values[n].origin == "estimated" for n in _RATINGS if n in values),
    )
    return draft(from_outside(design.model), content, papers_of(design))


def holes_of(design: Design) -> list[UserPart]:
    inch, loose = design.choice.unit.units == "in", status.distance_is_estimated(design)
    return hole_table(design.model, design.units, inch_screws=inch, loose=loose)


def _hole_notes(parts: list[UserPart]) -> list[str]:
    tolerances = [tolerance for part in parts for tolerance in part.tolerances]
    legend = [wording.ADVICE_NOTE]
    if any(tolerance.datums for tolerance in tolerances):
        legend.append(f"Datum {mating.RAILS} is the guide rails of your machine.")
    if any(tolerance.common_zone for tolerance in tolerances):
        legend.append("CZ: one zone holds for all seats.")
    return [AXES_NOTE, " ".join(legend)] if parts else []


def _sources(design: Design) -> list[str]:
    source = design.choice.unit.options.datasheet.source
    documents = dict.fromkeys(source.values() if isinstance(source, dict) else [source] if source else [])
    return [f"The maker's figures are from: {'; '.join(documents)}"] if documents else []


def _envelope(design: Design) -> str:
    known = [item for interface in design.model.interfaces for item in interface.dimensions]
    figures = (
        wording.figure(replace(item, label="", tolerance=""), design.units, measured=True).text
        for item in envelope(design.model, known)
    )
    return f"{' × '.join(figures)} {design.units}, L × W × H over all parts and the whole travel"


def _attributes(design: Design) -> list[tuple[str, list[tuple[str, str]]]]:
    attributes = list(design.job.plm.attributes.items())
    rows = [(_clipped(name, 30), _clipped(value, 64)) for name, value in attributes[:_MOST_ATTRIBUTES]]
    more = len(attributes) - len(rows)
    return [("Attributes" + (f" ({more} more in the sidecar)" if more else ""), rows)] if rows else []


def _clipped(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def _rating(values: Mapping[str, Value], name: str) -> tuple[Value, bool]:
    """A rating, and whether it is only a lower bound: a maker may print only the lesser of nut and bearing."""
    value, bearing = values[name], values.get(_OF_THE_BEARING.get(name, ""))
    if bearing is None or value.origin == "user":
        return value, False
    own = dict(value.inputs).get("C0_nut")
    nut = own or value
    return nut, nut.value == bearing.value


def _ratings(design: Design, size: str) -> list[tuple[str, str]]:
    sizing, values, screw = design.sizing, dict(design.choice.worksheet.values), design.choice.unit.screw
    if screw and (static := screw.bearing_static_rating) and not static.estimated:
        values.setdefault("bearing_static_rating", static)  # the sizing has it only if it checks a load
    rows = [("Designation", status.designation(design)), ("Overall envelope", size)]
    for name, caption in _RATINGS.items():
        if name in values:
            value, bound = _rating(values, name)
            if value.unit == "mm":  # to the same decimals as the dimensions
                text = f"{wording.length(value.value, design.units)} {design.units}"
            else:
                number, unit = display.convert(value.value, value.unit, design.units)
                rough = float(f"{number:.3g}") if value.origin == "estimated" else number
                text = display.quantity(rough, "h") if unit == "h" else f"{display.figure(rough)} {unit}"
            text = "at least " * bound + wording.ESTIMATE * value.estimated + text
            rows.append((caption.format(design.model.rated_part), text))
    verdict, check = sizing.verdict.upper(), sizing.governing
    if check is not None and check.utilisation is not None:
        verdict += f" ({check.traits.title.lower()} at {100 * check.utilisation:.0f} %)"
    return [*rows, ("Verdict", with_open_points(verdict, sizing.open_points))]
