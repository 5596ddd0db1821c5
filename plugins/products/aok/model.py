"""The parts of an AOK."""

from ballscrew.catalogs import Row
from ballscrew.errors import InputError
from ballscrew.geometry.parts import nuts
from ballscrew.geometry.parts.common import RUBBER, difference
from ballscrew.geometry.parts.travel import travel_dimensions, travel_range
from ballscrew.model import BomItem, Dimension, Model, Part, dimension
from ballscrew.plugins.products.aok.unit import TABLES, AokUnit
from ballscrew.plugins.products.rexroth.frame import Frame
from ballscrew.shapes import Cylinder, Solid, along_x
from ballscrew.values import Value, estimate

_LUBE_UNIT = "Front lube unit (VSE)"


def model(unit: AokUnit) -> Model:
    options = unit.options
    frame = Frame(
        screw=unit.screw_name,
        length=unit.length,
        attachment=unit.attachment,
        floating=options.ends == "fixed-floating",
        steel=options.blocks == "steel",
    )
    allowance = unit.allowance.value
    first = estimate(
        allowance / 2, 0, allowance, "mm", "half of L_ad; the catalog does not say how it is split"
    )
    start = first.value + unit.position
    housing = TABLES["aok_housings"].get(unit.screw_name, str(options.housing))
    lube_length = options.datasheet.lube_unit_length if options.lube_unit != "none" else None
    nut_start = start + (lube_length or 0) * (options.lube_unit == "left")
    nut_length = unit.nut.housed_length if housing else unit.nut.length
    if unit.nut_length.value < nut_length:
        raise InputError(
            f"is less than the catalog's nut. Give {nut_length:g} mm or more.", "unit.datasheet.nut_length"
        )

    moving = _nut_and_housing(unit, frame, housing, nut_start)
    notes, loose = [*frame.notes()], []
    if lube_length:
        moving.append(
            _lube_unit(unit, frame, lube_length, start if options.lube_unit == "left" else start + nut_length)
        )
    elif options.lube_unit != "none":
        loose.append(BomItem(description=_LUBE_UNIT))
        notes.append(
            "The lube unit is not drawn, and its length is not printed. Give lube_unit_length in [unit.datasheet]."
        )
    if housing is None:
        notes.append("The count and angles of the nut's flange holes are estimated.")
    dimensions = [*frame.dimensions(), *travel_dimensions(unit, first, frame.size / 2)]
    if housing is not None:
        dimensions += _installation(frame, housing, moving[1].at.shift[0])
    return Model(
        parts=(*frame.parts(), *moving),
        travel=travel_range(unit),
        dimensions=tuple(dimensions),
        loose=tuple(loose),
        notes=tuple(notes),
    )


def _nut_and_housing(unit: AokUnit, frame: Frame, housing: Row | None, start: float) -> list[Part]:
    name, kind = unit.nut["nut"], f"nut_{unit.nut['nut']}_{unit.screw_name}"
    title = f"Nut {name}, preload {unit.options.preload}"
    row = _flanged_row(unit)
    if housing is None:
        return [_flanged_nut(title, kind, row, frame.size, bare=True).placed(along_x(start), moving=True)]
    if name == "ZEM-E":
        nut = nuts.plain_nut(title, kind, bore=frame.size, diameter=row.body_diameter, length=row.length)
        nut_x, housing_x = start + (housing.whole_length - row.length) / 2, start
    else:
        nut, housing_x = _flanged_nut(title, kind, row, frame.size, bare=False), start + housing.overhang
        nut_x = housing_x - row.flange_thickness - _collar(row)[0]
    block = _housing(unit, frame, housing, row.body_diameter)
    return [nut.placed(along_x(nut_x), moving=True), block.placed(along_x(housing_x), moving=True)]


def _flanged_row(unit: AokUnit) -> Row:
    """ZEM-E is hidden in its housing and has no table: it takes the body of the flanged nut with its rating."""
    table = TABLES["aok_flanged_nuts"]
    return table.get(unit.screw_name, unit.nut["nut"]) or table.where(screw=unit.screw_name)[-1]


def _collar(row: Row) -> tuple[float, float]:
    length = row.get("collar_length")
    return (
        (length.value, (row.get("collar_diameter") or row.value("body_diameter")).value) if length else (0, 0)
    )


def _flanged_nut(title: str, kind: str, row: Row, size: int, *, bare: bool) -> Part:
    din = nuts.DIN_EIGHT if size >= 40 else nuts.DIN_SIX
    flange = nuts.Flange(
        diameter=row.value("flange_diameter"),
        thickness=row.value("flange_thickness"),
        bolt_circle=row.value("bolt_circle"),
        hole_diameter=row.hole_diameter,
        angles=din if row["nut"] == "FEM-E-C" else nuts.EVEN_SIX,
        across_flats=row.get("across_flat"),
        flats=1,
    )
    return nuts.flanged_nut(
        title,
        kind,
        bore=size,
        body_diameter=row.value("body_diameter"),
        length=row.value("length"),
        flange=flange,
        collar=_collar(row),
        mounted_by_customer=bare,
    )


def _housing(unit: AokUnit, frame: Frame, row: Row, bore: float) -> Part:
    face = nuts.TappedFace(
        length=row.get("length") or row.value("whole_length"),
        half_width=row.value("half_width"),
        height=row.face_height - frame.block.axis_height,
        holes_across=row.value("holes_across"),
        holes_along=row.value("holes_along"),
        first_hole=row.value("first_hole"),
        thread=row["thread"],
        thread_depth=row.thread_depth,
        hole_tolerance="" if row["housing"] == "MGA" else "±0.1",
    )
    title, kind = f"Nut housing {row['housing']}", f"housing_{row['housing']}_{unit.screw_name}"
    return nuts.nut_housing(title, kind, face, depth=frame.block.axis_height - row.gap_below, bore=bore)


def _lube_unit(unit: AokUnit, frame: Frame, length: float, x: float) -> Part:
    span = (0.0, length)
    solid = Solid(
        (Cylinder("x", span, _flanged_row(unit).body_diameter - 1),), (Cylinder("x", span, frame.size),)
    )
    return Part(
        name="lube_unit",
        kind="lube_unit",
        title=_LUBE_UNIT,
        solid=solid,
        colour=RUBBER,
        at=along_x(x),
        moving=True,
    )


def _installation(frame: Frame, housing: Row, x: float) -> list[Dimension]:
    """What the customer's carriage must meet, from the blocks' base and reference edge."""
    base, edge, top = (
        -frame.block.axis_height,
        -frame.block.half_width,
        housing.face_height - frame.block.axis_height,
    )
    side, end = -housing.half_width, x + (housing.get("length") or housing.value("whole_length")).value
    height: Value = housing.value("face_height")
    offset = difference(M1=frame.block.value("half_width"), B=housing.value("half_width"))
    return [
        dimension("face_height", "z", (end, side, base), (end, side, top), "side", height, tolerance="±0.01"),
        dimension("edge_offset", "y", (end, edge, base), (end, side, top), "top", offset, tolerance="±0.01"),
    ]
