"""Lead tolerances of types P and T."""

from ballscrew.catalogs import catalog
from ballscrew.plugins.products.am.options import AmOptions
from ballscrew.sdk import Value, derive, estimate


def lead_error(grade: str, lead_type: str) -> Value:
    """Over 300 mm. Type T lets the mean lead drift by more than the variation, so there the two add up."""
    row = catalog("mannesmann")["grades"].row(grade)
    if lead_type == "P":
        return row.value("over_300")
    tolerances = {"v_300p": row.value("over_300"), "e_1000p": row.value("transport_deviation")}
    return derive("v_300p + 0.3 · e_1000p", "mm", lambda v, e: round(v + 0.3 * e, 9), **tolerances)


def lead_tolerances(options: AmOptions, length: Value) -> dict[str, Value]:
    """The whole thread counts as the usable length."""
    sheet, grade = options.datasheet, catalog("mannesmann")["grades"].row(options.grade)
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
        "travel_deviation": sheet.pick("travel_deviation", deviation),
        "travel_variation": sheet.pick("travel_variation", variation, "mm"),
    }
    return {name: value for name, value in tolerances.items() if value is not None}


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
