"""Lines and texts, which are most of a drawing's entities.

ezdxf looks up each of some twenty attributes of an entity when it writes it, which takes a tenth of an export's time.
These classes write only the attributes that our drawings set. A test holds their text against ezdxf's own.
"""

from ezdxf.entities.line import Line
from ezdxf.entities.text import Text
from ezdxf.lldxf.tagwriter import AbstractTagWriter
from ezdxf.math import Vec3


class PlainLine(Line):
    """A line that has only a layer and two points."""

    def export_entity(self, tagwriter: AbstractTagWriter) -> None:
        dxf = self.dxf
        tagwriter.write_str(f"{_start(dxf.layer)}100\nAcDbLine\n{_point(10, dxf.start)}{_point(11, dxf.end)}")


class PlainText(Text):
    """A text with a layer, a style, a size and a rotation, which stands on its baseline."""

    def export_entity(self, tagwriter: AbstractTagWriter) -> None:
        dxf = self.dxf
        rotation = f" 50\n{dxf.rotation}\n" if dxf.rotation else ""
        alignment = f" 72\n{dxf.halign}\n{_point(11, dxf.align_point)}" if dxf.hasattr("halign") else ""
        tagwriter.write_str(
            f"{_start(dxf.layer)}100\nAcDbText\n{_point(10, dxf.insert)} 40\n{dxf.height}\n  1\n{dxf.text}\n"
            f"{rotation}  7\n{dxf.style}\n 41\n{dxf.width}\n{alignment}100\nAcDbText\n"
        )


def _start(layer: str) -> str:
    return f"100\nAcDbEntity\n  8\n{layer}\n"


def _point(code: int, point: Vec3) -> str:
    return f" {code}\n{point.x}\n {code + 10}\n{point.y}\n {code + 20}\n{point.z}\n"
