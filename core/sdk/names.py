"""The names of the SDK. Each is supported for good, so add one only where a plugin cannot do without."""

from ballscrew.errors import InputError, either, quoted
from ballscrew.host.exporter import Exporter
from ballscrew.host.hookspecs import Deferred, hookimpl
from ballscrew.inputs.fields import Flag, Force, Length, Table
from ballscrew.inputs.text import fold, match
from ballscrew.job.application import Application
from ballscrew.job.datasheet import Datasheet
from ballscrew.job.job import Job
from ballscrew.job.motor import MotorTable
from ballscrew.job.options import Options
from ballscrew.messages import Message
from ballscrew.model.masses import KnownMass
from ballscrew.model.parts import BomItem, Dimension, Holes, Interface, Marker, Model, Part, dimension
from ballscrew.model.shapes import Box, Cylinder, Placement, Point, Point2, Prism, Solid, Turned
from ballscrew.records.bundle import Bundle
from ballscrew.records.design import Design
from ballscrew.sizing.carriage import CarriageLoads
from ballscrew.sizing.checks import Check, compare
from ballscrew.sizing.motor import Motor, described_motor
from ballscrew.sizing.product import Product
from ballscrew.sizing.sidecar import Sizing
from ballscrew.sizing.steps import rate
from ballscrew.sizing.steps.travel import required_travel, travel_left
from ballscrew.sizing.traits import declare_check
from ballscrew.sizing.unit import Screw, Transmission, Unit
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, estimate, exact, given, least
from ballscrew.views.display import quantity

__all__ = [
    "Application",
    "BomItem",
    "Box",
    "Bundle",
    "CarriageLoads",
    "Check",
    "Cylinder",
    "Datasheet",
    "Deferred",
    "Design",
    "Dimension",
    "Exporter",
    "Flag",
    "Force",
    "Holes",
    "InputError",
    "Interface",
    "Job",
    "KnownMass",
    "Length",
    "Marker",
    "Message",
    "Model",
    "Motor",
    "MotorTable",
    "Options",
    "Part",
    "Placement",
    "Point",
    "Point2",
    "Prism",
    "Product",
    "Screw",
    "Sizing",
    "Solid",
    "Table",
    "Transmission",
    "Turned",
    "Unit",
    "Value",
    "Worksheet",
    "compare",
    "declare_check",
    "derive",
    "described_motor",
    "dimension",
    "either",
    "estimate",
    "exact",
    "fold",
    "given",
    "hookimpl",
    "least",
    "match",
    "quantity",
    "quoted",
    "rate",
    "required_travel",
    "travel_left",
]
