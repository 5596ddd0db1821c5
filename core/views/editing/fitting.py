"""Options that go together: after a change, the nearest unit that the product offers."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from typing import Any

from ballscrew.errors import BallscrewError
from ballscrew.job.job import Job
from ballscrew.job.jobfile import parse_job
from ballscrew.records.design import Choice
from ballscrew.search.choosing import choose, read_options
from ballscrew.search.motor_series import chooses_motor
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.entries import (
    DATASHEET,
    MOTOR,
    PRODUCT,
    SCREW,
    SERIES,
    Entries,
    entries_of,
    job_of,
    part,
    product_of,
    within,
    without,
)
from ballscrew.views.labels import name_of

_VERDICTS = ("pass", "provisional", "fail")
_ANY_AXIS = {"application.stroke": "500"}


class Fitter:
    """Tries units on a draft's axis, or on any axis while that has an error."""

    def __init__(self, entries: Mapping[str, Any]) -> None:
        try:
            self.job: Job = parse_job(job_of(part(entries, "application", "datasheets")))
        except BallscrewError:
            self.job = parse_job(job_of(_ANY_AXIS))

    def choice(self, entries: Mapping[str, Any]) -> Choice | None:
        """The sized unit of these entries. It is None if they give no unit, or leave it open."""
        with suppress(BallscrewError):
            if product := product_of(entries):
                options = read_options(product, job_of(part(entries, "unit"))["unit"])
                return (
                    None
                    if product.is_open(options) or chooses_motor(options)
                    else choose(self.job, product, options)
                )
        return None

    def shortest(self, table: Mapping[str, Any]) -> Entries:
        """A complete `[unit]` table, less the options that follow from the others or are the default."""
        short = entries_of({"unit": table})
        whole = self.choice(short)
        for key in reversed([key for key in without(short, PRODUCT, MOTOR, DATASHEET) if whole]):
            if whole and (trial := self.choice(without(short, key))) and trial.table == whole.table:
                del short[key]
        return short

    def completions(self, entries: Entries) -> Iterator[tuple[Entries, Choice]]:
        """The entries as they are, and in each way in which the product's search would complete them."""
        product, ways = product_of(entries), [entries]
        with suppress(BallscrewError):
            assert product
            options = read_options(product, job_of(entries)["unit"])
            for group in product.candidates(options, self.job.application):
                ways += [
                    entries_of({"unit": {"product": product.name, **found}}) | entries for found in group
                ]
        return ((way, choice) for way in ways if (choice := self.choice(way)))


def followed(before: Draft, after: Draft, pinned: Collection[str]) -> Change:
    """Make the other options fit the pinned ones: first those that the form filled in, and the screw last.

    Where nothing helps, all stays as it is, and sizing says what is wrong.
    """
    fitter, unit = Fitter(after.entries), without(part(after.entries, "unit"), DATASHEET)
    if PRODUCT not in unit or fitter.choice(unit) or fitter.choice(after.entries) or _is_open(unit):
        return Change(after)
    free = [key for key in without(unit, PRODUCT, SERIES, *pinned) if not key.startswith(f"{MOTOR}.")]
    forms = [key for key in free if key in after.filled]
    former = fitter.choice(without(before.entries, DATASHEET))
    levels = (
        [key for key in keys if with_screw or key != SCREW] for with_screw in (0, 1) for keys in (forms, free)
    )
    for released in dict.fromkeys(map(tuple, levels)):
        if found := _nearest(fitter, unit, released, after.filled, former):
            changed = [key for key in (unit | found) if unit.get(key) != found.get(key)]
            draft = after.holding(without(after.entries, *unit) | found, changed)
            settled = fitter.choice(found)
            return Change(
                draft, remarks(after, entries_of({"unit": settled.table}) if settled else found, changed)
            )
    return Change(after)


def remarks(before: Draft, found: Entries, changed: Collection[str]) -> tuple[str, ...]:
    def now(key: str) -> str:
        return f"{name_of(key).lower()} {found[key]}" if key in found else f"no {name_of(key).lower()}"

    # While the search chooses, it is about to replace what the form filled in.
    follow = [now(key) for key in changed if key not in before.own and not before.takes_best]
    unfit = [
        f"{name_of(key)} {_short(before.own[key])} does not fit this unit, and "
        + (f"became {found[key]}." if key in found else "was dropped.")
        for key in changed
        if key in before.own
    ]
    return (*unfit, *([f"These options changed to fit: {', '.join(follow)}."] if follow else []))


def _is_open(unit: Entries) -> bool:
    """Whether the entries leave the unit for the search to choose."""
    with suppress(BallscrewError):
        product = product_of(unit)
        if product:
            options = read_options(product, job_of(unit)["unit"])
            return product.is_open(options) or chooses_motor(options)
    return False


def _short(entry: object) -> str:
    return " ".join(entry.split())[:60] if isinstance(entry, str) else "table"


def _nearest(
    fitter: Fitter, unit: Entries, released: tuple[str, ...], filled: Collection[str], former: Choice | None
) -> Entries | None:
    was = entries_of({"unit": former.table}) if former else {}

    def distance(way: tuple[Entries, Choice]) -> tuple[int, ...]:
        now = entries_of({"unit": way[1].table})
        lost = [key for key in released if now.get(key) != unit[key]]
        return (
            sum(key not in filled for key in lost),
            former is not None and (former.unit.motor is None) != (way[1].unit.motor is None),
            _VERDICTS.index(way[1].verdict),
            len(lost),
            sum(was.get(key) != now.get(key) for key in was | now),
        )

    best = min(fitter.completions(without(unit, *released)), key=distance, default=None)
    if best is None:
        return None
    found, table = best[0], best[1].table
    for key in sorted(released, key=filled.__contains__):
        trial = found | {key: unit[key]}
        # What the form filled in yields to what the search prefers.
        if not (key in filled and key in found) and (choice := fitter.choice(trial)):
            found, table = trial, choice.table
    for key in [key for key in found if key not in unit and not within(key, MOTOR)]:
        if (choice := fitter.choice(without(found, key))) and choice.table == table:
            del found[key]
    return found
