"""The limits of a screw between two bearings, from its ratings and beam theory."""

import math
from dataclasses import replace
from typing import Any

from ballscrew.mechanics import shaft
from ballscrew.mechanics.motion import rotary_speed
from ballscrew.mechanics.torque import force_torque
from ballscrew.plugins.products.bare_screw.options import BareOptions
from ballscrew.plugins.products.bare_screw.unit import Layout
from ballscrew.sdk import (
    Application,
    InputError,
    Screw,
    Value,
    Worksheet,
    declare_check,
    derive,
    estimate,
    exact,
    given,
    least,
)

PRELOAD = declare_check("preload", "", "nut")
USUAL_WHIRLING = 0.8 * shaft.SPEED_FACTORS["fixed-floating"]  # with the default ends
_EFFICIENCY = estimate(0.9, 0.85, 0.95, "1", "usual for ball screws")
_SPEED_FACTOR = estimate(70_000, 50_000, 160_000, "mm*rpm", "from rolled screws to high-speed nuts")
_TORQUE_SPREAD = estimate(1, 0.4, 1.6, "1", "how far the torque of a preloaded nut varies")
_JOURNAL_STRENGTH = estimate(0.0115, 0.008, 0.04, "N*m/mm^3", "about what Rexroth permits its journals")
_TIGHT = exact(0, "mm", "derived", "the nut is preloaded")
_USUAL_PRELOAD = 0.1  # of the dynamic rating: the most that HIWIN and THK advise


def rated_screw(
    options: BareOptions,
    layout: Layout,
    dynamic: Value,
    static: Value,
    preload: Value | None,
    *,
    speed_factor: Value | None = None,
    pitch_diameter: Value | None = None,
    critical_speed: Value | None = None,
    buckling_load: Value | None = None,
) -> Screw:
    """The screw's ratings. `critical_speed` and `buckling_load` are a maker's factors, which include its safety."""
    thread, theory = layout.thread, f"beam theory, {options.ends}"
    circle = pitch_diameter or thread.diameter
    fastest = derive(
        "min(k_n · d2 / l² · 10⁷, d0n / d0)",
        "rpm",
        lambda k, core, span, limit, diameter: min(shaft.critical_speed(k, core, span), limit / diameter),
        k_n=critical_speed
        or exact(0.8 * shaft.SPEED_FACTORS[options.ends], "1", "derived", f"0.8 · f_n of {theory}"),
        d2=layout.core,
        l=layout.span,
        d0n=options.datasheet.pick("speed_factor", speed_factor or _SPEED_FACTOR),
        d0=circle,
    )
    strongest = derive(
        "k_F · d2⁴ / l² · 10⁴",
        "N",
        shaft.euler_load,
        k_F=buckling_load
        or exact(shaft.BUCKLING_FACTORS[options.ends] / 2, "1", "derived", f"f_F / 2 of {theory}"),
        d2=layout.core,
        l=layout.span,
    )
    light_bearings = layout.supports is not None and options.ends != "fixed-fixed"
    screw = Screw(
        diameter=thread.diameter.value,
        lead=thread.lead,
        core_diameter=layout.core,
        dynamic_rating=dynamic,
        static_rating=static,
        efficiency=_EFFICIENCY,
        drag_torque=_drag(circle, thread.lead, preload, light=light_bearings),
        inertia=layout.inertia(),
        nut_mass=layout.nut_mass,
        max_screw_speed=fastest,
        buckling_load=None if options.tension_only else strongest,
        preload=preload,
        preload_in_life=True,
        backlash=_TIGHT if preload else None,
        **mounting(options, layout),
    )
    return supported(screw, layout)


def supported(screw: Screw, layout: Layout) -> Screw:
    """The screw with the ratings of the fixed support unit, if there is one."""
    if layout.supports is None:
        return screw
    unit = layout.supports.fixed
    fastest, journal = screw.max_screw_speed, layout.ends.drive[-1].diameter
    if bearing := unit.get("max_speed"):
        fastest = least("min(n_screw, n_bearing)", n_screw=fastest, n_bearing=bearing)
    return replace(
        screw,
        max_screw_speed=fastest,
        bearing_rating=unit.value("dynamic_rating"),
        bearing_static_rating=unit.get("static_rating"),
        bearing_rigidity=unit.get("rigidity"),
        max_torque=derive(
            "k · d³ of the journal", "N*m", lambda k, d: k * d**3, k=_JOURNAL_STRENGTH, d=journal
        ),
    )


def mounting(options: BareOptions, layout: Layout) -> dict[str, Any]:
    """The arguments of `Screw` that say how it is held."""
    return {
        "ends": options.ends,
        "span": layout.span,
        "thrust_at_both_ends": options.ends == "fixed-fixed",
        "pretension": given(options.pretension, "N", "unit.pretension") if options.pretension else None,
        "driven_nut": layout.driven_nut,
    }


def preload_force(options: BareOptions, rating: Value) -> Value | None:
    asked = options.preload and given(*options.preload, "unit.preload")
    if stated := options.datasheet.pick("preload", None, "N"):
        if asked:
            raise InputError("is given in `[unit.datasheet]` too. Remove one.", "unit.preload")
        return stated if stated.value else None
    if not asked or asked.unit == "N":
        return asked or None
    return share_of(k_pr=asked, C=rating)


def share_of(**factors: Value) -> Value:
    """The product of a share and a whole, which are given in this order under their symbols."""
    _, whole = factors.values()
    return derive(" · ".join(factors), whole.unit, lambda k, full: k * full, **factors)


def may_need_preload(application: Application) -> bool:
    """Whether the job's use, accuracy or rigidity could call for a nut without play."""
    needs = ("max_backlash", "repeatability", "min_rigidity", "min_natural_frequency")
    return application.use == "machining" or any(getattr(application, key) is not None for key in needs)


def too_slow(application: Application, diameter: float, lead: float, fastest: float, whirling: float) -> bool:
    """Whether the job is surely too fast: for the nut, or for a plain bar that is only as long as the stroke."""
    speed = application.motion.top_speed(lead)
    limit = min(fastest, shaft.critical_speed(whirling, diameter, application.motion.stroke or 1))
    return speed is not None and rotary_speed(speed.value, lead) > 1.001 * limit


def preload_torque(preload: float, diameter: float, lead: float) -> float:
    """The reference torque of JIS B 1192: 0.05 · (tan β)^-0.5 · F · P / 2π. THK's example:

    >>> round(preload_torque(3000, 41.75, 10), 3)
    0.865
    """
    return 0.05 / math.sqrt(lead / (math.pi * diameter)) * force_torque(preload, lead)


def _drag(diameter: Value, lead: Value, preload: Value | None, *, light: bool) -> Value:
    usual = diameter.value**2 / 1000
    seals = estimate(usual, usual / 4, 2 * usual, "N*m", "d0² / 1000, from a quarter to double")
    if light:
        rule = "0.15 to 1.1 times d0² / 1000, for one fixed support unit and the wipers"
        seals = estimate(0.5 * usual, 0.15 * usual, 1.1 * usual, "N*m", rule)
    if preload is None:
        return seals
    return derive(
        "M_0 + k · 0.05 · (tan β)^-0.5 · F_pr · P / 2000π",
        "N*m",
        lambda idle, k, force: idle + k * preload_torque(force, diameter.value, lead.value),
        M_0=seals,
        k=_TORQUE_SPREAD,
        F_pr=preload,
    ).settled("drag_torque")


def doubt_preload(worksheet: Worksheet) -> None:
    """Make a high preload provisional where the maker's own limit is not known."""
    screw, asked = worksheet.screw, getattr(worksheet.unit.options, "preload", None)
    if screw.preload is None or asked is None:
        return
    share = asked.number if asked.unit == "1" else asked.number / screw.dynamic_rating.low
    if share > _USUAL_PRELOAD + 1e-9:
        worksheet.unsettled(
            PRELOAD,
            "Makers advise 10 % of the dynamic rating at most. Lower `unit.preload`, or ask the maker.",
        )
