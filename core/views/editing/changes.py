"""The changes to a draft from typing in the form, and from choosing how to give the motor or the guide."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ballscrew.errors import InputError
from ballscrew.job.guide import ANY_BLOCK
from ballscrew.job.job import Job
from ballscrew.views.axes import ANSWER, STROKE
from ballscrew.views.editing.cycles import as_table, rivals, with_built_moves
from ballscrew.views.editing.datasheets import with_its_datasheet
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.fitting import followed
from ballscrew.views.editing.motors import (
    changes_for,
    motor_way,
    with_motor_entered,
    with_own_motor_aside,
    with_smallest_motor,
)
from ballscrew.views.editing.units import SEARCHED_WITH
from ballscrew.views.entries import DATASHEET, GUIDE, LIBRARY, MOTOR, PRODUCT, given, part, without
from ballscrew.views.entries_files import MOVES

GUIDE_WAYS = {"none": "Drive alone", "rails": "Whole axis"}
_GUIDE_SHELF = "Guide"


def edited(draft: Draft, changes: Mapping[str, Any], *, final: bool = True) -> Change:
    """Enter texts by key. The other options follow a `final` change only, not each keystroke on the way to it."""
    if (figures := part(changes, DATASHEET)) and (others := without(changes, DATASHEET)):
        first = edited(draft, others, final=final)  # or the former screw's figures would pass for newly typed
        return first.then(edited(first.draft, figures, final=final))
    change = with_motor_entered(as_table(draft) if MOVES in changes else draft, changes)
    after = _entered(change.draft, changes)
    if final and "units" in after.filled and in_inches(changes.get(STROKE)):
        after = after.holding(after.entries | {"units": "in"})
    change = change.then(Change(after))
    if final and (options := without(part(changes, "unit"), DATASHEET)):
        change = change.then(followed(draft, after, given(options)))
    change = change.then(with_its_datasheet(draft, change.draft))
    return change.then(with_smallest_motor(change.draft)) if final and PRODUCT in after.entries else change


def with_motor_way(draft: Draft, name: str) -> Change:
    if name == motor_way(draft):
        return Change(draft)
    changes = changes_for(draft, name)
    if name == "curves" and not changes[LIBRARY]:
        return Change(draft, ("Pick a motor first. You can then add its curves and other figures.",))
    aside = with_own_motor_aside(draft)
    return aside.then(edited(aside.draft, changes))


def guide_way(draft: Draft) -> str:
    return "rails" if part(draft.entries, GUIDE) else "none"


def with_guide_way(draft: Draft, name: str) -> Change:
    """The draft with or without a guide. Without one, the guide's entries are set aside."""
    if name == guide_way(draft):
        return Change(draft)
    if name == "rails":
        return edited(draft, draft.shelves.get(_GUIDE_SHELF) or {f"{GUIDE}.block": ANY_BLOCK})
    guide = part(draft.entries, GUIDE)
    return edited(replace(draft, shelves=draft.shelves | {_GUIDE_SHELF: guide}), dict.fromkeys(guide, ""))


def in_inches(stroke: object) -> bool:
    with suppress(InputError):
        return Job.read({"application": {"stroke": stroke}}).typed_in == "in"
    return False


def _entered(draft: Draft, changes: Mapping[str, Any]) -> Draft:
    entries, stated = draft.entries, without(changes, ANSWER)
    for key in given(without(stated, MOTOR)):
        # An example gives way to the same thing said in another way, and a table to the text that replaces it.
        entries = without(
            entries, key, *(other for other in part(entries, *rivals(key)) if other in draft.filled)
        )
    after = replace(
        draft.holding(entries | stated).claiming(changes),
        answers=draft.answers | part(changes, ANSWER),
        # The search takes the motor, the transmission and the guide along, and so goes on choosing the screw.
        takes_best=draft.takes_best and not without(part(changes, "unit"), *SEARCHED_WITH),
    )
    return with_built_moves(after)
