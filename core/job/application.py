"""The `[application]` table: what the axis has to do, whichever product does it."""

import math
from functools import cached_property
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import PlainSerializer, PlainValidator, field_validator, model_validator

from ballscrew.errors import quoted
from ballscrew.inputs import fields as f
from ballscrew.inputs import quantities as kinds
from ballscrew.inputs.fields import Table, field_error, shown_in
from ballscrew.inputs.text import fold

MAX_PHASES = 1_000_000


class Amount(NamedTuple):
    """A quantity that can be of several kinds, such as a life in hours, kilometres or revolutions."""

    number: float
    unit: str


def _write_amount(amount: Amount) -> str:
    return f"{amount.number!r} {amount.unit}"


def _read_phase_speed(value: object) -> Amount:
    if isinstance(value, Amount):
        return value
    number, kind = kinds.parse_any(value, kinds.SPEED, kinds.ROTARY_SPEED)
    return Amount(number, kind.unit)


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


PhaseSpeed = Annotated[
    Amount, PlainValidator(_read_phase_speed), PlainSerializer(_write_amount), shown_in("m/s")
]
Life = Annotated[Amount, PlainValidator(_read_life), PlainSerializer(_write_amount), shown_in("h")]
Incline = Annotated[float, PlainValidator(_read_incline), PlainSerializer(_write_incline), shown_in("deg")]


class Phase(Table):
    """One step of a load spectrum. Signs are allowed, as in a drive's trace; sizing takes the magnitudes."""

    force: f.SignedForce
    """Whole axial force on the nut."""
    speed: PhaseSpeed
    """Of the screw or driven nut in rpm, or a linear speed."""
    share: f.Share | None = None
    """Share of the cycle's time."""
    time: f.Time | None = None
    """Duration, instead of a share."""

    @model_validator(mode="after")
    def _has_one_duration(self) -> Self:
        if (self.share is None) == (self.time is None):
            raise field_error("share", "give either share or time.")
        return self


class Shifts(Table):
    """The life that a shift pattern asks for, instead of `life`."""

    cycle_time: f.Time
    """From the start of one round trip to the start of the next."""
    hours_per_day: f.Number
    days_per_week: f.Number = 5
    weeks_per_year: f.Number = 50
    years: f.Number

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


class Application(Table):
    """What the axis has to do. A check whose input is missing is skipped."""

    stroke: f.Length | None = None
    """Effective stroke; the product adds its overtravel."""
    speed: f.Speed | None = None
    """Highest travel speed."""
    acceleration: f.Acceleration | None = None
    """For speeding up and for braking."""
    dwell: f.TimeOrZero = 0.0
    """Rest at each end of the stroke."""
    mass: f.Mass | None = None
    """Moved external mass."""
    orientation: Incline = 0.0
    """horizontal, vertical, or an incline such as '30 deg'."""
    guide_friction: f.ForceOrZero | None = None
    """Friction force of the linear guide."""
    friction_coefficient: f.NumberOrZero | None = None
    """Of the linear guide, instead of guide_friction."""
    process_force: f.ForceOrZero = 0.0
    """Opposes the forward (upward) move."""
    load_factor: f.Number = 1.0
    """Multiplies the mean load in the life calculation."""
    use: Literal["handling", "machining"] = "handling"
    """Sets the guidance for the inertia ratio: 6 or 1.5."""
    life: Life | None = None
    """Required life: hours, a travel, or revolutions."""
    duty: f.Share = 1.0
    """Share of those hours in which the cycle runs."""
    shifts: Shifts | None = None
    phases: tuple[Phase, ...] | None = None
    """A load spectrum, instead of the round trip."""
    overtravel: f.LengthOrZero | None = None
    """Spare travel at each end. Default: the product's own, or the braking distance if that is longer."""
    max_lead_error: f.Length | None = None
    """Largest lead error over 300 mm that the axis can accept."""
    max_backlash: f.LengthOrZero | None = None
    """Largest backlash that the axis can accept."""
    repeatability: f.Length | None = None
    """Bidirectional repeatability that the axis needs, plus or minus."""
    min_rigidity: f.Stiffness | None = None
    """Axial rigidity of screw, nut and bearings that the axis needs."""
    min_natural_frequency: f.Number | None = None
    """Lowest axial natural frequency that the axis can accept."""
    temperature_rise: f.TemperatureRise | None = None
    """Of the screw."""
    external_brake: f.Flag = False
    """Something other than the motor's brake holds the load when the power is off."""
    min_static_safety: f.Number = 2.0
    """Static rating over the highest axial force."""
    max_inertia_ratio: f.Number | None = None
    """Replaces the guidance that `use` sets."""
    max_static_torque_ratio: f.Number | None = None
    """Replaces the guidance of 0.6."""
    max_utilisation: f.Share | None = None
    """A margin on every load, speed and torque check. Default: 100 %."""

    @field_validator("phases", mode="before")
    @classmethod
    def _is_not_endless(cls, phases: object) -> object:
        if isinstance(phases, list | tuple) and len(phases) > MAX_PHASES:
            raise ValueError(f"has more than {MAX_PHASES} phases. Thin the trace out.")
        return phases or None

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.guide_friction is not None and self.friction_coefficient is not None:
            raise field_error("friction_coefficient", "give either this or guide_friction, not both.")
        if self.shifts and self.life:
            raise field_error("shifts", "give either this or life, not both.")
        if self.shifts and not self.stroke:
            raise field_error("stroke", "is missing, and the shift pattern needs it.")
        if self.phases:
            _check_spectrum(self.phases)
        return self

    @property
    def horizontal(self) -> bool:
        return self.orientation == 0

    @property
    def slope(self) -> float:
        """The share of the weight that acts along the axis."""
        return math.sin(math.radians(self.orientation))

    @cached_property
    def cycles(self) -> dict[tuple[object, ...], Any]:
        """Cycles already worked out for this application: a search asks for the same ones many times."""
        return {}

    def __copy__(self) -> Self:
        copy = super().__copy__()
        copy.__dict__.pop("cycles", None)  # `model_copy` may change what they depend on
        return copy


def _check_spectrum(phases: tuple[Phase, ...]) -> None:
    shares = [phase.share for phase in phases if phase.share is not None]
    if shares and len(shares) != len(phases):
        raise field_error("phases", "some have a share and some a time. Use one of the two throughout.")
    if shares and abs(math.fsum(shares) - 1) > 0.0101:
        total = math.fsum(shares) * 100
        raise field_error("phases", f"the shares add up to {total:g} %. Make them 100 %; a rest has speed 0.")
    if not any(phase.speed.number for phase in phases):
        raise field_error("phases", "no phase moves. Give at least one a speed.")
