"""Open the document that `headless.py` saved, in a FreeCAD that lacks the add-in."""

import sys

import FreeCAD


def main(seen, folder):
    document = FreeCAD.openDocument(str(folder / "machine.FCStd"))
    document.DriveUnit.touch()
    document.recompute()
    seen["addin"] = "ballscrew_addin" in sys.modules
    seen["code"] = document.DriveUnit.OrderCode
    seen["screw"] = document.screw.Shape.BoundBox.XLength
    seen["states"] = sorted({state for item in document.Objects for state in item.State})
