"""The catalog of support units: each maker's range, with the shaft end that each unit takes."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from ballscrew.catalogs import Row
from ballscrew.catalogs.stock import MakerTables, built_in
from ballscrew.plugins.products.bare_screw.names import spellings
from ballscrew.plugins.products.bare_screw.support_faults import housing_room, support_faults

FAMILIES = ("BK/BF", "EK/EF", "FK/FF", "SFA/SLA")  # in the order of preference; a company's others follow
JOURNALS = {"plain": "journal_diameter", "keyway": "key_width", "flats": "flat_height"}
# Where several makers have a unit of one name, the first counts. These are ordered from the lowest ratings up.
_BUILT_IN = ("hiwin", "tbi", "thk")
_LEAST_SHOULDER = 2.0  # mm across the diameter: the least that any of these makers leaves


class Shaft(NamedTuple):
    """The screw that units are chosen for."""

    name: str
    diameter: float  # nominal
    outer_diameter: float


def numbers(row: Row, column: str) -> list[float]:
    return [float(word) for word in row.text(column).split()]


class SupportRange:
    """One maker's support units."""

    def __init__(self, tables: MakerTables) -> None:
        self.tables, self.name = tables, tables.maker
        self.short_name = "".join(self.name.split()[:1])
        self.units = {row["unit"]: row for row in tables["supports"]}
        self.ends = {row["unit"]: row for row in tables["ends"]}
        self._fixed = [
            (row, numbers(row, "screws"), numbers(row, "also_fits"))
            for row in sorted(tables["supports"], key=_preference)
            if row["role"] == "fixed"
        ]

    def message(self, condition: str) -> str:
        rule = self.tables.conditions.get(condition)
        return rule.message if rule else ""

    def without_name(self, text: str) -> str:
        """The text without this maker's name in front."""
        return re.sub(rf"(?i)^\s*(?:{re.escape(self.name)}|{re.escape(self.short_name)})\s+", "", text)

    def unit_named(self, name: str) -> Row | None:
        wanted = spellings(name)
        return self.units.get(name) or next(
            (row for unit, row in self.units.items() if spellings(unit) & wanted), None
        )

    def paired_units(self, shaft: Shaft) -> list[Row]:
        """The fixed units that the maker pairs with a screw of its own, then those that it also allows."""
        usual = [row for row, screws, _ in self._fixed if shaft.diameter in screws]
        others = [row for row, _, more in self._fixed if shaft.diameter in more]
        return [
            row
            for row in dict.fromkeys((*usual, *others))
            if not (least := row.get("min_outer_diameter")) or shaft.outer_diameter >= least.value
        ]

    def fitting_units(self, shaft: Shaft) -> list[Row]:
        """The units that fit another maker's screw. Its diameter may lie between those that this maker lists."""
        between = [
            row
            for row, screws, more in self._fixed
            if (listed := [*screws, *more]) and min(listed) < shaft.diameter < max(listed)
        ]
        rows = dict.fromkeys((*self.paired_units(shaft), *between))
        return [row for row in rows if self._takes(row, shaft.outer_diameter)]

    def _takes(self, fixed: Row, diameter: float) -> bool:
        pair = (row for row in (fixed, self.units.get(fixed.text("mate"))) if row)
        least = fixed.get("min_outer_diameter")
        return (least is None or diameter >= least.value) and all(
            self.ends[row["unit"]].seat_diameter + _LEAST_SHOULDER <= diameter <= housing_room(row) - 3
            for row in pair
        )

    def meanings(self) -> dict[str, str]:
        """The names by which a fixed unit is chosen, the series first."""
        kinds = {
            row: "flange units" if row.get("pilot_diameter") else "pillow blocks" for row, *_ in self._fixed
        }
        return {row["family"]: kind for row, kind in kinds.items()} | {
            row["unit"]: f"{kind}, seat Ø{self.ends[row['unit']].seat_diameter:g}"
            for row, kind in kinds.items()
        }


@dataclass(frozen=True)
class Supports:
    """The units that hold one screw."""

    maker: SupportRange
    fixed: Row
    far: Row | None
    prefix: str = ""  # their maker's name with a space, if the screw is another maker's

    @property
    def rows(self) -> tuple[Row, ...]:
        return (self.fixed, self.far) if self.far else (self.fixed,)

    @property
    def name(self) -> str:
        return "/".join(row["unit"] for row in self.rows)

    @property
    def floating(self) -> bool:
        return self.far is not None and self.far is not self.fixed

    @property
    def journals(self) -> list[str]:
        return [style for style, column in JOURNALS.items() if self.end(self.fixed).get(column)]

    @property
    def table_rows(self) -> list[Row]:
        """The rows of a company's tables that a stored job needs. They include an unused floating unit."""
        units = [row for row in (self.fixed, self.maker.units.get(self.fixed.text("mate"))) if row]
        return [*units, *map(self.end, units)]

    def end(self, unit: Row) -> Row:
        return self.maker.ends[unit["unit"]]

    def shapes(self, journal: str) -> tuple[str, str]:
        """The maker's names for the drive end and the far end. Each is empty where the maker has none."""
        drive, style = self.end(self.fixed).text("shapes").split(), list(JOURNALS).index(journal)
        far = self.end(self.far).text("shapes").split() if self.far and self.floating else []
        return "".join(drive[style : style + 1]), "".join(far[:1])


def _preference(row: Row) -> int:
    return FAMILIES.index(row["family"]) if row["family"] in FAMILIES else len(FAMILIES)


@cache
def _built_in(folder: str) -> SupportRange:
    return SupportRange(built_in(folder, only=("supports", "ends")))


def _checked(tables: MakerTables) -> SupportRange:
    tables.refuse(support_faults(tables))
    return SupportRange(tables)


def other_ranges(
    own: SupportRange | None, stored: Mapping[str, Any] | None = None, *, company: bool = True
) -> Iterator[SupportRange]:
    """Every range but that of the screw's maker. A company's folders are read last, and only if they are reached.

    `stored` holds a company's rows that a sidecar was sized by.
    """
    if stored:
        from ballscrew.catalogs.stock.company import read_extract

        yield _checked(read_extract("company", stored, None, "unit.support_tables"))
    name = own.name if own else None
    yield from (each for each in map(_built_in, _BUILT_IN) if each.name != name)
    if company:
        from ballscrew.catalogs.stock.company import company_makers

        yield from (_checked(tables) for tables in company_makers() if tables.maker != name)


def support_meanings(own: SupportRange | None) -> dict[str, str]:
    """What `support_units` offers in a form. A company's units for another maker's screw have to be typed."""
    foreign = {
        f"{each.short_name} {name}": meaning
        for each in other_ranges(own, company=False)
        for name, meaning in each.meanings().items()
    }
    return (own.meanings() if own else {}) | {"none": "your own bearings"} | foreign
