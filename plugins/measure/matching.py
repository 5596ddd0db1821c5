"""Find a design's interfaces in a file: in the maker's model of the unit, or in a part that is to meet it."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ballscrew.errors import InputError, either, quoted
from ballscrew.inputs.text import match
from ballscrew.model.parts import Interface
from ballscrew.plugins.formats.drawing.status import distance_is_estimated
from ballscrew.plugins.measure.differences import (
    has_slots,
    hole_differences,
    is_near,
    more_holes,
    offset_text,
)
from ballscrew.plugins.measure.fitting import Fit, Fitter, Meeting
from ballscrew.plugins.measure.found import Found, Vector, length
from ballscrew.plugins.measure.passage import passage
from ballscrew.plugins.measure.patterns import tidy
from ballscrew.plugins.measure.placing import TOLERANCE, Pose, Target, targets_of
from ballscrew.records.design import Design

Status = Literal["match", "differs", "missing", "unconfirmed", "no holes"]
_DATASHEET_ADVICE = "`ballscrew datasheet` lists the maker's figures that would settle it."


@dataclass
class Result:
    name: str
    title: str
    required: bool
    estimated: bool  # our holes are estimates
    status: Status = "missing"
    found_as: Literal["unit", "counterpart"] | None = None
    deviation: float | None = None  # of the hole that lies furthest from its place
    differences: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def passes(self) -> bool:
        return self.status == "match" or (not self.required and (self.estimated or self.status != "differs"))


def chosen_faces(design: Design, names: Sequence[str]) -> list[tuple[Interface, bool]]:
    """The interfaces to look for, each with whether it must be found."""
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


def compare(
    design: Design, found: Found, faces: Sequence[tuple[Interface, bool]], *, is_the_unit: bool = False
) -> list[Result]:
    """Look for the faces in the file. The fixed faces are fitted as one rigid group, and so are the moving ones.

    `is_the_unit`: the file is known to be the maker's model, and not a part that meets the unit.
    """
    fitter, taken = Fitter(design, found, is_the_unit), set[int]()
    results = {face.name: _before_the_search(design, face, required) for face, required in faces}
    drilled = [face for face, _ in faces if results[face.name].status != "no holes"]
    for moving in (False, True):
        if group := [face for face in drilled if face.moving == moving]:
            _judge_group(fitter, group, taken, results)
    for face in drilled:
        result = results[face.name]
        if result.required and result.status == "missing" and has_slots(found, face):
            result.notes.append("The file seems to have slots, which are not taken for holes.")
    return list(results.values())


def _before_the_search(design: Design, face: Interface, required: bool) -> Result:
    estimated = any(target.holes.origin == "estimated" for target in _screw_holes(face))
    result = Result(face.name, face.title, required, estimated)
    if not face.holes or (design.model.is_mounted_by(face) and all(holes.use for holes in face.holes)):
        result.status = "no holes"
        result.differences.append(f"No source gives our holes for screws. {_DATASHEET_ADVICE}")
    return result


def _judge_group(fitter: Fitter, group: list[Interface], taken: set[int], results: dict[str, Result]) -> None:
    """The required faces decide the pose, and the others are looked for in that pose."""
    leading = [face for face in group if results[face.name].required] or group
    fit = _best_fit(fitter, group, leading, taken)
    if fit is None:
        return
    if not fit.recognised:
        for face in leading:
            results[face.name].notes += _chance_match_hint(fit, face)
        return
    placed = Counter(meeting.target.face.name for meeting in fit.meetings if meeting.in_place)
    for face in sorted(group, key=lambda face: -placed[face.name]):
        if face in leading:
            _judge(fitter, fit, face, taken, results[face.name])
        elif not fit.mating:  # it may share its holes with a mounting face
            _judge(fitter, fit._replace(meetings=[]), face, set(), results[face.name])
    guessed = not group[0].moving and len(leading) > 1 and distance_is_estimated(fitter.design)
    for face in leading if fit.mating else ():
        _doubt_estimates(results[face.name], distance=guessed)


def _chance_match_hint(fit: Fit, face: Interface) -> list[str]:
    """A hint for the case that two holes are in the right places but have the wrong size."""
    own = [meeting for meeting in fit.meetings if meeting.target.face.name == face.name]
    if len(own) < 2 or not all(meeting.in_place for meeting in own):
        return []
    fault = next(meeting.fault for meeting in own if meeting.fault)
    return [f"Two holes of another size lie as far apart as ours, which may be chance: {fault}."]


def _doubt_estimates(result: Result, *, distance: bool) -> None:
    """A part that suits estimated holes may not suit the real ones."""
    if result.status == "match" and (result.estimated or distance):
        what = "holes are" if result.estimated else "distance between the faces is"
        result.status = "unconfirmed"
        result.differences.append(f"It suits ours, but our {what} estimated. {_DATASHEET_ADVICE}")


def all_pass(results: Sequence[Result]) -> bool:
    return any(result.required for result in results) and all(result.passes for result in results)


def _screw_holes(face: Interface) -> list[Target]:
    """The face's holes for screws. If it has none, its dowel holes or its port."""
    targets = targets_of(face)
    return [target for target in targets if target.holes.use is None and target.on_face] or targets


def _best_fit(
    fitter: Fitter, faces: list[Interface], leading: list[Interface], taken: Collection[int]
) -> Fit | None:
    targets = [target for face in leading for target in _screw_holes(face)]
    others = [target for face in faces if face not in leading for target in _screw_holes(face)]
    own = fitter.best(targets, taken, mating=False)
    if own and others and own.is_perfect:
        # The other faces tell which way round a symmetric pattern lies.
        wider = fitter.best([*targets, *others], taken, mating=False)
        if wider and all(meeting.good for meeting in wider.meetings[: len(targets)]):
            return wider._replace(meetings=wider.meetings[: len(targets)])
    if fitter.is_the_unit or (own and own.is_mostly_in_place):
        return own
    mating = fitter.best(targets, taken, mating=True)
    # Part of the maker's model can suit us by chance, so it takes a whole match to overrule the unit.
    return own if own and own.recognised and not (mating and mating.is_perfect) else mating


def _judge(fitter: Fitter, fit: Fit, face: Interface, taken: set[int], result: Result) -> None:
    pose, mating, targets = fit.pose, fit.mating, _screw_holes(face)
    meetings = [fitter.meet(target, pose, taken, mating=mating) for target in targets]
    shift = None if any(m.in_place for m in meetings) else _whole_shift(fitter, fit, targets, taken)
    if shift is not None:
        pose = Pose(pose.turn, pose.point(shift))
        meetings = [fitter.meet(target, pose, taken, mating=mating) for target in targets]
        result.differences.append(
            f"The whole pattern lies {offset_text(shift)}, measured from the other holes."
        )
    near = [meeting for meeting in meetings if is_near(meeting, targets)]
    if len(near) <= len(targets) / 2 and not (len(targets) == 2 and any(m.in_place for m in near)):
        return
    taken.update(meeting.hole for meeting in near if meeting.hole is not None)
    result.differences += hole_differences(meetings, targets)
    result.found_as = "counterpart" if mating else "unit"
    result.deviation = tidy(max(length(m.offset + (0 if shift is None else shift)) for m in near))
    result.notes += _dowels_and_ports(fitter, fit._replace(pose=pose), face, taken)
    if mating:
        fault, note = passage(fitter, face, pose, near)
        result.differences += filter(None, [fault])
        result.notes += filter(None, [note])
    else:
        _judge_surroundings(fitter, pose, near, taken, result)
    result.status = "differs" if result.differences else "match"


def _dowels_and_ports(fitter: Fitter, fit: Fit, face: Interface, taken: Collection[int]) -> Iterator[str]:
    """Notes on dowel holes and ports, which do not change the status. A mating part needs no lube port."""
    screws, targets = _screw_holes(face), targets_of(face)
    for target in targets:
        use = target.holes.use
        if not use or any(target.holes is own.holes for own in screws):
            continue
        if not fit.mating or (target.on_face and use == "dowel"):
            meeting = fitter.meet(target, fit.pose, taken, mating=fit.mating)
            yield from (f"{use.capitalize()}: {text}" for text in hole_differences([meeting], targets))


def _judge_surroundings(
    fitter: Fitter, pose: Pose, near: Sequence[Meeting], taken: Collection[int], result: Result
) -> None:
    """In a model of the unit, check for extra holes, a part that is bolted to the face, and the screw's axis."""
    face = near[0].target.face
    targets = _screw_holes(face)
    result.differences += more_holes(fitter, face, pose, near)
    beyond = [fitter.meet(target, pose, taken, mating=True) for target in targets]
    touching = sum(is_near(m, targets) and abs(m.offset @ m.target.axis) < 1 for m in beyond)
    if result.required and touching > 1:
        result.differences += [
            f"In the part that meets it: {text}" for text in hole_differences(beyond, targets)
        ]
    axis = fitter.screw_axis(face, pose)
    if axis is not None and length(axis) > TOLERANCE:
        result.notes.append(f"The screw's axis lies {offset_text(axis)}.")


def _whole_shift(fitter: Fitter, fit: Fit, targets: list[Target], taken: Collection[int]) -> Vector | None:
    """The shortest shift that lays a face on its holes. None unless other faces fix the pose."""
    if all(meeting.target.face.name == targets[0].face.name for meeting in fit.meetings):
        return None
    shift: Vector
    for shift in sorted(fitter.offsets(targets[0], fit.pose, taken, mating=fit.mating)[1], key=length)[:200]:
        moved = Pose(fit.pose.turn, fit.pose.point(shift))
        if all(fitter.meet(target, moved, taken, mating=fit.mating).in_place for target in targets):
            return shift
    return None
