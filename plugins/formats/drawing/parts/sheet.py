"""What the drawing of a part to make says, and which paper and scale it gets."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise

from ballscrew.errors import InputError
from ballscrew.geometry.drafting import symbols, tables, wording
from ballscrew.geometry.drafting.composing import compose
from ballscrew.geometry.drafting.marks import Block, union
from ballscrew.geometry.drafting.paper import Paper
from ballscrew.geometry.drafting.relief import Relief
from ballscrew.geometry.drafting.sheet import SCALES, Sheet, scale_name
from ballscrew.geometry.machining import as_drilled, mass_of, milled, patterns_of
from ballscrew.model.making import OUR_ADVICE, MadePart, made_parts, title_of
from ballscrew.model.shapes import Prism
from ballscrew.plugins.formats.drawing import status, titles
from ballscrew.plugins.formats.drawing.parts.dimensions import exact_length
from ballscrew.plugins.formats.drawing.parts.frames import GENERAL_RA, located
from ballscrew.plugins.formats.drawing.parts.hole_table import HoleTable
from ballscrew.plugins.formats.drawing.parts.layout import Scales, blocks_of, cameras_for, views_of
from ballscrew.plugins.formats.drawing.parts.view import PartView
from ballscrew.records.design import Design
from ballscrew.views.display import Units, convert

_SMALLEST_STEP = 3.0  # on paper. An end view with smaller steps is enlarged.
_WIDEST_END = 330.0  # on paper, of an enlarged end view
_ANNOTATIONS = 45.0  # the least paper that they add to the width and to the height of the views
_TABLES = 70.0  # the least height that the title block and the tables take


def sheet_of(design: Design, role: str) -> Sheet:
    instances, papers, units = made_parts(design.model)[role], titles.papers_of(design), design.units
    part, first_angle = instances[0], design.job.drawing.projection == "first-angle"
    relief, table = Relief(milled(part)), HoleTable(part, units)
    cameras, fields, notes = (
        cameras_for(part, relief),
        _fields(design, part),
        list(_notes(part, relief, units)),
    )
    pile = [_order_table(part, len(instances), relief, units)]
    pile += [tables.stamp(*warning)] if (warning := status.warning(design)) else []
    lists = [table.block(), *_sources_table(part, units)]

    @cache
    def views(scales: Scales) -> list[PartView]:
        return views_of(part, relief, cameras, scales, units)

    def composed(paper: Paper, scale: float, drawn: Sequence[Block], piled: int) -> Sheet | None:
        """The drawing, if it fits.

        The first `piled` lists stand on the title block, and the others wherever there is room.
        """
        named, loose = fields | {"scale": scale_name(scale)}, [*drawn, *reversed(lists[piled:])]
        marks = compose(paper, named, loose, [*pile, *lists[:piled]], notes, first_angle=first_angle)
        return None if marks is None else Sheet(paper, scale, units, tuple(marks))

    for scales, paper in _tries(relief, papers):
        room = blocks_of(views(scales), first_angle, None)
        for piled in reversed(range(len(lists) + 1)):
            if composed(paper, scales.main, room, piled):
                drawn = blocks_of(views(scales), first_angle, table.tags(scales.main))
                sheet = composed(paper, scales.main, drawn, piled)
                assert sheet is not None  # the marks take no more room than was tried
                return sheet
    raise InputError(
        f"the drawing of the {title_of(role).lower()} does not fit on this {papers[-1].name} sheet. "
        "Choose a larger sheet, or a frame with more empty room.",
        "drawing",
    )


def _tries(relief: Relief, papers: Sequence[Paper]) -> Iterator[tuple[Scales, Paper]]:
    """The scales and papers to try, the largest scale first. Those on which the views cannot fit are left out."""
    length, width, height = (levels[-1] - levels[0] for levels in map(relief.levels, range(3)))
    step = min(high - low for low, high in pairwise(relief.levels(2)))
    for scale in SCALES:
        larger = [ends for ends in SCALES if ends < scale and width / ends <= _WIDEST_END]
        for ends in (*larger, scale) if step / scale < _SMALLEST_STEP else (scale, *larger[-1:]):
            across = (length + width * (ends == scale)) / scale + _ANNOTATIONS
            down = (width + height) / scale + _ANNOTATIONS
            for paper in papers:
                room = union(paper.free)
                is_beside_tables = across + tables.FULL_WIDTH <= room.width
                if across <= room.width and down + _TABLES * (not is_beside_tables) <= room.height:
                    yield Scales(scale, ends), paper


def _fields(design: Design, part: MadePart) -> dict[str, str]:
    name = title_of(part.role)
    axis = titles.title_fields(design, name)
    return axis | {
        "title": name,
        "name": axis["title"],
        "designation": f"Part of {axis['part_number'] or design.job.name}",
        "lengths": "",
        "part_number": part.part_number,
        "status": status.of_part(design, part),
        "document_type": "Part drawing",
    }


def _order_table(part: MadePart, count: int, relief: Relief, units: Units) -> Block:
    drilled = sum(
        len(holes.centres)
        * (math.pi / 4)
        * (
            holes.diameter**2 * (holes.depth - (holes.counterbore_depth or 0))
            + (holes.counterbore_diameter or 0) ** 2 * (holes.counterbore_depth or 0)
        )
        for holes in map(as_drilled, patterns_of(part))
    )
    mass, unit = convert(mass_of(part.material, relief.volume - drilled), "kg", units)
    stock = " × ".join(wording.length(size, units) for size in part.stock)
    coating = "No coating. Oil it against rust." if part.material == "steel" else "No coating."
    finish = [
        symbols.words(f"{coating} Faces and holes without a symbol:"),
        symbols.roughness(GENERAL_RA, advice=True),
    ]
    rows: tables.Rows = [
        ("Material", part.grade, "Quantity", f"{count} for each axis"),
        ("Stock", f"{stock} {units}, milled on all sides", "Mass", f"about {float(f'{mass:.2g}'):g} {unit}"),
        symbols.side_by_side(finish, 4),
    ]
    return tables.text_table(rows, (20, 100, 22, 38))


def _sources_table(part: MadePart, units: Units) -> list[Block]:
    """The tolerances that a maker prints."""
    rows = [
        (
            f"{title_of(each.feature)}, {each.kind}",
            wording.length(each.value, units, 1),
            each.source,
        )
        for each in part.tolerances
        if each.source != OUR_ADVICE
    ]
    return [
        tables.text_table([("The maker's tolerances", "At most", "Source"), *rows], (58, 18, 104))
    ] * bool(rows)


def _notes(part: MadePart, relief: Relief, units: Units) -> Iterator[str]:
    yield from part.notes
    patterns = list(patterns_of(part))
    if radii := sorted({cut.radius for cut in part.solid.cut if isinstance(cut, Prism) and cut.radius}):
        yield f"The corners of the pockets have R{' and R'.join(exact_length(radius, units) for radius in radii)}."
    yield (
        "The depth of a hole counts from the face that the table names, and leaves out the tip of the drill. "
        "The holes of a row are numbered in their order."
    )
    if any(holes.thread for holes in patterns):
        yield (
            "Threads are right-hand, with coarse pitch and tolerance 6H. Chamfer them. "
            "The part's STEP file has them at the size of the tap drill."
        )
    if any(holes.origin == "estimated" for holes in patterns):
        yield f"A figure marked {wording.ESTIMATE}is estimated."
    has_zone = any(len(faces) > 1 for _, faces in located(part, relief))
    yield wording.ADVICE_NOTE + " CZ: one zone holds for both faces." * has_zone
