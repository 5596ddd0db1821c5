"""What turns the nut: Rexroth's side drive with its motor, or the customer's own belt."""

from dataclasses import dataclass
from typing import Any

from ballscrew.catalogs import Row, catalog
from ballscrew.geometry.parts.motors import FittedMotor, customer_motor
from ballscrew.plugins.products.far.options import FarOptions
from ballscrew.plugins.products.rexroth import links, motors
from ballscrew.plugins.products.rexroth.editions import TABLES_2007
from ballscrew.sdk import InputError, MotorTable, Transmission, Value, quoted

TABLES = catalog("rexroth_far")
MOTOR = "MSK 076C"
_LARGEST_DRIVEN = 40  # of the sizes with a side drive


@dataclass(frozen=True, kw_only=True)
class Drive:
    kit: Row | None  # None: the customer's own
    transmission: Transmission
    motor: FittedMotor | None
    settled: dict[str, Any]  # the options, with defaults filled in
    masses: dict[str, Value]  # what travels with the nut


def kits(size: int) -> list[Row]:
    return TABLES["side_drives"].where(size=size)


def fit_drive(options: FarOptions, size: int) -> Drive:
    own_motor = isinstance(options.motor, MotorTable)
    implied = isinstance(options.motor, str) or (kits(size) and options.ratio and not own_motor)
    if (options.drive or ("RV" if implied and not options.transmission else "OF01")) == "RV":
        return _side_drive(options, size)
    if isinstance(options.motor, str) and not options.transmission:
        raise InputError("OF01 comes without a motor. Choose RV, or describe your own motor.", "unit.drive")
    return _own_drive(options, size)


def _side_drive(options: FarOptions, size: int) -> Drive:
    offered, datasheet = kits(size), options.datasheet
    if not offered:
        key = "drive" if options.drive else "motor"
        message = f"FAR {size} has no side drive or motor. Choose size 32 or 40, or OF01 with your own motor."
        raise InputError(message, f"unit.{key}")
    if isinstance(options.motor, MotorTable):
        raise InputError(f"RV comes with the {MOTOR} only. Choose OF01 for your own motor.", "unit.drive")
    if options.motor is not None and options.motor != MOTOR:
        raise InputError(f"FAR takes no {quoted(options.motor)}. Choose {MOTOR}.", "unit.motor")
    if options.brake is False:
        raise InputError(f"the {MOTOR} comes with its brake only. Choose true.", "unit.brake")
    kit = links.with_ratio(offered, options, "RV")[0]
    data = TABLES_2007["motors"].row(MOTOR)
    motor = motors.catalog_motor(data, motors.edition_shape("2007", MOTOR, True), brake=True)
    assert motor.ratings.mass is not None
    return Drive(
        kit=kit,
        transmission=links.belt(kit, kit.value("torque")),
        motor=motor,
        masses={"m_RV": datasheet.pick("attachment_mass", kit.value("mass")), "m_M": motor.ratings.mass},
        settled={"drive": "RV", "ratio": kit.ratio, "motor": MOTOR, "brake": True},
    )


def _own_drive(options: FarOptions, size: int) -> Drive:
    """The customer's own drive. A job that gives neither a belt nor a motor is sized at the nut."""
    datasheet, masses = options.datasheet, {}
    if options.motor or options.ratio or options.drive_efficiency or options.transmission:
        like, rule = kits(min(size, _LARGEST_DRIVEN))[0], "that of Rexroth's side drive"
        seats = (TABLES["bearings"].row(of).seat_diameter for of in (size, like["size"]))
        larger = next(seats) / next(seats)  # the pulleys grow with their seat
        masses["m_RV"] = datasheet.pick(
            "attachment_mass", links.scaled(like.value("mass"), 0.25, 2, rule, larger**2)
        )
    elif mass := datasheet.pick("attachment_mass", None, "kg"):
        masses["m_RV"] = mass
    if motor := customer_motor(options.motor, options.brake):
        usual = TABLES_2007["motors"].row(MOTOR).value("mass")
        guess = links.scaled(usual, 0.2, 4, f"the mass of the {MOTOR}")
        masses["m_M"] = motor.ratings.mass or guess.settled("unit.motor.mass")
    return Drive(kit=None, transmission=Transmission(), motor=motor, masses=masses, settled={"drive": "OF01"})
