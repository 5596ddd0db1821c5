"""A loaded table and its rows."""

from collections.abc import Iterator

from ballscrew.values import Value


class Row:
    """`row.axis_height` is a number, `row.value("axis_height")` has its origin, `row["nut"]` is text."""

    def __init__(self, texts: dict[str, str], values: dict[str, Value]) -> None:
        self._texts, self._values = texts, values
        if texts.get("estimated"):
            for name, value in values.items():
                if self.is_estimated(name):
                    values[name] = value._replace(origin="estimated")

    def __getattr__(self, name: str) -> float:
        if name.startswith("_") or name not in self._values:
            raise AttributeError(name)
        return self._values[name].value

    def __getitem__(self, name: str) -> str:
        return self._texts[name]

    def __repr__(self) -> str:
        return f"Row({self._texts})"

    def value(self, name: str) -> Value:
        return self._values[name]

    def get(self, name: str) -> Value | None:
        """The value of a cell, or None if the cell is empty."""
        return self._values.get(name)

    def text(self, name: str) -> str:
        """The text of a cell. It is also empty if the table has no such column."""
        return self._texts.get(name, "")

    def is_estimated(self, name: str) -> bool:
        return not {name, "all"}.isdisjoint(self.text("estimated").split())


class Table:
    def __init__(self, rows: dict[tuple[str, ...], Row]) -> None:
        self._rows = rows

    def __iter__(self) -> Iterator[Row]:
        return iter(self._rows.values())

    def get(self, *key: str | float) -> Row | None:
        return self._rows.get(tuple(map(_as_text, key)))

    def row(self, *key: str | float) -> Row:
        return self._rows[tuple(map(_as_text, key))]

    def where(self, **cells: str | float) -> list[Row]:
        wanted = [(name, _as_text(cell)) for name, cell in cells.items()]
        return [row for row in self if all(row[name] == cell for name, cell in wanted)]


def _as_text(cell: str | float) -> str:
    return cell if isinstance(cell, str) else f"{cell:g}"
