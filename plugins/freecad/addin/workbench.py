"""The Ballscrew workbench and its commands."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui
import Part
from PySide import QtCore, QtGui

from . import dialogs, placing, verdict, watching  # noqa: TID252
from . import unit as units  # noqa: TID252
from .client import UnitError, client  # noqa: TID252
from .panel import Panel  # noqa: TID252
from .record import changes_of, draft_of  # noqa: TID252
from .widgets import transaction, waiting  # noqa: TID252
from .words import concerns_of  # noqa: TID252

_RESTORING_MS = 200


def register() -> None:
    FreeCADGui.addWorkbench(BallscrewWorkbench())
    verdict.on_problem.append(dialogs.tell)
    watching.on_restoring.append(_check_soon)


def _check_soon() -> None:
    """After Paste and Revert, FreeCAD activates no document, so a timer looks for the units that they brought."""

    def check() -> None:
        if watching.check_restored():
            _check_soon()

    QtCore.QTimer.singleShot(_RESTORING_MS, check)


def _icon(name: str) -> str:
    return str(Path(__file__).with_name(f"{name}.svg"))


class BallscrewWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]
    MenuText = "Ballscrew"
    ToolTip = "Size a ball screw drive and insert it as a parametric assembly"
    Icon = _icon("insert")

    def Initialize(self) -> None:
        commands = {
            "insert": _Command("Insert drive unit", "Size a drive unit and insert it", _open_panel, None),
            "edit": _Command(
                "Edit drive unit", "Change the selected unit and see its checks", _open_panel, _selected
            ),
            "place": _Command(
                "Place on face", "Put the unit on the selected flat face of another part", _place, _to_place
            ),
            "export": _Command(
                "Export bundle", "Write the selected unit's model, drawing and report", _export, _selected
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
    def __init__(
        self, title: str, tip: str, action: Callable[[Any], None], find_unit: Callable[[], Any] | None
    ) -> None:
        self.resources = {"MenuText": title, "ToolTip": tip}
        self._action, self._find_unit = action, find_unit

    def GetResources(self) -> dict[str, str]:
        return self.resources

    def IsActive(self) -> bool:
        return not FreeCADGui.Control.activeDialog() and (
            not self._find_unit or self._find_unit() is not None
        )

    def Activated(self) -> None:
        try:
            self._action(self._find_unit() if self._find_unit else None)
        except UnitError as error:
            dialogs.tell(str(error))


def _unit_of(item: Any) -> Any:
    """The unit that this object is, links to, or is a part of."""
    item = item.getLinkedObject()
    while item is not None and not units.is_unit(item):
        item = item.getParentGeoFeatureGroup()
    return item


def _selected() -> Any:
    return next(filter(None, map(_unit_of, FreeCADGui.Selection.getSelection())), None)


def _to_place() -> Any:
    """The selected unit. Without one, any unit of the document, so that the command can say what to select."""
    items = FreeCAD.ActiveDocument.Objects if FreeCAD.ActiveDocument else ()
    return _selected() or next(filter(units.is_unit, items), None)


def _open_panel(unit: Any) -> None:
    FreeCADGui.Control.showDialog(Panel(unit))


def _place(unit: Any) -> None:
    picks = [
        (each.Object, path)
        for each in FreeCADGui.Selection.getSelectionEx("", 0)
        for path in each.SubElementNames
    ]
    faces = [(root, path) for root, path in picks if not path.endswith(".")]
    faces = [(root, path) for root, path in faces if _unit_of(root.getSubObject(path, 1)) != unit]
    is_clear = _selected() or len(list(filter(units.is_unit, unit.Document.Objects))) == 1
    if len(faces) != 1 or not is_clear:
        raise UnitError(
            "Select the flat face on which the unit is to stand. "
            "If the document has several units, hold Ctrl and select the unit in the tree as well."
        )
    if any(_links_to(unit, root, path) for root, path in picks):
        raise UnitError("This is a link to a unit. Place it with a joint on its LCS Fixed frame.")
    with transaction(unit.Document, "Place drive unit"):
        warning = placing.place_on(unit, Part.getShape(*faces[0], needSubElement=True))
        unit.Document.recompute()
    if warning:
        dialogs.tell(warning)


def _links_to(unit: Any, root: Any, path: str) -> bool:
    """A link has a placement of its own, so it would not move with the unit."""
    return any(item != unit and item.getLinkedObject() == unit for item in root.getSubObjectList(path))


def _export(unit: Any) -> None:
    if not _goes_on_with_examples(unit):
        return
    start = str(Path(unit.Document.FileName).parent if unit.Document.FileName else Path.home())
    folder = QtGui.QFileDialog.getExistingDirectory(
        FreeCADGui.getMainWindow(), "Folder for the bundle", start
    )
    if folder:
        with waiting():
            bundle = units.export(unit, folder)
        warnings = concerns_of(bundle, "concern")
        lines = (f"Wrote {bundle['path']}", *bundle["files"], f"\nVerdict: {bundle['outcome']}", *warnings)
        dialogs.tell("\n".join(lines), warning=bundle["verdict"] != "pass" or bool(warnings))


def _goes_on_with_examples(unit: Any) -> bool:
    """List the examples that remain, if there are any, and tell whether the user wants to export."""
    unit.Document.recompute()
    screen = client.ask("screen", draft=draft_of(unit), change=["properties", changes_of(unit)], step="")
    if not screen["examples"] or not screen["result"]:  # the export says what is wrong
        return True
    answer = dialogs.ask_about_examples(screen["examples"], exporting=True)
    if answer == dialogs.CONFIRM:
        confirmed = client.ask("screen", draft=screen["draft"], change=["confirm_examples"], step="")
        with transaction(unit.Document, "Confirm examples"):
            units.change_to_draft(unit, confirmed["draft"])
    return bool(answer)
