"""What the catalog attaches to its limits: pull and push, the Turcite nut, couplings and mounting."""

from ballscrew.plugins.products.lintech import guidance, method, ratings
from ballscrew.plugins.products.lintech.sizes import TABLES
from ballscrew.plugins.products.lintech.unit import LintechUnit
from ballscrew.sdk import Value, Worksheet, derive, either, exact

_ROUNDED = 1.05


def _says(name: str) -> str:
    return TABLES.conditions[name].message


def apply(sheet: Worksheet, unit: LintechUnit) -> None:
    if unit.options.nut == "turcite":
        _rate_turcite(sheet, unit)
    elif _may_be_turcite(unit):
        sheet.doubt("life", _says("nut_digit"))
    if sheet.top_speed is not None:
        _advise_coupling(sheet, unit)
    if sheet.screw.backlash is ratings.WEIGHED_DOWN:
        sheet.notes.append(_says("weight_closes_backlash"))
    strongest = unit.motor.max_torque if unit.motor else None
    if strongest is not None:
        thrust = method.created_thrust(
            strongest.high * unit.transmission.ratio.high, sheet.lead, sheet.screw.efficiency.high
        )
        if thrust > unit.values["thrust_capacity"].low:
            sheet.notes.append(_says("motor_thrust"))
    sheet.remark(f"{_says('axial_loads_only')} {_says('lubrication')}")


def rate_tension(sheet: Worksheet, unit: LintechUnit) -> None:
    """A hanging screw is limited by the nut's rating, and can still buckle if something pushes it."""
    screw, force = sheet.screw, sheet.peak_force
    rating = unit.values["rating_per_million_inches"]
    sheet.check_or_skip("tension", force or sheet.missing_load, rating, _says("pull"))
    if force is None:
        return
    limit = ratings.compression_limit(unit.options, unit.supports, screw.core_diameter, unit.length)
    pushing = _pushing(sheet, force)
    if pushing.high > 0:
        sheet.drop("buckling")
        remedy = _says("level_screw" if sheet.application.horizontal else "pushed_screw")
        sheet.check("buckling", pushing, sheet.record("buckling_load", limit), remedy)
    elif not sheet.motion.signed and force.high > max(limit.low, _ROUNDED * _hanging(sheet)):
        sheet.drop("buckling")
        sheet.unsettled("buckling", _says("pull_of_a_spectrum"))


def _pushing(sheet: Worksheet, peak: Value) -> Value:
    """Nothing hangs on a level screw, and a spectrum's signs may count either way."""
    if sheet.application.horizontal or (not sheet.motion.signed and sheet.cycle().thrust_range[0] < 0):
        return peak
    return derive(
        "the largest force in the cycle against the way that the weight acts",
        "N",
        lambda own: ratings.reverse_force(sheet.application, sheet.lead, own, sheet.unit.max_travel.value),
        m_ca=sheet.screw.nut_mass,
    )


def _hanging(sheet: Worksheet) -> float:
    """The pull that the job's mass explains."""
    motion = sheet.motion
    mass = (motion.mass or 0) + sheet.screw.nut_mass.high
    return motion.axis.weight(mass) + mass * (motion.highest_acceleration(sheet.lead) or 0)


def _may_be_turcite(unit: LintechUnit) -> bool:
    """Only the nut's digit is known. Wipers show a ball nut, and a data sheet rates whichever it is."""
    options = unit.options
    is_open = options.nut is None and not options.wipers and options.datasheet.dynamic_rating is None
    return is_open and "turcite" in unit.size.nuts


def _rate_turcite(sheet: Worksheet, unit: LintechUnit) -> None:
    sheet.notes.append(_says("turcite_is_no_brake"))
    sheet.check_or_skip(
        "duty",
        "Needs application.speed." if sheet.top_speed is None else _duty_cycle(sheet),
        ratings.nut_row(unit.options).value("max_duty"),
        _says("turcite_duty"),
    )


def _duty_cycle(sheet: Worksheet) -> Value:
    shifts, cycle, required = sheet.application.shifts, sheet.cycle(), sheet.required_life
    if shifts and required:
        travel = required.value * 1000 / shifts.round_trips
        moving = travel * cycle.moving_share * cycle.time / cycle.travel
        share, source = min(moving / shifts.cycle_time, 1), "time in motion / shifts.cycle_time"
    else:
        share, source = cycle.moving_share * sheet.application.duty, "the cycle's share in motion · duty"
    return sheet.record("duty_cycle", exact(share, "1", "derived", source))


def _advise_coupling(sheet: Worksheet, unit: LintechUnit) -> None:
    options = unit.options
    advised = guidance.advised_couplings(options, sheet.application, sheet.lead)
    advice = f"With a {guidance.motor_type(options)} on this axis, LinTech advises a coupling of type {either(advised)}"
    if options.coupling in ("none", *advised):
        sheet.notes.append(f"{advice}.")
    else:
        sheet.notes.append(f"{advice}, not {options.coupling}.")
        sheet.doubt("drive_torque", _says("coupling"))
