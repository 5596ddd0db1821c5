"""The verdict with its open points, in view at every step."""

from collections.abc import Callable

from nicegui import ui

from ballscrew.records.design import Design
from ballscrew.sizing.checks import open_topics
from ballscrew.views.summary import governed_by


class Verdict(ui.element):
    def __init__(self, mend: Callable[[], None]) -> None:
        super().__init__()
        with self.classes("outcome").props("role=status"):
            self._verdict = ui.label().classes("verdict")
            self._open = ui.label().classes("open-points")
            self._title = ui.label("Sizing …").classes("title")
            self._governs = ui.label().classes("remark")
            self._mend = ui.button("Show me", on_click=mend).props("flat dense no-caps")
        self._mend.visible = False

    def show(self, design: Design) -> None:
        sizing, topics = design.sizing, open_topics(design.sizing.open_points)
        self._head(sizing.verdict, sizing.designation, f"open: {topics}" * bool(topics), governed_by(sizing))
        self._open.props["title"] = "\n".join(point.message for point in sizing.open_points)
        self._mend.visible = False

    def show_problem(self, problem: str, *, elsewhere: bool) -> None:
        self._head("error", problem, "", "")
        self._mend.visible = elsewhere

    def _head(self, verdict: str, title: str, topics: str, remark: str) -> None:
        self._verdict.text, self._title.text = verdict, title
        self._open.text, self._governs.text = topics, remark
        self._title.props["title"] = title
        self._verdict.classes(replace=f"verdict {verdict}")
