"""Building blocks for the tables of a job: quantity fields, forgiving keys and choices, and clear errors."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache, partial
from types import UnionType
from typing import Annotated, Any, Literal, Self, Union, get_args, get_origin

from pydantic import BeforeValidator, ConfigDict, ValidationError, WithJsonSchema, model_validator
from pydantic_core import ErrorDetails, PydanticCustomError

from ballscrew.errors import Problem, either, error_of, quoted
from ballscrew.inputs import quantities as kinds
from ballscrew.inputs.described import Described
from ballscrew.inputs.quantities import Kind, parse_quantity
from ballscrew.inputs.screws import screw_name
from ballscrew.inputs.synonyms import in_our_words, suggest_key
from ballscrew.inputs.text import fold, key_name, match

MAX_TEXT_CHARACTERS = 500
MAX_PROBLEMS_SHOWN = 10

Sign = Literal["positive", "zero or more", "any"]


def _read_quantity(kind: Kind, sign: Sign, value: object) -> float:
    number = parse_quantity(value, kind)
    if (number <= 0 and sign == "positive") or (number < 0 and sign == "zero or more"):
        raise ValueError(f"{quoted(value)} must be {'more than zero' if sign == 'positive' else sign}.")
    if kind is kinds.FRACTION and number > 1:
        raise ValueError(f"{quoted(value)} is more than 100 %. Write a share as '50 %' or as 0.5.")
    return number


def reads(kind: Kind, sign: Sign = "positive") -> BeforeValidator:
    return BeforeValidator(partial(_read_quantity, kind, sign))


def number_in(unit: Literal["mm", "deg", ""], value: object) -> float:
    """Read a length, an angle or a plain number in any usual form. It is for a plugin's own validators."""
    return parse_quantity(value, {"mm": kinds.LENGTH, "deg": kinds.ANGLE, "": kinds.NUMBER}[unit])


def shown_in(unit: str) -> WithJsonSchema:
    """The schema of a quantity. Forms show `unit`, the unit of a bare number, beside the field."""
    return WithJsonSchema({"type": ["number", "string"], "unit": unit})


def _read_text(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError(f"{quoted(value)} is not text. Put it in quotes.")
    text = unicodedata.normalize("NFC", str(value)).strip()
    if len(text) > MAX_TEXT_CHARACTERS:
        raise ValueError(f"is longer than {MAX_TEXT_CHARACTERS} characters.")
    text = re.sub(r"\s*[\n\r\t\u2028\u2029]\s*", " ", text)
    if any(unicodedata.category(character) in ("Cc", "Cs") for character in text):
        raise ValueError(f"{quoted(value)} holds a control character. Remove it.")
    return text


def _read_tolerance(per_300_mm: bool, value: object) -> float:
    if isinstance(value, str):
        value = kinds.PLUS_MINUS.sub("", value)
        if per_300_mm and (foot := re.fullmatch(r'(.*[a-z"”])\s*(/|per)\s*(ft|foot)\.?\s*', value)):
            return float(f"{_read_quantity(kinds.LENGTH, 'positive', foot[1]) * 300 / 304.8:.12g}")
        value = re.sub(r"\s*(/|per)\s*300\s*(mm)?\s*$", "", value) if per_300_mm else value
    return _read_quantity(kinds.LENGTH, "positive", value)


def _read_flag(value: object) -> bool:
    word = fold(value)
    if word in ("true", "yes", "y", "on", "1", "1.0", "x", "wahr", "ja"):
        return True
    if word in ("false", "no", "n", "off", "0", "0.0", "falsch", "nein"):
        return False
    raise ValueError(f"{quoted(value)} is neither true nor false.")


Text = Annotated[str, BeforeValidator(_read_text)]
Flag = Annotated[bool, BeforeValidator(_read_flag)]
ScrewName = Annotated[str, BeforeValidator(screw_name)]
Length = Annotated[float, reads(kinds.LENGTH), shown_in("mm")]
LengthOrZero = Annotated[float, reads(kinds.LENGTH, "zero or more"), shown_in("mm")]
SignedLength = Annotated[float, reads(kinds.LENGTH, "any"), shown_in("mm")]
Tolerance = Annotated[float, BeforeValidator(partial(_read_tolerance, False)), shown_in("mm")]  # takes ±
LeadError = Annotated[float, BeforeValidator(partial(_read_tolerance, True)), shown_in("mm")]  # and /300 mm
Speed = Annotated[float, reads(kinds.SPEED), shown_in("m/s")]
RotarySpeed = Annotated[float, reads(kinds.ROTARY_SPEED), shown_in("rpm")]
Acceleration = Annotated[float, reads(kinds.ACCELERATION), shown_in("m/s^2")]
Jerk = Annotated[float, reads(kinds.JERK), shown_in("m/s^3")]
Mass = Annotated[float, reads(kinds.MASS), shown_in("kg")]
MassOrZero = Annotated[float, reads(kinds.MASS, "zero or more"), shown_in("kg")]
Force = Annotated[float, reads(kinds.FORCE), shown_in("N")]
ForceOrZero = Annotated[float, reads(kinds.FORCE, "zero or more"), shown_in("N")]
SignedForce = Annotated[float, reads(kinds.FORCE, "any"), shown_in("N")]
Torque = Annotated[float, reads(kinds.TORQUE), shown_in("N*m")]
TorqueOrZero = Annotated[float, reads(kinds.TORQUE, "zero or more"), shown_in("N*m")]
SignedTorque = Annotated[float, reads(kinds.TORQUE, "any"), shown_in("N*m")]
Inertia = Annotated[float, reads(kinds.INERTIA), shown_in("kg*m^2")]
InertiaOrZero = Annotated[float, reads(kinds.INERTIA, "zero or more"), shown_in("kg*m^2")]
Stiffness = Annotated[float, reads(kinds.STIFFNESS), shown_in("N/um")]
TorsionalStiffness = Annotated[float, reads(kinds.TORSIONAL_STIFFNESS), shown_in("N*m/rad")]
ViscousFriction = Annotated[float, reads(kinds.VISCOUS_FRICTION, "zero or more"), shown_in("N*s/m")]
Frequency = Annotated[float, reads(kinds.FREQUENCY), shown_in("Hz")]
Current = Annotated[float, reads(kinds.CURRENT), shown_in("A")]
Voltage = Annotated[float, reads(kinds.VOLTAGE), shown_in("V")]
Inductance = Annotated[float, reads(kinds.INDUCTANCE), shown_in("mH")]
Hours = Annotated[float, reads(kinds.HOURS), shown_in("")]  # these four count what their key names
Days = Annotated[float, reads(kinds.DAYS), shown_in("")]
Weeks = Annotated[float, reads(kinds.WEEKS), shown_in("")]
Years = Annotated[float, reads(kinds.YEARS), shown_in("")]
Time = Annotated[float, reads(kinds.TIME), shown_in("s")]
TimeOrZero = Annotated[float, reads(kinds.TIME, "zero or more"), shown_in("s")]
TemperatureRise = Annotated[float, reads(kinds.TEMPERATURE_RISE, "zero or more"), shown_in("K")]
Share = Annotated[float, reads(kinds.FRACTION), shown_in("")]
Number = Annotated[float, reads(kinds.NUMBER), shown_in("")]
NumberOrZero = Annotated[float, reads(kinds.NUMBER, "zero or more"), shown_in("")]


class Table(Described):
    """A table of a job. Keys and `Literal` choices match in any spelling, and an unknown key is an error."""

    model_config = ConfigDict(extra="forbid")

    @classmethod
    def read(cls, data: object, at: str = "") -> Self:
        """Validate the table that stands at the dotted name `at`, or raise an `InputError`."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise error_of(_problem(detail, at) for detail in error.errors()[:MAX_PROBLEMS_SHOWN]) from None

    def plain(self) -> dict[str, Any]:
        """The table as JSON data that `read` accepts, without what was left open."""
        return self.model_dump(mode="json", exclude_none=True)

    @model_validator(mode="before")
    @classmethod
    def _tidy(cls, data: object) -> object:
        if not isinstance(data, Mapping):
            return data
        fields, tidy = _choices(cls), {}
        for written, value in data.items():
            key = written if written in fields else key_name(written)
            if key not in fields:
                raise field_error(key[:60], f"unknown key. {suggest_key(key, fields)}")
            if key in tidy:
                raise field_error(key, "is given twice. Remove one.")
            if value is not None:
                tidy[key] = _choose(key, value, fields[key]) if fields[key] else value
        return tidy


def field_error(key: str, message: str) -> PydanticCustomError:
    """An error that names one key of a table. A validator of the whole table raises it."""
    return PydanticCustomError("field", "{message}", {"key": key, "message": message})


@cache
def _choices(table: type[Table]) -> dict[str, tuple[object, ...]]:
    return {name: _literals(field.annotation) for name, field in table.model_fields.items()}


def _literals(annotation: object) -> tuple[object, ...]:
    if get_origin(annotation) in (Union, UnionType):
        members = [member for member in get_args(annotation) if member is not type(None)]
        return _literals(members[0]) if len(members) == 1 else ()
    return get_args(annotation) if get_origin(annotation) is Literal else ()


def _choose(key: str, value: object, choices: tuple[object, ...]) -> object:
    if value in choices and not isinstance(value, bool):
        return choices[choices.index(value)]
    chosen = match(value, choices)
    if chosen is None:
        chosen = match(in_our_words(value), choices)
    if chosen is None and re.fullmatch(r"\s*[0-9]{1,9}(\.0*)?\s*", str(value)):
        chosen = match(int(float(str(value))), choices)
    if chosen is None or str(value).lstrip().startswith("-"):
        raise field_error(key, f"{quoted(value)} is not offered. Choose {either(choices)}.")
    return chosen


def _problem(detail: ErrorDetails, at: str) -> Problem:
    context = detail.get("ctx", {})
    field = at
    for step in (*detail["loc"], *([context["key"]] if context.get("key") else [])):
        if isinstance(step, int):
            field += f"[{step + 1}]"
        elif not step.startswith("<"):  # the tag of a union's branch
            field += f".{step}" if field else step
    if detail["type"] == "missing":
        return Problem(field, "is missing. Add it.")
    if detail["type"] in ("model_type", "dict_type"):
        return Problem(field, f"{quoted(detail['input'])} is not a table of keys and values.")
    if detail["type"] in ("tuple_type", "list_type"):
        return Problem(field, f"{quoted(detail['input'])} is not a list.")
    return Problem(field, str(context.get("error", detail["msg"])))
