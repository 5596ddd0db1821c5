"""The `[unit]` table of an AOK."""

from typing import Literal

from pydantic import Field

from ballscrew.plugins.products.rexroth.options import DrivenDatasheet, DrivenOptions
from ballscrew.sdk import fields as f


class AokDatasheet(DrivenDatasheet):
    lube_unit_length: f.Length | None = None
    """What a front lube unit adds to the nut's length."""


class AokOptions(DrivenOptions):
    nut: Literal["ZEM-E", "FEM-E-S", "FEP-E-S", "FEM-E-C", "FSZ-E-S"] | None = None
    """Default: the one that fits the housing, or else ZEM-E. FSZ-E-S in 2007 only."""
    housing: Literal["none", "MGA", "MGS", "MGD"] | None = None
    """MGA takes ZEM-E, MGD takes FEM-E-C, MGS the others. Default: none for a flanged nut."""
    ends: Literal["fixed-floating", "fixed-free"] = "fixed-floating"
    """Both pillow blocks, or the fixed one only."""
    blocks: Literal["aluminium", "steel"] = "aluminium"
    """Of the pillow blocks. Steel in NN-1 only."""
    lube_unit: Literal["none", "left", "right"] = "none"
    """Front lube unit (VSE) on a flanged nut; left is the drive side."""
    datasheet: AokDatasheet = Field(default_factory=AokDatasheet)
