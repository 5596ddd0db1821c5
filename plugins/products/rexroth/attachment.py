"""The motor attachment of the NN-1 drive units: none, flange and coupling, or side drive."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal

from ballscrew.application import Application
from ballscrew.catalogs import Row, Table, catalog
from ballscrew.errors import InputError, either, quoted
from ballscrew.geometry.parts.drives import BeltCase
from ballscrew.geometry.parts.motors import MotorShape
from ballscrew.inputs import fields as f
from ballscrew.inputs.text import fold
from ballscrew.options import MotorTable, Options
from ballscrew.plugins.products.rexroth import motors
from ballscrew.plugins.products.rexroth.limits import nominal_diameter
from ballscrew.plugins.products.rexroth.motors import FittedMotor
from ballscrew.unit import DIRECT, Transmission
from ballscrew.values import Value, estimate, exact

BLANK = "__"  # in an order code: a number that the catalog does not print
Drive = Literal["OF01", "MF01", "RV01", "RV02", "RV03", "RV04"]


class DrivenOptions(Options):
    drive: Drive | None = None
    """OF01 bare shaft; MF01 flange and coupling; RV01 to RV04 belt, motor below, above, left, right."""
    ratio: f.Number | None = None
    """Of the belt: 1 or 2."""
    brake: f.Flag | None = None
    """Holding brake on a catalog motor."""
    kit: f.Text | None = None
    """The catalog motor that the attachment is for, when it comes without that motor."""


@dataclass(frozen=True, kw_only=True)
class Attachment:
    drive: Drive
    transmission: Transmission = DIRECT
    motor: FittedMotor | None = None
    face: MotorShape | None = None  # what the kit is made for
    kit_option: str = "00"
    geometry_code: str = ""
    flange_length: Value | None = None
    case: BeltCase | None = None
    mass: Value | None = None
    settled: dict[str, Any]  # the options, with defaults filled in
    notes: tuple[str, ...] = ()


def motor_names() -> list[str]:
    return [row["motor"] for row in catalog("rexroth_nn1")["motors"]]


def kits(size: int, drive: str) -> list[Row]:
    return catalog("rexroth_nn1")["couplings" if drive == "MF01" else "side_drives"].where(size=size)


def attach(options: DrivenOptions, screw: str, belt_limits: Table) -> Attachment:
    size = nominal_diameter(screw)
    has_kit = options.motor or options.kit
    drive: Drive = options.drive or ("RV01" if (options.ratio or 1) != 1 else "MF01" if has_kit else "OF01")
    if options.ratio not in (None, 1) and not drive.startswith("RV"):
        raise InputError(f"{drive} has no belt. Choose RV01 to RV04, or leave the ratio out.", "unit.ratio")
    if options.brake and not isinstance(options.motor, str):
        advice = "Give unit.motor.brake_torque instead." if options.motor else "Choose unit.motor."
        raise InputError(f"is an option of a catalog motor. {advice}", "unit.brake")
    if drive == "OF01":
        if isinstance(options.motor, str) or options.kit:
            raise InputError("OF01 has no motor attachment. Choose MF01, or RV01 to RV04.", "unit.drive")
        own = motors.customer_motor(options.motor) if options.motor else None
        return Attachment(drive=drive, motor=own, settled={"drive": drive})
    kit = _kit(options, size, drive)
    attachment = (
        _coupling(kit) if drive == "MF01" else _side_drive(kit, drive, belt_limits.row(screw, kit["motor"]))
    )
    if isinstance(options.motor, MotorTable):
        return _for_customer_motor(attachment, options, options.motor, kit, size)
    name, brake = kit["motor"], bool(options.brake)
    if options.motor is None:
        return replace(attachment, settled=attachment.settled | {"kit": name})
    data = catalog("rexroth_nn1")["motors"].row(name)
    motor = motors.catalog_motor(data, motors.catalog_shape(name, brake), brake)
    return replace(
        attachment, motor=motor, settled=attachment.settled | {"motor": name, "brake": brake, "kit": None}
    )


def _kit(options: DrivenOptions, size: int, drive: str) -> Row:
    offered, unit = kits(size, drive), f"size {size} with {drive}"
    if drive != "MF01":
        ratios = [row.ratio for row in offered]
        offered = [row for row in offered if row.ratio == (options.ratio or 1)]
        if not offered:
            raise InputError(
                f"size {size} has no ratio {options.ratio:g}. Choose {either(ratios)}.", "unit.ratio"
            )
    names = either(row["motor"] for row in offered)
    for key in ("motor", "kit"):
        wanted = getattr(options, key)
        if isinstance(wanted, str):
            offered = [row for row in offered if same_motor(wanted, row["motor"])]
            if not offered:
                raise InputError(f"{unit} takes no {quoted(wanted)}. Choose {names}.", f"unit.{key}")
    if len(offered) > 1 and isinstance(options.motor, MotorTable) and options.motor.flange_width:
        width = options.motor.flange_width
        return min(offered, key=lambda row: abs(motors.catalog_shape(row["motor"]).flange_width - width))
    if len(offered) > 1:
        raise InputError(f"{unit} has several kits. Name the motor that it is for: {names}.", "unit.kit")
    return offered[0]


def same_motor(typed: str, name: str) -> bool:
    """Also with the winding after it, as in MSK 060C-0600, or without the zero, as in MSK 60C."""
    return fold(typed).startswith((fold(name), fold(name.replace(" 0", " "))))


def _coupling(kit: Row) -> Attachment:
    link = replace(DIRECT, name="coupling", inertia=kit.value("inertia"), max_torque=kit.value("torque"))
    return Attachment(
        drive="MF01",
        transmission=link,
        face=motors.catalog_shape(kit["motor"]),
        kit_option=kit["option"],
        flange_length=kit.value("length"),
        mass=kit.value("mass"),
        settled={"drive": "MF01", "ratio": None},
    )


def _side_drive(kit: Row, drive: Drive, limits: Row) -> Attachment:
    link = Transmission(
        name="belt",
        ratio=kit.value("ratio"),
        inertia=kit.value("inertia"),
        friction=kit.value("friction"),
        max_torque=limits.value(f"torque_{kit['ratio']}"),
    )
    sizes = {key: kit.value(key) for key in ("length", "width", "thickness", "centre_distance")}
    return Attachment(
        drive=drive,
        transmission=link,
        face=motors.catalog_shape(kit["motor"]),
        kit_option=kit["option"],
        case=BeltCase(near_end=kit.near_end, ratio=kit.ratio, **sizes),
        mass=kit.value("mass"),
        settled={"drive": drive, "ratio": kit.ratio},
    )


def _for_customer_motor(
    attachment: Attachment, options: DrivenOptions, table: MotorTable, kit: Row, size: int
) -> Attachment:
    """A motor with a catalog motor's face takes its kit. For any other, Rexroth makes one to the geometry code."""
    motor, standard = motors.customer_motor(table), motors.catalog_geometry(kit["motor"])
    geometry = {key: getattr(table, key) for key in standard}
    fits = all(geometry[key] == standard[key] for key in standard if not key.startswith("flange_"))
    if fits or motor.shape is None:
        notes = () if fits else (f"The motor is taken to have the face of the {kit['motor']}.",)
        settled = attachment.settled | {"kit": kit["motor"]}
        return replace(
            attachment, motor=motor, face=motor.shape or attachment.face, settled=settled, notes=notes
        )
    if options.kit:
        raise InputError(
            f"the motor's geometry is not that of the {kit['motor']}. Leave kit out.", "unit.kit"
        )
    _refuse_misfit(attachment, motor.shape, size)
    link, rule = attachment.transmission, f"as the kit for the {kit['motor']}"
    assert link.max_torque is not None
    case = attachment.case
    if case is not None:
        keys = ("length", "width", "thickness", "centre_distance")
        case = replace(case, **{key: _like(getattr(case, key), 0, rule) for key in keys})  # type: ignore[arg-type]
    length = attachment.flange_length
    if length is not None:
        longer = motor.shape.shaft_length - standard["shaft_length"]
        length = _like(
            exact(length.value + longer, "mm", "derived", ""), 0, f"{rule}, with this motor's shaft"
        )
    return replace(
        attachment,
        transmission=replace(
            link, inertia=_like(link.inertia, 0.5, rule), max_torque=_like(link.max_torque, 0.25, rule)
        ),
        motor=motor,
        face=motor.shape,
        kit_option=BLANK,
        geometry_code=motors.write_geometry_code(geometry),
        flange_length=length,
        case=case,
        mass=attachment.mass and _like(attachment.mass, 0.5, rule),
        notes=(f"Rexroth assigns the kit number ({BLANK}) for this motor. The kit is estimated {rule}.",),
    )


def _refuse_misfit(attachment: Attachment, shape: MotorShape, size: int) -> None:
    case = attachment.case
    if case is None:
        return
    block = catalog("rexroth_2007")["blocks"].row(size)
    room = {
        "shaft_length": case.thickness.value - 2,
        "shaft_diameter": case.width.value / 2 - 10,
        "pilot_diameter": case.width.value - 10,
        "flange_width": 2 * (case.centre_distance.value - block.half_width),
    }
    for key, most in room.items():
        if getattr(shape, key) > most:
            raise InputError(f"the side drive has room for {most:g} mm. Choose MF01.", f"unit.motor.{key}")


def _like(value: Value, spread: float, rule: str) -> Value:
    rule += f" ± {spread * 100:g} %" if spread else ""
    return estimate(value.value, value.value * (1 - spread), value.value * (1 + spread), value.unit, rule)


def drive_candidates(options: DrivenOptions, application: Application, size: int) -> Iterator[dict[str, Any]]:
    """Every kit of this size, the smallest motor first. The four belt directions size alike, so one stands for all."""
    if options.drive == "OF01":
        yield {}
        return
    needs_brake = not (application.horizontal or application.external_brake)
    for drive in [options.drive] if options.drive else ["MF01", "RV01"]:
        for kit in kits(size, drive):
            found: dict[str, Any] = {"drive": drive} | ({} if drive == "MF01" else {"ratio": kit.ratio})
            if options.motor is None and options.kit is None:
                found |= {"motor": kit["motor"], "brake": needs_brake}
            elif isinstance(options.motor, str):
                found["brake"] = needs_brake
            elif options.motor and not options.motor.has_geometry:
                found["kit"] = kit["motor"]
            yield found
