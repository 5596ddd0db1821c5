"""Use the workbench as a person does. Runs in FreeCAD's window, and leaves pictures of it."""

import time

import FreeCAD
import FreeCADGui
from ballscrew_addin import workbench
from PySide import QtCore, QtGui

CODE = "AOK-032-NN-1, 1283 mm/13/T7/1/1/3/81/31/02/12/RV04/24/90/01"


def idle(panel=None):
    pause, deadline = time.monotonic() + 0.3, time.monotonic() + 200
    while time.monotonic() < (deadline if panel and panel.busy else pause):
        QtGui.QApplication.processEvents()
        time.sleep(0.01)


def type_in(widget, text):
    """Key by key, with Tab at the end."""
    widget.selectAll()
    for letter in text:
        QtGui.QApplication.sendEvent(
            widget, QtGui.QKeyEvent(QtCore.QEvent.KeyPress, 0, QtCore.Qt.NoModifier, letter)
        )
    widget.editingFinished.emit()


def pick(combo, text):
    combo.setCurrentText(text)
    combo.activated.emit(combo.currentIndex())


def press_ok():
    (buttons,) = [
        box for box in FreeCADGui.getMainWindow().findChildren(QtGui.QDialogButtonBox) if box.isVisible()
    ]
    buttons.button(QtGui.QDialogButtonBox.Ok).click()
    idle()


def messages():
    boxes = [box for box in FreeCADGui.getMainWindow().findChildren(QtGui.QMessageBox) if box.isVisible()]
    texts = [box.text() for box in boxes]
    for box in boxes:
        box.close()
    return texts


def main(seen, folder):
    panels = []

    class KeptPanel(workbench.Panel):
        def __init__(self, unit):
            super().__init__(unit)
            panels.append(self)

    workbench.Panel = KeptPanel
    window = FreeCADGui.getMainWindow()
    FreeCADGui.activateWorkbench("BallscrewWorkbench")
    seen["menu"] = [action.text() for action in window.findChild(QtGui.QToolBar, "Ballscrew").actions()]

    FreeCADGui.runCommand("Ballscrew_Insert")
    panel = panels[-1]
    idle(panel)
    seen["products"] = {}
    for index in range(panel.products.count()):
        panel.products.activated.emit(index)
        idle(panel)
        seen["products"][panel.products.itemData(index)] = panel.verdict.text()
    seen["third_party"] = sorted(panel.fields)

    type_in(panel.code, "XYZ 123")
    idle(panel)
    seen["bad_code"] = panel.code_error.text()
    type_in(panel.code, CODE)
    idle(panel)
    seen["pasted"] = [panel.products.currentData(), panel.fields["unit.screw"].text, panel.designation.text()]
    for key, text in {"stroke": "1000", "speed": "36 m/min", "acceleration": "5", "mass": "heavy"}.items():
        type_in(panel.fields[f"application.{key}"].widget, text)
    idle(panel)
    press_ok()
    seen["bad_mass"] = [
        panel.fields["application.mass"].error.text(),
        bool(FreeCADGui.Control.activeDialog()),
    ]
    for key, text in {
        "mass": "60",
        "dwell": "1",
        "guide_friction": "200",
        "life": "20000",
        "duty": "50 %",
    }.items():
        type_in(panel.fields[f"application.{key}"].widget, text)
    idle(panel)
    rows = map(panel.checks.topLevelItem, range(panel.checks.topLevelItemCount()))
    seen["checks"] = {row.text(0): [row.text(column) for column in range(1, 6)] for row in rows}
    press_ok()

    document = FreeCAD.ActiveDocument
    unit = document.DriveUnit
    solids = [child for child in unit.Group if child.TypeId == "Part::Feature"]
    seen["inserted"] = [unit.OrderCode, unit.Verdict, bool(FreeCADGui.Control.activeDialog())]
    seen["colours"] = {child.Name: child.ViewObject.ShapeColor[:3] for child in solids}
    seen["visible"] = all(child.ViewObject.Visibility for child in solids)
    seen["undo"] = document.UndoNames

    unit.Mass = "heavy"
    document.recompute()
    idle()
    seen["message"] = messages()
    unit.Mass = "60 kg"
    document.recompute()

    FreeCADGui.Selection.addSelection(document.nut)
    QtGui.QFileDialog.getExistingDirectory = lambda *_: str(folder / "out")
    FreeCADGui.runCommand("Ballscrew_Export")
    idle()
    seen["exported"] = messages()

    FreeCADGui.runCommand("Ballscrew_Edit")
    panel = panels[-1]
    idle(panel)
    panel.fields["unit.length"].widget.clear()
    type_in(panel.fields["application.stroke"].widget, "500")
    press_ok()
    seen["edited"] = [unit.OrderCode, len(document.RootObjects)]

    FreeCADGui.runCommand("Ballscrew_Edit")
    FreeCADGui.Selection.clearSelection()
    idle(panels[-1])
    photograph(window, folder / "panel.png")
    panels[-1].reject()
    FreeCADGui.Selection.addSelection(unit)
    idle()
    edit_property(window, "Stroke", lambda editor: type_in(editor.findChild(QtGui.QLineEdit), "600 mm"))
    edit_property(window, "Grade", lambda editor: pick(editor, "T5"))
    seen["typed"] = [unit.OrderCode, messages()]
    photograph(window, folder / "properties.png")


def edit_property(window, name, act):
    trees = [tree for tree in window.findChildren(QtGui.QTreeView) if tree.isVisible()]
    (view,) = [tree for tree in trees if tree.metaObject().className().endswith("PropertyEditor")]
    model = view.model()
    (found,) = model.match(model.index(0, 0), QtCore.Qt.DisplayRole, name, 1, QtCore.Qt.MatchRecursive)
    cell = found.sibling(found.row(), 1)
    view.scrollTo(cell)
    spot, button, plain = view.visualRect(cell).center(), QtCore.Qt.LeftButton, QtCore.Qt.NoModifier
    for kind in (QtCore.QEvent.MouseButtonPress, QtCore.QEvent.MouseButtonRelease):
        QtGui.QApplication.sendEvent(view.viewport(), QtGui.QMouseEvent(kind, spot, button, button, plain))
    idle()
    editor = view.indexWidget(cell)
    act(editor)
    QtGui.QApplication.sendEvent(editor, QtGui.QKeyEvent(QtCore.QEvent.KeyPress, QtCore.Qt.Key_Return, plain))
    idle()


def photograph(window, path):
    for dock in window.findChildren(QtGui.QDockWidget):
        dock.setVisible(dock.objectName() in ("Combo View", "Tasks"))
        window.resizeDocks([dock], [500], QtCore.Qt.Horizontal)
    idle()
    window.setGeometry(0, 0, 1600, 1200)
    idle()
    FreeCADGui.ActiveDocument.ActiveView.setAnimationEnabled(False)
    FreeCADGui.ActiveDocument.ActiveView.viewIsometric()
    FreeCADGui.SendMsgToActiveView("ViewFit")
    idle()
    idle()
    QtGui.QApplication.primaryScreen().grabWindow(0).save(str(path))
