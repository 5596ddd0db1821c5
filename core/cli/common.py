"""Arguments and output that several commands share."""

import io
import json
from pathlib import Path
from typing import Annotated, NoReturn

import typer

from ballscrew.views.spelling import spelt_out

JobArgument = Annotated[str, typer.Argument(metavar="JOB", help="A TOML or JSON job file, or an order code.")]
FolderOption = Annotated[
    Path, typer.Option("--output", "-o", metavar="DIR", help="The folder for the bundles.")
]
FormatOption = Annotated[
    str | None,
    typer.Option("--format", metavar="LIST", help="The formats to write, such as step,dxf,pdf, or all."),
]
EncodingOption = Annotated[
    str | None,
    typer.Option(
        "--encoding", metavar="NAME", help="The code page of files that are not Unicode, such as cp1250."
    ),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
StrictOption = Annotated[
    bool, typer.Option("--strict", help="Also exit with status 1 if the verdict is provisional.")
]


def print_json(data: object) -> None:
    """Print in plain ASCII, which every console and pipe passes on unchanged."""
    print(json.dumps(data, indent=2))


def spell_out_for(stream: io.TextIOWrapper) -> None:
    """On Windows a pipe or a file takes the system's code page, which lacks some of our symbols."""
    stream.reconfigure(errors="backslashreplace")
    if not stream.encoding.lower().startswith("utf"):
        write = type(stream).write
        vars(stream)["write"] = lambda text: write(stream, spelt_out(text, stream.encoding))


def exit_for(verdict: str, strict: bool) -> NoReturn:
    raise typer.Exit(0 if verdict == "pass" or (verdict == "provisional" and not strict) else 1)
