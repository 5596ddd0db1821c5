"""A drawing as SVG, at the size of its paper."""

from collections import defaultdict
from xml.sax.saxutils import escape

from ballscrew.geometry.drafting.lettering import CAP_HEIGHT, width
from ballscrew.geometry.drafting.marks import INKS, Arc, Layer, Path, Plain, Text, plain
from ballscrew.geometry.drafting.sheet import Sheet
from ballscrew.model.shapes import Point2


def sheet_svg(sheet: Sheet) -> bytes:
    across, down = _number(sheet.paper.width), _number(sheet.paper.height)
    layers: dict[Layer, list[Plain]] = defaultdict(list)
    for mark in plain(sheet.marks):
        layers[mark.layer].append(mark)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{across}mm" height="{down}mm" '
        f'viewBox="0 0 {across} {down}" font-family="DejaVu Sans, Verdana, sans-serif" '
        'stroke-linecap="round" stroke-linejoin="round" text-rendering="geometricPrecision">',
        f'<rect width="{across}" height="{down}" fill="#fff"/>',
    ]
    for layer, marks in layers.items():
        pen = layer.value
        ink, dashes = INKS[pen.colour], " ".join(map(_number, pen.dashes)) or "none"
        lines += [
            f'<g class="{layer.name}" fill="{ink}">',
            f'<g fill="none" stroke="{ink}" stroke-width="{pen.weight}" stroke-dasharray="{dashes}">',
            *(_curve(mark, sheet.paper.height, ink) for mark in marks if not isinstance(mark, Text)),
            "</g>",
            *(_text(mark, sheet.paper.height) for mark in marks if isinstance(mark, Text)),
            "</g>",
        ]
    return "\n".join((*lines, "</svg>\n")).encode()


def _number(value: float) -> str:
    return f"{round(value, 3) + 0.0:g}"


def _point(point: Point2, top: float) -> str:
    return f"{_number(point[0])} {_number(top - point[1])}"


def _curve(curve: Path | Arc, top: float, ink: str) -> str:
    if isinstance(curve, Path):
        points = "L".join(_point(point, top) for point in curve.points)
        fill = f' fill="{ink}" stroke="none"' if curve.filled else ""
        return f'<path d="M{points}{"Z" * curve.closed}"{fill}/>'
    first, *rest = (
        _point(curve.point(curve.start + curve.sweep * share), top) for share in (0, 0.25, 0.5, 0.75, 1)
    )
    radius = _number(curve.radius)
    return f'<path d="M{first}{"".join(f"A{radius} {radius} 0 0 0 {point}" for point in rest)}"/>'


def _text(text: Text, top: float) -> str:
    """A text element. `textLength` keeps it within its room, whichever font the viewer uses."""
    length, turn = width(text.text, text.height), f" rotate({_number(-text.angle)})" if text.angle else ""
    return (
        f'<text transform="translate({_point(text.at, top)}){turn}" '
        f'x="{_number(-length / 2 if text.align == "centre" else 0)}" font-size="{_number(text.height / CAP_HEIGHT)}" '
        f'textLength="{_number(length)}" lengthAdjust="spacingAndGlyphs">{escape(text.text)}</text>'
    )
