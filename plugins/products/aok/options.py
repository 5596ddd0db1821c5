"""The `[unit]` table of an AOK."""

from typing import Literal

from pydantic import Field

from ballscrew.inputs import fields as f
from ballscrew.options import Datasheet
from ballscrew.plugins.products.rexroth.attachment import DrivenOptions
from ballscrew.plugins.products.rexroth.sizes import Size


class AokDatasheet(Datasheet):
    lube_unit_length: f.Length | None = None
    """What a front lube unit adds to the nut's length."""


class AokOptions(DrivenOptions):
    size: Size | None = None
    """20, 32 or 40. Follows from the screw."""
    nut: Literal["ZEM-E", "FEM-E-S", "FEP-E-S", "FEM-E-C"] | None = None
    """Default: the one that fits the housing, or else ZEM-E."""
    housing: Literal["none", "MGA", "MGS", "MGD"] | None = None
    """MGA takes ZEM-E, MGS takes FEM-E-S and FEP-E-S, MGD takes FEM-E-C. Default: none for a flanged nut."""
    ends: Literal["fixed-floating", "fixed-free"] = "fixed-floating"
    """Both pillow blocks, or the fixed one only."""
    blocks: Literal["aluminium", "steel"] = "aluminium"
    preload: Literal["C1", "C2", "C3"] = "C1"
    """Light, medium or high."""
    grade: Literal["T5", "T7"] = "T7"
    """Tolerance grade of the screw."""
    lube_unit: Literal["none", "left", "right"] = "none"
    """Front lube unit (VSE) on a flanged nut; left is the drive side."""
    documentation: Literal["standard", "lead"] = "standard"
    """The standard report, or also the measured lead deviation."""
    datasheet: AokDatasheet = Field(default_factory=AokDatasheet)
