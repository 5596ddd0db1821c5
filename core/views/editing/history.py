"""Undo and redo."""

from ballscrew.views.editing.draft import Draft

_MOST_STEPS = 200


class History:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.past: list[Draft] = []
        self.future: list[Draft] = []
        self._typing = ""

    def record(self, draft: Draft, typing: str = "") -> None:
        """Add a step. Successive keystrokes in the field `typing` are one step."""
        if draft != self.draft:
            if not typing or typing != self._typing:
                self.past = [*self.past[1 - _MOST_STEPS :], self.draft]
            self.draft, self.future, self._typing = draft, [], typing

    def amend(self, draft: Draft) -> None:
        """Add a change that the form made by itself to the user's last step."""
        self.draft = draft

    def end_step(self) -> None:
        self._typing = ""

    def undo(self) -> None:
        self._move(self.past, self.future)

    def redo(self) -> None:
        self._move(self.future, self.past)

    def _move(self, source: list[Draft], target: list[Draft]) -> None:
        if source:
            target.append(self.draft)
            self.draft, self._typing = source.pop(), ""
