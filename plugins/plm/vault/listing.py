"""What a vault holds."""

from pathlib import Path
from urllib.parse import unquote

from ballscrew.cli.tables import console, new_table, status_text
from ballscrew.errors import InputError, quoted
from ballscrew.job.settings import find_settings
from ballscrew.plugins.plm.vault.layout import MARKER, Revision, folder_name, has_marker, revisions_of
from ballscrew.plugins.plm.vault.store import STAGING, VaultOptions
from ballscrew.release.targets import find_target
from ballscrew.sizing.sidecar import Record


class Listed(Record):
    part_number: str
    revision: str
    path: str
    intact: bool
    verdict: str | None = None
    title: str | None = None
    designation: str | None = None
    content: str | None = None


def list_vault(name: str, part_number: str | None = None) -> list[Listed]:
    target = find_target(name, find_settings(Path()))
    if not isinstance(target.options, VaultOptions):
        raise InputError(f"{quoted(name)} is a {target.publisher.name} target. Only a vault can be listed.")
    vault = target.options.folder(target.project)
    if not has_marker(vault):
        raise InputError(
            f"is not a vault: it has no {MARKER}. `ballscrew publish` makes one.", file=str(vault)
        )
    try:
        parts = sorted(part for part in vault.iterdir() if part.is_dir() and part.name != STAGING)
        wanted = [part for part in parts if part_number is None or part.name == folder_name(part_number)]
        if part_number is not None and not wanted:
            raise InputError(f"has no part {quoted(part_number)}. Leave it out to list all.", file=str(vault))
        return [_listed(revision) for part in wanted for revision in revisions_of(part)]
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}.", file=str(error.filename or vault)) from None


def show(revisions: list[Listed]) -> None:
    table = new_table("Part", "Revision", "Verdict", "Title", "Designation")
    for each in revisions:
        status = status_text(each.verdict if each.verdict and each.intact else "damaged")
        table.add_row(each.part_number, each.revision, status, each.title, each.designation)
    console().print(table)


def _listed(revision: Revision) -> Listed:
    path, bundle = revision.path, revision.bundle
    if bundle is None:
        return Listed(
            part_number=unquote(path.parent.name), revision=revision.name, path=str(path), intact=False
        )
    manifest = bundle.manifest
    return Listed(
        part_number=manifest.plm.part_number or manifest.name,
        revision=revision.name,
        path=str(path),
        intact=bundle.is_intact(),
        verdict=manifest.verdict,
        title=manifest.plm.title,
        designation=manifest.designation,
        content=manifest.content,
    )
