"""A plot as data."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ballscrew.model.shapes import Point2
from ballscrew.views.display import Units, convert

Kind = Literal["line", "limit", "band", "point"]  # a band's points are a closed outline


class Series(NamedTuple):
    name: str
    kind: Kind
    points: tuple[Point2, ...]


class Scale(NamedTuple):
    name: str
    unit: str


@dataclass(frozen=True)
class Plot:
    title: str
    x_label: str
    y_label: str
    series: tuple[Series, ...]
    note: str = ""
    moves: tuple[tuple[float, str], ...] = ()  # where each begins, and its name
    units: tuple[str, str] = ("", "")  # sizing's own units of the two axes, which tell what is plotted


def plot(title: str, x: Scale, y: Scale, series: Iterable[Series], units: Units, note: str = "") -> Plot:
    """A plot in the design's units, from points in the fixed units of sizing."""
    (x_factor, x_unit), (y_factor, y_unit) = convert(1, x.unit, units), convert(1, y.unit, units)
    shown = (
        item._replace(points=tuple((u * x_factor, v * y_factor) for u, v in item.points))
        for item in series
        if item.points
    )
    return Plot(
        title, f"{x.name} ({x_unit})", f"{y.name} ({y_unit})", tuple(shown), note, (), (x.unit, y.unit)
    )


def level(name: str, value: float, start: float, end: float) -> Series:
    return Series(name, "limit", ((start, value), (end, value)))
