"""A unit's results: in its properties, in the tree and in the report view."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

import FreeCAD

from .properties import HIDDEN, READ_ONLY, present, put  # noqa: TID252
from .words import concerns_of, outcome_of, plain  # noqa: TID252

GROUP = "1 Result"
_MARK = re.compile(r" \[(FAIL|PROVISIONAL|ERROR)\]")
_DESCRIPTION = "Sizing: "
_RESULTS = {
    "Product": "The product. Use the command Edit drive unit to change it.",
    "OrderCode": "The order code of the unit whose shape is shown.",
    "Verdict": "The verdict is pass, provisional or fail. It is error while the properties give no unit.",
    "Findings": "The checks that fail or that rest on an estimate.",
    "Concerns": "Warnings that hold even if the unit passes.",
    "OpenPoints": "The topics that the verdict does not cover.",
    "Examples": "The figures that are still our examples. Replace or confirm them in Edit drive unit.",
    "Problem": "The reason why the last change was not built.",
}

on_problem: list[Callable[[str], None]] = []


def name_of(unit: Any) -> str:
    return _MARK.sub("", unit.Label)


def show(unit: Any, built: dict[str, Any]) -> None:
    lines = {
        "Verdict": [built["verdict"]],
        "Findings": concerns_of(built, "fail", "provisional"),
        "Concerns": concerns_of(built, "concern"),
        "OpenPoints": list(map(plain, built["open_points"])),
    }
    results = {name: " ".join(texts) for name, texts in lines.items()}
    if any(getattr(unit, name, "") != text for name, text in results.items()):
        _report(built["verdict"], f"{name_of(unit)}: {outcome_of(built)}", *list(lines.values())[1:])
    examples = "; ".join("{label} {amount}".format(**example) for example in built["examples"])
    product = built["draft"]["entries"]["unit.product"]
    _write(unit, **results, Product=product, OrderCode=built["designation"], Examples=examples, Problem="")
    _mark(unit, built["verdict"], outcome_of(built))


def stated_results(unit: Any) -> list[str]:
    return [name for name in _RESULTS if getattr(unit, name, "")]


def complain(unit: Any, problem: str) -> None:
    if unit.Problem != problem:
        _write(unit, Problem=problem, Verdict="error")
        _mark(unit, "error", "error")
        message = f"{name_of(unit)} keeps its last good shape.\n{problem}"
        FreeCAD.Console.PrintError(message + "\n")
        for listener in on_problem:
            listener(message)


def _write(unit: Any, **results: str) -> None:
    """A result that is empty is hidden."""
    for name, text in results.items():
        if not hasattr(unit, name):
            unit.addProperty("App::PropertyString", name)
        put(unit, name, text)
        present(unit, name, GROUP, _RESULTS[name], READ_ONLY if text else READ_ONLY | HIDDEN)


def _mark(unit: Any, verdict: str, outcome: str) -> None:
    """A plain Part has no icon of ours, so the tree shows the verdict in its label and its description."""
    put(unit, "Label", name_of(unit) + (f" [{verdict.upper()}]" if verdict != "pass" else ""))
    if not unit.Label2 or unit.Label2.startswith(_DESCRIPTION):
        put(unit, "Label2", _DESCRIPTION + outcome)


def _report(verdict: str, head: str, *details: list[str]) -> None:
    console = FreeCAD.Console
    write = {"fail": console.PrintError, "provisional": console.PrintWarning}.get(
        verdict, console.PrintMessage
    )
    write("\n  ".join((head, *(line for lines in details for line in lines))) + "\n")
