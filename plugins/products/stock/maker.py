"""What a maker's tables offer, and what goes with what."""

import re
from difflib import get_close_matches
from functools import cached_property
from typing import NamedTuple

from ballscrew.catalogs import Row
from ballscrew.catalogs.stock import MakerTables
from ballscrew.plugins.products.stock.names import Index, short_size, spellings
from ballscrew.sdk import InputError, Options, either, fold, quoted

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

    @cached_property
    def _index(self) -> Index[StockNut]:
        # The other name may be followed by the nut's own suffix, as SFU1605-4 is.
        suffixed = [
            (f"{nut.name}-{nut.article.rpartition('-')[2]}", nut)
            for nut in self.named.values()
            if nut.name != nut.row["nut"]
        ]
        return Index([*self.named.items(), *suffixed])

    def knows(self, name: str) -> bool:
        return bool(self._index.find(name))

    def read_screw(self, text: str) -> str:
        """A nut's name as the tables spell it, or a size such as `16x5`."""
        if text in self.named or text in self.sizes:
            return text
        found = self._index.find(text)
        if len(found) == 1:
            return found[0].name
        if found:
            raise ValueError(
                f"{quoted(text)} stands for several nuts. Choose {either(n.name for n in found)}."
            )
        digits = fold(text).removesuffix(".0").lstrip("0")
        size = next((size for size in self.sizes if short_size(size) == digits), None) or _as_size(text)
        if size in self.sizes:
            return size
        raise ValueError(self._unknown(text, size))

    def _unknown(self, text: str, size: str) -> str:
        if self.unit_named(text):
            return f"{quoted(text)} is a support unit. Give it as unit.support_units, and a nut or size here."
        if size or re.fullmatch("[0-9]{3,6}", fold(text)):
            alike = [known for known in self.sizes if known.partition("x")[0] == size.partition("x")[0]]
            return f"{self.name} has no screw {quoted(text)}. Choose {either(alike or self.sizes)}."
        keys = {min(spellings(name)): name for name in self.named}
        near = [keys[key] for key in get_close_matches(min(spellings(text)), keys, 3)]
        names = either(near or list(self.named)[:2])
        return f"{quoted(text)} is not a nut of {self.name}. Choose a size, or a name such as {names}."

    def nut(self, screw: str) -> StockNut:
        """Of a size, the first that the table lists."""
        return self.named.get(screw) or self.sizes[screw][0]

    def grades(self, nut: StockNut) -> list[Row]:
        return [
            row
            for row, screws in self._grades
            if row.text("shaft") in ("", nut.row.text("shaft")) and (not screws or nut.diameter in screws)
        ]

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


def _as_size(text: str) -> str:
    try:
        return Options.read({"screw": text}).screw or ""
    except InputError:
        return ""
