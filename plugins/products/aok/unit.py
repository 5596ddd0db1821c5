"""Configuring an AOK."""

from dataclasses import replace
from functools import cache

from ballscrew.geometry.parts.common import difference, total
from ballscrew.plugins.products.aok import code
from ballscrew.plugins.products.aok.options import AokOptions
from ballscrew.plugins.products.rexroth import limits
from ballscrew.plugins.products.rexroth.edition_2007 import figures_of_2007
from ballscrew.plugins.products.rexroth.editions import TABLES_2007, TABLES_NN1
from ballscrew.plugins.products.rexroth.figures import Figures, buckling_factor, half_allowance
from ballscrew.plugins.products.rexroth.lengths import find_lengths, thread_in_blocks
from ballscrew.plugins.products.rexroth.unit import DrivenUnit, assemble, offered_screws
from ballscrew.sdk import Application, InputError, derive, either

AokUnit = DrivenUnit[AokOptions]

# Where the rebuilt buckling curve lies clearly above the length that the side drive table prints.
_GENEROUS_CURVES = {("20x40", "fixed-floating"), ("20x40", "fixed-free"), ("32x10", "fixed-free")}


def configure(options: AokOptions, application: Application) -> AokUnit:
    (screw,) = offered_screws("AOK", options)
    nut = options.nut or "ZEM-E" if options.edition == "2007" else _nut(screw, options)
    housing = options.housing or ("MGA" if nut == "ZEM-E" else "none")
    options = options.model_copy(update=options.with_defaults() | {"nut": nut, "housing": housing})
    code.refuse_unoffered(options)
    figures = _figures(screw, nut, housing, options.ends, options.blocks, options.preload in ("C2", "C3"))
    if options.edition == "2007":
        figures = _as_in_2007(figures, options)
    else:
        figures = replace(figures, notes=code.unconfirmed_options(options))
    nut_length = options.datasheet.pick("nut_length", figures.nut_length)
    if lube_unit := options.datasheet.pick("lube_unit_length", None, "mm"):
        if options.lube_unit == "none":
            raise InputError(
                "the unit has no lube unit. Choose unit.lube_unit, or leave this out.",
                "unit.datasheet.lube_unit_length",
            )
        nut_length = total(L_c=nut_length, L_VSE=lube_unit)
    return assemble(
        figures, options, find_lengths(figures, options, application, nut_length), code.write_fields
    )


def _nut(screw: str, options: AokOptions) -> str:
    offered = TABLES_NN1["aok_nuts"].where(screw=screw)
    if options.nut is None and options.housing not in (None, "none"):
        fitting = [row for row in offered if row["housing"] == options.housing]
        if not fitting:
            housings = either(row["housing"] for row in offered)
            raise InputError(f"{screw} has no housing {options.housing}. Choose {housings}.", "unit.housing")
        return fitting[0]["nut"]
    names = [row["nut"] for row in offered]
    wanted = options.nut or ("ZEM-E" if options.housing is None else names[0])
    if wanted not in names:
        raise InputError(f"{screw} has no nut {wanted}. Choose {either(names)}.", "unit.nut")
    return wanted


@cache
def _figures(screw: str, nut_name: str, housing: str, ends: str, blocks: str, heavy_preload: bool) -> Figures:
    row, nut = TABLES_NN1["aok_screws"].row(screw), TABLES_NN1["aok_nuts"].row(screw, nut_name)
    size, belts = TABLES_NN1["aok_sizes"].row(row["size"]), TABLES_NN1["aok_belt_limits"]
    floating = ends == "fixed-floating"
    free, housed = "" if floating else "_free", "" if housing == "none" else "housed_"
    nut_length, allowance = nut.value(f"{housed}length"), size.value(f"allowance{free}")
    lowered = (screw, ends) in _GENEROUS_CURVES
    return Figures(
        family="AOK",
        screw=screw,
        lead=row.value("lead"),
        floating=floating,
        rating=nut.value("rating"),
        static_rating=limits.static_rating(screw, nut.value("rating")),
        bearing_rating=size.value("bearing_rating"),
        journal_torque=limits.journal_torque(int(row["size"])),
        buckling_factor=buckling_factor(
            screw, row.lead, nut_length.value, belts, floating=floating, lowered=lowered
        ),
        belt_limits=belts,
        friction=row.value("heavy_friction" if heavy_preload else "light_friction"),
        max_acceleration=row.value("max_acceleration"),
        nut_length=nut_length,
        nut_mass=nut.value(f"{housed}mass"),
        allowance=allowance,
        # A free end's allowance is half of the other's and 10 mm in every size, so the travel starts alike.
        first_position=half_allowance(size.value("allowance"), allowance.value),
        min_travel=size.value("min_travel"),
        max_length=size.value(f"max_length{free}"),
        fixed_inertia=nut.value(f"{housed}inertia"),
        inertia_per_length=row.value("inertia_per_length"),
        fixed_mass=size.value(f"{blocks}_mass{free}"),
        mass_per_length=size.value("mass_per_length"),
    )


def _as_in_2007(today: Figures, options: AokOptions) -> Figures:
    figures = figures_of_2007(today, options)
    row, size = TABLES_2007["screws"].row(today.screw), TABLES_2007["aok_sizes"].row(today.size)
    allowance, longest = size.value("allowance"), row.get("aok_max_length") or figures.max_length
    if not today.floating:
        allowance = derive("L_N / 2", "mm", lambda whole: whole / 2, L_N=allowance)
        longest = difference(
            L_thr_max=size.value("max_thread_free"), L_block=thread_in_blocks(today.size, floating=False)
        )
    return replace(
        figures,
        nut_length=size.value("nut_length"),
        nut_mass=row.value("aok_nut_mass"),
        allowance=allowance,
        first_position=half_allowance(allowance),
        reserve=derive("half of the unusable length", "mm", lambda whole: whole / 2, L_N=allowance),
        max_length=longest,
    )
