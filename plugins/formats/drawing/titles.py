"""What all drawings of a design share: their paper, and the fields of their title block."""

from ballscrew.geometry.drafting import wording
from ballscrew.geometry.drafting.paper import SIZES, Paper, iso_paper
from ballscrew.geometry.parts.screws import Machining
from ballscrew.plugins.formats.drawing import numbering, status
from ballscrew.plugins.formats.drawing.frame import company_paper
from ballscrew.records.design import Design
from ballscrew.views.display import Units


def papers_of(design: Design) -> list[Paper]:
    settings = design.job.drawing
    if settings.frame is not None:
        return [company_paper(settings.frame, settings.sheet)]
    return [iso_paper(name) for name in SIZES if settings.sheet in ("auto", name)]


def title_fields(design: Design, drawing: str) -> dict[str, str]:
    """The fields of the title block. `drawing` is the drawing's name in `numbering`."""
    job, plm, screw = design.job, design.job.plm, numbering.machined_screw(design)
    return {
        **{f"attributes.{name}": value for name, value in plm.attributes.items()},
        "name": job.name,
        "title": plm.title or job.name,
        "designation": status.designation(design),
        "lengths": _lengths(screw.machining, design.units) if screw else "",
        "part_number": plm.part_number or "",
        "revision": plm.revision or "",
        "company": plm.company or "",
        "author": plm.author or "",
        "approved_by": plm.approved_by or "",
        "date": plm.date.isoformat() if plm.date else "",
        "status": status.status(design),
        "document_type": drawing,
        "units": "inches" if design.units == "in" else "mm",
        "language": "en",
        "sheet": numbering.number_of(design, drawing),
    }


def _lengths(screw: Machining, units: Units) -> str:
    overall, thread = (
        f"{wording.ESTIMATE * known.estimated}{wording.length(known.value, units)} {units}"
        for known in (screw.overall_length, screw.length)
    )
    return f"Screw: overall length {overall}, from end to end. Thread length {thread}."
