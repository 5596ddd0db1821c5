"""Rexroth TKK: the ball rail table."""

from typing import TYPE_CHECKING

from ballscrew.hookspecs import hookimpl

if TYPE_CHECKING:
    from ballscrew.product import AnyProduct


@hookimpl
def ballscrew_products() -> list["AnyProduct"]:
    from ballscrew.plugins.products.tkk.product import Tkk

    return [Tkk()]
