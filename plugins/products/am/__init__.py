"""A.Mannesmann AM: ground screws with a preloaded double nut."""

from ballscrew.sdk import Deferred, hookimpl


@hookimpl
def ballscrew_products() -> list[Deferred]:
    return [Deferred("am", f"{__name__}.product:Am")]
