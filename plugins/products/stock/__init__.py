"""Stock screws with their support units, from a maker's tables: HIWIN, TBI, THK, and a company's own."""

from collections.abc import Mapping
from pathlib import Path

from ballscrew.sdk import Deferred, hookimpl


@hookimpl
def ballscrew_products(makers: Mapping[str, Path | None]) -> list[object]:
    """The built-in makers and the company's own. A maker without a folder has its rows in a stored job."""
    products: list[object] = [
        Deferred(name.lower(), f"{__name__}.product:{name}") for name in ("Hiwin", "Tbi", "Thk")
    ]
    if makers:
        from ballscrew.plugins.products.stock.product import CompanyScrew

        products += [CompanyScrew(name, folder) for name, folder in makers.items()]
    return products
