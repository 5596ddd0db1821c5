"""A screw and a nut between two supports: where each part stands, and the dimensions between them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ballscrew.geometry.parts.common import known_mass
from ballscrew.geometry.parts.travel import travel_dimensions, travel_range
from ballscrew.sdk import Dimension, KnownMass, Model, Part, Placement, Point, Unit, Value, dimension, exact

_THREAD_START = exact(0, "mm", "derived", "the travel starts with the thread")


class Stack(NamedTuple):
    """The parts at one end of the thread, built from their inner face outwards along +X.

    The first interface of the first part is the one that the customer bolts down.
    """

    parts: Sequence[Part] = ()
    gap: float = 0.0  # from the thread's end out to that face
    masses: tuple[KnownMass, ...] = ()
    extras: Sequence[Part] = ()  # such as a brake: the unit's mass leaves them out


class Carriage(NamedTuple):
    """The parts that travel, built from x = 0 to `length`."""

    parts: Sequence[Part]
    length: float
    turned: bool  # its x = 0 faces the far end
    first_position: Value | None = None  # of its near end, if it stops short of the thread's start


def assemble(
    unit: Unit, screw: Part, carriage: Carriage, near: Stack, far: Stack, drive: Sequence[Part] = ()
) -> Model:
    """The model. `drive` is already placed. The unit's values need `overall_length`, and may have `mounting_length`."""
    length, first = unit.length.value, carriage.first_position or _THREAD_START
    tip, radius = screw.extent.x[0], screw.extent.z[1]
    start = first.value + unit.position + carriage.turned * carriage.length
    moving = [replace(_at(part, start, carriage.turned), moving=True) for part in carriage.parts]
    stacks = (
        [_at(part, -near.gap, True) for part in (*near.parts, *near.extras)],
        [_at(part, length + far.gap, False) for part in (*far.parts, *far.extras)],
    )
    faces = [stack[0].interfaces[0] for stack in stacks if stack]
    low, overall = min([-radius, *(face.location[2] for face in faces)]), unit.values["overall_length"]
    dimensions: list[Dimension] = [
        dimension("length", "x", (0, 0, low), (length, 0, low), "side", unit.length, label="thread"),
        dimension(
            "overall_length", "x", (tip, 0, 0), (tip + overall.value, 0, 0), "side", overall, label="overall"
        ),
        *travel_dimensions(unit, first, radius),
    ]
    if between := unit.values.get("mounting_length"):
        points = (_datum(stack[0], length / 2) for stack in stacks)
        dimensions.append(dimension("mounting_length", "x", next(points), next(points), "top", between))
    carried = [part.interfaces[0].name for part in moving if part.interfaces]
    if unit.screw and unit.screw.driven_nut:
        screw, moving = replace(screw, rotates=False), [replace(part, rotates=True) for part in moving]
    return Model(
        parts=(screw, *stacks[0], *moving, *stacks[1], *drive),
        masses=(
            *known_mass("the moving parts", moving, unit.screw.nut_mass if unit.screw else None),
            *near.masses,
            *far.masses,
            *known_mass("the unit", (screw, *near.parts, *moving, *far.parts), unit.values.get("mass")),
        ),
        travel=travel_range(unit),
        dimensions=tuple(dimensions),
        mounting_faces=(*(face.name for face in faces), carried[-1]),
    )


def _at(part: Part, x: float, flipped: bool) -> Part:
    own = part.at.shift[0]
    return part.placed(Placement((x - own if flipped else x + own, 0.0, 0.0), flipped, part.at.roll))


def _datum(support: Part, middle: float) -> Point:
    """The point to measure from: on the row of foot holes nearest to the middle, or else on the bolted face."""
    face = support.interfaces[0].placed(support.at)
    centres = [centre for holes in face.holes for centre in holes.centres]
    x, y, _ = min(centres, key=lambda centre: (abs(centre[0] - middle), centre[1]))
    return x if face.normal[2] else face.location[0], y, face.location[2]
