"""The search: every product's candidates for an application, ranked."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from ballscrew.errors import InputError, either, naming, quoted, suggest
from ballscrew.host import host
from ballscrew.inputs.text import match
from ballscrew.job.job import Job
from ballscrew.job.options import Options
from ballscrew.records.design import Choice
from ballscrew.search.choosing import choose, read_options
from ballscrew.search.codes import unit_table
from ballscrew.sizing.checks import Check, Verdict, governing, severity
from ballscrew.sizing.product import AnyProduct
from ballscrew.sizing.sidecar import Record

Rank = tuple[float, ...]

# No drive or motor mends these, so one candidate that fails them speaks for all that share its screw.
_SCREW_CHECKS = frozenset({"speed", "acceleration", "lead_error", "backlash", "repeatability"})
_SORTED_BY = {"size": ("", 0), "mass": ("mass", 1), "length": ("length", 1), "life": ("life_travel", -1)}


class Candidate(Record):
    product: str
    designation: str
    verdict: Verdict
    unit: dict[str, Any]
    """A `[unit]` table that `size` accepts."""
    screw: str | None
    motor: str | None
    governing: Check | None
    failed: tuple[Check, ...]
    """What stops it."""
    length: float
    mass: float | None
    life_hours: float | None


class Selection(Record):
    candidates: tuple[Candidate, ...]
    """The best first."""
    rejected: tuple[Candidate, ...]
    """Screws with which nothing passes, the nearest miss first."""


def search(job: Job, sort: str = "size", top: int = 3, *, prune: bool = True) -> Selection:
    """The `top` screws of each product, each in its best configuration. Pruning only saves time."""
    with naming(job.file):
        passing, missing = _ranked(job, sort, prune)
    return Selection(
        candidates=tuple(map(_entry, _few_of_each(passing, top))),
        rejected=tuple(map(_entry, _few_of_each(missing, top))),
    )


def best(job: Job) -> Choice:
    """The first of the ranking, or the nearest miss when nothing passes."""
    passing, missing = _ranked(job, "size", prune=True)
    return (passing or missing)[0]


def _ranked(job: Job, sort: str, prune: bool) -> tuple[list[Choice], list[Choice]]:
    rank = _ranking(sort)
    groups = _sized_groups(job, prune)
    passing = sorted((choice for group in groups for choice in group if choice.verdict != "fail"), key=rank)
    if passing:
        # Beside a ranking, it is enough to say of a screw that is too slow that it is too slow.
        groups = [group[:1] if _screw_fails(group[0]) else group for group in groups]
    elif prune:
        groups = _sized_groups(job, prune=False)
    served = {_screw_of(choice) for choice in passing}
    missing = [choice for group in groups for choice in group if _screw_of(choice) not in served]
    return passing, sorted(missing, key=lambda choice: (_shortfall(choice), rank(choice)))


def _sized_groups(job: Job, prune: bool) -> list[list[Choice]]:
    table = unit_table(job)
    refusals: list[InputError] = []
    groups = []
    for product, options in _products_for(table):
        try:
            fillings = list(product.candidates(options, job.application))
        except InputError as error:
            refusals.append(error)
            continue
        seen: set[str] = set()
        for filling in fillings:
            group: list[Choice] = []
            for choice in _choices(job, product, (found | table for found in filling), seen, refusals):
                group.append(choice)
                if prune and _screw_fails(group[0]):
                    break
            groups += [group] if group else []
    if not groups:
        raise _commonest(refusals)
    return groups


def _choices(
    job: Job,
    product: AnyProduct,
    tables: Iterable[dict[str, Any]],
    seen: set[str],
    refusals: list[InputError],
) -> Iterator[Choice]:
    for table in tables:
        key = repr(sorted(table.items()))
        if key not in seen:
            seen.add(key)
            try:
                yield choose(job, product, read_options(product, table))
            except InputError as error:
                if error.problems[0].field.startswith("datasheets."):
                    raise
                refusals.append(error)


def _products_for(table: dict[str, Any]) -> list[tuple[AnyProduct, Options]]:
    """The named product, or else every product that has the options that the job gives."""
    if "product" in table:
        product = host().product(table["product"])
        return [(product, read_options(product, table))]
    products = list(host().products.values())
    known = sorted(
        {key for product in products for key in product.options.model_fields} | {"product", "code"}
    )
    for key in table.keys() - known:
        raise InputError(f"unknown key. {suggest(key, known)}", f"unit.{key[:60]}")
    found, refusals = [], []
    for product in products:
        if not product.named_only and table.keys() <= product.options.model_fields.keys():
            try:
                found.append((product, read_options(product, table)))
            except InputError as error:
                refusals.append(error)
    if not found:
        raise _commonest(refusals)
    return found


def _commonest(refusals: list[InputError]) -> InputError:
    counts = Counter(error.problems[0].field for error in refusals)
    nothing = InputError("no product offers these options together. Name one, or leave some out.", "unit")
    return max(refusals, key=lambda error: counts[error.problems[0].field], default=nothing)


def _screw_fails(choice: Choice) -> bool:
    return any(check.status == "fail" and check.id in _SCREW_CHECKS for check in choice.sheet.checks)


def _screw_of(choice: Choice) -> tuple[str, float, float]:
    screw = choice.unit.screw
    return (choice.product.name, screw.diameter, screw.lead.value) if screw else (choice.product.name, 0, 0)


def _ranking(sort: str) -> Callable[[Choice], Rank]:
    known = match(sort, _SORTED_BY)
    if known is None:
        raise InputError(f"{quoted(sort)} is not an order. Choose {either(_SORTED_BY)}.", "--sort")
    name, direction = _SORTED_BY[known]

    def rank(choice: Choice) -> Rank:
        value, motor = choice.sheet.values.get(name), choice.unit.motor
        first = direction * value.value if value else math.inf
        strength = motor.rated_torque.value if motor and motor.rated_torque else 0
        return choice.verdict != "pass", first, *_screw_of(choice)[1:], strength

    return rank


def _shortfall(choice: Choice) -> Rank:
    """The utilisations of the failed checks, the worst first."""
    return tuple(sorted((severity(c)[1] for c in choice.sheet.checks if c.status == "fail"), reverse=True))


def _few_of_each(ranked: list[Choice], top: int) -> Iterator[Choice]:
    screws: set[tuple[str, float, float]] = set()
    shown: Counter[str] = Counter()
    for choice in ranked:
        if _screw_of(choice) not in screws and shown[choice.product.name] < top:
            screws.add(_screw_of(choice))
            shown[choice.product.name] += 1
            yield choice


def _entry(choice: Choice) -> Candidate:
    values, unit = choice.sheet.values, choice.unit
    failed = sorted(
        (check for check in choice.sheet.checks if check.status == "fail"), key=severity, reverse=True
    )
    return Candidate(
        product=choice.product.name,
        designation=unit.designation,
        verdict=choice.verdict,
        unit=choice.table,
        screw=unit.options.screw,
        motor=unit.motor.name if unit.motor else None,
        governing=governing(choice.sheet.checks),
        failed=tuple(failed),
        length=unit.length.value,
        mass=values["mass"].value if "mass" in values else None,
        life_hours=values["life_hours"].value if "life_hours" in values else None,
    )
