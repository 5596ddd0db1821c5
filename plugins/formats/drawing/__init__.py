"""The mounting drawing as DXF and SVG, all drawings as one PDF file, and the hole template."""

from typing import TYPE_CHECKING

from ballscrew.host.hookspecs import hookimpl

if TYPE_CHECKING:
    from ballscrew.host.exporter import Exporter
    from ballscrew.records.design import Design


@hookimpl
def ballscrew_exporters() -> list["Exporter"]:
    from ballscrew.host.exporter import Exporter

    return [
        Exporter(name="dxf", suffix=".dxf", write=_dxf, default=True),
        Exporter(name="holes", suffix=".holes.dxf", write=_holes, default=True),
        Exporter(name="pdf", suffix=".pdf", write=_pdf),
        Exporter(name="svg", suffix=".svg", write=_svg),
    ]


def _dxf(design: "Design") -> bytes:
    from ballscrew.plugins.formats.drawing import content, dxf

    return dxf.sheet_dxf(content.sheet_of(design))


def _holes(design: "Design") -> bytes:
    from ballscrew.plugins.formats.drawing import holes

    return holes.template_dxf(design)


def _pdf(design: "Design") -> bytes:
    from ballscrew.plugins.formats.drawing import pages, pdf

    return pdf.sheets_pdf(pages.pages_of(design), design.job.plm.title or design.job.name)


def _svg(design: "Design") -> bytes:
    from ballscrew.plugins.formats.drawing import content, svg

    return svg.sheet_svg(content.sheet_of(design))
