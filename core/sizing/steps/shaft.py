"""The screw as a bar between its bearings: buckling, stress and sag."""

import math

from ballscrew.mechanics import shaft
from ballscrew.mechanics.torque import force_torque
from ballscrew.sizing.elasticity import highest_end_force
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet, static_limit
from ballscrew.values import Value, derive, estimate, exact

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


def rate_shaft(worksheet: Worksheet) -> None:
    _rate_buckling(worksheet)
    screw, values = worksheet.screw, worksheet.values
    end_force = highest_end_force(
        screw.pretension or values.get("stretching_force"), values.get("thermal_force")
    )
    if force := _with_end_force(worksheet.peak_force, end_force):
        _rate_stress(worksheet, force)
    # The bearing of a driven nut carries the load alone.
    if force := worksheet.peak_force if screw.driven_nut else force:
        _rate_bearing(worksheet, force, None if screw.driven_nut else end_force)
    _rate_sag(worksheet)


def _with_end_force(peak: Value | None, end_force: Value | None) -> Value | None:
    if peak is None or end_force is None:
        return peak or end_force
    return derive("F_max + F_ends", "N", lambda *forces: sum(forces), F_max=peak, F_ends=end_force)


def _rate_buckling(worksheet: Worksheet) -> None:
    screw, force = worksheet.screw, worksheet.compression(worksheet.peak_force)
    remedy = "Choose a larger diameter or stiffer ends, shorten the screw, or lower the peak force."
    if screw.buckling_load is None and force is not None:
        # A screw that is said to be in tension must not be pushed hard all the same.
        pushing = (
            worksheet.compression(exact(_highest_push(worksheet), "N", "derived", "the cycle's push"))
            or force
        )
        span = (screw.span or worksheet.unit.length).high
        critical = shaft.euler_load(shaft.BUCKLING_FACTORS[screw.ends], screw.core_diameter.low, span)
        if pushing.high > critical / 2:
            worksheet.unsettled(
                BUCKLING,
                f"The screw is said to be in tension only, but the job may compress it with {pushing.high:.0f} N, "
                "which could buckle it. Size it for compression.",
            )
            return
    limit = screw.buckling_load or "The screw is loaded in tension only."
    worksheet.check_or_skip(BUCKLING, force or worksheet.missing_load, limit, remedy)


def _highest_push(worksheet: Worksheet) -> float:
    """The force that compresses a screw which is meant to be in tension.

    A hanging load pulls while the nut holds it up. On the level, at best the larger of the two forces pulls.
    """
    if worksheet.missing_load:
        return 0
    low, high = worksheet.cycle().thrust_range
    if not worksheet.application.horizontal and worksheet.motion.signed:
        return max(-low, 0)
    return max(min(-low, high), 0)


def _rate_stress(worksheet: Worksheet, force: Value) -> None:
    screw = worksheet.screw
    stress = derive(
        "√(σ² + 3 · τ²) in the core, from the force F and the torque that drives F_max",
        "N/mm^2",
        lambda thrust, peak, core: shaft.core_stress(
            thrust, force_torque(peak, worksheet.lead, screw.efficiency.low), core
        ),
        F=force,
        F_max=worksheet.peak_force or exact(0, "N", "derived", "no load is given"),
        d2=screw.core_diameter,
    )
    remedy = "Choose a larger diameter, or lower the peak force."
    worksheet.check(CORE_STRESS, worksheet.record("core_stress", stress), _MAX_STRESS, remedy)


def _rate_bearing(worksheet: Worksheet, force: Value, end_force: Value | None) -> None:
    """`end_force` is the part of the force that pretension or warming puts on the bearings."""
    screw = worksheet.screw
    rating = screw.bearing_static_rating
    if rating is None and screw.bearing_rating is not None:
        rating = derive("k · C", "N", lambda k, c: k * c, k=_STATIC_OVER_DYNAMIC, C=screw.bearing_rating)
        rating = rating.settled("bearing_static_rating")
    if rating is not None:
        worksheet.record("bearing_static_rating", rating)
        worksheet.check(
            BEARING_STATIC_LOAD,
            force,
            static_limit(worksheet.application, rating),
            "The fixed bearing would be dented. Choose a larger size or bearing, or lower the peak force.",
        )
    elif end_force is not None:
        worksheet.unsettled(
            BEARING_STATIC_LOAD,
            f"The {'stretched' if screw.pretension else 'warm'} screw loads its bearings with {end_force.value:.0f} N. "
            "Give `unit.datasheet.bearing_static_rating` and `unit.datasheet.bearing_rating`, or let one end float.",
        )


def _rate_sag(worksheet: Worksheet) -> None:
    """Check the maker's slenderness if there is one. Our own limit is checked only if the screw comes near it."""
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
    across = math.sqrt(1 - application.slope**2)
    stretching = screw.pretension or worksheet.values.get("stretching_force")
    warming = worksheet.values.get("thermal_force")
    tension = max((stretching.low if stretching else 0) - (warming.high if warming else 0), 0)
    ends = _FREE_END if screw.ends == "fixed-free" else 1

    def sag(core: float, free: float) -> float:
        return across * shaft.sag(screw.ends, screw.diameter, core, free, tension)

    if sag(screw.core_diameter.low, span.high) > ends * _SAG.low * span.low / 2:
        source = f"k · w · l⁴ / (E · I) of beam theory, {screw.ends}"
        source += ", lessened by the stretching" if tension else ""
        worksheet.check(
            SAG,
            worksheet.record("sag", derive(source, "mm", sag, d2=screw.core_diameter, l=span)),
            derive(
                f"{ends} · k · l".removeprefix("1 · "), "mm", lambda k, free: ends * k * free, k=_SAG, l=span
            ),
            remedy,
        )
