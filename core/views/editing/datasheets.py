"""A data sheet stays with the screw that it was typed for, and a figure for one length with that length."""

from dataclasses import replace

from ballscrew.views.display import quantity
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.fitting import Fitter
from ballscrew.views.entries import DATASHEET, part, product_of, without
from ballscrew.views.labels import name_of

_SCREW, _LENGTH = "Data sheet of ", "Figures of "
_RATED_BY = ("nut", "size", "edition")  # with the screw, these options decide whose figures they are


def with_its_datasheet(before: Draft, after: Draft) -> Change:
    """Set aside the figures of the former unit, and bring back those that were typed for this one."""
    typed = part(after.entries, DATASHEET)
    if not typed and not kept_datasheets(after):
        return Change(after)
    now = _owner(after)
    if typed != part(before.entries, DATASHEET):  # being typed
        return Change(replace(after, datasheet_for=now or before.datasheet_for or _owner(before)))
    was = before.datasheet_for or _owner(before)
    if not now or not was or now == was:
        return Change(replace(after, datasheet_for=now or was))
    entries, shelves, remarks = dict(after.entries), dict(after.shelves), []
    if figures := part(entries, *_for_one_length(before, after)):
        entries = without(entries, *figures)
        shelves[_at_length(was)] = figures
        if now[0] == was[0]:
            names, length = ", ".join(map(name_of, figures)), quantity(float(was[1]), "mm", after.units)
            remarks.append(f"These figures were typed for a length of {length}, and are set aside: {names}.")
    if now[0] != was[0]:
        if figures := part(entries, DATASHEET):
            shelves[_SCREW + was[0]] = figures
        back = shelves.pop(_SCREW + now[0], {})
        entries = without(entries, DATASHEET) | back
        remarks += [f"The data sheet is set aside with {was[0]}, and comes back with it."] * bool(typed)
        remarks += [f"Your data sheet of {now[0]} applies again."] * bool(back)
        now = _owner(after.holding(entries)) or now  # its nut may be of another length
    if back := shelves.pop(_at_length(now), {}):
        remarks.append(
            f"These figures were typed for this length, and apply again: {', '.join(map(name_of, back))}."
        )
    return Change(replace(after.holding(entries | back), shelves=shelves, datasheet_for=now), tuple(remarks))


def kept_datasheets(draft: Draft) -> list[str]:
    return [name for name in draft.shelves if name.startswith((_SCREW, _LENGTH))]


def with_kept_datasheet(draft: Draft, name: str) -> Change:
    """The draft with figures that were set aside, after the user has said that they hold for this unit too."""
    taken = draft.holding(draft.shelves.get(name, {}) | draft.entries)
    return Change(replace(taken, datasheet_for=_owner(taken)))


def _owner(draft: Draft) -> tuple[str, ...]:
    """The screw and the length that a datasheet belongs to. It is empty while the entries give no unit."""
    fitter = Fitter(draft.entries)
    choice = fitter.choice(draft.entries) or fitter.choice(without(draft.entries, DATASHEET))
    if choice is None:
        return ()
    table = choice.table
    screw = str(table.get("screw", ""))
    others = (str(table[key]) for key in _RATED_BY if key in table and not screw.startswith(str(table[key])))
    return " ".join(filter(None, (choice.product.name, screw, *others))), f"{choice.unit.length.value:.1f}"


def _at_length(owner: tuple[str, ...]) -> str:
    return f"{_LENGTH}{owner[0]} at {float(owner[1]):g} mm"


def _for_one_length(*drafts: Draft) -> list[str]:
    products = filter(None, (product_of(draft.entries) for draft in drafts))
    datasheets = (product.options.model_fields["datasheet"].annotation for product in products)
    return [f"{DATASHEET}.{key}" for each in datasheets for key in each.for_one_length]
