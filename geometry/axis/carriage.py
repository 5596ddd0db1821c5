"""The carriage plate with its spacers, its blocks and their screws."""

from collections.abc import Iterator
from dataclasses import replace

from ballscrew.geometry.axis import plates
from ballscrew.geometry.axis.drive import Drive
from ballscrew.geometry.axis.joints import (
    DOWN,
    UP,
    Bolt,
    as_firm_as,
    clearance_holes,
    drilled,
    screws,
    tapped_holes,
)
from ballscrew.geometry.axis.layout import Layout, joint_screw, pad_width
from ballscrew.geometry.axis.rails import block_pattern, runner_block
from ballscrew.geometry.parts.common import both_sides, mirrored
from ballscrew.mechanics.rounding import tidy
from ballscrew.model.making import Datum, MadePart, advised
from ballscrew.model.parts import BomItem, Holes, Interface, Part
from ballscrew.model.shapes import Box, Feature, Placement, Point2, Prism

_FLAT = 0.02  # mm
_LUBE_HOLE = 12.0  # mm: room for a nipple and the grease gun's tip


class Carriage:
    """The parts that travel. Their own x = 0 lies at `start` in the model."""

    def __init__(self, drive: Drive, layout: Layout, metal: plates.Metal) -> None:
        self.drive, self.layout, self.metal = drive, layout, metal
        self.middle = layout.length / 2
        self.nut_x = self.middle - layout.shift
        self.start = tidy(drive.middle - self.nut_x)
        self.block_xs = [self.middle + x for x in both_sides(layout.block_spacing)]
        self.sides = both_sides(layout.rail_spacing)

    def parts(self, blocks: BomItem) -> Iterator[Part]:
        layout, at = self.layout, Placement.along_x(self.start)
        block = runner_block(layout.block, blocks)
        for number, (x, y) in enumerate(((x, y) for y in self.sides for x in self.block_xs), 1):
            place = Placement((tidy(self.start + x), y, layout.rail_seat))
            yield block.placed(place, moving=True, name=f"runner_block_{number}")
        yield self._plate().placed(at, moving=True)
        if layout.spacer_bolt:
            spacer = self._block_spacer(layout.spacer_bolt)
            for number, y in enumerate(self.sides, 1):
                yield spacer.placed(Placement((self.start, y, 0)), moving=True, name=f"block_spacer_{number}")
            yield from screws("spacer", layout.spacer_bolt, self._spacer_holes(), at, moving=True)
        yield from screws("block", layout.block_bolt, self._block_holes(self.sides), at, moving=True)
        if layout.nut_spacer:
            pad_start = Placement.along_x(tidy(self.drive.middle + layout.section.mount.pad.x[0]))
            yield self._nut_spacer().placed(pad_start, moving=True)
        if bracket := self.drive.bracket:
            part = bracket.part(self.metal, layout.underside, layout.nut_bolt)
            yield part.placed(Placement.along_x(bracket.start), moving=True)
            yield from screws("nut", bracket.flange_bolt, bracket.flange, Placement(), moving=True)
        if layout.section.mount.grip is None:
            yield from screws("carriage", layout.nut_bolt, self._nut_holes(), at, moving=True)
        else:
            yield from screws("housing", layout.nut_bolt, self.drive.face.holes[0], Placement(), moving=True)

    def _block_holes(self, sides: tuple[float, ...]) -> Holes:
        layout = self.layout
        level = layout.underside if layout.spacer_bolt else layout.top
        pattern = [(x + dx, dy) for x in self.block_xs for dx, dy in block_pattern(layout.block)]
        mouths = ((x, side + y, level) for side in sides for x, y in pattern)
        return clearance_holes("blocks", layout.block_bolt, mouths, DOWN, level - layout.block_top)

    @property
    def _spacer_xs(self) -> list[float]:
        """The x of the spacers' screws. They lie beyond a block's holes, and leave its middle to the user's holes."""
        return [x + dx for x in self.block_xs for dx in both_sides(round(0.65 * self.layout.block.length))]

    def _spacer_holes(self) -> Holes:
        layout = self.layout
        assert layout.spacer_bolt is not None
        mouths = ((x, y, layout.top) for y in self.sides for x in self._spacer_xs)
        return clearance_holes("spacers", layout.spacer_bolt, mouths, DOWN, layout.top - layout.underside)

    def _nut_holes(self) -> Holes:
        layout, mount = self.layout, self.layout.section.mount
        points, plate = [(self.nut_x + x, y) for x, y in mount.points], layout.top - layout.nut_seat
        if mount.grip is None:
            holes = clearance_holes(
                "nut", layout.nut_bolt, ((x, y, layout.top) for x, y in points), DOWN, plate
            )
        else:
            holes = tapped_holes(
                "nut", layout.nut_bolt, ((x, y, layout.nut_seat) for x, y in points), UP, plate
            )
        return holes if self.drive.bracket else as_firm_as(holes, self.drive.face.holes[0])

    def _users_face(self) -> Interface:
        """The face for the user's load. Its holes lie over the blocks, which take the load straight to the rails."""
        layout, screw = self.layout, joint_screw(self.layout.block)
        mouths = ((x, y, layout.top) for x in self.block_xs for y in self.sides)
        deep = Bolt(screw, 0, 2 * screw.diameter - 2)
        holes = tapped_holes("mounting", deep, mouths, DOWN, layout.top - layout.block_seat)
        first, half = (self.block_xs[0], self.sides[0], layout.top), layout.width / 2
        sizes = (
            plates.size("length", "x", (0, half, layout.top), layout.length, "top"),
            plates.size("width", "y", (layout.length, -half, layout.top), layout.width, "top"),
            plates.size("holes_along", "x", first, layout.block_spacing, "top"),
            plates.size("holes_across", "y", first, layout.rail_spacing, "top"),
        )
        return plates.face("carriage_plate", (self.middle, 0, layout.top), UP, [holes], sizes)

    def _body(self) -> list[Feature]:
        layout, half = self.layout, self.layout.width / 2
        outline: list[Point2] = [(half, layout.block_seat), (half, layout.top)]
        if layout.block_seat < layout.underside:
            inner = half - pad_width(layout.block)
            outline = [(inner, layout.underside), (inner, layout.block_seat), *outline]
        body: list[Feature] = [Prism("x", (0, layout.length), mirrored(outline))]
        if layout.nut_seat < layout.underside:
            (x0, x1), sides, _ = layout.section.mount.pad
            body.append(Box((self.nut_x + x0, self.nut_x + x1), sides, (layout.nut_seat, layout.underside)))
        return body

    def _plate(self) -> MadePart:
        layout, user, half = self.layout, self._users_face(), self.layout.width / 2
        nut, port, seat = self._nut_holes(), layout.section.lube_port, layout.block_seat
        above = [*user.holes, self._spacer_holes() if layout.spacer_bolt else self._block_holes(self.sides)]
        above += [nut] if nut.direction == DOWN else []
        notes = ["The seats on both sides are one plane. Mill them in one setting."] * (
            seat < layout.underside
        )
        if port is not None and _LUBE_HOLE < self.nut_x + port < layout.length - _LUBE_HOLE:
            mouth, depth = (self.nut_x + port, 0, layout.top), layout.top - layout.nut_seat
            above.append(replace(drilled("lube", [mouth], DOWN, _LUBE_HOLE, depth), use="lube"))
            notes.append(f"The hole of Ø{_LUBE_HOLE:g} mm gives access to the nut's lube port.")
        sizes = [*plates.outer_sizes(Box((0, layout.length), (-half, half), (layout.bottom, layout.top)))]
        if seat < layout.underside:
            inner = half - pad_width(layout.block)
            sizes.append(plates.size("channel", "y", (0, -inner, seat), 2 * inner, "end"))
        for name, level in {"nut_seat": layout.nut_seat, "underside": layout.underside}.items():
            if level != seat and (name == "nut_seat" or level != layout.nut_seat):
                tolerance = "±0.02" if name == "nut_seat" else ""
                sizes.append(
                    plates.size(name, "z", (0, 0, min(level, seat)), abs(level - seat), "end", tolerance)
                )
        if layout.nut_seat < layout.underside:
            (x0, x1), (y0, y1), _ = layout.section.mount.pad
            corner = (self.nut_x + x0, y0, layout.nut_seat)
            sizes.append(plates.size("boss_start", "x", (0, y0, layout.nut_seat), corner[0], "side"))
            sizes.append(plates.size("boss_length", "x", corner, x1 - x0, "side"))
            sizes.append(plates.size("boss_width", "y", corner, y1 - y0, "end"))
        faces = (
            plates.face("top", user.location, UP, above, [each for each in sizes if each.value]),
            plates.face("block_seats", (self.middle, self.sides[0], seat), DOWN),
            plates.face("nut_seat", (self.nut_x, 0, layout.nut_seat), DOWN, [nut] * (nut.direction == UP)),
            plates.face("side", (self.middle, -half, layout.top), (0, -1, 0)),
            plates.face("end", (0, 0, layout.top), (-1, 0, 0)),
        )
        zones = {holes.name: 1.0 if holes.use else plates.POSITION for item in faces for holes in item.holes}
        return plates.made(
            "carriage_plate",
            self.metal,
            self._body(),
            faces,
            interfaces=(user,),
            datums=(Datum("A", "block_seats"), Datum("B", "side"), Datum("C", "end")),
            tolerances=advised(
                [
                    ("flatness", "block_seats", _FLAT, ""),
                    ("parallelism", "nut_seat", _FLAT, "A"),
                    ("parallelism", "top", 0.05, "A"),
                    *(("position", name, zone, "ABC") for name, zone in zones.items()),
                ]
            ),
            notes=notes,
            meets=() if self.drive.bracket or layout.nut_spacer else (self.drive.face.name,),
        )

    def _block_spacer(self, bolt: Bolt) -> MadePart:
        layout = self.layout
        box = Box(
            (0, layout.length), both_sides(pad_width(layout.block)), (layout.block_top, layout.underside)
        )
        mouths = ((x, 0, layout.underside) for x in self._spacer_xs)
        threads = tapped_holes("carriage", bolt, mouths, DOWN, layout.underside - layout.block_top)
        note = "Finish both spacers together, so that their heights differ by less than 0.01 mm."
        return _spacer("block_spacer", self.metal, box, [self._block_holes((0,)), threads], note)

    def _nut_spacer(self) -> MadePart:
        layout, mount = self.layout, self.layout.section.mount
        (x0, x1), sides, (level, _) = mount.pad
        mouths = ((x - x0, y, layout.nut_seat) for x, y in mount.points)
        holes = clearance_holes("nut", layout.nut_bolt._replace(sunk=0), mouths, DOWN, layout.nut_spacer)
        box = Box((0, x1 - x0), sides, (level, layout.nut_seat))
        note = "Make it to the drawn height. If the gap differs at assembly, the fitter reworks it or adds a shim."
        spacer = _spacer("nut_spacer", self.metal, box, [as_firm_as(holes, self.drive.face.holes[0])], note)
        return replace(spacer, meets=(self.drive.face.name,))


def _spacer(role: str, metal: plates.Metal, box: Box, holes: list[Holes], note: str) -> MadePart:
    (_, length), (side, _), (low, high) = box
    *outline, height = plates.outer_sizes(box)
    faces = (
        plates.face("top", (length / 2, 0, high), UP, holes, [*outline, replace(height, tolerance="±0.02")]),
        plates.face("underside", (length / 2, 0, low), DOWN),
        plates.face("side", (length / 2, side, high), (0, -1, 0)),
        plates.face("end", (0, 0, high), (-1, 0, 0)),
    )
    return plates.made(
        role,
        metal,
        [box],
        faces,
        datums=(Datum("A", "underside"), Datum("B", "side"), Datum("C", "end")),
        tolerances=advised(
            [
                ("flatness", "underside", _FLAT, ""),
                ("parallelism", "top", _FLAT, "A"),
                *(("position", each.name, plates.POSITION, "ABC") for each in holes),
            ]
        ),
        notes=(note,),
    )
