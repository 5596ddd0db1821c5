"""A motor's ratings, with the origin of each."""

from dataclasses import dataclass

from ballscrew.job.motor import MotorTable
from ballscrew.values import Value, exact, given

NO_BRAKE_INERTIA = exact(0, "kg*m^2", "derived", "no brake")


@dataclass(frozen=True, kw_only=True)
class Motor:
    name: str
    inertia: Value | None
    max_speed: Value | None
    rated_torque: Value | None
    max_torque: Value | None
    brake_torque: Value | None = None  # None: it has no brake
    brake_inertia: Value = NO_BRAKE_INERTIA
    mass: Value | None = None  # with the brake


def described_motor(table: MotorTable) -> Motor:
    """The motor that a job describes in `[unit.motor]`."""

    def figure(key: str, unit: str) -> Value | None:
        number = getattr(table, key)
        return None if number is None else given(number, unit, f"unit.motor.{key}")

    return Motor(
        name=table.name,
        inertia=figure("inertia", "kg*m^2"),
        max_speed=figure("max_speed", "rpm"),
        rated_torque=figure("rated_torque", "N*m"),
        max_torque=figure("max_torque", "N*m"),
        brake_torque=figure("brake_torque", "N*m"),
        brake_inertia=given(table.brake_inertia, "kg*m^2", "unit.motor.brake_inertia"),
        mass=figure("mass", "kg"),
    )
