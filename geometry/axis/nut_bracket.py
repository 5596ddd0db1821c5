"""The bracket that joins a flanged nut without a housing to the carriage plate."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from ballscrew.geometry.axis import plates
from ballscrew.geometry.axis.joints import (
    DOWN,
    UP,
    Bolt,
    Unbuildable,
    as_firm_as,
    bolt_through,
    drilled,
    next_size,
    screw_in,
    tapped_holes,
)
from ballscrew.geometry.fasteners import HEADS, Screw
from ballscrew.geometry.parts.common import both_sides
from ballscrew.model.making import Datum, MadePart, advised
from ballscrew.model.parts import Holes, Interface, Part
from ballscrew.model.shapes import Box, Point2

_FLOAT = 0.5  # mm by which the bore is wider than the nut, so that the nut can centre itself on the screw
_WALL = 2.0  # mm between two holes, at least


@dataclass(frozen=True)
class NutBracket:
    """A bracket that starts on the flange and runs along the nut's body. Its x = 0 is the end nearer to the drive."""

    flange: Holes  # in the model's coordinates
    face: float  # the x of the flange's face
    way: float  # 1 if the nut's body points away from the drive, else -1
    body: Point2  # the length and diameter of the nut behind its flange
    lowest_top: float

    @classmethod
    def around(cls, nut: Part, flange: Interface, lowest_top: float) -> "NutBracket":
        sizes = {item.name: item.value for item in flange.dimensions}
        if not flange.holes or "body" not in sizes:
            raise Unbuildable("The holes in the nut's flange are not known. Give them in `[unit.datasheet]`.")
        way, face = flange.normal[0], flange.location[0]
        length = max(way * (end - face) for end in nut.extent.x)
        bracket = cls(flange.holes[0], face, way, (length, sizes["body"]), lowest_top)
        size = bracket.flange_bolt.screw.diameter
        is_thin = any(
            math.hypot(y, z) - size / 2 < bracket.bore / 2 + 0.5 for _, y, z in bracket.flange.centres
        )
        if is_thin or bracket.length < max(2 * bracket.top_screw.diameter, 1.5 * size):
            raise Unbuildable(
                "This nut leaves too little room for a bracket. Choose another nut, or a housing."
            )
        return bracket

    @cached_property
    def flange_bolt(self) -> Bolt:
        screw = screw_in(self.flange, "the nut")
        return bolt_through(screw, self.flange.depth - (self.flange.counterbore_depth or 0))

    @property
    def top_screw(self) -> Screw:
        return next_size(self.flange_bolt.screw)

    @property
    def bore(self) -> float:
        return self.body[1] + _FLOAT

    @property
    def length(self) -> float:
        """The bracket's length. It is never longer than the nut's body, so that it takes no travel."""
        return math.floor(min(self.body[0], 6 * self.top_screw.diameter) + 1e-6)

    @property
    def start(self) -> float:
        return min(self.face, self.face + self.way * self.length)

    @cached_property
    def top_points(self) -> list[Point2]:
        """The tapped holes on top, as near to the middle as the bore and the flange's threads allow."""
        size, flange_size = self.top_screw.diameter, self.flange_bolt.screw.diameter
        tip = self.lowest_top - 1.5 * size - 3 - 5 * self.top_screw.pitch
        others = [(abs(y), z, flange_size / 2) for _, y, z in self.flange.centres] + [(0, 0, self.bore / 2)]

        def is_clear(side: float) -> bool:
            gaps = (
                math.hypot(max(abs(side - y) - size / 2, 0), max(tip - z, 0)) - radius
                for y, z, radius in others
            )
            return min(gaps) >= _WALL

        side = next(side for side in range(math.ceil(self.bore / 2), 1000) if is_clear(side))
        pitch = math.floor(self.length - 2.4 * size)
        rows = both_sides(pitch) if pitch >= HEADS[self.top_screw.name].counterbore + _WALL else (0.0,)
        return [(self.length / 2 + x, y) for x in rows for y in (-side, side)]

    @cached_property
    def half_width(self) -> float:
        beside = max(abs(y) for _, y, _ in self.flange.centres) + self.flange_bolt.screw.diameter
        return math.ceil(max(beside, self.top_points[0][1] * -1 + self.top_screw.diameter))

    @cached_property
    def bottom(self) -> float:
        lowest = min(z for _, _, z in self.flange.centres) - self.flange_bolt.screw.diameter
        return math.floor(min(lowest, -self.bore / 2 - 4))

    def part(self, metal: plates.Metal, top: float, top_bolt: Bolt) -> MadePart:
        box = Box((0, self.length), both_sides(2 * self.half_width), (self.bottom, top))
        front, inwards = 0 if self.way > 0 else self.length, (self.way, 0.0, 0.0)
        mouths = ((front, y, z) for _, y, z in self.flange.centres)
        threads = tapped_holes("nut", self.flange_bolt, mouths, inwards, self.length)
        threads = replace(as_firm_as(threads, self.flange), bolt_circle=self.flange.bolt_circle)
        bore = drilled("bore", [(front, 0, 0)], inwards, self.bore, self.length)
        above = tapped_holes("carriage", top_bolt, ((x, y, top) for x, y in self.top_points), DOWN, math.inf)
        sizes = plates.outer_sizes(box)
        faces = (
            plates.face("top", (self.length / 2, 0, top), UP, [above], sizes),
            plates.face("nut_face", (front, 0, 0), (-self.way, 0, 0), [bore, threads]),
            plates.face("side", (self.length / 2, -self.half_width, 0), (0, -1, 0)),
        )
        return plates.made(
            "nut_bracket",
            metal,
            [box],
            faces,
            datums=(Datum("A", "top"), Datum("B", "nut_face"), Datum("C", "side")),
            tolerances=advised(
                [
                    ("flatness", "top", 0.02, ""),
                    ("perpendicularity", "nut_face", 0.02, "A"),
                    ("position", "bore", 0.1, "ABC"),
                    *(("position", name, plates.POSITION, "ABC") for name in ("carriage", "nut")),
                ]
            ),
            notes=(f"The bore is {_FLOAT:g} mm wider than the nut, so that the nut can centre itself.",),
            meets=("nut_flange",),
        )
