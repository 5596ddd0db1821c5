"""The motor attachment of a TKK: none, mount and coupling, or side drive."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from ballscrew.catalogs import Row
from ballscrew.geometry.parts.motors import FittedMotor, MotorShape, customer_motor
from ballscrew.plugins.products.rexroth import links, motors
from ballscrew.plugins.products.rexroth.editions import TABLES_2007
from ballscrew.plugins.products.tkk.options import TABLES, DriveName, TkkOptions
from ballscrew.sdk import (
    Application,
    InputError,
    MotorTable,
    Transmission,
    Value,
    either,
    estimate,
    fold,
    match,
    quoted,
)


@dataclass(frozen=True, kw_only=True)
class Drive:
    name: DriveName
    kit: Row | None = None
    transmission: Transmission = Transmission()
    motor: FittedMotor | None = None
    face: MotorShape | None = None  # what the kit is made for
    settled: dict[str, Any]  # the options, with defaults filled in
    beyond_belt_table: bool = False  # longer than the side drive's torque is printed for
    to_confirm: tuple[str, ...] = ()

    @property
    def has_belt(self) -> bool:
        return self.name.startswith("RV")


def motor_names() -> list[str]:
    return list(dict.fromkeys(row["motor"] for row in TABLES["couplings"]))


def kits(frame: str, drive: str) -> list[Row]:
    return TABLES["couplings" if drive == "MF01" else "side_drives"].where(frame=frame)


def stepper_name(motor: object) -> str | None:
    """The name of a stepping motor of the catalog, also where the job describes that motor itself."""
    return match(motor.name if isinstance(motor, MotorTable) else motor, stepper_names())


def stepper_names() -> list[str]:
    return [row["motor"] for row in TABLES["steppers"]]


def with_motor_type(options: TkkOptions) -> TkkOptions:
    """The options, with a described motor made a stepper if it has a stepper's name. The default is a servo."""
    motor = options.motor
    if not isinstance(motor, MotorTable) or "type" in motor.model_fields_set or not stepper_name(motor):
        return options
    return options.model_copy(update={"motor": motor.model_copy(update={"type": "stepper"})})


def fit_drive(options: TkkOptions, frame: str, length: Value) -> Drive:
    name: DriveName = options.drive_name(options.drive, options.kit)
    _refuse_misplaced(options, name)
    if name == "none":
        return Drive(name=name, settled={"drive": name})
    if name != "OF01":
        return _attached(options, frame, name, length)
    link = links.like_coupling(kits(frame, "MF01")) if options.motor else Transmission()
    return Drive(name=name, transmission=link, motor=customer_motor(options.motor), settled={"drive": name})


def _attached(options: TkkOptions, frame: str, name: DriveName, length: Value) -> Drive:
    kit, belt = _kit(options, frame, name), name != "MF01"
    link, face = _belt(options, kit, length) if belt else links.coupling(kit), _shape(kit["motor"], False)
    settled = {"drive": name, "ratio": link.ratio.value if belt else None, "kit": kit["motor"]}
    beyond = link.max_torque is not None and link.max_torque.estimated
    drive = Drive(name=name, kit=kit, transmission=link, face=face, settled=settled, beyond_belt_table=beyond)
    if options.motor is None:
        return drive
    if isinstance(options.motor, MotorTable) or stepper_name(options.motor):
        return _for_other_motor(drive, options.motor, face, kit["motor"])
    data = TABLES_2007["motors"].row(kit["motor"])
    brake = bool(options.brake)
    motor = motors.catalog_motor(data, _shape(kit["motor"], brake), brake)
    return replace(drive, motor=motor, settled=settled | {"motor": kit["motor"], "brake": brake, "kit": None})


def _for_other_motor(drive: Drive, motor: MotorTable | str, face: MotorShape, kit: str) -> Drive:
    """The drive with a customer's motor, or with a stepping motor, of which the catalog gives only the name."""
    stepper = stepper_name(motor)
    table = motor if isinstance(motor, MotorTable) else MotorTable(name=str(stepper), type="stepper")
    own, link = customer_motor(table), drive.transmission
    assert own is not None
    doubts = [motors.unknown_face(kit)]
    if own.shape and motors.has_face(table, face):
        doubts = [*motors.estimated_face(table)]
    elif own.shape:
        link = links.for_shaft(
            link, own.shape.shaft_diameter / face.shaft_diameter, f"as the kit for the {kit}"
        )
        has = "does not have" if motors.has_known_face(table) else "is not known to have"
        doubts = [f"Agree on the attachment with Rexroth: your motor {has} the face of the {kit}."]
    if stepper:
        own, doubts = replace(own, title=f"Stepping motor {stepper}"), [TABLES.conditions["stepper"].message]
    settled = drive.settled | ({"motor": stepper} if isinstance(motor, str) else {})
    return replace(
        drive, transmission=link, motor=own, face=own.shape or face, to_confirm=tuple(doubts), settled=settled
    )


def _shape(motor: str, brake: bool) -> MotorShape:
    """A catalog motor's shape, from the 2007 drive units. Those lack the MSK 076C without a brake, which NN-1 has."""
    shape = motors.edition_shape("2007", motor, brake)
    return shape if shape.body_length else motors.catalog_shape(motor, brake)


def _refuse_misplaced(options: TkkOptions, name: str) -> None:
    belt = name.startswith("RV")
    if options.keyway and belt:
        raise InputError("a side drive clamps its pulley. Choose MF01 or OF01, or no keyway.", "unit.keyway")
    if options.brake and (not isinstance(options.motor, str) or stepper_name(options.motor)):
        raise InputError(
            "needs a catalog servo motor. For any other, give `unit.motor.brake_torque`.", "unit.brake"
        )
    for key, fits, needs in (
        ("belt_centre_distance", belt, "a side drive"),
        ("flange_length", name == "MF01", "MF01"),
    ):
        if getattr(options.datasheet, key) and not fits:
            raise InputError(
                f"belongs to {needs}, but the drive is {name}. Remove it.", f"unit.datasheet.{key}"
            )


def _kit(options: TkkOptions, frame: str, drive: str) -> Row:
    offered, unit, motor = kits(frame, drive), f"TKK {frame}", options.motor
    if stepper_name(motor):  # the catalog does not say which kit a stepping motor takes
        if not options.kit and not (isinstance(motor, MotorTable) and motor.has_geometry):
            return links.with_ratio(offered, options, unit)[0]
        options = options.model_copy(update={"motor": None}) if isinstance(motor, str) else options
    elif isinstance(motor, str) and fold(motor).startswith("vrdm"):
        raise InputError(f"{unit} takes no {quoted(motor)}. Choose {either(stepper_names())}.", "unit.motor")
    return links.choose_kit(offered, options, unit, lambda name: _shape(name, False))


def _belt(options: TkkOptions, kit: Row, length: Value) -> Transmission:
    step = "reduced" if options.wants_belt else "direct"
    limits = TABLES["belt_limits"].row(kit["frame"], str(options.screw), kit.width)
    torque = limits.value(f"{step}_torque")
    if length.value > limits.up_to_length:
        lowered = torque.value * (limits.up_to_length / length.value) ** 2
        rule = (
            f"M_sd is printed up to {limits.up_to_length:g} mm; beyond, it falls with 1 / L² as buckling does"
        )
        torque = estimate(lowered, 0.85 * lowered, torque.value, "N*m", rule)
    ratio = Transmission.ratio.explained("i = 1") if step == "direct" else kit.value("reduction")
    return links.belt(kit, torque, ratio=ratio, inertia=kit.value(f"{step}_inertia"))


def drive_candidates(options: TkkOptions, application: Application, frame: str) -> Iterator[dict[str, Any]]:
    if isinstance(options.motor, str) and stepper_name(options.motor):  # it goes on any kit, and has no brake
        described = options.model_copy(update={"motor": MotorTable(name=options.motor)})
        found = links.candidates(described, application, options.drive, lambda name: kits(frame, name))
        return ({key: keys[key] for key in keys if key != "kit"} for keys in found)
    return links.candidates(options, application, options.drive, lambda name: kits(frame, name))
