"""What stays in view in the task panel: the verdict and the step. Only the page below them scrolls."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui

from .widgets import COLOURS, ComboBox, MessageLabel, button, column, row, scrolling, show_text, text_label  # noqa: TID252
from .words import concerns_of, counted, plain  # noqa: TID252

CHECKS = "checks"
_FITTING_MS, _LEAST_HEIGHT, _MARGIN = 100, 170, 18
_LETTERS_WIDE = 56  # what the panel would like to have
_CONCERN_LINES = 4  # beyond these, the concerns scroll


class Frame:
    def __init__(self, panel: Any, *pages: Any) -> None:
        """The pages are those of the inputs, the candidates and the checks."""
        self._go_to = panel.go_to
        self.widget = QtGui.QWidget()
        self.widget.setWindowTitle("Drive unit")
        self.verdict, self.remarks = text_label(), MessageLabel(panel.change)
        self.concerns, self._concern_area = MessageLabel(panel.change), scrolling()
        self.concerns.setAlignment(QtCore.Qt.AlignTop)
        self._concern_area.setWidget(self.concerns)
        self.designation = QtGui.QLineEdit()
        self.designation.setReadOnly(True)
        self.designation.setFrame(False)
        self.designation.setStyleSheet("background: transparent")
        self.steps = ComboBox({})
        self.steps.activated.connect(lambda index: panel.go_to(self.steps.itemData(index)))
        self.back, self.next = button("<", lambda: self._step(-1)), button("Next >", lambda: self._step(1))
        self.undo, self.examples = button("Undo", panel.undo), button("", panel.list_examples)
        self.examples.setToolTip("List the example figures that you have not replaced yet.")
        for made in (self.back, self.next, self.undo, self.examples):
            made.setSizePolicy(QtGui.QSizePolicy.Fixed, QtGui.QSizePolicy.Fixed)
        self._pages = QtGui.QStackedWidget()
        for page in pages:
            self._pages.addWidget(page)
        self._pages.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Ignored)
        head = row(self.verdict, self.undo), self._concern_area, row(self.designation, self.examples)
        layout = column(self.widget, *head, row(self.back, self.steps, self.next), self.remarks, self._pages)
        layout.setStretchFactor(self._pages, 1)
        layout.setContentsMargins(2, 2, 2, 2)
        self._show_verdict("Starting ballscrew …", "skipped")
        self.examples.hide()
        self.tell()
        self._restore: Callable[[], None] | None = None
        self._fitting = QtCore.QTimer()
        self._fitting.timeout.connect(self._fit)
        self._fitting.start(_FITTING_MS)

    def show(self, screen: dict[str, Any], can_undo: bool) -> None:
        titles = {**screen["steps"], CHECKS: "Checks"}
        if not self.steps.count():
            self.steps.offer(
                {name: f"{at} {title}" for at, (name, title) in enumerate(titles.items(), 1)}, ""
            )
        self.steps.setCurrentIndex(self.steps.findData(screen["step"]))
        self.back.setEnabled(self.steps.currentIndex() > 0)
        self.next.setEnabled(screen["step"] != CHECKS)
        self._pages.setCurrentIndex({"unit": 1, CHECKS: 2}.get(screen["step"], 0))
        self.undo.setEnabled(can_undo)
        show_text(self.examples, counted(len(screen["examples"]), "example"))
        if screen["result"]:
            self._show_result(screen["result"])
        else:
            where = f" under {titles[screen['faulty_step']]}" if screen["faulty_step"] else ""
            self._show_verdict(f"ERROR{where}", "fail", "", screen["problem"])

    def tell(self, *messages: Any, status: str = "provisional") -> None:
        self.remarks.setStyleSheet(f"color: {COLOURS[status]}")
        self.remarks.show_messages(*messages)

    def close(self) -> None:
        self._fitting.stop()
        if self._restore:
            self._restore()

    def _step(self, by: int) -> None:
        if step := self.steps.itemData(self.steps.currentIndex() + by):
            self._go_to(step)

    def _show_result(self, result: dict[str, Any]) -> None:
        warnings = counted(len(concerns_of(result, "concern")), "concern")
        opened = f"open: {result['open_topics']}" * bool(result["open_topics"])
        text = "; ".join(filter(None, (result["verdict"].upper(), warnings, opened)))
        messages = (concern["words"] for concern in result["concerns"])
        self._show_verdict(text, result["verdict"], result["designation"], *messages)
        self.verdict.setToolTip("\n".join((result["governed_by"], *map(plain, result["open_points"]))))

    def _show_verdict(self, text: str, status: str, designation: str = "", *concerns: Any) -> None:
        self.verdict.setText(text)
        self.verdict.setStyleSheet(
            f"background: {COLOURS[status]}; color: white; font-weight: bold; padding: 3px"
        )
        self.verdict.setToolTip("")
        self.designation.setText(designation)
        self.designation.setCursorPosition(0)
        self.concerns.setStyleSheet(f"color: {COLOURS['fail' if status == 'fail' else 'provisional']}")
        self.concerns.show_messages(*concerns)
        self._concern_area.setVisible(bool(concerns))
        self._fit_concerns()

    def _fit_concerns(self) -> None:
        needed = self.concerns.heightForWidth(self._concern_area.width())
        most = _CONCERN_LINES * self.concerns.fontMetrics().lineSpacing() + 4
        self._concern_area.setFixedHeight(max(min(needed, most), 0))

    def _fit(self) -> None:
        """Fill the task view and no more, or it would scroll the verdict away. It has no signal for a new size."""
        try:
            view = _holder(self.widget, QtGui.QScrollArea)
            if view is not None and self.widget.isVisible():
                self._restore = self._restore or _make_room(_holder(view, QtGui.QDockWidget))
                top = self.widget.mapTo(view.widget(), QtCore.QPoint(0, 0)).y()
                self.widget.setFixedHeight(max(view.viewport().height() - top - _MARGIN, _LEAST_HEIGHT))
                self._fit_concerns()
        except RuntimeError:  # FreeCAD has closed the panel with its document
            self.close()


def _holder(widget: Any, kind: Any) -> Any:
    while widget is not None and not isinstance(widget, kind):
        widget = widget.parentWidget()
    return widget


def _make_room(dock: Any) -> Callable[[], None]:
    """Give the dock the window's whole height and a good width. Returns what puts it back."""
    window, qt = FreeCADGui.getMainWindow(), QtCore.Qt
    if dock is None or dock.isFloating() or dock.parentWidget() != window:
        return lambda: None
    side, width = window.dockWidgetArea(dock), dock.width()
    corner = qt.BottomRightCorner if side == qt.RightDockWidgetArea else qt.BottomLeftCorner
    owner = window.corner(corner)
    if side not in (qt.LeftDockWidgetArea, qt.RightDockWidgetArea):
        return lambda: None
    wanted = min(_LETTERS_WIDE * dock.fontMetrics().averageCharWidth(), window.width() // 3)
    window.setCorner(corner, side)
    window.resizeDocks([dock], [max(width, wanted)], qt.Horizontal)

    def restore() -> None:
        window.setCorner(corner, owner)
        window.resizeDocks([dock], [width], qt.Horizontal)

    return restore
