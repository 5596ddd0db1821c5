"""LinTech RS, PS and GS: ball screws with their support housings."""

from typing import TYPE_CHECKING

from ballscrew.hookspecs import hookimpl

if TYPE_CHECKING:
    from ballscrew.product import AnyProduct


@hookimpl
def ballscrew_products() -> list["AnyProduct"]:
    from ballscrew.plugins.products.lintech.product import Lintech

    return [Lintech()]
