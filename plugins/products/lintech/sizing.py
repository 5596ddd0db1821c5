"""The catalog's eight steps, on top of the sizing that all products share."""

from ballscrew.geometry.parts.common import total
from ballscrew.mechanics.life import nominal_life
from ballscrew.plugins.products.lintech import conditions, guidance, method
from ballscrew.plugins.products.lintech.torque import record_torques
from ballscrew.plugins.products.lintech.unit import LintechUnit, with_guide_friction
from ballscrew.sdk import Application, Worksheet, declare_check, derive, given, rate

HOUSING_THRUST = declare_check("housing_thrust", "N", "bearing", measures="load")
DYNAMIC_SAFETY = declare_check("dynamic_safety", "1", "nut", measures="load")
STATIC_SAFETY = declare_check("static_safety", "1", "nut", measures="load")


def size(unit: LintechUnit, job: Application) -> Worksheet:
    application = with_guide_friction(job)
    # The housing's life follows from the torque, so the one step works out both.
    worksheet = rate(
        unit, application, life=lambda worksheet: _rate_life(worksheet, unit), torque=lambda worksheet: None
    )
    if application is not job:
        worksheet.notes.append("No guide friction is given, so LinTech's coefficient of 0.01 is taken.")
    if unit.options.loading == "tension":
        conditions.rate_tension(worksheet, unit)
    worksheet.check_or_skip(
        HOUSING_THRUST,
        worksheet.values.get("housing_thrust") or worksheet.missing_load,
        unit.values["thrust_capacity"],
        "Choose ends for a higher thrust or a larger size, or lower the peak force.",
    )
    _rate_dynamic_safety(worksheet, unit)
    _rate_static_safety(worksheet, unit)
    conditions.apply(worksheet, unit)
    return worksheet


def _rate_life(worksheet: Worksheet, unit: LintechUnit) -> None:
    """Check the life. The load factor applies to the nut, and the housing is rated at the thrust of the peak torque."""
    screw = worksheet.screw
    if not worksheet.missing_load:
        record_torques(worksheet, guidance.torque_safety(unit.options))
        worksheet.values["housing_thrust"] = derive(
            "2π · e · T_Total / d",
            "N",
            method.created_thrust,
            T_Total=unit.transmission.at_screw(worksheet.values["peak_torque"]),
            d=screw.lead,
            e=screw.efficiency,
        )
        if held := worksheet.bearing_end_force:
            driven = worksheet.values["housing_thrust"]
            whole = total(C_T=driven, F_ends=held)
            worksheet.record("housing_thrust", whole)
    load = worksheet.design_load()
    if load is None:
        return
    assert screw.bearing_rating is not None
    thrust = worksheet.values["housing_thrust"]
    lives = {
        "nut": derive("(C / F)³ · 10⁶", "rev", nominal_life, C=screw.dynamic_rating, F=load),
        "housing": derive("(C / C_T)³ · 10⁶", "rev", nominal_life, C=screw.bearing_rating, C_T=thrust),
    }
    for name, life in lives.items():
        worksheet.values[f"{name}_life"] = worksheet.life_in("km", worksheet.reliable(life))
    worksheet.check_life(load, L_nut=lives["nut"], L_housing=lives["housing"])
    if required := worksheet.values.get("required_rating"):
        worksheet.values["required_rating_per_million_inches"] = derive(
            "C · ∛(P / 1 in)", "N", method.rating_per_inches, C=required, P=screw.lead
        )


def _rate_dynamic_safety(worksheet: Worksheet, unit: LintechUnit) -> None:
    """Check the nut's real margin at the required life, whatever load factor the job chose."""
    options, application = unit.options, worksheet.application
    row = guidance.dynamic_safety(options, application, worksheet.screw.lead.value)
    table = f"{row.value('least').source}: {row.least:g} to {row.most:g} in the row '{row['impacts']}'"
    wanted = row.value("least").explained(table)
    if options.min_dynamic_safety is not None:
        wanted = given(options.min_dynamic_safety, "1", "unit.min_dynamic_safety")
    worksheet.record("min_dynamic_safety", wanted)
    required = worksheet.values.get("required_rating")
    if required is None:
        worksheet.skip(
            DYNAMIC_SAFETY, next(check.message for check in worksheet.checks if check.id == "life")
        )
        return
    reached = derive(
        "f_w · C / C_req: how many times the mean load the nut takes for the required life",
        "1",
        lambda factor, rating, needed: factor * rating / needed,
        f_w=given(application.load_factor, "1", "application.load_factor"),
        C=worksheet.screw.dynamic_rating,
        C_req=required,
    )
    remedy = "Choose a larger size or lead, move more gently, or relax `unit.min_dynamic_safety`."
    worksheet.check(DYNAMIC_SAFETY, wanted, worksheet.record("dynamic_safety", reached), remedy)


def _rate_static_safety(worksheet: Worksheet, unit: LintechUnit) -> None:
    """Check LinTech's static safety, if it is higher than the job's own factor that `static_load` checks."""
    row, reached = guidance.static_safety(unit.options), worksheet.values.get("static_safety")
    if unit.options.impacts != "none":
        worksheet.notes.append(
            f"Under impacts LinTech advises a static safety of {row.least:g} to {row.most:g}. "
            "`application.min_static_safety` sets it."
        )
    if reached is not None and row.least > worksheet.application.min_static_safety:
        worksheet.check(
            STATIC_SAFETY, row.value("least"), reached, "Choose a larger size, or lower the peak force."
        )
