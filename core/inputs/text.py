"""Text files as editors and spreadsheets save them, and names as people spell them."""

import codecs
import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path
from typing import TypeVar

from ballscrew.errors import InputError, naming

MAX_FILE_BYTES = 64 * 2**20
DASHES = dict.fromkeys(map(ord, "‐‑‒–—―−"), "-")

T = TypeVar("T")
Cell = str | float  # of a table; "" where it is empty


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError("no such file. Check the name and the folder.", file=str(path)) from None
    except (OSError, ValueError) as error:
        reason = "it is a folder" if _is_folder(path) else getattr(error, "strerror", error)
        raise InputError(f"cannot be read: {reason}.", file=str(path)) from None
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"is larger than the limit of {MAX_FILE_BYTES // 2**20} MB.", file=str(path))
    return data


def _is_folder(path: Path) -> bool:
    try:
        return path.is_dir()
    except OSError:
        return False


def read_text(path: Path) -> str:
    with naming(str(path)):
        return decode_text(read_bytes(path))


def decode_text(data: bytes) -> str:
    """The text with plain line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252."""
    try:
        text = _decode(data)
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise InputError("is not a text file. Save it as UTF-8.")
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")


def _decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    if b"\0" in data[:2]:  # UTF-16 without its mark
        return data.decode("utf-16-le" if data[0] else "utf-16-be")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
    # Western text has no long runs of accented letters, and none of the pairs that UTF-8 leaves behind.
    odd = re.search(r"[^\x00-\x7f\xa0]{4}|\ufffd|[ÂÃ][\xa0-\xbf]", text)
    if odd and "\0" not in text:
        line = text.count("\n", 0, odd.start()) + 1
        raise InputError("is neither UTF-8 nor Windows-1252. Save the file as UTF-8.", f"line {line}")
    return text


def fold(name: object) -> str:
    """A name without its case, spaces and dashes, for comparing.

    >>> fold("MSK 060C") == fold("msk060c"), fold("32 × 20")
    (True, '32x20')
    """
    text = unicodedata.normalize("NFKC", str(name)).translate(DASHES).casefold()
    return re.sub(r"[\s_-]+", "", text).replace("×", "x").replace("*", "x")


def match(name: object, known: Iterable[T]) -> T | None:
    """The known name that the user meant, however it was spelled."""
    wanted = fold(name)
    return next((candidate for candidate in known if fold(candidate) == wanted), None)


def key_name(key: object) -> str:
    """
    >>> key_name(" Guide Friction ")
    'guide_friction'
    """
    return re.sub(r"[\s-]+", "_", str(key).strip().lower())
