"""The 26 screws, and how people spell them."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Literal

from ballscrew.catalogs import Row, catalog
from ballscrew.sdk import InputError, Options, Value, either, fold, quoted

TABLES = catalog("lintech")
INCH = 25.4


@dataclass(frozen=True)
class Size:
    name: str
    diameter: float
    lead: Value
    units: Literal["mm", "in"]
    group: Row  # its row of the series comparison
    example: Row | None  # what the catalog's worked example tells about it

    @property
    def series(self) -> str:
        return self.name[:2]

    @property
    def nuts(self) -> tuple[str, ...]:
        loose = ("non-preloaded",) if self.group.get("backlash") else ()
        return "preloaded", *loose, *(("turcite",) if self.group["turcite"] == "yes" else ())

    @property
    def ball_diameters(self) -> tuple[float, float]:
        """The smallest and the largest balls that screws of this diameter and lead usually have."""
        return max(0.09 * self.diameter, 2.0), min(0.26 * self.diameter, 0.7 * self.lead.value)


@cache
def sizes() -> dict[str, Size]:
    """All screws by name, in the order of their prices: RS, PS and GS."""
    tables: dict[Literal["mm", "in"], str] = {"in": "inch_screws", "mm": "metric_screws"}
    found = [
        Size(
            row["screw"],
            row.diameter,
            row.value("lead"),
            units,
            TABLES["groups"].row(row["group"]),
            TABLES["example"].get(row["screw"]),
        )
        for units, table in tables.items()
        for row in TABLES[table]
    ]
    return {size.name: size for size in sorted(found, key=lambda size: "RPG".index(size.name[0]))}


def read_screw(value: object, series: object = None) -> str:
    """The part number's name for a screw, also from diameter x lead. Without a series, the cheapest is meant.

    >>> [read_screw(name) for name in ("rs 075-020", "RS 0.75 x 0.2 in", "GS16x5", "5/8 x 0.2 in")]
    ['RS075020', 'RS075020', 'GS16M05M', 'RS062020']
    """
    text = fold(value).upper()
    if text in sizes():
        return text
    named = re.match(r"(?i)\s*([RPG]S)[\s_-]*", str(value))
    alike = _of_size(str(value)[named.end() if named else 0 :])
    wanted = named[1].upper() if named else fold(series).upper()
    if meant := [size for size in alike if size.series == wanted] or ([] if named else alike):
        return meant[0].name
    offered = [name for name in sizes() if name[:2] == text[:2]] or sizes()
    raise ValueError(f"{quoted(value)} is not a LinTech screw. Choose {either(offered)}.")


def _of_size(text: str) -> list[Size]:
    """The screws of this diameter x lead. Figures without a unit may be millimetres or inches."""
    readings = []
    for reading in (text, f"{text} in"):
        with suppress(InputError):
            readings.append(
                [float(figure) for figure in str(Options.read({"screw": reading}).screw).split("x")]
            )
    return [
        size
        for size in sizes().values()
        if any(math.dist(reading, (size.diameter, size.lead.value)) < 0.001 for reading in readings)
    ]
