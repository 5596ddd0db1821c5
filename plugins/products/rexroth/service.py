"""Relubrication, and the name plate that commissioning needs."""

from ballscrew.plugins.products.rexroth.editions import Edition, tables
from ballscrew.sdk import Value, Worksheet, derive, estimate, quantity

FLAT_LOAD_RATIO = 0.2
# Each exponent passes through the one point of its chart that the catalog prints.
_EXPONENTS = {"grease": 2.26, "fluid_grease": 2.36, "oil": 1.93}


def rate_lubrication(worksheet: Worksheet, screw: str, edition: Edition = "NN-1") -> None:
    row, ratio, doses = tables(edition)["lubrication"].row(screw), load_ratio(worksheet), []
    for lubricant in _EXPONENTS:
        if (dose := row.get(f"{lubricant}_quantity")) is None:
            continue
        worksheet.record(f"{lubricant}_quantity", dose)
        distance = interval(lubricant, row.value(f"{lubricant}_interval"), ratio)
        worksheet.record(f"{lubricant}_interval", distance)
        every = ("about " if distance.estimated else "") + quantity(distance.value, "km")
        doses.append(f"{quantity(dose.value, dose.unit)} of {lubricant.replace('_', ' ')} every {every}")
    hours = worksheet.record("oil_time", row.value("oil_time")).value
    condition = "" if ratio else f", while the mean load stays below {FLAT_LOAD_RATIO} C"
    terms = tables(edition).conditions["lubricants"].message
    worksheet.remark(f"Relubricate with {', or '.join(doses)} or {hours:g} h{condition}. {terms}")


def load_ratio(worksheet: Worksheet) -> Value | None:
    if worksheet.mean_load is None:
        return None
    ratio = derive(
        "F_m / C", "1", lambda load, c: load / c, F_m=worksheet.mean_load, C=worksheet.screw.dynamic_rating
    )
    return worksheet.record("load_ratio", ratio)


def interval(lubricant: str, printed: Value, ratio: Value | None) -> Value:
    """The printed interval, which falls above a load ratio of 0.2."""
    if ratio is None or ratio.high <= FLAT_LOAD_RATIO:
        return printed
    exponent = estimate(
        _EXPONENTS[lubricant], 1.5, 3, "1", "through the one printed point; at worst the life's 3"
    )
    return derive(
        "s · (0.2 / (F_m / C))^k",
        printed.unit,
        lambda flat, load, k: flat * min(FLAT_LOAD_RATIO / load, 1) ** k,
        s=printed,
        load_ratio=ratio,
        k=exponent,
    )


def record_name_plate(worksheet: Worksheet, *, motor_reversed: bool) -> None:
    """Record the name plate's figures, other than the highest travel, speed, acceleration and torque."""
    worksheet.record("feed_constant", worksheet.screw.lead)
    worksheet.record("ratio", worksheet.unit.transmission.ratio)
    if worksheet.unit.transmission.own and not worksheet.unit.transmission.in_line:
        return  # the user's own belt or gear may reverse the direction
    turning = "counter-clockwise" if motor_reversed else "clockwise"
    worksheet.remark(
        f"The motor turns {turning}, looking at its shaft, to move the nut away from the drive end."
    )
