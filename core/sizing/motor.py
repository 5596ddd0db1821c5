"""A motor as the sizing sees it: its figures, its speed-torque curves, and estimates for what is missing."""

from dataclasses import dataclass, fields, replace
from functools import cached_property, lru_cache
from typing import Any

from ballscrew.job.motor import MotorTable
from ballscrew.messages import Message
from ballscrew.sizing.motor_figures import MotorFigures, PrintedCurve
from ballscrew.sizing.motor_ratings import Rating, Ratings, ratings_of
from ballscrew.values import Origin, Value, estimate, exact

_ELECTRICAL = ("current", "inductance", "voltage")
_UNITS = dict.fromkeys(("rated_torque", "standstill_torque", "max_torque", "brake_torque"), "N*m")
_UNITS |= dict.fromkeys(("max_inertia_ratio", "machining_inertia_ratio", "max_static_torque_ratio"), "1")
_UNITS |= {"inertia": "kg*m^2", "brake_inertia": "kg*m^2", "max_speed": "rpm", "rated_speed": "rpm"}
_UNITS |= {"mass": "kg", "current": "A", "inductance": "mH", "voltage": "V", "max_radial_load": "N"}
_UNITS |= {"curve_voltage": "V", "curve_current": "A", "max_unbalanced_torque_ratio": "1"}


@dataclass(frozen=True, kw_only=True)
class Motor(MotorFigures):
    @cached_property
    def rotor(self) -> Value:
        """The rotor's inertia, or else an estimate that holds every motor of the library."""
        if self.inertia:
            return self.inertia
        torque = self.standstill or self.max_torque
        if torque is None:
            return estimate(
                1e-4, 1e-6, 5e-3, "kg*m^2", "from a small motor to a large one", "unit.motor.inertia"
            )
        scale, rule = (
            1e-4 * torque.value**1.3,
            "0.08 to 3.2 kg·cm² times the continuous torque to the power of 1.3",
        )
        low = 0.08 if self.standstill else 0.015
        return estimate(0.5 * scale, low * scale, 3.2 * scale, "kg*m^2", rule, "unit.motor.inertia")

    @property
    def peak(self) -> Rating | None:
        """The torque that the motor gives for a moment."""
        return self._ratings.peak

    @property
    def continuous(self) -> Rating | None:
        """The torque that the motor gives for any time."""
        return self._ratings.continuous

    @cached_property
    def _ratings(self) -> Ratings:
        return ratings_of(self)

    def with_figures(self, table: MotorTable) -> "Motor":
        """The motor with the table's figures in place of its own. They must not contradict its limits."""
        limits = {key: value.value for key in ("max_torque", "max_speed") if (value := getattr(self, key))}
        MotorTable.read(limits | table.model_dump(exclude_unset=True), "unit.motor")
        described = described_motor(table)
        stated = {item.name for item in fields(self)} & table.model_fields_set - {"name"}
        return replace(self, **{key: getattr(described, key) for key in stated})


def described_motor(table: MotorTable) -> Motor:
    """The motor that a job describes in `[unit.motor]`, or names from the library."""
    return _described_motor(table)


@lru_cache(maxsize=1024)  # a search tries each motor on many screws
def _described_motor(table: MotorTable) -> Motor:
    def origin(key: str) -> tuple[Origin, str]:
        if table.is_from_catalog(key):
            return "catalog", f"{table.source}: {key.replace('_', ' ')}"
        cited = table.source and not table.is_from_catalog("source")
        return "user", f"{table.source} (unit.motor.{key})" if cited else f"unit.motor.{key}"

    def curve(key: str) -> PrintedCurve | None:
        return PrintedCurve(points, *origin(key)) if (points := getattr(table, key)) else None

    stated = {key: number for key in _UNITS if (number := getattr(table, key)) is not None}
    if not (table.has_brake or table.brake_inertia):
        stated.pop("brake_inertia", None)
    figures: dict[str, Any] = dict.fromkeys(("inertia", "max_speed", "rated_torque", "max_torque"))
    figures |= {key: exact(number, _UNITS[key], *origin(key)) for key, number in stated.items()}
    motor = Motor(
        name=table.name,
        type=table.type,
        closed_loop=bool(table.closed_loop),
        peak_curve=curve("peak_curve"),
        continuous_curve=curve("continuous_curve"),
        notes=tuple(_notes_on(table)),
        **figures,
    )
    return _with_brake(motor, "brake_inertia" in figures) if table.has_brake else motor


def _with_brake(motor: Motor, inertia_is_known: bool) -> Motor:
    rotor, rest = motor.rotor, motor.standstill
    rule = "none if the rotor's includes it, or up to 55 % of that, as in the library"
    ends = (0, 0, 0.55 * rotor.high)
    inertia = (
        motor.brake_inertia
        if inertia_is_known
        else estimate(*ends, "kg*m^2", rule, "unit.motor.brake_inertia")
    )
    rule, lasting = "0.8 to 5 times the continuous torque, as holding brakes are", rest.value if rest else 1
    low, high = (0.8, 5) if rest and motor.type == "servo" else (0, 5 if rest else 100)
    guess = estimate(lasting, low * lasting, high * lasting, "N*m", rule, "unit.motor.brake_torque")
    return replace(motor, brake_inertia=inertia, brake_torque=motor.brake_torque or guess)


def _notes_on(table: MotorTable) -> list[str]:
    notes = [f"The {table.name} is from: {table.source}."] if table.is_from_catalog("source") else []
    if table.estimated:
        sizes = ", ".join(table.estimated_keys).replace("_", " ")
        notes.append(f"These sizes of the motor are estimates: {sizes}. Take them from its maker's drawing.")
    missing = [key for key in _ELECTRICAL if getattr(table, key) is None]
    if table.type == "stepper" and missing and not table.peak_curve:
        notes.append(f"Give {Message.marked('unit.motor', missing)} to narrow the stepper's estimated curve.")
    if table.type == "servo" and not table.curve_voltage:
        unused = [key for key in _ELECTRICAL if key not in missing] + ["closed_loop"] * (
            table.closed_loop is False
        )
        if unused:
            notes.append(
                f"The motor is sized as a servo, without {Message.marked('unit.motor', unused)}. "
                'For a stepper, set `unit.motor.type` to "stepper".'
            )
    return notes
