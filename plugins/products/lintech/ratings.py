"""The ratings of screw, nut and housings at the unit's length."""

from ballscrew.catalogs import Row
from ballscrew.mechanics.shaft import Ends
from ballscrew.mechanics.torque import mass_inertia
from ballscrew.plugins.products.bare_screw.ratings import share_of
from ballscrew.plugins.products.lintech import estimates, method
from ballscrew.plugins.products.lintech.options import LintechOptions
from ballscrew.plugins.products.lintech.sizes import INCH, TABLES, Size
from ballscrew.sdk import Application, Screw, Value, derive, estimate, exact, given, least

_TIGHT = exact(0, "mm", "catalog", f"{TABLES.document}, glossary: a preloaded nut has no backlash")
WEIGHED_DOWN = exact(0, "mm", "derived", "the weight closes the backlash, as the load never reverses")
_END_PLAY = estimate(0.1, 0.01, 0.4, "mm", "two Simple housings leave some end play", "backlash")
_PRELOAD = estimate(0.05, 0.02, 0.1, "1", "of the rating, as other makers preload their nuts", "preload")
_BENDING: dict[str, Ends] = {
    "S4": "fixed-floating",
    "S5": "fixed-fixed",
}  # only a Rigid housing holds a moment
# These stand in LinTech's terms in the datasheet, so they are taken up before the common overrides.
_CONVERTED = dict.fromkeys(("dynamic_rating", "backlash", "buckling_load"))


def nut_row(options: LintechOptions) -> Row:
    return TABLES["nuts"].row("turcite" if options.nut == "turcite" else "ball")


def reverse_force(application: Application, lead: float, own_mass: float, travel: float) -> float:
    """The highest force in the cycle that acts against the direction of the weight."""
    return max(-application.motion.cycle(lead, own_mass, travel).thrust_range[0], 0)


def compression_limit(options: LintechOptions, supports: Row, root: Value, length: Value) -> Value:
    """The permitted compression with the nut at the far end."""
    datasheet = options.datasheet
    found = derive(
        "C_F · 11,240,000 · d⁴ / X², in inches and lbf",
        "N",
        method.compression_load,
        C_F=supports.value("compression_factor"),
        d=root,
        X=datasheet.pick("span", length),
    )._replace(formula_units="in")
    return datasheet.pick("buckling_load", found)


def screw(
    size: Size,
    options: LintechOptions,
    application: Application,
    supports: Row,
    *,
    length: Value,
    shaft_length: Value,
    rating: Value,
    nut_mass: Value,
) -> Screw:
    """The screw's ratings. `rating` is per million inches, and `shaft_length` includes the ends."""
    datasheet, lead = options.datasheet, size.lead
    root = datasheet.pick("core_diameter", estimates.root_diameter(size))
    backlash = _backlash(size, options, application, supports, nut_mass, length)
    source = "R · ∛(1 in / P): per million revolutions, from LinTech's R per million inches"
    dynamic = derive(source, "N", method.rating_per_revolutions, R=rating, P=lead)
    return Screw(
        diameter=size.diameter,
        lead=lead,
        core_diameter=root,
        dynamic_rating=dynamic,
        static_rating=estimates.static_rating(size, options.nut, dynamic),
        bearing_rating=estimates.housing_rating(size, supports),
        efficiency=nut_row(options).value("efficiency"),
        drag_torque=estimates.breakaway_torque(size, options, supports),
        inertia=derive(
            "π · ρ · L · R⁴ / 2 + m_ca · (P / 2π)²",
            "kg*m^2",
            lambda whole, moved: method.screw_inertia(size.diameter, whole) + mass_inertia(moved, lead.value),
            L=shaft_length,
            m_ca=nut_mass,
        ),
        nut_mass=nut_mass,
        max_screw_speed=_max_speed(size, options, supports, root, length),
        buckling_load=None
        if options.loading == "tension"
        else compression_limit(options, supports, root, length),
        max_acceleration=estimates.MAX_ACCELERATION,
        lead_error=_printed(size, "lead_error", 300 / (12 * INCH)),
        backlash=backlash,
        repeatability=derive(
            "the preloaded nut's repeatability + backlash",
            "mm",
            lambda one_way, play: one_way + play,
            r=_printed(size, "repeatability"),
            backlash=backlash,
        ),
        preload=_preload(options, dynamic),
        span=length,
        ends=_BENDING.get(options.ends, "floating-floating"),
        thrust_at_both_ends=options.ends == "S5",
        pretension=given(options.pretension, "N", "unit.pretension") if options.pretension else None,
    ).overridden(datasheet.model_copy(update=_CONVERTED))


def _preload(options: LintechOptions, rating: Value) -> Value | None:
    """The nut's preload. It is estimated, because the catalog says that the life depends on it but prints none."""
    if options.nut not in ("preloaded", None):
        return None
    return options.datasheet.pick("preload", share_of(k=_PRELOAD, C=rating))


def _printed(size: Size, column: str, scale: float = 1.0) -> Value:
    """A limit that the catalog rounds in inches and in mm.

    The lower is taken, so it meets a need copied from either.
    """
    inch, metric = size.group.value(column), size.group.value(f"metric_{column}")
    if metric.value <= inch.value * scale:
        return metric
    return inch if scale == 1 else derive("over 300 mm of the foot", "mm", lambda e: e * scale, e=inch)


def _max_speed(size: Size, options: LintechOptions, supports: Row, root: Value, length: Value) -> Value:
    datasheet, diameter = options.datasheet, exact(size.diameter, "mm", "catalog", "the screw's diameter")
    critical = derive(
        "S_F · 3,808,000 · (d + d_root) / 2 / D², in inches",
        "rpm",
        method.maximum_speed,
        S_F=supports.value("speed_factor"),
        d=diameter,
        d_root=root,
        D=datasheet.pick("span", length),
    )._replace(formula_units="in")
    factor = datasheet.pick("speed_factor", estimates.speed_factor(options.nut))
    nut = derive("dn / d", "rpm", lambda limit, d: limit / d, dn=factor, d=diameter)
    return least("min(MS, n_nut): the critical speed, and what the nut takes", MS=critical, n_nut=nut)


def _backlash(
    size: Size,
    options: LintechOptions,
    application: Application,
    supports: Row,
    nut_mass: Value,
    length: Value,
) -> Value:
    play = _TIGHT if options.nut == "preloaded" else _printed(size, "backlash")
    if options.nut is None:
        rule = "none, or the non-preloaded nut's: the job does not say which nut it is"
        play = estimate(play.value, 0, play.value, "mm", rule)
    if supports["end_play"] == "some":
        play = derive("the nut's backlash + end play", "mm", lambda a, b: a + b, nut=play, ends=_END_PLAY)
    play = options.datasheet.pick("backlash", play)
    # A spectrum may hold magnitudes only, so it cannot show that the load keeps its direction.
    motion, masses = application.motion, (nut_mass.low, nut_mass.high)
    known = motion.signed and motion.has_ramps and not (motion.missing or motion.lacks_mass)
    if play.high and known and not application.horizontal:
        pushed = any(reverse_force(application, size.lead.value, own, length.value) for own in masses)
        return play if pushed else WEIGHED_DOWN
    return play
