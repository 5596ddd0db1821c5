"""The types of `[application]` that are more than one quantity: life, incline, reliability and shifts."""

from typing import Annotated, Self

from pydantic import PlainSerializer, PlainValidator, model_validator

from ballscrew.errors import either, quoted
from ballscrew.inputs import fields as f
from ballscrew.inputs import quantities as kinds
from ballscrew.inputs.fields import Table, field_error, shown_in
from ballscrew.inputs.text import fold
from ballscrew.job.phases import Amount, write_amount
from ballscrew.mechanics.life import RELIABILITY_FACTORS


def _read_life(value: object) -> Amount:
    if isinstance(value, Amount):
        return value
    number, kind = kinds.parse_any(value, kinds.HOURS, kinds.TRAVEL, kinds.REVOLUTIONS)
    if number <= 0:
        raise ValueError(f"{quoted(value)} must be more than zero.")
    return Amount(number, kind.unit)


def _read_incline(value: object) -> float:
    named = {"horizontal": 0.0, "vertical": 90.0}
    if fold(value) in named:
        return named[fold(value)]
    try:
        angle = kinds.parse_quantity(value, kinds.ANGLE)
    except ValueError:
        angle = -1
    if not 0 <= angle <= 90:
        raise ValueError(
            f"{quoted(value)} is not horizontal, vertical or an incline from '0 deg' to '90 deg'."
        )
    return angle


def _write_incline(angle: float) -> str:
    return {0.0: "horizontal", 90.0: "vertical"}.get(angle, f"{angle!r} deg")


def _read_reliability(value: object) -> int:
    number = kinds.parse_quantity(value, kinds.FRACTION)
    percent = round(number * 100 if number <= 1 else number, 6)
    if percent not in RELIABILITY_FACTORS:
        raise ValueError(f"{quoted(value)} is not offered. Choose {either(RELIABILITY_FACTORS)} %.")
    return int(percent)


Reliability = Annotated[int, PlainValidator(_read_reliability), shown_in("%")]
Life = Annotated[Amount, PlainValidator(_read_life), PlainSerializer(write_amount), shown_in("h")]
Incline = Annotated[float, PlainValidator(_read_incline), PlainSerializer(_write_incline), shown_in("deg")]


class Shifts(Table):
    """The life that a shift pattern asks for, instead of `life`."""

    cycle_time: f.Time
    """The time from the start of one cycle to the start of the next."""
    hours_per_day: f.Hours
    """The hours of each day in which the machine makes its cycles."""
    days_per_week: f.Days = 5
    """The number of working days in a week."""
    weeks_per_year: f.Weeks = 50
    """The number of working weeks in a year."""
    years: f.Years
    """The number of years for which the screw has to last."""

    @model_validator(mode="after")
    def _fits_the_calendar(self) -> Self:
        for key, most in (("hours_per_day", 24), ("days_per_week", 7), ("weeks_per_year", 53)):
            if getattr(self, key) > most:
                raise field_error(key, f"must be {most} or less.")
        return self

    @property
    def round_trips(self) -> float:
        hours = self.hours_per_day * self.days_per_week * self.weeks_per_year * self.years
        return hours * 3600 / self.cycle_time
