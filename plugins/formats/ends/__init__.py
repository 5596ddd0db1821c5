"""The drawing that goes to the lathe: both ends of the screw, enlarged."""

from typing import TYPE_CHECKING

from ballscrew.host.hookspecs import hookimpl

if TYPE_CHECKING:
    from ballscrew.host.exporter import Exporter
    from ballscrew.records.design import Design


@hookimpl
def ballscrew_exporters() -> list["Exporter"]:
    from ballscrew.host.exporter import Exporter

    return [Exporter(name="ends", suffix=".ends.dxf", write=_ends)]


def _ends(design: "Design") -> bytes:
    from ballscrew.plugins.formats.drawing import dxf
    from ballscrew.plugins.formats.drawing.ends import sheet

    return dxf.sheet_dxf(sheet.sheet_of(design))
