"""Lengths without the noise of arithmetic."""

import math


def tidy(number: float) -> float:
    """The number without rounding noise or a negative zero, so that equal geometry compares and prints equal."""
    return round(number, 6) + 0.0


def whole_millimetres(length: float) -> float:
    """The length rounded up to a whole millimetre, as lengths are ordered."""
    return float(math.ceil(length - 1e-6))
