"""The dimensions of the fixed parts: the housings, the screw's end, the motor mount, the encoder and the brake."""

from dataclasses import dataclass, replace

from ballscrew.catalogs import Row
from ballscrew.geometry.parts.hole_rows import HoleRows
from ballscrew.geometry.parts.motor_mounts import PLATE, MotorMount
from ballscrew.geometry.parts.motors import described_shape
from ballscrew.geometry.parts.supports import FaceHoles, Support
from ballscrew.plugins.products.lintech.options import LintechOptions
from ballscrew.plugins.products.lintech.ruler import Ruler, plus
from ballscrew.plugins.products.lintech.sizes import TABLES
from ballscrew.sdk import MotorTable, Value, exact, given

# A housing's usual length in screw diameters: one bearing, two together, or two apart.
_LENGTHS = {"Simple": 1.2, "Fixed (LT)": 2.0, "Fixed (HT)": 2.0, "Rigid": 3.4}


@dataclass(frozen=True, kw_only=True)
class FrameOutline:
    drive: Support
    far: Support
    journal_length: Value
    journal_diameter: Value
    mount: MotorMount | None
    caps: dict[str, tuple[Value, Value]]  # the length and diameter of brake and encoder, from the housing out


def frame_outline(ruler: Ruler, options: LintechOptions, supports: Row, reach_below: float) -> FrameOutline:
    d = ruler.size.diameter
    journal = ruler.pick("journal_diameter", d / 2, {"a shaft": 2}, {"the screw": d})
    extension = ruler.pick("journal_length", 1.3 * d, {"a coupling": 3})
    rows = {end: _base_holes(ruler, end) for end in ("drive", "far")}
    lengths = {
        end: ruler.pick(
            f"{end}_housing_length",
            _LENGTHS[supports[f"{end}_housing"]] * d,
            {"a bearing": 5, f"the holes at {end}_hole_inset": holes.reach if holes else None},
        )
        for end, holes in rows.items()
    }
    drive = _housing(ruler, lengths["drive"], max(0.65 * d, journal.value), rows, reach_below)
    fitted = {"brake": (options.power_off_brake, 2.0, 2.9), "encoder": (options.encoder, 1.2, 2.4)}
    return FrameOutline(
        drive=drive,
        far=replace(drive, length=lengths["far"], base_holes=rows["far"]),
        journal_length=extension,
        journal_diameter=journal,
        mount=_mount(ruler, options, (extension.value, journal.value)),
        caps={
            name: (
                ruler.pick(f"{name}_length", long * d, {"a part": 3}),
                ruler.pick(f"{name}_diameter", wide * d, {"the screw": d}),
            )
            for name, (choice, long, wide) in fitted.items()
            if choice != "none"
        },
    )


def _base_holes(ruler: Ruler, end: str) -> HoleRows | None:
    hole = ruler.given("base_hole_diameter", {"a hole": 1})
    if hole is None:
        return None
    clear = {"holes that clear the bearing": ruler.size.diameter + hole.value + 7}
    own = ruler.given("far_hole_spacing", clear) if end == "far" else None
    return HoleRows(
        spacing=own or ruler.required("base_hole_spacing", clear),
        inset=ruler.required(f"{end}_hole_inset", {"base_hole_diameter": hole.value / 2 + 0.5}),
        pitch=ruler.given(f"{end}_hole_pitch", {"holes that clear each other": hole.value + 1}),
        diameter=hole.value,
    )


def _face_holes(ruler: Ruler) -> FaceHoles | None:
    hole = ruler.given("face_hole_diameter", {"a hole": 1})
    if hole is None:
        return None
    apart = {"holes that clear each other": hole.value + 1}
    up = ruler.required("face_holes_up", apart)
    clear = max((ruler.size.diameter + hole.value + 6) ** 2 - up.value**2, 0) ** 0.5
    across = ruler.required("face_holes_across", apart | {"holes that clear the bearing": clear})
    return FaceHoles(across=across, up=up, diameter=hole.value)


def _housing(
    ruler: Ruler, length: Value, bore: float, rows: dict[str, HoleRows | None], reach_below: float
) -> Support:
    d, datasheet, face = ruler.size.diameter, ruler.datasheet, _face_holes(ruler)
    around_axis = {
        "the bearing": d / 2 + 3,
        "the holes at face_holes_up": (face.up.value + face.diameter) / 2 + 1 if face else None,
    }
    usual = min(max(1.5 * d, reach_below + 3), (datasheet.housing_height or 1e9) / 2 - 1)
    axis_height = ruler.pick("axis_height", usual, around_axis)
    above = {what: plus(limit, axis_height.value) for what, limit in around_axis.items()}
    height = ruler.pick(
        "housing_height", axis_height.value + 1.4 * d, above | {"foot_height": datasheet.foot_height}
    )
    wide = {
        "the bearing": d + 6,
        "the holes at face_holes_across": face.across.value + face.diameter + 2 if face else None,
        "the base holes": max((r.spacing.value + r.diameter + 1 for r in rows.values() if r), default=None),
    }
    return Support(
        length=length,
        width=ruler.pick("housing_width", 4.8 * d, wide),
        height=height,
        axis_height=axis_height,
        foot_height=ruler.pick("foot_height", 0.7 * d, {"a foot": 1}, {"the housing": height.value}),
        bore=bore,
        base_holes=rows["drive"],
        face_holes=face,
    )


def _standard(face: Row, name: str) -> Value:
    """A size of a standard NEMA face. LinTech prints only the frame's name, so its origin is not the catalog."""
    source = f"the standard {face['mount']} face: {name.replace('_', ' ')}"
    return exact(face.value(name).value, "mm", "derived", source)


def _mount(ruler: Ruler, options: LintechOptions, journal: tuple[float, float]) -> MotorMount | None:
    face = TABLES["motor_faces"].get(str(options.motor_mount))
    if face is None:
        return None
    motor = described_shape(options.motor) if isinstance(options.motor, MotorTable) else None
    pilot = _standard(face, "pilot")
    if motor and motor.pilot_diameter > pilot.value:  # the standard's inches, which the table rounds
        pilot = given(motor.pilot_diameter, "mm", "unit.motor.pilot_diameter")
    seat = (motor.pilot_depth + 0.5 if motor else 3.0, pilot.value)
    shaft = (motor.shaft_length, motor.shaft_diameter) if motor else (0.4 * face.face, journal[1])
    inside = max(motor.shaft_length if motor else 0, seat[0] + PLATE + 2) + journal[0] + 1
    length = ruler.pick("mount_length", shaft[0] + journal[0] + 6, {"both shafts and the coupling": inside})
    edge = {"the motor's face": face.face - face.hole_square - 2}
    return MotorMount(
        length=length,
        face=_standard(face, "face"),
        hole_square=_standard(face, "hole_square"),
        pilot=pilot,
        hole_diameter=ruler.pick("mount_hole_diameter", 3.2 + face.face / 30, {"a hole": 1}, edge),
        seat=seat,
        journal=journal,
        shaft=(min(shaft[0], length.value - journal[0] - 1), shaft[1]),
    )
