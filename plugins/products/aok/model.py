"""The parts of an AOK."""

from dataclasses import replace

from ballscrew.catalogs import Row
from ballscrew.geometry.parts import nuts
from ballscrew.geometry.parts.common import RUBBER, from_point, total
from ballscrew.geometry.parts.travel import travel_range
from ballscrew.plugins.products.aok.nuts import collar, flanged_row
from ballscrew.plugins.products.aok.unit import AokUnit
from ballscrew.plugins.products.rexroth.editions import TABLES_2006, TABLES_2007, TABLES_NN1
from ballscrew.plugins.products.rexroth.frame import INSTALLATION_NOTE, Frame, half
from ballscrew.sdk import BomItem, Cylinder, Model, Part, Placement, Solid, Value, derive, estimate

_LUBE_UNIT = "Front lube unit (VSE)"
_COVER_THICKNESS = 3.0
_PORT_DEPTH = estimate(8, 6, 10, "mm", "the lube port's thread is printed, but not its depth")


def model(unit: AokUnit) -> Model:
    options, frame = unit.options, Frame(unit, steel=unit.options.blocks == "steel")
    nut_length, lube_length = unit.figures.nut_length.value, options.datasheet.lube_unit_length or 0
    start = frame.nut_start(nut_length + lube_length)
    nut_start = start + lube_length * (options.lube_unit == "left")
    notes, dimensions, loose = [*frame.notes()], [*frame.dimensions()], []
    housing = TABLES_NN1["aok_housings"].get(frame.screw, str(options.housing))
    if housing is None:
        moving = [_nut(unit, frame).placed(Placement.along_x(nut_start), moving=True)]
    else:
        (face, height), overhang = _face(unit, frame, housing), _overhang(unit, frame, housing)
        at = nut_start + (overhang.value if overhang else 0)
        moving = _housed_nut(unit, frame, housing, face, at)
        dimensions += frame.installation(height, face.half_width, at + face.length.value)
        if overhang:
            dimensions.append(from_point("nut_overhang", "x", (nut_start, 0, 0), "top", overhang))
        notes.append(INSTALLATION_NOTE)
    if lube_length:
        ring = _ring(
            "lube_unit", _LUBE_UNIT, lube_length, _nut_row(unit, frame).body_diameter - 1, frame.size
        )
        moving.append(
            ring.placed(Placement.along_x(start + nut_length * (options.lube_unit == "right")), moving=True)
        )
    elif options.lube_unit != "none":
        loose.append(BomItem(description=_LUBE_UNIT))
        notes.append("The lube unit is not drawn: its length is not printed.")
    return Model(
        parts=(*frame.parts(), *moving),
        travel=travel_range(unit),
        dimensions=tuple(dimensions),
        loose=tuple(loose),
        notes=tuple(notes),
        masses=frame.masses(moving),
        mounting_faces=(*frame.feet, "nut_housing" if housing else "nut_flange"),
    )


def _nut_row(unit: AokUnit, frame: Frame) -> Row:
    return flanged_row(unit.options.edition, frame.screw, str(unit.options.nut)) or frame.hidden_nut


def _nut(unit: AokUnit, frame: Frame) -> Part:
    name, row = str(unit.options.nut), _nut_row(unit, frame)
    if name == "ZEM-E":
        return frame.cylindrical_nut()
    flange = nuts.Flange(
        diameter=row.value("flange_diameter"),
        thickness=row.value("flange_thickness"),
        bolt_circle=row.value("bolt_circle"),
        hole_diameter=row.hole_diameter,
        angles=_hole_angles(row, frame.size),
        angles_known=True,
        across_flats=row.get("across_flat"),
        flats=1,
    )
    nut = nuts.flanged_nut(
        frame.nut_title(name),
        f"nut_{name}_{frame.screw}",
        bore=frame.size,
        body_diameter=row.value("body_diameter"),
        length=row.value("length"),
        flange=flange,
        collar=collar(row),
        mounted_by_customer=unit.options.housing == "none",
    )
    if unit.options.edition == "2007":
        nut = replace(nut, part_number=TABLES_2007["flanged_nuts"].row(frame.screw, name)["part_number"])
    return nuts.with_lube_port(nut, flange, collar(row)[0], row["lube_port"], _PORT_DEPTH)


def _hole_angles(row: Row, size: int) -> tuple[float, ...]:
    """The patterns of the ball screw catalog, turned so that the lube port lies on top, as Rexroth advises."""
    if row["nut"] == "FEM-E-C":
        return nuts.DIN_EIGHT if size >= 40 else nuts.DIN_SIX
    first = (90 - TABLES_2006["port_angles"].row(row.flange_diameter).angle) % 60
    return tuple(first + angle for angle in nuts.EVEN_SIX)


def _overhang(unit: AokUnit, frame: Frame, housing: Row) -> Value | None:
    """How far the nut sticks out of its housing, towards the drive end."""
    if unit.options.edition == "NN-1" or housing["housing"] == "MGA":
        return housing.get("overhang")
    row = _nut_row(unit, frame)
    return total(L5=row.value("collar_length"), L3=row.value("flange_thickness"))


def _housed_nut(unit: AokUnit, frame: Frame, housing: Row, face: nuts.TappedFace, x: float) -> list[Part]:
    """The nut and its housing, which starts at `x`."""
    row, name, old = _nut_row(unit, frame), housing["housing"], unit.options.edition == "2007"
    bolting = (
        TABLES_2007["aok_sizes"].row(frame.size)
        if name == "MGA"
        else TABLES_2006["housings"].row(name, row.body_diameter)
    )
    block = nuts.bolted_housing(
        f"Nut housing {name}",
        f"housing_{name}_{frame.screw}",
        face,
        depth=frame.block.axis_height - housing.gap_below,
        bore=row.body_diameter,
        hole=(bolting if old and name == "MGA" else housing).value("through_diameter"),
        clamp=bolting.clamp_length,
        bolt=bolting["bolt"],
    )
    if name != "MGA":
        block = replace(block, part_number=bolting["part_number"] if old else "")
        places = [(_nut(unit, frame), x - row.flange_thickness - collar(row)[0]), (block, x)]
    else:
        cover = _ring("housing_cover", "", _COVER_THICKNESS, row.body_diameter, frame.size)
        places = [
            (_nut(unit, frame), x + (face.length.value - row.length) / 2),
            (replace(block, material="aluminium"), x),
            (replace(cover, name="housing_cover_1"), x),
            (replace(cover, name="housing_cover_2"), x + face.length.value - _COVER_THICKNESS),
        ]
    return [part.placed(Placement.along_x(at), moving=True) for part, at in places]


def _face(unit: AokUnit, frame: Frame, housing: Row) -> tuple[nuts.TappedFace, Value]:
    """The housing's mounting face, and its height above the blocks' base."""
    if unit.options.edition == "2007" and housing["housing"] == "MGA":
        row = TABLES_2007["aok_sizes"].row(frame.size)
        length, half_width = row.value("nut_length"), half("B_A", row.value("width"))
        first_hole = derive(
            "(L_A - E_A2) / 2",
            "mm",
            lambda whole, e: (whole - e) / 2,
            L_A=length,
            E_A2=row.value("holes_along"),
        )
    else:
        row, length = housing, housing.get("length") or housing.value("whole_length")
        half_width, first_hole = row.value("half_width"), row.value("first_hole")
    face = nuts.TappedFace(
        length=length,
        half_width=half_width,
        height=row.face_height - frame.block.axis_height,
        holes_across=row.value("holes_across"),
        holes_along=row.value("holes_along"),
        first_hole=first_hole,
        thread=row["thread"],
        thread_depth=row.thread_depth,
        hole_tolerance="" if housing["housing"] == "MGA" else "±0.1",
    )
    return face, row.value("face_height")


def _ring(name: str, title: str, length: float, diameter: float, bore: float) -> Part:
    span = (0.0, length)
    solid = Solid((Cylinder("x", span, diameter),), (Cylinder("x", span, bore),))
    return Part(name=name, kind=name, title=title, solid=solid, colour=RUBBER, material="plastic")
