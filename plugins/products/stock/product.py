"""A maker's tables as a product."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ballscrew.catalogs.stock import built_in
from ballscrew.plugins.products.bare_screw.options import MEANINGS
from ballscrew.plugins.products.bare_screw.support_choice import offered_supports
from ballscrew.plugins.products.bare_screw.support_ranges import support_meanings
from ballscrew.plugins.products.stock import offer, searching, sizing
from ballscrew.plugins.products.stock.checking import checked
from ballscrew.plugins.products.stock.maker import Maker
from ballscrew.plugins.products.stock.model import model
from ballscrew.plugins.products.stock.options import CompanyOptions, StockOptions
from ballscrew.plugins.products.stock.reading import reader
from ballscrew.plugins.products.stock.unit import StockUnit, configure
from ballscrew.sdk import Application, InputError, Model, Product, Worksheet

if TYPE_CHECKING:
    from ballscrew.geometry.axis.whole import Surroundings

_EXAMPLE = """
screw = "{screw}"  # a nut's name, or a size such as 16x5
ends = "fixed-floating"    # or fixed-fixed, floating-floating, fixed-free
journal = "plain"          # or keyway, or flats where the maker lists them
# support_units = "none"   # default: the first series that the maker has for the size
# overall_length = "900 mm"  # from end to end, instead of deriving it from the stroke
# motor = {{ inertia = "0.5 kg*cm^2", max_speed = "3000 rpm", rated_torque = "1.3 N*m", max_torque = "4 N*m" }}
"""
_MEANINGS = {
    "play": {"standard": "the nut's usual axial play", "none": "play taken out, on request"},
}


class StockScrew(Product[StockOptions, StockUnit]):
    example_application = (
        'stroke = "600 mm"\nspeed = "0.15 m/s"\nacceleration = "1 m/s^2"\ndwell = "1 s"\nmass = "30 kg"\n'
        'orientation = "horizontal"\nguide_friction = "60 N"\nlife = "10000 h"\nload_factor = 1.2'
    )

    def __init__(self, base: type[StockOptions] = StockOptions) -> None:
        members: dict[str, Any] = {"maker": self.with_rows, "__module__": __name__, "__doc__": base.__doc__}
        self.options = type(base.__name__, (base,), members)

    @cached_property
    def tables(self) -> Maker:
        return Maker(built_in(self.name))

    def with_rows(self, rows: object) -> Maker:
        return self.tables

    def choices(self) -> dict[str, list[str]]:
        maker = self.tables
        return {
            "screw": sorted(
                maker.named, key=lambda name: (maker.named[name].diameter, maker.named[name].lead)
            ),
            "grade": maker.grade_names,
            "support_units": list(support_meanings(maker)),
            "housing": ["none", *(row["housing"] for row in maker.tables["housings"])],
        }

    def meanings(self) -> dict[str, dict[str, str]]:
        maker = self.tables
        return (
            MEANINGS
            | _MEANINGS
            | {
                "screw": {
                    name: " ".join(
                        filter(
                            None,
                            (nut.size, nut.row.text("shaft"), "double nut" * bool(nut.row.text("double"))),
                        )
                    )
                    + f", {nut.row.dynamic_rating / 1000:.3g} kN"
                    for name, nut in maker.named.items()
                },
                "grade": {
                    row["grade"]: f"{1000 * row.lead_error:g} µm in 300 mm" for row in maker.tables["grades"]
                },
                "support_units": support_meanings(maker),
                "housing": {"none": "the nut's flange is bolted on"}
                | {row["housing"]: f"for a nut of Ø{row.bore:g}" for row in maker.tables["housings"]},
            }
        )

    def offered(self, options: StockOptions) -> dict[str, list[str]]:
        if options.screw is None:
            return {}
        maker = self.with_rows(getattr(options, "tables", None))
        nut = maker.nut(options.screw)
        grades = [row["grade"] for row in maker.grades(nut) if not offer.too_coarse(maker, nut, options, row)]
        filled = options.model_copy(update={"play": "none"})
        tight = nut.row.get("max_preload") is not None and not any(
            row["grade"] == options.grade and offer.too_coarse(maker, nut, filled, row)
            for row in maker.grades(nut)
        )
        return {
            "grade": grades,
            "housing": ["none", *(row["housing"] for row in maker.housings(nut))],
            "seals": ["true", "false"] if nut.row.text("seals") else [],
            "play": ["standard", "none"] if tight or nut.row.text("double") else ["standard"],
        } | offered_supports(maker, nut.shaft, options)

    def read_code(self, code: str) -> dict[str, Any] | None:
        """The options in a maker's code, in a designation, or in a nut's name with a length."""
        if self.named_only or not self.knows_screw(code):
            return None
        try:
            options = reader(self.tables).read_kit(code)
        except ValueError as error:
            raise InputError(error.args[0], "unit.code") from None
        return options if options.keys() & {"length", "overall_length"} else None

    def knows_screw(self, name: str) -> bool:
        return any(map(str.isalpha, name.lower().replace("x", ""))) and reader(self.tables).knows(name)

    def candidates(self, options: StockOptions, application: Application) -> Iterator[list[dict[str, Any]]]:
        return searching.candidates(self.with_rows(getattr(options, "tables", None)), options, application)

    def screw_size(self, name: str) -> tuple[float, float] | None:
        nut = None if self.named_only else self.tables.named.get(name)
        return (max(nut.diameter, nut.outer_diameter), nut.lead) if nut else None

    def cannot_pass(self, filling: Mapping[str, Any], application: Application) -> bool:
        return "tables" not in filling and searching.cannot_pass(self.tables, filling, application)

    def configure(self, options: StockOptions, application: Application) -> StockUnit:
        return configure(options, application)

    def size(self, unit: StockUnit, application: Application) -> Worksheet:
        return sizing.size(unit, application)

    def model(self, unit: StockUnit) -> Model:
        return model(unit)

    def _surroundings(self, unit: StockUnit) -> "Surroundings":
        from ballscrew.geometry.axis.whole import surroundings  # a job without a guide never loads it

        return surroundings(unit, model(unit), unit.layout.motor)


class Hiwin(StockScrew):
    name, maker = "hiwin", "HIWIN"
    title = "HIWIN: rolled, peeled and ground screws with support units, diameters 12 to 80"
    example = _EXAMPLE.format(screw="R20-05K4-FSCDIN")


class Tbi(StockScrew):
    name, maker = "tbi", "TBI Motion"
    title = "TBI Motion SFU, SFA and SFYA: rolled screws with support units, diameters 12 to 100"
    example = _EXAMPLE.format(screw="SFU1605")


class Thk(StockScrew):
    name, maker = "thk", "THK"
    title = "THK BTK, BLK, WTF, CNF and MTF: rolled screws with support units, diameters 6 to 50"
    example = _EXAMPLE.format(screw="BTK2005")


class CompanyScrew(StockScrew):
    """A maker that ballscrew.toml names. Its folder is read when it is first needed, and again if it changes."""

    def __init__(self, name: str, folder: Path | None) -> None:
        super().__init__(CompanyOptions)
        self.name, self.maker, self.folder = name, name, folder
        self.title = f"{name}: screws from the company's own tables"
        self.example = "# " + _EXAMPLE.format(screw="16x5").lstrip()
        self.named_only = folder is None
        self._read: tuple[object, Maker] | None = None

    @property
    def tables(self) -> Maker:
        from ballscrew.catalogs.stock.company import read_folder, stamp

        if self.folder is None:
            raise InputError(
                f"names no folder for {self.name}. Add it under [makers].", file="ballscrew.toml"
            )
        state = stamp(self.folder)
        if self._read is None or self._read[0] != state:
            self._read = state, checked(Maker(read_folder(self.name, self.folder)))
        return self._read[1]

    def with_rows(self, rows: object) -> Maker:
        from ballscrew.catalogs.stock.company import read_extract

        if rows is None:
            return self.tables
        if not isinstance(rows, Mapping):
            raise InputError("is not a table of rows. Remove it.", "unit.tables")
        return checked(Maker(read_extract(self.name, rows, self.tables.tables if self.folder else None)))
