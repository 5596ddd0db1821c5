"""Write the pages that come from the code: keys.md from the models, and corrections.md from the catalogs' data."""

from pathlib import Path

import ballscrew.catalogs
from ballscrew.catalogs import Catalog
from ballscrew.job.application import Application
from ballscrew.job.job import Job
from ballscrew.job.moves import Move
from ballscrew.job.options import Options
from ballscrew.views.display import convert
from ballscrew.views.forms import FormField, table_fields

CORRECTIONS = """\
# Corrections to the catalogs

Where a catalog contradicts itself, or a table's cell has slipped, this is what we use instead. A corrected number has
the origin `derived` or `estimated`, never `catalog`. The list is made from the `tables.toml` files in `catalogs/`.

We worked from the catalogs' text, without their figures and charts, so a slip may be that text's and not the vendor's.
The tables' transcription is model-labelled: read twice, independently, and tested against their own redundancy.
"""
KEYS = """\
# Keys of a job

Made from the models that read [a job](job.md). `ballscrew products NAME` lists the keys that a product adds to `[unit]`
and `[unit.datasheet]`. A quantity takes [any usual unit](files.md#quantities).
"""


def corrections() -> str:
    lines = [CORRECTIONS]
    for index in sorted(Path(ballscrew.catalogs.__file__).parent.glob("*/tables.toml")):
        catalog = Catalog(index.parent)
        if catalog.corrections:
            lines += [f"## {catalog.document}: `{index.parent.name}`", ""]
            lines += ["| Where | Printed | Used | Why |", "|---|---|---|---|"]
            for fix in catalog.corrections:
                used = (fix.used or "nothing") + (" (estimated)" if fix.estimated else "")
                cells = (fix.where, fix.printed or "nothing", used, fix.why)
                lines.append("| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |")
            lines.append("")
    return "\n".join(lines)


def keys() -> str:
    job, unit = table_fields(Job), table_fields(Options)
    tables = {
        "[application]": _within(table_fields(Application), ""),
        "[[application.moves]]": _within(table_fields(Move), ""),
        "[application.shifts]": _within(job, "application.shifts."),
        "[application.log]": _within(job, "application.log."),
        "[unit]": _within(unit, ""),
        "[unit.motor]": _within(unit, "motor."),
        "[unit.transmission]": _within(unit, "transmission."),
        "[unit.guide]": _within(unit, "guide."),
        "[unit.datasheet]": _within(unit, "datasheet."),
        "[plm]": _within(job, "plm."),
        "[drawing]": _within(job, "drawing."),
    }
    lines = [KEYS]
    for name, fields in tables.items():
        lines += [
            f"## `{name}`",
            "",
            "| Key | Bare unit, or values | Default | Meaning |",
            "|---|---|---|---|",
        ]
        lines += [_row(key, field) for key, field in fields.items()]
        lines.append("")
    return "\n".join(lines)


def _within(fields: tuple[FormField, ...], prefix: str) -> dict[str, FormField]:
    inside = {field.key.removeprefix(prefix): field for field in fields if field.key.startswith(prefix)}
    return {key: field for key, field in inside.items() if "." not in key}


def _row(key: str, field: FormField) -> str:
    values = ", ".join(f"`{choice}`" for choice in field.choices) or convert(1, field.unit)[1]
    default = field.default
    shown = "" if default is None else f"{default:g}" if isinstance(default, float) else str(default)
    cells = (
        f"`{key}`",
        values,
        shown.lower() if field.type == "flag" else shown,
        " ".join(field.help.split()),
    )
    return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"


PAGES = {"corrections.md": corrections, "keys.md": keys}

if __name__ == "__main__":
    for name, page in PAGES.items():
        (Path(__file__).parent / "reference" / name).write_text(page(), encoding="utf-8", newline="\n")
