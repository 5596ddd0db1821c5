"""Insert a unit, change it in every way, save it and open it again. Runs in `freecadcmd`."""

import json
import os

import FreeCAD
import mating
from ballscrew_addin import unit as units
from ballscrew_addin.client import client

AXIS = {
    "application.stroke": "1000",
    "application.speed": "0.6",
    "application.acceleration": "5",
    "application.mass": "60",
    "unit.product": "aok",
    "unit.screw": "32x20",
    "unit.housing": "MGS",
}


def state(unit):
    solids = {child.Name: child for child in unit.Group if child.TypeId == "Part::Feature"}
    systems = [child for child in unit.Group if child.TypeId == "PartDesign::CoordinateSystem"]
    return {
        "code": unit.OrderCode,
        "verdict": unit.Verdict,
        "label": [unit.Label, unit.Label2],
        "problem": unit.Problem,
        "findings": unit.Findings,
        "placement": [*unit.Placement.Base, *unit.Placement.Rotation.Q],
        "labels": {name: child.Label for name, child in solids.items()},
        "valid": all(child.Shape.isValid() and child.Shape.Volume > 0 for child in solids.values()),
        "boxes": {name: box(child.Shape) for name, child in solids.items()},
        "systems": {
            child.Name: [*child.Placement.Base, *child.Placement.Rotation.multVec(FreeCAD.Vector(0, 0, 1))]
            for child in systems
        },
        "unsettled": [
            item.Name for item in unit.Document.Objects if {"Touched", "Invalid"} & set(item.State)
        ],
    }


def shown_properties(unit):
    """Those of the add-in, with their groups."""
    shown = (name for name in unit.PropertiesList if "Hidden" not in unit.getEditorMode(name))
    return {name: group for name in shown if (group := unit.getGroupOfProperty(name))[:1].isdigit()}


def box(shape):
    bounds = shape.BoundBox
    return [bounds.XMin, bounds.XMax, bounds.YMin, bounds.YMax, bounds.ZMin, bounds.ZMax]


def main(seen, folder):
    # As an AppImage or a Windows build leaves them.
    os.environ.update(PYTHONHOME=str(folder / "nowhere"), PYTHONPATH=str(folder / "nowhere"))
    document = FreeCAD.newDocument("Machine")
    document.UndoMode = 1
    unit = units.insert(document, AXIS)
    seen["inserted"] = state(unit)
    seen["shown"] = shown_properties(unit)
    worker = client.process.pid

    def change(step, **values):
        document.openTransaction(step)
        for name, value in values.items():
            setattr(unit, name, value)
        document.recompute()
        document.commitTransaction()
        seen[step] = state(unit)

    plate = document.addObject("Part::Box", "Plate")
    unit.addObject(plate)
    support = "AttachmentSupport" if hasattr(plate, "AttachmentSupport") else "Support"
    setattr(plate, support, [(document.LCS_floating_block, "")])
    plate.MapMode = "ObjectXY"
    change("moved", Placement=FreeCAD.Placement(FreeCAD.Vector(10, 20, 30), FreeCAD.Rotation(90, 0, 0)))
    outside = document.addObject("Part::Box", "Outside")
    outside.setExpression("Placement", "DriveUnit.Placement * LCS_floating_block.Placement")
    change("longer", Stroke=1500)
    seen["outside"] = list(outside.Placement.Base)
    seen["plate"] = list(plate.Placement.Base)
    document.undo()
    document.recompute()
    seen["undone"] = state(unit)
    change("at_start", Position=0)
    change("beyond", Position=5000)
    change("at_middle", MidTravel=True)
    change("bad", Speed="fast")
    change("too_fast", Speed="3 m/s")
    change("motor", Speed="0.6 m/s", Drive="RV04", Ratio="2", Motor="MSK 060C")
    seen["shown_with_motor"] = shown_properties(unit)
    change("one_block", Drive="(default)", Ratio="", Motor="(default)", Ends="fixed-free", Stroke=300)
    document.undo()
    seen["shown_after_undo"] = shown_properties(unit)
    document.redo()
    seen["gone"] = document.LCS_floating_block.Label
    change("both_blocks", Ends="fixed-floating", Stroke=1000)
    seen["back"] = document.LCS_floating_block.Label
    seen["strays"] = [item.Name for item in document.RootObjects if item not in (unit, outside)]
    change("with_sheet", DatasheetDynamicRating="99 kN")
    change("other_screw", Screw="32x10", Speed="0.3 m/s")
    seen["sheets"] = [unit.DatasheetDynamicRating]
    change("same_screw", Screw="32x20", Speed="0.6 m/s")
    seen["sheets"].append(unit.DatasheetDynamicRating)
    change("no_sheet", DatasheetDynamicRating="")
    seen["same_worker"] = client.process.pid == worker

    client.process.kill()
    client.process.wait()
    sheet = document.addObject("Spreadsheet::Sheet", "Sheet")
    sheet.set("A1", "=1200 mm")
    unit.setExpression("Stroke", "Sheet.A1")
    change("expression")
    seen["bundle"] = units.export(unit, folder / "out")
    seen["record"] = json.loads(unit.BallscrewJob)
    document.saveAs(str(folder / "machine.FCStd"))
    FreeCAD.closeDocument(document.Name)

    document = FreeCAD.openDocument(str(folder / "machine.FCStd"))
    unit = document.DriveUnit
    seen["reopened"] = state(unit)
    document.Sheet.set("A1", "=800 mm")
    change("changed_again")
    twin = document.copyObject(unit, True)
    twin.setExpression("Stroke", None)
    twin.Stroke = 400
    change("copied")
    seen["twin"] = twin.OrderCode
    seen["twin_labels"] = [child.Label for child in twin.Group]
    change("searched", Screw="(default)")
    seen["chosen"] = unit.Screw
    change("later_version", BallscrewJob=json.dumps({"format_version": 2}))

    seen["products"] = {}
    document = FreeCAD.newDocument("Products")
    unit = units.insert(document, AXIS)
    for name in client.ask("products"):
        units.change(unit, client.ask("start", entries={}, product=name)["entries"])
        before = state(unit)
        unit.Position = 10
        document.recompute()
        seen["products"][name] = [before, state(unit)]
    change("third_party", Finish="black", UnitType="15")
    seen["left_over"] = hasattr(unit, "Housing")
    mating.attach_parts(seen)
    mating.stand_and_place(seen)
