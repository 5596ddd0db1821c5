"""A job: what the user wrote, validated, in plain floats of fixed units."""

import datetime
import re
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    Base64Bytes,
    BeforeValidator,
    Field,
    ModelWrapValidatorHandler,
    PrivateAttr,
    field_validator,
    model_validator,
)

from ballscrew.errors import quoted
from ballscrew.inputs.fields import Table, Text, field_error
from ballscrew.inputs.numbers import is_imperial
from ballscrew.inputs.text import key_name
from ballscrew.job.application import Application
from ballscrew.job.typed import Unclear, as_typed, entry_at

MAX_NAME_BYTES = 120
MAX_ATTRIBUTES = 200
MAX_EXAMPLES = 200

_DEVICE_NAME = re.compile(r"(con|prn|aux|nul|com[0-9]|lpt[0-9])\s*(\..*)?", re.IGNORECASE)


def check_file_name(name: str) -> str:
    """Refuse a name that could not be a folder's, on Windows or elsewhere."""
    if not name or re.search(r'[<>:"/\\|?*]', name) or name.startswith(".") or name.endswith("."):
        raise ValueError(
            f'{quoted(name)} cannot name a file. Leave out / \\ : * ? " < > | and dots at either end.'
        )
    if _DEVICE_NAME.fullmatch(name):
        raise ValueError(f"{quoted(name)} is reserved on Windows. Choose another name.")
    if len(name.encode()) > MAX_NAME_BYTES:
        raise ValueError(f"{quoted(name)} is too long for a file name. Keep to {MAX_NAME_BYTES} bytes.")
    return name


def _read_date(value: object) -> object:
    if isinstance(value, datetime.datetime):
        return value.date()
    if isinstance(value, datetime.date):
        return value
    text = str(value).strip()
    dotted = re.fullmatch(r"(\d{1,2})\.(\d{1,2})\.(\d{4})", text)
    try:
        if dotted:
            return datetime.date(int(dotted[3]), int(dotted[2]), int(dotted[1]))
        return datetime.datetime.fromisoformat(text.replace("/", "-")).date()
    except ValueError:
        raise ValueError(f"{quoted(value)} is not a date. Write year-month-day, as in 2026-03-31.") from None


def _read_attribute(value: object) -> object:
    return str(value).lower() if isinstance(value, bool | datetime.date) else value


FileName = Annotated[Text, AfterValidator(check_file_name)]


class Plm(Table):
    """The names and numbers by which the files and the PLM system know this unit."""

    part_number: Text | None = None
    """The number that your company gives this unit."""
    revision: Text | None = None
    """The revision of this unit, such as A."""
    title: Text | None = None
    """The title for the drawing, the report and the PLM system."""
    author: Text | None = None
    """The person who designed this unit."""
    company: Text | None = None
    """The company that the title block names as the legal owner."""
    approved_by: Text | None = None
    """The person who approved this unit."""
    date: Annotated[datetime.date, BeforeValidator(_read_date)] | None = None
    """The date for the title block. Files carry a date only if this gives one."""
    attributes: dict[Text, Annotated[Text, BeforeValidator(_read_attribute)]] = Field(
        default={}, max_length=MAX_ATTRIBUTES
    )
    """Any further attributes for the files and the PLM system."""


class Attachment(Table):
    """A file that the job names, taken into the job so that the sidecar stands alone."""

    name: Text
    data: Base64Bytes


class Drawing(Table):
    """The layout of the drawing."""

    sheet: Literal["auto", "A3", "A2"] = "auto"
    """The paper size of the drawing."""
    projection: Literal["first-angle", "third-angle"] = "first-angle"
    """The way in which the views of the drawing are arranged."""
    frame: Attachment | None = None
    """The company's own drawing frame. In a job file, it is the path of a DXF file."""


class Job(Table):
    """One axis, and as much of its unit as the user has chosen."""

    name: FileName = "unit"
    """The name of the bundle and its files. Default: the name of the job file."""
    units: Literal["mm", "in"] | None = None
    """The units of tables and drawings. Default: inches for inch screws. The sidecar is always metric."""
    application: Application = Field(default_factory=Application)
    unit: dict[str, Any] = {}  # noqa: RUF012
    """The product's options; `ballscrew products NAME` lists them."""
    datasheets: dict[str, dict[str, dict[str, Any]]] | None = None
    """The company's data sheets, by product and screw. In a job file, it is the path of a TOML file."""
    plm: Plm = Field(default_factory=Plm)
    drawing: Drawing = Field(default_factory=Drawing)
    examples: dict[Text, Text] | None = Field(default=None, max_length=MAX_EXAMPLES)
    """The figures that a form gave as examples, by their key. The report lists those that the job still has."""

    _file: str = PrivateAttr("")
    _typed_in: Literal["mm", "in"] = PrivateAttr("mm")
    _unclear: tuple[Unclear, ...] = PrivateAttr(())  # numbers such as 20.000 h, as they were typed
    _converted_with: tuple[float, float] | None = PrivateAttr(
        None
    )  # the lead and ratio behind a speed in rpm
    _stored_length: float | None = PrivateAttr(None)  # set if the job was read from a sidecar

    @model_validator(mode="wrap")
    @classmethod
    def _detects_inches(cls, data: object, validate: ModelWrapValidatorHandler[Self]) -> Self:
        job = validate(data)
        application = entry_at(data, "application")
        moves = entry_at(application, "moves")
        first_move = moves[0] if isinstance(moves, list) and moves else None
        typed = (
            entry_at(application, "stroke")
            or entry_at(first_move, "distance")
            or entry_at(application, "speed")
        )
        if isinstance(typed, str) and is_imperial(typed):
            job._typed_in = "in"
        return job

    @field_validator("unit")
    @classmethod
    def _tidy_unit(cls, unit: dict[str, Any]) -> dict[str, Any]:
        tidy: dict[str, Any] = {}
        for key, value in unit.items():
            if key_name(key) in tidy:
                raise field_error(key_name(key), "is given twice. Remove one.")
            if value is not None:
                tidy[key_name(key)] = value
        return tidy

    @property
    def file(self) -> str:
        """Where the job came from, for error messages."""
        return self._file

    @property
    def typed_in(self) -> Literal["mm", "in"]:
        """Whether the stroke, or else the speed, was written in inches or feet. A stored job does not keep it."""
        return self._typed_in

    def _read_with(self, unclear: tuple[Unclear, ...], converted_with: tuple[float, float] | None) -> "Job":
        self._unclear, self._converted_with = unclear, converted_with
        return self

    def plain(self) -> dict[str, Any]:
        """The job as JSON data. An ambiguous number stays as it was typed, so that the stored job is doubted too."""
        return as_typed(super().plain(), self._unclear)

    def _stored_at(self, length: float | None) -> "Job":
        job = self.model_copy()
        job._stored_length = length
        return job

    def from_file(self, file: str) -> "Job":
        job = self.model_copy()
        job._file = file
        return job
