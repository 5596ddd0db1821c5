"""What a company's rows must satisfy together, so that every unit from them can be built."""

from collections.abc import Iterator

from ballscrew.catalogs.stock.tables import Fault, outside
from ballscrew.mechanics import shaft
from ballscrew.plugins.products.bare_screw.estimates import out_of_range
from ballscrew.plugins.products.bare_screw.nut import SIZES, contradictions
from ballscrew.plugins.products.bare_screw.support_faults import housing_room, support_faults
from ballscrew.plugins.products.bare_screw.support_ranges import numbers
from ballscrew.plugins.products.stock.maker import Maker, StockNut

# Each column's least and greatest size, as a share of the nominal diameter.
_DIAMETERS = {
    "outer_diameter": (0.8, 1.1),
    "pitch_diameter": (0.8, 1.2),
    "core_diameter": (0.5, 0.99),
    "ball_diameter": (0.02, 0.35),
}


def checked(maker: Maker) -> Maker:
    for nut in maker.nuts:
        for faults in (
            _shaft_faults(maker, nut),
            _rating_faults(nut),
            _flange_faults(nut),
            _fit_faults(maker, nut),
        ):
            maker.tables.refuse(faults)
    maker.tables.refuse(support_faults(maker.tables))
    maker.tables.refuse(_limit_faults(maker))
    return maker


def _shaft_faults(maker: Maker, nut: StockNut) -> Iterator[Fault]:
    row, nominal = nut.row, nut.diameter
    if problem := out_of_range(nominal, nut.lead):
        yield row, "screw", problem
    for column, (least, most) in _DIAMETERS.items():
        if (size := row.get(column)) and not least * nominal <= size.value <= most * nominal:
            span = f"{least * nominal:g} to {most * nominal:g} mm"
            yield row, column, f"{size.value:g} mm does not suit a screw {nut.size}. Give {span}."
    if maker.tables["grades"] and not maker.grades(nut):
        yield row, "shaft", "has no row in the table of grades. Add one for this shaft and diameter."


def _rating_faults(nut: StockNut) -> Iterator[Fault]:
    row = nut.row
    for column in ("dynamic_rating", "static_rating"):
        if not 2 <= row.value(column).value / nut.diameter**2 <= 500:
            message = f"{row.value(column).value:g} N cannot be the rating of a screw {nut.size}."
            yield row, column, f"{message} Check its unit, as in the heading {column} [kN]."
    if row.dynamic_rating > 1.5 * row.static_rating:
        yield row, "dynamic_rating", "is far above static_rating. Check whether the two are swapped."
    yield from outside(row, speed_factor=(10_000, 300_000), axial_play=(0, 1), rigidity=(5, 10_000))


def _flange_faults(nut: StockNut) -> Iterator[Fault]:
    row, stated = nut.row, numbers(nut.row, "hole_angles")
    if stated and row.text("hole_count") not in ("", str(len(stated))):
        yield row, "hole_count", f"is not the {len(stated)} of hole_angles. Check both."
    sizes = {field: size for field in SIZES if (size := row.get(field))}
    # Flats cannot contradict angles that are only estimated.
    for angles, flats in ((nut.hole_angles, False), (tuple(stated), "across_flats" in sizes)):
        for problem, column, *_ in contradictions(nut.outer_diameter, sizes, angles, flats=flats):
            yield row, column, f"{problem}. Check the row."
    if row.get("seal_length") and not row.text("seals"):
        yield (
            row,
            "seal_length",
            "is for seals that are a choice. Write yes under seals, or add it to nut_length.",
        )


def _fit_faults(maker: Maker, nut: StockNut) -> Iterator[Fault]:
    """The faults of the support units that the table pairs with this nut's diameter."""
    remove = f"Remove {nut.diameter:g}."
    for unit in maker.fixed_units(nut):
        for name in filter(maker.ends.get, (unit["unit"], unit.text("mate"))):
            if maker.ends[name].seat_diameter > nut.outer_diameter - 0.5:
                yield unit, "screws", f"the seat of {name} leaves {nut.name} no shoulder. {remove}"
            elif name in maker.units and housing_room(maker.units[name]) < nut.outer_diameter + 3:
                yield unit, "screws", f"{name} is too small for {nut.name}. {remove}"


def _limit_faults(maker: Maker) -> Iterator[Fault]:
    for row in maker.tables["grades"]:
        yield from outside(row, lead_error=(0.001, 1), max_length=(50, 30_000), max_thread=(50, 30_000))
    for ends in shaft.SPEED_FACTORS:
        # No maker permits more than beam theory gives without any safety.
        if mounting := maker.mountings.get(ends):
            speed, load = 1.05 * shaft.SPEED_FACTORS[ends], 1.05 * shaft.BUCKLING_FACTORS[ends]
            yield from outside(mounting, critical_speed=(speed / 10, speed), buckling_load=(load / 10, load))
