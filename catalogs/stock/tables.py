"""A maker's rows, wherever they came from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ballscrew.catalogs.loader import Condition, catalog
from ballscrew.catalogs.rows import Row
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
    # Of a company's tables alone:
    head: Mapping[str, Any] = field(default_factory=dict)
    entries: Mapping[Row, Entry] = field(default_factory=dict)

    def __getitem__(self, table: str) -> list[Row]:
        return self.rows.get(table, [])

    def extract(self, used: Iterable[Row | None]) -> dict[str, Any]:
        """These rows as data that a job can hold, so that its sidecar needs no folder."""
        wanted = set(used)
        tables = {name: [self.entries[row].cells for row in self[name] if row in wanted] for name in KEYS}
        return {**self.head, **{name: rows for name, rows in tables.items() if rows}}


def built_in(folder: str) -> MakerTables:
    found = catalog(folder)
    rows = {name: list(found[name]) for name in found.names}
    return MakerTables(maker=found.maker, document=found.document, rows=rows, conditions=found.conditions)
