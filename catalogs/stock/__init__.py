"""The tables of a maker of stock screws, in one schema: ours, or a company's own."""

from ballscrew.catalogs.stock.tables import MakerTables, built_in

__all__ = ["MakerTables", "built_in"]
