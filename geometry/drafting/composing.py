"""The drawing of a part that is to be made: finished views, with the title block, tables and notes around them."""

from collections.abc import Mapping, Sequence

from ballscrew.geometry.drafting import symbols, tables
from ballscrew.geometry.drafting.marks import Block, Mark, Rect, moved
from ballscrew.geometry.drafting.packing import Space
from ballscrew.geometry.drafting.paper import Paper, filled_in, title_block

_NOTE_WIDTHS = (195.0, 174.0, 130.0)


def compose(
    paper: Paper,
    fields: Mapping[str, str],
    views: Sequence[Block],
    blocks: Sequence[Block],
    notes: Sequence[str],
    *,
    first_angle: bool,
) -> list[Mark] | None:
    """All marks, or None if they do not fit. The blocks stand on the title block, and the notes at the lower left.

    Further views stand low and to the left, and the first is centred in the widest room that remains.
    Views that must stay in line make one block.
    """
    named = {**fields, "size": paper.name}
    pile = symbols.stacked([title_block(named, first_angle=first_angle, whole=not paper.blanks), *blocks])
    frame = [*paper.marks, *(text for blank in paper.blanks for text in filled_in(blank, named))]
    for width in _NOTE_WIDTHS:
        remarks = tables.notes(tuple(notes), width)
        marks = _placed(Space(list(paper.free)), pile, remarks._replace(box=remarks.box.grown(4)), views)
        if marks is not None:
            return [*frame, *marks]
    return None


def _placed(space: Space, pile: Block, notes: Block, views: Sequence[Block]) -> list[Mark] | None:
    padded = [view._replace(box=view.box.grown(3)) for view in views]
    marks: list[Mark] = []
    for block in (pile, notes, *reversed(padded)):
        if padded and block is padded[0]:
            place = _centred(space, block.box)
        else:
            side = -1 if block is pile else 1
            place = space.find(block.box, lambda at, side=side: at.bottom + side * at.left / 4)  # type: ignore[misc]
        if place is None:
            return None
        space.take(place)
        marks += moved(block.marks, place.left - block.box.left, place.bottom - block.box.bottom)
    return marks


def _centred(space: Space, box: Rect) -> Rect | None:
    rooms = [room for room in space.free if room.width >= box.width and room.height >= box.height]
    if not rooms:
        return None
    x, y = max(rooms, key=lambda room: room.width).centre
    return box.moved(round(x - box.centre[0]), round(y - box.centre[1]))
