"""What a form asks of each type of motor: the figures that its data sheet prints, in the data sheet's words."""

from collections.abc import Mapping
from typing import Any

from ballscrew.inputs.text import fold
from ballscrew.views.axes import Question
from ballscrew.views.entries import LIBRARY, MOTOR
from ballscrew.views.motors import motor_types

TYPE = f"{MOTOR}.type"


def _asked(name: str, label: str, help: str = "", units: tuple[str, str] | None = None) -> Question:
    return Question(f"{MOTOR}.{name}", label, help, units)


_NAME = _asked("name", "Motor's name")
# The few figures that decide, in the order in which a form shows them.
FIRST_FIGURES = {
    "servo": (
        _NAME,
        _asked("rated_torque", "Rated torque"),
        _asked("max_torque", "Peak torque", "The highest torque that the motor gives for a short time."),
        _asked("inertia", "Rotor inertia", units=("kg·cm²", "oz·in²")),
        _asked("rated_speed", "Rated speed"),
        _asked("max_speed", "Highest speed"),
        _asked("brake_torque", "Brake torque"),
    ),
    "stepper": (
        _NAME,
        _asked(
            "max_torque", "Holding torque", "The torque at standstill, with the rated current in both phases."
        ),
        _asked("inertia", "Rotor inertia", units=("g·cm²", "oz·in²")),
        _asked("closed_loop", "Closed loop"),
        _asked("current", "Rated current"),
        _asked("inductance", "Phase inductance"),
        _asked("voltage", "Supply voltage"),
    ),
}
CURVES = {
    "servo": (
        _asked("peak_curve", "Peak curve", "The highest torque at each speed, at your supply voltage."),
        _asked("continuous_curve", "Continuous curve"),
    ),
    "stepper": (
        _asked(
            "peak_curve",
            "Pull-out curve",
            "The torque at which the stepper loses steps, at each speed. Use the curve for your supply voltage.",
        ),
    ),
}
# A data sheet of this type does not print these, so a form shows them only if they hold something.
_FOREIGN = {
    "servo": "current inductance voltage closed_loop",
    "stepper": "rated_speed standstill_torque continuous_curve machining_inertia_ratio max_static_torque_ratio",
}
FOREIGN_KEYS = {name: {f"{MOTOR}.{key}" for key in keys.split()} for name, keys in _FOREIGN.items()}


def motor_type(entries: Mapping[str, Any]) -> str:
    """The type that the entries state, or else that of the library's motor which they name."""
    name = fold(entries.get(LIBRARY) or entries.get(MOTOR, "")).removesuffix(fold("with brake"))
    found = fold(entries.get(TYPE, "")) or motor_types().get(name, "")
    return "stepper" if found.startswith("stepp") else "servo"
