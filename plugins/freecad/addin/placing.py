"""Where a unit stands in its document. Z is taken to point up."""

from __future__ import annotations

import math
from typing import Any

import FreeCAD

from . import children  # noqa: TID252
from .client import UnitError  # noqa: TID252
from .record import record_of  # noqa: TID252

_X, _Y, _Z = (FreeCAD.Vector(*axis) for axis in ((1, 0, 0), (0, 1, 0), (0, 0, 1)))
_NEARLY_ZERO = 1e-6
_SAME_INCLINE = 1.0  # degrees


def follow_posture(unit: Any, former: list[float] | None, posture: list[float]) -> None:
    """Give the unit the job's incline and roll, as long as the user has not placed it."""
    if former is not None and former != posture and _is_same(unit.Placement, _standing(*former)):
        unit.Placement = _standing(*posture)


def place_on(unit: Any, face: Any) -> str:
    """Put the fixed frame on a flat face, given in the document's coordinates. Returns a warning, or nothing."""
    plane = face.findPlane() if face.ShapeType == "Face" else None
    if plane is None:
        raise UnitError("The unit can only be placed on a flat face. Select one.")
    record, roles = record_of(unit), children.by_role(unit)
    if children.FIXED_FRAME not in roles:
        raise UnitError("The unit has no fixed frame. Edit the unit and press OK to give it one.")
    frame, incline = roles[children.FIXED_FRAME].Placement, (record.get("posture") or [0])[0]
    normal, middle = face.normalAt(*face.Surface.parameter(face.CenterOfMass)), face.CenterOfMass
    present = unit.getGlobalPlacement().multiply(frame).Rotation.multVec(_X)
    along = _direction(face, normal, present, incline)
    turned = FreeCAD.Rotation(along, along.cross(normal), -normal, "ZXY")
    feet = [roles[role].Placement for role in record.get("mounting_faces", ()) if role in roles]
    origin = middle - turned.multVec(_middle_of(feet, frame))
    is_on_face = face.BoundBox.closestPoint(origin).distanceToPoint(origin) < 1e-3 or face.BoundBox.isInside(
        origin
    )
    target = FreeCAD.Placement(origin if is_on_face else middle, turned).multiply(frame.inverse())
    container = unit.getGlobalPlacement().multiply(unit.Placement.inverse())
    unit.Placement = container.inverse().multiply(target)
    return _warning(_incline(target.Rotation.multVec(_X)), incline, has_feet=bool(feet))


def _warning(rises: float, incline: float, *, has_feet: bool) -> str:
    tilted = (
        f"The screw rises by {round(rises)}° on this face, if Z points up. The unit is sized for {incline:g}°. "
        "If the machine really stands like this, edit the unit and change its orientation."
    )
    sunk = "This unit has no fixed mounting face, so the axis of its screw lies on the face. Move it to its height."
    return "\n\n".join([*[tilted] * (abs(rises - incline) >= _SAME_INCLINE), *[sunk] * (not has_feet)])


def _standing(incline: float, roll: float) -> Any:
    return FreeCAD.Placement(
        FreeCAD.Vector(), FreeCAD.Rotation(_Y, -incline).multiply(FreeCAD.Rotation(_X, roll))
    )


def _is_same(one: Any, other: Any) -> bool:
    return all(abs(a - b) < _NEARLY_ZERO for a, b in zip(one.toMatrix().A, other.toMatrix().A))  # noqa: B905


def _incline(direction: Any) -> float:
    return math.degrees(math.asin(max(-1, min(1, direction.z))))


def _direction(face: Any, normal: Any, present: Any, incline: float) -> Any:
    """Along the edge that is nearest to the job's incline. Of several, the longest, in the unit's present sense."""
    edges = [edge for edge in face.OuterWire.Edges if edge.Curve.TypeId == "Part::GeomLine"]
    found = [(edge.Length, edge.Curve.Direction) for edge in edges]
    if not found:
        across = (axis - normal * axis.dot(normal) for axis in (present, _X, _Y, _Z))
        found = [(0, axis.normalize()) for axis in across if axis.Length > _NEARLY_ZERO]

    def rank(candidate: tuple[float, Any]) -> tuple[float, ...]:
        length, direction = candidate
        return round(abs(_incline(direction) - incline)), -round(length, 3), -direction.dot(present)

    return min(((length, direction * sign) for length, direction in found for sign in (1, -1)), key=rank)[1]


def _middle_of(feet: list[Any], frame: Any) -> Any:
    """The middle of the mounting faces that lie in the frame's plane, in the frame's coordinates."""
    places = (frame.inverse().multVec(foot.Base) for foot in feet)
    along = [0, *(place.x for place in places if abs(place.z) < _NEARLY_ZERO)]
    return FreeCAD.Vector((min(along) + max(along)) / 2, 0, 0)
