"""A phase of `[[application.phases]]`."""

import math
from typing import Annotated, NamedTuple, Self

from pydantic import PlainSerializer, PlainValidator, model_validator

from ballscrew.inputs import fields as f
from ballscrew.inputs import quantities as kinds
from ballscrew.inputs.fields import Table, field_error, shown_in

MAX_PHASES = 1_000_000


class Amount(NamedTuple):
    """A quantity that can be of several kinds, such as a life in hours, kilometres or revolutions."""

    number: float
    unit: str


def write_amount(amount: Amount) -> str:
    return f"{amount.number!r} {amount.unit}"


def _read_speed(value: object) -> Amount:
    if isinstance(value, Amount):
        return value
    number, kind = kinds.parse_any(value, kinds.SPEED, kinds.ROTARY_SPEED)
    return Amount(number, kind.unit)


PhaseSpeed = Annotated[Amount, PlainValidator(_read_speed), PlainSerializer(write_amount), shown_in("m/s")]


class Phase(Table):
    """One step of a load spectrum. Signs are allowed, and every force is taken to resist the motor."""

    force: f.SignedForce
    """The whole axial force on the nut."""
    speed: PhaseSpeed
    """The speed of the screw or driven nut in rpm, or a linear speed."""
    share: f.Share | None = None
    """The phase's share of the cycle's time."""
    time: f.Time | None = None
    """The duration of the phase, instead of a share."""

    @model_validator(mode="after")
    def _has_one_duration(self) -> Self:
        if (self.share is None) == (self.time is None):
            raise field_error("share", "give either share or time.")
        return self


def check_spectrum(phases: tuple[Phase, ...]) -> None:
    shares = [phase.share for phase in phases if phase.share is not None]
    if shares and len(shares) != len(phases):
        raise field_error("phases", "some have a share and some a time. Use one of the two throughout.")
    if shares and (problem := shares_problem(math.fsum(shares))):
        raise field_error("phases", problem)
    if not any(phase.speed.number for phase in phases):
        raise field_error("phases", "no phase moves. Give at least one a speed.")


def shares_problem(total: float) -> str:
    if abs(total - 1) <= 0.0101:
        return ""
    return f"the shares add up to {total * 100:g} %. Make them 100 %; a rest has speed 0."
