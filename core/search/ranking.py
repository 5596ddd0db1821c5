"""The search: every product's candidates for an application, ranked."""

from collections import Counter
from itertools import chain

from ballscrew.errors import InputError, either, naming, quoted
from ballscrew.inputs.text import match
from ballscrew.job.job import Job
from ballscrew.records.design import Choice
from ballscrew.search.advice import single_changes
from ballscrew.search.by_fit import ByFit
from ballscrew.search.certainty import LIKELY_TO_FAIL, PASSES, PROVISIONAL
from ballscrew.search.explaining import compared_with, next_size, why_first
from ballscrew.search.misses import beside_a_ranking, nearest_misses, shortfall
from ballscrew.search.orders import ByFigure, Order, Rank, Ranked
from ballscrew.search.selection import Candidate, Selection, candidate
from ballscrew.search.trying import ProductSearch, ScrewSize, product_searches, why_no_unit

__all__ = ["DEFAULT_ORDER", "Candidate", "Selection", "best", "search"]

DEFAULT_ORDER = "fit"
_ROWS_ADVISED = 5


def search(
    job: Job, sort: str = DEFAULT_ORDER, top: int = 3, *, prune: bool = True, rows: int | None = None
) -> Selection:
    """The `top` screws of each product, each in its best configuration. Pruning only saves time.

    With `rows`, only so many of the candidates are looked for, and the rejected only if there is no candidate.
    """
    with naming(job.file):
        order, searches = _order_named(sort), product_searches(job, prune=prune)
        every_screw = [screw for each in searches for screw in each.screws]
        if rows:
            contenders = [_contenders(every_screw, order, rows, top)]
        else:
            contenders = [_contenders(each.screws, order, top, top) for each in searches]
        ranking = _ranking(list(chain(*contenders)) if prune else every_screw, order)
        if not ranking:
            misses = _nearest_misses(searches, top)
            advice = single_changes(job, misses[:_ROWS_ADVISED])
            return Selection(candidates=(), rejected=tuple(map(candidate, misses)), advice=advice)
        listed = {entry.screw for entry in ranking}
        unlisted = [] if rows else [[screw for screw in own if screw not in listed] for own in contenders]
        misses = [miss for screws in unlisted for miss in beside_a_ranking(screws, top)]
        return Selection(
            candidates=tuple(candidate(entry.choice) for entry in _few_of_each(ranking, top)[:rows]),
            rejected=tuple(map(candidate, sorted(misses, key=shortfall))),
            reason=why_first(ranking[0], order),
            next_size_down=_neighbour(ranking[0], order, -1),
            next_size_up=_neighbour(ranking[0], order, 1),
        )


def best(job: Job) -> Choice:
    """The first of the ranking, or the nearest miss when nothing passes."""
    order, searches = _order_named(DEFAULT_ORDER), product_searches(job, prune=True)
    screws = [screw for each in searches for screw in each.screws]
    ranking = _ranking(_contenders(screws, order, 1, 1), order)
    return ranking[0].choice if ranking else _nearest_misses(searches, 1)[0]


def _order_named(sort: str) -> Order:
    orders = {
        "fit": ByFit(),
        "size": ByFigure("smallest"),
        "mass": ByFigure("lightest", "mass"),
        "length": ByFigure("shortest", "length"),
        "life": ByFigure("longest-lived", "life_travel", -1),
    }
    if (known := match(sort, orders)) is None:
        raise InputError(f"{quoted(sort)} is not an order. Choose {either(orders)}.", "--sort")
    return orders[known]


def _contenders(screws: list[ScrewSize], order: Order, count: int, top: int) -> list[ScrewSize]:
    """The screws that could have been among the first `count`, of which `top` may be of one product."""
    bounds = {screw: order.bound(screw) for screw in screws}
    ranked: dict[ScrewSize, Ranked] = {}
    leaders: list[Ranked] = []

    def is_beaten(screw: ScrewSize) -> bool:
        own = [entry for entry in leaders if entry.screw.search is screw.search]
        rivals = (*leaders[count - 1 : count], *own[top - 1 :])
        return any(_beats(rival.rank, screw, bounds[screw]) for rival in rivals)

    # Screws that may pass come first, because the others matter only if too few do.
    for wanted in (PASSES, LIKELY_TO_FAIL):
        for screw in sorted(screws, key=bounds.__getitem__):
            if screw in ranked or is_beaten(screw) or not screw.may_reach(wanted):
                continue
            if found := order.best(screw):
                ranked[screw] = found
                leaders = _few_of_each(sorted(ranked.values(), key=lambda entry: entry.rank), top)
    return [screw for screw in screws if not is_beaten(screw)]


def _beats(rank: Rank, screw: ScrewSize, bound: Rank) -> bool:
    """Whether a unit of this rank comes before all that the screw could give. Each test costs more than the last."""
    sureness = int(rank[0])
    if rank[1 : len(bound)] < bound[1:]:
        return sureness == PASSES or not screw.is_surer_than(sureness)
    return sureness == PASSES and not screw.may_reach(PASSES) and screw.may_reach(PROVISIONAL)


def _ranking(screws: list[ScrewSize], order: Order) -> list[Ranked]:
    """A unit that is likely to fail is ranked only if no other remains."""
    for least_sure in (PROVISIONAL, LIKELY_TO_FAIL):
        holding = (
            order.best(screw) for screw in screws if not screw.search.prune or screw.may_reach(least_sure)
        )
        if found := [entry for entry in holding if entry and entry.rank[0] <= least_sure]:
            return sorted(found, key=lambda entry: entry.rank)
    return []


def _nearest_misses(searches: list[ProductSearch], top: int) -> list[Choice]:
    misses = [miss for each in searches for miss in nearest_misses(each.screws, top)]
    if not misses:
        raise why_no_unit(searches)
    return sorted(misses, key=shortfall)


def _few_of_each(ranking: list[Ranked], top: int) -> list[Ranked]:
    counts, kept = Counter[ProductSearch](), []
    for entry in ranking:
        counts[entry.screw.search] += 1
        if counts[entry.screw.search] <= top:
            kept.append(entry)
    return kept


def _neighbour(first: Ranked, order: Order, direction: int) -> str:
    """What the next size in this direction would gain or cost."""
    screw = next_size(first.screw, direction)
    if screw is None:
        return ""
    holding = order.best(screw)
    others = [holding.choice] if holding else nearest_misses([screw], 1)
    return compared_with(first, others[0], direction) if others else ""
