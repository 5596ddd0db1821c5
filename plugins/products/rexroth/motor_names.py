"""A Rexroth motor as people name it: by its name, winding, type code or material number."""

import re
from functools import cache
from typing import NamedTuple

from ballscrew.plugins.products.rexroth.editions import TABLES_2007, TABLES_NN1, Edition
from ballscrew.sdk import either, fold, quoted

_MAKER = re.compile(r"(?:bosch)?(?:rexroth)?(?:indradyns)?(?:servo)?(?:motor)?")
_BRAKE = re.compile(
    r"(?:(?P<lacking>without|wo|no|ohne|o(?=b$))|with|w|mit|and|in[ck]l\.?|\+)?(?:holding|halte)?"
    r"(?:braked?|bremse|(?<=o)b|mb)$"  # oB and mB are the 2007 ordering tables' abbreviations
)


class NamedMotor(NamedTuple):
    name: str  # as the catalogs' tables have it
    brake: bool | None  # None: the text does not say
    numbered_in: Edition | None = None  # the catalog whose material number or type code the text is


class NumberedName(str):
    """A motor's name that was typed as one catalog's number. It equals the plain name."""

    numbered_in: Edition | None = None


def read_motor(typed: str) -> NamedMotor | None:
    """The catalog motor of this name, or None. Another winding or version of one raises `ValueError`.

    >>> read_motor("msk60c-0600, with brake"), read_motor("MSK060C-0600-NN-M1-UG0-NNNN").brake
    (NamedMotor(name='MSK 060C', brake=True, numbered_in=None), False)
    """
    text = re.sub(r"[,;()/]", "", fold(typed))
    text = _MAKER.sub("", text, count=1)
    wording = _BRAKE.search(text)
    found = _spellings().get(text[: wording.start()] if wording else text)
    if found is None:
        _refuse_other_version(typed, text)
        return None
    if wording is None:
        return found
    if found.brake == bool(wording["lacking"]):
        raise ValueError(f"{quoted(typed)} names a motor both with and without a brake. Remove one.")
    return found._replace(brake=not wording["lacking"])


def renumbering(motor: object, edition: Edition) -> tuple[str, ...]:
    """A note where the unit's catalog orders the motor by another number than the typed one."""
    if not isinstance(motor, NumberedName) or motor.numbered_in == edition:
        return ()
    return (
        f"The motor is typed as the {motor.numbered_in} catalog numbers it, but this unit comes with the "
        f"{motor} of the {edition} catalog. Have Rexroth confirm its winding and encoder.",
    )


def successor(name: str) -> str:
    """The motor of NN-1 with this one's flange and ratings."""
    old = TABLES_2007["motor_dimensions"].get(name)
    return old["successor"] if old else name


def _stems(name: str) -> tuple[str, str]:
    return fold(name), fold(name.replace(" 0", " "))


@cache
def _spellings() -> dict[str, NamedMotor]:
    found = {}
    for tables in (TABLES_NN1, TABLES_2007):
        for row in tables["motors"]:
            name = row["motor"]
            # The 2007 catalog prints no windings. Its motors have the ratings of their successors.
            winding = TABLES_NN1["motors"].row(successor(name))["winding"]
            for stem in _stems(name):
                found[stem] = found[stem + winding] = NamedMotor(name, None)
            for suffix, brake in (("", False), ("_brake", True)):
                code = row[f"type_code{suffix}"] if tables is TABLES_NN1 else ""
                for text in filter(None, (row[f"part_number{suffix}"], code, code.removesuffix("-NNNN"))):
                    found[fold(text)] = NamedMotor(name, brake, "NN-1" if tables is TABLES_NN1 else "2007")
    return found


def _refuse_other_version(typed: str, text: str) -> None:
    for name in {motor.name for motor in _spellings().values()}:
        if text.startswith(_stems(name)):
            row = TABLES_NN1["motors"].get(name)
            listed = [name, *((row["type_code"], row["type_code_brake"]) if row else ())]
            raise ValueError(
                f"{quoted(typed)} is not the winding or version that the catalog rates. "
                f"Choose {either(listed)}, or describe the motor in `[unit.motor]`."
            )
