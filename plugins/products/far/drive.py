"""What turns the nut: Rexroth's side drive with its motor, or the customer's own belt."""

from dataclasses import dataclass
from typing import Any

from ballscrew.catalogs import Row, catalog
from ballscrew.plugins.products.far.options import FarOptions
from ballscrew.plugins.products.rexroth import motors
from ballscrew.plugins.products.rexroth.attachment import same_motor
from ballscrew.plugins.products.rexroth.editions import TABLES_2007
from ballscrew.plugins.products.rexroth.motors import FittedMotor
from ballscrew.sdk import InputError, MotorTable, Transmission, Value, either, exact, given, quoted

TABLES = catalog("rexroth_far")
MOTOR = "MSK 076C"


@dataclass(frozen=True, kw_only=True)
class Drive:
    kit: Row | None  # None: the customer's own
    transmission: Transmission
    motor: FittedMotor | None
    settled: dict[str, Any]  # the options, with defaults filled in
    notes: tuple[str, ...] = ()

    @property
    def masses(self) -> dict[str, Value]:
        """What travels with the nut, as far as it is known."""
        found = {"m_RV": self.kit and self.kit.value("mass"), "m_M": self.motor and self.motor.ratings.mass}
        return {symbol: mass for symbol, mass in found.items() if mass}


def kits(size: int) -> list[Row]:
    return TABLES["side_drives"].where(size=size)


def fit_drive(options: FarOptions, size: int) -> Drive:
    own_motor = isinstance(options.motor, MotorTable)
    implied = isinstance(options.motor, str) or (kits(size) and options.ratio and not own_motor)
    if (options.drive or ("RV" if implied else "OF01")) == "RV":
        return _side_drive(options, size)
    if isinstance(options.motor, str):
        raise InputError("OF01 comes without a motor. Choose RV, or describe your own motor.", "unit.drive")
    if options.brake:
        advice = "Give unit.motor.brake_torque instead." if own_motor else "Choose the drive RV."
        raise InputError(f"is an option of the catalog motor. {advice}", "unit.brake")
    return _own_drive(options)


def _side_drive(options: FarOptions, size: int) -> Drive:
    offered, sheet = kits(size), options.datasheet
    if not offered:
        key = "drive" if options.drive else "motor"
        message = f"FAR {size} has no side drive or motor. Choose size 32 or 40, or OF01 with your own motor."
        raise InputError(message, f"unit.{key}")
    if isinstance(options.motor, MotorTable):
        raise InputError(f"RV comes with the {MOTOR} only. Choose OF01 for your own motor.", "unit.drive")
    if options.motor is not None and not same_motor(options.motor, MOTOR):
        raise InputError(f"FAR takes no {quoted(options.motor)}. Choose {MOTOR}.", "unit.motor")
    if options.brake is False:
        raise InputError(f"the {MOTOR} comes with its brake only. Choose true.", "unit.brake")
    kit = next((row for row in offered if row.ratio == (options.ratio or 1)), None)
    if kit is None:
        ratios = either(row.ratio for row in offered)
        raise InputError(f"RV has no ratio {options.ratio:g}. Choose {ratios}.", "unit.ratio")
    data = TABLES_2007["motors"].row(MOTOR)
    return Drive(
        kit=kit,
        transmission=Transmission(
            name="belt",
            ratio=kit.value("ratio"),
            inertia=sheet.pick("attachment_inertia", kit.value("inertia")),
            friction=sheet.pick("attachment_friction", kit.value("friction")),
            max_torque=sheet.pick("attachment_torque", kit.value("torque")),
        ),
        motor=motors.catalog_motor(data, motors.edition_shape("2007", MOTOR, True), brake=True),
        settled={"drive": "RV", "ratio": kit.ratio, "motor": MOTOR, "brake": True},
    )


def _own_drive(options: FarOptions) -> Drive:
    sheet, unknown = options.datasheet, "the customer's belt drive is not described"
    ratio = given(options.ratio, "1", "unit.ratio") if options.ratio else exact(1, "1", "derived", unknown)
    missing = [
        key
        for key in ("attachment_inertia", "attachment_friction", "attachment_torque")
        if getattr(sheet, key) is None
    ]
    note = f"Your own belt drive is not fully counted. Give {', '.join(missing)} in [unit.datasheet]."
    return Drive(
        kit=None,
        transmission=Transmission(
            name="belt",
            ratio=ratio,
            inertia=sheet.pick("attachment_inertia", exact(0, "kg*m^2", "derived", unknown)),
            friction=sheet.pick("attachment_friction", exact(0, "N*m", "derived", unknown)),
            max_torque=sheet.pick("attachment_torque", None, "N*m"),
        ),
        motor=motors.customer_motor(options.motor) if isinstance(options.motor, MotorTable) else None,
        settled={"drive": "OF01"},
        notes=(note,) if missing and options.motor else (),
    )
