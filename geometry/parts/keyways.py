"""Keyways in a screw's journal."""

from dataclasses import replace

from ballscrew.geometry.parts.common import across, both_sides, from_point, rectangle
from ballscrew.geometry.parts.screws import Keyway
from ballscrew.model.parts import Interface, Part
from ballscrew.model.shapes import Prism, Solid


def with_keyway(screw: Part, keyway: Keyway, middle: float, diameter: float, *, shown: bool) -> Part:
    """The screw with a keyway on top of a journal of this diameter, centred at x = `middle`.

    The drawing dimensions the keyway if it is `shown`.
    """
    width, top = keyway.width.value, diameter / 2
    start, floor = middle - keyway.length.value / 2, top - keyway.depth.value
    # Round ends would meet the journal in splines, so they are faceted.
    outline = rectangle((start, start + keyway.length.value), both_sides(width), 0.3 * width)
    face = Interface(
        name="keyway",
        title="Keyway",
        location=(middle, 0, floor),
        normal=(0, 0, 1),
        dimensions=(
            from_point("length", "x", (start, 0, top), "top", keyway.length),
            across("width", "y", (middle, 0, top), "top", keyway.width),
            from_point("depth", "z", (middle, 0, floor), "side", keyway.depth),
        ),
    )
    return replace(
        screw,
        kind=f"{screw.kind}_keyed",
        solid=Solid(screw.solid.add, (*screw.solid.cut, Prism("z", (floor, top + 1), outline))),
        interfaces=(*screw.interfaces, face) if shown else screw.interfaces,
    )
