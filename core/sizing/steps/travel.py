"""Length, travel and overtravel."""

from ballscrew.errors import InputError
from ballscrew.job.application import Application
from ballscrew.mechanics.rounding import whole_millimetres
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, exact, given

LENGTH = common_check("length", "mm", "unit")
TRAVEL = common_check("travel", "mm", "unit", made_to_fit=True)
OVERTRAVEL = common_check("overtravel", "mm", "unit", made_to_fit=True)
_NOISE = 1e-6  # mm: an overtravel that equals the braking distance is enough


def _stroke(application: Application) -> Value | None:
    stroke = application.motion.stroke
    if stroke is None or stroke == application.stroke:
        return None if stroke is None else given(stroke, "mm", "application.stroke")
    return exact(stroke, "mm", "derived", f"the range of the {application.motion.form}")


def required_travel(application: Application, lead: float | None, usual: float, reserve: float = 0) -> Value:
    """The stroke with its overtravel: `usual` at each end, or the braking distance if that is longer.

    `reserve` is the overtravel that the maker's length formula adds by itself.
    """
    stroke = _stroke(application)
    if stroke is None:
        raise InputError("is missing. Give it, or give `unit.length` or `unit.code`.", "application.stroke")
    stop = application.motion.spare_travel(lead)
    if application.overtravel is not None:
        overtravel = given(application.overtravel, "mm", "application.overtravel")
    elif stop is not None and stop.value > usual:
        overtravel = derive("the braking distance, rounded up", "mm", whole_millimetres, s_b=stop)
    else:
        overtravel = exact(usual, "mm", "derived", "the product's usual overtravel")
    return derive(
        f"s + 2 · max(s_e - {reserve:g}, 0)" if reserve else "s + 2 · s_e",
        "mm",
        lambda used, spare: used + 2 * max(spare - reserve, 0),
        s=stroke,
        s_e=overtravel,
    )


def travel_left(length: Value, **taken: Value) -> Value:
    """The length less what the nut and the ends take. Refuses a length that leaves no travel."""
    travel = derive(
        " - ".join(("L", *taken)), "mm", lambda whole, *parts: whole - sum(parts), L=length, **taken
    )
    if travel.value <= 0:
        needed = length.value - travel.value
        raise InputError(
            f"{length.value:g} mm leaves no travel. Give more than {needed:g} mm.", "unit.length"
        )
    return travel


def rate_travel(worksheet: Worksheet) -> None:
    unit = worksheet.unit
    worksheet.record("length", unit.length)
    worksheet.record("max_travel", unit.max_travel)
    worksheet.values |= unit.values
    worksheet.check_or_skip(
        LENGTH,
        unit.length,
        unit.max_length or "The maker states no longest length.",
        "Shorten the stroke, or choose a larger size or another product.",
    )
    stroke = _stroke(worksheet.application)
    if stroke is None:
        worksheet.skip(OVERTRAVEL, "Needs `application.stroke`.")
        return
    longer = "Lengthen the unit, or leave its length out to have it derived."
    if unit.options.stated_lengths or stroke.value > unit.max_travel.low:
        worksheet.check(TRAVEL, stroke, unit.max_travel, longer)
    spare = derive(
        "(s_max - s) / 2, with the maker's own reserve s_r",
        "mm",
        lambda travel, used, reserve: max((travel - used) / 2 + reserve, 0),
        s_max=unit.max_travel,
        s=stroke,
        s_r=unit.reserve or exact(0, "mm", "derived", "none"),
    )
    worksheet.record("overtravel", spare)
    stop = worksheet.motion.stopping_distance(worksheet.lead)
    if stop is not None:
        worksheet.record("braking_distance", stop)
        if stop.value > spare.low + _NOISE and worksheet.motion.spare_travel(worksheet.lead) is None:
            advice = (
                f"Give `application.overtravel` of {whole_millimetres(stop.value):g} mm, or a deceleration."
            )
            worksheet.unsettled(OVERTRAVEL, f"The trace brakes over more than the overtravel. {advice}")
            return
    if stop is not None and spare.low + _NOISE < stop.value <= spare.high and not unit.options.stated_lengths:
        enough = whole_millimetres(stop.value + spare.value - spare.low)
        worksheet.doubt(
            OVERTRAVEL, f"An `application.overtravel` of {enough:g} mm would certainly be enough."
        )
    worksheet.check_or_skip(
        OVERTRAVEL,
        stop or "Needs `application.speed` and `application.acceleration`.",
        spare,
        "Lengthen the unit or its overtravel, brake harder, or travel slower.",
    )
