"""A screw of any make as a product."""

from collections.abc import Iterator
from typing import Any

from ballscrew.plugins.products.bare_screw.model import bare_model
from ballscrew.plugins.products.bare_screw.options import MEANINGS
from ballscrew.plugins.products.bare_screw.ratings import doubt_preload, may_need_preload
from ballscrew.plugins.products.bare_screw.support_choice import offered_without_maker
from ballscrew.plugins.products.bare_screw.support_ranges import support_meanings
from ballscrew.plugins.products.bare_screw.unit import BareUnit, rate_layout
from ballscrew.plugins.products.generic.unit import GenericOptions, configure
from ballscrew.sdk import Application, Model, Product, Worksheet, rate

# For the search alone: a job may name any diameter and lead.
_LIGHT_PRELOAD = "3 %"
_USUAL_LEADS = {
    12: (5, 10),
    16: (5, 10, 16),
    20: (5, 10, 20),
    25: (5, 10, 25),
    32: (5, 10, 20, 32),
    40: (5, 10, 20, 40),
    50: (10, 20, 40),
    63: (10, 20, 40),
    80: (10, 20),
}


class GenericScrew(Product[GenericOptions, BareUnit]):
    name = "generic"
    title = "Any maker's ball screw with a flanged nut, from its data sheet"
    options = GenericOptions
    named_only = True
    example = """
screw = "25x10"            # any diameter x lead
ends = "fixed-floating"    # or fixed-fixed, floating-floating, fixed-free
# designation = "..."      # the maker's type, for the parts list
# overall_length = "1200 mm"  # from end to end, instead of deriving it from the stroke
# support_units = "BK/BF"  # default: your own bearings
# motor = { inertia = "3 kg*cm^2", max_speed = "4000 rpm", rated_torque = "3 N*m", max_torque = "9 N*m" }
"""
    example_application = Product.example_application.replace("0.5 m/s", "0.3 m/s")

    def choices(self) -> dict[str, list[str]]:
        return {"support_units": list(support_meanings(None))}

    def meanings(self) -> dict[str, dict[str, str]]:
        return MEANINGS | {"support_units": support_meanings(None)}

    def offered(self, options: GenericOptions) -> dict[str, list[str]]:
        return offered_without_maker(options)

    def candidates(self, options: GenericOptions, application: Application) -> Iterator[list[dict[str, Any]]]:
        usual = [f"{diameter}x{lead}" for diameter, leads in _USUAL_LEADS.items() for lead in leads]
        for screw in [options.screw] if options.screw else usual:
            yield [{"screw": screw}]
            if may_need_preload(application) and options.preload is None and options.screw is None:
                yield [{"screw": screw, "preload": _LIGHT_PRELOAD}]

    def configure(self, options: GenericOptions, application: Application) -> BareUnit:
        return configure(options, application)

    def size(self, unit: BareUnit, application: Application) -> Worksheet:
        worksheet = rate(unit, application)
        rate_layout(worksheet, unit)
        doubt_preload(worksheet)
        return worksheet

    def model(self, unit: BareUnit) -> Model:
        assert isinstance(unit.options, GenericOptions)
        return bare_model(unit, f"{unit.options.screw_name}, flanged nut fitted")
