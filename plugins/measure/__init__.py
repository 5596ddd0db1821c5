"""The commands `measure` and `datasheet`: from the maker's drawing or STEP file to a firm drawing."""

from pathlib import Path
from typing import Annotated

import typer

from ballscrew.host.hookspecs import hookimpl


@hookimpl
def ballscrew_commands(app: typer.Typer) -> None:
    app.command("measure")(_measure)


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
