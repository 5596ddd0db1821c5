"""A speed-torque curve as a job gives it."""

import re
from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated

from pydantic import BeforeValidator, WithJsonSchema

from ballscrew.errors import quoted
from ballscrew.inputs import quantities as kinds
from ballscrew.inputs.quantities import parse_quantity
from ballscrew.inputs.text import key_name
from ballscrew.mechanics.curves import Curve

MAX_POINTS = 200

_EXAMPLE = '[["0 rpm", "4.4 N*m"], ["600 rpm", "2.6 N*m"]]'


def point_name(curve: Curve, index: int) -> str:
    return "point {} ({:g} rpm, {:.4g} N·m)".format(index + 1, *curve[index])


def _read_point(number: int, point: object) -> tuple[float, float]:
    if isinstance(point, str) and ":" in point:
        point = point.split(":")
    if isinstance(point, Mapping) and sorted(map(key_name, point)) == ["speed", "torque"]:
        point = [point[key] for key in sorted(point, key=key_name)]
    if not isinstance(point, list | tuple) or len(point) != 2:
        raise ValueError(f"point {number}, {quoted(point)}, is not a speed and a torque. Write {_EXAMPLE}.")
    try:
        return parse_quantity(point[0], kinds.ROTARY_SPEED), parse_quantity(point[1], kinds.TORQUE)
    except ValueError as error:
        raise ValueError(f"point {number}: {error}") from None


def _read_curve(value: object) -> Curve:
    """In a cell of a table or a form, it is one text: `0 rpm: 4.4 N*m; 600 rpm: 2.6 N*m`."""
    if isinstance(value, str):
        value = [point for point in re.split(r"[;|\n]", value) if point.strip()]
    if not isinstance(value, list | tuple) or not 2 <= len(value) <= MAX_POINTS:
        raise ValueError(f"must list 2 to {MAX_POINTS} points. Write {_EXAMPLE}.")
    curve = tuple(_read_point(number, point) for number, point in enumerate(value, 1))
    for index, point in enumerate(curve):
        if min(point) < 0:
            raise ValueError(f"{point_name(curve, index)} is negative. Give speed and torque without a sign.")
    for index, (before, after) in enumerate(pairwise(curve), 1):
        if after[0] <= before[0]:
            raise ValueError(
                f"{point_name(curve, index)} is out of order. Each speed must be higher than the one before."
            )
    if not curve[0][1]:
        raise ValueError(f"{point_name(curve, 0)} has no torque. Begin with the torque at the lowest speed.")
    return curve


_COLUMNS = [{"type": ["number", "string"], "unit": unit} for unit in ("rpm", "N*m")]
_PAIR = {"type": "array", "prefixItems": _COLUMNS, "minItems": 2, "maxItems": 2}
TorqueCurve = Annotated[
    Curve, BeforeValidator(_read_curve), WithJsonSchema({"type": "array", "items": _PAIR})
]
