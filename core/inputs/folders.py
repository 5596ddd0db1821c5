"""A folder with a file for each table. Whatever is not read is named, and refused if it may be a table."""

from collections.abc import Collection
from pathlib import Path

from ballscrew.errors import InputError, misspelt, quoted, suggest
from ballscrew.inputs.tables import warn
from ballscrew.inputs.visible import listed

_SPREADSHEETS = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")
_READABLE = (*_SPREADSHEETS, ".txt")
_UNREADABLE = (".xlsb", ".fods", ".numbers", ".gsheet", ".toml", ".json")
_OF_THE_SYSTEM = ("thumbs.db", "desktop.ini", "__pycache__")


def table_files(
    files: Collection[Path], tables: Collection[str], also_read: Collection[str]
) -> dict[str, Path]:
    """The file of each table that the folder has. `also_read` names its files that are no tables."""
    found: dict[str, Path] = {}
    others = []
    for path in files:
        stem, suffix = path.stem.lower(), path.suffix.lower()
        # A program keeps a lock file such as ~$nuts.xlsx while the table is open.
        if path.name in also_read or path.name.startswith((".", "~")) or path.name.lower() in _OF_THE_SYSTEM:
            continue
        if stem in tables and suffix in _READABLE:
            if found.setdefault(stem, path) != path:
                raise InputError(f"has {found[stem].name} and {path.name}. Keep one.", file=str(path.parent))
            continue
        if not stem.startswith("#"):
            _refuse_a_table(path, tables)
        others.append(path)
    if others:
        warn(others[0].parent, [f"files are passed over: {listed([quoted(path.name) for path in others])}."])
    return found


def _refuse_a_table(path: Path, tables: Collection[str]) -> None:
    stem, suffix = path.stem.lower(), path.suffix.lower()
    if suffix in _UNREADABLE and (stem in (*tables, "table", "tables") or suffix not in (".toml", ".json")):
        advice = "Save it as CSV, XLSX, XLS or ODS under the name of its table."
    elif suffix in _SPREADSHEETS or (suffix in ("", ".txt") and misspelt(stem, tables)):
        advice = f"Its name must be that of a table, with the ending of its format. {suggest(stem, tables)}"
    else:
        return
    raise InputError(
        f"would not be read. {advice} To have it passed over, start its name with #.", file=str(path)
    )
