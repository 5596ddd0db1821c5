"""Measure a file as one of the design's own parts to make, which meets only some of the unit's faces."""

from dataclasses import replace

import numpy as np

from ballscrew.model.making import MadePart, made_parts
from ballscrew.plugins.measure.found import Found
from ballscrew.plugins.measure.matching import Result, compare
from ballscrew.records.design import Design

_ALIKE = 0.5  # mm


def as_part_to_make(design: Design, found: Found) -> list[Result] | None:
    """The results for a part to make. None unless the file holds one body with that part's outer sizes."""
    if len(found.corners) != 1:
        return None
    sizes = np.sort(np.ptp(found.corners[0], axis=0))
    for part, *_ in made_parts(design.model).values():
        if np.allclose(sizes, sorted(high - low for low, high in part.extent), atol=_ALIKE):
            return _against(design, found, part)
    return None


def _against(design: Design, found: Found, part: MadePart) -> list[Result]:
    """Compare the file with the faces of the bought parts that the part meets, and with all of its own holes."""
    faces = {face.name: face for face in design.model.interfaces}
    met = compare(design, found, [(faces[name], True) for name in part.meets]) if part.meets else []
    own = [replace(face, name=f"{part.role}.{face.name}") for face in part.faces if face.holes]
    alone = replace(part, interfaces=tuple(own))
    model = replace(design.model, parts=(alone,), mounting_faces=tuple(face.name for face in own))
    drilled = [(face, True) for face in model.interfaces if face.holes]
    return [*met, *compare(replace(design, model=model), found, drilled, is_the_unit=True)]
