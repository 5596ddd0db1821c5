"""The task panel that inserts a drive unit, or edits one."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from . import unit as units  # noqa: TID252
from .asking import Requests  # noqa: TID252
from .client import UnitError, client, searcher  # noqa: TID252
from .form import Form  # noqa: TID252
from .frame import CHECKS, Frame  # noqa: TID252
from .lists import Candidates, Checks  # noqa: TID252
from .widgets import timer, waiting  # noqa: TID252

_TYPING_PAUSE_MS = 400


class Panel:
    """No request but the last, which builds the unit, makes FreeCAD wait."""

    def __init__(self, unit: Any = None) -> None:
        self.unit, self.step = unit, "axis"
        self.draft: Any = units.draft_of(unit) if unit else None
        self.screen: dict[str, Any] = {}
        self._past: list[Any] = []
        self._last_good: Any = None
        self._searched: Any = None
        self._typing: Any = None  # the key whose keystrokes make one step to undo
        self._refused = False
        self._edits, self._searches = Requests(), Requests()
        self._pause = timer(_TYPING_PAUSE_MS, self._search)
        self._warming = timer(_TYPING_PAUSE_MS, self._warm)
        self.inputs, self.checks = Form(self.change), Checks()
        self.candidates = Candidates(self._search, lambda table: self.change("unit", table), self._compare)
        self.frame = Frame(
            self.go_to, self.undo, self.inputs.area, self.candidates.widget, self.checks.widget
        )
        self.form = self.frame.widget
        self._edits.add(lambda: client.ask_later("products"), self._list_products, self._refuse)
        if unit:  # its properties may hold a change that could not be built
            self.change("properties", units.entries_of(unit))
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
        self._edits.add(
            send, lambda screen: self._show(screen, name, typing), self._refuse, keystroke and typing
        )

    def go_to(self, step: str) -> None:
        self.inputs.finish()
        self.step = step
        self.change("none")

    def undo(self) -> None:
        self._edits.finish()
        if self._past:
            self.draft, self._typing = self._past.pop(), None
            self.frame.tell("")
            self.change("none")

    def accept(self) -> bool:
        self._refused = False
        self.inputs.finish()
        self._edits.finish()
        if self._refused or not self.screen:
            return False
        if not self.screen["result"]:
            self.go_to(self.screen["faulty_step"] or self.step)
            return False
        if self.screen["result"]["verdict"] == "fail" and not self.frame.confirm(self.screen["result"]):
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

    def _build(self) -> bool:
        opened = self.unit.Document if self.unit else FreeCAD.ActiveDocument
        document = opened or FreeCAD.newDocument()
        document.openTransaction("Edit drive unit" if self.unit else "Insert drive unit")
        try:
            with waiting():
                if self.unit:
                    units.change_to_draft(self.unit, self.draft)
                else:
                    units.insert_draft(document, self.draft)
                    FreeCADGui.SendMsgToActiveView("ViewFit")
        except UnitError as error:
            document.abortTransaction()
            self._refuse(error)
            return False
        document.commitTransaction()
        return True

    def _list_products(self, titles: dict[str, str]) -> None:
        self.inputs.product_titles = titles
        self.candidates.product.offer({"": "All products", **{name: name for name in titles}}, "")

    def _show(self, screen: dict[str, Any], change: str, typing: Any) -> None:
        if not self.screen:
            self.candidates.order.offer(screen["orders"], "fit")
            self._warming.start()
        by_the_user = change not in ("none", "best", "properties")
        if by_the_user and screen["draft"] != self.draft:
            if not typing or typing != self._typing:
                self._past.append(self.draft)
            self._typing = typing
        if screen["remarks"] or (by_the_user and not typing):
            self.frame.tell("\n".join(screen["remarks"]))
        self.screen, self.draft = screen, screen["draft"]
        self._last_good = self.draft if screen["result"] else self._last_good
        self.frame.show(screen, can_undo=bool(self._past))
        if screen["step"] == CHECKS:
            self.checks.show(screen["result"])
        elif screen["step"] != "unit" and not self._edits.busy:  # or a field would jump back to an older text
            self.inputs.show(screen, typing or (self._typing if change == "best" else ""))
            if change == "code" and self.inputs.code:
                self.inputs.code.clear()  # it is spelt out below, where it can be changed
        self.candidates.highlight(self.draft["entries"])
        if screen["search"] != self._searched and (self.draft["takes_best"] or screen["step"] == "unit"):
            self._searched = screen["search"]
            self.candidates.list.setEnabled(False)
            self._pause.start()

    def _warm(self) -> None:
        """Load the CAD kernel in a quiet moment."""
        if self.busy:
            self._warming.start()
        else:
            client.ask_later("warm")

    def _refuse(self, error: UnitError) -> None:
        self._refused = True
        self.frame.tell(str(error), "fail")

    def _search(self) -> None:
        def send() -> Any:
            product, order = self.candidates.product.currentData(), self.candidates.order.currentData()
            return searcher.ask_later("rank", draft=self.draft, product=product, order=order)

        self._searches.add(
            send, self._found, lambda error: self._found({"rows": [], "remarks": [str(error)]}), "rank"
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
