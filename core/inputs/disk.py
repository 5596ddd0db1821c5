"""Writing one file whole or not at all, and paths of any length."""

import errno
import os
from contextlib import suppress
from pathlib import Path

from ballscrew.errors import InputError

_MARKED_BYTES = 4096
_WINDOWS_DISK_FULL = (39, 112)


def advice_on(error: Exception, otherwise: str) -> str:
    """The advice for a failure to write: to make room if the disk is full, and `otherwise` if it is not."""
    is_full = getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT)
    if is_full or getattr(error, "winerror", None) in _WINDOWS_DISK_FULL:
        return "The disk is full. Make room on it, or choose another disk."
    return otherwise


def refuse_foreign_file(path: Path, mark: bytes, what: str) -> None:
    """Refuse to replace a file that does not have our `mark` near its start or its end."""
    try:
        with long_path(path).open("rb") as file:
            start = file.read(_MARKED_BYTES)
            file.seek(max(file.seek(0, os.SEEK_END) - _MARKED_BYTES, 0))
            end = file.read()
    except (OSError, ValueError):  # there is no such file, or saving will say what is wrong
        return
    if start and mark not in start and mark not in end:
        raise InputError(
            f"exists and is not {what}. Choose another name, or delete the file.", file=str(path)
        )


def save_file(path: Path, data: bytes, *, replace: bool = False, advice: str = "") -> None:
    """Write a file whole or not at all. `advice` ends the message of an error.

    Without `replace`, a file that exists is left alone and reported.
    """
    # Not `tempfile`: on Windows it tries again without end in a folder that cannot be written.
    staged = long_path(path).parent / f".{os.urandom(4).hex()}.part"
    try:
        try:
            with staged.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if replace:
                staged.replace(long_path(path))
            else:
                _move_to_new_name(staged, long_path(path))
        finally:
            with suppress(OSError):
                staged.unlink()
    except (OSError, ValueError) as error:
        if isinstance(error, FileExistsError):
            advice = "Choose a new file name."
        reason = getattr(error, "strerror", None) or error
        advice = advice_on(error, advice or "Choose a folder that you can write to.")
        raise InputError(f"cannot be written: {reason}. {advice}", file=str(path)) from None


def _move_to_new_name(staged: Path, path: Path) -> None:
    try:
        os.link(staged, path)  # fails if the name is taken, where a rename on POSIX would replace the file
    except OSError:  # or the file system has no links
        if os.path.lexists(path):
            raise FileExistsError(errno.EEXIST, os.strerror(errno.EEXIST)) from None
        staged.rename(path)


def long_path(path: Path) -> Path:
    """On Windows, the form of a path that may exceed 260 characters. It is for opening, not for messages."""
    return Path(extended(os.path.abspath(path))) if os.name == "nt" else path  # noqa: PTH100


def extended(absolute: str) -> str:
    r"""
    >>> print(extended(r"C:\cad\axis"), extended(r"\\server\cad"))
    \\?\C:\cad\axis \\?\UNC\server\cad
    """
    if absolute.startswith(("\\\\?\\", "\\\\.\\")):
        return absolute
    return "\\\\?\\UNC" + absolute[1:] if absolute.startswith("\\\\") else "\\\\?\\" + absolute
