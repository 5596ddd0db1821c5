"""The `[unit.motor]` table: any motor, described by the user."""

import re
from typing import Annotated, ClassVar, Literal, Self

from pydantic import AfterValidator, Discriminator, PrivateAttr, Tag, model_validator

from ballscrew.errors import either, quoted
from ballscrew.inputs import fields as f
from ballscrew.inputs.fields import Table, field_error
from ballscrew.inputs.text import key_name
from ballscrew.job.curves import TorqueCurve, point_name
from ballscrew.job.rotary import speeds_in_rpm
from ballscrew.mechanics.curves import torque_at

_ROUNDED = 1.005  # a figure and its curve may be printed in different units


def _read_thread(text: str) -> str:
    size = re.fullmatch(r"m0*([1-9][0-9]?(?:\.[0-9])?)", text.replace(" ", "").lower())
    if not size:
        raise ValueError(f"{quoted(text)} is not a metric thread. Write it as in 'M6'.")
    return f"M{size[1]}"


Thread = Annotated[f.Text, AfterValidator(_read_thread)]


class MotorTable(Table):
    """Any motor. A check whose figure is missing is provisional; without its geometry it is not drawn."""

    GEOMETRY: ClassVar[tuple[str, ...]] = (
        "shaft_diameter",
        "shaft_length",
        "pilot_diameter",
        "pilot_depth",
        "bolt_circle",
        "thread",
        "flange_thickness",
        "flange_width",
    )

    name: f.Text = "customer motor"
    """For the drawing and the parts list."""
    maker: f.Text | None = None
    """For the parts list."""
    part_number: f.Text | None = None
    """The maker's number, for the parts list."""
    library: f.Text | None = None
    """A motor of the library, whose figures hold where this table gives none."""
    type: Literal["servo", "stepper"] = "servo"
    """A stepper has one curve, and no overload."""
    inertia: f.Inertia | None = None
    """Of the rotor."""
    max_speed: f.RotarySpeed | None = None
    """The highest that motor and drive permit."""
    rated_speed: f.RotarySpeed | None = None
    """Up to which it gives rated_torque."""
    rated_torque: f.Torque | None = None
    """Continuous: at rated_speed if that is given, or else at standstill."""
    standstill_torque: f.Torque | None = None
    """Continuous, where it is more than rated_torque."""
    max_torque: f.Torque | None = None
    """Peak. Of a stepper: its holding torque."""
    peak_curve: TorqueCurve | None = None
    """Speeds and torques at your supply voltage. Of a stepper: its pull-out curve."""
    continuous_curve: TorqueCurve | None = None
    """Speeds and torques for continuous duty (S1)."""
    max_inertia_ratio: f.Number | None = None
    """Of load to rotor, as the motor's maker permits it."""
    machining_inertia_ratio: f.Number | None = None
    """Where the maker permits less for machining."""
    max_static_torque_ratio: f.Number | None = None
    """Of the steady torque to that at standstill, where the maker limits it."""
    max_radial_load: f.Force | None = None
    """The highest side force that the motor permits on its shaft."""
    current: f.Current | None = None
    """Of a stepper: for each phase, as it is rated."""
    inductance: f.Inductance | None = None
    """Of a stepper: for each phase."""
    voltage: f.Voltage | None = None
    """Of a stepper: its drive's DC supply, not the winding's rated voltage."""
    pulses_per_revolution: f.Number | None = None
    """The drive's pulses for one turn. With it, speeds and curves may be given in pulses per second (pps)."""
    brake: f.Flag | None = None
    """True for a brake whose torque you do not know."""
    brake_torque: f.Torque | None = None
    """Holding torque; leave it out if the motor has no brake."""
    brake_inertia: f.InertiaOrZero | None = None
    """0 if inertia includes it."""
    mass: f.Mass | None = None
    """With its brake."""
    shaft_diameter: f.Length | None = None
    """Of the drive end."""
    shaft_length: f.Length | None = None
    """From the mounting face."""
    pilot_diameter: f.Length | None = None
    """Of the centring collar."""
    pilot_depth: f.Length | None = None
    """By which the centring collar stands out."""
    bolt_circle: f.Length | None = None
    """Diameter, of the four fixing holes."""
    thread: Thread | None = None
    """Of the four fixing screws, as in 'M6'."""
    flange_thickness: f.Length | None = None
    """At the fixing holes."""
    flange_width: f.Length | None = None
    """Of the square flange."""
    body_length: f.Length | None = None
    """From the mounting face to the back."""
    height: f.Length | None = None
    """The motor's height over its connectors."""
    estimated: f.Text | None = None
    """The keys of the geometry whose figures are estimates, with commas between."""
    source: f.Text | None = None
    """The document that the figures are from."""

    _from_catalog: frozenset[str] = PrivateAttr(frozenset())  # the keys that the built-in library filled in

    @property
    def title(self) -> str:
        """Its line in the parts list."""
        maker = f", {self.maker}" if self.maker and self.maker not in self.name else ""
        return f"Motor {self.name}{' with brake' * bool(self.brake)}{maker}" + " (by the customer)" * (
            not self.part_number
        )

    @property
    def has_geometry(self) -> bool:
        return self.flange_width is not None

    @property
    def has_brake(self) -> bool:
        return bool(self.brake or self.brake_torque)

    @property
    def estimated_keys(self) -> tuple[str, ...]:
        return tuple(key_name(key) for key in (self.estimated or "").split(",") if key.strip())

    def is_from_catalog(self, key: str) -> bool:
        return key in self._from_catalog

    def from_catalog(self, keys: frozenset[str]) -> Self:
        table = self.model_copy()
        table._from_catalog = keys
        return table

    @model_validator(mode="before")
    @classmethod
    def _takes_pulses_per_second(cls, data: object) -> object:
        return speeds_in_rpm(data) if isinstance(data, dict) else data

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        for lower, upper in (
            ("rated_torque", "max_torque"),
            ("standstill_torque", "max_torque"),
            ("rated_torque", "standstill_torque"),
            ("rated_speed", "max_speed"),
        ):
            if (getattr(self, lower) or 0) > (getattr(self, upper) or float("inf")):
                raise field_error(lower, f"is above {upper}. Check both.")
        if self.brake is False and self.brake_torque:
            raise field_error("brake", "contradicts `unit.motor:brake_torque`. Remove one.")
        sizes = (*self.GEOMETRY, "body_length")
        for key in sorted(set(self.estimated_keys) - set(sizes)):
            raise field_error("estimated", f"{quoted(key)} is no size of a motor. Choose {either(sizes)}.")
        if self.brake_inertia is None and self.library is None and not self.has_brake:
            self.__dict__["brake_inertia"] = 0.0  # programs read this key of a stored job
        self._check_curves()
        missing = [key for key in self.GEOMETRY if getattr(self, key) is None]
        if not missing:
            self._check_geometry()
        elif len(missing) < len(self.GEOMETRY) and not self._may_lack_sizes:
            raise field_error(missing[0], f"is missing. A motor's geometry also needs {', '.join(missing)}.")
        return self

    @property
    def _may_lack_sizes(self) -> bool:
        return self.library is not None

    def _check_curves(self) -> None:
        for key in ("peak_curve", "continuous_curve"):
            curve = getattr(self, key) or ()
            for index, (speed, torque) in enumerate(curve):
                limits = {"max_torque": (torque, self.max_torque), "max_speed": (speed, self.max_speed)}
                if key == "continuous_curve" and self.peak_curve:
                    limits["peak_curve"] = (
                        torque,
                        torque_at(self.peak_curve, speed) * 1.02,
                    )  # as read off a chart
                for name, (figure, most) in limits.items():
                    if most is not None and figure > most * _ROUNDED:
                        raise field_error(key, f"{point_name(curve, index)} is above {name}. Check both.")

    def _check_geometry(self) -> None:
        size = {key: getattr(self, key) for key in self.GEOMETRY}
        bolt = 1.1 * float(size["thread"][1:])
        for key, holds, message in (
            ("shaft_diameter", size["shaft_diameter"] < size["pilot_diameter"], "be less than the pilot"),
            ("pilot_depth", size["pilot_depth"] < size["shaft_length"], "be less than shaft_length"),
            ("pilot_diameter", size["pilot_diameter"] < size["flange_width"], "be less than the flange"),
            ("bolt_circle", size["bolt_circle"] - bolt > size["pilot_diameter"], "clear the pilot"),
            ("bolt_circle", size["bolt_circle"] / 2**0.5 + bolt < size["flange_width"], "fit the flange"),
            ("body_length", (self.body_length or 1e9) > 3 * size["flange_thickness"], "exceed 3 flanges"),
            ("height", (self.height or 1e9) > 1.1 * size["flange_width"], "exceed the flange by a tenth"),
        ):
            if not holds:
                raise field_error(key, f"must {message}. Check the motor's drawing.")


MotorChoice = Annotated[
    Annotated[f.Text, Tag("<name>")] | Annotated[MotorTable, Tag("<table>")],
    Discriminator(lambda value: "<table>" if isinstance(value, dict | MotorTable) else "<name>"),
]
