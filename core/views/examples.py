"""The figures of a job that a form gave as examples, and that nobody has replaced or confirmed."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from ballscrew.errors import InputError
from ballscrew.job.application import Application
from ballscrew.job.moves import Move

_KEY = re.compile(r"application\.(?:moves\[([1-9][0-9]{0,3})\]\.)?(\w+)")


class Place(NamedTuple):
    """The place of a figure in `[application]`."""

    name: str  # of the key, or of a move's column
    row: int | None = None  # of the move, counted from 0

    @property
    def key(self) -> str:
        """
        >>> Place("force", 1).key, Place("mass").key
        ('application.moves[2].force', 'application.mass')
        """
        return f"application.{'' if self.row is None else f'moves[{self.row + 1}].'}{self.name}"


def place_of(key: str) -> Place | None:
    found = _KEY.fullmatch(key)
    return Place(found[2], int(found[1]) - 1 if found[1] else None) if found else None


def remaining_examples(job: Mapping[str, Any]) -> list[Place]:
    """Those of the job's `[examples]` whose figure it still has. One that was changed in the file is the user's."""
    application, examples = job.get("application"), job.get("examples")
    if not isinstance(application, dict) or not isinstance(examples, dict):
        return []
    places = ((place_of(key), example) for key, example in examples.items())
    return [place for place, example in places if place and _is_unchanged(application, place, example)]


def _is_unchanged(application: dict[str, Any], place: Place, example: object) -> bool:
    def read(figure: object) -> object:
        if place.row is None:
            return getattr(Application.read({place.name: figure}), place.name)
        return getattr(Move.read({"distance": 1, place.name: figure}), place.name)

    try:
        table = application if place.row is None else application["moves"][place.row]
        return read(table[place.name]) == read(example)
    except (InputError, LookupError, TypeError, AttributeError):
        return False
