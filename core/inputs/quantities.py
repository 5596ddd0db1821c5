"""Quantities with units, converted once into the fixed units that the rest of the code works in."""

import math
import re
from functools import lru_cache
from typing import NamedTuple
from unicodedata import normalize

from ballscrew.errors import either, quoted
from ballscrew.inputs.numbers import is_imperial, split_number
from ballscrew.inputs.text import DASHES
from ballscrew.inputs.units import AS_FORCE, AS_MASS, AS_WEIGHT, measure, plain

MAX_QUANTITY_CHARACTERS = 80
SMALLEST = 1e-12


class Kind(NamedTuple):
    name: str
    unit: str
    examples: str
    largest: float  # far beyond any axis: keeps typing errors from overflowing a formula
    readings: tuple[str, ...] = (AS_MASS,)  # of words such as lb and g; the first that fits counts


LENGTH = Kind("a length", "mm", "mm, m or in", 1e5)
TRAVEL = Kind("a distance", "km", "km, m or in", 1e12)
SPEED = Kind("a speed", "m/s", "m/s, m/min or in/s", 1e3)
ROTARY_SPEED = Kind("a rotary speed", "rpm", "rpm, 1/min or rad/s", 1e6)
ACCELERATION = Kind("an acceleration", "m/s^2", "m/s^2, in/s^2 or g", 1e4, (f"{AS_MASS} g=gee",))
JERK = Kind("a jerk", "m/s^3", "m/s^3, mm/s^3 or in/s^3", 1e8, ("g=gee",))
MASS = Kind("a mass", "kg", "kg, t or lb", 1e7, (AS_MASS, "kgf=kg kp=kg lbf=lbm"))
FORCE = Kind("a force", "N", "N, kN, kgf or lbf", 1e9, (f"{AS_FORCE} megan=meganewton",))
TORQUE = Kind("a torque", "N*m", "N*m, oz-in or lbf-ft", 1e7, (f"{AS_WEIGHT} mn=millinewton", AS_FORCE))
INERTIA = Kind(
    "a moment of inertia",
    "kg*m^2",
    "kg*m^2, kg*cm^2, oz-in^2 or oz-in-s^2",
    1e5,
    (AS_MASS, TORQUE.readings[0]),
)
STIFFNESS = Kind("a stiffness", "N/um", "N/um or kN/um", 1e7, (f"{AS_WEIGHT} megan=meganewton", AS_MASS))
TORSIONAL_STIFFNESS = Kind("a torsional rigidity", "N*m/rad", "N*m/rad or N*m/arcmin", 1e10, TORQUE.readings)
VISCOUS_FRICTION = Kind("a force for each speed", "N*s/m", "N*s/m, N*s/mm or lbf*s/in", 1e8, (AS_FORCE,))
FREQUENCY = Kind("a frequency", "Hz", "Hz or rad/s", 1e7, ("hz=hertz khz=kilohertz",))
CURRENT = Kind("a current", "A", "A or mA", 1e5, ("a=ampere",))
VOLTAGE = Kind("a voltage", "V", "V", 1e5, ("v=volt",))
INDUCTANCE = Kind("an inductance", "mH", "mH or H", 1e6, ("h=henry",))
TIME = Kind("a time", "s", "s, ms or min", 1e9)
HOURS = Kind("a time", "h", "h or years", 1e9, ("d=day a=year y=year",))
DAYS = Kind("a time", "days", "days", 1e9, HOURS.readings)
WEEKS = Kind("a time", "weeks", "weeks", 1e9, HOURS.readings)
YEARS = Kind("a time", "years", "years", 1e9, HOURS.readings)
REVOLUTIONS = Kind("a count of revolutions", "rev", "rev", 1e18, ("deg=none °=none rad=none",))
ANGLE = Kind("an angle", "deg", "deg", 360)
TEMPERATURE_RISE = Kind("a temperature difference", "K", "K", 1e3)
FRACTION = Kind("a share", "", "%", 1e9)
NUMBER = Kind("a plain number", "", "", 1e9)

PULSE_RATE = re.compile(r"pps|(pulses?|steps?|imp(ulse)?|schritte) ?(/|per) ?s(ec(ond)?)?", re.IGNORECASE)
PLUS_MINUS = re.compile(r"^\s*(±|\+\s*/?\s*[-−])\s*")
PLAIN_FIGURES = DASHES | str.maketrans("０１２３４５６７８９．，＋－", "0123456789.,+-")
# A spreadsheet turns a typed 2:1 into the time 02:01:00.
_RATIO = re.compile(r"\s*(?:i\s*=\s*)?([0-9.,]+)\s*(?::\s*([0-9.,]+)(?::00(?: AM)?)?\s*)?")
_FRACTION_OF_AN_INCH = re.compile(r"\s*(-?)(?:([0-9]{1,4})[ -])?([0-9]{1,2})/([1-9][0-9]?)(?![0-9.,])\s*(.*)")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_POWER = r"(?:\s*(?:\^|\*\*)\s*\(?([+-]?[0-9]{1,2})\)?|([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2})|(-[0-9]{1,2}))(?![0-9])"
_TIMES_TEN = re.compile(rf"(?:[xX×*·⋅]\s*)?10{_POWER}\s*")
_TIMES_TEN_LAST = re.compile(rf"\s*[xX×*]\s*10{_POWER}\s*$")
_MILLION = re.compile(r"(?:millions?|mio\.?)\s+", re.IGNORECASE)
_TEN_ALONE = re.compile(r"\s*10(?=\^|[⁻⁰¹²³⁴⁵⁶⁷⁸⁹])")


def parse_quantity(value: object, kind: Kind) -> float:
    """The value in the kind's unit. A bare number is in that unit already.

    >>> parse_quantity("36 m/min", SPEED), parse_quantity('32"', LENGTH)
    (0.6, 812.8)
    """
    return parse_any(value, kind)[0]


def parse_any(value: object, *kinds: Kind, noise: bool = False) -> tuple[float, Kind]:
    """The value as the first of these kinds that its unit fits. With `noise`, a tiny number counts as zero."""
    try:
        number, unit = _split(_without_ratio(value) if NUMBER in kinds else value)
        for kind in kinds:
            factor = unit_factor(unit, kind)
            if factor is not None:
                number = number if factor == 1 else float(f"{number * factor:.12g}")
                return _bounded(0.0 if noise and abs(number) < SMALLEST else number, kind), kind
        examples = "; ".join(kind.examples for kind in kinds if kind.examples)
        raise ValueError(
            f"is not {either(k.name for k in kinds)}" + (f". Use {examples}" if examples else "")
        )
    except ValueError as error:
        example = f"12.5 {kinds[0].unit}".strip()
        advice = f", as in '{example}'" if str(error).endswith("number") else ""
        raise ValueError(f"{quoted(value)} {error}{advice}.") from None


def with_unit(text: str, unit: str) -> str:
    """The text with this unit added, if it is a number that has none. Any other text stays as it is.

    >>> [with_unit(text, "µm") for text in ("2×10³", "±23/300", "5 mm", "vertical")]
    ['2×10³ µm', '±23 µm/300', '5 mm', 'vertical']
    """
    per = re.search(r"(/|per) ?[0-9]", text)
    figure, rest = (text[: per.start()], text[per.start() :]) if per else (text, "")
    if fraction := _fraction(text):
        return text if fraction[1] else f"{text} {unit}".strip()
    try:
        own = _without_power(_split(PLUS_MINUS.sub("", figure))[1])[1]
    except ValueError:
        return text
    return text if own or not unit else f"{figure} {unit}{rest}"


def is_unit(text: str) -> bool:
    """
    >>> is_unit("m/s²"), is_unit("1/min"), is_unit("×10⁻⁴ kg·m²"), is_unit("32 mm"), is_unit("steel")
    (True, True, True, False, False)
    """
    unit = plain(_without_power(text)[1]) if len(text) <= MAX_QUANTITY_CHARACTERS else ""
    return bool(unit) and measure(unit) is not None


def same_unit(first: str, second: str) -> bool:
    """Whether two units differ only in spelling, as `m/s²` and `m/sec^2` do."""
    one, other = (measure(plain(unit)) or plain(unit) for unit in (first, second))
    return one == other


@lru_cache(maxsize=1024)
def unit_factor(unit: str, kind: Kind) -> float | None:
    """The factor from this unit to the kind's unit, or None if the unit does not fit the kind."""
    power, unit = _without_power(unit)
    unit, scale = plain(unit), float(f"1e{power}")
    if unit in ("", kind.unit.lower()):
        return scale
    if kind is NUMBER:
        return None
    wanted = measure(plain(kind.unit), kind.readings[0])
    assert wanted, "a kind's own unit is known"
    for given in filter(None, (measure(unit, reading) for reading in kind.readings)):
        counted = kind in (ROTARY_SPEED, FREQUENCY) and given.dimension == {"s": -1}  # as in 1/min
        if counted or given.dimension == wanted.dimension:
            return scale * given.size / wanted.size
    return None


def _split(value: object) -> tuple[float, str]:
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        raise ValueError("is not a number")
    if not isinstance(value, str):
        return (math.inf if abs(value) > 1e300 else float(value)), ""
    if len(value) > MAX_QUANTITY_CHARACTERS:
        raise ValueError(f"is longer than {MAX_QUANTITY_CHARACTERS} characters")
    if PLUS_MINUS.match(value):
        raise ValueError("is a range. Write the whole of it or its largest value, without ±")
    text = value.translate(PLAIN_FIGURES)
    if (fraction := _fraction(text)) and is_imperial(fraction[1]):
        return fraction
    return (1.0, text.strip()) if _TEN_ALONE.match(text) else split_number(text)


def _fraction(text: str) -> tuple[float, str] | None:
    """A number as inches are written, and the text after it.

    >>> _fraction("1/2 in"), _fraction('1-1/4"'), _fraction("2¾ in"), _fraction("1500 1/min")
    ((0.5, 'in'), (1.25, '"'), (2.75, 'in'), None)
    """
    if re.search("[¼-¾⅛-⅞]", text):
        text = re.sub(" ?([¼-¾⅛-⅞])", lambda sign: f" {normalize('NFKC', sign[1])}", text)
    found = _FRACTION_OF_AN_INCH.fullmatch(text.replace("⁄", "/"))
    if not found or int(found[4]) not in (2, 4, 8, 16, 32, 64):
        return None
    size = int(found[2] or 0) + int(found[3]) / int(found[4])
    return -size if found[1] else size, found[5]


def _without_power(unit: str) -> tuple[int, str]:
    if million := _MILLION.match(unit):
        return 6, unit[million.end() :]
    text = re.sub(r"^\(([^()]*)\)", r"\1", unit.translate(DASHES))
    found = _TIMES_TEN.match(text) or _TIMES_TEN_LAST.search(text)
    if not found:
        return 0, unit
    power = int(next(filter(None, found.groups())).translate(_RAISED))
    return power, text[: found.start()] + text[found.end() :]


def _without_ratio(value: object) -> object:
    """A ratio such as 2:1 or 90:30 as a number. 1:2 is refused, because makers write one reduction in both ways."""
    found = _RATIO.fullmatch(value) if isinstance(value, str) else None
    if not found:
        return value
    if not found[2]:
        return found[1]
    first, second = split_number(found[1])[0], split_number(found[2])[0]
    if not second or (first < second and second != 1):
        raise ValueError("reads two ways. Write the motor's turns for one of the screw, as in 2 or '2:1'")
    return first / second


def _bounded(number: float, kind: Kind) -> float:
    if not math.isfinite(number):
        raise ValueError("is not a finite number")
    if abs(number) > kind.largest:
        raise ValueError(f"is beyond the limit of {kind.largest:g} {kind.unit}".rstrip())
    if 0 < abs(number) < SMALLEST:
        raise ValueError("is too close to zero. Write 0 or a real value")
    return number + 0.0
