"""Runs inside FreeCAD: what it makes of each STEP file in the folder."""

import FreeCAD
import Import


def main(seen, folder):
    for path in sorted(folder.glob("*.step")):
        document = FreeCAD.newDocument()
        coloured = Import.insert(str(path), document.Name, merge=False, useLinkGroup=False)
        seen[path.stem] = {
            "labels": [item.Label for item in document.Objects],
            "colours": {item.Label.rpartition("_")[0]: colours[0][:3] for item, colours in coloured},
            "solids": [
                (solid.isValid(), solid.Volume, *solid.CenterOfMass)
                for item in document.RootObjects
                for solid in item.Shape.Solids
            ],
        }
