"""The life of a preloaded double nut. Each half carries the preload and the forces of one direction."""

import math
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from ballscrew.mechanics.life import nominal_life
from ballscrew.plugins.products.am.formulas import effective_load
from ballscrew.plugins.products.am.unit import AmUnit
from ballscrew.sdk import Value, Worksheet, check_life, derive, design_load, given

_LEVELS = 500  # a long trace is summed up in this many steps of force for each direction
_DIRECTION_FACTORS = {"one": 1.0, "both": 2.0}

Loads = list[tuple[float, float]]  # (force with its direction, share of the travel)


class Wear(NamedTuple):
    mean_load: float  # F_mw
    direction_factor: float  # λ


def wear(loads: Loads, preload: float) -> Wear:
    """λ is the whole cycle's fatigue over that of the busier half: 1 for one direction, 2 for equal shares.

    >>> wear([(3_000, 0.5), (-3_000, 0.5)], 1_000).direction_factor
    2.0
    """
    damage = [(force, effective_load(abs(force), preload) ** 3 * share) for force, share in loads]
    whole = math.fsum(part for _, part in damage)
    halves = (math.fsum(part for force, part in damage if force * side >= 0) for side in (1, -1))
    return Wear(math.cbrt(whole), whole / max(halves))


def rate_life(sheet: Worksheet, unit: AmUnit) -> None:
    if sheet.missing_load:
        sheet.skip("life", sheet.missing_load)
        return
    screw, share, preload = sheet.screw, unit.preload_share, unit.values["preload"]
    stated = _DIRECTION_FACTORS.get(unit.options.load_direction)
    factor = given(sheet.application.load_factor, "1", "application.load_factor")

    @cache
    def worn(force: float, own_mass: float) -> Wear:
        found = wear(_loads(sheet, own_mass), force)
        return found._replace(direction_factor=stated or found.direction_factor)

    def nut_life(rating: float, own_mass: float, f_w: float) -> float:
        # The preload follows the rating, so the ends of an estimated rating must not be crossed with its own.
        mean, direction = worn(share.value * rating if share else preload.value, own_mass)
        return direction * nominal_life(rating, f_w * mean)

    inputs = {"F_pr": preload, "m_ca": screw.nut_mass}
    mean = derive(
        "∛(Σ F_wi³ · n_i · q_i / Σ n_i · q_i), with F_w = F_pr · (1 + F / (2.83 · F_pr))^1.5 up to lift-off",
        "N",
        lambda *loading: worn(*loading).mean_load,
        **inputs,
    )
    direction = sheet.record(
        "direction_factor",
        given(stated, "1", "unit.load_direction")
        if stated
        else derive(
            "λ: the cycle's fatigue over that of the busier half of the nut",
            "1",
            lambda *loading: worn(*loading).direction_factor,
            **inputs,
        ),
    )
    load = design_load(sheet, mean)
    assert load is not None, "the preload is always a load"
    lives = {
        "L_nut": derive(
            "λ · (C_am / (f_w · F_mw))³ · 10⁶",
            "rev",
            nut_life,
            C_am=screw.dynamic_rating,
            m_ca=screw.nut_mass,
            f_w=factor,
        ),
        **_bearing_life(sheet, factor),
    }
    one_way = derive("F / ∛λ", "N", lambda force, both: force / math.cbrt(both), F=load, λ=direction)
    check_life(sheet, one_way, **lives)
    operating = given(sheet.application.duty, "1", "application.duty")
    running = sheet.values["life_hours"]
    sheet.record(
        "machine_hours", derive("L_h / ED", "h", lambda hours, ed: hours / ed, L_h=running, ED=operating)
    )


def load_reverses(sheet: Worksheet, unit: AmUnit) -> bool:
    if unit.options.load_direction != "auto":
        return unit.options.load_direction == "both"
    forces = [force for force, _ in _loads(sheet, sheet.screw.nut_mass.value)]
    return min(forces) < 0 < max(forces)


def _bearing_life(sheet: Worksheet, factor: Value) -> dict[str, Value]:
    """The nut's preload stays inside the nut: the bearing sees the outer forces alone."""
    outer, rating = sheet.mean_load, sheet.screw.bearing_rating
    assert outer is not None
    sheet.record("mean_axial_load", outer)
    if rating is None or outer.low <= 0:
        return {}
    life = derive(
        "(C / (f_w · F_m))³ · 10⁶",
        "rev",
        lambda c, f_w, mean: nominal_life(c, f_w * mean),
        C=rating,
        f_w=factor,
        F_m=outer,
    )
    return {"L_bearing": life}


def _loads(sheet: Worksheet, own_mass: float) -> Loads:
    cycle, application = sheet.cycle(own_mass), sheet.application
    shares = (segment.speed * segment.time / cycle.travel for segment in cycle.segments)
    if not application.phases:
        # A segment's force is positive where it resists the motion, so it turns round with the motion.
        forces = (s.force if s.start_speed + s.end_speed >= 0 else -s.force for s in cycle.segments)
        return list(zip(forces, shares, strict=True))
    key = ("am", cycle.lead)
    if key not in application.cycles:
        signed = (phase.force for phase in application.phases)
        application.cycles[key] = _in_levels(zip(signed, shares, strict=True), cycle.peak_force)
    levels: Loads = application.cycles[key]
    return levels


def _in_levels(loads: Iterable[tuple[float, float]], peak: float) -> Loads:
    """Nearly equal forces as one, at their cubic mean."""
    levels: dict[float, list[float]] = defaultdict(lambda: [0.0, 0.0])
    for force, share in loads:
        level = levels[math.copysign(math.ceil(abs(force) / (peak or 1) * _LEVELS), force)]
        level[0] += force**3 * share
        level[1] += share
    # A force at standstill wears nothing, but its direction still counts for lift-off.
    return [
        (math.cbrt(cubes / share) if share else level / _LEVELS * peak, share)
        for level, (cubes, share) in levels.items()
    ]
