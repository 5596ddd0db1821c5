"""Every drawing of a design, in the order of its numbers."""

from functools import partial

from ballscrew.geometry.drafting.sheet import Sheet
from ballscrew.model.making import made_parts, title_of
from ballscrew.plugins.formats.drawing import content, numbering
from ballscrew.plugins.formats.drawing.ends import sheet as ends
from ballscrew.plugins.formats.drawing.parts import sheet as parts
from ballscrew.records.design import Design


def pages_of(design: Design) -> dict[str, Sheet]:
    """Every drawing, by the name that `numbering` gives it."""
    drawers = {numbering.MOUNTING: content.sheet_of, numbering.ENDS: ends.sheet_of}
    drawers |= {title_of(role): partial(parts.sheet_of, role=role) for role in made_parts(design.model)}
    return {name: drawers[name](design) for name in numbering.names_of(design)}
