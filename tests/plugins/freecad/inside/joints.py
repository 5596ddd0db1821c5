"""Join a unit to two plates with the commands of the Assembly workbench, which came with FreeCAD 1.0."""

import FreeCAD
import FreeCADGui
from acting import grab, idle, look_at_all, press_ok, select, wait_for
from ballscrew_addin import unit as units

AXIS = {
    "application.stroke": "400",
    "application.speed": "0.2",
    "application.mass": "60",
    "unit.screw": "32x10",
}


def assemble(seen, folder):
    import JointObject

    def join(*paths):
        select()
        FreeCADGui.runCommand("Assembly_CreateJointFixed")
        wait_for(FreeCADGui.Control.activeDialog)
        for path in paths:
            FreeCADGui.Selection.addSelection(document.Name, assembly.Name, path)
        press_ok()
        wait_for(lambda: not FreeCADGui.Control.activeDialog())

    def note():
        document.recompute()
        idle()
        frames = (f"{link.Name}.LCS_{name}_frame." for name in ("fixed", "moving"))
        places = [assembly.getSubObject(path, 3).Base for path in frames]
        places += [plate.Shape.Faces[face].CenterOfMass for plate, face in ((bed, 5), (table, 4))]
        seen["joints"].append([list(place) for place in places])

    document = FreeCAD.newDocument("Joints")
    unit = units.insert(document, AXIS | {"unit.product": "agk"})
    FreeCADGui.activateWorkbench("AssemblyWorkbench")
    FreeCADGui.runCommand("Assembly_CreateAssembly")
    assembly = document.Assembly
    link = assembly.newObject("App::Link", "Drive")  # as Insert component does
    link.LinkedObject, unit.Visibility = unit, False
    bed, table = (assembly.newObject("Part::Box", name) for name in ("Bed", "Table"))
    bed.Length, bed.Width, bed.Height, table.Length, table.Width = 200, 200, 20, 160, 160
    bed.Placement.Base = FreeCAD.Vector(100, 200, 300)
    document.recompute()
    JointObject.GroundedJoint(document.Joints.newObject("App::FeaturePython", "Ground"), bed)
    join("Bed.Face6", "Drive.LCS_fixed_frame.")
    join("Drive.LCS_moving_frame.", "Table.Face5")
    seen["joints"] = []
    note()
    unit.Position = 0
    note()
    units.change(unit, AXIS | {"unit.product": "aok", "unit.housing": "MGS"})
    note()
    select()
    look_at_all()
    grab(folder / "assembly.png")
