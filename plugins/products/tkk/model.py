"""The parts of a TKK."""

from dataclasses import replace
from typing import Literal

from ballscrew.geometry.parts import drives, nuts, screws
from ballscrew.geometry.parts.common import both_sides, from_point, known_mass
from ballscrew.geometry.parts.keyways import with_keyway
from ballscrew.geometry.parts.motors import motor
from ballscrew.geometry.parts.rail_tables import NUT_DIAMETER, TableSection
from ballscrew.geometry.parts.screws import Keyway
from ballscrew.geometry.parts.travel import travel_dimensions, travel_range
from ballscrew.plugins.products.rexroth.editions import TABLES_2006
from ballscrew.plugins.products.tkk.accessories import accessories
from ballscrew.plugins.products.tkk.drive import stepper_name
from ballscrew.plugins.products.tkk.faces import HOLE_FIELDS, base_face, carriage_face
from ballscrew.plugins.products.tkk.layout import BELT_DIRECTIONS
from ballscrew.plugins.products.tkk.unit import TkkUnit
from ballscrew.sdk import (
    BomItem,
    Cylinder,
    Dimension,
    KnownMass,
    Model,
    Part,
    Placement,
    Point2,
    dimension,
    estimate,
    quantity,
)

_FOLD_PITCH, _MOST_FOLDS = 32, 16


def model(unit: TkkUnit) -> Model:
    table, length, section = unit.table, unit.length.value, _section(unit)
    carriage_length, name = table.carriage_length.value, table.size.replace(" ", "_")
    spare = (length - carriage_length - unit.max_travel.value) / 2
    first = estimate(spare, 0, 2 * spare, "mm", "the travel is taken to be centred on the base plate")
    start = spare + unit.position
    middle, half_nut = carriage_length / 2, 1.25 * section.screw_diameter
    nut = (middle - half_nut, middle + half_nut) if unit.screw else None
    base_title = f"Base plate TKK {table.size}" + ", high" * (table.base["base"] == "high")
    material: Literal["steel", "aluminium"] = "steel" if table.size.endswith("St") else "aluminium"
    carriage = section.carriage(
        f"carriage_{name}_{carriage_length:g}",
        f"Carriage, {carriage_length:g} mm",
        carriage_length,
        nut,
        carriage_face(unit, section),
    )
    # M_L is C times half the distance between the runner blocks, as M_t is for the rails.
    block_spacing = round(2000 * table.moment_rating.value / table.guideway.rating)
    parts = [
        section.base_plate(
            f"base_plate_{name}_L{length:g}",
            base_title,
            length,
            material,
            base_face(unit, section),
        ),
        *section.rails(length),
        replace(carriage, material=material).placed(Placement.along_x(start), moving=True),
        *section.runner_blocks(start + middle, block_spacing, carriage_length),
    ]
    if unit.options.bellows:
        folds = min(max(round((length - carriage_length) / 2 / _FOLD_PITCH), 3), _MOST_FOLDS)
        for number, (near, far) in enumerate(((0, start), (start + carriage_length, length)), 1):
            parts.append(
                section.bellows(round(far - near, 6), folds).placed(
                    Placement.along_x(near), name=f"bellows_{number}"
                )
            )
    attachment = _attachment(unit, section)
    if nut:
        parts += _screw_drive(unit, section, (start + nut[0], start + nut[1]))
    return Model(
        parts=(*parts, *attachment),
        masses=_masses(unit, parts),
        travel=travel_range(unit),
        dimensions=(*_dimensions(unit, section, start), *travel_dimensions(unit, first, section.top)),
        notes=_notes(unit, attachment),
        tables=(("Guideway, for 100 km", _ratings(unit)),),
        loose=_loose(unit, attachment),
        mounting_faces=tuple(HOLE_FIELDS),
        hole_fields=HOLE_FIELDS,
    )


def _masses(unit: TkkUnit, parts: list[Part]) -> tuple[KnownMass, ...]:
    """The known masses. The end plates get the part of the catalog's mass that does not grow with the length."""
    plates = (part for part in parts if part.name.endswith("end_plate"))
    return (
        *known_mass("the carriage", (part for part in parts if part.moving), unit.values["carriage_mass"]),
        *known_mass("the end plates", plates, unit.table.base.get("driven_mass")),
        *known_mass("the table", parts, unit.values["mass"]),
    )


def _section(unit: TkkUnit) -> TableSection:
    table, layout = unit.table, unit.layout
    return TableSection(
        width=table.base.width,
        height=table.base.height,
        low_height=layout.low_height,
        axis_height=layout.axis_height.value,
        rail_size=float(table.frame[:2]),
        rail_spacing=round(2000 * table.guideway.roll_rating / table.guideway.rating),
        screw_diameter=layout.screw_diameter,
    )


def _screw_drive(unit: TkkUnit, section: TableSection, nut: Point2) -> list[Part]:
    layout, name, length = unit.layout, str(unit.options.screw), unit.length.value
    diameter = layout.screw_diameter
    plate = layout.end_plate_length.value
    journal = layout.journal_diameter.value
    seat, tip = (diameter + journal) / 2, -plate - layout.journal_length.value
    exposed = screws.drive_journal(tip, layout.journal_diameter, layout.journal_length)
    drive_end = [(plate, seat), (layout.journal_length.value, journal)]
    interfaces = (exposed,) if unit.drive.name == "OF01" else ()
    near, far = ("floating", "fixed") if unit.drive.has_belt else ("fixed", "floating")
    blind = (0.0, 0.8 * plate)
    nut_part = nuts.plain_nut(
        f"Nut {name}", f"nut_{name}", bore=diameter, diameter=NUT_DIAMETER * diameter, length=2.5 * diameter
    )
    screw = screws.screw(name, length, diameter, drive_end, [(blind[1], seat)], interfaces)
    if unit.options.keyway:
        long = layout.journal_length.value
        screw = with_keyway(screw, _keyway(journal, long), tip + long / 2, journal, shown=bool(interfaces))
    return [
        screw,
        nut_part.placed(Placement.along_x(nut[0]), moving=True),
        section.end_plate(
            "drive_end_plate", f"End plate, {near} bearing", (-plate, 0), Cylinder("x", (-plate, 0), seat)
        ),
        section.end_plate(
            "far_end_plate", f"End plate, {far} bearing", (0, plate), Cylinder("x", blind, seat)
        ).placed(Placement.along_x(length)),
    ]


def _keyway(diameter: float, journal_length: float) -> Keyway:
    row = min(TABLES_2006["keyways"], key=lambda row: abs(row.journal_diameter - diameter))
    rule = f"as in the journal of {row.journal_diameter:g} mm of {TABLES_2006.document}, screw end 82"
    sizes = (row.width, row.depth, min(row.length, journal_length - 4))
    width, depth, length = (estimate(size, size, size, "mm", rule) for size in sizes)
    return Keyway(width, depth, length)


def _loose(unit: TkkUnit, attachment: tuple[Part, ...]) -> tuple[BomItem, ...]:
    items = {name.capitalize(): count for name, count in accessories(unit.options).items()}
    fitted, drawn = unit.drive.motor, any(part.name == "motor" for part in attachment)
    if fitted and attachment and not drawn and stepper_name(unit.options.motor):
        items[fitted.title] = 1
    return tuple(BomItem(description=name, quantity=count) for name, count in items.items())


def _attachment(unit: TkkUnit, section: TableSection) -> tuple[Part, ...]:
    drive, layout = unit.drive, unit.layout
    if drive.kit is None or drive.face is None or layout.reach is None:
        return ()
    end = drives.ShaftEnd(
        overhang=layout.journal_length.value,
        journal_diameter=layout.journal_diameter.value,
        journal_length=layout.journal_length.value - 5,
        boss_diameter=layout.screw_diameter,
        face=(both_sides(1.3 * section.low_height), section.end_face[1]),
    )
    at = Placement.along_x(-layout.end_plate_length.value)
    if drive.has_belt:
        width, ratio = drive.kit.value("width"), drive.transmission.ratio.value
        long = round(layout.reach.value + 1.2 * width.value)
        case = drives.BeltCase(
            length=estimate(
                long, 0.9 * long, 1.1 * long, "mm", "the centre distance and 1.2 times the width"
            ),
            width=width,
            thickness=drive.kit.value("thickness"),
            centre_distance=layout.reach,
            near_end=width.value / 2,
            ratio=ratio,
        )
        at = Placement(at.shift, roll=BELT_DIRECTIONS[drive.name][1])
        parts, seat = drives.side_drive(end, drive.face, case, at, f"Side drive {drive.name}, i = {ratio:g}")
    else:
        parts, seat = drives.flange_drive(end, drive.face, layout.reach, at, "Motor mount MF01")
    if drive.motor is None or drive.motor.shape is None:
        return parts
    return *parts, *motor(drive.motor.title, drive.motor.shape, seat, drive.motor.part_number)


def _dimensions(unit: TkkUnit, section: TableSection, start: float) -> list[Dimension]:
    bottom, side, layout, length = section.bottom, -section.width / 2, unit.layout, unit.length.value
    height = unit.table.base.value("height")
    found = [
        dimension("length", "x", (0, side, bottom), (length, side, bottom), "side", unit.length, label="L"),
        dimension("height", "z", (0, side, bottom), (start, side, section.top), "end", height),
    ]
    if unit.screw:
        plate = layout.end_plate_length
        found += [
            dimension(
                "axis_height",
                "z",
                (length, side, bottom),
                (length + plate.value, 0, 0),
                "side",
                layout.axis_height,
            ),
            from_point("end_plate", "x", (-plate.value, side, bottom), "side", plate),
            from_point("far_end_plate", "x", (length, side, bottom), "side", plate),
        ]
    return found


def _notes(unit: TkkUnit, attachment: tuple[Part, ...]) -> tuple[str, ...]:
    datasheet, drive = unit.options.datasheet, unit.drive
    notes = [
        "The catalog gives the envelope only. Check the rest against the vendor's drawing before machining."
    ]
    missing = [face for face in ("base", "carriage") if getattr(datasheet, f"{face}_holes") is None]
    if missing:
        notes.append(f"The holes of {' and '.join(missing)} are not drawn: the catalog does not give them.")
    if loose := _loose(unit, attachment):
        names = ", ".join(item.description[0].lower() + item.description[1:] for item in loose)
        notes.append(f"Not drawn, since the catalog gives no sizes: {names}. Leave room for them.")
    if unit.table.size.endswith("St"):
        notes.append("The steel base plate can be bolted from above only.")
    if unit.options.keyway:
        notes.append("The keyway is estimated from Rexroth's standard screw ends.")
    if drive.has_belt:
        where = BELT_DIRECTIONS[drive.name][0]
        assumed = " The catalog does not say which side it means." if where in ("left", "right") else ""
        notes.append(f"{drive.name} is drawn with the motor {where}, seen from the drive end.{assumed}")
    return tuple(notes)


def _ratings(unit: TkkUnit) -> tuple[tuple[str, str], ...]:
    guideway = unit.table.guideway
    shown = {
        "Load rating C": guideway.value("rating"),
        "Roll moment Mt": guideway.value("roll_rating"),
        "Pitch, yaw moment ML": unit.table.moment_rating,
    }
    return tuple((name, quantity(value.value, value.unit)) for name, value in shown.items())
