"""A motor is picked, picked and given its curves, or described. Typed figures stay with their motor."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.units import own_motor_shelf, written_down
from ballscrew.views.entries import LIBRARY, MOTOR, SERIES, Entries, given, part, without
from ballscrew.views.motor_questions import TYPE, motor_type

MOTOR_WAYS = {
    "picked": "Pick a motor",
    "curves": "Give its curves",
    "servo": "Describe a servo",
    "stepper": "Describe a stepper",
}


def motor_way(draft: Draft) -> str:
    if LIBRARY in draft.entries:
        return "curves"
    return motor_type(draft.entries) if _figures(draft.entries) else "picked"


def changes_for(draft: Draft, way: str) -> Entries:
    """The entries that give the motor in another way."""
    emptied = dict.fromkeys(part(draft.entries, MOTOR, SERIES), "")
    name = draft.entries.get(LIBRARY) or draft.entries.get(MOTOR, "")
    if way in ("picked", "curves"):
        return emptied | {LIBRARY if way == "curves" else MOTOR: name}
    blank = {f"{MOTOR}.name": f"My {way}", TYPE: way}
    return emptied | (draft.shelves.get(own_motor_shelf(blank)) or blank)


def with_own_motor_aside(draft: Draft) -> Change:
    """Set the user's own motor aside. A servo's figures do not hold for a stepper, although their keys are equal."""
    if motor_way(draft) in ("picked", "curves"):
        return Change(draft)
    return with_motor_entered(draft, dict.fromkeys(_figures(draft.entries), ""))


def with_motor_entered(draft: Draft, changes: Mapping[str, Any]) -> Change:
    """Make room for the motor that these changes name, describe or leave to the search."""
    stated, figures = given(changes), _figures(draft.entries)
    remaining = _figures(given(draft.entries | dict(changes)))
    entries, shelves, remarks = dict(draft.entries), dict(draft.shelves), []
    was, now = draft.entries.get(LIBRARY), remaining.get(LIBRARY)
    if figures and (part(stated, SERIES) or MOTOR in stated or was != now or not remaining):
        entries = without(entries, *figures)
        if typed := without(figures, LIBRARY):
            shelves[_shelf(was) if was else own_motor_shelf(typed)] = typed
            remarks.append(
                f"Your figures for the {was} are set aside." if was else "Your own motor is set aside."
            )
    if now and now != was and (back := shelves.pop(_shelf(now), None)):
        entries |= back
        remarks.append(f"Your figures for the {now} apply again.")
    if _figures(stated) or SERIES in stated:
        entries.pop(MOTOR, None)
    if part(stated, MOTOR):
        entries.pop(SERIES, None)
    if SERIES in stated:
        entries = _without_fitted(draft, entries)
    return Change(replace(draft.holding(entries), shelves=shelves), tuple(remarks))


def with_smallest_motor(draft: Draft) -> Change:
    """Choose the motor again for the changed axis and options, if the form chose it from the user's series."""
    if SERIES not in draft.own or MOTOR not in draft.filled:
        return written_down(draft)
    found = written_down(draft.holding(_without_fitted(draft, draft.entries))).draft
    name = found.entries.get(MOTOR)
    if name in (None, draft.entries[MOTOR]):
        return Change(draft)
    return Change(found, (f"The smallest motor of your series that fits is the {name}.",))


def _without_fitted(draft: Draft, entries: Entries) -> Entries:
    return without(entries, *(key for key in (MOTOR, "unit.brake", "unit.kit") if key in draft.filled))


def _figures(entries: Mapping[str, Any]) -> Entries:
    return {key: entry for key, entry in part(entries, MOTOR).items() if key != MOTOR}


def _shelf(library_name: str) -> str:
    return f"Motor {library_name}"
