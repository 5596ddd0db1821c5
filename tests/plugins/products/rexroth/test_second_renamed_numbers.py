"""A number that the unit's catalog writes otherwise is not replaced in silence."""

import pytest

import ballscrew
from support.jobs import sized

AOK = {"product": "aok", "screw": "40x10", "length": 1000}
OF_2007 = [
    AOK | {"edition": "2007"},
    AOK | {"product": "agk", "edition": "2007"},
    AOK | {"product": "far"},
    AOK | {"product": "tkk", "length": 1020},
]


def is_told(unit, motor):
    return any("catalog numbers it" in note for note in sized(unit | {"motor": motor}).notes)


@pytest.mark.parametrize("unit", OF_2007)
def test_a_unit_of_2007_tells_that_it_orders_another_number(unit):
    assert is_told(unit, "R911315713")
    assert is_told(unit, "MSK076C-0450-NN-M1-UG1-NNNN")
    assert not is_told(unit, "R3471 093 03")
    assert not is_told(unit, "MSK 076C with brake")


def test_a_unit_of_today_tells_it_too():
    assert is_told(AOK, "R3471 093 03")
    assert not is_told(AOK, "R911315713")


def test_the_search_tells_it_and_stores_plain_text():
    application = {"stroke": 300, "speed": 0.1, "mass": 20}
    sizing = ballscrew.size({"application": application, "unit": {"product": "aok", "motor": "R3471 093 03"}})
    assert any("catalog numbers it" in note for note in sizing.notes)
    assert type(sizing.job["unit"]["motor"]) is str


@pytest.mark.parametrize(
    ("typed", "number"),
    [("MSK 076C mB", "93"), ("MSK 076C oB", "92"), ("MSK076C incl. brake", "93"), ("MSK 076C, braked", "93")],
)
def test_short_words_for_the_brake(typed, number):
    assert sized(AOK | {"motor": typed}).designation.endswith(f"/{number}/01")


def test_the_other_editions_carriage_direction_is_told():
    agk = AOK | {"product": "agk"}
    assert any("MA01 as MR01" in note for note in sized(agk | {"carriage": "MA01"}).notes)
    assert not any("carriage direction" in note for note in sized(agk | {"carriage": "MR01"}).notes)
