"""The `[unit]` table of a FAR."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from ballscrew.plugins.products.rexroth.motor_options import LinkDatasheet, MotorOptions
from ballscrew.plugins.products.rexroth.preload import percentage
from ballscrew.plugins.products.rexroth.sizes import Size
from ballscrew.sdk import fields as f
from ballscrew.sdk.fields import field_error

PRELOADS = ("2%", "3%", "5%")
EndFace = Literal["plain", "centre", "hex", "cooling"]
HoleCount = Annotated[int, Field(ge=3, le=16)]


class FarDatasheet(LinkDatasheet):
    nut_rigidity: f.Stiffness | None = None
    """The axial rigidity R_G of the nut with its bearing."""
    bearing_rigidity: f.Stiffness | None = None
    """The axial rigidity of the nut's bearing. It changes R_G, unless nut_rigidity gives that."""
    bearing_holes: HoleCount | None = None
    """The number of equally spaced holes in the bearing."""
    pulley_holes: HoleCount | None = None
    """The number of equally spaced threads in the pulley seat. Without it they are not drawn."""
    pulley_hole_depth: f.Length | None = None
    """The depth of the threads in the pulley seat."""
    attachment_mass: f.Mass | None = None
    """The mass of the belt drive with its housing, without the motor."""

    @model_validator(mode="after")
    def _pulley_holes_are_whole(self) -> Self:
        if (self.pulley_holes is None) != (self.pulley_hole_depth is None):
            missing = "pulley_holes" if self.pulley_holes is None else "pulley_hole_depth"
            raise field_error(
                missing,
                "is missing. Give `unit.datasheet:pulley_holes` and `unit.datasheet:pulley_hole_depth` together.",
            )
        return self


class FarOptions(MotorOptions):
    _LENGTH_KEYS: ClassVar = ("length", "overall_length", "max_travel")

    size: Size | None = None
    """The size of the unit: 32, 40, 50 or 63. It follows from the screw."""
    length: f.Length | None = None
    """The thread length L_thr, instead of deriving it from the stroke."""
    overall_length: f.Length | None = None
    """The length L_ov with both screw ends, instead of length."""
    max_travel: f.Length | None = None
    """The longest travel L_Hmax, instead of length."""
    ordered_by: Literal["L_ov", "L_thr", "L_Hmax"] | None = None
    """The length that the ordering data name. Default: L_ov."""
    contour: f.Length | None = None
    """The length L_C of all that travels with the nut. Default: side drive and motor, or the bare nut."""
    ends: Literal["fixed-fixed", "fixed-floating", "fixed-free"] = "fixed-fixed"
    """The way in which the machine holds the screw."""
    preload: Annotated[str, percentage(*PRELOADS)] = "2%"
    """The nut's preload, as a share of its dynamic rating."""
    seal: Literal["standard", "reinforced", "none"] = "standard"
    """The seal of the nut."""
    grade: Literal["T5", "T7"] = "T7"
    """The tolerance grade of the screw."""
    left_end: EndFace = "plain"
    """The face of the screw end on the pulley's side: plain, centre hole, hex socket, or liquid cooling."""
    right_end: EndFace = "plain"
    """The face of the other screw end."""
    greased: f.Flag = True
    """Whether the nut is delivered greased. If not, it has anti-corrosion oil alone."""
    lube_through_screw: f.Flag | None = None
    """Whether the nut is lubricated through a hollow screw, instead of through the bearing."""
    drive: Literal["OF01", "RV"] | None = None
    """The drive: OF01 for your own, or the side drive RV with MSK 076C and brake, for sizes 32 and 40."""
    ratio: f.Number | None = None
    """The ratio of the belt: 1, 1.25 or 2 with RV, and any with your own drive."""
    brake: f.Flag | None = None
    """Whether the motor has a brake. The catalog motor always has one."""
    temperature_rise: f.TemperatureRise | None = None
    """The amount by which the screw is warmer than the room, in operation. Default: the application's."""
    stretched: f.Flag | None = None
    """Whether a fixed-fixed screw is stretched. By default, that is just enough for the temperature rise."""
    pretension: f.ForceOrZero | None = None
    """The force that stretches the cold screw between two fixed ends."""
    stretching_force: f.Force | None = None
    """The force that stretches the screw. This is another name for pretension."""
    documentation: Literal["standard", "lead", "torque", "lead-and-torque"] = "standard"
    """The measurement reports that are ordered besides the standard one."""
    datasheet: FarDatasheet = Field(default_factory=FarDatasheet)

    @property
    def cooled(self) -> bool:
        return "cooling" in (self.left_end, self.right_end)

    @property
    def is_stretched(self) -> bool:
        return bool(self.stretched or self.pretension or self.stretching_force)

    @model_validator(mode="after")
    def _stretching_is_possible(self) -> Self:
        key = next((key for key in ("pretension", "stretching_force") if getattr(self, key)), "stretched")
        if self.stretching_force and self.pretension not in (None, self.stretching_force):
            raise field_error(
                "pretension", "contradicts `unit:stretching_force`, which means the same. Remove one."
            )
        if self.is_stretched and self.ends != "fixed-fixed":
            raise field_error(key, f"a {self.ends} screw cannot be stretched. Choose ends fixed-fixed.")
        if key != "stretched" and self.stretched is False:
            raise field_error(key, "contradicts stretched = false. Remove one.")
        return self
