"""Quantities with units, converted once into the fixed units that the rest of the code works in.

The text is split into a number and unit words here. pint only ever sees words from our own list, so no input
is evaluated as an expression.
"""

import math
import re
import unicodedata
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

from ballscrew.errors import either, quoted
from ballscrew.inputs.numbers import split_number
from ballscrew.inputs.text import DASHES

if TYPE_CHECKING:
    from pint import UnitRegistry

MAX_QUANTITY_CHARACTERS = 80


class Kind(NamedTuple):
    name: str
    unit: str
    examples: str
    largest: float  # far beyond any axis: keeps typing errors from overflowing a formula


LENGTH = Kind("a length", "mm", "mm, m or in", 1e5)
TRAVEL = Kind("a distance", "km", "km, m or in", 1e12)
SPEED = Kind("a speed", "m/s", "m/s, m/min or in/s", 1e3)
ROTARY_SPEED = Kind("a rotary speed", "rpm", "rpm or 1/min", 1e6)
ACCELERATION = Kind("an acceleration", "m/s^2", "m/s^2, in/s^2 or g", 1e4)
MASS = Kind("a mass", "kg", "kg, t or lb", 1e7)
FORCE = Kind("a force", "N", "N, kN, kgf or lbf", 1e9)
TORQUE = Kind("a torque", "N*m", "N*m, oz-in or lbf-ft", 1e7)
INERTIA = Kind("a moment of inertia", "kg*m^2", "kg*m^2, kg*cm^2 or oz-in^2", 1e5)
STIFFNESS = Kind("a stiffness", "N/um", "N/um or kN/um", 1e7)
TIME = Kind("a time", "s", "s, ms or min", 1e9)
HOURS = Kind("a time", "h", "h", 1e9)
REVOLUTIONS = Kind("a count of revolutions", "rev", "rev", 1e18)
ANGLE = Kind("an angle", "deg", "deg", 360)
TEMPERATURE_RISE = Kind("a temperature difference", "K", "K", 1e3)
FRACTION = Kind("a share", "", "%", 1e9)
NUMBER = Kind("a plain number", "", "", 1e9)

_DEFINITIONS = """
m = [length]; kg = [mass]; s = [time]; rev = [turn]; deg = [angle]; k = [temperature]
um = 1e-6 m; mm = 1e-3 m; cm = 1e-2 m; km = 1e3 m; inch = 25.4 mm; ft = 12 inch; mi = 5280 ft
ms = 1e-3 s; min = 60 s; h = 60 min; rad = 57.29577951308232 deg; percent = 0.01
gram = 1e-3 kg; t = 1e3 kg; lbm = 0.45359237 kg; ozm = lbm / 16; gee = 9.80665 m / s ** 2
n = kg * m / s ** 2; dan = 10 n; kn = 1e3 n; kgf = kg * gee; lbf = lbm * gee; ozf = ozm * gee
"""
_WORDS = {
    "m": "meter meters metre metres",
    "um": "μm micron microns",
    "mm": "millimeter millimeters millimetre millimetres",
    "inch": "in inches \" '' ” “ ′′",
    "ft": "foot feet",
    "mi": "mile miles",
    "s": "sec secs second seconds",
    "min": "mins minute minutes",
    "h": "hr hrs hour hours",
    "rev": "r u revs revolution revolutions",
    "deg": "° degree degrees",
    "k": "°c degc",
    "percent": "%",
    "kg": "kgs",
    "t": "tonne tonnes",
    "n": "newton newtons",
    "kgf": "kp",
    "lbf": "lbsf",
}
_SPELLINGS = {word: unit for unit, words in _WORDS.items() for word in words.split()}
_SPELLINGS |= {unit: unit for unit in re.findall(r"(\w+) =", _DEFINITIONS)}
_CONTRACTIONS = {
    "rpm": "rev/min",
    "rps": "rev/s",
    "ipm": "in/min",
    "ips": "in/s",
    "fpm": "ft/min",
    "nm": "n m",
    "ncm": "n cm",
    "nmm": "n mm",
    "knm": "kn m",
    "kgm": "kg m",
    "kgcm": "kg cm",
    "kgmm": "kg mm",
    "ozin": "oz in",
    "lbin": "lb in",
    "lbft": "lb ft",
}
_FACTOR = re.compile(
    r"""\s*(/|per\b|[*·⋅•.-])?\s*([^\W\d_]+|°c?|%|["”“]|''|′′|1)(?:(?:\^|\*\*)?(-?[1-3]))?"""
)


def parse_quantity(value: object, kind: Kind) -> float:
    """The value in the kind's unit. A bare number is in that unit already.

    >>> parse_quantity("36 m/min", SPEED), parse_quantity('32"', LENGTH)
    (0.6, 812.8)
    """
    return parse_any(value, kind)[0]


def parse_any(value: object, *kinds: Kind) -> tuple[float, Kind]:
    """The value as the first of these kinds that its unit fits."""
    try:
        number, unit = _split(value)
        for kind in kinds:
            factor = _factor(unit, kind)
            if factor is not None:
                return _bounded(number if factor == 1 else float(f"{number * factor:.12g}"), kind), kind
        examples = "; ".join(kind.examples for kind in kinds if kind.examples)
        raise ValueError(
            f"is not {either(k.name for k in kinds)}" + (f". Use {examples}" if examples else "")
        )
    except ValueError as error:
        example = f"12.5 {kinds[0].unit}".strip()
        advice = f", as in '{example}'" if str(error).endswith("number") else ""
        raise ValueError(f"{quoted(value)} {error}{advice}.") from None


def is_unit(text: str) -> bool:
    """
    >>> is_unit("m/s²"), is_unit("1/min"), is_unit("32 mm"), is_unit("steel")
    (True, True, False, False)
    """
    return len(text) <= MAX_QUANTITY_CHARACTERS and bool(_powers(_plain(text), NUMBER))


def same_unit(first: str, second: str) -> bool:
    """Whether they differ in spelling at most, as `m/s²` and `m/sec^2` do."""
    return _powers(_plain(first), NUMBER) == _powers(_plain(second), NUMBER)


def _split(value: object) -> tuple[float, str]:
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        raise ValueError("is not a number")
    if not isinstance(value, str):
        return (math.inf if abs(value) > 1e300 else float(value)), ""
    if len(value) > MAX_QUANTITY_CHARACTERS:
        raise ValueError(f"is longer than {MAX_QUANTITY_CHARACTERS} characters")
    number, unit = split_number(value.translate(DASHES))
    return number, _plain(unit)


def _plain(unit: str) -> str:
    return unicodedata.normalize("NFKC", unit).translate(DASHES).strip().lower()


def _bounded(number: float, kind: Kind) -> float:
    if not math.isfinite(number):
        raise ValueError("is not a finite number")
    if abs(number) > kind.largest:
        raise ValueError(f"is beyond the limit of {kind.largest:g} {kind.unit}".rstrip())
    if 0 < abs(number) < 1e-12:
        raise ValueError("is too close to zero. Write 0 or a real value")
    return number + 0.0


@lru_cache(maxsize=1024)
def _factor(unit: str, kind: Kind) -> float | None:
    if unit in ("", kind.unit.lower()):
        return 1.0
    if kind is FRACTION and unit == "%":
        return 0.01
    given, wanted = _powers(unit, kind), _powers(kind.unit.lower(), kind)
    if given is None or wanted is None or kind is NUMBER:
        return None
    if kind is ROTARY_SPEED and all(word in ("s", "min") for word, _ in given):
        given.append(("rev", 1))
    registry = _registry()
    ratio = registry.Quantity(1.0)
    for word, power in given + [(word, -power) for word, power in wanted]:
        ratio = ratio * registry.Unit(word) ** power
    return float(ratio.to_base_units().magnitude) if ratio.dimensionless else None


def _powers(unit: str, kind: Kind) -> list[tuple[str, int]] | None:
    """The unit as pint's words with their powers, or None if it is not a unit that we know."""
    unit = re.sub(r"[a-z]+", lambda word: _CONTRACTIONS.get(word[0], word[0]), unit.rstrip("."))
    weight = "f" if kind in (FORCE, TORQUE) else "m"
    by_field = dict.fromkeys(("lb", "lbs", "pound", "pounds"), f"lb{weight}")
    by_field |= {"oz": f"oz{weight}", "g": "gee" if kind is ACCELERATION else "gram"}
    powers, position = [], 0
    while position < len(unit):
        found = _FACTOR.match(unit, position)
        if not found:
            return None
        position, word = found.end(), by_field.get(found[2]) or _SPELLINGS.get(found[2])
        if word:
            powers.append((word, int(found[3] or 1) * (-1 if found[1] in ("/", "per") else 1)))
        elif not (found.span() == (0, 1) and re.match(r"1\s*/", unit)):  # as in 1/min
            return None
    return powers


@cache
def _registry() -> "UnitRegistry[Any]":
    """pint with our units only: its full list takes longer to load than a whole sizing."""
    from pint import UnitRegistry

    registry: UnitRegistry[Any] = UnitRegistry(None)
    for definition in re.split("[;\n]", _DEFINITIONS.strip()):
        registry.define(definition.strip())
    return registry
