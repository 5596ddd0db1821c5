"""Sizing every way in which the products can fill in what a job leaves open."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

from ballscrew.errors import InputError
from ballscrew.host import host
from ballscrew.inputs.synonyms import suggest_key
from ballscrew.inputs.text import fold
from ballscrew.job.job import Job
from ballscrew.job.options import Options
from ballscrew.records.design import Choice
from ballscrew.search.choosing import choose, company_screws, read_options
from ballscrew.search.codes import unit_table
from ballscrew.search.motor_series import Fitting, chooses_motor, drives, motors_for
from ballscrew.search.motors import fitted
from ballscrew.sizing.product import AnyProduct

Filling = list[dict[str, Any]]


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


class Trial:
    """One product's ways to do the job. Pruning leaves out only what fails and is not `worth_showing`."""

    def __init__(
        self, job: Job, table: dict[str, Any], product: AnyProduct, options: Options, prune: bool
    ) -> None:
        self.product, self._job, self._options, self._prune = product, job, options, prune
        self._table = {
            key: table[key] for key in table if key != "motor_series" or not chooses_motor(options)
        }
        self._motors = motors_for(options, job.application) if chooses_motor(options) else ()
        self._sized: dict[str, Choice | None] = {}
        self.refusals: list[InputError] = []

    @cached_property
    def _fillings(self) -> list[Filling]:
        try:
            options = fitted(self.product, self._options).options  # a library motor is a customer's to it
            fillings = filter(None, self.product.candidates(options, self._job.application))
            return [drives(filling) if self._motors else filling for filling in fillings]
        except InputError as error:
            self.refusals.append(_refusal(error))
            return []

    @property
    def may_be_ready(self) -> bool:
        return self.product._may_fill_order_code(self._options)

    @property
    def may_be_listed(self) -> bool:
        """Whether one of the screws may be `surely_made` where another is not."""
        return self.product._LISTS_SIZES or bool(company_screws(self._job, self.product))

    def try_datasheets(self) -> None:
        """A fault in a company's file is refused, also for a screw that the search would not get to."""
        described = company_screws(self._job, self.product)
        for filling in self._fillings if described else ():
            screw = fold(_filled(self._table, filling[0]).get("screw"))
            if screw in described and next(self._choices(filling, set()), None):
                described.remove(screw)

    def screws(self) -> list[list[Filling]] | None:
        """The fillings of each diameter and lead, the smallest first. None if only sizing would tell the order."""
        by_size: dict[tuple[float, float], list[Filling]] = {}
        for filling in self._fillings:
            size = self.product.screw_size(str(_filled(self._table, filling[0]).get("screw", "")))
            if size is None:
                return None
            by_size.setdefault(size, []).append(filling)
        return [by_size[size] for size in sorted(by_size)]

    def groups(self, fillings: list[Filling] | None = None, *, whole: bool = False) -> Iterator[Group]:
        """`whole` sizes every drive also of a screw that fails."""
        prune, seen = self._prune and not whole, set[str]()
        for filling in self._fillings if fillings is None else fillings:
            # A product's bound does not know the figures of a company's data sheets, nor a logged machine.
            first, application = _filled(self._table, filling[0]), self._job.application
            has_bound = not self._job.datasheets and not application.depends_on_machine
            hopeless = has_bound and self.product.cannot_pass(first, application)
            choices: list[Choice] = []
            for choice in () if prune and hopeless else self._choices(filling, seen):
                choices.append(choice)
                if prune and _screw_fails(choices[0]):
                    break
            if choices:
                yield Group(choices, hopeless)

    def _choices(self, filling: Filling, seen: set[str]) -> Iterator[Choice]:
        for table in (_filled(self._table, found) for found in filling):
            key = repr(sorted(table.items()))
            if key not in self._sized:
                try:
                    self._sized[key] = self._with_motor(table) if self._motors else self._size(table)
                except InputError as error:
                    self._sized[key] = None
                    self.refusals.append(_refusal(error))
            if key not in seen and (choice := self._sized[key]):
                seen.add(key)
                yield choice

    def _size(self, table: dict[str, Any]) -> Choice:
        return choose(self._job, self.product, read_options(self.product, table))

    def _with_motor(self, table: dict[str, Any]) -> Choice | None:
        fitting = Fitting(self.product, self._motors, lambda name: self._size(table | {"motor": name}))
        choice = fitting.best(prune=self._prune)
        self.refusals += map(_refusal, fitting.refusals)
        return choice


def trials(job: Job, *, prune: bool) -> list[Trial]:
    table = unit_table(job)
    found = [Trial(job, table, product, options, prune) for product, options in _products_for(table)]
    for trial in found:
        trial.try_datasheets()
    return found


def why_none(tried: list[Trial]) -> InputError:
    return _commonest([error for trial in tried for error in trial.refusals])


def _filled(table: dict[str, Any], found: dict[str, Any]) -> dict[str, Any]:
    """The job's keys stay, except that a size may become the name of a nut of that size."""
    return found | table | {key: found[key] for key in found.keys() & {"screw"}}


def _refusal(error: InputError) -> InputError:
    """A fault in a company's own file stops the search: passing over it would hide candidates."""
    if error.file or error.problems[0].field.startswith("datasheets."):
        raise error
    return error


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
    return max(refusals, key=lambda error: (counts[error.problems[0].field], -error.least), default=nothing)


def _screw_fails(choice: Choice) -> bool:
    return any(check.status == "fail" and check.traits.screw_alone for check in choice.worksheet.checks)
