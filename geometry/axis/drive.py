"""A drive as the axis around it sees it: its feet, its nut's face, and the room that it takes."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from ballscrew.geometry.axis.joints import DOWN, UP, Bolt, Unbuildable, bolt_through, screw_in
from ballscrew.geometry.axis.nut_bracket import NutBracket
from ballscrew.geometry.fasteners import Screw
from ballscrew.mechanics.rounding import tidy
from ballscrew.model.outlines import trimmed
from ballscrew.model.parts import Holes, Interface, Model, Part
from ballscrew.model.shapes import Box, Point2, around, corners
from ballscrew.sizing.guide import CLEARANCE

_GAP = 1.0  # mm between the base plate and what moves above it, at least
_THINNEST_BASE = 20.0  # mm that a motor below the screw must leave


class Foot(NamedTuple):
    face: Interface
    holes: Holes
    bolt: Bolt
    box: Box


class Mount(NamedTuple):
    """The place where the nut's housing or bracket meets the carriage. Each x counts from the middle of its holes."""

    screw: Screw
    points: tuple[Point2, ...]
    pad: Box  # the face that needs a seat
    level: float | None = None  # of a housing's face. A bracket is made as high as the carriage needs.
    thread_depth: float | None = None  # of a housing's tapped holes
    grip: float | None = None  # of a housing with plain holes, whose screws come from below


class Section(NamedTuple):
    """The sizes of the drive that the carriage and the heights depend on. They are the same at every length."""

    floor: float  # the z of the feet
    half_width: float
    top: float  # the carriage's underside must not be lower
    room: float  # from the mount, at the start of the travel, back to where the carriage must end
    mount: Mount
    bracket_area: Point2 = (0.0, 0.0)  # the nut bracket's volume below the axis, and for each mm above it
    lube_port: float | None = None  # its x, if it points up at the carriage


def feet_of(model: Model) -> list[Foot]:
    """The drive's pillow blocks, with their screws. The fixed block comes first."""
    faces = [face for face in model.interfaces if model.is_mounted_by(face) and not face.moving]
    if not faces or any(face.normal != DOWN for face in faces):
        raise Unbuildable("The screw does not stand on pillow blocks. Choose support units with feet.")
    if len({face.location[2] for face in faces}) > 1:
        raise Unbuildable("The support units differ in their axis height. Choose a matching pair.")
    feet = []
    for face in sorted(faces, key=lambda face: face.location[0]):
        holes = next((holes for holes in face.holes if holes.through and not holes.use), None)
        if holes is None or holes.thread:
            raise Unbuildable(f"No through holes are known for this part: {face.title}.")
        bolt = bolt_through(screw_in(holes, face.title), holes.depth - (holes.counterbore_depth or 0))
        feet.append(Foot(face, holes, bolt, part_named(model, face.part).extent))
    return feet


def part_named(model: Model, name: str) -> Part:
    return next(part for part in model.parts if part.name == name)


@dataclass(frozen=True)
class Drive:
    feet: list[Foot]
    face: Interface  # the mounting face that travels
    middle: float  # the x of the mount in the model
    stop: float  # the x at which the motor's side begins
    bracket: NutBracket | None
    dips: list[Box]  # the space of the parts that reach down to the plane of the feet, or lie below it
    section: Section


def read_drive(model: Model) -> Drive:
    """The drive as the axis needs it. Raises `Unbuildable` for a drive that no simple plates fit."""
    feet = feet_of(model)
    floor = feet[0].face.location[2]
    face = _carriage_face(model)
    foot_names = {foot.face.part for foot in feet}
    others = [(part, trimmed(part)) for part in model.parts if part.name not in foot_names]
    still = [(part, box) for part, box in others if not part.moving]
    moving = [box for part, box in others if part.moving]
    stop, passed = _stop_and_obstacles(feet, face, still)
    top = _top(face, passed, others)
    bracket, area = None, (0.0, 0.0)
    if face.normal == UP:
        middle, mount = _housing_mount(face, part_named(model, face.part).extent)
    else:
        bracket = NutBracket.around(part_named(model, face.part), face, top)
        middle, mount = _bracket_mount(bracket)
        moving.append(mount.pad._replace(x=(bracket.start, bracket.start + bracket.length)))
        plan = 2 * bracket.half_width * bracket.length
        area = (plan * -bracket.bottom - math.pi / 4 * bracket.bore**2 * bracket.length, plan)
    port = next((f for f in model.interfaces if f.moving and f.normal == UP and _is_port(f)), None)
    section = Section(
        floor=floor,
        half_width=max(abs(y) for box in (*passed, *moving) for y in box.y),
        top=top,
        room=tidy(middle + model.travel[0] - stop),
        mount=mount,
        bracket_area=area,
        lube_port=tidy(port.location[0] - middle) if port else None,
    )
    dips = _dips([box for _, box in still], moving, floor, model.travel)
    return Drive(feet, face, middle, stop, bracket, dips, section)


def _carriage_face(model: Model) -> Interface:
    face = next((face for face in model.interfaces if model.is_mounted_by(face) and face.moving), None)
    if face is None or not (face.normal == UP or face.normal[0]):
        raise Unbuildable("The drive's carriage does not face away from its feet. Turn it to the top.")
    return face


def _stop_and_obstacles(
    feet: list[Foot], face: Interface, still: list[tuple[Part, Box]]
) -> tuple[float, list[Box]]:
    """Where the carriage must stop at the drive end, and the fixed parts that it passes over."""
    floor, fixed = feet[0].face.location[2], feet[0].box
    stop = max([fixed.x[0], *(box.x[1] for part, box in still if part.title and box.x[1] < fixed.x[1])])
    ahead = [box for _, box in still if box.x[1] > stop]
    _refuse_motor_in_the_way(feet, face, ahead)
    return stop, [*(box for box in ahead if box.z[1] > floor), *(foot.box for foot in feet)]


def _top(face: Interface, passed: list[Box], parts: list[tuple[Part, Box]]) -> int:
    """The lowest height at which the carriage clears the drive."""
    riding = [
        box.z[1] + _GAP for part, box in parts if part.moving and (part.name != face.part or face.normal[0])
    ]
    return math.ceil(max(*(box.z[1] + CLEARANCE for box in passed), *riding) - 1e-6)


def _dips(still: list[Box], moving: list[Box], floor: float, travel: tuple[float, float]) -> list[Box]:
    dips = [box for box in still if box.z[0] < floor + _GAP / 2]
    if low := [corner for box in moving if box.z[0] < floor + _GAP for corner in corners(box)]:
        swept = around(low)
        dips.append(swept._replace(x=(swept.x[0] + travel[0], swept.x[1] + travel[1])))
    return dips


def _is_port(face: Interface) -> bool:
    return any(holes.use == "lube" for holes in face.holes)


def _refuse_motor_in_the_way(feet: list[Foot], face: Interface, standing: list[Box]) -> None:
    """Refuse a belt drive whose motor lies where the carriage or the base plate has to be."""
    floor, highest = feet[0].face.location[2], max(face.location[2], *(foot.box.z[1] for foot in feet))
    in_the_middle = [box for box in standing if box.y[0] < 0 < box.y[1]]
    if any(box.z[1] > highest for box in in_the_middle):
        raise Unbuildable(
            "The motor stands above the screw, in the carriage's way. Put it below or beside it."
        )
    if any(floor - _THINNEST_BASE < box.z[1] <= floor for box in in_the_middle):
        raise Unbuildable(
            "The motor below the screw leaves no room for a base plate. Put it beside the screw."
        )


def _housing_mount(face: Interface, housing: Box) -> tuple[float, Mount]:
    holes = next((holes for holes in face.holes if not holes.use), None)
    if holes is None:
        raise Unbuildable(f"No holes are known for this part: {face.title}.")
    screw, middle, level = screw_in(holes, face.title), face.location[0], face.location[2]
    points = tuple((tidy(x - middle), y) for x, y, _ in holes.centres)
    reach = max(abs(x) for x, _ in points) + 2 * screw.diameter
    span = (tidy(max(housing.x[0] - middle, -reach)), tidy(min(housing.x[1] - middle, reach)))
    mount = Mount(screw, points, Box(span, housing.y, (level, level)), level)
    if holes.thread:
        return middle, mount._replace(thread_depth=holes.depth)
    return middle, mount._replace(grip=holes.depth - (holes.counterbore_depth or 0))


def _bracket_mount(bracket: NutBracket) -> tuple[float, Mount]:
    half, side = bracket.length / 2, bracket.half_width
    points = tuple((x - half, y) for x, y in bracket.top_points)
    return bracket.start + half, Mount(
        bracket.top_screw, points, Box((-half, half), (-side, side), (bracket.bottom, 0))
    )
