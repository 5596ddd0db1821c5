"""The part of the `[unit]` table that every product shares. A product's options model extends these."""

import re
from typing import Annotated, ClassVar, Literal, Self, TypeVar

from pydantic import AfterValidator, Discriminator, Field, Tag, model_validator

from ballscrew.errors import quoted
from ballscrew.inputs import fields as f
from ballscrew.inputs.fields import Table, field_error
from ballscrew.values import Value, given

MaybeValue = TypeVar("MaybeValue", Value, Value | None)


def _read_thread(text: str) -> str:
    size = re.fullmatch(r"m0*([1-9][0-9]?(?:\.[0-9])?)", text.replace(" ", "").lower())
    if not size:
        raise ValueError(f"{quoted(text)} is not a metric thread. Write it as in 'M6'.")
    return f"M{size[1]}"


Thread = Annotated[f.Text, AfterValidator(_read_thread)]


class Datasheet(Table):
    """Figures from the maker's data sheet. Each replaces the catalog's or the estimated one."""

    # These hold for one length alone, so the report's curves over length leave them out.
    for_one_length: ClassVar[tuple[str, ...]] = (
        "span",
        "inertia",
        "max_screw_speed",
        "buckling_load",
        "max_torque",
    )

    core_diameter: f.Length | None = None
    dynamic_rating: f.Force | None = None
    """Of the nut."""
    static_rating: f.Force | None = None
    bearing_rating: f.Force | None = None
    """Dynamic axial rating of the fixed bearing, per million revolutions."""
    nut_length: f.Length | None = None
    """With its housing or carriage, if it has one."""
    nut_mass: f.MassOrZero | None = None
    """All of the unit's own mass that travels."""
    drag_torque: f.TorqueOrZero | None = None
    """No-load friction of nut, seals and bearings, at the screw."""
    span: f.Length | None = None
    """Unsupported length, for critical speed and buckling."""
    speed_factor: f.Number | None = None
    """The limit of d0 * n, in mm * rpm."""
    efficiency: f.Share | None = None
    inertia: f.Inertia | None = None
    """Of the unit at the screw, with the mass that it moves of its own."""
    max_screw_speed: f.RotarySpeed | None = None
    """Permissible speed at this length, as read from the maker's chart."""
    buckling_load: f.Force | None = None
    """Permissible compressive load at this length."""
    max_torque: f.Torque | None = None
    """Permissible drive torque at the screw, at this length."""
    max_acceleration: f.Acceleration | None = None
    max_length: f.Length | None = None
    lead_error: f.Length | None = None
    """Over 300 mm."""
    backlash: f.LengthOrZero | None = None
    repeatability: f.Length | None = None
    """Bidirectional, plus or minus."""

    def pick(self, field: str, fallback: MaybeValue, unit: str = "") -> MaybeValue:
        """The user's figure for this field, or else the fallback, which then names the field if estimated."""
        figure = getattr(self, field)
        if figure is not None:
            return given(figure, fallback.unit if fallback else unit, f"unit.datasheet.{field}")
        if fallback is not None and fallback.estimated and not fallback.settled_by:
            return fallback.settled(field)
        return fallback


class MotorTable(Table):
    """Any motor. A check whose figure is missing is skipped; without its geometry it is not drawn."""

    name: f.Text = "customer motor"
    type: Literal["servo", "stepper"] = "servo"
    inertia: f.Inertia | None = None
    max_speed: f.RotarySpeed | None = None
    rated_torque: f.Torque | None = None
    """Continuous torque at standstill."""
    max_torque: f.Torque | None = None
    brake_torque: f.Torque | None = None
    """Holding torque; leave it out if the motor has no brake."""
    brake_inertia: f.InertiaOrZero = 0.0
    mass: f.Mass | None = None
    shaft_diameter: f.Length | None = None
    shaft_length: f.Length | None = None
    pilot_diameter: f.Length | None = None
    pilot_depth: f.Length | None = None
    bolt_circle: f.Length | None = None
    thread: Thread | None = None
    """Of the four fixing screws, as in 'M6'."""
    flange_thickness: f.Length | None = None
    flange_width: f.Length | None = None
    body_length: f.Length | None = None

    @property
    def has_geometry(self) -> bool:
        return self.flange_width is not None

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.rated_torque and self.max_torque and self.rated_torque > self.max_torque:
            raise field_error("rated_torque", "is above max_torque. Check both.")
        missing = [key for key in MOTOR_GEOMETRY if getattr(self, key) is None]
        if missing and len(missing) < len(MOTOR_GEOMETRY):
            raise field_error(missing[0], f"is missing. A motor's geometry also needs {', '.join(missing)}.")
        if not missing:
            self._check_geometry()
        return self

    def _check_geometry(self) -> None:
        size = {key: getattr(self, key) for key in MOTOR_GEOMETRY}
        bolt = 1.1 * float(size["thread"][1:])
        for key, holds, message in (
            ("shaft_diameter", size["shaft_diameter"] < size["pilot_diameter"], "be less than the pilot"),
            ("pilot_depth", size["pilot_depth"] < size["shaft_length"], "be less than shaft_length"),
            ("pilot_diameter", size["pilot_diameter"] < size["flange_width"], "be less than the flange"),
            ("bolt_circle", size["bolt_circle"] - bolt > size["pilot_diameter"], "clear the pilot"),
            ("bolt_circle", size["bolt_circle"] / 2**0.5 + bolt < size["flange_width"], "fit the flange"),
            ("body_length", (self.body_length or 1e9) > 3 * size["flange_thickness"], "exceed 3 flanges"),
        ):
            if not holds:
                raise field_error(key, f"must {message}. Check the motor's drawing.")


MOTOR_GEOMETRY = (
    "shaft_diameter",
    "shaft_length",
    "pilot_diameter",
    "pilot_depth",
    "bolt_circle",
    "thread",
    "flange_thickness",
    "flange_width",
)

MotorChoice = Annotated[
    Annotated[f.Text, Tag("<name>")] | Annotated[MotorTable, Tag("<table>")],
    Discriminator(lambda value: "<table>" if isinstance(value, dict | MotorTable) else "<name>"),
]


class Options(Table):
    """A product's `[unit]` table. While `screw` is open, the search chooses it."""

    # Any one of these fixes the length, which then does not follow from the stroke.
    _LENGTH_KEYS: ClassVar[tuple[str, ...]] = ("length",)

    screw: f.ScrewName | None = None
    """Diameter x lead in mm."""
    length: f.Length | None = None
    """The catalog's length, instead of deriving it from the stroke."""
    motor: MotorChoice | None = None
    """A catalog name, or a table that describes any motor."""
    position: f.LengthOrZero | None = None
    """Of the nut in the model, from the drive end of its travel. Default: mid-travel."""
    envelope: f.Flag = False
    """Add the space that the moving parts sweep to the model."""
    datasheet: Datasheet = Field(default_factory=Datasheet)

    @property
    def stated_lengths(self) -> list[str]:
        return [key for key in self._LENGTH_KEYS if getattr(self, key) is not None]
