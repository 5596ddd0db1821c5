"""The conditions of the catalog's limits: tension and compression, the Turcite nut, couplings and mounting."""

from ballscrew.plugins.products.lintech import guidance, method, ratings
from ballscrew.plugins.products.lintech.sizes import TABLES
from ballscrew.plugins.products.lintech.unit import LintechUnit
from ballscrew.sdk import Value, Worksheet, declare_check, derive, either, exact

TENSION = declare_check("tension", "N", "nut", measures="load")
DUTY = declare_check("duty", "1", "nut")
_ROUNDED = 1.05


def _message(name: str) -> str:
    return TABLES.conditions[name].message


def apply(worksheet: Worksheet, unit: LintechUnit) -> None:
    if unit.options.nut == "turcite":
        _rate_turcite(worksheet, unit)
    elif _may_be_turcite(unit):
        worksheet.doubt("life", _message("nut_digit"))
    if worksheet.top_speed is not None and not unit.options.transmission:
        _advise_coupling(worksheet, unit)
    if worksheet.screw.backlash is ratings.WEIGHED_DOWN:
        worksheet.notes.append(_message("weight_closes_backlash"))
    strongest = unit.motor.max_torque if unit.motor else None
    if strongest is not None:
        thrust = method.created_thrust(
            unit.transmission.at_screw(strongest).high, worksheet.lead, worksheet.screw.efficiency.high
        )
        if thrust > unit.values["thrust_capacity"].low:
            worksheet.notes.append(_message("motor_thrust"))
    worksheet.remark(f"{_message('axial_loads_only')} {_message('lubrication')}")


def rate_tension(worksheet: Worksheet, unit: LintechUnit) -> None:
    """Check a hanging screw: its tension against the nut's rating, and buckling if something pushes it."""
    screw, force = worksheet.screw, worksheet.peak_force
    rating = unit.values["rating_per_million_inches"]
    worksheet.check_or_skip(TENSION, force or worksheet.missing_load, rating, _message("pull"))
    if force is None:
        return
    limit = ratings.compression_limit(unit.options, unit.supports, screw.core_diameter, unit.length)
    pushing = worksheet.compression(_compression(worksheet, force))
    if pushing and pushing.high > 0:
        worksheet.drop("buckling")
        remedy = _message("level_screw" if worksheet.application.horizontal else "pushed_screw")
        worksheet.check("buckling", pushing, worksheet.record("buckling_load", limit), remedy)
    elif not worksheet.motion.signed and force.high > max(limit.low, _ROUNDED * _pull_of_mass(worksheet)):
        worksheet.drop("buckling")
        worksheet.unsettled("buckling", _message("pull_of_a_spectrum"))


def _compression(worksheet: Worksheet, peak: Value) -> Value:
    """The force that pushes the screw. It is the peak force on a level axis, or if a spectrum's signs are unclear."""
    if worksheet.application.horizontal or (
        not worksheet.motion.signed and worksheet.cycle().thrust_range[0] < 0
    ):
        return peak
    return derive(
        "the largest force in the cycle against the way that the weight acts",
        "N",
        lambda own: ratings.reverse_force(
            worksheet.application, worksheet.lead, own, worksheet.unit.max_travel.value
        ),
        m_ca=worksheet.screw.nut_mass,
    )


def _pull_of_mass(worksheet: Worksheet) -> float:
    """The highest pull that the weight and the acceleration of the job's mass can cause."""
    motion = worksheet.motion
    mass = (motion.mass or 0) + worksheet.screw.nut_mass.high
    return motion.axis.weight(mass) + mass * (motion.highest_acceleration(worksheet.lead) or 0)


def _may_be_turcite(unit: LintechUnit) -> bool:
    """Whether a nut known only by its digit may be of Turcite. Wipers or a datasheet remove the doubt."""
    options = unit.options
    is_open = options.nut is None and not options.wipers and options.datasheet.dynamic_rating is None
    return is_open and "turcite" in unit.size.nuts


def _rate_turcite(worksheet: Worksheet, unit: LintechUnit) -> None:
    worksheet.notes.append(_message("turcite_is_no_brake"))
    worksheet.check_or_skip(
        DUTY,
        "Needs `application.speed`." if worksheet.top_speed is None else _duty_cycle(worksheet),
        ratings.nut_row(unit.options).value("max_duty"),
        _message("turcite_duty"),
    )


def _duty_cycle(worksheet: Worksheet) -> Value:
    shifts, cycle, required = worksheet.application.shifts, worksheet.cycle(), worksheet.required_life
    if shifts and required:
        travel = required.value * 1000 / shifts.round_trips
        moving = travel * cycle.moving_share * cycle.time / cycle.travel
        share, source = min(moving / shifts.cycle_time, 1), "time in motion / shifts.cycle_time"
    else:
        share, source = cycle.moving_share * worksheet.application.duty, "the cycle's share in motion · duty"
    return worksheet.record("duty_cycle", exact(share, "1", "derived", source))


def _advise_coupling(worksheet: Worksheet, unit: LintechUnit) -> None:
    options = unit.options
    advised = guidance.advised_couplings(options, worksheet.application, worksheet.lead)
    advice = f"With a {guidance.motor_type(options)} on this axis, LinTech advises a coupling of type {either(advised)}"
    if options.coupling in ("none", *advised):
        worksheet.notes.append(f"{advice}.")
    else:
        worksheet.notes.append(f"{advice}, not {options.coupling}.")
        worksheet.doubt("drive_torque", _message("coupling"))
