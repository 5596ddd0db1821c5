"""Write corrections.md from the corrections that stand beside the catalogs' tables."""

from pathlib import Path

import ballscrew.catalogs
from ballscrew.catalogs import Catalog

INTRODUCTION = """\
# Corrections to the catalogs

Where a catalog contradicts itself, or a table's cell has slipped, this is what we use instead. A corrected number has
the origin `derived` or `estimated`, never `catalog`. The list is made from the `tables.toml` files in `catalogs/`.

We worked from the catalogs' text, without their figures and charts, so a slip may be that text's and not the vendor's.
The tables' transcription is model-labelled: read twice, independently, and tested against their own redundancy.
"""


def page() -> str:
    lines = [INTRODUCTION]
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


if __name__ == "__main__":
    Path(__file__).with_suffix(".md").write_text(page(), encoding="utf-8", newline="\n")
