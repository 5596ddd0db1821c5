"""The datums, tolerance frames and roughness symbols of the screw's ends, and what each points at."""

from collections.abc import Iterator

from ballscrew.geometry.drafting import symbols
from ballscrew.geometry.drafting.annotating import Symbol
from ballscrew.geometry.drafting.marks import Block, Rect
from ballscrew.geometry.parts.screws import Flats, Groove, Step
from ballscrew.plugins.formats.drawing.ends import limits
from ballscrew.plugins.formats.drawing.ends.outline import ROOT, End, Outline
from ballscrew.views.display import Units

_SHARES = (0.65, 0.5, 0.8, 0.35, 0.2)  # of a surface's length, where a leader may meet it
_EXTENSION = 6.0  # of a shoulder, which may be too narrow for an arrow


def journal_of(end: End) -> Step | None:
    return next((step for step, _ in end.spans if step.name == "journal" and step is not end.seat), None)


class Frames:
    def __init__(self, outline: Outline, run_outs: limits.RunOuts, units: Units) -> None:
        self.outline, self.units, self.run_outs = outline, units, run_outs.by_feature
        letters = iter("ABCD")
        on_thread = any(each.datum == "thread" for each in self.run_outs.values())
        self.thread_datums = {outwards: next(letters) for outwards in (-1, 1) if on_thread}
        self.seat_datums = {end.outwards: next(letters) for end in outline.ends if self._seat_is_datum(end)}

    def _seat_is_datum(self, end: End) -> bool:
        used = (each for name, each in self.run_outs.items() if name != "journal" or journal_of(end))
        return any(each.datum != "thread" for each in used)

    def datum(self, letter: str | None) -> Symbol | None:
        return Symbol(symbols.datum_box(letter), datum=True) if letter else None

    def extensions(self) -> list[Rect]:
        """The lines that carry each bearing's shoulder on beyond the screw, for its frame to point at."""
        found = []
        for end in self.outline.ends:
            steps = [step for step, _ in end.spans]
            inner = steps[: steps.index(end.seat)]
            radius = inner[-1].diameter.value / 2 if inner else self.outline.radius
            x, y = self.outline.at(end.span_of(end.seat)[0], radius)
            found.append(Rect(x, y, x, y + _EXTENSION))
        return found

    def symbols(self) -> Iterator[Symbol]:
        for end, extension in zip(self.outline.ends, self.extensions(), strict=True):
            yield self._on_step(end, end.seat, self._block("seat", end, limits.SEAT_RA))
            target = (extension.left, extension.top - 1.5)
            yield Symbol(
                self._block("shoulder", end), (target, target), ((end.outwards, 0), (-end.outwards, 0))
            )
            if journal := journal_of(end):
                yield self._on_step(end, journal, self._block("journal", end, limits.JOURNAL_RA))
        for feature, share in (("thread", 1.0), ("root", ROOT)):
            if feature in self.run_outs:
                yield self._on_thread(self._block(feature, self.outline.ends[0]), share)

    def _block(self, feature: str, end: End, roughness: float | None = None) -> Block:
        blocks = []
        if limit := self.run_outs.get(feature):
            datums = {
                "thread": self.thread_datums.values(),
                "seats": self.seat_datums.values(),
                "seat": [self.seat_datums.get(end.outwards, "")],
            }
            per = limit.length if feature == "thread" else 0
            tolerance = symbols.Tolerance(
                "run-out", limit.value, ("-".join(datums[limit.datum]),), limit.advice, per
            )
            blocks.append(symbols.tolerance_frame(tolerance, self.units))
        if roughness:
            sign = symbols.roughness(roughness, advice=True)
            blocks.append(sign if blocks else symbols.on_a_line(sign))
        return symbols.stacked(blocks)

    def _on_step(self, end: End, step: Step, block: Block) -> Symbol:
        (start, stop), feature = end.span_of(step), step.feature
        if isinstance(feature, Groove):
            stop = start + end.outwards * feature.start
        sides = (1,) if isinstance(feature, Flats) else (1, -1)
        places = [(start + share * (stop - start), side) for side in sides for share in _SHARES]
        targets = tuple(self.outline.at(x, side * step.diameter.value / 2) for x, side in places)
        return Symbol(block, targets, tuple((0, side) for _, side in places))

    def _on_thread(self, block: Block, depth: float) -> Symbol:
        places = [(self.outline.in_thread(-1, share), side) for side in (1, -1) for share in _SHARES]
        targets = tuple(self.outline.at(x, side * depth * self.outline.radius) for x, side in places)
        return Symbol(block, targets, tuple((0, side) for _, side in places))
