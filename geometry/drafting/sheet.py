"""Lay a model out on a sheet: choose paper, scale and breaks, and place the views and tables."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ballscrew.display import Units
from ballscrew.errors import InputError
from ballscrew.geometry.drafting import tables
from ballscrew.geometry.drafting.breaks import Breaks, breaks_between, busy_stretches
from ballscrew.geometry.drafting.cameras import END, ISOMETRIC, SIDE, TOP, reach
from ballscrew.geometry.drafting.marks import Block, Mark, Rect, moved, union
from ballscrew.geometry.drafting.packing import Space
from ballscrew.geometry.drafting.paper import Paper, filled_in, title_block
from ballscrew.geometry.drafting.projection import visible_edges
from ballscrew.geometry.drafting.views import View, Views, titled, views_of
from ballscrew.model import Interface, Model

SCALES = (0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)  # of ISO 5455, as model length over paper length
_KEPT = (120, 90, 70, 55, 44, 34, 26, 20, 14)  # how much paper a broken stretch may take, best first
_WHOLE_ENDS = 60  # a longer nut or carriage may be broken in its end positions
_GAP = 5.0
_VIEW_GAP = 8.0
_CAPTION = 13.0
_SMALLEST_PICTURE = 55.0


@dataclass(frozen=True, kw_only=True)
class Content:
    """What a sheet says besides its views."""

    fields: Mapping[str, str]  # of the title block
    tables: Sequence[tuple[str, tables.Rows]]
    notes: Sequence[str]
    warning: tuple[str, str] | None  # a heading and its reason
    units: Units
    first_angle: bool
    has_estimates: bool  # in the tables


class Sheet(NamedTuple):
    paper: Paper
    scale: float
    units: Units
    marks: tuple[Mark, ...]


def scale_name(scale: float) -> str:
    return f"1:{scale:g}" if scale >= 1 else f"{1 / scale:g}:1"


def draft(model: Model, content: Content, papers: Sequence[Paper]) -> Sheet:
    """At the largest scale that fits on any of the papers, and on the first of them that it fits."""
    interfaces = model.interfaces
    for scale in SCALES:
        for paper in papers:
            for breaks in _promising_breaks(model, paper, scale):
                views = views_of(model, interfaces, breaks, scale, content.units)
                marks = _lay_out(model, content, paper, views, _notes(model, interfaces, content, breaks))
                if marks is not None:
                    return Sheet(paper, scale, content.units, tuple(marks))
    raise InputError(
        f"the views and tables do not fit on this {papers[-1].name} sheet. "
        "Choose a larger sheet, or a frame with more empty room.",
        "drawing",
    )


def _promising_breaks(model: Model, paper: Paper, scale: float) -> Iterator[Breaks]:
    """The breaks that would fill the paper's width, then tighter ones. Nothing if the bare views are too big."""
    side, top, end = (reach(model.parts, camera, scale) for camera in (SIDE, TOP, END))
    room = union(paper.free)
    if side.height + top.height + 70 > room.height or end.width > room.width / 2:
        return
    busy = busy_stretches(model, _WHOLE_ENDS * scale)
    spare = room.width - end.width - 2 * _VIEW_GAP - 32
    choices = [Breaks(), *(breaks_between(busy, kept * scale) for kept in _KEPT)]
    lengths = {b: side.width - sum(stop - start for start, stop in b.removed) / scale for b in choices}
    for breaks, length in lengths.items():
        if length <= spare or (breaks == choices[-1] and length <= spare + 25):
            yield breaks
            spare = length - 35


def _notes(model: Model, interfaces: Sequence[Interface], content: Content, breaks: Breaks) -> list[str]:
    notes = list(content.notes)
    if content.has_estimates or any(
        item.origin == "estimated" for i in interfaces for item in (*i.dimensions, *i.holes)
    ):
        notes.insert(0, "Figures in brackets are estimated. Have the maker confirm them before machining.")
    if any(model.travel) and any(part.moving for part in model.parts):
        notes.append("Chain lines with two dots show the moving parts at the ends of the travel.")
    if breaks.removed:
        notes.append("The views are broken. Dimensions give the true lengths.")
    return notes


def _lay_out(
    model: Model, content: Content, paper: Paper, views: Views, notes: list[str]
) -> list[Mark] | None:
    fields = {**content.fields, "scale": scale_name(views.side.scale), "size": paper.name}
    title = title_block(fields, first_angle=content.first_angle, whole=not paper.blanks)
    corner = [
        title,
        tables.parts_list(model.bom),
        *([tables.stamp(*content.warning)] if content.warning else []),
    ]
    data = sorted(
        (tables.data_table(*table) for table in content.tables), key=lambda block: -block.box.height
    )
    group = _projected(views, content.first_angle)
    for note_width in (125, 180, 90):
        blocks = [*corner, *data, tables.notes(notes, note_width)]
        places = _pack(paper, group, [face.annotations.box for face in views.faces], blocks, len(corner))
        picture = places and _picture(
            views.side, Space(list(paper.free)).without(r.grown(_GAP) for r in places)
        )
        if places and picture:
            drawn = [views.side, views.top, views.end, *views.faces]
            blocks = [*(Block(tuple(view.marks()), view.annotations.box) for view in drawn), *blocks]
            marks = [
                *paper.marks,
                *(text for blank in paper.blanks for text in filled_in(blank, fields)),
                *picture,
            ]
            for (content_marks, box), place in zip(blocks, places, strict=True):
                marks += moved(content_marks, place.left - box.left, place.bottom - box.bottom)
            return marks
    return None


def _projected(views: Views, first_angle: bool) -> list[Rect]:
    """The side, top and end views in line with each other."""
    side, top, end = (view.annotations.box for view in (views.side, views.top, views.end))
    if first_angle:
        top = top.moved(0, side.bottom - _VIEW_GAP - top.top)
    else:
        top = top.moved(0, side.top + _VIEW_GAP - top.bottom)
    beside = union((side, top)) if end.bottom < top.top + _GAP and top.bottom - _GAP < end.top else side
    shift = beside.right + _VIEW_GAP - end.left if first_angle else beside.left - _VIEW_GAP - end.right
    return [side, top, end.moved(shift, 0)]


def _pack(
    paper: Paper, group: list[Rect], faces: list[Rect], blocks: list[Block], in_corner: int
) -> list[Rect] | None:
    """The places of the three views, the face views and the blocks, in that order."""
    space, whole = Space(list(paper.free)), union(group)
    title = space.find(blocks[0].box, lambda place: place.bottom - 3 * place.right)
    if title is None:
        return None
    space.take(title)
    shifts = (
        (
            free.left + _GAP + share * (free.width - whole.width - 2 * _GAP) - whole.left,
            free.top - _GAP - whole.top,
        )
        for free in sorted(paper.free, key=lambda free: -free.width * free.height)
        for share in (0.5, 0, 1)
    )
    tries = ([rect.moved(*shift) for rect in group] for shift in shifts)
    views = next((rects for rects in tries if all(space.holds(rect.grown(3)) for rect in rects)), None)
    if views is None:
        return None
    space = space.without(rect.grown(_GAP) for rect in views)
    placed = [title]
    for block in blocks[1:in_corner]:
        last = placed[-1]
        above = Rect(last.left, last.top, last.right, last.top + block.box.height)
        place = above if space.holds(above) else space.find(block.box, lambda at: at.bottom - at.right)
        if place is None:
            return None
        space.take(place)
        placed.append(place)
    loose = [block.box for block in blocks[in_corner:]]
    found: dict[int, Rect] = {}
    for index, box in sorted(enumerate([*loose, *faces]), key=lambda item: -item[1].height):
        is_text = index < len(loose)
        place = space.find(
            box.grown(_GAP * 0.7),
            (lambda at: 2 * at.bottom - at.right) if is_text else (lambda at: at.left - 2 * at.top),
        )
        if place is None:
            return None
        space.take(place)
        found[index] = place.grown(-_GAP * 0.7)
    rest = [found[index] for index in sorted(found)]
    return [*views, *rest[len(loose) :], *placed, *rest[: len(loose)]]


def _picture(side: View, space: Space) -> list[Mark] | None:
    """The isometric view, as large as the room that is left, but no larger than the other views."""
    box = reach(side.parts, ISOMETRIC)

    def factor(room: Rect) -> float:
        return min((room.width - 2 * _GAP) / box.width, (room.height - _CAPTION - _GAP) / box.height)

    room = max((room for room in space.free if room.width > 66), key=factor, default=None)
    if room is None or factor(room) * box.width < min(_SMALLEST_PICTURE, 0.5 * box.width / side.scale):
        return None
    size = min(factor(room), 1 / side.scale)
    edges = moved(visible_edges(side.parts, ISOMETRIC), 0, 0, size)
    box = Rect(*(value * size for value in box))
    caption = ("Isometric view", "shortened, not to scale" if side.breaks.removed else "not to scale")
    marks, box = titled(Block(tuple(edges), box), caption, box.centre[0])
    return moved(marks, room.centre[0] - box.centre[0], room.centre[1] - box.centre[1])
