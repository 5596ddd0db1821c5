"""Pillow blocks: a foot with a narrower body on it."""

from dataclasses import dataclass, replace

from ballscrew.geometry.parts.common import RUBBER, across, both_sides, from_point, holes, mirrored, twice
from ballscrew.model.parts import Colour, Holes, Interface, Part, dimension
from ballscrew.model.shapes import Cylinder, Point2, Prism, Solid
from ballscrew.values import Value, derive


@dataclass(frozen=True, kw_only=True)
class BlockSection:
    axis_height: Value
    height: Value
    foot_height: Value
    half_width: Value  # from the axis to the reference edge
    body_width: float
    hole_spacing: Value
    hole_diameter: float
    height_tolerance: str = ""
    edge_tolerance: str = ""

    @property
    def base(self) -> float:
        return -self.axis_height.value

    def body(self, span: Point2) -> Prism:
        foot, side, shoulder = self.half_width.value, self.body_width / 2, self.base + self.foot_height.value
        top, chamfer = self.base + self.height.value, self.body_width / 20
        half = (
            (foot, self.base),
            (foot, shoulder),
            (side, shoulder),
            (side, top - chamfer),
            (side - chamfer, top),
        )
        return Prism("x", span, mirrored(half))

    def foot_holes(self, rows: tuple[float, ...]) -> Holes:
        centres = [(x, y) for x in rows for y in both_sides(self.hole_spacing.value)]
        span = (self.base + self.foot_height.value, self.base)
        return holes("mounting", "z", span, centres, self.hole_diameter, self.hole_spacing, through=True)


@dataclass(frozen=True, kw_only=True)
class DriveFace:
    """The centring boss and the tapped pattern that take a motor attachment."""

    boss_diameter: Value
    boss_length: Value
    holes_across: Value
    holes_up: Value
    thread: str
    thread_depth: float
    boss_tolerance: str = ""


def fixed_block(
    size: str,
    section: BlockSection,
    face: DriveFace,
    length: Value,
    inset: Value,
    bore: float,
    colour: Colour,
) -> Part:
    """The fixed block, from x = -length to its inner face at 0. A row of holes lies `inset` from each face."""
    front, base, edge = -length.value, section.base, -section.half_width.value
    tip, rows = front - face.boss_length.value, (front + inset.value, -inset.value)
    mounting = section.foot_holes(rows)
    row_spacing = derive(
        "length - 2 · inset", "mm", lambda whole, b: whole - 2 * b, length=length, inset=inset
    )
    near = -section.hole_spacing.value / 2
    foot = Interface(
        name="fixed_block",
        title="Fixed bearing block",
        location=(front / 2, 0, base),
        normal=(0, 0, -1),
        holes=(mounting,),
        dimensions=(
            from_point("length", "x", (front, edge, base), "side", length),
            from_point("hole_rows", "x", (rows[0], near, base), "top", row_spacing),
            from_point("hole_inset", "x", (rows[1], near, base), "top", inset),
            across("hole_spacing", "y", (rows[0], 0, base), "top", section.hole_spacing),
        ),
    )
    pattern = [(y, z) for y in both_sides(face.holes_across.value) for z in both_sides(face.holes_up.value)]
    tapped = holes(
        "attachment", "x", (front, front + face.thread_depth), pattern, face.thread, face.holes_across
    )
    side, top = section.body_width / 2, base + section.height.value
    drive = Interface(
        name="drive_face",
        title="Drive face",
        location=(front, 0, 0),
        normal=(-1, 0, 0),
        holes=(tapped,),
        dimensions=(
            across("boss", "z", (tip, 0, 0), "face", face.boss_diameter, face.boss_tolerance, diameter=True),
            across("holes_across", "y", (front, 0, face.holes_up.value / 2), "face", face.holes_across),
            across("holes_up", "z", (front, -face.holes_across.value / 2, 0), "face", face.holes_up),
            across("width", "y", (front, 0, base), "face", twice("half width", section.half_width)),
            from_point(
                "reference_edge", "y", (front, edge, base), "face", section.half_width, section.edge_tolerance
            ),
            from_point("foot_height", "z", (front, -edge, base), "face", section.foot_height),
            dimension("axis_height", "z", (front, -edge, base), (front, 0, 0), "face", section.axis_height),
            dimension(
                "height",
                "z",
                (front, -edge, base),
                (front, side * 0.9, top),
                "face",
                section.height,
                tolerance=section.height_tolerance,
            ),
        ),
    )
    return Part(
        name="fixed_block",
        kind=f"fixed_block_{size}",
        title="Pillow block, fixed bearing",
        solid=Solid(
            (section.body((front, 0)), Cylinder("x", (tip, front), face.boss_diameter.value)),
            (Cylinder("x", (tip, 0), bore), *mounting.cutters(), *tapped.cutters()),
        ),
        colour=colour,
        interfaces=(foot, drive),
    )


def floating_block(size: str, section: BlockSection, length: Value, bore: float, colour: Colour) -> Part:
    """The floating bearing's block, from its inner face at x = 0 to `length`, with one row of holes."""
    middle, base = length.value / 2, section.base
    mounting = section.foot_holes((middle,))
    foot = Interface(
        name="floating_block",
        title="Floating bearing block",
        location=(middle, 0, base),
        normal=(0, 0, -1),
        holes=(mounting,),
        dimensions=(
            from_point("length", "x", (0, -section.half_width.value, base), "side", length),
            across("hole_spacing", "y", (middle, 0, base), "top", section.hole_spacing),
        ),
    )
    return Part(
        name="floating_block",
        kind=f"floating_block_{size}",
        title="Pillow block, floating bearing",
        solid=Solid(
            (section.body((0, length.value)),), (Cylinder("x", (0, length.value), bore), *mounting.cutters())
        ),
        colour=colour,
        interfaces=(foot,),
    )


def closed_floating_block(
    size: str, section: BlockSection, length: Value, bore: float, colour: Colour
) -> tuple[Part, Part]:
    """The floating block, and the cover that closes its outer face. The screw must end 4 mm short of it."""
    block, end = floating_block(size, section, length, bore, colour), length.value
    disc = Cylinder("x", (end - 3, end), min(2.2 * bore, 1.4 * section.axis_height.value))
    cover = Part(
        name="bearing_cover",
        kind=f"bearing_cover_{size}",
        title="",
        solid=Solid((disc,)),
        colour=RUBBER,
        material="plastic",
    )
    return replace(block, solid=Solid(block.solid.add, (*block.solid.cut, disc))), cover


def with_dowel_holes(block: Part, section: BlockSection, x: float, diameter: float, known: Value) -> Part:
    """The block with a dowel hole in each foot, in line with the mounting holes. `known` gives their origin."""
    centres = [(x, y) for y in both_sides(section.hole_spacing.value)]
    span = (section.base + section.foot_height.value, section.base)
    dowels = replace(holes("dowels", "z", span, centres, diameter, known, through=True), use="dowel")
    face = Interface(
        name=f"{block.name}_dowels",
        title="Dowel holes",
        location=(x, 0, section.base),
        normal=(0, 0, -1),
        holes=(dowels,),
    )
    solid = Solid(block.solid.add, (*block.solid.cut, *dowels.cutters()))
    return replace(block, solid=solid, interfaces=(*block.interfaces, face))
