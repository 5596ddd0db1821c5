"""Measuring a model with the CAD kernel."""

from dataclasses import replace
from functools import cache
from itertools import combinations

import pytest

from ballscrew.geometry.kernel import build, location, placed
from ballscrew.model.shapes import Placement


def part(model, name):
    (found,) = [item for item in model.parts if item.name == name]
    return found


def bounds(model, name):
    """(xmin, xmax, ymin, ymax, zmin, zmax) of the real solid."""
    box = placed(part(model, name)).BoundingBox()
    return pytest.approx((box.xmin, box.xmax, box.ymin, box.ymax, box.zmin, box.zmax), abs=0.01)


def assert_sound(model):
    """Valid solids with unique names, no two overlapping, and every listed hole really open in its part."""
    assert len({item.name for item in model.parts}) == len(model.parts)
    assert [item.name for item in model.parts if not _is_valid(item.solid)] == []
    overlaps = [(a.name, b.name) for a, b in combinations(model.parts, 2) if _overlap(a, b) > 1e-3]
    assert overlaps == []
    for item in model.parts:
        for interface in item.interfaces:
            for holes in interface.holes:
                assert _is_drilled(item.solid, holes), (item.name, holes.name)


@cache
def _is_valid(solid):
    return build(solid).isValid() and build(solid).Volume() > 0


def _overlap(a, b):
    if any(min(p[1], q[1]) - max(p[0], q[0]) < 1e-6 for p, q in zip(a.extent, b.extent, strict=True)):
        return 0
    x = a.at.shift[0]  # pairs that only slide along the axis together are measured once
    first, second = (
        Placement((round(at.shift[0] - x, 6), *at.shift[1:]), at.flipped, at.roll) for at in (a.at, b.at)
    )
    return _common_volume(a.solid, first, b.solid, second)


@cache
def _common_volume(a, at_a, b, at_b):
    return build(a).moved(location(at_a)).intersect(build(b).moved(location(at_b))).Volume()


@cache
def _is_drilled(solid, holes):
    """Empty on each hole's axis, and with material just outside its wall."""
    body = build(solid)
    sideways = [axis for axis in range(3) if not holes.direction[axis]]
    for centre in holes.centres:
        depth = ((holes.counterbore_depth or 0) + holes.depth) / 2
        middle = [c + d * depth for c, d in zip(centre, holes.direction, strict=True)]
        wall = [
            tuple(
                value + sign * (holes.diameter / 2 + 0.2) * (index == axis)
                for index, value in enumerate(middle)
            )
            for axis in sideways
            for sign in (1, -1)
        ]
        if body.isInside(tuple(middle)) or not all(body.isInside(point) for point in wall):
            return False
    return True


def collisions_over_the_travel(model):
    """The pairs of a moving and a fixed part that overlap somewhere on the way. Followers give way."""
    back, forward = model.travel

    def hits(moving, fixed):
        (start, end), (near, far) = moving.extent.x, fixed.extent.x
        # Both ends of the travel, and where the middle of the moving part passes the other's ends and middle.
        passing = (x - (start + end) / 2 for x in (near, (near + far) / 2, far))
        shifts = {back, forward, *(min(max(shift, back), forward) for shift in passing)}
        x, y, z = moving.at.shift
        places = (replace(moving.at, shift=(x + shift, y, z)) for shift in shifts)
        return any(_overlap(replace(moving, at=at), fixed) > 1e-3 for at in places)

    fixed = [item for item in model.parts if not (item.moving or item.follows)]
    return [(a.name, b.name) for a in model.parts if a.moving for b in fixed if hits(a, b)]
