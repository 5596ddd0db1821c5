"""Lengths without the noise of arithmetic."""

import math


def tidy(number: float) -> float:
    """Without rounding noise or a negative zero, so that equal geometry compares and prints equal."""
    return round(number, 6) + 0.0


def whole_millimetres(length: float) -> float:
    """Rounded up, as lengths are ordered."""
    return float(math.ceil(length - 1e-6))
