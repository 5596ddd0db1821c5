"""Rexroth AOK: the open drive unit."""

from ballscrew.sdk import Deferred, hookimpl


@hookimpl
def ballscrew_products() -> list[Deferred]:
    return [Deferred("aok", f"{__name__}.product:Aok")]
