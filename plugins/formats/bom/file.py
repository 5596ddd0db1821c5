"""The bill of materials as CSV, written so that a spreadsheet does not take text for a number or a formula."""

from ballscrew.plugins.formats.properties import identity, reservations, with_attributes
from ballscrew.records.design import Design
from ballscrew.views.spreadsheet import as_text, csv_file

_COLUMNS = ("Item", "Quantity", "Description", "Vendor part number")


def bom_file(design: Design) -> bytes:
    """Item 0 is the whole unit, with its `[plm]` data. The other items are the drawing's balloons."""
    whole = ("0", "1", design.job.plm.title or design.choice.product.title, "")
    unit = with_attributes(
        design, dict(zip(_COLUMNS, whole, strict=True)) | identity(design) | reservations(design)
    )
    rows = [
        list(map(as_text, unit)),
        [text if column == "Date" else as_text(text) for column, text in unit.items()],
    ]
    for line in design.sizing.bom:
        cells = [str(line.item), str(line.quantity), as_text(line.description), as_text(line.part_number)]
        rows.append(cells + [""] * (len(unit) - len(cells)))
    return csv_file(rows)
