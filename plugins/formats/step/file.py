"""A design as one STEP file."""

from ballscrew.plugins.formats.properties import properties
from ballscrew.plugins.formats.step.part21 import string
from ballscrew.plugins.formats.step.structure import Structure
from ballscrew.plugins.formats.tree import product_tree
from ballscrew.records.design import Design
from ballscrew.records.version import __version__

_SCHEMA = "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }"
_PRACTICES = (
    "CAx-IF Rec.Pracs.---Model Styling and Organization---1.5---2016-08-15",
    "CAx-IF Rec.Pracs.---User Defined Attributes---1.5---2016-08-15",
)
_MAX_HEADER_CHARACTERS = 256
_NO_DATE = "2000-01-01"  # the header must have one, and the day of the export would change the bytes


def step_file(design: Design) -> bytes:
    job, structure = design.job, Structure()
    structure.add_root(
        product_tree(design),
        number=job.plm.part_number or "",
        revision=job.plm.revision or "",
        description=job.plm.title or design.sizing.designation,
        properties=properties(design),
    )
    return file_of(structure, design, ".step", design.sizing.designation)


def file_of(structure: Structure, design: Design, suffix: str, subject: str) -> bytes:
    header = _header(design, suffix, subject)
    lines = ["ISO-10303-21;", "HEADER;", *header, "ENDSEC;", "DATA;", *structure.data.lines]
    return "\n".join([*lines, "ENDSEC;", "END-ISO-10303-21;", ""]).encode("ascii")


def _header(design: Design, suffix: str, subject: str) -> list[str]:
    plm, tool = design.job.plm, f"ballscrew {__version__}"
    summary = (subject, f"Sizing verdict: {design.sizing.outcome}", *_PRACTICES)
    stamp = f"{plm.date or _NO_DATE}T00:00:00"
    return [
        f"FILE_DESCRIPTION(({_texts(*summary)}),'2;1');",
        f"FILE_NAME({_texts(design.job.name + suffix, stamp)},({_texts(plm.author)}),({_texts(plm.company)}),"
        f"{_texts(tool, tool, plm.approved_by)});",
        f"FILE_SCHEMA(({_texts(_SCHEMA)}));",
    ]


def _texts(*texts: str | None) -> str:
    return ",".join(string((text or "")[:_MAX_HEADER_CHARACTERS]) for text in texts)
