"""The parts of a LinTech assembly."""

from dataclasses import replace

from ballscrew.geometry.parts import motor_mounts, threaded_nuts
from ballscrew.geometry.parts.common import DARK_STEEL, MOTOR, NUT, across, from_point, known_mass
from ballscrew.geometry.parts.motors import motor
from ballscrew.geometry.parts.screws import screw
from ballscrew.geometry.parts.supports import end_cap, support_housing
from ballscrew.geometry.parts.threaded_nuts import Bracket, RoundFlange
from ballscrew.plugins.products.bare_screw.assembly import Carriage, Stack, assemble
from ballscrew.plugins.products.lintech.datasheet import HOLE_FIELDS
from ballscrew.plugins.products.lintech.options import MEANINGS
from ballscrew.plugins.products.lintech.unit import LintechUnit
from ballscrew.sdk import BomItem, Interface, Model, Part, Placement

_TURCITE = (0.25, 0.62, 0.62)
_BLACK_FINISH = {"aluminium": (0.33, 0.35, 0.39), "steel": (0.28, 0.28, 0.29)}
_NUTS = {
    "preloaded": "Ball nut, preloaded",
    "non-preloaded": "Ball nut, non-preloaded",
    "turcite": "Turcite nut",
    None: "Nut",
}


def model(unit: LintechUnit) -> Model:
    options, frame = unit.options, unit.frame
    carriage = Carriage(_nut(unit), unit.moving.nut.length.value, options.nut_thread == "far-end")
    near, far = _housing(unit, "drive"), _housing(unit, "far")
    housings = known_mass("the support housings", (*near, *far), unit.values["housing_mass"])
    stacks = Stack(near, masses=housings), Stack(far, extras=_caps(unit))
    whole = assemble(unit, _screw(unit), carriage, *stacks, _drive(unit))
    *fixed, moving = whole.mounting_faces or ()
    if frame.drive.face_holes and not frame.drive.base_holes:
        fixed = [f"{name}_face" for name in fixed]
    loose = {
        f"Coupling, type {options.coupling}": options.coupling != "none",
        "Hand crank": options.motor_mount == "hand crank",
    }
    return replace(
        whole,
        loose=tuple(BomItem(description=title) for title, has in loose.items() if has and not frame.mount),
        notes=tuple(_notes(unit)),
        tables=(("To order", _order_table(unit)),),
        mounting_faces=(*fixed, moving),
        hole_fields={name: HOLE_FIELDS[name] for name in (*fixed, moving) if name in HOLE_FIELDS},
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


def _housing(unit: LintechUnit, end: str) -> tuple[Part, ...]:
    name, material = f"{end}_housing", unit.options.blocks
    style, support = unit.supports[name], getattr(unit.frame, end)
    kind = f"{style.partition(' ')[0].lower()}_housing_{unit.size.name[2:5]}"
    title = f"{style} support housing, {material}"
    body, *seals = support_housing(
        name, kind, title, support, _BLACK_FINISH[material], with_section=end == "drive"
    )
    return replace(body, material=material), *seals


def _nut(unit: LintechUnit) -> list[Part]:
    options, size, nut, flange = unit.options, unit.size, unit.moving.nut, unit.moving.flange
    rolled, turcite = size.series == "RS", options.nut == "turcite"
    parts = list(
        threaded_nuts.threaded_nut(
            _NUTS[options.nut] + ", its thread towards the far end" * (options.nut_thread == "far-end"),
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
        title = f"{MEANINGS['flange'][options.flange]} {options.flange}"
        kind = f"flange_{options.flange}_{size.name}"
        if isinstance(flange, RoundFlange):
            parts.append(threaded_nuts.round_flange(title, kind, nut, flange))
        else:
            parts.append(threaded_nuts.bracket(title, kind, nut, flange))
    return parts


def _drive(unit: LintechUnit) -> list[Part]:
    options, mount = unit.options, unit.frame.mount
    if mount is None:
        return []
    face, frame = -unit.frame.drive.length.value, str(options.motor_mount)
    parts = [motor_mounts.motor_mount(f"Motor mount {frame}", f"motor_mount_{frame.replace(' ', '')}", mount)]
    if options.coupling != "none":
        parts.append(motor_mounts.mounted_coupling(f"Coupling, type {options.coupling}", mount))
    parts = [part.placed(Placement.along_x(face)) for part in parts]
    if unit.fitted and (shape := unit.fitted.shape):
        parts += motor(
            unit.fitted.title, shape, Placement.along_x(face - mount.length.value), unit.fitted.part_number
        )
    return parts


def _caps(unit: LintechUnit) -> list[Part]:
    x, parts = unit.frame.far.length.value, []
    looks = {
        "brake": (f"Power-off brake, {unit.options.power_off_brake}", DARK_STEEL),
        "encoder": (f"Rotary encoder, {unit.options.encoder} lines", MOTOR),
    }
    for name, (length, diameter) in unit.frame.caps.items():
        title, colour = looks[name]
        parts.append(end_cap(name, title, length, diameter, colour).placed(Placement.along_x(x)))
        x += length.value
    return parts


def _notes(unit: LintechUnit) -> list[str]:
    frame, flange, options = unit.frame, unit.moving.flange, unit.options
    notes = [
        "The catalog has no dimension drawings, so the shapes are schematic. Check them against LinTech's drawing."
    ]
    missing = {
        "housings'": not (frame.drive.base_holes or frame.drive.face_holes),
        "flange's": isinstance(flange, RoundFlange) and flange.bolts is None,
        "bracket's": isinstance(flange, Bracket) and flange.tapped is None,
    }
    notes += [
        f"The {whose} mounting holes are not drawn: no source gives them."
        for whose, lack in missing.items()
        if lack
    ]
    if isinstance(flange, RoundFlange):
        notes.append(
            "The travel ends with the flange's face at a housing. Put the heads of its screws on the nut's side, "
            "and add what you bolt to that face to the overtravel."
        )
    if isinstance(flange, Bracket):
        notes.append(
            f"Confirm with LinTech whether {options.flange} has the English or the metric interface."
        )
    if options.wrapped or options.motor_mount == "hand crank":
        notes.append(
            f"No source gives the size of the {options.motor_mount}. Leave room for it at the drive end."
        )
    elif frame.mount is None and unit.fitted and unit.fitted.shape:
        notes.append("The motor is not drawn, because the unit has no NEMA mount for it.")
    if len(frame.caps) > 1:
        notes.append("Confirm with LinTech that the brake and the encoder fit on one housing.")
    return notes


def _order_table(unit: LintechUnit) -> tuple[tuple[str, str], ...]:
    """The drawing's table that says in words what each unlisted digit of the part number must stand for."""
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
