"""Nuts with a mounting thread on their nose, and the flanges and brackets that screw onto it.

The nose starts at x = 0, and the nut runs along +X.
"""

from dataclasses import dataclass

from ballscrew.geometry.parts.common import (
    HOUSING,
    RUBBER,
    STEEL,
    across,
    cutters,
    from_point,
    holes_on_circle,
    mirrored,
)
from ballscrew.geometry.parts.hole_rows import HoleRows
from ballscrew.model.parts import Colour, Interface, Part
from ballscrew.model.shapes import Box, Cylinder, Feature, Point2, Prism, Solid, Turned
from ballscrew.values import Value


@dataclass(frozen=True, kw_only=True)
class ThreadedNut:
    bore: float
    length: Value  # over everything
    diameter: Value  # over the return tubes
    nose_diameter: Value
    nose_length: Value

    @property
    def nose(self) -> Cylinder:
        return Cylinder("x", (0, self.nose_length.value), self.nose_diameter.value)


@dataclass(frozen=True, kw_only=True)
class BoltCircle:
    diameter: Value
    hole_diameter: float
    count: int


@dataclass(frozen=True, kw_only=True)
class RoundFlange:
    diameter: Value
    bolts: BoltCircle | None


@dataclass(frozen=True, kw_only=True)
class Bracket:
    """An upright plate on the nose, with its mounting face on top."""

    width: Value
    height: Value  # of the mounting face, above the axis
    shelf_length: Value | None  # an L bracket's face runs on over the nut
    tapped: HoleRows | None
    thread_depth: float


def threaded_nut(
    title: str,
    kind: str,
    nut: ThreadedNut,
    colour: Colour,
    *,
    double: bool,
    tubes: bool,
    wipers: bool,
    bare: bool,
) -> tuple[Part, ...]:
    """The nut's parts.

    A `double` nut has two bodies with a spanner nut between them. The nose of a `bare` nut is dimensioned.
    """
    start, end, outer = nut.nose_length.value, nut.length.value, nut.diameter.value
    wall, body = (outer - nut.bore) / 2, end - start
    edge, neck = min(wall, body) / 8, outer - wall / 2
    profile = [(0.0, nut.nose_diameter.value), (start, nut.nose_diameter.value), (start, outer)]
    bodies = [(start, end)]
    if double:
        a, b, c, d = (start + share * body for share in (0.42, 0.46, 0.54, 0.58))
        for left, right in ((a, b), (c, d)):
            profile += [(left, outer), (left, neck), (right, neck), (right, outer)]
        bodies = [(start, a), (d, end)]
    profile += [(end - edge, outer), (end, outer - 2 * edge)]
    bore = Cylinder("x", (0, end), nut.bore)
    cut: list[Feature] = [bore]
    pieces = []
    for number, span in enumerate(bodies if tubes else (), 1):
        seat, tube = _return_tube(span, outer / 2, wall)
        cut.append(seat)
        pieces.append(
            Part(name=f"return_tube_{number}", kind="return_tube", title="", solid=tube, colour=STEEL)
        )
    brush, deep = (nut.bore + nut.nose_diameter.value) / 2, min(3.0, start / 2, body / 10)
    for number, span in enumerate(((0, deep), (end - deep, end)) if wipers else (), 1):
        ring = Cylinder("x", span, brush)
        cut.append(ring)
        solid = Solid((ring,), (bore,))
        pieces.append(
            Part(
                name=f"wiper_{number}",
                kind="wiper",
                title="Brush wiper",
                solid=solid,
                colour=RUBBER,
                material="plastic",
            )
        )
    dimensions = [
        from_point("length", "x", (0, -outer / 2, 0), "top", nut.length),
        across("diameter", "z", (end - edge, 0, 0), "side", nut.diameter, diameter=True),
    ]
    if bare:
        dimensions += [
            from_point("thread_length", "x", (0, -outer / 2, 0), "top", nut.nose_length),
            across("thread", "z", (0, 0, 0), "side", nut.nose_diameter, diameter=True),
        ]
    shoulder = Interface(
        name="nut", title="Nut", location=(start, 0, 0), normal=(-1, 0, 0), dimensions=tuple(dimensions)
    )
    solid = Solid((Turned(tuple(profile)),), tuple(cut))
    return Part(
        name="nut", kind=kind, title=title, solid=solid, colour=colour, interfaces=(shoulder,)
    ), *pieces


def _return_tube(span: Point2, radius: float, wall: float) -> tuple[Box, Solid]:
    """A flat on top of the body, and the tube that lies aslant on it within the body's diameter."""
    length, flat = span[1] - span[0], radius - 0.45 * wall
    left, right, half = span[0] + 0.22 * length, span[1] - 0.22 * length, min(0.2 * wall, length / 12)
    outline = ((left, -2 * half), (right, 0.0), (right, 2 * half), (left, 0.0))
    seat = Box((span[0] + 0.14 * length, span[1] - 0.14 * length), (-radius, radius), (flat, radius + 1))
    return seat, Solid((Prism("z", (flat, flat + 0.33 * wall), outline),))


def round_flange(title: str, kind: str, nut: ThreadedNut, flange: RoundFlange) -> Part:
    """A round flange on the nut's nose. It is as thick as the nose is long."""
    span, outer = nut.nose.span, flange.diameter.value
    dimensions = [
        across("flange", "y", (0, 0, 0), "face", flange.diameter, diameter=True),
        from_point("thickness", "x", (0, -outer / 2, 0), "top", nut.nose_length),
    ]
    patterns = []
    if bolts := flange.bolts:
        angles = (360 * (index + 0.5) / bolts.count for index in range(bolts.count))
        patterns.append(holes_on_circle("flange", span, bolts.diameter, angles, bolts.hole_diameter))
        dimensions.append(across("bolt_circle", "y", (0, 0, 0), "face", bolts.diameter, diameter=True))
    face = Interface(
        name="nut_flange",
        title="Nut flange",
        location=(0, 0, 0),
        normal=(-1, 0, 0),
        holes=tuple(patterns),
        dimensions=tuple(dimensions),
    )
    return _on_nose(title, kind, nut, (Cylinder("x", span, outer),), face)


def bracket(title: str, kind: str, nut: ThreadedNut, shape: Bracket) -> Part:
    half, top, radius = shape.width.value / 2, shape.height.value, nut.diameter.value / 2
    low, face_length = -radius - 1, shape.shelf_length or nut.nose_length
    relief = min(half, radius) / 3
    add: list[Feature] = [
        Prism("x", nut.nose.span, mirrored(((half - relief, low), (half, low + relief), (half, top))))
    ]
    underside = max(radius + 0.5, top - max(nut.nose_length.value, shape.thread_depth))
    if shape.shelf_length:
        add.append(Box((0, face_length.value), (-half, half), (underside, top)))
    rows = shape.tapped
    face = Interface(
        name="nut_bracket",
        title="Nut bracket",
        location=(rows.middle if rows else face_length.value / 2, 0, top),
        normal=(0, 0, 1),
        holes=(rows.drilled("bracket", (top, top - shape.thread_depth), through=False),) if rows else (),
        dimensions=(
            from_point("length", "x", (0, half, top), "top", face_length),
            across("width", "y", (0, 0, top), "top", shape.width),
            from_point("face_height", "z", (0, -half, 0), "side", shape.height),
            *(
                [from_point("thickness", "x", (0, -half, low), "side", nut.nose_length)]
                if shape.shelf_length
                else []
            ),
            *(rows.dimensions(top) if rows else ()),
        ),
    )
    return _on_nose(title, kind, nut, tuple(add), face)


def _on_nose(title: str, kind: str, nut: ThreadedNut, add: tuple[Feature, ...], face: Interface) -> Part:
    solid = Solid(add, (nut.nose, *cutters(face.holes)))
    return Part(name=face.name, kind=kind, title=title, solid=solid, colour=HOUSING, interfaces=(face,))
