"""The built-in library of motors."""

from collections.abc import Iterable, Mapping
from typing import Any

from ballscrew.sdk import hookimpl


@hookimpl
def ballscrew_motors() -> Iterable[Mapping[str, Any]]:
    from ballscrew.plugins.motors.rows import rexroth_motors, transcribed_motors

    return [*transcribed_motors(), *rexroth_motors()]
