"""A move of `[[application.moves]]`, and its plan."""

from typing import Annotated, NamedTuple, Self

from pydantic import BeforeValidator, model_validator

from ballscrew.errors import quoted
from ballscrew.inputs import fields as f
from ballscrew.inputs.fields import Table, field_error, number_in, shown_in
from ballscrew.job.timeline import Frame
from ballscrew.mechanics.profile import Profile, UnreachableError, plan
from ballscrew.mechanics.timeline import State

MAX_MOVES = 1000


def _read_count(value: object) -> int:
    number = number_in("", value)
    if number < 1 or number != round(number):
        raise ValueError(f"{quoted(value)} is not a count. Give a whole number, 1 or more.")
    return round(number)


class Move(Table):
    """One move from rest to rest, and the dwell after it."""

    distance: f.SignedLength
    """The distance of the move. A positive one is forward (up)."""
    speed: f.Speed | None = None
    """The speed of the move. Default: the application's."""
    time: f.Time | None = None
    """The time that the move takes, instead of its speed."""
    acceleration: f.Acceleration | None = None
    """The acceleration of the move. Default: the application's."""
    ramp_time: f.Time | None = None
    """The time in which the move reaches its speed, instead of the acceleration."""
    deceleration: f.Acceleration | None = None
    """The rate at which the move brakes. Default: the application's, or else the acceleration."""
    jerk: f.Jerk | None = None
    """The highest rate at which the move's acceleration changes. Default: the application's."""
    force: f.SignedForce | None = None
    """The process force. It resists this move, or helps it if negative. Default: process_force, if forward."""
    mass: f.Mass | None = None
    """The mass that the axis moves in this move and its dwell. Default: the application's."""
    dwell: f.TimeOrZero | None = None
    """The time for which the axis rests after the move. Default: none."""
    hold_force: f.SignedForce | None = None
    """The force that lasts through the dwell, in the same sense as `force`."""
    repeat: Annotated[int, BeforeValidator(_read_count), shown_in("")] | None = None
    """The number of times that the move and its dwell are made in a row. Default: once."""
    name: f.Text | None = None
    """The name of the move in the plots and the report."""

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        for key, other in (("time", "speed"), ("ramp_time", "acceleration")):
            if getattr(self, key) and getattr(self, other):
                raise field_error(key, f"give either this or {other}, not both.")
        if not self.distance and not self.dwell:
            raise field_error(
                "distance", "is zero. Give the move a distance, or a dwell if it is only a rest."
            )
        if not self.distance and self.force:
            raise field_error("force", "needs a distance. A force at rest is a hold_force.")
        return self


class Pace(NamedTuple):
    """The speed and the ramps of a move that gives none of its own. These are the arguments of `plan`."""

    speed: float | None
    time: float | None
    acceleration: float | None
    ramp: float | None
    deceleration: float | None
    jerk: float | None


class Leg(NamedTuple):
    """A move with its planned profile and its states."""

    name: str
    distance: float
    repeat: int
    profile: Profile | None  # None: only a rest
    states: tuple[State, ...]
    mass: float | None
    force: float  # both forces are positive where the nut pushes forward
    hold_force: float


def _pace_of(move: Move, pace: Pace) -> Pace:
    """The application's pace, with the move's own figures in its place."""
    if move.speed or move.time:
        pace = pace._replace(speed=move.speed, time=move.time)
    if move.acceleration or move.ramp_time:
        pace = pace._replace(acceleration=move.acceleration, ramp=move.ramp_time)
    return pace._replace(deceleration=move.deceleration or pace.deceleration, jerk=move.jerk or pace.jerk)


def plan_leg(move: Move, number: int, frame: Frame, pace: Pace) -> Leg:
    pace = _pace_of(move, pace)
    if move.distance and not (pace.speed or pace.time):
        raise UnreachableError("speed", "is missing. Give it or a time, here or in `[application]`.")
    profile = plan(abs(move.distance), **pace._asdict()) if move.distance else None
    way, mass = -1 if move.distance < 0 else 1, move.mass or frame.mass
    process = frame.process_force if move.distance > 0 else 0
    force, hold = way * (process if move.force is None else move.force), way * (move.hold_force or 0)
    states = [
        State(time, way * start, way * end, rate, way, mass or 0, force)
        for time, start, end, rate in (profile.pieces() if profile else ())
    ]
    if move.dwell or hold:
        states.append(State(move.dwell or 0, 0, 0, 0, 0, mass or 0, hold))
    name = move.name or f"Move {number}"
    return Leg(
        name, move.distance, move.repeat or 1, profile, tuple(frame.axis.sliced(states)), mass, force, hold
    )
