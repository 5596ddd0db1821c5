"""Configuring a TKK."""

from dataclasses import dataclass, replace

from ballscrew.plugins.products.rexroth import limits
from ballscrew.plugins.products.rexroth.motor_names import renumbering
from ballscrew.plugins.products.tkk import table as tables
from ballscrew.plugins.products.tkk.accessories import accessories
from ballscrew.plugins.products.tkk.drive import Drive, fit_drive, stepper_name, with_motor_type
from ballscrew.plugins.products.tkk.layout import Layout, lay_out
from ballscrew.plugins.products.tkk.options import OFFSETS, TABLES, TkkOptions
from ballscrew.plugins.products.tkk.screw import rate_screw, with_keyway
from ballscrew.plugins.products.tkk.table import RailTable
from ballscrew.sdk import Application, InputError, Unit, Value, derive, either

_KEYS_OF_A_DRIVE = ("screw", "motor", "kit", "ratio", "brake", "keyway", "drive_efficiency")
_DATASHEET_WITHOUT_SCREW = ("nut_mass", "max_length", "max_travel", "base_holes", "carriage_holes")


@dataclass(frozen=True, kw_only=True)
class TkkUnit(Unit):
    options: TkkOptions
    table: RailTable
    carriage_mass: Value
    drive: Drive
    layout: Layout


def configure(options: TkkOptions, application: Application) -> TkkUnit:
    _refuse_unusable(options, application)
    options, notes = with_motor_type(options), renumbering(options.motor, "2007")
    table, datasheet = tables.find_table(options), options.datasheet
    lead = TABLES["nuts"].row(table.frame, options.screw).lead if options.screw else None
    length = tables.find_length(table, options, application, lead)
    travel = tables.find_travel(table, options, length)
    drive = fit_drive(options, table.frame, length)
    layout = lay_out(options, table, drive)
    options = options.model_copy(
        update={"size": table.size, "carriage": table.carriage_length.value} | drive.settled
    )
    moved = datasheet.pick("nut_mass", table.carriage_mass)
    values = {
        "overall_length": length,
        "mass": tables.mass(table, length, moved, driven=lead is not None),
        "carriage_mass": moved,
    }
    screw = None
    if options.screw:
        screw = rate_screw(options, table, length, has_belt=drive.has_belt)
        if options.keyway and screw.max_torque:
            screw = replace(screw, max_torque=with_keyway(screw.max_torque, table, options.screw))
        values["travel_deviation"] = limits.travel_deviation("T7", travel)
        values["overall_length"] = _overall_length(length, layout)
    return TkkUnit(
        designation=_designation(options, length.value, drive),
        options=options,
        screw=screw,
        length=length,
        length_of="base plate",
        max_length=datasheet.pick("max_length", table.base.value("max_length")),
        max_travel=travel,
        transmission=drive.transmission,
        journal=(layout.journal_diameter, layout.journal_length),
        motor=drive.motor.ratings if drive.motor else None,
        brake_counts_as="load",
        values=values,
        notes=notes + tables.length_notes(options, length.value),
        to_confirm=(*tables.length_doubts(table, length.value), *drive.to_confirm),
        table=table,
        carriage_mass=moved,
        drive=drive,
        layout=layout,
    )


def _refuse_unusable(options: TkkOptions, application: Application) -> None:
    """Refuse keys that would have no effect."""
    if options.datasheet.nut_length:
        raise InputError(
            "is the carriage's length here. Choose it with `unit.carriage`.", "unit.datasheet.nut_length"
        )
    if application.motion.mass is None and any(getattr(options, key) for key in OFFSETS):
        raise InputError("is missing, and the load's offset needs it.", "application.mass")
    if options.drive != "none":
        return
    for key in _KEYS_OF_A_DRIVE:
        if getattr(options, key):
            raise InputError(
                "contradicts drive = none, the table without a screw. Remove one.", f"unit.{key}"
            )
    for key in options.datasheet.plain():
        if key not in _DATASHEET_WITHOUT_SCREW:
            message = f"does not apply without a screw. Give only {either(_DATASHEET_WITHOUT_SCREW)}."
            raise InputError(message, f"unit.datasheet.{key}")
    if application.motion.in_rpm:
        raise InputError("a table without a screw has no rpm. Give linear speeds.", "application.phases")
    if application.life and application.life.unit == "rev":
        raise InputError(
            "a table without a screw makes no revolutions. Give hours or km.", "application.life"
        )


def _overall_length(length: Value, layout: Layout) -> Value:
    return derive(
        "L + 2 · L_end + L_journal",
        "mm",
        lambda whole, plate, journal: whole + 2 * plate + journal,
        L=length,
        L_end=layout.end_plate_length,
        L_journal=layout.journal_length,
    )


def _designation(options: TkkOptions, length: float, drive: Drive) -> str:
    """The designation in plain words, since the catalog prints no order code."""
    stepper = stepper_name(options.motor) if drive.kit else None
    servo = options.motor if isinstance(options.motor, str) else ""
    words = [
        f"TKK {options.size}",
        f"L {length:g} mm",
        "high base" if options.base == "high" else "",
        f"carriage {options.carriage:g} mm",
        f"preload {options.preload}",
        "bellows" if options.bellows else "",
        options.screw or "no drive",
        "keyway" if options.keyway else "",
        drive.name if options.screw else "",
        f"i = {options.ratio:g}" if drive.has_belt else "",
        f"kit for {options.kit}" if options.kit and not stepper else "",
        stepper or servo + " with brake" * bool(options.brake),
        *(f"{count} × {name}" if count > 1 else name for name, count in accessories(options).items()),
    ]
    return ", ".join(filter(None, words))
