"""Measure text and make it fit. It is measured in a font that we install, never in a font of the system."""

import math
import unicodedata
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

from fontTools.ttLib import TTFont

from ballscrew.geometry.drafting.marks import Layer, Rect, Text, bounding

SMALL, NORMAL, LARGE = 1.8, 2.5, 3.5  # heights of ISO 3098
LEADING = 1.6  # from baseline to baseline, in heights
CAP_HEIGHT = 0.729  # of the font's size
CONDENSED = 0.9
_FOREIGN = 1.15  # the room left for a character that the font lacks, in font sizes


def font_file() -> Path:
    """DejaVu Sans, found without the cost of importing matplotlib, which ships it."""
    spec = find_spec("matplotlib")
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / "DejaVuSans.ttf"


@cache
def _advances() -> dict[str, float]:
    with TTFont(font_file(), lazy=True) as font:
        # With numbers as names, the table of glyph names need not be read.
        font.setGlyphOrder([str(index) for index in range(font["maxp"].numGlyphs)])
        metrics, size = font["hmtx"].metrics, font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / size for code, glyph in font.getBestCmap().items()}


def in_font(character: str) -> bool:
    return character in _advances()


@lru_cache(maxsize=2048)
def width(text: str, height: float = NORMAL) -> float:
    advances = _advances()
    return sum(advances.get(character, _FOREIGN) for character in text) * CONDENSED * height / CAP_HEIGHT


def text_box(text: Text) -> Rect:
    length, turn = width(text.text, text.height), math.radians(text.angle)
    start, (x, y) = -length / 2 if text.align == "centre" else 0, text.at
    corners = Rect(start, -0.3 * text.height, start + length, 1.1 * text.height).corners
    cos, sin = math.cos(turn), math.sin(turn)
    return bounding((x + u * cos - v * sin, y + u * sin + v * cos) for u, v in corners)


def one_line(text: str) -> str:
    """The text with its line breaks and other control characters replaced by spaces."""
    if not text.isprintable():
        text = "".join(
            " " if unicodedata.category(c) in ("Cc", "Cs") or c in "\ufffe\uffff" else c for c in text
        )
    return " ".join(text.split())


def wrap(text: str, room: float, height: float = NORMAL) -> list[str]:
    """The text's lines. It is broken between words, and within a word that is longer than the room."""
    text = one_line(text)
    lines = []
    while len(text) > 1 and width(text, height) > room:
        fits = max(_characters_in(text, room, height), 1)
        stop = text.rfind(" ", 0, fits + 1)
        if stop < fits // 2:
            stop = max(text.rfind(sign, fits // 2, fits) for sign in "/-") + 1 or fits
        lines.append(text[:stop])
        text = text[stop:].lstrip()
    return [*lines, text] if text else lines


def _characters_in(text: str, room: float, height: float) -> int:
    for count, character in enumerate(text):
        room -= width(character, height)
        if room < 0:
            return count
    return len(text)


def abridged(lines: list[str], count: int, room: float, height: float = NORMAL) -> list[str]:
    """At most `count` lines. An ellipsis shows that there was more."""
    if len(lines) <= count:
        return lines
    last = lines[count - 1]
    return [*lines[: count - 1], last[: _characters_in(last, room - width("…", height), height)] + "…"]


def fitted(layer: Layer, text: str, box: Rect, height: float) -> list[Text]:
    """The text as large as the box allows, up to `height`. It starts at the left and is centred in height."""
    for size in (height, *(size for size in (LARGE, NORMAL, SMALL) if size < height)):
        lines, room = wrap(text, box.width, size), int(box.height / (LEADING * size) + 0.1)
        if len(lines) <= room:
            break
    lines = abridged(lines, max(room, 1), box.width, size)
    first = box.centre[1] + (len(lines) - 1) * LEADING * size / 2 - 0.42 * size
    return [Text(layer, (box.left, first - n * LEADING * size), line, size) for n, line in enumerate(lines)]
