"""Open the document that `headless.py` saved in a FreeCAD that lacks the add-in, and change it as a colleague might."""

import sys

import FreeCAD


def main(seen, folder):
    document = FreeCAD.openDocument(str(folder / "machine.FCStd"))
    unit = document.DriveUnit
    unit.touch()
    document.recompute()
    seen["addin"] = "ballscrew_addin" in sys.modules
    seen["code"] = unit.OrderCode
    seen["screw"] = document.screw.Shape.BoundBox.XLength
    seen["states"] = sorted({state for item in document.Objects for state in item.State})
    document.saveAs(str(folder / "unchanged.FCStd"))

    unit.BallscrewJob = unit.BallscrewJob.replace('"60 kg"', '"6000 kg"').replace(
        'mass": "60"', 'mass": "6000"'
    )
    unit.Mass = "6000 kg"  # as if an earlier release had let this job pass
    document.saveAs(str(folder / "misjudged.FCStd"))
    FreeCAD.closeDocument(document.Name)

    document = FreeCAD.openDocument(str(folder / "machine.FCStd"))
    document.DriveUnit.Mass = "6000 kg"
    document.Sheet.set("A1", "=700 mm")
    document.recompute()
    document.saveAs(str(folder / "changed.FCStd"))
    seen["copy"] = [child.Label for child in document.copyObject(document.DriveUnit, True).Group]
