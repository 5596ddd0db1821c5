"""All that programs may rely on, one fact a line. `python tests/support/surface.py` adds what is new to the list."""

import dataclasses
import importlib
import inspect
import re
from pathlib import Path

import typer
from pydantic import BaseModel

import ballscrew
from ballscrew import release, sdk
from ballscrew.cli import build_app
from ballscrew.host import host
from ballscrew.plugins.web.routes import json_routes

ROOT = Path(__file__).parents[2]
PROMISED = ROOT / "tests" / "released" / "surface.txt"


def supported_names():
    """Those of `ballscrew.__all__`, and those in the manual's table for plugins."""
    page = (
        (ROOT / "docs" / "reference" / "sdk.md")
        .read_text(encoding="utf-8")
        .partition("## Supported names")[2]
    )
    rows = re.findall(r"^\| `(ballscrew[\w.]*)` \|[^|]*\|(.*)\|$", page, re.M)
    listed = {(module, name) for module, names in rows for name in re.findall(r"`(\w+)`", names)}
    return listed | {("ballscrew", name) for name in ballscrew.__all__}


def promised():
    return set(PROMISED.read_text(encoding="utf-8").splitlines())


def surface():
    return {*_names(), *_plugins(), *_commands(typer.main.get_command(build_app()), "command"), *_routes()}


def arguments(name, function):
    yield f"{name}()"
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        if each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            yield f"{name}() takes any {each.kind.description}"
            continue
        yield f"{name}() takes {each.name}"
        if each.kind is not each.KEYWORD_ONLY:
            yield f"{name}() has {each.name} at {place}"
        yield f"{name}() {'needs' if each.default is each.empty else 'can do without'} {each.name}"


def _names():
    for module, name in supported_names():
        item, path = getattr(importlib.import_module(module), name), f"python {module}.{name}"
        yield path
        if inspect.isfunction(item):
            yield from arguments(path, item)
        elif inspect.isclass(item) and item.__module__.startswith("ballscrew"):
            yield from _members(path, item)


def _members(path, kind):
    if not issubclass(kind, BaseModel) and (inspect.isfunction(kind.__init__) or issubclass(kind, tuple)):
        yield from arguments(path, kind)
    ours = [base for base in kind.__mro__ if base.__module__.startswith("ballscrew")]
    names = {name for base in ours for name in (*vars(base), *inspect.get_annotations(base))}
    names |= {field.name for field in dataclasses.fields(kind)} if dataclasses.is_dataclass(kind) else set()
    for name in names:
        if not name.startswith(("_", "model_")):
            yield f"{path}.{name}"
            if inspect.isfunction(member := inspect.getattr_static(kind, name, None)):
                yield from arguments(f"{path}.{name}", member)


def _plugins():
    for name, hook in vars(host().manager.hook).items():
        yield from (f"hook {name} gives {argument}" for argument in hook.spec.argnames)
        yield f"hook {name}"
    for name, each in host().exporters.items():
        yield f"format {name} writes {getattr(each, 'suffix', 'several files')}"
    for name, product in host().products.items():
        yield from _schema(f"product {name}", product.options.model_json_schema())
    for name, publisher in host().by_name("ballscrew_publishers").items():
        yield from _schema(f"target {name}", publisher.options.model_json_schema())
    for model in (sdk.Job, sdk.Sizing, release.Receipt, release.Verification, release.Difference):
        yield from _schema(f"schema {model.__name__}", model.model_json_schema())


def _commands(command, path):
    yield f"{path}()"
    for place, each in enumerate(command.params):
        words = each.opts if each.param_type_name == "option" else [f"argument {place}"]
        for word in words:
            yield f"{path}() takes {word}"
            yield f"{path}() {'needs' if each.required else 'can do without'} {word}"
    for name, inner in getattr(command, "commands", {}).items():
        yield from _commands(inner, f"{path} {name}")


def _routes():
    described = json_routes(None, None).openapi()
    for path, methods in described["paths"].items():
        for method, route in methods.items():
            name = f"route {method.upper()} {path}"
            yield name
            yield from (f"{name} takes {each['name']}" for each in route.get("parameters", ()))
            answer = (
                route["responses"]["200"].get("content", {}).get("application/json", {}).get("schema", {})
            )
            if not path.endswith("/size"):  # the sidecar is listed already
                yield from _schema(f"{name} gives", answer, described["components"]["schemas"])


def _schema(path, schema, definitions=None):
    definitions = definitions or schema.get("$defs", {})
    if "$ref" in schema:
        schema = definitions[schema["$ref"].rpartition("/")[2]]
    for key, inner in schema.get("properties", {}).items():
        yield f"{path} {key}"
        yield from _schema(f"{path} {key}", inner, definitions)
    yield from (f"{path} = {choice}" for choice in schema.get("enum", ()))
    nested = (
        *schema.get("anyOf", ()),
        *schema.get("oneOf", ()),
        *map(schema.get, ("items", "additionalProperties")),
    )
    for inner in nested:
        if isinstance(inner, dict):
            yield from _schema(path, inner, definitions)


if __name__ == "__main__":
    lines = sorted(surface() | (promised() if PROMISED.exists() else set()))
    PROMISED.write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")
