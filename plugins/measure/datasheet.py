"""The datasheet that would replace a design's estimates, as a company file to fill in."""

import json
from collections.abc import Iterator, Sequence

from ballscrew.plugins.formats.drawing.status import distance_is_estimated
from ballscrew.plugins.measure.found import Found
from ballscrew.plugins.measure.from_step import Measured, measured
from ballscrew.plugins.measure.hole_fields import Figure
from ballscrew.records.design import Design
from ballscrew.views.open_fields import OpenField
from ballscrew.views.spelling import ascii_text
from ballscrew.views.template import line_for


def datasheet_text(
    design: Design, fields: Sequence[OpenField], found: Found | None = None, file: str = ""
) -> str:
    """The datasheet as TOML. Its fields are commented out, except those that a STEP file has given."""
    read = measured(design, fields, found) if found else Measured()
    source = _string(file if read.figures else "")
    lines = [*_head(design), f"source = {source}  # Document and page. It shows as the figures' origin."]
    for heading, group in _groups(fields).items():
        lines += ["", f"# {heading}", *(_line(design, field, read) for field in group)] if group else []
    for text in _what_no_field_gives(design, fields):
        lines += ["", _comment(text)]
    lines += ["", *map(_comment, read.remarks)] if read.remarks else []
    return "\n".join(lines) + "\n"


def _comment(text: str) -> str:
    return ascii_text(f"# {' '.join(text.split())}")


def _head(design: Design) -> list[str]:
    """The comment that says how to use the file, and the name of its table."""
    product, screw = design.choice.product.name, design.choice.unit.options.screw
    lines = [
        f"Datasheet for {design.sizing.designation}",
        "For each figure that the maker gives, take the # off its line and replace the dots.",
    ]
    if not screw:
        lines.append("This unit has no screw to file it under, so copy it into the job.")
        return [*map(_comment, lines), "", "[unit.datasheet]"]
    lines += [
        'Name this file at the top of a job: datasheets = "FILE.toml"',
        f"It then holds for every {product} with the screw {screw}, whatever its other options. Figures that",
        "depend on those belong under [unit.datasheet] in the job instead.",
    ]
    table = f"[{product if product.isidentifier() else json.dumps(product)}.{json.dumps(screw)}]"
    return [*map(_comment, lines), "", table]


def _groups(fields: Sequence[OpenField]) -> dict[str, list[OpenField]]:
    general = [field for field in fields if not field.interfaces and not field.for_one_length]
    return {
        "Holes": [field for field in fields if field.interfaces],
        "Drilling or a provisional check waits for these": [field for field in general if field.decides],
        "Other estimates": [field for field in general if not field.decides],
        "For this length alone: give these under [unit.datasheet] in the job, not in a company file": [
            field for field in fields if field.for_one_length
        ],
    }


def _line(design: Design, field: OpenField, read: Measured) -> str:
    if field.key in read.figures:
        said = f"{field.letter}: {field.meaning} Measured."
        return f"{field.key} = {_toml(read.figures[field.key], field)}  # {ascii_text(said)}"
    choices = " or ".join(
        _toml(item, field) for item in read.candidates.get(field.key, ()) if item is not None
    )
    return line_for(field, design.units) + (f" Candidates in the file: {choices}." if choices else "")


def _what_no_field_gives(design: Design, fields: Sequence[OpenField]) -> Iterator[str]:
    if not fields:
        yield "No field is open: the datasheet has nothing to add for this unit."
    if left := _faces_without_fields(design, fields):
        yield f"No field gives the holes of: {'; '.join(left)}. Ask the maker for the drawing."
    if distance_is_estimated(design) and not any(_places_the_holes(design, field) for field in fields):
        yield "No field gives the distance between the bearings' holes. Measure it on the unit."


def _faces_without_fields(design: Design, fields: Sequence[OpenField]) -> list[str]:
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


def _toml(figure: Figure, field: OpenField) -> str:
    if isinstance(figure, tuple):
        return f"[{', '.join(f'{angle:g}' for angle in figure)}]"
    if isinstance(figure, str):
        return _string(figure)
    return f'"{figure:.8g} {field.unit}"' if field.unit else f"{figure:g}"


def _string(text: str) -> str:
    """A TOML string in ASCII. JSON's escapes cannot be used, because TOML has no surrogate pairs."""
    plain = (c if " " <= c <= "~" and c not in '"\\' else f"\\U{ord(c):08X}" for c in text if c.isprintable())
    return f'"{"".join(plain)}"'
