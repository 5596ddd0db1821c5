"""What a maker's tables offer, and what goes with what."""

import re
from functools import cached_property
from typing import NamedTuple

from ballscrew.catalogs import Row
from ballscrew.catalogs.stock import MakerTables
from ballscrew.geometry.parts.common import thread_diameter
from ballscrew.plugins.products.bare_screw.nut import spaced_holes
from ballscrew.plugins.products.bare_screw.support_ranges import Shaft, SupportRange, numbers
from ballscrew.sdk import Value, estimate

_FOUR_BESIDE_FLATS = (30.0, 150.0, 210.0, 330.0)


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

    @property
    def title(self) -> str:
        """The nut's name, with the maker's own name if the job used another one."""
        return self.name if self.name == self.row["nut"] else f"{self.name} ({self.article})"

    @property
    def hole_angles(self) -> tuple[float, ...]:
        """The angles of the flange's holes.

        If the table has holes but no angles, those of the usual flange are taken.
        """
        row = self.row
        if row.text("hole_angles") or not row.get("bolt_circle"):
            return tuple(numbers(row, "hole_angles"))
        count = int(row.text("hole_count") or (6 if self.diameter <= 32 else 8))
        return _FOUR_BESIDE_FLATS if count == 4 and row.get("across_flats") else spaced_holes(count)

    @property
    def shaft(self) -> Shaft:
        return Shaft(self.name, self.diameter, self.outer_diameter)


class Maker(SupportRange):
    def __init__(self, tables: MakerTables) -> None:
        super().__init__(tables)
        self.order_code = tables.order_code
        self.nuts = [StockNut(row["nut"], row) for row in tables["nuts"]]
        self.sizes: dict[str, list[StockNut]] = {}
        for nut in sorted(self.nuts, key=lambda nut: (nut.diameter, nut.lead)):
            self.sizes.setdefault(nut.size, []).append(nut)
        self.mountings = {row["ends"]: row for row in tables["mountings"]}
        self._grades = [(row, numbers(row, "screws")) for row in tables["grades"]]
        self.grade_names = list(dict.fromkeys(row["grade"] for row in tables["grades"]))

    @cached_property
    def named(self) -> dict[str, StockNut]:
        others = [StockNut(nut.row["other_name"], nut.row) for nut in self.nuts if nut.row.text("other_name")]
        return {nut.name: nut for nut in (*others, *self.nuts)}

    def nut(self, screw: str) -> StockNut:
        """The nut of this name. For a size, it is the first nut that the table lists."""
        return self.named.get(screw) or self.sizes[screw][0]

    def grades(self, nut: StockNut) -> list[Row]:
        return [
            row
            for row, screws in self._grades
            if row.text("shaft") in ("", nut.row.text("shaft")) and (not screws or nut.diameter in screws)
        ]

    def longest(self, nut: StockNut, grade: Row) -> Value | None:
        """The longest shaft of this grade.

        For a diameter that the table leaves out, it is estimated from its neighbours.
        """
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
        """A figure of one of the maker's conditions. It is None where the maker has no such condition."""
        rule = self.tables.conditions.get(condition)
        return rule.figures[name].value if rule and name in rule.figures else None

    def handed(self, name: str, hand: str) -> str:
        """The name of a nut or a shaft, with the hand in its `{hand}`, or in place of the R of R20-05K4."""
        letter = self.order_code.symbols.get("hand", {}).get(hand) if self.order_code else None
        first = re.sub("^R(?=[0-9])", hand[0].upper(), name)
        return first.replace("{hand}", hand[0].upper() if letter is None else letter)

    def nut_code(self, nut: StockNut, hand: str) -> str:
        """What stands for the nut in the order code."""
        return self.handed(nut.row.text("code") or nut.article, hand)

    def fixed_units(self, nut: StockNut) -> list[Row]:
        return self.paired_units(nut.shaft)

    def housings(self, nut: StockNut) -> list[Row]:
        """The housings whose bore and threads fit this nut."""
        row, angles = nut.row, {angle % 360 for angle in numbers(nut.row, "hole_angles")}
        return [
            housing
            for housing in self.tables["housings"]
            if angles
            and (housing.bore, housing.bolt_circle) == (row.nut_diameter, row.bolt_circle)
            and angles <= {angle % 360 for angle in numbers(housing, "hole_angles")}
            and 0 < row.hole_diameter - thread_diameter(housing["flange_thread"]) <= 3
        ]
