"""Screws, nuts and fixed bearings, as Rexroth's ball screw catalog gives them for all four families."""

from dataclasses import replace

from ballscrew.catalogs import Row
from ballscrew.mechanics import life, shaft
from ballscrew.plugins.products.rexroth.editions import TABLES_2006, TABLES_2007
from ballscrew.plugins.products.rexroth.limits import nominal_diameter
from ballscrew.sdk import Datasheet, Screw, Value, derive, estimate, exact, least

# NN-1 names classes. Their option numbers are those that the 2007 catalog gives to these percentages.
_PERCENT = {"C1": 2, "C2": 3, "C3": 5, "2%": 2, "3%": 3, "5%": 5}


def core_diameter(screw: str, datasheet: Datasheet) -> Value:
    row = TABLES_2006["screws"].get(screw)
    return datasheet.pick("core_diameter", row.value("core_diameter") if row else core_from_balls(screw))


def core_from_balls(screw: str) -> Value:
    ball = TABLES_2007["balls"].row(screw).value("ball_diameter")
    diameter = exact(nominal_diameter(screw), "mm", "catalog", "d0")
    return derive("d0 - 1.03 · D_w", "mm", shaft.core_diameter, d0=diameter, D_w=ball)


def fixed_bearing(dynamic_rating: Value) -> Row:
    """The row of the fixed bearing. The units' catalogs identify a bearing only by its rating."""
    return TABLES_2006["fixed_bearings"].row(dynamic_rating.value)


def speed_cap(screw: str, bearing: Row, datasheet: Datasheet) -> Value:
    """The flat top of the speed charts: the bearing's limit, unless the nut's is lower."""
    diameter, factor = nominal_diameter(screw), datasheet.pick("speed_factor", None, "mm*rpm")
    if factor is not None:
        return derive(f"(d0 · n) / {diameter}", "rpm", lambda limit: limit / diameter, d0n=factor)
    row, lead = TABLES_2006["screws"].get(screw), int(screw.partition("x")[2])
    if row is None or row.nut_speed * 60000 / lead >= bearing.max_speed:
        return bearing.value("max_speed")
    return derive(
        f"v_max · 60000 / {lead}", "rpm", lambda v: round(v * 60000 / lead), v_max=row.value("nut_speed")
    )


def _same_nut(rows: list[Row], rating: Value) -> Row | None:
    return next((row for row in rows if abs(row.dynamic_rating / rating.value - 1) < 0.005), None)


def static_rating(screw: str, rating: Value) -> Value:
    """The nut's C0, which NN-1 and TKK do not print.

    The older catalogs do, for most nuts of the same dynamic rating.
    """
    for table in (TABLES_2006["nuts"], TABLES_2007["nut_ratings"]):
        if same := _same_nut(table.where(screw=screw), rating):
            return derive("C0 of the nut with the same C", "N", float, C0=same.value("static_rating"))
    diameter, ball = nominal_diameter(screw), TABLES_2007["balls"].row(screw).ball_diameter
    turns = min(range(1, 9), key=lambda i: abs(life.fitted_dynamic_rating(diameter, ball, i) - rating.value))
    fitted = life.fitted_static_rating(diameter, ball, turns)
    rule = f"28.5π · d0 · D_w · i ± 10 %, with the {turns} turns that the dynamic rating implies"
    return estimate(fitted, 0.9 * fitted, 1.1 * fitted, "N", rule, "static_rating")


def backlash(screw: str, preload: str) -> Value:
    if preload in _PERCENT:
        return exact(0, "mm", "derived", "the nut is preloaded")
    return TABLES_2006["screws"].row(screw).value(preload.replace("-", "_"))


def preload_force(preload: str, rating: Value) -> Value | None:
    if preload not in _PERCENT:
        return None
    return derive(f"{_PERCENT[preload]} % of C", "N", lambda c: _PERCENT[preload] / 100 * c, C=rating)


def nut_rigidity(screw: str, rating: Value, preload: str) -> Value | None:
    same = _same_nut(TABLES_2006["nuts"].where(screw=screw), rating)
    return same.get(f"rigidity_{_PERCENT[preload]}") if same and preload in _PERCENT else None


def in_bearing(screw: Screw, name: str, bearing: Row) -> Screw:
    """The screw with the ratings that the fixed bearing and the screw's own row add."""
    row = TABLES_2006["screws"].get(name)
    static = screw.static_rating
    if screw.diameter >= 32:  # for these sizes, the 2007 catalog rates the unit by the lesser of the two
        static = least("min(C0_nut, C0_bearing)", C0_nut=static, C0_bearing=bearing.value("static_rating"))
    return replace(
        screw,
        static_rating=static,
        bearing_static_rating=bearing.value("static_rating"),
        bearing_rigidity=bearing.value("rigidity"),
        screw_rigidity=row.value("rigidity") if row else None,
    )
