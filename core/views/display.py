"""Numbers, units and names as people read them, for tables, drawings and reports."""

import math
from typing import Literal

Units = Literal["mm", "in"]

_PRETTY = {"1": "", "um": "µm", "N/um": "N/µm", "deg": "°"}
_INCH = {
    "mm": ("in", 1 / 25.4),
    "km": ("million in", 1 / 25.4),
    "m/s": ("in/s", 1000 / 25.4),
    "m/s^2": ("in/s²", 1000 / 25.4),
    "m/s^3": ("in/s³", 1000 / 25.4),
    "N": ("lbf", 1 / 4.4482216152605),
    "kg": ("lb", 1 / 0.45359237),
    "N*m": ("oz·in", 16 / 4.4482216152605 / 0.0254),
    "kg*m^2": ("oz·in²", 16 / 0.45359237 / 0.0254**2),
}


def convert(number: float, unit: str, units: Units = "mm") -> tuple[float, str]:
    """The number in the unit that is shown, and that unit."""
    if units == "in" and unit in _INCH:
        shown, factor = _INCH[unit]
        return number * factor, shown
    return number, _PRETTY.get(unit, unit).replace("*", "·").replace("^2", "²").replace("^3", "³")


def figure(number: float) -> str:
    """Four significant digits, but every whole one up to a million.

    >>> [figure(n) for n in (1283.0, 28659.4, 0.14667, 681.2e-6, 2.373e9)]
    ['1283', '28659', '0.1467', '681.2e-6', '2.373e9']
    """
    number = float(f"{number:.12g}")  # so that the last bit cannot change the rounding
    if number == 0 or 1e-3 <= abs(number) < 1e6:
        return f"{number:.0f}" if abs(number) >= 1000 else f"{number:.4g}"
    exponent = math.floor(math.log10(abs(number)) / 3) * 3
    return f"{number / 10**exponent:.4g}e{exponent}"


def quantity(number: float, unit: str, units: Units = "mm") -> str:
    """
    >>> quantity(812.8, "mm", "in"), quantity(12.3, "N*m")
    ('32 in', '12.3 N·m')
    """
    shown, name = convert(number, unit, units)
    return f"{figure(shown)} {name}".strip()


def label(name: str) -> str:
    """
    >>> label("motor_rms_torque")
    'Motor RMS torque'
    """
    return name.replace("_", " ").capitalize().replace("rms", "RMS").replace("Rms", "RMS")
