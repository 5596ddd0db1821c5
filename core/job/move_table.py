"""Moves from a table, with a row for each and their keys as columns."""

from pathlib import Path

from ballscrew.errors import InputError, naming, quoted, suggest
from ballscrew.inputs.cells import readable
from ballscrew.inputs.tables import Sheet, read_sheet
from ballscrew.inputs.text import key_name
from ballscrew.job.moves import MAX_MOVES, Move

_KEYS = {key: key for key in Move.model_fields} | {"move": "name", "step": "name", "velocity": "speed"}
_KEYS |= {"move_time": "time", "dwell_time": "dwell", "repeats": "repeat", "process_force": "force"}
_REMARKS = ("comment", "comments", "note", "notes", "remark", "remarks", "no", "no.", "nr", "nr.")


def read_moves(path: Path) -> list[Move]:
    """An empty cell leaves its key open."""
    sheet = read_sheet(path, lambda name: key_name(name) in _KEYS, "distance, and speed or time", MAX_MOVES)
    with naming(str(path)):
        columns = _columns(sheet)
        read = sheet.number_reader(column for column, key in columns.items() if key != "name")
        moves = []
        for number, cells in sheet.rows:
            if len(cells) > len(sheet.headings):
                raise InputError("has more cells than the header. Check its decimal commas.", f"row {number}")
            row: dict[str, object] = {}
            for column, key in columns.items():
                try:
                    if cells[column] != "":
                        row[key] = readable(cells[column]) if key == "name" else read(column, cells[column])
                except ValueError as error:
                    raise InputError(str(error), f"row {number}.{key}") from None
            if row:
                moves.append(Move.read(row, f"row {number}"))
        return moves


def _columns(sheet: Sheet) -> dict[int, str]:
    """An unknown column is refused: it may be a misspelt force."""
    columns: dict[int, str] = {}
    for column, heading in enumerate(sheet.headings):
        name, place = key_name(heading.name), f"column {quoted(heading.text)}"
        if not name or name.startswith("#") or name in _REMARKS:
            continue
        if name not in _KEYS:
            hint = suggest(name, Move.model_fields)
            raise InputError(f"is not a key of a move. {hint} Start it with # to have it passed over.", place)
        if _KEYS[name] in columns.values() and _KEYS[name] != "name":
            raise InputError(f"is a second column for {_KEYS[name]}. Remove one.", place)
        columns[column] = _KEYS[name]
    return columns
