"""The figures of a motor's datasheet, with the origin of each."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from ballscrew.mechanics.curves import Curve
from ballscrew.values import Origin, Value, exact

NO_BRAKE_INERTIA = exact(0, "kg*m^2", "derived", "no brake")


class PrintedCurve(NamedTuple):
    points: Curve
    origin: Origin
    source: str


@dataclass(frozen=True, kw_only=True)
class MotorFigures:
    name: str
    inertia: Value | None
    max_speed: Value | None
    rated_torque: Value | None  # continuous: at rated_speed, or else at standstill
    max_torque: Value | None
    brake_torque: Value | None = None  # None: it has no brake
    brake_inertia: Value = NO_BRAKE_INERTIA
    mass: Value | None = None  # with the brake
    type: Literal["servo", "stepper"] = "servo"
    rated_speed: Value | None = None
    standstill_torque: Value | None = None
    peak_curve: PrintedCurve | None = None
    continuous_curve: PrintedCurve | None = None
    max_inertia_ratio: Value | None = None  # these four ratios are its maker's guidance
    machining_inertia_ratio: Value | None = None
    max_static_torque_ratio: Value | None = None
    max_unbalanced_torque_ratio: Value | None = None
    max_radial_load: Value | None = None
    closed_loop: bool = False  # a stepper with an encoder
    curve_voltage: Value | None = None  # the supply and the current at which peak_curve holds
    curve_current: Value | None = None
    current: Value | None = None
    inductance: Value | None = None
    voltage: Value | None = None
    notes: tuple[str, ...] = field(default=(), compare=False)

    @cached_property
    def standstill(self) -> Value | None:
        """The continuous torque at rest."""
        found = self.standstill_torque or self.rated_torque or _first(self.continuous_curve)
        return found or (self.max_torque or _first(self.peak_curve) if self.type == "stepper" else None)

    @property
    def holding_torque(self) -> Value | None:
        """A stepper's torque at rest."""
        return self.max_torque or self.standstill

    @property
    def has_one_curve(self) -> bool:
        """Whether the motor is a stepper that can give its pull-out torque continuously."""
        rated, most = self.rated_torque or self.standstill, self.max_torque
        derated = self.continuous_curve or (rated and most and rated.value < most.value)
        return self.type == "stepper" and not derated


def _first(curve: PrintedCurve | None) -> Value | None:
    return exact(curve.points[0][1], "N*m", curve.origin, curve.source) if curve else None
