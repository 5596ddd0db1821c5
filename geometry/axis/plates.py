"""What all parts to make share: their stock, their faces and their plain dimensions."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal

from ballscrew.geometry.parts.common import cutters, from_point
from ballscrew.model.making import GENERAL_TOLERANCES, MadePart
from ballscrew.model.parts import Colour, Dimension, Holes, Interface, View
from ballscrew.model.shapes import Axis, Box, Feature, Point, Solid, around, corners, extent
from ballscrew.values import exact

Metal = Literal["aluminium", "steel"]

THICKNESSES = (5, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 120, 150, 200, 250)
POSITION = 0.2  # mm: the zone for a hole, which a medium clearance hole takes up

_GRADES = {"aluminium": "Aluminium EN AW-5083", "steel": "Steel S355J2, stress relieved"}
_COLOURS: dict[Metal, Colour] = {"aluminium": (0.76, 0.80, 0.86), "steel": (0.52, 0.56, 0.62)}
_ALLOWANCE = 5.0  # mm on a sawn length or width
_SKIM = 2.0  # mm on the thickness, because no rolled face is as flat as the tolerances ask


def size(name: str, axis: Axis, start: Point, length: float, view: View, tolerance: str = "") -> Dimension:
    return from_point(
        name, axis, start, view, exact(length, "mm", "derived", "the layout of the axis"), tolerance
    )


def outer_sizes(box: Box) -> tuple[Dimension, ...]:
    (x0, x1), (y0, y1), (z0, z1) = box
    return (
        size("length", "x", (x0, y0, z0), x1 - x0, "top"),
        size("width", "y", (x0, y0, z0), y1 - y0, "top"),
        size("height", "z", (x0, y1, z0), z1 - z0, "end"),
    )


def face(
    name: str, at: Point, normal: Point, holes: Iterable[Holes] = (), dimensions: Iterable[Dimension] = ()
) -> Interface:
    title = name.replace("_", " ").capitalize()
    return Interface(
        name=name, title=title, location=at, normal=normal, holes=tuple(holes), dimensions=tuple(dimensions)
    )


def _plate_for(thickness: float) -> float:
    return next((plate for plate in THICKNESSES if plate >= thickness + _SKIM - 1e-6), thickness + _SKIM)


def made(
    role: str,
    metal: Metal,
    add: Sequence[Feature],
    faces: Sequence[Interface],
    *,
    cut: Sequence[Feature] = (),
    notes: Sequence[str] = (),
    **more: Any,
) -> MadePart:
    """A part to make, with the holes of its faces cut out. It is milled from the thinnest plate that is enough."""
    box = around([corner for feature in add for corner in corners(extent(feature))])
    thinnest, width, length = sorted(high - low for low, high in box)
    users = [holes for item in more.get("interfaces", ()) for holes in item.holes]
    patterns = [holes for item in faces for holes in item.holes]
    shown = [holes for holes in patterns if holes in users or not (holes.thread or holes.screw)]
    sizes = " x ".join(f"{round(each, 2):g}" for each in (length, width, thinnest))
    is_guessed = any(holes.origin == "estimated" for holes in patterns)
    doubt = ("Some holes follow estimated figures. Check them against the bought parts before you drill.",)
    return MadePart(
        name=role,
        role=role,
        kind=role,
        title=f"{role.replace('_', ' ').capitalize()}, {sizes} mm, {metal}, to be made",
        solid=Solid(tuple(add), (*cut, *cutters(patterns))),
        outline=Solid(tuple(add), (*cut, *cutters(shown))),
        colour=_COLOURS[metal],
        material=metal,
        grade=_GRADES[metal],
        stock=(length + _ALLOWANCE, width + _ALLOWANCE, _plate_for(thinnest)),
        faces=tuple(faces),
        notes=(
            f"General tolerances {GENERAL_TOLERANCES}. Break all edges by 0.1 to 0.3 mm. Inner corners may have a "
            "radius of 0.5 mm, unless a note says otherwise.",
            *notes,
            *(doubt if is_guessed else ()),
            "The strength and stiffness of this part are not checked.",
        ),
        **more,
    )
