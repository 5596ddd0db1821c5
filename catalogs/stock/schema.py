"""The columns of a maker's tables, and what each row must satisfy."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any, get_args

from ballscrew.errors import either, quoted
from ballscrew.inputs import quantities as kinds
from ballscrew.inputs.quantities import Kind
from ballscrew.inputs.screws import screw_name
from ballscrew.inputs.text import fold, match
from ballscrew.mechanics.shaft import Ends

Cells = Mapping[str, Any]
Reader = Kind | Callable[[str], str]
MAY_BE_ZERO = ("axial_play", "max_preload", "collar_length", "lid_length", "gap")
MAY_BE_NEGATIVE = ("gap",)


def _text(text: str) -> str:
    if len(text) > 200 or not text.isprintable():
        raise ValueError(f"{quoted(text)} is too long or holds a control character. Keep to 200 letters.")
    return text


def _one_of(choices: tuple[str, ...], text: str) -> str:
    chosen = match(text, choices)
    if chosen is None:
        raise ValueError(f"{quoted(text)} is not offered. Choose {either(choices)}.")
    return chosen


def _yes_or_no(text: str) -> str:
    if fold(text) in ("no", "n", "false", "0", "nein", "falsch"):
        return ""
    return "yes" if fold(text) in ("y", "x", "true", "1", "ja", "wahr") else _one_of(("yes", "no"), text)


def _numbers(text: str) -> str:
    """A list such as `16 20`, `16, 20` or `22,5; 112,5`. Beside semicolons or spaces, a comma is a decimal mark."""
    bare = re.sub(r"[°Øø]|deg|mm", " ", text)
    if re.fullmatch(r"\s*[0-9]+,[0-9]+\s*", bare):
        raise ValueError(f"{quoted(text)} reads as one number or as two. Put a space between numbers.")
    decimal = re.search(r"[0-9],[0-9]", bare) and re.search(r"[0-9](?:\s*;\s*|\s+)[0-9]", bare)
    words = re.sub(r"[,;/]", " ", re.sub(r"(?<=[0-9]),(?=[0-9])", ".", bare) if decimal else bare).split()
    if len(words) > 24 or not all(re.fullmatch(r"-?[0-9]{1,3}(\.[0-9]+)?", word) for word in words):
        raise ValueError(f"{quoted(text)} is not a list of numbers. Write it as in '45 135 225 315'.")
    return " ".join(f"{float(word):g}" for word in words)


def _count(text: str) -> str:
    if not re.fullmatch("[0-9]{1,2}", text) or not 2 <= int(text) <= 24:
        raise ValueError(f"{quoted(text)} is not a whole number from 2 to 24.")
    return str(int(text))


def _thread(text: str, *, fine: bool = False) -> str:
    size = re.fullmatch(
        r"m([0-9]{1,3}(?:\.[0-9])?)(?:x([0-9](?:\.[0-9]{1,2})?))?", fold(text).replace(",", ".")
    )
    if not size or not float(size[1]) or (fine and not 0.2 <= float(size[2] or 0) <= float(size[1]) / 4):
        how = " with its pitch. Write it as in 'M30x1.5'" if fine else ". Write it as in 'M6'"
        raise ValueError(f"{quoted(text)} is not a metric thread{how}.")
    return f"M{float(size[1]):g}" + (f"x{float(size[2]):g}" if size[2] else "")


def fine_thread(text: str) -> str:
    return _thread(text, fine=True)


def _columns_of(reader: Reader, names: str) -> dict[str, Reader]:
    return dict.fromkeys(names.split(), reader)


_PILLOW = "length width height axis_height hole_spacing"
_BLOCK = _columns_of(kinds.LENGTH, f"{_PILLOW} body_width foot_height hole_pitch hole_diameter") | {
    **_columns_of(kinds.LENGTH, "counterbore_diameter counterbore_depth"),
    **{"thread_from_below": _thread, "mass": kinds.MASS, "remark": _text, "estimated": _text},
}
COLUMNS: dict[str, dict[str, Reader]] = {
    "nuts": {
        **{"nut": _text, "screw": screw_name, "hole_angles": _numbers, "max_preload": kinds.FRACTION},
        **{"speed_factor": kinds.NUMBER, "rigidity": kinds.STIFFNESS, "mass": kinds.MASS},
        **_columns_of(_text, "code other_name shaft shaft_article body_fit lube_port remark estimated"),
        **_columns_of(_yes_or_no, "double left_hand on_request seals"),
        **_columns_of(kinds.FORCE, "dynamic_rating static_rating"),
        **_columns_of(kinds.LENGTH, "outer_diameter pitch_diameter core_diameter ball_diameter axial_play"),
        **_columns_of(kinds.LENGTH, "nut_diameter nut_length other_length collar_length body_length"),
        **_columns_of(
            kinds.LENGTH, "flange_diameter flange_thickness across_flats bolt_circle hole_diameter"
        ),
        **_columns_of(kinds.LENGTH, "counterbore_diameter counterbore_depth seal_length"),
        "hole_count": _count,
    },
    "grades": {
        **{"shaft": _text, "grade": _text, "screws": _numbers, "on_request": _yes_or_no},
        **_columns_of(kinds.LENGTH, "lead_error max_length max_thread"),
    },
    "mountings": {
        "ends": partial(_one_of, get_args(Ends)),
        **_columns_of(kinds.NUMBER, "critical_speed buckling_load"),
    },
    "supports": {
        **_columns_of(_text, "unit family mate pilot_fit"),
        **{"role": partial(_one_of, ("fixed", "floating")), **_columns_of(_numbers, "screws also_fits")},
        **_columns_of(kinds.FORCE, "dynamic_rating static_rating permissible_load"),
        **{"rigidity": kinds.STIFFNESS, "max_speed": kinds.ROTARY_SPEED, **_BLOCK},
        **_columns_of(
            kinds.LENGTH, "pilot_diameter flange_diameter flange_thickness bolt_circle min_outer_diameter"
        ),
        **_columns_of(
            kinds.LENGTH, "face_hole_diameter face_hole_pitch lid_length lock_nut_width lock_nut_end gap"
        ),
    },
    "ends": {
        **_columns_of(
            _text, "unit shapes seat_fit journal_fit key_fit groove_fit groove_width_fit groove_end_fit"
        ),
        **{"thread": fine_thread, **_columns_of(_text, "key_depth_fit remark estimated")},
        **_columns_of(
            kinds.LENGTH, "seat_diameter seat_length thread_length journal_diameter journal_length"
        ),
        **_columns_of(kinds.LENGTH, "key_width key_depth key_length flat_height flat_length"),
        **_columns_of(kinds.LENGTH, "groove_diameter groove_width groove_start groove_end"),
    },
    "housings": {
        **{"housing": _text, "hole_angles": _numbers, **_columns_of(_thread, "flange_thread hole_thread")},
        **_columns_of(kinds.LENGTH, "bore bolt_circle flange_thread_depth"),
        **_BLOCK,
    },
}
_REQUIRED = {
    "nuts": "nut screw dynamic_rating static_rating nut_diameter nut_length flange_diameter flange_thickness",
    "grades": "grade lead_error",
    "mountings": "ends",
    "supports": "unit family role length width hole_diameter",
    "ends": "unit seat_diameter seat_length",
    "housings": f"housing bore bolt_circle hole_angles flange_thread {_PILLOW}",
}
_TOGETHER = (
    "counterbore_diameter counterbore_depth",
    "face_hole_diameter face_hole_pitch",
    "thread thread_length journal_diameter journal_length",
    "key_width key_depth key_length",
    "flat_height flat_length",
    "groove_diameter groove_width",
)
# (smaller, larger): each a column, or a sum of columns with factors. A rule with an empty cell is passed over.
_SMALLER = (
    *(("core_diameter", "outer_diameter"), ("collar_length+flange_thickness", "nut_length")),
    *(("axis_height", "height"), ("hole_spacing+hole_diameter", "width"), ("hole_diameter", "hole_pitch")),
    *(("hole_diameter", "length"), ("hole_pitch+hole_diameter", "length"), ("flange_thickness", "length")),
    *(("hole_diameter", "counterbore_diameter"), ("hole_spacing+counterbore_diameter", "width")),
    *(("counterbore_depth", "foot_height"), ("counterbore_depth", "flange_thickness")),
    *(("pilot_diameter+hole_diameter", "bolt_circle"), ("pilot_diameter", "width")),
    *(("bolt_circle+hole_diameter", "flange_diameter"), ("face_hole_pitch", "axis_height")),
    *(("bore", "bolt_circle"), ("bore", "height"), ("bore", "body_width"), ("bore", "hole_spacing")),
    *(("thread_length", "seat_length"), ("key_width", "journal_diameter"), ("key_width", "key_length")),
    *(("key_length", "journal_length"), ("key_depth+key_depth", "journal_diameter")),
    *(("flat_height", "journal_diameter"), ("journal_diameter", "flat_height+flat_height")),
    *(("flat_length", "journal_length"), ("groove_diameter", "seat_diameter")),
    *(("groove_start+groove_width", "seat_length"), ("groove_end", "seat_length")),
    *(("groove_width", "groove_end"), ("journal_diameter", "seat_diameter")),
)


# The conditions that are applied, with the figures that each needs. Any other can only be a row's remark.
CONDITIONS = {
    "short_stroke": ("nut_lengths", "load_factor"),
    "load_factor": ("speed_1", "factor_1"),
    "ball_circle": ("balls",),
    "slender": ("diameters",),
    "no_play": ("lead_error",),
    "preload": (),
}


def required(table: str) -> list[str]:
    return _REQUIRED[table].split()


def faults(table: str, cells: Cells) -> Iterator[tuple[str, str]]:
    """The errors within one row, each as its column and a message."""
    needed = required(table) + _needed_by_kind(table, cells)
    for group in map(str.split, _TOGETHER):
        needed += group if any(column in cells for column in group) else []
    for column in needed:
        if column not in cells:
            yield column, "is empty. This row needs it."
    for column in str(cells.get("estimated", "")).split():
        if column != "all" and column not in COLUMNS[table]:
            yield "estimated", f"{quoted(column)} is not a column. Name columns of this table, or write all."
    for smaller, larger in _SMALLER:
        low, high = ([cells.get(column) for column in side.split("+")] for side in (smaller, larger))
        if None not in (*low, *high) and sum(filter(None, low)) >= sum(filter(None, high)):
            sides = (side.replace("+", " + ") for side in (smaller, larger))
            yield smaller.partition("+")[0], "{} must be less than {}. Check both.".format(*sides)


def _needed_by_kind(table: str, cells: Cells) -> list[str]:
    if table == "nuts":
        holes = ["bolt_circle", "hole_diameter"]
        of_holes = (*holes, "hole_angles", "hole_count", "counterbore_depth")
        return holes if any(column in cells for column in of_holes) else []
    if table == "supports":
        flanged = "pilot_diameter" in cells
        needed = ["flange_diameter", "flange_thickness", "bolt_circle"] if flanged else _PILLOW.split()
        return needed + ["dynamic_rating"] * (cells.get("role") == "fixed")
    if table == "ends" and "groove_diameter" in cells and "groove_end" not in cells:
        return ["groove_start"]
    return ["hole_diameter"] if table == "housings" and "hole_thread" not in cells else []
