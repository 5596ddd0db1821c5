"""Draw the dimensions, callouts, symbols and balloons of a view."""

import math
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from ballscrew.geometry.drafting.arranging import (
    ARROWS_FIT,
    LIFT,
    Span,
    Station,
    arrange,
    extensions,
    rule,
)
from ballscrew.geometry.drafting.leaders import STUB, Leader, Request
from ballscrew.geometry.drafting.lettering import LARGE, LEADING, NORMAL, width, wrap
from ballscrew.geometry.drafting.marks import (
    Arc,
    Block,
    Figure,
    Layer,
    Mark,
    Measure,
    Path,
    Rect,
    Text,
    arrowhead,
    line,
    moved,
)
from ballscrew.model.shapes import Point2

_BALLOON = 8.0
_TRIANGLE = 2.4  # the height of a datum's triangle
_ANY_LENGTH = 32.0  # room for any figure across a break, so that all lengths get the same arrangement
_LABEL_WIDTH = 56.0


class Symbol(NamedTuple):
    """A block from `symbols`, with a leader that meets its surface squarely at one of the targets."""

    block: Block
    targets: tuple[Point2, ...] = ()
    normals: tuple[Point2, ...] = ()  # out of the surface at each target: (0, ±1) or (±1, 0)
    datum: bool = False  # the leader ends in a triangle, not in an arrow
    overhang: float = 0.0  # by which the block is wider than its lowest frame, which the leader must reach

    @property
    def request(self) -> Request:
        box = self.block.box
        return Request(
            self.targets, round(box.width, 3), box.height, normals=self.normals, centred=self.datum
        )


class Distance(NamedTuple):
    layer: Layer
    start: Point2
    end: Point2
    vertical: bool
    figure: Figure
    symbol: Symbol | None = None  # it stands in line with the dimension, and so refers to the axis
    pinned: bool = False  # its line runs straight from `start` to `end`, without extension lines

    @property
    def span(self) -> Span:
        start, end = sorted(point[::-1] if self.vertical else point for point in (self.start, self.end))
        room = round(width(self.figure.text), 3)
        if not self.figure.measured and end[0] - start[0] > 2 * _ANY_LENGTH:
            room = max(room, _ANY_LENGTH)
        return Span(
            start, end, self.vertical, room, self.symbol.request if self.symbol else None, self.pinned
        )


class Label(NamedTuple):
    layer: Layer
    text: str
    targets: tuple[Point2, ...]
    kind: Literal["arrow", "balloon"] = "arrow"
    radius: float = 0.0  # the arrow stops this far before its target, on the edge of a hole

    @property
    def lines(self) -> list[str]:
        return [line for paragraph in self.text.splitlines() for line in wrap(paragraph, _LABEL_WIDTH)]

    @property
    def request(self) -> Request:
        if self.kind == "balloon":
            return Request(self.targets, _BALLOON, _BALLOON, balloon=True)
        height = LIFT + NORMAL + (len(self.lines) - 1) * LEADING * NORMAL
        return Request(self.targets, round(max(map(width, self.lines), default=0), 3) + 2, height)


class Annotated(NamedTuple):
    marks: list[Mark]
    taken: tuple[Rect, ...]  # the room that the view and its annotations take


def annotate(
    bodies: Sequence[Rect],
    guides: Sequence[Rect],
    distances: Sequence[Distance],
    labels: Sequence[Label],
    signs: Sequence[Rect] = (),
    symbols: Sequence[Symbol] = (),
) -> Annotated:
    """The annotations, kept clear of the bodies, the signs and the centre lines in `guides`."""
    spans = tuple(item.span for item in distances)
    requests = (*(symbol.request for symbol in symbols), *(label.request for label in labels))
    found = arrange(tuple(bodies), tuple(guides), spans, requests, tuple(signs))
    marks: list[Mark] = [
        _measure(distance, station, found.texts)
        for distance, station in zip(distances, found.stations, strict=True)
    ]
    for index, distance in enumerate(distances):
        marks += _symbol(distance.symbol, found.symbols[index]) if distance.symbol else []
    for symbol, leader in zip(symbols, found.leaders, strict=False):
        marks += _symbol(symbol, leader)
    for label, leader in zip(labels, found.leaders[len(symbols) :], strict=True):
        marks += (_balloon if label.kind == "balloon" else _note)(label, leader)
    return Annotated(marks, found.taken)


def _measure(distance: Distance, station: Station, texts: Sequence[Rect]) -> Measure:
    layer, span, level = distance.layer, distance.span, station.level

    def at(along: float, across: float) -> Point2:
        return (across, along) if span.vertical else (along, across)

    start, end, whole = span.start[0], span.end[0], rule(span, station)
    inwards = 1 if end - start >= ARROWS_FIT else -1
    texts = [text.transposed() for text in texts] if span.vertical else texts
    strokes = [
        line(layer, at(whole.left, level), at(whole.right, level)),
        arrowhead(layer, at(start, level), at(start + inwards, level)),
        arrowhead(layer, at(end, level), at(end - inwards, level)),
        *(
            line(layer, at(extension.left, low), at(extension.left, high))
            for extension in extensions(span, level)
            for low, high in _interrupted(extension, texts)
        ),
    ]
    # The tail of a fit's letter would touch an arrow.
    lift = LIFT + 0.3 * (not {"g", "j"}.isdisjoint(distance.figure.text))
    baseline = at(station.middle, level - lift if span.vertical else level + lift)
    label = Text(layer, baseline, distance.figure.text, NORMAL, "centre", 90 * span.vertical)
    ends = at(*span.start), at(*span.end), at(end, level)
    return Measure(layer, *ends, distance.figure, label, tuple(strokes))


def _interrupted(extension: Rect, texts: Sequence[Rect]) -> Iterator[Point2]:
    """The pieces of an upright line that lie clear of the texts."""
    low = extension.bottom
    for bottom, top in sorted((text.bottom, text.top) for text in texts if extension.meets((text,))):
        if bottom > low:
            yield low, bottom
        low = max(low, top)
    if extension.top > low:
        yield low, extension.top


def _towards(start: Point2, end: Point2, distance: float) -> Point2:
    share = distance / math.dist(start, end)
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def _note(label: Label, leader: Leader) -> list[Mark]:
    (target, knee, box, _), layer = leader, label.layer
    tip = _towards(target, knee, label.radius)
    far = box.right if knee[0] > target[0] else box.left
    return [
        line(layer, tip, knee, (far, knee[1])),
        arrowhead(layer, tip, knee),
        *(
            Text(layer, (box.left + 1, box.bottom + LIFT + row * LEADING * NORMAL), text, NORMAL)
            for row, text in zip(reversed(range(len(label.lines))), label.lines, strict=True)
        ),
    ]


def _symbol(symbol: Symbol, leader: Leader) -> list[Mark]:
    (target, knee, box, elbow), layer = leader, Layer.TOLERANCES
    points = [target, *([elbow] if elbow else []), knee]
    if symbol.datum:
        (x, y), apex = target, _towards(target, points[1], _TRIANGLE)
        dx, dy = 0.58 * (apex[1] - y), 0.58 * (apex[0] - x)
        end = Path(layer, ((x - dx, y - dy), (x + dx, y + dy), apex), closed=True, filled=True)
    else:
        end = arrowhead(layer, target, points[1])
        stub = STUB if box.left > knee[0] else -STUB - symbol.overhang
        points.append((knee[0] + stub, knee[1]))
    return [line(layer, *points), end, *moved(symbol.block.marks, box.left, box.bottom)]


def _balloon(label: Label, leader: Leader) -> list[Mark]:
    target, (x, y), layer = leader.target, leader.knee, label.layer
    dot = Arc(layer, target, 0.45)
    return [
        Path(layer, tuple(dot.point(angle) for angle in range(0, 360, 45)), closed=True, filled=True),
        line(layer, target, _towards((x, y), target, _BALLOON / 2)),
        Arc(layer, (x, y), _BALLOON / 2),
        Text(layer, (x, y - LARGE / 2), label.text, LARGE, "centre"),
    ]
