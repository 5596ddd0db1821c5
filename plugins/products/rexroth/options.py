"""The keys of `[unit]` that AOK and AGK share."""

import re
from typing import Annotated, ClassVar, Literal, get_args

from pydantic import BeforeValidator, Field

from ballscrew.plugins.products.rexroth.editions import Edition
from ballscrew.plugins.products.rexroth.motor_options import LinkDatasheet, MotorOptions
from ballscrew.plugins.products.rexroth.preload import percentage
from ballscrew.plugins.products.rexroth.sizes import Size
from ballscrew.sdk import fields as f
from ballscrew.sdk import quoted

Drive = Literal["OF01", "MF01", "RV01", "RV02", "RV03", "RV04"]
Preload = Literal["C1", "C2", "C3", "standard-backlash", "reduced-backlash", "2%", "3%", "5%"]


def _read_number(value: object) -> str:
    text = str(value).strip().removesuffix(".0")
    if not re.fullmatch(r"[0-9]{1,6}|__", text):
        raise ValueError(f"{quoted(value)} is not an option number. Write its digits, as in '57'.")
    return text.zfill(2)


OptionNumber = Annotated[str, BeforeValidator(_read_number)]


class DrivenDatasheet(LinkDatasheet):
    mass: f.Mass | None = None
    """The mass of the unit, without its motor attachment."""
    attachment_mass: f.Mass | None = None
    """The mass of flange and coupling, or of the belt drive, without the motor."""
    flange_length: f.Length | None = None
    """The distance from the pillow block to the motor's face, with MF01."""
    belt_length: f.Length | None = None
    """The length of the belt drive's case."""
    belt_width: f.Length | None = None
    """The width of the belt drive's case."""
    belt_thickness: f.Length | None = None
    """The thickness of the belt drive's case, along the screw."""
    belt_centre_distance: f.Length | None = None
    """The distance between the screw and the motor's shaft."""


class DrivenOptions(MotorOptions):
    # Those that convert exactly come first.
    _LENGTH_KEYS: ClassVar = ("length", "overall_length", "max_travel", "screw_length", "thread_length")

    edition: Edition = "NN-1"
    """The catalog to order from: today's, or that of 2007 for spares."""
    size: Size | None = None
    """The size of the unit: 20, 32 or 40. It follows from the screw."""
    overall_length: f.Length | None = None
    """The length L_AOK or L_AGK from the journal's tip to the far end, instead of length."""
    max_travel: f.Length | None = None
    """The longest travel s_max, or L_Hmax in 2007, instead of length."""
    screw_length: f.Length | None = None
    """The screw's length L_ov in the catalog of 2007, instead of length, which is then estimated."""
    thread_length: f.Length | None = None
    """The thread length L_thr in the catalog of 2007, instead of length, which is then estimated."""
    grade: Literal["T5", "T7", "T9"] = "T7"
    """The tolerance grade of the screw. Only 2007 has T9."""
    preload: Annotated[Preload, percentage(*get_args(Preload))] | None = None
    """The nut's preload. NN-1 has C1 (default) to C3, and 2007 a backlash or 2% (default) to 5%. The AGK has fewer."""
    seal: Literal["standard", "reinforced", "low-friction", "none"] = "standard"
    """The seal of the nut. NN-1 has the standard seal only."""
    greased: f.Flag = True
    """Whether the nut is delivered greased. Only 2007 offers it with anti-corrosion oil alone."""
    drive: Drive | None = None
    """The motor attachment: OF01 is the bare shaft, MF01 a flange and coupling, and RV01 to RV04 a belt with
    the motor below, above, left or right."""
    kit: f.Text | None = None
    """The catalog motor that the attachment is for, when it comes without that motor."""
    kit_number: OptionNumber | None = None
    """The number that Rexroth assigned to the kit for your own motor."""
    motor_number: OptionNumber | None = None
    """The option number of a motor that the catalog numbers in two ways. Default: the ordering table's."""
    documentation: Literal["standard", "lead", "torque", "lead-and-torque"] = "standard"
    """The reports that are ordered besides the standard one. NN-1 has lead, and torque for the AGK."""
    datasheet: DrivenDatasheet = Field(default_factory=DrivenDatasheet)

    def with_defaults(self) -> dict[str, object]:
        """The defaults that depend on the edition, for `model_copy`."""
        return {"size": None, "preload": self.preload or ("2%" if self.edition == "2007" else "C1")}
