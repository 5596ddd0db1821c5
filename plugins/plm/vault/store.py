"""Publishing to a vault.

A revision is written to a staging folder and then renamed into place. On every system, the rename fails if the
revision exists, and the publisher then looks again. So there is no lock that a killed process could leave behind.
"""

import os
import stat
import time
import uuid
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path, PureWindowsPath

from ballscrew.bundle.writing import discard, sync_folder, write_files
from ballscrew.errors import InputError, RefusedError, quoted
from ballscrew.inputs.disk import long_path
from ballscrew.inputs.fields import Table, Text
from ballscrew.plugins.plm.vault.layout import MARKER, Marker, Revision, folder_name, has_marker, revisions_of
from ballscrew.records.bundle import MANIFEST
from ballscrew.records.revisions import neighbours
from ballscrew.release import Receipt, Release
from ballscrew.release.comparing import interchangeable
from ballscrew.release.revisions import choose_revision, released_by_another_version
from ballscrew.release.verifying import Snapshot

STAGING = ".staging"
ABANDONED_AFTER_SECONDS = 3600


class VaultOptions(Table):
    path: Text
    """The vault's folder. It is made if it is not there."""

    def folder(self, project: Path) -> Path:
        written = PureWindowsPath(self.path)
        if written.drive.endswith(":") and os.name != "nt":  # it would become a folder named "Z:"
            raise InputError(_no_drive(written.drive), file=self.path)
        return project / os.path.expanduser(written.as_posix())  # noqa: PTH111 (Path raises for "~nobody")


def _no_drive(drive: str) -> str:
    return f"the drive or share {drive} is not there. Connect it, or choose another folder."


def publish(release: Release, options: VaultOptions) -> Receipt:
    vault = options.folder(release.project)
    try:
        _check_place(vault, release)
        return _store(vault, release)
    except OSError as error:
        raise InputError(
            f"cannot be written: {error.strerror or error}. Nothing is published. "
            "Choose a folder that you can write to, with room for the bundle.",
            file=str(vault),
        ) from None


def _check_place(vault: Path, release: Release) -> None:
    has_marker(vault)
    part = (vault / folder_name(release.part_number)).resolve()
    if part.is_relative_to(release.bundle.path.resolve()) or (part / MANIFEST).exists():
        raise InputError("would put the revision inside a bundle. Choose another folder.", file=str(vault))
    nearest = next((place for place in (part, *part.parents) if os.path.exists(place)), None)  # noqa: PTH110
    if nearest is None:
        raise InputError(_no_drive(part.anchor), file=str(vault))
    if not nearest.is_dir():
        raise InputError("has a file in the place of a folder. Choose another folder.", file=str(vault))


def _store(vault: Path, release: Release) -> Receipt:
    part = vault / folder_name(release.part_number)
    occupied = None

    def place_of(name: str) -> str:
        return str(revisions[name].path)

    while True:
        revisions = {revision.name: revision for revision in revisions_of(part)}
        held = {name: each.bundle.manifest.content if each.bundle else "" for name, each in revisions.items()}
        if kept := released_by_another_version(release, held, lambda name: _files(place_of(name)), place_of):
            return kept
        name = choose_revision(release, held)
        if name in revisions:
            _require_intact(revisions[name])
            return release.receipt(name, new=False, location=str(revisions[name].path), among=held)
        place = part / folder_name(name)
        if "~" in place.name:
            raise RefusedError(f"{quoted(name)} is too long for a revision. Export with a shorter one.")
        if place == occupied:
            raise RefusedError(f"{place} is in the way and is not a revision. Move it out of the vault.")
        if not long_path(place).exists() and (release.dry_run or _add(vault, place, release.files)):
            warnings = _interchange_warnings(
                release, [revisions[earlier] for earlier in neighbours(name, held)[0]]
            )
            return release.receipt(name, location=str(place), among=held, warnings=warnings)
        occupied = place


def _files(revision: str) -> Mapping[str, bytes]:
    """The revision's files. Empty if any of them is missing or damaged."""
    with suppress(InputError):
        snapshot = Snapshot.take(Path(revision))
        if len(snapshot.files) > len(snapshot.bundle.manifest.files):
            return snapshot.files
    return {}


def _require_intact(revision: Revision) -> None:
    if revision.bundle is None or not revision.bundle.is_intact():
        raise RefusedError(f"{revision.path} is damaged. Restore it; `ballscrew verify` names the files.")


def _interchange_warnings(release: Release, earlier: list[Revision]) -> tuple[str, ...]:
    with suppress(InputError):
        old = Snapshot.take(earlier[-1].path).sizing() if earlier else None
        if old and not interchangeable(old, release.sizing, release.bundle.path):
            return (f"It is not interchangeable with revision {earlier[-1].name}. See `ballscrew diff`.",)
    return ()


def _add(vault: Path, place: Path, files: Mapping[str, bytes]) -> bool:
    """Put the files in place. Returns False if another publisher took the place first."""
    vault, place = long_path(vault), long_path(place)
    _clear_abandoned(vault / STAGING)
    staged = vault / STAGING / uuid.uuid4().hex[:12]
    try:
        write_files(staged / "revision", files)
        if not has_marker(vault):
            write_files(staged / "root", {MARKER: Marker().to_json().encode()})
            _move(staged / "root" / MARKER, vault / MARKER)
        place.parent.mkdir(exist_ok=True)
        if not _move(staged / "revision", place):
            return False
    finally:
        discard(staged)
    for name in files:
        with suppress(OSError):
            (place / name).chmod(
                (place / name).stat().st_mode & ~(stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH)
            )
    sync_folder(place.parent)
    sync_folder(vault)
    return True


def _move(source: Path, place: Path) -> bool:
    try:
        source.rename(place)
    except OSError:
        if place.exists():
            return False
        raise
    return True


def _clear_abandoned(staging: Path) -> None:
    with suppress(OSError):
        for folder in staging.iterdir():
            if time.time() - folder.stat().st_mtime > ABANDONED_AFTER_SECONDS:
                discard(folder)
