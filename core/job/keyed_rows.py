"""A table with a row for each item, and the item's keys as columns."""

from collections.abc import Container, Iterator, Mapping

from ballscrew.errors import InputError, quoted
from ballscrew.inputs.cells import readable
from ballscrew.inputs.synonyms import suggest_key
from ballscrew.inputs.tables import Sheet, is_remark
from ballscrew.inputs.text import key_name


def keyed_rows(
    sheet: Sheet, keys: Mapping[str, str], texts: Container[str], item: str, blanks: Container[str] = ("",)
) -> Iterator[tuple[str, dict[str, object]]]:
    """Each row's place and its keys. `keys` gives the key of each heading, and a blank cell leaves its key open."""
    columns = _columns(sheet, keys, item)
    set_aside = [column for column, each in enumerate(sheet.headings) if each.text and not each.name]
    sheet.pass_over_others(
        {*columns, *set_aside}
    )  # a caller that takes a heading's name away reports it itself
    curves = [column for column, key in columns.items() if key.endswith("_curve")]
    numeric = [column for column, key in columns.items() if key not in texts or column in curves]
    read = sheet.number_reader(numeric, curves)
    for number, cells in sheet.rows:
        if len(cells) > len(sheet.headings):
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


def _columns(sheet: Sheet, keys: Mapping[str, str], item: str) -> dict[int, str]:
    """An unknown column is refused: it may be a misspelt one that matters."""
    columns: dict[int, str] = {}
    for column, heading in enumerate(sheet.headings):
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
