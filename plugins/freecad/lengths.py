"""A unit in a saved document keeps its length, because the parts around it were drawn to that length."""

import math
from contextlib import suppress

from ballscrew.errors import BallscrewError
from ballscrew.job.jobfile import parse_job
from ballscrew.records.design import Design
from ballscrew.search.designing import design
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.entries import part, stated_entries, without

LENGTH = "unit.length"
_ROUNDING = 0.1  # mm. Some documents have the length only in the name of the screw's shape.


def length_of(sized: Design) -> float:
    return sized.choice.unit.length.value


def at_saved_length(draft: Draft, length: float) -> Change:
    """Where today's rules derive another length, the draft states the saved one, as a figure that was filled in."""
    try:
        today = draft.design()
    except BallscrewError:  # the user may be about to mend it
        return Change(draft)
    if math.isclose(length_of(today), length, abs_tol=_ROUNDING):
        return Change(draft)
    sidecar = {"format_version": 1, "job": draft.job(), "values": {"length": {"value": length}}}
    derived, saved = (part(stated_entries(each.job), "unit") for each in (today, design(parse_job(sidecar))))
    kept = {key: entry for key, entry in saved.items() if entry != derived.get(key)}
    if not kept:
        return Change(draft)
    remark = (
        f"The unit keeps the length of {length:g} mm with which it was saved. A new unit would get "
        f"{length_of(today):g} mm.{' To take that length, set Length to 0.' * (LENGTH in kept)}"
    )
    return Change(draft.holding(draft.entries | kept, kept), (remark,))


def without_outdated_length(before: Draft, after: Draft) -> Change:
    """The saved length gives way to a change that asks for another length, such as a longer stroke."""
    if LENGTH in after.filled:
        old, new = (draft.holding(without(draft.entries, LENGTH)) for draft in (before, after))
        with suppress(BallscrewError):
            if length_of(old.design()) != length_of(new.design()):
                return Change(new, ("The length follows the stroke again.",))
    return Change(after)
