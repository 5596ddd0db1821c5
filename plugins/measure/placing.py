"""Lay our holes over those of a file by turning and moving them. A mirror image is never tried."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ballscrew.model.parts import Holes, Interface
from ballscrew.plugins.measure.found import (
    PARALLEL,
    Found,
    Hole,
    Vector,
    across,
    forwards,
    length,
    plane_axes,
)

TOLERANCE = 0.1
_MOST_PARTNERS = 24  # of one hole of the file
_MOST_POSES = 32  # for each pair of ours

Plane = NDArray[np.complex128]


class Target(NamedTuple):
    """One hole of ours."""

    face: Interface
    holes: Holes
    point: Vector  # where it meets the face; its middle if it does not
    axis: Vector  # out of the face
    on_face: bool


class Pose(NamedTuple):
    """The turn and the shift that take the unit's coordinates to the file's."""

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


def poses(
    targets: Sequence[Target],
    found: Found,
    suits: Callable[[Target, Hole], bool],
    *,
    mating: bool,
    exact: bool,
) -> Iterator[Pose]:
    """The poses to try. Each lays one of our holes on a hole of the file, and turns a second towards another.

    A plate full of holes allows thousands, so only those that lay the most holes on holes are passed on.
    """
    mouths = list(_mouths(found, mating=mating))
    for a, b in _pairs(targets):
        apart = across(b.point - a.point, a.axis)
        ours = _frame(a.axis, apart)
        plan = np.array([target.point - a.point for target in targets]) @ ours @ (1, 1j, 0)
        slack = TOLERANCE if exact else min(max(0.2 * length(apart), 2), length(apart) / 2)
        for axis, points, holes in mouths:
            first, second = plane_axes(axis)[0], np.cross(axis, plane_axes(axis)[0])
            flat = points @ first + 1j * (points @ second)
            if a is b:
                starts, ways = np.arange(len(flat)), np.ones(len(flat), dtype=complex)
            else:
                rise = float((b.point - a.point) @ a.axis)
                starts, ends = _at_distance(flat, points @ axis, length(apart), rise, slack)
                ways = (flat[ends] - flat[starts]) / abs(flat[ends] - flat[starts])
            if not len(starts):
                continue
            worth = np.array([1 + suits(a, hole) / 1000 for hole in holes])
            met = _worth_at(flat[starts, None] + ways[:, None] * plan, flat, worth).sum(axis=1)
            for index in np.argsort(-met.round(6), kind="stable")[:_MOST_POSES]:
                turn = _frame(axis, ways[index].real * first + ways[index].imag * second) @ ours.T
                yield Pose(turn, points[starts[index]] - turn @ a.point)


def _mouths(found: Found, *, mating: bool) -> Iterator[tuple[Vector, Vector, list[Hole]]]:
    """For each direction in which our face could look: the points at which it could meet a hole, and those holes."""
    free = np.ones(len(found.holes), dtype=bool)
    for index, hole in enumerate(found.holes):
        if not free[index]:
            continue
        members = np.flatnonzero(abs(found.directions @ hole.direction) > PARALLEL)
        free[members] = False
        for axis in (forwards(hole.direction), -forwards(hole.direction)):
            places = []
            for other in (found.holes[member] for member in members):
                # A counterpart's material lies beyond our face, and the maker's behind it.
                at_mouth = (other.direction @ axis > 0) == mating
                if at_mouth or other.open_ends != 1 or not mating:
                    places.append((other, 0 if at_mouth else other.depth))
                if not mating:  # in a fused body, the hole of the next part continues it
                    places += [(other, step.start) for step in other.steps[1:]]
            if places:
                points = np.array([other.centre + other.direction * depth for other, depth in places])
                yield axis, points, [other for other, _ in places]


def _at_distance(flat: Plane, levels: Vector, apart: float, rise: float, slack: float) -> NDArray[np.intp]:
    """The indices of all pairs of points that lie about `apart` from each other. The closest match comes first."""
    rows = []
    for first, point in enumerate(flat):
        errors = abs(abs(flat - point) - apart)
        near = np.flatnonzero((errors <= slack) & (abs(levels - levels[first] - rise) <= slack))
        near = near[np.argsort(errors[near], kind="stable")[:_MOST_PARTNERS]]
        rows.append((errors[near].round(2), np.full(len(near), first), near))
    table = np.concatenate(rows, axis=1)
    pairs: NDArray[np.intp] = table[1:, np.argsort(table[0], kind="stable")].astype(np.intp)
    return pairs


def _worth_at(places: Plane, flat: Plane, worth: Vector) -> Vector:
    """The worth of the point at each place, or zero.

    The points are sorted along a slanted line, so that only a few neighbours need to be compared.
    """
    slant = np.exp(0.4137j)
    order = np.argsort((flat * slant).real)
    middle = np.searchsorted((flat[order] * slant).real, (places * slant).real)
    found = np.zeros(places.shape)
    for step in range(-3, 3):
        other = order[np.clip(middle + step, 0, len(order) - 1)]
        found = np.maximum(found, worth[other] * (abs(flat[other] - places) <= TOLERANCE))
    return found


def _pairs(targets: Sequence[Target]) -> list[tuple[Target, Target]]:
    """The pairs of holes to align by: the widest pair of all, and two separate pairs of each face.

    So one wrong hole cannot spoil every pose.
    """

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
