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
from ballscrew.plugins.measure.placing import TOLERANCE, Pose, Target, poses
from ballscrew.records.design import Design


class Meeting(NamedTuple):
    """One hole of ours, and the nearest of the file."""

    target: Target
    hole: int | None
    offset: Vector  # from ours to it, in the unit's axes
    fault: str  # of its size

    @property
    def in_place(self) -> bool:
        return self.hole is not None and length(self.offset) <= TOLERANCE + 1e-6

    @property
    def good(self) -> bool:
        return self.in_place and not self.fault


class Fit(NamedTuple):
    pose: Pose
    mating: bool
    meetings: list[Meeting]

    @property
    def score(self) -> tuple[int, int, float]:
        gaps = sum(length(meeting.offset) for meeting in self.meetings)
        return sum(m.in_place for m in self.meetings), sum(m.good for m in self.meetings), -round(gaps, 3)


@dataclass(frozen=True)
class Fitter:
    design: Design
    found: Found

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
    def _whole(self) -> Box:
        return around([corner for part in self.design.model.parts for corner in corners(part.extent)])

    @cached_property
    def _through_bolts(self) -> dict[tuple[str, str], Holes | None]:
        model = self.design.model
        return {(f.name, h.name): through_bolts(model, f, h) for f in model.interfaces for h in f.holes}

    def _unsuited(self, target: Target, hole: Hole, *, from_mouth: bool) -> str:
        ways = filter(None, (target.holes, self._through_bolts[target.face.name, target.holes.name]))
        inch = self.design.choice.unit.units == "in"
        faults = [sizes.unsuited(holes, hole, from_mouth=from_mouth, inch=inch) for holes in ways]
        return "; or else: ".join(faults) if all(faults) else ""

    def part_of(self, face: Interface) -> Part:
        return next(part for part in self.design.model.parts if part.name == face.part)

    def best(self, targets: Sequence[Target], taken: Collection[int], *, mating: bool) -> Fit | None:
        """A pose as the unit itself counts only where the file looks like the unit."""
        best, inch = None, self.design.choice.unit.units == "in"

        def suits(target: Target, hole: Hole) -> bool:
            if mating:
                return not self._unsuited(target, hole, from_mouth=False)
            return not sizes.unlike(target.holes, hole, list(hole.steps), inch=inch)

        for exact in (True, False):
            for pose in poses(targets, self.found, suits, mating=mating, exact=exact):
                fit = Fit(pose, mating, [self.meet(t, pose, taken, mating=mating) for t in targets])
                if (best is None or fit.score > best.score) and (mating or self._shows_the_unit(fit)):
                    best = fit
                    if fit.score[1] == len(targets):
                        return best
            if best and best.score[0] > len(targets) / 2:
                break
        return best

    def offsets(
        self, target: Target, pose: Pose, taken: Collection[int], *, mating: bool
    ) -> tuple[list[int], Vector]:
        """The file's holes that could be meant, and the way from ours to each."""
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
            fault = self._unsuited(target, hole, from_mouth=sign > 0)
        else:
            mouth, (low, high) = float((hole.centre - pose.point(target.point)) @ axis), self._span(target)
            spans = (sorted((mouth + sign * step.start, mouth + sign * step.end)) for step in hole.steps)
            steps = [
                s
                for s, (a, b) in zip(hole.steps, spans, strict=True)
                if a < high - TOLERANCE and b > low + TOLERANCE
            ]
            fault = sizes.unlike(target.holes, hole, steps, inch=inch)
        return Meeting(target, indices[nearest], offsets[nearest], fault)

    @staticmethod
    def _span(target: Target) -> tuple[float, float]:
        """Of our hole, along the target's axis."""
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
        if self.screw_axis(first.target.face, fit.pose) is not None:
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
