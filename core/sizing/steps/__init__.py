"""The sizing that all products share: a pure function of the application and the unit."""

from collections.abc import Callable

from ballscrew.job.application import Application
from ballscrew.sizing.steps import brake, drive, motor, rigidity, screw, shaft, travel, work
from ballscrew.sizing.steps.life import rate_life, rate_life_conditions
from ballscrew.sizing.unit import Unit
from ballscrew.sizing.worksheet import Worksheet

__all__ = ["Worksheet", "rate"]

Step = Callable[[Worksheet], None]


def rate(
    unit: Unit, application: Application, *, life: Step = rate_life, torque: Step = drive.record_torques
) -> Worksheet:
    """Every value and check of the contract.

    A maker with its own method replaces `life`, or `torque`, which records `peak_torque` and `rms_torque`.
    """
    sheet = Worksheet(unit, application)
    travel.rate_travel(sheet)
    work.rate_work(sheet)
    if unit.screw is not None:
        screw.rate_motion(sheet)
        life(sheet)
        rate_life_conditions(sheet)
        screw.rate_forces(sheet)
        shaft.rate_shaft(sheet)
        screw.rate_accuracy(sheet)
        rigidity.rate_rigidity(sheet)
        drive.rate_load(sheet)
        torque(sheet)
        drive.check_drive_torque(sheet)
        motor.rate_motor(sheet)
        brake.rate_brake(sheet)
        work.doubt_hidden_peaks(sheet)
    return sheet
