"""The parts of a stock screw: its nut housing, on the assembly that bare screws have."""

from collections.abc import Iterator
from dataclasses import replace

from ballscrew.catalogs import Row
from ballscrew.geometry import fasteners
from ballscrew.geometry.axis.joints import SIZES, Bolt, screws
from ballscrew.geometry.parts.common import HOUSING, on_circle, thread_diameter
from ballscrew.geometry.parts.supports import housing
from ballscrew.plugins.products.bare_screw import supports
from ballscrew.plugins.products.bare_screw.model import bare_model
from ballscrew.plugins.products.bare_screw.support_ranges import numbers
from ballscrew.plugins.products.stock.unit import StockUnit
from ballscrew.sdk import Cylinder, Model, Part, Placement, Solid

_HARDENED = "The thread is hardened. Keep the nut on it or on a sleeve, or its balls fall out."
_SHORT_OF_THE_BOTTOM = 1.0  # mm between a screw's tip and the end of its thread


def model(unit: StockUnit) -> Model:
    row = unit.housing
    whole = bare_model(
        unit,
        unit.order.description,
        maker=unit.maker.name,
        order_code=unit.order.code,
        housing=(_housing(unit, row),) if row else (),
        notes=(
            *_nut_notes(unit),
            *(_housing_notes(unit, row) if row else ()),
            *_clearance_notes(unit),
        ),
        lathe_notes=(_HARDENED,),
    )
    return _with_flange_screws(whole, row) if row else whole


def _housing(unit: StockUnit, row: Row) -> Part:
    """The nut housing. It sits behind the nut's flange, with its mounting face on top."""
    nut, name = unit.layout.nut, row["housing"]
    block = replace(supports.pillow(row), bore=max(row.bore, nut.sizes["nut_diameter"].value))
    part = housing("nut_housing", f"Nut housing {name}", block, with_section=True)
    size = thread_diameter(row["flange_thread"])
    span = (0, _thread_depth(row))
    threads = (
        Cylinder("x", span, size, at) for at in on_circle(row.bolt_circle, numbers(row, "hole_angles"))
    )
    whose = "" if row.is_estimated("all") else f"{unit.maker.name} "
    return replace(
        part,
        kind=f"nut_housing_{name}",
        title=f"Nut housing {whose}{name}",
        part_number=name,
        colour=HOUSING,
        mass=None if unit.options.datasheet.nut_mass else supports.block_mass(row),
        solid=Solid(part.solid.add, (*part.solid.cut, *threads)),
        at=Placement((nut.collar + nut.sizes["flange_thickness"].value, 0.0, 0.0), roll=180),
    )


def _thread_depth(row: Row) -> float:
    depth = row.get("flange_thread_depth")
    return depth.value if depth else min(2 * thread_diameter(row["flange_thread"]), row.length / 2)


def _with_flange_screws(whole: Model, row: Row) -> Model:
    """The model with the screws that hold the nut on its housing: the longest that do not bottom in its threads."""
    flange, thread = (
        next(face for face in whole.interfaces if face.name == "nut_flange"),
        row["flange_thread"],
    )
    if not flange.holes or thread not in SIZES:
        note = f"The screws {thread} that hold the nut on its housing are not listed. Order them too."
        return replace(whole, notes=(*whole.notes, note))
    holes = flange.holes[0]
    clamped = holes.depth - (holes.counterbore_depth or 0)
    room = clamped + _thread_depth(row) - _SHORT_OF_THE_BOTTOM
    length = max(each for each in fasteners.LENGTHS if each <= max(room, fasteners.LENGTHS[0]))
    bolt, notes = Bolt(SIZES[thread], length, length - clamped), whole.notes
    if row.get("flange_thread_depth") is None or row.is_estimated("flange_thread_depth"):
        notes += (f"Check that the housing's threads for the nut are deeper than {bolt.engagement:g} mm.",)
    parts = (*whole.parts, *screws("nut", bolt, holes, Placement(), moving=True))
    return replace(whole, parts=parts, notes=notes)


def _nut_notes(unit: StockUnit) -> Iterator[str]:
    nut = unit.nut
    if nut.name != nut.row["nut"] and unit.layout.nut.length.origin == "derived":
        yield f"{nut.name} is drawn at the longer of its two lengths: {nut.article} is {nut.row.nut_length:g} mm."
    if port := nut.row.text("lube_port"):
        yield f"The nut's lubrication port {port} is not drawn."
    if remark := nut.row.text("remark"):
        yield unit.maker.message(remark) or remark


def _housing_notes(unit: StockUnit, row: Row) -> Iterator[str]:
    if thread := row.text("thread_from_below"):
        yield f"The holes of {row['housing']} are also tapped {thread} from its mounting face."
    if remark := row.text("remark"):
        yield unit.maker.message(remark) or remark


def _clearance_notes(unit: StockUnit) -> Iterator[str]:
    base, flange = unit.supports and unit.supports.fixed.get("axis_height"), unit.layout.nut.flange
    reaches = {
        "nut's flange": (flange.across_flats or flange.diameter).value / 2,
        "nut housing": unit.housing.height - unit.housing.axis_height if unit.housing else 0,
    }
    for what, reach in reaches.items():
        if base and base.value - 1 < reach <= base.value:
            yield f"The {what} clears the plane of the units' feet by less than 1 mm. Leave room for it."
