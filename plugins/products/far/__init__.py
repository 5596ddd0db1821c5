"""Rexroth FAR: the driven nut."""

from ballscrew.hookspecs import Deferred, hookimpl


@hookimpl
def ballscrew_products() -> list[Deferred]:
    return [Deferred("far", f"{__name__}.product:Far")]
