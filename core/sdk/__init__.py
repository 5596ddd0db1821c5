"""What a plugin builds products, rules and formats from. The names in `__all__` are supported.

All but `hookimpl` and `Deferred` take a moment to load, so a plugin imports them inside its hooks.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ballscrew.host.hookspecs import Deferred as Deferred
from ballscrew.host.hookspecs import hookimpl as hookimpl

if TYPE_CHECKING:
    from ballscrew.sdk.names import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        if name == "__all__" or not name.startswith("_"):
            names = import_module(f"{__name__}.names")
            if name == "__all__" or name in names.__all__:
                return getattr(names, name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
