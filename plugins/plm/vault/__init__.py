"""The vault: a folder of parts and immutable revisions, which needs no server."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from ballscrew.host.hookspecs import hookimpl

if TYPE_CHECKING:
    from ballscrew.release import Publisher


@hookimpl
def ballscrew_publishers() -> list["Publisher[Any]"]:
    from ballscrew.plugins.plm.vault.store import VaultOptions, publish
    from ballscrew.release import Publisher

    return [Publisher(name="vault", options=VaultOptions, publish=publish, folder_option="path")]


@hookimpl
def ballscrew_commands(app: typer.Typer) -> None:
    app.command("vault")(_list_vault)


def _list_vault(
    vault: Annotated[str, typer.Argument(metavar="VAULT", help="A folder, or a name from ballscrew.toml.")],
    part_number: Annotated[str | None, typer.Argument(metavar="[PART]", help="Only this part.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON.")] = False,
) -> None:
    """List a vault's parts and revisions."""
    from ballscrew.cli.common import print_json
    from ballscrew.cli.releasing import errors_as_json
    from ballscrew.plugins.plm.vault.listing import list_vault, show

    with errors_as_json(as_json):
        revisions = list_vault(vault, part_number)
    if as_json:
        print_json({"revisions": [revision.model_dump(mode="json") for revision in revisions]})
    else:
        show(revisions)
    raise typer.Exit(0 if all(revision.intact for revision in revisions) else 1)
