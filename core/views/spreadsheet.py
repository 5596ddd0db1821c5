"""CSV that a spreadsheet opens right, and in which no text becomes a formula."""

import csv
import io
import re
from collections.abc import Iterable

# Where the list separator is the semicolon, Excel starts a new cell after one, whatever the quotes say.
_FORMULA_START = re.compile(r'(^|;)(?=[\s"]*[=+\-@＝＋－＠])')
_MONTH = "jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz]"
_CONVERTED = re.compile(
    rf"""0\d+ | \d{{12,}} | [\d.,]+e[+-]?\d+ | \d*[.,][\d.,]*  # numbers that would lose digits
    | (\d\d?|\d{{4}})[-/:]\d\d?([-/:]\d{{1,4}})? | \d\d?[-/]\d{{4}}  # dates and times
    | (\d\d?[-/. ]?)?({_MONTH})[-/. ]?\d{{1,4}} | \d\d?[-/. ]?({_MONTH})""",
    re.IGNORECASE | re.VERBOSE,
)


def as_text(text: str) -> str:
    """The text with an apostrophe before anything that a spreadsheet would run, or turn into a number or a date.

    >>> [as_text(text) for text in ("=1+1", "007", "3-4", "100-4711")]
    ["'=1+1", "'007", "'3-4", '100-4711']
    """
    return "'" + text if _CONVERTED.fullmatch(text) else _FORMULA_START.sub(r"\1'", text)


def csv_file(rows: Iterable[Iterable[str]]) -> bytes:
    file = io.StringIO(newline="")
    csv.writer(file).writerows(rows)
    return file.getvalue().encode("utf-8-sig")  # without the mark, Excel assumes the system's code page
