"""The `[unit.datasheet]` table of a LinTech assembly: the figures of LinTech's datasheet for one size."""

import re
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, model_validator

from ballscrew.plugins.products.lintech.sizes import INCH
from ballscrew.sdk import Datasheet, fold, quoted
from ballscrew.sdk import fields as f
from ballscrew.sdk.fields import field_error


def tapped_diameter(thread: str) -> float:
    """The nominal diameter in mm of a metric or a unified thread.

    >>> [round(tapped_diameter(name), 3) for name in ("M6", "M8x1", "1/4-20", "#10-32")]
    [6.0, 8.0, 6.35, 4.826]
    """
    text = thread.upper().replace(" ", "").replace("×", "X")
    pitch = r"\"?-[1-9][0-9](?:UN[CF]?)?(?:-[123]B)?"
    if metric := re.fullmatch(r"M([1-9][0-9]?(?:\.[0-9])?)(?:X[0-9.]{1,4})?", text):
        return float(metric[1])
    if fraction := re.fullmatch(f"([1-9])/(2|4|8|16){pitch}", text):
        return int(fraction[1]) / int(fraction[2]) * INCH
    if numbered := re.fullmatch(f"#?([0-9]|1[02]){pitch}", text):
        return (0.060 + 0.013 * int(numbered[1])) * INCH
    raise ValueError(f"{quoted(thread)} is not a thread. Write it as in 'M6', '1/4-20' or '#10-32'.")


def _read_thread(text: str) -> str:
    name = re.sub(r"(?<=[0-9])[‐‑‒–—−](?=[0-9])", "-", text)
    tapped_diameter(name)
    return fold(name).capitalize() if name[0] in "mM" else name


# Each pattern: the fields that it needs, and those that may come with them.
BASE_HOLES = ("base_hole_diameter", "base_hole_spacing", "drive_hole_inset", "far_hole_inset")
FACE_HOLES = ("face_hole_diameter", "face_holes_across", "face_holes_up")
FLANGE_HOLES = ("flange_hole_diameter", "flange_hole_count", "flange_bolt_circle")
BRACKET_HOLES = ("bracket_thread", "bracket_thread_depth", "bracket_hole_spacing", "bracket_hole_inset")
_BASE = {"diameter": "base_hole_diameter", "across": "base_hole_spacing"}
HOLE_FIELDS = {
    "drive_housing": _BASE | {"inset": "drive_hole_inset", "along": "drive_hole_pitch"},
    "far_housing": _BASE | {"inset": "far_hole_inset", "along": "far_hole_pitch"},
    "drive_housing_face": dict(zip(("diameter", "across", "up"), FACE_HOLES, strict=True)),
    "nut_flange": dict(zip(("diameter", "count", "bolt_circle"), FLANGE_HOLES, strict=True)),
    "nut_bracket": dict(zip(("thread", "depth", "across", "inset"), BRACKET_HOLES, strict=True))
    | {"along": "bracket_hole_pitch"},
}
_PATTERNS = {
    BASE_HOLES: ("drive_hole_pitch", "far_hole_pitch", "far_hole_spacing"),
    FACE_HOLES: (),
    FLANGE_HOLES: (),
    BRACKET_HOLES: ("bracket_hole_pitch",),
}


class LintechDatasheet(Datasheet):
    dynamic_rating: f.Force | None = None
    """The nut's rating for a million inches (25 km) of travel, as LinTech prints it, and not for a million
    revolutions."""
    bearing_rating: f.Force | None = None
    """The thrust at which the drive housing lasts a million revolutions."""
    nut_length: f.Length | None = None
    """The overall length of the nut, with wipers and flange."""
    drag_torque: f.TorqueOrZero | None = None
    """The breakaway torque of this nut with these supports."""
    backlash: f.LengthOrZero | None = None
    """The backlash of the nut, with the screw's end play."""
    max_length: f.Length | None = None
    """The longest thread length."""
    thrust_capacity: f.Force | None = None
    """The highest thrust that the drive housing takes."""
    brake_torque: f.Torque | None = None
    """The holding torque of the power-off brake."""
    coupling_torque: f.Torque | None = None
    """The torque rating of the coupling, or of a motor wrap at the motor shaft."""
    coupling_inertia: f.InertiaOrZero | None = None
    """The inertia of the coupling."""
    coupling_rigidity: f.TorsionalStiffness | None = None
    """The rigidity of the coupling or motor wrap against twist, at the screw."""
    housing_mass: f.Mass | None = None
    """The mass of both support housings together."""

    drive_housing_length: f.Length | None = None
    """The length of the drive housing, along the screw."""
    far_housing_length: f.Length | None = None
    """The length of the far housing, along the screw."""
    housing_width: f.Length | None = None
    """The width of a housing over its foot."""
    housing_height: f.Length | None = None
    """The height of a housing from its base to its top."""
    axis_height: f.Length | None = None
    """The distance from the housings' base to the screw's axis."""
    foot_height: f.Length | None = None
    """The thickness that the base screws pass through. Without a foot, it is the housing's height."""
    journal_diameter: f.Length | None = None
    """The diameter of the screw's extension at the drive end."""
    journal_length: f.Length | None = None
    """The length by which the screw's extension sticks out of the drive housing."""
    base_hole_diameter: f.Length | None = None
    """The diameter of the through holes for base mounting."""
    base_hole_spacing: f.Length | None = None
    """The distance between the base holes, across the screw."""
    drive_hole_inset: f.Length | None = None
    """The distance from the drive housing's inner face to its first row of base holes."""
    drive_hole_pitch: f.Length | None = None
    """The distance between the drive housing's rows of base holes, if it has two."""
    far_hole_inset: f.Length | None = None
    """The distance from the far housing's inner face to its first row of base holes."""
    far_hole_pitch: f.Length | None = None
    """The distance between the far housing's rows of base holes, if it has two."""
    far_hole_spacing: f.Length | None = None
    """The distance between the far housing's base holes across the screw, if it differs from the drive's."""
    face_hole_diameter: f.Length | None = None
    """The diameter of the four through holes for face mounting, which lie evenly about the axis."""
    face_holes_across: f.Length | None = None
    """The distance between the face holes, along the base."""
    face_holes_up: f.Length | None = None
    """The distance between the face holes, at right angles to the base."""

    nut_diameter: f.Length | None = None
    """The diameter of the nut over its return tubes."""
    nut_thread_diameter: f.Length | None = None
    """The diameter of the mounting thread on a nut without a flange."""
    nut_thread_length: f.Length | None = None
    """The length of the mounting thread on a nut without a flange."""
    flange_thickness: f.Length | None = None
    """The thickness of the round flange, or of a bracket's upright plate, along the screw."""
    flange_diameter: f.Length | None = None
    """The diameter of the round flange F1."""
    flange_bolt_circle: f.Length | None = None
    """The diameter of the circle on which the round flange's holes lie."""
    flange_hole_diameter: f.Length | None = None
    """The diameter of the round flange's through holes."""
    flange_hole_count: Literal[2, 3, 4, 5, 6, 8] | None = None
    """The number of equally spaced holes in the round flange."""
    bracket_width: f.Length | None = None
    """The width of a bracket F2 to F5, across the screw."""
    bracket_height: f.Length | None = None
    """The distance from the screw's axis to the bracket's mounting face."""
    bracket_length: f.Length | None = None
    """The length of an L bracket's mounting face, along the screw."""
    bracket_thread: Annotated[f.Text, AfterValidator(_read_thread)] | None = None
    """The thread of the holes in the bracket's mounting face, as in 'M6' or '1/4-20'."""
    bracket_thread_depth: f.Length | None = None
    """The depth of the holes in the bracket's mounting face."""
    bracket_hole_spacing: f.Length | None = None
    """The distance between the bracket's holes, across the screw."""
    bracket_hole_inset: f.Length | None = None
    """The distance from the bracket's face at the nut's threaded end to the first row of holes."""
    bracket_hole_pitch: f.Length | None = None
    """The distance between the bracket's rows of holes, if it has two."""

    mount_length: f.Length | None = None
    """The distance from the drive housing's outer face to the motor's face."""
    mount_hole_diameter: f.Length | None = None
    """The diameter of the holes for the motor's four screws."""
    encoder_length: f.Length | None = None
    """The length of the encoder, with its adapter plate."""
    encoder_diameter: f.Length | None = None
    """The diameter of the encoder, over its adapter plate."""
    brake_length: f.Length | None = None
    """The length of the brake, with its adapter plate."""
    brake_diameter: f.Length | None = None
    """The diameter of the brake, over its adapter plate."""

    @model_validator(mode="after")
    def _has_whole_patterns(self) -> Self:
        for needed, optional in _PATTERNS.items():
            missing = [key for key in needed if getattr(self, key) is None]
            if missing and any(getattr(self, key) is not None for key in (*needed, *optional)):
                raise field_error(missing[0], f"is missing. These holes also need {', '.join(missing)}.")
        return self
