"""The parts of a whole axis that a workshop has to make."""

from dataclasses import dataclass

from ballscrew.model.making import made_parts
from ballscrew.records.design import Design
from ballscrew.views.display import convert, figure, label


@dataclass(frozen=True)
class MadePartRow:
    name: str
    quantity: int
    material: str
    stock: str  # the piece of plate that the part is milled from


def made_part_rows(design: Design) -> list[MadePartRow]:
    rows = []
    for role, instances in made_parts(design.model).items():
        edges = " × ".join(figure(convert(edge, "mm", design.units)[0]) for edge in instances[0].stock)
        rows.append(MadePartRow(label(role), len(instances), instances[0].grade, f"{edges} {design.units}"))
    return rows
