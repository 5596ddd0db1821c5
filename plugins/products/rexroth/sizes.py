"""Sizes and screws as the Rexroth families name them."""

import re
from collections.abc import Sequence
from typing import Annotated

from pydantic import BeforeValidator

from ballscrew.plugins.products.rexroth.limits import nominal_diameter
from ballscrew.sdk import InputError, either, quoted


def _read_size(value: object) -> int:
    size = re.fullmatch(r"(?:[a-z]{3})?\W*0*([0-9]{1,3})(?:\.0)?(?:\W*nn\W*1)?", str(value).strip().lower())
    if not size or str(value).strip().startswith("-"):
        raise ValueError(f"{quoted(value)} is not a size. Write it as 32 or 'AOK-032'.")
    return int(size[1])


Size = Annotated[int, BeforeValidator(_read_size)]


def screws_of(family: str, offered: Sequence[str], size: int | None, screw: str | None) -> list[str]:
    """The offered screws that match the job's size and screw. If none does, an error lists the choices."""
    sizes = [nominal_diameter(name) for name in offered]
    if size is not None and size not in sizes:
        raise InputError(f"{family} has no size {size}. Choose {either(sizes)}.", "unit.size")
    diameter, _, lead = (screw or "").partition("x")
    alike = [name for name in offered if str(nominal_diameter(name)) == (str(size) if size else diameter)]
    if screw is None:
        return alike or list(offered)
    if screw in alike:
        return [screw]
    if alike and alike[0].startswith(f"{diameter}x"):
        raise InputError(f"{family}-{diameter:0>3} has no lead {lead}. Choose {either(alike)}.", "unit.screw")
    name = f"{family}-{size:03}" if size else family
    raise InputError(f"{name} has no screw {screw}. Choose {either(alike or offered)}.", "unit.screw")
