"""The library of motors, as lists and pickers show it."""

from functools import lru_cache
from typing import Any

from ballscrew.host import host
from ballscrew.host.motors import ANY, Library
from ballscrew.inputs.text import fold
from ballscrew.job.motor_library import LibraryMotor
from ballscrew.views.display import quantity

_SHOWN = (
    "name",
    "maker",
    "series",
    "type",
    "rated_torque",
    "max_torque",
    "rated_speed",
    "max_speed",
    "inertia",
)


def motor_rows(series: str = "any") -> list[dict[str, Any]]:
    """Each motor's keys in the units of a job. Those in `_SHOWN` are always there, as None if not known."""
    return [
        dict.fromkeys(_SHOWN) | motor.plain() | {"has_brake": motor.has_brake, "summary": _summary(motor)}
        for motor in host().motors.of_series(series)
    ]


def _summary(motor: LibraryMotor) -> str:
    parts = (
        f"{motor.maker} {motor.type}".strip(),
        quantity(motor.strength, "N*m"),
        motor.max_speed and f"up to {motor.max_speed:g} rpm",
        motor.has_brake and "brake on offer",
    )
    return ", ".join(str(part) for part in parts if part)


def motor_types() -> dict[str, str]:
    """The type of each motor of the library, by its folded name."""
    return _types(host().motors)


@lru_cache(1)
def _types(library: Library) -> dict[str, str]:
    return {fold(motor.name): motor.type for motor in library.of_series(ANY)}
