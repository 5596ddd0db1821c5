"""Find a design's interfaces in a file: in the maker's model of the unit, or in a part that is to meet it."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from ballscrew.errors import InputError, either, quoted
from ballscrew.inputs.text import match
from ballscrew.model.parts import Interface
from ballscrew.plugins.formats.drawing.status import distance_is_estimated
from ballscrew.plugins.measure.fitting import Fit, Fitter, Meeting
from ballscrew.plugins.measure.found import Found, Vector, across, length
from ballscrew.plugins.measure.passage import passage
from ballscrew.plugins.measure.patterns import tidy
from ballscrew.plugins.measure.placing import TOLERANCE, Pose, Target, targets_of
from ballscrew.records.design import Design

Status = Literal["match", "differs", "missing", "unconfirmed", "no holes"]
_CLOSE_THEM = "`ballscrew datasheet` lists the maker's figures that would settle it."


@dataclass
class Result:
    name: str
    title: str
    required: bool
    estimated: bool  # our holes
    status: Status = "missing"
    found_as: Literal["unit", "counterpart"] | None = None
    deviation: float | None = None  # of the hole that lies furthest from its place
    differences: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def passes(self) -> bool:
        return self.status == "match" or (not self.required and (self.estimated or self.status != "differs"))


def chosen_faces(design: Design, names: Sequence[str]) -> list[tuple[Interface, bool]]:
    """Each with whether it must be found."""
    model = design.model
    faces = {face.name: face for face in model.interfaces if face.holes or model.is_mounted_by(face)}
    if not names:
        return [(face, model.is_mounted_by(face)) for face in faces.values()]
    chosen = {}
    for name in (name.strip() for text in names for name in text.split(",")):
        known = match(name, faces)
        if known is None:
            advice = f"Choose {either(faces)}." if faces else "It has none with holes."
            raise InputError(f"this unit has no interface {quoted(name)} with holes. {advice}", "--interface")
        chosen[known] = faces[known], True
    return list(chosen.values())


def compare(design: Design, found: Found, faces: Sequence[tuple[Interface, bool]]) -> list[Result]:
    """The faces that stand are fitted as one rigid whole, and so are those that move."""
    fitter, taken = Fitter(design, found), set[int]()
    results = {
        face.name: Result(
            face.name, face.title, required, any(t.holes.origin == "estimated" for t in _screw_holes(face))
        )
        for face, required in faces
    }
    for face, _ in faces:
        if not face.holes or (design.model.is_mounted_by(face) and all(holes.use for holes in face.holes)):
            results[face.name].status = "no holes"
            results[face.name].differences.append(f"No source gives our holes for screws. {_CLOSE_THEM}")
    for moving in (False, True):
        group = [
            (face, required)
            for face, required in faces
            if face.moving == moving and results[face.name].status != "no holes"
        ]
        leading = [face for face, required in group if required] or [face for face, _ in group]
        fit = _best(fitter, [face for face, _ in group], leading, taken) if group else None
        if fit is None:
            continue
        placed = Counter(meeting.target.face.name for meeting in fit.meetings if meeting.in_place)
        for face, _ in sorted(group, key=lambda item: -placed[item[0].name]):
            if face in leading:
                _judge(fitter, fit, face, taken, results[face.name])
            elif not fit.mating:  # it may share its holes with a mounting face
                _judge(fitter, fit._replace(meetings=[]), face, set(), results[face.name])
        guessed = not moving and len(leading) > 1 and distance_is_estimated(design)
        for face in leading:
            result = results[face.name]
            if fit.mating and result.status == "match" and (result.estimated or guessed):
                what = "holes are" if result.estimated else "distance between the faces is"
                result.status = "unconfirmed"
                result.differences.append(f"It suits ours, but our {what} estimated. {_CLOSE_THEM}")
    for face, required in faces:
        if required and results[face.name].status == "missing" and _has_slots(found, face):
            results[face.name].notes.append("The file seems to have slots, which are not taken for holes.")
    return list(results.values())


def _has_slots(found: Found, face: Interface) -> bool:
    """Half cylinders of about our holes' size that belong to no hole."""
    size = face.holes[0].diameter
    ends = (item for item in found.rounds if item.hollow and 0.7 < item.diameter / size < 1.3)
    return any(
        not (np.linalg.norm(across(found.centres - end.point, end.direction), axis=1) < TOLERANCE).any()
        for end in ends
    )


def all_pass(results: Sequence[Result]) -> bool:
    return any(result.required for result in results) and all(result.passes for result in results)


def _screw_holes(face: Interface) -> list[Target]:
    """Of a face that has only dowels or a port: those."""
    targets = targets_of(face)
    return [target for target in targets if target.holes.use is None and target.on_face] or targets


def _best(
    fitter: Fitter, faces: list[Interface], leading: list[Interface], taken: Collection[int]
) -> Fit | None:
    targets = [target for face in leading for target in _screw_holes(face)]
    others = [target for face in faces if face not in leading for target in _screw_holes(face)]
    own = fitter.best(targets, taken, mating=False)
    if own and others and own.score[1] == len(targets):
        # The other faces tell which way round a symmetric pattern lies.
        wider = fitter.best([*targets, *others], taken, mating=False)
        if wider and all(meeting.good for meeting in wider.meetings[: len(targets)]):
            return wider._replace(meetings=wider.meetings[: len(targets)])
    if own and own.score[0] > len(targets) / 2:
        return own
    mating = fitter.best(targets, taken, mating=True)
    # Part of the maker's model can suit us by chance, so it takes a whole match to overrule the unit.
    return mating if not own or (mating and mating.score[1] == len(targets)) else own


def _judge(fitter: Fitter, fit: Fit, face: Interface, taken: set[int], result: Result) -> None:
    pose, mating, targets = fit.pose, fit.mating, _screw_holes(face)
    meetings = [fitter.meet(target, pose, taken, mating=mating) for target in targets]
    shift = None if any(m.in_place for m in meetings) else _whole_shift(fitter, fit, targets, taken)
    if shift is not None:
        pose = Pose(pose.turn, pose.point(shift))
        meetings = [fitter.meet(target, pose, taken, mating=mating) for target in targets]
        result.differences.append(f"The whole pattern lies {_off(shift)}, measured from the other holes.")
    near = [meeting for meeting in meetings if _is_near(meeting, targets)]
    if len(near) <= len(targets) / 2 and not (len(targets) == 2 and any(m.in_place for m in near)):
        return
    taken.update(meeting.hole for meeting in near if meeting.hole is not None)
    result.differences += _differences(meetings, targets)
    result.found_as = "counterpart" if mating else "unit"
    result.deviation = tidy(max(length(m.offset + (0 if shift is None else shift)) for m in near))
    for target in targets_of(face):
        if (
            target.holes.use
            and not any(target.holes is own.holes for own in targets)
            and (not mating or (target.on_face and target.holes.use == "dowel"))
        ):
            said = _differences([fitter.meet(target, pose, taken, mating=mating)], targets_of(face))
            result.notes += [f"{target.holes.use.capitalize()}: {text}" for text in said]
    if mating:
        fault, note = passage(fitter, face, pose, near)
        result.differences += filter(None, [fault])
        result.notes += filter(None, [note])
    else:
        result.differences += _more_holes(fitter, face, pose, near)
        beyond = [fitter.meet(target, pose, taken, mating=True) for target in targets]
        if (
            result.required
            and sum(_is_near(m, targets) and abs(m.offset @ m.target.axis) < 1 for m in beyond) > 1
        ):
            result.differences += [
                f"In the part that meets it: {text}" for text in _differences(beyond, targets)
            ]
        axis = fitter.screw_axis(face, pose)
        if axis is not None and length(axis) > TOLERANCE:
            result.notes.append(f"The screw's axis lies {_off(axis)}.")
    result.status = "differs" if result.differences else "match"


def _whole_shift(fitter: Fitter, fit: Fit, targets: list[Target], taken: Collection[int]) -> Vector | None:
    """The shortest move that lays a face on its holes, if other faces hold the pose."""
    if all(meeting.target.face.name == targets[0].face.name for meeting in fit.meetings):
        return None
    shift: Vector
    for shift in sorted(fitter.offsets(targets[0], fit.pose, taken, mating=fit.mating)[1], key=length)[:200]:
        moved = Pose(fit.pose.turn, fit.pose.point(shift))
        if all(fitter.meet(target, moved, taken, mating=fit.mating).in_place for target in targets):
            return shift
    return None


def _is_near(meeting: Meeting, targets: Sequence[Target]) -> bool:
    """Nearer than half the way to our next hole."""
    apart = (length(other.point - meeting.target.point) for other in targets)
    return length(meeting.offset) < 0.45 * min((gap for gap in apart if gap > TOLERANCE), default=10)


def _differences(meetings: Sequence[Meeting], targets: Sequence[Target]) -> list[str]:
    said, faults = [], Counter[str]()
    for meeting in meetings:
        place = ", ".join(f"{tidy(value, 2):g}" for value in meeting.target.point)
        if not _is_near(meeting, targets):
            said.append(f"No hole at ({place}).")
            continue
        if not meeting.in_place:
            said.append(f"The hole at ({place}) lies {_off(meeting.offset)}.")
        if meeting.fault:
            faults[meeting.fault] += 1
    return said + [f"{count} of {len(meetings)}: {fault}." for fault, count in faults.items()]


def _off(offset: Vector) -> str:
    shares = ", ".join(
        f"{axis} {value:+.2f}" for axis, value in zip("XYZ", offset, strict=True) if abs(value) >= 0.005
    )
    return f"{length(offset):.2f} mm off ({shares})"


def _more_holes(fitter: Fitter, face: Interface, pose: Pose, near: Sequence[Meeting]) -> Iterator[str]:
    """On a bolt circle, where a pattern of four would pass for one of eight."""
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
