"""Screwed joints: a screw of the right length, its solid, and the holes in the parts to make."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from ballscrew.geometry.fasteners import HEADS, LENGTHS, METRIC, ONLY_IN_DIN, Head, Screw, screw_for
from ballscrew.geometry.parts.common import on_circle
from ballscrew.mechanics.rounding import tidy
from ballscrew.model.parts import Colour, Holes, Part
from ballscrew.model.shapes import Axis, Cylinder, Placement, Point, Prism, Solid

DOWN, UP = (0.0, 0.0, -1.0), (0.0, 0.0, 1.0)
SIZES = {screw.name: screw for screw in METRIC if screw.name in HEADS}
ENGAGEMENT = 1.5  # diameters of thread that a screw takes in a part to make, which may be of aluminium

_LEAST_ENGAGEMENT = 1.2  # diameters, where a bought part's thread is deep enough for that
_USUAL_LENGTH, _LONGEST = 10, 20  # diameters: the range of ISO 4762, and what dealers stock beyond it
_BELOW_THE_FACE = 0.5  # mm by which a sunk head lies deeper than the face
_BLACK: Colour = (0.17, 0.17, 0.19)


class Unbuildable(Exception):
    """The drive cannot have this part. The message says why, and what would help."""


class Bolt(NamedTuple):
    screw: Screw
    length: float
    engagement: float
    sunk: float = 0.0  # the depth of the counterbore in the part to make

    @property
    def head(self) -> Head:
        return HEADS[self.screw.name]

    @property
    def thread_depth(self) -> float:
        """The depth of thread that a blind hole in a part to make needs for this screw."""
        return math.ceil(self.engagement + 2)


def next_size(screw: Screw) -> Screw:
    """The next larger screw of the usual sizes, and at least M5."""
    usual = (SIZES[name] for name in ("M5", "M6", "M8", "M10", "M12", "M16", "M20"))
    return next((size for size in usual if size.diameter > screw.diameter), screw)


def screw_in(holes: Holes, title: str) -> Screw:
    """The screw for a bought part's holes, with a head that fits their counterbore."""
    largest = screw_for(holes)
    if largest and holes.thread and largest == SIZES.get(largest.name):
        return largest
    room = holes.counterbore_diameter or math.inf
    fitting = [
        size
        for size in SIZES.values()
        if largest
        and not holes.thread
        and size.diameter <= largest.diameter
        and HEADS[size.name].diameter < room
    ]
    if not fitting:
        raise Unbuildable(f"No metric cap screw suits the holes of this part: {title}.")
    return fitting[-1]


def bolt_through(screw: Screw, grip: float) -> Bolt:
    """The shortest screw that passes through `grip` and takes enough thread in a part to make."""
    needed = grip + ENGAGEMENT * screw.diameter
    length = next((length for length in LENGTHS if length >= needed - 1e-6), None)
    if length is None:
        raise Unbuildable(f"No standard screw {screw.name} is {needed:.0f} mm long.")
    return Bolt(screw, length, tidy(length - grip))


def sunk_bolt(screw: Screw, plate: float, thread_depth: float | None, spacer: float = 0) -> Bolt | None:
    """A screw with its head sunk in a plate. The counterbore is as deep as a standard length needs.

    `thread_depth` is that of a bought part's hole. None is returned if the plate is too thin.

    >>> sunk_bolt(SIZES["M5"], 20, 6)[1:]
    (16, 5.0, 9.0)
    """
    size = screw.diameter
    most = least = ENGAGEMENT * size
    if thread_depth is not None:
        most = min(most, thread_depth - (1 if thread_depth >= size + 1 else 0.5))
        least = min(_LEAST_ENGAGEMENT * size, most)
    shallowest, deepest = size + _BELOW_THE_FACE, plate - max(3, 0.6 * size)
    usual = [length for length in reversed(LENGTHS) if length <= _USUAL_LENGTH * size]
    for length in (*usual, *(length for length in LENGTHS if usual[0] < length <= _LONGEST * size)):
        flush = plate + spacer - length  # the counterbore with which the screw's tip just meets the thread
        sunk = math.floor(10 * min(flush + most, deepest) + 1e-6) / 10
        if sunk >= max(shallowest, flush + least - 0.1):
            return Bolt(screw, length, tidy(sunk - flush), sunk)
    return None


def drilled(name: str, mouths: Iterable[Point], direction: Point, diameter: float, depth: float) -> Holes:
    """Plain holes through a part to make."""
    return Holes(
        name=name,
        centres=tuple((tidy(x), tidy(y), tidy(z)) for x, y, z in mouths),
        direction=direction,
        diameter=diameter,
        depth=tidy(depth),
        through=True,
        origin="derived",
        source="the layout of the axis",
    )


def clearance_holes(name: str, bolt: Bolt, mouths: Iterable[Point], direction: Point, depth: float) -> Holes:
    holes = replace(drilled(name, mouths, direction, bolt.screw.normal, depth), screw=bolt.screw.name)
    if not bolt.sunk:
        return holes
    return replace(holes, counterbore_diameter=bolt.head.counterbore, counterbore_depth=bolt.sunk)


def tapped_holes(name: str, bolt: Bolt, mouths: Iterable[Point], direction: Point, room: float) -> Holes:
    """Tapped holes in material that is `room` thick. They go through if the tap drill's tip would break out."""
    screw = bolt.screw
    through = bolt.thread_depth + 5 * screw.pitch > room
    holes = drilled(name, mouths, direction, screw.diameter, room if through else bolt.thread_depth)
    return replace(holes, thread=screw.name, through=through)


def as_firm_as(holes: Holes, partner: Holes) -> Holes:
    """The holes with the origin of the bought part's holes that they meet: estimated if those are."""
    return replace(
        holes, origin="estimated" if partner.origin == "estimated" else "derived", source=partner.source
    )


def along(point: Point, direction: Point, distance: float) -> Point:
    x, y, z = (tidy(at + way * distance) for at, way in zip(point, direction, strict=True))
    return x, y, z


def screws(name: str, bolt: Bolt, holes: Holes, at: Placement, *, moving: bool = False) -> Iterator[Part]:
    """A screw in each of `holes`, which are those that it passes through first. `at` places those holes."""
    holes, size = holes.placed(at), bolt.screw
    standard = "DIN 912" if size.name in ONLY_IN_DIN else "ISO 4762"
    title = f"Socket head screw {standard}, {size.name} × {bolt.length:g}, class 8.8"
    solid = _solid(size, bolt.length, holes.axis == "x")
    is_hidden = (holes.counterbore_depth or 0) >= size.diameter
    for number, centre in enumerate(holes.centres, 1):
        x, y, z = along(centre, holes.direction, holes.counterbore_depth or 0)
        if holes.direction == UP:
            place = Placement((x, tidy(-y), tidy(-z)), roll=180)
        else:
            place = Placement((x, y, z), flipped=holes.direction[0] < 0)
        yield Part(
            name=f"{name}_screw_{number}",
            kind=f"screw_{size.name}x{bolt.length:g}",
            title=title,
            solid=solid,
            outline=Solid(solid.add if is_hidden else solid.add[1:]),  # a hidden one may be drawn dashed
            colour=_BLACK,
            at=place,
            moving=moving,
            enclosed=is_hidden,
        )


@cache
def _solid(screw: Screw, length: float, lying: bool) -> Solid:
    """A screw with the underside of its head at the origin. Its shank points down, or along +X if `lying`."""
    head, size, way = HEADS[screw.name], screw.diameter, 1 if lying else -1
    axis: Axis = "x" if lying else "z"
    socket = tuple(on_circle(head.key / math.cos(math.pi / 6), range(0, 360, 60)))
    return Solid(
        (Cylinder(axis, (0, way * length), size), Cylinder(axis, (-way * size, 0), head.diameter)),
        (Prism(axis, (-way * size, -way * size / 2), socket),),
    )
