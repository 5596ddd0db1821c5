"""Dimensions that the catalog does not print: the datasheet's, or else proportioned to the screw."""

import math
from collections.abc import Mapping

from ballscrew.mechanics.rounding import tidy
from ballscrew.plugins.products.lintech.datasheet import LintechDatasheet
from ballscrew.plugins.products.lintech.sizes import INCH, Size
from ballscrew.sdk import InputError, Value, estimate, given, quantity

Limits = Mapping[str, float | None]  # by what sets each; None where that is not given


class Ruler:
    """Gives each dimension from the datasheet, or else estimates it. Figures that contradict each other are refused."""

    def __init__(self, size: Size, datasheet: LintechDatasheet) -> None:
        self.size, self.datasheet = size, datasheet
        self.asked: set[str] = set()
        self.estimated: dict[str, Value] = {}

    def given(self, field: str, least: Limits, most: Limits | None = None) -> Value | None:
        self.asked.add(field)
        figure = getattr(self.datasheet, field)
        if figure is None:
            return None
        for what, limit in least.items():
            if limit is not None and figure < limit - 1e-6:
                raise self._refusal(field, f"is too small for {what}", limit, "more")
        for what, limit in (most or {}).items():
            if limit is not None and figure > limit + 1e-6:
                raise self._refusal(field, f"is too large for {what}", limit, "less")
        return given(figure, "mm", f"unit.datasheet.{field}")

    def required(self, field: str, least: Limits, most: Limits | None = None) -> Value:
        """A figure that must be there, because the rest of its hole pattern is given."""
        found = self.given(field, least, most)
        assert found is not None, "the datasheet refuses half a pattern"
        return found

    def pick(self, field: str, usual: float, least: Limits, most: Limits | None = None) -> Value:
        rule = f"proportioned to the screw, until [unit.datasheet] gives {field}"
        return self.given(field, least, most) or self.guess(
            field, (0.6 * usual, usual, 1.6 * usual), rule, least, most
        )

    def guess(
        self,
        field: str,
        ends: tuple[float, float, float],
        rule: str,
        least: Limits,
        most: Limits | None = None,
    ) -> Value:
        """An estimate from the (low, usual, high) figures, rounded to coarse steps so that it does not look
        measured.
        """
        step = INCH / 20 if self.size.units == "in" else 1.0
        floor = max(limit for limit in least.values() if limit is not None)
        ceiling = min((limit for limit in (most or {}).values() if limit is not None), default=math.inf)
        rounded = (max(round(end / step), math.ceil(floor / step)) * step for end in ends)
        low, usual, high = (tidy(max(min(end, ceiling), floor)) for end in rounded)
        self.estimated[field] = estimate(usual, low, high, "mm", rule, field)
        return self.estimated[field]

    def _refusal(self, field: str, problem: str, limit: float, direction: str) -> InputError:
        figure, allowed = (
            quantity(n, "mm", self.size.units) for n in (getattr(self.datasheet, field), limit)
        )
        return InputError(
            f"{figure} {problem}. It must be {allowed} or {direction}: check both figures.",
            f"unit.datasheet.{field}",
        )


def plus(figure: float | None, margin: float) -> float | None:
    return None if figure is None else figure + margin
