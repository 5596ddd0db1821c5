"""The result of a search."""

from typing import Any

from ballscrew.records.design import Choice
from ballscrew.search.advice import Advice
from ballscrew.search.torque_needs import motor_torque, needed_torque
from ballscrew.sizing.checks import Check, OpenPoint, Verdict, governing, highest_utilisation, stopping
from ballscrew.sizing.sidecar import Record


class Candidate(Record):
    product: str
    maker: str = ""
    designation: str
    verdict: Verdict
    open_points: tuple[OpenPoint, ...] = ()
    unit: dict[str, Any]
    """A `[unit]` table that `size` accepts."""
    screw: str | None
    diameter: float | None = None
    """The diameter of the screw in mm."""
    lead: float | None = None
    """The lead of the screw in mm."""
    backlash: float | None = None
    """The axial play of the nut, in mm. Null if its maker states none."""
    drive: str | None = None
    ratio: float = 1
    motor: str | None
    motor_torque: float | None = None
    """The motor's continuous torque at standstill, in N·m. Null without a motor."""
    needed_torque: float | None = None
    """An estimate of the continuous torque of a usual servo motor that would drive this unit, in N·m."""
    brake: bool = False
    utilisation: float | None = None
    """The highest utilisation of the load, speed and torque checks, as a fraction."""
    governing: Check | None
    failed: tuple[Check, ...]
    """The checks that stop the unit: those that fail, or would fail at the middle of their estimates."""
    length: float
    length_of: str = ""
    """The part that `length` measures, such as "thread"."""
    mass: float | None
    life_hours: float | None


class Selection(Record):
    candidates: tuple[Candidate, ...]
    """The units that do the job, the best first."""
    rejected: tuple[Candidate, ...]
    """Screws with which nothing passes, the nearest miss first."""
    advice: tuple[Advice, ...] = ()
    """Where nothing passes: changes to the job, each of which alone would let the nearest unit pass."""
    reason: str = ""
    """The reason why the first candidate is first."""
    next_size_down: str = ""
    """What the same product's next smaller diameter would gain or cost. Empty if there is none."""
    next_size_up: str = ""
    """What the same product's next larger diameter would gain or cost. Empty if there is none."""


def candidate(choice: Choice) -> Candidate:
    worksheet, unit = choice.worksheet, choice.unit
    values, screw, brake = worksheet.values, unit.screw, worksheet.find("brake")
    return Candidate(
        product=choice.product.name,
        maker=choice.product.maker,
        designation=unit.designation,
        verdict=choice.verdict,
        open_points=choice.open_points,
        unit=choice.table,
        screw=unit.options.screw,
        diameter=screw.diameter if screw else None,
        lead=screw.lead.value if screw else None,
        backlash=screw.backlash.value if screw and screw.backlash else None,
        drive=getattr(unit.options, "drive", None),
        ratio=unit.transmission.ratio.value,
        motor=unit.motor.name if unit.motor else None,
        motor_torque=motor_torque(unit.motor),
        needed_torque=needed_torque(worksheet) or None,
        brake=bool(unit.motor and unit.motor.brake_torque) or bool(brake and brake.limit),
        utilisation=highest_utilisation(worksheet.checks),
        governing=governing(worksheet.checks),
        failed=tuple(stopping(worksheet.checks)),
        length=unit.length.value,
        length_of=unit.length_of,
        mass=values["mass"].value if "mass" in values else None,
        life_hours=values["life_hours"].value if "life_hours" in values else None,
    )
