"""A screw's size as people write it, in millimetres or inches."""

import re
import unicodedata

from ballscrew.errors import quoted
from ballscrew.inputs.text import DASHES

_SIZE = r"(?:[0-9]+[ -])?[0-9]+/[0-9]+|[0-9]*[.,]?[0-9]+|[0-9]+\."
_UNIT = r"""mm|inch(?:es)?|in\.?|["”“]|''|′′"""
_SCREW = re.compile(
    rf"[ø⌀φ]? ?(?P<diameter>{_SIZE}) ?(?P<diameter_unit>{_UNIT})? ?(?:[x×*]|[-, ](?=.*tpi)) ?"
    rf"(?P<lead>{_SIZE}) ?(?P<lead_unit>{_UNIT}|tpi)?(?: ?lead)?[ _-]*(?:rh?)? ?(?P<last_unit>mm)?"
)
_LARGEST = 1000  # mm


def screw_name(value: object) -> str:
    """Diameter x lead in mm. A unit on one of the two holds for both, and a fraction is in inches.

    >>> screw_name("16mm x 5mm"), screw_name("5/8 x 0.2 in"), screw_name("1-1/4 in x 4 TPI")
    ('16x5', '15.875x5.08', '31.75x6.35')
    """
    found = _parts(value)
    if found:
        across, along = found["diameter_unit"], found["lead_unit"] or found["last_unit"]
        across = across or ("in" if "/" in found["diameter"] else along)
        along = along or ("in" if "/" in found["lead"] else across)
        diameter, lead = _size(found["diameter"]) * _scale(across), _size(found["lead"])
        lead = 25.4 / lead if along == "tpi" and lead else lead * _scale(along)
        # In `5/8 x 5` the second figure may be inches, millimetres or turns per inch.
        unclear = along not in (None, "mm") and not found["lead_unit"] and lead > 3 * diameter
        if 0 < diameter <= _LARGEST and 0 < lead <= _LARGEST and not unclear:
            return f"{diameter:g}x{lead:g}"
    raise ValueError(
        f"{quoted(value)} is not a screw. Write diameter x lead in mm, as in '32x20', "
        "or with the unit, as in '5/8 x 0.2 in' or '5/8 in x 5 TPI'."
    )


def in_inches(value: object) -> bool:
    """Whether a screw's size was written in inches."""
    found = _parts(value)
    if not found:
        return False
    return "/" in found["diameter"] or (found["diameter_unit"] or found["lead_unit"] or "mm") != "mm"


def _parts(value: object) -> re.Match[str] | None:
    text = re.sub(r"(?<=[0-9])(?=[¼-¾⅐-⅞])", " ", str(value)[:100])
    text = unicodedata.normalize("NFKC", text).translate(DASHES).replace("⁄", "/").casefold()
    return _SCREW.fullmatch(" ".join(text.split()))


def _size(text: str) -> float:
    if "/" not in text:
        return float(text.replace(",", "."))
    *whole, above, below = map(int, re.split("[ /-]", text))
    return sum(whole) + above / below if below else 0


def _scale(unit: str | None) -> float:
    return 1 if unit in (None, "mm") else 25.4
