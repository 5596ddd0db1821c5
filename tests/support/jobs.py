"""Jobs to test with, and ways to look at their results."""

import contextlib
import io
from pathlib import Path
from typing import NamedTuple

import pytest

import ballscrew
from ballscrew.cli import main
from ballscrew.search.designing import design

ROOT = Path(__file__).parents[2]
# Each names one unit. The files for the search and the company data sheets have a folder of their own.
EXAMPLES = sorted((ROOT / "examples").glob("*.toml"))


def designed(unit, **application):
    return design(ballscrew.read_job({"application": application, "unit": unit}))


def sized(unit, **application):
    return designed(unit, **application).sizing


def check(sizing, id):
    (found,) = [item for item in sizing.checks if item.id == id]
    return found


def assert_values(sizing, rel=0.005, **expected):
    found = {name: sizing.values[name].value for name in expected}
    assert found == pytest.approx(expected, rel=rel)


def refusal(unit, **application):
    with pytest.raises(ballscrew.InputError) as caught:
        sized(unit, **application)
    return str(caught.value)


def at_length(path, which):
    """An example's design `as-written`, or at its `shortest` (100 mm of travel) or `longest` length."""
    written = design(ballscrew.read_job(path))
    if which == "as-written":
        return written
    job = written.job.plain()
    job["unit"].pop("position", None)
    job["unit"].get("datasheet", {}).pop("span", None)
    if which == "longest":
        longest = written.choice.unit.max_length
        job["unit"]["length"] = longest.value if longest else 5000
    else:
        job["unit"].pop("length", None)
        job["application"] |= {"stroke": 100, "overtravel": 0}
    return design(ballscrew.read_job(job))


def example(name):
    return at_length(ROOT / "examples" / f"{name}.toml", "as-written")


class Run(NamedTuple):
    status: int
    out: str
    err: str


def run(*arguments):
    """The command line, in this process."""
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err), pytest.raises(SystemExit) as stop:
        main([str(argument) for argument in arguments])
    return Run(stop.value.code or 0, out.getvalue(), err.getvalue())
