"""A nut that turns in a bearing of its own. The bearing's face on the pulley's side lies at x = 0."""

from dataclasses import dataclass

from ballscrew.geometry.parts.common import (
    DARK_STEEL,
    NUT,
    STEEL,
    across,
    cutters,
    from_point,
    holes,
    on_circle,
)
from ballscrew.model.parts import Holes, Interface, Part
from ballscrew.model.shapes import Box, Cylinder, Point2, Solid, Turned
from ballscrew.values import Value


@dataclass(frozen=True, kw_only=True)
class BoltCircle:
    diameter: Value
    size: float | str  # of a hole, or its thread
    count: Value | None  # None: not known, so the holes are not drawn

    def drilled(self, name: str, span: Point2, *, through: bool = False) -> tuple[Holes, ...]:
        """The holes, equally spaced, with one at the top."""
        if self.count is None:
            return ()
        circle, count = self.diameter.value, int(self.count.value)
        centres = on_circle(circle, [90 + 360 * index / count for index in range(count)])
        return (holes(name, "x", span, centres, self.size, self.count, through=through, bolt_circle=circle),)


@dataclass(frozen=True, kw_only=True)
class DrivenNut:
    bore: float
    length: Value
    seat_diameter: Value  # for the pulley
    seat_length: Value
    seat_bolts: BoltCircle
    seat_thread_depth: float
    bearing_diameter: Value
    bearing_width: Value
    bearing_bolts: BoltCircle
    slotted_diameter: Value
    slotted_width: Value
    seat_tolerance: str = ""
    bearing_tolerance: str = ""

    @property
    def _inner_ring(self) -> float:
        return self.seat_diameter.value - 2

    @property
    def _body(self) -> float:
        return round(0.72 * self.slotted_diameter.value)

    def nut(self, title: str, kind: str, part_number: str, *, seat_is_open: bool) -> Part:
        """The turning nut. `seat_is_open` means that the customer mounts the pulley."""
        front, seat, back = -self.seat_length.value, self.seat_diameter.value, self.bearing_width.value
        end = front + self.length.value
        profile = (
            *((front, seat - 1), (front + 0.5, seat), (0, seat), (0, self._inner_ring)),
            *((back, self._inner_ring), (back, self._body), (end, self._body)),
        )
        threads = self.seat_bolts.drilled("pulley", (front, front + self.seat_thread_depth))
        interface = Interface(
            name="pulley_seat",
            title="Pulley seat",
            location=(front, 0, 0),
            normal=(-1, 0, 0),
            holes=threads,
            dimensions=(
                across(
                    "seat", "z", (front, 0, 0), "face", self.seat_diameter, self.seat_tolerance, diameter=True
                ),
                across("bolt_circle", "y", (front, 0, 0), "face", self.seat_bolts.diameter, diameter=True),
                from_point("seat_length", "x", (front, -seat / 2, 0), "top", self.seat_length),
                from_point("length", "x", (front, -self._body / 2, 0), "top", self.length),
            ),
        )
        cut = (Cylinder("x", (front, end), self.bore), *cutters(threads))
        return Part(
            name="nut",
            kind=kind,
            title=title,
            solid=Solid((Turned(profile),), cut),
            colour=NUT,
            rotates=True,
            part_number=part_number,
            interfaces=(interface,) if seat_is_open else (),
        )

    def bearing(self, kind: str) -> Part:
        outer, back = self.bearing_diameter.value, self.bearing_width.value
        bolts = self.bearing_bolts.drilled("mounting", (back, 0), through=True)
        interface = Interface(
            name="bearing",
            title="Bearing",
            location=(back, 0, 0),
            normal=(1, 0, 0),
            holes=bolts,
            dimensions=(
                across(
                    "diameter",
                    "z",
                    (back, 0, 0),
                    "face",
                    self.bearing_diameter,
                    self.bearing_tolerance,
                    diameter=True,
                ),
                across("bolt_circle", "y", (back, 0, 0), "face", self.bearing_bolts.diameter, diameter=True),
                from_point("width", "x", (0, 0, -outer / 2), "side", self.bearing_width),
            ),
        )
        ring = Turned(((0, outer - 2), (1, outer), (back - 1, outer), (back, outer - 2)))
        cut = (Cylinder("x", (0, back), self._inner_ring), *cutters(bolts))
        return Part(
            name="bearing",
            kind=kind,
            title="",
            solid=Solid((ring,), cut),
            colour=STEEL,
            interfaces=(interface,),
        )

    def slotted_nut(self, kind: str) -> Part:
        start, outer = self.bearing_width.value, self.slotted_diameter.value
        span, slot = (start, start + self.slotted_width.value), (-outer / 22, outer / 22)
        rims = [(sign * 0.46 * outer, sign * outer) for sign in (1, -1)]
        slots = (*(Box(span, slot, rim) for rim in rims), *(Box(span, rim, slot) for rim in rims))
        outline = Interface(
            name="slotted_nut",
            title="Slotted nut",
            location=(span[1], 0, 0),
            normal=(1, 0, 0),
            dimensions=(
                across("diameter", "z", (span[1], 0, 0), "side", self.slotted_diameter, diameter=True),
                from_point("width", "x", (start, 0, -outer / 2), "side", self.slotted_width),
            ),
        )
        return Part(
            name="slotted_nut",
            kind=kind,
            title="",
            solid=Solid((Cylinder("x", span, outer),), (Cylinder("x", span, self._body), *slots)),
            colour=DARK_STEEL,
            rotates=True,
            interfaces=(outline,),
        )
