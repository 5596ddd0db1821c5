"""LinTech's part number. Digits that the catalog does not list come from the user, or stay a visible blank."""

import re
import unicodedata
from typing import Any

from ballscrew.plugins.products.lintech.options import LintechOptions
from ballscrew.plugins.products.lintech.sizes import INCH, read_screw
from ballscrew.sdk import InputError, quoted
from ballscrew.sdk.fields import number_in

# The options whose digits go into the part number as typed, each with its blank.
_BLANKS = {
    "nut_code": "N_",
    "wiper_code": "W_",
    "flange_code": "F_",
    "mount_code": "M__",
    "coupling_code": "C___",
    "encoder_code": "E__",
    "brake_code": "B__",
}
_SCHEME = "RS075020-S4A-Nx-Wx-Fx-Mxx-Cxxx-Exx-Bxx-L040.000"
_START = re.compile(r"([RPG]S[0-9]{2}[0-9M][0-9]{2}[0-9M])-?([0-9_?X])?(?![0-9])")
_FIELDS = (
    ("ends", "the supports, S1 to S5", "S[1-5]"),
    ("blocks", "", "A"),
    *(
        (key, f"{blank.replace('_', 'x')}", f"{blank[0]}(?:[0-9]{{{len(blank) - 1}}}(?![0-9])|[_?X]+)")
        for key, blank in _BLANKS.items()
    ),
    ("length", "the thread length in inches, Lxxx.xxx", r"L[0-9]{1,4}(?:[.,][0-9]*)?"),
)


def _code_fields(options: LintechOptions) -> dict[str, str]:
    listed = {
        "wiper_code": "W1" if options.wipers else None,
        "flange_code": None if options.flange == "none" else options.flange,
    }
    return {key: listed.get(key) or getattr(options, key) or blank for key, blank in _BLANKS.items()}


def write_code(options: LintechOptions, length: float) -> str:
    screw = str(options.screw)
    ground = [options.order_digit or "_"] if screw.startswith("GS") else []
    supports = options.ends + ("A" if options.blocks == "aluminium" else "")
    return "-".join((screw, *ground, supports, *_code_fields(options).values(), f"L{length / INCH:07.3f}"))


def open_digits(options: LintechOptions) -> list[str]:
    """The options that would fill the part number's blanks."""
    ground = str(options.screw).startswith("GS") and options.order_digit is None
    return ["order_digit"] * ground + [key for key, field in _code_fields(options).items() if "_" in field]


def read_code(code: str) -> dict[str, Any] | None:
    text = re.sub(r"\s+", "", unicodedata.normalize("NFKC", code)).upper()
    start = _START.match(text)
    if start is None:
        return None
    try:
        found: dict[str, Any] = {"screw": read_screw(start[1]), "blocks": "steel"}
    except ValueError as error:
        raise InputError(str(error), "unit.code") from None
    if start[2] and start[2].isdigit():
        if start[2] not in "12" or not text.startswith("GS"):
            message = f"has {start[2]} after the screw. Only the GS series has a digit there, 1 or 2."
            raise InputError(message, "unit.code")
        found["order_digit"] = start[2]
    rest = text[start.end() :]
    for key, meaning, pattern in _FIELDS:
        field = re.match(f"-?({pattern})", rest)
        if field:
            found |= _meaning(key, field[1])
            rest = rest[field.end() :]
        elif meaning:
            seen = (
                f"has {quoted(rest.lstrip('-').partition('-')[0])} where it needs" if rest else "ends before"
            )
            raise InputError(f"{seen} {meaning}. Write it as in {_SCHEME}.", "unit.code")
    if rest:
        raise InputError(f"has {quoted(rest)} after the thread length. Remove it.", "unit.code")
    return found


def _meaning(key: str, field: str) -> dict[str, Any]:
    if key == "blocks":
        return {key: "aluminium"}
    if key == "length":
        inches = float(field[1:].replace(",", "."))
        if not 0 < inches < 3000 or round(inches, 3) != inches:
            raise InputError(
                f"{field} is not a thread length. Write inches to 0.001, as in L040.000.", "unit.code"
            )
        return {key: number_in("mm", f"{inches:.6f} in")}
    if not field[1:].isdigit():
        return {}
    if key == "wiper_code":
        _refuse_above(1, field, "W1 for wipers")
        return {"wipers": True} if field == "W1" else {"wipers": False, key: field}
    if key == "flange_code":
        _refuse_above(5, field, "F1 to F5")
        return {"flange": "none", key: field} if field == "F0" else {"flange": field}
    return {key: field}


def _refuse_above(highest: int, field: str, listed: str) -> None:
    if int(field[1:]) > highest:
        raise InputError(f"has {field}, but the catalog lists {listed}.", "unit.code")
