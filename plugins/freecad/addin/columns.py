"""The dialog in which the user says what the columns of a pasted or opened table hold."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import FreeCADGui
from PySide import QtGui

from .widgets import COLOURS, ComboBox, button, column, facts_text, row, text_label  # noqa: TID252

_PREVIEW_ROWS = 5
_COLUMN_WIDTH = 150


class ColumnDialog:
    def __init__(self, name: str, read: Callable[[Any], None], take: Callable[[Any], None]) -> None:
        """`read` and `take` get a role and a unit for each column. The answer to `read` goes to `show`."""
        self._read = read
        self.meanings: list[list[str]] = []
        self.dialog = dialog = QtGui.QDialog(FreeCADGui.getMainWindow())
        dialog.setWindowTitle("Columns of the table")
        self.table, self.preview = QtGui.QTableWidget(), text_label()
        self.table.setEditTriggers(QtGui.QAbstractItemView.NoEditTriggers)
        self.table.horizontalHeader().setDefaultSectionSize(_COLUMN_WIDTH)
        self.use = button("Use this table", dialog.accept)
        dialog.accepted.connect(lambda: take(self.meanings))
        question = text_label(text=f"What do the columns of “{name}” hold?")
        buttons = row(button("Cancel", dialog.reject), self.use)
        column(dialog, question, self.table, self.preview, buttons).setContentsMargins(8, 8, 8, 8)
        dialog.resize(760, 460)

    def show(self, step: dict[str, Any]) -> None:
        columns, table = step["columns"], self.table
        self.meanings = [each["meaning"] for each in columns]
        depth = max(len(each["cells"]) for each in columns)
        table.setColumnCount(len(columns))
        table.setRowCount(2 + depth)
        table.setHorizontalHeaderLabels([each["heading"] for each in columns])
        table.setVerticalHeaderLabels(["Holds", "Unit", *(str(at + 1) for at in range(depth))])
        for at, each in enumerate(columns):
            for place, titles in enumerate((step["roles"], {unit: unit for unit in each["units"]})):
                table.setCellWidget(place, at, self._choice(at, place, titles))
            for place, text in enumerate(each["cells"], 2):
                table.setItem(place, at, QtGui.QTableWidgetItem(text))
        self.preview.setText(step["problem"] or f"This would be read:\n{_preview(step['preview'])}")
        self.preview.setStyleSheet(f"color: {COLOURS['provisional']}" if step["problem"] else "")
        self.use.setEnabled(not step["problem"])

    def _choice(self, at: int, place: int, titles: dict[str, str]) -> Any:
        """The list for a column's role, which has the `place` 0 in its meaning, or for its unit."""

        def chosen(index: int) -> None:
            self.meanings[at] = [*self.meanings[at][:place], box.itemData(index)]
            self.use.setEnabled(False)
            self._read(self.meanings)

        box = ComboBox(titles, self.meanings[at][place])
        box.setEnabled(bool(titles))
        box.activated.connect(chosen)
        return box


def _preview(grid: dict[str, Any]) -> str:
    def described(cells: list[str]) -> str:
        figures = (
            f"{grid['headings'][at]} {cell} {grid['units'][at]}" for at, cell in enumerate(cells) if cell
        )
        return ", ".join(map(str.strip, figures))

    more = len(grid["rows"]) - _PREVIEW_ROWS
    lines = [*map(described, grid["rows"][:_PREVIEW_ROWS]), *[f"{more} more rows follow."] * (more > 0)]
    return facts_text(grid["facts"]) or "\n".join(lines)
