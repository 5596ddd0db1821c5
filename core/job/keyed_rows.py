"""A table with a row for each item, and the item's keys as columns."""

import re
from collections.abc import Container, Iterator, Mapping

from ballscrew.errors import InputError, quoted
from ballscrew.inputs.cells import readable
from ballscrew.inputs.synonyms import suggest_key
from ballscrew.inputs.tables import Sheet
from ballscrew.inputs.text import key_name

_REMARKS = ("comment", "comments", "note", "notes", "remark", "remarks", "no", "no.", "nr", "nr.")


def keyed_rows(
    sheet: Sheet, keys: Mapping[str, str], texts: Container[str], item: str, blanks: Container[str] = ("",)
) -> Iterator[tuple[str, dict[str, object]]]:
    """Each row's place and its keys. `keys` gives the key of each heading, and a blank cell leaves its key open."""
    columns = _columns(sheet, keys, item)
    read = sheet.number_reader(column for column, key in columns.items() if key not in texts)
    # In front of the first heading, a column may count the rows.
    unnamed = [
        column for column, each in enumerate(sheet.headings) if not each.text and column > min(columns)
    ]
    for number, cells in sheet.rows:
        if len(cells) > len(sheet.headings):
            raise InputError("has more cells than the header. Check its decimal commas.", f"row {number}")
        for column in unnamed:
            if re.match(r"[-+−.,]?[0-9]", str(cells[column])):
                advice = "Name the column, or head it with # to have it passed over."
                raise InputError(
                    f"{quoted(str(cells[column]))} stands under no heading. {advice}", f"row {number}"
                )
        row: dict[str, object] = {}
        for column, key in columns.items():
            try:
                if str(cells[column]) not in blanks:
                    row[key] = readable(cells[column]) if key in texts else read(column, cells[column])
            except ValueError as error:
                raise InputError(str(error), f"row {number}.{key}") from None
        if row:
            yield f"row {number}", row


def _columns(sheet: Sheet, keys: Mapping[str, str], item: str) -> dict[int, str]:
    """An unknown column is refused: it may be a misspelt one that matters."""
    columns: dict[int, str] = {}
    for column, heading in enumerate(sheet.headings):
        name, place = key_name(heading.name), f"column {quoted(heading.text)}"
        if not name or name.startswith("#") or name in _REMARKS:
            continue
        if name not in keys:
            hint = suggest_key(name, dict.fromkeys(keys.values()))
            raise InputError(f"is not a key of {item}. {hint} Start it with # to have it passed over.", place)
        if keys[name] in columns.values() and keys[name] != "name":
            raise InputError(f"is a second column for {keys[name]}. Remove one.", place)
        columns[column] = keys[name]
    return columns
