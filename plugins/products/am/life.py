"""The life of a preloaded double nut. Each half carries the preload and the forces of one direction."""

import math
from functools import cache
from typing import NamedTuple

from ballscrew.geometry.parts.common import total
from ballscrew.mechanics.life import effective_load, nominal_life
from ballscrew.plugins.products.am.unit import AmUnit
from ballscrew.sdk import Value, Worksheet, derive, given

_DIRECTION_FACTORS = {"one": 1.0, "both": 2.0}

Loads = list[tuple[float, float]]  # (force with its direction, share of the travel)


class Wear(NamedTuple):
    mean_load: float  # F_mw
    direction_factor: float  # λ


def wear(loads: Loads, preload: float) -> Wear:
    """The mean load and the factor λ: the cycle's fatigue over that of the more loaded half of the nut, 1 to 2.

    >>> wear([(3_000, 0.5), (-3_000, 0.5)], 1_000).direction_factor
    2.0
    """
    damage = [(force, effective_load(abs(force), preload) ** 3 * share) for force, share in loads]
    whole = math.fsum(part for _, part in damage)
    halves = (math.fsum(part for force, part in damage if force * side >= 0) for side in (1, -1))
    return Wear(math.cbrt(whole), whole / max(halves))


def rate_life(worksheet: Worksheet, unit: AmUnit) -> None:
    if worksheet.missing_load:
        worksheet.skip("life", worksheet.missing_load)
        return
    screw, share, preload = worksheet.screw, unit.preload_share, unit.values["preload"]
    stated = _DIRECTION_FACTORS.get(unit.options.load_direction)
    factor = given(worksheet.application.load_factor, "1", "application.load_factor")

    @cache
    def wear_at(force: float, own_mass: float) -> Wear:
        found = wear(worksheet.cycle(own_mass).loads, force)
        return found._replace(direction_factor=stated or found.direction_factor)

    def nut_life(rating: float, own_mass: float, f_w: float) -> float:
        # The preload is a share of the rating, so each end of an estimated rating goes with its own preload.
        mean, direction = wear_at(share.value * rating if share else preload.value, own_mass)
        return direction * nominal_life(rating, f_w * mean)

    inputs = {"F_pr": preload, "m_ca": screw.nut_mass}
    mean = derive(
        "∛(Σ F_wi³ · n_i · q_i / Σ n_i · q_i), with F_w = F_pr · (1 + F / (2.83 · F_pr))^1.5 up to lift-off",
        "N",
        lambda *loading: wear_at(*loading).mean_load,
        **inputs,
    )
    direction = worksheet.record(
        "direction_factor",
        given(stated, "1", "unit.load_direction")
        if stated
        else derive(
            "λ: the cycle's fatigue over that of the busier half of the nut",
            "1",
            lambda *loading: wear_at(*loading).direction_factor,
            **inputs,
        ),
    )
    load = worksheet.design_load(mean)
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
        **_bearing_life(worksheet, factor),
    }
    one_way = derive("F / ∛λ", "N", lambda force, both: force / math.cbrt(both), F=load, λ=direction)
    worksheet.check_life(one_way, **lives)
    operating = given(worksheet.application.duty, "1", "application.duty")
    running = worksheet.values["life_hours"]
    worksheet.record(
        "machine_hours", derive("L_h / ED", "h", lambda hours, ed: hours / ed, L_h=running, ED=operating)
    )


def load_reverses(worksheet: Worksheet, unit: AmUnit) -> bool:
    if unit.options.load_direction != "auto":
        return unit.options.load_direction == "both"
    least, most = worksheet.cycle().thrust_range
    return least < 0 < most


def _bearing_life(worksheet: Worksheet, factor: Value) -> dict[str, Value]:
    """The life of the bearing. It carries only the outer forces, because the preload stays inside the nut."""
    outer, rating = worksheet.mean_load, worksheet.screw.bearing_rating
    assert outer is not None
    worksheet.record("mean_axial_load", outer)
    if held := worksheet.bearing_end_force:
        outer = total(F_m=outer, F_ends=held)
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
