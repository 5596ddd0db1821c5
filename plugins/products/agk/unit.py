"""Configuring an AGK."""

from dataclasses import replace
from functools import cache

from ballscrew.mechanics.motion import rotary_speed
from ballscrew.plugins.products.agk import code
from ballscrew.plugins.products.agk.options import AgkOptions
from ballscrew.plugins.products.rexroth import components, limits
from ballscrew.plugins.products.rexroth.edition_2007 import figures_of_2007
from ballscrew.plugins.products.rexroth.editions import TABLES_2007, TABLES_NN1
from ballscrew.plugins.products.rexroth.figures import (
    Figures,
    buckling_factor,
    half_allowance,
    span,
    speed_terms,
)
from ballscrew.plugins.products.rexroth.lengths import Lengths, find_lengths
from ballscrew.plugins.products.rexroth.unit import DrivenUnit, assemble, offered_screws
from ballscrew.sdk import Application, InputError, Value, derive, exact, least

AgkUnit = DrivenUnit[AgkOptions]

MAX_SUPPORTS = 3
_NO_GAIN_ABOVE = {20: 3800, 32: 3000, 40: 2400}  # rpm: supports do not lift the flat top of the chart
# The screws whose rebuilt buckling curve lies clearly above the length that the side drive table prints.
_CURVES_TO_LOWER = {"32x10", "32x20"}


def configure(options: AgkOptions, application: Application) -> AgkUnit:
    (screw,) = offered_screws("AGK", options)
    carriage = code.CARRIAGE_PREFIX[options.edition] + (options.carriage or "02")[-2:]
    renamed = f"The {options.edition} catalog writes the carriage direction {options.carriage} as {carriage}."
    notes = () if options.carriage in (None, carriage) else (renamed,)
    settled = {"carriage": carriage, "switches": options.switches or None}
    options = options.model_copy(update=options.with_defaults() | settled)
    code.refuse_unoffered(options)
    if options.supports and not application.horizontal:
        raise InputError(TABLES_NN1.conditions["supports_horizontal"].message, "unit.supports")
    figures, lengths = _laid_out(screw, options.supports or 0, options, application)
    if options.supports is None and application.horizontal:
        figures, lengths = _with_fewest_supports(figures, lengths, options, application)
    strip = options.strip or ("steel" if lengths.length.value <= longest_steel_strip(figures).value else "PU")
    options = options.model_copy(update={"supports": figures.supports, "strip": strip})
    figures = replace(
        figures,
        max_length=_max_length(figures, options) if options.edition == "2007" else figures.max_length,
        to_confirm=(*figures.to_confirm, *code.unconfirmed_options(options)),
    )
    unit = assemble(figures, options, lengths, code.write_fields)
    return replace(unit, notes=unit.notes + notes) if notes else unit


def longest_steel_strip(figures: Figures) -> Value:
    return TABLES_2007["agk_sizes"].row(figures.size).value("max_steel_strip")


def _max_length(figures: Figures, options: AgkOptions) -> Value:
    steel, own = longest_steel_strip(figures), figures.max_length
    if options.strip != "steel" or own.high <= steel.value:
        return own
    return least("min(L_max, L_steel)", L_max=own, L_steel=steel) if own.low < steel.value else steel


def _laid_out(
    screw: str, supports: int, options: AgkOptions, application: Application
) -> tuple[Figures, Lengths]:
    figures = _figures(screw, supports)
    if options.edition == "2007":
        figures = _as_in_2007(figures, options)
    carriage = options.datasheet.pick("nut_length", figures.nut_length)
    return figures, find_lengths(figures, options, application, carriage)


def _with_fewest_supports(
    figures: Figures, lengths: Lengths, options: AgkOptions, application: Application
) -> tuple[Figures, Lengths]:
    """Add supports until the speed is safely below the critical one, or until there is no room for more.

    The count decides the length of stored jobs, so the figures of this rule stay apart from the ratings.
    """
    speed, datasheet = application.motion.top_speed(figures.lead.value), options.datasheet
    if speed is None:
        return figures, lengths
    top = datasheet.speed_factor / figures.size if datasheet.speed_factor else _NO_GAIN_ABOVE[figures.size]
    wanted = min(rotary_speed(speed.value, figures.lead.value), top)
    ceiling = exact(wanted, "rpm", "derived", "the speed to reach")
    core = datasheet.pick("core_diameter", components.core_from_balls(figures.screw))
    longest = datasheet.pick("max_length", _max_length(figures, options)).high
    while figures.supports < MAX_SUPPORTS:
        factor, bay = speed_terms(figures, span(figures, datasheet, lengths.length))
        if limits.permissible_speed(factor, core, bay, ceiling).low >= wanted:
            break
        try:
            more, longer = _laid_out(figures.screw, figures.supports + 1, options, application)
        except InputError:  # the given length has no travel left
            break
        too_long = longer.length.value > longest >= lengths.length.value
        if too_long or longer.travel.value < (application.motion.stroke or 0):
            break
        figures, lengths = more, longer
    return figures, lengths


@cache
def _figures(screw: str, supports: int) -> Figures:
    row, belts = TABLES_NN1["agk_screws"].row(screw), TABLES_NN1["agk_belt_limits"]
    size = TABLES_NN1["agk_sizes"].row(row["size"])
    allowance = size.value(f"allowance_{supports}")
    return Figures(
        family="AGK",
        screw=screw,
        lead=row.value("lead"),
        supports=supports,
        rating=row.value("rating"),
        nut_rating=row.value("rating"),
        static_rating=components.static_rating(screw, row.value("rating")),
        bearing_rating=size.value("bearing_rating"),
        journal_torque=limits.journal_torque(int(row["size"])),
        buckling_factor=buckling_factor(
            screw, row.lead, size.carriage_length, belts, floating=True, lowered=screw in _CURVES_TO_LOWER
        ),
        belt_limits=belts,
        friction=row.value(f"friction_{supports}"),
        max_acceleration=row.value("max_acceleration"),
        nut_length=size.value("carriage_length"),
        nut_mass=size.value("carriage_mass"),
        allowance=allowance,
        first_position=half_allowance(allowance),
        min_travel=size.value("min_travel"),
        max_length=size.value("max_length"),
        fixed_inertia=row.value("inertia"),
        inertia_per_length=row.value("inertia_per_length"),
        fixed_mass=size.value("fixed_mass"),
        mass_per_length=size.value("mass_per_length"),
    )


def _as_in_2007(today: Figures, options: AgkOptions) -> Figures:
    size = TABLES_2007["agk_sizes"].row(today.size)
    allowance = size.value(f"allowance_{today.supports}")
    return replace(
        figures_of_2007(today, options),
        nut_length=size.value("carriage_length"),
        nut_mass=derive(
            "m_ca of NN-1, whose inertia constants are the same", "kg", float, m_ca=today.nut_mass
        ),
        allowance=allowance,
        first_position=half_allowance(allowance),
        # L_ad of NN-1 is the same allowance without the excess travel.
        reserve=derive(
            "(L_N - L_ad) / 2", "mm", lambda old, new: (old - new) / 2, L_N=allowance, L_ad=today.allowance
        ),
    )
