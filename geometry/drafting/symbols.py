"""Tolerance frames (ISO 1101), datums (ISO 5459) and roughness symbols (ISO 1302).

Each is a block whose lower left corner lies at the origin. They are drawn with lines, because few fonts have
these signs. `annotating.Symbol` ties one to a feature with a leader.
"""

from collections.abc import Iterable
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

from ballscrew.geometry.drafting import wording
from ballscrew.geometry.drafting.lettering import NORMAL, width
from ballscrew.geometry.drafting.marks import Arc, Block, Layer, Mark, Path, Rect, Text, line, moved, outline
from ballscrew.views.display import Units

Characteristic = Literal["straightness", "flatness", "parallelism", "perpendicularity", "position", "run-out"]

HEIGHT = 2 * NORMAL  # of a frame
_LAYER = Layer.TOLERANCES
_BASELINE = NORMAL / 2
_PADDING = 1.2
# About the middle of the frame's first cell.
_SIGNS: dict[Characteristic, tuple[Mark, ...]] = {
    "straightness": (line(_LAYER, (-1.8, 0), (1.8, 0)),),
    "flatness": (Path(_LAYER, ((-1.9, -1), (0.8, -1), (1.9, 1), (-0.8, 1)), closed=True),),
    "parallelism": tuple(line(_LAYER, (x - 0.8, -1.5), (x + 0.8, 1.5)) for x in (-0.7, 0.7)),
    "perpendicularity": (line(_LAYER, (-1.6, -1.4), (1.6, -1.4)), line(_LAYER, (0, -1.4), (0, 1.6))),
    "position": (
        Arc(_LAYER, (0, 0), 1.1),
        line(_LAYER, (-1.9, 0), (1.9, 0)),
        line(_LAYER, (0, -1.9), (0, 1.9)),
    ),
    "run-out": (
        line(_LAYER, (-1.4, -1.7), (0.4, 0.5)),
        Path(_LAYER, ((1.4, 1.7), (-0.2, 0.5), (0.55, -0.1)), closed=True, filled=True),
    ),
}


class Tolerance(NamedTuple):
    characteristic: Characteristic
    value: float  # mm
    datums: tuple[str, ...] = ()  # in their order. A common datum is one entry: "A-B".
    advice: bool = False  # no maker prints it
    per: float = 0.0  # it holds on any stretch of this length, in mm
    common_zone: bool = False  # one zone holds for several features


def tolerance_frame(tolerance: Tolerance, units: Units) -> Block:
    """A tolerance frame. The zone of a position is drawn as round, as it is for a hole."""
    zone = "Ø" * (tolerance.characteristic == "position") + wording.length(tolerance.value, units, 1)
    zone += f"/{wording.length(tolerance.per, units)}" * bool(tolerance.per) + " CZ" * tolerance.common_zone
    texts = (zone + wording.ADVICE * tolerance.advice, *tolerance.datums)
    edges = list(accumulate((max(HEIGHT, width(text) + 2 * _PADDING) for text in texts), initial=HEIGHT))
    box = Rect(0, 0, edges[-1], HEIGHT)
    marks = [outline(_LAYER, box), *moved(_SIGNS[tolerance.characteristic], HEIGHT / 2, HEIGHT / 2)]
    for text, (left, right) in zip(texts, pairwise(edges), strict=True):
        marks.append(line(_LAYER, (left, 0), (left, HEIGHT)))
        marks.append(Text(_LAYER, ((left + right) / 2, _BASELINE), text, NORMAL, "centre"))
    return Block(tuple(marks), box)


def datum_box(letter: str) -> Block:
    box = Rect(0, 0, HEIGHT, HEIGHT)
    return Block((outline(_LAYER, box), Text(_LAYER, (HEIGHT / 2, _BASELINE), letter, NORMAL, "centre")), box)


def roughness(micrometres: float, *, advice: bool = False) -> Block:
    """The greatest Ra of a surface that is machined. The tip of the sign lies on the block's lower edge."""
    text = f"Ra {micrometres:g}" + wording.ADVICE * advice
    right, top = 6.6 + width(text) + 0.6, 7.4
    marks = (
        line(_LAYER, (4, 3.5), (0, 3.5), (2, 0), (6.2, top), (right, top)),
        Text(_LAYER, (6.6, top - NORMAL - 0.9), text, NORMAL),
    )
    return Block(marks, Rect(0, 0, right, top))


def on_a_line(block: Block) -> Block:
    """A roughness symbol without a frame, standing on the end of its leader."""
    y, right = HEIGHT / 2, block.box.right
    return Block(
        (line(_LAYER, (0, y), (right, y)), *moved(block.marks, 0, y)), Rect(0, 0, right, y + block.box.top)
    )


def words(text: str) -> Block:
    """A short text that stands in line with frames."""
    return Block((Text(_LAYER, (0, _BASELINE), text, NORMAL),), Rect(0, 0, width(text), HEIGHT))


def side_by_side(blocks: Iterable[Block], gap: float = 2.0) -> Block:
    marks, x, top = list[Mark](), 0.0, 0.0
    for block in blocks:
        marks += moved(block.marks, x, 0)
        x, top = x + block.box.width + gap, max(top, block.box.top)
    return Block(tuple(marks), Rect(0, 0, x - gap, top))


def stacked(blocks: Iterable[Block]) -> Block:
    """The blocks on top of each other, from the bottom up, such as a roughness that stands on its frame."""
    marks, y, right = list[Mark](), 0.0, 0.0
    for block in blocks:
        marks += moved(block.marks, -block.box.left, y - block.box.bottom)
        y, right = y + block.box.height, max(right, block.box.width)
    return Block(tuple(marks), Rect(0, 0, right, y))
