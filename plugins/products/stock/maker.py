"""What a maker's tables offer, and what goes with what."""

from functools import cached_property
from typing import NamedTuple

from ballscrew.catalogs import Row
from ballscrew.catalogs.stock import MakerTables
from ballscrew.plugins.products.stock.names import spellings
from ballscrew.sdk import Value, estimate

FAMILIES = ("BK/BF", "EK/EF", "FK/FF", "SFA/SLA")  # in the order of preference; a company's others follow


class StockNut(NamedTuple):
    """A row under the name by which it was asked for."""

    name: str
    row: Row

    @property
    def size(self) -> str:
        return self.row["screw"]

    @property
    def diameter(self) -> float:
        return float(self.size.partition("x")[0])

    @property
    def lead(self) -> float:
        return float(self.size.partition("x")[2])

    @property
    def outer_diameter(self) -> float:
        outer = self.row.get("outer_diameter")
        return outer.value if outer else self.diameter

    @property
    def article(self) -> str:
        """The maker's own name, without what the table adds in brackets to tell two of that name apart."""
        return self.row["nut"].partition(" (")[0]


def numbers(row: Row, column: str) -> list[float]:
    return [float(word) for word in row.text(column).split()]


class Maker:
    def __init__(self, tables: MakerTables) -> None:
        self.tables, self.name = tables, tables.maker
        self.nuts = [StockNut(row["nut"], row) for row in tables["nuts"]]
        self.sizes: dict[str, list[StockNut]] = {}
        for nut in sorted(self.nuts, key=lambda nut: (nut.diameter, nut.lead)):
            self.sizes.setdefault(nut.size, []).append(nut)
        self.units = {row["unit"]: row for row in tables["supports"]}
        self.ends = {row["unit"]: row for row in tables["ends"]}
        self.mountings = {row["ends"]: row for row in tables["mountings"]}
        self._grades = [(row, numbers(row, "screws")) for row in tables["grades"]]
        self._fixed = [
            (row, numbers(row, "screws"), numbers(row, "also_fits"))
            for row in sorted(tables["supports"], key=_preference)
            if row["role"] == "fixed"
        ]

    @cached_property
    def named(self) -> dict[str, StockNut]:
        others = [StockNut(nut.row["other_name"], nut.row) for nut in self.nuts if nut.row.text("other_name")]
        return {nut.name: nut for nut in (*others, *self.nuts)}

    def nut(self, screw: str) -> StockNut:
        """Of a size, the first that the table lists."""
        return self.named.get(screw) or self.sizes[screw][0]

    def grades(self, nut: StockNut) -> list[Row]:
        return [
            row
            for row, screws in self._grades
            if row.text("shaft") in ("", nut.row.text("shaft")) and (not screws or nut.diameter in screws)
        ]

    def longest(self, nut: StockNut, grade: Row) -> Value | None:
        """The shaft of this grade. Where the table leaves a diameter out, it lies between its neighbours'."""
        if printed := grade.get("max_length"):
            return printed
        alike = [
            (diameter, row.max_length)
            for row, screws in self._grades
            if (row["grade"], row.text("shaft")) == (grade["grade"], grade.text("shaft"))
            for diameter in (screws if row.get("max_length") else ())
        ]
        thinner = max((most for diameter, most in alike if diameter < nut.diameter), default=0)
        thicker = min((most for diameter, most in alike if diameter > nut.diameter), default=0)
        if not (thinner or thicker):
            return None
        low, high = sorted((thinner or 0.4 * thicker, thicker or 1.5 * thinner))
        return estimate(low, low, high, "mm", "between those of thinner and thicker screws", "max_length")

    def figure(self, condition: str, name: str) -> float | None:
        """None where the maker has no such condition."""
        rule = self.tables.conditions.get(condition)
        return rule.figures[name].value if rule and name in rule.figures else None

    def says(self, condition: str) -> str:
        rule = self.tables.conditions.get(condition)
        return rule.message if rule else ""

    def fixed_units(self, nut: StockNut) -> list[Row]:
        """Those that the maker pairs with this screw, then those that it also allows."""
        usual = [row for row, screws, _ in self._fixed if nut.diameter in screws]
        others = [row for row, _, more in self._fixed if nut.diameter in more]
        return [
            row
            for row in dict.fromkeys((*usual, *others))
            if not (least := row.get("min_outer_diameter")) or nut.outer_diameter >= least.value
        ]

    def unit_named(self, name: str) -> Row | None:
        wanted = spellings(name)
        return self.units.get(name) or next(
            (row for unit, row in self.units.items() if spellings(unit) & wanted), None
        )

    def housings(self, nut: StockNut) -> list[Row]:
        """Those whose bore and threads meet this nut."""
        row, angles = nut.row, {angle % 360 for angle in numbers(nut.row, "hole_angles")}
        return [
            housing
            for housing in self.tables["housings"]
            if angles
            and (housing.bore, housing.bolt_circle) == (row.nut_diameter, row.bolt_circle)
            and angles <= {angle % 360 for angle in numbers(housing, "hole_angles")}
            and 0 < row.hole_diameter - float(housing["flange_thread"][1:].partition("x")[0]) <= 3
        ]


def _preference(row: Row) -> int:
    return FAMILIES.index(row["family"]) if row["family"] in FAMILIES else len(FAMILIES)
