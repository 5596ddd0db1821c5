"""Vendor tables as data files. Each folder holds CSV files and a `tables.toml` that describes them."""

from ballscrew.catalogs.loader import Catalog, CatalogError, Row, Table, catalog

__all__ = ["Catalog", "CatalogError", "Row", "Table", "catalog"]
