"""The hole table: where the customer drills base and carriage, and the screw that fits each hole."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count, pairwise
from string import ascii_uppercase
from typing import NamedTuple

from ballscrew.geometry.drafting import wording
from ballscrew.geometry.drafting.lettering import one_line
from ballscrew.geometry.fasteners import screw_for, through_bolts
from ballscrew.model.parts import Holes, Interface, Model
from ballscrew.model.shapes import Point, Point2
from ballscrew.views.display import Units

AXES_NOTE = "Hole table: X runs away from the drive end, Y up in the top view and Z up in the side view."
_MOST_LISTED = 24


class Pattern(NamedTuple):
    letter: str
    holes: Holes
    text: str  # the holes, and what fits them
    places: tuple[tuple[Point, Point2], ...]  # each hole in the model, and from the datum
    loose: bool  # its place along the screw is estimated

    def rows(self, units: Units) -> list[tuple[str, str, str]]:
        """Each hole's tag and its two coordinates."""
        return [
            (f"{self.letter}{number}", self._figure(u, units, self.loose), self._figure(v, units))
            for number, (_, (u, v)) in enumerate(self.places, 1)
        ]

    def in_short(self, units: Units) -> str:
        """For long, even rows. Empty where the holes must be listed."""
        us, vs = (sorted({round(place[n], 4) for _, place in self.places}) for n in (0, 1))
        pitches = {round(b - a, 3) for a, b in pairwise(us)}
        if len(self.places) <= _MOST_LISTED or len(pitches) != 1 or len(us) * len(vs) != len(self.places):
            return ""
        first, last, pitch = (self._figure(value, units, self.loose) for value in (us[0], us[-1], *pitches))
        along, across = list(axes_of(self.holes))
        rows = " and ".join(self._figure(v, units) for v in vs)
        return f"{along} from {first} to {last}, every {pitch}; each at {across} = {rows}"

    def _figure(self, value: float, units: Units, loose: bool = False) -> str:
        text = wording.length(abs(value), units)
        text = f"-{text}" if value < 0 and text != "0" else text
        return f"({text})" if loose or self.holes.origin == "estimated" else text


class Piece(NamedTuple):
    """One part of the customer's machine, drilled from one side and one datum."""

    title: str
    moving: bool
    axes: str
    patterns: tuple[Pattern, ...]


def axes_of(holes: Holes) -> str:
    return "XYZ".replace(holes.axis.upper(), "")


def hole_table(model: Model, units: Units, *, inch_screws: bool, loose: bool) -> list[Piece]:
    """`loose`: the distance between the faces that stand is estimated."""
    groups: dict[tuple[bool, str], list[tuple[Interface, Holes]]] = defaultdict(list)
    for face in filter(model.is_mounted_by, model.interfaces):
        for holes in face.holes:
            if holes.use != "lube":
                groups[face.moving, axes_of(holes)].append((face, holes))
    letters, pieces = _letters(), []
    for (moving, axes), members in sorted(groups.items()):
        u, v = ("XYZ".index(axis) for axis in axes)
        middle = members[0][0].location[0] if moving and "X" in axes else 0.0
        datum = (middle, 0.0, 0.0)
        patterns = tuple(
            Pattern(
                next(letters),
                holes,
                f"{face.title}: {one_line(wording.callout(holes, units))}. "
                + _fitting(holes, through_bolts(model, face, holes), units, inch_screws),
                tuple((at, (at[u] - datum[u], at[v] - datum[v])) for at in sorted(holes.centres)),
                loose and not moving and "X" in axes,
            )
            for face, holes in members
        )
        start = "the origin" if "X" in axes else "the screw's axis"
        several = len({face.name for face, _ in members}) > 1
        whose = "base" if not moving else "moving parts" if several else "carriage"
        if middle:
            xs = [x for _, holes in members for x, _, _ in holes.centres]
            centred = abs(min(xs) + max(xs) - 2 * middle) < 0.01 and not several
            what = "the middle of the pattern" if centred else "a point over the axis"
            start = f"{what} (drawn at X = {wording.length(middle, units)})"
        pieces.append(Piece(f"Holes for your {whose}, from {start}", moving, axes, patterns))
    return pieces


def _letters() -> Iterator[str]:
    """Without those that look like figures, and without M, which would read as a thread."""
    usable = [letter for letter in ascii_uppercase if letter not in "IMO"]
    return (letter * times for times in count(1) for letter in usable)


def _fitting(holes: Holes, instead: Holes | None, units: Units, inch_screws: bool) -> str:
    if holes.use == "dowel":
        return "Drill and ream your part with it, once aligned."
    screw = screw_for(holes, inch=inch_screws)
    if screw is None:
        return "No standard screw suits them."
    if holes.thread:
        other = f" Or tap it {instead.screw} and screw through the unit." if instead else ""
        return f"Screw {screw.name}: drill your part Ø{wording.length(screw.normal, units)}.{other}"
    return f"Screw {screw.name}: tap your part {screw.name}."
