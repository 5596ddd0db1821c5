"""Numbers that know where they came from."""

from collections.abc import Callable, Iterable
from itertools import product, starmap
from typing import Literal, NamedTuple

Origin = Literal["catalog", "derived", "estimated", "user"]


class Value(NamedTuple):
    """A number with its unit, origin and source. Only an estimate has `low` and `high` apart."""

    value: float
    unit: str
    origin: Origin
    source: str
    low: float
    high: float
    settled_by: tuple[str, ...] = ()  # the data-sheet fields that would make an estimate firm
    inputs: tuple[tuple[str, "Value"], ...] = ()  # the formula's symbols, for the report
    formula_units: Literal["mm", "in"] = "mm"  # the system of units in which the formula's constants hold

    @property
    def estimated(self) -> bool:
        return self.origin == "estimated"

    def explained(self, source: str) -> "Value":
        return self._replace(source=source)

    def settled(self, *fields: str) -> "Value":
        return self._replace(settled_by=fields)


def exact(value: float, unit: str, origin: Origin, source: str) -> Value:
    return Value(value, unit, origin, source, value, value)


def given(value: float, unit: str, field: str) -> Value:
    """A value that the job gives in `field`."""
    return exact(value, unit, "user", field)


def estimate(value: float, low: float, high: float, unit: str, rule: str, *settled_by: str) -> Value:
    """A rule of thumb with its low and high end."""
    if not low <= value <= high:
        raise ValueError(f"the estimate {value} lies outside its range {low} to {high}: {rule}")
    return Value(value, unit, "estimated", rule, low, high, settled_by)


def derive(source: str, unit: str, formula: Callable[..., float], /, **inputs: Value) -> Value:
    """Apply a formula to the inputs, in their order. The keywords are the symbols that `source` uses.

    The range comes from every combination of the estimates' ends, so the formula must be monotonic in each.
    An estimate that cannot move the result leaves it `derived`.

    >>> rating = estimate(20_000, 10_000, 30_000, "N", "a guess", "dynamic_rating")
    >>> half = derive("C / 2", "N", lambda c: c / 2, C=rating)
    >>> half.low, half.value, half.high, half.origin, half.settled_by
    (5000.0, 10000.0, 15000.0, 'estimated', ('dynamic_rating',))
    """
    values = inputs.values()
    nominal = formula(*[value.value for value in values])
    symbols = tuple(inputs.items())
    if "estimated" in [value.origin for value in values]:
        ends = [(value.low, value.high) if value.low < value.high else (value.value,) for value in values]
        results = list(starmap(formula, product(*ends)))
        if influential := _influential(values, results):
            low, high = min(nominal, *results), max(nominal, *results)
            fields = tuple({field: None for value in influential for field in value.settled_by})
            return Value(nominal, unit, "estimated", source, low, high, fields, symbols)
    return Value(nominal, unit, "derived", source, nominal, nominal, (), symbols)


def _influential(values: Iterable[Value], results: list[float]) -> list[Value]:
    """The estimates that change the result. Each value with two ends is one bit of an index into `results`."""
    influential, bit = [], len(results)
    for value in values:
        spread = value.low < value.high
        bit >>= spread
        if value.origin == "estimated" and (
            not spread
            or results[0] != results[bit]
            or any(result != results[place | bit] for place, result in enumerate(results))
        ):
            influential.append(value)
    return influential


def least(source: str, /, **limits: Value) -> Value:
    """The lowest of several limits in one unit."""
    return derive(source, next(iter(limits.values())).unit, lambda *numbers: min(numbers), **limits)
