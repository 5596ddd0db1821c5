"""A drive with its motor in a bracket, and the room that this leaves for the coupling."""

import math
from dataclasses import replace

from ballscrew.geometry.axis.drive import feet_of, part_named
from ballscrew.geometry.axis.joints import Unbuildable
from ballscrew.geometry.axis.motor_bracket import MotorBracket
from ballscrew.geometry.parts.couplings import CLEARANCE, Room, coupling_line
from ballscrew.geometry.parts.motor_mounts import motor_in_line
from ballscrew.geometry.parts.motors import FittedMotor
from ballscrew.mechanics.rounding import tidy
from ballscrew.model.parts import Model, Part
from ballscrew.sizing.unit import Unit


def with_motor(unit: Unit, model: Model, motor: FittedMotor | None) -> tuple[Model, MotorBracket]:
    """The model with its motor in line, and the bracket that holds it."""
    if unit.motor is None:
        raise Unbuildable("The job names no motor. Give `unit.motor`.")
    if motor is None:
        raise Unbuildable("The maker's own kit holds the motor.")
    if not unit.transmission.in_line:
        raise Unbuildable("Behind a belt or a gearbox, the motor's place is not known.")
    if motor.shape is None or motor.shape.body_length is None:
        raise Unbuildable(
            "The motor's sizes are not known. Give them in `[unit.motor]`, with `unit.motor.body_length`."
        )
    tip, diameter, length = _journal(model)
    if all(part.name != "motor" for part in model.parts):
        parts = motor_in_line(motor, tip, diameter, length, "")
        loose = tuple(item for item in model.loose if item.description != motor.title)
        model = replace(model, parts=(*model.parts, *parts), loose=loose)
    fixed, x = feet_of(model)[0], part_named(model, "motor").at.shift[0]
    hub = part_named(model, "coupling").extent.y[1]
    between = [box.y[1] for box in (part.extent for part in model.parts) if x < box.x[0] < fixed.box.x[0]]
    bracket = MotorBracket(motor.shape, x, fixed.face.location[2], fixed.box.x[0] - x, 2 * hub, max(between))
    link = part_named(model, "coupling")
    room = _coupling_room(link, bracket, tip + length)
    titled = replace(link, title=coupling_line(unit, motor.shape, diameter, bracket.largest_coupling, room))
    parts = tuple(titled if part is link else part for part in model.parts)
    return replace(model, parts=parts), bracket.checked()


def _journal(model: Model) -> tuple[float, float, float]:
    """The x of the screw's tip at the drive end, and the diameter and length of its journal."""
    face = next(face for face in model.interfaces if face.name in ("journal", "drive_end"))
    sizes = {item.name.removeprefix("journal_"): item.value for item in face.dimensions}
    tip = face.location[0] if face.name == "journal" else part_named(model, face.part).extent.x[0]
    return tip, sizes["diameter"], sizes["length"]


def _coupling_room(link: Part, bracket: MotorBracket, shoulder: float) -> Room:
    """A coupling may reach from the motor's pilot to the journal's shoulder, with a clearance at each end."""
    motor, (start, end) = bracket.motor, link.extent.x
    free = math.floor(shoulder - bracket.x - motor.pilot_depth - 2 * CLEARANCE)
    return Room(max(free, math.ceil(end - start)), tidy(link.at.shift[0] - bracket.x - motor.shaft_length))
