"""From a job's `[unit]` table to a product, its options and their sizing."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ballscrew.checks import Check, Verdict, verdict
from ballscrew.errors import InputError, RefusedError, either, quoted
from ballscrew.host import host
from ballscrew.inputs.text import DASHES, fold, key_name
from ballscrew.job import Job
from ballscrew.options import Options
from ballscrew.product import AnyProduct
from ballscrew.rating import Worksheet
from ballscrew.unit import Unit

MAX_CODE_CHARACTERS = 300


@dataclass(frozen=True)
class Choice:
    """One configured unit with its sizing."""

    product: AnyProduct
    unit: Unit
    sheet: Worksheet

    @property
    def verdict(self) -> Verdict:
        return verdict(self.sheet.checks)

    @property
    def table(self) -> dict[str, Any]:
        """A `[unit]` table that gives this unit."""
        options = {key: value for key, value in self.unit.options.plain().items() if value != {}}
        return {"product": self.product.name, **options}


def read_code(code: str) -> dict[str, Any] | None:
    """The `[unit]` table of a vendor's order code, or None if no product knows the code."""
    if len(code) > MAX_CODE_CHARACTERS:
        return None
    for product in host().products.values():
        options = product.read_code(code.translate(DASHES).strip())
        if options is not None:
            return {"product": product.name, **options}
    return None


def expand_code(table: Mapping[str, Any]) -> dict[str, Any]:
    """The table with its order code spelt out as options. Other keys may add to it but not contradict it."""
    written = dict(table)
    if "code" not in written:
        return written
    code = written.pop("code")
    coded = read_code(str(code))
    if coded is None:
        raise InputError(
            f"{quoted(code)} is not an order code of {either(host().products)}. "
            "`ballscrew size` prints the code of any unit.",
            "unit.code",
        )
    product = host().product(coded["product"])
    if host().product(written.get("product", product.name)) is not product:
        raise InputError(f"contradicts unit.code, which is for {product.name}. Remove one.", "unit.product")
    merged = coded | written
    if isinstance(coded.get("motor"), dict) and isinstance(written.get("motor"), dict):
        merged["motor"] = coded["motor"] | {key_name(key): value for key, value in written["motor"].items()}
    said, meant = read_options(product, coded).plain(), read_options(product, merged).plain()
    for key in sorted(written.keys() & coded.keys() - {"product"}):
        if not _agrees(said.get(key), meant.get(key), coded[key]):
            raise InputError(
                f"contradicts unit.code, which says {quoted(said[key])}. Remove one.", f"unit.{key}"
            )
    return merged


def _agrees(said: Any, meant: Any, coded: object) -> bool:
    if isinstance(coded, dict) and isinstance(meant, dict):
        return all(fold(said[key]) == fold(meant[key]) for key in coded)
    return fold(said) == fold(meant)


def read_options(product: AnyProduct, table: Mapping[str, Any]) -> Options:
    options: Options = product.options.read({key: table[key] for key in table if key != "product"}, "unit")
    return options


def choose(job: Job, product: AnyProduct, options: Options) -> Choice:
    """Configure and size one unit, with the company's data sheets and rules."""
    unit = _configure(job, product, options)
    choice = Choice(product, unit, product.size(unit, job.application))
    if host().manager.hook.ballscrew_checks.get_hookimpls():
        sheet = choice.sheet
        sized = job.model_copy(update={"unit": choice.table})
        for checks in host().call(
            "ballscrew_checks", job=sized, values=dict(sheet.values), checks=tuple(sheet.checks)
        ):
            if not isinstance(checks, list | tuple) or not all(isinstance(check, Check) for check in checks):
                raise RefusedError(f"a ballscrew_checks hook returned {quoted(checks)}, not a list of checks")
            sheet.checks += checks
    return choice


def _configure(job: Job, product: AnyProduct, options: Options) -> Unit:
    """With a company's figures for this screw under the job's own."""
    place, company = _company_datasheet(job, product, options)
    own, model = options.datasheet.plain() if company else {}, type(options.datasheet)
    try:
        if company:
            options = options.model_copy(update={"datasheet": model.read(company | own, "unit.datasheet")})
        unit: Unit = product.configure(options, job.application)
    except InputError as error:
        field, message = error.problems[0]
        key = field.removeprefix("unit.datasheet.")
        if key in company and key not in own:
            raise InputError(message, f"{place}.{key}") from None
        raise
    return unit


def _company_datasheet(job: Job, product: AnyProduct, options: Options) -> tuple[str, dict[str, Any]]:
    for name, screws in (job.datasheets or {}).items():
        for screw, figures in screws.items():
            if fold(name) == fold(product.name) and _screw_name(product, screw) == fold(options.screw):
                place = f"datasheets.{name}.{screw}"
                return place, type(options.datasheet).read(figures, place).plain()
    return "", {}


def _screw_name(product: AnyProduct, screw: str) -> str:
    try:
        return fold(read_options(product, {"screw": screw}).screw)
    except InputError as error:
        raise InputError(error.problems[0].message, f"datasheets.{product.name}.{screw}") from None


def check_company_datasheets(job: Job) -> None:
    """A misspelt product in a data-sheet file would otherwise be passed over in silence."""
    for name in job.datasheets or {}:
        try:
            host().product(name)
        except InputError as error:
            raise InputError(error.problems[0].message, f"datasheets.{name}") from None
