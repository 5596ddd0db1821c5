"""The panel's two lists: the candidates, and the checks."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui

from .widgets import COLOURS, ComboBox, MessageLabel, brush, button, column, row, scrolling, text_label  # noqa: TID252

_MOST_COMPARED = 3
_WORST_FIRST = ("fail", "provisional", "pass")


class Candidates:
    def __init__(
        self, search: Callable[[], None], change: Callable[..., None], compare: Callable[[Any], None]
    ) -> None:
        self.rows: list[dict[str, Any]] = []
        self._change = change
        self.widget = QtGui.QWidget()
        self.product, self.order = ComboBox({}), ComboBox({})
        for box in (self.product, self.order):
            box.activated.connect(lambda _: search())
        self.remarks = MessageLabel(change, COLOURS["provisional"], "Searching …")
        self.reasons = MessageLabel(change)
        self.list = QtGui.QListWidget()
        self.list.setWordWrap(True)
        self.list.setAlternatingRowColors(True)
        self.list.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
        self.list.setVerticalScrollMode(QtGui.QAbstractItemView.ScrollPerPixel)
        self.list.setTextElideMode(QtCore.Qt.ElideNone)
        self.list.setResizeMode(QtGui.QListView.Adjust)
        self.list.setMinimumSize(40, 40)
        self.list.itemClicked.connect(self._clicked)
        self.list.itemActivated.connect(self._clicked)
        self.list.itemChanged.connect(self._ticked)
        self.compare = button("Compare ticked", lambda: compare(self._chosen()))
        self.automatic = button("Choose for me", lambda: change("automatic"))
        self.automatic.setToolTip("Take the first row, and follow it whenever the axis changes.")
        self._ticking = False
        column(
            self.widget,
            row(self.product, self.order),
            self.remarks,
            self.reasons,
            self.list,
            row(self.compare, self.automatic),
        )

    def show(self, listing: dict[str, Any]) -> None:
        self.rows = listing["rows"]
        self.remarks.show_messages(*listing["remarks"])
        self.reasons.show_messages(*listing["reasons"][:1])
        self.reasons.setToolTip("\n".join(listing["reasons"]))
        self.list.clear()
        for entry in self.rows:
            opened = f"; open: {entry['open_topics']}" * bool(entry["open_topics"])
            lines = (
                "{rank}. {product} {screw}".format(**entry).lstrip(". "),
                "{drive}, {motor}".format(**entry),
                "{length}, {mass}, life {life}".format(**entry),
                f"{entry['verdict']}{opened} ({entry['deciding']})",
            )
            item = QtGui.QListWidgetItem("\n".join(lines).replace(" %", "\u00a0%"))
            item.setToolTip(entry["designation"])
            item.setCheckState(QtCore.Qt.Unchecked)
            if entry["verdict"] != "pass":
                item.setForeground(brush(entry["verdict"]))
            self.list.addItem(item)
        self.compare.setEnabled(False)

    def highlight(self, entries: dict[str, Any]) -> None:
        taken = entries.get("unit.product"), entries.get("unit.screw")
        units = [(entry["unit"]["product"], entry["unit"].get("screw")) for entry in self.rows]
        self.list.clearSelection()
        if taken in units:
            at = units.index(taken)
            self.list.item(at).setSelected(
                entries.get("unit.drive") in (None, self.rows[at]["unit"].get("drive"))
            )

    def show_comparison(self, chosen: list[dict[str, Any]], lines: list[dict[str, Any]]) -> None:
        self.dialog = dialog = QtGui.QDialog(FreeCADGui.getMainWindow())
        dialog.setWindowTitle("Candidates side by side")
        dialog.setAttribute(QtCore.Qt.WA_DeleteOnClose)
        table = QtGui.QTableWidget(len(lines), len(chosen))
        table.setEditTriggers(QtGui.QAbstractItemView.NoEditTriggers)
        table.setVerticalHeaderLabels([line["name"] for line in lines])
        table.horizontalHeader().hide()
        table.horizontalHeader().setSectionResizeMode(QtGui.QHeaderView.Stretch)
        table.verticalHeader().setSectionResizeMode(QtGui.QHeaderView.ResizeToContents)
        for at, line in enumerate(lines):
            for place, (text, status) in enumerate(line["cells"]):
                table.setItem(at, place, QtGui.QTableWidgetItem(text))
                if status or not line["differs"]:
                    table.item(at, place).setForeground(brush(status or "skipped"))

        def take(entry: dict[str, Any]) -> Any:
            made = button(
                f"Take {entry['product']} {entry['screw']}", lambda: self._change("unit", entry["unit"])
            )
            made.clicked.connect(dialog.accept)
            return made

        column(dialog, table, row(*map(take, chosen))).setContentsMargins(8, 8, 8, 8)
        dialog.resize(220 + 260 * len(chosen), 600)
        dialog.open()

    def _chosen(self) -> list[dict[str, Any]]:
        return [
            entry
            for at, entry in enumerate(self.rows)
            if self.list.item(at).checkState() == QtCore.Qt.Checked
        ]

    def _ticked(self, item: Any) -> None:
        if len(self._chosen()) > _MOST_COMPARED:
            item.setCheckState(QtCore.Qt.Unchecked)
        self.compare.setEnabled(len(self._chosen()) > 1)
        self._ticking = True  # the same click is reported as a click on the row too
        QtCore.QTimer.singleShot(0, lambda: setattr(self, "_ticking", False))

    def _clicked(self, item: Any) -> None:
        if not self._ticking:
            self._change("unit", self.rows[self.list.row(item)]["unit"])


class Checks:
    def __init__(self, change: Callable[..., None]) -> None:
        self.widget, self._change = scrolling(), change

    def show(self, result: dict[str, Any] | None) -> None:
        """What needs attention comes first. Labels wrap where a table's columns would be cut off."""
        page = QtGui.QWidget()
        column(page, *(self._items(result) if result else ())).addStretch()
        self._retired = self.widget.takeWidget()  # a link in it may have led here
        self.widget.setWidget(page)

    def _items(self, result: dict[str, Any]) -> list[Any]:
        def message(status: str, start: str, words: Any) -> Any:
            return MessageLabel(self._change, COLOURS[status], [(start, ""), *words])

        warnings = [each["words"] for each in result["concerns"] if each["status"] == "concern"]
        skipped = [check for check in result["checks"] if check["status"] == "skipped"]
        return [
            text_label(text="{designation}, {governed_by}".format(**result).strip(", ")),
            *(message("provisional", "Concern: ", words) for words in warnings),
            *(message("provisional", "Open: ", words) for words in result["open_points"]),
            self._table(result["checks"]),
            *(message("skipped", "", words) for words in result["notes"]),
            *(message("skipped", f"{check['name']}: skipped. ", check["message"]) for check in skipped),
        ]

    def _table(self, checks: list[dict[str, Any]]) -> Any:
        rows = QtGui.QGridLayout()
        rows.setVerticalSpacing(1)
        rows.setColumnStretch(0, 1)
        for check in (one for status in _WORST_FIRST for one in checks if one["status"] == status):
            at, colour = rows.rowCount(), COLOURS[check["status"]]
            figures = f": {check['demand']} of {check['limit']} {check['unit']}" * (check["limit"] != "-")
            status = QtGui.QLabel(f"{check['utilisation'].strip('-')} {check['status']}".strip())
            status.setStyleSheet(f"color: {colour}")
            rows.addWidget(text_label(text=f"{check['name']}{figures}".strip()), at, 0)
            rows.addWidget(status, at, 1, QtCore.Qt.AlignRight | QtCore.Qt.AlignTop)
            if check["message"]:
                rows.addWidget(MessageLabel(self._change, colour, check["message"]), at + 1, 0, 1, 2)
        return rows
