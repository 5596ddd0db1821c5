"""Configuring an AOK."""

from dataclasses import replace
from functools import cache

from ballscrew.catalogs import Row
from ballscrew.geometry.parts.common import difference, total
from ballscrew.mechanics.torque import mass_inertia
from ballscrew.plugins.products.aok import code, nuts
from ballscrew.plugins.products.aok.options import AokOptions
from ballscrew.plugins.products.rexroth import components, limits, links
from ballscrew.plugins.products.rexroth.edition_2007 import figures_of_2007
from ballscrew.plugins.products.rexroth.editions import TABLES_2006, TABLES_2007, TABLES_NN1
from ballscrew.plugins.products.rexroth.figures import Figures, buckling_factor, half_allowance
from ballscrew.plugins.products.rexroth.lengths import Lengths, find_lengths, thread_in_blocks
from ballscrew.plugins.products.rexroth.unit import DrivenUnit, assemble, offered_screws
from ballscrew.sdk import Application, InputError, Value, derive, estimate, exact

AokUnit = DrivenUnit[AokOptions]

# The screws whose rebuilt buckling curve lies clearly above the length that the side drive table prints.
_CURVES_TO_LOWER = {("20x40", "fixed-floating"), ("20x40", "fixed-free"), ("32x10", "fixed-free")}


def configure(options: AokOptions, application: Application) -> AokUnit:
    (screw,) = offered_screws("AOK", options)
    nut = nuts.choose_nut(screw, options)
    housing = options.housing or ("MGA" if nut == "ZEM-E" else "none")
    options = options.model_copy(update=options.with_defaults() | {"nut": nut, "housing": housing})
    code.refuse_unoffered(options)
    if options.edition == "2007":
        figures = _as_in_2007(_figures(screw, "ZEM-E", "MGA", options.ends, options.blocks, False), options)
    else:
        figures = _figures(screw, nut, housing, options.ends, options.blocks, options.preload != "C1")
    figures = replace(figures, to_confirm=(*figures.to_confirm, *code.unconfirmed_options(options)))
    return assemble(figures, options, _lengths(figures, options, application), code.write_fields)


def _lengths(figures: Figures, options: AokOptions, application: Application) -> Lengths:
    nut = options.datasheet.pick("nut_length", figures.nut_length)
    if lube_unit := options.datasheet.pick("lube_unit_length", None, "mm"):
        if options.lube_unit == "none":
            raise InputError(
                "the unit has no lube unit. Choose `unit.lube_unit`, or leave this out.",
                "unit.datasheet.lube_unit_length",
            )
        nut = total(L_c=nut, L_VSE=lube_unit)
    lengths = find_lengths(figures, options, application, nut)
    if lube_unit or options.lube_unit == "none":
        return lengths
    rule = "nothing if L_ad holds the lube unit, as the length formula implies; at most 2 · d0"
    taken = estimate(0, 0, 2 * figures.size, "mm", rule, "lube_unit_length")
    left = derive("s_max - L_VSE", "mm", lambda s, used: max(s - used, 0), s_max=lengths.travel, L_VSE=taken)
    return replace(lengths, travel=left)


def _friction(row: Row, *, heavy: bool) -> Value:
    rule = "that of C1, times what C2 or C3 add to the other screws"
    light = row.value("light_friction")
    if not heavy:
        return light
    return row.get("heavy_friction") or estimate(
        1.5 * light.value, 1.4 * light.value, 1.7 * light.value, "N*m", rule, "drag_torque"
    )


@cache
def _figures(screw: str, nut_name: str, housing: str, ends: str, blocks: str, heavy_preload: bool) -> Figures:
    row, nut = TABLES_NN1["aok_screws"].row(screw), TABLES_NN1["aok_nuts"].row(screw, nut_name)
    size, belts = TABLES_NN1["aok_sizes"].row(row["size"]), TABLES_NN1["aok_belt_limits"]
    floating = ends == "fixed-floating"
    free, housed = "" if floating else "_free", "" if housing == "none" else "housed_"
    nut_length, allowance = nut.value(f"{housed}length"), size.value(f"allowance{free}")
    lowered = (screw, ends) in _CURVES_TO_LOWER
    return Figures(
        family="AOK",
        screw=screw,
        lead=row.value("lead"),
        floating=floating,
        rating=nut.value("rating"),
        nut_rating=nut.value("rating"),
        static_rating=components.static_rating(screw, nut.value("rating")),
        bearing_rating=size.value("bearing_rating"),
        journal_torque=limits.journal_torque(int(row["size"])),
        buckling_factor=buckling_factor(
            screw, row.lead, nut_length.value, belts, floating=floating, lowered=lowered
        ),
        belt_limits=belts,
        friction=_friction(row, heavy=heavy_preload),
        max_acceleration=row.value("max_acceleration"),
        nut_length=nut_length,
        nut_mass=nut.value(f"{housed}mass"),
        allowance=allowance,
        # A free end's allowance is half of the other's and 10 mm in every size, so the travel starts at the same place.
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
    figures = replace(
        figures,
        nut_length=size.value("nut_length"),
        nut_mass=row.value("aok_nut_mass"),
        allowance=allowance,
        first_position=half_allowance(allowance),
        reserve=derive("half of the unusable length", "mm", lambda whole: whole / 2, L_N=allowance),
        max_length=longest,
    )
    return figures if options.nut == "ZEM-E" else _with_flanged_nut(figures, options)


def _with_flanged_nut(figures: Figures, options: AokOptions) -> Figures:
    """The figures with a flanged nut. The 2007 catalog prints lengths, inertia and friction only for the ZEM-E."""
    key = figures.screw, str(options.nut)
    rated, nut = TABLES_2007["flanged_nuts"].row(*key), TABLES_2006["flanged_nuts"].row(*key)
    length, mass = nut.value("length"), nut.value("mass")
    if options.housing == "MGS":
        housed = (
            nut.collar_length + nut.flange_thickness + TABLES_NN1["aok_housings"].row(key[0], "MGS").length
        )
        length = exact(max(nut.length, housed), "mm", "derived", "max(L, L5 + L3 + A) of nut and housing")
        housing = TABLES_2006["housings"].row("MGS", nut.body_diameter).value("mass")
        mass = total(m_nut=mass, m_MGS=housing)
    return replace(
        figures,
        rating=rated.value("dynamic_rating"),
        nut_rating=max(nut.value("rating"), rated.value("dynamic_rating")),
        static_rating=rated.value("static_rating"),
        friction=links.scaled(figures.friction, 0.8, 1.25, "that with the ZEM-E").settled("drag_torque"),
        nut_length=length,
        nut_mass=mass,
        fixed_inertia=derive(
            "k_1 + (m - m_MGA) · (P / 2π)²",
            "kg*m^2",
            lambda printed, own, usual, lead: printed + mass_inertia(own - usual, lead),
            k_1=figures.fixed_inertia,
            m=mass,
            m_MGA=figures.nut_mass,
            P=figures.lead,
        ),
    )
