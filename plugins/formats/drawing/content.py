"""What a design's mounting drawing says, and the sheet that results."""

from ballscrew.geometry.drafting import wording
from ballscrew.geometry.drafting.paper import SIZES, iso_paper
from ballscrew.geometry.drafting.sheet import Content, Sheet, draft
from ballscrew.plugins.formats.drawing.frame import company_paper
from ballscrew.records.design import Design
from ballscrew.views import display

STATUS = {"pass": "Sizing passed", "provisional": "Sizing PROVISIONAL", "fail": "Sizing FAILED"}
_WARNINGS = {
    "provisional": ("PROVISIONAL DESIGN: CONFIRM BEFORE ORDERING", "These checks rest on estimates"),
    "fail": ("FAILED DESIGN: NOT FOR MANUFACTURE", "These checks fail"),
}
_MOST_ATTRIBUTES = 10
_RATINGS = {
    "lead": "Lead",
    "max_travel": "Maximum travel",
    "dynamic_rating": "Dynamic load rating",
    "rating_per_million_inches": "The same per million inches",
    "static_rating": "Static load rating",
    "max_speed": "Maximum speed",
    "max_drive_torque": "Maximum drive torque",
    "life_hours": "Nominal life",
    "mass": "Mass without motor",
}


def sheet_of(design: Design) -> Sheet:
    settings = design.job.drawing
    fields = _fields(design)
    if settings.frame is not None:
        papers = [company_paper(settings.frame, settings.sheet)]
    else:
        papers = [iso_paper(name) for name in SIZES if settings.sheet in ("auto", name)]
    ratings = _ratings(design)
    content = Content(
        fields=fields,
        tables=[("Technical data", ratings), *design.model.tables, *_attributes(design)],
        notes=design.model.notes,
        warning=warning(design),
        units=design.units,
        first_angle=settings.projection == "first-angle",
        has_estimates=any(
            design.sizing.values[n].origin == "estimated" for n in _RATINGS if n in design.sizing.values
        ),
    )
    return draft(design.model, content, papers)


def warning(design: Design) -> tuple[str, str] | None:
    verdict = design.sizing.verdict
    if verdict == "pass":
        return None
    heading, reason = _WARNINGS[verdict]
    names = ", ".join(check.id.replace("_", " ") for check in design.sizing.checks if check.status == verdict)
    return heading, f"{reason}: {names}."


def _fields(design: Design) -> dict[str, str]:
    job, plm = design.job, design.job.plm
    return {
        **{f"attributes.{name}": value for name, value in plm.attributes.items()},
        "name": job.name,
        "title": plm.title or job.name,
        "designation": design.sizing.designation,
        "part_number": plm.part_number or "",
        "revision": plm.revision or "",
        "company": plm.company or "",
        "author": plm.author or "",
        "approved_by": plm.approved_by or "",
        "date": plm.date.isoformat() if plm.date else "",
        "status": STATUS[design.sizing.verdict],
        "document_type": "Mounting drawing",
        "units": "inches" if design.units == "in" else "mm",
        "language": "en",
        "sheet": "1/1",
    }


def _attributes(design: Design) -> list[tuple[str, list[tuple[str, str]]]]:
    attributes = list(design.job.plm.attributes.items())
    rows = [(_clipped(name, 30), _clipped(value, 64)) for name, value in attributes[:_MOST_ATTRIBUTES]]
    more = len(attributes) - len(rows)
    return [("Attributes" + (f" ({more} more in the sidecar)" if more else ""), rows)] if rows else []


def _clipped(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def _ratings(design: Design) -> list[tuple[str, str]]:
    sizing = design.sizing
    rows = [("Designation", sizing.designation)]
    for name, caption in _RATINGS.items():
        if value := sizing.values.get(name):
            if value.unit == "mm":  # to the same decimals as the dimensions
                text = f"{wording.length(value.value, design.units)} {design.units}"
            else:
                number, unit = display.convert(value.value, value.unit, design.units)
                rough = float(f"{number:.3g}") if value.origin == "estimated" else number
                text = f"{display.figure(rough)} {unit}"
            rows.append((caption, f"({text})" if value.origin == "estimated" else text))
    verdict, check = sizing.verdict.upper(), sizing.governing
    if check is not None and check.utilisation is not None:
        verdict += f" ({check.id.replace('_', ' ')} at {100 * check.utilisation:.0f} %)"
    return [*rows, ("Verdict", verdict)]
