"""Reading a drawing back from its DXF bytes, and measuring it without the code that laid it out."""

import io
import math
from functools import cache
from itertools import combinations, pairwise
from typing import NamedTuple

import ezdxf
import matplotlib
import numpy as np
from ezdxf.path import make_path
from matplotlib.ft2font import FT2Font, LoadFlags

import ballscrew
from ballscrew.host import host
from ballscrew.search.designing import design


def written(found, name="dxf"):
    return host().exporters[name].write(found)


def read(data):
    return ezdxf.read(io.StringIO(data.decode()))


def varied(found, **tables):
    """The design with keys of its job's tables replaced. None removes a key."""
    job = found.job.plain()
    for name, table in tables.items():
        job[name] = job.get(name, {}) | table if isinstance(table, dict) else table
    return design(ballscrew.read_job(job))


def flattened(document):
    for entity in document.modelspace():
        yield from entity.get_geometry_block() if entity.dxftype() == "DIMENSION" else (entity,)


def wording(entity):
    return entity.plain_text(fast=False) if entity.dxftype() == "MTEXT" else entity.plain_text()


def texts(document, layer=None):
    found = (entity for entity in flattened(document) if entity.dxftype() in ("TEXT", "MTEXT"))
    return [wording(entity) for entity in found if layer in (None, entity.dxf.layer)]


class Lettered(NamedTuple):
    text: str
    box: tuple


@cache
def _font():
    font = FT2Font(f"{matplotlib.get_data_path()}/fonts/ttf/DejaVuSans.ttf")
    font.set_size(100, 72)
    return font


@cache
def _glyph(character):
    """Advance, lowest and highest point, in heights of a capital."""
    if not _font().get_char_index(ord(character)):
        return 1.4, -0.15, 1.1  # the square of an East Asian font
    cap = _font().load_char(ord("H"), LoadFlags.NO_HINTING).bbox[3]
    glyph = _font().load_char(ord(character), LoadFlags.NO_HINTING)
    return glyph.linearHoriAdvance / 1024 / cap, glyph.bbox[1] / cap, glyph.bbox[3] / cap


def _lettered(entity, document):
    dxf, text = entity.dxf, wording(entity)
    if entity.dxftype() == "MTEXT":
        height, centred = dxf.char_height, dxf.attachment_point == 8
    else:
        height, centred = dxf.height, dxf.halign == 1
    advances, lows, highs = zip(*map(_glyph, text), strict=True)
    length = sum(advances) * height * document.styles.get(dxf.style).dxf.width
    start, turn = -length / 2 * centred, math.radians(dxf.rotation)
    corners = [(u, v * height) for u in (start, start + length) for v in (min(lows), max(highs))]
    xs = [dxf.insert.x + u * math.cos(turn) - v * math.sin(turn) for u, v in corners]
    ys = [dxf.insert.y + u * math.sin(turn) + v * math.cos(turn) for u, v in corners]
    return Lettered(text, (min(xs), min(ys), max(xs), max(ys)))


def lettering(document):
    found = (entity for entity in flattened(document) if entity.dxftype() in ("TEXT", "MTEXT"))
    return [_lettered(entity, document) for entity in found]


def segments(document, layers=None):
    """Rows of x0, y0, x1, y1."""
    rows = []
    for entity in flattened(document):
        if entity.dxftype() not in ("TEXT", "MTEXT") and (layers is None or entity.dxf.layer in layers):
            points = [(point.x, point.y) for point in make_path(entity).flattening(0.2, segments=2)]
            rows += [(*a, *b) for a, b in pairwise(points)]
    return np.array(rows)


def collisions(document):
    """Each text that touches another text or a line, or leaves the paper."""
    clear = 0.1 * document.header["$DIMSCALE"]
    words = lettering(document)
    x0, y0, x1, y1 = segments(document).T
    across, down = document.header["$EXTMAX"][:2]
    found = []
    for text, (left, bottom, right, top) in words:
        left, bottom, right, top = left - clear, bottom - clear, right + clear, top + clear
        near = (np.minimum(x0, x1) < right) & (np.maximum(x0, x1) > left)
        near &= (np.minimum(y0, y1) < top) & (np.maximum(y0, y1) > bottom)
        sides = np.array(
            [(x - x0) * (y1 - y0) > (y - y0) * (x1 - x0) for x in (left, right) for y in (bottom, top)]
        )
        if (near & sides.any(axis=0) & ~sides.all(axis=0)).any():
            found.append((text, "a line"))
        if left < 0 or bottom < 0 or right > across or top > down:
            found.append((text, "the paper's edge"))
    for (first, a), (second, b) in combinations(words, 2):
        if a[0] < b[2] + clear and b[0] < a[2] + clear and a[1] < b[3] + clear and b[1] < a[3] + clear:
            found.append((first, second))
    return found


def crossing_leaders(document):
    """Pairs of leaders that cross each other. A leader is a line of a callout, a balloon, a tag or a frame."""
    layers = "CALLOUTS|BALLOONS|ESTIMATED|HOLE_TAGS|TOLERANCES"
    drawn = document.modelspace().query(f"LINE LWPOLYLINE[layer ? '{layers}']")
    lines = [list(make_path(entity).control_vertices()) for entity in drawn]
    pieces = [(a.vec2, b.vec2) for points in lines for a, b in pairwise(points)]
    shortest = 4.2 * document.header["$DIMSCALE"]  # the strokes of a sign are shorter
    pieces = [(a, b) for a, b in pieces if a.distance(b) > shortest]

    def separates(line, other):
        (a, b), (c, d) = line, other
        return (b - a).det(c - a) * (b - a).det(d - a) < -1e-3

    return [(a, b) for a, b in combinations(pieces, 2) if separates(a, b) and separates(b, a)]
