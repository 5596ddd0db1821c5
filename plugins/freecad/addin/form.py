"""The inputs of one step of the task panel, built from the screen that `ballscrew` describes."""

from __future__ import annotations

import contextlib
from collections.abc import Callable
from typing import Any

from PySide import QtCore, QtGui

from .field import Field  # noqa: TID252
from .grid import Grid  # noqa: TID252
from .sketch import Sketch  # noqa: TID252
from .widgets import COLOURS, ComboBox, button, column, scrolling, show_text, text_label  # noqa: TID252

_LABEL_WIDTH = "Pressing distance"
_HINT = "Figures in italics are examples, or were chosen for you. A grey figure is what an empty field stands for."


class Form:
    def __init__(self, change: Callable[..., None]) -> None:
        self._change = change
        self.area = scrolling()
        self.fields: dict[str, Any] = {}
        self.product_titles: dict[str, str] = {}
        self.folds: dict[str, Any] = {}  # the button that opens a section, by the key of each input in it
        self._unfolded: set[str] = set()  # titles
        self._layout: object = None
        self._sketch: Any = None
        self.code: Any = None

    def show(self, screen: dict[str, Any], typed: str) -> None:
        """The inputs are built anew only when others are needed, because the user may be typing in these."""
        lines = [line for section in screen["sections"] for line in section["inputs"]]
        keys = [(line["key"], line["label"], bool(line["options"])) for line in lines]
        layout = screen["step"], screen["ways"], screen["kept_datasheets"], keys
        if layout != self._layout:
            self._layout, typed = layout, ""
            self._rebuild(screen)
        if screen["step"] == "options":
            self.products.offer(self.product_titles, screen["draft"]["entries"].get("unit.product", ""))
        for line in lines:
            self.fields[line["key"]].show(line, line["key"] == typed)
            if line["message"]:
                self._unfold(line["key"])
        if self._sketch:
            self._sketch.show_plots(screen["plots"])
        show_text(self.made_parts, _made_parts_text(screen))

    def focus(self, key: str) -> None:
        """Put the cursor into the input for this key, or into the first one of this table."""
        keys = [each for each in self.fields if each == key or each.startswith(f"{key}.")]
        widget = self.fields[keys[0]].widget if keys else self.area.widget().findChild(QtGui.QWidget, key)
        if widget:
            self._unfold(widget.objectName())
            widget.setFocus()
            QtCore.QTimer.singleShot(0, lambda: self._scroll_to(widget))  # when the layout has placed it

    def finish(self) -> None:
        """Enter what still waits for Enter."""
        for field in list(self.fields.values()):
            field.finish()
        self._read_code()

    def _scroll_to(self, widget: Any) -> None:
        with contextlib.suppress(RuntimeError):  # the panel has been closed meanwhile
            self.area.ensureWidgetVisible(widget)

    def _unfold(self, key: str) -> None:
        if key in self.folds:
            self.folds[key].setChecked(True)

    def _rebuild(self, screen: dict[str, Any]) -> None:
        """The keyboard's focus stays with the input that had it."""
        focused = QtGui.QApplication.focusWidget()
        name = focused.objectName() if focused and self.area.isAncestorOf(focused) else ""
        page = self._page(screen)
        if old := self.area.takeWidget():  # it may be the sender of the signal that led here
            for widget in old.findChildren(QtGui.QWidget):
                widget.blockSignals(True)
            self._retired = old
        self.area.setWidget(page)
        if name:
            self.focus(name)

    def _page(self, screen: dict[str, Any]) -> Any:
        page, self.fields, self.folds, self.code = QtGui.QWidget(), {}, {}, None
        self._sketch = Sketch() if screen["step"] in ("motion", "motor") else None
        head, rows = _section_box()
        self._add_head(screen, rows)
        items = [head]
        for at, section in enumerate(screen["sections"]):
            box, rows = _section_box()
            items += [*self._heading(section, box, is_first=not at), box]
            for line in section["inputs"]:
                self.fields[line["key"]] = (Grid if line["is_table"] else Field)(line, rows, self._change)
            if self._sketch and at == _plot_follows(screen["sections"]):
                items.append(self._sketch)
        self.made_parts = text_label()
        column(page, *items, self.made_parts, text_label(COLOURS["skipped"], _HINT)).addStretch()
        return page

    def _heading(self, section: dict[str, Any], box: Any, *, is_first: bool) -> list[Any]:
        """A section of figures that are seldom needed is folded away, unless it holds one."""
        title = section["title"]
        if section["expanded"]:
            label = text_label(text=title)
            label.setStyleSheet("font-weight: bold; margin-top: 5px")
            return [] if is_first else [label]

        def turn(is_open: bool) -> None:
            (self._unfolded.add if is_open else self._unfolded.discard)(title)
            fold.setArrowType(QtCore.Qt.DownArrow if is_open else QtCore.Qt.RightArrow)
            box.setVisible(is_open)

        fold = button(title, lambda: None)
        fold.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Fixed)
        fold.setToolButtonStyle(QtCore.Qt.ToolButtonTextBesideIcon)
        fold.setArrowType(QtCore.Qt.RightArrow)
        fold.setAutoRaise(True)
        fold.setCheckable(True)
        fold.toggled.connect(turn)
        self.folds.update((line["key"], fold) for line in section["inputs"])
        box.setParent(self.area)  # or showing it would open a window
        box.hide()
        fold.setChecked(title in self._unfolded or any(line["text"] for line in section["inputs"]))
        return [fold]

    def _add_head(self, screen: dict[str, Any], rows: Any) -> None:
        def add(label: str, widget: Any, name: str) -> None:
            at = rows.rowCount()
            widget.setObjectName(name)
            rows.addWidget(text_label(text=label), at, 0)
            rows.addWidget(widget, at, 1, 1, 2)

        if ways := screen["ways"]:
            self.ways = ComboBox(ways["titles"], ways["current"])
            self.ways.activated.connect(
                lambda index: self._change(ways["change"], list(ways["titles"])[index])
            )
            add(ways["label"], self.ways, ways["change"])
            if summary := ways["summaries"].get(ways["current"]):
                rows.addWidget(text_label(COLOURS["skipped"], summary), rows.rowCount(), 1, 1, 2)
        if screen["step"] == "options":
            self.products, self.code = ComboBox({}), QtGui.QLineEdit()
            self.products.activated.connect(
                lambda index: self._change("product", self.products.itemData(index))
            )
            self.code.setPlaceholderText("Paste a code")
            self.code.editingFinished.connect(self._read_code)
            add("Product", self.products, "unit.product")
            add("Order code", self.code, "unit.code")
        for name in screen["kept_datasheets"]:
            rows.addWidget(text_label(text=f"Set aside: {name}"), rows.rowCount(), 0, 1, 3)
            use = button("It holds for this unit too", lambda name=name: self._change("kept_datasheet", name))  # type: ignore[misc]
            rows.addWidget(use, rows.rowCount(), 0, 1, 3)

    def _read_code(self) -> None:
        if self.code and self.code.isModified():
            self.code.setModified(False)
            if self.code.text().strip():
                self._change("code", self.code.text())


def _section_box() -> tuple[Any, Any]:
    """A widget, and its grid of labels, inputs and units."""
    box = QtGui.QWidget()
    rows = QtGui.QGridLayout(box)
    rows.setContentsMargins(0, 0, 2, 0)
    rows.setVerticalSpacing(1)
    rows.setHorizontalSpacing(4)
    rows.setColumnStretch(1, 1)
    rows.setColumnMinimumWidth(0, box.fontMetrics().boundingRect(_LABEL_WIDTH).width())
    return box, rows


def _plot_follows(sections: list[dict[str, Any]]) -> int:
    """The plot stands below the first open table, or else below the first section."""
    tables = (
        at
        for at, each in enumerate(sections)
        if each["expanded"] and any(line["is_table"] for line in each["inputs"])
    )
    return next(tables, 0)


def _made_parts_text(screen: dict[str, Any]) -> str:
    parts = screen["result"]["made_parts"] if screen["result"] and screen["step"] == "guide" else []
    lines = ["{quantity} × {name}: {material}, from {stock}".format(**part) for part in parts]
    return "\n".join(("The workshop makes these parts:", *lines)) if lines else ""
