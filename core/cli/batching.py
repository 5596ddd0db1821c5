"""The command `batch`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ballscrew.cli.common import (
    EncodingOption,
    FolderOption,
    FormatOption,
    JsonOption,
    StrictOption,
    exit_for,
    print_json,
)
from ballscrew.cli.overview import SIZE

if TYPE_CHECKING:
    from ballscrew.batches.runner import Batch
    from ballscrew.batches.summary import RowResult

_MOST_ROWS_SHOWN = 40


def register(app: typer.Typer) -> None:
    app.command(rich_help_panel=SIZE)(batch)


def batch(
    table: Annotated[
        Path, typer.Argument(metavar="TABLE", help="A CSV file or a workbook, with a row for each axis.")
    ],
    folder: FolderOption,
    formats: FormatOption = None,
    jobs: Annotated[
        int | None,
        typer.Option(
            "--jobs",
            min=1,
            metavar="N",
            help="The number of rows to work on at once. Default: one for each core.",
        ),
    ] = None,
    scheduler: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="The address of the Dask cluster that does the work."),
    ] = None,
    publish: Annotated[
        str | None, typer.Option(metavar="TARGET", help="Publish each row's bundle to this target.")
    ] = None,
    accept_provisional: Annotated[
        bool, typer.Option("--accept-provisional", help="Also publish designs whose verdict is provisional.")
    ] = False,
    complete: Annotated[
        bool, typer.Option("--complete", help="Do not publish a design that has open points.")
    ] = False,
    as_json: JsonOption = False,
    strict: StrictOption = False,
    encoding: EncodingOption = None,
) -> None:
    """Export every row of an axis list. A second run does only what is missing."""
    from ballscrew.batches.runner import Batch, Plan

    plan = Plan(
        folder=folder,
        formats=formats,
        jobs=jobs,
        scheduler=scheduler,
        publish_to=publish,
        accept_provisional=accept_provisional,
        complete=complete,
        encoding=encoding,
    )
    runner = Batch(table, plan)
    results = _run_with_progress(runner)
    if as_json:
        print_json({"rows": [result.model_dump(mode="json") for result in results]})
    else:
        _show_results(results, folder)
    for result in results:
        if result.status in ("bad input", "error") or result.published == "refused":
            print(runner.error_line(result), file=sys.stderr)
    statuses = {"fail" if result.published == "refused" else result.status for result in results}
    if "bad input" in statuses:
        raise typer.Exit(2)
    exit_for(
        "fail" if statuses & {"fail", "error"} else "provisional" if "provisional" in statuses else "pass",
        strict,
    )


def _run_with_progress(work: "Batch") -> list["RowResult"]:
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    try:
        with Progress(*columns, console=Console(stderr=True), redirect_stdout=False) as progress:
            bar = progress.add_task("Exporting", total=len(work.rows))
            return work.run(lambda _: progress.advance(bar))
    except KeyboardInterrupt:
        print("Interrupted. Run the same command again to finish the rest.", file=sys.stderr)
        raise typer.Exit(130) from None


def _show_results(results: list["RowResult"], folder: Path) -> None:
    from collections import Counter

    from ballscrew.batches.summary import SUMMARY_FILE
    from ballscrew.cli.tables import console, new_table, status_text
    from ballscrew.sizing.checks import open_topics
    from ballscrew.views.display import label

    out, table = (
        console(),
        new_table("Row", "Name", "Status", "Open", "Governed by", "Designation", right=("Row",)),
    )
    notable = (
        results
        if len(results) <= _MOST_ROWS_SHOWN
        else [row for row in results if row.status != "pass" or row.open_points]
    )
    shown = sorted(notable, key=lambda row: row.status == "pass")[:_MOST_ROWS_SHOWN]
    for row in sorted(shown, key=lambda row: row.row):
        share = "" if row.utilisation is None else f" {row.utilisation * 100:.0f} %"
        name = "".join(filter(str.isprintable, row.name))[:60]
        table.add_row(
            str(row.row),
            name,
            status_text(row.status),
            open_topics(row.open_points),
            label(row.governing) + share,
            row.designation,
        )
    if notable:
        out.print(table, "")
    counts = Counter(row.status for row in results) + Counter(
        row.published for row in results if row.published
    )
    totals = ", ".join(f"{count} {status}" for status, count in counts.items())
    if unfinished := sum(bool(row.open_points) for row in results):
        totals += f"; {unfinished} with open points"
    out.print(f"{totals}. Every row is in {folder / SUMMARY_FILE}", soft_wrap=True)
