"""The search: every product's candidates for an application, ranked."""

from bisect import insort
from collections import Counter
from collections.abc import Iterable

from ballscrew.errors import naming
from ballscrew.job.job import Job
from ballscrew.records.design import Choice
from ballscrew.search.advice import single_changes
from ballscrew.search.explaining import compared_with, next_size, why_first
from ballscrew.search.orders import (
    LIKELY_TO_FAIL,
    PASSES,
    Order,
    Rank,
    Ranked,
    highest_certainty,
    order_named,
    plain_size,
)
from ballscrew.search.selection import Candidate, Selection, candidate
from ballscrew.search.trying import ProductSearch, ScrewSize, product_searches, screw_fails, why_no_unit
from ballscrew.sizing.checks import severity, stopping

__all__ = ["DEFAULT_ORDER", "Candidate", "Selection", "best", "search"]

DEFAULT_ORDER = "fit"
_ROWS_ADVISED = 5


def search(job: Job, sort: str = DEFAULT_ORDER, top: int = 3, *, prune: bool = True) -> Selection:
    """The `top` screws of each product, each in its best configuration. Pruning only saves time."""
    with naming(job.file):
        order, searches = order_named(sort), product_searches(job, prune=prune)
        screws = [screw for each in searches for screw in _contenders(each.screws, order, top, prune)]
        ranking = _ranking(screws, order)
        if not ranking:
            misses = _few_of_each(_nearest_misses(searches), top)
            advice = single_changes(job, misses[:_ROWS_ADVISED])
            return Selection(candidates=(), rejected=tuple(map(candidate, misses)), advice=advice)
        listed = {entry.screw for entry in ranking}
        misses = [miss for screw in screws if screw not in listed if (miss := _miss_beside_a_ranking(screw))]
        return Selection(
            candidates=tuple(map(candidate, _few_of_each((entry.choice for entry in ranking), top))),
            rejected=tuple(map(candidate, _few_of_each(sorted(misses, key=_shortfall), top))),
            reason=why_first(ranking[0], order),
            next_size_down=_neighbour(ranking[0], order, -1),
            next_size_up=_neighbour(ranking[0], order, 1),
        )


def best(job: Job) -> Choice:
    """The first of the ranking, or the nearest miss when nothing passes."""
    order, searches = order_named(DEFAULT_ORDER), product_searches(job, prune=True)
    screws = [screw for each in searches for screw in each.screws]
    ranking = _ranking(_contenders(screws, order, 1, prune=True), order)
    return ranking[0].choice if ranking else _nearest_misses(searches)[0]


def _contenders(screws: list[ScrewSize], order: Order, count: int, prune: bool) -> list[ScrewSize]:
    """The screws that could have been among the first `count`, to judge by their bounds."""
    bounds = {screw: order.bound(screw) for screw in screws}
    ranks: list[Rank] = []

    def is_beaten(screw: ScrewSize) -> bool:
        if len(ranks) < count:
            return False
        (sureness, *last), (_, *bound) = ranks[count - 1], bounds[screw]
        return last[: len(bound)] < bound and (sureness == PASSES or highest_certainty(screw) >= sureness)

    for screw in sorted(screws, key=bounds.__getitem__):
        if not (prune and is_beaten(screw)) and (found := order.best(screw)):
            insort(ranks, found.rank)
    return [screw for screw in screws if not is_beaten(screw)]


def _ranking(screws: list[ScrewSize], order: Order) -> list[Ranked]:
    """A unit that is likely to fail is ranked only if no other remains."""
    holding = sorted(filter(None, map(order.best, screws)), key=lambda entry: entry.rank)
    return [entry for entry in holding if entry.rank[0] < LIKELY_TO_FAIL] or holding


def _miss_beside_a_ranking(screw: ScrewSize) -> Choice | None:
    """Of a screw that is too slow or too coarse, one unit says enough. A hopeless screw is left out."""
    units: list[Choice] = []
    for variant in screw.variants:
        if not variant.is_hopeless and variant.first:
            units += [variant.first] if screw_fails(variant.first) else variant.every_unit()
    return min(units, key=_shortfall, default=None)


def _nearest_misses(searches: list[ProductSearch]) -> list[Choice]:
    """The unit of each screw that comes nearest to passing, the nearest first."""
    misses = [miss for each in searches for screw in each.screws if (miss := _nearest_miss(screw))]
    if not misses:
        raise why_no_unit(searches)
    return sorted(misses, key=_shortfall)


def _nearest_miss(screw: ScrewSize) -> Choice | None:
    units = (choice for variant in screw.variants for choice in variant.every_unit())
    return min(units, key=_shortfall, default=None)


def _shortfall(choice: Choice) -> tuple[bool, Rank, Rank]:
    """Whether it fails, and then the utilisations of the checks that stop it, the worst first."""
    shares = sorted((severity(check)[1] for check in stopping(choice.worksheet.checks)), reverse=True)
    return choice.verdict == "fail", tuple(shares), plain_size(choice)


def _few_of_each(choices: Iterable[Choice], top: int) -> list[Choice]:
    counts, kept = Counter[str](), []
    for choice in choices:
        counts[choice.product.name] += 1
        if counts[choice.product.name] <= top:
            kept.append(choice)
    return kept


def _neighbour(first: Ranked, order: Order, direction: int) -> str:
    """What the next size in this direction would gain or cost."""
    screw = next_size(first.screw, direction)
    if screw is None:
        return ""
    holding = order.best(screw)
    other = holding.choice if holding else _nearest_miss(screw)
    return compared_with(first, other, direction) if other else ""
