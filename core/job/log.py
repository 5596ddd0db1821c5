"""The `[application.log]` table: how to read a drive's log, and which machine it comes from."""

from typing import Annotated

from pydantic import BeforeValidator, WithJsonSchema

from ballscrew.inputs import fields as f
from ballscrew.inputs.fields import Table

ColumnName = Annotated[f.Text, WithJsonSchema({"type": ["string", "integer"]})]


class Channel(Table):
    """A column of the log."""

    column: ColumnName
    """The column's heading, or its number. Columns count from 1."""
    unit: f.Text | None = None
    """The unit of the column's numbers, or what one count is, as in '0.1 %'. Default: the heading's unit."""


def _as_table(value: object) -> object:
    return {"column": value} if isinstance(value, str | int) else value


def _as_list(value: object) -> object:
    return [value] if isinstance(value, str | int) else value


Mapped = Annotated[Channel, BeforeValidator(_as_table, json_schema_input_type=ColumnName | Channel)]


class Log(Table):
    """How to read the table that `phases` names."""

    time: Mapped | None = None
    """The heading of the column of times."""
    speed: Mapped | None = None
    """The heading of the column of speeds. A rotary speed is the motor's."""
    position: Mapped | None = None
    """The heading of the column of positions. An angle is the motor's."""
    force: Mapped | None = None
    """The heading of the column that has the whole force on the nut."""
    torque: Mapped | None = None
    """The heading of the column that has the motor's torque."""
    rated_torque: f.Torque | None = None
    """The torque that the log calls 100 %."""
    ignore: Annotated[tuple[ColumnName, ...], BeforeValidator(_as_list)] | None = None
    """The headings or numbers of the columns that hold no load. A * stands for any text."""
    lead: f.Length | None = None
    """The lead of the machine that was logged. Default: that of the job's unit."""
    ratio: f.Number | None = None
    """The motor's turns for one of the screw, in the machine that was logged. Default: as in the job's unit."""
    inertia: f.InertiaOrZero | None = None
    """The inertia of all that turns in the logged machine, at its motor and without the moved mass. Default:
    that of the job's unit."""
