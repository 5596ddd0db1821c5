"""Vendor tables as data files. Each folder holds CSV files and a `tables.toml` that describes them."""

from ballscrew.catalogs.loader import Catalog, CatalogError, catalog
from ballscrew.catalogs.rows import Row, Table

__all__ = ["Catalog", "CatalogError", "Row", "Table", "catalog"]
