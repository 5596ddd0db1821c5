"""Job files: TOML or JSON, with the other files that they name taken in."""

import base64
import json
import re
import tomllib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PureWindowsPath
from typing import Any

from ballscrew.errors import InputError, Problem, error_of, naming, quoted
from ballscrew.inputs.numbers import may_be_thousands
from ballscrew.inputs.text import MAX_FILE_BYTES, decode_text, key_name, read_bytes
from ballscrew.job.job import Job
from ballscrew.job.log import Log
from ballscrew.job.rotary import in_linear_units, pulses_per_revolution
from ballscrew.job.typed import entry_at, refuse_mixed_marks, unclear_numbers
from ballscrew.messages import Message

MAX_NESTING = 16
MAX_FRAME_BYTES = 4 * 2**20
MAX_SPECTRUM_BYTES = 512 * 2**20  # a million phases take up to 170 bytes each, and twice that as UTF-16

_LONGEST_UNIT = 1e6  # mm

ReadFiles = dict[tuple[object, Path], object]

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
    refuse_mixed_marks(data)
    data, converted_with = in_linear_units(data)
    readers: tuple[tuple[str, Callable[[Path], object]], ...] = (
        ("datasheets", read_document),
        ("application.phases", _LogReader(_log_of(data), pulses_per_revolution(data))),
        ("application.moves", _read_moves),
        ("drawing.frame", _read_attachment),
    )
    for field, read in readers:
        once = partial(_read_once, {} if known is None else known, read)
        data = _with_file(data, tuple(field.split(".")), field, folder, once)
    job = Job.read(data)._read_with(tuple(unclear_numbers(data)), converted_with)
    return job if length is None else job._stored_at(length)


def _read_once(known: ReadFiles, read: Callable[[Path], object], path: Path) -> object:
    if (read, path) not in known:
        known[read, path] = read(path)
    return known[read, path]


def _job_in(data: dict[str, Any]) -> dict[str, Any]:
    """The job in a document: the document itself, or the job that a sidecar holds."""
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
        return tomllib.loads(text, parse_float=_float_or_text)
    except tomllib.TOMLDecodeError as error:
        # Try again without the curly quotes, no-break spaces and capital letters that word processors put in.
        mended = re.sub(r"=[ \t]*[“„]([^\n]*)[”“]", r'= "\1"', text.replace("\u00a0", " "))
        mended = re.sub(r"(?im)(=[ \t]*)(true|false)\b", lambda word: word[1] + word[2].lower(), mended)
        try:
            return tomllib.loads(mended, parse_float=_float_or_text)
        except tomllib.TOMLDecodeError:
            raise error from None


def _float_or_text(figure: str) -> float | str:
    """A bare 20.000 may be meant as twenty thousand. As text, it keeps the zeros that show this."""
    return figure if may_be_thousands(figure) else float(figure)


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
        raise _error_in_field(field, error) from None


def _error_in_field(field: str, error: InputError) -> InputError:
    """The error of a file that the job names in this field. Its messages keep their keys."""
    return error_of(
        Problem(field, Message(*(f"{place}:" for place in (error.file, at) if place), message))
        for at, message in error.problems
    )


def _log_of(data: dict[str, Any]) -> Log | None:
    table = entry_at(data, "application", "log")
    return None if table is None else Log.read(table, "application.log")


@dataclass(frozen=True)
class _LogReader:
    """Jobs that read one file in the same way have equal readers, and so share the result."""

    log: Log | None
    pulses_per_revolution: float | None

    def __call__(self, path: Path) -> object:
        from ballscrew.job.spectrum import read_spectrum

        return read_spectrum(path, self.log, self.pulses_per_revolution)


def _read_moves(path: Path) -> object:
    from ballscrew.job.move_table import read_moves

    return read_moves(path)


def _read_attachment(path: Path) -> dict[str, str]:
    data = read_bytes(path)
    if len(data) > MAX_FRAME_BYTES:
        raise InputError(f"is larger than the limit of {MAX_FRAME_BYTES // 2**20} MB.", file=str(path))
    return {"name": path.name, "data": base64.b64encode(data).decode()}
