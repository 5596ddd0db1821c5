"""A motor's ratings, with the origin of each, and its speed-torque curves."""

from dataclasses import dataclass, field, fields, replace
from functools import cached_property, lru_cache
from typing import Any, Literal, NamedTuple

from ballscrew.job.motor import MotorTable
from ballscrew.mechanics import curves
from ballscrew.mechanics.curves import Band, Curve
from ballscrew.messages import Message
from ballscrew.values import Origin, Value, estimate, exact

NO_BRAKE_INERTIA = exact(0, "kg*m^2", "derived", "no brake")

_USUAL_TOP_SPEED = 3000.0  # rpm. Without a top speed, its own check is provisional.
_ELECTRICAL = ("current", "inductance", "voltage")
_UNITS = dict.fromkeys(("rated_torque", "standstill_torque", "max_torque", "brake_torque"), "N*m")
_UNITS |= dict.fromkeys(("max_inertia_ratio", "machining_inertia_ratio", "max_static_torque_ratio"), "1")
_UNITS |= {"inertia": "kg*m^2", "brake_inertia": "kg*m^2", "max_speed": "rpm", "rated_speed": "rpm"}
_UNITS |= {"mass": "kg", "current": "A", "inductance": "mH", "voltage": "V", "max_radial_load": "N"}


class PrintedCurve(NamedTuple):
    points: Curve
    origin: Origin
    source: str


class Rating(NamedTuple):
    """A torque that depends on the speed."""

    band: Band
    origin: Origin  # where the band has no width
    source: str
    rule: str  # where it has
    settled_by: tuple[str, ...]

    def at(self, speed: float) -> Value:
        low, usual, high = (curves.torque_at(curve, speed) for curve in self.band)
        if high - low < 1e-9 * high:
            return exact(usual, "N*m", self.origin, f"{self.source}, at {speed:.0f} rpm")
        usual = min(max(usual, low), high)
        return estimate(usual, low, high, "N*m", f"at {speed:.0f} rpm, {self.rule}", *self.settled_by)


@dataclass(frozen=True, kw_only=True)
class Motor:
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
    max_inertia_ratio: Value | None = None  # these three are its maker's guidance
    machining_inertia_ratio: Value | None = None
    max_static_torque_ratio: Value | None = None
    max_radial_load: Value | None = None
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
    def has_one_curve(self) -> bool:
        """A stepper gives its pull-out torque for any time, unless it is rated lower."""
        rest, most = self.standstill, self.max_torque
        derated = self.continuous_curve or (rest and most and rest.value < most.value)
        return self.type == "stepper" and not derated

    @cached_property
    def rotor(self) -> Value:
        """Its inertia, or else an estimate that holds every motor of the library."""
        if self.inertia:
            return self.inertia
        torque = self.standstill or self.max_torque
        if torque is None:
            return estimate(
                1e-4, 1e-6, 5e-3, "kg*m^2", "from a small motor to a large one", "unit.motor.inertia"
            )
        scale, rule = (
            1e-4 * torque.value**1.3,
            "0.08 to 3 kg·cm² times the continuous torque to the power of 1.3",
        )
        low = 0.08 if self.standstill else 0.015
        return estimate(0.5 * scale, low * scale, 3 * scale, "kg*m^2", rule, "unit.motor.inertia")

    @cached_property
    def peak(self) -> Rating | None:
        """What it gives for a moment."""
        own, lasting = self._peak, self._continuous
        if own is None or lasting is None or self.peak_curve or self.type == "stepper":
            return own
        return own._replace(band=curves.merged(max, own.band, lasting.band))

    @cached_property
    def continuous(self) -> Rating | None:
        own, most = self._continuous, self._peak
        if (
            own is None
            or most is None
            or self.continuous_curve
            or not (self.peak_curve or self.type == "stepper")
        ):
            return own
        capped = own._replace(band=curves.merged(min, own.band, most.band))
        return most._replace(band=capped.band) if self.type == "stepper" else capped

    @cached_property
    def _peak(self) -> Rating | None:
        if self.peak_curve:
            return _printed(self.peak_curve, "peak_curve")
        if self.type == "stepper":
            return self._pull_out()
        if self.max_torque is None:
            return None
        rated, rest = self.rated_torque, self.standstill
        kept = rated.value / rest.value if rated and rest else 1
        band = curves.servo_peak(self.max_torque.value, self._rated_speed, self._top_speed, kept)
        return self._estimated(band, self.max_torque, "peak_curve")

    @cached_property
    def _continuous(self) -> Rating | None:
        if self.continuous_curve:
            return _printed(self.continuous_curve, "continuous_curve")
        rest, speed = self.standstill, self._rated_speed
        if rest is None:
            return None
        if self.type == "stepper":  # its current is the same under any load
            return self._estimated(Band(*[((0.0, rest.value),)] * 3), rest, "peak_curve")
        rated = (speed, self.rated_torque.value) if speed and self.rated_torque else None
        return self._estimated(
            curves.servo_continuous(rest.value, rated, self._top_speed), rest, "continuous_curve"
        )

    @property
    def _rated_speed(self) -> float | None:
        return self.rated_speed.value if self.rated_speed else None

    @property
    def _top_speed(self) -> float:
        return self.max_speed.value if self.max_speed else self._rated_speed or _USUAL_TOP_SPEED

    def _estimated(self, band: Band, torque: Value, key: str) -> Rating:
        rule = f"a band from {torque.value:.4g} N·m and the {'rated and ' * bool(self.rated_speed)}top speed"
        return Rating(band, torque.origin, torque.source, rule, (f"unit.motor.{key}",))

    def _pull_out(self) -> Rating | None:
        holding, corner, rule = self.max_torque or self.standstill, None, "alone"
        if holding is None:
            return None
        if self.current and self.inductance and self.voltage:
            figures = (value.value for value in (holding, self.current, self.inductance, self.voltage))
            corner, rule = curves.stepper_corner(*figures), "and the winding"
        rule = f"a stepper's pull-out torque from its holding torque of {holding.value:.4g} N·m {rule}"
        band = curves.stepper_pull_out(holding.value, corner)
        return Rating(band, holding.origin, holding.source, rule, ("unit.motor.peak_curve",))

    def with_figures(self, table: MotorTable) -> "Motor":
        """With those that the table gives in place of its own, which must not contradict them."""
        limits = {key: value.value for key in ("max_torque", "max_speed") if (value := getattr(self, key))}
        MotorTable.read(limits | table.model_dump(exclude_unset=True), "unit.motor")
        described = described_motor(table)
        stated = {item.name for item in fields(self)} & table.model_fields_set - {"name"}
        return replace(self, **{key: getattr(described, key) for key in stated})


def _first(curve: PrintedCurve | None) -> Value | None:
    return exact(curve.points[0][1], "N*m", curve.origin, curve.source) if curve else None


def _printed(curve: PrintedCurve, key: str) -> Rating:
    rule = f"beyond the last point of {curve.source}"
    return Rating(curves.printed(curve.points), curve.origin, curve.source, rule, (f"unit.motor.{key}",))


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
        peak_curve=curve("peak_curve"),
        continuous_curve=curve("continuous_curve"),
        notes=tuple(_remarks(table)),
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
    rule, lasting = "0.8 to 3 times the continuous torque, as holding brakes are", rest.value if rest else 1
    low, high = (0.8, 3) if rest and motor.type == "servo" else (0, 3 if rest else 100)
    guess = estimate(lasting, low * lasting, high * lasting, "N*m", rule, "unit.motor.brake_torque")
    return replace(motor, brake_inertia=inertia, brake_torque=motor.brake_torque or guess)


def _remarks(table: MotorTable) -> list[str]:
    remarks = [f"The {table.name} is from: {table.source}."] if table.is_from_catalog("source") else []
    if table.estimated:
        sizes = ", ".join(table.estimated_keys).replace("_", " ")
        remarks.append(
            f"These sizes of the motor are estimates: {sizes}. Take them from its maker's drawing."
        )
    missing = [key for key in _ELECTRICAL if getattr(table, key) is None]
    if table.type == "stepper" and missing and not table.peak_curve:
        remarks.append(
            f"Give {Message.marked('unit.motor', missing)} to narrow the stepper's estimated curve."
        )
    return remarks
