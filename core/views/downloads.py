"""The formats that a front end exports unless the user asks for others."""

from ballscrew.host import host
from ballscrew.records.design import Design
from ballscrew.views.made_parts import made_part_rows

PARTS = "parts"
_TO_READ = ("report", "pdf")  # join the default formats, so that a bundle can be read without a CAD program


def has_parts(design: Design) -> bool:
    exporter = host().exporters.get(PARTS)
    return bool(exporter and not exporter.unavailable and made_part_rows(design))


def usual_formats(design: Design) -> str:
    added = (*_TO_READ, *[PARTS] * has_parts(design))
    offered = {name: each for name, each in host().exporters.items() if not each.unavailable}
    return ",".join(name for name, each in offered.items() if each.default or name in added)
