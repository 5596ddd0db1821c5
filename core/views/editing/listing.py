"""The candidates as a form lists them, and a few of them side by side."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ballscrew.job.jobfile import parse_job
from ballscrew.messages import Message
from ballscrew.search.designing import design
from ballscrew.search.ranking import DEFAULT_ORDER, Candidate, Selection, search
from ballscrew.sizing.checks import open_topics
from ballscrew.views.candidates import HEADINGS, advice_text, candidate_cells, explanation, product_name
from ballscrew.views.display import Units, label
from ballscrew.views.editing.showing import spelt_out
from ballscrew.views.entries import as_text
from ballscrew.views.summary import check_rows, governed_by, value_rows

__all__ = ["MOST_COMPARED", "ORDERS", "Compared", "Listing", "Row", "comparison", "listing", "product_name"]

ORDERS = {
    "fit": "Best fit first",
    "size": "Smallest first",
    "mass": "Lightest first",
    "length": "Shortest first",
    "life": "Longest life first",
}
MOST_COMPARED = 3


@dataclass(frozen=True)
class Row:
    rank: str  # empty for a near miss
    product: str  # with its maker
    screw: str
    drive: str  # with its ratio
    motor: str  # with its brake
    length: str
    mass: str
    life: str
    verdict: str
    open_topics: str
    deciding: str
    designation: str
    unit: dict[str, Any]


@dataclass(frozen=True)
class Listing:
    rows: list[Row]
    remarks: list[str]
    reasons: list[str] = field(default_factory=list)  # why the first row is first, and the next sizes


@dataclass(frozen=True)
class Compared:
    name: str
    cells: list[tuple[str, str]]  # each with its status, if it has one
    differs: bool


def listing(job: dict[str, Any], order: str = DEFAULT_ORDER) -> Listing:
    """The rows for a `search_job`: the units that pass, the best first, and then the near misses."""
    read = parse_job(job)
    selection, units = search(read, order), read.units or read.typed_in
    ranked = len(selection.candidates or selection.rejected)
    entries = (*selection.candidates, *selection.rejected)
    rows = [_row(str(rank) * (rank <= ranked), entry, units) for rank, entry in enumerate(entries, 1)]
    return Listing(rows, _remarks(selection, job["unit"], units), explanation(selection))


def comparison(job: dict[str, Any], tables: Sequence[dict[str, Any]]) -> list[Compared]:
    """The verdict, the options, the main values and every check of these units for the job's axis."""
    groups: list[dict[str, dict[int, tuple[str, str]]]] = [{}, {}, {}, {}]
    for at, table in enumerate(tables):
        sized = design(parse_job(job | {"unit": table}))
        sizing, units, product = sized.sizing, sized.units, sized.choice.product
        meanings, motor = product.meanings(), sized.choice.unit.motor
        head: dict[str, tuple[str, str]] = {
            "Product": (product.title, ""),
            "Designation": (sizing.designation, ""),
            "Verdict": (sizing.outcome, sizing.verdict),
            "Governed by": (governed_by(sizing).removeprefix("governed by "), ""),
        }
        options = {
            label(key): (spelt_out(as_text(table[key]), meanings.get(key, {})), "")
            for key in ("screw", "drive", "brake")
            if key in table
        } | {
            "Ratio": (f"{sized.choice.unit.transmission.ratio.value:.3g}", ""),
            "Motor": (motor.name if motor else "none", ""),
        }
        values = {row.name: (row.amount, "") for row in value_rows(sizing, units)}
        checks: dict[str, tuple[str, str]] = {
            f"Check: {row.name.lower()}": (
                row.status if row.utilisation == "-" else row.utilisation,
                row.status,
            )
            for row in check_rows(sizing, units)
            if row.status != "skipped"
        }
        for group, cells in zip(groups, (head, options, values, checks), strict=True):
            for name, cell in cells.items():
                group.setdefault(name, {})[at] = cell
    rows = {
        name: [cells.get(at, ("-", "")) for at in range(len(tables))]
        for group in groups
        for name, cells in group.items()
    }
    return [Compared(name, cells, len(set(cells)) > 1) for name, cells in rows.items()]


def _row(rank: str, entry: Candidate, units: Units) -> Row:
    cells = dict(zip((*HEADINGS, "Verdict", "Deciding"), candidate_cells(entry, units), strict=True))
    return Row(
        rank=rank,
        product=product_name(entry.maker, entry.product),
        screw=cells["Screw"],
        drive=f"{cells['Drive']}, i = {cells['Ratio']}".removeprefix("-, "),
        motor=(entry.motor or "no motor") + ", brake" * entry.brake,
        length=cells["Length"],
        mass=cells["Mass"],
        life=cells["Life"],
        verdict=entry.verdict,
        open_topics=open_topics(entry.open_points),
        deciding=cells["Deciding"],
        designation=entry.designation,
        unit=entry.unit,
    )


def _remarks(selection: Selection, unit: dict[str, Any], units: Units) -> list[str]:
    remarks = ["Only units that take your motor are listed."] * ("motor" in unit)
    if not unit.keys() & {"motor", "motor_series"} and not all(row.motor for row in selection.candidates):
        remarks.append(Message("To get a motor in every row, choose a `unit.motor_series`."))
    if selection.candidates:
        return remarks
    advice = [advice_text(each, units) for each in selection.advice]
    none = "No single change to the figures would let one of them pass."
    return ["Nothing passes. These are the nearest misses.", *(advice or [none]), *remarks]
