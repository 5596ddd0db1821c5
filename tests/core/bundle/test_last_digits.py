"""From Python 3.12 on `sum` rounds otherwise, and each system has its own sines and roots."""

import builtins
import json
import math

import pytest

import ballscrew
from ballscrew.sizing.sidecar import SizedValue
from ballscrew.values import given
from support.jobs import EXAMPLES

EXACT_AT = (0, 0.5, 1)  # where every library agrees


def nudged(function, towards):
    def other(*numbers):
        result = function(*numbers)
        return result if abs(result) in EXACT_AT else math.nextafter(result, towards)

    return other


def nudged_sum(towards, plain=sum):
    def other(numbers, start=0):
        numbers = list(numbers)
        total = plain(numbers, start)
        inexact = isinstance(total, float) and len(numbers) > 2 and total != round(total * 64) / 64
        return math.nextafter(total, towards) if inexact else total

    return other


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_a_last_digit_changes_no_byte_of_the_sidecar(path, monkeypatch):
    expected = ballscrew.size(path).to_json()
    for towards in (-math.inf, math.inf):
        with monkeypatch.context() as elsewhere:
            elsewhere.setattr(builtins, "sum", nudged_sum(towards))
            for name in ("sin", "cos", "tan", "atan", "atan2", "exp", "log", "pow", "cbrt", "hypot"):
                elsewhere.setattr(math, name, nudged(getattr(math, name), towards))
            found = ballscrew.size(path).to_json()
        assert found.splitlines() == expected.splitlines()


def test_a_tie_in_the_eleventh_digit_goes_one_way():
    tie = 1.2345678905
    numbers = (math.nextafter(tie, 0), tie, math.nextafter(tie, 2))
    written = {SizedValue.of(given(number, "mm", "")).value for number in numbers}
    assert written in ({1.23456789}, {1.234567891})


def test_the_job_is_stored_as_it_is():
    job = {"unit": {"product": "aok", "screw": "32x20"}, "application": {"stroke": 500.123456789012}}
    assert json.loads(ballscrew.size(job).to_json())["job"]["application"]["stroke"] == 500.123456789012
