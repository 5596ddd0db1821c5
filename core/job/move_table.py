"""Moves from a table, with a row for each and their keys as columns."""

from pathlib import Path

from ballscrew.errors import naming
from ballscrew.inputs.tables import read_spreadsheet
from ballscrew.inputs.text import key_name
from ballscrew.job.keyed_rows import keyed_rows
from ballscrew.job.moves import MAX_MOVES, Move

MOVE_COLUMNS = {key: key for key in Move.model_fields} | {"move": "name", "step": "name", "velocity": "speed"}

MOVE_COLUMNS |= {"move_time": "time", "dwell_time": "dwell", "repeats": "repeat", "process_force": "force"}


def read_moves(path: Path) -> list[Move]:
    """The moves of a table. An empty cell leaves its key open."""

    table = read_spreadsheet(
        path, lambda name: key_name(name) in MOVE_COLUMNS, "distance, and speed or time", MAX_MOVES
    )

    with naming(str(path)):
        return [Move.read(row, place) for place, row in keyed_rows(table, MOVE_COLUMNS, ("name",), "a move")]
