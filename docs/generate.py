"""Write the pages that come from the code: the keys, the commands, and the corrections to the catalogs."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import typer
from pydantic import BaseModel

import ballscrew.catalogs
from ballscrew.catalogs import Catalog
from ballscrew.cli import build_app
from ballscrew.host import host
from ballscrew.job.job import Job
from ballscrew.job.options import Options
from ballscrew.job.settings import Settings
from ballscrew.views.display import convert

Schema = dict[str, Any]
Row = tuple[str, ...]
Tables = dict[str, dict[str, Row]]  # the rows of each TOML table, by key

CORRECTIONS = """\
# Corrections to the catalogs

Where a catalog contradicts itself, or a table's cell has slipped, this page shows what we use instead.
A corrected number has the origin `derived` or `estimated`, never `catalog`.
The list is made from the `tables.toml` files in `catalogs/`.

A slip may be that of [the text from which we worked](../explanation/evidence.md#the-catalogs), and not the vendor's.
"""
KEYS = """\
# Keys

This page is made from the models that read [a job](job.md) and [the settings](settings.md). A quantity takes
[any usual unit](files.md#quantities), and a bare number has the unit that its row shows.
The keys under "A job" hold for every product, and each product adds its own.
"""
COMMANDS = """\
# Commands

This page is made from the command line's own help, which `ballscrew COMMAND --help` prints.
The exit status is 0 when the work is done, 1 when a check failed or a step was refused, and 2 for bad input.
`ballscrew --version` prints the version.
"""
KINDS = {"boolean": "`true`, `false`", "array": "a list", "object": "a table", "string": "text"}
KINDS |= {"integer": "a number", "number": "a number"}
KEY_COLUMNS = ("Key", "Unit or values", "Default", "Meaning")
# The program writes these tables itself, from a file that the job names. Nobody types their keys.
WRITTEN_FOR_THE_USER = ("application.trace", "drawing.frame")
# These two choose the model that reads the rest of [unit], so no model has them.
UNIT_CHOICE = {
    "product": (
        "`product`",
        "text",
        "",
        "The product, as `ballscrew products` lists it. A nut's name needs none.",
    ),
    "code": ("`code`", "text", "", "A vendor's order code. Other keys may add to it, but not contradict it."),
}
# `publish` reads these itself, and hands the rest of the table to the target's model.
TARGET_KEYS = {
    "type": ("`type`", "text", "required", "The kind of target: one of those below, or a plugin's."),
    "complete": (
        "`complete`",
        "`true`, `false`, a list",
        "`false`",
        "Whether the target refuses a design with open points. A list refuses only those topics.",
    ),
}


def markdown_table(columns: Row, rows: Iterable[Row]) -> str:
    def line(cells: Row) -> str:
        return "| " + " | ".join(" ".join(cell.split()).replace("|", r"\|") for cell in cells) + " |"

    return "\n".join([line(columns), "|" + "---|" * len(columns), *map(line, rows)]) + "\n"


def corrections() -> str:
    pieces = [CORRECTIONS]
    for index in sorted(Path(ballscrew.catalogs.__file__).parent.glob("*/tables.toml")):
        catalog = Catalog(index.parent)
        rows = [
            (
                fix.where,
                fix.printed or "nothing",
                (fix.used or "nothing") + " (estimated)" * fix.estimated,
                fix.why,
            )
            for fix in catalog.corrections
        ]
        if rows:
            pieces.append(f"## {catalog.document}: `{index.parent.name}`\n")
            pieces.append(markdown_table(("Where", "Printed", "Used", "Why"), rows))
    return "\n".join(pieces)


def keys() -> str:
    common = key_tables(Options, "unit")
    job = key_tables(Job, "") | common | {"unit": UNIT_CHOICE | common["unit"]}
    pieces = [KEYS, "## A job\n", *key_sections(job)]
    groups: list[tuple[list[str], Tables]] = []  # products with the same keys share a section
    for name, product in sorted(host().products.items()):
        own = {
            path: {key: row for key, row in rows.items() if row != common.get(path, {}).get(key)}
            for path, rows in key_tables(product.options, "unit").items()
        }
        if twin := next((names for names, tables in groups if tables == own), None):
            twin.append(f"`{name}`")
        else:
            groups.append(([f"`{name}`"], own))
    for names, own in groups:
        products = ", ".join(names)
        pieces += [f"## Keys of {products}\n", *key_sections(own, f" of {products}")]
    pieces += ["## ballscrew.toml\n", *key_sections(key_tables(Settings, ""))]
    pieces += key_sections({"targets.NAME": TARGET_KEYS})
    for name, publisher in sorted(host().by_name("ballscrew_publishers").items()):
        pieces += key_sections(key_tables(publisher.options, "targets.NAME"), f" of the type `{name}`")
    return "\n".join(pieces)


def key_sections(tables: Tables, owner: str = "") -> Iterator[str]:
    for path, rows in tables.items():
        if rows:
            yield f"### `[{path}]`{owner}\n" if path else "These keys stand at the top of the file.\n"
            yield markdown_table(KEY_COLUMNS, rows.values())


def key_tables(model: type[BaseModel], path: str) -> Tables:
    schema = model.model_json_schema()
    return dict(walk(schema, schema.get("$defs", {}), path))


def walk(table: Schema, definitions: Schema, path: str) -> Iterator[tuple[str, dict[str, Row]]]:
    """The rows of a table, and then those of each table within it. A list of tables is `[[named so]]`."""
    rows, inner = {}, []
    for key, field in table["properties"].items():
        name, values = f"{path}.{key}".lstrip("."), []
        meaning = field.get("description", "")
        for form in forms(field):
            reference = form.get("$ref") or form.get("items", {}).get("$ref")
            if reference and name not in WRITTEN_FOR_THE_USER:
                definition = definitions[reference.rpartition("/")[2]]
                inner.append((definition, name if "$ref" in form else f"[{name}]"))
                meaning = meaning or "This table has its own section on this page."
            values += [value for value in accepted(form) if value not in values]
        default = "required" if key in table.get("required", ()) else shown(field.get("default"))
        rows[key] = (f"`{key}`", ", ".join(values), "" if "Default:" in meaning else default, meaning)
    yield path, rows
    for definition, name in inner:
        yield from walk(definition, definitions, name)


def forms(field: Schema) -> Iterator[Schema]:
    """Each form that a key's value may have."""
    alternatives = field.get("anyOf") or field.get("oneOf")
    if alternatives:
        for alternative in alternatives:
            yield from forms(alternative)
    else:
        yield field


def accepted(form: Schema) -> list[str]:
    if "unit" in form:
        return [convert(1, form["unit"])[1] or "a number"]
    if "enum" in form or "const" in form:
        return [f"`{choice}`" for choice in form.get("enum") or [form["const"]]]
    kinds = "object" if "$ref" in form else form.get("type", [])
    return [KINDS[kind] for kind in ([kinds] if isinstance(kinds, str) else kinds) if kind != "null"]


def shown(default: object) -> str:
    if default is None or isinstance(default, dict | list) or default == "":
        return ""
    if isinstance(default, bool):
        return f"`{str(default).lower()}`"
    return f"{default:g}" if isinstance(default, int | float) else f"`{default}`"


def commands() -> str:
    found = dict(sorted(leaf_commands(typer.main.get_command(build_app()), "ballscrew")))
    pieces = [COMMANDS]
    for name, command in found.items():
        parameters = [each for each in command.params if not getattr(each, "hidden", False)]
        arguments = [each for each in parameters if each.param_type_name == "argument"]
        usage = [name, *(spelling(each) if each.required else f"[{spelling(each)}]" for each in arguments)]
        usage += ["[OPTIONS]"] * (len(parameters) > len(arguments))
        pieces += [
            f"## `{name}`\n",
            f"`{' '.join(usage)}`\n",
            (command.help or "").replace("\b\n", "") + "\n",
        ]
        rows = [
            (
                f"`{spelling(each)}`",
                "required" if each.required else shown(each.default or None),
                each.help or "",
            )
            for each in parameters
        ]
        if rows:
            pieces.append(markdown_table(("Argument or option", "Default", "Meaning"), rows))
    return "\n".join(pieces)


def leaf_commands(command: Any, name: str) -> Iterator[tuple[str, Any]]:
    if not hasattr(command, "commands"):
        yield name, command
    for word, inner in getattr(command, "commands", {}).items():
        if not inner.hidden:
            yield from leaf_commands(inner, f"{name} {word}")


def spelling(parameter: Any) -> str:
    value = (parameter.metavar or parameter.name.upper()).strip("[]")
    if parameter.param_type_name == "argument":
        return str(value)
    flags = ", ".join([*parameter.opts, *parameter.secondary_opts])
    return flags if parameter.is_flag else f"{flags} {value}"


PAGES = {"commands.md": commands, "corrections.md": corrections, "keys.md": keys}

if __name__ == "__main__":
    for name, page in PAGES.items():
        (Path(__file__).parent / "reference" / name).write_text(page(), encoding="utf-8", newline="\n")
