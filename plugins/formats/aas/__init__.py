"""The Asset Administration Shell, as one AASX package."""

from importlib.util import find_spec
from typing import TYPE_CHECKING

from ballscrew.host.hookspecs import hookimpl

if TYPE_CHECKING:
    from ballscrew.host.exporter import Exporter
    from ballscrew.records.design import Design


@hookimpl
def ballscrew_exporters() -> list["Exporter"]:
    from ballscrew.host.exporter import Exporter

    advice = 'needs an extra. In the project\'s folder, run: pip install ".[aas]"'
    unavailable = "" if find_spec("basyx") else advice
    return [Exporter(name="aas", suffix=".aasx", write=_write, unavailable=unavailable)]


def _write(design: "Design") -> bytes:
    from ballscrew.plugins.formats.aas.package import aasx_file

    return aasx_file(design)
