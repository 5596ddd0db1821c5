"""What a company's rows must satisfy together, so that every unit from them can be built."""

from collections.abc import Iterator

from ballscrew.catalogs import Row
from ballscrew.geometry.parts.common import thread_diameter
from ballscrew.mechanics import shaft
from ballscrew.plugins.products.bare_screw.estimates import out_of_range
from ballscrew.plugins.products.bare_screw.nut import SIZES, contradictions
from ballscrew.plugins.products.stock.maker import Maker, StockNut, numbers
from ballscrew.sdk import either

Fault = tuple[Row, str, str]  # with the column and a message


def checked(maker: Maker) -> Maker:
    faults = (
        *(fault for nut in maker.nuts for fault in _nut_faults(maker, nut)),
        *(fault for unit in maker.units.values() for fault in _unit_faults(maker, unit)),
        *_limit_faults(maker),
    )
    for row, column, message in faults:
        raise maker.tables.entries[row].error(column, message)
    return maker


def _nut_faults(maker: Maker, nut: StockNut) -> Iterator[Fault]:
    row, nominal = nut.row, nut.diameter
    if problem := out_of_range(nominal, nut.lead):
        yield row, "screw", problem
    for column, least, most in (
        ("outer_diameter", 0.8, 1.1),
        ("pitch_diameter", 0.8, 1.2),
        ("core_diameter", 0.5, 0.99),
        ("ball_diameter", 0.02, 0.35),
    ):
        if (size := row.get(column)) and not least * nominal <= size.value <= most * nominal:
            span = f"{least * nominal:g} to {most * nominal:g} mm"
            yield row, column, f"{size.value:g} mm does not suit a screw {nut.size}. Give {span}."
    for column in ("dynamic_rating", "static_rating"):
        if not 2 <= row.value(column).value / nominal**2 <= 500:
            message = f"{row.value(column).value:g} N cannot be the rating of a screw {nut.size}."
            yield row, column, f"{message} Check its unit, as in the heading {column} [kN]."
    if row.dynamic_rating > 1.5 * row.static_rating:
        yield row, "dynamic_rating", "is far above static_rating. Check whether the two are swapped."
    yield from _outside(row, speed_factor=(10_000, 300_000), axial_play=(0, 1), rigidity=(5, 10_000))
    sizes = {field: size for field in SIZES if (size := row.get(field))}
    angles = tuple(numbers(row, "hole_angles"))
    for problem, column, *_ in contradictions(
        nut.outer_diameter, sizes, angles, flats="across_flats" in sizes
    ):
        yield row, column, f"{problem}. Check the row."
    if maker.tables["grades"] and not maker.grades(nut):
        yield row, "shaft", "has no row in the table of grades. Add one for this shaft and diameter."
    for unit in maker.fixed_units(nut):
        for name in filter(maker.ends.get, (unit["unit"], unit.text("mate"))):
            if maker.ends[name].seat_diameter > nut.outer_diameter - 0.5:
                yield unit, "screws", f"the seat of {name} leaves {nut.name} no shoulder. Remove {nominal:g}."
            elif name in maker.units and _room(maker.units[name]) < nut.outer_diameter + 3:
                yield unit, "screws", f"{name} is too small for {nut.name}. Remove {nominal:g}."


def _unit_faults(maker: Maker, unit: Row) -> Iterator[Fault]:
    end, fixed, mate = maker.ends.get(unit["unit"]), unit["role"] == "fixed", unit.text("mate")
    floating = [name for name, row in maker.units.items() if row["role"] == "floating"]
    if mate and mate not in floating:
        yield (
            unit,
            "mate",
            f"is no floating unit of this table. Choose {either([*floating, 'an empty cell'])}.",
        )
    if end is None:
        yield unit, "unit", "has no row in the table of ends. Add its shaft end there."
        return
    loads = (2 * end.seat_diameter**2, 600 * end.seat_diameter**2)
    yield from _outside(
        unit, dynamic_rating=loads, static_rating=loads, permissible_load=loads, rigidity=(5, 10_000)
    )
    heights = [row.axis_height for row in (unit, maker.units.get(mate)) if row and row.get("axis_height")]
    if len(set(heights)) > 1:
        yield unit, "axis_height", f"differs from that of {mate}, which would bend the screw. Check both."
    if fixed != bool(end.text("thread")):
        yield end, "thread", "is needed for a fixed unit, and only there."
    elif fixed and not end.journal_diameter < thread_diameter(end["thread"]) <= end.seat_diameter:
        yield end, "thread", "must be larger than journal_diameter, and no larger than seat_diameter."
    if fixed and end.get("groove_diameter"):
        yield end, "groove_diameter", "is for a floating unit. Leave it empty here."
    if _room(unit) < 1.4 * end.seat_diameter + 4:
        yield unit, "width", f"the housing has no room for a bearing on a seat of {end.seat_diameter:g} mm."
    if fixed and end.text("thread"):
        gap, lid = (size.value if (size := unit.get(column)) else 0 for column in ("gap", "lid_length"))
        plain = end.seat_length - end.thread_length
        if (
            not -unit.length < gap < plain
            or gap + unit.length + lid > end.seat_length + end.journal_length / 5
        ):
            yield unit, "length", "with gap and lid_length, it does not suit the seat of its shaft end."
        if (reach := unit.get("lock_nut_end")) and gap + reach.value <= plain:
            yield unit, "lock_nut_end", "does not reach the thread of its shaft end."
        if (width := unit.get("lock_nut_width")) and width.value <= end.seat_diameter:
            yield unit, "lock_nut_width", "must be more than the seat's diameter."


def _limit_faults(maker: Maker) -> Iterator[Fault]:
    for row in maker.tables["grades"]:
        yield from _outside(row, lead_error=(0.001, 1), max_length=(50, 30_000), max_thread=(50, 30_000))
    for ends in shaft.SPEED_FACTORS:
        # No maker permits more than beam theory gives without any safety.
        if mounting := maker.mountings.get(ends):
            speed, load = 1.05 * shaft.SPEED_FACTORS[ends], 1.05 * shaft.BUCKLING_FACTORS[ends]
            yield from _outside(mounting, critical_speed=(speed / 10, speed), buckling_load=(load / 10, load))


def _outside(row: Row, **ranges: tuple[float, float]) -> Iterator[Fault]:
    """Figures that only a slip of the unit or the decimal mark can explain."""
    for column, (least, most) in ranges.items():
        if (figure := row.get(column)) and not least <= figure.value <= most:
            unit = "" if figure.unit == "1" else f" {figure.unit}"
            span = f"{least:.6g} to {most:.6g}{unit}"
            yield (
                row,
                column,
                f"{figure.value:.10g}{unit} cannot be right. Check its unit: it must be {span}.",
            )


def _room(unit: Row) -> float:
    """The largest circle about the axis that lies within the housing."""
    if pilot := unit.get("pilot_diameter"):
        return pilot.value
    body = unit.get("body_width") or unit.value("width")
    return min(body.value, 2 * unit.axis_height, 2 * (unit.height - unit.axis_height))
