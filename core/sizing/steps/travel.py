"""Length, travel and overtravel."""

from ballscrew.errors import InputError
from ballscrew.job.application import Application
from ballscrew.mechanics.motion import braking_distance
from ballscrew.mechanics.rounding import whole_millimetres
from ballscrew.sizing.duty import top_speed
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, exact, given


def stopping_distance(application: Application, lead: float | None) -> Value | None:
    speed = top_speed(application, lead)
    if speed is None or application.acceleration is None:
        return None
    acceleration = given(application.acceleration, "m/s^2", "application.acceleration")
    return derive("v² / (2 · a)", "mm", braking_distance, v=speed, a=acceleration)


def required_travel(application: Application, lead: float | None, usual: float, reserve: float = 0) -> Value:
    """The stroke with its overtravel: `usual` at each end, or the braking distance if that is longer.

    `reserve` is the overtravel that the maker's length formula adds by itself.
    """
    if application.stroke is None:
        raise InputError("is missing. Give it, or give unit.length or unit.code.", "application.stroke")
    stop = stopping_distance(application, lead)
    if application.overtravel is not None:
        overtravel = given(application.overtravel, "mm", "application.overtravel")
    elif stop is not None and stop.value > usual:
        overtravel = derive("the braking distance, rounded up", "mm", whole_millimetres, s_b=stop)
    else:
        overtravel = exact(usual, "mm", "derived", "the product's usual overtravel")
    return derive(
        f"s + 2 · max(s_e - {reserve:g}, 0)" if reserve else "s + 2 · s_e",
        "mm",
        lambda stroke, spare: stroke + 2 * max(spare - reserve, 0),
        s=given(application.stroke, "mm", "application.stroke"),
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


def rate_travel(sheet: Worksheet) -> None:
    unit = sheet.unit
    sheet.record("length", unit.length)
    sheet.record("max_travel", unit.max_travel)
    sheet.values |= unit.values
    sheet.check_or_skip(
        "length",
        unit.length,
        unit.max_length or "The maker states no longest length.",
        "Shorten the stroke, or choose a larger size or another product.",
    )
    stroke = sheet.asked("stroke", "mm")
    if stroke is None:
        sheet.skip("overtravel", "Needs application.stroke.")
        return
    longer = "Lengthen the unit, or leave its length out to have it derived."
    if unit.options.stated_lengths or stroke.value > unit.max_travel.low:
        sheet.check("travel", stroke, unit.max_travel, longer)
    spare = derive(
        "(s_max - s) / 2, with the maker's own reserve s_r",
        "mm",
        lambda travel, used, reserve: max((travel - used) / 2 + reserve, 0),
        s_max=unit.max_travel,
        s=stroke,
        s_r=unit.reserve or exact(0, "mm", "derived", "none"),
    )
    sheet.record("overtravel", spare)
    stop = stopping_distance(sheet.application, unit.screw.lead.value if unit.screw else None)
    if stop is not None:
        sheet.record("braking_distance", stop)
    sheet.check_or_skip(
        "overtravel",
        stop or "Needs application.speed and application.acceleration.",
        spare,
        "Lengthen the unit or its overtravel, brake harder, or travel slower.",
    )
