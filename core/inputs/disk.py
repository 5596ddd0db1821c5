"""Writing one file whole or not at all, and paths of any length."""

import errno
import os
from contextlib import suppress
from pathlib import Path

from ballscrew.errors import InputError


def save_file(path: Path, data: bytes, *, replace: bool = False, advice: str = "") -> None:
    """Without `replace`, a file that exists is left alone and reported. `advice` ends the message of an error."""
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
        if getattr(error, "errno", None) == errno.ENOSPC:
            advice = "Make room on the disk."
        elif isinstance(error, FileExistsError):
            advice = "Choose a new file name."
        reason = getattr(error, "strerror", None) or error
        advice = advice or "Choose a folder that you can write to."
        raise InputError(f"cannot be written: {reason}. {advice}", file=str(path)) from None


def _move_to_new_name(staged: Path, path: Path) -> None:
    try:
        os.link(staged, path)  # fails if the name is taken, where a rename on POSIX would replace the file
    except OSError:  # or the file system has no links
        if os.path.lexists(path):
            raise FileExistsError(errno.EEXIST, os.strerror(errno.EEXIST)) from None
        staged.rename(path)


def long_path(path: Path) -> Path:
    """On Windows, the form of a path that is not held to 260 characters. For opening it, not for showing."""
    return Path(extended(os.path.abspath(path))) if os.name == "nt" else path  # noqa: PTH100


def extended(absolute: str) -> str:
    r"""
    >>> print(extended(r"C:\cad\axis"), extended(r"\\server\cad"))
    \\?\C:\cad\axis \\?\UNC\server\cad
    """
    if absolute.startswith(("\\\\?\\", "\\\\.\\")):
        return absolute
    return "\\\\?\\UNC" + absolute[1:] if absolute.startswith("\\\\") else "\\\\?\\" + absolute
