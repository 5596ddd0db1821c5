"""Screws and the holes that they need, in mm."""

import re
from typing import NamedTuple

from ballscrew.model.parts import Holes, Interface, Model

_INCH = 25.4
_ROUNDING = 0.02


class Screw(NamedTuple):
    name: str
    diameter: float
    pitch: float
    close: float  # the tightest usual clearance hole
    normal: float
    loose: float

    @property
    def tap_drill(self) -> float:
        return self.diameter - self.pitch

    @property
    def minor(self) -> float:
        """The basic minor diameter of the nut's thread, D1."""
        return self.diameter - 1.0825 * self.pitch


# The coarse pitch of ISO 261, and the fine, medium and coarse clearance holes of ISO 273.
METRIC = tuple(
    Screw(f"M{row[0]:g}", *row)
    for row in (
        (2, 0.4, 2.2, 2.4, 2.6),
        (2.5, 0.45, 2.7, 2.9, 3.1),
        (3, 0.5, 3.2, 3.4, 3.6),
        (4, 0.7, 4.3, 4.5, 4.8),
        (5, 0.8, 5.3, 5.5, 5.8),
        (6, 1, 6.4, 6.6, 7),
        (8, 1.25, 8.4, 9, 10),
        (10, 1.5, 10.5, 11, 12),
        (12, 1.75, 13, 13.5, 14.5),
        (14, 2, 15, 15.5, 16.5),
        (16, 2, 17, 17.5, 18.5),
        (18, 2.5, 19, 20, 21),
        (20, 2.5, 21, 22, 24),
        (22, 2.5, 23, 24, 26),
        (24, 3, 25, 26, 28),
        (27, 3, 28, 30, 32),
        (30, 3.5, 31, 33, 35),
        (36, 4, 37, 39, 42),
    )
)


class Head(NamedTuple):
    """The head of a socket head cap screw. It is as high as the screw is thick."""

    diameter: float
    key: float  # across the flats of the socket
    counterbore: float


# The heads of ISO 4762, and the usual counterbores for them.
HEADS = {
    f"M{size:g}": Head(*head)
    for size, *head in (
        (2, 3.8, 1.5, 4.4),
        (2.5, 4.5, 2, 5.5),
        (3, 5.5, 2.5, 6.5),
        (4, 7, 3, 8),
        (5, 8.5, 4, 10),
        (6, 10, 5, 11),
        (8, 13, 6, 15),
        (10, 16, 8, 18),
        (12, 18, 10, 20),
        (14, 21, 12, 24),
        (16, 24, 14, 26),
        (18, 27, 14, 30),
        (20, 30, 17, 33),
        (24, 36, 19, 40),
    )
}
ONLY_IN_DIN = ("M18",)  # DIN 912 has this size, with a head of the same kind
# The lengths of ISO 4762, without the head.
LENGTHS = (4, 5, 6, 8, 10, 12, 16, *range(20, 70, 5), *range(70, 160, 10), *range(160, 301, 20))
# Unified coarse threads, with the close and free fits of the usual drill charts and the loose one of ASME B18.2.8.
UNIFIED = tuple(
    Screw(f"{size}-{threads}", diameter * _INCH, _INCH / threads, *(hole * _INCH for hole in holes))
    for size, threads, diameter, *holes in (
        ("#4", 40, 0.112, 0.116, 0.1285, 0.144),
        ("#6", 32, 0.138, 0.144, 0.1495, 0.185),
        ("#8", 32, 0.164, 0.1695, 0.177, 0.213),
        ("#10", 24, 0.19, 0.196, 0.201, 0.238),
        ("1/4", 20, 0.25, 0.257, 0.266, 0.297),
        ("5/16", 18, 0.3125, 0.323, 0.332, 0.359),
        ("3/8", 16, 0.375, 0.386, 0.397, 0.422),
        ("7/16", 14, 0.4375, 0.4531, 0.4687, 0.484),
        ("1/2", 13, 0.5, 0.5156, 0.5312, 0.609),
        ("5/8", 11, 0.625, 0.6406, 0.6562, 0.734),
        ("3/4", 10, 0.75, 0.7656, 0.7812, 0.906),
        ("1", 8, 1, 1.0156, 1.0313, 1.156),
    )
)


def passing(diameter: float, *, inch: bool = False) -> Screw | None:
    """The largest screw that a plain hole clears.

    >>> [passing(size).name for size in (6.6, 8.8, 10.5, 14)], passing(10.16, inch=True).name
    (['M6', 'M8', 'M10', 'M12'], '3/8-16')
    """
    fitting = [screw for screw in (UNIFIED if inch else METRIC) if screw.close <= diameter + _ROUNDING]
    return fitting[-1] if fitting and diameter < 1.4 * fitting[-1].close else None


def threaded(thread: str, diameter: float) -> Screw:
    """The screw of a thread that has this nominal diameter, with its own pitch if the name gives one.

    >>> threaded("M8x1", 8).tap_drill, threaded("M16", 16).normal, round(threaded("1/4-28", 6.35).pitch, 3)
    (7.0, 17.5, 0.907)
    """
    listed = (screw for screw in (*METRIC, *UNIFIED) if abs(screw.diameter - diameter) < _ROUNDING)
    unlisted = Screw(thread, diameter, diameter / 8, *(round(k * diameter, 1) for k in (1.05, 1.1, 1.2)))
    screw = next(listed, unlisted)._replace(name=thread)
    if fine := re.fullmatch(r"M[0-9.]+x([0-9]+(?:\.[0-9]+)?)", thread):
        return screw._replace(pitch=float(fine[1]))
    if per_inch := re.search(r"-([1-9][0-9]?)", thread):
        return screw._replace(pitch=_INCH / int(per_inch[1]))
    return screw


def screw_for(holes: Holes, *, inch: bool = False) -> Screw | None:
    """The screw that these holes take. None for dowel holes and ports, and for a hole that suits no screw."""
    if holes.use:
        return None
    if holes.thread:
        return threaded(holes.thread, holes.diameter)
    named = (screw for screw in (*METRIC, *UNIFIED) if screw.name == holes.screw)
    return next(named, None) or passing(holes.diameter, inch=inch)


def through_bolts(model: Model, face: Interface, holes: Holes) -> Holes | None:
    """The plain holes that continue these tapped holes, if the maker allows a smaller through bolt instead."""

    def lines(item: Holes) -> set[tuple[float, ...]]:
        return {tuple(round(v, 2) for n, v in enumerate(at) if "xyz"[n] != item.axis) for at in item.centres}

    others = (other for item in model.interfaces if item.part == face.part for other in item.holes)
    named = (other for other in others if holes.thread and other.screw and other.axis == holes.axis)
    return next((other for other in named if other.through and lines(other) == lines(holes)), None)
