"""What A.Mannesmann's method checks beyond the common sizing."""

from ballscrew.mechanics.life import LIFT_OFF_FACTOR
from ballscrew.mechanics.motion import rotary_speed
from ballscrew.mechanics.torque import force_torque
from ballscrew.plugins.products.am.life import load_reverses
from ballscrew.plugins.products.am.unit import STANDARD_PRELOAD, TABLES, AmUnit, printed
from ballscrew.sdk import InputError, Worksheet, derive, given

_MAX_PRELOAD = printed(0.15, "1", "preload: the highest share of C_am")
_HIGH_LOAD = 0.15  # of C_am: above it the lubricant needs EP additives
_SURE_SHARE = 0.5  # of a limit that is printed for the best case: our estimate of what holds in every case
_NEAR = 0.9


def _says(name: str) -> str:
    return TABLES.conditions[name].message


def rate_preload(sheet: Worksheet, unit: AmUnit) -> None:
    if unit.options.datasheet.preload is not None:
        raise InputError("is set to order at A.Mannesmann. Give unit.preload.", "unit.datasheet.preload")
    preload, rating = unit.values["preload"], sheet.screw.dynamic_rating
    share = unit.preload_share or derive("F_pr / C_am", "1", lambda f, c: f / c, F_pr=preload, C_am=rating)
    sheet.check("preload", share, _MAX_PRELOAD, _says("max_preload"))
    if share.high < STANDARD_PRELOAD.value - 1e-9:
        sheet.notes.append(
            "The preload is below the standard 7 %, so the nut is less rigid than the catalog says."
        )
    lift_off = derive("2.83 · F_pr", "N", lambda force: LIFT_OFF_FACTOR * force, F_pr=preload)
    sheet.record("lift_off_force", lift_off)
    force = sheet.peak_force
    if force is None or unit.options.allow_lift_off:
        sheet.skip("lift_off", sheet.missing_load or "The job accepts lift-off.")
    elif force.high > lift_off.low and not load_reverses(sheet, unit):
        sheet.skip("lift_off", "The load acts in one direction, so lift-off opens no backlash.")
        sheet.notes.append(
            f"The highest force, {force.value:.0f} N, {'may lift' if force.low <= lift_off.high else 'lifts'} the "
            "idle half of the nut off. If the load does reverse, give the forces their signs or set "
            'unit.load_direction = "both".'
        )
    else:
        needed = force.high / LIFT_OFF_FACTOR
        reachable = needed <= _MAX_PRELOAD.value * rating.high
        mend = f"Raise unit.preload to {needed + 0.5:.0f} N" if reachable else "Choose a larger size"
        sheet.check(
            "lift_off",
            force,
            lift_off,
            f"{_says('lift_off')} {mend}, or set unit.allow_lift_off if the highest force "
            "comes from the process and not from accelerating or braking.",
        )


def rate_shaft(sheet: Worksheet, unit: AmUnit) -> None:
    layout, options = unit.layout, unit.options
    diameter = layout.thread.diameter
    sag = sheet.find("sag")
    if sag and sag.status == "provisional":
        sheet.doubt("sag", _says("slenderness"))
    most = sheet.screw.max_slenderness
    if sag and sag.status == "skipped" and most and sheet.values["slenderness"].value > most.low:
        sheet.notes.append(_says("slender_upright"))
    if layout.ends.customised:
        sheet.check(
            "end_diameter",
            max((step.diameter for step in layout.ends.steps), key=lambda step: step.value),
            diameter,
            _says("collar"),
        )
    if options.min_rigidity is not None:
        sheet.check(
            "rigidity",
            given(options.min_rigidity, "N/um", "unit.min_rigidity"),
            unit.values["axial_rigidity"],
            "Fix both ends, shorten the screw or choose a larger diameter.",
        )
    if unit.max_length and unit.length.value > unit.max_length.value:
        sheet.notes.append(_says("coupled_length"))


def record_speeds(sheet: Worksheet, unit: AmUnit) -> None:
    if sheet.top_speed is None:
        return
    thread = unit.layout.thread
    speed = sheet.record(
        "screw_speed", derive("v · 60000 / P", "rpm", rotary_speed, v=sheet.top_speed, P=thread.lead)
    )
    reached = derive("n · d0", "mm*rpm", lambda n, d0: n * d0, n=speed, d0=thread.diameter)
    sheet.record("speed_value", reached)
    if speed.value > _NEAR * unit.values["bending_speed"].low:
        sheet.notes.append(_says("approximate_critical_speed"))
    _doubt_best_cases(sheet, unit, reached.value, sheet.top_speed.value)


def _doubt_best_cases(sheet: Worksheet, unit: AmUnit, speed_value: float, speed: float) -> None:
    stated, most = unit.options.datasheet, sheet.screw.max_acceleration
    fastest = TABLES.conditions["best_case_speed"].figures["speed"].value
    share = max(speed_value / unit.values["speed_factor"].high, speed / fastest)
    if share > _SURE_SHARE and stated.speed_factor is None and stated.max_screw_speed is None:
        sheet.doubt("speed", _says("best_case_speed"))
    acceleration = sheet.motion.highest_acceleration(sheet.lead) or 0
    if most and stated.max_acceleration is None and acceleration > _SURE_SHARE * most.high:
        sheet.doubt("acceleration", _says("best_case_acceleration"))


def record_torques(sheet: Worksheet, unit: AmUnit) -> None:
    """At the screw or driven nut, for the highest axial force."""
    if sheet.peak_force is None:
        return
    thrust = {"F_a": sheet.peak_force, "P": sheet.screw.lead}
    sheet.record(
        "driving_torque",
        derive("F_a · P / (2000π · η)", "N*m", force_torque, **thrust, η=sheet.screw.efficiency),
    )
    back = derive(
        "F_a · P · η_back / 2000π",
        "N*m",
        lambda force, lead, efficiency: force_torque(force, lead) * efficiency,
        **thrust,
        η_back=unit.values["back_efficiency"],
    )
    sheet.record("back_torque", back)


def rate_lubricant(sheet: Worksheet, unit: AmUnit) -> None:
    sheet.remark(f"Lubricate with {lubricant(sheet, unit)}. {_says('no_solid_lubricants')}")
    if unit.options.lubricant == "grease":
        sheet.notes.append(_says("grease_needs_wipers"))
        limit = list(TABLES["greases"])[-1].value("max_speed")
        speed = sheet.values.get("screw_speed") or "Needs application.speed."
        sheet.check_or_skip("grease_speed", speed, limit, _says("grease_speed"))
    if not sheet.application.horizontal:
        sheet.remark(_says("safety_catch"))
    sheet.remark(_says("clean_and_axial"))


def lubricant(sheet: Worksheet, unit: AmUnit) -> str:
    """The advice holds for any rating within the estimate, and for any load if the job gives none."""
    force = sheet.peak_force
    high = force is None or force.high > _HIGH_LOAD * sheet.screw.dynamic_rating.low
    if unit.options.lubricant == "oil":
        oil = _says("high_load_oil") if high else "rolling bearing oil"
        return f"{oil}, at least 21 cSt when warm"
    speed = sheet.values.get("screw_speed")
    *soaps, synthetic = TABLES["greases"]
    fitting = (
        row
        for row in soaps
        if speed and row["load"] == ("high" if high else "normal") and speed.value <= row.max_speed
    )
    return next(fitting, synthetic)["grease"]
