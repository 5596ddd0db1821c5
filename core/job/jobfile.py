"""Job files: TOML or JSON, with the other files that they name taken in."""

import base64
import json
import re
import tomllib
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path, PureWindowsPath
from typing import Any

from ballscrew.errors import InputError, naming, quoted
from ballscrew.inputs.numbers import both_readings, decimal_mark, has_one_group
from ballscrew.inputs.text import MAX_FILE_BYTES, decode_text, key_name, read_bytes
from ballscrew.job.job import Job

MAX_NESTING = 16
MAX_FRAME_BYTES = 4 * 2**20
MAX_SPECTRUM_BYTES = 512 * 2**20  # a million phases take up to 170 bytes each, and twice that as UTF-16

_LONGEST_UNIT = 1e6  # mm

ReadFiles = dict[tuple[str, Path], object]

_BACKSLASH = "In double quotes a backslash starts an escape. Write the path with / or in single quotes."


def read_job_file(path: Path) -> Job:
    with naming(str(path)):
        document = read_document(path)
        data = _job_in(document)
        if not any(key_name(key) == "name" for key in data):
            data["name"] = path.stem
        return parse_job(document, path.parent).from_file(str(path))


def parse_job(data: dict[str, Any], folder: Path | None = None, known: ReadFiles | None = None) -> Job:
    """Validate a job. Files that it names are read from `folder`; without one, no file is ever opened.

    Jobs that share `known` read each file once.
    """
    _refuse_deep(data)
    length, data = _stored_length(data), _job_in(data)
    _refuse_mixed_marks(data)
    for field, read in (
        ("datasheets", read_document),
        ("application.phases", _read_spectrum),
        ("application.moves", _read_moves),
        ("drawing.frame", _read_attachment),
    ):
        once = partial(_read_once, {} if known is None else known, field, read)
        data = _with_file(data, tuple(field.split(".")), field, folder, once)
    job = Job.read(data)
    return job if length is None else job._stored_at(length)


def _read_once(known: ReadFiles, field: str, read: Callable[[Path], object], path: Path) -> object:
    if (field, path) not in known:
        known[field, path] = read(path)
    return known[field, path]


def _job_in(data: dict[str, Any]) -> dict[str, Any]:
    """A sidecar stands for the job that it holds."""
    job = data.get("job")
    return job if "format_version" in data and isinstance(job, dict) else data


def _stored_length(data: dict[str, Any]) -> float | None:
    """The length of a sidecar's unit. A plain job has none."""
    found: object = None if _job_in(data) is data else data
    for key in ("values", "length", "value"):
        found = found.get(key) if isinstance(found, dict) else None
    return float(found) if isinstance(found, int | float) and 0 < found < _LONGEST_UNIT else None


def read_document(path: Path) -> dict[str, Any]:
    with naming(str(path)):
        return parse_document(_document_bytes(path), path.suffix.lower() == ".json", str(path))


def _document_bytes(path: Path) -> bytes:
    """A sidecar or a saved job holds its whole spectrum, which takes more room there than in its table."""
    try:
        return read_bytes(path)
    except InputError:
        with suppress(OSError, ValueError), path.open("rb") as file:
            head = file.read(MAX_FILE_BYTES)
            if any(
                key.encode(form) in head for key in ("phases", "moves") for form in ("ascii", "utf-16-le")
            ):
                return read_bytes(path, MAX_SPECTRUM_BYTES)
        raise


def parse_document(content: bytes, is_json: bool = False, file: str = "the file") -> dict[str, Any]:
    """TOML or JSON in any usual encoding."""
    text = decode_text(content, file)
    is_json = is_json or text.lstrip().startswith("{")
    try:
        data = json.loads(text, object_pairs_hook=_no_repeats) if is_json else _parse_toml(text)
    except RecursionError:
        raise InputError(f"is nested deeper than {MAX_NESTING} levels.") from None
    except ValueError as error:
        hint = "" if is_json else ' Text and quantities stand in quotes, as in stroke = "1000 mm".'
        line = re.search(r"line (\d+)", str(error))
        if line and re.search(r'".*\\[^"\\]', "".join(text.split("\n")[int(line[1]) - 1 :][:1])):
            hint = f" {_BACKSLASH}" if not is_json else " Write a path with / or with \\\\."
        raise InputError(f"is not valid {'JSON' if is_json else 'TOML'}: {error}.{hint}") from None
    if not isinstance(data, dict):
        raise InputError("must hold one object with keys and values.")
    _refuse_deep(data)
    return data


def _parse_toml(text: str) -> dict[str, Any]:
    if re.search(r"^[^#\n=]*?(?:\.[^.\n=]*){100}", text, re.MULTILINE):  # tomllib takes quadratic time here
        raise RecursionError
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        # What word processors and Windows habits do to a file that is otherwise right.
        mended = re.sub(r"=[ \t]*[“„]([^\n]*)[”“]", r'= "\1"', text.replace("\u00a0", " "))
        mended = re.sub(r"(?im)(=[ \t]*)(true|false)\b", lambda word: word[1] + word[2].lower(), mended)
        try:
            return tomllib.loads(mended)
        except tomllib.TOMLDecodeError:
            raise error from None


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise InputError("is given twice. Remove one.", key[:60])
        table[key] = value
    return table


def _refuse_deep(data: object) -> None:
    level = [data]
    for _ in range(MAX_NESTING):
        tables = (item.values() if isinstance(item, dict) else item for item in level)
        level = [item for table in tables for item in table if isinstance(item, dict | list)]  # type: ignore[attr-defined]
    if level:
        raise InputError(f"is nested deeper than {MAX_NESTING} levels.")


def _refuse_mixed_marks(data: dict[str, Any]) -> None:
    """Beside `0,6 m/s`, a value such as `1.500 mm` may well mean 1500."""
    quantities = [
        found
        for key, table in data.items()
        if key_name(key) in ("application", "unit")
        for found in _texts(table, key_name(key))
    ]
    if any(decimal_mark(text) == "," for _, text in quantities):
        for field, text in quantities:
            if has_one_group(text):
                raise InputError(f"{quoted(text)} {both_readings(text)}.", field)


def _texts(data: object, field: str) -> Iterator[tuple[str, str]]:
    if isinstance(data, str):
        yield field, data
    elif isinstance(data, dict):
        for key, value in data.items():
            yield from _texts(value, f"{field}.{key_name(key)}")
    elif isinstance(data, list):
        for number, value in enumerate(data, 1):
            yield from _texts(value, f"{field}[{number}]")


def _with_file(
    table: Any, keys: tuple[str, ...], field: str, folder: Path | None, read: Callable[[Path], object]
) -> Any:
    """The table, with the file name at `keys` replaced by the file's content."""
    if keys:
        if not isinstance(table, dict):
            return table
        return {
            key: _with_file(value, keys[1:], field, folder, read) if key_name(key) == keys[0] else value
            for key, value in table.items()
        }
    if not isinstance(table, str):
        return table
    if folder is None:
        raise InputError("cannot name a file here. Give its content in the job.", field)
    if re.search(r"[\b\t\n\f\r]", table.strip(" ")):  # as from "data\trace.csv"
        raise InputError(f"{quoted(table)} is not a file name. {_BACKSLASH}", field)
    path = folder / PureWindowsPath(table.strip()).as_posix()
    try:
        return read(path)
    except InputError as error:
        raise InputError(str(error), field) from None


def _read_spectrum(path: Path) -> object:
    from ballscrew.job.spectrum import read_spectrum

    return read_spectrum(path)


def _read_moves(path: Path) -> object:
    from ballscrew.job.move_table import read_moves

    return read_moves(path)


def _read_attachment(path: Path) -> dict[str, str]:
    data = read_bytes(path)
    if len(data) > MAX_FRAME_BYTES:
        raise InputError(f"is larger than the limit of {MAX_FRAME_BYTES // 2**20} MB.", file=str(path))
    return {"name": path.name, "data": base64.b64encode(data).decode()}
