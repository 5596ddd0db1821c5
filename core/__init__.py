"""Size a ball screw drive and export it for CAD and PLM.

The names in `__all__` are the supported API. They load on first use, so that `ballscrew --help` stays quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ballscrew.api import export, read_job, select, size
    from ballscrew.errors import BallscrewError, InputError, RefusedError
    from ballscrew.hookspecs import hookimpl

__version__ = "0.1.0"
__all__ = ["BallscrewError", "InputError", "RefusedError", "export", "hookimpl", "read_job", "select", "size"]

_HOMES = {
    "BallscrewError": "errors",
    "InputError": "errors",
    "RefusedError": "errors",
    "hookimpl": "hookspecs",
}


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module 'ballscrew' has no attribute {name!r}")
    return getattr(import_module(f"ballscrew.{_HOMES.get(name, 'api')}"), name)
