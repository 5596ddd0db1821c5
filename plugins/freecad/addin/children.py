"""A unit's solids and coordinate systems: plain objects, which any FreeCAD opens."""

from __future__ import annotations

import re
from typing import Any

import FreeCAD
import Part

from . import attachments  # noqa: TID252
from .labels import give_label, mend_label  # noqa: TID252
from .properties import HIDDEN, put  # noqa: TID252

FIXED_FRAME, MOVING_FRAME = "interface:fixed_frame", "interface:moving_frame"
_ROLE = "BallscrewRole"  # tells the objects apart from one rebuild to the next, and from the user's own
_CONTENT, _MOVING = "BallscrewContent", "BallscrewMoving"
_FRAME = "PartDesign::CoordinateSystem"

_retired: dict[str, list[str]] = {}  # names of objects, by document


def by_role(unit: Any) -> dict[str, Any]:
    return {getattr(child, _ROLE): child for child in unit.Group if hasattr(child, _ROLE)}


def update(unit: Any, built: dict[str, Any]) -> None:
    """Change the objects in place, so that whatever is attached to them stays attached."""
    bodies = {f"body:{body['name']}": body for body in built["bodies"]}
    frames = {f"interface:{frame['name']}": frame for frame in built["frames"]}
    shapes = {role: _shape(body["brep"]) for role, body in bodies.items()}  # may fail, so before any change
    present, before, wanted = by_role(unit), unit.Group, {**bodies, **frames}
    for role, child in present.items():
        if not hasattr(child, _MOVING):  # saved by a release that did not note it
            _note(child, "App::PropertyBool", _MOVING, role in wanted and wanted[role]["moving"])
    _leave_changing_faces(present, shapes)
    former = {role: present[role].Placement for role in (FIXED_FRAME, MOVING_FRAME) if role in present}
    for role, body in bodies.items():
        _update_body(present.get(role) or _new(unit, role), body, shapes[role])
    for role, frame in frames.items():
        _update_frame(present.get(role) or _new(unit, role), frame)
    for child in unit.Group:
        if child not in before:
            child.purgeTouched()  # complete as it is, and too late for a recompute that is under way
    _clear_away(unit, [child for role, child in present.items() if role not in wanted], former)


def mend_labels(unit: Any) -> None:
    for child in by_role(unit).values():
        if getattr(child, _CONTENT):
            mend_label(child, _title(child))


def length_in_shape_name(unit: Any) -> float | None:
    """For a document whose saved job lacks the length. The screw's shape has a name like `screw_32x20_L1283_…`."""
    names = (getattr(child, _CONTENT) for child in by_role(unit).values())
    found = next(filter(None, (re.match(r"screw_\S*?_L(\d+(?:\.\d+)?)_", name) for name in names)), None)
    return float(found[1]) if found else None


def remove_retired(document: Any) -> None:
    """After the recompute. FreeCAD 0.20 remembers a name removed during one, and removes its next bearer too."""
    for name in _retired.pop(document.Name, ()):
        if getattr(document.getObject(name), _ROLE, None) == "":
            document.removeObject(name)


def _new(unit: Any, role: str) -> Any:
    kind, _, name = role.partition(":")
    child = unit.Document.addObject(*(("Part::Feature", name) if kind == "body" else (_FRAME, f"LCS_{name}")))
    _note(child, "App::PropertyString", _ROLE, role)
    _note(child, "App::PropertyString", _CONTENT, "")
    _note(child, "App::PropertyBool", _MOVING, False)
    child.Visibility = kind == "body"
    unit.addObject(child)
    return child


def _note(child: Any, kind: str, name: str, value: object) -> None:
    child.addProperty(kind, name, "Ballscrew")
    child.setEditorMode(name, HIDDEN)
    setattr(child, name, value)


def _update_body(child: Any, body: dict[str, Any], shape: Any) -> None:
    if _takes(child, f"{body['product']} {body['title']}"):
        child.Shape = shape
        _paint(child, body)
    placement = FreeCAD.Placement()
    for frame in body["frames"]:
        placement = placement.multiply(_placement(*frame))
    put(child, "Placement", placement)
    put(child, _MOVING, body["moving"])


def _update_frame(child: Any, frame: dict[str, Any]) -> None:
    _takes(child, frame["title"])
    x, z = FreeCAD.Vector(*frame["x_axis"]), FreeCAD.Vector(*frame["normal"])
    put(child, "Placement", _placement(x, z.cross(x), z, frame["location"]))
    put(child, _MOVING, frame["moving"])


def _title(child: Any) -> str:
    content: str = getattr(child, _CONTENT)
    return f"LCS {content}" if child.TypeId == _FRAME else content.partition(" ")[2]


def _takes(child: Any, content: str) -> bool:
    """Note what the object stands for, and tell whether that is new."""
    if getattr(child, _CONTENT) == content:
        return False
    former = _title(child)
    setattr(child, _CONTENT, content)
    if _title(child) != former:
        give_label(child, _title(child))
    return True


def _leave_changing_faces(present: dict[str, Any], shapes: dict[str, Any]) -> None:
    """An attachment knows a face by its number. If a solid goes or gets other faces, a frame takes its place."""
    frames = {role: child for role, child in present.items() if child.TypeId == _FRAME}
    for role, body in present.items():
        if role in frames or (role in shapes and len(shapes[role].Faces) == len(body.Shape.Faces)):
            continue
        for item in attachments.attached_to(body):
            attachments.reattach(item, _frame_for(item, frames, moving=getattr(body, _MOVING)))
        for joint in attachments.joints_on(body):
            FreeCAD.Console.PrintWarning(
                f"The joint {joint.Label} uses a face of {body.Label}, which has changed. Check the joint. "
                "A joint to one of the unit's coordinate systems does not have this problem.\n"
            )


def _frame_for(item: Any, frames: dict[str, Any], *, moving: bool) -> Any:
    if moving and MOVING_FRAME in frames:
        return frames[MOVING_FRAME]
    alike = [frame for frame in frames.values() if getattr(frame, _MOVING) == moving] or list(frames.values())
    return min(alike, key=lambda frame: (frame.Placement.Base - item.Placement.Base).Length)


def _clear_away(unit: Any, left_over: list[Any], former: dict[str, Any]) -> None:
    """`former` are the placements that the fixed and the moving frame had before the change."""
    for child in left_over:
        if child.TypeId == _FRAME and attachments.is_in_use(unit, child):
            _keep(unit, child, former)
        else:
            _retire(unit, child)


def _keep(unit: Any, child: Any, former: dict[str, Any]) -> None:
    """A coordinate system whose interface has gone keeps its place on the fixed or on the moving frame."""
    role = MOVING_FRAME if getattr(child, _MOVING) else FIXED_FRAME
    frame = by_role(unit).get(role)
    if role in former and frame and frame.Placement != former[role]:
        child.Placement = frame.Placement.multiply(former[role].inverse()).multiply(child.Placement)
    if getattr(child, _CONTENT):
        FreeCAD.Console.PrintWarning(
            f"{unit.Label} has no interface for {child.Label} any more. That coordinate system is in use, "
            f"so it stays and follows the {role.partition(':')[2].replace('_', ' ')}. Check the holes of your parts.\n"
        )
        child.Label = f"{_title(child)} (gone)"
        setattr(child, _CONTENT, "")


def _retire(unit: Any, child: Any) -> None:
    unit.removeObject(child)
    setattr(child, _ROLE, "")
    child.Visibility = False
    _retired.setdefault(unit.Document.Name, []).append(child.Name)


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
