"""Nuts and the housings that carry them. Each starts at x = 0."""

from dataclasses import dataclass, replace

from ballscrew.geometry.parts.common import (
    HOUSING,
    NUT,
    across,
    both_sides,
    from_point,
    holes,
    holes_on_circle,
    mirrored,
    thread_diameter,
    twice,
)
from ballscrew.model.parts import Interface, Part
from ballscrew.model.shapes import Box, Cylinder, Feature, Prism, Solid, Turned
from ballscrew.values import Value, estimate, given

EVEN_SIX = (0.0, 60.0, 120.0, 180.0, 240.0, 300.0)
DIN_SIX = (-45.0, 0.0, 45.0, 135.0, 180.0, 225.0)
DIN_EIGHT = (-45.0, -15.0, 15.0, 45.0, 135.0, 165.0, 195.0, 225.0)


@dataclass(frozen=True, kw_only=True)
class Flange:
    diameter: Value
    thickness: Value
    bolt_circle: Value
    hole_diameter: float
    angles: tuple[float, ...]  # of the holes, from +Y towards +Z; none: the holes are not known
    angles_known: bool = False  # otherwise the pattern is drawn as an estimate
    across_flats: Value | None = None
    counterbore: tuple[float, float] | None = None  # diameter and depth, on the flange's outer face
    flats: int = 2  # one flat lies on top; a second lies opposite
    stated_in: str = ""  # the job's field, where the user gave a part of the pattern

    def pattern_origin(self) -> Value:
        circle = self.bolt_circle
        if self.angles_known and self.stated_in and not circle.estimated and circle.origin != "user":
            return given(circle.value, "mm", self.stated_in)
        if self.angles_known or circle.estimated:
            return circle
        rule = f"{circle.source}; the count and angles of the holes are not printed"
        return estimate(circle.value, circle.value, circle.value, "mm", rule)


def flanged_nut(
    title: str,
    kind: str,
    *,
    bore: float,
    body_diameter: Value,
    length: Value,
    flange: Flange,
    collar: tuple[float, float] = (0.0, 0.0),
    body_tolerance: str = "g6",
    split_at: float | None = None,
    mounted_by_customer: bool = True,
) -> Part:
    """A nut whose flange comes first, after a `collar` of (length, diameter). `split_at` is a double nut's joint."""
    start, body, outer = collar[0], body_diameter.value, flange.diameter.value
    face, end = start + flange.thickness.value, length.value
    profile = [(0.0, collar[1]), (start, collar[1])] if start else []
    profile += [(start, outer - 1), (start + 0.5, outer), (face, outer), (face, body)]
    if split_at is not None:
        profile += [
            (split_at - 1, body),
            (split_at - 1, body - 2),
            (split_at + 1, body - 2),
            (split_at + 1, body),
        ]
    profile += [(end - 1, body), (end, body - 2)]
    circle = flange.pattern_origin()
    bolts = holes_on_circle(
        "flange", (start, face), circle, flange.angles, flange.hole_diameter, flange.counterbore
    )
    cut: list[Feature] = [Cylinder("x", (0, end), bore), *bolts.cutters()]
    dimensions = [
        across("flange", "y", (face, 0, 0), "face", flange.diameter, diameter=True),
        across("body", "z", (end - 1, 0, 0), "side", body_diameter, body_tolerance, diameter=True),
        from_point("flange_thickness", "x", (start, -outer / 2, 0), "top", flange.thickness),
        from_point("length", "x", (0, -body / 2, 0), "top", length),
    ]
    if flange.angles:
        dimensions.insert(
            1, across("bolt_circle", "y", (face, 0, 0), "face", flange.bolt_circle, diameter=True)
        )
    if flange.across_flats is not None:
        top = flange.across_flats.value - (outer if flange.flats == 1 else flange.across_flats.value) / 2
        cut += [
            Box((start, face), (-outer, outer), (sign * top, sign * outer))
            for sign in (1, -1)[: flange.flats]
        ]
        bottom = (face, 0, top - flange.across_flats.value)
        dimensions.append(from_point("across_flats", "z", bottom, "face", flange.across_flats))
    interface = Interface(
        name="nut_flange",
        title="Nut flange",
        location=(face, 0, 0),
        normal=(1, 0, 0),
        holes=(bolts,) if flange.angles else (),
        dimensions=tuple(dimensions),
    )
    return Part(
        name="nut",
        kind=kind,
        title=title,
        solid=Solid((Turned(tuple(profile)),), tuple(cut)),
        colour=NUT,
        interfaces=(interface,) if mounted_by_customer else (),
    )


def with_lube_port(nut: Part, flange: Flange, start: float, thread: str, depth: Value) -> Part:
    """The nut with a lube port on top of its flange, which begins at x = `start`. A round flange gets a flat seat."""
    middle, top = start + flange.thickness.value / 2, flange.diameter.value / 2
    cut = list(nut.solid.cut)
    if flange.across_flats is None:
        reach, top = thread_diameter(thread) / 2 + 0.7, top - 1
        cut.append(Box((middle - reach, middle + reach), (-top, top), (top, top + 2)))
    else:
        top = flange.across_flats.value - (top if flange.flats == 1 else flange.across_flats.value / 2)
    port = replace(holes("lube", "z", (top, top - depth.value), [(middle, 0)], thread, depth), use="lube")
    face = Interface(
        name="lube_port", title="Lube port", location=(middle, 0, top), normal=(0, 0, 1), holes=(port,)
    )
    solid = Solid(nut.solid.add, (*cut, *port.cutters()))
    return replace(nut, solid=solid, interfaces=(*nut.interfaces, face))


def plain_nut(
    title: str, kind: str, *, bore: float, diameter: float, length: float, part_number: str = ""
) -> Part:
    """A cylindrical nut, which only ever sits inside a housing."""
    solid = Solid((Cylinder("x", (0, length), diameter),), (Cylinder("x", (0, length), bore),))
    return Part(name="nut", kind=kind, title=title, solid=solid, colour=NUT, part_number=part_number)


@dataclass(frozen=True, kw_only=True)
class TappedFace:
    """The top of a housing or carriage, with four tapped holes."""

    length: Value
    half_width: Value
    height: float  # above the axis
    holes_across: Value
    holes_along: Value
    first_hole: Value  # from the end at x = 0
    thread: str
    thread_depth: float
    hole_tolerance: str = ""

    def interface(self, name: str, title: str) -> Interface:
        first, top = self.first_hole.value, self.height
        rows, far = (first, first + self.holes_along.value), self.holes_across.value / 2
        centres = [(x, y) for x in rows for y in both_sides(self.holes_across.value)]
        tapped = holes(
            "carriage", "z", (top, top - self.thread_depth), centres, self.thread, self.holes_across
        )
        return Interface(
            name=name,
            title=title,
            location=(sum(rows) / 2, 0, top),
            normal=(0, 0, 1),
            holes=(tapped,),
            dimensions=(
                from_point("first_hole", "x", (0, far, top), "top", self.first_hole),
                from_point(
                    "holes_along", "x", (first, far, top), "top", self.holes_along, self.hole_tolerance
                ),
                from_point("length", "x", (0, self.half_width.value, top), "top", self.length),
                across("holes_across", "y", (rows[1], 0, top), "top", self.holes_across, self.hole_tolerance),
                across(
                    "width", "y", (self.length.value, 0, top), "top", twice("half width", self.half_width)
                ),
            ),
        )


def nut_housing(title: str, kind: str, face: TappedFace, *, depth: float, bore: float) -> Part:
    """A block from `depth` below the axis up to its face, with the lower edges cut back."""
    half, span = face.half_width.value, (0.0, face.length.value)
    relief = min(half, depth) * 0.45
    outline = mirrored(((half - relief, -depth), (half, relief - depth), (half, face.height)))
    interface = face.interface("nut_housing", "Nut housing")
    solid = Solid((Prism("x", span, outline),), (Cylinder("x", span, bore), *interface.holes[0].cutters()))
    return Part(
        name="nut_housing", kind=kind, title=title, solid=solid, colour=HOUSING, interfaces=(interface,)
    )


def bolted_housing(
    title: str,
    kind: str,
    face: TappedFace,
    *,
    depth: float,
    bore: float,
    hole: Value,
    clamp: float,
    bolt: str,
) -> Part:
    """A housing whose tapped holes continue as plain holes of the size `hole`.

    A `bolt` can pass through each from a ledge that lies `clamp` below the top face.
    """
    block = nut_housing(title, kind, face, depth=depth, bore=bore)
    (tapped,), ledge = block.interfaces[0].holes, face.height - clamp
    half, keel = face.half_width.value, face.holes_across.value / 2 - 0.8 * hole.value
    chamfer = (depth + ledge) / 3
    steps = (
        (keel - chamfer, -depth),
        (keel, chamfer - depth),
        (keel, ledge),
        (half, ledge),
        (half, face.height),
    )
    span, centres = (ledge, face.height - face.thread_depth), [(x, y) for x, y, _ in tapped.centres]
    through = replace(holes("bolts", "z", span, centres, hole.value, hole, through=True), screw=bolt)
    ledges = Interface(
        name="nut_housing_ledges",
        title="Nut housing, from below",
        location=(block.interfaces[0].location[0], 0, ledge),
        normal=(0, 0, -1),
        holes=(through,),
    )
    solid = Solid(
        (Prism("x", (0.0, face.length.value), mirrored(steps)),), (*block.solid.cut, *through.cutters())
    )
    return replace(block, solid=solid, interfaces=(*block.interfaces, ledges))
