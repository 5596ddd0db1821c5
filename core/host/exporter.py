"""What a file format plugin provides."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ballscrew.records.design import Design


@dataclass(frozen=True, kw_only=True)
class Exporter:
    name: str  # as in `--format`
    suffix: str  # follows the bundle's name: ".step"
    write: Callable[[Design], bytes]  # the same design must give the same bytes
    default: bool = False  # written when no format is named
    always: bool = False  # written whichever formats are named
    unavailable: str = ""  # why it cannot be written here, such as a missing extra; `all` then leaves it out
