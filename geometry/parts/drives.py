"""Motor attachments: a flange with a coupling, or a side drive with a belt.

Their outer sizes come from a catalog. Walls, couplings and pulleys are proportioned to fit.
"""

import math
from dataclasses import dataclass

from ballscrew.geometry.parts.common import (
    ALUMINIUM,
    DARK_STEEL,
    RUBBER,
    STEEL,
    from_point,
    rectangle,
    square,
)
from ballscrew.geometry.parts.couplings import coupling_solid
from ballscrew.geometry.parts.motors import MotorShape
from ballscrew.model.parts import Interface, Part, dimension
from ballscrew.model.shapes import Cylinder, Feature, Placement, Point2, Prism, Solid
from ballscrew.values import Value

_WALL = 4.0


@dataclass(frozen=True, kw_only=True)
class ShaftEnd:
    """The face at x = 0 to which an attachment is bolted, and the screw's end that sticks out towards -X."""

    overhang: float
    journal_diameter: float
    journal_length: float
    boss_diameter: float  # the widest thing around the shaft
    face: tuple[Point2, Point2]  # the y and z range that a flange may cover
    bolts: tuple[Point2, ...] = ()
    bolt_diameter: float = 0.0

    def bolt_holes(self, span: Point2) -> tuple[Cylinder, ...]:
        return tuple(Cylinder("x", span, 1.1 * self.bolt_diameter, centre) for centre in self.bolts)


def flange_drive(
    end: ShaftEnd, motor: MotorShape, length: Value, at: Placement, title: str
) -> tuple[tuple[Part, ...], Placement]:
    """The flange housing and the coupling, and the placement of the motor."""
    far, plate = -length.value, min(12.0, length.value / 5)
    seat = max(plate, motor.pilot_depth + 3)  # the motor's plate is thicker than its pilot is deep
    hub = max(2.2 * motor.shaft_diameter, 2 * end.journal_diameter)
    cavity = max(end.boss_diameter, hub + 4)
    neck = max(cavity, motor.pilot_diameter * 0.8) + 2 * _WALL
    front = max(motor.flange_width, cavity + 2 * _WALL)
    housing = Solid(
        (
            Prism("x", (-plate, 0), rectangle(*end.face, chamfer=4)),
            Cylinder("x", (far + seat, -plate), neck),
            Prism("x", (far, far + seat), square(front), front / 14),
        ),
        (
            Cylinder("x", (far, 0), cavity),
            Cylinder("x", (far, far + motor.pilot_depth + 0.5), motor.pilot_diameter),
            *motor.bolt_holes((far, far + seat), motor.hole_diameter / 1.1),
            *end.bolt_holes((-plate, 0)),
        ),
    )
    span = Interface(
        name="attachment",
        title="Flange and coupling",
        location=(far, 0, 0),
        normal=(-1, 0, 0),
        dimensions=(from_point("length", "x", (far, 0, -front / 2), "side", length),),
    )
    flange = Part(
        name="motor_flange",
        kind="motor_flange",
        title=title,
        solid=housing,
        colour=ALUMINIUM,
        material="aluminium",
        at=at,
        interfaces=(span,),
    )
    solid = _coupling(end, motor, far, hub)
    coupling = Part(
        name="coupling",
        kind="coupling",
        title="Coupling",
        solid=solid,
        colour=DARK_STEEL,
        material="aluminium",
        rotates=True,
        at=at,
    )
    return (flange, coupling), _moved(at, far, 0, flipped=False)


def _coupling(end: ShaftEnd, motor: MotorShape, motor_face: float, hub: float) -> Solid:
    shaft_tip, journal_tip = motor_face + motor.shaft_length, -end.overhang
    start = shaft_tip - 0.6 * (motor.shaft_length - motor.pilot_depth)
    stop = journal_tip + 0.65 * end.journal_length
    shaft = Cylinder("x", (start, shaft_tip), motor.shaft_diameter)
    return coupling_solid((start, stop), hub, shaft, Cylinder("x", (journal_tip, stop), end.journal_diameter))


@dataclass(frozen=True, kw_only=True)
class BeltCase:
    length: Value
    width: Value
    thickness: Value
    centre_distance: Value
    near_end: float  # from the screw axis
    ratio: float


def least_case(
    case: BeltCase, motor: MotorShape, overhang: float, boss: float, *, beside: float
) -> dict[str, float]:
    """The smallest sizes of a belt case for this motor. The motor's body stays `beside` away from the screw's axis."""
    width = case.width.value
    return {
        "thickness": max(overhang, motor.shaft_length) + 2,
        "width": max(boss + 10, motor.pilot_diameter + 10, 2 * motor.shaft_diameter + 20),
        "centre_distance": max(beside + motor.flange_width / 2, width),
        "length": case.near_end + case.centre_distance.value + width / 2,
    }


def side_drive(
    end: ShaftEnd, motor: MotorShape, case: BeltCase, at: Placement, title: str
) -> tuple[tuple[Part, ...], Placement]:
    """The case, pulleys and belt, and the motor's placement. The motor is above the screw unless `at` rolls it."""
    back, half, reach = -case.thickness.value, case.width.value / 2, case.centre_distance.value
    low, high = -case.near_end, case.length.value - case.near_end
    wall = min(_WALL, case.thickness.value - max(end.overhang, motor.shaft_length) - 0.5)
    inside = rectangle((_WALL - half, half - _WALL), (low + _WALL, high - _WALL))
    cut: list[Feature] = [
        Prism("x", (back + wall, -_WALL), inside, half / 4),
        Cylinder("x", (-_WALL, 0), end.boss_diameter),
        Cylinder("x", (-max(_WALL, motor.pilot_depth), 0), motor.pilot_diameter, (0, reach)),
        *motor.bolt_holes((-_WALL, 0), motor.hole_diameter / 1.1, reach),
    ]
    shell = Solid(
        (Prism("x", (back, 0), rectangle((-half, half), (low, high)), half / 4 + _WALL),), tuple(cut)
    )
    outline = Interface(
        name="attachment",
        title="Side drive",
        location=(0, 0, reach),
        normal=(1, 0, 0),
        dimensions=(
            from_point("thickness", "x", (back, 0, low), "side", case.thickness),
            dimension("centre_distance", "z", (back, 0, 0), (back, 0, reach), "end", case.centre_distance),
            from_point("length", "z", (back, 0, low), "end", case.length),
            from_point("width", "y", (back, -half, high - half), "end", case.width),
        ),
    )
    parts = (
        Part(
            name="side_drive",
            kind="side_drive",
            title=title,
            solid=shell,
            colour=ALUMINIUM,
            material="aluminium",
            at=at,
            interfaces=(outline,),
        ),
        *_belt_and_pulleys(
            (0.5 - end.overhang, min(end.journal_length - end.overhang, -motor.pilot_depth) - 1),
            (end.journal_diameter, motor.shaft_diameter),
            2 * (min(half, case.near_end) - _WALL) - 12,
            case,
            at,
        ),
    )
    return parts, _moved(at, 0, reach, flipped=True)


def _belt_and_pulleys(
    span: Point2, bores: Point2, diameter: float, case: BeltCase, at: Placement
) -> tuple[Part, ...]:
    """The driven pulley of this diameter on the axis, the motor's above it, and the belt round both."""
    reach = case.centre_distance.value
    small = max(diameter / case.ratio, bores[1] + 6)
    belt = Solid(_hull(span, diameter + 5, small + 5, reach), _hull(span, diameter + 0.4, small + 0.4, reach))
    pulleys = (
        Part(
            name=name,
            kind="pulley",
            title="",
            solid=Solid((Cylinder("x", span, size, (0, z)),), (Cylinder("x", span, bore, (0, z)),)),
            colour=STEEL,
            material="aluminium",
            rotates=True,
            at=at,
            enclosed=True,
        )
        for name, size, bore, z in (
            ("screw_pulley", diameter, bores[0], 0.0),
            ("motor_pulley", small, bores[1], reach),
        )
    )
    return *pulleys, Part(
        name="belt",
        kind="belt",
        title="",
        solid=belt,
        colour=RUBBER,
        material="plastic",
        at=at,
        enclosed=True,
    )


def _hull(span: Point2, lower: float, upper: float, reach: float) -> tuple[Feature, ...]:
    """Two circles and what lies between their common tangents."""
    sin = (lower - upper) / 2 / reach
    cos = math.sqrt(1 - sin**2)
    a, b = (lower / 2 * cos, lower / 2 * sin), (upper / 2 * cos, reach + upper / 2 * sin)
    between = Prism("x", span, (a, b, (-b[0], b[1]), (-a[0], a[1])))
    return Cylinder("x", span, lower), between, Cylinder("x", span, upper, (0, reach))


def _moved(at: Placement, x: float, z: float, *, flipped: bool) -> Placement:
    sign, (x0, y0, z0) = -1 if at.flipped else 1, at.shift
    return Placement((x0 + sign * x, y0, z0 + z), at.flipped != flipped, at.roll)
