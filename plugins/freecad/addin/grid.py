"""Moves, a spectrum or a curve as a table to type or paste into."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from PySide import QtCore, QtGui

from .widgets import COLOURS, TINT, MessageLabel, button, facts_text, row, show_text, text_label  # noqa: TID252

_MOST_ROWS_SHOWN = 200


class Grid:
    def __init__(self, line: dict[str, Any], rows: Any, change: Callable[..., None]) -> None:
        self.line, self._change = line, change
        self.widget = table = QtGui.QTableWidget()
        table.setObjectName(line["key"])
        table.setFixedHeight(150)
        table.setMinimumWidth(40)
        table.setHorizontalScrollMode(QtGui.QAbstractItemView.ScrollPerPixel)
        table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 6)
        table.itemChanged.connect(self._entered)
        paste = QtGui.QShortcut(QtGui.QKeySequence(QtGui.QKeySequence.Paste), table)
        paste.setContext(QtCore.Qt.WidgetShortcut)
        paste.activated.connect(self.paste)
        self.error, self.remark = MessageLabel(change, COLOURS["fail"]), text_label(COLOURS["skipped"])
        for widget in (text_label(text=line["label"]), table, self.error, self.remark):
            rows.addWidget(widget, rows.rowCount(), 0, 1, 3)
        buttons = (
            button("Paste", self.paste),
            button("File …", self._ask_for_file),
            button("Remove row", self._remove),
        )
        rows.addLayout(row(*buttons), rows.rowCount(), 0, 1, 3)

    def show(self, line: dict[str, Any], typed: bool) -> None:
        self.line, grid, table = line, line["grid"], self.widget
        blocked = table.blockSignals(True)
        shown = [*grid["rows"], [""] * len(grid["columns"])][:_MOST_ROWS_SHOWN]
        table.setColumnCount(len(grid["columns"]))
        table.setRowCount(len(shown))
        table.setHorizontalHeaderLabels(
            [f"{name}\n{grid['units'][at]}" for at, name in enumerate(grid["headings"])]
        )
        examples = set(map(tuple, grid["examples"]))
        for at, cells in enumerate(shown):
            for place, text in enumerate(cells):
                if table.item(at, place) is None or table.item(at, place).text() != text:
                    table.setItem(at, place, QtGui.QTableWidgetItem(text))
                _mark(table.item(at, place), is_example=(at, grid["columns"][place]) in examples)
        table.resizeColumnsToContents()
        table.blockSignals(blocked)
        hidden = len(grid["rows"]) - _MOST_ROWS_SHOWN
        remark = f"{hidden} more rows are sized, and not shown." if hidden > 0 else grid["remark"]
        show_text(self.remark, f"{remark}\n{facts_text(grid['facts'])}".strip())
        self.error.show_messages(line["message"])

    def finish(self) -> None:
        if editor := self.widget.indexWidget(self.widget.currentIndex()):
            self.widget.commitData(editor)

    def paste(self) -> None:
        at, place = max(self.widget.currentRow(), 0), max(self.widget.currentColumn(), 0)
        text = QtGui.QApplication.clipboard().text()
        self._change("paste", self.line["key"], text, at, self.line["grid"]["columns"][place:])

    def _entered(self, item: Any) -> None:
        self._change(
            "cell", self.line["key"], item.row(), self.line["grid"]["columns"][item.column()], item.text()
        )

    def _remove(self) -> None:
        if self.widget.currentRow() >= 0:
            self._change("remove_row", self.line["key"], self.widget.currentRow())

    def _ask_for_file(self) -> None:
        kinds = "Tables (*.csv *.txt *.tsv *.xlsx *.xls *.ods)"
        if path := QtGui.QFileDialog.getOpenFileName(self.widget, self.line["label"], "", kinds)[0]:
            self._change("file", self.line["key"], path)


def _mark(cell: Any, *, is_example: bool) -> None:
    font = cell.font()
    font.setItalic(is_example)
    cell.setFont(font)
    cell.setBackground(QtGui.QBrush(QtGui.QColor(*TINT)) if is_example else QtGui.QBrush())
    cell.setToolTip("This is an example. Replace it with your own figure." if is_example else "")
