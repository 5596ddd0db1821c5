"""Drawings as the pages of one PDF file, with its font embedded and its text searchable."""

import hashlib
import io
import re
from collections.abc import Mapping
from functools import cache
from itertools import groupby

from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from ballscrew.geometry.drafting.lettering import CAP_HEIGHT, CONDENSED, font_file, in_font, width
from ballscrew.geometry.drafting.marks import INKS, Arc, Path, Text, plain
from ballscrew.geometry.drafting.sheet import Sheet

_NO_DATE = "D:20000101000000Z"
_FONT = "ballscrew-DejaVuSans"
# The East Asian fonts that PDF readers bring themselves, each with a code page that holds its characters.
_READERS_FONTS = {"HeiseiKakuGo-W5": "cp932", "STSong-Light": "gbk", "HYGothic-Medium": "cp949"}


def sheet_pdf(sheet: Sheet, title: str) -> bytes:
    return sheets_pdf({title: sheet}, title)


def sheets_pdf(sheets: Mapping[str, Sheet], title: str) -> bytes:
    """The drawings as one PDF file. Each page has the size of its paper, and a bookmark named by its key."""
    file = io.BytesIO()
    canvas = Canvas(file, invariant=True, pageCompression=True, initialFontName=_registered(_FONT))  # type: ignore[arg-type]
    canvas.setDateFormatter(lambda *_: _NO_DATE)
    canvas.setTitle(title)
    canvas.setCreator("ballscrew")
    canvas.setAuthor("")
    canvas.setSubject(", ".join(sheets))
    for number, (name, sheet) in enumerate(sheets.items(), 1):
        canvas.setPageSize((sheet.paper.width * mm, sheet.paper.height * mm))
        canvas.bookmarkPage(str(number))
        canvas.addOutlineEntry(name, str(number))
        _page(canvas, sheet)
        canvas.showPage()
    canvas.save()
    data = file.getvalue()
    # reportlab mixes SOURCE_DATE_EPOCH into the file's identifier; take it from the content instead.
    body, key, trailer = data.rpartition(b"/ID")
    digest = hashlib.sha256(body).hexdigest()[:32].encode()
    return body + key + re.sub(rb"(?<=<)[0-9a-f]{32}(?=>)", digest, trailer)


def _page(canvas: Canvas, sheet: Sheet) -> None:
    canvas.scale(mm, mm)
    canvas.setLineCap(1)
    canvas.setLineJoin(1)
    for layer, marks in groupby(plain(sheet.marks), lambda mark: mark.layer):
        pen = layer.value
        canvas.setStrokeColor(INKS[pen.colour])
        canvas.setFillColor(INKS[pen.colour])
        canvas.setLineWidth(pen.weight)
        canvas.setDash(list(pen.dashes))
        for mark in marks:
            if isinstance(mark, Text):
                _text(canvas, mark)
            else:
                _curve(canvas, mark)


@cache
def _registered(name: str) -> str:
    pdfmetrics.registerFont(TTFont(name, str(font_file())) if name == _FONT else UnicodeCIDFont(name))
    return name


def _font_for(character: str) -> str:
    if in_font(character):
        return _FONT
    return next((name for name, page in _READERS_FONTS.items() if character.encode(page, "ignore")), _FONT)


def _curve(canvas: Canvas, curve: Path | Arc) -> None:
    path = canvas.beginPath()
    if isinstance(curve, Arc):
        (x, y), radius = curve.centre, curve.radius
        path.arc(x - radius, y - radius, x + radius, y + radius, curve.start, curve.sweep)  # type: ignore[arg-type]
        canvas.drawPath(path)
        return
    path.moveTo(*curve.points[0])
    for point in curve.points[1:]:
        path.lineTo(*point)
    if curve.closed:
        path.close()
    canvas.drawPath(path, stroke=not curve.filled, fill=curve.filled)


def _text(canvas: Canvas, text: Text) -> None:
    canvas.saveState()
    canvas.translate(*text.at)
    canvas.rotate(text.angle)
    run = canvas.beginText(-width(text.text, text.height) / 2 if text.align == "centre" else 0, 0)
    run.setHorizScale(100 * CONDENSED)
    for font, characters in groupby(text.text, _font_for):
        run.setFont(_registered(font), text.height / CAP_HEIGHT)
        run.textOut("".join(characters))
    if all(map(in_font, text.text)):
        canvas.drawText(run)
    else:  # it can still be searched and copied where a reader has no font for it
        canvas.addLiteral(f"/Span <</ActualText <FEFF{text.text.encode('utf-16-be').hex()}>>> BDC")
        canvas.drawText(run)
        canvas.addLiteral("EMC")
    canvas.restoreState()
