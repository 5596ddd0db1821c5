"""LinTech RS, PS and GS: ball screws with their support housings."""

from ballscrew.sdk import Deferred, hookimpl


@hookimpl
def ballscrew_products() -> list[Deferred]:
    return [Deferred("lintech", f"{__name__}.product:Lintech")]
