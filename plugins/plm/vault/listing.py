"""What a vault holds."""

from contextlib import suppress
from pathlib import Path

from ballscrew.cli.tables import console, new_table, status_text
from ballscrew.errors import InputError, quoted
from ballscrew.job.settings import find_settings
from ballscrew.plugins.plm.vault.layout import (
    MARKER,
    Revision,
    folder_name,
    folders_in,
    has_marker,
    revisions_of,
)
from ballscrew.plugins.plm.vault.store import VaultOptions
from ballscrew.release.resizing import recorded_open_points
from ballscrew.release.targets import find_target
from ballscrew.release.verifying import Snapshot
from ballscrew.sizing.checks import OpenPoint, with_open_points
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
    open_points: tuple[OpenPoint, ...] | None = None
    """As they were released. None where the sidecar records none: `audit` finds today's."""


def find_vault(name: str) -> Path:
    target = find_target(name, find_settings(Path()))
    if not isinstance(target.options, VaultOptions):
        raise InputError(f"{quoted(name)} is a {target.publisher.name} target. Name a vault.")
    vault = target.options.folder(target.project)
    if not has_marker(vault):
        raise InputError(
            f"is not a vault: it has no {MARKER}. `ballscrew publish` makes one.", file=str(vault)
        )
    return vault


def parts_of(vault: Path) -> list[Path]:
    """The folders of the vault's parts. A folder whose name starts with a dot is never a part."""
    try:
        return [part for part in folders_in(vault) if not part.name.startswith(".")]
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}.", file=str(vault)) from None


def list_vault(name: str, part_number: str | None = None) -> list[Listed]:
    vault = find_vault(name)
    try:
        wanted = [
            part for part in parts_of(vault) if part_number is None or part.name == folder_name(part_number)
        ]
        if part_number is not None and not wanted:
            raise InputError(f"has no part {quoted(part_number)}. Leave it out to list all.", file=str(vault))
        return [_listed(revision) for part in wanted for revision in revisions_of(part)]
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}.", file=str(error.filename or vault)) from None


def show(revisions: list[Listed]) -> None:
    table = new_table("Part", "Revision", "Verdict", "Title", "Designation")
    for each in revisions:
        status = status_text(each.verdict if each.verdict and each.intact else "damaged")
        if each.intact:
            unknown = each.open_points is None
            status += "; open: not recorded" if unknown else with_open_points("", each.open_points or ())
        table.add_row(each.part_number, each.revision, status, each.title, each.designation)
    console().print(table)


def _listed(revision: Revision) -> Listed:
    path, bundle = revision.path, revision.bundle
    if bundle is None:
        return Listed(part_number=revision.part_number, revision=revision.name, path=str(path), intact=False)
    manifest, intact, points = bundle.manifest, False, None
    with suppress(InputError):
        snapshot = Snapshot.take(path)
        intact = all(file.name in snapshot.files for file in manifest.files)
        points = recorded_open_points(snapshot.sizing())
    return Listed(
        part_number=revision.part_number,
        revision=revision.name,
        path=str(path),
        intact=intact,
        verdict=manifest.verdict,
        title=manifest.plm.title,
        designation=manifest.designation,
        content=manifest.content,
        open_points=points,
    )
