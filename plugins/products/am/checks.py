"""What A.Mannesmann's method checks beyond the common sizing."""

from ballscrew.mechanics.life import LIFT_OFF_FACTOR
from ballscrew.mechanics.motion import rotary_speed
from ballscrew.mechanics.torque import force_torque
from ballscrew.plugins.products.am.life import load_reverses
from ballscrew.plugins.products.am.unit import STANDARD_PRELOAD, TABLES, AmUnit, printed
from ballscrew.plugins.products.bare_screw.ratings import PRELOAD
from ballscrew.sdk import InputError, Worksheet, declare_check, derive, given

LIFT_OFF = declare_check("lift_off", "N", "nut", measures="load")
END_DIAMETER = declare_check("end_diameter", "mm", "screw", made_to_fit=True)
RIGIDITY = declare_check("rigidity", "N/um", "unit")
GREASE_SPEED = declare_check("grease_speed", "rpm", "nut", measures="speed")
_MAX_PRELOAD = printed(0.15, "1", "preload: the highest share of C_am")
_HIGH_LOAD = 0.15  # of C_am: above it the lubricant needs EP additives
_SURE_SHARE = 0.5  # of a limit that is printed for the best case: our estimate of what holds in every case
_NEAR = 0.9


def _message(name: str) -> str:
    return TABLES.conditions[name].message


def rate_preload(worksheet: Worksheet, unit: AmUnit) -> None:
    if unit.options.datasheet.preload is not None:
        raise InputError("is set to order at A.Mannesmann. Give `unit.preload`.", "unit.datasheet.preload")
    preload, rating = unit.values["preload"], worksheet.screw.dynamic_rating
    share = unit.preload_share or derive("F_pr / C_am", "1", lambda f, c: f / c, F_pr=preload, C_am=rating)
    worksheet.check(PRELOAD, share, _MAX_PRELOAD, _message("max_preload"))
    if share.high < STANDARD_PRELOAD.value - 1e-9:
        worksheet.notes.append(
            "The preload is below the standard 7 %, so the nut is less rigid than the catalog says."
        )
    lift_off = derive("2.83 · F_pr", "N", lambda force: LIFT_OFF_FACTOR * force, F_pr=preload)
    worksheet.record("lift_off_force", lift_off)
    force = worksheet.peak_force
    if force is None or unit.options.allow_lift_off:
        worksheet.skip(LIFT_OFF, worksheet.missing_load or "The job accepts lift-off.")
    elif force.high > lift_off.low and not load_reverses(worksheet, unit):
        worksheet.skip(LIFT_OFF, "The load acts in one direction, so lift-off opens no backlash.")
        worksheet.notes.append(
            f"The highest force, {force.value:.0f} N, {'may lift' if force.low <= lift_off.high else 'lifts'} the "
            "idle half of the nut off. If the load does reverse, give the forces their signs or set "
            '`unit.load_direction` = "both".'
        )
    else:
        needed = force.high / LIFT_OFF_FACTOR
        reachable = needed <= _MAX_PRELOAD.value * rating.high
        mend = f"Raise `unit.preload` to {needed + 0.5:.0f} N" if reachable else "Choose a larger size"
        worksheet.check(
            LIFT_OFF,
            force,
            lift_off,
            f"{_message('lift_off')} {mend}, or set `unit.allow_lift_off` if the highest force "
            "comes from the process and not from accelerating or braking.",
        )


def rate_shaft(worksheet: Worksheet, unit: AmUnit) -> None:
    layout, options = unit.layout, unit.options
    diameter = layout.thread.diameter
    sag = worksheet.find("sag")
    if sag and sag.status == "provisional":
        worksheet.doubt("sag", _message("slenderness"))
    most = worksheet.screw.max_slenderness
    if sag and sag.status == "skipped" and most and worksheet.values["slenderness"].value > most.low:
        worksheet.notes.append(_message("slender_upright"))
    if layout.ends.customised:
        worksheet.check(
            END_DIAMETER,
            max((step.diameter for step in layout.ends.steps), key=lambda step: step.value),
            diameter,
            _message("collar"),
        )
    if options.min_rigidity is not None:
        worksheet.check(
            RIGIDITY,
            given(options.min_rigidity, "N/um", "unit.min_rigidity"),
            unit.values["axial_rigidity"],
            "Fix both ends, shorten the screw or choose a larger diameter.",
        )
    if unit.max_length and unit.length.value > unit.max_length.value:
        worksheet.notes.append(_message("coupled_length"))


def record_speeds(worksheet: Worksheet, unit: AmUnit) -> None:
    if worksheet.top_speed is None:
        return
    thread = unit.layout.thread
    speed = worksheet.record(
        "screw_speed", derive("v · 60000 / P", "rpm", rotary_speed, v=worksheet.top_speed, P=thread.lead)
    )
    reached = derive("n · d0", "mm*rpm", lambda n, d0: n * d0, n=speed, d0=thread.diameter)
    worksheet.record("speed_value", reached)
    if speed.value > _NEAR * unit.values["bending_speed"].low:
        worksheet.notes.append(_message("approximate_critical_speed"))
    _doubt_best_cases(worksheet, unit, reached.value, worksheet.top_speed.value)


def _doubt_best_cases(worksheet: Worksheet, unit: AmUnit, speed_value: float, speed: float) -> None:
    stated, most = unit.options.datasheet, worksheet.screw.max_acceleration
    fastest = TABLES.conditions["best_case_speed"].figures["speed"].value
    share = max(speed_value / unit.values["speed_factor"].high, speed / fastest)
    if share > _SURE_SHARE and stated.speed_factor is None and stated.max_screw_speed is None:
        worksheet.doubt("speed", _message("best_case_speed"))
    acceleration = worksheet.motion.highest_acceleration(worksheet.lead) or 0
    if most and stated.max_acceleration is None and acceleration > _SURE_SHARE * most.high:
        worksheet.doubt("acceleration", _message("best_case_acceleration"))


def record_torques(worksheet: Worksheet, unit: AmUnit) -> None:
    """Record the torques at the screw or the driven nut, for the highest axial force."""
    if worksheet.peak_force is None:
        return
    thrust = {"F_a": worksheet.peak_force, "P": worksheet.screw.lead}
    worksheet.record(
        "driving_torque",
        derive("F_a · P / (2000π · η)", "N*m", force_torque, **thrust, η=worksheet.screw.efficiency),
    )
    back = derive(
        "F_a · P · η_back / 2000π",
        "N*m",
        lambda force, lead, efficiency: force_torque(force, lead) * efficiency,
        **thrust,
        η_back=unit.values["back_efficiency"],
    )
    worksheet.record("back_torque", back)


def rate_lubricant(worksheet: Worksheet, unit: AmUnit) -> None:
    worksheet.remark(f"Lubricate with {lubricant(worksheet, unit)}. {_message('no_solid_lubricants')}")
    if unit.options.lubricant == "grease":
        worksheet.notes.append(_message("grease_needs_wipers"))
        limit = list(TABLES["greases"])[-1].value("max_speed")
        speed = worksheet.values.get("screw_speed") or "Needs `application.speed`."
        worksheet.check_or_skip(GREASE_SPEED, speed, limit, _message("grease_speed"))
    if not worksheet.application.horizontal:
        worksheet.remark(_message("safety_catch"))
    worksheet.remark(_message("clean_and_axial"))


def lubricant(worksheet: Worksheet, unit: AmUnit) -> str:
    """The lubricant to advise. It suits any rating within the estimate, and any load if the job gives none."""
    force = worksheet.peak_force
    high = force is None or force.high > _HIGH_LOAD * worksheet.screw.dynamic_rating.low
    if unit.options.lubricant == "oil":
        oil = _message("high_load_oil") if high else "rolling bearing oil"
        return f"{oil}, at least 21 cSt when warm"
    speed = worksheet.values.get("screw_speed")
    *soaps, synthetic = TABLES["greases"]
    fitting = (
        row
        for row in soaps
        if speed and row["load"] == ("high" if high else "normal") and speed.value <= row.max_speed
    )
    return next(fitting, synthetic)["grease"]
