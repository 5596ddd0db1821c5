"""AOK as a product."""

from collections.abc import Iterator
from typing import Any

from ballscrew.application import Application
from ballscrew.model import Model
from ballscrew.plugins.products.aok.code import read_code
from ballscrew.plugins.products.aok.model import model
from ballscrew.plugins.products.aok.options import AokOptions
from ballscrew.plugins.products.aok.unit import TABLES, AokUnit, configure, screw_names
from ballscrew.plugins.products.rexroth import service
from ballscrew.plugins.products.rexroth.attachment import drive_candidates, motor_names
from ballscrew.plugins.products.rexroth.limits import nominal_diameter
from ballscrew.plugins.products.rexroth.sizes import screws_of
from ballscrew.product import Product
from ballscrew.rating import Worksheet, rate


class Aok(Product[AokOptions, AokUnit]):
    name = "aok"
    title = "Rexroth AOK: open drive unit with pillow blocks, sizes 20, 32 and 40"
    options = AokOptions
    example = """
screw = "32x20"            # diameter x lead
nut = "FEM-E-S"            # ZEM-E, FEM-E-S, FEP-E-S or FEM-E-C
housing = "MGS"            # MGA, MGS, MGD or none
ends = "fixed-floating"    # or fixed-free
drive = "MF01"             # OF01 bare shaft, MF01 coupling, RV01 to RV04 belt
motor = "MSK 060C"
brake = false
# length = "1300 mm"       # instead of deriving it from the stroke
"""

    def choices(self) -> dict[str, list[str]]:
        return {
            "size": ["20", "32", "40"],
            "screw": screw_names(),
            "motor": motor_names(),
            "kit": motor_names(),
        }

    def read_code(self, code: str) -> dict[str, Any] | None:
        return read_code(code)

    def candidates(self, options: AokOptions, application: Application) -> Iterator[list[dict[str, Any]]]:
        for screw in screws_of("AOK", screw_names(), options.size, options.screw):
            drives = list(drive_candidates(options, application, nominal_diameter(screw)))
            for nut in TABLES["aok_nuts"].where(screw=screw):
                fitted = {"screw": screw, "nut": nut["nut"], "housing": nut["housing"]}
                yield [fitted | drive for drive in drives]

    def configure(self, options: AokOptions, application: Application) -> AokUnit:
        return configure(options, application)

    def size(self, unit: AokUnit, application: Application) -> Worksheet:
        sheet = rate(unit, application)
        if unit.options.lube_unit != "none":
            sheet.notes.append(
                "The lube unit lasts up to 300 million revolutions; relubricate as below after that."
            )
        service.rate_lubrication(sheet, unit.screw_name)
        service.note_short_stroke(
            sheet, TABLES["aok_sizes"].row(nominal_diameter(unit.screw_name)).value("min_travel")
        )
        service.record_name_plate(sheet, motor_reversed=unit.attachment.case is not None)
        return sheet

    def model(self, unit: AokUnit) -> Model:
        return model(unit)
