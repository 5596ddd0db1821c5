"""Any maker's screw, from its data sheet."""

from ballscrew.sdk import Deferred, hookimpl


@hookimpl
def ballscrew_products() -> list[Deferred]:
    return [Deferred("generic", f"{__name__}.product:GenericScrew")]
