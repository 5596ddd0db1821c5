"""TKK as a product."""

from collections.abc import Iterator
from typing import Any

from ballscrew.plugins.products.tkk import guideway
from ballscrew.plugins.products.tkk.drive import drive_candidates, motor_names
from ballscrew.plugins.products.tkk.model import model
from ballscrew.plugins.products.tkk.options import PRELOADS, TABLES, TkkOptions, frame_of, size_names
from ballscrew.plugins.products.tkk.table import carriages, screw_names, sizes_for
from ballscrew.plugins.products.tkk.unit import TkkUnit, configure
from ballscrew.sdk import Application, Model, Product, Worksheet, rate


class Tkk(Product[TkkOptions, TkkUnit]):
    name = "tkk"
    title = "Rexroth TKK: ball rail table with its own guideway, 155 to 455 mm wide"
    options = TkkOptions
    example = """
size = "30-325 Al"         # 15-155, 20-225, 30-325 or 35-455; Al, or St for the middle two
screw = "32x20"            # diameter x lead
bellows = true
drive = "MF01"             # OF01 bare journal, MF01 coupling, RV01 to RV06 belt, or none (no screw)
motor = "MSK 060C"
load_offset_z = "100 mm"   # of the load's centre of gravity, above the carriage
# carriage = "450 mm"      # the long carriage
# length = "1660 mm"       # instead of deriving it from the stroke
"""

    def choices(self) -> dict[str, list[str]]:
        return {
            "size": size_names(),
            "screw": screw_names(),
            "preload": list(PRELOADS),
            "motor": motor_names(),
            "kit": motor_names(),
        }

    def is_open(self, options: TkkOptions) -> bool:
        return options.screw is None and not (options.drive == "none" and options.size)

    def candidates(self, options: TkkOptions, application: Application) -> Iterator[list[dict[str, Any]]]:
        for size in sizes_for(options):
            # Only moments call for the long carriage.
            longer = options.carriage is None and guideway.has_own_moments(options)
            lengths = [options.carriage] if options.carriage else list(carriages(size))[: 2 if longer else 1]
            tables = [{"size": size, "carriage": length} for length in lengths]
            if options.drive == "none":
                yield from ([table] for table in tables)
                continue
            drives = list(drive_candidates(options, application, frame_of(size)))
            for screw in [options.screw] if options.screw else screw_names(size):
                for table in tables:
                    yield [table | {"screw": screw} | drive for drive in drives]

    def configure(self, options: TkkOptions, application: Application) -> TkkUnit:
        return configure(options, application)

    def size(self, unit: TkkUnit, application: Application) -> Worksheet:
        sheet = rate(unit, application)
        if unit.screw is None:
            limit = TABLES["speeds"].row("bellows" if unit.options.bellows else "bare").value("max_speed")
            sheet.check_or_skip(
                "speed",
                guideway.top_speed(unit, application) or "Needs application.speed.",
                sheet.record("max_speed", limit),
                "Travel slower, or leave the bellows out." if unit.options.bellows else "Travel slower.",
            )
        guideway.rate_guideway(sheet, unit)
        sheet.notes.append("Lubricate with grease only, through the port on either side of the carriage.")
        return sheet

    def model(self, unit: TkkUnit) -> Model:
        return model(unit)
