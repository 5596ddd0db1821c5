"""The catalog's eight steps, on top of the sizing that all products share."""

from ballscrew.mechanics.life import nominal_life
from ballscrew.mechanics.torque import force_torque
from ballscrew.plugins.products.lintech import guidance, method, ratings
from ballscrew.plugins.products.lintech.torque import check_torques, record_torques
from ballscrew.plugins.products.lintech.unit import LintechUnit, with_guide_friction
from ballscrew.sdk import (
    Application,
    Value,
    Worksheet,
    check_life,
    derive,
    design_load,
    either,
    exact,
    given,
    rate,
)


def size(unit: LintechUnit, job: Application) -> Worksheet:
    application = with_guide_friction(job)
    sheet = rate(unit, application, life=lambda sheet: _rate_life(sheet, unit), torque=check_torques)
    if application is not job:
        sheet.notes.append("No guide friction is given, so LinTech's coefficient of 0.01 is taken.")
    if unit.options.loading == "tension":
        _rate_tension(sheet, unit)
    sheet.check_or_skip(
        "housing_thrust",
        sheet.values.get("housing_thrust") or sheet.missing_load,
        unit.values["thrust_capacity"],
        "Choose ends for a higher thrust or a larger size, or lower the peak force.",
    )
    _rate_dynamic_safety(sheet, unit)
    _rate_static_safety(sheet, unit)
    if unit.options.nut == "turcite":
        _rate_turcite(sheet, unit)
    if "brake_torque" in unit.values:
        _rate_brake(sheet, unit.values["brake_torque"])
    if sheet.top_speed is not None:
        _advise_coupling(sheet, unit)
    return sheet


def _rate_life(sheet: Worksheet, unit: LintechUnit) -> None:
    """The load factor applies to the nut. The housing's life is taken at the thrust of the peak torque."""
    screw = sheet.screw
    if not sheet.missing_load:
        record_torques(sheet, guidance.torque_safety(unit.options))
        sheet.values["housing_thrust"] = derive(
            "2π · e · T_Total / d",
            "N",
            method.created_thrust,
            T_Total=sheet.values["peak_torque"],
            d=screw.lead,
            e=screw.efficiency,
        )
    load = design_load(sheet)
    if load is None:
        return
    assert screw.bearing_rating is not None
    thrust = sheet.values["housing_thrust"]
    lives = {
        "nut": derive("(C / F)³ · 10⁶", "rev", nominal_life, C=screw.dynamic_rating, F=load),
        "housing": derive("(C / C_T)³ · 10⁶", "rev", nominal_life, C=screw.bearing_rating, C_T=thrust),
    }
    for name, life in lives.items():
        sheet.values[f"{name}_life"] = derive(
            "L · P / 10⁶", "km", lambda n, p: n * p / 1e6, L=life, P=screw.lead
        )
    check_life(sheet, load, L_nut=lives["nut"], L_housing=lives["housing"])
    if required := sheet.values.get("required_rating"):
        sheet.values["required_rating_per_million_inches"] = derive(
            "C · ∛(P / 1 in)", "N", method.rating_per_inches, C=required, P=screw.lead
        )


def _rate_dynamic_safety(sheet: Worksheet, unit: LintechUnit) -> None:
    """The margin that the nut really has at the required life, whatever load factor the job chose."""
    options, application = unit.options, sheet.application
    row = guidance.dynamic_safety(options, application, sheet.screw.lead.value)
    table = f"{row.value('least').source}: {row.least:g} to {row.most:g} in the row '{row['impacts']}'"
    wanted = row.value("least").explained(table)
    if options.min_dynamic_safety is not None:
        wanted = given(options.min_dynamic_safety, "1", "unit.min_dynamic_safety")
    sheet.record("min_dynamic_safety", wanted)
    required = sheet.values.get("required_rating")
    if required is None:
        sheet.skip("dynamic_safety", next(check.message for check in sheet.checks if check.id == "life"))
        return
    reached = derive(
        "f_w · C / C_req: how many times the mean load the nut takes for the required life",
        "1",
        lambda factor, rating, needed: factor * rating / needed,
        f_w=given(application.load_factor, "1", "application.load_factor"),
        C=sheet.screw.dynamic_rating,
        C_req=required,
    )
    remedy = "Choose a larger size or lead, move more gently, or relax unit.min_dynamic_safety."
    sheet.check("dynamic_safety", wanted, sheet.record("dynamic_safety", reached), remedy)


def _rate_static_safety(sheet: Worksheet, unit: LintechUnit) -> None:
    """`static_load` holds the job's own factor, so the table needs a check only where it asks for more."""
    row, reached = guidance.static_safety(unit.options), sheet.values.get("static_safety")
    if unit.options.impacts != "none":
        sheet.notes.append(
            f"Under impacts LinTech advises a static safety of {row.least:g} to {row.most:g}. "
            "application.min_static_safety sets it."
        )
    if reached is not None and row.least > sheet.application.min_static_safety:
        sheet.check(
            "static_safety", row.value("least"), reached, "Choose a larger size, or lower the peak force."
        )


def _rate_tension(sheet: Worksheet, unit: LintechUnit) -> None:
    """A hanging screw is limited by the nut's rating, and can still buckle if the load reverses."""
    application, screw = sheet.application, sheet.screw
    sheet.check_or_skip(
        "tension",
        sheet.peak_force or sheet.missing_load,
        unit.values["rating_per_million_inches"],
        "The pull is above the nut's load rating. Choose a larger size, or lower the peak force.",
    )
    if sheet.peak_force is None:
        return
    if application.phases:
        forces = [segment.force for segment in application.phases]
        pushing = sheet.peak_force if min(forces) < 0 < max(forces) else None
    else:
        source = "m · a + F_R - F_g: the push that starts the move back"
        pushing = derive(
            source, "N", lambda own: ratings.reverse_force(application, own), m_ca=screw.nut_mass
        )
    if pushing is not None and pushing.high > 0:
        limit = ratings.compression_limit(unit.options, unit.supports, screw.core_diameter, unit.length)
        remedy = "The load reverses and compresses the screw. Choose a larger diameter or stiffer ends."
        _drop(sheet, "buckling")
        sheet.check("buckling", pushing, sheet.record("buckling_load", limit), remedy)


def _rate_turcite(sheet: Worksheet, unit: LintechUnit) -> None:
    sheet.notes.append("A Turcite nut's backlash grows with wear. It may hold a light load, but is no brake.")
    sheet.check_or_skip(
        "duty",
        "Needs application.speed." if sheet.top_speed is None else _duty_cycle(sheet),
        ratings.nut_row(unit.options).value("max_duty"),
        "A Turcite nut would overheat. Choose a ball nut, or rest longer.",
    )


def _duty_cycle(sheet: Worksheet) -> Value:
    application, cycle = sheet.application, sheet.cycle()
    if application.shifts and application.stroke:
        moving = 2 * application.stroke / 1000 * cycle.moving_share * cycle.time / cycle.travel
        share, source = min(moving / application.shifts.cycle_time, 1), "time in motion / shifts.cycle_time"
    else:
        share, source = cycle.moving_share * application.duty, "the cycle's share in motion · duty"
    return sheet.record("duty_cycle", exact(share, "1", "derived", source))


def _rate_brake(sheet: Worksheet, brake: Value) -> None:
    """The power-off brake holds the load, unless the motor's own brake or something else does."""
    application, holding = sheet.application, sheet.values.get("holding_torque")
    if application.horizontal or application.external_brake:
        return
    if holding is None and application.phases:
        torque = force_torque(sheet.cycle().peak_force, sheet.screw.lead.value)
        holding = exact(torque, "N*m", "derived", "the spectrum's highest force · P / 2000π")
    if holding is None:
        _drop(sheet, "brake")
        sheet.skip("brake", "Needs application.mass.")
    elif not any(check.id == "brake" and check.status == "pass" for check in sheet.checks):
        remedy = "The load would fall when the power is off. Choose a smaller lead, or a motor with a stronger brake."
        _drop(sheet, "brake")
        sheet.check("brake", holding, brake, remedy)


def _drop(sheet: Worksheet, id: str) -> None:
    """Make way for LinTech's own form of a common check."""
    sheet.checks[:] = [check for check in sheet.checks if check.id != id]


def _advise_coupling(sheet: Worksheet, unit: LintechUnit) -> None:
    options = unit.options
    advised = guidance.advised_couplings(options, sheet.application, sheet.screw.lead.value)
    advice = f"With a {guidance.motor_type(options)} on this axis, LinTech advises a coupling of type {either(advised)}"
    sheet.notes.append(
        advice + ("." if options.coupling in ("none", *advised) else f", not {options.coupling}.")
    )
