"""Configuring a FAR."""

import math
from dataclasses import dataclass

from ballscrew.catalogs import Row
from ballscrew.geometry.parts.common import total
from ballscrew.mechanics import shaft
from ballscrew.mechanics.rounding import whole_millimetres
from ballscrew.plugins.products.far import stretching
from ballscrew.plugins.products.far.code import write_code
from ballscrew.plugins.products.far.drive import TABLES, Drive, fit_drive
from ballscrew.plugins.products.far.options import FarOptions
from ballscrew.plugins.products.far.screw import rate_screw, rigidity
from ballscrew.plugins.products.rexroth import limits
from ballscrew.plugins.products.rexroth.motor_names import renumbering
from ballscrew.plugins.products.rexroth.sizes import screws_of
from ballscrew.sdk import (
    Application,
    InputError,
    Message,
    Unit,
    Value,
    derive,
    given,
    required_travel,
)


@dataclass(frozen=True, kw_only=True)
class FarUnit(Unit):
    options: FarOptions
    length_of: str = "thread"
    size: int
    nut: Row
    nut_length: Value
    contour: Value
    taken: Value  # of the thread, by contour and excess travel
    drive: Drive


def screw_names() -> list[str]:
    return [row["screw"] for row in TABLES["nuts"]]


def configure(options: FarOptions, application: Application) -> FarUnit:
    (name,) = screws_of("FAR", screw_names(), options.size, options.screw)
    size, datasheet = limits.nominal_diameter(name), options.datasheet
    nut, row, end = TABLES["nuts"].row(name), TABLES["sizes"].row(size), TABLES["ends"].row(size)
    drive = fit_drive(options, size)
    nut_length = _nut_length(options, nut, size)
    contour, shortest = _contour(options, drive, nut_length, size)
    unusable = row.value("unusable_length")
    taken = total(L_C=contour, L_N=unusable)
    length, key = _length(options, application, taken, unusable.value / 2, end.value("length"))
    # The catalog's own ordering example leaves no stroke. Such a unit is still read, unless it is to move.
    moves = application.motion.top_speed(nut.lead) is not None
    if length.value < shortest + unusable.value or (length.value <= taken.value and moves):
        needed = taken.value + (2 * end.length if key == "overall_length" else 0)
        raise InputError(f"leaves no travel. Give more than {needed:g} mm.", f"unit.{key}")
    notes = renumbering(options.motor, "2007")
    options = options.model_copy(update={"size": None} | drive.settled)

    core = datasheet.pick("core_diameter", nut.value("core_diameter"))
    area, span = stretching.section(size, core), datasheet.pick("span", length)
    thermal = stretching.thermal_values(options, application, length, nut.value("lead"), area)
    overall = derive(
        "L + 2 · L_ZF", "mm", lambda thread, e: thread + 2 * e, L=length, L_ZF=end.value("length")
    )
    values = {
        "thread_length": length,
        "overall_length": overall,
        "contour_length": contour,
        "mass": _mass(nut, end, length, area, {"m_RV": drive.masses["m_RV"]} if drive.kit else {}),
    }
    travel = derive(
        "L - L_C - L_N", "mm", lambda a, b, c: max(a - b - c, 0), L=length, L_C=contour, L_N=unusable
    )
    values["travel_deviation"] = limits.travel_deviation(options.grade, travel)
    if drive.kit:
        values["attachment_mass"] = drive.masses["m_RV"]
    longest = row.value("max_length_free") if options.ends == "fixed-free" else None
    return FarUnit(
        designation=write_code(
            options, {"L_ov": overall.value, "L_thr": length.value, "L_Hmax": travel.value}, drive.kit
        ),
        options=options,
        screw=rate_screw(options, nut, drive, core, span, thermal),
        length=length,
        max_length=datasheet.pick("max_length", longest, "mm"),
        max_travel=travel,
        reserve=derive("L_N / 2", "mm", lambda whole: whole / 2, L_N=unusable),
        transmission=drive.transmission,
        motor=drive.motor.ratings if drive.motor else None,
        brake_counts_as="load",
        values=values | rigidity(options, name, span) | thermal,
        notes=notes,
        to_confirm=_doubts(options, drive),
        size=size,
        nut=nut,
        nut_length=nut_length,
        contour=contour,
        taken=taken,
        drive=drive,
    )


def _nut_length(options: FarOptions, nut: Row, size: int) -> Value:
    bearing, length = TABLES["bearings"].row(size), options.datasheet.pick("nut_length", nut.value("length"))
    stack = bearing.seat_length + bearing.width + bearing.slotted_width
    if length.value < stack:
        message = f"is less than pulley seat, bearing and slotted nut. Give {stack:g} mm or more."
        raise InputError(message, "unit.datasheet.nut_length")
    return length


def _contour(options: FarOptions, drive: Drive, nut_length: Value, size: int) -> tuple[Value, float]:
    """The contour L_C and its least value, which is the catalog's case 3: the motor passes the screw's end."""
    shortest, usual = nut_length.value, nut_length
    if drive.kit:
        shortest += drive.kit.thickness - TABLES["bearings"].row(size).seat_length
        usual = total(L_RV=drive.kit.value("thickness"), L_E=drive.kit.value("motor_length"))
    contour = given(options.contour, "mm", "unit.contour") if options.contour else usual
    if contour.value < shortest:
        what = "the nut with the side drive" if drive.kit else "the nut"
        raise InputError(f"must be as long as {what}. Give {shortest:g} mm or more.", "unit.contour")
    return contour, shortest


def _length(
    options: FarOptions, application: Application, taken: Value, reserve: float, end: Value
) -> tuple[Value, str]:
    """The thread length, and the key that gives it, if any does."""
    found = {}
    if options.length:
        found["length"] = given(options.length, "mm", "unit.length")
    if options.overall_length:
        whole = given(options.overall_length, "mm", "unit.overall_length")
        found["overall_length"] = derive(
            "L_ov - 2 · L_ZF", "mm", lambda a, b: a - 2 * b, L_ov=whole, L_ZF=end
        )
    if options.max_travel:
        travel = given(options.max_travel, "mm", "unit.max_travel")
        found["max_travel"] = derive(
            "L_Hmax + (L_C + L_N)", "mm", lambda a, b: a + b, L_Hmax=travel, L_CN=taken
        )
    if not found:
        lead = float(str(options.screw).partition("x")[2])
        travel = required_travel(application, lead, reserve, reserve)
        return derive(
            "L_Hmax + (L_C + L_N)", "mm", lambda a, b: whole_millimetres(a + b), L_Hmax=travel, L_CN=taken
        ), ""
    (key, length), *others = found.items()
    for other, value in others:
        if not math.isclose(value.value, length.value, abs_tol=0.01):
            raise InputError(f"contradicts `unit.{key}`. One of the two is enough.", f"unit.{other}")
    return length, key


def _mass(nut: Row, end: Row, length: Value, area: Value, delivered: dict[str, Value]) -> Value:
    """The mass without the motor. `delivered` includes the side drive, if there is one."""
    ends = 2 * shaft.shaft_mass(end.journal_diameter, end.length)
    return derive(
        " + ".join(("m_FAR", *delivered, "the steel of the thread and both ends")),
        "kg",
        lambda own, whole, section, *more: own + sum(more) + shaft.STEEL_DENSITY * section * whole + ends,
        m_FAR=nut.value("mass"),
        L=length,
        A=area,
        **delivered,
    )


def _doubts(options: FarOptions, drive: Drive) -> tuple[str, ...]:
    used = {
        "reinforced_seal": options.seal == "reinforced",
        "cooling_on_request": options.cooled,
        "lube_through_screw": options.lube_through_screw,
    }
    doubts = [TABLES.conditions[name].message for name, applies in used.items() if applies]
    if drive.kit is None and options.contour is None and not (options.length or options.overall_length):
        advice = "Give `unit.contour` for your own pulley, housing and motor."
        doubts.append(Message("Confirm the length: it allows for the bare nut only.", advice))
    if options.ordered_by == "L_Hmax" and options.contour:
        doubts.append(
            f"Order with the contour of {options.contour:g} mm: L_Hmax alone does not fix the screw's length."
        )
    return tuple(doubts)
