"""The motor attachment of AOK and AGK: none, flange and coupling, or side drive."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from ballscrew.catalogs import Row, Table
from ballscrew.geometry.parts.drives import BeltCase
from ballscrew.geometry.parts.motors import MotorShape
from ballscrew.plugins.products.rexroth import links, motors
from ballscrew.plugins.products.rexroth.editions import TABLES_NN1, Edition, tables
from ballscrew.plugins.products.rexroth.limits import nominal_diameter
from ballscrew.plugins.products.rexroth.motors import FittedMotor
from ballscrew.plugins.products.rexroth.options import Drive, DrivenOptions
from ballscrew.sdk import Application, InputError, MotorTable, Transmission, Value, either, quoted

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
    has_kit = options.motor or options.kit
    drive: Drive = options.drive or ("RV01" if (options.ratio or 1) != 1 else "MF01" if has_kit else "OF01")
    if options.ratio not in (None, 1) and drive == "MF01":
        raise InputError("MF01 has no belt. Choose RV01 to RV04, or leave the ratio out.", "unit.ratio")
    if options.motor_number and not isinstance(options.motor, str):
        raise InputError(
            "is that of a catalog motor. Choose `unit.motor`, or leave it out.", "unit.motor_number"
        )
    if options.brake and not isinstance(options.motor, str):
        advice = "Give `unit.motor.brake_torque` instead." if options.motor else "Choose `unit.motor`."
        raise InputError(f"is an option of a catalog motor. {advice}", "unit.brake")
    own = motors.customer_motor(options.motor) if isinstance(options.motor, MotorTable) else None
    settled: dict[str, Any] = {"drive": drive, "ratio": None, "brake": None}
    if drive == "OF01":
        if isinstance(options.motor, str) or options.kit:
            raise InputError("OF01 has no motor attachment. Choose MF01, or RV01 to RV04.", "unit.drive")
        link = _own_link(options, nominal_diameter(screw))
        settled |= {"ratio": options.ratio} if link.name == links.OWN_BELT else {}
        return Attachment(drive=drive, transmission=link, motor=own, settled=settled)
    kit = _kit(options, nominal_diameter(screw), drive)
    name = kit["motor"]
    bare = Attachment(
        drive=drive,
        motor=own,
        kit=kit,
        face=motors.edition_shape(options.edition, name),
        mass=kit.get("mass"),
        settled=settled | {"kit": name},
        to_confirm=() if family in kit["printed_for"] else (TABLES_NN1.conditions["agk_kit"].message,),
    )
    attachment = _coupling(bare, kit) if drive == "MF01" else _belt(bare, kit, belt_limits.row(screw, name))
    return _with_motor(attachment, family, options, name) if isinstance(options.motor, str) else attachment


def _own_link(options: DrivenOptions, size: int) -> Transmission:
    """What drives a bare shaft, as far as the job tells of it."""
    if options.ratio not in (None, 1):
        like = kits(options.edition, size, "RV01")[0]
        return links.own_belt(options.ratio, like.value("inertia"), like.value("friction"))
    return links.own_coupling(kits(options.edition, size, "MF01")) if options.motor else Transmission()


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
            named = [row for row in offered if row["motor"] == wanted]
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
    """The number, and the doubt about it. `printed` is that of the motor chapter."""
    known = dict.fromkeys((printed, AOK_MOTOR_OPTIONS.get(printed, printed)))
    number = typed.zfill(len(printed)) if typed else usual_motor_number(family, printed)
    if number not in known:
        raise InputError(
            f"is not this motor's. Choose {either(known)}, or leave it out.", "unit.motor_number"
        )
    agreed = number == printed == usual_motor_number(family, printed)
    return number, () if agreed else (TABLES_NN1.conditions["motor_number"].message,)


def drive_candidates(options: DrivenOptions, application: Application, size: int) -> Iterator[dict[str, Any]]:
    """The kits that the job leaves, the smallest motor first, then the bare shaft.

    One belt direction stands for all four.
    """
    if options.drive == "OF01":
        yield {}
        return
    needs_brake = application.needs_brake
    names = [name for name in (options.motor, options.kit) if isinstance(name, str)]
    for drive in [options.drive] if options.drive else ["MF01", "RV01"]:
        found: list[dict[str, Any]] = []
        for kit in kits(options.edition, size, drive):
            name, ratio = kit["motor"], kit.get("ratio")
            if any(typed != name for typed in names):
                continue
            keys: dict[str, Any] = {"drive": drive} | ({"ratio": ratio.value} if ratio else {})
            if isinstance(options.motor, MotorTable):
                keys |= {} if options.motor.has_geometry else {"kit": name}
            elif options.motor or not options.kit:
                keys |= {"motor": name} | ({"brake": True} if needs_brake else {})
            if keys not in found and options.ratio in (None, keys.get("ratio", 1)):
                found.append(keys)
        yield from found
    if options.drive is None and options.leaves_shaft_open:
        yield {"drive": "OF01"}
