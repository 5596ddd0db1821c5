"""What the drawing of the ends says, and which paper and scale it gets."""

from collections.abc import Iterator
from functools import cache

from ballscrew.errors import InputError
from ballscrew.geometry.drafting import symbols, tables, wording
from ballscrew.geometry.drafting.composing import compose
from ballscrew.geometry.drafting.marks import Block, union
from ballscrew.geometry.drafting.sheet import Sheet
from ballscrew.geometry.drafting.wording import ADVICE
from ballscrew.geometry.parts.screws import Flats, Machining
from ballscrew.plugins.formats.drawing import numbering, status, titles
from ballscrew.plugins.formats.drawing.ends import limits
from ballscrew.plugins.formats.drawing.ends.frames import journal_of
from ballscrew.plugins.formats.drawing.ends.outline import ends_of, paper_width
from ballscrew.plugins.formats.drawing.ends.view import EndsView
from ballscrew.records.design import Design
from ballscrew.views.display import Units

_ZOOMS = (5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02)  # the scales of ISO 5455
_ROOMY = 40.0  # the least diameter on paper that leaves the callouts room
_READY_MADE = "The maker supplies this unit with the screw's ends finished. There is nothing to machine."
_FEATURES = {
    "thread": "Outside of the ball track",
    "root": "Root of the ball track",
    "seat": "Seats",
    "journal": "Journal",
    "shoulder": "Squareness of the shoulders",
}


def sheet_of(design: Design) -> Sheet:
    part, papers, units = numbering.machined_screw(design), titles.papers_of(design), design.units
    fields = titles.title_fields(design, numbering.ENDS) | {
        "status": _status(design, part.machining if part else None)
    }
    blocks = [tables.text_table([("Screw",), (part.title,)], (tables.FULL_WIDTH,))] if part else []
    blocks += [tables.stamp(*warning)] if (warning := status.warning(design)) else []
    first_angle = design.job.drawing.projection == "first-angle"
    tries, notes = [(1.0, paper) for paper in papers], [_READY_MADE]
    if part:
        screw, unit = part.machining, design.choice.unit
        diameter = unit.screw.diameter if unit.screw else screw.diameter.value
        run_outs = limits.run_outs(screw.standard, diameter, screw.length.value)
        notes = list(_notes(screw, run_outs, diameter, units))
        blocks.insert(0, _general_table())
        sources = _sources_table(screw, run_outs, units)
        tries = [(z, p) for p in papers for z in _ZOOMS if paper_width(screw, z) + 24 <= union(p.free).width]
        # Larger paper is better than a cramped view.
        tries.sort(key=lambda each: max(_ROOMY / (each[0] * diameter), 1))

    @cache
    def views(zoom: float) -> list[Block]:
        return [EndsView(screw, run_outs, zoom, units).block(), sources] if part else []

    for zoom, paper in tries:
        scale = f"{zoom:g}:1" if zoom >= 1 else f"1:{1 / zoom:g}"
        marks = compose(paper, fields | {"scale": scale}, views(zoom), blocks, notes, first_angle=first_angle)
        if marks is not None:
            return Sheet(paper, 1 / zoom, units, tuple(marks))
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
    if _is_proposed(screw):
        return "Not for machining: ends proposed"
    if screw.length.estimated:
        return "Not for machining: length estimated"
    return "For machining" if verdict == "pass" else "Provisional: confirm before machining"


def _is_proposed(screw: Machining) -> bool:
    return any(
        step.diameter.estimated or step.length.estimated for step in (*screw.drive_end, *screw.far_end)
    )


def _general_table() -> Block:
    row = (
        symbols.words(f"General tolerances {limits.GENERAL_TOLERANCE}{ADVICE}. Fits to ISO 286."),
        symbols.words("Other machined faces:"),
        symbols.roughness(limits.GENERAL_RA, advice=True),
    )
    return tables.text_table([symbols.side_by_side(row, 4)], (tables.FULL_WIDTH,))


def _sources_table(screw: Machining, run_outs: limits.RunOuts, units: Units) -> Block:
    def length(value: float) -> str:
        return wording.length(value, units, 1)

    ends = ends_of(screw)
    rows: list[tuple[str, ...]] = [("Run-out", "At most", "Source")]
    for feature, limit in run_outs.by_feature.items():
        if feature == "journal" and not any(map(journal_of, ends)):
            continue
        figure = length(limit.value)
        if feature == "thread":
            figure += f" on any {length(limit.length)}"
            figure += f", {length(run_outs.whole_thread)} in all" if run_outs.whole_thread else ""
        elif limit.length:
            figure += f" within {length(limit.length)} of the datum"
        rows.append(
            (
                _FEATURES[feature],
                figure,
                f"Our advice, after {limit.source}" if limit.advice else limit.source,
            )
        )
    if sources := dict.fromkeys(end.corners.source for end in ends if end.corners.source):
        rows.append((f"Chamfers, radii and undercuts without {ADVICE} are from {' and '.join(sources)}.",))
    return tables.text_table(rows, (50, 58, 82))


def _notes(screw: Machining, run_outs: limits.RunOuts, diameter: float, units: Units) -> Iterator[str]:
    steps = (*screw.drive_end, *screw.far_end)
    features = {type(step.feature) for step in steps}
    yield f"{wording.ADVICE_NOTE} A figure in brackets is for information only."
    yield "Cut the screw to its overall length. The thread's length follows from that and from the ends."
    if screw.length.estimated:
        yield f"The lengths marked {wording.ESTIMATE}allow for an estimated nut. Confirm the nut before cutting."
    yield from status.for_the_shop(screw.notes)
    if threads := dict.fromkeys(step.thread for step in steps if step.thread):
        yield f"{' and '.join(threads)}: right-hand, whichever hand the ball track has. Chamfer it to its root."
    if Flats in features:
        yield "Two flats, drawn at right angles: one below and one facing you. Their angle is not printed."
    if "root" in run_outs.by_feature:
        yield (
            "To measure, rest the seats on V-blocks. To the run-out of the root and the journal, the maker adds "
            "a share of the whole shaft's run-out by JIS B 1192."
        )
    else:
        inset = wording.length(2 * diameter, units)
        yield f"To measure from A-B, rest the ball track on V-blocks {inset} {units} from each of its ends."
    yield f"Turn each end in one setting, and deburr it. Centre holes are permitted{ADVICE}."
    yield "The ball track, the recesses and the undercuts are simplified. Machine them as their callouts say."
