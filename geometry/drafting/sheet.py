"""Lay a model out as a drawing: choose the paper, the scale and the breaks, and place the views and tables."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from ballscrew.errors import InputError
from ballscrew.geometry.drafting import tables, wording
from ballscrew.geometry.drafting.breaks import Breaks, breaks_between, busy_stretches
from ballscrew.geometry.drafting.cameras import END, SIDE, TOP, reach
from ballscrew.geometry.drafting.isometric import isometric, room_for
from ballscrew.geometry.drafting.layout import NeededRoom, lay_out
from ballscrew.geometry.drafting.marks import Block, Mark, Rect, moved, union
from ballscrew.geometry.drafting.paper import Paper, filled_in, title_block
from ballscrew.geometry.drafting.view_contents import PreparedModel, Views, views_of
from ballscrew.model.parts import Model
from ballscrew.model.shapes import Point, Point2
from ballscrew.views.display import Units

SCALES = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)  # of ISO 5455, as model length over paper length
_KEPT = (120, 90, 70, 55, 44, 34, 26, 20, 15)  # how much paper a broken stretch may take, best first
# The ways of breaking, best first: whether the end positions are shown whole, and the highest number of breaks.
_BREAKING = (
    (True, 2),
    (True, 4),
    (False, 3),
    (False, 4),
    (False, 6),
    (False, 8),
)
_CLEAR_OF_BREAK = 3.2  # from a break to the edge of a hole: the gap, its zigzag and the hole's centre line
_BESIDE_VIEWS = 48.0  # the width that gaps and dimensions usually add to the side and end views
_TITLE_AND_NOTES = 18_000.0  # the least paper that they take, with the isometric view
_FULLEST = 0.87  # no layout fills more of the paper
_SPREADS = ((14.0, 0.5), (7.0, 0.5), (7.0, 0.0), (7.0, 1.0), (4.0, 0.0))  # see `lay_out`
_NOTE_WIDTHS = (174.0, 125.0, 90.0)


@dataclass(frozen=True, kw_only=True)
class Content:
    """What a drawing says besides its views."""

    fields: Mapping[str, str]  # of the title block
    tables: Sequence[tuple[str, Sequence[tuple[str, str]]]]
    notes: Sequence[str]
    warning: tuple[str, str] | None  # a heading and its reason
    units: Units
    first_angle: bool
    has_estimates: bool  # in the tables
    blocks: Sequence[Block] = ()  # further tables
    hole_tags: Mapping[Point, str] = field(default_factory=dict)  # by the hole's centre in the model
    lettered: bool = False  # only the labels of the model's dimensions and the names of its holes


class Sheet(NamedTuple):
    paper: Paper
    scale: float
    units: Units
    marks: tuple[Mark, ...]


def scale_name(scale: float) -> str:
    return f"1:{scale:g}"


def draft(model: Model, content: Content, papers: Sequence[Paper]) -> Sheet:
    """The drawing at the largest scale that fits on any of the papers, on the first paper that holds it."""
    prepared = PreparedModel.of(model, content.hole_tags, lettered=content.lettered)
    busy = {whole: busy_stretches(model, whole_ends=whole) for whole in (True, False)}
    blocks = [
        *([] if content.lettered else [tables.parts_list(model.bom)]),
        *(tables.data_table(*table) for table in content.tables),
        *content.blocks,
        *([tables.stamp(*content.warning)] if content.warning else []),
    ]
    text = sum(map(_area, (block.box for block in blocks))) + _TITLE_AND_NOTES
    for scale in SCALES:
        for paper, end_apart, enlarge in _tries(papers, scale):
            room = _FULLEST * _area(union(paper.free)) - text
            choices = list(_breaks_to_try(model, busy, paper, scale, end_apart))
            if not choices or _least_area(prepared, choices[-1], scale) > room:
                continue
            for breaks in choices:
                views = views_of(prepared, breaks, scale, content.units, enlarge=enlarge)
                if end_apart:
                    views.end.title = ("End view", "seen from the drive end")
                marks = _drawn(blocks, content, paper, views, _notes(prepared, content, breaks))
                if marks is not None:
                    return Sheet(paper, scale, content.units, tuple(marks))
                along = [views.side.box, *views.top.columns]
                shrunk = 1 - (_removed(choices[-1]) - _removed(breaks)) / scale / views.side.box.width
                others = [*views.faces, *([] if views.end_is_spare else [views.end])]
                if shrunk * sum(map(_area, along)) + sum(_area(view.box) for view in others) > room:
                    break  # tighter breaks would not make room either
    raise InputError(
        f"the views and tables do not fit on this {papers[-1].name} sheet. "
        "Choose a larger sheet, or a frame with more empty room.",
        "drawing",
    )


def _tries(papers: Sequence[Paper], scale: float) -> Iterator[tuple[Paper, bool, bool]]:
    """The layouts to try: a paper, whether the end view stands out of line, and whether details are enlarged."""
    if scale >= 5:
        yield from ((paper, False, True) for paper in papers)
    yield from ((paper, False, False) for paper in (papers[-1:] if scale >= 5 else papers))
    if scale > 1:
        yield papers[-1], True, False


def _area(rect: Rect) -> float:
    return rect.width * rect.height


def _removed(breaks: Breaks) -> float:
    return sum(stop - start for start, stop in breaks.removed)


def _least_area(prepared: PreparedModel, breaks: Breaks, scale: float) -> float:
    """A low estimate of the paper that the views need, so that views which cannot fit are not arranged."""
    parts, cut = prepared.model.parts, prepared.cut
    side, top = (reach(parts, camera, scale) for camera in (SIDE, TOP))
    length = side.width - _removed(breaks) / scale
    section = _area(reach(cut.parts, END, scale).grown(14)) if cut else 0
    return (length + 20) * (side.height + 0.6 * top.height + 70) + section


def _breaks_to_try(
    model: Model, busy: Mapping[bool, list[Point2]], paper: Paper, scale: float, end_apart: bool
) -> Iterator[Breaks]:
    """The breaks that would fill the paper's width, then tighter ones. Nothing if the bare views are too big."""
    side, top, end = (reach(model.parts, camera, scale) for camera in (SIDE, TOP, END))
    room = union(paper.free)
    if side.height + top.height + 70 > room.height or end.width > room.width / 2:
        return
    spare = room.width - _BESIDE_VIEWS - (0 if end_apart else end.width)
    for whole_ends, most in _BREAKING:
        if most > 4 and not end_apart:
            break
        lengths = (kept * scale for kept in _KEPT)
        choices = [
            Breaks(),
            *(breaks_between(busy[whole_ends], kept, most, _CLEAR_OF_BREAK * scale) for kept in lengths),
        ]
        for breaks in dict.fromkeys(choices):
            length = side.width - _removed(breaks) / scale
            if length <= spare + (_BESIDE_VIEWS / 2 if breaks == choices[-1] else 0):
                yield breaks
                spare = length - _BESIDE_VIEWS / 2 - 5


def _notes(prepared: PreparedModel, content: Content, breaks: Breaks) -> list[str]:
    if content.lettered:
        return list(content.notes)
    model, interfaces, notes = prepared.model, prepared.interfaces, list(content.notes)
    origins = {holes.origin for interface in interfaces for holes in interface.holes}
    origins |= {dimension.origin for interface in interfaces for dimension in interface.dimensions}
    if content.has_estimates or "estimated" in origins:
        notes.insert(0, wording.ESTIMATE_NOTE)
    if any(model.travel) and any(part.moving for part in model.parts):
        notes.append("Chain lines with two dots show the moving parts at the ends of the travel.")
    if any(holes.bolt_circle for interface in interfaces for holes in interface.holes):
        notes.append("Angles of holes run anticlockwise from 3 o'clock, as their view shows them.")
    if breaks.removed:
        notes.append("The views are broken. Dimensions give the true lengths.")
    return notes


def _drawn(
    blocks: Sequence[Block], content: Content, paper: Paper, views: Views, notes: list[str]
) -> list[Mark] | None:
    fields = {**content.fields, "scale": scale_name(views.side.scale), "size": paper.name}
    title = title_block(fields, first_angle=content.first_angle, whole=not paper.blanks)
    stack = [Block((), Rect(0, 0, 1, 1)) if content.lettered and not content.fields else title, *blocks]
    # Out of line, an end view with no dimension of the model's own gives way to the section.
    end = [] if views.end.title and views.end_is_spare else [views.end]
    apart = [*end, *views.faces] if views.end.title else views.faces
    boxes = (
        tuple(views.top.columns),
        views.side.box,
        None if views.end.title else views.end.box,
        tuple(v.box for v in apart),
    )
    for (gap, share), note_width in product(_SPREADS, _NOTE_WIDTHS):
        remarks = tables.notes(tuple(notes), note_width)
        needed = NeededRoom(*boxes, tuple(block.box for block in stack), remarks.box)
        layout = lay_out(paper.free, needed, content.first_angle, gap, share)
        if layout and (room := room_for(views.side, layout.left_over)):
            square = [view.block() for view in (views.top, views.side, *end, *views.faces)]
            marks = [*paper.marks, *(text for blank in paper.blanks for text in filled_in(blank, fields))]
            for block, place in zip((*square, *stack, remarks), layout.places, strict=True):
                marks += moved(block.marks, place.left - block.box.left, place.bottom - block.box.bottom)
            return [*marks, *isometric(views.side, room)]
    return None
