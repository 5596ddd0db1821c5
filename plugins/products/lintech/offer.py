"""What LinTech offers together, and the defaults that follow from other options."""

import math
from typing import get_args

from ballscrew.plugins.products.lintech.guidance import advised_couplings
from ballscrew.plugins.products.lintech.options import LintechOptions, Mount
from ballscrew.plugins.products.lintech.sizes import TABLES, Size, sizes
from ballscrew.sdk import Application, InputError, MotorTable, either

_FACE_TOLERANCE = 0.3  # mm: makers round NEMA's inches differently
_Rule = tuple[str, object, str]  # the key, whether the rule is broken, and the message


def settle(options: LintechOptions, application: Application, size: Size) -> LintechOptions:
    """Fill in the defaults. `nut` stays open if only its digit is known, since the catalog does not explain it."""
    mount = _motor_mount(options)
    inline = None if options.transmission else TABLES["motor_faces"].get(mount)
    advised = "none" if inline is None else advised_couplings(options, application, size.lead.value)[0]
    unstated = options.nut_code is not None and len(size.nuts) > 1
    settled = options.model_copy(
        update={
            "nut": options.nut or (None if unstated else "preloaded"),
            "motor_mount": mount,
            "coupling": options.coupling or advised,
        }
    )
    for key, message in _refusals(settled, size):
        raise InputError(message, f"unit.{key}")
    return settled


def offered(options: LintechOptions) -> dict[str, list[str]]:
    size, mounts = sizes()[str(options.screw)], list(get_args(Mount))
    if isinstance(options.motor, MotorTable) and options.motor.has_geometry:
        mounts = [
            mount
            for mount in mounts
            if mount.removesuffix(" wrap") in ("none", _fitting_mount(options.motor))
        ]
    every = {
        "series": ["RS", "PS", "GS"],
        "nut": list(size.nuts),
        "ends": [row["ends"] for row in TABLES["supports"]],
        "motor_mount": mounts,
        "coupling": ["none", "C", "H", "G"],
        "loading": ["compression", "tension"],
        "order_digit": ["1", "2"],
        "wiper_code": ["W0"],
        "flange_code": ["F0"],
    }

    def fits(key: str, value: str) -> bool:
        follows = {"coupling": None} if key == "motor_mount" else {}
        return not _refusals(options.model_copy(update={key: value, **follows}), size)

    return {key: [value for value in values if fits(key, value)] for key, values in every.items()}


def _motor_mount(options: LintechOptions) -> str:
    motor = options.motor
    if not isinstance(motor, MotorTable) or not motor.has_geometry:
        return options.motor_mount or "none"
    fitting = _fitting_mount(motor)
    if str(options.motor_mount).removesuffix(" wrap") not in ("None", "none", "hand crank", fitting):
        raise InputError(
            f"{options.motor_mount} does not fit the motor's pilot and bolt circle. "
            f"Choose {either((fitting, 'none'))}, or check the motor's figures.",
            "unit.motor_mount",
        )
    return options.motor_mount or ("none" if options.ends == "S1" or options.transmission else fitting)


def _fitting_mount(motor: MotorTable) -> str:
    for face in TABLES["motor_faces"]:
        pairs = ((motor.pilot_diameter, face.pilot), (motor.bolt_circle, face.hole_square * math.sqrt(2)))
        if all(abs((own or 0) - standard) <= _FACE_TOLERANCE for own, standard in pairs):
            return face["mount"]
    return "none"


def _refusals(options: LintechOptions, size: Size) -> list[tuple[str, str]]:
    """The key and the message of each rule that the options break."""
    rules = (*_screw_rules(options, size), *_drive_rules(options, size))
    return [(key, message) for key, is_broken, message in rules if is_broken]


def _screw_rules(options: LintechOptions, size: Size) -> tuple[_Rule, ...]:
    name, simple = size.name, options.ends == "S1"
    return (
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
            "contradicts `unit.wipers`, which is W1. Remove one.",
        ),
        (
            "flange_code",
            options.flange_code and options.flange != "none",
            f"contradicts `unit.flange`, which is {options.flange}. Remove one.",
        ),
    )


def _drive_rules(options: LintechOptions, size: Size) -> tuple[_Rule, ...]:
    needs_wrap = "is for a motor wrap. Choose one with `unit.motor_mount`, or add `[unit.transmission]`."
    own, fitting = options.transmission, "belt" if options.wrapped else "coupling"
    crank = options.motor_mount == "hand crank"
    return (
        (
            "motor_mount",
            crank and size.diameter == max(s.diameter for s in sizes().values() if s.series == size.series),
            TABLES.conditions["hand_crank"].message,
        ),
        ("motor_mount", crank and options.motor, "a hand crank takes the motor's place. Remove one."),
        (
            "coupling",
            (crank or options.wrapped) and options.coupling not in (None, "none"),
            f"a {options.motor_mount} has no coupling. Choose none.",
        ),
        (
            "coupling",
            own and options.coupling not in (None, "none"),
            "contradicts `[unit.transmission]`. Remove one.",
        ),
        (
            "motor_mount",
            own and options.motor_mount != "none" and (crank or own.type != fitting),
            f"does not fit `[unit.transmission]`. Choose none{'' if crank else f', or give it the type {fitting}'}.",
        ),
        *(
            (key, getattr(options, key) is not None and not (options.wrapped or own), needs_wrap)
            for key in ("ratio", "drive_inertia", "drive_efficiency")
        ),
        ("torque_safety", (options.torque_safety or 1) < 1, "would lower the torque. Give 1 or more."),
    )
