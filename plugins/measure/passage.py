"""Check that the bore of a plate across the screw is wide enough for the screw or the nut."""

from collections.abc import Sequence
from itertools import pairwise

from ballscrew.model.parts import Interface
from ballscrew.model.shapes import Cylinder, Turned
from ballscrew.plugins.measure.fitting import Fitter, Meeting
from ballscrew.plugins.measure.found import PARALLEL, length
from ballscrew.plugins.measure.placing import TOLERANCE, Pose

_BEYOND = 1.5  # mm beyond the face, to be past its chamfer or undercut


def passage(fitter: Fitter, face: Interface, pose: Pose, meetings: Sequence[Meeting]) -> tuple[str, str]:
    """A fault and a note about the bore. An opening that is not round cannot be judged, and gets only a note."""
    needed = _diameter_beyond(fitter, face) if abs(face.normal[0]) > PARALLEL else 0
    if not needed:
        return "", ""
    bodies = {fitter.found.holes[meeting.hole].body for meeting in meetings if meeting.hole is not None}
    bores = [
        (item.diameter, off, item)
        for item in fitter.found.holes
        if item.body in bodies
        and abs(item.direction @ pose.turn[:, 0]) > PARALLEL
        and (off := length(pose.back(item.centre)[1:])) < item.diameter / 2
    ]
    if not bores:
        return "", f"There is no round bore in the middle: Ø{needed:g} must pass there."
    size, off, bore = bores[0]
    # A stepped bore may seat a pilot in its wider end, and pass only the screw.
    widest = max(step.diameter for step in bore.steps)
    screw = fitter.design.choice.unit.screw
    least = min(needed, screw.diameter) if screw and face.moving else 0
    for have, need in ((widest, needed), (size, least)):
        if have - 2 * off < need - TOLERANCE:
            where = f" and lies {off:.2f} mm off" if off > TOLERANCE / 2 else ""
            return f"The bore in the middle is Ø{have:.2f}{where}, but Ø{need:g} must enter it.", ""
    if face.moving and not bore.through:
        return "The bore in the middle is blind, but the screw must pass through.", ""
    return "", f"The bore in the middle is Ø{size:.2f}: check it against the drawing."


def _diameter_beyond(fitter: Fitter, face: Interface) -> float:
    """The diameter that enters the plate: that of the screw, or of the face's own part if it is wider."""
    x, own = face.location[0] + _BEYOND * face.normal[0], fitter.part_of(face)
    sizes = [0.0]
    for part in (part for part in fitter.design.model.parts if part is own or part.name == "screw"):
        for item in part.solid.add:
            if isinstance(item, Turned) and item.centre == (0, 0):
                profile = item.profile
            elif isinstance(item, Cylinder) and item.axis == "x" and item.centre == (0, 0):
                profile = tuple((end, item.diameter) for end in item.span)
            else:
                continue
            placed = [(part.at.point((at, 0, 0))[0], size) for at, size in profile]
            sizes += [min(a, b) for (x0, a), (x1, b) in pairwise(placed) if min(x0, x1) <= x < max(x0, x1)]
    return round(max(sizes), 2)
