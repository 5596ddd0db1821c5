"""Attach parts to a unit, and put a unit on a face. A part of `headless.py`."""

import FreeCAD
import Part
from ballscrew_addin import placing
from ballscrew_addin import unit as units
from ballscrew_addin.client import UnitError

AXIS = {
    "application.stroke": "600",
    "application.speed": "0.2",
    "application.mass": "60",
    "unit.screw": "32x10",
}
AGK, AOK = AXIS | {"unit.product": "agk"}, AXIS | {"unit.product": "aok", "unit.housing": "MGS"}


def attached_box(name, support, element=""):
    """At the top of the document, where the Part workbench puts it."""
    box = support.Document.addObject("Part::Box", name)
    setattr(
        box, "AttachmentSupport" if hasattr(box, "AttachmentSupport") else "Support", [(support, element)]
    )
    box.MapMode = "FlatFace" if element else "ObjectXY"
    return box


def top_face(body):
    faces = body.Shape.Faces
    return f"Face{1 + max(range(len(faces)), key=lambda at: (round(faces[at].CenterOfMass.z, 3), faces[at].Area))}"


def place_of(item):
    return list(item.getGlobalPlacement().Base)


def attach_parts(seen):
    def note(step):
        document.recompute()
        items = (*parts, document.LCS_moving_frame, document.LCS_fixed_frame)
        seen["attached"][step] = {item.Name: place_of(item) for item in items}
        seen["attached"]["unsettled"] += [
            item.Name for item in document.Objects if item.State[0] != "Up-to-date"
        ]

    document = FreeCAD.newDocument("Attached")
    unit = units.insert(document, AGK)
    parts = [
        attached_box("OnFrame", document.LCS_moving_frame),
        attached_box("OnInterface", document.LCS_carriage),
        attached_box("OnFace", document.carriage, top_face(document.carriage)),
    ]
    bed = document.addObject("Part::Box", "Bed")
    fused = document.addObject("Part::MultiFuse", "Fused")
    fused.Shapes = [bed, attached_box("Foot", document.LCS_fixed_frame)]
    seen["attached"] = {"unsettled": []}
    note("start")
    unit.Placement.Base = FreeCAD.Vector(10, 20, 30)
    note("moved")
    units.change(unit, AOK)
    note("other_product")
    unit.Position = 100
    note("slid")
    seen["bed"] = place_of(bed)


def stand_and_place(seen):
    def screw_direction():
        return list(unit.getGlobalPlacement().Rotation.multVec(FreeCAD.Vector(1, 0, 0)))

    def change(**values):
        for name, value in values.items():
            setattr(unit, name, value)
        document.recompute()
        seen["directions"].append(screw_direction())

    document = FreeCAD.newDocument("Placed")
    unit = units.insert(document, AOK | {"application.orientation": "vertical"})
    seen["directions"] = [screw_direction()]
    change(Orientation="30 deg")
    change(Placement=FreeCAD.Placement(FreeCAD.Vector(0, 0, 5), FreeCAD.Rotation()))
    change(Orientation="horizontal")

    machine = document.addObject("App::Part", "Machine")
    machine.addObject(unit)
    machine.Placement = FreeCAD.Placement(FreeCAD.Vector(7, 8, 9), FreeCAD.Rotation(30, 20, 10))
    bed = Part.makeBox(300, 2000, 40, FreeCAD.Vector(100, 0, 0))
    seen["on_bed"] = {"warning": placing.place_on(unit, bed.Faces[5])}
    seen["on_bed"] |= {
        name: place_of(document.getObject(f"LCS_{name}"))
        for name in ("fixed_frame", "floating_block", "unit")
    }
    try:
        placing.place_on(unit, Part.makeCylinder(10, 10).Faces[0])
    except UnitError as error:
        seen["on_cylinder"] = str(error)
