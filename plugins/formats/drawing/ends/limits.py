"""The tolerances of a screw's ends: the maker's where it prints them, and otherwise our advice."""

import re
from typing import NamedTuple

from ballscrew.catalogs import Row, catalog
from ballscrew.geometry.parts.screws import Standard, Step

# Our advice where no maker prints a figure. The run-outs follow the maker whose tables cover every class.
ADVISER, _USUAL_CLASS = "HIWIN", 7
GENERAL_TOLERANCE, LONGEST_GENERAL, BEYOND_GENERAL = "ISO 2768-mK", 4000.0, "±3"
SEAT_FIT, JOURNAL_FIT, THREAD_CLASS, KEY_FIT, KEY_DEPTH_FIT = "h6", "h7", "6g", "N9", "+0.1/0"
SEAT_RA, JOURNAL_RA, GENERAL_RA = 0.8, 1.6, 3.2
_UNDERCUT = "DIN 76-B"
_CLASSES = (10, 7, 5, 4, 3, 2, 1, 0)


class RunOut(NamedTuple):
    value: float
    datum: str  # "thread", "seat" or "seats"
    length: float  # the reference length, or 0
    source: str
    advice: bool


class RunOuts(NamedTuple):
    by_feature: dict[str, RunOut]
    whole_thread: float | None  # over a thread that is longer than four reference lengths


class Corners(NamedTuple):
    """The chamfers, radii and undercuts of one end of the screw."""

    chamfer: float
    radius: float  # the largest at the bearing's shoulder, unless there is a recess
    recess: Row | None
    undercut: str
    printed: frozenset[str]  # those of the four names above whose figures are the maker's
    source: str


def run_outs(standard: Standard, diameter: float, length: float) -> RunOuts:
    digits = re.search(r"\d+", standard.grade)
    wanted = int(digits[0]) if digits else _USUAL_CLASS
    rows = _rows_for(standard.maker, diameter)
    printed = bool(digits and rows) and all(
        row.up_to >= diameter and row.get(f"class_{wanted}") for row in rows
    )
    if not printed:
        rows = _rows_for(ADVISER, diameter)
        listed = [number for number in _CLASSES if all(row.get(f"class_{number}") for row in rows)]
        wanted = next((number for number in listed if number <= wanted), listed[-1])
    column, found = f"class_{wanted}", {}
    for row in rows:
        source = f"{row['maker']}, {row['place']}, class {wanted}"
        reference = row.length if row.get("length") else 0.0
        found[row["feature"]] = RunOut(row.value(column).value, row["datum"], reference, source, not printed)
    whole = None
    if "thread" in found and length > 4 * found["thread"].length:
        slender = catalog("tolerances")["long_threads"].where(maker=rows[0]["maker"])
        whole = next((row.value(column).value for row in slender if length <= row.up_to * diameter), None)
    return RunOuts(found, whole)


def _rows_for(maker: str, diameter: float) -> list[Row]:
    """For each feature, the row that holds this diameter, or else the last."""
    found: dict[str, Row] = {}
    for row in catalog("tolerances")["runouts"].where(maker=maker):
        if row["feature"] not in found or found[row["feature"]].up_to < diameter:
            found[row["feature"]] = row
    return list(found.values())


def corners(standard: Standard, seat: Step, *, fixed: bool) -> Corners:
    """The corners of one end. The advised radius is no larger than that of the usual bearings with this bore."""
    size = seat.diameter.value
    chamfer, radius = 0.3 if size < 10 else 0.5 if size < 30 else 1.0, 0.1 if size < 8 else 0.3
    rows = catalog("tolerances")["corners"].where(maker=standard.ends_maker)
    row = next((row for row in rows if size <= row.up_to), None)
    # Chamfers and radii are printed for the end in the fixed unit only.
    if row is None or not (fixed or row["recess"]):
        return Corners(chamfer, radius, None, _UNDERCUT, frozenset(), "")
    return Corners(
        row.chamfer if row.get("chamfer") else chamfer,
        row.radius if row.get("radius") else radius,
        row if row["recess"] else None,
        row["undercut"] or _UNDERCUT,
        frozenset(name for name in ("chamfer", "radius", "recess", "undercut") if row[name]),
        f"{row['maker']}, {row['place']}",
    )
