"""The fields of an AOK's or AGK's order code that name the motor attachment."""

import re
from typing import Any, get_args

from ballscrew.catalogs import Row
from ballscrew.plugins.products.rexroth import motors
from ballscrew.plugins.products.rexroth.attachment import (
    AOK_MOTOR_OPTIONS,
    BLANK,
    Attachment,
    kits,
    usual_motor_number,
)
from ballscrew.plugins.products.rexroth.editions import Edition, tables
from ballscrew.plugins.products.rexroth.options import Drive
from ballscrew.plugins.products.rexroth.order_code import Head
from ballscrew.sdk import InputError, quoted

_NOTHING: dict[Edition, str] = {"NN-1": "00", "2007": "000"}


def write_attachment(attachment: Attachment, edition: Edition) -> list[str]:
    """The fields for the drive, the kit, the geometry code of a customer's motor, and the motor."""
    kit, case = attachment.kit, attachment.case
    fields = [kit["option"] if kit else _NOTHING[edition]]
    if kit and attachment.geometry_code:
        # A catalog kit's number implies the ratio. After any other number, the ratio is written out.
        listed = [row["option"] for row in kits(edition, int(kit["size"]), attachment.drive)]
        ratio = f" i={case.ratio:g}" if case and attachment.kit_number not in listed else ""
        fields = [attachment.kit_number + ratio, attachment.geometry_code]
    return [attachment.drive, *fields, attachment.motor_option or _NOTHING[edition]]


def read_attachment(head: Head) -> dict[str, Any]:
    edition, code = head.edition, head.rest
    nothing = {_NOTHING[edition]: None}
    drive = code.option("drive", {name: name for name in get_args(Drive)})
    found: dict[str, Any] = {"drive": drive}
    if drive == "OF01":
        code.option("attachment kit of OF01", nothing)
        code.option("motor of OF01", nothing)
        return found
    offered = kits(edition, head.size, drive)
    has_geometry = any(motors.GEOMETRY_CODE.fullmatch(code.peek(ahead)) for ahead in (1, 2))
    if edition == "NN-1" and (has_geometry or code.peek() == BLANK):
        return found | _read_customers_kit(head, offered)
    kit = code.option("attachment kit", {row["option"]: row for row in offered})
    return found | ({} if drive == "MF01" else {"ratio": kit.ratio}) | _read_motor(head, kit)


def _read_motor(head: Head, kit: Row) -> dict[str, Any]:
    name, numbers = kit["motor"], dict[str, dict[str, Any]]()
    numbers[_NOTHING[head.edition]] = {"kit": name}
    for column in ("option", "option_brake"):
        if printed := tables(head.edition)["motors"].row(name)[column]:
            for number in (printed, AOK_MOTOR_OPTIONS.get(printed, printed)):
                kept = {} if number == usual_motor_number(head.family, printed) else {"motor_number": number}
                numbers[number] = {"motor": name, "brake": column == "option_brake"} | kept
    return head.rest.option(f"motor of kit {kit['option']}", numbers)


def _read_customers_kit(head: Head, offered: list[Row]) -> dict[str, Any]:
    code, found = head.rest, dict[str, Any]()
    number = code.text("attachment kit").zfill(2)
    if not re.fullmatch(rf"(?!0+$)[0-9]{{1,6}}|{BLANK}", number):
        message = f"the attachment kit cannot be {quoted(number)}. Give Rexroth's number for it, or {BLANK}."
        raise InputError(message, "unit.code")
    ratios = {f"i={row['ratio']}": row.ratio for row in offered if row.get("ratio")}
    listed = [row for row in offered if row["option"] == number]
    if ratios and listed:
        found["ratio"] = listed[0].ratio
    elif ratios and (number == BLANK or code.peek().startswith("I=")):
        found["ratio"] = code.option("ratio of a customer's kit", ratios)
    found["motor"] = motors.read_geometry_code(code.text("motor geometry"))
    code.option("motor of a customer's kit", {_NOTHING[head.edition]: None})
    # Without `kit_number`, a motor with a catalog motor's face would get that motor's kit, and not the blank.
    is_standard = any(motors.same_face(found["motor"], motors.catalog_shape(row["motor"])) for row in offered)
    return found | ({"kit_number": number} if number != BLANK or is_standard else {})
