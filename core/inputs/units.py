"""Units as data sheets print them. Only words from these tables are read, so no input is ever evaluated."""

import math
import re
import unicodedata
from collections import Counter
from typing import NamedTuple

from ballscrew.inputs.text import DASHES

_GRAVITY, _POUND, _INCH = 9.80665, 0.45359237, 0.0254

# By dimension: each unit's spellings, and its size in SI units and revolutions.
_UNITS: dict[str, dict[str, float]] = {
    "m": {
        "m meter meters metre metres": 1,
        "um μm micron microns": 1e-6,
        "mm millimeter millimeters millimetre millimetres": 1e-3,
        "cm": 1e-2,
        "km": 1e3,
        "in inch inches \" '' ” “ ′′": _INCH,
        "thou mil mils": _INCH * 1e-3,
        "uin μin": _INCH * 1e-6,
        "ft foot feet": 12 * _INCH,
        "mi mile miles": 63360 * _INCH,
    },
    "kg": {
        "kg kgs": 1,
        "gram grams": 1e-3,
        "t tonne tonnes": 1e3,
        "lbm": _POUND,
        "ozm": _POUND / 16,
        "slug slugs": _POUND * _GRAVITY / (12 * _INCH),
    },
    "s": {
        "s sec secs second seconds": 1,
        "ms msec msecs millisecond milliseconds": 1e-3,
        "us μs usec μsec": 1e-6,
        "nsec": 1e-9,
        "min mins minute minutes": 60,
        "h hr hrs hour hours": 3600,
        "day days": 86400,
        "week weeks": 7 * 86400,
        "month months": 365.25 / 12 * 86400,
        "yr yrs year years": 365.25 * 86400,
    },
    "rev": {
        "rev r u tr umdr revs revolution revolutions turns": 1,
        "deg grad ° degree degrees": 1 / 360,
        "rad": 1 / math.tau,
        "arcmin": 1 / 21600,
    },
    "kg m s-2": {
        "n newton newtons": 1,
        "millinewton": 1e-3,
        "cn": 1e-2,
        "dan": 10,
        "kn": 1e3,
        "meganewton": 1e6,
        "gf": _GRAVITY * 1e-3,
        "kgf kp": _GRAVITY,
        "lbf lbsf": _POUND * _GRAVITY,
        "ozf": _POUND * _GRAVITY / 16,
    },
    "m s-2": {"gee": _GRAVITY},
    "rev s-1": {"hertz": 1, "kilohertz": 1e3, "krpm": 1e3 / 60},
    "K": {"k °c degc": 1, "°f degf": 5 / 9},
    "A": {"ampere amperes amp amps arms aeff": 1, "ma": 1e-3},
    "V": {"volt volts vdc vac vrms": 1, "mv": 1e-3},
    "H": {"henry": 1, "mh": 1e-3, "uh μh": 1e-6},
    "": {"percent %": 0.01},
}  # fmt: skip
_CONTRACTIONS = {
    "rpm": "rev/min", "upm": "rev/min", "rps": "rev/s", "ipm": "in/min", "ips": "in/s", "fpm": "ft/min",
    "nm": "n m", "ncm": "n cm", "nmm": "n mm", "knm": "kn m", "mnm": "mn m", "cnm": "cn m", "danm": "dan m",
    "nms": "n m s", "ns": "n s", "kns": "kn s",
    "kgm": "kg m", "kgcm": "kg cm", "kgmm": "kg mm", "kgcms": "kg cm s", "gcm": "g cm",
    "gmm": "g mm", "kgfm": "kgf m", "kgfcm": "kgf cm", "gfcm": "gf cm", "ozin": "oz in", "inoz": "oz in",
    "lbin": "lb in", "inlb": "lb in", "inlbs": "lb in", "lbft": "lb ft", "ftlb": "lb ft", "ftlbs": "lb ft",
}  # fmt: skip
# Dots of abbreviations, and words that add nothing to the unit: in./sec, r.p.m., V DC, A/phase.
_SPELLINGS = (
    (re.compile(r"\b([rif])\.\s?p\.\s?([ms])\b"), r"\1p\2"),
    (re.compile(r"(?<=[a-z])\.(?=\s*[-/*·^0-9]|\s)"), ""),
    (re.compile(r"\s*(/|per)\s*(phase|ph)$"), ""),
    (re.compile(r"(?<=[a-z])\s*(\s(dc|ac|rms)|\((dc|ac|rms)\))$"), ""),
)
_FACTOR = re.compile(
    r"""\s*(/|per\b|[*·⋅•∙・×.-])?\s*([^\W\d_]+|°[cf]?|%|["”“]|''|′′|1)(?:(?:\^|\*\*)?(-?[1-3]))?"""
)

AS_MASS = "lb=lbm lbs=lbm pound=lbm pounds=lbm oz=ozm ounce=ozm ounces=ozm g=gram"
AS_FORCE = "lb=lbf lbs=lbf pound=lbf pounds=lbf oz=ozf ounce=ozf ounces=ozf g=gram"
AS_WEIGHT = f"{AS_FORCE} kg=kgf g=gf"


class Measure(NamedTuple):
    size: float
    dimension: dict[str, int]


def _dimension(text: str) -> dict[str, int]:
    return {base: int(power or 1) for base, power in re.findall(r"([A-Za-z]+)(-[0-9])?", text)}


_MEASURES = {
    word: Measure(size, _dimension(dimension))
    for dimension, units in _UNITS.items()
    for words, size in units.items()
    for word in words.split()
}


def plain(unit: str) -> str:
    """The unit in small letters and plain characters. Only `MN` is kept apart from `mN`."""
    text = unicodedata.normalize("NFKC", unit).translate(DASHES).strip()
    return re.sub(r"\bMN", "megan ", text).strip().lower()


def measure(unit: str, reading: str = AS_MASS) -> Measure | None:
    """The size and dimension of a `plain` unit, or None if we do not know it.

    `reading` settles the words that depend on the field.

    >>> measure("mm/sec"), measure("g", "g=gee").size
    (Measure(size=0.001, dimension={'m': 1, 's': -1}), 9.80665)
    """
    unit = unit.rstrip(".")
    for spelling, usual in _SPELLINGS:
        unit = spelling.sub(usual, unit)
    unit = re.sub(r"[a-z]+", lambda word: _CONTRACTIONS.get(word[0], word[0]), unit)
    unit = re.sub(r"/\s*\(\s*(\w+)\s*/\s*(\w+)\s*\)", r" \2/\1", unit)  # as in N/(m/s)
    meant = dict(pair.split("=") for pair in reading.split())
    size, dimension, position = 1.0, Counter[str](), 0
    while position < len(unit):
        found = _FACTOR.match(unit, position)
        if not found:
            return None
        position, known = found.end(), _MEASURES.get(meant.get(found[2], found[2]))
        if known:
            power = int(found[3] or 1) * (-1 if found[1] in ("/", "per") else 1)
            size *= known.size**power
            dimension.update({base: own * power for base, own in known.dimension.items()})
        elif not (found.span() == (0, 1) and re.match(r"1\s*/", unit)):  # as in 1/min
            return None
    return Measure(size, {base: power for base, power in dimension.items() if power})
