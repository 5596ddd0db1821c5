from ezdxf.entities import Line, Text

from ballscrew.geometry.drafting.marks import Rect
from ballscrew.plugins.formats.drawing import dxf
from ballscrew.plugins.formats.drawing.content import sheet_of
from support.jobs import designed


def test_our_lines_and_texts_are_written_as_ezdxf_writes_them(monkeypatch):
    marks = list(sheet_of(designed({"product": "aok", "screw": "32x10"}, stroke=400)).marks)
    text = next(mark for mark in marks if isinstance(mark, dxf.Text))
    marks += [text._replace(text=words, angle=90) for words in ("Ø 5 ^ %%c \\P", "two\nlines", "")]

    def written():
        document = dxf.new_document(2)
        dxf.add_marks(document, (mark for mark in marks if not isinstance(mark, dxf.Measure)))
        return dxf.to_bytes(document, Rect(0, 0, 420, 297))

    ours = written()
    monkeypatch.setattr(dxf, "PlainLine", Line)
    monkeypatch.setattr(dxf, "PlainText", Text)
    assert ours == written()
    assert min(ours.count(b"\nLINE\n"), ours.count(b"\nTEXT\n")) > 100
