"""The built-in profile rails."""

from collections.abc import Iterable
from typing import Any

from ballscrew.sdk import hookimpl


@hookimpl
def ballscrew_guides() -> Iterable[Any]:
    from ballscrew.plugins.guides.rows import hiwin_blocks

    return hiwin_blocks()
