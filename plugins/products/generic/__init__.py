"""Any maker's screw, from its datasheet."""

from ballscrew.sdk import Deferred, hookimpl


@hookimpl
def ballscrew_products() -> list[Deferred]:
    return [Deferred("generic", f"{__name__}.product:GenericScrew")]
