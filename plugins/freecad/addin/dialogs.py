"""The questions and messages that need a window of their own."""

from __future__ import annotations

import html
from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui

from .words import concerns_of  # noqa: TID252

CONFIRM, KEEP = "confirm", "keep"
_MOST_FAILURES = 5


def tell(text: str, warning: bool = True) -> None:
    """It does not wait for an answer, because a recompute may be under way."""
    box = _box(text, QtGui.QMessageBox.Warning if warning else QtGui.QMessageBox.Information)
    box.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    box.setModal(False)
    box.show()


def takes_failing_unit(result: dict[str, Any]) -> bool:
    failures = concerns_of(result, "fail")[:_MOST_FAILURES]
    box = _box("\n\n".join(("This unit fails its sizing.", *failures)), QtGui.QMessageBox.Warning)
    return bool(_answer(box, {KEEP: "Use it anyway"}))


def ask_about_examples(examples: list[dict[str, str]], *, exporting: bool) -> str:
    """Returns CONFIRM if the user says that they are right, KEEP to export them as examples, or nothing."""
    rows = "".join(
        f"<tr><td>{html.escape(each['label'])}&nbsp;&nbsp;</td><td>{html.escape(each['amount'])}</td></tr>"
        for each in examples
    )
    box = _box(
        "<b>These figures are still our examples.</b>"
        f"<p>The unit is sized with them, and the report marks them as examples.</p><table>{rows}</table>",
        QtGui.QMessageBox.Question,
    )
    box.setTextFormat(QtCore.Qt.RichText)
    if exporting:
        return _answer(box, {CONFIRM: "They are right: export", KEEP: "Export with examples"})
    return _answer(box, {CONFIRM: "They are right for my axis"})


def _box(text: str, icon: Any) -> Any:
    box = QtGui.QMessageBox(FreeCADGui.getMainWindow())
    box.setWindowTitle("Ballscrew")
    box.setIcon(icon)
    box.setTextFormat(QtCore.Qt.PlainText)
    box.setText(text)
    return box


def _answer(box: Any, answers: dict[str, str]) -> str:
    buttons = {name: box.addButton(text, QtGui.QMessageBox.AcceptRole) for name, text in answers.items()}
    box.setDefaultButton(box.addButton("Go back", QtGui.QMessageBox.RejectRole))
    box.exec_()
    return next((name for name, made in buttons.items() if made == box.clickedButton()), "")
