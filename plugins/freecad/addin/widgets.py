"""Small parts of the task panel. None of them asks for more width than the panel has."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from PySide import QtCore, QtGui

from .words import linked  # noqa: TID252

TINT = (255, 196, 0, 56)  # behind an example. It is translucent, so that it suits a dark theme too.
COLOURS = {"pass": "#1b8a4b", "provisional": "#b8740a", "fail": "#d23b2f", "skipped": "#888888"}


def text_label(colour: str = "", text: str = "") -> Any:
    """A label that wraps, and shows a user's text as text."""
    label = QtGui.QLabel(text)
    label.setTextFormat(QtCore.Qt.PlainText)
    label.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
    label.setWordWrap(True)
    label.setMinimumWidth(40)
    if colour:
        label.setStyleSheet(f"color: {colour}")
    return label


def show_text(label: Any, text: str) -> None:
    label.setText(text)
    label.setVisible(bool(text))


class MessageLabel(QtGui.QLabel):  # type: ignore[misc]
    """Messages in which the label of an input is a link. A click asks for the change "reveal" with the input's key."""

    def __init__(self, change: Callable[..., None], colour: str = "", *messages: Any) -> None:
        super().__init__()
        self.setTextFormat(QtCore.Qt.RichText)
        self.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse | QtCore.Qt.LinksAccessibleByMouse)
        self.setWordWrap(True)
        self.setMinimumWidth(40)
        self.setStyleSheet(f"color: {colour}" if colour else "")
        self.setText("<br>".join(map(linked, messages)))
        self.linkActivated.connect(lambda key: change("reveal", key))

    def show_messages(self, *messages: Any) -> None:
        show_text(self, "<br>".join(map(linked, messages)))


def facts_text(facts: list[list[str]]) -> str:
    return "\n".join(f"{name}: {fact}" for name, fact in facts)


class ComboBox(QtGui.QComboBox):  # type: ignore[misc]
    """Narrow, with a list as wide as its texts. Scrolling over it changes nothing."""

    def __init__(self, titles: dict[str, str], current: str = "") -> None:
        super().__init__()
        self.setSizeAdjustPolicy(QtGui.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(4)
        self.setMaxVisibleItems(20)
        self.offer(titles, current)

    def offer(self, titles: dict[str, str], current: str) -> None:
        self.clear()
        for name, title in titles.items():
            self.addItem(title, name)
        self.setCurrentIndex(self.findData(current))

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        super().showPopup()

    def wheelEvent(self, event: Any) -> None:
        event.ignore()


def button(text: str, action: Callable[[], None]) -> Any:
    made = QtGui.QToolButton()
    made.setText(text)
    made.setSizePolicy(QtGui.QSizePolicy.Expanding, QtGui.QSizePolicy.Fixed)
    made.clicked.connect(lambda *_: action())
    return made


def row(*widgets: Any) -> Any:
    layout = QtGui.QHBoxLayout()
    layout.setSpacing(2)
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def column(holder: Any, *items: Any) -> Any:
    layout = QtGui.QVBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(3)
    for item in items:
        (layout.addLayout if isinstance(item, QtGui.QLayout) else layout.addWidget)(item)
    return layout


def scrolling() -> Any:
    area = QtGui.QScrollArea()
    area.setFrameShape(QtGui.QFrame.NoFrame)
    area.setWidgetResizable(True)
    area.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
    return area


def brush(status: str) -> Any:
    return QtGui.QBrush(QtGui.QColor(COLOURS[status]))


def timer(milliseconds: int, action: Callable[[], None]) -> Any:
    made = QtCore.QTimer()
    made.setSingleShot(True)
    made.setInterval(milliseconds)
    made.timeout.connect(action)
    return made


@contextmanager
def waiting() -> Iterator[None]:
    QtGui.QApplication.setOverrideCursor(QtCore.Qt.WaitCursor)
    try:
        yield
    finally:
        QtGui.QApplication.restoreOverrideCursor()


@contextmanager
def transaction(document: Any, name: str) -> Iterator[None]:
    """One step for FreeCAD's Undo, or none after an error."""
    document.openTransaction(name)
    try:
        with waiting():
            yield
    except Exception:
        document.abortTransaction()
        raise
    document.commitTransaction()
