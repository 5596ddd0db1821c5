"""The rows of a maker's tables, from a built-in folder, a company's folder or a job."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from ballscrew.catalogs.loader import Condition, catalog
from ballscrew.catalogs.rows import Row
from ballscrew.catalogs.stock.order_code import OrderCode
from ballscrew.errors import InputError

# Each table, and the columns that tell its rows apart.
KEYS = {
    "nuts": ("nut",),
    "grades": ("shaft", "grade", "screws"),
    "mountings": ("ends",),
    "supports": ("unit",),
    "ends": ("unit",),
    "housings": ("housing",),
}
Fault = tuple[Row, str, str]  # with the column and a message


@dataclass(frozen=True)
class Entry:
    """A company's row as plain data, and its place for messages."""

    cells: dict[str, Any]
    file: str
    place: str

    def error(self, column: str, message: str) -> InputError:
        if not self.file:
            return InputError(message, f"{self.place}.{column}")
        return InputError(message, f"{self.place}, column {column}", self.file)


@dataclass(frozen=True, kw_only=True)
class MakerTables:
    maker: str
    document: str
    rows: Mapping[str, list[Row]]
    conditions: Mapping[str, Condition]
    order_code: OrderCode | None = None
    # Only a company's tables have these:
    head: Mapping[str, Any] = field(default_factory=dict)
    entries: Mapping[Row, Entry] = field(default_factory=dict)

    def __getitem__(self, table: str) -> list[Row]:
        return self.rows.get(table, [])

    def refuse(self, faults: Iterable[Fault]) -> None:
        """Raise the first fault of a company's rows, with its file and row."""
        for row, column, message in faults:
            raise self.entries[row].error(column, message)

    def extract(self, used: Iterable[Row | None]) -> dict[str, Any]:
        """These rows as data that a job can hold, so that its sidecar needs no folder."""
        wanted = set(used)
        tables = {name: [self.entries[row].cells for row in self[name] if row in wanted] for name in KEYS}
        return {**self.head, **{name: rows for name, rows in tables.items() if rows}}


def built_in(folder: str, only: Iterable[str] = KEYS) -> MakerTables:
    found = catalog(folder)
    return MakerTables(
        maker=found.maker,
        document=found.document,
        rows={name: list(found[name]) for name in only if name in found.names},
        conditions=found.conditions,
        order_code=OrderCode.read(found.order_code) if found.order_code else None,
    )


def outside(row: Row, **ranges: tuple[float, float]) -> Iterator[Fault]:
    """An error for each figure outside its range. Only a wrong unit or decimal mark can explain such a figure."""
    for column, (least, most) in ranges.items():
        if (figure := row.get(column)) and not least <= figure.value <= most:
            unit = "" if figure.unit == "1" else f" {figure.unit}"
            span = f"{least:.6g} to {most:.6g}{unit}"
            yield (
                row,
                column,
                f"{figure.value:.10g}{unit} cannot be right. Check its unit: it must be {span}.",
            )
