"""The products and their keys, as the terminal shows them."""

import textwrap

from ballscrew.cli.tables import console, new_table
from ballscrew.job.options import Options
from ballscrew.messages import Message
from ballscrew.sizing.product import AnyProduct
from ballscrew.views.display import convert
from ballscrew.views.forms import FormField, product_fields

_WIDEST = 110


def show_products(products: list[AnyProduct]) -> None:
    table = new_table("Product", "Description")
    for product in products:
        table.add_row(product.name, product.title)
    console().print(table)


def show_product(product: AnyProduct, *, everything: bool) -> None:
    fields = product_fields(product)
    shown = [field for field in fields if everything or _is_own(field)]
    indent = " " * (max(len(field.key) for field in shown) + 2)
    width = max(min(console().width, _WIDEST), len(indent) + 20)
    print(textwrap.fill(product.title, width), "", "Keys of [unit]:", sep="\n")
    for field in shown:
        first = field.key.ljust(len(indent))
        print(
            textwrap.fill(_described(field), width, initial_indent=first, subsequent_indent=indent) or first
        )
    if others := len(fields) - len(shown):
        hint = f"{others} more keys describe the motor, the transmission, the guide and the data sheet."
        print("", textwrap.fill(f"{hint} To list them, add --all.", width), sep="\n")


def _is_own(field: FormField) -> bool:
    """A shared key counts too where the product lists its values, as it does for `screw`."""
    table = field.key.partition(".")[0]
    return table not in Options.model_fields or (table == field.key and bool(field.choices))


def _described(field: FormField) -> str:
    unit, default = convert(1, field.unit)[1], field.default
    shown = f"{default:g}" if isinstance(default, float) else str(default)
    sentences = (
        Message(field.help),
        f"Values: {', '.join(map(str, field.choices))}." if field.choices else "",
        f"In {unit}." if unit else "",
        "" if default in (None, "") else f"Default: {shown.lower() if field.type == 'flag' else shown}.",
    )
    return " ".join(" ".join(sentences).split())
