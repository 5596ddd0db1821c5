"""How well the holes of a file meet ours in one pose, and whether the file shows the unit or its counterpart."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ballscrew.geometry.fasteners import through_bolts
from ballscrew.model.parts import Holes, Interface, Part
from ballscrew.model.shapes import Box, Cylinder, Turned, around, corners
from ballscrew.plugins.measure import sizes
from ballscrew.plugins.measure.found import PARALLEL, Found, Hole, Vector, across, length
from ballscrew.plugins.measure.patterns import patterns_of
from ballscrew.plugins.measure.placing import TOLERANCE, Pose, Target, poses
from ballscrew.records.design import Design

_SMALL_ERROR = 1.0  # mm


class Meeting(NamedTuple):
    """One hole of ours, and the nearest of the file."""

    target: Target
    hole: int | None
    offset: Vector  # from ours to it, in the unit's axes
    fault: str  # what is wrong with its size, if anything

    @property
    def in_place(self) -> bool:
        return self.hole is not None and length(self.offset) <= TOLERANCE + 1e-6

    @property
    def good(self) -> bool:
        return self.in_place and not self.fault


class Score(NamedTuple):
    """How good a fit is. A greater score is a better fit."""

    recognised: bool
    in_place: int
    good: int
    closeness: float  # the sum of the holes' offsets, negated


class Fit(NamedTuple):
    pose: Pose
    mating: bool  # the file shows a part that meets the unit, and not the unit
    meetings: list[Meeting]
    recognised: bool = False  # the holes agree too well for it to be chance

    @property
    def score(self) -> Score:
        gaps = sum(length(meeting.offset) for meeting in self.meetings)
        in_place, good = sum(m.in_place for m in self.meetings), sum(m.good for m in self.meetings)
        return Score(self.recognised, in_place, good, -round(gaps, 3))

    @property
    def is_perfect(self) -> bool:
        return all(meeting.good for meeting in self.meetings)

    @property
    def is_mostly_in_place(self) -> bool:
        return self.recognised and self.score.in_place > len(self.meetings) / 2


@dataclass(frozen=True)
class Fitter:
    design: Design
    found: Found
    is_the_unit: bool = False  # the user says that the file is the maker's model

    @cached_property
    def _depths(self) -> Vector:
        return np.array([hole.depth for hole in self.found.holes])

    @cached_property
    def _ends(self) -> Vector:
        return np.array([hole.open_ends for hole in self.found.holes])

    @cached_property
    def _round_directions(self) -> Vector:
        return np.array([item.direction for item in self.found.rounds]).reshape(-1, 3)

    @cached_property
    def _patterns(self) -> list[set[Hole]]:
        return [set(pattern.holes) for pattern in patterns_of(self.found)]

    @cached_property
    def _whole(self) -> Box:
        return around([corner for part in self.design.model.parts for corner in corners(part.extent)])

    @cached_property
    def _through_bolts(self) -> dict[tuple[str, str], Holes | None]:
        model = self.design.model
        return {(f.name, h.name): through_bolts(model, f, h) for f in model.interfaces for h in f.holes}

    def _why_unsuitable(self, target: Target, hole: Hole, *, from_mouth: bool) -> str:
        ways = filter(None, (target.holes, self._through_bolts[target.face.name, target.holes.name]))
        inch = self.design.choice.unit.units == "in"
        faults = [sizes.why_unsuitable(holes, hole, from_mouth=from_mouth, inch=inch) for holes in ways]
        return "; or else: ".join(faults) if all(faults) else ""

    def part_of(self, face: Interface) -> Part:
        return next(part for part in self.design.model.parts if part.name == face.part)

    def best(self, targets: Sequence[Target], taken: Collection[int], *, mating: bool) -> Fit | None:
        """The pose in which the holes fit best. Unless `mating`, a pose counts only if the file looks like the unit."""
        best, inch = None, self.design.choice.unit.units == "in"

        def suits(target: Target, hole: Hole) -> bool:
            if mating:
                return not self._why_unsuitable(target, hole, from_mouth=False)
            return not sizes.size_difference(target.holes, hole, list(hole.steps), inch=inch)

        for exact in (True, False):
            for pose in poses(targets, self.found, suits, mating=mating, exact=exact):
                fit = Fit(pose, mating, [self.meet(t, pose, taken, mating=mating) for t in targets])
                fit = fit._replace(recognised=self._is_more_than_chance(fit))
                if (best is None or fit.score > best.score) and (mating or self._shows_the_unit(fit)):
                    best = fit
                    if fit.is_perfect:
                        return best
            if best and best.is_mostly_in_place:
                break
        return best

    def _is_more_than_chance(self, fit: Fit) -> bool:
        """Whether enough holes agree. Two are not enough: most parts have two holes at about the right distance."""
        by_face: dict[str, list[Meeting]] = {}
        for meeting in fit.meetings:
            by_face.setdefault(meeting.target.face.name, []).append(meeting)
        if any(map(self._is_slightly_off, by_face.values())):
            return True
        counts = ((sum(m.in_place for m in meetings), len(meetings)) for meetings in by_face.values())
        in_place = sum(count for count, total in counts if count > total / 2)
        if in_place == 2 and not fit.mating:  # the screw's axis can stand in for a third hole
            axis = self.screw_axis(fit.meetings[0].target.face, fit.pose)
            return axis is not None and length(axis) <= _SMALL_ERROR
        return in_place > 2

    def _is_slightly_off(self, meetings: Sequence[Meeting]) -> bool:
        """Whether each hole of one face meets one of the right size, off by a small error at most."""
        if any(meeting.hole is None or meeting.fault for meeting in meetings):
            return False
        slack = meetings[0].target.holes.diameter / 2
        if len(meetings) > 2:
            slack = max(slack, 0.1 * length(np.ptp([meeting.target.point for meeting in meetings], axis=0)))
        elif {self.found.holes[m.hole] for m in meetings if m.hole is not None} not in self._patterns:
            slack = _SMALL_ERROR  # among many equal holes, some two are always about right
        return all(length(meeting.offset) <= slack for meeting in meetings)

    def offsets(
        self, target: Target, pose: Pose, taken: Collection[int], *, mating: bool
    ) -> tuple[list[int], Vector]:
        """The indices of the file's holes that could match ours, and the vector from ours to each."""
        found, axis = self.found, pose.turn @ target.axis
        away, along = found.centres - pose.point(target.point), found.directions @ axis
        levels = np.sort([away @ axis, away @ axis + along * self._depths], axis=0)
        usable = abs(along) > PARALLEL
        usable[list(taken)] = False
        if mating:  # its open end must lie on our face
            usable &= (self._ends == 2) | ((self._ends == 1) & (along > 0))
            rise = levels[0]
        else:  # it must reach into ours
            low, high = self._span(target)
            usable &= (levels[0] < high - TOLERANCE) & (levels[1] > low + TOLERANCE)
            rise = np.minimum(levels[1] - high, 0) * (target.on_face and abs(high) < TOLERANCE)
        offsets = (across(away, axis) + rise[:, None] * axis) @ pose.turn
        return np.flatnonzero(usable).tolist(), offsets[usable]

    def meet(self, target: Target, pose: Pose, taken: Collection[int], *, mating: bool) -> Meeting:
        indices, offsets = self.offsets(target, pose, taken, mating=mating)
        if not indices:
            return Meeting(target, None, np.array([1e6, 0, 0]), "")
        nearest = int(np.argmin((offsets**2).sum(axis=1)))
        hole, axis = self.found.holes[indices[nearest]], pose.turn @ target.axis
        sign, inch = float(hole.direction @ axis), self.design.choice.unit.units == "in"
        if mating:
            fault = self._why_unsuitable(target, hole, from_mouth=sign > 0)
        else:
            mouth, (low, high) = float((hole.centre - pose.point(target.point)) @ axis), self._span(target)
            spans = (sorted((mouth + sign * step.start, mouth + sign * step.end)) for step in hole.steps)
            steps = [
                s
                for s, (a, b) in zip(hole.steps, spans, strict=True)
                if a < high - TOLERANCE and b > low + TOLERANCE
            ]
            fault = sizes.size_difference(target.holes, hole, steps, inch=inch)
        return Meeting(target, indices[nearest], offsets[nearest], fault)

    @staticmethod
    def _span(target: Target) -> tuple[float, float]:
        """The start and the end of our hole, along the target's axis."""
        holes = target.holes
        if not target.on_face:
            return -holes.depth / 2, holes.depth / 2
        start = float((holes.centres[0] - target.point) @ target.axis)
        end = start + holes.depth * float(target.axis @ holes.direction)
        return min(start, end), max(start, end)

    def screw_axis(self, face: Interface, pose: Pose) -> Vector | None:
        """Where the file has the screw, or the bore for it, as (0, y, z)."""
        part, screw = self.part_of(face), self.design.choice.unit.screw
        if screw is None:
            return None
        axial, nearest = abs(face.normal[0]) > PARALLEL, None
        reach = 1.0 if axial else 0.3 * abs(float(np.dot(face.location, face.normal)))
        outsides = _outside_diameters(part) | {screw.diameter}
        holds_the_screw = not axial
        for index in np.flatnonzero(abs(self._round_directions @ pose.turn[:, 0]) > PARALLEL):
            item = self.found.rounds[index]
            at = pose.back(item.point) * (0, 1, 1)
            if length(at) > reach:
                continue
            # A flange's counterpart may be round too, so there it takes both the screw and an outer diameter.
            holds_the_screw |= 0.7 < item.diameter / screw.diameter < 1.1
            if axial:
                tells = not item.hollow and any(abs(item.diameter - size) < 0.03 * size for size in outsides)
            else:
                tells = item.diameter > 0.4 * screw.diameter
            if tells and (nearest is None or length(at) < length(nearest)):
                nearest = at
        return nearest if holds_the_screw else None

    def _shows_the_unit(self, fit: Fit) -> bool:
        first = fit.meetings[0]
        if first.hole is None:
            return False
        if self.is_the_unit or self.screw_axis(first.target.face, fit.pose) is not None:
            return True
        body = fit.pose.back(self.found.corners[self.found.holes[first.hole].body])
        boxes: tuple[Box, ...] = (self.part_of(first.target.face).extent, self._whole)
        return any(
            np.allclose(np.column_stack((body.min(axis=0), body.max(axis=0))), box, atol=0.5) for box in boxes
        )


def _outside_diameters(part: Part) -> set[float]:
    turned = {size for item in part.solid.add if isinstance(item, Turned) for _, size in item.profile}
    return turned | {
        item.diameter for item in part.solid.add if isinstance(item, Cylinder) and item.axis == "x"
    }
