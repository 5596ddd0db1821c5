"""TKK as a product."""

from collections.abc import Iterator
from typing import Any

from ballscrew.plugins.products.rexroth import meanings
from ballscrew.plugins.products.tkk import guideway
from ballscrew.plugins.products.tkk.conditions import apply_conditions
from ballscrew.plugins.products.tkk.drive import drive_candidates, kits, motor_names, stepper_names
from ballscrew.plugins.products.tkk.layout import BELT_DIRECTIONS
from ballscrew.plugins.products.tkk.model import model
from ballscrew.plugins.products.tkk.options import PRELOADS, TABLES, TkkOptions, frame_of, size_names
from ballscrew.plugins.products.tkk.table import carriages, screw_names, sizes_for
from ballscrew.plugins.products.tkk.unit import TkkUnit, configure
from ballscrew.sdk import Application, Model, Product, Worksheet, rate


class Tkk(Product[TkkOptions, TkkUnit]):
    name = "tkk"
    maker = "Rexroth"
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
            "motor": motor_names() + stepper_names(),
            "kit": motor_names(),
        }

    def meanings(self) -> dict[str, dict[str, str]]:
        found, materials = meanings.of_motors(motor_names()), {"Al": "aluminium", "St": "steel"}
        found["motor"] |= dict.fromkeys(stepper_names(), "three-phase stepping motor, without data")
        belts = {name: f"belt drive, motor {side}" for name, (side, _) in BELT_DIRECTIONS.items()}
        # The catalog's text does not tell which of the first four lies on which side.
        belts |= {name: "belt drive, motor at the side" for name in belts if name < "RV05"}
        return found | {
            "size": {
                size: f"{width:g} mm wide, {materials[size[-2:]]}, rails of size {size[:2]}"
                for size, width in ((row["size"], row.width) for row in TABLES["bases"].where(base="low"))
            },
            "base": {"low": "standard base plate", "high": "base plate 30 mm higher"},
            "preload": {"2%": "lightly preloaded guideway", "8%": "stiffer guideway, with more friction"},
            "drive": {
                "none": "guideway without a screw",
                "OF01": "bare journal",
                "MF01": "mount and coupling",
            }
            | belts,
            "mounting": {"upright": "carriage up", "wall": "carriage sideways", "overhead": "carriage down"},
            "switches": {"mechanical": "mechanical switch", "proximity": "proximity switch"},
            "switch_place": {"internal": "under the bellows", "external": "freely accessible"},
        }

    def offered(self, options: TkkOptions) -> dict[str, list[str]]:
        size, drive = str(options.size), str(options.drive)
        rows = kits(frame_of(size), drive if drive.startswith("RV") else "MF01")
        names = [row["motor"] for row in rows]
        found = {
            "screw": screw_names(size),
            "base": [row["base"] for row in TABLES["bases"].where(size=size)],
            "carriage": [f"{length:g}" for length in carriages(size)],
            "motor": names + stepper_names(),
            "kit": names,
        }
        if drive.startswith("RV"):
            fitted = [row for row in rows if row["motor"] in (options.motor, options.kit)]
            found |= {"ratio": ["1", *(row["reduction"] for row in fitted)], "keyway": ["false"]}
        elif drive == "MF01":
            found["ratio"] = ["1"]
        return meanings.narrowed(self, found)

    def is_open(self, options: TkkOptions) -> bool:
        return options.screw is None and not (options.drive == "none" and options.size)

    def candidates(self, options: TkkOptions, application: Application) -> Iterator[list[dict[str, Any]]]:
        for size in sizes_for(options):
            # Only moments call for the long carriage.
            longer = options.carriage is None and guideway.has_own_moments(options, application)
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
        worksheet = rate(unit, application)
        if unit.screw is None:
            limit = TABLES["speeds"].row("bellows" if unit.options.bellows else "bare").value("max_speed")
            worksheet.check_or_skip(
                "speed",
                guideway.top_speed(unit, application) or "Needs `application.speed`.",
                worksheet.record("max_speed", limit),
                "Travel slower, or leave the bellows out." if unit.options.bellows else "Travel slower.",
            )
        guideway.rate_guideway(worksheet, unit)
        apply_conditions(worksheet, unit)
        return worksheet

    def model(self, unit: TkkUnit) -> Model:
        return model(unit)
