"""What LinTech offers together, and the defaults that follow from other options."""

import math

from ballscrew.plugins.products.lintech.guidance import advised_couplings
from ballscrew.plugins.products.lintech.options import LintechOptions
from ballscrew.plugins.products.lintech.sizes import TABLES, Size
from ballscrew.sdk import Application, InputError, MotorTable, either, quoted

_FACE_TOLERANCE = 0.3  # mm: makers round NEMA's inches differently


def settle(options: LintechOptions, application: Application, size: Size) -> LintechOptions:
    """With the defaults filled in. `nut` stays open if only its digit is known, whose meaning is not listed."""
    mount = _motor_mount(options)
    advised = "none" if mount == "none" else advised_couplings(options, application, size.lead.value)[0]
    unstated = options.nut_code is not None and len(size.nuts) > 1
    settled = options.model_copy(
        update={
            "nut": options.nut or (None if unstated else "preloaded"),
            "motor_mount": mount,
            "coupling": options.coupling or advised,
        }
    )
    _refuse_unoffered(settled, size)
    return settled


def _motor_mount(options: LintechOptions) -> str:
    motor = options.motor
    if isinstance(motor, str):
        raise InputError(
            f"LinTech sells no motors, so {quoted(motor)} is unknown. Describe yours in [unit.motor], "
            "and choose its bracket with unit.motor_mount.",
            "unit.motor",
        )
    if motor is None or not motor.has_geometry:
        return options.motor_mount or "none"
    fitting = _fitting_mount(motor)
    if options.motor_mount not in (None, "none", fitting):
        raise InputError(
            f"{options.motor_mount} does not fit the motor's pilot and bolt circle. "
            f"Choose {either((fitting, 'none'))}, or check the motor's figures.",
            "unit.motor_mount",
        )
    return options.motor_mount or ("none" if options.ends == "S1" else fitting)


def _fitting_mount(motor: MotorTable) -> str:
    for face in TABLES["motor_faces"]:
        pairs = ((motor.pilot_diameter, face.pilot), (motor.bolt_circle, face.hole_square * math.sqrt(2)))
        if all(abs((own or 0) - standard) <= _FACE_TOLERANCE for own, standard in pairs):
            return face["mount"]
    return "none"


def _refuse_unoffered(options: LintechOptions, size: Size) -> None:
    name, simple = size.name, options.ends == "S1"
    for key, refused, message in (
        ("series", options.series not in (None, size.series), f"contradicts the screw {name}. Remove one."),
        (
            "nut",
            options.nut not in (None, *size.nuts),
            f"{name} has no {options.nut} nut. Choose {either(size.nuts)}.",
        ),
        (
            "wipers",
            options.wipers and (size.series != "RS" or options.nut == "turcite"),
            "only the ball nuts of the RS series take wipers. Choose one of those, or false.",
        ),
        (
            "motor_mount",
            simple and options.motor_mount != "none",
            "a Simple housing takes no motor mount. Choose ends S2 to S5, or none.",
        ),
        (
            "loading",
            simple and options.loading == "tension",
            "needs a Fixed or Rigid housing for the screw to hang from. Choose ends S2 to S5, or compression.",
        ),
        (
            "order_digit",
            options.order_digit and size.series != "GS",
            "only the GS series has this digit. Remove it.",
        ),
        (
            "wiper_code",
            options.wiper_code and options.wipers,
            "contradicts unit.wipers, which is W1. Remove one.",
        ),
        (
            "flange_code",
            options.flange_code and options.flange != "none",
            f"contradicts unit.flange, which is {options.flange}. Remove one.",
        ),
        ("torque_safety", (options.torque_safety or 1) < 1, "would lower the torque. Give 1 or more."),
    ):
        if refused:
            raise InputError(message, f"unit.{key}")
