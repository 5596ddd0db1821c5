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
    """The figures of any motor. A check that lacks a figure is provisional. A motor without sizes is not drawn."""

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
    """The motor's name, as the drawing and the parts list show it."""
    maker: f.Text | None = None
    """The motor's maker, as the parts list shows it."""
    part_number: f.Text | None = None
    """The maker's number for the motor, as the parts list shows it."""
    library: f.Text | None = None
    """The name of a motor of the library. Its figures hold where this table gives none."""
    type: Literal["servo", "stepper"] = "servo"
    """The motor's type decides how its torque falls with the speed."""
    closed_loop: f.Flag | None = None
    """Whether the stepper has an encoder, so that it cannot lose steps and may use its whole curve."""
    inertia: f.Inertia | None = None
    """The moment of inertia of the motor's rotor."""
    max_speed: f.RotarySpeed | None = None
    """The highest speed that the motor and its drive permit."""
    rated_speed: f.RotarySpeed | None = None
    """The speed up to which the motor gives its rated torque at your supply voltage."""
    rated_torque: f.Torque | None = None
    """The motor's continuous torque at the rated speed, or at standstill if no rated speed is given."""
    standstill_torque: f.Torque | None = None
    """The motor's continuous torque at standstill, if that is more than the rated torque."""
    max_torque: f.Torque | None = None
    """The peak torque of a servo, or the holding torque of a stepper."""
    peak_curve: TorqueCurve | None = None
    """The motor's highest torque at each speed, at your supply voltage. A stepper's is its pull-out curve."""
    continuous_curve: TorqueCurve | None = None
    """The torque that the motor gives at each speed in continuous duty (S1)."""
    curve_voltage: f.Voltage | None = None
    """The supply voltage at which the peak curve holds, if that may differ from yours."""
    curve_current: f.Current | None = None
    """The phase current at which the peak curve holds, if that may differ from yours."""
    max_inertia_ratio: f.Number | None = None
    """The highest ratio of the load's inertia to the rotor's that the motor's maker permits."""
    machining_inertia_ratio: f.Number | None = None
    """The highest inertia ratio for machining, if the motor's maker permits less there."""
    max_static_torque_ratio: f.Number | None = None
    """The share of the torque at standstill that friction, weight and process may take, if the maker limits it."""
    max_unbalanced_torque_ratio: f.Number | None = None
    """The share of the torque at standstill that the weight alone may take, if the maker limits it."""
    max_radial_load: f.Force | None = None
    """The highest side force that the motor permits on its shaft."""
    current: f.Current | None = None
    """The rated current of each phase of a stepper. Your drive must be able to give it."""
    inductance: f.Inductance | None = None
    """The inductance of each phase of a stepper."""
    voltage: f.Voltage | None = None
    """The DC supply voltage of a stepper's drive. It is not the winding's rated voltage."""
    pulses_per_revolution: f.Number | None = None
    """The drive's pulses for one turn. With it, speeds and curves may be given in pulses per second (pps)."""
    brake: f.Flag | None = None
    """Whether the motor has a brake. Use it for a brake whose torque you do not know."""
    brake_torque: f.Torque | None = None
    """The holding torque of the motor's brake. Leave it out if the motor has no brake."""
    brake_inertia: f.InertiaOrZero | None = None
    """The moment of inertia of the motor's brake. Give 0 if the rotor's inertia includes it."""
    mass: f.Mass | None = None
    """The mass of the motor with its brake."""
    shaft_diameter: f.Length | None = None
    """The diameter of the motor's shaft."""
    shaft_length: f.Length | None = None
    """The length of the motor's shaft, from the mounting face."""
    pilot_diameter: f.Length | None = None
    """The diameter of the motor's centring collar."""
    pilot_depth: f.Length | None = None
    """The length by which the centring collar stands out from the mounting face."""
    bolt_circle: f.Length | None = None
    """The diameter of the circle through the motor's four fixing holes."""
    thread: Thread | None = None
    """The thread of the motor's four fixing screws, as in 'M6'."""
    flange_thickness: f.Length | None = None
    """The thickness of the motor's flange at the fixing holes."""
    flange_width: f.Length | None = None
    """The width of the motor's square flange."""
    body_length: f.Length | None = None
    """The motor's length from the mounting face to its back."""
    height: f.Length | None = None
    """The motor's height over its connectors."""
    estimated: f.Text | None = None
    """The keys of the motor's sizes that are estimates, with commas between them."""
    source: f.Text | None = None
    """The document from which the motor's figures are taken."""

    _from_catalog: frozenset[str] = PrivateAttr(frozenset())  # the keys that the built-in library filled in

    @property
    def title(self) -> str:
        """The motor's line in the parts list."""
        maker = f", {self.maker}" if self.maker and self.maker not in self.name else ""
        supplier = "" if self.part_number else " (by the customer)"
        return f"Motor {self.name}{' with brake' * bool(self.brake)}{maker}{supplier}"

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
        self._check_ratings()
        self._check_curves()
        self._check_sizes()
        if self.brake_inertia is None and self.library is None and not self.has_brake:
            self.__dict__["brake_inertia"] = 0.0  # programs read this key of a stored job
        return self

    def _check_ratings(self) -> None:
        for lower, upper in (
            ("rated_torque", "max_torque"),
            ("standstill_torque", "max_torque"),
            ("rated_torque", "standstill_torque"),
            ("rated_speed", "max_speed"),
        ):
            if (getattr(self, lower) or 0) > (getattr(self, upper) or float("inf")):
                raise field_error(lower, f"is above `unit.motor:{upper}`. Check both.")
        if self.brake is False and self.brake_torque:
            raise field_error("brake", "contradicts `unit.motor:brake_torque`. Remove one.")
        if (self.max_unbalanced_torque_ratio or 0) > 1:
            raise field_error("max_unbalanced_torque_ratio", "is above 1. Write 70 % as 0.7.")

    def _check_sizes(self) -> None:
        sizes = (*self.GEOMETRY, "body_length")
        for key in sorted(set(self.estimated_keys) - set(sizes)):
            raise field_error("estimated", f"{quoted(key)} is no size of a motor. Choose {either(sizes)}.")
        missing = [key for key in self.GEOMETRY if getattr(self, key) is None]
        if not missing:
            self._check_geometry()
        elif len(missing) < len(self.GEOMETRY) and not self._may_lack_sizes:
            keys = ", ".join(f"`unit.motor:{key}`" for key in missing)
            raise field_error(missing[0], f"is missing. A motor's geometry also needs {keys}.")

    @property
    def _may_lack_sizes(self) -> bool:
        return self.library is not None

    def _check_curves(self) -> None:
        for key in ("peak_curve", "continuous_curve"):
            curve = getattr(self, key) or ()
            for index, (speed, torque) in enumerate(curve):
                limits = {"max_torque": (torque, self.max_torque), "max_speed": (speed, self.max_speed)}
                if key == "continuous_curve" and self.peak_curve:
                    # Points that are read off a chart may be 2 % wrong.
                    limits["peak_curve"] = torque, torque_at(self.peak_curve, speed) * 1.02
                for name, (figure, most) in limits.items():
                    if most is not None and figure > most * _ROUNDED:
                        raise field_error(
                            key, f"{point_name(curve, index)} is above `unit.motor:{name}`. Check both."
                        )

    def _check_geometry(self) -> None:
        size = {key: getattr(self, key) for key in self.GEOMETRY}
        bolt = 1.1 * float(size["thread"][1:])
        for key, holds, message in (
            ("shaft_diameter", size["shaft_diameter"] < size["pilot_diameter"], "be less than the pilot"),
            (
                "pilot_depth",
                size["pilot_depth"] < size["shaft_length"],
                "be less than `unit.motor:shaft_length`",
            ),
            ("pilot_diameter", size["pilot_diameter"] < size["flange_width"], "be less than the flange"),
            ("bolt_circle", size["bolt_circle"] - bolt > size["pilot_diameter"], "clear the pilot"),
            ("bolt_circle", size["bolt_circle"] / 2**0.5 + bolt < size["flange_width"], "fit the flange"),
            (
                "body_length",
                (self.body_length or 1e9) > 3 * size["flange_thickness"],
                "be more than three times the flange's thickness",
            ),
            ("height", (self.height or 1e9) > 1.1 * size["flange_width"], "exceed the flange by a tenth"),
        ):
            if not holds:
                raise field_error(key, f"must {message}. Check the motor's drawing.")


MotorChoice = Annotated[
    Annotated[f.Text, Tag("<name>")] | Annotated[MotorTable, Tag("<table>")],
    Discriminator(lambda value: "<table>" if isinstance(value, dict | MotorTable) else "<name>"),
]
