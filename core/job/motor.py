"""The `[unit.motor]` table: any motor, described by the user."""

import re
from typing import Annotated, ClassVar, Literal, Self

from pydantic import AfterValidator, Discriminator, Tag, model_validator

from ballscrew.errors import quoted
from ballscrew.inputs import fields as f
from ballscrew.inputs.fields import Table, field_error


def _read_thread(text: str) -> str:
    size = re.fullmatch(r"m0*([1-9][0-9]?(?:\.[0-9])?)", text.replace(" ", "").lower())
    if not size:
        raise ValueError(f"{quoted(text)} is not a metric thread. Write it as in 'M6'.")
    return f"M{size[1]}"


Thread = Annotated[f.Text, AfterValidator(_read_thread)]


class MotorTable(Table):
    """Any motor. A check whose figure is missing is skipped; without its geometry it is not drawn."""

    GEOMETRY: ClassVar[tuple[str, ...]] = (
        "shaft_diameter",
        "shaft_length",
        "pilot_diameter",
        "pilot_depth",
        "bolt_circle",
        "thread",
        "flange_thickness",
        "flange_width",
    )

    name: f.Text = "customer motor"
    type: Literal["servo", "stepper"] = "servo"
    inertia: f.Inertia | None = None
    max_speed: f.RotarySpeed | None = None
    rated_speed: f.RotarySpeed | None = None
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
        missing = [key for key in self.GEOMETRY if getattr(self, key) is None]
        if missing and len(missing) < len(self.GEOMETRY):
            raise field_error(missing[0], f"is missing. A motor's geometry also needs {', '.join(missing)}.")
        if not missing:
            self._check_geometry()
        return self

    def _check_geometry(self) -> None:
        size = {key: getattr(self, key) for key in self.GEOMETRY}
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


MotorChoice = Annotated[
    Annotated[f.Text, Tag("<name>")] | Annotated[MotorTable, Tag("<table>")],
    Discriminator(lambda value: "<table>" if isinstance(value, dict | MotorTable) else "<name>"),
]
