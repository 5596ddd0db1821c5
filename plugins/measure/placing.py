"""Lay our holes over those of a file by turning and moving them. A mirror image is never tried."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ballscrew.model.parts import Holes, Interface
from ballscrew.plugins.measure.found import PARALLEL, Found, Vector, across, forwards, length, plane_axes

TOLERANCE = 0.1
_MOST_PAIRS = 1500  # of the file, for each pair of ours


class Target(NamedTuple):
    """One hole of ours."""

    face: Interface
    holes: Holes
    point: Vector  # where it meets the face; its middle if it does not
    axis: Vector  # out of the face
    on_face: bool


class Pose(NamedTuple):
    """Takes the unit's coordinates to the file's."""

    turn: Vector
    shift: Vector

    def point(self, ours: Vector) -> Vector:
        return self.turn @ ours + self.shift

    def back(self, theirs: Vector) -> Vector:
        return (theirs - self.shift) @ self.turn


def targets_of(face: Interface) -> list[Target]:
    normal, targets = np.array(face.normal, dtype=float), []
    for holes in face.holes:
        direction = np.array(holes.direction, dtype=float)
        on_face = abs(float(direction @ normal)) > PARALLEL
        for centre in map(np.array, holes.centres):
            level = normal * ((face.location - centre) @ normal) if on_face else direction * holes.depth / 2
            targets.append(Target(face, holes, centre + level, normal if on_face else direction, on_face))
    return targets


def poses(targets: Sequence[Target], found: Found, *, mating: bool, exact: bool) -> Iterator[Pose]:
    """Each lays one hole of ours on one of the file's, and turns a second towards one at about its distance."""
    mouths = list(_mouths(found, mating=mating))
    for a, b in _pairs(targets):
        apart = across(b.point - a.point, a.axis)
        ours = _frame(a.axis, apart)
        slack = TOLERANCE if exact else max(0.2 * length(apart), 2)
        for axis, points in mouths:
            if a is b:
                pairs = [(index, index) for index in range(len(points))]
            else:
                pairs = _at_distance(points, axis, length(apart), float((b.point - a.point) @ a.axis), slack)
            for first, second in pairs:
                turn = _frame(axis, across(points[second] - points[first], axis)) @ ours.T
                yield Pose(turn, points[first] - turn @ a.point)


def _mouths(found: Found, *, mating: bool) -> Iterator[tuple[Vector, Vector]]:
    """For each direction in which our face could look: the points at which it could meet a hole."""
    free = np.ones(len(found.holes), dtype=bool)
    for index, hole in enumerate(found.holes):
        if not free[index]:
            continue
        members = np.flatnonzero(abs(found.directions @ hole.direction) > PARALLEL)
        free[members] = False
        for axis in (forwards(hole.direction), -forwards(hole.direction)):
            points = []
            for other in (found.holes[member] for member in members):
                # A counterpart's material lies beyond our face, and the maker's behind it.
                at_mouth = (other.direction @ axis > 0) == mating
                if at_mouth or other.open_ends != 1 or not mating:
                    points.append(other.centre + other.direction * other.depth * (not at_mouth))
                if not mating:  # in a fused body, the hole of the next part continues it
                    points += [other.centre + other.direction * step.start for step in other.steps[1:]]
            if points:
                yield axis, np.array(points)


def _at_distance(
    points: Vector, axis: Vector, apart: float, rise: float, slack: float
) -> list[tuple[int, int]]:
    flat, levels, pairs = across(points, axis), points @ axis, []
    for first, point in enumerate(flat):
        errors = abs(np.linalg.norm(flat - point, axis=1) - apart)
        near = (errors <= min(slack, apart / 2)) & (abs(levels - levels[first] - rise) <= slack)
        pairs += [(round(errors[second], 2), first, int(second)) for second in np.flatnonzero(near)]
    return [(first, second) for _, first, second in sorted(pairs)[:_MOST_PAIRS]]


def _pairs(targets: Sequence[Target]) -> list[tuple[Target, Target]]:
    """The widest of all, and two of each face that share no hole: one wrong hole then spoils no more than itself."""

    def widest(among: Sequence[Target]) -> list[tuple[Target, Target]]:
        pairs = [(a, b) for a, b in combinations(among, 2) if a.axis @ b.axis > PARALLEL]
        return sorted(pairs, key=lambda pair: -length(across(pair[1].point - pair[0].point, pair[0].axis)))[
            :1
        ]

    chosen = widest(targets)
    for name in dict.fromkeys(target.face.name for target in targets):
        own = [target for target in targets if target.face.name == name]
        for first in widest(own):
            chosen += [
                first,
                *widest([t for t in own if t is not first[0] and t is not first[1]]),
                first[::-1],
            ]
    return list({(id(a), id(b)): (a, b) for a, b in chosen}.values()) or [(targets[0], targets[0])]


def _frame(axis: Vector, towards: Vector) -> Vector:
    first = towards / length(towards) if length(towards) > 1e-6 else plane_axes(axis)[0]
    return np.column_stack((first, np.cross(axis, first), axis))
