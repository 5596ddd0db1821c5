"""Load and validate a folder of tables.

A CSV file holds the figures as printed. A numeric column's name ends in its printed unit (`axis_height_mm`)
and is converted to the working unit on loading; any other column is text. `tables.toml` gives the document,
each table's source, key and columns, and the corrections:

    document = "Rexroth AOK/AGK NN-1"

    [tables.nuts]
    source = "nut dimensions"
    key = ["screw", "nut"]
    columns = { screw = "d0 x P", nut = "type", bolt_circle_mm = "D6" }

    [[corrections]]      # replaces cells; without `table`, it records a misprint outside the tables
    table = "nuts"
    rows = [["32x20", "FEM-E-S"]]
    column = "bolt_circle_mm"
    where = "AOK-032 nut table, D6"
    printed = "60"
    used = "68"
    why = "The holes would cut the body."
    estimated = true     # otherwise the corrected cell counts as derived

    [conditions.top_speed_duty]      # a footnote under which a limit is printed
    where = "FAR technical data, n_max"
    effect = "provisional"           # or fail, refused, note
    message = "The top speed holds at 25 % duty. Run slower, or ask the maker."
    figures = { duty_1 = 0.25 }      # named as columns are

A text column `estimated` names the cells of its row that the source does not settle, or says `all`.
"""

import csv
import math
import tomllib
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Literal

from ballscrew.catalogs.rows import Row, Table
from ballscrew.errors import BallscrewError
from ballscrew.messages import Message
from ballscrew.values import Value, estimate, exact

# A column's suffix: the working unit, and the factor to it.
UNITS = {
    "mm": ("mm", 1.0),
    "um": ("mm", 1e-3),
    "in": ("mm", 25.4),
    "km": ("km", 1.0),
    "n": ("N", 1.0),
    "lbf": ("N", 4.4482216152605),
    "nm": ("N*m", 1.0),
    "kg": ("kg", 1.0),
    "g": ("g", 1.0),
    "kgpermm": ("kg/mm", 1.0),
    "kgm2": ("kg*m^2", 1.0),
    "kgcm2": ("kg*m^2", 1e-4),
    "kgmm2": ("kg*m^2", 1e-6),
    "kgmm": ("kg*m^2/mm", 1e-6),
    "mm2": ("m^2", 1e-6),
    "rpm": ("rpm", 1.0),
    "mps": ("m/s", 1.0),
    "mpermin": ("m/s", 1 / 60),
    "mps2": ("m/s^2", 1.0),
    "h": ("h", 1.0),
    "cm3": ("cm^3", 1.0),
    "deg": ("deg", 1.0),
    "celsius": ("°C", 1.0),
    "k": ("K", 1.0),
    "kgf": ("N", 9.80665),
    "kn": ("N", 1e3),
    "mmrpm": ("mm*rpm", 1.0),
    "npermm2": ("N/mm^2", 1.0),
    "nperum": ("N/um", 1.0),
    "knperum": ("N/um", 1e3),
    "kgfperum": ("N/um", 9.80665),
    "rev": ("rev", 1.0),
    "v": ("V", 1.0),
    "a": ("A", 1.0),
    "mh": ("mH", 1.0),
    "1": ("1", 1.0),
}


class CatalogError(BallscrewError):
    """A data file breaks the rules above."""


@dataclass(frozen=True)
class Correction:
    where: str
    printed: str
    used: str
    why: str
    table: str = ""
    rows: list[list[str]] = field(default_factory=list)
    column: str = ""
    estimated: bool = False


@dataclass(frozen=True)
class Condition:
    """A condition under which a maker's printed limit holds. The product that applies it shows `message`."""

    source: str
    effect: Literal["fail", "provisional", "refused", "note"]
    message: str
    figures: dict[str, Value]


def condition(
    document: str,
    where: str,
    effect: Literal["fail", "provisional", "refused", "note"],
    message: str,
    figures: dict[str, float] | None = None,
) -> Condition:
    source, values = f"{document}, {where}", {}
    for column, number in (figures or {}).items():
        name, _, suffix = column.rpartition("_")
        values[name] = _value(str(number), suffix, source, None)
    return Condition(source, effect, Message(message), values)


class Catalog:
    """`catalog["nuts"]` is a table, loaded on first use."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        try:
            index = tomllib.loads((folder / "tables.toml").read_text(encoding="utf-8"))
            self.document: str = index["document"]
            self._layouts = {name: _Layout(**layout) for name, layout in index["tables"].items()}
            self.corrections = [Correction(**entry) for entry in index.get("corrections", [])]
            self.maker: str = index.get("maker", "")
            self.order_code: dict[str, object] | None = index.get("order_code")
            self.conditions = {
                name: condition(self.document, **entry) for name, entry in index.get("conditions", {}).items()
            }
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise CatalogError(f"{folder / 'tables.toml'}: {error!r}") from None
        for correction in self.corrections:
            if correction.table and correction.table not in self._layouts:
                raise CatalogError(f"{folder / 'tables.toml'}: no table {correction.table} to correct")
        self._tables: dict[str, Table] = {}

    @property
    def names(self) -> list[str]:
        return list(self._layouts)

    def __getitem__(self, name: str) -> Table:
        if name not in self._tables:
            path = self.folder / f"{name}.csv"
            try:
                self._tables[name] = self._load(name, path)
            except (OSError, ValueError) as error:
                raise CatalogError(f"{path}: {error}") from None
        return self._tables[name]

    def _load(self, name: str, path: Path) -> Table:
        layout = self._layouts[name]
        header, *lines = filter(None, csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))
        if header != list(layout.columns):
            raise ValueError(f"the columns are not those of tables.toml: {', '.join(layout.columns)}")
        fixes = {
            (tuple(key), fix.column): fix for fix in self.corrections if fix.table == name for key in fix.rows
        }
        rows: dict[tuple[str, ...], Row] = {}
        for line in lines:
            if len(line) != len(header):
                raise ValueError(f"the row {line[:2]} has {len(line)} cells, not {len(header)}")
            cells = dict(zip(header, line, strict=True))
            key = tuple(cells[column] for column in layout.key)
            if key in rows:
                raise ValueError(f"the row {key} stands twice")
            rows[key] = self._row(
                layout, cells, {c: fixes.pop((key, c)) for c in header if (key, c) in fixes}
            )
        if fixes:
            raise ValueError(f"a correction names a cell that is not there: {next(iter(fixes))}")
        return Table(rows)

    def _row(self, layout: "_Layout", cells: dict[str, str], fixes: dict[str, Correction]) -> Row:
        texts, values = {}, {}
        for column, cell in cells.items():
            fix = fixes.get(column)
            if fix and fix.printed != cell:
                raise ValueError(f"{column} is {cell!r}, but its correction expects {fix.printed!r}")
            text = fix.used if fix else cell
            name, _, suffix = column.rpartition("_")
            if not name or suffix not in UNITS:
                texts[column] = text
                continue
            texts[name] = text
            if text:
                source = f"{self.document}, {layout.source}: {layout.columns[column]}"
                values[name] = _value(text, suffix, source, fix)
        return Row(texts, values)


@dataclass(frozen=True)
class _Layout:
    source: str
    key: list[str]
    columns: dict[str, str]  # the vendor's letter, or what the column means


def _value(text: str, suffix: str, source: str, fix: Correction | None) -> Value:
    unit, factor = UNITS[suffix]
    number = float(f"{float(text) * factor:.12g}")
    if not math.isfinite(number):
        raise ValueError(f"{text!r} is not a finite number")
    if fix is None:
        return exact(number, unit, "catalog", source)
    source = f"{source}, corrected from {fix.printed or 'a gap'}"
    return (
        estimate(number, number, number, unit, source)
        if fix.estimated
        else exact(number, unit, "derived", source)
    )


@cache
def catalog(name: str) -> Catalog:
    """A built-in catalog. A plugin with tables of its own calls `Catalog(folder)`."""
    return Catalog(Path(__file__).parent / name)
