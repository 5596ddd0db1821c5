"""The conditions under which the FAR's limits are printed."""

from ballscrew.plugins.products.far.drive import TABLES
from ballscrew.plugins.products.far.unit import FarUnit
from ballscrew.plugins.products.rexroth import conditions
from ballscrew.plugins.products.rexroth.editions import TABLES_2007
from ballscrew.sdk import Worksheet

_PRINTED = TABLES.conditions


def apply_conditions(worksheet: Worksheet, unit: FarUnit) -> None:
    options = unit.options
    conditions.apply_to_screw(worksheet, unit.nut["screw"], unit.values.get("temperature_rise"))
    if options.datasheet.max_screw_speed is None:
        _doubt_top_speed(worksheet, unit)
    if options.ends == "fixed-free":
        conditions.add_reason(worksheet, "length", "fail", _PRINTED["free_end"].message)
    if options.cooled or options.lube_through_screw:
        hollow = _PRINTED["hollow_screw"]
        for check in worksheet.checks:
            if check.traits.solid_shaft and (check.utilisation or 0) > hollow.figures["utilisation"].value:
                worksheet.doubt(check.id, hollow.message)
    general = ("surroundings", *["motor_rating"] * (unit.drive.kit is not None))
    worksheet.remark(*(TABLES_2007.conditions[name].message for name in general))
    notes = (
        (TABLES_2007.conditions["ungreased"], not options.greased),
        (_PRINTED["floating_end"], options.ends == "fixed-floating"),
    )
    worksheet.notes += [condition.message for condition, applies in notes if applies]


def _doubt_top_speed(worksheet: Worksheet, unit: FarUnit) -> None:
    """Make the speed check provisional if the bearing may get too warm. It warms with its mean speed."""
    duty, warm = _PRINTED["duty"], _PRINTED["warm_bearing"]
    mean, rise = worksheet.values.get("mean_speed"), unit.values.get("temperature_rise")
    most = duty.figures["duty"].value * TABLES["sizes"].row(unit.size).max_speed
    if mean is not None and mean.value * _running_share(worksheet) > most * (1 + 1e-9):
        worksheet.doubt("speed", duty.message)
    if rise is not None and rise.value > warm.figures["rise"].value:
        worksheet.doubt("speed", warm.message)


def _running_share(worksheet: Worksheet) -> float:
    """The share of all time in which the cycle runs. A shift pattern rests for the remainder of its cycle time."""
    application = worksheet.application
    if application.shifts and worksheet.motion.timed:
        return application.duty * min(worksheet.cycle().time / application.shifts.cycle_time, 1)
    return application.duty
