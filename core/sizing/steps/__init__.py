"""The sizing that all products share: a pure function of the application and the unit."""

from collections.abc import Callable

from ballscrew.job.application import Application
from ballscrew.sizing.steps import (
    brake,
    drive,
    motor,
    rigidity,
    screw,
    shaft,
    transmission,
    travel,
    warming,
    work,
)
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
    worksheet = Worksheet(unit, application)
    travel.rate_travel(worksheet)
    work.rate_work(worksheet)
    if unit.screw is not None:
        screw.rate_motion(worksheet)
        life(worksheet)
        rate_life_conditions(worksheet)
        screw.rate_forces(worksheet)
        warming.rate_warming(worksheet)
        shaft.rate_shaft(worksheet)
        screw.rate_accuracy(worksheet)
        rigidity.rate_rigidity(worksheet)
        drive.rate_load(worksheet)
        torque(worksheet)
        transmission.rate_transmission(worksheet)
        motor.rate_motor(worksheet)
        brake.rate_brake(worksheet)
        work.doubt_hidden_peaks(worksheet)
    return worksheet
