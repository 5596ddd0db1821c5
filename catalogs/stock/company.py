"""A company's own maker: a folder of tables as spreadsheets save them, or the rows that a job holds."""

from collections.abc import Iterable, Iterator, Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any, Literal

from ballscrew.catalogs.loader import UNITS, Condition, condition
from ballscrew.catalogs.rows import Row
from ballscrew.catalogs.stock import schema
from ballscrew.catalogs.stock.order_code import OrderCode
from ballscrew.catalogs.stock.tables import KEYS, Entry, MakerTables
from ballscrew.errors import InputError, either, naming, quoted, suggest
from ballscrew.host import host
from ballscrew.inputs import fields as f
from ballscrew.inputs.cells import Cell
from ballscrew.inputs.folders import table_files
from ballscrew.inputs.quantities import Kind, parse_quantity
from ballscrew.inputs.tables import Heading, Spreadsheet, holds_figures, is_remark, read_spreadsheet
from ballscrew.inputs.text import fold, key_name
from ballscrew.job.jobfile import read_document
from ballscrew.values import exact

MAX_ROWS = 2000
_BLANKS = ("", "-", "–", "—", "n/a")


class _Condition(f.Table):
    where: f.Text = ""
    effect: Literal["fail", "provisional", "refused", "note"]
    message: f.Text
    figures: dict[str, float] = {}  # noqa: RUF012


class _Head(f.Table):
    maker: f.Text | None = None
    document: f.Text | None = None
    conditions: dict[str, _Condition] | None = None
    order_code: OrderCode | None = None


def stamp(folder: Path) -> list[tuple[str, int, int]]:
    """The name, time and size of each file in the folder. They change when a table is saved."""
    try:
        states = {path.name: path.stat() for path in folder.iterdir() if path.is_file()}
    except OSError:
        return []
    return sorted((name, state.st_mtime_ns, state.st_size) for name, state in states.items())


def read_folder(name: str, folder: Path) -> MakerTables:
    try:
        files = sorted(folder.iterdir())
    except OSError:
        raise InputError(f"is no folder. Check makers.{name} in ballscrew.toml.", file=str(folder)) from None
    found = table_files(files, KEYS, also_read=["tables.toml"])
    entries = {table: list(_read_table(table, found[table])) if table in found else [] for table in KEYS}
    if not entries["nuts"]:
        raise InputError("has no nuts.csv. A maker needs that table at least.", file=str(folder))
    with naming(str(index := folder / "tables.toml")):
        written = read_document(index) if index.exists() else {}
        # The other keys describe the built-in folders, which a company may copy.
        head = _Head.read({key: written[key] for key in written.keys() - {"tables", "corrections"}})
        return _tables({"maker": name, "document": f"the tables of {name}"} | head.plain(), entries)


def company_makers() -> Iterator[MakerTables]:
    """The tables of each maker that the settings name."""
    settings = host().settings
    for name, folder in settings.makers.items():
        yield read_folder(name, settings.path(folder))


def read_extract(
    name: str, data: Mapping[str, Any], folder: MakerTables | None, at: str = "unit.tables"
) -> MakerTables:
    """The tables of the rows that a job holds, followed by those rows of the folder that they do not replace."""
    head = _Head.read({key: data[key] for key in data.keys() - KEYS.keys()}, at)
    entries = {}
    for table in KEYS:
        rows = data.get(table, [])
        if (
            not isinstance(rows, list)
            or len(rows) > MAX_ROWS
            or not all(isinstance(row, dict) for row in rows)
        ):
            raise InputError(f"is not a list of rows. Remove `{at}`.", f"{at}.{table}")
        own = [_entry(table, row, "", f"{at}.{table}[{number}]") for number, row in enumerate(rows, 1)]
        taken = {_key(table, entry) for entry in own}
        others = (folder.entries[row] for row in folder[table]) if folder else ()
        entries[table] = own + [entry for entry in others if _key(table, entry) not in taken]
    return _tables({"maker": name, "document": f"the tables of {name}"} | head.plain(), entries)


def _column(table: str, heading: Heading) -> tuple[str, str]:
    """The column's name in the schema, and the suffix that gives its unit, as in `rating_kn`."""
    name = key_name(heading.name)
    stem, _, suffix = name.rpartition("_")
    known = name not in schema.COLUMNS[table] and stem in schema.COLUMNS[table] and suffix in UNITS
    return (stem, suffix) if known else (name, "")


def _columns(table: str, spreadsheet: Spreadsheet) -> dict[int, tuple[str, str]]:
    """The name and the unit's suffix of each column that is read, by its index."""
    readers, file = schema.COLUMNS[table], str(spreadsheet.path)
    columns: dict[int, tuple[str, str]] = {}
    for index, heading in enumerate(spreadsheet.headings):
        name, suffix = _column(table, heading)
        if name in readers and name in dict(columns.values()):
            raise InputError("stands twice. Remove one.", f"column {name}", file)
        if name in readers:
            columns[index] = name, suffix
        elif not _is_private_column(name, [row[index] for _, row in spreadsheet.rows], readers):
            advice = f"{suggest(name, readers)} Start the heading of a column of your own with #."
            raise InputError(f"is not known. {advice}", f"column {quoted(heading.text)}", file)
    for name in schema.required(table):
        if name not in dict(columns.values()):
            raise InputError("is missing. Add it.", f"column {name}", file)
    return columns


def _read_table(table: str, path: Path) -> Iterator[Entry]:
    readers, file = schema.COLUMNS[table], str(path)
    expected = either(schema.required(table)[:3]).replace(" or ", " and ")
    spreadsheet = read_spreadsheet(
        path, lambda name: _column(table, Heading(name, name, ""))[0] in readers, expected, MAX_ROWS
    )
    columns = _columns(table, spreadsheet)
    spreadsheet.pass_over_others(columns)
    number_in = spreadsheet.number_reader(
        i for i, (name, _) in columns.items() if isinstance(readers[name], Kind)
    )
    for number, row in spreadsheet.rows:
        cells, at = {}, Entry({}, file, f"row {number}")
        for index, (name, suffix) in columns.items():
            cell, kind = row[index], readers[name]
            try:
                if isinstance(kind, Kind) and cell not in _BLANKS:
                    cell = _with_suffix(number_in(index, cell), suffix, kind)
            except ValueError as error:
                raise at.error(name, str(error)) from None
            cells[name] = cell
        yield _entry(table, cells, file, at.place)


def _is_private_column(name: str, cells: list[Cell], known: Iterable[str]) -> bool:
    """Whether a column is for the company's own use. Figures under a misspelt heading must not be lost."""
    if not name or is_remark(name.replace("_", " ")):
        return True
    return not (holds_figures(cells) or get_close_matches(name, list(known)))


def _with_suffix(cell: str | float, suffix: str, kind: Kind) -> str | float:
    if not suffix or (isinstance(cell, str) and not cell.rstrip()[-1:].isdigit()):
        return cell
    unit, factor = UNITS[suffix]
    if unit not in (kind.unit or "1", *(["mm*rpm"] if not kind.unit else [])):
        raise ValueError(f"the heading's unit {suffix} is not {kind.name}. Change the heading.")
    return float(f"{parse_quantity(cell, kind) * factor:.12g}")


def _entry(table: str, written: Mapping[str, Any], file: str, place: str) -> Entry:
    entry = Entry({}, file, place)
    for name, cell in written.items():
        if name not in schema.COLUMNS[table]:
            raise entry.error(str(name)[:60], f"is not known. {suggest(str(name), schema.COLUMNS[table])}")
        try:
            if cell not in _BLANKS and (value := _read_cell(name, schema.COLUMNS[table][name], cell)) != "":
                entry.cells[name] = value
        except ValueError as error:
            raise entry.error(name, str(error)) from None
    for fault in schema.faults(table, entry.cells):
        raise entry.error(*fault)
    return entry


def _read_cell(name: str, reader: schema.Reader, cell: object) -> str | float:
    if not isinstance(reader, Kind):
        return reader(f"{cell:.12g}" if isinstance(cell, float) else " ".join(str(cell).split()))
    number = parse_quantity(cell, reader)
    if (number < 0 and name not in schema.MAY_BE_NEGATIVE) or (
        number == 0 and name not in schema.MAY_BE_ZERO
    ):
        raise ValueError(f"{quoted(cell)} must be more than zero. Leave the cell empty if it is not known.")
    if name == "max_preload" and number > 0.3:
        raise ValueError(f"{quoted(cell)} is no share of the rating. Write it as '5 %' or as 0.05.")
    if name == "lead_error" and number > 1:
        raise ValueError(f"{quoted(cell)} is more than 1 mm. Give its unit, as in '50 µm'.")
    return number


def _key(table: str, entry: Entry) -> tuple[str, ...]:
    return tuple(fold(entry.cells.get(column, "")) for column in KEYS[table])


def _tables(head: dict[str, Any], entries: Mapping[str, list[Entry]]) -> MakerTables:
    rows: dict[str, list[Row]] = {table: [] for table in KEYS}
    places, document = {}, head["document"]
    for table, found in entries.items():
        seen: dict[tuple[str, ...], Entry] = {}
        for entry in found:
            if (first := seen.setdefault(_key(table, entry), entry)) is not entry:
                raise entry.error(KEYS[table][0], f"stands in {first.place} too. Remove or rename one.")
            texts = {name: cell for name, cell in entry.cells.items() if isinstance(cell, str)}
            values = {
                name: exact(cell, _unit(table, name), "catalog", f"{document}, {table}: {name}")
                for name, cell in entry.cells.items()
                if name not in texts
            }
            rows[table].append(Row(texts, values))
            places[rows[table][-1]] = entry
    try:
        conditions = {
            name: condition(document, **entry) for name, entry in head.get("conditions", {}).items()
        }
    except (KeyError, ValueError) as error:
        raise InputError(f"a figure's name ends in no unit: {error}.", "conditions") from None
    for name, rule in conditions.items():
        _check_condition(name, rule)
    return MakerTables(
        maker=head["maker"],
        document=document,
        rows=rows,
        conditions=conditions,
        order_code=OrderCode.read(head["order_code"]) if "order_code" in head else None,
        head=head,
        entries=places,
    )


def _check_condition(name: str, rule: Condition) -> None:
    """Refuse a condition that would not be applied, so that a misspelt name cannot drop a maker's limit."""
    field, is_remark = f"conditions.{name[:60]}", rule.effect == "note" and not rule.figures
    if not (name in schema.CONDITIONS or name.startswith("no_play_") or is_remark):
        raise InputError(f"would not be applied. {suggest(name, schema.CONDITIONS)}", field)
    for figure in schema.CONDITIONS.get(name, ()):
        if figure not in rule.figures:
            raise InputError(
                f"lacks {figure}. Add it, with its unit at the end of its name.", f"{field}.figures"
            )


def _unit(table: str, column: str) -> str:
    kind = schema.COLUMNS[table][column]
    return "mm*rpm" if column == "speed_factor" else kind.unit or "1" if isinstance(kind, Kind) else ""
