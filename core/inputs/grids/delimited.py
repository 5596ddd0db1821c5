"""CSV in any dialect."""

import csv
import io
import re
from collections.abc import Iterator

from ballscrew.errors import InputError
from ballscrew.inputs.cells import Cell, Grid

_OPEN_QUOTE = "has a quotation mark that is not closed. Close it, or remove it."


def readings(text: str, more_delimiters: str = "") -> list[Grid]:
    """The text cut into cells at each of the usual delimiters in turn."""
    data = text.encode(errors="replace")  # a StringIO would take four bytes a letter, for each reading
    trimmed = not any(blank in text for blank in "\u200b\ufeff")  # which `str.strip` leaves
    return [Grid(_rows(data, each), delimiter=each, trimmed=trimmed) for each in ",;\t|" + more_delimiters]


def _rows(data: bytes, delimiter: str) -> Iterator[list[Cell]]:
    lines: Iterator[str] = io.TextIOWrapper(io.BytesIO(data), "utf-8", newline="\n")
    record: list[str] = []
    if b'"' in data:
        lines = _recording(lines, record)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    start, width = 1, 0
    try:
        for cells in reader:
            if record:
                if (len(record) > 1 or record[0].count('"') % 2) and _has_open_quote(
                    record, delimiter, width
                ):
                    raise InputError(_OPEN_QUOTE, f"line {start}")
                width = max(width, len(cells))
                record.clear()
            start = reader.line_num + 1
            yield list(map(str.strip, cells))
    except csv.Error:
        reason = _OPEN_QUOTE if record else f"has a cell of more than {csv.field_size_limit()} characters."
        raise InputError(reason, f"line {start}") from None


def _recording(lines: Iterator[str], record: list[str]) -> Iterator[str]:
    for line in lines:
        record.append(line)
        yield line


def _has_open_quote(lines: list[str], delimiter: str, width: int) -> bool:
    """Whether a quoted cell is left open, or swallows rows until some other quotation mark closes it."""
    mark = re.escape(delimiter)
    cell = rf' *+(?:"(?:[^"]|"")*+" *|(?:[^"{mark}\n][^{mark}\n]*+)?)'
    if not re.fullmatch(rf"{cell}(?:{mark}{cell})*+\n?", "".join(lines)):
        return True
    # A cell of several lines cuts its row into pieces. Two lines that are each as wide as a row are two rows.
    return sum(len(re.findall(rf"{mark}(?! [^\W\d])", line)) + 1 >= width > 1 for line in lines) > 1
