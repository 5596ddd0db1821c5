"""The notes and the table on a FAR's drawing."""

from ballscrew.catalogs import Row
from ballscrew.geometry.parts.driven_nuts import DrivenNut
from ballscrew.plugins.products.far.unit import FarUnit
from ballscrew.plugins.products.rexroth.frame import LAYOUT_NOTE
from ballscrew.sdk import quantity


def stretching_table(unit: FarUnit) -> tuple[tuple[str, tuple[tuple[str, str], ...]], ...]:
    """The table of the stretching figures that the fitter sets."""
    if not unit.options.is_stretched:
        return ()
    shown = {name: unit.values[name] for name in ("stretching_force", "elongation", "max_elongation")}
    return (
        (
            "Stretching",
            tuple(
                (name.replace("_", " ").capitalize(), quantity(v.value, v.unit)) for name, v in shown.items()
            ),
        ),
    )


def screw_notes(unit: FarUnit, end: Row) -> tuple[str, ...]:
    faces = {
        "plain": "plain",
        "centre": f"centre hole DIN 332-D {end['centre_thread']}, {end.centre_depth:g} deep",
        "hex": f"hex socket {end.socket:g}, {end.socket_depth:g} deep",
        "cooling": "for liquid cooling, not drawn",
    }
    left, right = faces[unit.options.left_end], faces[unit.options.right_end]
    sides = left if left == right else f"left {left}; right {right}"
    bore = ["The screw's bore for lubrication is not drawn."] if unit.options.lube_through_screw else []
    return f"Both screw ends are of type {end['type']}. End faces: {sides}.", *bore


def drawing_notes(unit: FarUnit, end: Row, nut: DrivenNut) -> tuple[str, ...]:
    notes = [LAYOUT_NOTE, *screw_notes(unit, end)]
    if unit.options.contour:
        where = "from the side drive's back" if unit.drive.kit else "centred on the nut"
        notes.append(f"The travel allows for a contour of {unit.options.contour:g} mm, {where}.")
    if unit.options.datasheet.bearing_holes is None:
        notes.append(
            "The number of the bearing's holes is estimated from similar bearings. Check it before drilling."
        )
    if unit.drive.kit is None and (circle := nut.seat_bolts).count is None:
        notes.append(
            f"The pulley seat's threads ({circle.size} on Ø{circle.diameter.value:g}) are not drawn: "
            "the catalog does not give their number."
        )
    return tuple(notes)
