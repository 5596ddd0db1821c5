"""The inputs of one step of the task panel, built from the screen that `ballscrew` describes."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from PySide import QtCore, QtGui

from .grid import Grid  # noqa: TID252
from .properties import is_bare  # noqa: TID252
from .sketch import Sketch  # noqa: TID252
from .widgets import COLOURS, ComboBox, button, column, scrolling, show_text, text_label  # noqa: TID252

_LONG_LIST = 12  # from here on, typing narrows it
_LABEL_WIDTH = "Acceleration  "


class Field:
    """One input, with room for its error below it."""

    def __init__(self, line: dict[str, Any], rows: Any, change: Callable[..., None]) -> None:
        self.line, self._change, self._typed = line, change, False
        if line["choices"] or line["options"]:
            self.widget = self._list()
        elif line["multiline"]:
            self.widget = QtGui.QPlainTextEdit()
            self.widget.setMaximumHeight(60)
            self.widget.textChanged.connect(lambda: self._enter(self.widget.toPlainText(), False))
        else:
            self.widget = QtGui.QLineEdit()
            self.widget.textEdited.connect(lambda text: self._enter(text, False))
            self.widget.editingFinished.connect(self.finish)
        self.widget.setObjectName(line["key"])
        self.widget.setToolTip(line["help"])
        self.error, self.unit, label = (
            text_label(COLOURS["fail"]),
            QtGui.QLabel(),
            text_label(text=line["label"]),
        )
        label.setMinimumWidth(
            max(label.fontMetrics().boundingRect(word).width() for word in line["label"].split()) + 2
        )
        at, spans = rows.rowCount(), isinstance(self.widget, ComboBox) or line["multiline"]
        rows.addWidget(label, at, 0)
        rows.addWidget(self.widget, at, 1, 1, 1 + spans)
        if not spans:
            rows.addWidget(self.unit, at, 2)
        rows.addWidget(self.error, at + 1, 0, 1, 3)

    @property
    def text(self) -> str:
        return str(self.line["text"])

    def finish(self) -> None:
        if self._typed and isinstance(self.widget, QtGui.QLineEdit):
            self._enter(self.widget.text(), True)

    def show(self, line: dict[str, Any], typed: bool) -> None:
        """What has just been `typed` here is left as it is."""
        self.line, widget = line, self.widget
        blocked = widget.blockSignals(True)
        if isinstance(widget, ComboBox):
            widget.offer({"": f"({line['hint']})" if line["hint"] else "", **line["options"]}, line["text"])
            widget.setToolTip(f"{widget.currentText()}\n{line['help']}".strip())
            if widget.isEditable():
                widget.lineEdit().setCursorPosition(0)
        else:
            if not typed:
                (widget.setPlainText if line["multiline"] else widget.setText)(line["text"])
            widget.setPlaceholderText(line["hint"])
            self.unit.setText(line["unit"] if is_bare(line["text"]) else "")
        font = widget.font()
        font.setItalic(line["is_filled"])
        widget.setFont(font)
        widget.blockSignals(blocked)
        show_text(self.error, line["message"])

    def _list(self) -> Any:
        box = ComboBox({})
        if len(self.line["choices"]) >= _LONG_LIST:
            box.setEditable(True)
            box.setInsertPolicy(QtGui.QComboBox.NoInsert)
            box.completer().setCompletionMode(QtGui.QCompleter.PopupCompletion)
            box.completer().setFilterMode(QtCore.Qt.MatchContains)
            box.lineEdit().editingFinished.connect(self._named)
        box.activated.connect(lambda index: self._enter(box.itemData(index), True))
        return box

    def _named(self) -> None:
        editor = self.widget.lineEdit()
        if editor.isModified():
            editor.setModified(False)
            found = self.widget.findText(editor.text())
            self._enter(self.widget.itemData(found) if found >= 0 else editor.text(), True)

    def _enter(self, text: str, final: bool) -> None:
        self._typed = not final
        self._change("typed", self.line["key"], text, final)


class Form:
    def __init__(self, change: Callable[..., None]) -> None:
        self._change = change
        self.area = scrolling()
        self.fields: dict[str, Any] = {}
        self.product_titles: dict[str, str] = {}
        self._layout: object = None
        self._sketch: Any = None
        self.code: Any = None

    def show(self, screen: dict[str, Any], typed: str) -> None:
        """Built anew only when other inputs are needed: the user may be typing in these."""
        lines = [line for section in screen["sections"] for line in section["inputs"]]
        product = screen["draft"]["entries"].get("unit.product", "")
        keys = [(line["key"], line["label"], bool(line["options"])) for line in lines]
        layout = screen["step"], screen["ways"], screen["kept_sheets"], keys
        if layout != self._layout:
            self._layout, typed = layout, ""
            self._build(screen)
        if screen["step"] == "options":
            self.products.offer(self.product_titles, product)
        for line in lines:
            self.fields[line["key"]].show(line, line["key"] == typed)
        if self._sketch:
            self._sketch.show_plots(screen["plots"])

    def finish(self) -> None:
        """Enter what still waits for Enter."""
        for field in list(self.fields.values()):
            field.finish()
        self._read_code()

    def _build(self, screen: dict[str, Any]) -> None:
        page, self.fields, self.code = QtGui.QWidget(), {}, None
        rows = QtGui.QGridLayout()
        rows.setContentsMargins(0, 0, 2, 0)
        rows.setVerticalSpacing(1)
        rows.setHorizontalSpacing(4)
        rows.setColumnStretch(1, 1)
        rows.setColumnMinimumWidth(0, page.fontMetrics().boundingRect(_LABEL_WIDTH).width())
        self._sketch = Sketch() if screen["step"] in ("motion", "motor") else None
        self._add_head(screen, rows)
        for section in screen["sections"]:
            if len(screen["sections"]) > 1 and section is not screen["sections"][0]:
                title = text_label(text=section["title"])
                title.setStyleSheet("font-weight: bold; margin-top: 5px")
                rows.addWidget(title, rows.rowCount(), 0, 1, 3)
            for line in section["inputs"]:
                self.fields[line["key"]] = (Grid if line["is_table"] else Field)(line, rows, self._change)
            if self._sketch and section is screen["sections"][0]:
                rows.addWidget(self._sketch, rows.rowCount(), 0, 1, 3)
        hint = text_label(
            COLOURS["skipped"], "Italics were filled in for you. Grey is what an empty field comes to."
        )
        column(page, rows, hint).addStretch()
        if old := self.area.takeWidget():  # it may be the sender of the signal that led here
            for widget in old.findChildren(QtGui.QWidget):
                widget.blockSignals(True)
            self._retired = old
        self.area.setWidget(page)

    def _add_head(self, screen: dict[str, Any], rows: Any) -> None:
        def add(label: str, widget: Any) -> None:
            at = rows.rowCount()
            rows.addWidget(text_label(text=label), at, 0)
            rows.addWidget(widget, at, 1, 1, 2)

        if ways := screen["ways"]:
            self.ways = ComboBox(ways["titles"], ways["current"])
            self.ways.activated.connect(
                lambda index: self._change(ways["change"], list(ways["titles"])[index])
            )
            add(ways["label"], self.ways)
        if screen["step"] == "options":
            self.products, self.code = ComboBox({}), QtGui.QLineEdit()
            self.products.activated.connect(
                lambda index: self._change("product", self.products.itemData(index))
            )
            self.code.setPlaceholderText("or paste one")
            self.code.editingFinished.connect(self._read_code)
            add("Product", self.products)
            add("Order code", self.code)
        for name in screen["kept_sheets"]:
            rows.addWidget(text_label(text=f"Set aside: {name}"), rows.rowCount(), 0, 1, 3)
            use = button("It holds for this unit too", lambda name=name: self._change("kept_sheet", name))  # type: ignore[misc]
            rows.addWidget(use, rows.rowCount(), 0, 1, 3)

    def _read_code(self) -> None:
        if self.code and self.code.isModified():
            self.code.setModified(False)
            if self.code.text().strip():
                self._change("code", self.code.text())
