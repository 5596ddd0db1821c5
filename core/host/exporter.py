"""What a file format plugin provides."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ballscrew.records.design import Design

Writers = Mapping[str, Callable[[], bytes]]  # by the suffix of their file


@dataclass(frozen=True, kw_only=True)
class Exporter:
    """A format that writes one file."""

    name: str  # as in `--format`
    suffix: str  # follows the bundle's name: ".step"
    write: Callable[[Design], bytes]  # the same design must give the same bytes
    default: bool = False  # written when no format is named
    always: bool = False  # written whichever formats are named
    unavailable: str = ""  # why it cannot be written here, such as a missing extra; `all` then leaves it out

    def files(self, design: Design) -> Writers:
        return {self.suffix: partial(self.write, design)}


@dataclass(frozen=True, kw_only=True)
class FileSet:
    """A format whose files depend on the design. It may have many, or none."""

    name: str
    files: Callable[[Design], Writers]  # must be quick, because it also runs when nothing needs to be written
    why_none: Callable[[Design], str] | None = None  # is told to a user who names the format and gets no file
    default: bool = False
    always: bool = False
    unavailable: str = ""


Format = Exporter | FileSet
