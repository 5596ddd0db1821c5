"""The `[unit]` table of a LinTech assembly."""

import re
from contextlib import suppress
from functools import partial
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from ballscrew.plugins.products.lintech.datasheet import LintechDatasheet
from ballscrew.plugins.products.lintech.sizes import TABLES, read_screw
from ballscrew.sdk import Options, fold, quoted
from ballscrew.sdk import fields as f
from ballscrew.sdk.fields import MotorChoice

Mount = Literal[
    "none", "NEMA 23", "NEMA 34", "NEMA 42", "NEMA 23 wrap", "NEMA 34 wrap", "NEMA 42 wrap", "hand crank"
]
MEANINGS = {
    "series": {"RS": "rolled", "PS": "precision rolled", "GS": "ground"},
    "ends": {
        row["ends"]: f"{row['drive_housing']} and {row['far_housing']} housing" for row in TABLES["supports"]
    },
    "flange": {
        "F1": "Round flange",
        **dict.fromkeys(("F2", "F3"), "Vertical bracket"),
        **dict.fromkeys(("F4", "F5"), "L bracket"),
    },
    "motor_mount": {
        f"NEMA {frame}{kind}": f"motor {place}"
        for frame in (23, 34, 42)
        for kind, place in (("", "in line"), (" wrap", "on a belt"))
    },
    "coupling": {
        "C": "for steppers on slow, level axes",
        "H": "for most axes",
        "G": "also for fast servo axes",
    },
    "encoder": {lines: f"{lines} lines a turn" for lines in ("500", "1000", "1270")},
    "order_digit": {"1": "short thread", "2": "long thread"},
    "wiper_code": {"W0": "no wipers"},
    "flange_code": {"F0": "no flange"},
}


def _read_digits(letter: str, count: int, value: object) -> str:
    """A code such as 'M02', also from 'm02', from '02', or from the 2 that a spreadsheet makes of it."""
    found = re.fullmatch(f"{letter}?([0-9]{{1,{count}}})(?:\\.0)?", fold(value).upper())
    if not found or str(value).lstrip().startswith("-"):
        raise ValueError(f"{quoted(value)} is not {letter}{'x' * count}. Copy it from LinTech's part number.")
    return letter + found[1].zfill(count)


def _digits(letter: str, count: int) -> BeforeValidator:
    return BeforeValidator(partial(_read_digits, letter, count))


class LintechOptions(Options):
    screw: Annotated[str, BeforeValidator(read_screw)] | None = None
    """The screw, as its part number starts, such as RS075020 or PS16M05M, or as a size such as '5/8 x 0.2 in'."""
    length: f.Length | None = None
    """The thread length between the housings, instead of deriving it from the stroke."""
    motor: MotorChoice | None = None
    """The motor: a name from `ballscrew motors`, or a table. Its type sets the torque's safety factor."""
    brake: f.Flag | None = None
    """Whether a motor of the library comes with its own holding brake."""
    series: Literal["RS", "PS", "GS"] | None = None
    """The series of the screw: rolled, precision rolled or ground. It follows from the screw."""
    ends: Literal["S1", "S2", "S3", "S4", "S5"] = "S4"
    """The supports: Simple-Simple, Fixed (LT)-Simple, Fixed (HT)-Simple, Rigid-Simple or Rigid-Rigid."""
    pretension: f.ForceOrZero | None = None
    """The force that stretches the cold screw between the two Rigid housings of S5."""
    blocks: Literal["aluminium", "steel"] = "aluminium"
    """The material of the support housings."""
    nut: Literal["preloaded", "non-preloaded", "turcite"] | None = None
    """The type of nut. Default: preloaded."""
    nut_thread: Literal["drive-end", "far-end"] = "drive-end"
    """The housing that the nut's mounting thread, and so its flange, faces."""
    wipers: f.Flag = False
    """Whether the nut has the brush wipers W1. They are offered for the ball nuts of the RS series."""
    flange: Literal["none", "F1", "F2", "F3", "F4", "F5"] = "none"
    """The nut's flange: F1 is round, F2 and F3 are vertical brackets, and F4 and F5 are L brackets."""
    motor_mount: Mount | None = None
    """The bracket that holds the motor. Default: the one that fits the motor's geometry, or else none."""
    ratio: f.Number | None = None
    """The turns of the motor for one turn of the screw, with a motor wrap. Default: 1."""
    drive_inertia: f.InertiaOrZero | None = None
    """The inertia of a motor wrap, at the motor shaft."""
    drive_efficiency: f.Share | None = None
    """The efficiency of a motor wrap."""
    coupling: Literal["none", "C", "H", "G"] | None = None
    """The type of coupling. Default: with a motor mount, the simplest that LinTech advises for the job."""
    encoder: Literal["none", "500", "1000", "1270"] = "none"
    """The lines per revolution of the encoder on the far housing."""
    power_off_brake: Literal["none", "24 VDC", "90 VDC"] = "none"
    """The brake on the far housing, which holds the screw when the power is off."""
    loading: Literal["compression", "tension"] = "compression"
    """The way in which the load acts on the screw. With tension, it hangs from the drive housing above it."""
    impacts: Literal["none", "small", "medium", "large"] = "none"
    """The impacts or vibration that the axis meets, for the tables of safety factors."""
    min_dynamic_safety: f.Number | None = None
    """The safety factor for dynamic loads, instead of that in LinTech's table."""
    torque_safety: f.Number | None = None
    """The safety factor on the torque, instead of 1.2 for a servo or 1.6 for a stepper."""

    order_digit: Literal["1", "2"] | None = None
    """The digit of a GS part number: 1 if LinTech counts the thread as short, and 2 if as long."""
    nut_code: Annotated[str, _digits("N", 1)] | None = None
    """The nut's code Nx of the part number, from LinTech. Like the other codes, it is used as typed."""
    wiper_code: Literal["W0"] | None = None
    """The wipers' code of the part number, for a nut without wipers."""
    flange_code: Literal["F0"] | None = None
    """The flange's code of the part number, for a nut without a flange."""
    mount_code: Annotated[str, _digits("M", 2)] | None = None
    """The motor mount's code Mxx of the part number."""
    coupling_code: Annotated[str, _digits("C", 3)] | None = None
    """The coupling's code Cxxx of the part number."""
    encoder_code: Annotated[str, _digits("E", 2)] | None = None
    """The encoder's code Exx of the part number."""
    brake_code: Annotated[str, _digits("B", 2)] | None = None
    """The brake's code Bxx of the part number."""
    datasheet: LintechDatasheet = Field(default_factory=LintechDatasheet)

    @model_validator(mode="before")
    @classmethod
    def _takes_a_size_in_the_stated_series(cls, data: object) -> object:
        if isinstance(data, dict) and data.get("screw") and data.get("series"):
            with suppress(ValueError):  # the field's own validator reports it
                return data | {"screw": read_screw(data["screw"], data["series"])}
        return data

    def _drive_aliases(self) -> dict[str, str]:
        """The datasheet's coupling figures count only with `[unit.transmission]`, as the unit may have no coupling."""
        aliases = {"ratio": "ratio", "inertia": "drive_inertia", "efficiency": "drive_efficiency"}
        aliases["torsional_rigidity"] = "datasheet.coupling_rigidity"
        if self.transmission:
            aliases["max_torque"] = "datasheet.coupling_torque"
        if self.transmission and self.drive_inertia is None and not self.wrapped:
            aliases["inertia"] = "datasheet.coupling_inertia"
        return aliases

    @model_validator(mode="after")
    def _is_stretched_between_rigid_housings(self) -> Self:
        if self.pretension and self.ends != "S5":
            raise f.field_error(
                "pretension",
                "a Simple housing cannot hold a stretched screw. Set `unit:ends` to S5, or remove this.",
            )
        return self

    @property
    def wrapped(self) -> bool:
        return str(self.motor_mount).endswith("wrap")
