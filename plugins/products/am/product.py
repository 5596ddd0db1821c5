"""AM as a product."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from ballscrew.plugins.products.am import checks
from ballscrew.plugins.products.am.accuracy import lead_error, rate_compensation
from ballscrew.plugins.products.am.characteristics import characteristics
from ballscrew.plugins.products.am.life import rate_life
from ballscrew.plugins.products.am.options import AmOptions
from ballscrew.plugins.products.am.unit import SPEED_FACTOR, TABLES, AmUnit, configure
from ballscrew.plugins.products.bare_screw.model import bare_model
from ballscrew.plugins.products.bare_screw.options import MEANINGS
from ballscrew.plugins.products.bare_screw.ratings import USUAL_WHIRLING, too_slow
from ballscrew.plugins.products.bare_screw.support_choice import offered_without_maker
from ballscrew.plugins.products.bare_screw.support_ranges import support_meanings
from ballscrew.plugins.products.bare_screw.unit import rate_layout
from ballscrew.sdk import Application, Model, Product, Worksheet, rate

_COARSEST_FIRST = ("IT5", "IT3", "IT1")
_FINISH = ("Bearing seats are nitrided; fine threads stay soft. Form and position to DIN 69051.",)
_MEANINGS = {
    "driven": {"screw": "the screw turns: nut AM 2.51", "nut": "the nut turns: AM 2.52"},
    "lead_type": {"P": "the screw measures the position", "T": "transport: a linear scale measures"},
    "load_direction": {
        "auto": "each half of the nut by the cycle",
        "one": "one direction",
        "both": "both alike",
    },
}


class Am(Product[AmOptions, AmUnit]):
    name = "am"
    maker = "A.Mannesmann"
    title = "A.Mannesmann AM: ground screw with a preloaded double nut, diameters 25 to 200"
    options = AmOptions
    _LISTS_SIZES = False
    example = """
screw = "50x20"            # diameter x lead
driven = "screw"           # or nut
ends = "fixed-floating"    # or fixed-fixed, floating-floating, fixed-free
hand = "right"
grade = "IT3"              # IT1, IT3 or IT5
lead_type = "P"            # P measures the position, T only transports
preload = "7 %"            # of the dynamic rating, up to 15 %; or a force
lubricant = "oil"          # or grease
# length = "1500 mm"       # of the thread, instead of deriving it from the stroke
"""
    example_application = (
        'stroke = "1000 mm"\nspeed = "0.5 m/s"\nacceleration = "5 m/s^2"\ndwell = "1 s"\nmass = "800 kg"\n'
        'orientation = "horizontal"\nguide_friction = "400 N"\nprocess_force = "3 kN"\nlife = "20000 h"\n'
        'duty = "50 %"'
    )

    def choices(self) -> dict[str, list[str]]:
        screws = [f"{size.diameter:g}x{row.lead:g}" for size in TABLES["sizes"] for row in TABLES["leads"]]
        return {"screw": screws, "support_units": list(support_meanings(None))}

    def meanings(self) -> dict[str, dict[str, str]]:
        grades = {row["grade"]: f"{1000 * row.over_300:g} µm in 300 mm" for row in TABLES["grades"]}
        return MEANINGS | _MEANINGS | {"grade": grades, "support_units": support_meanings(None)}

    def offered(self, options: AmOptions) -> dict[str, list[str]]:
        return offered_without_maker(options)

    def candidates(self, options: AmOptions, application: Application) -> Iterator[list[dict[str, Any]]]:
        """Each screw in the coarsest grade that is accurate enough."""
        needed = application.max_lead_error or float("inf")
        enough = (grade for grade in _COARSEST_FIRST if lead_error(grade, options.lead_type).value <= needed)
        grade = next(enough, _COARSEST_FIRST[-1])
        for screw in [options.screw] if options.screw else self.choices()["screw"]:
            yield [{"screw": screw, "grade": grade}]

    def cannot_pass(self, filling: Mapping[str, Any], application: Application) -> bool:
        if filling.keys() & {"datasheet", "length", "overall_length", "ends"}:
            return False
        diameter, lead = map(float, filling["screw"].split("x"))
        return too_slow(application, diameter, lead, SPEED_FACTOR.value / diameter, USUAL_WHIRLING)

    def configure(self, options: AmOptions, application: Application) -> AmUnit:
        return configure(options, application)

    def size(self, unit: AmUnit, application: Application) -> Worksheet:
        worksheet = rate(unit, application, life=partial(rate_life, unit=unit))
        for step in (
            checks.rate_preload,
            checks.rate_shaft,
            checks.record_speeds,
            checks.record_torques,
            checks.rate_lubricant,
            rate_layout,
        ):
            step(worksheet, unit)
        rate_compensation(worksheet)
        return worksheet

    def model(self, unit: AmUnit) -> Model:
        model = bare_model(unit, unit.description, notes=_FINISH, lathe_notes=_FINISH)
        table = characteristics(self.size(unit, unit.application), unit)
        return replace(model, tables=(("Characteristics", table),))
