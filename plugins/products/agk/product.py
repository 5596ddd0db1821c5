"""AGK as a product."""

from dataclasses import replace
from typing import Any

from ballscrew.plugins.products.agk.code import fitting, read_code
from ballscrew.plugins.products.agk.model import model, rest_count
from ballscrew.plugins.products.agk.options import AgkOptions
from ballscrew.plugins.products.agk.unit import MAX_SUPPORTS, AgkUnit, configure, longest_steel_strip
from ballscrew.plugins.products.rexroth.editions import TABLES_2007, TABLES_NN1
from ballscrew.plugins.products.rexroth.product import DrivenProduct
from ballscrew.sdk import Application, Check, Model, Worksheet, declare_check, exact, least

SWITCH_SPEED = declare_check("switch_speed", "m/s", "unit", measures="speed")


class Agk(DrivenProduct[AgkOptions]):
    name = "agk"
    maker = "Rexroth"
    title = "Rexroth AGK: enclosed drive unit with screw supports, sizes 20, 32 and 40"
    options = AgkOptions
    example = """
screw = "32x20"            # diameter x lead
carriage = "MR02"          # MR01 left, MR02 on top, MR03 right
drive = "MF01"             # OF01 bare shaft, MF01 coupling, RV01 to RV04 belt
motor = "MSK 060C"
brake = false
# supports = 1             # on each side; default: the fewest that reach the speed
# strip = "PU"             # default: steel up to 3500 mm, PU beyond
# switches = ["reed", "reed", "hall"]
# length = "1400 mm"       # instead of deriving it from the stroke
"""

    def read_code(self, code: str) -> dict[str, Any] | None:
        return read_code(code)

    def meanings(self) -> dict[str, dict[str, str]]:
        sides = {"01": "carriage left", "02": "carriage on top", "03": "carriage right"}
        return super().meanings() | {
            "supports": {"0": "no screw supports"}
            | {str(n): f"{n} on each side of the carriage" for n in (1, 2, 3)},
            "carriage": {prefix + number: side for prefix in ("MR", "MA") for number, side in sides.items()},
            "strip": {"steel": "steel sealing strip", "PU": "polyurethane sealing strip"},
            "switches": {
                "reed": "reed changeover sensor",
                "hall": "Hall sensor, PNP, normally closed",
                "none": "no switch",
            },
        }

    def fitting(self, options: AgkOptions) -> dict[str, list[str]]:
        return fitting(options)

    def configure(self, options: AgkOptions, application: Application) -> AgkUnit:
        return configure(options, application)

    def size(self, unit: AgkUnit, application: Application) -> Worksheet:
        worksheet = super().size(unit, application)
        worksheet.checks = [_with_own_remedy(check, unit, application) for check in worksheet.checks]
        worksheet.record(
            "supports", exact(unit.figures.supports, "1", "derived", "screw supports on each side")
        )
        worksheet.record("cover_rests", rest_count(unit))
        if unit.options.switches:
            rows = [row for row in TABLES_NN1["switches"] if row["name"] in unit.options.switches]
            speeds = {row["name"]: row.value("max_speed") for row in rows}
            worksheet.check_or_skip(
                SWITCH_SPEED,
                worksheet.top_speed or "Needs `application.speed`.",
                least("the switches' highest approach speed", **speeds),
                TABLES_NN1.conditions["switch_speed"].message,
            )
        return worksheet

    def model(self, unit: AgkUnit) -> Model:
        return model(unit)


def _with_own_remedy(check: Check, unit: AgkUnit, application: Application) -> Check:
    if check.id == "sag" and check.status in ("provisional", "fail"):
        return replace(
            check, message="The screw sags far over this length. Add screw supports, or ask Rexroth."
        )
    if check.status != "fail":
        return check
    steel = longest_steel_strip(unit.figures).value
    if check.id == "length" and unit.options.strip == "steel" and check.limit == steel:
        return replace(check, message=TABLES_2007.conditions["steel_strip"].message)
    if check.id == "speed":
        more = (
            ", add screw supports" if application.horizontal and unit.figures.supports < MAX_SUPPORTS else ""
        )
        return replace(check, message=f"Choose a larger lead or size{more}, or travel slower.")
    return check
