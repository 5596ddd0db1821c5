"""Screws: plain cylinders with their journals, as in vendors' own models."""

from collections.abc import Sequence

from ballscrew.geometry.parts.common import STEEL
from ballscrew.model import Interface, Part
from ballscrew.shapes import Point2, Solid, Turned


def stepped_shaft(start: float, steps: Sequence[Point2], centre: Point2 = (0.0, 0.0)) -> Turned:
    """From `start` along X, each step as (length, diameter), with a chamfer at either tip."""
    profile, x = [], start
    for length, diameter in steps:
        profile += [(x, diameter), (x + length, diameter)]
        x += length
    (first_length, first), (last_length, last) = steps[0], steps[-1]
    near, far = min(1.0, first / 20, first_length / 4), min(1.0, last / 20, last_length / 4)
    tips = [(start, first - 2 * near), (start + near, first)], [(x - far, last), (x, last - 2 * far)]
    return Turned((*tips[0], *profile[1:-1], *tips[1]), centre)


def screw(
    size: str,
    length: float,
    diameter: float,
    drive_end: Sequence[Point2],
    far_end: Sequence[Point2],
    interfaces: tuple[Interface, ...] = (),
) -> Part:
    """The thread runs from 0 to `length`. Each end lists its (length, diameter) steps from the thread outwards."""
    start = -sum(step for step, _ in drive_end)
    return Part(
        name="screw",
        kind=f"screw_{size}_L{length:g}",
        title=f"Ball screw {size}",
        solid=Solid((stepped_shaft(start, [*reversed(drive_end), (length, diameter), *far_end]),)),
        colour=STEEL,
        interfaces=interfaces,
    )
