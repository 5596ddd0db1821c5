"""The ordering data of a FAR on one line, in the order of the catalog's form."""

import re
from typing import Any

from ballscrew.catalogs import Row, catalog
from ballscrew.errors import InputError
from ballscrew.plugins.products.far.drive import MOTOR, kits
from ballscrew.plugins.products.far.options import FarOptions
from ballscrew.plugins.products.rexroth.limits import nominal_diameter
from ballscrew.plugins.products.rexroth.order_code import Fields, meanings

_FACES = {"plain": "K", "centre": "Z", "hex": "S", "cooling": "F"}
# The fields between the length and the drive: the option, its name in messages, and its numbers.
_FIELDS: tuple[tuple[str, str, dict[Any, str]], ...] = (
    ("seals", "sealing type", {True: "01", False: "00"}),
    ("preload", "preload", {"2%": "03", "3%": "06", "5%": "02"}),
    ("grade", "tolerance grade", {"T5": "T5", "T7": "T7"}),
    ("left_end", "left screw end", _FACES),
    ("right_end", "right screw end", _FACES),
    ("greased", "lubrication", {False: "00", True: "01"}),
)
_DOCUMENTATION = {"standard": "000", "lead": "001", "torque": "002", "lead-and-torque": "003"}
_LENGTHS = {"ov": "overall_length", "thr": "length", "hmax": "max_travel"}
_NONE = "000"
_HEAD = re.compile(
    r"FAR[\s-]*0?(?P<size>[0-9]{2})[\s,;/-]+(?P<screw>[0-9]{2}\s*[x×]\s*[0-9]{1,2})R?[\s,;/-]*"
    r"L[\s_]*(?P<kind>ov|thr|hmax)\s*=?\s*(?P<length>[0-9]{1,2} [0-9]{3}(?=\s*mm)|[0-9]+(?:\.[0-9]{1,3})?)"
    r"(?:\s*mm|(?![0-9.]))(?P<rest>.*)",
    re.IGNORECASE | re.DOTALL,
)


def _motor_option() -> str:
    return catalog("rexroth_2007")["motors"].row(MOTOR)["option_brake"]


def write_code(options: FarOptions, overall_length: float, kit: Row | None) -> str:
    screw = str(options.screw)
    fields = [
        f"FAR {nominal_diameter(screw)}, {screw}, Lov = {round(overall_length, 2):.10g} mm",
        *(numbers[getattr(options, key)] for key, _, numbers in _FIELDS),
        *(("RV", kit["option"], _motor_option()) if kit else ("OF01", _NONE, _NONE)),
        _DOCUMENTATION[options.documentation],
    ]
    return "/".join(fields)


def read_code(code: str) -> dict[str, Any] | None:
    if not re.match(r"FAR[\s-]*[0-9]+[\s,;/-]+[0-9]+\s*[x×]", code, re.IGNORECASE):
        return None
    head = _HEAD.fullmatch(code)
    if head is None:
        raise InputError(
            "needs size, screw and length, as in 'FAR 40, 40x20, Lov = 1560 mm/...'.", "unit.code"
        )
    size, screw, fields = int(head["size"]), re.sub(r"\s*\D\s*", "x", head["screw"]), Fields(head["rest"])
    if nominal_diameter(screw) != size:
        raise InputError(f"FAR {size} has no screw {screw}. Make size and screw agree.", "unit.code")
    found: dict[str, Any] = {
        "screw": screw,
        _LENGTHS[head["kind"].lower()]: float(head["length"].replace(" ", "")),
    }
    found |= {key: fields.option(name, meanings(numbers)) for key, name, numbers in _FIELDS}
    offered = {row["option"]: row.ratio for row in kits(size)}
    found["drive"] = fields.option("drive", {"OF01": "OF01"} | ({"RV": "RV"} if offered else {}))
    if found["drive"] == "RV":
        found["ratio"] = fields.option("attachment kit", offered)
        found |= fields.option("motor", {_motor_option(): {"motor": MOTOR, "brake": True}})
    else:
        fields.option("attachment kit of OF01", {_NONE: None})
        fields.option("motor of OF01", {_NONE: None})
    found["documentation"] = fields.option("documentation", meanings(_DOCUMENTATION))
    fields.finish()
    return found
