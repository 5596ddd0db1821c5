"""Text files as editors and spreadsheets save them, and names as people spell them."""

import codecs
import logging
import os
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import TypeVar

from ballscrew.errors import InputError, naming, quoted
from ballscrew.inputs.disk import long_path

MAX_FILE_BYTES = 64 * 2**20
CODE_PAGE_VARIABLE = "BALLSCREW_ENCODING"
DASHES = dict.fromkeys(map(ord, "‐‑‒–—―−"), "-")

T = TypeVar("T")

log = logging.getLogger("ballscrew")

_named_code_page: ContextVar[str | None] = ContextVar("code_page", default=None)
# Western text has no long runs of accented letters, no signs within words, and none of the pairs that UTF-8 leaves.
_NOT_WESTERN = re.compile(r"[^\x00-\x7f\xa0]{4}|\ufffd|[ÂÃ][\xa0-\xbf]|[^\W\d][£¥¯³¹¿¾¼][a-z]|[a-zó]Ÿ")
# These stand where the Central European, Baltic and Turkish code pages have their commonest letters.
_PERHAPS_NOT_WESTERN = re.compile(r"[èìøùêæñðþýõûÈÌÐÞÝ]")
_NAME_IT = f"name its code page with --encoding or {CODE_PAGE_VARIABLE}, as in cp1250"


def read_bytes(path: Path, limit: int = MAX_FILE_BYTES) -> bytes:
    try:
        with long_path(path).open("rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError("no such file. Check the name and the folder.", file=str(path)) from None
    except (OSError, ValueError) as error:
        reason = "it is a folder" if _is_folder(path) else getattr(error, "strerror", error)
        raise InputError(f"cannot be read: {reason}.", file=str(path)) from None
    if len(data) > limit:
        raise InputError(f"is larger than the limit of {limit // 2**20} MB.", file=str(path))
    return data


def _is_folder(path: Path) -> bool:
    try:
        return path.is_dir()
    except OSError:
        return False


def read_text(path: Path) -> str:
    with naming(str(path)):
        return decode_text(read_bytes(path), str(path))


@contextmanager
def code_page(name: str | None) -> Iterator[None]:
    """Within this context, text that is not Unicode is in this code page."""
    token = _named_code_page.set(_codec(name, "--encoding") if name else _named_code_page.get())
    try:
        yield
    finally:
        _named_code_page.reset(token)


def _codec(name: str, field: str) -> str:
    try:
        b"a".decode(name, "replace")
    except (LookupError, ValueError):
        raise InputError(
            f"{quoted(name)} is not a code page. Write it as cp1250, cp1251, gbk or shift_jis.", field
        ) from None
    return name


def decode_text(data: bytes, file: str = "the file") -> str:
    """The text with plain line ends, from UTF-8, UTF-16, UTF-32, and the named code page or Windows-1252."""
    try:
        text = _decode(data, file)
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise InputError("is not a text file. Save it as UTF-8.")
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")


def _decode(data: bytes, file: str) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    if b"\0" in data[:2]:  # UTF-16 without its mark
        return data.decode("utf-16-le" if data[0] else "utf-16-be")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return _decode_legacy(data, file)


def _decode_legacy(data: bytes, file: str) -> str:
    named = _named_code_page.get() or os.environ.get(CODE_PAGE_VARIABLE)
    text = data.decode(_codec(named, CODE_PAGE_VARIABLE) if named else "cp1252", errors="replace")
    if "\0" in text:
        return text
    if odd := re.search("\ufffd", text) if named else _NOT_WESTERN.search(text):
        line = text.count("\n", 0, odd.start()) + 1
        message = f"is neither UTF-8 nor {named or 'Windows-1252'}. Save the file as UTF-8, or {_NAME_IT}."
        raise InputError(message, f"line {line}")
    if not named and (odd := _PERHAPS_NOT_WESTERN.search(text)):
        near = re.findall(r"\w+", text[max(odd.start() - 20, 0) : odd.end() + 20])
        word = next(word for word in near if odd[0] in word)
        log.warning("%s is read as Windows-1252. If %r is wrong, %s.", file, word, _NAME_IT)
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
