"""The view of the screw's ends, with every step dimensioned and every corner called out."""

from collections.abc import Iterator
from dataclasses import replace

from ballscrew.geometry.drafting import wording
from ballscrew.geometry.drafting.annotating import Distance, Label, Symbol, annotate
from ballscrew.geometry.drafting.marks import Block, Figure, Layer, Rect, line, union
from ballscrew.geometry.drafting.wording import ADVICE, ESTIMATE
from ballscrew.geometry.parts.common import total
from ballscrew.geometry.parts.screws import Flats, Groove, Keyway, Machining, Step, sections
from ballscrew.model.parts import dimension
from ballscrew.model.shapes import Point2
from ballscrew.plugins.formats.drawing.ends import limits
from ballscrew.plugins.formats.drawing.ends.frames import Frames, journal_of
from ballscrew.plugins.formats.drawing.ends.outline import End, Outline
from ballscrew.values import Value, estimate
from ballscrew.views.display import Units


class EndsView:
    def __init__(self, screw: Machining, run_outs: limits.RunOuts, zoom: float, units: Units) -> None:
        self.screw, self.units, self.outline = screw, units, Outline(screw, zoom)
        self.frames, self.at = Frames(self.outline, run_outs, units), self.outline.at

    def block(self) -> Block:
        bodies, extensions = self.outline.bodies(), self.frames.extensions()
        whole = union(bodies)
        axis = Rect(whole.left - 4, 0, whole.right + 4, 0)
        labels = [label for end in self.outline.ends for label in self._labels(end)]
        found = annotate(
            bodies, [axis, *extensions], list(self._distances()), labels, symbols=list(self.frames.symbols())
        )
        lines = [
            line(Layer.CENTRE, axis[:2], axis[2:]),
            *(line(Layer.TOLERANCES, r[:2], r[2:]) for r in extensions),
        ]
        return Block((*self.outline.marks(), *lines, *found.marks), union(found.taken))

    def _figure(self, known: Value, fit: str, label: str = "", *, diameter: bool = False) -> Figure:
        item = dimension(
            "", "x", (0, 0, 0), (known.value, 0, 0), "side", known, diameter=diameter, tolerance=fit
        )
        figure = wording.figure(replace(item, label=label), self.units, measured=True)
        if self.units == "in" and fit[:1].isalpha():  # a thousandth of an inch is wider than the fit
            return figure._replace(number=wording.length(known.value, "in", 2), measured=False)
        return figure

    def _along(self, start: Point2, end: Point2, known: Value, fit: str = "", label: str = "") -> Distance:
        assert abs(abs(end[0] - start[0]) - known.value) < 1e-3, "the view is drawn from the same figures"
        across_break = self.outline.broken and min(start[0], end[0]) <= 0 < max(start[0], end[0])
        figure = self._figure(known, fit, label)
        figure = figure._replace(measured=figure.measured and not across_break)
        return Distance(_layer(known), self.at(*start), self.at(*end), False, figure)

    def _across(self, x: float, known: Value, figure: Figure, datum: Symbol | None = None) -> Distance:
        ends = self.at(x, -known.value / 2), self.at(x, known.value / 2)
        return Distance(_layer(known), *ends, True, figure, datum)

    def _distances(self) -> Iterator[Distance]:
        screw, outline = self.screw, self.outline
        tips = [(0.0, -outline.radius), (outline.length, -outline.radius)]
        # The thread takes what the overall length and the ends leave, so the chain of lengths stays open.
        thread = self._along(tips[0], tips[1], screw.length, label="thread")
        yield thread._replace(figure=_auxiliary(thread.figure))
        for end in outline.ends:
            step, (_, stop) = end.spans[-1]
            tips[end.outwards > 0] = (stop, outline.chamfer(end, step) - step.diameter.value / 2)
        whole = screw.overall_length
        fit = limits.BEYOND_GENERAL + ADVICE if whole.value > limits.LONGEST_GENERAL else ""
        yield self._along(tips[0], tips[1], whole, fit, "overall")
        supplied = _auxiliary(self._figure(screw.diameter, "", diameter=True))
        for outwards in self.frames.thread_datums or (-1,):
            datum = self.frames.datum(self.frames.thread_datums.get(outwards))
            yield self._across(outline.in_thread(outwards, 0.7), screw.diameter, supplied, datum)._replace(
                pinned=True
            )
        for end in outline.ends:
            yield from self._lengths(end)
            for step, (start, stop) in end.spans:
                yield self._diameter(end, step, start, stop)._replace(pinned=step is not end.spans[-1][0])
                yield from self._feature_distances(step, start, stop)

    def _lengths(self, end: End) -> Iterator[Distance]:
        for index, (step, (start, stop)) in enumerate(end.spans):
            below, known = -step.diameter.value / 2, step.length
            for thread, (_, beyond) in end.spans[index + 1 : index + 2]:
                if thread.thread:  # from the shoulder that the bearing lies against, as the makers give it
                    stop, known = beyond, total(seat=step.length, thread=thread.length)
            yield self._along((start, below), (stop, below), known)

    def _diameter(self, end: End, step: Step, start: float, stop: float) -> Distance:
        size, feature = step.diameter, step.feature
        if step.thread:
            figure = Figure(ESTIMATE * size.estimated, step.thread, f"-{limits.THREAD_CLASS}{ADVICE}", False)
            return self._across(start + 0.65 * (stop - start), size, figure)
        share = 0.93 if isinstance(feature, Keyway) else 0.08 if isinstance(feature, Flats) else 0.4
        is_seat = step is end.seat
        advised = (
            limits.SEAT_FIT + ADVICE
            if is_seat
            else limits.JOURNAL_FIT + ADVICE
            if step is journal_of(end)
            else ""
        )
        datum = self.frames.datum(self.frames.seat_datums.get(end.outwards)) if is_seat else None
        figure = self._figure(size, step.fit or advised, diameter=True)
        return self._across(start + share * (stop - start), size, figure, datum)

    def _feature_distances(self, step: Step, start: float, end: float) -> Iterator[Distance]:
        out, top, feature = (1 if end > start else -1), step.diameter.value / 2, step.feature
        if isinstance(feature, Groove):
            near, width = start + out * feature.start, feature.width
            yield self._along(
                (start, -top), (start + out * feature.place.value, -top), feature.place, feature.fits[2]
            )
            yield self._along((near, -top), (near + out * width.value, -top), width, feature.fits[1])
            figure = self._figure(feature.diameter, feature.fits[0], diameter=True)
            yield self._across(near + out * width.value / 2, feature.diameter, figure)
        elif isinstance(feature, Keyway):
            rest = (step.length.value - feature.length.value) / 2
            first, last, low = end - out * rest, start + out * rest, -feature.width.value / 4
            yield self._along((first, low), (last, low), feature.length)
            place = self._along(
                (end, low), (first, low), estimate(rest, rest, rest, "mm", "in the journal's middle")
            )
            yield place._replace(
                layer=Layer.DIMENSIONS, figure=place.figure._replace(before="", after=ADVICE)
            )
        elif isinstance(feature, Flats):
            low = top - feature.height.value
            yield self._along((end, low), (end - out * feature.length.value, -top), feature.length)
            ends = self.at(end, low), self.at(end - out * 0.5, top)
            yield Distance(_layer(feature.height), *ends, True, self._figure(feature.height, ""))

    def _labels(self, end: End) -> Iterator[Label]:
        corners, out = end.corners, end.outwards

        def label(text: str, printed: bool, x: float, height: float) -> Label:
            return Label(
                Layer.CALLOUTS, text + ADVICE * (not printed), (self.at(x, height), self.at(x, -height))
            )

        def size(value: float) -> str:
            return wording.length(value, self.units)

        shoulder = end.span_of(end.seat)[0], end.seat.diameter.value / 2
        if row := corners.recess:
            text = f"Recess {row['recess']},\n{size(row.recess_width)} wide, {size(row.recess_depth)} deep"
            yield label(text, True, *shoulder)
        else:
            yield label(f"R{size(corners.radius)} max.", "radius" in corners.printed, *shoulder)
        for step, (start, stop) in end.spans:
            if step.thread:
                width, diameter = sections(step)[0]
                yield label(
                    corners.undercut, "undercut" in corners.printed, start + out * width / 2, diameter / 2
                )
            elif step is end.spans[-1][0]:
                edge = self.outline.chamfer(end, step)
                printed = "chamfer" in corners.printed and edge == corners.chamfer
                callout = label(
                    f"{size(edge)} × 45°", printed, stop - out * edge / 2, (step.diameter.value - edge) / 2
                )
                yield callout._replace(targets=callout.targets[: 1 if isinstance(step.feature, Flats) else 2])
            if isinstance(step.feature, Keyway):
                yield self._keyway_label(step.feature, (start + stop) / 2)

    def _keyway_label(self, key: Keyway, middle: float) -> Label:
        width = self._figure(key.width, key.fit or limits.KEY_FIT + ADVICE).text
        depth = self._figure(key.depth, key.depth_fit or limits.KEY_DEPTH_FIT + ADVICE).text
        straight = key.length.value - key.width.value
        edges = tuple(
            self.at(middle + share * straight, side * key.width.value / 2)
            for side in (1, -1)
            for share in (0, -0.4, 0.4)
        )
        return Label(Layer.CALLOUTS, f"Keyway {width} wide,\n{depth} deep", edges)


def _auxiliary(figure: Figure) -> Figure:
    return figure._replace(before=f"({figure.before}", after=f"{figure.after})")


def _layer(known: Value) -> Layer:
    return Layer.ESTIMATED if known.estimated else Layer.DIMENSIONS
