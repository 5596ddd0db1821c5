"""Marks as a DXF file. The views are full size in model space; the frame and the text are scaled round them."""

import io
import math
import re
from collections.abc import Iterable
from functools import lru_cache

import ezdxf
from ezdxf.document import CONST_GUID, CREATED_BY_EZDXF, WRITTEN_BY_EZDXF, Drawing
from ezdxf.entities.dimstyle import DimStyle
from ezdxf.layouts.base import BaseLayout
from ezdxf.lldxf.tagwriter import TagWriter
from ezdxf.version import __version__ as ezdxf_version

from ballscrew.geometry.drafting.arranging import LIFT, OVERSHOOT
from ballscrew.geometry.drafting.lettering import CONDENSED, NORMAL, width
from ballscrew.geometry.drafting.marks import ARROW, Arc, Layer, Mark, Measure, Path, Rect, Text, moved
from ballscrew.geometry.drafting.sheet import Sheet
from ballscrew.geometry.drafting.wording import DECIMALS
from ballscrew.model.shapes import Point2
from ballscrew.plugins.formats.drawing.entities import PlainLine, PlainText
from ballscrew.views.display import Units, convert

STYLE = "BALLSCREW"
_COLOURS = {"black": 7, "blue": 5, "red": 1}
_NO_DATE = 2451545.0  # the format demands dates; this is 1 January 2000
_WITHIN_A_CODE = re.compile(r"(?<=%)(?=[%<])|(?<=\\)(?=[P~]|[UM]\+)")
_BOTTOM_CENTRE = 8
_USER_PLACED_TEXT, _OWN_BLOCK = 128, 32


def sheet_dxf(sheet: Sheet) -> bytes:
    paper, scale = sheet.paper, sheet.scale
    document = new_document(scale)
    _dimension_style(document, scale, sheet.units).copy_to_header(document)
    add_marks(document, moved(sheet.marks, 0, 0, scale))
    document.layouts.rename("Layout1", "Sheet")
    layout, size = document.paperspace("Sheet"), (paper.width, paper.height)
    layout.page_setup(size=size, margins=(0, 0, 0, 0), name=paper.name)
    middle = (paper.width / 2, paper.height / 2)
    layout.add_viewport(middle, size, (middle[0] * scale, middle[1] * scale), paper.height * scale)
    return to_bytes(document, Rect(0, 0, paper.width * scale, paper.height * scale))


def new_document(scale: float) -> Drawing:
    document = Drawing.new("AC1024")
    document.units = ezdxf.units.MM
    for name, value in {"$LTSCALE": scale, "$PSLTSCALE": 0, "$LWDISPLAY": 1, "$MEASUREMENT": 1}.items():
        document.header[name] = value
    document.styles.add(STYLE, font="arial.ttf", dxfattribs={"width": CONDENSED})
    return document


def _dimension_style(document: Drawing, scale: float, units: Units) -> DimStyle:
    settings = {
        "dimscale": scale,
        "dimtxsty": STYLE,
        "dimtxt": NORMAL,
        "dimasz": ARROW,
        "dimtsz": 0,
        "dimexo": 0,
        "dimexe": OVERSHOOT,
        "dimgap": LIFT,
        "dimtad": 1,
        "dimtih": 0,
        "dimtoh": 0,
        "dimtofl": 1,
        "dimlfac": convert(1, "mm", units)[0],
        "dimdec": DECIMALS[units],
        "dimzin": 8,
        "dimdsep": ord("."),
    }
    return document.dimstyles.add(STYLE, dxfattribs=settings)


def add_marks(document: Drawing, marks: Iterable[Mark]) -> None:
    space, layers = document.modelspace(), set()
    for mark in marks:
        layers.add(mark.layer)
        if isinstance(mark, Measure):
            _add_dimension(document, mark)
        elif isinstance(mark, Text):
            _add_text(space, mark)
        elif isinstance(mark, Arc):
            _add_arc(space, mark)
        else:
            _add_path(space, mark)
    for layer in Layer:
        if layer in layers:
            _add_layer(document, layer)


def _add_layer(document: Drawing, layer: Layer) -> None:
    pen, linetype = layer.value, "Continuous"
    if pen.dashes:
        # These names mean the same to every CAD program, also to those that ignore the pattern.
        linetype = {2: "DASHED2", 4: "CENTER2", 6: "DIVIDE2"}[len(pen.dashes)]
        pattern = [-length if index % 2 else length for index, length in enumerate(pen.dashes)]
        if linetype not in document.linetypes:
            document.linetypes.add(linetype, [sum(pen.dashes), *pattern])
    weight = round(100 * pen.weight)
    document.layers.add(layer.name, color=_COLOURS[pen.colour], linetype=linetype, lineweight=weight)


@lru_cache(maxsize=4096)  # corners share their coordinates
def _rounded(value: float) -> float:
    """The value, rounded twice so that noise in the last bit cannot give different files on different machines."""
    return round(round(value, 9), 6) + 0.0


def _short(point: Point2) -> Point2:
    return _rounded(point[0]), _rounded(point[1])


def _add_path(space: BaseLayout, path: Path) -> None:
    points, layer = [_short(point) for point in path.points], {"layer": path.layer.name}
    if path.filled and len(points) == 3:
        space.add_solid(points, layer)
    elif path.filled:
        space.add_hatch(ezdxf.const.BYLAYER, layer).paths.add_polyline_path(points)
    elif len(points) == 2:
        space.add_entity(PlainLine.new(dxfattribs={**layer, "start": points[0], "end": points[1]}))
    else:
        space.add_lwpolyline(points, "xy", close=path.closed, dxfattribs=layer)


def _add_arc(space: BaseLayout, arc: Arc) -> None:
    centre, radius, layer = _short(arc.centre), _rounded(arc.radius), {"layer": arc.layer.name}
    if arc.sweep >= 359.9:
        space.add_circle(centre, radius, layer)
    else:
        space.add_arc(centre, radius, arc.start, _rounded((arc.start + arc.sweep) % 360), dxfattribs=layer)


def _add_text(space: BaseLayout, text: Text) -> None:
    """Add a text. One that looks like a control code is written in pieces, as CAD programs escape it differently."""
    pieces, height = _WITHIN_A_CODE.split(text.text), _rounded(text.height)
    shared = {
        "layer": text.layer.name,
        "style": STYLE,
        "rotation": text.angle,
        "height": height,
        "width": CONDENSED,
    }
    (x, y), turn, along = text.at, math.radians(text.angle), 0.0
    if text.align == "centre" and len(pieces) == 1:
        shared |= {"halign": 1, "align_point": _short(text.at)}
    elif text.align == "centre":
        along = -width(text.text, height) / 2
    for piece in pieces:
        at = _short((x + along * math.cos(turn), y + along * math.sin(turn)))
        space.add_entity(PlainText.new(dxfattribs=shared | {"insert": at, "text": piece.replace("^", "^ ")}))
        along += width(piece, height)


def _escaped(text: str) -> str:
    r"""The text, escaped for MTEXT. An empty group separates the characters of a code that has no escape.

    >>> print(_escaped(r"5%%c {\P} a^J"))
    5%{}%c \{\\P\} a^ J
    """
    return re.sub(r"%(?=[%<])", "%{}", re.sub(r"[\\{}]", r"\\\g<0>", text)).replace("^", "^ ")


def _add_dimension(document: Drawing, measure: Measure) -> None:
    """Add a dimension. Its block holds our own lines, so it looks like the PDF until a CAD program redraws it."""
    label, figure = measure.label, measure.figure
    block = document.blocks.new_anonymous_block("D")
    for stroke in measure.strokes:
        _add_path(block, stroke)
    placing = {"insert": _short(label.at), "rotation": label.angle, "attachment_point": _BOTTOM_CENTRE}
    block.add_mtext(
        _escaped(label.text),
        {"layer": label.layer.name, "style": STYLE, "char_height": _rounded(label.height), **placing},
    )
    (x, y), half = label.at, label.height / 2
    number = "<>" if figure.measured else figure.number
    document.modelspace().new_entity(
        "DIMENSION",
        {
            "layer": measure.layer.name,
            "dimstyle": STYLE,
            "geometry": block.name,
            "dimtype": _OWN_BLOCK | _USER_PLACED_TEXT,
            "defpoint": _short(measure.through),
            "defpoint2": _short(measure.start),
            "defpoint3": _short(measure.end),
            "angle": label.angle,
            "text_midpoint": _short((x - half, y) if label.angle else (x, y + half)),
            "text": _escaped(figure.before) + number + _escaped(figure.after),
        },
    )


def to_bytes(document: Drawing, extent: Rect) -> bytes:
    """The file as `Drawing.write` gives it, but without times, random GUIDs or a random order."""
    space = document.modelspace()
    space.dxf.extmin, space.dxf.extmax = (*_short(extent[:2]), 0), (*_short(extent[2:]), 0)
    space.dxf.limmin, space.dxf.limmax = _short(extent[:2]), _short(extent[2:])
    document.set_modelspace_vport(max(extent.height, extent.width / 1.5) * 1.05, _short(extent.centre))
    document.commit_pending_changes()
    document.update_all()
    header, metadata = document.header, document.ezdxf_metadata()
    header["$EXTMIN"], header["$EXTMAX"] = space.dxf.extmin, space.dxf.extmax
    for name in ("$TDCREATE", "$TDUCREATE", "$TDUPDATE", "$TDUUPDATE"):
        header[name] = _NO_DATE
    header["$VERSIONGUID"] = header["$FINGERPRINTGUID"] = CONST_GUID
    metadata[CREATED_BY_EZDXF] = metadata[WRITTEN_BY_EZDXF] = ezdxf_version
    document.classes.classes = dict(sorted(document.classes.classes.items()))
    stream = io.StringIO()
    document.export_sections(TagWriter(stream, dxfversion=document.dxfversion))
    return stream.getvalue().encode()
