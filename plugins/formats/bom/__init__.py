"""The bill of materials as CSV."""

from typing import TYPE_CHECKING

from ballscrew.host.hookspecs import hookimpl

if TYPE_CHECKING:
    from ballscrew.host.exporter import Exporter
    from ballscrew.records.design import Design


@hookimpl
def ballscrew_exporters() -> list["Exporter"]:
    from ballscrew.host.exporter import Exporter

    return [Exporter(name="bom", suffix=".bom.csv", write=_write)]


def _write(design: "Design") -> bytes:
    from ballscrew.plugins.formats.bom.file import bom_file

    return bom_file(design)
