"""The products and their keys, as the terminal shows them."""

import textwrap
from dataclasses import replace

from ballscrew.cli.tables import console, new_table
from ballscrew.job.options import Options
from ballscrew.messages import Message
from ballscrew.sizing.product import AnyProduct
from ballscrew.views.display import convert
from ballscrew.views.forms import FormField, product_fields

_WIDEST = 110
_MOST_VALUES = 20


def show_products(products: list[AnyProduct]) -> None:
    table = new_table("Product", "Description")
    for product in products:
        table.add_row(product.name, product.title)
    console().print(table)


def show_product(product: AnyProduct, *, everything: bool) -> None:
    fields = product_fields(product)
    shown = fields if everything else [_shortened(product, field) for field in fields if _is_own(field)]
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
    """Whether the short list shows a key: the product's own keys, `screw`, and shared keys with listed values."""
    table = field.key.partition(".")[0]
    has_own_values = table == field.key and bool(field.choices)
    return table not in Options.model_fields or table == "screw" or has_own_values


def _shortened(product: AnyProduct, field: FormField) -> FormField:
    """A long list of nuts is shown as their sizes, and any other long list by its first values."""
    if len(field.choices) <= _MOST_VALUES:
        return field
    if field.key != "screw":
        more = len(field.choices) - _MOST_VALUES // 2
        return replace(field, choices=(*field.choices[:-more], f"and {more} more with --all"))
    sizes = [product.screw_size(str(name)) for name in field.choices]
    known = sorted(set(filter(None, sizes)))
    if None in sizes or 2 * len(known) > len(sizes):
        return field
    return replace(
        field, choices=(*(f"{d:g}x{lead:g}" for d, lead in known), "and the nuts' names with --all")
    )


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
