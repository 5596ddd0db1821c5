"""The ways in which the products can fill in what a job leaves open. Each is sized when it is first asked for."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from ballscrew.errors import InputError
from ballscrew.host import host
from ballscrew.inputs.synonyms import suggest_key
from ballscrew.inputs.text import fold
from ballscrew.job.guide import GuideTable
from ballscrew.job.job import Job
from ballscrew.job.motor import MotorTable
from ballscrew.job.options import Options
from ballscrew.job.transmission import TransmissionTable
from ballscrew.records.design import Choice
from ballscrew.search.certainty import FAILS, certainty, certainty_with_any_drive
from ballscrew.search.choosing import choose, company_screws, read_options
from ballscrew.search.codes import unit_table
from ballscrew.search.motor_series import MotorSearch, chooses_motor, drives, motors_for
from ballscrew.search.motors import fitted
from ballscrew.sizing.product import AnyProduct

UnitTable = dict[str, Any]

_KEYS_OF_A_KIT = ("size", "drive", "ratio")


@dataclass(eq=False)
class Variant:
    """One screw with one nut and one kind of support. Its tables differ in drive, motor and brake only."""

    search: "ProductSearch"
    tables: list[UnitTable]

    @cached_property
    def is_hopeless(self) -> bool:
        """Whether the product can tell without sizing that it fails."""
        job = self.search.job
        # A product's bound does not know the figures of a company's data sheets, nor a logged machine.
        has_bound = not job.datasheets and not job.application.depends_on_machine
        return has_bound and self.search.product.cannot_pass(self.tables[0], job.application)

    @cached_property
    def probe(self) -> Choice | None:
        """Any one of its units, with the least work: of a motor series it has the smallest motor."""
        return next(filter(None, map(self.search.probe, self.tables)), None)

    @cached_property
    def best_possible(self) -> int:
        """The certainty that its best drive could reach."""
        return certainty_with_any_drive(self.probe, self.search.job.application) if self.probe else FAILS

    def units_of_first_drive(self) -> list[Choice]:
        return next(filter(None, map(self.search.sized, self.tables)), [])

    def every_unit(self) -> list[Choice]:
        return [choice for table in self.tables for choice in self.search.sized(table)]


@dataclass(eq=False)
class ScrewSize:
    """A product's variants of one diameter and lead."""

    search: "ProductSearch"
    size: tuple[float, float] | None  # diameter and lead. None for a guideway without a screw.
    variants: list[Variant]

    def may_reach(self, sureness: int) -> bool:
        """Whether the screw's own checks let a unit be at least this certain."""
        return any(not each.is_hopeless and each.best_possible <= sureness for each in self.variants)

    def is_surer_than(self, sureness: int) -> bool:
        """Whether one of its units is more certain than this. That takes less time to tell than a rank."""
        return any(
            certainty(choice) < sureness
            for variant in self.variants
            if not variant.is_hopeless and variant.best_possible < sureness
            for choice in variant.every_unit()
        )


class ProductSearch:
    """One product's ways to do the job."""

    def __init__(
        self, job: Job, table: UnitTable, product: AnyProduct, options: Options, prune: bool
    ) -> None:
        self.job, self.product, self.options, self.prune = job, product, options, prune
        self.motors = motors_for(options, job.application) if chooses_motor(options) else ()
        self.refusals: list[InputError] = []
        self._table = {key: table[key] for key in table if key != "motor_series" or not self.motors}
        self._sized: dict[str, list[Choice]] = {}
        self._motor_searches: dict[str, MotorSearch] = {}
        self._misfits: dict[tuple[object, ...], InputError] = {}

    @cached_property
    def screws(self) -> list[ScrewSize]:
        by_size: dict[tuple[float, float] | None, list[Variant]] = {}
        for variant in self._variants:
            size = self.product.screw_size(str(variant.tables[0].get("screw", "")))
            if size is None and variant.probe and (screw := variant.probe.unit.screw):
                size = screw.diameter, screw.lead.value
            by_size.setdefault(size, []).append(variant)
        return [ScrewSize(self, size, variants) for size, variants in by_size.items()]

    @cached_property
    def _variants(self) -> list[Variant]:
        try:
            options = fitted(self.product, self.options).options  # a library motor is a customer's to it
            offered = list(filter(None, self.product.candidates(options, self.job.application)))
        except InputError as error:
            self.refusals.append(_refusal(error))
            return []
        return [
            Variant(
                self, [self._with_the_jobs_keys(keys) for keys in (drives(ways) if self.motors else ways)]
            )
            for ways in offered
        ]

    def _with_the_jobs_keys(self, keys: UnitTable) -> UnitTable:
        """The job's keys stay, except that a size may become the name of a nut of that size."""
        return keys | self._table | {key: keys[key] for key in keys.keys() & {"screw"}}

    @cached_property
    def may_have_order_code(self) -> bool:
        return self.product._may_fill_order_code(self.options)

    @cached_property
    def may_be_surely_made(self) -> bool:
        return self.product._LISTS_SIZES or bool(company_screws(self.job, self.product))

    def read_company_datasheets(self) -> None:
        """A fault in a company's file is refused, also for a screw that the search would not get to."""
        described = company_screws(self.job, self.product)
        for variant in self._variants if described else ():
            screw = fold(variant.tables[0].get("screw"))
            if screw in described and variant.probe:
                described.remove(screw)

    def sized(self, table: UnitTable) -> list[Choice]:
        """The unit of this table, unless it is refused. With a motor series, a second may have a larger motor."""
        key = _key(table)
        if key not in self._sized:
            try:
                self._sized[key] = self.motor_search(table).choices() if self.motors else [self._size(table)]
            except InputError as error:
                self._sized[key] = []
                self.refusals.append(_refusal(error))
        return self._sized[key]

    def probe(self, table: UnitTable) -> Choice | None:
        return self.motor_search(table).first if self.motors else next(iter(self.sized(table)), None)

    def motor_search(self, table: UnitTable) -> MotorSearch:
        key = _key(table)
        if key not in self._motor_searches:
            size = partial(self._size_with_motor, table)
            self._motor_searches[key] = MotorSearch(self.product, self.motors, size, prune=self.prune)
        return self._motor_searches[key]

    def _size(self, table: UnitTable) -> Choice:
        return choose(self.job, self.product, read_options(self.product, table))

    def _size_with_motor(self, table: UnitTable, motor: str) -> Choice | InputError:
        """A motor that does not fit a maker's kit fits it for no other lead or nut of that diameter either."""
        size = self.product.screw_size(str(table.get("screw", "")))
        kit = motor, size and size[0], *(table.get(key) for key in _KEYS_OF_A_KIT)
        if kit in self._misfits:
            return self._misfits[kit]
        try:
            return self._size(table | {"motor": motor})
        except InputError as error:
            self.refusals.append(_refusal(error))
            is_of_the_kit = size and "drive" in table and error.problems[0].field == "unit.motor"
            if self.prune and is_of_the_kit and not self.job.datasheets:
                self._misfits[kit] = error
            return error


def product_searches(job: Job, *, prune: bool) -> list[ProductSearch]:
    table = unit_table(job)
    found = [ProductSearch(job, table, product, options, prune) for product, options in _products_for(table)]
    for search in found:
        search.read_company_datasheets()
    return found


def why_no_unit(searches: list[ProductSearch]) -> InputError:
    return _commonest([error for search in searches for error in search.refusals])


def _key(table: UnitTable) -> str:
    return repr(sorted(table.items()))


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
    # Pydantic would otherwise build the schemas of these shared tables again for each product.
    for shared in (MotorTable, TransmissionTable, GuideTable):
        shared.model_rebuild()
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
