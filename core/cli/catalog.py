"""The commands `products`, `init` and `schema`, which show what a job can contain."""

from collections.abc import Callable
from typing import Annotated, Any

import typer

from ballscrew.cli.common import JsonOption, print_json
from ballscrew.cli.overview import LOOK_UP, START
from ballscrew.errors import InputError, quoted
from ballscrew.host import host


def register(app: typer.Typer) -> None:
    app.command(rich_help_panel=LOOK_UP)(products)
    app.command(rich_help_panel=START)(init)
    app.command(rich_help_panel=LOOK_UP)(schema)


def products(
    name: Annotated[
        str | None, typer.Argument(help="The product whose sizes and options are listed.")
    ] = None,
    as_json: JsonOption = False,
    everything: Annotated[
        bool,
        typer.Option("--all", help="Also list the keys of the datasheet, and those that all products share."),
    ] = False,
) -> None:
    """List the products, or one product's sizes and options."""
    from ballscrew.cli.listings import show_product, show_products
    from ballscrew.views.forms import product_form

    chosen = [host().product(name)] if name else list(host().products.values())
    if as_json:
        print_json([product_form(product) for product in chosen])
    elif name is None:
        show_products(chosen)
    else:
        show_product(chosen[0], everything=everything)


def init(
    product: Annotated[
        str | None,
        typer.Argument(help="A name from `ballscrew products`. Without it, the job is one for `select`."),
    ] = None,
) -> None:
    """Print a commented job file that works without changes."""
    from ballscrew.views.template import job_template, search_template

    print(job_template(host().product(product)) if product else search_template(), end="")


def schema(kind: Annotated[str, typer.Argument(metavar="job|sizing|manifest")]) -> None:
    """Print the JSON Schema of a job, a sidecar or a manifest."""
    from ballscrew.records.bundle import Manifest
    from ballscrew.sizing.sidecar import Sizing
    from ballscrew.views.forms import job_schema

    schemas: dict[str, Callable[[], dict[str, Any]]] = {
        "job": job_schema,
        "sizing": Sizing.model_json_schema,
        "manifest": Manifest.model_json_schema,
    }
    if kind.lower() not in schemas:
        raise InputError(f"{quoted(kind)} has no schema. Choose job, sizing or manifest.")
    print_json({"$schema": "https://json-schema.org/draft/2020-12/schema", **schemas[kind.lower()]()})
