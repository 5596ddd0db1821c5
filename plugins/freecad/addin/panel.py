"""The task panel that inserts a drive unit, or edits one."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from . import dialogs  # noqa: TID252
from . import unit as units  # noqa: TID252
from .asking import Requests  # noqa: TID252
from .client import UnitError, client, searcher  # noqa: TID252
from .columns import ColumnDialog  # noqa: TID252
from .form import Form  # noqa: TID252
from .frame import CHECKS, Frame  # noqa: TID252
from .lists import Candidates, Checks  # noqa: TID252
from .record import changes_of, draft_of  # noqa: TID252
from .widgets import timer, transaction, waiting  # noqa: TID252

_TYPING_PAUSE_MS = 400


class Panel:
    """FreeCAD stays responsive while it waits for answers, until the user presses OK."""

    def __init__(self, unit: Any = None) -> None:
        self.unit, self.step = unit, "axis"
        self.draft: Any = draft_of(unit) if unit else None
        self.screen: dict[str, Any] = {}
        self._past: list[Any] = []
        self._last_good: Any = None
        self._searched: Any = None
        self._typing: Any = None  # the key whose keystrokes make one step to undo
        self._refused = False
        self.columns: Any = None
        self._edits, self._searches = Requests(), Requests()
        self._pause = timer(_TYPING_PAUSE_MS, self._search)
        self._warming = timer(_TYPING_PAUSE_MS, self._warm)
        self.inputs, self.checks = Form(self.change), Checks(self.change)
        self.candidates = Candidates(self._search, self.change, self._compare)
        self.frame = Frame(self, self.inputs.area, self.candidates.widget, self.checks.widget)
        self.form = self.frame.widget
        self._edits.add(lambda: client.ask_later("products"), self._list_products, self._refuse)
        if unit:  # its properties may hold a change that could not be built
            self.change("properties", changes_of(unit))
        else:
            self.change("none")

    @property
    def busy(self) -> bool:
        return self._edits.busy or self._searches.busy or bool(self._pause.isActive())

    def change(self, name: str, *arguments: object) -> None:
        def send() -> Any:
            change = [name, *arguments]
            return client.ask_later(
                "screen", draft=self.draft, change=change, step=self.step, last_good=self._last_good
            )

        typing = arguments[0] if name == "typed" else None
        keystroke = typing and not arguments[-1]
        if name == "reveal":
            self.inputs.finish()
        self._edits.add(
            send, lambda screen: self._show(screen, name, arguments), self._refuse, keystroke and typing
        )

    def go_to(self, step: str) -> None:
        self.inputs.finish()
        self.step = step
        self.change("none")

    def undo(self) -> None:
        self._edits.finish()
        if self._past:
            self.draft, self._typing = self._past.pop(), None
            self.frame.tell()
            self.change("none")

    def list_examples(self) -> None:
        self._finish()
        if self.screen["examples"] and dialogs.ask_about_examples(self.screen["examples"], exporting=False):
            self.change("confirm_examples")

    def accept(self) -> bool:
        self._refused = False
        self._finish()
        if self._refused or not self.screen:
            return False
        if not self.screen["result"]:
            self.go_to(self.screen["faulty_step"] or self.step)
            return False
        if self.screen["result"]["verdict"] == "fail" and not dialogs.takes_failing_unit(
            self.screen["result"]
        ):
            self.go_to(CHECKS)
            return False
        return self._build() and self.reject()

    def reject(self) -> bool:
        self._pause.stop()
        self._warming.stop()
        self._edits.drop()
        self._searches.drop()
        self.frame.close()
        FreeCADGui.Control.closeDialog()
        return True

    def _finish(self) -> None:
        """Wait for the result of all that has been typed. That includes the search, if it chooses the unit."""
        with waiting():
            self.inputs.finish()
            self._edits.finish()
            if self.screen and self.draft["takes_best"]:
                if self._pause.isActive():
                    self._pause.stop()
                    self._search()
                self._searches.finish()
                self._edits.finish()

    def _build(self) -> bool:
        opened = self.unit.Document if self.unit else FreeCAD.ActiveDocument
        document = opened or FreeCAD.newDocument()
        try:
            with transaction(document, "Edit drive unit" if self.unit else "Insert drive unit"):
                if self.unit:
                    units.change_to_draft(self.unit, self.draft)
                else:
                    if not document.Objects:  # a new document is seen from above, which hides a lift
                        FreeCADGui.SendMsgToActiveView("ViewAxo")
                    units.insert_draft(document, self.draft)
                    FreeCADGui.SendMsgToActiveView("ViewFit")
        except UnitError as error:
            self._refuse(error)
            return False
        return True

    def _list_products(self, titles: dict[str, str]) -> None:
        self.inputs.product_titles = titles
        self.candidates.product.offer({"": "All products", **{name: name for name in titles}}, "")

    def _show(self, screen: dict[str, Any], change: str, arguments: tuple[Any, ...]) -> None:
        if not self.screen:
            self.candidates.order.offer(screen["orders"], next(iter(screen["orders"])))
            self._warming.start()
        typing = arguments[0] if change == "typed" else None
        self._note(screen, typing, by_the_user=change not in ("none", "best", "properties"))
        self.frame.show(screen, can_undo=bool(self._past))
        if change == "reveal":
            self.step = screen["step"]
        if screen["step"] == CHECKS:
            self.checks.show(screen["result"])
        elif screen["step"] != "unit" and not self._edits.busy:  # or a field would jump back to an older text
            self._show_inputs(change, typing, arguments)
        if screen["unknown_table"]:
            self._ask_for_columns(screen["unknown_table"])
        self._follow_search(again=change == "automatic")

    def _note(self, screen: dict[str, Any], typing: Any, *, by_the_user: bool) -> None:
        """Take the screen's draft, and keep the former one for Undo."""
        if by_the_user and screen["draft"] != self.draft:
            if not typing or typing != self._typing:
                self._past.append(self.draft)
            self._typing = typing
        if screen["remarks"] or (by_the_user and not typing):
            self.frame.tell(*screen["remarks"])
        self.screen, self.draft = screen, screen["draft"]
        self._last_good = self.draft if screen["result"] else self._last_good

    def _show_inputs(self, change: str, typing: Any, arguments: tuple[Any, ...]) -> None:
        self.inputs.show(self.screen, typing or (self._typing if change == "best" else ""))
        if change == "code" and self.inputs.code:
            self.inputs.code.clear()  # it is spelt out below, where it can be changed
        elif change == "reveal":
            self.inputs.focus(arguments[0])

    def _follow_search(self, *, again: bool) -> None:
        self.candidates.highlight(self.draft["entries"])
        self.candidates.automatic.setEnabled(not self.draft["takes_best"])
        is_needed = self.draft["takes_best"] or self.screen["step"] == "unit"
        if is_needed and (again or self.screen["search"] != self._searched):
            self._searched = self.screen["search"]
            self.candidates.list.setEnabled(False)
            self._pause.start()

    def _ask_for_columns(self, table: dict[str, str]) -> None:
        def read(meanings: Any) -> None:
            self._edits.add(
                lambda: client.ask_later("columns", draft=self.draft, table=table, meanings=meanings),
                self.columns.show,
                refuse,
            )

        def refuse(error: UnitError) -> None:
            self.columns.dialog.reject()
            self._refuse(error)

        self.columns = ColumnDialog(table["name"], read, lambda chosen: self.change("columns", table, chosen))
        self.columns.dialog.open()
        read([])

    def _warm(self) -> None:
        """Load the CAD kernel in a quiet moment."""
        if self.busy:
            self._warming.start()
        else:
            client.ask_later("warm")

    def _refuse(self, error: UnitError) -> None:
        self._refused = True
        self.frame.tell(str(error), status="fail")

    def _search(self) -> None:
        def send() -> Any:
            product, order = self.candidates.product.currentData(), self.candidates.order.currentData()
            return searcher.ask_later("rank", draft=self.draft, product=product, order=order)

        self._searches.add(
            send,
            self._found,
            lambda error: self._found({"rows": [], "remarks": [str(error)], "reasons": []}),
            "rank",
        )

    def _found(self, listing: dict[str, Any]) -> None:
        if self._searches.busy or self._pause.isActive():
            return  # for an earlier axis
        self.candidates.show(listing)
        self.candidates.list.setEnabled(True)
        self.candidates.highlight(self.draft["entries"])
        if self.draft["takes_best"] and listing["rows"]:
            self.change("best", listing["rows"][0]["unit"])

    def _compare(self, chosen: list[dict[str, Any]]) -> None:
        tables = [entry["unit"] for entry in chosen]
        self._edits.add(
            lambda: client.ask_later("compare", draft=self.draft, tables=tables),
            lambda answer: self.candidates.show_comparison(chosen, answer["rows"]),
            self._refuse,
        )
