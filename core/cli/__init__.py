"""The command line. Commands import what they need when they run, so that `--help` stays quick."""

import io
import logging
import sys
from typing import Annotated

import typer

from ballscrew.cli import batching, catalog, choosing, motors, releasing, sizing
from ballscrew.cli.common import spell_out_for
from ballscrew.cli.overview import GroupedCommands
from ballscrew.errors import BallscrewError, InputError
from ballscrew.host import host
from ballscrew.host.process import tune_process
from ballscrew.records.version import __version__


class _ToStderr(logging.Handler):
    """It looks up `sys.stderr` for each record, because a progress bar replaces that stream while it runs."""

    def emit(self, record: logging.LogRecord) -> None:
        print(self.format(record), file=sys.stderr)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"ballscrew {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Size a ball screw drive and export it for CAD and PLM.

    \b
    New here? Write a job, put your own figures into it, and search:
      ballscrew init > axis.toml
      ballscrew select axis.toml

    The exit status is 0 when the work is done, 1 when a check failed or a step was refused, and 2 for bad input.
    """


def build_app() -> typer.Typer:
    app = typer.Typer(
        name="ballscrew",
        cls=GroupedCommands,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
    )
    app.callback()(_root)
    for commands in (catalog, motors, sizing, choosing, batching, releasing):
        commands.register(app)
    host().collect("ballscrew_commands", app=app)
    return app


def main(arguments: list[str] | None = None) -> None:
    if arguments is None:  # the process is the command's own
        tune_process()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            spell_out_for(stream)
    logging.basicConfig(format="warning: %(message)s", level=logging.ERROR, handlers=[_ToStderr()])
    logging.getLogger("ballscrew").setLevel(logging.WARNING)
    try:
        build_app()(arguments, prog_name="ballscrew")
    except BallscrewError as error:
        print(error, file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
