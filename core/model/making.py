"""What a workshop needs to know about a part that is made, not bought."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from ballscrew.model.parts import Interface, Model, Part
from ballscrew.model.shapes import Point

Kind = Literal["flatness", "straightness", "parallelism", "perpendicularity", "position"]

OUR_ADVICE = "our advice"
GENERAL_TOLERANCES = "ISO 2768-mK"
# A part keeps its number whichever others the axis has.
_SUFFIXES = {
    "base_plate": "01",
    "carriage_plate": "02",
    "nut_bracket": "03",
    "motor_bracket": "04",
    "block_spacer": "05",
    "nut_spacer": "06",
}


class Datum(NamedTuple):
    letter: str
    face: str  # the name of one of the part's faces


class Tolerance(NamedTuple):
    """A tolerance frame of ISO 1101."""

    kind: Kind
    feature: str  # the name of a face, or of a pattern of holes
    value: float  # mm. For holes it is the diameter of the zone.
    datums: str  # their letters, in their order
    source: str  # the maker's document, or OUR_ADVICE


@dataclass(frozen=True, kw_only=True)
class MadePart(Part):
    """A part to be made. Its own coordinates start X at the end that is nearer to the drive."""

    role: str  # the PART of NAME.PART.step. Equal parts of one model share it.
    grade: str  # the material, as it is ordered
    stock: Point  # the length, width and thickness of the piece of plate that it is milled from
    # Each face has the holes that are drilled from it, and its dimensions with their fits and tolerances.
    # The depth of a tapped hole is that of its full thread.
    faces: tuple[Interface, ...]
    datums: tuple[Datum, ...]
    tolerances: tuple[Tolerance, ...]
    reference_edges: tuple[str, ...] = ()  # the faces that another part is pushed against
    notes: tuple[str, ...] = ()  # for its own drawing
    meets: tuple[str, ...] = ()  # the model's interfaces on the bought parts that are bolted to it

    @property
    def to_make(self) -> str:
        return self.role


def number_of_part(axis_number: str, role: str) -> str:
    """
    >>> number_of_part("300-2000", "motor_bracket")
    '300-2000-04'
    """
    return f"{axis_number}-{_SUFFIXES[role]}"


def title_of(role: str) -> str:
    return role.replace("_", " ").capitalize()


def made_parts(model: Model) -> dict[str, tuple[MadePart, ...]]:
    """The instances of each part to make, by its role, in the order of their numbers."""
    made = [part for part in model.parts if isinstance(part, MadePart)]
    by_role = {role: tuple(part for part in made if part.role == role) for role in _SUFFIXES}
    return {role: instances for role, instances in by_role.items() if instances}


def numbered(model: Model, part_number: str | None) -> Model:
    """The model with a number on each part to be made, if the axis has a part number."""
    if not any(isinstance(part, MadePart) for part in model.parts):
        return model
    parts = (
        replace(part, part_number=number_of_part(part_number, part.role) if part_number else "")
        if isinstance(part, MadePart)
        else part
        for part in model.parts
    )
    return replace(model, parts=tuple(parts))


def advised(frames: Iterable[tuple[Kind, str, float, str]]) -> tuple[Tolerance, ...]:
    """Tolerances that no maker prints."""
    return tuple(Tolerance(*frame, OUR_ADVICE) for frame in frames)
