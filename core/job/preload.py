"""A nut's preload: a force, or a share of its dynamic rating."""

from typing import Annotated

from pydantic import PlainSerializer, PlainValidator

from ballscrew.errors import quoted
from ballscrew.inputs import fields as f
from ballscrew.inputs import quantities as kinds
from ballscrew.job.phases import Amount


def _read_preload(value: object) -> Amount:
    """A bare number is a share if it could be one, and otherwise in N."""
    if isinstance(value, Amount):
        return value
    number, kind = kinds.parse_any(value, kinds.FRACTION, kinds.FORCE)
    is_share = kind is kinds.FRACTION and (number < 1 or "%" in str(value))
    if not (0 < number < 1 if is_share else number >= 50):
        raise ValueError(
            f"{quoted(value)} is no preload. Give a share of the rating, '7 %', or a force, '6 kN'."
        )
    return Amount(number, "1" if is_share else "N")


def _write_preload(preload: Amount) -> str:
    return f"{preload.number * 100:.12g} %" if preload.unit == "1" else f"{preload.number!r} N"


Preload = Annotated[Amount, PlainValidator(_read_preload), PlainSerializer(_write_preload), f.shown_in("N")]
