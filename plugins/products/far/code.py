"""The ordering data of a FAR on one line, in the order of the catalog's form."""

import re
from typing import Any

from ballscrew.catalogs import Row
from ballscrew.plugins.products.far.drive import MOTOR, kits
from ballscrew.plugins.products.far.options import FarOptions
from ballscrew.plugins.products.rexroth.edition_2007 import DOCUMENTATION, LUBRICATION
from ballscrew.plugins.products.rexroth.editions import TABLES_2007
from ballscrew.plugins.products.rexroth.limits import nominal_diameter
from ballscrew.plugins.products.rexroth.order_code import Entry, Fields
from ballscrew.sdk import InputError

_FACES = {"plain": "K", "centre": "Z", "hex": "S", "cooling": "F"}
_FORM = (
    Entry("seal", "sealing type", {"standard": "01", "reinforced": "02", "none": "00"}),
    Entry("preload", "preload", {"2%": "03", "3%": "06", "5%": "02"}),
    Entry("grade", "tolerance grade", {"T5": "T5", "T7": "T7"}),
    Entry("left_end", "left screw end", _FACES),
    Entry("right_end", "right screw end", _FACES),
    LUBRICATION,
)
_LENGTHS = {"OV": "overall_length", "THR": "length", "HMAX": "max_travel"}
_SYMBOLS = {"THR": "L_thr", "HMAX": "L_Hmax"}
_NOTHING = "000"
# The form has no entry for it, so it follows the last field in words.
_THROUGH_SCREW = "lubrication through the screw"
_HEAD = re.compile(r"FAR[\s-]*0?([0-9]{2})[\s,;/-]+([0-9]{2})\s*X\s*([0-9]{1,2})R?[\s,;/-]*")
_LENGTH = re.compile(
    r"L[\s_]*(OV|THR|HMAX)\s*=?\s*"
    r"([0-9]{1,2}\s[0-9]{3}(?=\s*MM)|[0-9]+(?:\.[0-9]{1,2}|,[0-9]{1,2}(?=\s*MM))?)\s*(?:MM|(?=[\s,;/-]|$))"
)


def _motor_option() -> str:
    return TABLES_2007["motors"].row(MOTOR)["option_brake"]


def write_code(options: FarOptions, lengths: dict[str, float], kit: Row | None) -> str:
    """The order code, with L_ov unless the job says otherwise. A stroke in it would change with the contour."""
    screw, symbol = str(options.screw), options.ordered_by or "L_ov"
    fields = [
        f"FAR {nominal_diameter(screw)}/{screw}/{symbol} = {round(lengths[symbol], 2):.10g} mm",
        *(field.numbers[getattr(options, field.key)] for field in _FORM),
        *(("RV", kit["option"], _motor_option()) if kit else ("OF01", _NOTHING, _NOTHING)),
        DOCUMENTATION.numbers[options.documentation],
        *([_THROUGH_SCREW] if options.lube_through_screw else []),
    ]
    return "/".join(fields)


def read_code(code: str) -> dict[str, Any] | None:
    text, in_words = re.subn(_THROUGH_SCREW.upper().replace(" ", r"\s+"), "", code.upper().replace("×", "X"))
    head = _HEAD.match(text)
    if head is None:
        return None
    size, screw = int(head[1]), f"{head[2]}x{int(head[3])}"
    if nominal_diameter(screw) != size:
        raise InputError(f"FAR {size} has no screw {screw}. Make size and screw agree.", "unit.code")
    length = _LENGTH.match(text, head.end())
    if length is None:
        raise InputError("needs L_ov, L_thr or L_Hmax, as in 'FAR 40/40x20/L_ov = 1560 mm/...'.", "unit.code")
    # Here RV is a field of its own, not the start of a name such as RV01.
    reader = Fields(text[length.end() :].replace("RV", "RV/"))
    millimetres = re.sub(r"\s", "", length[2]).replace(",", ".")
    found: dict[str, Any] = {"screw": screw, _LENGTHS[length[1]]: float(millimetres)} | reader.entries(_FORM)
    found |= {"ordered_by": _SYMBOLS[length[1]]} if length[1] in _SYMBOLS else {}
    offered = {row["option"]: row.ratio for row in kits(size)}
    found["drive"] = reader.option("drive", {"OF01": "OF01"} | ({"RV": "RV"} if offered else {}))
    if found["drive"] == "RV":
        found["ratio"] = reader.option("attachment kit", offered)
        found |= reader.option("motor", {_motor_option(): {"motor": MOTOR, "brake": True}})
    else:
        reader.option("attachment kit of OF01", {_NOTHING: None})
        reader.option("motor of OF01", {_NOTHING: None})
    found |= reader.entries([DOCUMENTATION])
    reader.finish()
    return found | ({"lube_through_screw": True} if in_words else {})
