"""Sealed support housings that mount on their base or their face, and what bolts to their outer face.

A housing runs from its inner face at x = 0 outwards along +X. It has only the holes that it is given.
"""

import math
from dataclasses import dataclass, replace

from ballscrew.geometry.parts.common import (
    DARK_STEEL,
    RUBBER,
    across,
    both_sides,
    cutters,
    from_point,
    holes,
    mirrored,
)
from ballscrew.geometry.parts.hole_rows import HoleRows
from ballscrew.model.parts import Colour, Dimension, Holes, Interface, Part
from ballscrew.model.shapes import Box, Cylinder, Feature, Point2, Prism, Solid, Turned
from ballscrew.values import Value


@dataclass(frozen=True, kw_only=True)
class FaceHoles:
    """Four through holes along the axis."""

    across: Value
    up: Value
    diameter: float
    middle: float = 0.0  # their height above the axis

    @property
    def clear_diameter(self) -> float:
        """The diameter of the largest circle that fits between the holes."""
        return math.hypot(self.across.value, self.up.value) - self.diameter

    def drilled(self, length: float) -> Holes:
        heights = [self.middle + z for z in both_sides(self.up.value)]
        centres = [(y, z) for y in both_sides(self.across.value) for z in heights]
        known = self.up if self.up.estimated else self.across
        return holes("face", "x", (length, 0), centres, self.diameter, known, through=True)


@dataclass(frozen=True, kw_only=True)
class Support:
    length: Value
    width: Value
    height: Value
    axis_height: Value
    foot_height: Value
    bore: float
    base_holes: HoleRows | None
    face_holes: FaceHoles | None
    body: float | None = None  # its width above the foot, where a source gives it
    tapped_depth: float | None = None  # of base holes that do not go through

    @property
    def base(self) -> float:
        return -self.axis_height.value

    @property
    def top(self) -> float:
        return self.base + self.height.value

    @property
    def body_width(self) -> float:
        """The body's width. It leaves room for the base screws' heads, and holds the bearing and the face holes."""
        if self.body:
            return self.body
        base, face = self.base_holes, self.face_holes
        narrow = min(0.6 * self.width.value, base.spacing.value - 2 * base.diameter if base else math.inf)
        wide = max(narrow, self.bore + 6, face.across.value + 2 * face.diameter if face else 0)
        return min(wide, self.width.value)

    @property
    def seal_diameter(self) -> float:
        room = [self.body_width, 2 * self.top, -2 * self.base]
        room += [self.face_holes.clear_diameter] if self.face_holes else []
        room += [self.base_holes.spacing.value - self.base_holes.diameter] if self.base_holes else []
        return min(2.4 * self.bore, min(room) - 2)

    def outline(self) -> tuple[Point2, ...]:
        foot, side, shoulder = self.width.value / 2, self.body_width / 2, self.base + self.foot_height.value
        if foot - side < 1 or self.top - shoulder < 1:
            return mirrored(((foot, self.base), (foot, self.top)))
        chamfer = min(1.0 if self.face_holes and not self.body else side / 8, (self.top - shoulder) / 2)
        upper = ((side, shoulder), (side, self.top - chamfer), (side - chamfer, self.top))
        return mirrored(((foot, self.base), (foot, shoulder), *upper))


def housing(name: str, label: str, support: Support, *, with_section: bool) -> Part:
    """The housing with its bore and holes, but without title or colour. `with_section` dimensions its outline."""
    length, base, rows = support.length.value, support.base, support.base_holes
    cut: list[Feature] = [Cylinder("x", (0, length), support.bore)]
    mounting = None
    if rows and support.tapped_depth:
        mounting = rows.drilled("mounting", (base, base + support.tapped_depth), through=False)
    elif rows:
        mounting = rows.drilled("mounting", (base + support.foot_height.value, base), through=True)
        if rows.spacing.value - rows.diameter < support.body_width:  # they pass through the body too
            cut += rows.drilled("mounting", (support.top, base), through=True).cutters()
    interfaces = [
        Interface(
            name=name,
            title=label,
            location=(rows.middle if rows else length / 2, 0, base),
            normal=(0, 0, -1),
            holes=(mounting,) if mounting else (),
            dimensions=(
                from_point("length", "x", (0, -support.width.value / 2, base), "side", support.length),
                *(rows.dimensions(base) if rows else ()),
            ),
        )
    ]
    bolts = (support.face_holes.drilled(length),) if support.face_holes else ()
    cut += cutters((*interfaces[0].holes, *bolts))
    if rows and support.face_holes:
        cut += _crossings(rows, support.face_holes)
    if with_section or bolts:
        interfaces.append(
            Interface(
                name=f"{name}_face",
                title=f"{label}, outer face",
                location=(length, 0, 0),
                normal=(1, 0, 0),
                holes=bolts,
                dimensions=_section_dimensions(support) if with_section else (),
            )
        )
    solid = Solid((Prism("x", (0, length), support.outline()),), tuple(cut))
    return Part(name=name, kind=name, title="", solid=solid, colour=DARK_STEEL, interfaces=tuple(interfaces))


def _crossings(rows: HoleRows, face: FaceHoles) -> list[Box]:
    """A small box at each place where two holes cross. Projecting their true intersection would take minutes."""
    if rows.spacing.value != face.across.value:
        return []
    wide, high = max(rows.diameter, face.diameter) / 2 + 0.1, face.diameter / 2 + 0.1
    return [
        Box((x - wide, x + wide), (y - wide, y + wide), (face.middle + z - high, face.middle + z + high))
        for x in rows.rows
        for y in both_sides(rows.spacing.value)
        for z in both_sides(face.up.value)
    ]


def support_housing(
    name: str, kind: str, title: str, support: Support, colour: Colour, *, with_section: bool
) -> tuple[Part, ...]:
    """The housing and its two seals."""
    length, depth = support.length.value, min(2.0, support.length.value / 5)
    pockets = [Cylinder("x", span, support.seal_diameter) for span in ((0, depth), (length - depth, length))]
    bore = Cylinder("x", (0, length), support.bore)
    seals = (
        Part(
            name=f"{name}_{side}_seal",
            kind="seal",
            title="",
            solid=Solid((ring,), (bore,)),
            colour=RUBBER,
            material="plastic",
        )
        for side, ring in zip(("inner", "outer"), pockets, strict=True)
    )
    part = housing(name, name.replace("_", " ").capitalize(), support, with_section=with_section)
    solid = Solid(part.solid.add, (*part.solid.cut, *pockets))
    return replace(part, kind=kind, title=title, colour=colour, solid=solid), *seals


def _section_dimensions(support: Support) -> tuple[Dimension, ...]:
    x, edge, base = support.length.value, support.width.value / 2, support.base
    found = [
        across("width", "y", (x, 0, base), "face", support.width),
        from_point("foot_height", "z", (x, -edge, base), "face", support.foot_height),
        from_point("axis_height", "z", (x, edge, base), "face", support.axis_height),
        from_point("height", "z", (x, edge, base), "face", support.height),
    ]
    if support.foot_height.value == support.height.value:
        del found[1]
    if face := support.face_holes:
        found += [
            across("holes_across", "y", (x, 0, face.middle + face.up.value / 2), "face", face.across),
            across("holes_up", "z", (x, -face.across.value / 2, face.middle), "face", face.up),
        ]
    return tuple(found)


def end_cap(name: str, title: str, length: Value, diameter: Value, colour: Colour) -> Part:
    """A shaftless encoder or brake on its adapter plate, from x = 0 outwards."""
    end, outer = length.value, diameter.value
    plate, can = end / 6, 0.9 * outer
    edge = min(end, can) / 12
    body = Turned(((0, outer), (plate, outer), (plate, can), (end - edge, can), (end, can - 2 * edge)))
    space = Interface(
        name=name,
        title=name.capitalize(),
        location=(0, 0, 0),
        normal=(-1, 0, 0),
        dimensions=(
            from_point("length", "x", (0, -outer / 2, 0), "top", length),
            across("diameter", "z", (plate, 0, 0), "side", diameter, diameter=True),
        ),
    )
    return Part(
        name=name,
        kind=name,
        title=title,
        solid=Solid((body,)),
        colour=colour,
        material="aluminium",
        interfaces=(space,),
    )
