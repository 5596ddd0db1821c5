"""The `[unit]` table of an AOK."""

from typing import Literal

from pydantic import Field

from ballscrew.plugins.products.rexroth.options import DrivenDatasheet, DrivenOptions
from ballscrew.sdk import fields as f


class AokDatasheet(DrivenDatasheet):
    lube_unit_length: f.Length | None = None
    """The length that a front lube unit adds to the nut."""


class AokOptions(DrivenOptions):
    nut: Literal["ZEM-E", "FEM-E-S", "FEP-E-S", "FEM-E-C", "FSZ-E-S"] | None = None
    """The type of nut. Default: the one that fits the housing, or else ZEM-E. Only 2007 has FSZ-E-S."""
    housing: Literal["none", "MGA", "MGS", "MGD"] | None = None
    """The nut housing. MGA takes ZEM-E, MGD takes FEM-E-C, and MGS the others. Default: none for a flanged nut."""
    ends: Literal["fixed-floating", "fixed-free"] = "fixed-floating"
    """The pillow blocks that hold the screw: both, or the fixed one only."""
    blocks: Literal["aluminium", "steel"] = "aluminium"
    """The material of the pillow blocks. Only NN-1 has steel."""
    lube_unit: Literal["none", "left", "right"] = "none"
    """The side of a flanged nut that has a front lube unit (VSE). Left is the drive side."""
    datasheet: AokDatasheet = Field(default_factory=AokDatasheet)
