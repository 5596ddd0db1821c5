"""The parts of a stock screw: its support units and nut housing, on the assembly that bare screws have."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ballscrew.catalogs import Row
from ballscrew.geometry.parts.common import HOUSING, known_mass, on_circle, thread_diameter
from ballscrew.geometry.parts.screws import Standard, Step
from ballscrew.geometry.parts.support_units import Inside, support_unit
from ballscrew.geometry.parts.supports import housing
from ballscrew.plugins.products.bare_screw.assembly import Stack
from ballscrew.plugins.products.bare_screw.model import bare_model, nut_part
from ballscrew.plugins.products.stock import supports
from ballscrew.plugins.products.stock.maker import numbers
from ballscrew.plugins.products.stock.unit import StockUnit, block_mass
from ballscrew.sdk import BomItem, Cylinder, Dimension, Model, Part, Placement, Solid, dimension

_STYLES = ("plain", "keyway", "flats")


def model(unit: StockUnit) -> Model:
    nut, held, ends = unit.nut, unit.supports, unit.layout.ends
    near = _stack(unit, held.fixed, "fixed_block", ends.drive, unit.gaps[0].value) if held else Stack()
    far = Stack()
    if held and held.far:
        name = "far_fixed_block" if held.far is held.fixed else "floating_block"
        far = _stack(unit, held.far, name, ends.far, unit.gaps[1].value)
    kind = "Flanged double nut" if nut.row.text("double") else "Flanged nut"
    whole = bare_model(
        unit,
        _screw_title(unit),
        replace(nut_part(unit, f"{kind} {unit.maker.name} {_nut_name(unit)}"), part_number=_article(unit)),
        supports=(near, far),
        housing=(_housing(unit, unit.housing),) if unit.housing else (),
        notes=tuple(dict.fromkeys(_notes(unit))),
        lathe_notes=tuple(_lathe_notes(unit)),
        standard=Standard(unit.maker.name, unit.options.grade or "", unit.maker.name if held else ""),
    )
    whole = replace(whole, dimensions=(*whole.dimensions, *_gap_dimension(unit)))
    if (
        unit.layout.motor is None
        or unit.transmission.title
        or any(part.name == "coupling" for part in whole.parts)
    ):
        return whole
    coupling = BomItem(description=f"Coupling for Ø{ends.drive[-1].diameter.value:g} (by the customer)")
    return replace(whole, loose=(coupling, *whole.loose))


def _gap_dimension(unit: StockUnit) -> Iterator[Dimension]:
    """Where the job gives it, or the holes wait for it."""
    gap, between = unit.values.get("support_gap"), unit.values.get("mounting_length")
    if gap and gap.value and (gap.origin == "user" or (gap.estimated and between and between.estimated)):
        top = unit.nut.outer_diameter / 2
        size = gap._replace(value=abs(gap.value))
        yield dimension("support_gap", "x", (-gap.value, 0, top), (0, 0, top), "side", size)


def _article(unit: StockUnit) -> str:
    """A name such as R20-05K4 says that the nut is right-handed, so it must not be ordered for a left hand."""
    article = unit.nut.article
    return "" if unit.options.hand == "left" and re.match("R[0-9]", article) else article


def _nut_name(unit: StockUnit) -> str:
    """With its hand and preload, which the designation has before the length."""
    name = unit.designation.rpartition(", L ")[0]
    return name.replace(f" {unit.options.grade}", "") if unit.options.grade else name


def _screw_title(unit: StockUnit) -> str:
    options, overall = unit.options, unit.values["overall_length"].value
    words = (
        f"Screw shaft {unit.maker.name} {unit.nut.size}",
        *(unit.nut.row.text("shaft"), options.grade, f"{options.hand} hand", f"{overall:g} mm overall"),
        f"ends for {unit.supports.name}" if unit.supports else "ends to the drawing",
    )
    return ", ".join(filter(None, words))


def _stack(unit: StockUnit, row: Row, name: str, steps: tuple[Step, ...], gap: float) -> Stack:
    lid, width, reach = (
        size.value if (size := row.get(c)) else None for c in ("lid_length", "lock_nut_width", "lock_nut_end")
    )
    inside = Inside(
        screw_diameter=unit.nut.outer_diameter,
        seat=steps[0],
        thread=steps[1] if len(steps) > 1 else None,
        gap=gap,
        lid=lid or 0,
        lock_nut_width=width,
        lock_nut_end=reach,
    )
    role, article = row["role"].capitalize(), row["unit"]
    label = f"{role} unit {article}" + (", far end" if name == "far_fixed_block" else "")
    body, *fittings = support_unit(
        name, label, supports.shape(row), inside, with_section=name == "fixed_block"
    )
    title = (
        f"{role} support unit {unit.maker.name} {article}, with {'lock nut' if inside.thread else 'circlip'}"
    )
    parts = (replace(body, kind=f"support_{article}", title=title, part_number=article), *fittings)
    return Stack(parts, gap, known_mass(f"the support unit {article}", parts, block_mass(row)))


def _housing(unit: StockUnit, row: Row) -> Part:
    """Behind the nut's flange, with its mounting face on top."""
    nut, name = unit.layout.nut, row["housing"]
    block = replace(supports.pillow(row), bore=max(row.bore, nut.sizes["nut_diameter"].value))
    part = housing("nut_housing", f"Nut housing {name}", block, with_section=True)
    size = thread_diameter(row["flange_thread"])
    depth = row.get("flange_thread_depth")
    span = (0, depth.value if depth else min(2 * size, row.length / 2))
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
        mass=None if unit.options.datasheet.nut_mass else block_mass(row),
        solid=Solid(part.solid.add, (*part.solid.cut, *threads)),
        at=Placement((nut.collar + nut.sizes["flange_thickness"].value, 0.0, 0.0), roll=180),
    )


def _notes(unit: StockUnit) -> Iterator[str]:
    nut, held = unit.nut, unit.supports
    rows = [row for row in (nut.row, unit.housing, *(held or ())) if row]
    if nut.name != nut.row["nut"] and unit.layout.nut.length.origin == "derived":
        yield f"{nut.name} is drawn at the longer of its two lengths: {nut.article} is {nut.row.nut_length:g} mm."
    if port := nut.row.text("lube_port"):
        yield f"The nut's lubrication port {port} is not drawn."
    if held and unit.gaps[0].estimated:
        doubt = unit.gaps[0].high - unit.gaps[0].value
        yield f"The fixed unit's place on its seat is estimated to ±{doubt:g} mm, and with it the origin."
    if held and held.floating and (slack := supports.slack(*unit.gaps)) >= 1:
        yield f"The floating bearing slides in its housing: the units' distance may be off by about {slack:g} mm."
    elif held and held.floating:
        yield "The floating bearing has little room to slide. Take the units' distance from the parts."
    elif held and held.far:
        yield "Both units hold the screw axially: fit the far one on assembly, so that neither is strained."
    if held and held.fixed.get("pilot_diameter"):
        yield "A wall that is thicker than its unit's pilot is long shortens the travel."
    if held and held.far and held.far.get("face_hole_pitch"):
        yield "Both units have the holes along the axis. Their height is estimated."
    if tapped := [
        f"{row.text('unit') or row['housing']} {t}" for row in rows if (t := row.text("thread_from_below"))
    ]:
        yield f"These holes are also tapped from the mounting face: {', '.join(dict.fromkeys(tapped))}."
    base = held.fixed.get("axis_height") if held else None
    reaches = {
        "nut's flange": (unit.layout.nut.flange.across_flats or unit.layout.nut.flange.diameter).value / 2,
        "nut housing": unit.housing.height - unit.housing.axis_height if unit.housing else 0,
    }
    for what, reach in reaches.items():
        if base and base.value - 1 < reach <= base.value:
            yield f"The {what} clears the plane of the units' feet by less than 1 mm. Leave room for it."
    for row in rows:
        if remark := row.text("remark"):
            yield unit.maker.says(remark) or remark


def _lathe_notes(unit: StockUnit) -> Iterator[str]:
    held, layout = unit.supports, unit.layout
    yield "The thread is hardened. Keep the nut on it or on a sleeve, or its balls fall out."
    if held is None:
        return
    for side, row in (("Drive", held.fixed), ("Far", held.far)):
        if row:
            shapes = unit.maker.ends[row["unit"]].text("shapes").split()
            style = _STYLES.index(unit.options.journal) if side == "Drive" else 0
            whole = style < len(shapes) and (side == "Drive" or row is not held.fixed)
            words = (
                f"its shape {shapes[style]}" if whole else "",
                unit.maker.ends[row["unit"]].text("remark"),
            )
            yield ", ".join(filter(None, (f"{side} end for {unit.maker.name} {row['unit']}", *words))) + "."
    seats = [step.diameter.value for step in layout.ends.steps if step.name.endswith("seat")]
    if max(seats) > layout.core.low:
        yield f"A seat of Ø{max(seats):g} may not clean up: traces of the ball track can remain in it."
