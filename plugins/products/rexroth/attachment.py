"""The motor attachment of AOK and AGK: none, flange and coupling, or side drive."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ballscrew.catalogs import Row, Table
from ballscrew.geometry.parts.drives import BeltCase
from ballscrew.geometry.parts.motors import FittedMotor, MotorShape, customer_motor
from ballscrew.plugins.products.rexroth import links, motors
from ballscrew.plugins.products.rexroth.editions import TABLES_NN1, Edition, tables
from ballscrew.plugins.products.rexroth.limits import nominal_diameter
from ballscrew.plugins.products.rexroth.options import Drive, DrivenOptions
from ballscrew.sdk import InputError, Transmission, Value, either

BLANK = "__"  # in an order code: a number that the catalog does not print
# The ordering table of AOK-020 numbers the MSM 041B differently from the motor chapter.
AOK_MOTOR_OPTIONS = {"140": "110", "141": "111"}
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
    kit_number: str = ""  # of a kit to the geometry code: as Rexroth assigned it, or the blank
    geometry_code: str = ""  # only where Rexroth has to make a kit for the motor
    flange_length: Value | None = None
    case: BeltCase | None = None
    mass: Value | None = None
    settled: dict[str, Any]  # the options, with defaults filled in
    to_confirm: tuple[str, ...] = ()


def kits(edition: Edition, size: int, drive: str) -> list[Row]:
    return tables(edition)["couplings" if drive == "MF01" else "side_drives"].where(size=size)


def attach(family: str, options: DrivenOptions, screw: str, belt_limits: Table) -> Attachment:
    """The attachment as the catalog lists it. `customer_kit.adapt` then fits it to a customer's motor."""
    drive: Drive = options.drive_name(options.drive, options.kit)
    if options.motor_number and not isinstance(options.motor, str):
        raise InputError(
            "applies only to a catalog motor. Choose `unit.motor`, or leave it out.", "unit.motor_number"
        )
    size, shape = nominal_diameter(screw), partial(motors.edition_shape, options.edition)
    delivered = isinstance(options.motor, str) and drive != "OF01"
    own = None if delivered else customer_motor(options.motor, options.brake)
    settled: dict[str, Any] = {"drive": drive, "ratio": None, "brake": None}
    if drive == "OF01":
        link = links.like_coupling(kits(options.edition, size, "MF01")) if own else Transmission()
        settled |= {"ratio": options.ratio} if options.wants_belt or options.transmission else {}
        return Attachment(drive=drive, transmission=link, motor=own, settled=settled)
    kit = links.choose_kit(kits(options.edition, size, drive), options, f"size {size} with {drive}", shape)
    name = kit["motor"]
    bare = Attachment(
        drive=drive,
        motor=own,
        kit=kit,
        face=shape(name),
        mass=kit.get("mass"),
        settled=settled | {"kit": name},
        to_confirm=() if family in kit["printed_for"] else (TABLES_NN1.conditions["agk_kit"].message,),
    )
    if drive == "MF01":
        attachment = replace(bare, transmission=links.coupling(kit), flange_length=kit.value("length"))
    else:
        attachment = _belt(bare, kit, belt_limits.row(screw, name))
    return _with_motor(attachment, family, options, name) if isinstance(options.motor, str) else attachment


def _belt(bare: Attachment, kit: Row, limits: Row) -> Attachment:
    link = links.belt(kit, limits.value(f"torque_{kit['ratio']}"))
    case = BeltCase(near_end=kit.near_end, ratio=kit.ratio, **{key: kit.value(key) for key in CASE_SIZES})
    return replace(bare, transmission=link, case=case, settled=bare.settled | {"ratio": kit.ratio})


def _with_motor(attachment: Attachment, family: str, options: DrivenOptions, name: str) -> Attachment:
    data = tables(options.edition)["motors"].row(name)
    always_braked = not data["option"]
    if always_braked and options.brake is False:
        raise InputError(f"the {name} of this edition always has a brake. Choose true.", "unit.brake")
    brake = always_braked or bool(options.brake)
    number, doubts = _motor_number(family, data["option_brake" if brake else "option"], options.motor_number)
    return replace(
        attachment,
        to_confirm=attachment.to_confirm + doubts,
        motor=motors.catalog_motor(data, motors.edition_shape(options.edition, name, brake), brake),
        motor_length=tables(options.edition)["motor_dimensions"]
        .row(name)
        .value("length_brake" if brake else "length"),
        motor_option=number,
        settled=attachment.settled | {"motor": name, "brake": brake, "kit": None},
    )


def usual_motor_number(family: str, printed: str) -> str:
    return AOK_MOTOR_OPTIONS.get(printed, printed) if family == "AOK" else printed


def _motor_number(family: str, printed: str, typed: str | None) -> tuple[str, tuple[str, ...]]:
    """The motor's option number, and what to confirm about it. `printed` is the number in the motor chapter."""
    known = dict.fromkeys((printed, AOK_MOTOR_OPTIONS.get(printed, printed)))
    number = typed.zfill(len(printed)) if typed else usual_motor_number(family, printed)
    if number not in known:
        raise InputError(
            f"is not this motor's. Choose {either(known)}, or leave it out.", "unit.motor_number"
        )
    agreed = number == printed == usual_motor_number(family, printed)
    return number, () if agreed else (TABLES_NN1.conditions["motor_number"].message,)
