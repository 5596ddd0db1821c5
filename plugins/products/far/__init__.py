"""Rexroth FAR: the driven nut."""

from ballscrew.sdk import Deferred, hookimpl


@hookimpl
def ballscrew_products() -> list[Deferred]:
    return [Deferred("far", f"{__name__}.product:Far")]
