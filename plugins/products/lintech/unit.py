"""From a LinTech assembly's options to its lengths and ratings."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ballscrew.catalogs import Row
from ballscrew.geometry.parts.common import total
from ballscrew.geometry.parts.motors import FittedMotor, customer_motor
from ballscrew.mechanics.drives import coupling_allowance, coupling_inertia
from ballscrew.mechanics.rounding import tidy
from ballscrew.mechanics.shaft import shaft_mass
from ballscrew.plugins.products.lintech import estimates, ratings
from ballscrew.plugins.products.lintech.code import open_digits, write_code
from ballscrew.plugins.products.lintech.datasheet import BASE_HOLES, BRACKET_HOLES, FLANGE_HOLES
from ballscrew.plugins.products.lintech.frame_outline import FrameOutline, frame_outline
from ballscrew.plugins.products.lintech.nut_outline import NutOutline, nut_outline
from ballscrew.plugins.products.lintech.offer import settle
from ballscrew.plugins.products.lintech.options import LintechOptions
from ballscrew.plugins.products.lintech.ruler import Ruler
from ballscrew.plugins.products.lintech.sizes import INCH, TABLES, Size, sizes
from ballscrew.sdk import (
    Application,
    Datasheet,
    Message,
    Transmission,
    Unit,
    Value,
    derive,
    exact,
    given,
    required_travel,
    travel_left,
)

_GUIDE_FRICTION = 0.01  # step 3, for recirculating linear bearings
_LENGTH_STEP = INCH / 1000  # the part number's last digit
# The codes that are used as typed, each with the option that says what it stands for.
_DESCRIBED = {
    "nut_code": "nut",
    "mount_code": "motor_mount",
    "coupling_code": "coupling",
    "encoder_code": "encoder",
    "brake_code": "power_off_brake",
}


@dataclass(frozen=True, kw_only=True)
class LintechUnit(Unit):
    options: LintechOptions
    size: Size
    supports: Row
    moving: NutOutline
    frame: FrameOutline
    fitted: FittedMotor | None


def with_guide_friction(application: Application) -> Application:
    """The job's application, with LinTech's coefficient where a round trip has no friction of its own."""
    motion, stated = application.motion, (application.guide_friction, application.friction_coefficient)
    unpressed = application.orientation == 90 and not application.normal_force
    if stated != (None, None) or motion.gives_force or motion.mass is None or unpressed:
        return application

    def with_coefficient() -> Application:
        # A copy would share the motion that is cached for the job's own application.
        figures = {key: getattr(application, key) for key in Application.model_fields}
        return Application.model_construct(**figures | {"friction_coefficient": _GUIDE_FRICTION})

    return motion.cached(("lintech",), with_coefficient)


def configure(options: LintechOptions, application: Application) -> LintechUnit:
    size, application = sizes()[str(options.screw)], with_guide_friction(application)
    options = settle(options, application, size)
    datasheet, supports = options.datasheet, TABLES["supports"].row(options.ends)
    ruler = Ruler(size, datasheet)
    moving = nut_outline(ruler, options)
    frame = frame_outline(ruler, options, supports, moving.reach_below)
    nut_length = moving.nut.length
    length = _length(options, application, size, nut_length)
    shaft = total(journal=frame.journal_length, drive=frame.drive.length, L=length, far=frame.far.length)
    rating = datasheet.pick("dynamic_rating", estimates.dynamic_rating(size, options.nut))
    screw = ratings.screw(
        size,
        options,
        application,
        supports,
        length=length,
        shaft_length=shaft,
        rating=rating,
        nut_mass=datasheet.pick("nut_mass", estimates.nut_mass(moving, options.nut)),
    )
    assert screw.bearing_rating is not None
    figures = {
        "thrust_capacity": estimates.thrust_capacity(screw.bearing_rating),
        "housing_mass": estimates.housing_mass(frame.drive, frame.far, options.blocks),
    }
    if options.power_off_brake != "none":
        figures["brake_torque"] = estimates.brake_torque(size)
    motor = customer_motor(options.motor, options.brake)
    if options.coupling != "none" or options.wrapped:
        figures["coupling_torque"] = estimates.coupling_torque(size)
    if options.coupling != "none":
        figures["coupling_inertia"] = coupling_inertia(size.diameter)
    elif motor and not (options.wrapped or options.transmission):
        figures["coupling_inertia"] = coupling_allowance(size.diameter, motor.ratings.inertia)
    figures = {field: datasheet.pick(field, figure) for field, figure in figures.items()}
    link = Transmission(
        name="belt" if options.wrapped else "coupling",
        inertia=figures.get("coupling_inertia", Transmission.inertia),
        max_torque=figures.get("coupling_torque"),
        own=options.coupling == "none",
        title=f"Motor wrap {str(options.motor_mount).removesuffix(' wrap')}" * options.wrapped,
    )
    values = {"thread_length": length, "nut_length": nut_length, "rating_per_million_inches": rating}
    values |= figures | _outer_lengths(frame, length, shaft) | ruler.estimated
    values["mass"] = derive(
        "the screw as a plain bar + m_ca + m_housings",
        "kg",
        lambda whole, *parts: shaft_mass(size.diameter, whole) + sum(parts),
        L=shaft,
        m_ca=screw.nut_mass,
        m_housings=figures["housing_mass"],
    )
    if options.encoder != "none":
        lines = given(float(options.encoder), "1", "unit.encoder")
        values["travel_per_encoder_line"] = derive(
            "P / lines", "mm", lambda p, n: p / n, P=size.lead, lines=lines
        )
    return LintechUnit(
        designation=write_code(options, length.value),
        options=options,
        screw=screw,
        length=length,
        max_length=datasheet.pick("max_length", total(s_limit=size.group.value("max_travel"), N=nut_length)),
        length_of="thread",
        max_travel=travel_left(length, N=nut_length),
        transmission=link,
        journal=(frame.journal_diameter, frame.journal_length),
        motor=motor.ratings if motor else None,
        units=size.units,
        values=values,
        notes=tuple(_notes(options, nut_length, ruler.asked | figures.keys())),
        to_confirm=tuple(_to_confirm(options)),
        fitted=motor,
        size=size,
        supports=supports,
        moving=moving,
        frame=frame,
    )


def _length(options: LintechOptions, application: Application, size: Size, nut: Value) -> Value:
    """The thread length. A derived length is ordered unchanged, so it allows for the longest likely nut."""
    if options.length is not None:
        return given(options.length, "mm", "unit.length")
    return derive(
        "s_max + N, rounded up to 0.001 in",
        "mm",
        lambda *parts: tidy(math.ceil(sum(parts) / _LENGTH_STEP - 1e-6) * _LENGTH_STEP),
        s_max=required_travel(application, size.lead.value, 2 * size.lead.value),
        N=exact(nut.high, "mm", "derived", "the high end of the nut's length") if nut.estimated else nut,
    )


def _outer_lengths(frame: FrameOutline, length: Value, shaft: Value) -> dict[str, Value]:
    caps = {name: cap_length for name, (cap_length, _) in frame.caps.items()}
    found = {"overall_length": total(screw=shaft, **caps) if caps else shaft}
    if frame.drive.base_holes and frame.far.base_holes:
        insets = {"drive": frame.drive.base_holes.inset, "far": frame.far.base_holes.inset}
        found["mounting_length"] = total(L=length, **insets)
    return found


def _to_confirm(options: LintechOptions) -> Iterator[str]:
    if blanks := open_digits(options):
        yield Message(
            "The catalog does not list the digits for the blanks in the part number: ask LinTech.",
            f"Give them as {Message.marked('unit', blanks)}.",
        )
    for key, option in _DESCRIBED.items():
        code, choice = getattr(options, key), getattr(options, option)
        if code and key != "nut_code" and not int(code[1:]) and choice != "none":
            yield f"{code} may stand for none, but this unit has {option.replace('_', ' ')} {choice}. Ask LinTech."
    if options.ends == "S1" and options.mount_code and int(options.mount_code[1:]):
        yield TABLES.conditions["mount_digits"].message
    if options.wrapped:
        yield "The catalog lists no ratios of motor wraps. Ask LinTech for the one in the parts list."
    if options.motor_mount == "hand crank":
        yield "LinTech has hand cranks for the smaller screws only. Ask whether this one takes it."


def _notes(options: LintechOptions, nut_length: Value, used: set[str]) -> list[str]:
    notes = list(_to_confirm(options))
    for key, option in _DESCRIBED.items():
        code, choice = getattr(options, key), getattr(options, option)
        if code and choice is None:
            notes.append(
                f"{code} is carried as typed, and sized as either ball nut. Give `unit.nut` to narrow that."
            )
        elif code and choice == "none" and int(code[1:]):
            notes.append(f"{code} is carried as typed. Give `unit.{option}` to have it sized and drawn.")
    if options.length is None and nut_length.estimated:
        notes.append(
            "The thread is long enough for the longest likely nut. `unit.datasheet.nut_length` shortens it."
        )
    moving = {"none": (), "F1": FLANGE_HOLES}.get(options.flange, BRACKET_HOLES)
    fixed = () if options.datasheet.face_hole_diameter else BASE_HOLES
    if fields := [field for field in (*fixed, *moving) if getattr(options.datasheet, field) is None]:
        notes.append(f"For the mounting holes, give {Message.marked('unit.datasheet', fields)}.")
    # A company's file describes a screw with all of its options, so figures for other options are no error.
    datasheet = options.datasheet
    used |= {alias.removeprefix("datasheet.") for alias in options._drive_aliases().values()}
    if spare := sorted(datasheet.model_fields_set - used - Datasheet.model_fields.keys()):
        notes.append(
            f"These datasheet figures are for parts that this unit does not have: {', '.join(spare)}."
        )
    return notes
