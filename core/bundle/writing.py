"""Writing a bundle's folder, which appears whole or not at all."""

import errno
import os
import shutil
import uuid
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ballscrew.errors import InputError
from ballscrew.records.bundle import (
    MANIFEST,
    SIDECAR_SUFFIX,
    Bundle,
    Manifest,
    existing_bundle,
    sha256,
)

_WRITE_ATTEMPTS = 10  # each one that fails has lost to another process writing the same bundle


def write_bundle(path: Path, manifest: Manifest, files: Mapping[str, bytes]) -> Bundle:
    """Write the folder beside its place, then move it in. A user's own files in an old bundle are kept."""
    try:
        place = _real(path)  # now, as the current folder may be the very one that is replaced
        for attempts_left in reversed(range(_WRITE_ATTEMPTS)):
            try:
                _replace(place, {**files, MANIFEST: manifest.to_json().encode()})
                break
            except OSError as error:
                if not attempts_left or error.errno not in (errno.ENOENT, errno.EEXIST, errno.ENOTEMPTY):
                    raise
    except OSError as error:
        raise InputError(
            f"cannot be written: {error.strerror or error}. "
            "Choose a folder that you can write to, and close any program that has the files open.",
            file=str(path),
        ) from None
    except UnicodeEncodeError:
        raise InputError(
            "has letters that this system's locale does not allow in file names. Rename it, or set PYTHONUTF8=1.",
            file=str(path),
        ) from None
    tidy_up(place)
    return Bundle(path, manifest)


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    """Make the folder, with its files on the disk by the time that it is renamed."""
    folder.mkdir(parents=True)
    for name, data in files.items():
        with (folder / name).open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
    sync_folder(folder)


def sync_folder(folder: Path) -> None:
    with suppress(OSError):  # Windows and some network file systems cannot
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def discard(staged: Path) -> None:
    """Rename first: a writer that is still at work then fails, and cannot move half a folder into place."""
    with suppress(OSError):
        shutil.rmtree(staged.rename(staged.with_suffix(".gone")))


def tidy_up(path: Path) -> None:
    """Bring the user's files over from replaced bundles, and clear what an interrupted export left."""
    path = _real(path)
    work = _work_folder(path)
    with suppress(OSError):
        for folder in sorted(work.iterdir()):
            if folder.suffix == ".old":
                with suppress(OSError):
                    _empty_into(folder, path)
            else:
                discard(folder)
        work.rmdir()


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _work_folder(path: Path) -> Path:
    return path.with_name(f".{sha256(os.fsencode(path.name))[:12]}.work")


def _replace(path: Path, files: Mapping[str, bytes]) -> None:
    _refuse_to_overwrite(path, files)
    staged = _work_folder(path) / f"{uuid.uuid4().hex[:8]}.new"
    retired = staged.with_suffix(".old")
    try:
        write_files(staged, files)
        with suppress(FileNotFoundError):
            path.rename(retired)  # a folder cannot be renamed onto another
        staged.rename(path)
    except BaseException:
        discard(staged)
        with suppress(OSError):
            retired.rename(path)
        with suppress(OSError):
            staged.parent.rmdir()
        raise


def _refuse_to_overwrite(path: Path, files: Mapping[str, bytes]) -> None:
    """Only what an export wrote may be replaced."""
    old = existing_bundle(path)
    present = {item.name for item in path.iterdir()} if path.exists() else set()
    sidecars = {name for name in files if name.endswith(SIDECAR_SUFFIX)}
    if old is not None:
        listed = {MANIFEST, *sidecars, *(file.name for file in old.manifest.files)}
        if own := sorted(present & files.keys() - listed):
            raise InputError("is not from an export and would be lost. Rename it.", file=str(path / own[0]))
    elif present and not present & sidecars:
        raise InputError("exists and is not a bundle. Choose another folder or name.", file=str(path))


def _empty_into(retired: Path, path: Path) -> None:
    """Delete what was replaced or is as we wrote it, and move the rest. Safe to interrupt and to repeat."""
    old, new = existing_bundle(retired), existing_bundle(path)
    if new is None:
        return
    ours = {MANIFEST, *(file.name for file in new.manifest.files)}
    if old is not None:
        ours |= {file.name for file in old.manifest.files if old.read(file) is not None}
    for item in sorted(retired.iterdir(), key=lambda item: item.name == MANIFEST):
        if item.name in ours:
            item.unlink()
        elif not os.path.lexists(path / item.name):
            item.rename(path / item.name)
    retired.rmdir()
