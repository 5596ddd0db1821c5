"""How large a motor a screw needs. The ranking compares these figures; no check rests on them."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from ballscrew.job.application import Application
from ballscrew.mechanics.cycle import Drivetrain
from ballscrew.mechanics.motion import rotary_speed
from ballscrew.mechanics.shaft import shaft_mass
from ballscrew.mechanics.torque import mass_inertia
from ballscrew.sizing.motor import Motor
from ballscrew.sizing.steps.motor import permitted_inertia_ratio, top_speed, usual_inertia_ratio
from ballscrew.sizing.worksheet import Worksheet

MARGIN = 0.8  # the share of a load, speed or torque limit that a well chosen unit stays below
RATED_SPEED = 3000.0  # rpm, of a usual servo motor
_OVERLOAD = 3  # its peak torque over its continuous torque
_ROTOR = 0.5e-4  # kg·m² at 1 N·m
_ROTOR_GROWTH = 1.3  # the rotor's inertia grows with this power of the torque
_BEST_EFFICIENCY = 0.95
_CORE = 0.85  # of the diameter


class Duty(NamedTuple):
    """The torques, the speed and the inertia that a drive asks of its motor. An unknown figure is 0."""

    rms_torque: float = 0
    peak_torque: float = 0
    speed: float = 0  # rpm
    inertia: float = 0

    def servo_torque(self, application: Application) -> float:
        """The continuous torque of a usual servo motor that has a margin and a usual inertia ratio."""
        for_load = max(self.rms_torque, self.peak_torque / _OVERLOAD) / MARGIN
        rotor = self.inertia / (application.max_inertia_ratio or usual_inertia_ratio(application.use).value)
        for_inertia: float = (rotor / _ROTOR) ** (1 / _ROTOR_GROWTH)
        return max(for_load * max(self.speed / RATED_SPEED, 1), for_inertia)

    def rules_out(self, motor: Motor, application: Application) -> bool:
        """Whether one of the motor's plain ratings is below this duty."""
        ratio = permitted_inertia_ratio(application, motor).value
        pairs = (self.rms_torque, motor.standstill), (self.peak_torque, motor.max_torque)
        return self.inertia > ratio * (motor.rotor.value + motor.brake_inertia.value) or any(
            rating and demand > rating.value for demand, rating in (*pairs, (self.speed, top_speed(motor)))
        )

    def least_motor_torque(self, motors: Iterable[Motor], application: Application) -> float:
        """The torque of the first of these motors that may be enough, or else of the last."""
        torque = 0.0
        for motor in motors:
            torque = motor_torque(motor) or 0
            if not self.rules_out(motor, application):
                break
        return torque


def motor_torque(motor: Motor | None) -> float | None:
    """The continuous torque at standstill."""
    return motor.standstill.value if motor and motor.standstill else None


def needed_torque(worksheet: Worksheet) -> float:
    """The continuous torque of a usual servo motor for this sized unit."""
    names, values = ("rms_torque", "peak_torque", "motor_speed", "load_inertia"), worksheet.values
    duty = Duty(*(values[name].value if name in values else 0 for name in names))
    return duty.servo_torque(worksheet.application)


def least_duty(application: Application, diameter: float, lead: float, ratio: float) -> Duty:
    """The duty with an ideal screw of this size: it has no drag, and is only as long as the stroke."""
    motion = application.motion
    speed = motion.top_speed(lead)
    if speed is None or application.depends_on_machine:
        return Duty()
    rpm = rotary_speed(speed.value, lead) * ratio
    if motion.missing or not motion.stroke:
        return Duty(speed=rpm)
    core = _CORE * diameter
    turning = shaft_mass(core, motion.stroke) * math.pow(core / 1000, 2) / 8 / ratio**2
    moved = mass_inertia((motion.mass or 0) + motion.axis.counterweight, lead) / ratio**2
    cycle, train = motion.cycle(lead, 0, motion.stroke), Drivetrain(lead, ratio, _BEST_EFFICIENCY, 0, turning)
    return Duty(cycle.rms_torque(train), cycle.peak_torque(train), rpm, turning + moved if motion.mass else 0)
