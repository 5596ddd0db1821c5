"""Numbers as people write them, with either decimal mark and any thousands separator."""

import re
from typing import Literal

DecimalMark = Literal[",", "."]

_GAP = "[ \u00a0\u202f\u2009'’]"
_LEADING_NUMBER = re.compile(
    rf"([+-]?)\s?((?:[0-9]{{1,3}}(?:{_GAP}[0-9]{{3}}(?![0-9]))+|[0-9]*)[0-9.,]*)((?:[eE][+-]?[0-9]+)?)\s*(.*)",
    re.DOTALL,
)
_IMPERIAL = re.compile(
    r"""(?<![a-z])(in|inch|ft|foot|feet|ip[ms]|fpm|lb|oz|pound|thou)|["”“″]|''""", re.IGNORECASE
)
_ONE_GROUP = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


def split_number(text: str, mark: DecimalMark | None = None) -> tuple[float, str]:
    """The leading number, and the text after it. `mark` is the decimal mark, where the file shows it.

    >>> split_number("1 020,5 kgf"), split_number("1.500 mm", mark=",")
    ((1020.5, 'kgf'), (1500.0, 'mm'))
    """
    sign, digits, exponent, rest = _parts(text)
    if _ONE_GROUP.fullmatch(digits):
        if mark is None and "," in digits:
            raise ValueError(both_readings(text))
        used = mark or "."
    else:
        used = _mark_shown(digits) or "."
    whole, _, fraction = re.sub(_GAP, "", digits).partition(used)
    separator = "," if used == "." else "."
    grouped = re.fullmatch(rf"[1-9][0-9]{{0,2}}(?:[{separator}][0-9]{{3}})+|[0-9]*", whole)
    if not grouped or not re.fullmatch("[0-9]*", fraction) or not whole + fraction:
        raise ValueError("does not start with a number")
    return float(f"{sign}{whole.replace(separator, '')}.{fraction}0{exponent}"), rest


def decimal_mark(text: str) -> DecimalMark | None:
    """The decimal mark that this number shows, or None if it could be either.

    >>> decimal_mark("0,6 m/s"), decimal_mark("1,500 mm"), decimal_mark("1,500.0")
    (',', None, '.')
    """
    digits = _parts(text)[1]
    return None if _ONE_GROUP.fullmatch(digits) else _mark_shown(digits)


def has_one_group(text: str) -> bool:
    """Whether the text starts like `1.500` or `1,500`, which read two ways."""
    _, digits, exponent, _ = _parts(text)
    return not exponent and _ONE_GROUP.fullmatch(digits) is not None


def may_be_thousands(text: str) -> bool:
    """Whether the point in a number such as `20.000 h` is likely to group thousands, as it does in German.

    A last zero would add nothing to a decimal. Figures in inches and pounds often have one, and are not German.

    >>> [may_be_thousands(text) for text in ("20.000 h", "1.275 N*m", "6.080 in", "0.500 m")]
    [True, False, False, False]
    """
    _, digits, _, unit = _parts(text)
    return has_one_group(text) and "." in digits and digits.endswith("0") and not is_imperial(unit)


def is_imperial(unit: str) -> bool:
    return _IMPERIAL.search(unit) is not None


def both_readings(text: str) -> str:
    sign, digits, _, rest = _parts(text)
    large, small = re.sub("[.,]", "", digits), float(digits.replace(",", "."))
    readings = (f"{sign}{number} {rest}".strip() for number in (large, f"{small:g}"))
    return "could mean {} or {}. Write the one you mean".format(*readings)


def _parts(text: str) -> tuple[str, str, str, str]:
    found = _LEADING_NUMBER.fullmatch(text.strip())
    assert found, "every group is optional"
    return found[1], found[2], found[3], found[4]


def _mark_shown(digits: str) -> DecimalMark | None:
    marks = re.findall("[.,]", digits)
    if not marks or not re.search("[0-9]", digits):
        return None
    repeated = marks.count(marks[-1]) > 1
    return "," if (marks[-1] == ",") != repeated else "."
