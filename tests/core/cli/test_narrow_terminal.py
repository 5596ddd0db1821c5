"""What the commands print in a terminal of 80 columns."""

import re

import pytest
import typer
from hypothesis import given
from hypothesis import strategies as st

import ballscrew
from ballscrew.cli import build_app
from ballscrew.host import host
from ballscrew.views.display import figure
from support.jobs import EXAMPLES, ROOT, run


@pytest.fixture(autouse=True)
def narrow(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setattr("ballscrew.cli.tables._PIPED_WIDTH", 80)


def test_the_help_groups_every_command_and_cuts_none_off():
    shown = run("--help").out
    assert "ballscrew init > axis.toml" in shown
    assert "Other commands" not in shown
    assert not re.search(r"[a-z]\.\.\.$", shown, re.MULTILINE)
    listed = re.findall(r"^  ([a-z]+)  ", shown, re.MULTILINE)
    assert listed[:2] == ["init", "select"]
    assert sorted(listed) == sorted(typer.main.get_command(build_app()).commands)


@pytest.mark.parametrize("name", sorted(host().products))
def test_a_product_lists_its_own_keys_within_the_width(name):
    lines = run("products", name).out.splitlines()
    assert len(lines) <= 75
    assert max(map(len, lines)) <= 80


@pytest.mark.parametrize("path", EXAMPLES[::4], ids=lambda path: path.stem)
def test_no_result_has_an_exponent(path):
    assert not re.search(r"\de[-+]?\d", run("size", path).out)


def test_a_life_beyond_a_century_is_not_spelt_out():
    assert "more than 1,000,000 h" in run("size", ROOT / "examples" / "aok-handling.toml").out


@given(st.floats(1e-9, 1e15))
def test_a_figure_reads_back_to_four_digits(number):
    digits, _, word = figure(number).partition(" ")
    assert re.fullmatch(r"[0-9.]+", digits)
    assert float(digits) * {"": 1, "million": 1e6}[word] == pytest.approx(number, rel=5.01e-4)


@pytest.mark.parametrize("table", ["application", "unit"])
@pytest.mark.parametrize("key", ["colour", "zzz", "top_load_limit"])
def test_an_unknown_key_gets_a_few_suggestions_at_most(table, key):
    job = {"application": {"stroke": 500, "speed": 0.3, "mass": 20}, "unit": {"product": "aok"}}
    job[table][key] = 3
    with pytest.raises(ballscrew.InputError, match=f"{table}.{key}: unknown key") as refusal:
        ballscrew.size(job)
    assert str(refusal.value).count(",") <= 3
