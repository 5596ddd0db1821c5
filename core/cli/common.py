"""Arguments and output that several commands share."""

import io
import json
import re
import unicodedata
from pathlib import Path
from typing import Annotated, NoReturn

import typer

JobArgument = Annotated[str, typer.Argument(metavar="JOB", help="A TOML or JSON job file, or an order code.")]
FolderOption = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Folder for the bundles.")]
FormatOption = Annotated[
    str | None, typer.Option("--format", metavar="LIST", help="Formats, such as step,dxf,pdf, or all.")
]
EncodingOption = Annotated[
    str | None,
    typer.Option(
        "--encoding", metavar="NAME", help="Code page of files that are not Unicode, such as cp1250."
    ),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
StrictOption = Annotated[bool, typer.Option("--strict", help="Exit 1 for a provisional result too.")]

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
_SPELT = {
    "≤": "<=", "≥": ">=", "≈": "~", "≠": "!=", "−": "-", "–": "-", "—": "-", "√": "sqrt", "∛": "cbrt", "∑": "sum",
    "∞": "inf", "→": "->", "·": "*", "⋅": "*", "×": "x", "±": "+/-", "µ": "u", "°": "deg", "Ø": "dia.", "⌀": "dia.",
    "─": "-", "━": "-", "│": "|",
}  # fmt: skip


def print_json(data: object) -> None:
    """In plain ASCII, which every console and pipe passes on unharmed."""
    print(json.dumps(data, indent=2))


def spell_out_for(stream: io.TextIOWrapper) -> None:
    """On Windows a pipe or a file takes the system's code page, which lacks some of our symbols."""
    stream.reconfigure(errors="backslashreplace")
    if not stream.encoding.lower().startswith("utf"):
        write = type(stream).write
        vars(stream)["write"] = lambda text: write(stream, spelt_out(text, stream.encoding))


def spelt_out(text: str, encoding: str) -> str:
    """
    >>> spelt_out("10⁷ · 10⁻³ m² ≤ π", "cp1252")
    '10^7 · 10^-3 m² <= pi'
    """

    def spell(found: re.Match[str]) -> str:
        sign = found[0]
        if sign.encode(encoding, "ignore").decode(encoding) == sign:
            return sign
        if sign[0] in _RAISED:
            return "^" + unicodedata.normalize("NFKC", sign).replace("−", "-")
        if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(sign, "")):
            return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
        return _SPELT.get(sign) or unicodedata.normalize("NFKC", sign)

    return re.sub(rf"[{_RAISED}]+|[^\x00-\x7f]", spell, text)


def exit_for(verdict: str, strict: bool) -> NoReturn:
    raise typer.Exit(0 if verdict == "pass" or (verdict == "provisional" and not strict) else 1)
