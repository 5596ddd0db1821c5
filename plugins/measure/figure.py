"""The unit with the letters of its open fields: as a drawing to send to the maker, and as a picture for a form."""

from collections.abc import Sequence
from dataclasses import replace

from ballscrew.geometry.drafting import tables
from ballscrew.geometry.drafting.lettering import text_box
from ballscrew.geometry.drafting.marks import Arc, Block, Path, Rect, bounding, moved, plain, union
from ballscrew.geometry.drafting.paper import SIZES, Paper, iso_paper
from ballscrew.geometry.drafting.sheet import Content, Sheet, draft
from ballscrew.plugins.formats.drawing.svg import sheet_svg
from ballscrew.plugins.formats.drawing.titles import papers_of, title_fields
from ballscrew.plugins.measure.letters import lettered
from ballscrew.records.design import Design
from ballscrew.views.display import convert
from ballscrew.views.open_fields import OpenField

_ROWS = 10  # in one table; several short tables are easier to place than a long one
_SKETCH = "A sketch: the sizes are estimates, and the lettered holes show neither their true number nor their places."


def figure_sheet(design: Design, fields: Sequence[OpenField]) -> Sheet:
    model, shown = lettered(design, fields)
    notes = [_SKETCH, "Please enter the maker's figure for each letter, and name the document and page."]
    if len(shown) < len(fields):
        notes.append("A letter in brackets is not drawn.")
    content = replace(
        _letters_only(design),
        fields=title_fields(design, "Data request") | {"status": "Not for manufacture"},
        blocks=_legend(design, fields, shown),
        notes=notes if fields else ["The datasheet has no field that this unit lacks."],
    )
    return draft(model, content, papers_of(design))


def _letters_only(design: Design) -> Content:
    return Content(
        fields={},
        tables=[],
        notes=[],
        warning=None,
        units=design.units,
        first_angle=design.job.drawing.projection == "first-angle",
        has_estimates=False,
        lettered=True,
    )


def figure_svg(design: Design, fields: Sequence[OpenField]) -> str:
    """The views without a frame, with the letters of `open_fields(design)`. This loads the CAD kernel."""
    papers = [iso_paper(name)._replace(marks=()) for name in SIZES]
    sheet = draft(lettered(design, fields)[0], _letters_only(design), papers)
    box = union(
        bounding(mark.points)
        if isinstance(mark, Path)
        else Rect(*mark.centre, *mark.centre).grown(mark.radius)
        if isinstance(mark, Arc)
        else text_box(mark)
        for mark in plain(sheet.marks)
    ).grown(2)
    marks = tuple(moved(sheet.marks, -box.left, -box.bottom))
    return sheet_svg(sheet._replace(paper=Paper("", box.width, box.height, (), ()), marks=marks)).decode()


def _legend(design: Design, fields: Sequence[OpenField], shown: set[str]) -> list[Block]:
    rows = [
        (
            field.letter if field.letter in shown else f"({field.letter})",
            field.meaning,
            field.now or "none",
            "",
            convert(1, field.unit, design.units)[1],
        )
        for field in fields
    ]
    head = ("", "Meaning", "Our estimate", "Maker's figure", "Unit")
    chunks = [rows[start : start + _ROWS] for start in range(0, len(rows), _ROWS)]
    return [tables.text_table([head, *chunk], (11, 83, 47, 25, 14)) for chunk in reversed(chunks)]
