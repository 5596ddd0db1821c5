"""Numbers, units and names as people read them, for tables, drawings and reports."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Literal

Units = Literal["mm", "in"]

_LONGEST_LIFE = (
    1_000_000  # in hours or kilometres: no machine lasts that long, so further digits tell nothing
)
_ROUNDING_NOISE = 1e-12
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
    """A number with four significant digits and no exponent. Below a million, every whole digit is kept.

    >>> [figure(n) for n in (1283.0, 28659.4, 0.14667, 681.2e-6, 2.373e9, 4.5678e11)]
    ['1283', '28659', '0.1467', '0.0006812', '2373 million', '456800 million']
    """
    number = float(f"{number:.12g}")  # so that the last bit cannot change the rounding
    if abs(number) < _ROUNDING_NOISE:
        return "0"
    if abs(number) >= 1e6:
        return f"{_four_digits(number / 1e6)} million"
    return f"{number:.0f}" if abs(number) >= 1000 else _four_digits(number)


def _four_digits(number: float) -> str:
    return f"{Decimal(f'{number:.4g}'):f}"


def quantity(number: float, unit: str, units: Units = "mm") -> str:
    """A number with its unit.

    >>> quantity(812.8, "mm", "in"), quantity(12.3, "N*m"), quantity(681.2e-6, "kg*m^2")
    ('32 in', '12.3 N·m', '6.812 kg·cm²')
    """
    return f"{figures((number,), unit, units)} {reading_unit(unit, units)}".strip()


def figures(ends: Iterable[float], unit: str, units: Units = "mm") -> str:
    """A number, or the two ends of a range, in the `reading_unit`. The unit itself is not written.

    >>> figures((2e-4, 3.5e-4), "kg*m^2"), figures((8e5, 73.64e6), "h"), figures((2e6, 3e6), "h")
    ('2 to 3.5', '800000 to more than 1,000,000', 'more than 1,000,000')
    """
    numbers = (_for_reading(end, unit, units)[0] for end in ends)
    texts = (
        f"more than {_LONGEST_LIFE:,}" if unit in ("h", "km") and number > _LONGEST_LIFE else figure(number)
        for number in numbers
    )
    return " to ".join(dict.fromkeys(texts))


def reading_unit(unit: str, units: Units = "mm") -> str:
    """The unit in which a result is written. A form's field keeps the unit of `convert`."""
    return _for_reading(1, unit, units)[1]


def _for_reading(number: float, unit: str, units: Units) -> tuple[float, str]:
    if unit == "kg*m^2" and units == "mm":
        return number * 1e4, "kg·cm²"  # as motors' data sheets print it
    return convert(number, unit, units)


def label(name: str) -> str:
    """
    >>> label("motor_rms_torque")
    'Motor RMS torque'
    """
    return name.replace("_", " ").capitalize().replace("rms", "RMS").replace("Rms", "RMS")
