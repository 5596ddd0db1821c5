"""The outer dimensions that the catalog's text does not give: estimates, until the datasheet settles them."""

import math
from dataclasses import dataclass

from ballscrew.geometry.parts.rail_tables import axis_range
from ballscrew.plugins.products.rexroth.limits import nominal_diameter
from ballscrew.plugins.products.tkk.drive import Drive
from ballscrew.plugins.products.tkk.options import TABLES, TkkOptions
from ballscrew.plugins.products.tkk.table import RailTable, screw_names
from ballscrew.sdk import InputError, MotorTable, Value, estimate

_SHAFTS = (10, 12, 14, 16, 20, 25)
_CLEARANCE = 5.0  # between the table and a motor that lies alongside it
# The side of the table on which the motor lies, seen from the drive end, and the roll that puts it there.
BELT_DIRECTIONS = {
    "RV01": ("left", -90.0),
    "RV02": ("right", 90.0),
    "RV03": ("left", -90.0),
    "RV04": ("right", 90.0),
    "RV05": ("below", 180.0),
    "RV06": ("above", 0.0),
}


@dataclass(frozen=True, kw_only=True)
class Layout:
    low_height: float  # of this size on its low base plate
    screw_diameter: float  # that the carriage and the base plate leave room for
    axis_height: Value
    end_plate_length: Value
    journal_diameter: Value
    journal_length: Value
    reach: Value | None  # the length of the motor mount, or the centre distance of the side drive


def lay_out(options: TkkOptions, table: RailTable, drive: Drive) -> Layout:
    def settle(
        key: str, usual: float, rule: str, lowest: float, highest: float, spread: float = 0.25
    ) -> Value:
        value = options.datasheet.pick(
            key, estimate(usual, usual * (1 - spread), usual * (1 + spread), "mm", rule)
        )
        if not lowest <= value.value <= highest:
            message = f"does not fit this table. Give {math.ceil(lowest)} to {math.floor(highest)} mm."
            raise InputError(message, f"unit.datasheet.{key}")
        return value

    screw = options.screw or screw_names(table.size)[-1]
    diameter, height = nominal_diameter(screw), table.base.height
    low = TABLES["bases"].row(table.size, "low").height
    rule = "half the height of the low table below the carriage's face"
    axis = settle("axis_height", height - low / 2, rule, *axis_range(height, low, diameter))
    # The drive units' printed journals of 10, 16 and 25 mm go with the cube root of the keyway torque.
    exact_shaft = 10 * math.cbrt(TABLES["nuts"].row(table.frame, screw).keyway_torque / 4.5)
    shaft = min(_SHAFTS, key=lambda size: abs(size - exact_shaft))
    longest = drive.kit.thickness - 2 if drive.kit and drive.has_belt else 200
    journal = settle("journal_length", 2 * shaft + 10, "twice the journal's diameter and 10 mm", 10, longest)
    reach = None
    if drive.face is not None:
        _refuse_misfit(options, drive)
        if drive.has_belt:
            sides = {"below": axis.value, "above": height - axis.value}
            touching = (
                sides.get(BELT_DIRECTIONS[drive.name][0], table.base.width / 2) + drive.face.flange_width / 2
            )
            assert drive.kit is not None
            touching = max(touching, drive.kit.width - 10)
            rule = "so that the motor clears the table"
            reach = settle("belt_centre_distance", math.ceil(touching + _CLEARANCE), rule, touching, 2000)
        else:
            shafts = journal.value + drive.face.shaft_length
            reach = settle("flange_length", shafts + 25, "both shafts and 25 mm", shafts + 1, shafts + 500)
    return Layout(
        low_height=low,
        screw_diameter=diameter,
        axis_height=axis,
        end_plate_length=settle(
            "end_plate_length", round(low / 2), "half the height of the low table", 5, 200, 0.5
        ),
        journal_diameter=settle("journal_diameter", shaft, "from the keyway torque", 4, diameter - 2),
        journal_length=journal,
        reach=reach,
    )


def _refuse_misfit(options: TkkOptions, drive: Drive) -> None:
    if not (isinstance(options.motor, MotorTable) and options.motor.has_geometry):
        return
    assert drive.kit is not None
    room = {"pilot_depth": 6.0, "flange_width": 300.0}
    if drive.has_belt:
        width = drive.kit.width
        room |= {
            "shaft_length": drive.kit.thickness - 2,
            "shaft_diameter": width / 2 - 10,
            "pilot_diameter": width - 10,
        }
    for key, most in room.items():
        if getattr(options.motor, key) > most:
            raise InputError(
                f"{drive.name} has room for {most:g} mm. Choose another drive.", f"unit.motor.{key}"
            )
