"""What a PLM plugin provides."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from ballscrew.inputs.fields import Table
from ballscrew.records.release import Receipt, Release

OptionsT = TypeVar("OptionsT", bound=Table)


@dataclass(frozen=True, kw_only=True)
class Publisher(Generic[OptionsT]):
    name: str  # as in a target's `type`
    options: type[OptionsT]  # the target's other keys
    publish: Callable[[Release, OptionsT], Receipt]  # raises RefusedError if the target does not take it
    folder_option: str = ""  # the key that gets FOLDER, if this publisher serves `--to FOLDER`
