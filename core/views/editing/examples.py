"""The examples that remain in a draft, to list them for the user and to have them confirmed."""

from dataclasses import dataclass

from ballscrew.views.axes import KINDS
from ballscrew.views.display import convert, label
from ballscrew.views.editing.cycles import with_built_moves
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.showing import bare_unit, shown_text, text_in_form
from ballscrew.views.editing.wording import label_of
from ballscrew.views.entries import fields_of
from ballscrew.views.entries_files import MOVES
from ballscrew.views.entries_rows import unit_in
from ballscrew.views.examples import Place


@dataclass(frozen=True)
class Example:
    key: str  # of the input that holds it
    label: str
    amount: str  # with its unit


def remaining(draft: Draft) -> list[Example]:
    """The examples that are sized, in the order of the form. A cell that follows an answer is not listed again."""
    asked = [each.key for each in KINDS[draft.kind].questions] if draft.asks else []
    found = [
        Example(key, label_of(draft, key), _amount(text_in_form(draft, key), bare_unit(draft, key)))
        for key in dict.fromkeys((*asked, *fields_of(None)))
        if draft.is_example(key)
    ]
    cells = (at for at in draft.cells if at in draft.example_cells and at.name != "name" and not draft.asks)
    return found + [_cell_example(draft, place) for place in cells]


def confirmed(draft: Draft) -> Change:
    """The draft after the user has said that its examples are right for their axis."""
    cells = [place.key for place in draft.example_cells if not draft.asks]
    keys = [example.key for example in remaining(draft)]
    return Change(with_built_moves(draft.claiming([*keys, *cells])))


def as_released(draft: Draft) -> dict[str, str]:
    """The examples of a draft that was stored before they were tracked: all that the form filled in."""
    kind = KINDS.get(draft.kind)
    implied = {f"application.{name}" for name in kind.implies} if kind else set()
    keys = (key for key in draft.filled if key.startswith("application.") and key not in (*implied, MOVES))
    cells = draft.cells if MOVES in draft.filled else {}
    return {key: str(draft.entries[key]) for key in keys if key in draft.entries} | {
        place.key: text for place, text in cells.items()
    }


def _cell_example(draft: Draft, place: Place) -> Example:
    table = fields_of(None)[MOVES]
    unit = table.cell_units[table.columns.index(place.name)] or ""
    move = draft.cells.get(place._replace(name="name")) or f"Move {(place.row or 0) + 1}"
    amount = _amount(shown_text(draft.cells[place], unit, draft.units), convert(1, unit, draft.units)[1])
    return Example(MOVES, f"{move}: {label(place.name).lower()}", amount)


def _amount(text: str, unit: str) -> str:
    return f"{text} {unit}".strip() if unit_in(text) == "" else text
