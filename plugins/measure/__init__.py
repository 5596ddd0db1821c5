"""The commands `measure` and `datasheet`, which replace estimates with the maker's drawing or STEP file."""

from pathlib import Path
from typing import Annotated

import typer

from ballscrew.cli.overview import SIZE
from ballscrew.host.hookspecs import hookimpl


@hookimpl
def ballscrew_commands(app: typer.Typer) -> None:
    app.command("measure", rich_help_panel=SIZE)(_measure)
    app.command("datasheet", rich_help_panel=SIZE)(_datasheet)


def _datasheet(
    job: Annotated[str, typer.Argument(metavar="JOB", help="A TOML or JSON job file, or an order code.")],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="PATH",
            help="Also save a drawing with the fields' letters: a PDF, SVG or DXF file, or a folder.",
        ),
    ] = None,
    step: Annotated[
        Path | None,
        typer.Option("--from", metavar="FILE.step", help="Fill in the holes from the maker's model."),
    ] = None,
) -> None:
    """Print a datasheet to fill in, with the fields that would replace a job's estimates and missing holes."""
    from ballscrew.plugins.measure.commands import datasheet

    datasheet(job, output, step)


def _measure(
    file: Annotated[
        Path, typer.Argument(metavar="FILE.step", help="A STEP part or assembly of up to 64 MB.")
    ],
    against: Annotated[
        str | None, typer.Option(metavar="JOB", help="Find this job's interfaces in the file.")
    ] = None,
    interface: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this interface. May be repeated.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON.")] = False,
) -> None:
    """List a STEP file's hole patterns, or check them against a job: exit 1 unless they match."""
    from ballscrew.plugins.measure.commands import measure

    raise typer.Exit(0 if measure(file, against, interface or [], as_json) else 1)
