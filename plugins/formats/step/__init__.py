"""The STEP assembly (AP242)."""

from typing import TYPE_CHECKING

from ballscrew.host.hookspecs import hookimpl

if TYPE_CHECKING:
    from ballscrew.host.exporter import Exporter
    from ballscrew.records.design import Design


@hookimpl
def ballscrew_exporters() -> list["Exporter"]:
    from ballscrew.host.exporter import Exporter

    return [Exporter(name="step", suffix=".step", write=_write, default=True)]


def _write(design: "Design") -> bytes:
    from ballscrew.plugins.formats.step.file import step_file

    return step_file(design)
