"""The part of the `[unit]` table that every product shares. A product's options model extends these."""

from typing import ClassVar, Self

from pydantic import Field

from ballscrew.inputs import fields as f
from ballscrew.inputs.fields import Table
from ballscrew.job.datasheet import Datasheet
from ballscrew.job.guide import GuideChoice
from ballscrew.job.motor import MotorChoice
from ballscrew.job.transmission import TransmissionChoice


class Options(Table):
    """A product's `[unit]` table. While `screw` is open, the search chooses it."""

    # Any one of these fixes the length, which then does not follow from the stroke.
    _LENGTH_KEYS: ClassVar[tuple[str, ...]] = ("length",)

    screw: f.ScrewName | None = None
    """The size of the screw, as diameter x lead in mm."""
    length: f.Length | None = None
    """The length of the unit as its catalog measures it. Default: derived from the stroke."""
    motor: MotorChoice | None = None
    """The motor: a name from `ballscrew motors`, or a table that describes any motor."""
    motor_series: f.Text | None = None
    """The series or maker from which the search chooses the motor, or 'any'. `ballscrew motors` lists them."""
    transmission: TransmissionChoice | None = None
    """Your own coupling, belt or gearbox, in place of the maker's kit."""
    guide: GuideChoice | None = None
    """Two profile rails with four blocks, and the plates that make a whole axis."""
    motor_bracket: f.Flag | None = None
    """Whether to add a bracket, to be made, that holds the motor in line. Default: true with a guide."""
    position: f.LengthOrZero | None = None
    """The place of the nut in the model, from the drive end of its travel. Default: the middle."""
    envelope: f.Flag = False
    """Whether the model also shows the space that the moving parts sweep."""
    datasheet: Datasheet = Field(default_factory=Datasheet)

    def _drive_aliases(self) -> dict[str, str]:
        """The product's own key for each figure of `[unit.transmission]`. Torques hold at the motor shaft."""
        return {}

    @property
    def wants_motor_bracket(self) -> bool:
        return self.guide is not None if self.motor_bracket is None else self.motor_bracket

    @property
    def stated_lengths(self) -> list[str]:
        return [key for key in self._LENGTH_KEYS if getattr(self, key) is not None]

    def _at_length(self, length: float) -> Self:
        """These options with `length` as the only key that fixes the length."""
        return self.model_copy(update={**dict.fromkeys(self.stated_lengths), "length": length})

    def _as_stored(self) -> Self:
        """The options of a sidecar. A key that an older version did not store gets the value that its unit had."""
        return self
