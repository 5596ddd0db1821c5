"""The two catalogs of the AOK and AGK. Tables of one name have the same meaning in both."""

from typing import Literal

from ballscrew.catalogs import Catalog, Row, catalog

Edition = Literal["NN-1", "2007"]

TABLES_NN1, TABLES_2007 = catalog("rexroth_nn1"), catalog("rexroth_2007")
TABLES_2006 = catalog("rexroth_2006")  # the screws, nuts and bearings that all four families are made of


def tables(edition: Edition) -> Catalog:
    return TABLES_2007 if edition == "2007" else TABLES_NN1


def screw_names(edition: Edition) -> list[str]:
    """The screws of this edition. AOK and AGK have the same ones."""
    return [
        row["screw"] for row in (TABLES_2007["screws"] if edition == "2007" else TABLES_NN1["aok_screws"])
    ]


def block_row(size: int) -> Row:
    """The pillow block's row. Only the 2007 catalog prints it, but its L and axis heights agree with NN-1."""
    return TABLES_2007["blocks"].row(size)
