"""The `[unit]` table of an AGK."""

import re
from typing import Annotated, Literal

from pydantic import BeforeValidator

from ballscrew.plugins.products.rexroth.options import DrivenOptions, OptionNumber
from ballscrew.sdk import fields as f
from ballscrew.sdk import fold, quoted

MAX_SWITCHES = 3


def _read_switches(value: object) -> tuple[str, ...]:
    """The switches from a list, or from one text such as 'reed, reed, hall'. `none` leaves a place empty."""
    typed = value if isinstance(value, list | tuple) else re.split(r"[\s,;/+]+", str(value))
    switches = [name for name in map(fold, typed) if name]
    while switches[-1:] == ["none"] or (len(switches) > MAX_SWITCHES and "none" in switches):
        del switches[-1 - switches[::-1].index("none")]
    if len(switches) > MAX_SWITCHES or not set(switches) <= {"reed", "hall", "none"}:
        raise ValueError(f"{quoted(value)} is not offered. List up to {MAX_SWITCHES} of reed and hall.")
    return tuple(switches)


class AgkOptions(DrivenOptions):
    supports: Literal[0, 1, 2, 3] | None = None
    """The number of screw supports on each side, if horizontal. Default: the fewest that reach the speed."""
    supports_number: OptionNumber | None = None
    """The option number of the supports in NN-1, which is printed in two ways. Default: the ordering table's."""
    carriage: Literal["MR01", "MR02", "MR03", "MA01", "MA02", "MA03"] | None = None
    """The carriage's side, seen from the drive end: 01 left, 02 top (default) or 03 right. 2007 writes MA for MR."""
    strip: Literal["steel", "PU"] | None = None
    """The sealing strip. Default: steel up to a length of 3500 mm, PU beyond."""
    switches: (
        Annotated[tuple[Literal["reed", "hall", "none"], ...], BeforeValidator(_read_switches)] | None
    ) = None
    """The magnetic sensors of NN-1. There can be up to three, each reed or hall."""
    socket: f.Flag = False
    """Whether a socket and plug for the switches are supplied, in NN-1."""
