"""The data sheet that would close a design's estimates, as a company file to fill in."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ballscrew.errors import InputError
from ballscrew.plugins.formats.drawing.status import distance_is_estimated
from ballscrew.records.design import Design
from ballscrew.views.open_fields import OpenField, with_figures
from ballscrew.views.spelling import ascii_text
from ballscrew.views.template import line_for

if TYPE_CHECKING:
    from ballscrew.plugins.measure.filling import Figure
    from ballscrew.plugins.measure.found import Found

_MOST_PATTERNS = 30


def datasheet_text(
    design: Design, fields: Sequence[OpenField], found: "Found | None" = None, file: str = ""
) -> str:
    """As it stands it changes nothing, unless a STEP file has given figures."""
    allowed, remarks = _from_file(design, fields, found) if found else ({}, [])
    filled = _certain(allowed)

    def line(field: OpenField) -> str:
        if field.key in filled:
            said = f"{field.letter}: {field.meaning} Measured."
            return f"{field.key} = {_toml(filled[field.key], field)}  # {ascii_text(said)}"
        choices = " or ".join(_toml(item, field) for item in allowed.get(field.key, ()) if item is not None)
        return line_for(field, design.units) + (f" Candidates in the file: {choices}." if choices else "")

    product, screw = design.choice.product.name, design.choice.unit.options.screw
    lines = [
        f"# Data sheet for {design.sizing.designation}",
        "# For each figure that the maker gives, take the # off its line and replace the dots.",
    ]
    if screw:
        lines += [
            '# Name this file at the top of a job: datasheets = "FILE.toml"',
            f"# It then holds for every {product} with the screw {screw}, whatever its other options. Figures that",
            "# depend on those belong under [unit.datasheet] in the job instead.",
        ]
    else:
        lines.append("# This unit has no screw to file it under, so copy it into the job.")
    lines = [ascii_text(" ".join(text.split())) for text in lines]
    lines += [
        "",
        f"[{json.dumps(product) if not product.isidentifier() else product}.{json.dumps(screw)}]"
        if screw
        else "[unit.datasheet]",
    ]
    lines.append(
        f"source = {_string(file if filled else '')}  # Document and page. It shows as the figures' origin."
    )
    general = [field for field in fields if not field.interfaces and not field.for_one_length]
    groups = {
        "Holes": [field for field in fields if field.interfaces],
        "Drilling or a provisional check waits for these": [field for field in general if field.decides],
        "Other estimates": [field for field in general if not field.decides],
        "For this length alone: give these under [unit.datasheet] in the job, not in a company file": [
            field for field in fields if field.for_one_length
        ],
    }
    for heading, group in groups.items():
        lines += ["", f"# {heading}", *map(line, group)] if group else []
    if not fields:
        lines += ["", "# No field is open: the data sheet has nothing to add for this unit."]
    if left := _beyond_the_sheet(design, fields):
        lines += [
            "",
            ascii_text(f"# No field gives the holes of: {'; '.join(left)}. Ask the maker for the drawing."),
        ]
    if distance_is_estimated(design) and not any(_places_the_holes(design, field) for field in fields):
        lines += ["", "# No field gives the distance between the bearings' holes. Measure it on the unit."]
    lines += ["", *(ascii_text(f"# {' '.join(remark.split())}") for remark in remarks)] if remarks else []
    return "\n".join(lines) + "\n"


def _beyond_the_sheet(design: Design, fields: Sequence[OpenField]) -> list[str]:
    model, closed = design.model, {name for field in fields for name in field.interfaces}
    return [
        face.title
        for face in filter(model.is_mounted_by, model.interfaces)
        if face.name not in closed
        and (not face.holes or any(holes.origin == "estimated" and not holes.use for holes in face.holes))
    ]


def _places_the_holes(design: Design, field: OpenField) -> bool:
    spans = (
        item for face in design.model.interfaces for item in face.dimensions if item.name == "mounting_length"
    )
    return any(field.key in item.settled_by for item in spans)


def _certain(allowed: Mapping[str, Sequence["Figure"]]) -> dict[str, "Figure"]:
    return {
        key: figures[0] for key, figures in allowed.items() if len(figures) == 1 and figures[0] is not None
    }


def _from_file(
    design: Design, fields: Sequence[OpenField], found: "Found"
) -> tuple[dict[str, list["Figure"]], list[str]]:
    from ballscrew.plugins.measure.filling import candidates
    from ballscrew.plugins.measure.matching import chosen_faces, compare
    from ballscrew.plugins.measure.patterns import patterns_of

    allowed, remarks = candidates(design, fields, found), []
    try:
        choice = with_figures(design, _certain(allowed))
        filled = replace(design, choice=choice, model=choice.model)
        names = {name for field in fields if field.key in _certain(allowed) for name in field.interfaces}
        results = compare(filled, found, chosen_faces(filled, ())) if names else []
        remarks += [
            f"Check {result.title}: with these figures it is not as in the file. {' '.join(result.differences)}"
            for result in results
            if result.name in names and result.status in ("differs", "missing")
        ]
    except InputError as error:
        remarks += [f"Not usable yet. {field}: {message}" for field, message in error.problems]
    patterns = patterns_of(found)
    remarks.append("The file's hole patterns, in mm:" if patterns else "The file has no holes.")
    remarks += [f"- {pattern.text()}" for pattern in patterns[:_MOST_PATTERNS]]
    if len(patterns) > _MOST_PATTERNS:
        remarks.append("`ballscrew measure` lists the rest.")
    return allowed, remarks


def _toml(figure: "Figure", field: OpenField) -> str:
    if isinstance(figure, tuple):
        return f"[{', '.join(f'{angle:g}' for angle in figure)}]"
    if isinstance(figure, str):
        return _string(figure)
    return f'"{figure:.8g} {field.unit}"' if field.unit else f"{figure:g}"


def _string(text: str) -> str:
    """In ASCII. JSON's escapes will not do: TOML has no surrogate pairs."""
    plain = (c if " " <= c <= "~" and c not in '"\\' else f"\\U{ord(c):08X}" for c in text if c.isprintable())
    return f'"{"".join(plain)}"'
