"""The calculation as numbered steps: each formula with its numbers, and where each number came from."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ballscrew.records.design import Design
from ballscrew.sizing.checks import Check
from ballscrew.values import Value
from ballscrew.views.display import Units, figures, label, quantity, reading_unit

_FUNCTIONS = re.compile(r"\b(min|max|sin|cos|tan)\b")
_LETTER = r"[A-Za-z_\u0391-\u03c9]"
_POWERS = tuple("²³⁴⁵^")


@dataclass(frozen=True)
class Line:
    """A number with its source. The lines that follow at a greater depth are the inputs of its formula."""

    depth: int
    symbol: str
    amounts: tuple[str, ...]  # metric, and in inches too for an inch design
    origin: str
    source: str
    numbers: str = ""  # the formula with its inputs put in
    step: "Step | None" = None  # where it is worked out, if not here
    named: bool = False  # it is that step's result
    range: str = ""  # of an estimated result


@dataclass(frozen=True)
class Step:
    number: int
    name: str
    lines: list[Line] = field(default_factory=list)


@dataclass(frozen=True)
class Estimate:
    name: str
    amount: str
    range: str
    rule: str
    settled_by: str


class Working:
    """The steps of the calculation. Most formulas need metric units, so an inch design shows each number in both."""

    def __init__(self, design: Design) -> None:
        worksheet, self._units = design.choice.worksheet, design.units
        self.steps: list[Step] = []
        self.figures: list[Line] = []  # recorded without a formula's inputs, and not listed as an estimate
        self.check_steps: list[Step] = []  # one for each check that ran
        self._worked: dict[Value, Step] = {}
        self._names: dict[Value, str] = {}
        self._estimates: dict[Value, Estimate] = {}
        for name, value in worksheet.values.items():
            self._names.setdefault(value, label(name))
        for name, value in worksheet.values.items():
            if not value.inputs:
                (line,) = self._lines(label(name), value, Step(0, label(name)), 0)
                if not value.estimated or self._names[value] != label(name):
                    self.figures.append(line)
            elif value not in self._worked or self._worked[value].name != label(name):  # a second name
                self._work_out(label(name), value)
        for check in worksheet.checks:
            if check.status != "skipped":
                self._compare(check, worksheet.compared.get(check.id))
        self.estimates = list(self._estimates.values())

    def _work_out(self, name: str, value: Value) -> None:
        """Add the step for a value. Its named inputs get their steps first, so that the report reads in order."""
        for inner in _all_inputs(value):
            if inner.inputs and inner in self._names and inner not in self._worked:
                self._work_out(self._names[inner], inner)
        step = Step(len(self.steps) + 1, name)
        step.lines.extend(self._lines("", value, step, 0))
        self.steps.append(step)

    def _compare(self, check: Check, compared: tuple[Value, Value] | None) -> None:
        step = Step(len(self.steps) + len(self.check_steps) + 1, check.traits.title)
        self.check_steps.append(step)
        if compared and (compared[0].value, compared[1].value) == (check.demand, check.limit):
            for symbol, value in zip(("demand", "limit"), compared, strict=True):
                step.lines.extend(self._lines(symbol, value, step, 0))
            return
        # A plugin's check keeps only its figures and their sources.
        for symbol, number, origin, source in (
            ("demand", check.demand, "", check.demand_source),
            ("limit", check.limit, check.origin or "", check.source),
        ):
            step.lines.append(Line(0, symbol, self._amounts(number, check.unit), origin, source))

    def _amounts(self, number: float | None, unit: str) -> tuple[str, ...]:
        metric, inch = (
            ("-", "-") if number is None else (quantity(number, unit), quantity(number, unit, "in"))
        )
        return (metric,) if self._units == "mm" else (metric, inch if inch != metric else "")

    def _lines(
        self, symbol: str, value: Value, step: Step, depth: int, replaced_by: tuple[str, ...] = ()
    ) -> Iterator[Line]:
        """The lines for a value and its inputs.

        `replaced_by` names the datasheet fields that would replace its formula.
        """
        passed_up = {name for _, inner in value.inputs for name in inner.settled_by}
        replaced_by = tuple(name for name in value.settled_by if name not in passed_up) or replaced_by
        amounts = self._amounts(value.value, value.unit)
        if value.estimated and not any(inner.estimated for _, inner in value.inputs):
            title = self._names.get(value) or f"{step.name}: {symbol}"
            self._estimates.setdefault(value, _estimate(title, value.settled(*replaced_by), self._units))
        if value in self._worked:
            yield Line(
                depth, symbol, amounts, value.origin, "", step=self._worked[value], named=value in self._names
            )
            return
        spread = _range(value, self._units) if depth == 0 else ""
        yield Line(depth, symbol, amounts, value.origin, value.source, with_numbers(value), range=spread)
        if value.inputs:
            self._worked[value] = step
        for name, inner in value.inputs:
            yield from self._lines(name, inner, step, depth + 1, replaced_by)


def with_numbers(value: Value) -> str:
    """The formula with its inputs in place of their symbols. Empty if the source is words, or has other symbols."""
    inputs = dict(value.inputs)
    if not inputs:
        return ""
    symbols = "|".join(map(re.escape, sorted(inputs, key=len, reverse=True)))
    pattern = re.compile(rf"(?<!{_LETTER})({symbols})(?!{_LETTER}|[0-9])")
    ends = [found.start() for found in re.finditer(r"[,:;] |$", value.source)]
    starts = (value.source[:end] for end in reversed(ends))  # a remark may follow the formula
    formula = next((start for start in starts if _is_formula(start, pattern)), "")

    def number(found: re.Match[str]) -> str:
        text = quantity(inputs[found[0]].value, inputs[found[0]].unit, value.formula_units)
        raised = formula[found.end() :].startswith(_POWERS)
        return (
            f"({text})" if text.startswith("-") or (raised and not text.replace(".", "").isdigit()) else text
        )

    return pattern.sub(number, formula)


def _is_formula(text: str, symbols: re.Pattern[str]) -> bool:
    rest = _FUNCTIONS.sub("", symbols.sub("", text))
    is_whole = text.count("(") == text.count(")") and not re.search(f"[:;]|{_LETTER}", rest.replace("π", ""))
    return bool(rest and is_whole and symbols.search(text))


def _all_inputs(value: Value) -> Iterator[Value]:
    for _, inner in value.inputs:
        yield from _all_inputs(inner)
        yield inner


def _range(value: Value, units: Units) -> str:
    if value.low == value.high:
        return ""
    return f"{figures((value.low, value.high), value.unit, units)} {reading_unit(value.unit, units)}".strip()


def _estimate(name: str, value: Value, units: Units) -> Estimate:
    amount = quantity(value.value, value.unit, units)
    return Estimate(name, amount, _range(value, units), value.source, ", ".join(value.settled_by))
