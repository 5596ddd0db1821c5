"""What the user's parts need where they meet the unit: holes to drill, bores, and the tolerances of the faces."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ballscrew.geometry.drafting import wording
from ballscrew.geometry.drafting.symbols import Tolerance
from ballscrew.geometry.fasteners import Screw, screw_for
from ballscrew.model.outlines import boxes_of
from ballscrew.model.parts import Holes, Interface, Model, Part
from ballscrew.model.shapes import Cylinder, Turned
from ballscrew.views.display import Units

MOTOR_FACE = "motor_face"
RAILS = "R"  # the datum that stands for the guide rails of the user's machine

_PAST_THE_CHAMFER = 1.0
_ROOM_TO_TURN = 2.0  # on the diameter of a part that only passes through a bore
# Our advice, in mm.
_FLATNESS, _SQUARENESS, _PARALLELISM = 0.02, 0.02, 0.05
_LONG_FACE = Tolerance("flatness", 0.05, advice=True, per=300)
_WIDEST_POSITION = 0.5


class Drilling(NamedTuple):
    """A hole in the user's part."""

    diameter: float  # of the drill
    screw: Screw | None  # None for a dowel, and where no standard screw suits the unit's hole
    tapped: bool = False

    def position(self, holes: Holes) -> float | None:
        """The position tolerance.

        The screw is fixed in one part, so both parts share the play of the clearance hole.
        """
        if self.screw is None:
            return None
        play = (holes.diameter if self.tapped else self.diameter) - self.screw.diameter
        return min(max(math.floor(play / 2 / 0.05 + 1e-6), 1) * 0.05, _WIDEST_POSITION)


class CentreBore(NamedTuple):
    """The bore in the middle of a part that stands across the screw."""

    diameter: float
    centring: bool  # it seats a pilot or the nut's body, and does not only let something pass
    estimated: bool

    def text(self, units: Units) -> str:
        size = wording.ESTIMATE * self.estimated + f"Ø{wording.length(self.diameter, units, self.centring)}"
        if self.centring:
            return f"Bore the middle {size} H7{wording.ADVICE}."
        return f"Bore the middle {size}{wording.ADVICE} or wider."


def bolted_faces(model: Model) -> list[Interface]:
    """The mounting faces, and the motor's face where the user has to hold the motor."""
    held = any(part.name == "motor_bracket" for part in model.parts)
    return [
        face
        for face in model.interfaces
        if model.is_mounted_by(face) or (face.name == MOTOR_FACE and not held)
    ]


def is_fastener(part: Part) -> bool:
    return part.kind.startswith("screw_M")


def drilling(holes: Holes, *, inch_screws: bool) -> Drilling:
    """The hole in the user's part: a clearance hole for the unit's thread, or a thread for its plain hole."""
    screw = screw_for(holes, inch=inch_screws)
    if screw is None:
        return Drilling(holes.diameter, None)
    if holes.thread:
        return Drilling(round(screw.normal, 2), screw)
    # Metric tap drills come in tenths: 6.8 for M8 and 10.2 for M12.
    in_tenths = screw.name.startswith("M") and screw.diameter >= 3
    return Drilling(round(screw.tap_drill, 1 if in_tenths else 2), screw, tapped=True)


def centre_bore(model: Model, face: Interface) -> CentreBore | None:
    """A bore that is wide enough for all that passes through the face. None unless the face is across the screw."""
    if abs(face.normal[0]) < 0.99:
        return None
    x = face.location[0] + _PAST_THE_CHAMFER * face.normal[0]
    passing = [
        (diameter, part.name == face.part)
        for part in model.parts
        if part.moving == face.moving or part.name == "screw"
        for diameter in _diameters_at(part, x, face)
    ]
    if not passing:
        return None
    diameter, own = max(passing)
    sizes = (item for other in model.interfaces for item in other.dimensions if item.diameter)
    estimated = any(item.origin == "estimated" and abs(item.value - diameter) < 0.01 for item in sizes)
    return CentreBore(round(diameter if own else math.ceil(diameter + _ROOM_TO_TURN), 2), own, estimated)


def _diameters_at(part: Part, x: float, face: Interface) -> Iterator[float]:
    """The diameters at `x` of the part's round features on the face's own axis."""
    if math.dist(part.at.point((0, 0, 0))[1:], face.location[1:]) > 0.01:
        return
    for feature in part.solid.add:
        turned = isinstance(feature, Turned) or (isinstance(feature, Cylinder) and feature.axis == "x")
        for box in boxes_of(feature) if turned else ():
            low, high = sorted(part.at.point((end, 0, 0))[0] for end in box.x)
            if low <= x < high and box.y[0] == -box.y[1] and box.z == box.y:
                yield 2 * box.y[1]


def face_tolerances(model: Model, faces: Sequence[Interface]) -> tuple[Tolerance, ...]:
    """The tolerances for the faces of one part of the user's machine."""
    flat = Tolerance("flatness", _FLATNESS, advice=True)
    if _has_own_guide(model):
        return (flat,) if faces[0].moving or abs(faces[0].normal[0]) > 0.99 else (_LONG_FACE,)
    if abs(faces[0].normal[0]) > 0.99:
        return flat, Tolerance("perpendicularity", _SQUARENESS, (RAILS,), advice=True)
    # A maker who gives the height of the carriage as ±t over the travel leaves a zone of 2·t.
    printed = [item.tolerance for item in model.dimensions if item.name == "face_height"]
    zones = [2 * float(text[1:]) for text in printed if re.fullmatch(r"±\d*\.?\d+", text)]
    several = len({face.part for face in faces}) > 1
    zone = min(zones, default=_PARALLELISM)
    return flat, Tolerance("parallelism", zone, (RAILS,), advice=not zones, common_zone=several)


def _has_own_guide(model: Model) -> bool:
    """Whether the unit has its own guide, that is, stands on one part that is as long as the travel."""
    feet = {face.part for face in model.interfaces if model.is_mounted_by(face) and not face.moving}
    if not any(part.moving for part in model.parts):
        return False
    low, high = model.swept.x
    spans = (part.extent.x for part in model.parts if part.name in feet)
    return any(min(end, high) - max(start, low) > 0.8 * (high - low) for start, end in spans)
