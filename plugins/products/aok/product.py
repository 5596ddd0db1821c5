"""AOK as a product."""

from typing import Any

from ballscrew.plugins.products.aok.code import fitting, read_code
from ballscrew.plugins.products.aok.model import model
from ballscrew.plugins.products.aok.options import AokOptions
from ballscrew.plugins.products.aok.unit import AokUnit, configure
from ballscrew.plugins.products.rexroth.editions import TABLES_NN1
from ballscrew.plugins.products.rexroth.product import DrivenProduct
from ballscrew.sdk import Application, Model, Worksheet


class Aok(DrivenProduct[AokOptions]):
    name = "aok"
    maker = "Rexroth"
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

    def meanings(self) -> dict[str, dict[str, str]]:
        return super().meanings() | {
            "nut": {
                "ZEM-E": "cylindrical nut, in its housing only",
                "FEM-E-S": "flanged nut, Rexroth's dimensions",
                "FEP-E-S": "flanged nut for high leads",
                "FEM-E-C": "flanged nut, dimensions like DIN 69051-5",
                "FSZ-E-S": "flanged nut of the ECOplus series",
            },
            "housing": {
                "none": "bare nut, bolted by its flange",
                "MGA": "aluminium housing for ZEM-E",
                "MGS": "steel housing for Rexroth's flange",
                "MGD": "steel housing for FEM-E-C",
            },
            "ends": {"fixed-floating": "both pillow blocks", "fixed-free": "the fixed block only"},
            "blocks": {"aluminium": "light pillow blocks", "steel": "heavy pillow blocks"},
            "lube_unit": {
                "none": "no lube unit",
                "left": "lube unit on the nut's drive side",
                "right": "lube unit on the nut's far side",
            },
        }

    def fitting(self, options: AokOptions) -> dict[str, list[str]]:
        return fitting(options)

    def nuts(self, options: AokOptions, screw: str) -> list[dict[str, Any]]:
        """The nuts for the search, each in its housing, unless the job names a nut or a housing."""
        if options.edition == "2007" or options.nut or options.housing not in (None, "none"):
            return [{}]
        offered = TABLES_NN1["aok_nuts"].where(screw=screw)
        return [{"nut": nut["nut"], "housing": nut["housing"]} for nut in offered]

    def configure(self, options: AokOptions, application: Application) -> AokUnit:
        return configure(options, application)

    def size(self, unit: AokUnit, application: Application) -> Worksheet:
        worksheet = super().size(unit, application)
        if unit.options.lube_unit != "none":
            ratio, limit = worksheet.values.get("load_ratio"), TABLES_NN1.conditions["lube_unit_load"]
            worksheet.notes.append(
                limit.message
                if ratio and ratio.high > limit.figures["load_ratio"].value
                else "With the lube unit, relubrication begins only after 300 million revolutions."
            )
        return worksheet

    def model(self, unit: AokUnit) -> Model:
        return model(unit)
