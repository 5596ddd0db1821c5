"""The parts of a LinTech assembly."""

from ballscrew.geometry.parts import motor_mounts, threaded_nuts
from ballscrew.geometry.parts.common import DARK_STEEL, MOTOR, NUT, across, from_point
from ballscrew.geometry.parts.motors import described_shape, motor
from ballscrew.geometry.parts.screws import screw
from ballscrew.geometry.parts.supports import end_cap, support_housing
from ballscrew.geometry.parts.threaded_nuts import Bracket, RoundFlange
from ballscrew.geometry.parts.travel import travel_dimensions, travel_range
from ballscrew.plugins.products.lintech import datasheet
from ballscrew.plugins.products.lintech.unit import LintechUnit
from ballscrew.sdk import (
    BomItem,
    Dimension,
    Interface,
    Model,
    MotorTable,
    Part,
    Placement,
    dimension,
    exact,
)

_TURCITE = (0.25, 0.62, 0.62)
_BLACK_FINISH = {"aluminium": (0.33, 0.35, 0.39), "steel": (0.28, 0.28, 0.29)}
_NUTS = {
    "preloaded": "Ball nut, preloaded",
    "non-preloaded": "Ball nut, non-preloaded",
    "turcite": "Turcite nut",
    None: "Nut",
}
_FLANGES = {
    "F1": "Round flange",
    "F2": "Vertical bracket",
    "F3": "Vertical bracket",
    "F4": "L bracket",
    "F5": "L bracket",
}


def model(unit: LintechUnit) -> Model:
    options, coupling = unit.options, f"Coupling, type {unit.options.coupling}"
    loose = options.coupling != "none" and unit.frame.mount is None
    return Model(
        parts=(_screw(unit), *_housings(unit), *_nut(unit), *_drive(unit, coupling), *_caps(unit)),
        travel=travel_range(unit),
        dimensions=_dimensions(unit),
        loose=(BomItem(description=coupling),) if loose else (),
        notes=tuple(_notes(unit)),
        tables=(("To order", _order_table(unit)),),
    )


def _screw(unit: LintechUnit) -> Part:
    frame, seat = unit.frame, unit.frame.drive.bore
    face = -frame.drive.length.value
    tip = face - frame.journal_length.value
    journal = Interface(
        name="journal",
        title="Drive end",
        location=(tip, 0, 0),
        normal=(-1, 0, 0),
        dimensions=(
            from_point(
                "length", "x", (tip, 0, -frame.journal_diameter.value / 2), "side", frame.journal_length
            ),
            across("diameter", "z", (tip + 1, 0, 0), "side", frame.journal_diameter, diameter=True),
        ),
    )
    return screw(
        unit.size.name,
        unit.length.value,
        unit.size.diameter,
        [(-face, seat), (frame.journal_length.value, frame.journal_diameter.value)],
        [(frame.far.length.value, seat)],
        () if frame.mount else (journal,),
    )


def _housings(unit: LintechUnit) -> list[Part]:
    material, parts = unit.options.blocks, []
    for end, support, at in (
        ("drive", unit.frame.drive, Placement(flipped=True)),
        ("far", unit.frame.far, Placement.along_x(unit.length.value)),
    ):
        name = f"{end}_housing"
        style = unit.supports[name]
        kind = f"{style.partition(' ')[0].lower()}_housing_{unit.size.name[2:5]}"
        title = f"{style} support housing, {material}"
        pieces = support_housing(
            name, kind, title, support, _BLACK_FINISH[material], with_section=end == "drive"
        )
        parts += [piece.placed(at) for piece in pieces]
    return parts


def _nut(unit: LintechUnit) -> list[Part]:
    options, size, nut, flange = unit.options, unit.size, unit.moving.nut, unit.moving.flange
    rolled, turcite = size.series == "RS", options.nut == "turcite"
    parts = list(
        threaded_nuts.threaded_nut(
            _NUTS[options.nut],
            f"nut_{size.name}",
            nut,
            _TURCITE if turcite else NUT,
            double=rolled and options.nut == "preloaded",
            tubes=rolled and not turcite,
            wipers=options.wipers,
            bare=flange is None,
        )
    )
    if flange is not None:
        title, kind = f"{_FLANGES[options.flange]} {options.flange}", f"flange_{options.flange}_{size.name}"
        if isinstance(flange, RoundFlange):
            parts.append(threaded_nuts.round_flange(title, kind, nut, flange))
        else:
            parts.append(threaded_nuts.bracket(title, kind, nut, flange))
    turned = options.nut_thread == "far-end"
    at = Placement((unit.position + turned * nut.length.value, 0.0, 0.0), flipped=turned)
    return [part.placed(at, moving=True) for part in parts]


def _drive(unit: LintechUnit, coupling: str) -> list[Part]:
    options, mount = unit.options, unit.frame.mount
    if mount is None:
        return []
    face, frame = -unit.frame.drive.length.value, str(options.motor_mount)
    parts = [motor_mounts.motor_mount(f"Motor mount {frame}", f"motor_mount_{frame.replace(' ', '')}", mount)]
    if options.coupling != "none":
        parts.append(motor_mounts.mounted_coupling(coupling, mount))
    parts = [part.placed(Placement.along_x(face)) for part in parts]
    if isinstance(options.motor, MotorTable) and (shape := described_shape(options.motor)):
        parts += motor(f"Motor {options.motor.name}", shape, Placement.along_x(face - mount.length.value))
    return parts


def _caps(unit: LintechUnit) -> list[Part]:
    x, parts = unit.length.value + unit.frame.far.length.value, []
    looks = {
        "brake": (f"Power-off brake, {unit.options.power_off_brake}", DARK_STEEL),
        "encoder": (f"Rotary encoder, {unit.options.encoder} lines", MOTOR),
    }
    for name, (length, diameter) in unit.frame.caps.items():
        title, colour = looks[name]
        parts.append(end_cap(name, title, length, diameter, colour).placed(Placement.along_x(x)))
        x += length.value
    return parts


def _dimensions(unit: LintechUnit) -> tuple[Dimension, ...]:
    frame, length, base = unit.frame, unit.length.value, unit.frame.drive.base
    tip, overall = -frame.drive.length.value - frame.journal_length.value, unit.values["overall_length"]
    found = [
        dimension("length", "x", (0, 0, base), (length, 0, base), "side", unit.length, label="L"),
        dimension("overall_length", "x", (tip, 0, 0), (tip + overall.value, 0, 0), "side", overall),
        *travel_dimensions(
            unit, exact(0, "mm", "derived", "the nut runs up to the housing"), unit.size.diameter / 2
        ),
    ]
    if (near := frame.drive.base_holes) and (far := frame.far.base_holes):
        start = (-near.inset.value, -near.spacing.value / 2, base)
        end = (length + far.inset.value, -far.spacing.value / 2, base)
        found.append(dimension("mounting_length", "x", start, end, "top", unit.values["mounting_length"]))
    return tuple(found)


def _notes(unit: LintechUnit) -> list[str]:
    frame, flange, options = unit.frame, unit.moving.flange, unit.options
    notes = [
        "The catalog has no dimension sheets, so the shapes are schematic. Check them against LinTech's drawing."
    ]
    missing: dict[str, tuple[str, ...]] = {}
    if not (frame.drive.base_holes or frame.drive.face_holes):
        missing["housings'"] = datasheet.BASE_HOLES
    if isinstance(flange, RoundFlange) and flange.bolts is None:
        missing["flange's"] = datasheet.FLANGE_HOLES
    if isinstance(flange, Bracket) and flange.tapped is None:
        missing["bracket's"] = datasheet.BRACKET_HOLES
    notes += [
        f"The {whose} mounting holes are not drawn: no source gives them. Give {', '.join(fields)} in [unit.datasheet]."
        for whose, fields in missing.items()
    ]
    if isinstance(flange, Bracket):
        notes.append(
            f"Confirm with LinTech whether {options.flange} has the English or the metric interface."
        )
    below = {"nut": unit.moving.reach_below, "motor mount": frame.mount.face.value / 2 if frame.mount else 0}
    below |= {name: diameter.value / 2 for name, (_, diameter) in frame.caps.items()}
    if low := [name for name, reach in below.items() if reach > frame.drive.axis_height.value]:
        notes.append(f"As drawn, these reach below the housings' base: {', '.join(low)}.")
    if frame.mount is None and isinstance(options.motor, MotorTable) and options.motor.has_geometry:
        notes.append("The motor is not drawn, because the unit has no NEMA mount for it.")
    if len(frame.caps) > 1:
        notes.append("Confirm with LinTech that the brake and the encoder fit on one housing.")
    return notes


def _order_table(unit: LintechUnit) -> tuple[tuple[str, str], ...]:
    """In words, what the part number's unlisted digits have to mean."""
    options = unit.options
    facing = "drive" if options.nut_thread == "drive-end" else "far"
    rows = {
        "Nut": (options.nut_code, options.nut and f"{options.nut}, thread towards the {facing} end"),
        "Wipers": (options.wiper_code, "brush" if options.wipers else "none"),
        "Flange": (options.flange_code, options.flange),
        "Motor mount": (options.mount_code, options.motor_mount),
        "Coupling": (options.coupling_code, options.coupling),
        "Encoder lines": (options.encoder_code, options.encoder),
        "Power-off brake": (options.brake_code, options.power_off_brake),
    }
    return tuple(
        (name, code if code and choice in (None, "none") else f"{choice} ({code})" if code else str(choice))
        for name, (code, choice) in rows.items()
    )
