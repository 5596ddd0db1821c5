"""The parts of an enclosed screw: cover profile, sealing strip, carriage and screw supports.

Each starts at x = 0 with the carriage on top. Only the cover's width and top and the carriage's face are given;
walls, slots and everything inside are proportioned to fit.
"""

from dataclasses import dataclass

from ballscrew.geometry.parts.common import (
    ALUMINIUM,
    DARK_STEEL,
    HOUSING,
    RUBBER,
    both_sides,
    mirrored,
    rectangle,
    square,
    thread_diameter,
)
from ballscrew.geometry.parts.nuts import TappedFace
from ballscrew.model.parts import Colour, Part
from ballscrew.model.shapes import Box, Cylinder, Point2, Prism, Solid

HOLDER_LENGTH, SUPPORT_LENGTH = 15.0, 20.0
_WALL, _GAP = 5.0, 0.5
_RIDGE = 4.0  # the slot lies in a ridge, so that the carriage's holes find depth beside it
_WEB = 1.5  # the carriage reaches past the strip on either side


@dataclass(frozen=True, kw_only=True)
class Enclosure:
    size: str
    width: float
    top: float  # above the axis
    face: TappedFace  # of the carriage

    @property
    def _ridge(self) -> float:
        """Half of the ridge's width."""
        return (self.face.holes_across.value - thread_diameter(self.face.thread)) / 2 - 3

    @property
    def _slot(self) -> float:
        """Half of the slot's width."""
        return self._ridge - 3

    @property
    def _inner_section(self) -> tuple[Point2, ...]:
        return square(self.width - 2 * (_WALL + _GAP), self.width / 8)

    def cover(self, length: float) -> Part:
        side, shoulder, inner = self.width / 2, self.top - _RIDGE, self.width / 2 - _WALL
        grooves = [
            point
            for z in both_sides(0.6 * self.width)
            for point in ((side, z - 3), (side - 3, z - 3), (side - 3, z + 3), (side, z + 3))
        ]
        outside = [(side - 3, -side), (side, 3 - side), *grooves, (side, shoulder - 3), (side - 3, shoulder)]
        outside += [(self._ridge, shoulder), (self._ridge, self.top), (self._slot, self.top)]
        right = [*outside, (self._slot, inner), (inner, inner), (inner, -inner)]
        outline = (*right, *((-y, z) for y, z in reversed(right)))
        solid = Solid((Prism("x", (0, length), outline),))
        return Part(
            name="cover",
            kind=f"cover_{self.size}_L{length:g}",
            title="Cover profile",
            solid=solid,
            colour=ALUMINIUM,
            material="aluminium",
        )

    def strip(self, length: float, material: str, colour: Colour) -> Part:
        """The sealing strip. It lies in the cover's slot, from one holder to the other."""
        half = self._slot - _WEB
        solid = Solid(
            (Box((HOLDER_LENGTH, length - HOLDER_LENGTH), (-half, half), (self.top - 1, self.top)),)
        )
        kind = f"strip_{self.size}_{material}_L{length:g}"
        return Part(
            name="strip",
            kind=kind,
            title=f"Sealing strip, {material}",
            solid=solid,
            colour=colour,
            material="steel" if material == "steel" else "plastic",
        )

    def strip_holder(self) -> Part:
        span, ridge, slot = (0.0, HOLDER_LENGTH), self._ridge, self._slot
        half = ((slot, self.width / 2 - _WALL), (slot, self.top), (ridge, self.top), (ridge, self.top + 3))
        solid = Solid((Prism("x", span, mirrored(half)),))
        return Part(
            name="strip_holder",
            kind=f"strip_holder_{self.size}",
            title="",
            solid=solid,
            colour=RUBBER,
            material="plastic",
        )

    def _saddle(self, span: Point2, height: float) -> Prism:
        """The part of the carriage outside the cover."""
        side, ridge = self.face.half_width.value, self._ridge + _GAP
        low, arch = self.top - _RIDGE + _GAP, self.top + _GAP
        return Prism("x", span, mirrored(((ridge, arch), (ridge, low), (side, low), (side, height))))

    def carriage(self, bore: float) -> Part:
        span, slot = (0.0, self.face.length.value), self._slot
        interface = self.face.interface("carriage", "Carriage")
        reach = (self.width / 2 - _WALL - _GAP, self.top + _GAP)
        webs = (Box(span, (side * (slot - _WEB + 0.25), side * (slot - 0.25)), reach) for side in (1, -1))
        solid = Solid(
            (self._saddle(span, self.face.height), *webs, Prism("x", span, self._inner_section)),
            (Cylinder("x", span, bore), *interface.holes[0].cutters()),
        )
        return Part(
            name="carriage",
            kind=f"carriage_{self.size}",
            title="Carriage",
            solid=solid,
            colour=HOUSING,
            material="aluminium",
            interfaces=(interface,),
        )

    def wiper(self, length: float) -> Part:
        """One of the carriage's end caps, which press the strip back into its slot."""
        solid = Solid((self._saddle((0, length), self.face.height - 2),))
        return Part(
            name="wiper", kind=f"wiper_{self.size}", title="", solid=solid, colour=RUBBER, material="plastic"
        )

    def support(self, bore: float) -> Part:
        span, half = (0.0, SUPPORT_LENGTH), self.width / 2 - _WALL
        body = Prism("x", span, rectangle((-half, half), (-half, half - _GAP), half / 2))
        return Part(
            name="support",
            kind=f"screw_support_{self.size}",
            title="Screw support (SPU)",
            solid=Solid((body,), (Cylinder("x", span, bore),)),
            colour=DARK_STEEL,
            material="plastic",
            follows=True,
        )
