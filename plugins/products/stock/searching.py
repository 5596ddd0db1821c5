"""Which of a maker's nuts the search has to size, out of far more than it could."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from ballscrew.plugins.products.bare_screw.ratings import USUAL_WHIRLING, too_slow
from ballscrew.plugins.products.bare_screw.support_choice import support_choices
from ballscrew.plugins.products.stock.maker import Maker, StockNut
from ballscrew.plugins.products.stock.options import StockOptions
from ballscrew.sdk import Application


def candidates(
    maker: Maker, options: StockOptions, application: Application
) -> Iterator[list[dict[str, Any]]]:
    if options.screw is None:
        nuts = [
            nut for alike in maker.sizes.values() for nut in _worth_trying(maker, alike, options, application)
        ]
    else:
        nuts = maker.sizes.get(options.screw) or [maker.nut(options.screw)]
    for nut in nuts:
        yield [{"screw": nut.name}]
        offered = [] if options.support_units else support_choices(maker, nut.shaft, options)
        strongest = max(offered, key=lambda choice: choice.fixed.dynamic_rating, default=None)
        if strongest and strongest.fixed.dynamic_rating > 1.1 * offered[0].fixed.dynamic_rating:
            yield [{"screw": nut.name, "support_units": strongest.fixed["unit"]}]


def _worth_trying(
    maker: Maker, nuts: list[StockNut], options: StockOptions, application: Application
) -> list[StockNut]:
    """Of one size: the strongest nut on each kind of shaft, among the plainest that are accurate enough."""
    fit = [nut for nut in nuts if _is_accurate(maker, nut, options, application)] or nuts
    for column in ("on_request", "double"):
        fit = [nut for nut in fit if not nut.row.text(column)] or fit
    strongest: dict[str, StockNut] = {}
    for nut in fit:
        kind = nut.row.text("shaft")
        if kind not in strongest or nut.row.dynamic_rating > strongest[kind].row.dynamic_rating:
            strongest[kind] = nut
    return list(strongest.values())


def _is_accurate(maker: Maker, nut: StockNut, options: StockOptions, application: Application) -> bool:
    grades = [
        row for row in maker.grades(nut) if (options.grade or row["grade"]).upper() == row["grade"].upper()
    ]
    if not any(row.lead_error <= (application.max_lead_error or row.lead_error) for row in grades):
        return False
    needs = [need for need in (application.max_backlash, application.repeatability) if need is not None]
    if not needs or nut.row.text("double") or options.play == "none" or options.preload:
        return True
    play = nut.row.get("axial_play")
    return play is not None and play.value <= min(needs)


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
