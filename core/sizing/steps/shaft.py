"""The screw as a bar between its bearings: warming, buckling, stress and sag."""

import math

from ballscrew.mechanics import shaft
from ballscrew.mechanics.torque import force_torque
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, estimate, exact, given

TEMPERATURE = common_check("temperature", "K", "nut")
BUCKLING = common_check("buckling", "N", "screw", measures="load", solid_shaft=True)
CORE_STRESS = common_check("core_stress", "N/mm^2", "screw", measures="load", solid_shaft=True)
BEARING_STATIC_LOAD = common_check("bearing_static_load", "N", "bearing", measures="load")
SAG = common_check("sag", "", "screw")
_MAX_STRESS = exact(
    147, "N/mm^2", "catalog", "THK's general catalog: the permissible stress of a screw shaft"
)
_STATIC_OVER_DYNAMIC = estimate(1.5, 0.75, 2.8, "1", "as in the support bearings of HIWIN, THK and Rexroth")
# Rexroth's longest units sag by 1/500 of their span, and by 1/165 with a free end.
_SAG = estimate(1 / 300, 1 / 450, 1 / 100, "1", "from what makers' longest units sag", "max_slenderness")
_FREE_END = 3
_MAX_RISE = estimate(60, 40, 80, "K", "nuts and greases take 80 to 100 °C, in a room of 20 to 40 °C")


def rate_shaft(worksheet: Worksheet) -> None:
    _rate_temperature(worksheet)
    _record_warming(worksheet)
    force = worksheet.peak_force
    if force is not None and worksheet.thermal_force is not None:
        force = derive(
            "F_max + F_th", "N", lambda *forces: sum(forces), F_max=force, F_th=worksheet.thermal_force
        )
    force = force or worksheet.thermal_force
    _rate_buckling(worksheet, force)
    if force is not None:
        _rate_stress_and_bearing(worksheet, force)
    _rate_sag(worksheet)


def _rate_temperature(worksheet: Worksheet) -> None:
    """It shows only for a hot screw. A product with a printed limit replaces it."""
    rise = worksheet.asked("temperature_rise", "K")
    if rise is not None and rise.value > _MAX_RISE.low:
        concern = "Ordinary nuts, seals and greases take about 80 °C. Cool the screw, or run it less."
        if worksheet.check(TEMPERATURE, rise, _MAX_RISE, concern).status == "provisional":
            worksheet.doubt(TEMPERATURE, concern)


def _record_warming(worksheet: Worksheet) -> None:
    rise = worksheet.asked("temperature_rise", "K")
    if rise is None or "thermal_growth" in worksheet.values:
        return
    worksheet.values["thermal_growth"] = derive(
        "L · α · ΔT",
        "mm",
        lambda *factors: math.prod(factors),
        L=worksheet.unit.length,
        α=exact(shaft.STEEL_EXPANSION, "1/K", "derived", "steel"),
        ΔT=rise,
    )
    if worksheet.thermal_force is not None:
        worksheet.record("thermal_force", worksheet.thermal_force)
        worksheet.warn(
            "Between its fixed ends the warm screw is compressed. Stretch it, or let one end float."
        )


def _rate_buckling(worksheet: Worksheet, force: Value | None) -> None:
    screw = worksheet.screw
    remedy = "Choose a larger diameter or stiffer ends, shorten the screw, or lower the peak force."
    if screw.buckling_load is None and force is not None:
        # A screw that is said to be in tension must not be pushed hard all the same.
        pushing = _pushing(worksheet) + (worksheet.thermal_force.high if worksheet.thermal_force else 0)
        span = (screw.span or worksheet.unit.length).high
        if pushing > shaft.euler_load(shaft.BUCKLING_FACTORS[screw.ends], screw.core_diameter.low, span) / 2:
            worksheet.unsettled(
                BUCKLING,
                f"The screw is said to be in tension only, but the job may compress it with {pushing:.0f} N, "
                "which could buckle it. Size it for compression.",
            )
            return
    limit = screw.buckling_load or "The screw is loaded in tension only."
    worksheet.check_or_skip(BUCKLING, force or worksheet.missing_load, limit, remedy)


def _pushing(worksheet: Worksheet) -> float:
    """A hanging load pulls while the nut holds it up. On the level, the larger of the two forces pulls at best."""
    if worksheet.missing_load:
        return 0
    low, high = worksheet.cycle().thrust_range
    if not worksheet.application.horizontal and worksheet.motion.signed:
        return max(-low, 0)
    return max(min(-low, high), 0)


def _rate_stress_and_bearing(worksheet: Worksheet, force: Value) -> None:
    screw, stretching = worksheet.screw, worksheet.values.get("stretching_force")
    # A product's own figure for the warm or the stretched screw; the one takes from the other.
    locked = [stretching, None if worksheet.thermal_force else worksheet.values.get("thermal_force")]
    inner = max(filter(None, locked), key=lambda value: value.high, default=None)
    whole = (
        derive("F_max + F_R", "N", lambda *forces: sum(forces), F_max=force, F_R=inner) if inner else force
    )
    stress = derive(
        "√(σ² + 3 · τ²) in the core, from the force F and the torque that drives F_max",
        "N/mm^2",
        lambda thrust, peak, core: shaft.core_stress(
            thrust, force_torque(peak, worksheet.lead, screw.efficiency.low), core
        ),
        F=whole,
        F_max=worksheet.peak_force or exact(0, "N", "derived", "no load is given"),
        d2=screw.core_diameter,
    )
    remedy = "Choose a larger diameter, or lower the peak force."
    worksheet.check(CORE_STRESS, worksheet.record("core_stress", stress), _MAX_STRESS, remedy)
    rating = screw.bearing_static_rating
    if rating is None and screw.bearing_rating is not None:
        rating = derive("k · C", "N", lambda k, c: k * c, k=_STATIC_OVER_DYNAMIC, C=screw.bearing_rating)
        rating = rating.settled("bearing_static_rating")
    if rating is None and worksheet.thermal_force is not None:
        worksheet.unsettled(
            BEARING_STATIC_LOAD,
            f"The warm screw presses on its bearings with {worksheet.thermal_force.value:.0f} N. "
            "Give `unit.datasheet.bearing_static_rating` and `unit.datasheet.bearing_rating`, or let one end float.",
        )
    elif rating is not None:
        safety = given(worksheet.application.min_static_safety, "1", "application.min_static_safety")
        worksheet.check(
            BEARING_STATIC_LOAD,
            worksheet.peak_force or force
            if screw.driven_nut
            else force,  # a driven nut's bearing takes no stretching
            derive(
                "C0 / S",
                "N",
                lambda c0, s: c0 / s,
                C0=worksheet.record("bearing_static_rating", rating),
                S=safety,
            ),
            "The fixed bearing would be dented. Choose a larger size or bearing, or lower the peak force.",
        )


def _rate_sag(worksheet: Worksheet) -> None:
    """By the maker's slenderness if there is one. Our own limit shows only where the screw comes near it."""
    screw, application = worksheet.screw, worksheet.application
    span = screw.span or worksheet.unit.options.datasheet.pick("span", None, "mm") or worksheet.unit.length
    remedy = (
        "The screw sags too much. Choose a larger diameter, or support it and give `unit.datasheet.span`."
    )
    if screw.max_slenderness is not None:
        diameter = exact(screw.diameter, "mm", "derived", "the screw's diameter")
        slenderness = derive("L_n / d0", "1", lambda free, d0: free / d0, L_n=span, d0=diameter)
        limit = "The screw is vertical." if application.orientation == 90 else screw.max_slenderness
        worksheet.check_or_skip(SAG, worksheet.record("slenderness", slenderness), limit, remedy)
        return
    across, stretching = math.sqrt(1 - application.slope**2), worksheet.values.get("stretching_force")
    warming = worksheet.values.get("thermal_force")
    tension = max((stretching.low if stretching else 0) - (warming.high if warming else 0), 0)
    ends = _FREE_END if screw.ends == "fixed-free" else 1

    def sag(core: float, free: float) -> float:
        return across * shaft.sag(screw.ends, screw.diameter, core, free, tension)

    if sag(screw.core_diameter.low, span.high) > ends * _SAG.low * span.low / 2:
        source = f"k · w · l⁴ / (E · I) of beam theory, {screw.ends}" + ", lessened by the stretching" * bool(
            tension
        )
        worksheet.check(
            SAG,
            worksheet.record("sag", derive(source, "mm", sag, d2=screw.core_diameter, l=span)),
            derive(
                f"{ends} · k · l".removeprefix("1 · "), "mm", lambda k, free: ends * k * free, k=_SAG, l=span
            ),
            remedy,
        )
