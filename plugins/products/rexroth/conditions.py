"""Apply the catalogs' conditions to a worksheet, including those that hold for every Rexroth screw."""

from collections.abc import Iterable
from dataclasses import replace

from ballscrew.plugins.products.rexroth.editions import TABLES_2007, TABLES_NN1
from ballscrew.plugins.products.rexroth.motor_names import successor
from ballscrew.plugins.products.rexroth.motor_options import LinkDatasheet
from ballscrew.sdk import Message, MotorTable, Value, Worksheet, declare_check, estimate

MOTOR_FIT = declare_check("motor_fit", "", "motor")
_NN1, _2007 = TABLES_NN1.conditions, TABLES_2007.conditions
_STRONGEST = 1.5  # times the rated torque of the largest catalog motor: what a like flange can give


def check_condition(worksheet: Worksheet, id: str, demand: Value, limit: Value, message: str) -> None:
    """Make a check that gives the condition as its reason, both when it fails and when it is provisional."""
    worksheet.check(id, demand, limit, message)
    add_reason(worksheet, id, "provisional", message)


def add_reason(worksheet: Worksheet, id: str, status: str, message: str) -> None:
    """Put the condition before the check's own message, if the check has this status."""
    worksheet.checks[:] = [
        replace(check, message=Message(message, check.message))
        if (check.id, check.status) == (id, status)
        else check
        for check in worksheet.checks
    ]


def apply_to_screw(worksheet: Worksheet, name: str, rise: Value | None) -> None:
    if rise is not None:
        hot = _2007["temperature"]
        top, cool, warm = (hot.figures[key].value for key in ("hottest", "cool_room", "warm_room"))
        limit = estimate(top - cool, top - warm, top - cool, "K", f"{hot.source}: {top:g} °C less the room's")
        worksheet.drop("temperature")
        check_condition(worksheet, "temperature", rise, limit, hot.message)
    if not worksheet.application.horizontal:
        worksheet.remark(_2007["safety_nut"].message)
    acceleration = worksheet.motion.highest_acceleration(worksheet.lead)
    if worksheet.screw.max_acceleration is None and acceleration and acceleration > _usual_acceleration(name):
        worksheet.drop("acceleration")
        worksheet.unsettled("acceleration", _2007["acceleration"].message)


def _usual_acceleration(name: str) -> float:
    """a_max of NN-1 for this screw, or else the lowest of those with the next smaller lead."""
    screws, lead = TABLES_NN1["aok_screws"], int(name.partition("x")[2])
    nearest = max(row.lead for row in screws if row.lead <= lead)
    return min(row.max_acceleration for row in screws.where(screw=name) or screws.where(lead=nearest))


def apply_to_bare_journal(worksheet: Worksheet, datasheet: LinkDatasheet) -> None:
    if worksheet.unit.motor is not None:
        worksheet.notes.append(
            "OF01 does not mount the motor, so it is not drawn. You supply its bracket and its transmission."
        )
    if not worksheet.unit.transmission.may_pull:
        worksheet.notes.append(_NN1["own_coupling"].message)
    elif datasheet.max_torque is None:
        worksheet.doubt("drive_torque", _NN1["radial_load"].message)


def check_motor_fit(worksheet: Worksheet, motor: MotorTable, fitted: Iterable[str]) -> None:
    """Doubt a motor that is larger than those in `fitted`, which Rexroth attaches to this size."""
    names = [successor(name) for name in fitted]
    ratings, sizes = (
        [TABLES_NN1[table].row(name) for name in names] for table in ("motors", "motor_dimensions")
    )
    largest = {
        "rated_torque": _STRONGEST * max(row.rated_torque for row in ratings),
        "flange_width": max(row.flange_width for row in sizes),
        "shaft_diameter": max(row.shaft_diameter for row in sizes),
    }
    if any((getattr(motor, key) or 0) > most for key, most in largest.items()):
        worksheet.unsettled(MOTOR_FIT, _NN1["large_motor"].message)
