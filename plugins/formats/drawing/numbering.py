"""Which drawings a design has, and the number of each. It does not depend on the formats that are written."""

from ballscrew.geometry.parts.screws import MachinedScrew
from ballscrew.model.making import made_parts, title_of
from ballscrew.records.design import Design

# A drawing's name stands in its title block, and is its bookmark in the PDF file.
MOUNTING, ENDS = "Mounting drawing", "Shaft ends"


def machined_screw(design: Design) -> MachinedScrew | None:
    """None where the maker supplies the screw with its ends finished."""
    return next((part for part in design.model.parts if isinstance(part, MachinedScrew)), None)


def names_of(design: Design) -> list[str]:
    """In the order of the pages."""
    return [MOUNTING, *([ENDS] if machined_screw(design) else []), *map(title_of, made_parts(design.model))]


def number_of(design: Design, name: str) -> str:
    """Such as "2/3". A drawing that is not one of the set stands alone."""
    names = names_of(design)
    return f"{names.index(name) + 1}/{len(names)}" if name in names else "1/1"
