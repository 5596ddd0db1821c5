"""The inputs of the task panel, built from the sections that `ballscrew` describes."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from PySide import QtCore, QtGui

from .properties import is_bare, tooltip  # noqa: TID252

COLOURS = {"pass": "#1b8a4b", "provisional": "#b8740a", "fail": "#d23b2f", "skipped": "#888888"}


def text_label(colour: str = "") -> Any:
    """A label that wraps, and shows a user's text as text."""
    label = QtGui.QLabel()
    label.setTextFormat(QtCore.Qt.PlainText)
    label.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
    label.setWordWrap(True)
    if colour:
        label.setStyleSheet(f"color: {colour}")
    return label


def show_text(label: Any, text: str) -> None:
    label.setText(text)
    label.setVisible(bool(text))


class Field:
    """One input, with room for its error below it."""

    def __init__(self, line: dict[str, Any], text: str, rows: Any, changed: Callable[..., None]) -> None:
        self.line = line
        if line["choices"]:
            self.widget = QtGui.QComboBox()
            self.widget.setEditable(True)
            self.widget.setCompleter(None)  # it would turn 20x4 into 20x40
            self.widget.addItems(["", *line["choices"]])
            self.widget.setEditText(text)
            self.widget.editTextChanged.connect(changed)
        elif line["multiline"]:
            self.widget = QtGui.QPlainTextEdit(text)
            self.widget.setMaximumHeight(90)
            self.widget.textChanged.connect(changed)
        else:
            self.widget = QtGui.QLineEdit(text)
            self.widget.textChanged.connect(changed)
        self.widget.setObjectName(line["key"])
        self.widget.setToolTip(tooltip(line))
        self.error = text_label(COLOURS["fail"])
        self.error.hide()
        self.unit = QtGui.QLabel()
        self.unit.setMinimumWidth(self.unit.fontMetrics().boundingRect("kg·m² ").width())
        box = QtGui.QGridLayout()
        box.setVerticalSpacing(0)
        box.setHorizontalSpacing(4)
        box.setColumnStretch(0, 1)
        box.addWidget(self.widget, 0, 0)
        box.addWidget(self.unit, 0, 1)
        box.addWidget(self.error, 1, 0, 1, 2)
        rows.addRow(line["label"], box)
        self.suggest("")

    @property
    def text(self) -> str:
        if self.line["choices"]:
            return str(self.widget.currentText())
        return str(self.widget.toPlainText() if self.line["multiline"] else self.widget.text())

    def suggest(self, settled: str) -> None:
        """Show in grey what an empty input comes to, and the unit unless the text brings its own."""
        self.unit.setText(self.line["unit"] if is_bare(self.text) else "")
        editor = self.widget.lineEdit() if self.line["choices"] else self.widget
        editor.setPlaceholderText(settled or self.line["help" if self.line["multiline"] else "default"])


def fill_tabs(tabs: Any, form: dict[str, Any], changed: Callable[..., None]) -> dict[str, Field]:
    """A tab for each main section and one for all the others. Returns the fields by key."""
    current = max(tabs.currentIndex(), 0)
    while tabs.count():
        page = tabs.widget(0)
        tabs.removeTab(0)
        page.setParent(None)
        page.deleteLater()
    fields = {}
    others = QtGui.QWidget()
    stack = QtGui.QVBoxLayout(others)
    for section in form["sections"]:
        page = QtGui.QWidget() if section["expanded"] else QtGui.QGroupBox(section["title"])
        rows = QtGui.QFormLayout(page)
        rows.setVerticalSpacing(1)
        for line in section["inputs"]:
            fields[line["key"]] = Field(line, form["entries"].get(line["key"], ""), rows, changed)
        if section["expanded"]:
            tabs.addTab(_scrolling(page), section["title"])
        else:
            stack.addWidget(page)
    tabs.addTab(_scrolling(others), "More")
    tabs.setCurrentIndex(current)
    return fields


def _scrolling(page: Any) -> Any:
    area = QtGui.QScrollArea()
    area.setFrameShape(QtGui.QFrame.NoFrame)
    area.setWidgetResizable(True)
    area.setWidget(page)
    return area
