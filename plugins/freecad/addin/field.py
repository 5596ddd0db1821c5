"""One input of the task panel."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from PySide import QtCore, QtGui

from .properties import is_bare  # noqa: TID252
from .widgets import COLOURS, TINT, ComboBox, MessageLabel, text_label  # noqa: TID252

_LONG_LIST = 12  # from here on, typing narrows it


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
        self.widget.setAccessibleName(line["label"])
        self.error, self.unit, label = (
            MessageLabel(change, COLOURS["fail"]),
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
        is_tinted = line["is_filled"] and not isinstance(
            widget, ComboBox
        )  # a styled list loses its native look
        widget.setStyleSheet(f"QLineEdit {{ background: rgba{TINT} }}" if is_tinted else "")
        widget.blockSignals(blocked)
        self.error.show_messages(line["message"])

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
