"""The plots that go with a step, small enough for the task panel."""

from __future__ import annotations

from typing import Any

from PySide import QtCore, QtGui

from .widgets import COLOURS  # noqa: TID252

_LINES = ("#2f7fd6", "#d2692f", "#2b8c7e")
_ONE_LINE, _SEVERAL = 78, 170  # heights


class Sketch(QtGui.QWidget):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.plots: list[dict[str, Any]] = []

    def show_plots(self, plots: list[dict[str, Any]]) -> None:
        self.plots = plots
        self.setFixedHeight(sum(map(_height, plots)))
        self.update()

    def paintEvent(self, _: Any) -> None:
        painter, top = QtGui.QPainter(self), 0
        painter.setRenderHint(QtGui.QPainter.Antialiasing)
        font = painter.font()
        font.setPointSizeF(font.pointSizeF() * 0.85)
        painter.setFont(font)
        for plot in self.plots:
            self._draw(painter, plot, QtCore.QRectF(1, top + 16, self.width() - 2, _height(plot) - 32))
            top += _height(plot)
        painter.end()

    def _draw(self, painter: Any, plot: dict[str, Any], box: Any) -> None:
        series = [one for one in plot["series"] if one[1] != "limit"]
        points = [point for one in series for point in one[2]]
        low, high = min(0, *(y for _, y in points)), max(0, *(y for _, y in points))
        end, ink = max(x for x, _ in points) or 1, self.palette().color(QtGui.QPalette.WindowText)

        def place(x: float, y: float) -> Any:
            up = (y - low) / (high - low or 1)
            return QtCore.QPointF(box.left() + box.width() * x / end, box.bottom() - box.height() * up)

        painter.setPen(QtGui.QColor(COLOURS["skipped"]))
        painter.drawLine(place(0, 0), place(end, 0))
        ends = [*(start for start, _ in plot["moves"][1:]), end]
        for at, (start, name) in enumerate(plot["moves"]):
            painter.drawLine(place(start, low), place(start, high))
            room = int(place(ends[at], 0).x() - place(start, 0).x()) - 2
            text = painter.fontMetrics().elidedText(name, QtCore.Qt.ElideRight, room)
            painter.drawText(place(start, low) + QtCore.QPointF(1, 12), text)
        lines = [one[0] for one in series if one[1] == "line"]
        for name, kind, found in series:
            shape = QtGui.QPolygonF([place(x, y) for x, y in found])
            if kind == "line":
                painter.setPen(QtGui.QPen(QtGui.QColor(_LINES[lines.index(name) % len(_LINES)]), 1.6))
                painter.drawPolyline(shape)
                if len(lines) > 1:
                    painter.drawText(
                        place(end * lines.index(name) / len(lines), low) + QtCore.QPointF(0, 12), name
                    )
            else:
                painter.setPen(QtCore.Qt.NoPen)
                painter.setBrush(ink if kind == "point" else QtGui.QColor(128, 128, 128, 45))
                painter.drawEllipse(shape.at(0), 3, 3) if kind == "point" else painter.drawPolygon(shape)
        painter.setPen(ink)
        across = plot["x_label"].rpartition("(")[2].strip(")")
        title = f"{plot['y_label']}: {low:.4g} to {high:.4g}, over {end:.4g} {across}"
        painter.drawText(box.topLeft() - QtCore.QPointF(0, 4), title)


def _height(plot: dict[str, Any]) -> int:
    return _SEVERAL if sum(one[1] == "line" for one in plot["series"]) > 1 else _ONE_LINE
