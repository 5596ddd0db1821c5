"""The configurator in the browser, and the same functions as JSON routes."""

from importlib.util import find_spec
from typing import Annotated

import typer

from ballscrew.cli.overview import FRONT_ENDS
from ballscrew.host.hookspecs import hookimpl


@hookimpl
def ballscrew_commands(app: typer.Typer) -> None:
    app.command("serve", rich_help_panel=FRONT_ENDS)(_serve)


def _serve(
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="0 takes any free port.")] = 8377,
    host: Annotated[str, typer.Option(metavar="ADDRESS", help="The address to listen on.")] = "127.0.0.1",
    allow_host: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A name by which other computers call this one. May be repeated."),
    ] = None,
    browser: Annotated[bool, typer.Option(help="Open the page in the browser.")] = True,
) -> None:
    """Open the configurator, and serve size, select and export as JSON routes."""
    from ballscrew.errors import RefusedError

    if find_spec("nicegui") is None:
        raise RefusedError('serve needs the extra "web". In ballscrew\'s folder, run: pip install ".[web]"')
    from ballscrew.plugins.web.server import serve

    serve(host, port, allow_host or [], browser)
