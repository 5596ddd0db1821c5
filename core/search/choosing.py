"""From a job's `[unit]` table to a product, its options and their sizing."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ballscrew.errors import InputError, RefusedError, quoted
from ballscrew.host import host
from ballscrew.inputs.text import fold
from ballscrew.job.application import Application
from ballscrew.job.job import Job
from ballscrew.job.options import Options
from ballscrew.job.transmission_table import with_company_row
from ballscrew.records.design import Choice
from ballscrew.search.citing import merged
from ballscrew.search.logged import size_from_log
from ballscrew.search.motors import fitted, with_hint
from ballscrew.search.readings import doubt_failures
from ballscrew.search.typed_figures import rate_typed_figures
from ballscrew.sizing.checks import Check
from ballscrew.sizing.product import AnyProduct
from ballscrew.sizing.transmission import with_transmission
from ballscrew.sizing.unit import Unit
from ballscrew.sizing.verdicts import conclude


def read_options(product: AnyProduct, table: Mapping[str, Any]) -> Options:
    options: Options = product.options.read({key: table[key] for key in table if key != "product"}, "unit")
    return options


def choose(job: Job, product: AnyProduct, options: Options) -> Choice:
    """Configure and size one unit, with the company's data sheets and rules."""
    if options.transmission:
        table = with_company_row(options.transmission, host().settings)
        options = options.model_copy(update={"transmission": table})
    options, stored, figures = fitted(product, options)

    def configure(application: Application) -> Unit:
        unit = _configure(job, application, product, options)
        return replace(unit, motor=unit.motor.with_figures(figures)) if figures and unit.motor else unit

    def size(unit: Unit, application: Application) -> Choice:
        return _size(product, unit, application, stored)

    def concluded(application: Application) -> Choice:
        if application.depends_on_machine:
            logged = job.model_copy(update={"application": application})
            return size_from_log(logged, product.screw_size(str(options.screw)), configure, size)
        found = size(configure(application), application)
        conclude(found.worksheet)
        return found

    choice = concluded(job.application)
    doubt_failures(choice.worksheet, job.application, lambda gentler: concluded(gentler).worksheet)
    rate_typed_figures(job, choice.worksheet)
    _note_motor_keys(choice, options, stored)
    _add_company_checks(job, choice)
    return choice


def _note_motor_keys(choice: Choice, options: Options, stored: dict[str, Any]) -> None:
    unit, worksheet = choice.unit, choice.worksheet
    if options.motor_series and options.motor:
        worksheet.notes.append("The job names its motor, so none is chosen from `unit.motor_series`.")
    wanted = (key for check in worksheet.checks for key in check.settled_by)
    is_named = isinstance(stored.get("motor", unit.options.motor), str)
    if unit.motor and is_named and any(key.startswith("unit.motor.") for key in wanted):
        worksheet.notes.append(
            f'To add figures to the motor, give `unit.motor:library` = "{unit.motor.name}", '
            "and put the figures in `[unit.motor]`."
        )


def _add_company_checks(job: Job, choice: Choice) -> None:
    if not host().manager.hook.ballscrew_checks.get_hookimpls():
        return
    worksheet = choice.worksheet
    worksheet.complete()
    sized = job.model_copy(update={"unit": choice.table})
    for checks in host().call(
        "ballscrew_checks", job=sized, values=dict(worksheet.values), checks=tuple(worksheet.checks)
    ):
        if not isinstance(checks, list | tuple) or not all(isinstance(check, Check) for check in checks):
            raise RefusedError(f"a ballscrew_checks hook returned {quoted(checks)}, not a list of checks")
        worksheet.checks += checks


def _size(product: AnyProduct, unit: Unit, application: Application, as_named: dict[str, Any]) -> Choice:
    if not (unit.options.guide or unit.options.motor_bracket):
        return Choice(product, unit, product.size(unit, application), as_named)
    from ballscrew.search.guides import size_axis  # a job without a guide never loads it

    return replace(size_axis(product, unit, application), as_named=as_named)


def _configure(job: Job, application: Application, product: AnyProduct, options: Options) -> Unit:
    """Configure the unit. The company's figures for this screw apply where the job gives none."""
    place, company = company_datasheet(job, product, options)
    if options.transmission:  # the company's figures are those of the maker's kit
        of_the_kit = options._drive_aliases().values()
        company = {key: company[key] for key in company if f"datasheet.{key}" not in of_the_kit}
    own, model = options.datasheet.plain() if company else {}, type(options.datasheet)
    try:
        if company:
            options = options.model_copy(
                update={"datasheet": model.read(merged(company, own), "unit.datasheet")}
            )
        unit = with_transmission(product.configure(options, application))
    except InputError as error:
        field, message = error.problems[0]
        key = field.removeprefix("unit.datasheet.")
        if key in company and key not in own:
            raise InputError(message, f"{place}.{key}") from None
        raise with_hint(error, product, options) from None
    return unit


def company_datasheet(job: Job, product: AnyProduct, options: Options) -> tuple[str, dict[str, Any]]:
    for name, screws in (job.datasheets or {}).items():
        for screw, figures in screws.items():
            if fold(name) == fold(product.name) and _screw_name(product, screw) == fold(options.screw):
                place = f"datasheets.{name}.{screw}"
                return place, type(options.datasheet).read(figures, place).plain()
    return "", {}


def company_screws(job: Job, product: AnyProduct) -> set[str]:
    """The folded names of the product's screws that have a company's data sheet."""
    tables = (screws for name, screws in (job.datasheets or {}).items() if fold(name) == fold(product.name))
    return {_screw_name(product, screw) for screws in tables for screw in screws}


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
