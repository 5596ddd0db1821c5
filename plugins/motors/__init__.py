"""The built-in library of motors."""

from collections.abc import Iterable, Mapping
from typing import Any

from ballscrew.sdk import hookimpl


@hookimpl
def ballscrew_motors() -> Iterable[Mapping[str, Any]]:
    from ballscrew.plugins.motors.rows import rexroth_motors, transcribed_motors

    return [*transcribed_motors(), *rexroth_motors()]


@hookimpl
def ballscrew_motor_name(typed: str) -> str | None:
    from ballscrew.plugins.products.rexroth.motor_names import read_motor
    from ballscrew.sdk import InputError

    try:
        named = read_motor(typed)
    except ValueError as error:
        raise InputError(str(error), "unit.motor") from None
    return named and named.name + {True: " with brake", False: " without brake", None: ""}[named.brake]
