"""Sizing every way in which the products can fill in what a job leaves open."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from ballscrew.errors import InputError
from ballscrew.host import host
from ballscrew.inputs.synonyms import suggest_key
from ballscrew.job.job import Job
from ballscrew.job.options import Options
from ballscrew.records.design import Choice
from ballscrew.search.choosing import choose, read_options
from ballscrew.search.codes import unit_table
from ballscrew.sizing.product import AnyProduct

# No drive or motor mends these, so one candidate that fails them speaks for all that share its screw.
_SCREW_CHECKS = frozenset({"speed", "acceleration", "lead_error", "backlash", "repeatability"})


class Group(NamedTuple):
    """Units that differ in drive, motor and brake only."""

    choices: list[Choice]
    out_of_bounds: bool  # as the product told without sizing

    @property
    def worth_showing(self) -> list[Choice]:
        """Beside a ranking, it is enough to say of a screw that is too slow that it is too slow."""
        return (
            [] if self.out_of_bounds else self.choices[:1] if _screw_fails(self.choices[0]) else self.choices
        )


def sized_groups(job: Job, *, prune: bool) -> list[Group]:
    """Pruning leaves out only what fails and is not `worth_showing`."""
    table = unit_table(job)
    refusals: list[InputError] = []
    groups, bounded = [], False
    for product, options in _products_for(table):
        try:
            fillings = list(product.candidates(options, job.application))
        except InputError as error:
            refusals.append(_refusal(error))
            continue
        seen: set[str] = set()
        for filling in filter(None, fillings):
            hopeless = product.cannot_pass(_filled(table, filling[0]), job.application)
            if prune and hopeless:
                bounded = True
                continue
            choices: list[Choice] = []
            for choice in _choices(
                job, product, (_filled(table, found) for found in filling), seen, refusals
            ):
                choices.append(choice)
                if prune and _screw_fails(choices[0]):
                    break
            groups += [Group(choices, hopeless)] if choices else []
    if not groups and not bounded:
        raise _commonest(refusals)
    return groups


def _filled(table: dict[str, Any], found: dict[str, Any]) -> dict[str, Any]:
    """The job's keys stay, except that a size may become the name of a nut of that size."""
    return found | table | {key: found[key] for key in found.keys() & {"screw"}}


def _refusal(error: InputError) -> InputError:
    """A fault in a company's own file stops the search: passing over it would hide candidates."""
    if error.file or error.problems[0].field.startswith("datasheets."):
        raise error
    return error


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
                refusals.append(_refusal(error))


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
        raise InputError(f"unknown key. {suggest_key(key, known)}", f"unit.{key[:60]}")
    found, refusals = [], []
    for product in products:
        if not product.named_only and table.keys() <= product.options.model_fields.keys():
            try:
                found.append((product, read_options(product, table)))
            except InputError as error:
                refusals.append(_refusal(error))
    if not found:
        raise _commonest(refusals)
    return found


def _commonest(refusals: list[InputError]) -> InputError:
    counts = Counter(error.problems[0].field for error in refusals)
    nothing = InputError("no product offers these options together. Name one, or leave some out.", "unit")
    return max(refusals, key=lambda error: counts[error.problems[0].field], default=nothing)


def _screw_fails(choice: Choice) -> bool:
    return any(check.status == "fail" and check.id in _SCREW_CHECKS for check in choice.sheet.checks)
