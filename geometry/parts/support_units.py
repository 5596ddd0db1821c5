"""Support units as they come from stock: a pillow or flange housing with its bearing and what locks it.

Each runs from its inner face at x = 0 outwards along +X. What lies inside the housing is schematic.
"""

from dataclasses import dataclass, replace

from ballscrew.geometry.parts.common import (
    DARK_STEEL,
    NUT,
    STEEL,
    across,
    from_point,
    holes_on_circle,
    square,
)
from ballscrew.geometry.parts.motors import CORNER_ANGLES
from ballscrew.geometry.parts.screws import Groove, Step
from ballscrew.geometry.parts.supports import Support, housing
from ballscrew.model.parts import Colour, Interface, Part
from ballscrew.model.shapes import Box, Cylinder, Feature, Point2, Prism, Solid, Turned
from ballscrew.values import Value

_OVER_CORNERS = 1.25  # the room that a lock nut turns in, over its width


@dataclass(frozen=True, kw_only=True)
class FlangeHousing:
    """A flange housing with four holes in its corners. Its pilot points inwards, through the customer's wall."""

    length: Value
    width: Value  # across the flange's flats
    pilot_diameter: Value
    pilot_fit: str
    flange_diameter: Value
    flange_thickness: Value
    bolt_circle: Value
    hole_diameter: float
    counterbore: Point2 | None  # diameter and depth


@dataclass(frozen=True, kw_only=True)
class Inside:
    """The end of the screw that a unit holds."""

    screw_diameter: float
    seat: Step
    thread: Step | None  # of a fixed end
    gap: float  # from the screw's shoulder out to the housing
    lid: float = 0.0
    lock_nut_width: float | None = None
    lock_nut_end: float | None = None

    @property
    def nut_width(self) -> float:
        return self.lock_nut_width or 1.4 * self.seat.diameter.value + 2

    def pocket(self, room: float) -> float:
        usual = 2.3 * self.seat.diameter.value + 3
        return min(max(usual, self.screw_diameter + 2, _OVER_CORNERS * self.nut_width), room - 2)


def support_unit(
    name: str, label: str, shape: Support | FlangeHousing, inside: Inside, *, with_section: bool
) -> tuple[Part, ...]:
    """The unit's parts. The housing comes first, without a title. `with_section` adds dimensions to its outline."""
    length = shape.length.value
    if isinstance(shape, FlangeHousing):
        pocket = inside.pocket(shape.pilot_diameter.value)
        body = _flange_housing(name, label, shape, pocket)
    else:
        room = min(shape.body_width, 2 * shape.top, -2 * shape.base)
        pocket = inside.pocket(room)
        body = housing(name, label, replace(shape, bore=pocket), with_section=with_section)
        if not with_section:
            body = replace(body, interfaces=body.interfaces[:1])
        if inside.lid:
            span = (length, length + inside.lid)
            lid = Prism("x", span, square(room - 1, room / 8))
            opening = Cylinder("x", span, min(_OVER_CORNERS * inside.nut_width, pocket))
            body = replace(body, solid=Solid((*body.solid.add, lid), (*body.solid.cut, opening)))
    return body, *_fittings(name, inside, length, pocket)


def _fittings(name: str, inside: Inside, length: float, pocket: float) -> list[Part]:
    seat, shoulder, groove = inside.seat, -inside.gap, inside.seat.feature
    bore = seat.diameter.value

    def ring(piece: str, body: Feature, span: Point2, hole: float, colour: Colour) -> Part:
        solid = Solid((body,), (Cylinder("x", span, hole),))
        return Part(
            name=f"{name}_{piece}",
            kind=piece,
            title="",
            solid=solid,
            colour=colour,
            rotates=piece != "bearing",
        )

    end = shoulder + (groove.start if isinstance(groove, Groove) else seat.length.value)
    start, stop = max(shoulder, 0), min(end, length)
    collar = (
        ((shoulder, min(1.3 * bore, pocket - 1)), (0.0, min(1.3 * bore, pocket - 1))) if shoulder < 0 else ()
    )
    parts = [
        ring("bearing", Turned((*collar, (start, pocket), (stop, pocket))), (shoulder, stop), bore, STEEL)
    ]
    if isinstance(groove, Groove):
        span = (end, end + groove.width.value)
        clip = Cylinder("x", span, min(1.3 * bore + 1, pocket - 1))
        parts.append(ring("circlip", clip, span, groove.diameter.value, DARK_STEEL))
    if inside.thread:
        last = end + inside.thread.length.value
        span = (end, min(inside.lock_nut_end or last - 2, last))
        width = min(inside.nut_width, pocket / _OVER_CORNERS)
        nut = (
            Prism("x", span, square(width, 0.15 * width))
            if inside.lock_nut_width
            else Cylinder("x", span, width)
        )
        parts.append(ring("lock_nut", nut, span, inside.thread.diameter.value, NUT))
    return parts


def _flange_housing(name: str, label: str, shape: FlangeHousing, bore: float) -> Part:
    end, outer, half = shape.length.value, shape.flange_diameter.value, shape.width.value / 2
    face, pilot, circle = end - shape.flange_thickness.value, shape.pilot_diameter.value, shape.bolt_circle
    bolts = holes_on_circle(
        "mounting", (end, face), circle, CORNER_ANGLES, shape.hole_diameter, shape.counterbore
    )
    whole, sides = (-outer, outer), ((half, outer), (-outer, -half))
    flats = [Box((face, end), *pair) for side in sides for pair in ((side, whole), (whole, side))]
    solid = Solid(
        (Turned(((0, pilot - 1), (0.5, pilot), (face, pilot), (face, outer), (end, outer))),),
        (Cylinder("x", (0, end), bore), *flats, *bolts.cutters()),
    )
    interface = Interface(
        name=name,
        title=label,
        location=(face, 0, 0),
        normal=(-1, 0, 0),
        holes=(bolts,),
        dimensions=(
            across("pilot", "z", (1, 0, 0), "side", shape.pilot_diameter, shape.pilot_fit, diameter=True),
            across("bolt_circle", "y", (face, 0, 0), "face", circle, diameter=True),
            across("width", "z", (face, 0, 0), "face", shape.width),
            from_point("flange_thickness", "x", (face, 0, -half), "side", shape.flange_thickness),
            from_point("length", "x", (0, 0, -pilot / 2), "side", shape.length),
        ),
    )
    return Part(name=name, kind=name, title="", solid=solid, colour=DARK_STEEL, interfaces=(interface,))
