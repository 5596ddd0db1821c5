"""A part to make as a STEP file that a workshop can machine from."""

from ballscrew.geometry.assembly import alone
from ballscrew.geometry.machining import machined, patterns_of
from ballscrew.model.making import GENERAL_TOLERANCES, made_parts, title_of
from ballscrew.plugins.formats.drawing import status
from ballscrew.plugins.formats.properties import with_attributes
from ballscrew.plugins.formats.step.file import file_of
from ballscrew.plugins.formats.step.structure import Structure
from ballscrew.records.design import Design


def part_step(design: Design, role: str) -> bytes:
    instances, plm, structure = made_parts(design.model)[role], design.job.plm, Structure()
    part, title = instances[0], title_of(role)
    is_tapped = any(holes.thread for holes in patterns_of(part))
    properties = {
        "Part number": part.part_number,
        "Revision": plm.revision or "",
        "Title": title,
        "Part of": plm.part_number or design.job.name,
        "Quantity": str(len(instances)),
        "Material": part.grade,
        "General tolerances": f"{GENERAL_TOLERANCES}. The drawing has the other tolerances.",
        "Threads": "Tapped holes have the size of the tap drill. The drawing names the threads." * is_tapped,
        "Strength": "not checked",
        "Status": status.of_part(design, part),
    }
    structure.add_root(
        alone(part, machined(part)),
        number=part.part_number,
        revision=plm.revision or "",
        description=title,
        properties=with_attributes(design, {name: text for name, text in properties.items() if text}),
    )
    return file_of(structure, design, f".{role}.step", part.title)
