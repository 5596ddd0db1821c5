"""What a company's support units and shaft ends must satisfy together, so that each can be built."""

from collections.abc import Iterator

from ballscrew.catalogs import Row
from ballscrew.catalogs.stock import MakerTables
from ballscrew.catalogs.stock.tables import Fault, outside
from ballscrew.geometry.parts.common import thread_diameter
from ballscrew.sdk import either


def support_faults(tables: MakerTables) -> Iterator[Fault]:
    units, ends = ({row["unit"]: row for row in tables[name]} for name in ("supports", "ends"))
    for name, unit in units.items():
        yield from _mate_faults(unit, units)
        if name not in ends:
            yield unit, "unit", "has no row in the table of ends. Add its shaft end there."
            continue
        yield from _size_faults(unit, ends[name])
        yield from _end_faults(unit, ends[name])
        if unit["role"] == "fixed" and ends[name].text("thread"):
            yield from _seat_faults(unit, ends[name])


def _mate_faults(unit: Row, units: dict[str, Row]) -> Iterator[Fault]:
    mate, floating = unit.text("mate"), [name for name, row in units.items() if row["role"] == "floating"]
    if mate and mate not in floating:
        choices = either([*floating, "an empty cell"])
        yield unit, "mate", f"is no floating unit of this table. Choose {choices}."
    heights = {row.axis_height for row in (unit, units.get(mate)) if row and row.get("axis_height")}
    if len(heights) > 1:
        yield unit, "axis_height", f"differs from that of {mate}, which would bend the screw. Check both."


def _size_faults(unit: Row, end: Row) -> Iterator[Fault]:
    loads = (2 * end.seat_diameter**2, 600 * end.seat_diameter**2)
    yield from outside(
        unit, dynamic_rating=loads, static_rating=loads, permissible_load=loads, rigidity=(5, 10_000)
    )
    if housing_room(unit) < 1.4 * end.seat_diameter + 4:
        yield unit, "width", f"the housing has no room for a bearing on a seat of {end.seat_diameter:g} mm."


def _end_faults(unit: Row, end: Row) -> Iterator[Fault]:
    fixed = unit["role"] == "fixed"
    if fixed != bool(end.text("thread")):
        yield end, "thread", "is needed for a fixed unit, and only there."
    elif fixed and not end.journal_diameter < thread_diameter(end["thread"]) <= end.seat_diameter:
        yield end, "thread", "must be larger than journal_diameter, and no larger than seat_diameter."
    if fixed and end.get("groove_diameter"):
        yield end, "groove_diameter", "is for a floating unit. Leave it empty here."


def _seat_faults(unit: Row, end: Row) -> Iterator[Fault]:
    """The faults of a fixed unit or lock nut that does not sit on its shaft end."""
    gap, lid = (size.value if (size := unit.get(column)) else 0 for column in ("gap", "lid_length"))
    plain, room = end.seat_length - end.thread_length, end.seat_length + end.journal_length / 5
    if not -unit.length < gap < plain or gap + unit.length + lid > room:
        yield unit, "length", "with gap and lid_length, it does not suit the seat of its shaft end."
    if (reach := unit.get("lock_nut_end")) and gap + reach.value <= plain:
        yield unit, "lock_nut_end", "does not reach the thread of its shaft end."
    if (width := unit.get("lock_nut_width")) and width.value <= end.seat_diameter:
        yield unit, "lock_nut_width", "must be more than the seat's diameter."


def housing_room(unit: Row) -> float:
    """The diameter of the largest circle about the axis that lies within the housing."""
    if pilot := unit.get("pilot_diameter"):
        return pilot.value
    body = unit.get("body_width") or unit.value("width")
    return min(body.value, 2 * unit.axis_height, 2 * (unit.height - unit.axis_height))
