"""A unit: one fully configured product, with every rating that sizing needs and the origin of each."""

from dataclasses import dataclass, field, fields, replace
from typing import Literal

from ballscrew.errors import InputError
from ballscrew.options import Datasheet, MotorTable, Options
from ballscrew.values import Value, exact, given

_UNITS = {"bearing_rating": "N", "max_torque": "N*m", "max_acceleration": "m/s^2", "buckling_load": "N"}


@dataclass(frozen=True, kw_only=True)
class Screw:
    """The ratings of screw, nut and bearings at the unit's length. None: the maker gives no such figure."""

    diameter: float
    lead: Value
    core_diameter: Value
    dynamic_rating: Value  # of the nut, per million revolutions
    static_rating: Value
    efficiency: Value
    drag_torque: Value
    inertia: Value  # at the screw, with the share of nut_mass
    nut_mass: Value  # all of the unit's own mass that travels
    max_screw_speed: Value
    buckling_load: Value | None  # permissible
    bearing_rating: Value | None = None
    max_torque: Value | None = None
    max_acceleration: Value | None = None
    lead_error: Value | None = None
    backlash: Value | None = None
    repeatability: Value | None = None

    def overridden(self, datasheet: Datasheet) -> "Screw":
        """With the user's figures in place of ours. Every product ends its configuring with this."""
        picked = {
            item.name: datasheet.pick(item.name, getattr(self, item.name), _UNITS.get(item.name, "mm"))
            for item in fields(self)
            if item.name not in ("diameter", "lead")
        }
        screw = replace(self, **picked)
        if screw.core_diameter.value >= screw.diameter:
            raise InputError(
                f"{screw.core_diameter.value:g} mm is not less than the screw's {screw.diameter:g} mm. "
                "Give the diameter at the root of the thread.",
                "unit.datasheet.core_diameter",
            )
        return screw


@dataclass(frozen=True, kw_only=True)
class Transmission:
    """The coupling or belt between motor and screw. All figures are at the motor shaft."""

    name: str  # "coupling" or "belt", for messages
    ratio: Value
    inertia: Value
    friction: Value
    max_torque: Value | None


DIRECT = Transmission(
    name="direct drive",
    ratio=exact(1, "1", "derived", "no belt"),
    inertia=exact(0, "kg*m^2", "derived", "no coupling is part of the unit"),
    friction=exact(0, "N*m", "derived", "no belt"),
    max_torque=None,
)
NO_BRAKE_INERTIA = exact(0, "kg*m^2", "derived", "no brake")


@dataclass(frozen=True, kw_only=True)
class Motor:
    name: str
    inertia: Value | None
    max_speed: Value | None
    rated_torque: Value | None
    max_torque: Value | None
    brake_torque: Value | None = None  # None: it has no brake
    brake_inertia: Value = NO_BRAKE_INERTIA
    mass: Value | None = None  # with the brake


def described_motor(table: MotorTable) -> Motor:
    """The motor that a job describes in `[unit.motor]`."""

    def figure(key: str, unit: str) -> Value | None:
        number = getattr(table, key)
        return None if number is None else given(number, unit, f"unit.motor.{key}")

    return Motor(
        name=table.name,
        inertia=figure("inertia", "kg*m^2"),
        max_speed=figure("max_speed", "rpm"),
        rated_torque=figure("rated_torque", "N*m"),
        max_torque=figure("max_torque", "N*m"),
        brake_torque=figure("brake_torque", "N*m"),
        brake_inertia=given(table.brake_inertia, "kg*m^2", "unit.motor.brake_inertia"),
        mass=figure("mass", "kg"),
    )


@dataclass(frozen=True, kw_only=True)
class Unit:
    """A product extends this with whatever its own sizing and model need."""

    designation: str  # the vendor's order code where there is one
    options: Options  # with the defaults filled in: configuring them again gives this unit
    screw: Screw | None  # None: a guideway without a drive
    length: Value
    max_length: Value | None
    max_travel: Value
    reserve: Value | None = None  # overtravel at each end that the maker adds beyond max_travel
    transmission: Transmission = DIRECT
    motor: Motor | None = None
    brake_counts_as: Literal["motor", "load"] = "motor"  # in the inertia ratio: catalogs differ
    units: Literal["mm", "in"] = "mm"  # what the table and the drawing show unless the job says
    values: dict[str, Value] = field(default_factory=dict)  # more for the sidecar: overall_length, mass ...
    notes: tuple[str, ...] = ()

    @property
    def position(self) -> float:
        """Where the nut stands in the model, from the drive end of its travel."""
        position, travel = self.options.position, self.max_travel.value
        if position is not None and position > travel + 1e-9:
            raise InputError(
                f"{position:g} mm is beyond the travel. Choose 0 to {travel:g} mm.", "unit.position"
            )
        return travel / 2 if position is None else position
