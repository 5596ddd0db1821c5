"""Clearing away a bundle that an export has replaced. Only files that the export can write again are deleted."""

import os
import stat
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import NamedTuple

from ballscrew.records.bundle import MANIFEST, Bundle, existing_bundle, sha256


class Kept(NamedTuple):
    folder: str  # beside the bundle
    what: str


def retire(retired: Path, path: Path) -> Kept | None:
    """The user's own files move into the new bundle, and what would be lost into a folder beside it.

    Safe to interrupt and to repeat.
    """
    old, new = existing_bundle(retired), existing_bundle(path)
    if new is None:
        return None
    number = old.manifest.plm.part_number if old else None
    other_part = bool(number) and number != new.manifest.plm.part_number
    listed = {MANIFEST, *(file.name for file in old.manifest.files)} if old else {MANIFEST}
    taken = {name.casefold() for name in (MANIFEST, *(file.name for file in new.manifest.files))}
    for item in sorted(retired.iterdir(), key=lambda item: item.name == MANIFEST):
        if other_part and item.name in listed:
            continue
        with suppress(PermissionError):  # it stays, and is kept with the rest
            if item.name == MANIFEST or _is_as_written(item, old, new):
                _delete(item)
            elif item.name.casefold() not in taken and not os.path.lexists(path / item.name):
                item.rename(path / item.name)
    left = sorted(item.name for item in retired.iterdir())
    if not left:
        make_writable(retired)
        retired.rmdir()
        return None
    what = f"the bundle of part {number}" if other_part else f"your {', '.join(left)}"
    return Kept(_keep(retired, path), what)


def make_writable(path: Path) -> None:
    """Clear the read-only flag. Files from a PDM system have it, and Windows does not delete such files."""
    with suppress(OSError):
        if not path.is_symlink():
            path.chmod(path.stat().st_mode | stat.S_IWUSR)


def _is_as_written(item: Path, *bundles: Bundle | None) -> bool:
    files = [file for bundle in bundles if bundle for file in bundle.manifest.files]
    same = [file for file in files if file.name.casefold() == item.name.casefold()]
    if not same or not item.is_file() or item.stat().st_size not in {file.size for file in same}:
        return False
    return sha256(item.read_bytes()) in {file.sha256 for file in same}


def _delete(file: Path) -> None:
    try:
        file.unlink()
    except PermissionError:
        make_writable(file)
        file.unlink()


def _keep(retired: Path, path: Path) -> str:
    places = (path.with_name(f"{path.name}.kept-{number}") for number in count(1))
    return retired.rename(next(place for place in places if not os.path.lexists(place))).name
