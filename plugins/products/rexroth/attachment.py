"""The motor attachment of AOK and AGK: none, flange and coupling, or side drive."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from ballscrew.catalogs import Row, Table
from ballscrew.geometry.parts.drives import BeltCase
from ballscrew.geometry.parts.motors import MotorShape
from ballscrew.plugins.products.rexroth import motors
from ballscrew.plugins.products.rexroth.editions import Edition, tables
from ballscrew.plugins.products.rexroth.limits import nominal_diameter
from ballscrew.plugins.products.rexroth.motors import FittedMotor
from ballscrew.plugins.products.rexroth.options import Drive, DrivenOptions
from ballscrew.sdk import Application, InputError, MotorTable, Transmission, Value, either, fold, quoted

BLANK = "__"  # in an order code: a number that the catalog does not print
CASE_SIZES = ("length", "width", "thickness", "centre_distance")


@dataclass(frozen=True, kw_only=True)
class Attachment:
    drive: Drive
    transmission: Transmission = Transmission()
    motor: FittedMotor | None = None
    kit: Row | None = None  # the catalog's kit, or the one that a customer's kit is estimated from
    face: MotorShape | None = None  # what the kit is made for
    motor_option: str = ""  # empty without a catalog motor
    motor_length: Value | None = None
    geometry_code: str = ""  # only where Rexroth has to make a kit for the motor
    flange_length: Value | None = None
    case: BeltCase | None = None
    mass: Value | None = None
    settled: dict[str, Any]  # the options, with defaults filled in
    notes: tuple[str, ...] = ()


def kits(edition: Edition, size: int, drive: str) -> list[Row]:
    return tables(edition)["couplings" if drive == "MF01" else "side_drives"].where(size=size)


def attach(options: DrivenOptions, screw: str, belt_limits: Table) -> Attachment:
    """The attachment as the catalog lists it. `customer_kit.adapt` then fits it to a customer's motor."""
    has_kit = options.motor or options.kit
    drive: Drive = options.drive or ("RV01" if (options.ratio or 1) != 1 else "MF01" if has_kit else "OF01")
    if options.ratio not in (None, 1) and not drive.startswith("RV"):
        raise InputError(f"{drive} has no belt. Choose RV01 to RV04, or leave the ratio out.", "unit.ratio")
    if options.brake and not isinstance(options.motor, str):
        advice = "Give unit.motor.brake_torque instead." if options.motor else "Choose unit.motor."
        raise InputError(f"is an option of a catalog motor. {advice}", "unit.brake")
    own = motors.customer_motor(options.motor) if isinstance(options.motor, MotorTable) else None
    settled = {"drive": drive, "ratio": None, "brake": None}
    if drive == "OF01":
        if isinstance(options.motor, str) or options.kit:
            raise InputError("OF01 has no motor attachment. Choose MF01, or RV01 to RV04.", "unit.drive")
        return Attachment(drive=drive, motor=own, settled=settled)
    kit = _kit(options, nominal_diameter(screw), drive)
    name = kit["motor"]
    bare = Attachment(
        drive=drive,
        motor=own,
        kit=kit,
        face=motors.edition_shape(options.edition, name),
        mass=kit.get("mass"),
        settled=settled | {"kit": name},
    )
    attachment = _coupling(bare, kit) if drive == "MF01" else _belt(bare, kit, belt_limits.row(screw, name))
    return _with_motor(attachment, options, name) if isinstance(options.motor, str) else attachment


def _kit(options: DrivenOptions, size: int, drive: str) -> Row:
    offered, unit = kits(options.edition, size, drive), f"size {size} with {drive}"
    if drive != "MF01":
        ratios = [row.ratio for row in offered]
        offered = [row for row in offered if row.ratio == (options.ratio or 1)]
        if not offered:
            raise InputError(
                f"size {size} has no ratio {options.ratio:g}. Choose {either(ratios)}.", "unit.ratio"
            )
    for key in ("motor", "kit"):
        wanted = getattr(options, key)
        if isinstance(wanted, str):
            named = [row for row in offered if same_motor(wanted, row["motor"])]
            if not named:
                names = either(row["motor"] for row in offered)
                raise InputError(f"{unit} takes no {quoted(wanted)}. Choose {names}.", f"unit.{key}")
            offered = named
    if len(offered) == 1:
        return offered[0]
    table = options.motor
    if not isinstance(table, MotorTable) or not table.has_geometry:
        names = either(row["motor"] for row in offered)
        raise InputError(f"{unit} has several kits. Name the motor that it is for: {names}.", "unit.kit")

    def misfit(kit: Row) -> tuple[bool, float]:
        face = motors.edition_shape(options.edition, kit["motor"])
        return not motors.has_face(table, face), abs(face.flange_width - (table.flange_width or 0))

    return min(offered, key=misfit)


def same_motor(typed: str, name: str) -> bool:
    """Also with the winding after it, as in MSK 060C-0600, or without the zero, as in MSK 60C."""
    return fold(typed).startswith((fold(name), fold(name.replace(" 0", " "))))


def _coupling(bare: Attachment, kit: Row) -> Attachment:
    link = Transmission(name="coupling", inertia=kit.value("inertia"), max_torque=kit.value("torque"))
    return replace(bare, transmission=link, flange_length=kit.value("length"))


def _belt(bare: Attachment, kit: Row, limits: Row) -> Attachment:
    link = Transmission(
        name="belt",
        ratio=kit.value("ratio"),
        inertia=kit.value("inertia"),
        friction=kit.value("friction"),
        max_torque=limits.value(f"torque_{kit['ratio']}"),
    )
    case = BeltCase(near_end=kit.near_end, ratio=kit.ratio, **{key: kit.value(key) for key in CASE_SIZES})
    return replace(bare, transmission=link, case=case, settled=bare.settled | {"ratio": kit.ratio})


def _with_motor(attachment: Attachment, options: DrivenOptions, name: str) -> Attachment:
    data = tables(options.edition)["motors"].row(name)
    always_braked = not data["option"]
    if always_braked and options.brake is False:
        raise InputError(f"the {name} of this edition always has a brake. Choose true.", "unit.brake")
    brake = always_braked or bool(options.brake)
    return replace(
        attachment,
        motor=motors.catalog_motor(data, motors.edition_shape(options.edition, name, brake), brake),
        motor_length=tables(options.edition)["motor_dimensions"]
        .row(name)
        .value("length_brake" if brake else "length"),
        motor_option=data["option_brake" if brake else "option"],
        settled=attachment.settled | {"motor": name, "brake": brake, "kit": None},
    )


def drive_candidates(options: DrivenOptions, application: Application, size: int) -> Iterator[dict[str, Any]]:
    """The kits that the job leaves, the smallest motor first. One belt direction stands for all four."""
    if options.drive == "OF01":
        yield {}
        return
    needs_brake = not (application.horizontal or application.external_brake)
    names = [name for name in (options.motor, options.kit) if isinstance(name, str)]
    for drive in [options.drive] if options.drive else ["MF01", "RV01"]:
        found: list[dict[str, Any]] = []
        for kit in kits(options.edition, size, drive):
            name, ratio = kit["motor"], kit.get("ratio")
            if not all(same_motor(typed, name) for typed in names):
                continue
            keys: dict[str, Any] = {"drive": drive} | ({"ratio": ratio.value} if ratio else {})
            if isinstance(options.motor, MotorTable):
                keys |= {} if options.motor.has_geometry else {"kit": name}
            elif options.motor or not options.kit:
                keys |= {"motor": name} | ({"brake": True} if needs_brake else {})
            if keys not in found and options.ratio in (None, keys.get("ratio", 1)):
                found.append(keys)
        yield from found
