"""LinTech's ball screw assemblies as a product."""

from collections.abc import Iterator, Mapping
from typing import Any

from ballscrew.plugins.products.bare_screw.ratings import may_need_preload, too_slow
from ballscrew.plugins.products.lintech import estimates, method, sizing
from ballscrew.plugins.products.lintech.code import read_code
from ballscrew.plugins.products.lintech.model import model
from ballscrew.plugins.products.lintech.offer import offered
from ballscrew.plugins.products.lintech.options import MEANINGS, LintechOptions
from ballscrew.plugins.products.lintech.sizes import TABLES, sizes
from ballscrew.plugins.products.lintech.unit import LintechUnit, configure
from ballscrew.sdk import Application, Model, Product, Worksheet, fold

# S1 and S2 only take less thrust than S3, and a Turcite nut less of everything, so a job has to ask for them.
_SEARCHED_ENDS = ("S3", "S4", "S5")
_SEARCHED_NUTS = ("non-preloaded", "preloaded")


class Lintech(Product[LintechOptions, LintechUnit]):
    name = "lintech"
    maker = "LinTech"
    title = "LinTech RS, PS and GS: inch and metric ball screws with support housings"
    options = LintechOptions
    example = """
screw = "RS075020"         # series, diameter and lead, as in the part number
ends = "S4"                # S1 Simple-Simple to S5 Rigid-Rigid
nut = "preloaded"          # or non-preloaded, or turcite
flange = "F1"              # none, F1 round, F2 or F3 vertical bracket, F4 or F5 L bracket
motor_mount = "NEMA 23"    # none, NEMA 23, NEMA 34 or NEMA 42
# length = "32 in"         # thread length, instead of deriving it from the stroke
"""
    example_application = (
        'stroke = "24 in"\nspeed = "4 in/s"\nacceleration = "0.2 g"\ndwell = "2 s"\nmass = "150 lb"\n'
        'orientation = "horizontal"\nfriction_coefficient = 0.01\nlife = "100e6 in"\nrepeatability = "0.001 in"'
    )

    def choices(self) -> dict[str, list[str]]:
        return {"screw": list(sizes())}

    def meanings(self) -> dict[str, dict[str, str]]:
        scales = {name: (size, 25.4 if size.units == "in" else 1) for name, size in sizes().items()}
        screws = {n: f"{s.diameter / k:g} x {s.lead.value / k:g} {s.units}" for n, (s, k) in scales.items()}
        return MEANINGS | {"screw": screws}

    def offered(self, options: LintechOptions) -> dict[str, list[str]]:
        return offered(options) if options.screw else {}

    def knows_screw(self, name: str) -> bool:
        return fold(name).upper() in sizes()

    def screw_size(self, name: str) -> tuple[float, float] | None:
        size = sizes().get(name)
        return (size.diameter, size.lead.value) if size else None

    def read_code(self, code: str) -> dict[str, Any] | None:
        return read_code(code)

    def _may_fill_order_code(self, options: LintechOptions) -> bool:
        return bool(options.encoder_code)  # one of the digits that only the user can give

    def candidates(self, options: LintechOptions, application: Application) -> Iterator[list[dict[str, Any]]]:
        chosen = options.model_fields_set
        # A motor on a slope has to be stopped by some brake.
        motor = options.motor
        unbraked = motor is not None and not isinstance(motor, str) and not motor.has_brake
        falls = application.needs_brake
        brake = (
            {"power_off_brake": "24 VDC"} if unbraked and falls and "power_off_brake" not in chosen else {}
        )
        for size in sizes().values():
            if options.screw not in (None, size.name) or (
                not options.screw and options.series not in (None, size.series)
            ):
                continue
            nuts = [nut for nut in _SEARCHED_NUTS if nut in size.nuts]
            nuts = nuts if may_need_preload(application) else nuts[:1]
            for ends in [options.ends] if "ends" in chosen else _SEARCHED_ENDS:
                for nut in [options.nut] if options.nut or options.nut_code else nuts:
                    yield [{"screw": size.name, "ends": ends, "nut": nut} | brake]

    def cannot_pass(self, filling: Mapping[str, Any], application: Application) -> bool:
        size, ends = sizes()[filling["screw"]], TABLES["supports"].get(str(filling["ends"]))
        if ends is None or filling.keys() & {"datasheet", "length"}:
            return False
        fastest = estimates.speed_factor(None).high / size.diameter
        return too_slow(
            application, size.diameter, size.lead.value, fastest, method.WHIRLING * ends.speed_factor
        )

    def configure(self, options: LintechOptions, application: Application) -> LintechUnit:
        return configure(options, application)

    def size(self, unit: LintechUnit, application: Application) -> Worksheet:
        return sizing.size(unit, application)

    def model(self, unit: LintechUnit) -> Model:
        return model(unit)
