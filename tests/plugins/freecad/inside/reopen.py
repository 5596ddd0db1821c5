"""Open a saved document and lengthen its unit. Runs in `freecadcmd`."""

import FreeCAD


def main(seen, folder):
    document = FreeCAD.openDocument(str(folder / "machine.FCStd"))
    unit = document.DriveUnit
    unit.Stroke = 1500
    document.recompute()
    seen.update(code=unit.OrderCode, problem=unit.Problem, screw=document.screw.Shape.BoundBox.XLength)
