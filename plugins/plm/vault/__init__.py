"""The vault: a folder of parts and immutable revisions, which needs no server."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ballscrew.cli.overview import RELEASE
from ballscrew.host.hookspecs import hookimpl

if TYPE_CHECKING:
    from ballscrew.release import Publisher

VaultArgument = Annotated[
    str, typer.Argument(metavar="VAULT", help="A folder, or a name from ballscrew.toml.")
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]


@hookimpl
def ballscrew_publishers() -> list["Publisher[Any]"]:
    from ballscrew.plugins.plm.vault.store import VaultOptions, publish
    from ballscrew.release import Publisher

    return [Publisher(name="vault", options=VaultOptions, publish=publish, folder_option="path")]


@hookimpl
def ballscrew_commands(app: typer.Typer) -> None:
    app.command("vault", rich_help_panel=RELEASE)(_list_vault)
    app.command("audit", rich_help_panel=RELEASE)(_audit)


def _list_vault(
    vault: VaultArgument,
    part_number: Annotated[str | None, typer.Argument(metavar="[PART]", help="Only this part.")] = None,
    as_json: JsonOption = False,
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


def _audit(
    vault: VaultArgument,
    every: Annotated[bool, typer.Option("--all", help="Every revision, not only the latest.")] = False,
    uses: Annotated[
        str | None, typer.Option(metavar="TEXT", help="Only revisions with this motor, nut or number.")
    ] = None,
    datasheets: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The company's datasheets. Default: the settings'.")
    ] = None,
    junit: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a JUnit report too.")] = None,
    as_json: JsonOption = False,
    details: Annotated[bool, typer.Option("--details", help="Show every remedy and changed figure.")] = False,
) -> None:
    """Size a vault's parts again, and list what today's data change."""
    from ballscrew.cli.common import print_json
    from ballscrew.cli.releasing import errors_as_json
    from ballscrew.plugins.plm.vault.auditing import audit_vault, show, write_junit

    with errors_as_json(as_json):
        rows = audit_vault(vault, every=every, uses=uses, datasheets=datasheets)
        if not as_json:
            show(rows, uses, details=details)
        if junit:
            write_junit(rows, junit)
    ok = all(row.ok for row in rows)
    if as_json:
        print_json({"ok": ok, "revisions": [row.model_dump(mode="json") for row in rows]})
    raise typer.Exit(0 if ok else 1)
