"""The tree of products that the STEP file and the GLB file share."""

from ballscrew.geometry.assembly import Assembly, assemble
from ballscrew.geometry.densities import with_masses_of
from ballscrew.records.design import Design


def product_tree(design: Design) -> Assembly:
    unit = design.choice.unit
    return assemble(with_masses_of(unit, design.model), design.job.name, envelope=unit.options.envelope)
