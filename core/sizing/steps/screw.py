"""What the screw itself allows: speed, acceleration, forces and accuracy."""

from ballscrew.mechanics.motion import linear_speed
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet, static_limit
from ballscrew.values import Value, derive, estimate, exact

SPEED = common_check("speed", "m/s", "screw", measures="speed", screw_alone=True)
ACCELERATION = common_check("acceleration", "m/s^2", "nut", screw_alone=True, from_ramps=True)
STATIC_LOAD = common_check("static_load", "N", "nut", measures="load")
LEAD_ERROR = common_check("lead_error", "mm", "screw", needs=("max_lead_error",), screw_alone=True)
BACKLASH = common_check("backlash", "mm", "nut", needs=("max_backlash",), screw_alone=True)
REPEATABILITY = common_check("repeatability", "mm", "nut", needs=("repeatability",), screw_alone=True)
_USUAL_ACCELERATION = 20  # m/s²
_SHARE_OF_PLAY = {BACKLASH: 1, REPEATABILITY: 0.5}  # a repeatability is plus or minus
_GEAR_PLAY = estimate(
    10 / 60,
    0,
    40 / 60,
    "deg",
    "up to 40 arcmin, from precision gears to plain worm gears",
    "unit.transmission.backlash",
)
_OWN_WARMING = {"thermal_growth", "lead_compensation"}
_RATINGS = (
    "lead",
    "core_diameter",
    "dynamic_rating",
    "static_rating",
    "bearing_rating",
    "efficiency",
    "drag_torque",
    "nut_mass",
    "max_screw_speed",
    "buckling_load",
    "max_acceleration",
    "lead_error",
    "backlash",
    "repeatability",
)


def rate_motion(worksheet: Worksheet) -> None:
    screw, application = worksheet.screw, worksheet.application
    worksheet.values |= {name: getattr(screw, name) for name in _RATINGS if getattr(screw, name) is not None}
    limit = derive("n_max · P / 60000", "m/s", linear_speed, n_max=screw.max_screw_speed, P=screw.lead)
    worksheet.check_or_skip(
        SPEED,
        worksheet.top_speed or "Needs `application.speed`.",
        worksheet.record("max_speed", limit),
        "Choose a larger lead or diameter, support the screw better, or travel slower.",
    )
    _rate_acceleration(worksheet)
    if worksheet.top_speed is None:
        return
    cycle = worksheet.cycle()
    worksheet.record(
        "mean_speed", exact(cycle.mean_speed, "rpm", "derived", "Σ |n_i| · t_i / Σ t_i over the cycle")
    )
    if not application.phases and worksheet.motion.timed:
        worksheet.record(
            "cycle_time",
            exact(cycle.time, "s", "derived", f"of the {worksheet.motion.form}, with every dwell"),
        )


def _rate_acceleration(worksheet: Worksheet) -> None:
    limit, highest = worksheet.screw.max_acceleration, worksheet.motion.highest_acceleration(worksheet.lead)
    demand = worksheet.asked("acceleration", "m/s^2")
    if highest is None or demand is None or demand.value != highest:
        demand = exact(highest, "m/s^2", "derived", "the highest in the cycle") if highest else None
    if limit is None and demand is not None and demand.value > _USUAL_ACCELERATION:
        worksheet.unsettled(
            ACCELERATION,
            f"Not every nut takes more than {_USUAL_ACCELERATION} m/s². Give `unit.datasheet.max_acceleration`.",
        )
        return
    worksheet.check_or_skip(
        ACCELERATION,
        demand or "Needs `application.acceleration`.",
        limit or "The maker states no limit.",
        "Choose a larger lead, or accelerate more gently.",
    )


def rate_forces(worksheet: Worksheet) -> None:
    screw, force = worksheet.screw, worksheet.peak_force
    if force is not None:
        worksheet.record("peak_force", force)
        if force.low > 0:
            safety = derive(
                "C0 / F_max", "1", lambda c0, peak: c0 / peak, C0=screw.static_rating, F_max=force
            )
            worksheet.record("static_safety", safety)
    worksheet.check_or_skip(
        STATIC_LOAD,
        force or worksheet.missing_load,
        static_limit(worksheet.application, screw.static_rating),
        "Choose a larger size or a stronger nut, or lower the peak force.",
    )


def rate_accuracy(worksheet: Worksheet) -> None:
    """Check lead error, backlash and repeatability, each only if the job states a need for it."""
    play = _gear_play(worksheet)
    for id, remedy in (
        (LEAD_ERROR, "Choose a finer tolerance grade or series."),
        (BACKLASH, "Choose a preloaded nut."),
        (REPEATABILITY, "Choose a preloaded nut or a finer series."),
    ):
        need = worksheet.asked(id.traits.needs[0], id.traits.unit)
        if need is not None:
            unknown = f"The maker states no figure. Give `unit.datasheet.{id}`."
            figure = getattr(worksheet.screw, id)
            if figure and id in _SHARE_OF_PLAY and play:
                share, remedy = _SHARE_OF_PLAY[id], f"{remedy} The play of the gear counts too."
                figure = _with_play(figure, play, share)
            worksheet.check_or_skip(id, figure or unknown, need, remedy)
    _doubt_warm_lead(worksheet)


def _gear_play(worksheet: Worksheet) -> Value | None:
    """The transmission's play at the nut. Couplings and tensioned belts have none unless the job gives one."""
    link, lead = worksheet.unit.transmission, worksheet.screw.lead
    angle = link.backlash or (_GEAR_PLAY if link.name in ("gearbox", "belt or gear") else None)
    play = angle and derive("φ · P / 360", "mm", lambda degrees, p: degrees * p / 360, φ=angle, P=lead)
    return play and worksheet.record("transmission_backlash", play)


def _with_play(figure: Value, play: Value, share: float) -> Value:
    source = "s + s_gear" if share == 1 else f"s + {share:g} · s_gear"
    return derive(source, "mm", lambda own, gear: own + share * gear, s=figure, s_gear=play)


def _doubt_warm_lead(worksheet: Worksheet) -> None:
    """Doubt the lead error if the screw's growth adds too much. A product with its own figures does that itself."""
    need, cold, values = worksheet.application.max_lead_error, worksheet.screw.lead_error, worksheet.values
    grown = [values[name] for name in ("thermal_growth", "elongation") if name in values]
    if not (need and cold and grown) or worksheet.unit.values.keys() & _OWN_WARMING:
        return
    whole = values.get("warm_elongation") or max(grown, key=lambda value: value.high)
    growth = 300 * whole.high / worksheet.unit.length.value
    if growth and cold.high + growth > need:
        state = "stretched" if worksheet.screw.pretension else "warm"
        worksheet.doubt(
            LEAD_ERROR,
            f"The {state} screw adds up to {growth:.3f} mm over 300 mm. "
            "Cool it, order a shorter lead, or measure with a linear scale.",
        )
