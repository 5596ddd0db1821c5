"""Which drawings a design has, and the number of each. It does not depend on the formats that are written."""

from ballscrew.geometry.parts.screws import MachinedScrew
from ballscrew.model.making import made_parts, title_of
from ballscrew.records.design import Design

# A drawing's name stands in its title block, and is its bookmark in the PDF file.
MOUNTING, ENDS = "Mounting drawing", "Shaft ends"


def machined_screw(design: Design) -> MachinedScrew | None:
    """The screw whose ends are to be machined. None if the maker supplies it with finished ends."""
    return next((part for part in design.model.parts if isinstance(part, MachinedScrew)), None)


def names_of(design: Design) -> list[str]:
    """The names of the design's drawings, in the order of the pages."""
    return [MOUNTING, *([ENDS] if machined_screw(design) else []), *map(title_of, made_parts(design.model))]


def number_of(design: Design, name: str) -> str:
    """The drawing's sheet number, such as "2/3". A drawing that is not one of the set gets "1/1"."""
    names = names_of(design)
    return f"{names.index(name) + 1}/{len(names)}" if name in names else "1/1"
