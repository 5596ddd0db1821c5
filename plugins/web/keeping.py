"""The browser keeps the work, so that neither a reload nor a restart of the server loses it."""

from nicegui import ui

from ballscrew.views.editing.draft import Draft
from ballscrew.views.editing.storing import packed, unpacked

_PIECE = 400_000  # a message from the browser is limited to 1 MB


def keep(draft: Draft) -> None:
    ui.run_javascript(f"keepWork('{packed(draft)}')")


async def kept(source: str) -> Draft | None:
    """The draft that the browser holds, if any. `source` is "link" or "store"."""
    text = ""
    while len(text) % _PIECE == 0:
        piece = await ui.run_javascript(f"keptWork.{source}.substr({len(text)}, {_PIECE})", timeout=60)
        if not piece:
            break
        text += piece
    return unpacked(text) if text else None
