"""What a file says about its unit: the `[plm]` data, the order code, the verdict and the main ratings."""

from ballscrew.inputs.text import fold
from ballscrew.records.design import Design
from ballscrew.sizing.checks import open_topics
from ballscrew.views.display import label, quantity

_RATINGS = {
    "mass": "Mass without motor attachment",
    "length": "Length",
    "overall_length": "Overall length",
    "max_travel": "Max travel",
    "lead": "Lead",
    "dynamic_rating": "Dynamic rating",
    "static_rating": "Static rating",
    "bearing_rating": "Bearing rating",
    "max_speed": "Max speed",
    "max_drive_torque": "Max drive torque",
    "life_hours": "Life",
}


def identity(design: Design) -> dict[str, str]:
    """The job's name, the standard keys of `[plm]`, the designation and the verdict. A missing text is empty."""
    plm = design.job.plm.model_dump(mode="json", exclude={"attributes"})
    stated = {label(key): text or "" for key, text in plm.items()}
    sizing = design.sizing
    return {
        "Name": sizing.name,
        **stated,
        design.choice.designation_title: sizing.designation,
        "Verdict": sizing.verdict,
    }


def reservations(design: Design) -> dict[str, str]:
    """The open points, and what must be confirmed in the order code. A text is empty if nothing is open."""
    points = design.sizing.open_points
    return {
        "Open points": open_topics(points),
        f"{design.choice.designation_title} to confirm": " ".join(
            point.message for point in points if point.topic == "order_code"
        ),
    }


def ratings(design: Design) -> dict[str, str]:
    values = design.choice.worksheet.values
    shown = {
        title: quantity(value.value, value.unit, design.units) + " (estimated)" * value.estimated
        for name, title in _RATINGS.items()
        if (value := values.get(name))
    }
    if design.sizing.length_of == "thread":  # a dealer would take it for the overall length
        shown["Length"] += " (thread)"
    return shown


def with_attributes(design: Design, ours: dict[str, str]) -> dict[str, str]:
    """Our properties and the user's free attributes. An attribute with a name such as "Verdict" is renamed."""
    merged, taken = dict(ours), set(map(fold, ours))
    for name, text in design.job.plm.attributes.items():
        while fold(name) in taken or name in merged:
            name += " (attribute)"
        merged[name] = text
    return merged


def properties(design: Design) -> dict[str, str]:
    """All the custom properties that a CAD file gets."""
    stated = {name: text for name, text in (identity(design) | reservations(design)).items() if text}
    return with_attributes(design, stated | ratings(design))
