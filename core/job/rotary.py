"""Speeds and accelerations that a job gives at the motor: in rpm, rad/s² or pulses per second."""

import logging
import re
from contextlib import suppress
from typing import Any

from ballscrew.errors import InputError, quoted
from ballscrew.inputs import quantities as kinds
from ballscrew.inputs.fields import field_error
from ballscrew.inputs.numbers import split_number
from ballscrew.inputs.quantities import PULSE_RATE, Kind, parse_quantity, unit_factor
from ballscrew.inputs.screws import screw_name
from ballscrew.inputs.text import key_name
from ballscrew.job.typed import entry_at

log = logging.getLogger("ballscrew")

# For each key: the power of the second in its unit, and the same quantity in turns.
_RATES = {"speed": 1, "acceleration": 2, "deceleration": 2, "jerk": 3}
_IN_TURNS = {power: Kind("a rate of turning", f"rev/s^{power}", "", 1e12) for power in (1, 2, 3)}
_STOCK_NAME = re.compile(r"[A-Za-z]{2,5}[ -]?0?[0-9]{2}-?([0-9]{2})(?![0-9.]).*")  # as in SFU1605
_PULSES_KEY = "`unit.motor.pulses_per_revolution`"


def pulses_per_revolution(job: dict[str, Any]) -> float | None:
    return _pulses(entry_at(job, "unit", "motor"))


def _pulses(motor: object) -> float | None:
    written = entry_at(motor, "pulses_per_revolution")
    with suppress(ValueError):  # the motor's table reports it
        return max(parse_quantity(written, kinds.NUMBER), 0) or None
    return None


def speeds_in_rpm(motor: dict[str, Any]) -> dict[str, Any]:
    """A motor's table, in which no speed or curve counts pulses."""
    found = dict(motor)
    for key, value in motor.items():
        if isinstance(value, str | list) and key_name(key).endswith(("_speed", "_curve")):
            try:
                found[key] = _in_rpm(value, _pulses(motor)) if PULSE_RATE.search(str(value)) else value
            except ValueError as error:
                raise field_error(key_name(key), str(error)) from None
    return found


def _in_rpm(value: object, pulses: float | None) -> object:
    """A speed or a curve, with each figure in pulses per second turned into rpm.

    >>> _in_rpm("4000 pps: 1.2 N*m; 8000 pps: 0.5 N*m", 400)
    '6.000000000e+02 rpm: 1.2 N*m; 1.200000000e+03 rpm: 0.5 N*m'
    """
    if isinstance(value, list | tuple):
        return [_in_rpm(each, pulses) for each in value]
    if not isinstance(value, str):
        return value

    def turned(found: re.Match[str]) -> str:
        if not pulses:
            raise ValueError(f"{quoted(found[0])} counts pulses. Give {_PULSES_KEY}, or write it in rpm.")
        return f"{split_number(found[1])[0] * 60 / pulses:.9e} rpm"

    return re.sub(
        rf"([0-9][0-9.,e+ ]{{0,20}}?) ?(?:{PULSE_RATE.pattern})\b", turned, value, flags=re.IGNORECASE
    )


def in_linear_units(job: dict[str, Any]) -> tuple[dict[str, Any], tuple[float, float] | None]:
    """The job with each such rate as that of the nut, and the lead and ratio that this took, if any."""
    drives: list[tuple[float, float]] = []

    def convert(table: object, at: str) -> object:
        if isinstance(table, list):
            return [convert(move, f"{at}[{number}]") for number, move in enumerate(table, 1)]
        if not isinstance(table, dict):
            return table
        found = dict(table)
        for written, value in table.items():
            key, field = key_name(written), f"{at}.{key_name(written)}"
            if key == "moves":
                found[written] = convert(value, field)
            elif key in _RATES and (turns := _in_turns(value, _RATES[key], job, field)) is not None:
                drives.append(_drive(job, value, field))
                lead, ratio = drives[-1]
                found[written] = float(f"{turns * lead / 1000 / ratio:.12g}")
                if ratio != 1:
                    log.warning("%s: %r is taken as the motor's, with a ratio of %g.", field, value, ratio)
        return found

    converted = {
        key: convert(value, "application") if key_name(key) == "application" else value
        for key, value in job.items()
    }
    return converted, drives[0] if drives else None


def _in_turns(value: object, power: int, job: dict[str, Any], field: str) -> float | None:
    """The rate in revolutions. It is None for a linear rate, and for a value that is no rate."""
    try:
        number, unit = split_number(value) if isinstance(value, str) else (0, "")
    except ValueError:
        return None
    if counted := PULSE_RATE.match(unit):
        pulses = pulses_per_revolution(job)
        if not pulses:
            raise InputError(f"{quoted(value)} counts pulses. Give {_PULSES_KEY}, or a linear figure.", field)
        number, unit = number / pulses, f"rev/s{unit[counted.end() :]}"
    if power == 1 and unit:
        factor = unit_factor(unit, kinds.ROTARY_SPEED)
        return number * factor / 60 if factor else None
    factor = unit_factor(unit, _IN_TURNS[power]) if unit else None
    return number * factor if factor else None


def _drive(job: dict[str, Any], value: object, field: str) -> tuple[float, float]:
    """The lead and the ratio that `[unit]` states. Sizing confirms them, once the product has found the unit."""
    screw = str(entry_at(job, "unit", "screw"))
    ratio = entry_at(job, "unit", "transmission", "ratio") or entry_at(job, "unit", "ratio") or 1
    with suppress(ValueError):
        stock = _STOCK_NAME.fullmatch(screw)
        lead = float(stock[1] if stock else screw_name(screw).partition("x")[2])
        if lead and (turns := parse_quantity(ratio, kinds.NUMBER)) > 0:
            return lead, turns
    raise InputError(
        f"{quoted(value)} is a rate of turning, and the job does not tell the lead and the ratio. "
        "Give `unit.screw` as diameter x lead, or write the figure as that of the nut, in m and s.",
        field,
    )
