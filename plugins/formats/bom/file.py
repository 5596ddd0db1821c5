"""The bill of materials as CSV that a spreadsheet cannot mistake."""

import csv
import io
import re

from ballscrew.design import Design
from ballscrew.plugins.formats.properties import identity, with_attributes

_COLUMNS = ("Item", "Quantity", "Description", "Vendor part number")
# Where the list separator is the semicolon, Excel starts a new cell after one, whatever the quotes say.
_FORMULA_START = re.compile(r'(^|;)(?=[\s"]*[=+\-@＝＋－＠])')
_MONTH = "jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz]"
_CONVERTED = re.compile(
    rf"""0\d+ | \d{{12,}} | [\d.,]+e[+-]?\d+ | \d*[.,][\d.,]*  # numbers that would lose digits
    | (\d\d?|\d{{4}})[-/:]\d\d?([-/:]\d{{1,4}})? | \d\d?[-/]\d{{4}}  # dates and times
    | (\d\d?[-/. ]?)?({_MONTH})[-/. ]?\d{{1,4}} | \d\d?[-/. ]?({_MONTH})""",
    re.IGNORECASE | re.VERBOSE,
)


def bom_file(design: Design) -> bytes:
    """Item 0 is the whole unit, with its `[plm]` data. The other items are the drawing's balloons."""
    whole = ("0", "1", design.job.plm.title or design.choice.product.title, "")
    unit = with_attributes(design, dict(zip(_COLUMNS, whole, strict=True)) | identity(design))
    rows = [
        list(map(as_text, unit)),
        [text if column == "Date" else as_text(text) for column, text in unit.items()],
    ]
    for line in design.sizing.bom:
        cells = [str(line.item), str(line.quantity), as_text(line.description), as_text(line.part_number)]
        rows.append(cells + [""] * (len(unit) - len(cells)))
    file = io.StringIO(newline="")
    csv.writer(file).writerows(rows)
    return file.getvalue().encode("utf-8-sig")  # without the mark, Excel assumes the system's code page


def as_text(text: str) -> str:
    """With an apostrophe before whatever a spreadsheet would run, or turn into another number or a date.

    >>> [as_text(text) for text in ("=1+1", "007", "3-4", "100-4711")]
    ["'=1+1", "'007", "'3-4", '100-4711']
    """
    return "'" + text if _CONVERTED.fullmatch(text) else _FORMULA_START.sub(r"\1'", text)
