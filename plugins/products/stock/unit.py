"""Configuring a stock screw: its rows as a layout, with the lengths that follow."""

from dataclasses import dataclass, replace

from ballscrew.catalogs import Row
from ballscrew.geometry.parts.common import difference
from ballscrew.mechanics.shaft import STEEL_DENSITY
from ballscrew.plugins.products.bare_screw import estimates
from ballscrew.plugins.products.bare_screw.ends import ShaftEnds, shaft_ends
from ballscrew.plugins.products.bare_screw.nut import SIZES, Nut, with_datasheet
from ballscrew.plugins.products.bare_screw.unit import BareUnit, Layout, layout_of, unit_fields
from ballscrew.plugins.products.stock import offer, ratings, supports
from ballscrew.plugins.products.stock.maker import Maker, StockNut, numbers
from ballscrew.plugins.products.stock.offer import Supports
from ballscrew.plugins.products.stock.options import StockOptions
from ballscrew.sdk import Application, Value, derive, estimate, exact, least


@dataclass(frozen=True, kw_only=True)
class StockUnit(BareUnit):
    options: StockOptions
    maker: Maker
    nut: StockNut
    supports: Supports | None
    gaps: tuple[Value, ...]  # from each shoulder out to its support unit
    housing: Row | None


def configure(options: StockOptions, application: Application) -> StockUnit:
    maker = type(options).maker(getattr(options, "tables", None))
    nut = maker.nut(str(options.screw))
    held, housing = offer.chosen_supports(maker, nut, options), offer.chosen_housing(maker, nut, options)
    offer.refuse_unoffered(maker, nut, options, held)
    layout, gaps = _layout(maker, nut, options, application, held, housing)
    fields = unit_fields(options, layout)
    values, overall = fields["values"], fields["values"]["overall_length"]
    grade = offer.chosen_grade(maker, nut, options, application, overall.value)
    if held:
        values["support_gap"] = gaps[0]
        if thrust := ratings.support_load(held.fixed, options.datasheet):
            values["support_load"] = thrust
        masses = {f"m_{end}": block_mass(row) for end, row in held._asdict().items() if row}
        values["mass"] = derive(
            " + ".join(("m", *masses)), "kg", lambda *each: sum(each), m=values["mass"], **masses
        )
    if held and held.far:
        values["mounting_length"] = supports.mounting_length(layout.length, held, gaps)
    settled: dict[str, object] = {
        "screw": nut.name,
        "grade": grade["grade"] if grade else None,
        "support_units": _support_option(maker, nut, options, held),
        "housing": housing["housing"] if housing else "none",
    }
    if maker.tables.entries:
        units = [held.fixed, maker.units.get(held.fixed.text("mate"))] if held else []
        ends = [maker.ends[row["unit"]] for row in units if row]
        used = (nut.row, grade, housing, maker.mountings.get(options.ends), *units, *ends)
        settled["tables"] = maker.tables.extract(used)
    to_confirm = _to_confirm(maker, nut, options) + _too_slender(maker, nut, overall)
    return StockUnit(
        **fields | {"options": options.model_copy(update=settled)},
        designation=_designation(nut, options, grade, layout.length, held, housing),
        screw=ratings.screw(maker, nut, options, layout, grade, held),
        max_length=options.datasheet.pick("max_length", _max_thread(maker, nut, grade, layout), "mm"),
        to_confirm=to_confirm,
        surely_made=not to_confirm,
        maker=maker,
        nut=nut,
        supports=held,
        gaps=gaps,
        housing=housing,
    )


def _layout(
    maker: Maker,
    nut: StockNut,
    options: StockOptions,
    application: Application,
    held: Supports | None,
    housing: Row | None,
) -> tuple[Layout, tuple[Value, ...]]:
    datasheet, row, thread = options.datasheet, nut.row, estimates.thread(nut.size)
    nominal = thread.diameter._replace(origin="catalog", source=f"{maker.tables.document}: {nut.article}")
    thread = replace(
        thread,
        diameter=row.get("outer_diameter") or nominal,
        lead=nominal._replace(value=nut.lead, low=nut.lead, high=nut.lead),
    )
    core = estimates.core_diameter(thread, ratings.core_diameter(row, thread), datasheet)
    body = with_datasheet(_listed_nut(nut), nut.outer_diameter, datasheet)
    gaps: tuple[Value, ...] = ()
    if held:
        far = supports.end_steps(maker.ends[held.far["unit"]], None) if held.far else ()
        ends = ShaftEnds(supports.end_steps(maker.ends[held.fixed["unit"]], options.journal), far)
        gaps = tuple(
            supports.gap(unit, end[0], datasheet)
            for unit, end in zip(held, (ends.drive, far), strict=True)
            if unit
        )
    else:
        ends = shaft_ends(options.ends, nut.outer_diameter, core, datasheet, driven=True)
    lost = {
        name: part
        for name, gap in zip(("L_near", "L_far"), gaps, strict=False)
        if (part := supports.covered(gap))
    }
    mass = row.get("mass") or body.mass(nut.outer_diameter)
    if housing:
        mass = derive(
            "m_nut + m_housing", "kg", lambda a, b: a + b, m_nut=mass, m_housing=block_mass(housing)
        )
        beyond = body.collar + body.sizes["flange_thickness"].value + housing.length - body.length.value
        if beyond > 0:
            lost["L_housing"] = exact(beyond, "mm", "derived", "what the housing stands out beyond the nut")
    return layout_of(options, application, thread, core, body, ends, mass, driven_nut=False, **lost), gaps


def _listed_nut(nut: StockNut) -> Nut:
    row, angles = nut.row, tuple(numbers(nut.row, "hole_angles"))
    sizes = {field: size for field in SIZES if (size := row.get(field))}
    if nut.name != row["nut"] and (other := row.get("other_length")) and other.value > row.nut_length:
        source = f"the longer of the two nuts that are sold as {nut.name}"
        sizes["nut_length"] = exact(other.value, "mm", "derived", source)
    collar, behind = row.get("collar_length"), row.get("body_length")
    ahead = row.nut_length - row.flange_thickness - behind.value if behind else 0
    holes = ("bolt_circle", "hole_diameter", "hole_angles")
    return Nut(
        sizes=sizes,
        angles=angles,
        open_fields=tuple(field for field in holes if not angles or row.is_estimated(field)),
        double=bool(row.text("double")),
        room=sizes["nut_length"].value,
        collar=collar.value if collar else max(ahead, 0),
        fit=row.text("body_fit"),
    )


def block_mass(row: Row) -> Value:
    if mass := row.get("mass"):
        return mass
    solid = STEEL_DENSITY * row.length * row.width * (row.get("height") or row.value("width")).value
    return estimate(0.65 * solid, 0.4 * solid, 0.95 * solid, "kg", "a share of its outline in steel")


def _max_thread(maker: Maker, nut: StockNut, grade: Row | None, layout: Layout) -> Value | None:
    limits = {}
    if grade and (shaft := maker.longest(nut, grade)):
        ends = layout.ends.summed(lambda diameter, length: length, "mm")
        limits["L_shaft"] = difference(L_overall=shaft, L_ends=ends)
    if grade and (thread := grade.get("max_thread")):
        limits["L_thread"] = thread
    return least("the longest shaft less its ends, or the longest thread", **limits) if limits else None


def _support_option(maker: Maker, nut: StockNut, options: StockOptions, held: Supports | None) -> str:
    """The series where that gives this unit, so that the choice carries over to another size."""
    if held is None:
        return "none"
    family = held.fixed["family"]
    first = next(
        each for each in offer.support_choices(maker, nut, options) if each.fixed["family"] == family
    )
    return family if first == held else held.fixed["unit"]


def _to_confirm(maker: Maker, nut: StockNut, options: StockOptions) -> tuple[str, ...]:
    asks = (
        (nut.row.text("on_request"), ""),
        (options.hand == "left" and not nut.row.text("left_hand"), " with a left-hand thread"),
        (offer.without_play(nut, options), " preloaded" if options.preload else " without play"),
    )
    return tuple(f"Ask {maker.name} whether it supplies {nut.article}{how}." for asked, how in asks if asked)


def _too_slender(maker: Maker, nut: StockNut, overall: Value) -> tuple[str, ...]:
    most = maker.figure("slender", "diameters")
    return (maker.says("slender"),) if most and overall.value > most * nut.diameter else ()


def _designation(
    nut: StockNut,
    options: StockOptions,
    grade: Row | None,
    length: Value,
    held: Supports | None,
    housing: Row | None,
) -> str:
    name = nut.name if nut.name == nut.row["nut"] else f"{nut.name} ({nut.article})"
    words = [name + " LH" * (options.hand == "left") + (f" {grade['grade']}" if grade else "")]
    if options.preload:
        number, unit = options.preload
        words.append(f"preload {number:g} N" if unit == "N" else f"preload {100 * number:g} %")
    elif offer.without_play(nut, options):
        words.append("no play")
    words += [f"L {length.value:g} mm", held.name if held else "", housing["housing"] if housing else ""]
    return ", ".join(filter(None, words))
