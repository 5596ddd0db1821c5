"""Configuring a FAR."""

import math
from dataclasses import dataclass, replace

from ballscrew.catalogs import Row
from ballscrew.geometry.parts.common import total
from ballscrew.mechanics import shaft
from ballscrew.mechanics.rounding import whole_millimetres
from ballscrew.mechanics.torque import mass_inertia
from ballscrew.plugins.products.far import stretching
from ballscrew.plugins.products.far.code import write_code
from ballscrew.plugins.products.far.drive import TABLES, Drive, fit_drive
from ballscrew.plugins.products.far.options import FarOptions
from ballscrew.plugins.products.rexroth import limits
from ballscrew.plugins.products.rexroth.sizes import screws_of
from ballscrew.sdk import (
    Application,
    InputError,
    Screw,
    Unit,
    Value,
    derive,
    estimate,
    exact,
    given,
    required_travel,
)

_SPEED_FACTOR = exact(
    150_000, "mm*rpm", "catalog", "Rexroth R310EN 3304 (2007), characteristic speed: d0 · n"
)


@dataclass(frozen=True, kw_only=True)
class FarUnit(Unit):
    options: FarOptions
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
    size, sheet = limits.nominal_diameter(name), options.datasheet
    nut, row, end = TABLES["nuts"].row(name), TABLES["sizes"].row(size), TABLES["ends"].row(size)
    drive = fit_drive(options, size)
    nut_length = _nut_length(options, nut, size)
    contour, shortest = _contour(options, drive, nut_length, size)
    unusable = row.value("unusable_length")
    taken = total(L_C=contour, L_N=unusable)
    length, key = _length(options, application, taken, unusable.value / 2, end.value("length"))
    # The catalog's own ordering example leaves no stroke. Such a unit is still read, unless it is to move.
    if length.value < shortest + unusable.value or (length.value <= taken.value and application.speed):
        needed = taken.value + (2 * end.length if key == "overall_length" else 0)
        raise InputError(f"leaves no travel. Give more than {needed:g} mm.", f"unit.{key}")
    options = options.model_copy(update={"size": None} | drive.settled)

    core = sheet.pick("core_diameter", nut.value("core_diameter"))
    area, span = stretching.section(size, core), sheet.pick("span", length)
    thermal = stretching.thermal_values(options, length, nut.value("lead"), area)
    overall = derive(
        "L + 2 · L_ZF", "mm", lambda thread, e: thread + 2 * e, L=length, L_ZF=end.value("length")
    )
    values = {
        "thread_length": length,
        "overall_length": overall,
        "contour_length": contour,
        "mass": _mass(nut, end, length, area),
    }
    travel = derive(
        "L - L_C - L_N", "mm", lambda a, b, c: max(a - b - c, 0), L=length, L_C=contour, L_N=unusable
    )
    values["travel_deviation"] = limits.travel_deviation(options.grade, travel)
    if drive.kit:
        values["attachment_mass"] = drive.kit.value("mass")
    longest = row.value("max_length_free") if options.ends == "fixed-free" else None
    return FarUnit(
        designation=write_code(options, overall.value, drive.kit),
        options=options,
        screw=_screw(options, nut, row, drive, core, span, thermal),
        length=length,
        max_length=sheet.pick("max_length", longest, "mm"),
        max_travel=travel,
        reserve=derive("L_N / 2", "mm", lambda whole: whole / 2, L_N=unusable),
        transmission=drive.transmission,
        motor=drive.motor.ratings if drive.motor else None,
        brake_counts_as="load",
        values=values | _rigidity(options, name, span) | thermal,
        notes=(*drive.notes, *_notes(options, drive)),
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
    """L_C, and the least that it can be: the catalog's case 3, in which the motor passes the screw's end."""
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
            raise InputError(f"contradicts unit.{key}. One of the two is enough.", f"unit.{other}")
    return length, key


def _mass(nut: Row, end: Row, length: Value, area: Value) -> Value:
    ends = 2 * shaft.shaft_mass(end.journal_diameter, end.length)
    return derive(
        "m_FAR + the steel of the thread and both ends",
        "kg",
        lambda own, whole, section: own + shaft.STEEL_DENSITY * section * whole + ends,
        m_FAR=nut.value("mass"),
        L=length,
        A=area,
    )


def _rigidity(options: FarOptions, name: str, span: Value) -> dict[str, Value]:
    """With the nut where the screw is softest: midway between two fixed ends, or else at the far end."""
    row = TABLES["rigidity"].row(name)
    if options.preload == "3%":
        low, high = row.preload_2, row.preload_5
        share = (math.cbrt(3) - math.cbrt(2)) / (math.cbrt(5) - math.cbrt(2))
        rule = "between the printed values for 2 % and 5 %, by the cube root of the preload"
        printed = estimate(low + share * (high - low), low, high, "N/um", rule)
    else:
        printed = row.value(f"preload_{options.preload[0]}")
    nut, halves = options.datasheet.pick("nut_rigidity", printed), 4 if options.ends == "fixed-fixed" else 1
    screw = derive(
        f"{halves * 1000} · R_S / l",
        "N/um",
        lambda metre, free: halves * 1000 * metre / free,
        R_S=row.value("metre_of_screw"),
        l=span,
    )
    whole = derive("1 / (1 / R_s + 1 / R_G)", "N/um", lambda a, b: 1 / (1 / a + 1 / b), R_s=screw, R_G=nut)
    return {"nut_rigidity": nut, "screw_rigidity": screw, "rigidity": whole}


def _drag_torque(options: FarOptions, name: str, size: Row) -> Value:
    row = TABLES["drag"].row(name)
    grade = f"_{options.grade.lower()}" if options.preload == "5%" else ""
    parts = {
        "M_RL": size.value("bearing_friction"),
        "T_pr0": row.value(f"preload_{options.preload[0]}{grade}"),
    }
    parts |= {"T_RD": row.value("seals")} if options.seal == "standard" else {}
    return derive(" + ".join(parts), "N*m", lambda *torques: sum(torques), **parts)


def _screw(
    options: FarOptions,
    nut: Row,
    size: Row,
    drive: Drive,
    core: Value,
    span: Value,
    thermal: dict[str, Value],
) -> Screw:
    sheet, name, lead = options.datasheet, nut["screw"], nut.value("lead")
    diameter, masses = limits.nominal_diameter(name), {"m_FAR": nut.value("mass"), **drive.masses}
    moved = sheet.pick("nut_mass", derive(" + ".join(masses), "kg", lambda *parts: sum(parts), **masses))
    speed = derive(
        f"min(n_max, (d0 · n) / {diameter})",
        "rpm",
        lambda bearing, factor: min(bearing, factor / diameter),
        n_max=size.value("max_speed"),
        d0n=sheet.pick("speed_factor", _SPEED_FACTOR),
    )
    if options.ends == "fixed-free":
        speed = limits.permissible_speed(
            limits.end_factor(shaft.SPEED_FACTORS, options.ends), core, span, speed
        )
    cold = limits.permissible_load(limits.end_factor(shaft.BUCKLING_FACTORS, options.ends), core, span)
    screw = Screw(
        diameter=diameter,
        lead=lead,
        core_diameter=core,
        dynamic_rating=nut.value("dynamic_rating"),
        static_rating=nut.value("static_rating"),
        efficiency=limits.EFFICIENCY,
        drag_torque=_drag_torque(options, name, size),
        inertia=derive(
            "J_rotFAR + m_ca · (P / 2π)²",
            "kg*m^2",
            lambda turning, mass, pitch: turning + mass_inertia(mass, pitch),
            J_rotFAR=nut.value("inertia"),
            m_ca=moved,
            P=lead,
        ),
        nut_mass=moved,
        max_screw_speed=speed,
        buckling_load=cold,
        max_torque=size.value("end_torque"),
        lead_error=limits.lead_error(options.grade),
        backlash=exact(0, "mm", "derived", "the nut is preloaded"),
    ).overridden(sheet)
    warm = stretching.warm_buckling_load(sheet.pick("buckling_load", cold), thermal)
    return replace(screw, buckling_load=warm)


def _notes(options: FarOptions, drive: Drive) -> list[str]:
    notes = {
        "The length allows for the bare nut only. Give unit.contour for your own pulley, housing and motor.": (
            drive.kit is None and options.contour is None
        ),
        "The full speed needs a floating end that lets the screw slide but not tilt.": (
            options.ends == "fixed-floating"
        ),
        "Rexroth supplies liquid cooling on request.": options.cooled,
        "The nut comes with anti-corrosion oil only. Grease it before it runs.": not options.greased,
    }
    return [note for note, applies in notes.items() if applies]
