"""What a person does in FreeCAD's window. Each action waits for a state, and never for a time."""

import time

import FreeCADGui
from PySide import QtCore, QtGui

PATIENCE_SECONDS = 120


def wait_for(state):
    """Let FreeCAD work until `state` returns something, and return that."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        QtGui.QApplication.processEvents()
        if found := state():
            return found
        if time.monotonic() > deadline:
            raise TimeoutError(f"The state in line {state.__code__.co_firstlineno} did not come.")
        time.sleep(0.01)


def idle(panel=None):
    """Until the panel has its answers, and the events that are queued have been handled."""
    for _ in range(3):  # a layout that changes asks for the next one through the queue
        wait_for(lambda: not (panel and panel.busy))
        QtGui.QApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)


def visible(kind):
    return [widget for widget in FreeCADGui.getMainWindow().findChildren(kind) if widget.isVisible()]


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


def click_link(label, key):
    assert f'href="{key}"' in label.text(), label.text()
    label.linkActivated.emit(key)


def text_of(label):
    return QtGui.QTextDocumentFragment.fromHtml(label.text()).toPlainText()


def answer(text, asked, picture=None):
    """Press this button of the question that is about to come."""

    def press():
        box = QtGui.QApplication.activeModalWidget()
        if not isinstance(box, QtGui.QMessageBox) or not box.isVisible():
            QtCore.QTimer.singleShot(10, press)
            return
        asked.append(box.text())
        if picture:
            box.grab().save(str(picture))
        next(button for button in box.buttons() if button.text() == text).click()

    QtCore.QTimer.singleShot(0, press)


def press_ok():
    (buttons,) = wait_for(lambda: visible(QtGui.QDialogButtonBox))
    buttons.button(QtGui.QDialogButtonBox.Ok).click()
    idle()


def messages():
    idle()
    boxes = visible(QtGui.QMessageBox)
    texts = [box.text() for box in boxes]
    for box in boxes:
        box.close()
    return texts


def select(*picks):
    """Each pick is an object, or an object and a path below it."""
    FreeCADGui.Selection.clearSelection()
    for pick in picks:
        FreeCADGui.Selection.addSelection(*(pick if isinstance(pick, tuple) else (pick,)))


def property_cell(name):
    """The property editor and the cell with this property's value, once the editor shows it."""
    window = FreeCADGui.getMainWindow()
    if dock := window.findChild(QtGui.QDockWidget, "Model"):
        dock.raise_()  # in 1.0, it shares its place with the tasks

    def shown():
        for view in visible(QtGui.QTreeView):
            if view.metaObject().className().endswith("PropertyEditor"):
                model = view.model()
                for found in model.match(
                    model.index(0, 0), QtCore.Qt.DisplayRole, name, 1, QtCore.Qt.MatchRecursive
                ):
                    return view, found.sibling(found.row(), 1)
        return None

    return wait_for(shown)


def edit_property(name, act):
    button, plain = QtCore.Qt.LeftButton, QtCore.Qt.NoModifier

    def opened_editor():
        view, cell = property_cell(
            name
        )  # FreeCAD fills the editor anew after a change, and that closes a cell
        view.scrollTo(cell)
        spot = view.visualRect(cell).center()
        for kind in (QtCore.QEvent.MouseButtonPress, QtCore.QEvent.MouseButtonRelease):
            if not view.indexWidget(cell):
                QtGui.QApplication.sendEvent(
                    view.viewport(), QtGui.QMouseEvent(kind, spot, button, button, plain)
                )
        return view.indexWidget(cell)

    editor = wait_for(opened_editor)
    act(editor)
    QtGui.QApplication.sendEvent(editor, QtGui.QKeyEvent(QtCore.QEvent.KeyPress, QtCore.Qt.Key_Return, plain))


def grab(path):
    window = FreeCADGui.getMainWindow()
    idle()
    window.repaint()
    idle()
    QtGui.QApplication.primaryScreen().grabWindow(0, 0, 0, window.width(), window.height()).save(str(path))


def look_at_all():
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    view.viewIsometric()
    FreeCADGui.SendMsgToActiveView("ViewFit")
