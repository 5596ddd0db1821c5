"""Use the workbench as a person does. Runs in FreeCAD's window, and leaves pictures of it."""

import time

import FreeCAD
import FreeCADGui
from ballscrew_addin import workbench
from PySide import QtCore, QtGui

CODE = "AOK-032-NN-1, 1283 mm/13/T7/1/1/3/81/31/02/12/RV04/24/90/01"


def idle(panel=None):
    pause, deadline = time.monotonic() + 0.1, time.monotonic() + 200
    while time.monotonic() < (deadline if panel and panel.busy else pause):
        QtGui.QApplication.processEvents()
        time.sleep(0.01)


def type_in(widget, text):
    """Key by key, with Tab at the end."""
    widget.selectAll()
    for key, letter in [(QtCore.Qt.Key_Delete, ""), *((0, letter) for letter in text)]:
        QtGui.QApplication.sendEvent(
            widget, QtGui.QKeyEvent(QtCore.QEvent.KeyPress, key, QtCore.Qt.NoModifier, letter)
        )
    widget.editingFinished.emit()


def pick(combo, text):
    combo.setCurrentIndex(combo.findText(text, QtCore.Qt.MatchStartsWith))
    combo.activated.emit(combo.currentIndex())


def go(panel, step):
    panel.frame.steps.activated.emit(panel.frame.steps.findData(step))
    idle(panel)
    return panel.inputs.fields


def enter(panel, step, **texts):
    go(panel, step)
    for key, text in texts.items():
        type_in(panel.inputs.fields[key.replace("__", ".")].widget, text)
        idle(panel)


def click_on(view, item, x):
    spot, left = view.visualItemRect(item).center(), QtCore.Qt.LeftButton
    spot.setX(x)
    for kind in (QtCore.QEvent.MouseButtonPress, QtCore.QEvent.MouseButtonRelease):
        QtGui.QApplication.sendEvent(
            view.viewport(), QtGui.QMouseEvent(kind, spot, left, left, QtCore.Qt.NoModifier)
        )


def out_of_sight(panel):
    """The verdict, a step or a label of the page that is cut off at the side, or scrolled away with the panel."""
    fixed = [panel.frame.verdict, panel.frame.undo, panel.frame.next]
    cut = [widget.text() for widget in fixed if widget.visibleRegion().boundingRect() != widget.rect()]
    area = panel.inputs.area
    if area.isVisible():
        for label in area.findChildren(QtGui.QLabel):
            words = [label.fontMetrics().boundingRect(word).width() for word in label.text().split()]
            right = label.mapTo(area.viewport(), label.rect().topRight()).x()
            if label.isVisible() and (
                max(words, default=0) > label.width() + 1 or right > area.viewport().width()
            ):
                cut.append(label.text())
    return cut


def answer(text, asked):
    """Press this button of the question that is about to come."""

    def press():
        box = QtGui.QApplication.activeModalWidget()
        asked.append(box.text())
        next(button for button in box.buttons() if button.text() == text).click()

    QtCore.QTimer.singleShot(300, press)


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

    FreeCAD.newDocument()
    window.showNormal()
    window.setGeometry(0, 0, 1280, 720)
    FreeCADGui.runCommand("Ballscrew_Insert")  # the dock has no width until it has been shown
    panels[-1].reject()
    idle()
    idle()
    dock = window.findChild(QtGui.QDockWidget, "Tasks") or window.findChild(QtGui.QDockWidget, "Combo View")
    seen["widths"] = [dock.width()]
    FreeCADGui.runCommand("Ballscrew_Insert")
    walk(seen, panels[-1], dock, folder)
    panels[-1].reject()
    idle()
    seen["widths"].append(dock.width())

    FreeCADGui.runCommand("Ballscrew_Insert")
    panel = panels[-1]
    idle(panel)
    go(panel, "options")
    seen["products"] = {}
    for name in list(panel.inputs.product_titles):
        panel.inputs.products.activated.emit(panel.inputs.products.findData(name))
        idle(panel)
        seen["products"][name] = panel.frame.verdict.text()
    seen["third_party"] = sorted(panel.inputs.fields)

    type_in(panel.inputs.code, "XYZ 123")
    idle(panel)
    seen["bad_code"] = panel.frame.remarks.text()
    type_in(panel.inputs.code, CODE)
    idle(panel)
    seen["pasted"] = [panel.inputs.products.currentData(), panel.inputs.fields["unit.screw"].text]
    seen["drive"] = panel.inputs.fields["unit.drive"].widget.currentText()
    enter(
        panel, "axis", application__mass="heavy", application__guide_friction="200", application__life="20000"
    )
    enter(panel, "motion", application__stroke="1000", application__speed="3", application__acceleration="5")
    press_ok()
    idle(panel)
    seen["bad_mass"] = [
        panel.inputs.fields["application.mass"].error.text(),
        bool(FreeCADGui.Control.activeDialog()),
    ]
    enter(panel, "axis", application__mass="60")
    seen["asked"] = []
    answer("Go back", seen["asked"])
    press_ok()
    idle(panel)
    seen["gone_back"] = [len(FreeCAD.ActiveDocument.Objects), panel.step, panel.frame.verdict.text()]
    grab(window, folder / "failing.png")
    enter(panel, "motion", application__speed="36 m/min", application__dwell="1")
    go(panel, "checks")
    seen["checks"] = [label.text() for label in panel.checks.widget.findChildren(QtGui.QLabel)]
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
    enter(panel, "options", unit__length="")
    enter(panel, "motion", application__stroke="500")
    press_ok()
    seen["edited"] = [unit.OrderCode, len(document.RootObjects)]

    FreeCADGui.runCommand("Ballscrew_Edit")
    FreeCADGui.Selection.clearSelection()
    idle(panels[-1])
    go(panels[-1], "unit")
    photograph(window, folder / "panel.png")
    enter(panels[-1], "motion", application__speed="3")
    answer("Use it anyway", seen["asked"])
    press_ok()
    seen["anyway"] = [unit.Label, unit.Verdict]
    document.undo()
    document.recompute()
    seen["undone"] = unit.Label
    FreeCADGui.Selection.addSelection(unit)
    idle()
    edit_property(window, "Stroke", lambda editor: type_in(editor.findChild(QtGui.QLineEdit), "600 mm"))
    edit_property(window, "Grade", lambda editor: pick(editor, "T5"))
    seen["typed"] = [unit.OrderCode, messages()]
    photograph(window, folder / "properties.png")


def walk(seen, panel, dock, folder):
    """A lift, a router and a press, in a small window with the panel at its default width."""
    window = FreeCADGui.getMainWindow()
    idle(panel)
    seen["start"] = panel.draft["entries"]
    seen["kinds"] = {}
    for kind in ("Lift", "Router", "Press"):
        pick(panel.inputs.ways, kind)
        idle(panel)
        seen["kinds"][kind] = panel.frame.verdict.text()
    seen["out_of_sight"] = {}
    seen["widths"].append(dock.width())
    go(panel, "axis")
    for _ in range(panel.frame.steps.count()):
        for width in seen["widths"]:
            window.resizeDocks([dock], [width], QtCore.Qt.Horizontal)
            grab(window, folder / f"step-{panel.step}-{seen['widths'].index(width)}.png")
            seen["out_of_sight"].setdefault(panel.step, []).extend(out_of_sight(panel))
        panel.frame.next.click()
        idle(panel)

    grid = go(panel, "motion")["application.moves"]
    QtGui.QApplication.clipboard().setText(
        "Name\tDistance [mm]\tSpeed [m/s]\nDown\t-300\t0,1\nUp\t300\t0,2\n"
    )
    grid.paste()
    idle(panel)
    grid.widget.item(0, 2).setText("0.15")
    idle(panel)
    seen["moves"] = [[grid.widget.item(row, column).text() for column in range(3)] for row in range(2)]
    panel.frame.undo.click()
    idle(panel)
    seen["moves_undone"] = grid.widget.item(0, 2).text()

    go(panel, "unit")
    view = panel.candidates.list
    seen["candidate"] = view.item(1).text()
    for row in (0, 1):
        click_on(view, view.item(row), 10)
        idle(panel)
    panel.candidates.compare.click()
    idle(panel)
    seen["compared"] = panel.candidates.dialog.findChild(QtGui.QTableWidget).columnCount()
    grab(window, folder / "comparison.png")
    panel.candidates.dialog.reject()
    before = panel.frame.designation.text()
    click_on(view, view.item(1), 80)
    idle(panel)
    seen["taken"] = [before, panel.frame.designation.text(), panel.candidates.rows[1]["designation"]]


def grab(window, path):
    idle()
    idle()
    QtGui.QApplication.primaryScreen().grabWindow(0, 0, 0, window.width(), window.height()).save(str(path))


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
    window.setGeometry(0, 0, 1920, 1080)
    idle()
    FreeCADGui.ActiveDocument.ActiveView.setAnimationEnabled(False)
    FreeCADGui.ActiveDocument.ActiveView.viewIsometric()
    FreeCADGui.SendMsgToActiveView("ViewFit")
    for _ in range(3):
        idle()
    grab(window, path)
