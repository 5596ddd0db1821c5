"""A table with a row for each item, and the item's keys as columns."""

from collections.abc import Callable, Container, Iterator, Mapping
from typing import TypeVar

from ballscrew.errors import InputError, naming, quoted
from ballscrew.inputs.cells import readable
from ballscrew.inputs.fields import Table
from ballscrew.inputs.synonyms import suggest_key
from ballscrew.inputs.tables import Spreadsheet, is_remark
from ballscrew.inputs.text import fold, key_name

Item = TypeVar("Item", bound=Table)
_BLANKS = ("", "-", "–", "—")


def named_rows(
    spreadsheet: Spreadsheet,
    keys: Mapping[str, str],
    texts: Container[str],
    item: str,
    read: Callable[[object, str], Item],
) -> dict[str, Item]:
    """The items of a company's table by their folded names. An item's default source is the table's file."""
    items: dict[str, Item] = {}
    with naming(str(spreadsheet.path)):
        for place, row in keyed_rows(spreadsheet, keys, texts, item, _BLANKS):
            found, name = read({"source": spreadsheet.path.name} | row, place), row.get("name", "")
            if not fold(name) or items.setdefault(fold(name), found) is not found:
                problem = f"{quoted(name)} stands twice" if fold(name) else "is missing"
                raise InputError(f"{problem}. Give each row its own name.", f"{place}.name")
    return items


def keyed_rows(
    spreadsheet: Spreadsheet,
    keys: Mapping[str, str],
    texts: Container[str],
    item: str,
    blanks: Container[str] = ("",),
) -> Iterator[tuple[str, dict[str, object]]]:
    """Each row's place and its keys. `keys` gives the key of each heading, and a blank cell leaves its key open."""
    columns = _columns(spreadsheet, keys, item)
    # A caller that takes a heading's name away reports that column itself.
    set_aside = [column for column, each in enumerate(spreadsheet.headings) if each.text and not each.name]
    spreadsheet.pass_over_others({*columns, *set_aside})
    curves = [column for column, key in columns.items() if key.endswith("_curve")]
    numeric = [column for column, key in columns.items() if key not in texts or column in curves]
    read = spreadsheet.number_reader(numeric, curves)
    for number, cells in spreadsheet.rows:
        if len(cells) > len(spreadsheet.headings):
            raise InputError("has more cells than the header. Check its decimal commas.", f"row {number}")
        row: dict[str, object] = {}
        for column, key in columns.items():
            try:
                if str(cells[column]) not in blanks:
                    row[key] = read(column, cells[column]) if column in numeric else readable(cells[column])
            except ValueError as error:
                raise InputError(str(error), f"row {number}.{key}") from None
        if row:
            yield f"row {number}", row


def _columns(spreadsheet: Spreadsheet, keys: Mapping[str, str], item: str) -> dict[int, str]:
    """The key of each column. An unknown column is refused, because it may be a misspelt one that matters."""
    columns: dict[int, str] = {}
    for column, heading in enumerate(spreadsheet.headings):
        name, place = key_name(heading.name), f"column {quoted(heading.text)}"
        if not name or (name not in keys and is_remark(heading.text)):
            continue
        if name not in keys:
            hint = suggest_key(name, dict.fromkeys(keys.values()))
            raise InputError(f"is not a key of {item}. {hint} Start it with # to have it passed over.", place)
        if keys[name] in columns.values() and keys[name] != "name":
            raise InputError(f"is a second column for {keys[name]}. Remove one.", place)
        columns[column] = keys[name]
    return columns
