"""The screw as the lathe sees it: one view, broken in the thread, with every step dimensioned."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ballscrew.geometry.drafting import wording
from ballscrew.geometry.drafting.annotating import Distance, Label, annotate
from ballscrew.geometry.drafting.marks import Arc, Block, Figure, Layer, Mark, Rect, line, union
from ballscrew.geometry.parts.common import total
from ballscrew.geometry.parts.screws import Flats, Groove, Keyway, Machining, Step, sections, step_spans
from ballscrew.model.parts import dimension
from ballscrew.model.shapes import Point2
from ballscrew.values import Value, estimate
from ballscrew.views.display import Units

_STUB = 42.0  # of paper, for what is shown of the thread at each end
_GAP = 4.0


def paper_width(screw: Machining, zoom: float) -> float:
    return zoom * sum(step.length.value for step in (*screw.drive_end, *screw.far_end)) + 2 * _STUB + _GAP


class View:
    def __init__(self, screw: Machining, zoom: float, units: Units) -> None:
        self.screw, self.zoom, self.units = screw, zoom, units
        self.length = screw.length.value
        self.broken = zoom * self.length > 2 * _STUB + _GAP
        self.spans = list(step_spans(self.length, screw.drive_end, screw.far_end))

    def at(self, x: float, height: float) -> Point2:
        """On paper. `x` lies at or beyond an end of the thread."""
        removed = self.zoom * self.length - 2 * _STUB - _GAP if self.broken and x >= self.length else 0
        return round(self.zoom * x - removed, 6), round(self.zoom * height, 6)

    def block(self) -> Block:
        marks = [*self._thread(), *(mark for step, span in self.spans for mark in self._step(step, span))]
        radius = self.screw.diameter.value / 2
        pieces = [
            ((0.0, self.length), radius),
            *((span, step.diameter.value / 2) for step, span in self.spans),
        ]
        bodies = [Rect(*self.at(min(span), -half), *self.at(max(span), half)) for span, half in pieces]
        whole = union(bodies)
        axis = Rect(whole.left - 4, 0, whole.right + 4, 0)
        found = annotate(bodies, [axis], list(self._distances()), list(self._labels()))
        marks += [line(Layer.CENTRE, axis[:2], axis[2:]), *found.marks]
        return Block(tuple(marks), union(found.taken))

    def _thread(self) -> Iterator[Mark]:
        radius = self.screw.diameter.value / 2
        (left, top), (right, _) = self.at(0, radius), self.at(self.length, radius)
        halves = (
            ((left, left + _STUB), (right, right - _STUB)) if self.broken else ((left, right), (right, right))
        )
        for shoulder, stop in halves:
            yield line(Layer.OUTLINE, (stop, top), (shoulder, top), (shoulder, -top), (stop, -top))
            yield from (
                line(Layer.THIN, (shoulder, side * top), (stop, side * top)) for side in (0.84, -0.84)
            )
            if self.broken:
                kink = (
                    (stop, 0.5 * top + 1),
                    (stop + 1.2, 0.5 * top + 0.5),
                    (stop - 1.2, 0.5 * top - 0.5),
                    (stop, 0.5 * top - 1),
                )
                yield line(Layer.THIN, (stop, top + 1), *kink, (stop, -top - 1))

    def _step(self, step: Step, span: Point2) -> Iterator[Mark]:
        start, end = span
        out, radius, feature = (1 if end > start else -1), step.diameter.value / 2, step.feature
        is_tip = step is (self.screw.far_end if out > 0 else self.screw.drive_end)[-1]
        profile, x = [], start
        for length, diameter in sections(step):
            profile += [(x, diameter / 2), (x + out * length, diameter / 2)]
            x += out * length
        if is_tip or step.thread:
            edge = min(0.6 * step.pitch if step.thread else 0.5, abs(profile[-1][0] - profile[-2][0]) / 3)
            profile[-1:] = [(end - out * edge, radius), (end, radius - edge)]
        lower = profile
        if isinstance(feature, Flats):
            back, low = end - out * feature.length.value, feature.height.value - radius
            lower = (
                [(start, radius), (back, radius), (back, low), (end, low)]
                if abs(back - start) > 1e-6
                else profile
            )
            yield from self._flat(back, end, (radius**2 - low**2) ** 0.5)
        yield line(Layer.OUTLINE, *(self.at(x, half) for x, half in profile))
        yield line(Layer.OUTLINE, *(self.at(x, -half) for x, half in lower))
        faces: dict[float, float] = {}
        for x, half in profile[1:]:
            faces[x] = max(faces.get(x, 0), half)
        yield from (line(Layer.OUTLINE, self.at(x, half), self.at(x, -half)) for x, half in faces.items())
        if step.thread:
            root = radius - 0.6 * step.pitch
            yield from (line(Layer.THIN, self.at(profile[1][0], r), self.at(end, r)) for r in (root, -root))
        if isinstance(feature, Keyway):
            half = feature.width.value / 2
            left, right = (sum(span) / 2 + side * (feature.length.value / 2 - half) for side in (-1, 1))
            yield from (line(Layer.OUTLINE, self.at(left, y), self.at(right, y)) for y in (half, -half))
            for x, angle in ((left, 90), (right, 270)):
                yield Arc(Layer.OUTLINE, self.at(x, 0), self.zoom * half, angle, 180)

    def _flat(self, back: float, tip: float, half: float) -> Iterator[Mark]:
        """The one that faces the viewer, crossed as ISO 128 marks a plane."""
        corners = [self.at(x, y) for x, y in ((tip, half), (back, half), (back, -half), (tip, -half))]
        yield line(Layer.OUTLINE, *corners)
        yield from (line(Layer.THIN, corners[n], corners[n + 2]) for n in (0, 1))

    def _figure(self, known: Value, fit: str, label: str = "", *, diameter: bool = False) -> Figure:
        item = dimension(
            "", "x", (0, 0, 0), (known.value, 0, 0), "side", known, diameter=diameter, tolerance=fit
        )
        return wording.figure(replace(item, label=label), self.units, measured=True)

    def _along(self, start: Point2, end: Point2, known: Value, fit: str = "", label: str = "") -> Distance:
        assert abs(abs(end[0] - start[0]) - known.value) < 1e-3, "the view is drawn from the same figures"
        across_break = self.broken and min(start[0], end[0]) <= 0 < max(start[0], end[0])
        figure = self._figure(known, fit, label)._replace(measured=not across_break)
        return Distance(_layer(known), self.at(*start), self.at(*end), False, figure)

    def _across(self, x: float, known: Value, figure: Figure) -> Distance:
        return Distance(
            _layer(known), self.at(x, -known.value / 2), self.at(x, known.value / 2), True, figure
        )

    def _distances(self) -> Iterator[Distance]:
        screw, low = self.screw, -self.screw.diameter.value / 2
        yield self._along((0, low), (self.length, low), screw.length, label="thread")
        tips = [(0.0, low), (self.length, low)]
        for step, (_, end) in self.spans:
            tips[end > 0] = (end, -step.diameter.value / 2 + 0.5)
        whole = total(L=screw.length, **{f"L{n}": step.length for n, (step, _) in enumerate(self.spans)})
        yield self._along(tips[0], tips[1], whole, label="overall")
        inside = min(0.5 * _STUB / self.zoom, self.length / 2)
        yield self._across(inside, screw.diameter, self._figure(screw.diameter, "", diameter=True))
        for (step, (start, end)), (beyond, (_, stop)) in pairwise([*self.spans, self.spans[0]]):
            yield from self._step_distances(step, start, end)
            below = -step.diameter.value / 2
            if beyond.thread and beyond is not step and abs(abs(stop - end) - beyond.length.value) < 1e-6:
                # From the shoulder that the bearing lies against, as the makers give it.
                yield self._along(
                    (start, below), (stop, below), total(seat=step.length, thread=beyond.length)
                )
            else:
                yield self._along((start, below), (end, below), step.length)

    def _step_distances(self, step: Step, start: float, end: float) -> Iterator[Distance]:
        out, size, feature = (1 if end > start else -1), step.diameter, step.feature
        top = size.value / 2
        if step.thread:
            before, after = ("(", ")") if size.estimated else ("", "")
            yield self._across(start + 0.65 * (end - start), size, Figure(before, step.thread, after, False))
        else:
            share = 0.93 if isinstance(feature, Keyway) else 0.08 if isinstance(feature, Flats) else 0.4
            yield self._across(
                start + share * (end - start), size, self._figure(size, step.fit, diameter=True)
            )
        if isinstance(feature, Groove):
            near, width = start + out * feature.start, feature.width
            yield self._along(
                (start, top), (start + out * feature.place.value, top), feature.place, feature.fits[2]
            )
            yield self._along((near, top), (near + out * width.value, top), width, feature.fits[1])
            figure = self._figure(feature.diameter, feature.fits[0], diameter=True)
            yield self._across(near + out * width.value / 2, feature.diameter, figure)
        elif isinstance(feature, Keyway):
            rest = (step.length.value - feature.length.value) / 2
            first, last = end - out * rest, start + out * rest
            yield self._along((first, 0), (last, 0), feature.length)
            yield self._along(
                (end, top), (first, 0), estimate(rest, rest, rest, "mm", "in the journal's middle")
            )
        elif isinstance(feature, Flats):
            low = top - feature.height.value
            yield self._along((end, low), (end - out * feature.length.value, -top), feature.length)
            yield Distance(
                _layer(feature.height),
                self.at(end, low),
                self.at(end - out * 0.5, top),
                True,
                self._figure(feature.height, ""),
            )

    def _labels(self) -> Iterator[Label]:
        for step, span in self.spans:
            if isinstance(key := step.feature, Keyway):
                width, depth = (
                    self._figure(*size).text for size in ((key.width, key.fit), (key.depth, key.depth_fit))
                )
                edge = self.at(sum(span) / 2, key.width.value / 2)
                yield Label(Layer.CALLOUTS, f"Keyway {width} wide, {depth} deep", (edge,))


def _layer(known: Value) -> Layer:
    return Layer.ESTIMATED if known.estimated else Layer.DIMENSIONS
