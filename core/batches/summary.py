"""The result of each row of a batch, and the summary file."""

from pathlib import Path
from typing import Literal

from ballscrew.inputs.disk import save_file
from ballscrew.sizing.checks import OpenPoint, open_topics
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
    """The name of the bundle's folder within the batch's folder."""
    published: Literal["", "published", "unchanged", "refused"] = ""
    message: str = ""
    open_points: tuple[OpenPoint, ...] = ()


def write_summary(folder: Path, results: list[RowResult]) -> None:
    headings = ["Row", "Name", "Status", "Designation", "Governing check", "Utilisation [%]", "Bundle"]
    rows = [[*headings, "Published", "Message", "Open points"]]
    for result in results:
        percent = "" if result.utilisation is None else f"{result.utilisation * 100:.0f}"
        cells = result.model_dump() | {"utilisation": percent, "open_points": open_topics(result.open_points)}
        rows.append([as_text(" ".join(str(cell).split())) for cell in cells.values()])
    advice = "Close any program that has it open, and run the batch again."
    save_file(folder / SUMMARY_FILE, csv_file(rows), replace=True, advice=advice)
