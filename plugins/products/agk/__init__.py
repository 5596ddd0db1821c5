"""Rexroth AGK: the enclosed drive unit."""

from ballscrew.sdk import Deferred, hookimpl


@hookimpl
def ballscrew_products() -> list[Deferred]:
    return [Deferred("agk", f"{__name__}.product:Agk")]
