"""The bracket that holds a motor in line with the screw: a wall, and two cheeks in the plane of the feet."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from ballscrew.geometry.axis import plates
from ballscrew.geometry.axis.joints import (
    DOWN,
    UP,
    Bolt,
    Unbuildable,
    bolt_through,
    clearance_holes,
    drilled,
    next_size,
    screw_in,
    screws,
    sunk_bolt,
    tapped_holes,
)
from ballscrew.geometry.parts.common import across, both_sides, on_circle
from ballscrew.geometry.parts.couplings import CLEARANCE
from ballscrew.geometry.parts.motors import CORNER_ANGLES, MotorShape
from ballscrew.model.making import Datum, MadePart, advised
from ballscrew.model.parts import Dimension, Holes, Part
from ballscrew.model.shapes import Box, Placement
from ballscrew.values import exact

_FORWARDS = (1.0, 0.0, 0.0)
_ROOM = 3.0  # mm around the coupling
_OF_THE_HOLES = ("bolt_circle", "thread", "pilot_diameter", "shaft_length")


@dataclass(frozen=True)
class MotorBracket:
    """The bracket's sizes. Its own x = 0 is the motor's face."""

    motor: MotorShape
    x: float  # of the motor's face in the model
    floor: float  # the z of the feet
    room: float  # from the motor's face to the fixed block
    hub: float  # the diameter of the coupling
    widest: float  # the half width of all that turns between the cheeks

    def checked(self) -> "MotorBracket":
        shape, head = self.motor, self.motor_bolt.head.diameter
        if self.hub + 2 > shape.bolt_circle - self.motor_bolt.screw.diameter - 2:
            raise Unbuildable("The coupling is wider than the motor's face allows. Choose a larger motor.")
        if shape.bolt_circle - head < max(
            shape.bolt_circle - 2 * shape.hole_diameter, 0.78 * shape.flange_width
        ):
            raise Unbuildable("The motor's body leaves no room for screws from behind its flange.")
        if self.length - self.wall < self.cheek or self.foot_bolt is None:
            raise Unbuildable(
                "The motor's shaft is too short to leave room for a bracket beside the coupling."
            )
        return self

    @cached_property
    def _motor_holes(self) -> Holes:
        """The holes in the motor's flange, which the screws enter from behind."""
        shape = self.motor
        mouths = ((-shape.flange_thickness, y, z) for y, z in on_circle(shape.bolt_circle, CORNER_ANGLES))
        return drilled("motor", mouths, _FORWARDS, shape.hole_diameter, shape.flange_thickness)

    @cached_property
    def motor_bolt(self) -> Bolt:
        return bolt_through(screw_in(self._motor_holes, "the motor"), self.motor.flange_thickness)

    @cached_property
    def foot_bolt(self) -> Bolt | None:
        return sunk_bolt(next_size(self.motor_bolt.screw), -self.floor, None)

    @property
    def wall(self) -> float:
        return math.ceil(max(self.motor.pilot_depth + 5, self.motor_bolt.engagement + 0.5))

    @property
    def cheek(self) -> float:
        """The width of a cheek, and the least length that holds a screw."""
        return self.foot_bolt.head.counterbore + 4 if self.foot_bolt else 0

    @property
    def length(self) -> float:
        return math.floor(min(self.room - 2, self.wall + 3.5 * self.cheek))

    @property
    def _corner(self) -> float:
        """How far the motor's threads reach from the axis, sideways and up, with some metal around them."""
        return self.motor.bolt_circle / math.sqrt(8) + self.motor_bolt.screw.diameter

    @property
    def inside(self) -> float:
        """Half of the gap between the cheeks."""
        return math.ceil(max(self.widest + _ROOM, self._corner, self.motor.pilot_diameter / 2 + 0.5))

    @property
    def largest_coupling(self) -> float:
        """The diameter that passes the motor's bore and turns between the cheeks and above the feet."""
        room = min(self.motor.pilot_diameter / 2, self.inside, -self.floor) - CLEARANCE
        return max(math.floor(2 * room), self.hub)

    @property
    def half_width(self) -> float:
        return self.inside + self.cheek

    @property
    def reach(self) -> float:
        """The height of the wall above the axis. The wall reaches at least as far below it."""
        return math.ceil(max(self.motor.flange_width / 2, self._corner, self.motor.pilot_diameter / 2 + 3))

    @property
    def hangs(self) -> bool:
        """Whether the wall reaches below the feet, so that the base must end in front of it."""
        return -self.reach < self.floor

    @property
    def is_estimated(self) -> bool:
        return not set(_OF_THE_HOLES).isdisjoint(self.motor.estimated)

    @cached_property
    def foot_holes(self) -> Holes:
        assert self.foot_bolt is not None
        first, last = self.wall + self.cheek / 2, self.length - self.cheek / 2
        rows = (first, last) if last - first >= self.cheek else ((first + last) / 2,)
        mouths = ((x, y, 0) for x in rows for y in both_sides(2 * self.inside + self.cheek))
        return clearance_holes("mounting", self.foot_bolt, mouths, DOWN, -self.floor)

    @property
    def volume(self) -> float:
        wall = 2 * self.half_width * (self.reach - min(self.floor, -self.reach))
        bore = math.pi / 4 * self.motor.pilot_diameter**2
        return (wall - bore) * self.wall + 2 * self.cheek * (self.length - self.wall) * -self.floor

    def parts(self, metal: plates.Metal, *, on_base: bool) -> Iterator[Part]:
        """The bracket and its screws. Without a base plate its feet are a mounting face, for the user's own screws."""
        at = Placement.along_x(self.x)
        bracket = self._part(metal)
        if not on_base:
            feet = plates.face(
                "motor_bracket", self._feet_middle, DOWN, [self.foot_holes], self._foot_sizes()
            )
            bracket = replace(bracket, interfaces=(feet,), outline=None)
        yield bracket.placed(at)
        yield from screws("motor", self.motor_bolt, self._motor_holes, at)
        if on_base and self.foot_bolt:
            yield from screws("motor_bracket", self.foot_bolt, self.foot_holes, at)

    @property
    def _feet_middle(self) -> tuple[float, float, float]:
        return (self.wall + self.length) / 2, 0, self.floor

    def _foot_sizes(self) -> Iterator[Dimension]:
        (first, near, _), (last, far, _) = self.foot_holes.centres[0], self.foot_holes.centres[-1]
        yield plates.size("hole_spacing", "y", (first, near, self.floor), far - near, "top")
        yield plates.size("first_hole", "x", (0, near, self.floor), first, "top")
        if last > first:
            yield plates.size("hole_rows", "x", (first, near, self.floor), last - first, "top")

    def _bore(self) -> Holes:
        """The bore for the motor's pilot. Behind a narrow pilot, a counterbore gives the coupling room."""
        bore = drilled("pilot", [(0, 0, 0)], _FORWARDS, self.motor.pilot_diameter, self.wall)
        if self.hub + 2 <= self.motor.pilot_diameter:
            return bore
        return replace(
            drilled("pilot", [(self.wall, 0, 0)], (-1.0, 0.0, 0.0), self.motor.pilot_diameter, self.wall),
            counterbore_diameter=self.hub + 2,
            counterbore_depth=self.wall - self.motor.pilot_depth,
        )

    def _part(self, metal: plates.Metal) -> MadePart:
        shape, half, bottom = self.motor, self.half_width, min(self.floor, -self.reach)
        wall = Box((0, self.wall), (-half, half), (bottom, self.reach))
        cheeks = [
            Box((self.wall, self.length), side, (self.floor, 0))
            for side in ((-half, -self.inside), (self.inside, half))
        ]
        mouths = ((0, y, z) for _, y, z in self._motor_holes.centres)
        threads = tapped_holes("motor", self.motor_bolt, mouths, _FORWARDS, self.wall)
        holes = [self._bore(), replace(threads, bolt_circle=shape.bolt_circle)]
        if self.is_estimated:
            holes = [
                replace(each, origin="estimated", source="the motor's face is estimated") for each in holes
            ]
        pilot = exact(shape.pilot_diameter, "mm", holes[0].origin, "the motor's pilot")
        sizes = (
            *plates.outer_sizes(wall._replace(x=(0, self.length))),
            across("pilot", "z", (0, 0, 0), "end", pilot, "H7", diameter=True),
            plates.size("cheeks", "z", (0, -half, self.floor), -self.floor, "side"),
            plates.size("above_feet", "z", (0, -half, self.floor), self.reach - self.floor, "side"),
            plates.size("wall", "x", (0, half, self.reach), self.wall, "top"),
            plates.size("gap", "y", (self.length, -self.inside, 0), 2 * self.inside, "top"),
        )
        faces = (
            plates.face("feet", self._feet_middle, DOWN),
            plates.face("motor_face", (0, 0, 0), (-1, 0, 0), holes, sizes),
            plates.face("side", (self.length / 2, -half, self.floor / 2), (0, -1, 0)),
            plates.face("cheeks", (self._feet_middle[0], 0, 0), UP, [self.foot_holes]),
        )
        return plates.made(
            "motor_bracket",
            metal,
            [wall, *cheeks],
            faces,
            datums=(Datum("A", "feet"), Datum("B", "motor_face"), Datum("C", "side")),
            tolerances=advised(
                [
                    ("flatness", "feet", 0.02, ""),
                    ("perpendicularity", "motor_face", 0.03, "A"),
                    ("position", "pilot", 0.04, "ABC"),  # so the axis stands at its height within ±0.02
                    *(("position", name, plates.POSITION, "ABC") for name in ("mounting", "motor")),
                ]
            ),
            meets=("motor_face",),
        )
