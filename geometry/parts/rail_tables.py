"""A table on two profile rails: base plate, rails, runner blocks, carriage, end plates and bellows.

Width and height come from a catalog. All that lies within them is proportioned to fit.
"""

from dataclasses import dataclass

from ballscrew.geometry.parts.common import (
    ALUMINIUM,
    DARK_STEEL,
    HOUSING,
    RUBBER,
    STEEL,
    both_sides,
    cutters,
    mirrored,
    rectangle,
)
from ballscrew.model.masses import Material
from ballscrew.model.parts import Interface, Part
from ballscrew.model.shapes import Box, Cylinder, Feature, Placement, Point2, Prism, Solid

_PLATE = 0.2  # the carriage plate's share of the height
_CRADLE = 0.95  # from the axis to the underside of the nut's cradle, in screw diameters
NUT_DIAMETER = 1.65  # in screw diameters


def axis_range(height: float, low_height: float, screw_diameter: float) -> Point2:
    """The axis heights at which screw and nut fit between base plate and carriage."""
    return _CRADLE * screw_diameter + 5, height - _PLATE * low_height - screw_diameter / 2 - 1


@dataclass(frozen=True, kw_only=True)
class TableSection:
    """The cross-section of the table. The screw's axis lies at y = z = 0."""

    width: float
    height: float
    low_height: float  # the height on the lowest base plate, which sets the proportions
    axis_height: float
    rail_size: float
    rail_spacing: float
    screw_diameter: float

    @property
    def bottom(self) -> float:
        return -self.axis_height

    @property
    def top(self) -> float:
        return self.height - self.axis_height

    @property
    def _underside(self) -> float:
        """The height of the carriage plate's underside."""
        return self.top - _PLATE * self.low_height

    @property
    def deck(self) -> float:
        """The top of the base plate, on which the rails stand."""
        return self._underside - 1.45 * self.rail_size

    @property
    def _channel(self) -> Point2:
        """Half the width and the floor of the channel in which the nut runs."""
        return 1.1 * self.screw_diameter + 3, min(-_CRADLE * self.screw_diameter - 2, self.deck)

    def base_top(self, y: float, diameter: float) -> float:
        """The height at which a hole through the base plate comes out on top."""
        half, floor = self._channel
        return floor if abs(y) + diameter / 2 < half else self.deck

    def base_plate(self, kind: str, title: str, length: float, material: Material, face: Interface) -> Part:
        colour = DARK_STEEL if material == "steel" else ALUMINIUM
        side, (half, floor) = self.width / 2, self._channel
        right = [(side, self.bottom), (side, self.deck)]
        right += [(half, self.deck), (half, floor)] if floor < self.deck else []
        solid = Solid((Prism("x", (0, length), mirrored(right)),), cutters(face.holes))
        return Part(
            name="base_plate",
            kind=kind,
            title=title,
            solid=solid,
            colour=colour,
            material=material,
            interfaces=(face,),
        )

    def rails(self, length: float) -> list[Part]:
        size = self.rail_size
        half = ((0.5, 0), (0.5, 0.25), (0.36, 0.4), (0.36, 0.55), (0.5, 0.68), (0.5, 0.86), (0.41, 0.95))
        solid = Solid((Prism("x", (0, length), mirrored((y * size, z * size) for y, z in half)),))
        return [
            Part(
                name=f"rail_{number}",
                kind=f"rail_{size:g}_L{length:g}",
                title=f"Ball rail, size {size:g}",
                solid=solid,
                colour=STEEL,
                at=Placement((0, y, self.deck)),
            )
            for number, y in enumerate(both_sides(self.rail_spacing), 1)
        ]

    def runner_blocks(self, middle: float, spacing: float, carriage_length: float) -> list[Part]:
        size = self.rail_size
        length = min(carriage_length - spacing - 2, 4.2 * size)
        half = ((0.52, 0.97), (0.52, 0.2), (1.1, 0.2), (1.1, 1.45))
        outline = mirrored((y * size, z * size) for y, z in half)
        solid = Solid((Prism("x", both_sides(length), outline),))
        places = [(middle + x, y) for x in both_sides(spacing) for y in both_sides(self.rail_spacing)]
        return [
            Part(
                name=f"runner_block_{number}",
                kind=f"runner_block_{size:g}",
                title=f"Runner block, size {size:g}",
                solid=solid,
                colour=DARK_STEEL,
                at=Placement((x, y, self.deck)),
                moving=True,
            )
            for number, (x, y) in enumerate(places, 1)
        ]

    def carriage(self, kind: str, title: str, length: float, nut: Point2 | None, face: Interface) -> Part:
        """The carriage, from x = 0 to `length`. `nut` is the range of x in which a cradle holds the nut."""
        side, chamfer = self.width / 2, self.low_height / 60
        half = ((side, self._underside), (side, self.top - chamfer), (side - chamfer, self.top))
        add: list[Feature] = [Prism("x", (0, length), mirrored(half))]
        cut: list[Feature] = [*cutters(face.holes)]
        if nut:
            reach, depth = 1.1 * self.screw_diameter, _CRADLE * self.screw_diameter
            cradle = ((0.6 * reach, -depth), (reach, 0.4 * reach - depth), (reach, self._underside))
            add.append(Prism("x", nut, mirrored(cradle)))
            cut.append(Cylinder("x", nut, NUT_DIAMETER * self.screw_diameter))
        solid = Solid(tuple(add), tuple(cut))
        return Part(
            name="carriage",
            kind=kind,
            title=title,
            solid=solid,
            colour=HOUSING,
            material="aluminium",
            interfaces=(face,),
        )

    @property
    def end_face(self) -> tuple[Point2, Point2]:
        """The y and z range of an end plate: clear of the mounting face and of the load."""
        return both_sides(self.width), (self.bottom + 0.5, self.top - 1)

    def end_plate(self, name: str, title: str, span: Point2, bore: Cylinder) -> Part:
        solid = Solid((Prism("x", span, rectangle(*self.end_face, self.low_height / 30)),), (bore,))
        return Part(
            name=name,
            kind=f"{name}_{self.width:g}",
            title=title,
            solid=solid,
            colour=ALUMINIUM,
            material="aluminium",
        )

    def bellows(self, length: float, folds: int) -> Part:
        """A hood over rails and screw, from x = 0 to `length`."""
        depth, side, top = 0.07 * self.low_height, self.width / 2 - 1, self.top - 2
        wave = [(length * step / (2 * folds), depth * (step % 2)) for step in range(2 * folds + 1)]
        roof = (*((x, top - dip) for x, dip in wave), (length, self.deck), (0, self.deck))
        flanks = [
            (
                *((x, sign * (side - dip)) for x, dip in wave),
                (length, sign * (side + 2)),
                (0, sign * (side + 2)),
            )
            for sign in (1, -1)
        ]
        inner = side - depth - 1
        solid = Solid(
            (Prism("y", (-side - 1, side + 1), roof),),
            (
                *(Prism("z", (self.deck - 1, top + 1), flank) for flank in flanks),
                Box((0, length), (-inner, inner), (self.deck - 1, top - depth - 1)),
            ),
        )
        return Part(
            name="bellows",
            kind=f"bellows_L{length:g}",
            title="Bellows",
            solid=solid,
            colour=RUBBER,
            material="plastic",
            follows=True,
        )
