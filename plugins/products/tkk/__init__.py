"""Rexroth TKK: the ball rail table."""

from ballscrew.sdk import Deferred, hookimpl


@hookimpl
def ballscrew_products() -> list[Deferred]:
    return [Deferred("tkk", f"{__name__}.product:Tkk")]
