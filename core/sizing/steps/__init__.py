"""The sizing that all products share: a pure function of the application and the unit."""

from collections.abc import Callable

from ballscrew.job.application import Application
from ballscrew.sizing.steps import drive, screw, travel
from ballscrew.sizing.steps.life import rate_life
from ballscrew.sizing.unit import Unit
from ballscrew.sizing.worksheet import Worksheet

__all__ = ["Worksheet", "rate"]

Step = Callable[[Worksheet], None]


def rate(
    unit: Unit, application: Application, *, life: Step = rate_life, torque: Step = drive.rate_torque
) -> Worksheet:
    """Every value and check of the contract. A maker with its own method replaces `life` or `torque`."""
    sheet = Worksheet(unit, application)
    travel.rate_travel(sheet)
    if unit.screw is not None:
        screw.rate_motion(sheet)
        life(sheet)
        screw.rate_forces(sheet)
        screw.rate_accuracy(sheet)
        drive.rate_load(sheet)
        torque(sheet)
        drive.rate_motor(sheet)
    return sheet
