"""The calculation report."""

from typing import TYPE_CHECKING

from ballscrew.host.hookspecs import hookimpl

if TYPE_CHECKING:
    from ballscrew.host.exporter import Exporter
    from ballscrew.records.design import Design


@hookimpl
def ballscrew_exporters() -> list["Exporter"]:
    from ballscrew.host.exporter import Exporter

    return [Exporter(name="report", suffix=".report.html", write=_write)]


def _write(design: "Design") -> bytes:
    from ballscrew.plugins.formats.report.file import report_file

    return report_file(design)
