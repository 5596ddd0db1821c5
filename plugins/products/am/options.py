"""The `[unit]` table of an AM screw."""

from typing import Literal, Self

from pydantic import Field, model_validator

from ballscrew.plugins.products.bare_screw.options import BareDatasheet, BareOptions
from ballscrew.sdk import fields as f


class AmDatasheet(BareDatasheet):
    no_load_torque: f.Torque | None = None
    """The torque that turns the preloaded nut alone, without wipers."""
    travel_deviation: f.Length | None = None
    """The tolerance e_p of the mean travel over the thread, plus or minus."""
    travel_variation: f.Length | None = None
    """The width v_up of the band about the mean travel."""

    @model_validator(mode="after")
    def _drag_holds_the_nut(self) -> Self:
        if self.no_load_torque and self.drag_torque is not None and self.drag_torque < self.no_load_torque:
            raise f.field_error(
                "drag_torque",
                "is less than `unit.datasheet:no_load_torque`, which is part of it. Check both.",
            )
        return self


class AmOptions(BareOptions):
    driven: Literal["screw", "nut"] = "screw"
    """The part that turns: the screw (nut AM 2.51) or the nut (AM 2.52)."""
    preload: f.Preload | None = None
    """The nut's preload: a share of the dynamic rating such as '10 %', or a force. Default: 7 %."""
    allow_lift_off: f.Flag = False
    """Whether to accept forces that take the preload off one half of the nut."""
    load_direction: Literal["auto", "one", "both"] = "auto"
    """The directions of the load, for the life. With one, the maker's factor lambda is 1, and with both it is 2.
    With auto, each half of the nut is rated for its own loads in the cycle."""
    grade: Literal["IT1", "IT3", "IT5"] = "IT5"
    """The grade of the lead's accuracy. IT1 is the finest."""
    lead_type: Literal["P", "T"] = "P"
    """The type of the screw: P where it measures the position, and T where a linear scale does."""
    lead_compensation: f.SignedLength | None = None
    """The specified travel less the nominal one over the thread, c. It is negative for a screw that warms up or
    is stretched."""
    lubricant: Literal["oil", "grease"] = "oil"
    """The lubricant that the nut runs with."""
    min_rigidity: f.Stiffness | None = None
    """The axial rigidity of screw and nut that the axis needs."""
    datasheet: AmDatasheet = Field(default_factory=AmDatasheet)
