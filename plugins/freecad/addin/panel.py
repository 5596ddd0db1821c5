"""The task panel that inserts a drive unit, or edits one."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from . import unit as units  # noqa: TID252
from .client import UnitError, client  # noqa: TID252
from .form import COLOURS, Field, fill_tabs, show_text, text_label  # noqa: TID252

_TYPING_PAUSE_MS, _POLL_MS = 300, 30


class Panel:
    """No request but the last, which builds the unit, makes FreeCAD wait."""

    def __init__(self, unit: Any = None) -> None:
        self.unit = unit
        self.fields: dict[str, Field] = {}
        self._product = ""
        self._waiting: tuple[Future[Any], Callable[[Any], None]] | None = None
        entries = units.entries_of(unit) if unit else {}
        self.form = [self._input_box(), self._check_box()]
        self._typing = _timer(_TYPING_PAUSE_MS, self._size)
        self._polling = _timer(_POLL_MS, self._poll)
        self._show_verdict("Starting ballscrew …", "skipped")
        self._ask(lambda titles: self._list_products(titles, entries), "products")

    @property
    def busy(self) -> bool:
        return self._waiting is not None or bool(self._typing.isActive())

    def entries(self) -> dict[str, str]:
        return {"unit.product": self._product, **{key: field.text for key, field in self.fields.items()}}

    def accept(self) -> bool:
        if self.code.isModified():
            self._read_code()
        while self._waiting:
            self._take_answer()
        if not self.fields or self.code_error.text():
            return False
        opened = self.unit.Document if self.unit else FreeCAD.ActiveDocument
        document = opened or FreeCAD.newDocument()
        document.openTransaction("Edit drive unit" if self.unit else "Insert drive unit")
        QtGui.QApplication.setOverrideCursor(QtCore.Qt.WaitCursor)
        try:
            if self.unit:
                units.change(self.unit, self.entries())
            else:
                units.insert(document, self.entries())
                FreeCADGui.SendMsgToActiveView("ViewFit")
        except UnitError as error:
            document.abortTransaction()
            self._show_error(error)
            return False
        finally:
            QtGui.QApplication.restoreOverrideCursor()
        document.commitTransaction()
        return self.reject()

    def reject(self) -> bool:
        self._typing.stop()
        self._polling.stop()
        FreeCADGui.Control.closeDialog()
        return True

    def _input_box(self) -> Any:
        box = QtGui.QWidget()
        box.setWindowTitle("Drive unit")
        self.products = QtGui.QComboBox()
        self.products.setSizeAdjustPolicy(QtGui.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        self.products.activated.connect(self._choose_product)
        self.code = QtGui.QLineEdit()
        self.code.setPlaceholderText("or paste a vendor's order code")
        self.code.editingFinished.connect(self._read_code)
        self.code_error = text_label(COLOURS["fail"])
        self.code_error.hide()
        self.tabs = QtGui.QTabWidget()
        self.tabs.setMinimumHeight(300)
        rows = QtGui.QFormLayout(box)
        rows.addRow("Product", self.products)
        rows.addRow("Order code", self.code)
        rows.addRow(self.code_error)
        rows.addRow(self.tabs)
        return box

    def _check_box(self) -> Any:
        box = QtGui.QWidget()
        box.setWindowTitle("Checks")
        self.designation, self.verdict, self.findings = text_label(), text_label(), text_label()
        self.checks = QtGui.QTreeWidget()
        self.checks.setHeaderLabels(["Check", "Demand", "Limit", "Unit", "Used", "Status"])
        self.checks.setRootIsDecorated(False)
        self.checks.header().setStretchLastSection(False)
        self.checks.header().setSectionResizeMode(QtGui.QHeaderView.ResizeToContents)
        self.checks.header().setSectionResizeMode(0, QtGui.QHeaderView.Stretch)
        self.checks.setMinimumHeight(280)
        stack = QtGui.QVBoxLayout(box)
        for widget in (self.verdict, self.designation, self.checks, self.findings):
            stack.addWidget(widget)
        return box

    def _ask(self, then: Callable[[Any], None], action: str, **arguments: object) -> None:
        """Only the answer to the latest request is shown."""
        if self._waiting:
            self._waiting[0].cancel()
        self._waiting = client.ask_later(action, **arguments), then
        self._polling.start()

    def _poll(self) -> None:
        if self._waiting and self._waiting[0].done():
            self._take_answer()
        elif self._waiting:
            self._polling.start()

    def _take_answer(self) -> None:
        assert self._waiting
        (future, then), self._waiting = self._waiting, None
        try:
            then(future.result())
        except UnitError as error:
            if then == self._show_code:
                show_text(self.code_error, error.messages.get("unit.code", str(error)))
                self._size()
            else:
                self._show_error(error)

    def _list_products(self, titles: dict[str, str], entries: dict[str, str]) -> None:
        for name, title in titles.items():
            self.products.addItem(title, name)
        self._ask(
            self._show_form, "start", entries=entries, product="" if entries else next(iter(titles), "")
        )

    def _choose_product(self, index: int) -> None:
        if self.products.itemData(index) != self._product:
            self.code.clear()
            self._start(self._show_form, product=self.products.itemData(index))

    def _read_code(self) -> None:
        if self.code.isModified():
            self.code.setModified(False)
            show_text(self.code_error, "")
            if self.code.text().strip():
                self._start(self._show_code, code=self.code.text())

    def _start(self, then: Callable[[Any], None], **choice: str) -> None:
        self._typing.stop()
        self._ask(then, "start", entries=self.entries(), **choice)

    def _show_code(self, form: dict[str, Any]) -> None:
        self.code.clear()  # it is spelt out under Options now, where it can be changed
        self._show_form(form)

    def _show_form(self, form: dict[str, Any]) -> None:
        first = not self.fields
        self._product = form["entries"]["unit.product"]
        self.products.setCurrentIndex(self.products.findData(self._product))
        show_text(self.code_error, "")
        self.fields = fill_tabs(self.tabs, form, lambda *_: self._typing.start())
        self._size()
        if first:
            client.ask_later("warm")

    def _size(self) -> None:
        if self._waiting and self._waiting[1] != self._show_result:
            self._typing.start()  # a new form is on its way
        else:
            self._ask(self._show_result, "size", entries=self.entries())

    def _show_result(self, result: dict[str, Any]) -> None:
        for key, field in self.fields.items():
            show_text(field.error, "")
            field.suggest(result["settled"].get(key, ""))
        self._show_verdict(f"{result['verdict'].upper()}  {result['governed_by']}", result["verdict"])
        show_text(self.designation, result["designation"])
        for check in result["checks"]:
            cells = [check[key] for key in ("name", "demand", "limit", "unit", "utilisation", "status")]
            row = QtGui.QTreeWidgetItem(self.checks, cells)
            row.setForeground(5, QtGui.QBrush(QtGui.QColor(COLOURS[check["status"]])))
            for column in range(len(cells)):
                row.setToolTip(column, check["message"])
                if column in (1, 2, 4):
                    row.setTextAlignment(column, QtCore.Qt.AlignRight | QtCore.Qt.AlignVCenter)
        findings = [f"{check['name']}: {check['message']}" for check in result["checks"] if check["message"]]
        show_text(self.findings, "\n\n".join((*findings, *result["notes"])))

    def _show_error(self, error: UnitError) -> None:
        for key, field in self.fields.items():
            show_text(field.error, error.messages.get(key, ""))
        self._show_verdict(str(error), "fail")

    def _show_verdict(self, text: str, status: str) -> None:
        self.verdict.setText(text)
        self.verdict.setStyleSheet(f"color: {COLOURS[status]}; font-weight: bold")
        self.checks.clear()
        show_text(self.designation, "")
        show_text(self.findings, "")


def _timer(milliseconds: int, action: Callable[[], None]) -> Any:
    timer = QtCore.QTimer()
    timer.setSingleShot(True)
    timer.setInterval(milliseconds)
    timer.timeout.connect(action)
    return timer
