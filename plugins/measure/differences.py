"""How the holes of a file differ from ours, in words."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from ballscrew.model.parts import Interface
from ballscrew.plugins.measure.fitting import Fitter, Meeting
from ballscrew.plugins.measure.found import Found, Vector, across, length
from ballscrew.plugins.measure.patterns import tidy
from ballscrew.plugins.measure.placing import TOLERANCE, Pose, Target, targets_of


def is_near(meeting: Meeting, targets: Sequence[Target]) -> bool:
    """Whether the file's hole is less than half of the way from our hole to our next one."""
    apart = (length(other.point - meeting.target.point) for other in targets)
    return length(meeting.offset) < 0.45 * min((gap for gap in apart if gap > TOLERANCE), default=10)


def hole_differences(meetings: Sequence[Meeting], targets: Sequence[Target]) -> list[str]:
    said, faults = [], Counter[str]()
    for meeting in meetings:
        place = ", ".join(f"{tidy(value, 2):g}" for value in meeting.target.point)
        if not is_near(meeting, targets):
            said.append(f"No hole at ({place}).")
            continue
        if not meeting.in_place:
            said.append(f"The hole at ({place}) lies {offset_text(meeting.offset)}.")
        if meeting.fault:
            faults[meeting.fault] += 1
    return said + [f"{count} of {len(meetings)}: {fault}." for fault, count in faults.items()]


def offset_text(offset: Vector) -> str:
    shares = ", ".join(
        f"{axis} {value:+.2f}" for axis, value in zip("XYZ", offset, strict=True) if abs(value) >= 0.005
    )
    return f"{length(offset):.2f} mm off ({shares})"


def more_holes(fitter: Fitter, face: Interface, pose: Pose, near: Sequence[Meeting]) -> Iterator[str]:
    """Report extra holes on the bolt circle. Otherwise our four holes would match a pattern of eight."""
    first, middle, normal = near[0], np.array(face.location), np.array(face.normal, dtype=float)
    if first.target.holes.bolt_circle and first.hole is not None:
        like = fitter.found.holes[first.hole]
        ours = [target for target in targets_of(face) if target.on_face]
        indices, offsets = fitter.offsets(first.target, pose, (), mating=False)
        more = sum(
            abs(fitter.found.holes[index].diameter - like.diameter) < TOLERANCE
            and abs(length(across(at - middle, normal)) - first.target.holes.bolt_circle / 2) < TOLERANCE
            and all(length(across(at - target.point, normal)) > like.diameter for target in ours)
            for index, at in zip(indices, offsets + first.target.point, strict=True)
        )
        if more:
            yield f"The bolt circle has {more} more of these holes than ours."


def has_slots(found: Found, face: Interface) -> bool:
    """Whether the file has half cylinders of about our holes' size that belong to no hole."""
    size = face.holes[0].diameter
    ends = (item for item in found.rounds if item.hollow and 0.7 < item.diameter / size < 1.3)
    return any(
        not (np.linalg.norm(across(found.centres - end.point, end.direction), axis=1) < TOLERANCE).any()
        for end in ends
    )
