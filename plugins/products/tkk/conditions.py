"""The conditions under which the TKK's limits are printed."""

from ballscrew.plugins.products.rexroth import conditions
from ballscrew.plugins.products.rexroth.editions import TABLES_2007
from ballscrew.plugins.products.tkk.accessories import accessories
from ballscrew.plugins.products.tkk.drive import kits, stepper_name
from ballscrew.plugins.products.tkk.options import TABLES
from ballscrew.plugins.products.tkk.screw import chart_length
from ballscrew.plugins.products.tkk.unit import TkkUnit
from ballscrew.sdk import MotorTable, Worksheet, declare_check, exact

PAYLOAD = declare_check("payload", "kg", "guide", measures="load")
_PRINTED = TABLES.conditions


def apply_conditions(worksheet: Worksheet, unit: TkkUnit) -> None:
    if worksheet.motion.mass is not None:
        mass = exact(worksheet.motion.mass, "kg", "user", "the heaviest moved mass")
        worksheet.check(PAYLOAD, mass, _PRINTED["payload"].figures["mass"], _PRINTED["payload"].message)
    if unit.screw is not None:
        conditions.apply_to_screw(
            worksheet, str(unit.options.screw), worksheet.asked("temperature_rise", "K")
        )
        _explain_estimates(worksheet, unit)
        _doubt_torque(worksheet, unit)
        _check_motor(worksheet, unit)
    notes = ("grease_only", "flat_base", *["accessory_mass"] * bool(accessories(unit.options)))
    notes += ("steel_base",) * unit.table.size.endswith("St")
    worksheet.remark(*(_PRINTED[name].message for name in notes))


def _explain_estimates(worksheet: Worksheet, unit: TkkUnit) -> None:
    if unit.options.datasheet.repeatability is None:
        for status in ("fail", "provisional"):
            conditions.add_reason(worksheet, "repeatability", status, _PRINTED["repeatability"].message)
    if unit.options.glass_scale:
        conditions.add_reason(worksheet, "lead_error", "provisional", _PRINTED["glass_scale"].message)
    conditions.add_reason(worksheet, "speed", "provisional", _PRINTED["example_speed"].message)


def _doubt_torque(worksheet: Worksheet, unit: TkkUnit) -> None:
    options, link = unit.options, unit.transmission
    if unit.drive.has_belt:
        if unit.drive.beyond_belt_table and link.max_torque and link.max_torque.estimated:
            conditions.add_reason(worksheet, "drive_torque", "provisional", _PRINTED["belt_length"].message)
        return
    if unit.drive.name == "OF01":
        conditions.apply_to_bare_journal(worksheet, options.datasheet)
    if options.datasheet.max_torque is not None:
        return
    if unit.length.value > chart_length(unit.table.frame, str(options.screw)):
        conditions.add_reason(worksheet, "drive_torque", "provisional", _PRINTED["torque_length"].message)
    for name, met in (
        ("torque_horizontal", worksheet.application.horizontal),
        ("torque_bellows", options.bellows),
    ):
        if not met:
            worksheet.doubt("drive_torque", _PRINTED[name].message)


def _check_motor(worksheet: Worksheet, unit: TkkUnit) -> None:
    motor = unit.options.motor
    if isinstance(motor, MotorTable):
        if unit.drive.kit is not None:
            conditions.check_motor_fit(
                worksheet, motor, (row["motor"] for row in kits(unit.table.frame, "MF01"))
            )
    elif stepper_name(motor):
        for id in [check.id for check in worksheet.judging("motor")]:
            worksheet.drop(id)
            worksheet.unsettled(
                id, f"The catalog has no data of the {motor}. Describe it in `[unit.motor]` by that name."
            )
    elif motor:
        worksheet.remark(TABLES_2007.conditions["motor_rating"].message)
