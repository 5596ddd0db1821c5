"""The command `select`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ballscrew.cli.common import (
    EncodingOption,
    JobArgument,
    JsonOption,
    StrictOption,
    exit_for,
    print_json,
)
from ballscrew.cli.overview import START
from ballscrew.errors import InputError


def register(app: typer.Typer) -> None:
    app.command(rich_help_panel=START)(select)


def select(
    job: JobArgument,
    as_json: JsonOption = False,
    strict: StrictOption = False,
    sort: Annotated[
        str, typer.Option(metavar="fit|size|mass|length|life", help="The order of the ranking.")
    ] = "fit",
    every_row: Annotated[bool, typer.Option("--all", help="Show every row, not only the best few.")] = False,
    top: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="Show this many screws of each product. Default: 3."),
    ] = None,
    save: Annotated[Path | None, typer.Option(metavar="FILE", help="Save a row as a new job file.")] = None,
    row: Annotated[
        int, typer.Option(min=1, metavar="N", help="The number of the row that --save writes.")
    ] = 1,
    encoding: EncodingOption = None,
) -> None:
    """Rank the configurations that do the job."""
    from ballscrew import api
    from ballscrew.inputs.text import code_page
    from ballscrew.search.designing import design, in_own_units
    from ballscrew.search.ranking import search
    from ballscrew.views.candidates import MOST_ROWS
    from ballscrew.views.template import save_job

    with code_page(encoding):
        read = api.read_job(job)
    whole = as_json or every_row or top is not None or row > MOST_ROWS
    rows = None if whole else MOST_ROWS + 1  # one more row shows whether any are left out
    selection = search(read, sort, top or 3, rows=rows)
    shown = selection.candidates or selection.rejected
    if save is not None:
        if row > len(shown):
            raise InputError(f"there is no row {row}. Choose 1 to {len(shown)}.", "--row")
        chosen = read.model_copy(update={"unit": shown[row - 1].unit})
        save_job(in_own_units(chosen, design(chosen).choice.unit.units), save)
        print(f"Saved row {row} as {save}.", file=sys.stderr)
    if as_json:
        print_json(selection.model_dump(mode="json"))
    else:
        from ballscrew.cli.selection import show_selection

        show_selection(selection, read.units or read.typed_in, every_row=every_row or top is not None)
    exit_for(shown[0].verdict, strict)
