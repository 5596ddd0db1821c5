"""Configuring a stock screw: its rows as a layout, with the lengths that follow."""

from dataclasses import dataclass, replace

from ballscrew.catalogs import Row
from ballscrew.geometry.parts.common import difference, total
from ballscrew.plugins.products.bare_screw import estimates
from ballscrew.plugins.products.bare_screw.nut import SIZES, Nut, with_datasheet
from ballscrew.plugins.products.bare_screw.support_choice import chosen_supports
from ballscrew.plugins.products.bare_screw.supports import block_mass
from ballscrew.plugins.products.bare_screw.unit import BareUnit, Layout, layout_of, unit_fields
from ballscrew.plugins.products.stock import offer, ratings
from ballscrew.plugins.products.stock.maker import Maker, StockNut
from ballscrew.plugins.products.stock.options import StockOptions
from ballscrew.plugins.products.stock.order import Order
from ballscrew.sdk import Application, Value, exact, least


@dataclass(frozen=True, kw_only=True)
class StockUnit(BareUnit):
    options: StockOptions
    maker: Maker
    nut: StockNut
    housing: Row | None
    order: Order


def configure(options: StockOptions, application: Application) -> StockUnit:
    maker = type(options).maker(getattr(options, "tables", None))
    nut = maker.nut(str(options.screw))
    housing = offer.chosen_housing(maker, nut, options)
    offer.refuse_unoffered(maker, nut, options)
    layout = _layout(maker, nut, options, application, housing)
    grade = offer.chosen_grade(maker, nut, options, application, layout.overall_length.value)
    settled: dict[str, object] = {
        "screw": nut.name,
        "grade": grade["grade"] if grade else None,
        "seals": offer.chosen_seals(nut, options),
        "support_units": options.support_units or "none",  # `unit_fields` names those that hold the screw
        "housing": housing["housing"] if housing else "none",
    }
    if maker.tables.entries:
        units = layout.supports.table_rows if layout.supports else []
        settled["tables"] = maker.tables.extract(
            (nut.row, grade, housing, maker.mountings.get(options.ends), *units)
        )
    options = options.model_copy(update=settled)
    order = Order(maker, nut, options, grade, layout)
    return StockUnit(
        **unit_fields(options, layout),
        designation=order.designation,
        screw=ratings.screw(maker, nut, options, layout, grade),
        max_length=options.datasheet.pick("max_length", _max_thread(maker, nut, grade, layout), "mm"),
        to_confirm=order.on_request + order.doubts,
        surely_made=not order.on_request,
        lacks_order_code=maker.order_code is None,
        maker=maker,
        nut=nut,
        housing=housing,
        order=order,
    )


def _layout(
    maker: Maker, nut: StockNut, options: StockOptions, application: Application, housing: Row | None
) -> Layout:
    datasheet, row, thread = options.datasheet, nut.row, estimates.thread(nut.size)
    nominal = thread.diameter._replace(origin="catalog", source=f"{maker.tables.document}: {nut.article}")
    thread = replace(
        thread,
        diameter=row.get("outer_diameter") or nominal,
        lead=nominal._replace(value=nut.lead, low=nut.lead, high=nut.lead),
    )
    core = estimates.core_diameter(thread, ratings.core_diameter(row, thread), datasheet)
    body = with_datasheet(_listed_nut(nut), nut.outer_diameter, datasheet)
    if (seal := row.get("seal_length")) and offer.chosen_seals(nut, options):
        body = replace(body, seal=seal.value)
    mass, overhang = row.get("mass") or body.mass(nut.outer_diameter), 0.0
    if housing:
        mass = total(m_nut=mass, m_housing=block_mass(housing))
        overhang = body.collar + body.sizes["flange_thickness"].value + housing.length - body.length.value
    held = chosen_supports(maker, nut.shaft, options)
    return layout_of(options, application, thread, core, body, mass, nut.shaft, held, overhang=overhang)


def _listed_nut(nut: StockNut) -> Nut:
    row, angles = nut.row, nut.hole_angles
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
        open_fields=tuple(
            field for field in holes if not (row.text(field) or row.get(field)) or row.is_estimated(field)
        ),
        double=bool(row.text("double")),
        room=sizes["nut_length"].value,
        collar=collar.value if collar else max(ahead, 0),
        fit=row.text("body_fit"),
    )


def _max_thread(maker: Maker, nut: StockNut, grade: Row | None, layout: Layout) -> Value | None:
    limits = {}
    if grade and (shaft := maker.longest(nut, grade)):
        limits["L_shaft"] = difference(L_overall=shaft, L_ends=layout.ends.length)
    if grade and (thread := grade.get("max_thread")):
        limits["L_thread"] = thread
    return least("the longest shaft less its ends, or the longest thread", **limits) if limits else None
