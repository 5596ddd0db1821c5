"""An open bracket that carries a square-faced motor in line with the screw, and the coupling inside it.

The bracket starts on the housing's outer face at x = 0 and runs towards -X, as the shaft's end does.
"""

from dataclasses import dataclass, replace

from ballscrew.geometry.parts.common import ALUMINIUM, STEEL, across, both_sides, from_point, holes, square
from ballscrew.geometry.parts.couplings import coupling_solid
from ballscrew.geometry.parts.motors import FittedMotor, motor, with_face
from ballscrew.model.parts import Interface, Part
from ballscrew.model.shapes import Box, Cylinder, Placement, Point2, Prism, Solid
from ballscrew.values import Value, estimate

PLATE = 5.0  # what is left of the motor plate behind the pilot's seat


@dataclass(frozen=True, kw_only=True)
class MotorMount:
    length: Value
    face: Value
    hole_square: Value
    pilot: Value
    hole_diameter: Value
    seat: tuple[float, float]  # the depth and diameter that the motor's pilot takes
    journal: tuple[float, float]  # the length and diameter of the screw's end
    shaft: tuple[float, float]  # the length and diameter of the motor's shaft

    @property
    def plate(self) -> float:
        return self.seat[0] + PLATE

    @property
    def hub(self) -> float:
        return 1.6 * max(self.journal[1], self.shaft[1]) + 6


def motor_mount(title: str, kind: str, mount: MotorMount) -> Part:
    far, width, size = -mount.length.value, mount.face.value, mount.hole_diameter
    back, cavity = far + mount.plate, mount.hub + 3
    known = mount.hole_square
    if size.estimated:
        rule = f"{known.source}; the size of the holes is not printed"
        known = estimate(known.value, known.value, known.value, "mm", rule, *size.settled_by)
    centres = [(y, z) for y in both_sides(known.value) for z in both_sides(known.value)]
    bolts = holes("motor", "x", (far, back), centres, size.value, known, through=True)
    window = Box((0.85 * back, 0.15 * back), (-0.3 * cavity, 0.3 * cavity), (0, cavity + 6))
    solid = Solid(
        (Cylinder("x", (back, 0), cavity + 10), Prism("x", (far, back), square(width), width / 14)),
        (
            Cylinder("x", (back, 0), cavity),
            Cylinder("x", (far, back), min(cavity, mount.seat[1])),
            Cylinder("x", (far, far + mount.seat[0]), mount.seat[1]),
            window,
            *bolts.cutters(),
        ),
    )
    face = Interface(
        name="motor_face",
        title="Motor face",
        location=(far, 0, 0),
        normal=(-1, 0, 0),
        holes=(bolts,),
        dimensions=(
            from_point("length", "x", (far, 0, -width / 2), "side", mount.length),
            across("width", "y", (far, 0, -width / 2), "face", mount.face),
            across("holes_across", "y", (far, 0, known.value / 2), "face", mount.hole_square),
            across("holes_up", "z", (far, -known.value / 2, 0), "face", mount.hole_square),
            across("pilot", "z", (far, 0, 0), "face", mount.pilot, diameter=True),
        ),
    )
    return Part(
        name="motor_mount",
        kind=kind,
        title=title,
        solid=solid,
        colour=ALUMINIUM,
        material="aluminium",
        interfaces=(face,),
    )


def coupling(title: str, span: Point2, hub: float, shaft: Cylinder, journal: Cylinder) -> Part:
    solid = coupling_solid(span, hub, shaft, journal)
    return Part(
        name="coupling",
        kind="coupling",
        title=title,
        solid=solid,
        colour=ALUMINIUM,
        material="aluminium",
        rotates=True,
    )


def motor_in_line(
    fitted: FittedMotor, tip: float, diameter: float, length: float, title: str
) -> tuple[Part, ...]:
    """A schematic coupling on the journal of this size that ends at `tip`, and the motor behind it.

    `title` is the coupling's line in the parts list.
    """
    shape = fitted.shape
    assert shape is not None and shape.body_length, "only a motor whose sizes are known can be drawn"
    hub = 2 * max(shape.shaft_diameter, diameter)
    gap = hub / 4
    start, stop = -gap - 0.8 * (shape.shaft_length - shape.pilot_depth), 0.8 * length
    link = coupling(
        title,
        (start, stop),
        hub,
        Cylinder("x", (start, -gap), shape.shaft_diameter),
        Cylinder("x", (0, stop), diameter),
    )
    seat = Placement.along_x(tip - gap - shape.shaft_length)
    body, *pieces = motor(fitted.title, shape, seat, fitted.part_number)
    return link.placed(Placement.along_x(tip)), with_face(body, shape), *pieces


def mounted_coupling(title: str, mount: MotorMount) -> Part:
    far, tip = -mount.length.value, -mount.journal[0]
    start = max(far + mount.plate + 0.5, far + 0.45 * mount.shaft[0])
    shaft = Cylinder("x", (far, far + mount.shaft[0]), mount.shaft[1])
    journal = Cylinder("x", (tip, 0), mount.journal[1])
    return replace(coupling(title, (start, 0.4 * tip), mount.hub, shaft, journal), colour=STEEL)
