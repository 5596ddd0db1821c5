"""A motor of the library, and a company's table of them."""

import math
from pathlib import Path
from typing import Any, Self

from pydantic import model_validator

from ballscrew.errors import InputError, naming, quoted
from ballscrew.inputs import fields as f
from ballscrew.inputs.fields import field_error
from ballscrew.inputs.synonyms import suggest_key
from ballscrew.inputs.text import fold, key_name
from ballscrew.job.motor import MotorTable

MAX_MOTORS = 2000

_THREADS = (2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20)
_OF_THE_BRAKE = ("brake", "brake_torque", "brake_inertia")
_TEXTS = ("name", "maker", "series", "type", "brake", "thread", "estimated", "source")
_OTHER_HEADINGS = {"model": "name", "motor": "name", "manufacturer": "maker", "peak_torque": "max_torque"}
_OTHER_HEADINGS |= {"rotor_inertia": "inertia", "holding_torque": "max_torque", "weight": "mass"}
_REMARKS = ("comment", "comments", "note", "notes", "remark", "remarks")


class LibraryMotor(MotorTable):
    """The keys of `[unit.motor]`, for the motor without its brake. The brake's keys describe it as an option."""

    maker: f.Text = ""
    series: f.Text = ""
    brake_mass: f.Mass | None = None
    """What the brake adds."""
    brake_length: f.LengthOrZero | None = None
    """What the brake adds to body_length."""
    hole_diameter: f.Length | None = None
    """Of the flange's four holes, instead of thread."""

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
        if brake:
            found["brake"] = True
            found["mass"] = round(self.mass + self.brake_mass, 6) if self.mass and self.brake_mass else None
            known = self.body_length and self.brake_length is not None
            found["body_length"] = (self.body_length or 0) + (self.brake_length or 0) if known else None
        if self.hole_diameter and not self.thread:
            found["thread"] = _thread(self.hole_diameter / 1.05)
        guessed = {key: size for key, size in self._usual_sizes(brake).items() if found[key] is None}
        found |= guessed | {"estimated": ", ".join(dict.fromkeys((*self.estimated_keys, *guessed))) or None}
        return {key: figure for key, figure in found.items() if figure is not None}

    def _usual_sizes(self, brake: bool) -> dict[str, Any]:
        """The proportions of the motors whose sizes are known."""
        by_torque = max(10 * round(6 * self.strength**0.36), 40)
        circle, least = (
            self.bolt_circle,
            max(1.15 * (self.pilot_diameter or 0), 3 * (self.shaft_diameter or 0)),
        )
        width = self.flange_width or math.ceil(max(circle / 1.15 if circle else by_torque, least))
        circle = circle or max(round(1.15 * width), (self.pilot_diameter or 0) + 0.2 * width)
        shaft = self.shaft_diameter or round(0.22 * width)
        # A motor weighs about as much as a block of aluminium that is a quarter heavier than usual.
        length = self.body_length or (self.mass / 3.5e-6 / width**2 if self.mass else 1.8 * width)
        length = max(length, 0.8 * width, 4 * (self.flange_thickness or 0))
        return {
            "shaft_diameter": shaft,
            "shaft_length": round(2.2 * shaft),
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


def read_motors(path: Path) -> list[LibraryMotor]:
    """A row for each motor, and its keys as columns. An empty cell leaves its key open."""
    from ballscrew.inputs.cells import readable
    from ballscrew.inputs.tables import read_sheet

    keys = {key: key for key in LibraryMotor.model_fields} | _OTHER_HEADINGS
    sheet = read_sheet(
        path, lambda name: key_name(name) in keys, "name, rated_torque and inertia", MAX_MOTORS
    )
    with naming(str(path)):
        columns: dict[int, str] = {}
        for column, heading in enumerate(sheet.headings):
            name, place = key_name(heading.name), f"column {quoted(heading.text)}"
            if not name or name.startswith("#") or name in _REMARKS:
                continue
            if name not in keys:
                hint = suggest_key(name, LibraryMotor.model_fields)
                raise InputError(
                    f"is not a key of a motor. {hint} Start it with # to have it passed over.", place
                )
            if keys[name] in columns.values():
                raise InputError(f"is a second column for {keys[name]}. Remove one.", place)
            if heading.unit and name.endswith("curve"):
                raise InputError(
                    "takes its units in its cells, as in '0 rpm: 4.4 N*m; 600 rpm: 2.6 N*m'.", place
                )
            columns[column] = keys[name]
        numbers = [
            column for column, key in columns.items() if key not in _TEXTS and not key.endswith("curve")
        ]
        read, motors = sheet.number_reader(numbers), dict[str, LibraryMotor]()
        for number, cells in sheet.rows:
            if len(cells) > len(sheet.headings):
                raise InputError("has more cells than the header. Check its decimal commas.", f"row {number}")
            row: dict[str, object] = {}
            for column, key in columns.items():
                try:
                    if str(cells[column]).strip() not in ("", "-", "–", "—"):
                        row[key] = (
                            read(column, cells[column]) if column in numbers else readable(cells[column])
                        )
                except ValueError as error:
                    raise InputError(str(error), f"row {number}.{key}") from None
            if row:
                motor = LibraryMotor.read({"source": path.name} | row, f"row {number}")
                MotorTable.read(motor.figures(motor.has_brake), f"row {number}")
                if motors.setdefault(fold(motor.name), motor) is not motor:
                    raise InputError(f"{quoted(motor.name)} stands twice. Remove one.", f"row {number}.name")
        return list(motors.values())
