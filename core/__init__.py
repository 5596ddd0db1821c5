"""Size a ball screw drive and export it for CAD and PLM.

The names in `__all__` are the supported API. They load on first use, so that `ballscrew --help` stays quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ballscrew.records.version import __version__ as __version__

if TYPE_CHECKING:
    from ballscrew.api import batch, export, read_job, select, size
    from ballscrew.errors import BallscrewError, InputError, RefusedError
    from ballscrew.host.hookspecs import hookimpl
    from ballscrew.release import diff, publish, verify

__all__ = [
    "BallscrewError",
    "InputError",
    "RefusedError",
    "batch",
    "diff",
    "export",
    "hookimpl",
    "publish",
    "read_job",
    "select",
    "size",
    "verify",
]

_HOMES = {
    "BallscrewError": "errors",
    "InputError": "errors",
    "RefusedError": "errors",
    "hookimpl": "host.hookspecs",
    "diff": "release",
    "publish": "release",
    "verify": "release",
}


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module 'ballscrew' has no attribute {name!r}")
    return getattr(import_module(f"ballscrew.{_HOMES.get(name, 'api')}"), name)
