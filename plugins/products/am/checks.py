"""What A.Mannesmann's method checks beyond the common sizing."""

from ballscrew.mechanics.motion import rotary_speed
from ballscrew.mechanics.torque import force_torque
from ballscrew.plugins.products.am.formulas import LIFT_OFF_FACTOR
from ballscrew.plugins.products.am.life import load_reverses
from ballscrew.plugins.products.am.unit import STANDARD_PRELOAD, TABLES, AmUnit, printed
from ballscrew.sdk import Worksheet, derive, estimate, given

_MAX_PRELOAD = printed(0.15, "1", "preload: the highest share of C_am")
_HIGH_LOAD = 0.15  # of C_am: above it the lubricant needs EP additives
_SLENDERNESS = estimate(
    50, 40, 50, "1", "above 50 the screw needs a support; above 40 the maker wants to be asked"
)
_SURE_SPEED_FACTOR_SHARE = 0.5  # of the limit of n · d0: above it, a note says to ask the maker


def rate_preload(sheet: Worksheet, unit: AmUnit) -> None:
    preload, rating = unit.values["preload"], sheet.screw.dynamic_rating
    share = unit.preload_share or derive("F_pr / C_am", "1", lambda f, c: f / c, F_pr=preload, C_am=rating)
    sheet.check(
        "preload", share, _MAX_PRELOAD, "Lower unit.preload to 15 % of the rating, or choose a larger size."
    )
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
            f"One half of the nut loses its preload. {mend}, or set unit.allow_lift_off if the highest force "
            "comes from the process and not from accelerating or braking.",
        )


def rate_shaft(sheet: Worksheet, unit: AmUnit) -> None:
    layout, options = unit.layout, unit.options
    diameter = layout.thread.diameter
    slenderness = derive("L_n / d0", "1", lambda span, d0: span / d0, L_n=layout.span, d0=diameter)
    sheet.check_or_skip(
        "sag",
        sheet.record("slenderness", slenderness),
        "The screw is vertical."
        if sheet.application.orientation == 90
        else options.datasheet.pick("max_slenderness", _SLENDERNESS),
        "The screw sags too much. Choose a larger diameter, or support it and give span in [unit.datasheet].",
    )
    if layout.ends.customised:
        sheet.check(
            "end_diameter",
            max((step.diameter for step in layout.ends.steps), key=lambda step: step.value),
            diameter,
            "The maker asks for ends no thicker than the screw. Make the collar smaller.",
        )
    if options.min_rigidity is not None:
        sheet.check(
            "rigidity",
            given(options.min_rigidity, "N/um", "unit.min_rigidity"),
            unit.values["axial_rigidity"],
            "Fix both ends, shorten the screw or choose a larger diameter.",
        )
    if unit.max_length and unit.length.value > unit.max_length.value:
        sheet.notes.append("The maker builds longer screws from coupled pieces, which are not sized here.")


def record_speeds(sheet: Worksheet, unit: AmUnit) -> None:
    if sheet.top_speed is None:
        return
    thread = unit.layout.thread
    speed = sheet.record(
        "screw_speed", derive("v · 60000 / P", "rpm", rotary_speed, v=sheet.top_speed, P=thread.lead)
    )
    reached = derive("n · d0", "mm*rpm", lambda n, d0: n * d0, n=speed, d0=thread.diameter)
    sheet.record("speed_value", reached)
    limit = unit.values["speed_factor"]
    if limit.origin == "catalog" and reached.value > _SURE_SPEED_FACTOR_SHARE * limit.value:
        sheet.notes.append(
            f"n · d0 is {reached.value:.0f}. The maker reaches {limit.value:.0f} in certain cases "
            "only: have it confirmed."
        )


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
    sheet.notes.append(
        f"Lubricate with {lubricant(sheet, unit)}. Never use graphite or molybdenum disulphide."
    )
    if unit.options.lubricant == "grease":
        sheet.notes.append("Grease needs the nut's wipers, and regreasing at intervals found in service.")
        limit = list(TABLES["greases"])[-1].value("max_speed")
        speed = sheet.values.get("screw_speed") or "Needs application.speed."
        sheet.check_or_skip(
            "grease_speed", speed, limit, "Set unit.lubricant to oil, or choose a larger lead."
        )
    if not sheet.application.horizontal:
        sheet.notes.append("The load can fall: check whether the axis needs a safety catch.")


def lubricant(sheet: Worksheet, unit: AmUnit) -> str:
    """The advice holds for any rating within the estimate, and for any load if the job gives none."""
    force = sheet.peak_force
    high = force is None or force.high > _HIGH_LOAD * sheet.screw.dynamic_rating.low
    if unit.options.lubricant == "oil":
        oil = "CLP oil with EP additives (DIN 51517-3)" if high else "rolling bearing oil"
        return f"{oil}, at least 21 cSt when warm"
    speed = sheet.values.get("screw_speed")
    *soaps, synthetic = TABLES["greases"]
    fitting = (
        row
        for row in soaps
        if speed and row["load"] == ("high" if high else "normal") and speed.value <= row.max_speed
    )
    return next(fitting, synthetic)["grease"]
