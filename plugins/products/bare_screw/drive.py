"""The motor and what joins it to the screw. Both are the customer's."""

from ballscrew.catalogs import catalog
from ballscrew.plugins.products.bare_screw.options import BareOptions
from ballscrew.plugins.products.rexroth.motors import (
    FittedMotor,
    catalog_motor,
    catalog_shape,
    customer_motor,
)
from ballscrew.sdk import InputError, MotorTable, Transmission, either, exact, given, match, quoted


def motor_names() -> list[str]:
    return [row["motor"] for row in catalog("rexroth_nn1")["motors"]]


def fitted_motor(options: BareOptions) -> FittedMotor | None:
    motor = options.motor
    if options.brake and not isinstance(motor, str):
        raise InputError(
            "is for a catalog motor. Name one, or give brake_torque in [unit.motor].", "unit.brake"
        )
    if motor is None or isinstance(motor, MotorTable):
        return customer_motor(motor) if motor else None
    name = match(motor, motor_names())
    if name is None:
        raise InputError(
            f"{quoted(motor)} is not a catalog motor. Choose {either(motor_names())}, or describe it in "
            "[unit.motor].",
            "unit.motor",
        )
    data = catalog("rexroth_nn1")["motors"].row(name)
    return catalog_motor(data, catalog_shape(name, options.brake), options.brake)


def transmission(options: BareOptions) -> Transmission:
    if not 0.01 <= options.ratio <= 1000:
        raise InputError(f"{options.ratio:g} is no drive's ratio. Give 0.01 to 1000.", "unit.ratio")
    inertia = options.drive_inertia
    return Transmission(
        name="drive",
        ratio=Transmission.ratio if options.ratio == 1 else given(options.ratio, "1", "unit.ratio"),
        inertia=Transmission.inertia if inertia is None else given(inertia, "kg*m^2", "unit.drive_inertia"),
        friction=exact(0, "N*m", "derived", "the drive's friction counts in drag_torque"),
        max_torque=None,
    )
