"""The life of nut and fixed bearing, and what the nominal life leaves out: preload and short strokes."""

from ballscrew.mechanics import life
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet, load_factor
from ballscrew.values import Value, derive

PRELOADED_LIFE = common_check("preloaded_life", "", "nut")
_EFFECTIVE = (
    "∛(Σ F_wi³ · n_i · t_i / Σ n_i · t_i), with F_w = F_pr · (1 + F / (2.83 · F_pr))^1.5 up to lift-off"
)
# Rexroth's limits are up to 2.5 diameters, and up to 15 leads.
_SHORT_DIAMETERS, _SHORT_LEADS = 2.5, 15


def rate_life(worksheet: Worksheet) -> None:
    screw, external = worksheet.screw, worksheet.mean_load
    preloaded = screw.preload_in_life and _has_preload(worksheet)
    load = worksheet.design_load(_preloaded_load(worksheet) if preloaded else None)
    if load is None or external is None:
        return
    nut = _preloaded_life(worksheet) if preloaded else _nominal(screw.dynamic_rating, load)
    lives = {"L_nut": nut}
    if preloaded:
        worksheet.record("mean_axial_load", external)
    if screw.bearing_rating is not None and (external.low > 0 or worksheet.bearing_end_force):
        # The preload stays inside the nut.
        factor = load_factor(worksheet.application)
        thrust = derive("f_w · F_m", "N", lambda f, m: f * m, f_w=factor, F_m=external) if preloaded else load
        if held := worksheet.bearing_end_force:
            thrust = _with_end_force(thrust, held)
        lives["L_bearing"] = _nominal(screw.bearing_rating, thrust)
    worksheet.check_life(load, **lives)


def rate_life_conditions(worksheet: Worksheet) -> None:
    if worksheet.missing_load:
        return
    if _has_preload(worksheet) and not worksheet.screw.preload_in_life:
        if worksheet.required_life is None:
            worksheet.later.append(_rate_preloaded_life)
        else:
            _rate_preloaded_life(worksheet)
    _doubt_short_stroke(worksheet)


def _with_end_force(thrust: Value, held: Value) -> Value:
    """The two ends share the thrust, and it relieves one of them. So the sum is only the high end."""
    both = derive("F + F_ends", "N", lambda *forces: sum(forces), F=thrust, F_ends=held)
    low = max(thrust.low, held.low)
    if low >= both.low:
        return both
    return both._replace(low=low, origin="estimated", source="from the higher of F and F_ends to F + F_ends")


def _nominal(rating: Value, load: Value) -> Value:
    return derive("(C / F)³ · 10⁶", "rev", life.nominal_life, C=rating, F=load)


def _has_preload(worksheet: Worksheet) -> bool:
    return (
        not worksheet.missing_load
        and worksheet.screw.preload is not None
        and worksheet.screw.preload.high > 0
    )


def _effective_mean_load(worksheet: Worksheet, preload: float, own_mass: float) -> float:
    cycle = worksheet.cycle(own_mass)
    key = ("preloaded", id(cycle.segments), preload)  # the cache keeps the segments, so their id stays unique
    return worksheet.motion.cached(key, lambda: life.preloaded_mean_load(cycle.loads, preload))


def _preloaded_load(worksheet: Worksheet) -> Value:
    screw = worksheet.screw
    assert screw.preload is not None
    return derive(
        _EFFECTIVE,
        "N",
        lambda *loading: _effective_mean_load(worksheet, *loading),
        F_pr=screw.preload,
        m_ca=screw.nut_mass,
    )


def _preloaded_life(worksheet: Worksheet) -> Value:
    """The nut's life under its preload. A preload that is a share of an estimated rating varies with that rating."""
    screw, factor = worksheet.screw, load_factor(worksheet.application)
    rating, preload, source = screw.dynamic_rating, screw.preload, "(C / (f_w · F_mw))³ · 10⁶"
    assert preload is not None
    share = preload.value / rating.value
    follows = (
        abs(preload.low - share * rating.low) + abs(preload.high - share * rating.high) < 1e-6 * preload.high
    )
    if follows and rating.estimated:
        return derive(
            f"{source}, with F_mw for a preload of {share * 100:.3g} % of C",
            "rev",
            lambda c, f_w, own: life.nominal_life(c, f_w * _effective_mean_load(worksheet, share * c, own)),
            C=rating,
            f_w=factor,
            m_ca=screw.nut_mass,
        )
    return derive(
        source,
        "rev",
        lambda c, f_w, mean: life.nominal_life(c, max(f_w * mean, 1e-6)),
        C=rating,
        f_w=factor,
        F_mw=_preloaded_load(worksheet),
    )


def _rate_preloaded_life(worksheet: Worksheet) -> None:
    """Add a check of the life under preload. The check `life` keeps the maker's method, which leaves preload out."""
    assert worksheet.screw.preload is not None
    worksheet.values.setdefault("preload", worksheet.screw.preload)
    turns, wanted = worksheet.reliable(_preloaded_life(worksheet)), worksheet.required_life
    hours = worksheet.record("preloaded_life_hours", worksheet.life_in("h", turns))
    if wanted is not None:
        remedy = "The preload wears the nut too. Choose a lower preload, or a larger size or lead."
        reached = hours if wanted.unit == "h" else worksheet.life_in(wanted.unit, turns)
        worksheet.check(PRELOADED_LIFE, wanted, reached, remedy)


def _doubt_short_stroke(worksheet: Worksheet) -> None:
    screw, run = worksheet.screw, worksheet.motion.usual_run(worksheet.lead, worksheet.unit.max_travel.value)
    usual = min(_SHORT_DIAMETERS * screw.diameter, _SHORT_LEADS * worksheet.lead)
    shortest = screw.short_stroke.high if screw.short_stroke else usual
    if run <= shortest:
        about = "" if screw.short_stroke and not screw.short_stroke.estimated else "about "
        worksheet.doubt(
            "life",
            f"Short stroke: at {about}{shortest:g} mm or less the balls do not circulate fully, and the nominal life "
            "does not hold. Ask the maker, and give `unit.datasheet.short_stroke`.",
        )
