"""The base plate with the rails, and the screws that hold the rails and the drive on it."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ballscrew.geometry.axis import plates
from ballscrew.geometry.axis.drive import Drive
from ballscrew.geometry.axis.joints import (
    DOWN,
    SIZES,
    UP,
    Bolt,
    as_firm_as,
    bolt_through,
    clearance_holes,
    screws,
    tapped_holes,
)
from ballscrew.geometry.axis.layout import Layout, joint_screw
from ballscrew.geometry.axis.motor_bracket import MotorBracket
from ballscrew.geometry.axis.rails import rail, rail_holes
from ballscrew.geometry.fasteners import HEADS
from ballscrew.geometry.parts.common import both_sides, rectangle
from ballscrew.mechanics.rounding import tidy
from ballscrew.model.making import OUR_ADVICE, Datum, MadePart, Tolerance, advised
from ballscrew.model.parts import BomItem, Dimension, Holes, Interface, Part
from ballscrew.model.shapes import Box, Feature, Placement, Point2, Prism

_PLAY = 1.0  # mm beside the second rail, which is aligned to the first
_CUTTER = 5.0  # mm: the radius that a milling cutter leaves in a corner
_HOLE_PITCH = 150.0  # mm between the user's screws, at most
_USUAL_TOLERANCE = 0.02


class Base:
    """The base plate and the rails. Their own x = 0 lies at `start` in the model."""

    def __init__(
        self, drive: Drive, layout: Layout, bracket: MotorBracket | None, travel: Point2, rail_length: float
    ) -> None:
        self.drive, self.layout, self.bracket, self.rail_length = drive, layout, bracket, rail_length
        block, self.floor = layout.block, layout.section.floor
        middle = drive.middle + layout.shift + sum(travel) / 2
        first_block = drive.middle + layout.shift + travel[0] - (layout.block_spacing + block.length) / 2
        earliest = min(drive.stop + 2 * _CUTTER, first_block)
        self.start = drive.stop
        if bracket:
            self.start = bracket.x + (bracket.wall + _PLAY if bracket.hangs else 0)
        self.rail_x = math.floor(max(middle - rail_length / 2, earliest) - self.start)
        self.length = math.ceil(max(self.rail_x + rail_length, drive.feet[-1].box.x[1] - self.start))
        self.rail_bolt = bolt_through(SIZES[block.rail_screw], block.rail_height - block.counterbore_depth)
        screw = joint_screw(block)
        self.users_bolt, bore = Bolt(screw, 0, 0, screw.diameter + 1), HEADS[screw.name].counterbore
        self.edge = (layout.rail_spacing - block.rail_width) / 2  # the reference edge lies at -edge
        self.holes_y = math.ceil(self.edge + block.rail_width + bore / 2 + 2)
        self.half_width = math.ceil(
            max(self.holes_y + bore / 2 + 3, layout.width / 2, bracket.half_width if bracket else 0)
        )
        self.underside = tidy(self.floor - self._thickness())

    def _thickness(self) -> float:
        step, size = self.floor - self.layout.rail_seat, self.users_bolt.screw.diameter
        bolts = [foot.bolt for foot in self.drive.feet] + [self.bracket.foot_bolt if self.bracket else None]
        needs = [step + self.rail_bolt.engagement + 1, step + 1.8 * size + 1]
        needs += [bolt.engagement + 1 for bolt in bolts if bolt]
        needs += [self.floor - box.z[0] + 9 for box in self._dips() if box.z[1] > self.floor]
        return next(plate for plate in plates.THICKNESSES if plate >= max(*needs, 12))

    def _dips(self) -> list[Box]:
        """The space of the parts that need a pocket. A motor's pilot lies in its bracket's wall, and needs none."""
        first = max(self.start, self.bracket.x + self.bracket.wall) if self.bracket else self.start
        return [box for box in self.drive.dips if box.x[1] > first + 1e-6]

    @property
    def volume(self) -> float:
        steps = 2 * (self.half_width - self.edge) * (self.floor - self.layout.rail_seat)
        return (2 * self.half_width * (self.floor - self.underside) - steps) * self.length

    def parts(self, metal: plates.Metal, rails: BomItem, *, feet_are_firm: bool) -> Iterator[Part]:
        layout = self.layout
        yield self._plate(metal, feet_are_firm).placed(Placement.along_x(self.start))
        bar, holes = rail(layout.block, self.rail_length, rails), rail_holes(layout.block, self.rail_length)
        for number, y in enumerate(both_sides(layout.rail_spacing), 1):
            at = Placement((tidy(self.start + self.rail_x), y, layout.rail_seat))
            yield bar.placed(at, name=f"rail_{number}")
            yield from screws(f"rail_{number}", self.rail_bolt, holes, at)
        for foot in self.drive.feet:
            yield from screws(foot.face.name, foot.bolt, foot.holes, Placement())

    def _users_face(self) -> Interface:
        """The face that the user bolts down. Its holes lie outside the rails, where a key can reach them."""
        inset, seat = self.layout.block.end_distance, self.layout.rail_seat
        span = self.length - self.rail_x - 2 * inset
        gaps = math.ceil(span / _HOLE_PITCH)
        pitch = 5 * math.floor(span / gaps / 5)
        first = self.rail_x + math.floor(inset + (span - gaps * pitch) / 2)
        mouths = (
            (first + n * pitch, y, seat) for n in range(gaps + 1) for y in (-self.holes_y, self.holes_y)
        )
        holes = clearance_holes("mounting", self.users_bolt, mouths, DOWN, seat - self.underside)
        half, low = self.half_width, self.underside
        sizes = (
            plates.size("length", "x", (0, -half, low), self.length, "side"),
            plates.size("width", "y", (self.length, -half, low), 2 * half, "top"),
            plates.size("first_hole", "x", (0, -self.holes_y, low), first, "top"),
            plates.size("hole_pitch", "x", (first, -self.holes_y, low), pitch, "top"),
            plates.size(
                "hole_spacing", "y", (first + gaps * pitch, -self.holes_y, low), 2 * self.holes_y, "top"
            ),
        )
        return plates.face("base_plate", (first + gaps * pitch / 2, 0, low), DOWN, [holes], sizes)

    def _drive_holes(self, feet_are_firm: bool) -> Iterator[Holes]:
        room = self.floor - self.underside
        for foot in self.drive.feet:
            mouths = ((x - self.start, y, self.floor) for x, y, _ in foot.holes.centres)
            holes = as_firm_as(tapped_holes(foot.face.name, foot.bolt, mouths, DOWN, room), foot.holes)
            yield holes if feet_are_firm or foot is self.drive.feet[0] else replace(holes, origin="estimated")
        if (bracket := self.bracket) and bracket.foot_bolt:
            mouths = ((bracket.x + x - self.start, y, self.floor) for x, y, _ in bracket.foot_holes.centres)
            yield tapped_holes("motor_bracket", bracket.foot_bolt, mouths, DOWN, room)

    def _rail_holes(self, name: str, y: float) -> Holes:
        block, seat = self.layout.block, self.layout.rail_seat
        mouths = ((self.rail_x + x, y, seat) for x, _, _ in rail_holes(block, self.rail_length).centres)
        holes = tapped_holes(name, self.rail_bolt, mouths, DOWN, seat - self.underside)
        return replace(holes, source=block.value("hole_pitch").source)

    @property
    def _has_short_seats(self) -> bool:
        """Whether the rails' seats end before the motor bracket, which would otherwise stand on them."""
        return self.bracket is not None and self.bracket.half_width > self.edge - _PLAY

    def _milling(self) -> tuple[list[Feature], list[Dimension]]:
        """The two seats, and a pocket for each part of the drive that needs one."""
        half, seat, floor = self.half_width, self.layout.rail_seat, self.floor
        first = self.rail_x - 2 * _CUTTER if self._has_short_seats else 0
        cuts: list[Feature] = [
            Box((first, self.length), side, (seat, floor))
            for side in ((-half, -self.edge), (self.edge - _PLAY, half))
        ]
        sizes = [
            plates.size("seat_depth", "z", (self.length, -half, seat), floor - seat, "end", "±0.02"),
            plates.size("reference_edge", "y", (self.length, -half, floor), half - self.edge, "end"),
            plates.size("land", "y", (self.length, -self.edge, floor), 2 * self.edge - _PLAY, "end"),
            *([plates.size("seat_start", "x", (0, -half, floor), first, "top")] if first else []),
        ]
        for number, box in enumerate(self._dips(), 1):
            depth: Point2 = (math.floor(box.z[0] - 1), floor)
            if box.z[1] <= floor:
                depth = (self.underside, math.ceil(box.z[1] + 1))
            x0, x1 = math.floor(box.x[0] - self.start + 1e-6), math.ceil(box.x[1] - self.start - 1e-6)
            y0, y1 = math.floor(box.y[0] - _CUTTER), math.ceil(box.y[1] + _CUTTER)
            if depth[0] < depth[1]:
                outline = rectangle((x0 if x0 > 0 else -2 * _CUTTER, x1), (y0, y1))
                cuts.append(Prism("z", depth, outline, min(_CUTTER, (x1 - x0) / 3)))
                corner = (max(x0, 0), y0, depth[0])
                sizes += [
                    plates.size(f"pocket_{number}_start", "x", (0, y0, depth[0]), corner[0], "top"),
                    plates.size(f"pocket_{number}_length", "x", corner, x1 - corner[0], "top"),
                    plates.size(f"pocket_{number}_side", "y", (corner[0], -half, depth[0]), y0 + half, "top"),
                    plates.size(f"pocket_{number}_width", "y", corner, y1 - y0, "top"),
                    plates.size(f"pocket_{number}_depth", "z", corner, depth[1] - depth[0], "side"),
                ]
        return cuts, [size for size in sizes if size.value]

    def _plate(self, metal: plates.Metal, feet_are_firm: bool) -> MadePart:
        user, half, seat, middle = self._users_face(), self.half_width, self.layout.rail_seat, self.length / 2
        box = Box((0, self.length), (-half, half), (self.underside, self.floor))
        cuts, sizes = self._milling()
        first, second = both_sides(self.layout.rail_spacing)
        faces = (
            plates.face(
                "top",
                (middle, 0, self.floor),
                UP,
                self._drive_holes(feet_are_firm),
                (*plates.outer_sizes(box), *sizes),
            ),
            plates.face(
                "first_seat", (middle, first, seat), UP, [self._rail_holes("first_rail", first), *user.holes]
            ),
            plates.face("second_seat", (middle, second, seat), UP, [self._rail_holes("second_rail", second)]),
            plates.face("reference_edge", (middle, -self.edge, (seat + self.floor) / 2), (0, -1, 0)),
            plates.face("end", (0, 0, self.underside), (-1, 0, 0)),
            plates.face("underside", (middle, 0, self.underside), DOWN),
        )
        radius = self.layout.block.corner_radius or 0.3
        return plates.made(
            "base_plate",
            metal,
            [box],
            faces,
            cut=cuts,
            interfaces=(user,),
            datums=(Datum("A", "first_seat"), Datum("B", "reference_edge"), Datum("C", "end")),
            reference_edges=("reference_edge",),
            tolerances=(
                *self._makers_tolerances(),
                *advised(
                    [
                        ("parallelism", "top", 0.03, "A"),
                        ("parallelism", "underside", 0.05, "A"),
                        *(
                            ("position", holes.name, plates.POSITION, "ABC")
                            for f in faces
                            for holes in f.holes
                        ),
                    ]
                ),
            ),
            notes=(
                f"The corner at the foot of the reference edge may have a radius of {radius:g} mm at most.",
                "Mill both seats, the reference edge and the top in one setting. The tolerances of form hold "
                "while the plate is bolted to a flat table.",
                *[f"Where the seats begin, their corners may have a radius of {_CUTTER:g} mm."]
                * self._has_short_seats,
            ),
            meets=tuple(foot.face.name for foot in self.drive.feet),
        )

    def _makers_tolerances(self) -> Iterator[Tolerance]:
        """The tolerances of the seats. The reference edge may bend by as much as the rails may be out of parallel."""
        block = self.layout.block
        height, source = _USUAL_TOLERANCE, OUR_ADVICE
        if block.height_tolerance:
            height = math.floor(block.height_tolerance * min(self.layout.rail_spacing / 500, 1) * 1000) / 1000
            source = f"{block.value('height_tolerance').source}, scaled from 500 mm to the rail spacing"
        yield Tolerance("flatness", "first_seat", height, "", source)
        yield Tolerance("parallelism", "second_seat", height, "A", source)
        source = block.value("parallelism").source if block.parallelism else OUR_ADVICE
        yield Tolerance("straightness", "reference_edge", block.parallelism or _USUAL_TOLERANCE, "", source)
