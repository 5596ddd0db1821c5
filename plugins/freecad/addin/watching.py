"""The observer that sizes units when a document is opened, and rebuilds them when it is recomputed."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import FreeCAD

from . import attachments, children, verdict  # noqa: TID252
from . import unit as units  # noqa: TID252
from .client import UnitError  # noqa: TID252

on_restoring: list[Callable[[], None]] = []
_unchecked: set[tuple[str, str]] = (
    set()
)  # the Parts that were read from a file: their document's and their own name


def register() -> None:
    FreeCAD.addDocumentObserver(_Observer())


def check_restored() -> bool:
    """Size the units that were opened or pasted. Tells whether some must wait, as FreeCAD is still reading them."""
    for document in FreeCAD.listDocuments().values():
        if document.Restoring or document.Recomputing:
            continue
        names = sorted(name for owner, name in _unchecked if owner == document.Name)
        _unchecked.difference_update((document.Name, name) for name in names)
        restored = [item for item in map(document.getObject, names) if item and units.is_unit(item)]
        for unit in restored:
            _guarded(units.check, unit)
            children.mend_labels(unit)
        if any("Touched" in item.State for unit in restored for item in (unit, *unit.Group)):
            document.recompute()
    return bool(_unchecked)


class _Observer:
    """FreeCAD tells Python of no finished opening. But it activates the document when all its files are read."""

    def slotCreatedObject(self, item: Any) -> None:
        if item.TypeId == "App::Part" and item.Document.Restoring:
            _unchecked.add((item.Document.Name, item.Name))
            for listener in on_restoring:
                listener()

    def slotActivateDocument(self, _: Any) -> None:
        check_restored()

    def slotDeletedDocument(self, document: Any) -> None:
        _unchecked.difference_update([names for names in _unchecked if names[0] == document.Name])

    def slotUndoDocument(self, document: Any) -> None:
        for unit in filter(units.is_unit, document.Objects):
            _guarded(units.show_what_is_set, unit)

    slotRedoDocument = slotUndoDocument

    def slotRecomputedObject(self, item: Any) -> None:
        # Expressions have been evaluated by now, and FreeCAD makes a second pass for what changes here.
        if units.is_unit(item):
            is_restored = (item.Document.Name, item.Name) in _unchecked
            _unchecked.discard((item.Document.Name, item.Name))
            _guarded(units.check if is_restored else units.refresh, item)

    def slotRecomputedDocument(self, document: Any) -> None:
        children.remove_retired(document)
        for unit in filter(units.is_unit, document.Objects):
            was_settled = "Touched" not in unit.State
            children.mend_labels(unit)
            attachments.take_in(unit, list(children.by_role(unit).values()))
            if was_settled:
                unit.purgeTouched()


def _guarded(action: Callable[[Any], None], unit: Any) -> None:
    try:
        action(unit)
    except UnitError as error:
        verdict.complain(unit, str(error))
