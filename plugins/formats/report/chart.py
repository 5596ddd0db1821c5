"""A plot laid out for the template's SVG. A plotting library would take longer to load than the whole export."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ballscrew.model.shapes import Point2
from ballscrew.views.display import figure
from ballscrew.views.plots.data import Kind, Plot

_LEFT, _RIGHT, _TOP, _BOTTOM = 56, 346, 12, 134  # of the plotting area, in a picture of 360 by 166


class Tick(NamedTuple):
    at: float
    text: str


class Mark(NamedTuple):
    name: str
    kind: Kind
    points: list[Point2]
    second: bool  # one or more series of its kind come before it
    third: bool = False


@dataclass(frozen=True)
class Chart:
    plot: Plot
    x_ticks: list[Tick]
    y_ticks: list[Tick]
    marks: list[Mark]
    moves: list[Tick]  # each with its number, unless that would run into the next


def chart(plot: Plot) -> Chart:
    xs, ys = zip(*(point for series in plot.series for point in series.points), strict=True)
    across, up = ticks(0, max(xs)), ticks(min(0, min(ys) * 1.04), max(0, max(ys) * 1.04))

    def x_at(x: float) -> float:
        return round(_LEFT + (_RIGHT - _LEFT) * x / across[-1], 1)

    def y_at(y: float) -> float:
        return round(_BOTTOM + (_TOP - _BOTTOM) * (y - up[0]) / (up[-1] - up[0]), 1)

    marks: list[Mark] = []
    for name, kind, points in plot.series:
        text = f"{name} {figure(abs(points[0][1]))}" if kind in ("point", "limit") else name
        placed = [(x_at(x), y_at(y)) for x, y in points]
        before = sum(mark.kind == kind for mark in marks)
        marks.append(Mark(text, kind, placed, before > 0, before > 1))
    starts = [*(x_at(x) for x, _ in plot.moves), math.inf]
    moves = [
        Tick(at, str(number) if following - at > 5 * len(str(number)) + 1 else "")
        for number, (at, following) in enumerate(pairwise(starts), 1)
    ]
    x_ticks, y_ticks = [Tick(x_at(x), _text(x)) for x in across], [Tick(y_at(y), _text(y)) for y in up]
    return Chart(plot, x_ticks, y_ticks, marks, moves)


def ticks(low: float, high: float) -> list[float]:
    """Round numbers that enclose the range.

    >>> ticks(-0.7, 3.1)
    [-1.0, 0.0, 1.0, 2.0, 3.0, 4.0]
    """
    high = high if high > low else low + 1
    decade = 10.0 ** math.floor(math.log10((high - low) / 7))
    step = next(decade * factor for factor in (1, 2, 5, 10) if (high - low) / (decade * factor) <= 7.001)
    return [index * step for index in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]


def _text(number: float) -> str:
    text = f"{number:g}" if 1e-3 <= abs(number) < 1e6 else figure(number)
    return text.replace("-", "−")
