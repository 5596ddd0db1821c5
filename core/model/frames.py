"""The named coordinate systems of a model, to which a CAD user mates other parts."""

import math
from typing import NamedTuple

from ballscrew.model.parts import Interface, Model
from ballscrew.model.shapes import Point

FIXED_FRAME, MOVING_FRAME = "fixed_frame", "moving_frame"


class Frame(NamedTuple):
    """A named coordinate system, in the unit's coordinates."""

    name: str
    location: Point
    normal: Point  # its Z axis, out of the face
    moving: bool

    @property
    def x_axis(self) -> Point:
        """The X axis runs along the screw. On a face that the screw passes through, it is the model's Y axis."""
        across = math.hypot(*self.normal[1:])
        if across < 1e-6:
            return 0.0, 1.0, 0.0
        x, y, z = self.normal
        return across, -x * y / across, -x * z / across


def frames(model: Model) -> tuple[Frame, ...]:
    """A frame for each interface, and the two that have the same names in every product."""
    own = {face.name: _frame(face.name, face) for face in model.interfaces}
    return tuple(({frame.name: frame for frame in main_frames(model)} | own).values())


def main_frames(model: Model) -> tuple[Frame, ...]:
    """The fixed frame and, if anything travels, the moving frame. Each lies on its first mounting face.

    Without such a face, the frame lies on the screw's axis: at the origin, or amid the moving parts.
    """
    named = {face.name: face for face in model.interfaces}
    faces = [named[name] for name in model.mounting_faces or () if name in named]
    faces += [face for face in model.interfaces if model.is_mounted_by(face)]
    fixed, moving = ([face for face in faces if face.moving == travels] for travels in (False, True))
    base = _frame(FIXED_FRAME, fixed[0]) if fixed else Frame(FIXED_FRAME, (0, 0, 0), (0, 0, -1), False)
    if moving:
        return base, _frame(MOVING_FRAME, moving[0])
    ends = [x for part in model.parts if part.moving for x in part.extent.x]
    if not ends:
        return (base,)
    return base, Frame(MOVING_FRAME, ((min(ends) + max(ends)) / 2, 0, 0), (0, 0, 1), True)


def _frame(name: str, face: Interface) -> Frame:
    size = math.hypot(*face.normal)
    x, y, z = (value / size for value in face.normal)
    return Frame(name, face.location, (x, y, z), face.moving)
