"""AOK as a product."""

from typing import Any

from ballscrew.plugins.products.aok.code import read_code
from ballscrew.plugins.products.aok.model import model
from ballscrew.plugins.products.aok.options import AokOptions
from ballscrew.plugins.products.aok.unit import AokUnit, configure
from ballscrew.plugins.products.rexroth.editions import TABLES_NN1
from ballscrew.plugins.products.rexroth.product import DrivenProduct
from ballscrew.sdk import Application, Model, Worksheet

_LUBE_UNIT_LOAD_RATIO = 0.35  # where the catalog's chart for the lube unit ends


class Aok(DrivenProduct[AokOptions]):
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

    def read_code(self, code: str) -> dict[str, Any] | None:
        return read_code(code)

    def nuts(self, options: AokOptions, screw: str) -> list[dict[str, Any]]:
        """Each nut in its housing, unless the job names either of them."""
        if options.edition == "2007" or options.nut or options.housing not in (None, "none"):
            return [{}]
        offered = TABLES_NN1["aok_nuts"].where(screw=screw)
        return [{"nut": nut["nut"], "housing": nut["housing"]} for nut in offered]

    def configure(self, options: AokOptions, application: Application) -> AokUnit:
        return configure(options, application)

    def size(self, unit: AokUnit, application: Application) -> Worksheet:
        sheet = super().size(unit, application)
        if unit.options.lube_unit != "none":
            ratio = sheet.values.get("load_ratio")
            sheet.notes.append(
                f"The catalog rates the lube unit only up to a mean load of {_LUBE_UNIT_LOAD_RATIO} C."
                if ratio and ratio.value > _LUBE_UNIT_LOAD_RATIO
                else "With the lube unit, relubrication begins only after 300 million revolutions."
            )
        return sheet

    def model(self, unit: AokUnit) -> Model:
        return model(unit)
