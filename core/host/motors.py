"""The library of motors: the built-in ones, plugins', and a company's own."""

import re
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from ballscrew.errors import InputError, either, misspelt, quoted
from ballscrew.inputs.text import fold
from ballscrew.job.motor_library import LibraryMotor

ANY = "any"

_BRAKE = re.compile(
    r"(?:(?P<lacking>without|wo|no|ohne)|with|w|mit|and|\+)?(?:holding|halte)?(?:brake|bremse)$"
)


class Named(NamedTuple):
    motor: LibraryMotor
    brake: bool | None  # None: the text does not say


class Library:
    """The motors by name. Of two with one name the later is kept, so a company can correct one of ours."""

    def __init__(self, built_in: Iterable[LibraryMotor], added: Iterable[LibraryMotor]) -> None:
        self._added = {fold(motor.name): motor for motor in added}
        self._motors = {fold(motor.name): motor for motor in built_in} | self._added

    def is_built_in(self, motor: LibraryMotor) -> bool:
        return fold(motor.name) not in self._added

    @cached_property
    def series(self) -> list[str]:
        return list(dict.fromkeys(motor.series for motor in self._motors.values() if motor.series))

    def find(self, typed: str) -> Named | None:
        """The motor with this whole name, which may follow its maker's name and may end in "with brake"."""
        if motor := self._motors.get(fold(typed)):
            return Named(motor, None)
        text = _plain(typed)
        wording = _BRAKE.search(text)
        motor = self._spellings.get(text[: wording.start()] if wording else text)
        return Named(motor, not wording["lacking"] if wording else None) if motor else None

    @cached_property
    def _spellings(self) -> dict[str, LibraryMotor]:
        return {_plain(maker + m.name): m for m in self._motors.values() for maker in (m.maker, "")}

    def hint(self, typed: str) -> str:
        """Advice for a name that is not in the library."""
        names, text = [motor.name for motor in self._motors.values()], fold(typed)
        near = [name for name in names if text.startswith(fold(name)) or fold(name).startswith(text)]
        near = (near or misspelt(typed, names))[:5]
        return (f"Did you mean {either(near)}? " if near else "") + "`ballscrew motors` lists the library."

    def of_series(self, wanted: str, field: str = "") -> list[LibraryMotor]:
        """The motors of a series, of all series that begin with this text, or of a maker, in their tables' order."""
        text, motors = fold(wanted), list(self._motors.values())
        found = (
            [motor for motor in motors if text in (ANY, "all", fold(motor.series), fold(motor.maker))]
            or [motor for motor in motors if fold(motor.series).startswith(text)]
            or [motor for motor in motors if fold(motor.maker + motor.series) == text]
        )
        if not text or not found:
            choices = either([*self.series, "a maker", ANY])
            raise InputError(f"{quoted(wanted)} is not a series of motors. Choose {choices}.", field)
        return found


def _plain(text: str) -> str:
    return re.sub(r"[,;()/]", "", fold(text))
