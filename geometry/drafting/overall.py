"""Dimensions that the drawing adds to the model's own. Each is an estimate if it follows from an estimate."""

from collections.abc import Sequence
from dataclasses import replace

from ballscrew.mechanics.rounding import tidy
from ballscrew.model.outlines import trimmed
from ballscrew.model.parts import Dimension, Model, View
from ballscrew.model.shapes import Axis, Point, around, corners


def ends_of(dimension: Dimension) -> tuple[float, float]:
    index = "xyz".index(dimension.axis)
    low, high = sorted(round(point[index], 2) for point in (dimension.start, dimension.end))
    return low, high


def same_distance(first: Dimension, second: Dimension) -> bool:
    return (
        first.axis == second.axis and ends_of(first) == ends_of(second) and first.diameter == second.diameter
    )


def between(
    name: str, axis: Axis, start: Point, end: Point, view: View, known: Sequence[Dimension]
) -> Dimension:
    """The model's own dimension between two points, or a new one. That is exact only if exact ones link its ends."""
    index = "xyz".index(axis)
    found = Dimension(
        name=name,
        value=tidy(abs(end[index] - start[index])),
        axis=axis,
        start=start,
        end=end,
        view=view,
        origin="estimated",
        source="from the model",
    )
    if own := next((item for item in known if same_distance(item, found)), None):
        return replace(own, start=start, end=end, view=view)
    firm = [item for item in known if item.origin != "estimated"]
    links = [set(ends_of(item)) for item in firm if item.axis == axis]
    if axis != "x":  # a width that lies evenly about the screw also gives its halves
        links += [set(ends_of(item)) for item in firm if item.diameter and sum(ends_of(item)) == 0]
        links = [link | {0} if sum(link) == 0 else link for link in links]
    low, high = ends_of(found)
    reached = {low}
    while more := {level for link in links if link & reached for level in link} - reached:
        reached |= more
    return replace(found, origin="derived") if high in reached else found


def envelope(model: Model, known: Sequence[Dimension]) -> tuple[Dimension, ...]:
    """Length, width and height over all parts, motor and drive included, wherever the moving ones stand."""
    back, forward = model.travel
    own = [(part, trimmed(part)) for part in model.parts]
    boxes = [box for _, box in own]
    boxes += [box._replace(x=(box.x[0] + back, box.x[1] + forward)) for part, box in own if part.moving]
    whole = around([corner for box in boxes for corner in corners(box)])

    def tip(index: int, side: int, beside: int) -> Point:
        """A point on the part that reaches furthest, at its low edge in the direction `beside`."""
        box = min(boxes, key=lambda box: (abs(box[index][side] - whole[index][side]), box[beside][0]))
        x, y, z = (span[side if axis == index else 0] for axis, span in enumerate(box))
        return x, y, z

    return (
        between("overall_length", "x", tip(0, 0, 2), tip(0, 1, 2), "side", known),
        between("overall_width", "y", tip(1, 0, 2), tip(1, 1, 2), "end", known),
        between("overall_height", "z", tip(2, 0, 1), tip(2, 1, 1), "end", known),
    )
