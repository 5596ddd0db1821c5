"""Motors with a square flange."""

import re
from dataclasses import dataclass, replace

from ballscrew.errors import InputError, quoted
from ballscrew.geometry.parts.common import (
    CONNECTOR,
    MOTOR,
    STEEL,
    across,
    from_point,
    holes_on_circle,
    on_circle,
    square,
    thread_diameter,
)
from ballscrew.geometry.parts.screws import stepped_shaft
from ballscrew.job.motor import MotorTable
from ballscrew.mechanics.rounding import tidy
from ballscrew.model.parts import Interface, Part
from ballscrew.model.shapes import Box, Cylinder, Placement, Prism, Solid
from ballscrew.sizing.motor import Motor, described_motor
from ballscrew.values import Value, estimate, exact

CORNER_ANGLES = (45.0, 135.0, 225.0, 315.0)


@dataclass(frozen=True, kw_only=True)
class MotorShape:
    flange_width: float
    flange_thickness: float
    pilot_diameter: float
    pilot_depth: float
    bolt_circle: float
    hole_diameter: float
    shaft_diameter: float
    shaft_length: float
    body_length: float | None  # None: the face is known, but not the motor behind it
    height: float | None = None  # over the connectors
    estimated: tuple[str, ...] = ()  # the sizes that no table gives

    def bolt_holes(self, span: tuple[float, float], diameter: float, z: float = 0.0) -> tuple[Cylinder, ...]:
        return tuple(
            Cylinder("x", span, diameter, at) for at in on_circle(self.bolt_circle, CORNER_ANGLES, (0, z))
        )


def described_shape(table: MotorTable) -> MotorShape | None:
    """The shape of a job's own motor, if the job gives its geometry."""
    if not table.has_geometry or table.thread is None:
        return None
    keys = MotorShape.__dataclass_fields__.keys() - {"hole_diameter", "estimated"}
    return MotorShape(
        hole_diameter=1.1 * thread_diameter(table.thread),
        estimated=table.estimated_keys,
        **{key: getattr(table, key) for key in keys},
    )


@dataclass(frozen=True)
class FittedMotor:
    """A motor with its ratings for the sizing, its shape for the model and its title for the parts list."""

    ratings: Motor
    shape: MotorShape | None
    title: str
    part_number: str = ""


def customer_motor(motor: str | MotorTable | None, brake: bool | None = None) -> FittedMotor | None:
    """The job's motor and brake, for a unit that is sold without a motor. A library motor arrives as a table."""
    if isinstance(motor, str):
        advice = "Choose a motor of the library, or describe it in `[unit.motor]`."
        raise InputError(f"{quoted(motor)} is not offered with this unit. {advice}", "unit.motor")
    if brake:
        raise InputError("is for a named motor. Name one, or give `unit.motor.brake_torque`.", "unit.brake")
    if motor is None:
        return None
    return FittedMotor(described_motor(motor), described_shape(motor), motor.title, motor.part_number or "")


def motor(title: str, shape: MotorShape, at: Placement, part_number: str = "") -> tuple[Part, ...]:
    """The motor's parts.

    Before `at` places them, the flange face is at x = 0, the shaft points along +X and the connectors point up.
    """
    if shape.body_length is None:
        return ()
    width, back, plate = shape.flange_width, -shape.body_length, -shape.flange_thickness
    cap = back + min(0.2 * shape.body_length, 0.45 * width)
    # The body's corners are cut back so that a screw head clears them.
    chamfer = min(width - (shape.bolt_circle - 2 * shape.hole_diameter) / 2**0.5, 0.45 * width)
    body = Solid(
        (
            Prism("x", (plate, 0), square(width), width / 14),
            Prism("x", (cap, plate), square(width, max(chamfer, width / 10))),
            Prism("x", (back, cap), square(0.92 * width), width / 5),
            Cylinder("x", (0, shape.pilot_depth), shape.pilot_diameter),
        ),
        shape.bolt_holes((plate, 0), shape.hole_diameter),
    )
    shaft = Solid(
        (stepped_shaft(shape.pilot_depth, [(shape.shaft_length - shape.pilot_depth, shape.shaft_diameter)]),)
    )
    kind = "motor_" + re.sub(r"[^A-Za-z0-9]+", "_", title.removeprefix("Motor ")).strip("_")[:40]
    parts = [
        Part(
            name="motor",
            kind=kind,
            title=title,
            solid=body,
            colour=MOTOR,
            material="motor",
            at=at,
            part_number=part_number,
            interfaces=_estimates(shape),
        ),
        Part(
            name="motor_shaft", kind="motor_shaft", title="", solid=shaft, colour=STEEL, rotates=True, at=at
        ),
    ]
    if shape.height is not None:
        plugs = _connectors(width, shape.height - width / 2, back, cap)
        parts.append(
            Part(
                name="motor_connectors",
                kind="connectors",
                title="",
                solid=plugs,
                colour=CONNECTOR,
                material="plastic",
                at=at,
            )
        )
    return tuple(parts)


def with_face(body: Part, shape: MotorShape) -> Part:
    """The motor's body with its face dimensioned, for those who design the bracket that holds it."""

    def size(key: str) -> Value:
        value = getattr(shape, key)
        if key in shape.estimated:
            return estimate(value, value, value, "mm", "usual for such a motor", f"unit.motor.{key}")
        return exact(value, "mm", "derived", f"the motor's {key.replace('_', ' ')}")

    circle, tip = size("bolt_circle"), shape.shaft_length
    span = (-shape.flange_thickness, 0.0)
    bolts = holes_on_circle("mounting", span, circle, CORNER_ANGLES, tidy(shape.hole_diameter))
    face = Interface(
        name="motor_face",
        title="Motor face",
        location=(0, 0, 0),
        normal=(1, 0, 0),
        holes=(bolts,),
        dimensions=(
            across("pilot", "z", (shape.pilot_depth, 0, 0), "face", size("pilot_diameter"), diameter=True),
            across("bolt_circle", "y", (0, 0, 0), "face", circle, diameter=True),
            across("width", "y", (0, 0, 0), "face", size("flange_width")),
            from_point("pilot_depth", "x", (0, 0, -shape.pilot_diameter / 2), "side", size("pilot_depth")),
            from_point("shaft_length", "x", (0, shape.shaft_diameter / 2, 0), "top", size("shaft_length")),
            across("shaft", "y", (tip - 1, 0, 0), "top", size("shaft_diameter"), diameter=True),
        ),
    )
    return replace(body, interfaces=(*body.interfaces, face))


def _estimates(shape: MotorShape) -> tuple[Interface, ...]:
    """The outer sizes that are estimates, so that the drawing shows them as such."""
    width = shape.flange_width
    length = shape.body_length or 0
    rule = "usual for a motor of this mass and torque"
    sizes = []
    if "body_length" in shape.estimated:
        known = estimate(length, 0.65 * length, 1.5 * length, "mm", rule, "unit.motor.body_length")
        sizes.append(from_point("length", "x", (-length, 0, -0.46 * width), "side", known))
    if "flange_width" in shape.estimated:
        known = estimate(width, 0.55 * width, 1.7 * width, "mm", rule, "unit.motor.flange_width")
        sizes.append(from_point("flange", "z", (-shape.flange_thickness, 0, -width / 2), "side", known))
    face = Interface(
        name="motor", title="Motor", location=(0, 0, 0), normal=(1, 0, 0), dimensions=tuple(sizes)
    )
    return (face,) if sizes else ()


def _connectors(width: float, top: float, back: float, cap: float) -> Solid:
    """Power and encoder plugs on a common foot. Only their height is printed."""
    seat = 0.46 * width
    size = min(0.6 * (top - seat), 0.24 * width)
    middle, sides = (back + cap) / 2, (-0.62 * size, 0.62 * size)
    foot = Box(
        (middle - 0.55 * size, middle + 0.55 * size), (-1.2 * size, 1.2 * size), (seat, seat + 0.3 * size)
    )
    # Square stems: round ones would meet the heads in spline edges, which slow the drawing down.
    half = 0.3 * size
    stems = (Box((middle - half, middle + half), (y - half, y + half), (seat, top - size / 2)) for y in sides)
    heads = (Cylinder("x", (back, middle + 0.5 * size), size, (y, top - size / 2)) for y in sides)
    return Solid((foot, *stems, *heads))
