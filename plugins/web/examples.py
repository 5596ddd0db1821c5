"""The dialog that lists the examples which remain in the job."""

from nicegui import ui

from ballscrew.plugins.web.markup import Html, link, tag
from ballscrew.plugins.web.work import Work
from ballscrew.views.editing.examples import confirmed, remaining

_CONFIRM, _KEEP = "confirm", "keep"


class ExampleDialog(ui.dialog):
    def __init__(self, work: Work) -> None:
        super().__init__()
        self._work = work

    async def ask(self, *, downloading: bool = False) -> bool:
        """List the remaining examples, and return whether the user wants to go on. Without examples, return True."""
        examples = remaining(self._work.draft)
        if not examples:
            return True
        rows = (
            tag("tr", [tag("td", link(each.label, each.key), "wraps"), tag("td", each.amount, "numeric")])
            for each in examples
        )
        with self.clear(), ui.card().classes("examples"):
            ui.label("These figures are still our examples").classes("heading")
            ui.label(
                "The unit is sized with them, and the report marks them as examples. Click a figure to replace it."
            ).classes("remark")
            Html(tag("table", rows)).classes("scrolling")
            with ui.element().classes("bar buttons"):
                ui.button("Go back", on_click=self.close).props("flat no-caps")
                right = "They are right: download" if downloading else "They are right for my axis"
                ui.button(right, on_click=lambda: self.submit(_CONFIRM)).props("outline no-caps")
                if downloading:
                    keep = ui.button("Download with examples", on_click=lambda: self.submit(_KEEP))
                    keep.props("unelevated no-caps")
        answer = await self
        if answer == _CONFIRM:
            await self._work.apply(confirmed)
        return answer is not None
