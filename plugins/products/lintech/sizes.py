"""The 26 screws, and how people spell them."""

import math
import re
from dataclasses import dataclass
from functools import cache
from typing import Literal

from ballscrew.catalogs import Row, catalog
from ballscrew.sdk import Value, either, fold, quoted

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
        """The least and the most that screws of this diameter and lead usually have."""
        return max(0.09 * self.diameter, 2.0), min(0.26 * self.diameter, 0.7 * self.lead.value)


@cache
def sizes() -> dict[str, Size]:
    """RS before PS before GS, as their prices rise."""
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


def read_screw(value: object) -> str:
    """The part number's name for a screw, also from its series with diameter x lead.

    >>> [read_screw(name) for name in ("rs 075-020", "RS 0.75 x 0.2 in", "GS16x5")]
    ['RS075020', 'RS075020', 'GS16M05M']
    """
    text = fold(value).upper()
    if text in sizes():
        return text
    figure = r"([0-9]{1,3}(?:\.[0-9]*)?|\.[0-9]+)(?:MM|IN|INCH|\")?"
    spelt = re.fullmatch(f"([RPG]S)?{figure}X{figure}", text.replace(",", "."))
    alike = [size for size in sizes().values() if spelt and _measures(size, float(spelt[2]), float(spelt[3]))]
    meant = [size.name for size in alike if spelt and spelt[1] in (None, size.series)]
    if len(meant) == 1:
        return meant[0]
    if meant:
        raise ValueError(f"{quoted(value)} comes in several series. Choose {either(meant)}.")
    offered = [name for name in sizes() if name[:2] == text[:2]] or sizes()
    raise ValueError(f"{quoted(value)} is not a LinTech screw. Choose {either(offered)}.")


def _measures(size: Size, diameter: float, lead: float) -> bool:
    scale = INCH if size.units == "in" else 1
    return math.isclose(diameter * scale, size.diameter) and math.isclose(lead * scale, size.lead.value)
