"""The dimensions between a part's faces. Each face is reached by one chain of them, and by no second one."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ballscrew.geometry.drafting import wording
from ballscrew.geometry.drafting.annotating import Distance
from ballscrew.geometry.drafting.cameras import END, SIDE, TOP, dot
from ballscrew.geometry.drafting.marks import Layer, Rect, union
from ballscrew.geometry.drafting.relief import Facet, Relief, lines_of
from ballscrew.geometry.machining import axis_of, origin_of
from ballscrew.mechanics.rounding import tidy
from ballscrew.model.making import MadePart
from ballscrew.model.parts import Dimension
from ballscrew.model.shapes import point_on
from ballscrew.plugins.formats.drawing.parts.view import PartView
from ballscrew.views.display import Units

_CAMERAS = {"side": SIDE, "top": TOP, "end": END, "face": END}


class _Lines(NamedTuple):
    """Where a view shows the faces at one level."""

    rects: list[Rect]
    is_hidden: bool


def exact_length(millimetres: float, units: Units) -> str:
    """A length as text. In inches it has a fourth decimal, or rounding would use up most of a tolerance."""
    return wording.length(millimetres, units, units == "in")


def add_dimensions(part: MadePart, relief: Relief, views: Sequence[PartView], units: Units) -> None:
    for item in _without_repeats(part, relief):
        axis = "xyz".index(item.axis)
        options = [
            (view, [_lines(view, axis, tidy(point[axis])) for point in (item.start, item.end)])
            for view in views
            if axis_of(view.camera.towards) != axis
        ]
        view, ends = min(
            options,
            key=lambda option: (
                sum(lines.is_hidden for lines in option[1]),
                not (option[0].enlarged and item.axis == "z"),
                not option[0].camera.looks_along(_CAMERAS[item.view].towards),
            ),
        )
        figure = wording.figure(item, units, measured=units == "mm" and not view.enlarged)
        vertical = abs(dot(point_on(item.axis, 1, (0, 0)), view.camera.up)) > 0.5
        start, end = _anchors(view, ends, vertical)
        exact = figure._replace(number=exact_length(item.value, units))
        view.distances.append(Distance(Layer.DIMENSIONS, start, end, vertical, exact))


def _without_repeats(part: MadePart, relief: Relief) -> Iterator[Dimension]:
    """The part's own dimensions, those with a tolerance first. A face that they miss is measured from its datum."""
    own = sorted(
        (item for face in part.faces for item in face.dimensions), key=lambda item: not item.tolerance
    )
    for axis, zero in enumerate(origin_of(part)):
        chains = {level: level for level in relief.levels(axis)}
        from_datum = [_between(axis, zero, level) for level in chains]
        for item in (item for item in (*own, *from_datum) if item.axis == "xyz"[axis] and not item.diameter):
            first, second = (chains.get(tidy(point[axis])) for point in (item.start, item.end))
            if first is not None and second is not None and first != second:
                chains = {level: first if chain == second else chain for level, chain in chains.items()}
                yield item


def _between(axis: int, start: float, end: float) -> Dimension:
    name = ("x", "y", "z")[axis]
    return Dimension(
        name="from_datum",
        value=tidy(abs(end - start)),
        axis=name,  # type: ignore[arg-type]
        start=point_on(name, start, (0, 0)),  # type: ignore[arg-type]
        end=point_on(name, end, (0, 0)),  # type: ignore[arg-type]
        view="side" if axis == 0 else "end",
        origin="derived",
        source="the part's solid",
    )


def _lines(view: PartView, axis: int, level: float) -> _Lines:
    def among(facets: list[Facet]) -> list[Rect]:
        return lines_of((f for f in facets if (f.axis, f.level) == (axis, level)), view.camera, view.scale)

    visible = among(view.visible)
    return _Lines(visible or among(view.relief.facets), not visible)


def _anchors(view: PartView, ends: Sequence[_Lines], vertical: bool) -> list[tuple[float, float]]:
    """The end of a line at each level, on the side of the view that gives the shorter extension lines."""
    box, first, second = (
        rect if vertical else rect.transposed()
        for rect in (union(view.bodies), *(union(e.rects) for e in ends))
    )
    is_low = first.left + second.left - 2 * box.left < 2 * box.right - first.right - second.right + 1e-6
    points = [(rect.left if is_low else rect.right, rect.bottom) for rect in (first, second)]
    return [(x, y) if vertical else (y, x) for x, y in points]
