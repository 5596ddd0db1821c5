"""Use the workbench as a person does. Runs in FreeCAD's window, and leaves pictures of it."""

from pathlib import Path

import FreeCAD
import FreeCADGui
import joints
import mating
import steps
from acting import (
    answer,
    edit_property,
    enter,
    go,
    grab,
    idle,
    look_at_all,
    messages,
    pick,
    press_ok,
    property_cell,
    select,
    text_of,
    type_in,
    wait_for,
)
from ballscrew_addin import unit as units
from ballscrew_addin import workbench
from PySide import QtGui

CODE = "AOK-032-NN-1, 1283 mm/13/T7/1/1/3/81/31/02/12/RV04/24/90/01"
panels = []


class KeptPanel(workbench.Panel):
    def __init__(self, unit):
        super().__init__(unit)
        panels.append(self)


def open_panel(command):
    FreeCADGui.runCommand(command)
    idle(panels[-1])
    return panels[-1]


def main(seen, folder):
    workbench.Panel = KeptPanel
    window = FreeCADGui.getMainWindow()
    FreeCADGui.activateWorkbench("BallscrewWorkbench")
    seen["menu"] = [action.text() for action in window.findChild(QtGui.QToolBar, "Ballscrew").actions()]
    seen["version"] = ".".join(FreeCAD.Version()[:2])
    FreeCAD.newDocument()
    window.showNormal()
    window.setGeometry(0, 0, 1280, 720)
    dock = window.findChild(QtGui.QDockWidget, "Tasks") or window.findChild(QtGui.QDockWidget, "Combo View")
    FreeCADGui.runCommand("Ballscrew_Insert")  # the dock has no width until it has been shown
    panels[-1].reject()
    idle()
    seen["widths"], seen["view_starts"] = [dock.width()], [window.centralWidget().x()]
    panel = open_panel("Ballscrew_Insert")
    steps.walk(seen, panel, dock, folder)
    panel.reject()
    idle()
    seen["view_starts"].append(window.centralWidget().x())
    insert_by_order_code(seen, folder)
    change_and_export(seen, folder)
    insert_a_lift(seen, folder)
    open_and_paste(seen)
    if "AssemblyWorkbench" in FreeCADGui.listWorkbenches():
        joints.assemble(seen, folder)


def insert_by_order_code(seen, folder):
    panel = open_panel("Ballscrew_Insert")
    go(panel, "options")
    seen["products"] = {}
    for name in list(panel.inputs.product_titles):
        panel.inputs.products.activated.emit(panel.inputs.products.findData(name))
        idle(panel)
        seen["products"][name] = panel.frame.verdict.text()
    seen["third_party"] = sorted(panel.inputs.fields)

    type_in(panel.inputs.code, "XYZ 123")
    idle(panel)
    seen["bad_code"] = text_of(panel.frame.remarks)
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
        text_of(panel.inputs.fields["application.mass"].error),
        bool(FreeCADGui.Control.activeDialog()),
    ]
    enter(panel, "axis", application__mass="60")
    seen["asked"] = []
    answer("Go back", seen["asked"])
    press_ok()
    idle(panel)
    seen["gone_back"] = [len(FreeCAD.ActiveDocument.Objects), panel.step, panel.frame.verdict.text()]
    grab(folder / "failing.png")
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


def change_and_export(seen, folder):
    document = FreeCAD.ActiveDocument
    unit = document.DriveUnit
    unit.Mass = "heavy"
    document.recompute()
    seen["message"] = messages()
    unit.Mass = "60 kg"
    document.recompute()

    select(document.nut)
    QtGui.QFileDialog.getExistingDirectory = lambda *_: str(folder / "out")
    FreeCADGui.runCommand("Ballscrew_Export")
    seen["exported"] = messages()

    panel = open_panel("Ballscrew_Edit")
    enter(panel, "options", unit__length="")
    enter(panel, "motion", application__stroke="500")
    press_ok()
    seen["edited"] = [unit.OrderCode, len(document.RootObjects)]

    enter(open_panel("Ballscrew_Edit"), "motion", application__speed="3")
    answer("Use it anyway", seen["asked"])
    press_ok()
    seen["anyway"] = [unit.Label, unit.Verdict]
    document.undo()
    document.recompute()
    seen["undone"] = unit.Label
    select(unit)
    edit_property("Stroke", lambda editor: type_in(editor.findChild(QtGui.QLineEdit), "600 mm"))
    wait_for(lambda: unit.OrderCode != seen["edited"][0])
    edit_property("Grade", lambda editor: pick(editor, "T5"))
    wait_for(lambda: "/T7/" not in unit.OrderCode)
    seen["typed"] = [unit.OrderCode, messages()]


def insert_a_lift(seen, folder):
    """OK is pressed right after typing. The lift is then exported with its examples, and put on a column."""
    FreeCADGui.getMainWindow().setGeometry(0, 0, 1600, 900)
    document = FreeCAD.newDocument("Lift")
    panel = open_panel("Ballscrew_Insert")
    pick(panel.inputs.ways, "Lift")
    idle(panel)
    light = panel.frame.designation.text()
    type_in(panel.inputs.fields["application.mass"].widget, "900")
    press_ok()
    unit = document.DriveUnit
    seen["lift"] = {"codes": [light, unit.OrderCode], "verdict": unit.Verdict, "examples": unit.Examples}

    select(unit)
    unit.Formats, seen["listed"] = "sidecar", []
    for text in ("Go back", "They are right: export"):
        answer(text, seen["listed"], folder / "examples.png")
        FreeCADGui.runCommand("Ballscrew_Export")
        seen["listed"].append([len(messages()), bool(unit.Examples)])

    units.change(unit, mating.AOK | {"application.orientation": "vertical"})
    column = document.addObject("Part::Box", "Column")
    column.Length, column.Width, column.Height = 100, 300, 1400
    column.Placement.Base = FreeCAD.Vector(500, 0, 0)
    document.recompute()
    seen["placed"] = []
    for picks in (
        [unit],
        [(column, "Face6")],
        [(column, "Face2")],
    ):  # nothing, the top, and the side at x = 600
        select(*picks)
        FreeCADGui.runCommand("Ballscrew_Place")
        seen["placed"].append([messages(), list(document.LCS_fixed_frame.getGlobalPlacement().Base)])
    look_at_all()
    select(unit)
    property_cell("Verdict")
    grab(folder / "properties.png")


def open_and_paste(seen):
    document = FreeCAD.openDocument(
        str(Path(__file__).parents[3] / "released" / "format-1" / "machine.FCStd")
    )
    wait_for(lambda: document.getObject("LCS_moving_frame"))
    twin = document.copyObject(document.DriveUnit, True)
    (screw,) = (child for child in twin.Group if child.Name.startswith("screw"))
    wait_for(lambda: not screw.Label.endswith("001"))
    seen["opened"] = [
        twin.Verdict,
        screw.Label,
        document.LCS_moving_frame.Visibility,
        messages(),
    ]
