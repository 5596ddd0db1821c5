"""What the sheet of the ends says, and where it goes on the paper."""

from collections.abc import Iterator, Sequence

from ballscrew.errors import InputError
from ballscrew.geometry.drafting import tables
from ballscrew.geometry.drafting.marks import Block, Mark, Rect, moved, union
from ballscrew.geometry.drafting.packing import Space
from ballscrew.geometry.drafting.paper import Paper, filled_in, title_block
from ballscrew.geometry.drafting.sheet import Sheet
from ballscrew.geometry.parts.screws import Flats, Keyway, MachinedScrew, Machining
from ballscrew.plugins.formats.drawing import content, status
from ballscrew.plugins.formats.ends.view import View, paper_width
from ballscrew.records.design import Design

_ZOOMS = (5, 4, 3, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02)
_READY_MADE = "The maker supplies this unit with the screw's ends finished. There is nothing to machine."


def sheet_of(design: Design) -> Sheet:
    part = next((part for part in design.model.parts if isinstance(part, MachinedScrew)), None)
    screw, papers = part.machining if part else None, content.papers_of(design)
    fields = content.title_fields(design) | {"document_type": "Shaft ends", "status": _status(design, screw)}
    notes = tables.notes(tuple(_notes(screw) if screw else [_READY_MADE]), 174)
    blocks = [tables.text_table([("Screw",), (part.title,)], (tables.FULL_WIDTH,))] if part else []
    blocks += [tables.stamp(*warning)] if (warning := status.warning(design)) else []
    # A larger paper is better than a view that is smaller than the screw.
    for zoom, paper in sorted(((z, p) for p in papers for z in _ZOOMS), key=lambda each: max(1 / each[0], 1)):
        if screw and paper_width(screw, zoom) + 24 > union(paper.free).width:
            continue
        zoom = zoom if screw else 1
        named = fields | {"scale": f"{zoom:g}:1" if zoom >= 1 else f"1:{1 / zoom:g}", "size": paper.name}
        first_angle = design.job.drawing.projection == "first-angle"
        stack = [title_block(named, first_angle=first_angle, whole=not paper.blanks), *blocks]
        view = View(screw, zoom, design.units).block() if screw else None
        if (marks := _laid_out(paper, stack, notes, view)) is not None:
            filled = (text for blank in paper.blanks for text in filled_in(blank, named))
            return Sheet(paper, 1 / zoom, design.units, (*paper.marks, *filled, *marks))
    raise InputError(
        f"the screw's ends do not fit on this {papers[-1].name} sheet. "
        "Choose a larger sheet, or a frame with more empty room.",
        "drawing",
    )


def _status(design: Design, screw: Machining | None) -> str:
    verdict = design.sizing.verdict
    if verdict == "fail":
        return "Failed: not for manufacture"
    if screw is None:
        return "Nothing to machine"
    if any(step.diameter.estimated or step.length.estimated for step in (*screw.drive_end, *screw.far_end)):
        return "Not for machining: ends proposed"
    if screw.length.estimated:
        return "Not for machining: length estimated"
    return "For machining" if verdict == "pass" else "Provisional: confirm before machining"


def _notes(screw: Machining) -> Iterator[str]:
    steps = (*screw.drive_end, *screw.far_end)
    features = {type(step.feature) for step in steps}
    yield from status.for_the_shop(screw.notes)
    if threads := dict.fromkeys(step.thread for step in steps if step.thread):
        yield f"{' and '.join(threads)}: right-hand, whichever hand the ball track has."
    if screw.length.estimated:
        yield "The lengths in brackets allow for an estimated nut. Confirm the nut before cutting."
    if any(not (step.fit or step.thread) for step in steps):
        yield "Where a diameter has no fit, no source gives one: make it to suit its bearing or hub."
    if Keyway in features:
        yield "The keyway's place on the journal is not printed. It is drawn in the middle."
    if Flats in features:
        yield "Two flats, drawn at right angles: one below and one facing you. Their angle is not printed."
    yield "Undercuts and chamfers are schematic, and the ball track is not drawn."
    yield "Turn all seats of an end in one setting, true to the ball track."


def _laid_out(paper: Paper, stack: Sequence[Block], notes: Block, view: Block | None) -> list[Mark] | None:
    """The stack piles up from the lower right, the notes stand at the lower left, and the view takes the rest."""
    space, marks, y = Space(list(paper.free)), [], 0.0
    pile: list[Mark] = []
    for block in stack:
        pile += moved(block.marks, -block.box.left, y - block.box.bottom)
        y += block.box.height
    for block, side in (
        (Block(tuple(pile), Rect(0, 0, tables.FULL_WIDTH, y)), -1),
        (notes._replace(box=notes.box.grown(6)), 1),
    ):
        place = space.find(block.box, lambda at, side=side: at.bottom + side * at.left / 4)  # type: ignore[misc]
        if place is None:
            return None
        space.take(place)
        marks += moved(block.marks, place.left - block.box.left, place.bottom - block.box.bottom)
    if view is None:
        return marks
    box = view.box.grown(4)
    rooms = [room for room in space.free if room.width >= box.width and room.height >= box.height]
    if not rooms:
        return None
    x, y = max(rooms, key=lambda room: room.width).centre
    return marks + moved(view.marks, round(x - box.centre[0]), round(y - box.centre[1]))
