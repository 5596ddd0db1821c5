"""The model as binary glTF, for viewers and web pages."""

from typing import TYPE_CHECKING

from ballscrew.host.hookspecs import hookimpl

if TYPE_CHECKING:
    from ballscrew.host.exporter import Exporter
    from ballscrew.records.design import Design


@hookimpl
def ballscrew_exporters() -> list["Exporter"]:
    from ballscrew.host.exporter import Exporter

    return [Exporter(name="glb", suffix=".glb", write=_write)]


def _write(design: "Design") -> bytes:
    from ballscrew.plugins.formats.glb.file import glb_file

    return glb_file(design)
