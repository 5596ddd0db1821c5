"""The Ballscrew workbench and its three commands."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui

from . import unit as units  # noqa: TID252
from .client import UnitError  # noqa: TID252
from .panel import Panel  # noqa: TID252
from .widgets import waiting  # noqa: TID252


def register() -> None:
    FreeCADGui.addWorkbench(BallscrewWorkbench())
    units.on_problem.append(_tell)


def _icon(name: str) -> str:
    return str(Path(__file__).with_name(f"{name}.svg"))


class BallscrewWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]
    MenuText = "Ballscrew"
    ToolTip = "Size a ball screw drive and insert it as a parametric assembly"
    Icon = _icon("insert")

    def Initialize(self) -> None:
        commands = {
            "insert": _Command("Insert drive unit", "Size a drive unit and insert it", _open_panel, False),
            "edit": _Command("Edit drive unit", "Change the selected unit and see its checks", _open_panel),
            "export": _Command(
                "Export bundle", "Write the selected unit's model, drawing and sizing", _export
            ),
        }
        names = [f"Ballscrew_{name.title()}" for name in commands]
        for name, command in commands.items():
            command.resources["Pixmap"] = _icon(name)
            FreeCADGui.addCommand(f"Ballscrew_{name.title()}", command)
        self.appendToolbar("Ballscrew", names)
        self.appendMenu("Ballscrew", names)

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


class _Command:
    def __init__(self, title: str, tip: str, action: Callable[[Any], None], needs_unit: bool = True) -> None:
        self.resources = {"MenuText": title, "ToolTip": tip}
        self._action, self._needs_unit = action, needs_unit

    def GetResources(self) -> dict[str, str]:
        return self.resources

    def IsActive(self) -> bool:
        return not FreeCADGui.Control.activeDialog() and (not self._needs_unit or _selected() is not None)

    def Activated(self) -> None:
        try:
            self._action(_selected() if self._needs_unit else None)
        except UnitError as error:
            _tell(str(error))


def _selected() -> Any:
    """The unit that is selected, or that holds the selected part."""
    for item in FreeCADGui.Selection.getSelection():
        item = item.getLinkedObject()
        while item is not None:
            if units.is_unit(item):
                return item
            item = item.getParentGeoFeatureGroup()
    return None


def _open_panel(unit: Any) -> None:
    FreeCADGui.Control.showDialog(Panel(unit))


def _export(unit: Any) -> None:
    start = str(Path(unit.Document.FileName).parent if unit.Document.FileName else Path.home())
    folder = QtGui.QFileDialog.getExistingDirectory(
        FreeCADGui.getMainWindow(), "Folder for the bundle", start
    )
    if folder:
        with waiting():
            bundle = units.export(unit, folder)
        text = "\n".join((f"Wrote {bundle['path']}", *bundle["files"], f"\nVerdict: {bundle['outcome']}"))
        _tell(text, warning=bundle["verdict"] != "pass")


def _tell(text: str, warning: bool = True) -> None:
    """Without waiting for an answer, because a recompute may be under way."""
    box = QtGui.QMessageBox(FreeCADGui.getMainWindow())
    box.setWindowTitle("Ballscrew")
    box.setIcon(QtGui.QMessageBox.Warning if warning else QtGui.QMessageBox.Information)
    box.setTextFormat(QtCore.Qt.PlainText)
    box.setText(text)
    box.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    box.setModal(False)
    box.show()
