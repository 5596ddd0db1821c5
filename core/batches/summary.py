"""What became of each row of a batch."""

import os
from pathlib import Path
from typing import Literal

from ballscrew.errors import InputError
from ballscrew.sizing.sidecar import Record
from ballscrew.views.spreadsheet import as_text, csv_file

SUMMARY_FILE = "summary.csv"

Status = Literal["pass", "provisional", "fail", "bad input", "error", "not run"]


class RowResult(Record):
    row: int
    name: str
    status: Status = "not run"
    designation: str = ""
    governing: str = ""
    """The id of the governing check."""
    utilisation: float | None = None
    bundle: str = ""
    """The bundle's folder, within the batch's."""
    published: Literal["", "published", "unchanged", "refused"] = ""
    message: str = ""


def write_summary(folder: Path, results: list[RowResult]) -> None:
    headings = ["Row", "Name", "Status", "Designation", "Governing check", "Utilisation [%]", "Bundle"]
    rows = [[*headings, "Published", "Message"]]
    for result in results:
        percent = "" if result.utilisation is None else f"{result.utilisation * 100:.0f}"
        cells = result.model_dump() | {"utilisation": percent}
        rows.append([as_text(" ".join(str(cell).split())) for cell in cells.values()])
    path, staged = folder / SUMMARY_FILE, folder / f".{SUMMARY_FILE}.{os.getpid()}"
    try:
        try:
            staged.write_bytes(csv_file(rows))
            staged.replace(path)
        finally:
            staged.unlink(missing_ok=True)
    except OSError as error:
        advice = "Close any program that has it open, and run the batch again."
        raise InputError(f"cannot be written: {error.strerror}. {advice}", file=str(path)) from None
