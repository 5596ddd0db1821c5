"""A design's solids in a form that FreeCAD takes as it is, whatever its import preferences say."""

import io
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from OCP.BRepTools import BRepTools
from OCP.TopTools import TopTools_FormatVersion

from ballscrew.geometry.assembly import Assembly, assemble, axes
from ballscrew.geometry.kernel import build
from ballscrew.model.shapes import Solid
from ballscrew.records.design import Design
from ballscrew.views.display import label


def bodies(design: Design) -> list[dict[str, Any]]:
    root = assemble(design.model, design.job.name, envelope=design.choice.unit.options.envelope)
    titles = {part.name: part.title for part in design.model.parts}
    moving = {part.name for part in design.model.parts if part.moving}
    return [
        body | {"title": titles.get(body["name"]) or label(body["name"]), "moving": body["name"] in moving}
        for body in _leaves(root, ())
    ]


def _leaves(assembly: Assembly, outer: tuple[object, ...]) -> Iterator[dict[str, Any]]:
    for instance in assembly.instances:
        product, frames = instance.product, (*outer, axes(instance.at))
        if isinstance(product, Assembly):
            yield from _leaves(product, frames)
        else:
            yield {
                "name": instance.name,
                "product": product.name,  # changes when the shape or the colour does
                "brep": _brep(product.solid),
                "colour": product.colour,
                "opacity": product.opacity,
                "frames": frames,  # the outermost first
            }


@lru_cache(maxsize=256)
def _brep(solid: Solid) -> str:
    """In the format's first version, because FreeCAD's kernel is older than ours."""
    stream = io.BytesIO()
    version = TopTools_FormatVersion.TopTools_FormatVersion_VERSION_1
    BRepTools.Write_s(build(solid).wrapped, stream, False, False, version)
    return stream.getvalue().decode("ascii")
