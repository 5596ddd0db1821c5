"""A long table as a job keeps it: reduced once, when its file is read."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ballscrew.inputs import fields as f
from ballscrew.inputs.fields import Table, field_error

MAX_STATES = 5000

Figure = Annotated[float, Field(strict=True, ge=-1e15, le=1e15)]


class Trace(Table):
    """Speeds are in `speed_unit`, accelerations in that per second, and distances in that times seconds."""

    file: f.Text
    rows: int
    timing: Literal["timestamp", "duration", "share"]
    speed_unit: Literal["m/s", "rpm"]
    has_force: bool
    signed: bool
    """The forces' signs agree with the motion, so they tell which help the motor."""
    states: tuple[tuple[Figure, Figure, Figure, Figure], ...] = Field(max_length=MAX_STATES)
    """Time, speed, acceleration and force of each class of similar samples. The extremes have no time."""
    outline: tuple[tuple[Figure, Figure, Figure, Figure, Figure], ...] = Field(max_length=MAX_STATES)
    """Clock, position, speed, acceleration and force of the samples that the plots show."""
    range: Figure | None = None
    """Of the position, where the table tells it."""
    usual_run: Figure | None = None
    """Half of all travel is made in runs of one direction that are this long or shorter."""
    stop: Figure | None = None
    """The longest way on which it brakes."""
    noise: Figure = 0.0
    """The standard deviation of the speed that was smoothed away."""
    coarse: bool = False
    """The samples are too far apart or too noisy to show the steepest ramp."""

    @model_validator(mode="after")
    def _moves(self) -> Self:
        travels = any(time and speed for time, speed, _, _ in self.states)
        if not travels or not self.outline or any(state[0] < 0 for state in self.states):
            raise field_error("states", "are not those of a trace. Name the table's file in phases again.")
        return self
