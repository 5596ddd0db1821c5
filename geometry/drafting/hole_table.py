"""The hole table: where the user drills base and carriage, and the screw that fits each hole."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, pairwise
from string import ascii_uppercase
from typing import NamedTuple

from ballscrew.geometry.drafting import mating, wording
from ballscrew.geometry.drafting.lettering import one_line
from ballscrew.geometry.drafting.mating import CentreBore, Drilling
from ballscrew.geometry.drafting.symbols import Tolerance
from ballscrew.geometry.fasteners import through_bolts
from ballscrew.model.parts import Holes, Interface, Model
from ballscrew.model.shapes import Point, Point2
from ballscrew.views.display import Units

AXES_NOTE = "Hole table: X runs away from the drive end, Y up in the top view and Z up in the side view."
_MOST_LISTED = 24
_OWNERS = ("base", "carriage", "motor bracket")


class Pattern(NamedTuple):
    letter: str
    face: Interface
    holes: Holes
    drilling: Drilling  # in the user's part
    bore: CentreBore | None  # only the first pattern of a face has it
    text: str  # the holes, and what fits them
    places: tuple[tuple[Point, Point2], ...]  # each hole in the model, and from the datum
    loose: bool  # its place along the screw is estimated

    @property
    def tags(self) -> dict[Point, str]:
        return {at: f"{self.letter}{number}" for number, (at, _) in enumerate(self.places, 1)}

    def rows(self, units: Units) -> list[tuple[str, str, str]]:
        """Each hole's tag and its two coordinates."""
        tags = self.tags
        return [
            (tags[at], self._figure(u, units, self.loose), self._figure(v, units))
            for at, (u, v) in self.places
        ]

    def in_short(self, units: Units) -> str:
        """Long, even rows in one sentence. It is empty if the holes must be listed one by one."""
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
        return wording.ESTIMATE * (loose or self.holes.origin == "estimated") + text


class UserPart(NamedTuple):
    """One part of the user's machine, drilled from one side and one datum."""

    title: str
    moving: bool
    axes: str
    patterns: tuple[Pattern, ...]
    tolerances: tuple[Tolerance, ...]  # of its face

    @property
    def position(self) -> Tolerance | None:
        """The position tolerance of the holes within each pattern."""
        zones = [zone for each in self.patterns if (zone := each.drilling.position(each.holes))]
        return Tolerance("position", min(zones), advice=True) if zones else None


def axes_of(holes: Holes) -> str:
    return "XYZ".replace(holes.axis.upper(), "")


def tags_of(parts: Iterable[UserPart]) -> dict[Point, str]:
    """Each hole's tag, by its centre in the model."""
    return {at: tag for part in parts for pattern in part.patterns for at, tag in pattern.tags.items()}


def hole_table(model: Model, units: Units, *, inch_screws: bool, loose: bool) -> list[UserPart]:
    """The holes for each of the user's parts. `loose` means that the distance between the feet is estimated."""
    letters, parts = _letters(), []
    for (owner, axes), members in sorted(_by_user_part(model).items()):
        faces = list({face.name: face for face, _ in members}.values())
        moving, (u, v) = faces[0].moving, ("XYZ".index(axis) for axis in axes)
        datum = (faces[0].location[0] if moving and "X" in axes else 0.0, 0.0, 0.0)
        patterns: list[Pattern] = []
        for face, holes in members:
            drilling = mating.drilling(holes, inch_screws=inch_screws)
            first = axes == "YZ" and all(pattern.face is not face for pattern in patterns)
            bore = mating.centre_bore(model, face) if first else None
            text = f"{face.title}: {one_line(wording.callout(holes, units))}. "
            text += _instruction(holes, drilling, through_bolts(model, face, holes), units)
            text += f" {bore.text(units)}" if bore else ""
            places = tuple((at, (at[u] - datum[u], at[v] - datum[v])) for at in sorted(holes.centres))
            is_loose = loose and not moving and "X" in axes
            patterns.append(Pattern(next(letters), face, holes, drilling, bore, text, places, is_loose))
        title = _title(_OWNERS[owner], patterns, datum[0], units)
        parts.append(UserPart(title, moving, axes, tuple(patterns), mating.face_tolerances(model, faces)))
    return parts


def _by_user_part(model: Model) -> dict[tuple[int, str], list[tuple[Interface, Holes]]]:
    groups = defaultdict(list)
    for face in mating.bolted_faces(model):
        owner = "motor bracket" if face.name == mating.MOTOR_FACE else "carriage" if face.moving else "base"
        for holes in face.holes:
            if holes.use != "lube":
                groups[_OWNERS.index(owner), axes_of(holes)].append((face, holes))
    return groups


def _title(owner: str, patterns: Sequence[Pattern], middle: float, units: Units) -> str:
    several = len({pattern.face.name for pattern in patterns}) > 1
    start = "the origin" if "X" in axes_of(patterns[0].holes) else "the screw's axis"
    if middle:
        xs = [x for pattern in patterns for x, _, _ in pattern.holes.centres]
        centred = abs(min(xs) + max(xs) - 2 * middle) < 0.01 and not several
        what = "the middle of the pattern" if centred else "a point over the axis"
        start = f"{what} (drawn at X = {wording.length(middle, units)})"
    return f"Holes for your {'moving parts' if several and owner == 'carriage' else owner}, from {start}"


def _letters() -> Iterator[str]:
    """The letters for the patterns. I and O look like figures, and M and R would read as a thread and a radius."""
    usable = [letter for letter in ascii_uppercase if letter not in "IMOR"]
    return (letter * times for times in count(1) for letter in usable)


def _instruction(holes: Holes, drilling: Drilling, instead: Holes | None, units: Units) -> str:
    if holes.use == "dowel":
        return "Drill and ream your part with it, once aligned."
    if drilling.screw is None:
        return "No standard screw suits them."
    name, size = drilling.screw.name, wording.length(drilling.diameter, units)
    if drilling.tapped:
        return f"Screw {name}: tap your part {name} (drill Ø{size})."
    other = f" Or tap it {instead.screw} and screw through the unit." if instead else ""
    return f"Screw {name}: drill your part Ø{size}.{other}"
