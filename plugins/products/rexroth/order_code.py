"""Reading NN-1 order codes, and the fields for the motor attachment that AOK and AGK share."""

import re
from collections.abc import Mapping
from typing import Any, TypeVar, get_args

from ballscrew.catalogs import catalog
from ballscrew.errors import InputError, either, quoted
from ballscrew.plugins.products.rexroth import motors
from ballscrew.plugins.products.rexroth.attachment import BLANK, Attachment, Drive, kits

T = TypeVar("T")

# The ordering table of AOK-020 numbers this motor differently from the motor chapter.
OTHER_MOTOR_OPTIONS = {"110": ("MSM 041B", False), "111": ("MSM 041B", True)}


class Fields:
    """The fields of a code after its length, read from left to right."""

    def __init__(self, text: str) -> None:
        self._left: list[str] = re.findall(rf"{motors.GEOMETRY_CODE.pattern}|[^\s/,;-]+", text.upper(), re.IGNORECASE)

    def peek(self) -> str:
        return self._left[0] if self._left else ""

    def text(self, what: str) -> str:
        if not self._left:
            raise InputError(f"ends before the {what}. Give the whole code.", "unit.code")
        return self._left.pop(0)

    def option(self, what: str, meanings: Mapping[str, T]) -> T:
        typed = self.text(what)
        for option, meaning in meanings.items():
            if option.lstrip("0") == typed.lstrip("0"):
                return meaning
        raise InputError(f"the {what} cannot be {quoted(typed)}. Choose {either(meanings)}.", "unit.code")

    def finish(self) -> None:
        if self._left:
            raise InputError(
                f"has {quoted('/'.join(self._left))} after its last field. Remove it.", "unit.code"
            )


def split_code(code: str, family: str) -> tuple[int, float, Fields] | None:
    """Size, length and fields of a code such as `AOK-032-NN-1, 1205 mm/12/...`; None for another product's."""
    head = re.match(rf"{family}[\s-]*0?([0-9]{{2}})[\s-]*NN[\s-]*1", code, re.IGNORECASE)
    if head is None:
        return None
    if head[1] not in ("20", "32", "40"):
        raise InputError(f"{family} has no size {head[1]}. Choose 020, 032 or 040.", "unit.code")
    length = r"[\s,/-]*([0-9]{1,2} [0-9]{3}|[0-9]+(?:\.[0-9]{1,2})?)\s*mm(.*)"
    rest = re.fullmatch(length, code[head.end() :], re.IGNORECASE | re.DOTALL)
    if rest is None:
        raise InputError(
            f"needs the length after the size, as in '{family}-032-NN-1, 1205 mm/...'.", "unit.code"
        )
    return int(head[1]), float(rest[1].replace(" ", "")), Fields(rest[2])


def write_attachment(
    attachment: Attachment, numbering: Mapping[str, tuple[str, bool]] | None = None
) -> list[str]:
    """Drive, kit, the geometry code of a customer's motor, and motor. `numbering` overrides motor options."""
    chosen = (attachment.settled.get("motor"), attachment.settled.get("brake"))
    options = {motor: option for option, motor in (_motor_options() | dict(numbering or {})).items()}
    geometry = [attachment.geometry_code] if attachment.geometry_code else []
    return [attachment.drive, attachment.kit_option, *geometry, options.get(chosen, "00")]  # type: ignore[arg-type]


def read_attachment(fields: Fields, size: int) -> dict[str, Any]:
    drive = fields.option("drive", {name: name for name in get_args(Drive)})
    if drive == "OF01":
        fields.option("attachment kit of OF01", {"00": None})
        fields.option("motor of OF01", {"00": None})
        return {"drive": drive}
    kit = fields.option("attachment kit", {row["option"]: row for row in kits(size, drive)} | {BLANK: None})
    found: dict[str, Any] = {"drive": drive} | ({"ratio": kit.ratio} if kit and drive != "MF01" else {})
    if kit is None or motors.GEOMETRY_CODE.fullmatch(fields.peek()):
        found["motor"] = motors.read_geometry_code(fields.text("motor geometry"))
        fields.option("motor of a customer's kit", {"00": None})
        return found
    known = _motor_options() | OTHER_MOTOR_OPTIONS
    fitting = {option: motor for option, motor in known.items() if motor[0] == kit["motor"]}
    motor = fields.option(f"motor of kit {kit['option']}", {"00": None, **fitting})
    return found | ({"motor": motor[0], "brake": motor[1]} if motor else {"kit": kit["motor"]})


def _motor_options() -> dict[str, tuple[str, bool]]:
    return {
        row["option_brake" if brake else "option"]: (row["motor"], brake)
        for row in catalog("rexroth_nn1")["motors"]
        for brake in (False, True)
    }


def meanings(options: Mapping[T, str]) -> dict[str, T]:
    """A table for writing, turned round for reading."""
    return {option: meaning for meaning, option in options.items()}
