"""What a plugin builds products, rules and formats from. The names in `__all__` are supported.

Importing this takes a moment, so a plugin does it inside its hooks, and `ballscrew --help` stays quick.
"""

from ballscrew.application import Application
from ballscrew.bundle import Bundle
from ballscrew.checks import Check, compare
from ballscrew.design import Design
from ballscrew.exporter import Exporter
from ballscrew.inputs.fields import Flag, Force, Length, Table
from ballscrew.job import Job
from ballscrew.model import Holes, Interface, Model, Part, dimension
from ballscrew.options import Datasheet, Options
from ballscrew.product import Product
from ballscrew.rating import Worksheet
from ballscrew.rating.travel import required_travel, travel_left
from ballscrew.shapes import Box, Cylinder, Placement, Prism, Solid
from ballscrew.sizing import Sizing
from ballscrew.unit import Screw, Unit, described_motor
from ballscrew.values import Value, derive, estimate, exact, given

__all__ = [
    "Application",
    "Box",
    "Bundle",
    "Check",
    "Cylinder",
    "Datasheet",
    "Design",
    "Exporter",
    "Flag",
    "Force",
    "Holes",
    "Interface",
    "Job",
    "Length",
    "Model",
    "Options",
    "Part",
    "Placement",
    "Prism",
    "Product",
    "Screw",
    "Sizing",
    "Solid",
    "Table",
    "Unit",
    "Value",
    "Worksheet",
    "compare",
    "derive",
    "described_motor",
    "dimension",
    "estimate",
    "exact",
    "given",
    "required_travel",
    "travel_left",
]
