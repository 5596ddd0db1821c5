"""Leave out the holes that a square view cannot show. The hidden-line pass spends most of its time on holes."""

from functools import lru_cache
from itertools import pairwise

from ballscrew.geometry.drafting.cameras import Camera, dot
from ballscrew.model.shapes import Box, Cylinder, Feature, Placement, Prism, Solid, extent, point_on

_WORTH_A_BUILD = 8  # fewer holes cost less than building the solid a second time
_CLEAR = 0.05


@lru_cache(maxsize=256)
def without_buried_holes(solid: Solid, at: Placement, camera: Camera) -> Solid:
    """The solid without the holes that run across the line of sight and break no wall or curved face."""
    across = [
        cut
        for cut in solid.cut
        if isinstance(cut, Cylinder)
        and abs(dot(at.direction(point_on(cut.axis, 1, (0, 0))), camera.towards)) < 1e-9
    ]
    if len(across) < _WORTH_A_BUILD:
        return solid
    buried = {hole for hole in across if _is_buried(hole, solid)}
    if len(buried) < _WORTH_A_BUILD:
        return solid
    return Solid(solid.add, tuple(cut for cut in solid.cut if cut not in buried))


def _is_buried(hole: Cylinder, solid: Solid) -> bool:
    other_cuts = (cut for cut in solid.cut if not (isinstance(cut, Cylinder) and cut.axis == hole.axis))
    box, along = extent(hole), "xyz".index(hole.axis)
    return not any(_breaks_a_wall(box, along, feature) for feature in (*solid.add, *other_cuts))


def _breaks_a_wall(hole: Box, along: int, feature: Feature) -> bool:
    """Whether the hole may meet a face of the feature that does not stand square to the hole's axis."""
    own = extent(feature)
    if any(high <= start or low >= end for (low, high), (start, end) in zip(hole, own, strict=True)):
        return False

    def leaves(axis: int) -> bool:
        return (
            axis != along
            and not own[axis][0] + _CLEAR < hole[axis][0] < hole[axis][1] < own[axis][1] - _CLEAR
        )

    if isinstance(feature, Box):
        return any(map(leaves, range(3)))
    if not isinstance(feature, Prism):
        return True
    return leaves("xyz".index(feature.axis)) or _meets_outline(hole, along, feature)


def _meets_outline(hole: Box, along: int, prism: Prism) -> bool:
    axes, near = [n for n in range(3) if "xyz"[n] != prism.axis], prism.radius + _CLEAR
    for first, second in pairwise((*prism.outline, prism.outline[0])):
        spans = [(axis, min(a, b), max(a, b)) for axis, a, b in zip(axes, first, second, strict=True)]
        square = any(axis == along and low == high for axis, low, high in spans)
        if not square and all(
            low - near < hole[axis][1] and high + near > hole[axis][0] for axis, low, high in spans
        ):
            return True
    return False
