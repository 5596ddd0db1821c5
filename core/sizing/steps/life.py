"""The life of nut and fixed bearing, against the life that the job asks for."""

from ballscrew.mechanics import life
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, given, least

NO_LOAD = "The job puts no axial load on the nut. Give application.acceleration or a friction."


def rate_life(sheet: Worksheet) -> None:
    load = design_load(sheet)
    if load is None:
        return
    screw = sheet.screw
    lives = {"L_nut": derive("(C / F)³ · 10⁶", "rev", life.nominal_life, C=screw.dynamic_rating, F=load)}
    if screw.bearing_rating is not None:
        lives["L_bearing"] = derive(
            "(C / F)³ · 10⁶", "rev", life.nominal_life, C=screw.bearing_rating, F=load
        )
    check_life(sheet, load, **lives)


def design_load(sheet: Worksheet, mean_load: Value | None = None) -> Value | None:
    """The mean load times the load factor. None, with the check skipped, if there is no load to rate."""
    mean_load = mean_load or sheet.mean_load
    if mean_load is not None:
        sheet.record("mean_load", mean_load)
    if mean_load is None or mean_load.low <= 0:
        sheet.skip("life", sheet.missing_load or NO_LOAD)
        return None
    factor = given(sheet.application.load_factor, "1", "application.load_factor")
    return derive("f_w · F_m", "N", lambda f_w, mean: f_w * mean, f_w=factor, F_m=mean_load)


def check_life(sheet: Worksheet, load: Value, **lives: Value) -> None:
    """Record the least of these lives, each in revolutions, and check it in the unit that the job uses."""
    lead, speed = sheet.screw.lead, sheet.values["mean_speed"]
    revolutions = sheet.record("life_revolutions", least(f"min({', '.join(lives)})", **lives))
    reached = {
        "rev": revolutions,
        "h": sheet.record("life_hours", derive("L / (60 · n_m)", "h", life.hours, L=revolutions, n_m=speed)),
        "km": sheet.record(
            "life_travel",
            derive("L · P / 10⁶", "km", lambda turns, p: turns * p / 1e6, L=revolutions, P=lead),
        ),
    }
    wanted = required_life(sheet)
    if wanted is None:
        sheet.skip("life", "Needs application.life.")
        return
    sheet.record("required_life", wanted)
    per_unit = {"rev": 1.0, "h": 60 * speed.value, "km": 1e6 / lead.value}[wanted.unit]
    turns = derive("L_req in revolutions", "rev", lambda amount: amount * per_unit, L_req=wanted)
    sheet.record("required_rating", derive("F · ∛(L / 10⁶)", "N", life.required_rating, F=load, L=turns))
    sheet.check("life", wanted, reached[wanted.unit], "Choose a larger size or lead, or lower the loads.")


def required_life(sheet: Worksheet) -> Value | None:
    """In running hours, km or revolutions, as the job states it."""
    application = sheet.application
    if application.shifts and application.stroke:
        return derive(
            "2 · s · N round trips",
            "km",
            lambda stroke, trips: 2 * stroke * trips / 1e6,
            s=given(application.stroke, "mm", "application.stroke"),
            N=given(application.shifts.round_trips, "1", "application.shifts"),
        )
    if application.life is None:
        return None
    asked = given(application.life.number, application.life.unit, "application.life")
    if asked.unit != "h":
        return asked
    duty = given(application.duty, "1", "application.duty")
    return derive("L_h · duty", "h", lambda hours, share: hours * share, L_h=asked, duty=duty)
