"""A long table as a job keeps it: reduced once, when its file is read."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ballscrew.inputs import fields as f
from ballscrew.inputs.fields import Table, field_error

MAX_STATES = 5000
CORNER_ROWS = 20  # a table with fewer rows holds the corners of a profile, and not samples

Figure = Annotated[float, Field(strict=True, ge=-1e15, le=1e15)]
Timing = Literal["timestamp", "duration", "share"]
ColumnUse = Literal["read", "ignored", "not needed", "unknown", "possible load"]


class LogColumn(Table):
    """The use that was made of one column of the table."""

    number: int
    """The number of the column. Columns count from 1."""
    heading: str
    use: ColumnUse
    """A column is `not needed` if its heading is known, and `unknown` if it is not but it holds no load."""
    read_as: str | None = None
    """The signal: time, timestamp, duration, share, speed, position, force or torque."""
    unit: str | None = None
    unit_is_assumed: bool = False


class Trace(Table):
    """A log, reduced to a few hundred states.

    Speeds are in `speed_unit`, accelerations in that per second, and distances in that times seconds.
    """

    file: f.Text
    rows: int
    timing: Timing
    speed_unit: Literal["m/s", "rpm"]
    has_force: bool
    signed: bool
    """Whether the signs of the forces agree with the motion, so that they tell which forces help the motor."""
    states: tuple[tuple[Figure, Figure, Figure, Figure], ...] = Field(max_length=MAX_STATES)
    """Time, speed, acceleration and force of each class of similar samples. The extremes have no time."""
    outline: tuple[tuple[Figure, Figure, Figure, Figure, Figure], ...] = Field(max_length=MAX_STATES)
    """Clock, position, speed, acceleration and force of the samples that the plots show."""
    range: Figure | None = None
    """The distance between the lowest and the highest position, if the table tells it."""
    usual_run: Figure | None = None
    """The typical length of a run: half of all travel is made in runs that are this long or shorter."""
    stop: Figure | None = None
    """The longest distance over which the axis brakes."""
    noise: Figure = 0.0
    """The standard deviation of the speed that was smoothed away."""
    coarse: bool = False
    """Whether the samples are too far apart or too noisy to show the steepest ramp."""
    at_motor: bool | None = None
    """Whether the speeds in rpm are the motor's, and not the screw's."""
    load_is_torque: bool | None = None
    """Whether the states and the outline hold the motor's torque in place of the force."""
    torque_is_share: bool | None = None
    """Whether the torques are shares of application.log.rated_torque, and not in N·m."""
    peak_torque: Figure | None = None
    """The highest torque of the motor in the log."""
    rms_torque: Figure | None = None
    """The RMS of the motor's torque in the log."""
    columns: tuple[LogColumn, ...] | None = Field(default=None, max_length=500)
    """What was read from each column of the table."""
    passed_over: tuple[str, ...] | None = Field(default=None, max_length=50)
    """A sentence for each thing other than a column that was not read."""

    @property
    def depends_on_machine(self) -> bool:
        """Whether it takes a lead and a ratio to tell what this trace asks of a unit."""
        return bool(self.at_motor) or self.peak_torque is not None

    @model_validator(mode="after")
    def _moves(self) -> Self:
        travels = any(time and speed for time, speed, _, _ in self.states)
        if not travels or not self.outline or any(state[0] < 0 for state in self.states):
            raise field_error("states", "are not those of a trace. Name the table's file in phases again.")
        return self
