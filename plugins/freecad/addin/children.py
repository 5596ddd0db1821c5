"""A unit's solids and coordinate systems: plain objects, which any FreeCAD opens."""

from __future__ import annotations

from typing import Any

import FreeCAD
import Part

_ROLE = "BallscrewRole"  # tells the objects apart from one rebuild to the next, and from the user's own
_CONTENT = "BallscrewContent"
_HIDDEN = 2

_retired: dict[str, list[str]] = {}  # names of objects, by document


def update(unit: Any, built: dict[str, Any]) -> None:
    """Change the objects in place, so that whatever is attached to them stays attached."""
    shapes = {
        body["name"]: _shape(body["brep"]) for body in built["bodies"]
    }  # may fail, so before any change
    present = {getattr(child, _ROLE): child for child in unit.Group if hasattr(child, _ROLE)}
    before = unit.Group
    for body in built["bodies"]:
        child = _child(unit, present, "Part::Feature", "body", body["name"])
        if _takes(child, f"{body['product']} {body['title']}", body["title"]):
            child.Shape = shapes[body["name"]]
            _paint(child, body)
        placement = FreeCAD.Placement()
        for frame in body["frames"]:
            placement = placement.multiply(_placement(*frame))
        _move(child, placement)
    for interface in built["interfaces"]:
        child = _child(unit, present, "PartDesign::CoordinateSystem", "interface", interface["name"])
        _takes(child, interface["title"], f"LCS {interface['title']}")
        z = FreeCAD.Vector(*interface["normal"])
        reference = FreeCAD.Vector(0, 1, 0) if abs(z.x) > 0.5 else FreeCAD.Vector(1, 0, 0)
        y = z.cross(reference).normalize()
        _move(child, _placement(y.cross(z), y, z, interface["location"]))
    for child in unit.Group:
        if child not in before:
            child.purgeTouched()  # complete as it is, and too late for a recompute that is under way
    for role, child in present.items():
        _retire(unit, child, keep=role.startswith("interface") and any(user != unit for user in child.InList))


def remove_retired(document: Any) -> None:
    """After the recompute. FreeCAD 0.20 remembers a name removed during one, and removes its next bearer too."""
    for name in _retired.pop(document.Name, ()):
        if getattr(document.getObject(name), _ROLE, None) == "":
            document.removeObject(name)


def _child(unit: Any, present: dict[str, Any], kind: str, role: str, name: str) -> Any:
    child = present.pop(f"{role}:{name}", None)
    if child is None:
        child = unit.Document.addObject(kind, name if role == "body" else f"LCS_{name}")
        for own in (_ROLE, _CONTENT):
            child.addProperty("App::PropertyString", own, "Ballscrew")
            child.setEditorMode(own, _HIDDEN)
        setattr(child, _ROLE, f"{role}:{name}")
        child.Visibility = role == "body"
        unit.addObject(child)
    return child


def _takes(child: Any, content: str, label: str) -> bool:
    """Note what the object stands for now, and tell whether that is new."""
    if getattr(child, _CONTENT) == content:
        return False
    setattr(child, _CONTENT, content)
    child.Label = label
    return True


def _retire(unit: Any, child: Any, keep: bool) -> None:
    if not keep:
        unit.removeObject(child)
        setattr(child, _ROLE, "")
        child.Visibility = False
        _retired.setdefault(unit.Document.Name, []).append(child.Name)
    elif getattr(child, _CONTENT):
        FreeCAD.Console.PrintWarning(f"{unit.Label} no longer has '{child.Label}', which is still in use.\n")
        _takes(child, "", f"{child.Label} (gone)")


def _shape(brep: str) -> Any:
    shape = Part.Shape()
    shape.importBrepFromString(brep, False)
    # An object's placement replaces the one that its shape brings, so the shape gets a wrapper without one.
    return shape if shape.Placement.isIdentity() else Part.makeCompound([shape])


def _paint(child: Any, body: dict[str, Any]) -> None:
    if child.ViewObject is not None:
        child.ViewObject.ShapeColor = tuple(map(float, body["colour"]))
        child.ViewObject.Transparency = round(100 * (1 - body["opacity"]))
        child.ViewObject.LineWidth = 1


def _placement(x: Any, y: Any, z: Any, origin: Any) -> Any:
    rotation = FreeCAD.Rotation(*(FreeCAD.Vector(*axis) for axis in (x, y, z)), "ZXY")
    return FreeCAD.Placement(FreeCAD.Vector(*origin), rotation)


def _move(child: Any, placement: Any) -> None:
    if child.Placement != placement:
        child.Placement = placement
