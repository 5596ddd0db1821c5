"""Rexroth AGK: the enclosed drive unit."""

from typing import TYPE_CHECKING

from ballscrew.hookspecs import hookimpl

if TYPE_CHECKING:
    from ballscrew.product import AnyProduct


@hookimpl
def ballscrew_products() -> list["AnyProduct"]:
    from ballscrew.plugins.products.agk.product import Agk

    return [Agk()]
