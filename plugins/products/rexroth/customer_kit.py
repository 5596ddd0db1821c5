"""An attachment for a customer's motor, and the datasheet figures that replace an attachment's own."""

from dataclasses import replace

from ballscrew.geometry.parts.drives import BeltCase, least_case
from ballscrew.geometry.parts.motors import MotorShape
from ballscrew.plugins.products.rexroth import links, motors
from ballscrew.plugins.products.rexroth.attachment import BLANK, CASE_SIZES, Attachment, kits
from ballscrew.plugins.products.rexroth.editions import TABLES_NN1, block_row
from ballscrew.plugins.products.rexroth.limits import nominal_diameter
from ballscrew.plugins.products.rexroth.options import DrivenOptions
from ballscrew.sdk import InputError, Message, MotorTable, Value, estimate, given

_NARROWEST_BELT = 5  # mm, with its clearances


def adapt(attachment: Attachment, options: DrivenOptions, size: int) -> Attachment:
    if isinstance(options.motor, MotorTable):
        attachment = _for_motor(attachment, options, options.motor)
    if options.kit_number and not attachment.geometry_code:
        raise InputError(
            "applies only to a kit for your own motor. Give its geometry in `[unit.motor]`, and MF01 or a belt.",
            "unit.kit_number",
        )
    attachment = _with_datasheet(attachment, options)
    if attachment.face is not None:
        _refuse_misfit(attachment, attachment.face, size)
    return attachment


def _for_motor(attachment: Attachment, options: DrivenOptions, table: MotorTable) -> Attachment:
    """The attachment for a customer's motor: a catalog kit if the face matches, or else one to the geometry code."""
    kit, standard, motor = attachment.kit, attachment.face, attachment.motor
    if kit is None or standard is None or motor is None:
        return attachment
    name, shape = kit["motor"], motor.shape
    if shape is None:
        return replace(attachment, to_confirm=(*attachment.to_confirm, motors.unknown_face(name)))
    if table.body_length is not None and "body_length" not in table.estimated_keys:
        attachment = replace(
            attachment, motor_length=given(table.body_length, "mm", "unit.motor.body_length")
        )
    fits = motors.has_face(table, standard)
    if fits and not options.kit_number:
        return replace(
            attachment, face=shape, to_confirm=attachment.to_confirm + motors.estimated_face(table)
        )
    if options.edition == "2007":
        raise InputError(
            ("" if fits else f"does not have the face of the {name}, and ")
            + "the 2007 edition has no kits for other motors. Choose OF01, or the edition NN-1.",
            "unit.kit_number" if fits else "unit.motor",
        )
    if options.kit and not fits:
        raise InputError(f"the motor's geometry is not that of the {name}. Leave kit out.", "unit.kit")
    number, sizes = options.kit_number or BLANK, {key: getattr(table, key) for key in MotorTable.GEOMETRY}
    return replace(
        attachment if fits else _estimated_kit(attachment, shape, standard, f"as the kit for the {name}"),
        face=shape,
        kit_number=number,
        geometry_code=motors.write_geometry_code(sizes) if motors.has_known_face(table) else BLANK,
        settled=attachment.settled | {"kit": None},
        to_confirm=_doubts_of_number(number, attachment, options, table) + motors.estimated_face(table),
    )


def _doubts_of_number(
    number: str, attachment: Attachment, options: DrivenOptions, table: MotorTable
) -> tuple[str, ...]:
    if number == BLANK:
        return (Message(TABLES_NN1.conditions["custom_kit"].message, "Give it as `unit.kit_number`."),)
    offered = kits(options.edition, nominal_diameter(str(options.screw)), attachment.drive)
    listed = next((row for row in offered if row["option"] == number), None)
    if attachment.case is not None:
        if listed is None and options.ratio is None and len({row.ratio for row in offered}) > 1:
            raise InputError(f"is missing, and kit {number} does not tell it. Choose 1 or 2.", "unit.ratio")
        if listed and listed.ratio != attachment.case.ratio:
            message = f"belongs to a side drive with i = {listed.ratio:g}. Make `unit.ratio` agree."
            raise InputError(message, "unit.kit_number")
    if listed is None or motors.has_face(table, motors.catalog_shape(listed["motor"])):
        return ()
    return (
        f"Confirm kit {number} with Rexroth: it is the one for the {listed['motor']}, which has another face.",
    )


def _estimated_kit(attachment: Attachment, shape: MotorShape, standard: MotorShape, rule: str) -> Attachment:
    link, length = attachment.transmission, attachment.flange_length
    if length is not None:
        longer = length.value + shape.shaft_length - standard.shaft_length
        length = estimate(longer, longer, longer, "mm", f"{rule}, with this motor's shaft")
    return replace(
        attachment,
        transmission=links.for_shaft(link, shape.shaft_diameter / standard.shaft_diameter, rule),
        flange_length=length,
        case=attachment.case and _resized(attachment.case, _estimated_case(attachment.case, rule)),
        mass=attachment.mass and _estimated_as(attachment.mass, 0.5, rule),
    )


def _estimated_as(value: Value, spread: float, rule: str) -> Value:
    rule += f" ± {spread * 100:g} %" if spread else ""
    return estimate(value.value, value.value * (1 - spread), value.value * (1 + spread), value.unit, rule)


def _estimated_case(case: BeltCase, rule: str) -> dict[str, Value]:
    return {key: _estimated_as(getattr(case, key), 0, rule) for key in CASE_SIZES}


def _resized(case: BeltCase, sizes: dict[str, Value]) -> BeltCase:
    return BeltCase(near_end=case.near_end, ratio=case.ratio, **sizes)


def _with_datasheet(attachment: Attachment, options: DrivenOptions) -> Attachment:
    datasheet, length, case = options.datasheet, attachment.flange_length, attachment.case
    parts = {"flange_length": length} | {f"belt_{key}": case for key in CASE_SIZES}
    for field, part in parts.items():
        if part is None and getattr(datasheet, field) is not None:
            raise InputError(f"{attachment.drive} has no such part. Leave it out.", f"unit.datasheet.{field}")
    return replace(
        attachment,
        flange_length=datasheet.pick("flange_length", length),
        case=case
        and _resized(case, {key: datasheet.pick(f"belt_{key}", getattr(case, key)) for key in CASE_SIZES}),
        mass=datasheet.pick("attachment_mass", attachment.mass, "kg"),
    )


def _refuse_misfit(attachment: Attachment, motor: MotorShape, size: int) -> None:
    block, case = block_row(size), attachment.case
    needs: dict[str, tuple[Value, float]] = {}
    if attachment.flange_length is not None:
        needs["flange_length"] = attachment.flange_length, block.overhang + motor.shaft_length + 1
    if case is not None:
        if motor.pilot_depth > (deepest := block.overhang - _NARROWEST_BELT):
            raise InputError(
                f"leaves no room for the belt. Choose MF01, or a motor with a pilot of {deepest:g} mm or less.",
                "unit.motor.pilot_depth",
            )
        least = least_case(case, motor, block.overhang, block.boss_diameter, beside=block.half_width)
        needs = {f"belt_{key}": (getattr(case, key), least[key]) for key in least}
    for field, (present, needed) in needs.items():
        if present.value >= needed:
            continue
        if present.origin == "user":
            message = f"leaves no room for the shafts and the motor. Give {needed:.5g} mm or more."
            raise InputError(message, f"unit.datasheet.{field}")
        raise InputError(
            f"does not fit the side drive: it needs a {field} of {needed:.5g} mm, not {present.value:g}. "
            "Choose MF01, or give the sizes of Rexroth's offer in `[unit.datasheet]`.",
            "unit.motor",
        )
