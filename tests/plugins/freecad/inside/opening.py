"""Open each document of the folder `documents`, and note what it shows before any recompute. Runs in `freecadcmd`."""

import FreeCAD
from ballscrew_addin import unit as units
from headless import shown_properties


def state(document):
    found = {
        item.Name: list(item.getGlobalPlacement().Base)
        for item in document.Objects
        if item.TypeId == "Part::Box"
    }
    for unit in filter(units.is_unit, document.Objects):
        children = {getattr(child, "BallscrewRole", ""): child for child in unit.Group}
        found[unit.Name] = {
            **{
                name: getattr(unit, name, "")
                for name in ("Label", "Verdict", "OrderCode", "Problem", "Examples")
            },
            "screw": children["body:screw"].Shape.BoundBox.XLength,
            "moving_frame": list(children["interface:moving_frame"].getGlobalPlacement().Base),
            "shown": shown_properties(unit),
        }
    return found | {
        "unsettled": [item.Name for item in document.Objects if {"Touched", "Invalid"} & set(item.State)]
    }


def main(seen, folder):
    documents = {}
    for path in sorted((folder / "documents").glob("*.FCStd")):
        documents[path.stem] = FreeCAD.openDocument(str(path))
        seen[path.stem] = state(documents[path.stem])

    def change(name, unit, **values):
        for key, value in values.items():
            setattr(documents[name].getObject(unit), key, value)
        documents[name].recompute()
        seen.setdefault(f"{name} changes", []).append(state(documents[name]))

    change("format-1-moves", "DriveUnit", Position=0)
    change("format-1-moves", "DriveUnit001", Mass="50 kg")
    change("format-1-moves", "DriveUnit001", Stroke=700)
    change("format-1-axis", "DriveUnit", Position=0)
    change("format-1-axis", "DriveUnit", RestAtTop="5 s")
    seen["moves"] = documents["format-1-axis"].DriveUnit.Moves
