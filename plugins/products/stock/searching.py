"""Choose which of a maker's nuts the search sizes. There are too many to size them all."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from ballscrew.plugins.products.bare_screw.ratings import USUAL_WHIRLING, may_need_preload, too_slow
from ballscrew.plugins.products.bare_screw.support_choice import support_choices
from ballscrew.plugins.products.stock.maker import Maker, StockNut
from ballscrew.plugins.products.stock.options import StockOptions
from ballscrew.sdk import Application

_NO_PLAY = {"play": "none"}


def candidates(
    maker: Maker, options: StockOptions, application: Application
) -> Iterator[list[dict[str, Any]]]:
    if options.screw is None:
        ways = [
            way for nuts in maker.sizes.values() for way in _worth_trying(maker, nuts, options, application)
        ]
    elif nuts := maker.sizes.get(options.screw):
        ways = [(nut, {}) for nut in nuts]
        if may_need_preload(application):
            ways += [(nut, _NO_PLAY) for nut in nuts if _can_lose_its_play(maker, nut, options)]
    else:
        ways = [(maker.nut(options.screw), {})]
    for nut, keys in ways:
        yield [{"screw": nut.name} | keys]
        offered = [] if options.support_units else support_choices(maker, nut.shaft, options)
        strongest = max(offered, key=lambda choice: choice.fixed.dynamic_rating, default=None)
        if strongest and strongest.fixed.dynamic_rating > 1.1 * offered[0].fixed.dynamic_rating:
            yield [{"screw": nut.name, "support_units": strongest.fixed["unit"]} | keys]


def _worth_trying(
    maker: Maker, nuts: list[StockNut], options: StockOptions, application: Application
) -> list[tuple[StockNut, dict[str, Any]]]:
    """The nuts of one size to try: the plain ones, and those without play if the job may need them."""
    nuts = [nut for nut in nuts if _has_accurate_grade(maker, nut, options, application)] or nuts
    permitted = _permitted_play(application)
    plain = _strongest([nut for nut in nuts if _play(nut, options) <= permitted])
    ways: list[tuple[StockNut, dict[str, Any]]] = [(nut, {}) for nut in plain]
    if may_need_preload(application):
        single = _strongest([nut for nut in nuts if _can_lose_its_play(maker, nut, options)])
        double = _strongest([nut for nut in nuts if nut.row.text("double")])
        ways += [*((nut, _NO_PLAY) for nut in single), *((nut, {}) for nut in double if nut not in plain)]
    return ways or [(nut, {}) for nut in _strongest(nuts)]


def _strongest(nuts: list[StockNut]) -> list[StockNut]:
    """The strongest nut on each kind of shaft. Single nuts from stock are preferred."""
    for column in ("on_request", "double"):
        nuts = [nut for nut in nuts if not nut.row.text(column)] or nuts
    strongest: dict[str, StockNut] = {}
    for nut in nuts:
        kind = nut.row.text("shaft")
        if kind not in strongest or nut.row.dynamic_rating > strongest[kind].row.dynamic_rating:
            strongest[kind] = nut
    return list(strongest.values())


def _has_accurate_grade(maker: Maker, nut: StockNut, options: StockOptions, application: Application) -> bool:
    return any(
        (options.grade or row["grade"]).upper() == row["grade"].upper()
        and row.lead_error <= (application.max_lead_error or math.inf)
        for row in maker.grades(nut)
    )


def _permitted_play(application: Application) -> float:
    needs = (application.max_backlash, application.repeatability)
    return min((need for need in needs if need is not None), default=math.inf)


def _play(nut: StockNut, options: StockOptions) -> float:
    """The nut's axial play. It is infinite if the maker does not state it."""
    if nut.row.text("double") or options.play == "none" or options.preload:
        return 0
    play = nut.row.get("axial_play")
    return play.value if play else math.inf


def _can_lose_its_play(maker: Maker, nut: StockNut, options: StockOptions) -> bool:
    """Whether the job leaves the play open, and the maker promises to take all of it out."""
    return (
        "play" not in options.model_fields_set
        and _play(nut, options) > 0
        and nut.row.get("max_preload") is not None
        and not maker.message(f"no_play_{nut.row.text('shaft')}")
    )


def cannot_pass(maker: Maker, filling: Mapping[str, Any], application: Application) -> bool:
    nut = maker.named.get(filling.get("screw", ""))
    if nut is None or "datasheet" in filling:
        return False
    limit, circle = nut.row.get("speed_factor"), nut.row.get("pitch_diameter")
    fastest = limit.high / (circle.value if circle else nut.outer_diameter) if limit else math.inf
    whirling = (
        math.inf
        if filling.keys() & {"ends", "length", "overall_length"} or maker.tables.entries
        else USUAL_WHIRLING
    )
    return too_slow(application, nut.outer_diameter, nut.lead, fastest, whirling)
