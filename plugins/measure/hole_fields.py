"""Read a datasheet's hole fields from the maker's STEP file. A field with two possible values is left open."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ballscrew.geometry.fasteners import METRIC, UNIFIED
from ballscrew.model.parts import Interface
from ballscrew.plugins.measure.fitting import Fitter
from ballscrew.plugins.measure.found import PARALLEL, Found, across, length, plane_axes
from ballscrew.plugins.measure.patterns import Pattern, is_even, levels, patterns_of, tidy
from ballscrew.plugins.measure.placing import TOLERANCE, targets_of
from ballscrew.plugins.measure.screw_axis import Line, longest_direction, screw_axis, shafts
from ballscrew.plugins.measure.sizes import threads_for
from ballscrew.records.design import Design
from ballscrew.views.open_fields import OpenField

# None: the pattern has no such thing, or it cannot be told.
Figure = float | int | str | tuple[float, ...] | None
Reading = dict[str, list[Figure]]  # by role: all that a pattern could mean


class Match(NamedTuple):
    """A pattern of the file that could be the holes of this face."""

    face: Interface
    pattern: Pattern
    reading: Reading


def matches(design: Design, fields: Sequence[OpenField], found: Found) -> list[Match]:
    reader, wanted = _Reader(design, found), {name for field in fields for name in field.interfaces}
    return [
        Match(face, pattern, reading)
        for face in design.model.interfaces
        if face.name in wanted
        for pattern, reading in reader.readings(face, design.model.hole_fields[face.name])
    ]


def candidates(design: Design, fields: Sequence[OpenField], read: Sequence[Match]) -> dict[str, list[Figure]]:
    """For each hole field, the figures that the file allows. A field with only one figure is certain."""
    figures = defaultdict[str, list[Figure]](list)
    for face, pattern, reading in read:
        # Holes that could be the base's or the carriage's are certain for neither.
        shared = any(same is pattern and other.moving != face.moving for other, same, _ in read)
        for role, key in design.model.hole_fields[face.name].items():
            figures[key] += [*reading.get(role, [None]), *[None] * shared]
    return {field.key: list(dict.fromkeys(figures[field.key])) for field in fields if field.interfaces}


def _with_gap_on_top(turns: Sequence[float]) -> tuple[float, ...]:
    """The angles, turned so that the widest gap is at 90°, where a flat would be."""
    gaps = np.diff([*turns, turns[0] + 360])
    widest = int(np.argmax(gaps))
    return tuple(sorted(tidy(turn + 90 - turns[widest] - gaps[widest] / 2, 2) % 360 for turn in turns))


@dataclass(frozen=True)
class _Reader:
    design: Design
    found: Found

    @cached_property
    def axis(self) -> Line | None:
        screw = self.design.choice.unit.screw
        return screw_axis(self.found, screw.diameter) if screw else longest_direction(self.found)

    @cached_property
    def patterns(self) -> list[Pattern]:
        """The file's patterns, except those that match or continue holes whose sizes we already know."""
        fitter, known = Fitter(self.design, self.found), []
        for face in self.design.model.interfaces:
            targets = [t for t in targets_of(face) if t.holes.origin != "estimated" and t.on_face]
            fit = fitter.best(targets, (), mating=False) if len(targets) > 1 else None
            if fit and fit.is_perfect:
                known += [self.found.holes[m.hole] for m in fit.meetings if m.hole is not None]
        return [
            pattern
            for pattern in patterns_of(self.found)
            if len(pattern.holes) > 1
            and not any(
                length(across(hole.centre - pattern.centres[0], hole.direction)) < TOLERANCE for hole in known
            )
        ]

    def readings(self, face: Interface, roles: Mapping[str, str]) -> Iterator[tuple[Pattern, Reading]]:
        for pattern in self.patterns if self.axis else ():
            places = (
                self._on_circle(face, roles, pattern)
                if abs(face.normal[0]) > 0.5
                else self._in_rows(face, pattern)
            )
            sizes = self._sizes(roles, pattern)
            if places is not None and sizes is not None:
                yield pattern, places | sizes

    def _sizes(self, roles: Mapping[str, str], pattern: Pattern) -> Reading | None:
        hole, inch = pattern.holes[0], self.design.choice.unit.units == "in"
        nominal = [s for s in (*METRIC, *UNIFIED * inch) if abs(s.diameter - hole.diameter) < 0.02]
        # A hole modelled at its core may be deeper than its thread.
        sizes: Reading = {
            "diameter": [tidy(hole.diameter)],
            "depth": [tidy(hole.depth), *[None] * (not nominal)],
        }
        if bore := hole.counterbore:
            sizes |= {"counterbore_diameter": [tidy(bore.diameter)], "counterbore_depth": [tidy(bore.end)]}
        if "thread" in roles:
            screws = [
                *threads_for(hole.diameter, inch=False),
                *(threads_for(hole.diameter, inch=True) * inch),
            ]
            # A unified thread's nominal diameter does not tell coarse from fine.
            sizes["thread"] = [
                *(screw.name for screw in screws),
                *[None] * any(s in UNIFIED for s in nominal),
            ]
            return sizes if screws else None
        if "diameter" in roles and not hole.through:
            return None
        return sizes

    def _on_circle(self, face: Interface, roles: Mapping[str, str], pattern: Pattern) -> Reading | None:
        assert self.axis is not None
        point, direction = self.axis
        radii = np.linalg.norm(across(pattern.centres - point, direction), axis=1)
        if abs(pattern.direction @ direction) < PARALLEL or np.ptp(radii) > TOLERANCE:
            return None
        circle = tidy(2 * radii.mean(), 2)
        printed = [d.value for d in face.dimensions if d.name == "bolt_circle" and d.origin != "estimated"]
        if printed and abs(printed[0] - circle) > TOLERANCE:
            return None
        turns = pattern.angles(point, *plane_axes(direction))
        even = is_even(np.diff([*turns, turns[0] + 360]).tolist())
        if not even and "angles" not in roles:  # the count alone would space them evenly
            return {"bolt_circle": [circle], "count": [len(turns), None]}
        return {"bolt_circle": [circle], "count": [len(turns)], "angles": self._angles(pattern, circle, even)}

    def _angles(self, pattern: Pattern, circle: float, even: bool) -> list[Figure]:
        """The possible angles of the holes, with the flange's flats at 90° and 270°. The flange may face either way."""
        assert self.axis is not None
        (point, direction), hole, count = self.axis, pattern.holes[0], len(pattern.holes)
        flats = [
            flat
            for flat in self.found.flats
            if flat.body == hole.body
            and abs(flat.normal @ direction) < 1e-6
            and flat.area > 0.2 * circle * hole.depth
        ]
        if not flats:
            steps = tuple(tidy(360 * (n + 0.5) / count, 2) for n in range(count))
            return (
                [steps] if even else [_with_gap_on_top(pattern.angles(point, *plane_axes(direction))), None]
            )
        return [
            tuple(pattern.angles(point, a * np.cross(flat.normal, direction), b * flat.normal))
            for flat in flats
            for a in (1, -1)
            for b in (1, -1)
        ]

    def _in_rows(self, face: Interface, pattern: Pattern) -> Reading | None:
        assert self.axis is not None
        point, direction = self.axis
        if abs(pattern.direction @ direction) > 1e-3:
            return None
        rows = levels(pattern.centres @ direction)
        lines = levels((pattern.centres - point) @ np.cross(direction, pattern.direction))
        centred = abs(lines[0] + lines[-1]) < TOLERANCE or self.design.choice.unit.screw is None
        if len(rows) * len(lines) != len(pattern.holes) or len(lines) < 2 or not centred:
            return None
        roles = self.design.model.hole_fields[face.name]
        if len(lines) > 2 and "count_across" not in roles:
            return None
        reading: Reading = {"count_across": [len(lines)], "count_along": [len(rows)]}
        for role, found in (("across", lines), ("along", rows)):
            gaps = np.diff(found).tolist()
            reading[role] = (
                [tidy(gaps[0], 2)] if gaps and is_even(gaps) else [*(tidy(g, 2) for g in gaps), None]
            )
        return self._with_inset(face, pattern, rows, reading)

    def _with_inset(
        self, face: Interface, pattern: Pattern, rows: list[float], reading: Reading
    ) -> Reading | None:
        """The reading with the rows' distance from the end of their part. None if the part is not this face's."""
        roles, (start, end) = self.design.model.hole_fields[face.name], self._span(pattern)
        insets: list[Figure] = [tidy(rows[0] - start, 2), tidy(end - rows[-1], 2)]
        part = next(part for part in self.design.model.parts if part.name == face.part)
        low, high = part.extent.x
        if abs(end - start - (high - low)) > 1 and self._is_other_parts_length(face, end - start):
            return None
        if (
            "inset" not in roles
            and abs(rows[0] - start - (end - rows[-1])) > TOLERANCE
            and len(self.found.corners) > 1
        ):
            return reading | {"along": [*reading["along"], None]}  # the fields can only centre it
        if len(self.found.corners) == 1 and not 0.6 < (end - start) / (high - low) < 1.6:
            insets.append(None)  # in a fused body, the face may run on over other parts
        elif sense := self._drive_direction:
            if not self._same_end(face, (start + end) / 2, sense):
                return None
            from_low = abs(part.at.shift[0] - low) < abs(part.at.shift[0] - high)
            insets = [insets[(sense > 0) != from_low]]
        return reading | {"inset": insets}

    def _is_other_parts_length(self, face: Interface, span: float) -> bool:
        """Whether this is the length of the carriage, where the face is the base's; or the other way round."""
        model = self.design.model
        others = {f.part for f in model.interfaces if f.moving != face.moving and model.is_mounted_by(f)}
        return any(
            abs(np.ptp(part.extent.x) - span) < TOLERANCE for part in model.parts if part.name in others
        )

    def _span(self, pattern: Pattern) -> tuple[float, float]:
        """The start and the end, along the screw, of the longer of the faces in which the holes end."""
        assert self.axis is not None
        hole = pattern.holes[0]
        corners = self.found.corners[hole.body]
        heights = (corners - hole.centre) @ hole.direction
        faces = [corners[abs(heights - level) < TOLERANCE] for level in (0, hole.depth)[: 1 + hole.through]]
        along = max(((face if len(face) else corners) @ self.axis[1] for face in faces), key=np.ptp)
        return float(along.min()), float(along.max())

    @cached_property
    def _thread(self) -> tuple[float, float, float, float] | None:
        """Four places along the axis: one tip of the screw, both ends of its thickest stretch, and the other tip."""
        screw = self.design.choice.unit.screw
        if self.axis is None or screw is None or len(self.found.corners) == 1:
            return None
        shaft = next(iter(shafts(self.found, screw.diameter)), None)
        if shaft is None:
            return None
        along, start = self.found.corners[shaft.body] @ self.axis[1], float(shaft.point @ self.axis[1])
        return float(along.min()), start, start + shaft.length, float(along.max())

    @cached_property
    def _drive_direction(self) -> int:
        """1 if the axis points away from the drive end (the much longer journal), -1 if towards it, or else 0."""
        if self._thread is None:
            return 0
        tip, start, end, other_tip = self._thread
        near, far = start - tip, other_tip - end
        return 1 if near > 1.5 * far else -1 if far > 1.5 * near else 0

    def _same_end(self, face: Interface, middle: float, sense: int) -> bool:
        """Whether the file's part lies at the same end of the thread as our face, or like it between the ends."""
        assert self._thread is not None
        _, start, end, _ = self._thread
        theirs = sense * (int(middle > end) - int(middle < start))
        ours = (face.location[0] > self.design.choice.unit.length.value) - (face.location[0] < 0)
        return theirs == ours
