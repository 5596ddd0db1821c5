"""Which signal a heading of a log stands for. The words are in log_headings.toml."""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from ballscrew.inputs import quantities as kinds
from ballscrew.inputs.quantities import Kind, is_unit, unit_factor
from ballscrew.inputs.text import key_name

_CLOCK = kinds.TIME._replace(largest=1e10)
KINDS: dict[str, tuple[Kind, ...]] = {
    "force": (kinds.FORCE,),
    "torque": (kinds.TORQUE, kinds.FRACTION),
    "speed": (kinds.SPEED, kinds.ROTARY_SPEED),
    "position": (kinds.LENGTH, Kind("an angle", "rev", "rev or deg", 1e9)),
    "share": (kinds.FRACTION,),
    **dict.fromkeys(("time", "duration", "timestamp"), (_CLOCK,)),
}
_OUR_NAMES = {key: key for key in KINDS} | {"t": "timestamp", "velocity": "speed"}
_OUR_NAMES |= {"axial_force": "force", "load": "force"}


class Signal(NamedTuple):
    key: str  # one of KINDS, or "current" or "other"
    unit: str = ""  # the unit that the heading gives or implies
    is_set_point: bool = False
    is_our_name: bool = False  # the manual gives its bare numbers a unit


def fits(unit: str, key: str) -> bool:
    return any(unit_factor(unit, kind) for kind in KINDS.get(key, ()))


@lru_cache(maxsize=4096)
def signal_of(name: str, unit: str = "") -> Signal | None:
    """
    >>> [signal_of(name)[:3] for name in ("Axis 1.SetVelo", "Drehzahlistwert", "SERVO_02.r80", "force_kN")]
    [('speed', '', True), ('speed', 'rpm', False), ('torque', 'N*m', False), ('force', 'kN', False)]
    >>> signal_of("Torque limit"), signal_of("n"), signal_of("n", "1/min").key
    (None, None, 'speed')
    """
    if key_name(name) == "load" and not fits(unit, "force"):  # drives call a torque in per cent their load
        return None
    if key := _OUR_NAMES.get(key_name(name)):
        # A bare torque may as well be in per cent.
        return Signal(key, unit, is_our_name=key != "torque")
    if not unit:  # it may end the name, as in time_ms or speed_mm_s
        for pattern in (r"(.+?)[ _]([^ _]+)[ _](?:per[ _])?(s|min)", r"(.+)[ _]([^ _]+)()"):
            if parts := re.fullmatch(pattern, name):
                ending = "/".join(filter(None, parts.groups()[1:]))
                found = signal_of(parts[1], ending) if is_unit(ending) else None
                if found and fits(ending, found.key):
                    return found
    return _by_parameter(name, unit) or _by_words(name, unit)


def _by_parameter(name: str, unit: str) -> Signal | None:
    found = re.search(r"(?<![A-Za-z0-9])r0*([0-9]{2,4})(?![0-9A-Za-z])", name)
    for key, signal in _data()["signals"].items() if found else ():
        for numbers, is_set_point in (("parameters", False), ("set_parameters", True)):
            if found and int(found[1]) in signal.get(numbers, ()):
                return Signal(key, unit or signal.get("parameter_unit", ""), is_set_point)
    return None


def _by_words(name: str, unit: str) -> Signal | None:
    if name.lower().startswith("spindle."):  # in LinuxCNC this is the tool's spindle, and not the screw
        return None
    for part in dict.fromkeys((name, re.split("[.:]", name)[-1])):  # the whole, or the end of a path
        letters = re.sub(r"[\W\d_]", "", part.lower())
        for key, group, pattern in _patterns():
            found = pattern.fullmatch(letters)
            if found and (group != "letters" or (unit and fits(unit, key))):
                is_set_point = re.search(_any_of("set"), found[1] + found[2]) is not None
                return Signal(key, unit or ("rpm" if group == "rotary_words" else ""), is_set_point)
    return None


@cache
def _data() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


def _any_of(*qualifiers: str) -> str:
    return "|".join(word for name in qualifiers for word in _data()["qualifiers"][name].split())


@cache
def _patterns() -> list[tuple[str, str, re.Pattern[str]]]:
    found = []
    for key, signal in _data()["signals"].items():
        for group in ("words", "rotary_words", "letters"):
            if group in signal:
                qualifiers = _any_of("actual", "set", *(() if group == "letters" else ("neutral",)))
                around, words = f"((?:{qualifiers}){{0,4}})", "|".join(signal[group].split())
                found.append((key, group, re.compile(f"{around}(?:{words}){around}")))
    return found
