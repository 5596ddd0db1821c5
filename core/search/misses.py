"""The screws with which nothing passes, each with the unit that comes nearest."""

from collections.abc import Callable

from ballscrew.records.design import Choice
from ballscrew.search.certainty import FAILS, checks_of_the_screw
from ballscrew.search.orders import Rank, plain_size
from ballscrew.search.trying import ScrewSize, Variant
from ballscrew.sizing.checks import Check, severity, stopping

Shortfall = tuple[bool, Rank, Rank]


def shortfall(choice: Choice) -> Shortfall:
    """Whether it fails, and then the utilisations of the checks that stop it, the worst first."""
    return choice.verdict == "fail", _utilisations(choice.worksheet.checks), plain_size(choice)


def beside_a_ranking(screws: list[ScrewSize], count: int) -> list[Choice]:
    """The failing screws of one product to show beside a ranking.

    A hopeless screw is left out. A screw that fails its own checks is sized with one unit only.
    """

    def units(variant: Variant) -> list[Choice]:
        return variant.units_of_first_drive() if variant.best_possible == FAILS else variant.every_unit()

    variants = {variant: screw for screw in screws for variant in screw.variants if not variant.is_hopeless}
    return _nearest(variants, units, count)


def nearest_misses(screws: list[ScrewSize], count: int) -> list[Choice]:
    """The nearest misses of one product. Of its hopeless screws, each diameter shows only the largest lead."""
    hopeless = [screw for screw in screws if all(variant.is_hopeless for variant in screw.variants)]
    by_size = sorted(hopeless, key=lambda screw: screw.size or ())
    fastest = {screw.size[0] if screw.size else None: screw for screw in by_size}.values()
    variants = {
        variant: screw
        for screw in screws
        for variant in screw.variants
        if not variant.is_hopeless or screw in fastest
    }
    return _nearest(variants, Variant.every_unit, count)


def _nearest(
    variants: dict[Variant, ScrewSize], units: Callable[[Variant], list[Choice]], count: int
) -> list[Choice]:
    """The first `count` screws. No drive can come nearer than the checks of its screw let it."""
    bounds = {variant: _least_shortfall(variant) for variant in variants}
    found: dict[ScrewSize, Choice] = {}
    nearest: list[Choice] = []
    for variant in sorted(variants, key=bounds.__getitem__):
        screw = variants[variant]
        rivals = [*nearest[count - 1 : count], *([found[screw]] if screw in found else [])]
        if variant.search.prune and any(shortfall(rival) < bounds[variant] for rival in rivals):
            continue
        if choices := [*([found[screw]] if screw in found else []), *units(variant)]:
            found[screw] = min(choices, key=shortfall)
            nearest = sorted(found.values(), key=shortfall)
    return nearest[:count]


def _least_shortfall(variant: Variant) -> Shortfall:
    if variant.probe is None or variant.best_possible != FAILS:
        return False, (), ()
    return True, _utilisations(checks_of_the_screw(variant.probe, variant.search.job.application)), ()


def _utilisations(checks: list[Check]) -> Rank:
    return tuple(severity(check)[1] for check in stopping(checks))
