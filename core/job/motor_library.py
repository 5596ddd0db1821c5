"""A motor of the library, and the sizes that are estimated for it."""

import math
from typing import Any, Self

from pydantic import model_validator

from ballscrew.inputs import fields as f
from ballscrew.inputs.fields import field_error
from ballscrew.inputs.text import fold
from ballscrew.job.motor import MotorTable

_THREADS = (2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20)
_OF_THE_BRAKE = ("brake", "brake_torque", "brake_inertia")


class LibraryMotor(MotorTable):
    """The keys of `[unit.motor]`, for the motor without its brake. The brake's keys describe it as an option."""

    maker: f.Text = ""
    """The motor's maker, by which a search can choose it."""
    series: f.Text = ""
    """The motor's series, by which a search can choose it."""
    part_number_brake: f.Text | None = None
    """The maker's number for the motor with its brake."""
    brake_mass: f.Mass | None = None
    """The mass that the brake adds to the motor."""
    brake_length: f.LengthOrZero | None = None
    """The length that the brake adds to the motor's body."""
    hole_diameter: f.Length | None = None
    """The diameter of the flange's four holes. It gives the thread of the fixing screws."""

    @model_validator(mode="after")
    def _can_be_chosen(self) -> Self:
        if "name" not in self.model_fields_set or not fold(self.name):
            raise field_error("name", "is missing. Add it.")
        if self.library:
            raise field_error("library", "is a key of a job's motor. Remove it.")
        if not self.strength:
            raise field_error("rated_torque", "is missing. Give it, max_torque or a curve.")
        return self

    @property
    def _may_lack_sizes(self) -> bool:
        return True

    @property
    def has_brake(self) -> bool:
        return self.brake is not False and any(getattr(self, key) for key in (*_OF_THE_BRAKE, "brake_mass"))

    @property
    def strength(self) -> float:
        """The continuous torque, by which motors are put in order."""
        curve = self.continuous_curve or self.peak_curve
        return self.standstill_torque or self.rated_torque or self.max_torque or (curve[0][1] if curve else 0)

    def figures(self, brake: bool) -> dict[str, Any]:
        """The keys of `[unit.motor]` for this motor with or without its brake, with missing sizes estimated."""
        found = {
            key: getattr(self, key) for key in MotorTable.model_fields if brake or key not in _OF_THE_BRAKE
        }
        found["maker"] = self.maker or None
        found |= self._changed_by_brake() if brake else {}
        if self.hole_diameter and not self.thread:
            found["thread"] = _thread(self.hole_diameter / 1.05)
        guessed = {key: size for key, size in self._usual_sizes(brake).items() if found[key] is None}
        found |= guessed | {"estimated": ", ".join(dict.fromkeys((*self.estimated_keys, *guessed))) or None}
        return {key: figure for key, figure in found.items() if figure is not None}

    def _changed_by_brake(self) -> dict[str, Any]:
        length, added = self.body_length, self.brake_length
        return {
            "brake": True,
            "part_number": self.part_number_brake,
            "mass": round(self.mass + self.brake_mass, 6) if self.mass and self.brake_mass else None,
            "body_length": length + added if length and added is not None else None,
        }

    def _usual_sizes(self, brake: bool) -> dict[str, Any]:
        """Sizes in the proportions of the motors whose sizes are known. A stepper has a thinner shaft."""
        by_torque = max(10 * round(6 * self.strength**0.36), 40)
        circle, least = (
            self.bolt_circle,
            max(1.15 * (self.pilot_diameter or 0), 3 * (self.shaft_diameter or 0)),
        )
        width = self.flange_width or math.ceil(max(circle / 1.15 if circle else by_torque, least))
        circle = circle or max(round(1.15 * width), (self.pilot_diameter or 0) + 0.2 * width)
        of_width, of_shaft = (0.13, 3.2) if self.type == "stepper" else (0.22, 2.2)
        shaft = self.shaft_diameter or round(of_width * width)
        # A motor weighs about as much as a block of aluminium that is a quarter heavier than usual.
        length = self.body_length or (self.mass / 3.5e-6 / width**2 if self.mass else 1.8 * width)
        length = max(length, 0.8 * width, 4 * (self.flange_thickness or 0))
        return {
            "shaft_diameter": shaft,
            "shaft_length": round(of_shaft * shaft),
            "pilot_diameter": round(0.7 * circle),
            "pilot_depth": 3,
            "bolt_circle": circle,
            "thread": _thread(min(circle / 13.5, (width - circle / math.sqrt(2)) / 1.2)),
            "flange_thickness": round(min(2 + width / 13, length / 4)),
            "flange_width": width,
            "body_length": 5 * math.ceil((length + brake * (20 + width / 4)) / 5),
        }


def _thread(most: float) -> str:
    return f"M{max((size for size in _THREADS if size <= most), default=_THREADS[0]):g}"
