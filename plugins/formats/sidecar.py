"""The sizing sidecar. Every bundle has it: it holds the job that `verify` sizes again."""

from ballscrew.host.exporter import Exporter
from ballscrew.host.hookspecs import hookimpl


@hookimpl
def ballscrew_exporters() -> list[Exporter]:
    return [
        Exporter(
            name="sidecar", suffix=".sizing.json", write=lambda d: d.sizing.to_json().encode(), always=True
        )
    ]
