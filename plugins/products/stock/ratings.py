"""A stock screw's ratings: the maker's where it prints them, and otherwise estimates."""

import math
from dataclasses import replace

from ballscrew.catalogs import Row
from ballscrew.mechanics.shaft import section
from ballscrew.plugins.products.bare_screw.estimates import Thread, any_core
from ballscrew.plugins.products.bare_screw.ratings import preload_force, rated_screw, share_of
from ballscrew.plugins.products.bare_screw.unit import Layout
from ballscrew.plugins.products.stock.maker import Maker, StockNut
from ballscrew.plugins.products.stock.offer import without_play
from ballscrew.plugins.products.stock.options import StockOptions
from ballscrew.sdk import Screw, Value, derive, estimate

_MODULUS = 206_000  # N/mm²: THK's. Like TBI, it counts the core alone in the screw's rigidity.
_CORE_DEPTH = estimate(
    0.8, 0.6, 1.1, "1", "the groove's depth in ball diameters, as other makers' tables have it"
)
_DOUBLE_NUT = estimate(0.07, 0.03, 0.1, "1", "a double nut's preload, up to 10 % of its rating", "preload")
_FILLED_NUT = estimate(0.01, 0.001, 0.03, "1", "the slight preload that taking the play out leaves")
_LIGHT_LOAD = estimate(0.5, 0.25, 0.8, "1", "0.8 · ∛(F / 0.3 C), for loads of 1 to 30 % of the rating")


def core_diameter(row: Row, thread: Thread) -> Value:
    if printed := row.get("core_diameter"):
        return printed
    ball = row.get("ball_diameter")
    sizes = {"d": thread.diameter, "k": _CORE_DEPTH, "D_w": ball or thread.ball}
    core = derive("d - k · D_w", "mm", lambda d, k, size: round(d - k * size, 2), **sizes)
    return core if ball else any_core(thread, core)


def screw(
    maker: Maker,
    nut: StockNut,
    options: StockOptions,
    layout: Layout,
    grade: Row | None,
) -> Screw:
    datasheet, row, mounting = options.datasheet, nut.row, maker.mountings.get(options.ends)
    dynamic = datasheet.pick("dynamic_rating", row.value("dynamic_rating"))
    preload = preload_force(options, dynamic)
    if preload is None and (row.text("double") or without_play(nut, options)):
        share = _DOUBLE_NUT if row.text("double") else _FILLED_NUT
        preload = share_of(k_pr=share, C=dynamic)
    rated = rated_screw(
        options,
        layout,
        dynamic,
        row.value("static_rating"),
        preload,
        speed_factor=row.get("speed_factor"),
        pitch_diameter=row.get("pitch_diameter"),
        critical_speed=mounting.get("critical_speed") if mounting else None,
        buckling_load=mounting.get("buckling_load") if mounting else None,
    )
    play = datasheet.pick("backlash", rated.backlash or row.get("axial_play"), "mm")
    rated = replace(
        rated,
        diameter=max(nut.diameter, nut.outer_diameter),
        lead_error=grade.value("lead_error") if grade else None,
        backlash=play,
        repeatability=play and _repeatability(play),
        nut_rigidity=_nut_rigidity(row, dynamic, preload),
        screw_rigidity=derive(
            "E · π / 4 · d2², for one metre", "N/um", lambda d2: _MODULUS * section(d2) / 1e6, d2=layout.core
        ),
    )
    return rated.overridden(datasheet)


def _repeatability(play: Value) -> Value:
    rule = "not printed: up to the axial play and 0.02 mm of lost motion"
    return estimate(play.value / 2 + 0.005, 0.002, play.value + 0.02, "mm", rule)


def _nut_rigidity(row: Row, rating: Value, preload: Value | None) -> Value | None:
    """The nut's rigidity. The tables hold for a load of 30 % of the rating, or for a double nut preloaded to 10 %."""
    printed = row.get("rigidity")
    if printed is None:
        return None
    if preload is None or not row.text("double"):
        return share_of(k=_LIGHT_LOAD, K=printed)
    return derive(
        "0.8 · K · ∛(F_pr / 0.1 C)",
        "N/um",
        lambda whole, force, c: 0.8 * whole * math.cbrt(force / (0.1 * c)),
        K=printed,
        F_pr=preload,
        C=rating,
    )
