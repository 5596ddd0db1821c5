"""What the coded options that the families share stand for."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, get_args, get_origin

from ballscrew.plugins.products.rexroth.editions import TABLES_2007, TABLES_NN1
from ballscrew.plugins.products.rexroth.order_code import as_text
from ballscrew.sdk import Product

GRADES = {
    row["grade"]: f"lead error up to {row.over_300 * 1000:g} µm in 300 mm"
    for row in TABLES_2007["tolerance_grades"]
}
PRELOADS = {f"{percent}%": f"preloaded to {percent} % of the load rating" for percent in (2, 3, 5)}
SEALS = {
    "standard": "lip seals",
    "reinforced": "for heavy dirt, with more friction",
    "low-friction": "gap seals without drag",
    "none": "no seals",
}
DOCUMENTATION = {
    "standard": "final test report",
    "lead": "with a report of the lead error",
    "torque": "with a report of the friction torque",
    "lead-and-torque": "with both reports",
}


def of_motors(names: Iterable[str]) -> dict[str, dict[str, str]]:
    rows = {name: TABLES_NN1["motors"].get(name) or TABLES_2007["motors"].row(name) for name in names}
    return {
        "motor": {
            name: f"servo motor, {row.rated_torque:g} N·m, up to {row.max_speed:g} rpm"
            for name, row in rows.items()
        },
        "kit": {name: f"attachment for the {name}, without the motor" for name in rows},
    }


def narrowed(product: Product[Any, Any], fitting: Mapping[str, Iterable[str]]) -> dict[str, list[str]]:
    """The values that fit, but only for the keys that also have a value which does not fit."""
    found = {key: list(dict.fromkeys(values)) for key, values in fitting.items()}
    return {key: values for key, values in found.items() if set(values) != set(_all_values(product, key))}


def _all_values(product: Product[Any, Any], key: str) -> Sequence[str]:
    return product.choices().get(key) or _values(product.options.model_fields[key].annotation)


def _values(annotation: object) -> list[str]:
    if annotation is bool:
        return ["true", "false"]
    if get_origin(annotation) is Literal:
        return [as_text(value) for value in get_args(annotation)]
    return [value for member in get_args(annotation) for value in _values(member)]
