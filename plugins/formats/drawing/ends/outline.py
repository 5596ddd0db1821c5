"""The lines of the screw as the lathe sees it: one view, enlarged, and broken in the thread."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ballscrew.geometry.drafting.marks import Arc, Layer, Mark, Rect, line
from ballscrew.geometry.parts.screws import Flats, Keyway, Machining, Step, sections, step_spans
from ballscrew.model.shapes import Point2
from ballscrew.plugins.formats.drawing.ends import limits

STUB = 42.0  # of paper, for what is shown of the thread at each end
ROOT = 0.84  # the root of the ball track as it is drawn, over the outer diameter
_GAP = 4.0
_THREAD_DEPTH = 0.6  # in pitches


class End(NamedTuple):
    """One end of the screw. Each step comes with the x at which it starts and stops, seen from the thread."""

    outwards: int
    spans: tuple[tuple[Step, Point2], ...]
    seat: Step  # that carries the bearing
    corners: limits.Corners

    def span_of(self, step: Step) -> Point2:
        return next(span for other, span in self.spans if other is step)


def ends_of(screw: Machining) -> list[End]:
    spans = list(step_spans(screw.length.value, screw.drive_end, screw.far_end))
    count, ends = len(screw.drive_end), []
    for outwards, own in ((-1, spans[:count]), (1, spans[count:])):
        if own:
            seat = next((step for step, _ in own if step.name.endswith("seat")), own[0][0])
            corners = limits.corners(screw.standard, seat, fixed=any(step.thread for step, _ in own))
            ends.append(End(outwards, tuple(own), seat, corners))
    return ends


def paper_width(screw: Machining, zoom: float) -> float:
    return zoom * sum(step.length.value for step in (*screw.drive_end, *screw.far_end)) + 2 * STUB + _GAP


class Outline:
    def __init__(self, screw: Machining, zoom: float) -> None:
        self.screw, self.zoom, self.ends = screw, zoom, ends_of(screw)
        self.length, self.radius = screw.length.value, screw.diameter.value / 2
        self.broken = zoom * self.length > 2 * STUB + _GAP

    def at(self, x: float, height: float) -> Point2:
        """The place on paper of a point of the screw. `x` must not lie in the break."""
        removed = self.zoom * self.length - 2 * STUB - _GAP if self.broken and x > self.length / 2 else 0
        return round(self.zoom * x - removed, 6), round(self.zoom * height, 6)

    def in_thread(self, outwards: int, share: float) -> float:
        """An x in the thread, at this share of what is shown of it at one end."""
        shown = share * min(STUB / self.zoom, self.length / 2)
        return self.length - shown if outwards > 0 else shown

    def bodies(self) -> list[Rect]:
        pieces = [((0.0, self.length), self.radius)]
        pieces += [(span, step.diameter.value / 2) for end in self.ends for step, span in end.spans]
        return [Rect(*self.at(min(span), -half), *self.at(max(span), half)) for span, half in pieces]

    def marks(self) -> Iterator[Mark]:
        yield from self._thread()
        for end in self.ends:
            for step, span in end.spans:
                yield from self._step(end, step, span)

    def _thread(self) -> Iterator[Mark]:
        (left, top), (right, _) = self.at(0, self.radius), self.at(self.length, self.radius)
        halves = (
            ((left, left + STUB), (right, right - STUB)) if self.broken else ((left, right), (right, right))
        )
        for shoulder, stop in halves:
            yield line(Layer.OUTLINE, (stop, top), (shoulder, top), (shoulder, -top), (stop, -top))
            yield from (
                line(Layer.THIN, (shoulder, side * top), (stop, side * top)) for side in (ROOT, -ROOT)
            )
            if self.broken:
                kink = (
                    (stop + across, 0.5 * top + up)
                    for across, up in ((0, 1), (1.2, 0.5), (-1.2, -0.5), (0, -1))
                )
                yield line(Layer.THIN, (stop, top + 1), *kink, (stop, -top - 1))

    def chamfer(self, end: End, step: Step) -> float:
        """The chamfer at the step's outer edge. A thread is chamfered to its root, and a groove leaves little room."""
        size = _THREAD_DEPTH * step.pitch if step.thread else end.corners.chamfer
        return min(size, sections(step)[-1][0] / 2)

    def _profile(self, end: End, step: Step, span: Point2) -> list[Point2]:
        """The step's outline as (x, radius), from the thread outwards."""
        profile, (x, stop), out = [], span, end.outwards
        for length, diameter in sections(step):
            profile += [(x, diameter / 2), (x + out * length, diameter / 2)]
            x += out * length
        if step is end.spans[-1][0] or step.thread:
            edge, radius = self.chamfer(end, step), step.diameter.value / 2
            profile[-1:] = [(stop - out * edge, radius), (stop, radius - edge)]
        return profile

    def _step(self, end: End, step: Step, span: Point2) -> Iterator[Mark]:
        (start, stop), radius, feature = span, step.diameter.value / 2, step.feature
        profile = lower = self._profile(end, step, span)
        if isinstance(feature, Flats):
            back, low = stop - end.outwards * feature.length.value, feature.height.value - radius
            if abs(back - start) > 1e-6:
                lower = [(start, radius), (back, radius), (back, low), (stop, low)]
            yield from self._flat(back, stop, (radius**2 - low**2) ** 0.5)
        yield line(Layer.OUTLINE, *(self.at(x, half) for x, half in profile))
        yield line(Layer.OUTLINE, *(self.at(x, -half) for x, half in lower))
        yield from self._faces(profile)
        if step.thread:
            root = radius - _THREAD_DEPTH * step.pitch
            yield from (line(Layer.THIN, self.at(profile[1][0], r), self.at(stop, r)) for r in (root, -root))
        if isinstance(feature, Keyway):
            yield from self._keyway(feature, sum(span) / 2)

    def _faces(self, profile: Sequence[Point2]) -> Iterator[Mark]:
        faces: dict[float, float] = {}
        for x, half in profile[1:]:
            faces[x] = max(faces.get(x, 0), half)
        yield from (line(Layer.OUTLINE, self.at(x, half), self.at(x, -half)) for x, half in faces.items())

    def _keyway(self, keyway: Keyway, middle: float) -> Iterator[Mark]:
        half = keyway.width.value / 2
        left, right = (middle + side * (keyway.length.value / 2 - half) for side in (-1, 1))
        yield from (line(Layer.OUTLINE, self.at(left, y), self.at(right, y)) for y in (half, -half))
        for x, angle in ((left, 90), (right, 270)):
            yield Arc(Layer.OUTLINE, self.at(x, 0), self.zoom * half, angle, 180)

    def _flat(self, back: float, tip: float, half: float) -> Iterator[Mark]:
        """The flat that faces the viewer, with the diagonal cross that marks a plane in ISO 128."""
        corners = [self.at(x, y) for x, y in ((tip, half), (back, half), (back, -half), (tip, -half))]
        yield line(Layer.OUTLINE, *corners)
        yield from (line(Layer.THIN, corners[n], corners[n + 2]) for n in (0, 1))
