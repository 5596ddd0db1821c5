"""The `[unit]` table of an AM screw."""

from typing import Annotated, Literal, Self

from pydantic import Field, PlainSerializer, PlainValidator, model_validator

from ballscrew.application import Amount
from ballscrew.errors import quoted
from ballscrew.inputs import fields as f
from ballscrew.inputs import quantities as kinds
from ballscrew.plugins.products.bare_screw.options import BareDatasheet, BareOptions


def _read_preload(value: object) -> Amount:
    """A bare number is a share if it could be one, and otherwise in N."""
    if isinstance(value, Amount):
        return value
    number, kind = kinds.parse_any(value, kinds.FRACTION, kinds.FORCE)
    is_share = kind is kinds.FRACTION and (number < 1 or "%" in str(value))
    if not (0 < number < 1 if is_share else number >= 50):
        raise ValueError(
            f"{quoted(value)} is no preload. Give a share of the rating, '7 %', or a force, '6 kN'."
        )
    return Amount(number, "1" if is_share else "N")


def _write_preload(preload: Amount) -> str:
    return f"{preload.number * 100:.12g} %" if preload.unit == "1" else f"{preload.number!r} N"


Preload = Annotated[Amount, PlainValidator(_read_preload), PlainSerializer(_write_preload), f.shown_in("N")]


class AmDatasheet(BareDatasheet):
    no_load_torque: f.Torque | None = None
    """Of the preloaded nut alone, without wipers."""
    nut_rigidity: f.Stiffness | None = None
    screw_rigidity: f.Stiffness | None = None
    """Of one metre of the screw."""
    max_slenderness: f.Number | None = None
    """The unsupported length over the diameter that the maker has agreed to."""
    travel_deviation: f.Length | None = None
    """e_p: the tolerance of the mean travel over the thread, plus or minus."""
    travel_variation: f.Length | None = None
    """v_up: the band about the mean travel."""

    @model_validator(mode="after")
    def _drag_holds_the_nut(self) -> Self:
        if self.no_load_torque and self.drag_torque is not None and self.drag_torque < self.no_load_torque:
            raise f.field_error(
                "drag_torque", "is less than no_load_torque, which is part of it. Check both."
            )
        return self


class AmOptions(BareOptions):
    driven: Literal["screw", "nut"] = "screw"
    """The part that turns: the screw (nut AM 2.51) or the nut (AM 2.52)."""
    preload: Preload | None = None
    """A share of the dynamic rating such as '10 %', or a force. Default: 7 %."""
    allow_lift_off: f.Flag = False
    """Accept forces that take the preload off one half of the nut."""
    load_direction: Literal["auto", "one", "both"] = "auto"
    """For the life: one gives lambda 1, both gives 2, and auto rates each half of the nut by the cycle."""
    grade: Literal["IT1", "IT3", "IT5"] = "IT5"
    """Lead accuracy; IT1 is the finest."""
    lead_type: Literal["P", "T"] = "P"
    """P where the screw measures the position, T where a linear scale does."""
    lubricant: Literal["oil", "grease"] = "oil"
    min_rigidity: f.Stiffness | None = None
    """Axial rigidity of screw and nut that the axis needs."""
    datasheet: AmDatasheet = Field(default_factory=AmDatasheet)
