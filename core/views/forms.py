"""The job's keys described for people and front ends, from the same models that validate them."""

import tomllib
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from functools import cache
from typing import Any, Literal

from pydantic.json_schema import models_json_schema

from ballscrew.host import host
from ballscrew.inputs.fields import Table
from ballscrew.job.application import Application
from ballscrew.job.job import Job
from ballscrew.sizing.product import AnyProduct

Schema = dict[str, Any]


@dataclass(frozen=True)
class FormField:
    key: str  # dotted within its table: "datasheet.span"
    type: Literal["quantity", "choice", "flag", "text", "list"]
    help: str
    unit: str = ""  # of a bare number
    choices: tuple[str | float, ...] = ()
    default: Any = None
    columns: tuple[str, ...] = ()  # of a list of tables
    cell_units: tuple[str | None, ...] = ()  # of a bare number in each cell of a row; None for text


@cache
def table_fields(table: type[Table]) -> tuple[FormField, ...]:
    schema = table.model_json_schema()
    return tuple(_fields(schema, schema.get("$defs", {}), ""))


def product_fields(product: AnyProduct) -> list[FormField]:
    choices = product.choices()
    options: type[Table] = product.options
    return [
        replace(field, type="choice", choices=tuple(choices[field.key])) if field.key in choices else field
        for field in table_fields(options)
    ]


def product_form(product: AnyProduct) -> dict[str, Any]:
    """All that a front end needs to build its form for a product, as JSON data."""
    return {
        "name": product.name,
        "title": product.title,
        "application": [asdict(field) for field in table_fields(Application)],
        "unit": [asdict(field) for field in product_fields(product)],
        "example": example_job(product),
    }


def example_job(product: AnyProduct) -> dict[str, Any]:
    text = (
        f'[application]\n{product.example_application}\n[unit]\nproduct = "{product.name}"\n{product.example}'
    )
    return tomllib.loads(text)


def _fields(table: Schema, definitions: Schema, prefix: str) -> Iterator[FormField]:
    for key, field in table["properties"].items():
        name, text, default = prefix + key, field.get("description", ""), field.get("default")
        branches = field.get("anyOf", [field])
        for branch in (inner for outer in branches for inner in outer.get("oneOf", [outer])):
            if "$ref" in branch:
                yield from _fields(definitions[branch["$ref"].rpartition("/")[2]], definitions, f"{name}.")
            elif "unit" in branch:
                yield FormField(name, "quantity", text, unit=branch["unit"], default=default)
            elif "enum" in branch or "const" in branch:
                choices = tuple(branch.get("enum") or [branch["const"]])
                yield FormField(name, "choice", text, choices=choices, default=default)
            elif branch.get("type") == "boolean":
                yield FormField(name, "flag", text, default=default)
            elif branch.get("type") == "array":
                row = branch.get("items", {})
                row = definitions.get(row.get("$ref", "").rpartition("/")[2], row)
                columns = row.get("properties", {})
                units = tuple(map(_unit, columns.values() or row.get("prefixItems", ())))
                yield FormField(name, "list", text, default=default, columns=tuple(columns), cell_units=units)
            elif branch.get("type") not in ("null", "object"):
                yield FormField(name, "text", text, default=default)


def _unit(cell: Schema) -> str | None:
    return next((branch["unit"] for branch in cell.get("anyOf", [cell]) if "unit" in branch), None)


def job_schema(*, files: bool = True) -> Schema:
    """The job, with each installed product's options for `unit`. Only in a file can it name other `files`."""
    products = host().products
    models: list[type[Table]] = [Job, *(product.options for product in products.values())]
    references, schema = models_json_schema([(model, "validation") for model in models])

    def definition(reference: str) -> Schema:
        found: Schema = schema["$defs"][reference.rpartition("/")[2]]
        return found

    sharing: dict[str, list[str]] = {}  # models that are alike get one definition
    for name, product in products.items():
        sharing.setdefault(references[product.options, "validation"]["$ref"], []).append(name)
    for reference, names in sharing.items():
        definition(reference)["properties"] |= {
            "product": {"enum": names} if names[1:] else {"const": names[0]},
            "code": {"type": "string", "description": "A vendor's order code."},
        }
    job = definition(references[Job, "validation"]["$ref"])
    job["properties"]["unit"] = {"anyOf": [{"$ref": reference} for reference in sharing]}
    for table, key in ((job, "datasheets"), *_file_fields(schema)) if files else ():
        table["properties"][key]["anyOf"].append({"type": "string", "description": "The path of a file."})
    return {**job, "$defs": schema["$defs"]}


def _file_fields(schema: Schema) -> list[tuple[Schema, str]]:
    application = schema["$defs"]["Application"]
    return [(application, "phases"), (application, "moves"), (schema["$defs"]["Drawing"], "frame")]
