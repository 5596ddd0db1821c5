"""Find the screw in a maker's model, or the bore for it."""

from typing import NamedTuple

import numpy as np

from ballscrew.plugins.measure.found import PARALLEL, Found, Round, Vector, across, length
from ballscrew.plugins.measure.placing import TOLERANCE

# In diameters of the screw
_THINNEST, _THICKEST = 0.85, 1.08  # makers draw a thread at anything from its root to its outside
_SHORTEST_SCREW = 3  # a shorter shaft is a boss, a flange or the outside of a smaller nut
_SHORTEST_NUT = 0.8


class Line(NamedTuple):
    point: Vector
    direction: Vector

    def holds(self, point: Vector, direction: Vector) -> bool:
        parallel = abs(float(direction @ self.direction)) > PARALLEL
        return parallel and length(across(point - self.point, self.direction)) <= TOLERANCE


def shafts(found: Found, diameter: float) -> list[Round]:
    """The cylinders that could be a screw of this diameter. The longest comes first."""
    return [
        item
        for item in _of_size(found, diameter)
        if not item.hollow and item.length > _SHORTEST_SCREW * diameter
    ]


def screw_axis(found: Found, diameter: float) -> Line | None:
    """The screw's axis, if only one line has a long shaft or bore of the screw's size."""
    likely = shafts(found, diameter) or [item for item in _of_size(found, diameter) if item.hollow]
    if not likely:
        return None
    line = Line(likely[0].point, likely[0].direction)
    rivals = (item for item in likely if not line.holds(item.point, item.direction))
    return None if any(item.length > likely[0].length / 2 for item in rivals) else line


def longest_direction(found: Found) -> Line | None:
    """The axis of a guideway without a screw: the direction in which its faces lie furthest apart."""
    corners = np.vstack(found.corners)
    flats = sorted(found.flats, key=lambda flat: -flat.area)[:12]
    ways = [np.cross(a.normal, b.normal) for a in flats for b in flats if abs(a.normal @ b.normal) < 1e-6]
    if not ways:
        return None
    return Line(corners.mean(axis=0), max(ways, key=lambda way: float(np.ptp(corners @ way))))


def why_not_on_the_screw(found: Found, body: int, diameter: float) -> str:
    """Why this body cannot be a nut or its flange. Empty if it can."""
    axis, screws = screw_axis(found, diameter), shafts(found, diameter)
    if axis is None or any(screw.body == body for screw in screws):  # a fused model has no bore
        return ""
    in_line = [hole for hole in found.holes if axis.holds(hole.centre, hole.direction)]
    bores = [hole for hole in in_line if hole.body == body]
    if not bores or not all(hole.through for hole in bores):
        return "The bore in the middle is blind or not round, but the screw must pass through."
    if (narrowest := min(hole.diameter for hole in bores)) < _THINNEST * diameter:
        return f"The bore in the middle narrows to Ø{narrowest:.2f}, but the screw has Ø{diameter:g}."
    if not screws and (long := sum(hole.depth for hole in in_line)) < _SHORTEST_NUT * diameter:
        return f"The bore in the middle is {long:.2f} long, which is too short for a nut."
    return ""


def _of_size(found: Found, diameter: float) -> list[Round]:
    fitting = (item for item in found.rounds if _THINNEST < item.diameter / diameter < _THICKEST)
    return sorted(fitting, key=lambda item: -item.length)
