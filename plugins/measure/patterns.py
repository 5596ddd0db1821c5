"""Group equal holes into patterns, and name their pitch or bolt circle."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from ballscrew.plugins.measure.found import PARALLEL, SAME, Found, Hole, Vector, across, length, plane_axes

_EVEN = 0.03


@dataclass(frozen=True, eq=False)
class Pattern:
    holes: tuple[Hole, ...]

    @property
    def direction(self) -> Vector:
        return self.holes[0].direction

    @cached_property
    def centres(self) -> Vector:
        return np.array([hole.centre for hole in self.holes])

    @cached_property
    def circle(self) -> tuple[Vector, float] | None:
        """The centre and diameter of the circle through three or more holes. None if they cover only a short arc."""
        if len(self.holes) < 3:
            return None
        middle, axes = self.centres.mean(axis=0), np.array(plane_axes(self.direction))
        flat = (self.centres - middle) @ axes.T
        terms = np.column_stack((2 * flat, np.ones(len(flat))))
        centre = np.linalg.lstsq(terms, (flat**2).sum(axis=1), rcond=None)[0][:2]
        radii = np.linalg.norm(flat - centre, axis=1)
        if np.ptp(radii) > _EVEN or length(centre) > 0.7 * radii[0]:
            return None
        return middle + centre @ axes, float(2 * radii.mean())

    @cached_property
    def grid(self) -> tuple[list[float], ...] | None:
        """The gaps from row to row, for each direction that has more than one row. The longer comes first."""
        away = across(self.centres[1:] - self.centres[0], self.direction)
        for step in sorted(away, key=length)[:4]:
            first = step / length(step)
            rows = [levels(self.centres @ axis) for axis in (first, np.cross(self.direction, first))]
            if len(rows[0]) * len(rows[1]) == len(self.holes):
                gaps = ([b - a for a, b in pairwise(row)] for row in rows if len(row) > 1)
                return tuple(sorted(gaps, key=lambda row: -round(sum(row), 2)))
        return None

    def angles(self, centre: Vector, first: Vector, second: Vector) -> list[float]:
        away = self.centres - centre
        return sorted(
            round(math.degrees(math.atan2(v, u)), 2) % 360
            for u, v in zip(away @ first, away @ second, strict=True)
        )

    def plain(self) -> dict[str, Any]:
        hole = self.holes[0]
        found: dict[str, Any] = {
            "count": len(self.holes),
            "diameter": tidy(hole.diameter),
            "depth": tidy(hole.depth),
            "through": hole.through,
            "centres": sorted([tidy(value) for value in centre] for centre in self.centres),
            "direction": [tidy(value, 6) for value in self.direction],
            "body": hole.body + 1,
        }
        if hole.counterbore:
            found["counterbore"] = {
                "diameter": tidy(hole.counterbore.diameter),
                "depth": tidy(hole.counterbore.end),
            }
        if self.circle:
            found["bolt_circle"] = tidy(self.circle[1])
            found["angles"] = self.angles(self.circle[0], *plane_axes(self.direction))
        if self.grid:
            found["gaps"] = [[tidy(gap) for gap in row] for row in self.grid]
            if all(map(is_even, self.grid)):
                found["pitch"] = [tidy(row[0]) for row in self.grid]
        return found

    def text(self) -> str:
        facts = self.plain()
        said = [f"{facts['count']}× Ø{facts['diameter']:g}"]
        said.append(f"through, {facts['depth']:g} long" if facts["through"] else f"{facts['depth']:g} deep")
        if bore := facts.get("counterbore"):
            said.append(f"counterbore Ø{bore['diameter']:g} × {bore['depth']:g}")
        if "gaps" in facts:
            said.append(f"pitch {' by '.join(map(_row, facts['gaps']))}")
        if "bolt_circle" in facts:
            angles = ", ".join(f"{angle:g}°" for angle in facts["angles"])
            said.append(f"bolt circle Ø{facts['bolt_circle']:g}" + ("" if self.grid else f" at {angles}"))
        return ", ".join(said)


def _row(gaps: list[float]) -> str:
    if len(gaps) > 1 and is_even(gaps):
        return f"{len(gaps)} × {gaps[0]:g}"
    return " + ".join(f"{gap:g}" for gap in gaps)


def is_even(gaps: Sequence[float]) -> bool:
    return max(gaps) - min(gaps) < _EVEN


def levels(values: Vector) -> list[float]:
    """The distinct values, in rising order."""
    ordered = sorted(values.tolist())
    return ordered[:1] + [b for a, b in pairwise(ordered) if b - a > _EVEN]


def tidy(value: float, decimals: int = 3) -> float:
    return round(float(value), decimals) + 0.0


def patterns_of(found: Found) -> list[Pattern]:
    """Holes of one body that are alike and start in one plane. The largest patterns come first."""
    groups: list[list[Hole]] = []
    for hole in found.holes:
        group = next((group for group in reversed(groups) if _alike(group[0], hole)), None)
        groups.append([hole]) if group is None else group.append(hole)
    patterns = [pattern for group in groups for pattern in _circles(Pattern(tuple(group)))]
    return sorted(patterns, key=lambda p: (-len(p.holes), tidy(p.holes[0].diameter), p.holes[0].body))


def _alike(first: Hole, second: Hole) -> bool:
    if (first.body, first.open_ends, len(first.steps)) != (second.body, second.open_ends, len(second.steps)):
        return False
    sizes = [(first.depth, second.depth)]
    sizes += [(a.diameter, b.diameter) for a, b in zip(first.steps, second.steps, strict=True)]
    if first.counterbore and second.counterbore:
        sizes.append((first.counterbore.end, second.counterbore.end))
    return (
        all(abs(a - b) < 2 * SAME for a, b in sizes)
        and float(first.direction @ second.direction) > PARALLEL
        and abs(float((first.centre - second.centre) @ first.direction)) < 2 * SAME
    )


def _circles(pattern: Pattern) -> Iterator[Pattern]:
    """Split a pattern that has several bolt circles around one centre."""
    if len(pattern.holes) >= 6 and not pattern.circle and not pattern.grid:
        radii = np.linalg.norm(pattern.centres - pattern.centres.mean(axis=0), axis=1)
        rings = [
            [h for h, r in zip(pattern.holes, radii, strict=True) if abs(r - ring) <= _EVEN]
            for ring in levels(radii)
        ]
        if min(map(len, rings)) >= 3 and sum(map(len, rings)) == len(pattern.holes):
            yield from (Pattern(tuple(ring)) for ring in rings)
            return
    yield pattern
