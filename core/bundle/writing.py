"""Writing a bundle's folder, which appears whole or not at all."""

import errno
import logging
import os
import shutil
import uuid
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ballscrew.bundle.retiring import make_writable, retire
from ballscrew.errors import InputError
from ballscrew.inputs.disk import advice_on, long_path
from ballscrew.records.bundle import (
    MANIFEST,
    SIDECAR_SUFFIX,
    Bundle,
    Manifest,
    existing_bundle,
    sha256,
)

log = logging.getLogger("ballscrew")

_WINDOWS_PATH_CHARACTERS = 259
_WRITE_ATTEMPTS = 10  # each one that fails has lost to another process writing the same bundle


def write_bundle(path: Path, manifest: Manifest, files: Mapping[str, bytes]) -> Bundle:
    """Write the folder beside its place, then move it in. A user's own files in an old bundle are kept."""
    try:
        place = _real(path)  # now, as the current folder may be the very one that is replaced
        for attempts_left in reversed(range(_WRITE_ATTEMPTS)):
            try:
                _replace(place, path, {**files, MANIFEST: manifest.to_json().encode()})
                break
            except OSError as error:
                if not attempts_left or error.errno not in (errno.ENOENT, errno.EEXIST, errno.ENOTEMPTY):
                    raise
    except OSError as error:
        advice = advice_on(
            error, "Choose a folder that you can write to, and close any program that has the files open."
        )
        raise InputError(f"cannot be written: {error.strerror or error}. {advice}", file=str(path)) from None
    except UnicodeEncodeError:
        raise InputError(
            "has letters that this system's locale does not allow in file names. Rename it, or set PYTHONUTF8=1.",
            file=str(path),
        ) from None
    longest = len(str(place).removeprefix("\\\\?\\")) + 1 + max(map(len, (MANIFEST, *files)))
    if longest > _WINDOWS_PATH_CHARACTERS:
        log.warning(
            "%s has paths of %d characters, and many Windows programs open none beyond %d. "
            "Choose a shorter name or folder.",
            path,
            longest,
            _WINDOWS_PATH_CHARACTERS,
        )
    return Bundle(path, manifest, _tidy_up(place, path))


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    """Make the folder, with its files on the disk by the time that it is renamed."""
    folder = long_path(folder)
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
    """Delete a staged folder. It is renamed first, so that a writer at work cannot move half of it into place."""
    with suppress(OSError):
        gone = long_path(staged).rename(long_path(staged.with_suffix(".gone")))
        try:
            shutil.rmtree(gone)
        except PermissionError:
            for item in (gone, *gone.rglob("*")):
                make_writable(item)
            shutil.rmtree(gone)


def tidy_up(path: Path) -> tuple[Path, ...]:
    """Clear away replaced bundles and the remains of an interrupted export. It returns the folders that were kept."""
    return _tidy_up(_real(path), path)


def _tidy_up(place: Path, path: Path) -> tuple[Path, ...]:
    work, folders = _work_folder(place), []
    beside = place.parent if os.path.islink(path) else path.parent  # noqa: PTH114 (is_symlink raises for some names)
    with suppress(OSError):
        for folder in sorted(work.iterdir()):
            if folder.suffix != ".old":
                discard(folder)
                continue
            try:
                if kept := retire(folder, place):
                    folders.append(beside / kept.folder)
                    log.warning("%s replaces %s. That is kept in %s.", path, kept.what, folders[-1])
            except FileNotFoundError:  # another export of this bundle is at work, and sees to it
                pass
            except OSError as error:
                log.warning("%s: its earlier files are still in %s (%s).", path, folder, error.strerror)
        work.rmdir()
    return tuple(folders)


def _real(path: Path) -> Path:
    """The path behind any link, in the letter case that is asked for. Windows would give that of the old folder."""
    real = Path(os.path.realpath(long_path(path)))
    return (
        real.with_name(path.name)
        if not Path(path).is_symlink() and real.name.casefold() == path.name.casefold()
        else real
    )


def _work_folder(path: Path) -> Path:
    return path.with_name(f".{sha256(os.fsencode(path.name))[:12]}.work")


def _replace(path: Path, shown: Path, files: Mapping[str, bytes]) -> None:
    _refuse_to_overwrite(path, shown, files)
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


def _refuse_to_overwrite(path: Path, shown: Path, files: Mapping[str, bytes]) -> None:
    """Refuse to replace anything that an export did not write."""
    old = existing_bundle(path)
    present = {item.name for item in path.iterdir()} if path.exists() else set()
    sidecars = {name for name in files if name.endswith(SIDECAR_SUFFIX)}
    if old is not None:
        listed = {MANIFEST, *sidecars, *(file.name for file in old.manifest.files)}
        if own := sorted(present & files.keys() - listed):
            raise InputError("is not from an export and would be lost. Rename it.", file=str(shown / own[0]))
    elif present and not {name.casefold() for name in present} & {name.casefold() for name in sidecars}:
        raise InputError("exists and is not a bundle. Choose another folder or name.", file=str(shown))
