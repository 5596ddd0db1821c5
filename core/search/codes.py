"""A vendor's order code as the options that it stands for."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from ballscrew.errors import InputError, either, quoted
from ballscrew.host import host
from ballscrew.inputs.text import DASHES, fold, key_name
from ballscrew.job.job import Job
from ballscrew.search.choosing import check_company_datasheets, read_options

MAX_CODE_CHARACTERS = 300


def read_code(code: str, first: str = "") -> dict[str, Any] | None:
    """The `[unit]` table of a vendor's order code, or None if no product knows the code.

    The product named `first` is asked before the others, as a company's maker may share a pattern with another.
    """
    if len(code) > MAX_CODE_CHARACTERS:
        return None
    unreadable = None
    for product in sorted(host().products.values(), key=lambda each: fold(each.name) != fold(first)):
        try:
            options = product.read_code(code.translate(DASHES).strip())
        except InputError as error:
            if not error.file:
                raise
            unreadable = error  # a fault in one maker's tables must not stop another maker's code
            continue
        if options is not None:
            return {"product": product.name, **options}
    if unreadable:
        raise unreadable
    return None


def unit_table(job: Job) -> dict[str, Any]:
    """The job's `[unit]`, with the company's tables taken in and its code spelt out."""
    host().work_on(job.file, str(job.unit.get("product", "")) if "tables" in job.unit else "")
    check_company_datasheets(job)
    return expand_code(job.unit)


def _with_maker(table: dict[str, Any]) -> dict[str, Any]:
    """The table with the product that the screw's name tells.

    If only its series is known, that product then says what is wrong with the name.
    """
    if "product" in table or "screw" not in table:
        return table
    screw = str(table["screw"])
    knowing = [name for name, product in host().products.items() if product.knows_screw(screw)]
    if len(knowing) > 1:
        message = f"is missing, and several makers have {quoted(screw)}. Choose {either(knowing)}."
        raise InputError(message, "unit.product")
    knowing = knowing or list(_makers_of_series(screw))
    return {"product": knowing[0], **table} if len(knowing) == 1 else table


def _makers_of_series(screw: str) -> Iterator[str]:
    series = _series(screw)
    for name, product in host().products.items():
        for key, values in (product.choices() if series and not product.named_only else {}).items():
            if key == "screw" and series in map(_series, values):
                yield name
            elif key != "screw" and fold(screw) in map(fold, values):
                raise InputError(f"{quoted(screw)} is not a screw. Give it as `unit.{key}`.", "unit.screw")


def _series(name: str) -> str:
    found = re.match("[a-z]+(?=[0-9])", fold(name))
    return found[0] if found else ""


def expand_code(table: Mapping[str, Any]) -> dict[str, Any]:
    """The table with its order code spelt out as options. Other keys may add to it but not contradict it."""
    written = dict(table)
    if "code" not in written:
        return _with_maker(written)
    code = written.pop("code")
    coded = read_code(str(code), str(written.get("product", "")))
    if coded is None:
        raise InputError(
            f"{quoted(code)} is not an order code of {either(host().products)}. "
            "`ballscrew size` prints the code of any unit.",
            "unit.code",
        )
    product = host().product(coded["product"])
    if host().product(written.get("product", product.name)) is not product:
        raise InputError(f"contradicts `unit.code`, which is for {product.name}. Remove one.", "unit.product")
    merged = coded | written
    if isinstance(coded.get("motor"), dict) and isinstance(written.get("motor"), dict):
        merged["motor"] = coded["motor"] | {key_name(key): value for key, value in written["motor"].items()}
    of_code, of_job = read_options(product, coded).plain(), read_options(product, merged).plain()
    for key in sorted(written.keys() & coded.keys() - {"product"}):
        if not _agrees(of_code.get(key), of_job.get(key), coded[key]):
            raise InputError(
                f"contradicts `unit.code`, which says {quoted(of_code[key])}. Remove one.", f"unit.{key}"
            )
    return merged


def _agrees(of_code: Any, of_job: Any, coded: object) -> bool:
    if isinstance(coded, dict) and isinstance(of_job, dict):
        return all(fold(of_code[key]) == fold(of_job[key]) for key in coded)
    return fold(of_code) == fold(of_job)
