"""The table that gives each hole of a part its tag, its size and its place from the datums."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from ballscrew.geometry.drafting import symbols, tables, wording
from ballscrew.geometry.drafting.marks import Block
from ballscrew.geometry.machining import as_drilled, axis_of, datum_faces, origin_of, patterns_of
from ballscrew.model.making import MadePart, title_of
from ballscrew.model.parts import Holes
from ballscrew.model.shapes import Point
from ballscrew.plugins.formats.drawing.parts.dimensions import exact_length
from ballscrew.plugins.formats.drawing.parts.frames import SEAT_RA, frame_of
from ballscrew.plugins.formats.drawing.parts.view import NAMES, drilled_in
from ballscrew.views.display import Units

# Without the letters of the datums and the axes, and those that read as a figure, a fit, a radius or a thread.
_LETTERS = "DEFGKLNPSTUVW"
_COLUMNS, _ABREAST = (11, 17, 17), 4
_WIDE_COLUMNS, _WIDE_ABREAST = (11, 25, 24), 3
_MOST_LISTED = 24  # of an even row. A longer one is given by its ends and its pitch.
_TAG_ROOM = 16.0  # on paper, from one hole of a row to the next


class Pattern(NamedTuple):
    letter: str
    holes: Holes

    @property
    def axes(self) -> list[int]:
        return [axis for axis in range(3) if axis != axis_of(self.holes.direction)]

    @property
    def rows(self) -> list[list[tuple[str, Point]]]:
        """The tags and centres, row by row."""
        along, across = self.axes
        ordered = sorted(self.holes.centres, key=lambda centre: (centre[across], centre[along]))
        tagged = [(f"{self.letter}{number}", centre) for number, centre in enumerate(ordered, 1)]
        return [list(row) for _, row in groupby(tagged, lambda hole: hole[1][across])]

    def pitch_of(self, row: list[tuple[str, Point]]) -> float | None:
        """The pitch of a row. None unless it has more than two holes, all equally far apart."""
        pitches = {round(b[self.axes[0]] - a[self.axes[0]], 3) for (_, a), (_, b) in pairwise(row)}
        return pitches.pop() if len(row) > 2 and len(pitches) == 1 else None


class HoleTable:
    def __init__(self, part: MadePart, units: Units) -> None:
        self.part, self.units, self.origin = part, units, origin_of(part)
        self.patterns = [Pattern(*pair) for pair in zip(_LETTERS, patterns_of(part), strict=False)]

    def tags(self, scale: float) -> dict[Point, str]:
        """Each hole's tag, by its centre. In a crowded row, only the first and the last hole have one."""
        return {
            centre: tag
            for pattern in self.patterns
            for row in pattern.rows
            for tag, centre in (
                (row[0], row[-1]) if 0 < (pattern.pitch_of(row) or 0) / scale < _TAG_ROOM else row
            )
        }

    def block(self) -> Block:
        datums = sorted((axis_of(face.normal), letter) for letter, face in datum_faces(self.part).items())
        starts = ", ".join(f"{'XYZ'[axis]} from datum {letter}" for axis, letter in datums)
        is_wide = self.units == "in" or any(holes.origin == "estimated" for _, holes in self.patterns)
        columns, abreast = (_WIDE_COLUMNS, _WIDE_ABREAST) if is_wide else (_COLUMNS, _ABREAST)
        rows: list[list[str] | Block] = [[f"Holes: {starts}. The coordinates are theoretically exact."]]
        axes = None
        for pattern in self.patterns:
            if pattern.axes != axes:
                axes = pattern.axes
                rows.append(["Hole", *("XYZ"[axis] for axis in axes)] * abreast)
            rows += [[pattern.letter, self._making(pattern.holes)], *self._places(pattern, abreast)]
        return tables.text_table([*rows, *self._positions(), *self._finishes()], columns * abreast)

    def _figure(self, holes: Holes, centre: Point, axis: int) -> str:
        value = centre[axis] - self.origin[axis]
        text = exact_length(abs(value), self.units)
        return wording.ESTIMATE * (holes.origin == "estimated") + "-" * (value < 0 and text != "0") + text

    def _places(self, pattern: Pattern, abreast: int) -> Iterator[list[str]]:
        holes, (along, across), cells = pattern.holes, pattern.axes, list[str]()
        for row in pattern.rows:
            if (pitch := pattern.pitch_of(row)) and len(row) > _MOST_LISTED:
                (first, start), (last, end) = row[0], row[-1]
                yield [
                    "",
                    f"{first} to {last}: {'XYZ'[along]} from {self._figure(holes, start, along)} to "
                    f"{self._figure(holes, end, along)}, every {exact_length(pitch, self.units)}, "
                    f"at {'XYZ'[across]} = {self._figure(holes, start, across)}",
                ]
            else:
                for tag, centre in row:
                    cells += [tag, self._figure(holes, centre, along), self._figure(holes, centre, across)]
        cells += [""] * (-len(cells) % (3 * abreast))
        yield from (cells[start : start + 3 * abreast] for start in range(0, len(cells), 3 * abreast))

    def _making(self, holes: Holes) -> str:
        """The instruction for drilling these holes, with the face from which their depths count."""
        drill, axis = as_drilled(holes), axis_of(holes.direction)

        def size(millimetres: float) -> str:
            return exact_length(millimetres, self.units)

        depth = " through" if holes.through else f", {size(drill.depth)} deep"
        text = f"Ø{size(drill.diameter)}{self._fit(holes)}{depth}"
        if holes.thread:
            thread = " through" if holes.through else f", full thread {size(holes.depth)} deep"
            text = f"{holes.thread}{thread}; drill {text}"
        if holes.counterbore_diameter and holes.counterbore_depth:
            text += f"; counterbore Ø{size(holes.counterbore_diameter)}, {size(holes.counterbore_depth)} deep"
        face = self._figure(holes, holes.centres[0], axis).removeprefix(wording.ESTIMATE)
        return (
            f"{title_of(holes.name)}: {len(holes.centres)}× {text}. "
            f"From {'XYZ'[axis]} = {face}, {NAMES[drilled_in(holes)]}."
        )

    def _fit(self, holes: Holes) -> str:
        sizes = (item for face in self.part.faces for item in face.dimensions if item.diameter)
        return next(
            (f" {item.tolerance}" for item in sizes if item.name == holes.name and item.tolerance), ""
        )

    def _finishes(self) -> Iterator[Block]:
        if fitted := ", ".join(letter for letter, holes in self.patterns if self._fit(holes)):
            yield symbols.side_by_side(
                [symbols.roughness(SEAT_RA, advice=True), symbols.words(f"for {fitted}")], 3
            )

    def _positions(self) -> Iterator[Block]:
        """One frame for all patterns that share it."""
        frames = {
            each.feature: each._replace(feature="")
            for each in self.part.tolerances
            if each.kind == "position"
        }
        for frame in dict.fromkeys(frames.values()):
            letters = ", ".join(letter for letter, holes in self.patterns if frames.get(holes.name) == frame)
            yield symbols.side_by_side([frame_of(frame, self.units), symbols.words(f"for {letters}")], 3)
