"""The verdict with its concerns, open points and examples, in view at every step."""

from collections.abc import Callable

from nicegui import ui

from ballscrew.plugins.web.markup import Html, linked
from ballscrew.records.design import Design
from ballscrew.sizing.checks import open_topics
from ballscrew.views.editing.draft import Draft
from ballscrew.views.editing.examples import remaining
from ballscrew.views.editing.wording import Words, as_text, worded
from ballscrew.views.summary import governed_by


class Verdict(ui.element):
    def __init__(self, list_examples: Callable[[], object]) -> None:
        super().__init__()
        with self.classes("outcome").props("role=status"):
            self._verdict = ui.label().classes("verdict")
            self._concerns = ui.label().classes("chip concern-count")
            self._open = ui.label().classes("chip open-points")
            self._title = Html("Sizing …").classes("title")
            self._governs = ui.label().classes("remark")
            self._examples = ui.button(on_click=list_examples).props("flat dense no-caps")
        self._examples.classes("example-count").visible = False
        self._examples.props["title"] = "Click to see the example figures that you have not replaced yet."

    def show(self, design: Design, draft: Draft) -> None:
        sizing, topics = design.sizing, open_topics(design.sizing.open_points)
        warnings = [note for note in design.notes if note.concern]
        self._head(sizing.verdict, sizing.designation, governed_by(sizing))
        self._title.show(sizing.designation)
        self._open.text, self._concerns.text = (
            f"open: {topics}" * bool(topics),
            _count(len(warnings), "concern"),
        )
        points = (point.message for point in sizing.open_points)
        for chip, messages in ((self._open, points), (self._concerns, warnings)):
            chip.props["title"] = "\n".join(as_text(worded(draft, message)) for message in messages)

    def show_problem(self, problem: Words) -> None:
        self._head("error", as_text(problem), "")
        self._title.show(linked(problem))
        self._open.text = self._concerns.text = ""

    def show_examples(self, draft: Draft) -> None:
        self._examples.text = _count(len(remaining(draft)), "example")
        self._examples.visible = bool(self._examples.text)

    def show_choosing(self, is_choosing: bool) -> None:
        """Mark the verdict as preliminary while the search may still replace the unit."""
        self.classes(add="choosing") if is_choosing else self.classes(remove="choosing")

    def _head(self, verdict: str, title: str, remark: str) -> None:
        self._verdict.text, self._governs.text = verdict, remark
        self._title.props["title"] = title
        self._verdict.classes(replace=f"verdict {verdict}")


def _count(number: int, thing: str) -> str:
    return f"{number} {thing}{'s' * (number > 1)}" if number else ""
