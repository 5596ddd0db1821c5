"""Where the views and blocks go on the paper."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from ballscrew.geometry.drafting.marks import Rect, union
from ballscrew.geometry.drafting.packing import Space

GAP = 5.0


class NeededRoom(NamedTuple):
    """The room that each thing needs, in its own coordinates."""

    top: tuple[Rect, ...]  # in columns, since a motor beside the screw leaves much of its box empty
    side: Rect
    end: Rect | None  # None: it stands apart, among the faces
    faces: tuple[Rect, ...]
    stack: tuple[Rect, ...]  # the title block, and what should stand on it
    notes: Rect


class Layout(NamedTuple):
    places: tuple[Rect, ...]  # in the order of `NeededRoom`, with one for the top view
    left_over: tuple[Rect, ...]


@lru_cache(maxsize=512)
def lay_out(
    free: tuple[Rect, ...], needed: NeededRoom, first_angle: bool, gap: float, share: float
) -> Layout | None:
    """The layout, or None if it does not fit.

    `gap` lies between the views, and `share` of the spare width to their left.
    """
    space = Space(list(free))
    title = space.find(needed.stack[0], lambda place: place.bottom - 3 * place.right)
    if title is None:
        return None
    space.take(title)
    views = _placed_views(space, _in_line(needed, first_angle, gap), gap, share)
    if views is None:
        return None
    top, beside_top = views[: len(needed.top)], views[len(needed.top) :]
    space = space.without(rect.grown(GAP) for rect in views)
    # The tightest spread is the last before a smaller scale, so it is worth more ways to pack.
    ways = (
        product((False, True), (1, -1), (False, True)) if gap < GAP else ((False, 1, False), (False, 1, True))
    )
    for tall_first, side, notes_first in ways:
        left = Space(space.free)
        stack = _stacked(left, title, needed.stack[1:], tall_first)
        notes = _low_right(left, needed.notes) if notes_first else None
        faces = _placed_faces(left, needed.faces, gap, side)
        notes = notes if notes_first else _low_right(left, needed.notes)
        if stack is not None and faces is not None and notes is not None:
            return Layout((union(top), *beside_top, *faces, *stack, notes), tuple(left.free))
    return None


def _stacked(space: Space, title: Rect, boxes: Sequence[Rect], tall_first: bool) -> list[Rect] | None:
    """Place the tables. Each goes on the first pile that has room above it, or else starts a pile further left."""
    places, pile_tops = {}, [title]
    for number, box in sorted(enumerate(boxes), key=lambda item: -item[1].height * tall_first):
        above = [Rect(at.left, at.top, at.left + box.width, at.top + box.height) for at in pile_tops]
        pile = next((index for index, place in enumerate(above) if space.holds(place)), None)
        if pile is not None:
            place = pile_tops[pile] = above[pile]
        elif found := space.find(box._replace(right=box.right + 3), lambda at: 2 * at.bottom - at.right):
            place = found._replace(right=found.right - 3)
            pile_tops.append(place)
        else:
            return None
        space.take(place)
        places[number] = place
    return [title, *(places[number] for number in range(len(boxes)))]


def _in_line(needed: NeededRoom, first_angle: bool, gap: float) -> list[Rect]:
    """The top view's columns, the side view and the end view, where the projection puts them."""
    side, end, whole = needed.side, needed.end, union(needed.top)
    rise = side.bottom - gap - whole.top if first_angle else side.top + gap - whole.bottom
    top = [column.moved(0, rise) for column in needed.top]
    if end is None:
        return [*top, side]
    beside = union(
        (side, *(rect for rect in top if end.bottom < rect.top + GAP and rect.bottom - GAP < end.top))
    )
    shift = beside.right + gap - end.left if first_angle else beside.left - gap - end.right
    return [*top, side, end.moved(shift, 0)]


def _placed_views(space: Space, group: list[Rect], gap: float, share: float) -> list[Rect] | None:
    whole = union(group)
    for room in sorted(space.free, key=lambda room: -room.width * room.height):
        left = room.left + 3 + share * (room.width - whole.width - 6)
        views = [rect.moved(left - whole.left, room.top - max(gap / 2, 3) - whole.top) for rect in group]
        if all(space.holds(rect.grown(3)) for rect in views):
            return views
    return None


def _placed_faces(space: Space, faces: Sequence[Rect], gap: float, side: int) -> list[Rect] | None:
    """Place the detail views high up and to one side, so that the middle stays free for the isometric view."""
    places = []
    for box in faces:
        place = space.find(box.grown(gap / 2), lambda at: -side * at.right - 3 * at.top)
        if place is None:
            return None
        space.take(place)
        places.append(place.grown(-gap / 2))
    return places


def _low_right(space: Space, box: Rect) -> Rect | None:
    place = space.find(box.grown(3), lambda at: 2 * at.bottom - at.right)
    if place is None:
        return None
    space.take(place)
    return place.grown(-3)
