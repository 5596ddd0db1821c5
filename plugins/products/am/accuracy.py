"""Lead tolerances of types P and T."""

from ballscrew.catalogs import catalog
from ballscrew.geometry.parts.common import total
from ballscrew.plugins.products.am.options import AmOptions
from ballscrew.sdk import InputError, Value, Worksheet, derive, estimate, given

_MOST_COMPENSATION = 1e-3  # of the length: steel grows so much in 85 K


def lead_error(grade: str, lead_type: str) -> Value:
    """The lead error over 300 mm. In type T the mean lead may drift too, so drift and variation add up."""
    row = catalog("mannesmann")["grades"].row(grade)
    if lead_type == "P":
        return row.value("over_300")
    tolerances = {"v_300p": row.value("over_300"), "e_1000p": row.value("transport_deviation")}
    return derive("v_300p + 0.3 · e_1000p", "mm", lambda v, e: round(v + 0.3 * e, 9), **tolerances)


def lead_tolerances(options: AmOptions, length: Value) -> dict[str, Value]:
    """The lead tolerances, by their names in the sidecar. The whole thread counts as the usable length."""
    datasheet, grade = options.datasheet, catalog("mannesmann")["grades"].row(options.grade)
    variation = None
    if options.lead_type == "P":
        deviation, variation = (
            _tabulated(kind, options.grade, length.value) for kind in ("deviation", "variation")
        )
    else:
        per_metre = grade.value("transport_deviation")
        deviation = derive(
            "e_1000p · L / 1000", "mm", lambda e, whole: e * whole / 1000, e_1000p=per_metre, L=length
        )
    tolerances = {
        "lead_error": lead_error(options.grade, options.lead_type),
        "lead_variation": grade.value("over_300"),
        "travel_deviation": datasheet.pick("travel_deviation", deviation),
        "travel_variation": datasheet.pick("travel_variation", variation, "mm"),
    }
    return {name: value for name, value in tolerances.items() if value} | _compensation(options, length)


def _compensation(options: AmOptions, length: Value) -> dict[str, Value]:
    if not options.lead_compensation:
        return {}
    most, lead = _MOST_COMPENSATION * length.value, float(str(options.screw).partition("x")[2])
    if abs(options.lead_compensation) > most:
        raise InputError(
            f"{options.lead_compensation:g} mm is more than warming or stretching would take up. "
            f"Give {most:.3g} mm at most, as in '-30 µm'.",
            "unit.lead_compensation",
        )
    c = given(options.lead_compensation, "mm", "unit.lead_compensation")
    specified = derive(
        "P · (1 + c / l_u)", "mm", lambda more, whole: lead * (1 + more / whole), c=c, l_u=length
    )
    return {"lead_compensation": c, "specified_lead": specified}


def rate_compensation(worksheet: Worksheet) -> None:
    """Record the compensation that warming does not take up. It adds to the lead error, and may put that in doubt."""
    values, need = worksheet.values, worksheet.find("lead_error")
    c = values.get("lead_compensation")
    growth = values.get("warm_elongation") or values.get("elongation") or values.get("thermal_growth")
    if c is None:
        return
    left = total(c=c, ΔL=growth) if growth else c
    worksheet.record("uncompensated_travel", left)
    drift = max(abs(left.low), abs(left.high)) * 300 / worksheet.unit.length.value
    if (
        need
        and need.demand is not None
        and need.limit is not None
        and need.demand + drift > need.limit + 1e-9
    ):
        worksheet.doubt(
            "lead_error",
            f"The tolerance refers to the specified lead, which leaves {1000 * drift:.3g} µm in 300 mm uncompensated. "
            "Match `unit.lead_compensation` to `application.temperature_rise`.",
        )


def _tabulated(kind: str, grade: str, length: float) -> Value:
    rows, column = list(catalog("mannesmann")["positioning"]), f"{kind}_{grade.lower()}"
    for row in rows:
        if length <= row.up_to:
            return row.value(column)
    last = rows[-1].value(column).value
    scaled = last * length / rows[-1].up_to
    return estimate(
        scaled, last, scaled, "mm", f"the table ends at {rows[-1].up_to:g} mm: in proportion to the length"
    )
