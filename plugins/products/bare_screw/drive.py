"""The motor and what joins it to the screw. Both are the customer's, and are looked up here alone."""

from typing import Protocol

from ballscrew.catalogs import catalog
from ballscrew.plugins.products.rexroth.motor_names import read_motor
from ballscrew.plugins.products.rexroth.motors import (
    FittedMotor,
    catalog_motor,
    catalog_shape,
    customer_motor,
)
from ballscrew.sdk import (
    InputError,
    MotorTable,
    Transmission,
    Value,
    either,
    estimate,
    exact,
    given,
    quoted,
)

_ALUMINIUM_DENSITY = 2700e-9  # kg/mm³


class Geared(Protocol):
    """The options that describe the customer's belt or gear."""

    @property
    def ratio(self) -> float | None: ...
    @property
    def drive_inertia(self) -> float | None: ...
    @property
    def drive_efficiency(self) -> float | None: ...


def motor_names() -> list[str]:
    return [row["motor"] for row in catalog("rexroth_nn1")["motors"]]


def brake_in_name(motor: str | MotorTable | None) -> bool | None:
    """What a motor's name says of its brake. Another winding of a known motor is a `ValueError`."""
    named = read_motor(motor) if isinstance(motor, str) else None
    return named.brake if named else None


def fitted_motor(motor: str | MotorTable | None, *, brake: bool = False) -> FittedMotor | None:
    if brake and not isinstance(motor, str):
        raise InputError("is for a catalog motor. Name one, or give `unit.motor.brake_torque`.", "unit.brake")
    if motor is None or isinstance(motor, MotorTable):
        return customer_motor(motor) if motor else None
    named = read_motor(motor)
    if named is None or named.name not in motor_names():
        raise InputError(
            f"{quoted(motor)} is not a catalog motor. Choose {either(motor_names())}, or describe it in "
            "`[unit.motor]`.",
            "unit.motor",
        )
    data = catalog("rexroth_nn1")["motors"].row(named.name)
    return catalog_motor(data, catalog_shape(named.name, brake), brake)


def transmission(options: Geared, diameter: float, motor: FittedMotor | None, *, belt: bool) -> Transmission:
    """Without a ratio, and unless it must be a `belt`, the motor is taken to sit on a coupling."""
    ratio = options.ratio or 1
    if not 0.01 <= ratio <= 1000:
        raise InputError(f"{ratio:g} is no drive's ratio. Give 0.01 to 1000.", "unit.ratio")
    geared = ratio != 1 or (belt and motor is not None)
    inertia, efficiency = Transmission.inertia, Transmission.efficiency
    if geared:
        inertia, efficiency = _belt_inertia(diameter, ratio), _belt_efficiency(ratio)
    elif motor:
        inertia = coupling_inertia(diameter, motor.ratings.inertia).settled("unit.drive_inertia")
        # The figures leave it out, as the catalogs' methods do, and their range allows for it.
        inertia = inertia._replace(value=0.0, low=0.0)
    if options.drive_inertia is not None:
        inertia = given(options.drive_inertia, "kg*m^2", "unit.drive_inertia")
    if options.drive_efficiency is not None:
        efficiency = given(options.drive_efficiency, "1", "unit.drive_efficiency")
    return Transmission(
        name="drive" if geared else "coupling",
        ratio=Transmission.ratio if ratio == 1 else given(ratio, "1", "unit.ratio"),
        inertia=inertia,
        friction=exact(0, "N*m", "derived", "the drive's losses count in its efficiency"),
        efficiency=efficiency,
    )


def coupling_inertia(diameter: float, rotor: Value | None = None) -> Value:
    usual = _hub_inertia(diameter)
    high = min(6 * usual + 0.7 * (rotor.value if rotor else 0), 25 * usual)
    rule = "aluminium hubs about 1.5 · d across and 2 · d long, or larger ones for a large motor"
    return estimate(usual, 0.2 * usual, high, "kg*m^2", rule)


def _belt_inertia(diameter: float, ratio: float) -> Value:
    low, usual, high = (
        _hub_inertia(diameter) * (fast + slow / ratio**2) for fast, slow in ((0.05, 0.5), (0.3, 15), (2, 170))
    )
    rule = "from light pulleys to the heaviest of Rexroth's side drives, by d⁵ and the ratio"
    return estimate(usual, low, high, "kg*m^2", rule, "unit.drive_inertia")


def _belt_efficiency(ratio: float) -> Value:
    if ratio > 10:
        return estimate(0.85, 0.4, 0.97, "1", "from a worm to a planetary gear", "unit.drive_efficiency")
    return estimate(0.95, 0.85, 0.98, "1", "a toothed belt or one stage of gears", "unit.drive_efficiency")


def _hub_inertia(diameter: float) -> float:
    return _ALUMINIUM_DENSITY * diameter**5 * 1e-6
