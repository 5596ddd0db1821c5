"""What typing in the form does to the draft, and choosing a kind of axis, of cycle or of motor."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ballscrew.errors import InputError
from ballscrew.job.job import Job
from ballscrew.views.axes import KINDS
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.fitting import followed
from ballscrew.views.editing.motors import changes_for, motor_way, with_motor_entered, with_smallest_motor
from ballscrew.views.editing.sheets import with_its_sheet
from ballscrew.views.entries import (
    DATASHEET,
    LIBRARY,
    MOTOR,
    PRODUCT,
    SERIES,
    entries_of,
    given,
    part,
    within,
    without,
)
from ballscrew.views.entries_files import MOVES, PHASES, TRACE
from ballscrew.views.form_sections import name_of

MOTIONS = {"trip": "Round trip", "moves": "Moves", "spectrum": "Spectrum or trace"}
_CYCLE = "Cycle"
_STROKE, _DWELL = "application.stroke", "application.dwell"
# What each form of the cycle has no use for.
_UNUSED = {
    "trip": (MOVES, PHASES, TRACE),
    "moves": (PHASES, TRACE, _DWELL),
    "spectrum": (MOVES, _DWELL, "application.move_time", "application.ramp_time"),
}
_RIVALS = (("speed", "move_time"), ("acceleration", "ramp_time"), ("life", "shifts"))


def first_draft(name: str = "") -> Draft:
    blank = Draft(takes_best=True).holding({"name": name, "units": "mm"}, ("name", "units"))
    return with_kind(blank, next(iter(KINDS))).draft


def edited(draft: Draft, changes: Mapping[str, Any], *, final: bool = True) -> Change:
    """Enter texts by key. The other options follow a `final` change only, not each keystroke on the way to it."""
    if (sheet := part(changes, DATASHEET)) and (others := without(changes, DATASHEET)):
        first = edited(draft, others, final=final)  # or the former screw's figures would pass for newly typed
        return first.then(edited(first.draft, sheet, final=final))
    change = with_motor_entered(draft, changes)
    entries = change.draft.entries
    for key in given(without(changes, MOTOR)):
        # An example gives way to the same thing said in another way, and a table to the text that replaces it.
        rivals = [other for other in part(entries, *_rivals(key)) if other in draft.filled]
        entries = without(entries, key, *rivals)
    after = change.draft.holding(entries | dict(changes)).claiming(changes)
    if final and "units" in after.filled and in_inches(changes.get(_STROKE)):
        after = after.holding(after.entries | {"units": "in"})
    if part(changes, "unit") and set(given(changes)) not in ({MOTOR}, {SERIES}):  # these ask for a new best
        after = replace(after, takes_best=False)
    change = change.then(Change(after))
    if final and (options := without(part(changes, "unit"), DATASHEET)):
        change = change.then(followed(draft, after, given(options)))
    change = change.then(with_its_sheet(draft, change.draft))
    return change.then(with_smallest_motor(change.draft)) if final and PRODUCT in after.entries else change


def with_kind(draft: Draft, name: str) -> Change:
    """The kind's examples take the place of the former ones. What the user typed stays."""
    own = without(part(draft.own, "application"), "application.orientation")
    examples = entries_of({"application": KINDS[name].application})
    examples = without(examples, *own, *(rival for key in own for rival in _rivals(key)))
    if part(own, MOVES, PHASES, TRACE):
        examples = without(examples, _STROKE, *_UNUSED["trip"], _DWELL)
    after = draft.holding(without(draft.entries, "application") | examples | own, examples)
    kept = f"Your own figures stay: {', '.join(name_of(key).lower() for key in own)}."
    return Change(draft, (kept,) * bool(own)).then(
        with_its_sheet(draft, replace(after, kind=name, motion=""))
    )


def motion_of(draft: Draft) -> str:
    if part(draft.entries, PHASES, TRACE):
        return "spectrum"
    return "moves" if MOVES in draft.entries else draft.motion if draft.motion in MOTIONS else "trip"


def unused_by(motion: str) -> tuple[str, ...]:
    return _UNUSED[motion]


def with_motion(draft: Draft, name: str) -> Change:
    """Describe the cycle in another form. What that has no use for is set aside until it is of use again."""
    if name == motion_of(draft):
        return Change(draft)
    unused = (*_UNUSED[name], *[_STROKE] * (name == "moves"))  # moves have a stroke of their own
    kept = draft.shelves.get(_CYCLE, {}) | part(draft.entries, *unused)
    entries, back, examples = without(draft.entries, *unused), without(kept, *unused), {}
    shelves = draft.shelves | {_CYCLE: part(kept, *unused)}
    if name == "moves" and MOVES not in back and (stroke := draft.entries.get(_STROKE)):
        dwell = {"dwell": draft.entries.get(_DWELL)}
        there, home = {"name": "Out", "distance": stroke}, {"name": "Back", "distance": f"-{stroke}"}
        back |= entries_of({"application": {"moves": [there | dwell, home | dwell]}})
    elif name == "trip":
        usual = entries_of({"application": next(iter(KINDS.values())).application})
        missing = [
            key for key in (_STROKE, "application.speed") if not part(entries | back, key, *_rivals(key))
        ]
        examples = part(usual, *missing)
    after = replace(draft.holding(examples | back | entries, examples), shelves=shelves, motion=name)
    return with_its_sheet(draft, after)


def with_motor_way(draft: Draft, name: str) -> Change:
    if name == motor_way(draft):
        return Change(draft)
    changes = changes_for(draft, name)
    return (
        edited(draft, changes)
        if name != "curves" or changes[LIBRARY]
        else Change(draft, ("Pick a motor first.",))
    )


def in_inches(stroke: object) -> bool:
    with suppress(InputError):
        return Job.read({"application": {"stroke": stroke}}).typed_in == "in"
    return False


def _rivals(key: str) -> list[str]:
    pairs = (tuple(f"application.{name}" for name in pair) for pair in _RIVALS)
    return [pair[1 - at] for pair in pairs for at in (0, 1) if within(key, pair[at])]
