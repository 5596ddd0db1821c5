import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.jobs import assert_values, designed, refusal, sized
from support.rexroth import SCREWS, assert_code_gives_it_back, configured, holes

AOK = {"product": "aok", "edition": "2007", "screw": "32x20"}
FREE = AOK | {"ends": "fixed-free"}
AGK = AOK | {"product": "agk", "supports": 2}


@pytest.mark.parametrize(
    ("unit", "length", "overall", "travel"),
    [(AOK, 1928, 2116, 1650), (FREE, 914, 1032, 700), (AGK, 2308, 2496, 1650)],
)
@pytest.mark.parametrize("key", ["length", "overall_length", "max_travel"])
def test_any_one_length_of_the_2007_examples_gives_the_others(unit, length, overall, travel, key):
    lengths = {"length": length, "overall_length": overall, "max_travel": travel}
    assert_values(sized(unit | {key: lengths[key]}), rel=0, **lengths)
    assert_values(sized(unit | lengths), rel=0, **lengths)


@pytest.mark.parametrize(
    ("unit", "key", "symbol"),
    [
        (AOK, "overall_length", "LAOK"),
        (AGK, "overall_length", "LAGK"),
        (AGK, "max_travel", "LHmax"),
        (AOK, "screw_length", "Lov"),
        (FREE, "thread_length", "Lthr"),
    ],
)
def test_the_2007_ordering_data_keep_the_length_that_was_given(unit, key, symbol):
    assert f", {symbol} = 900.5 mm/" in assert_code_gives_it_back(unit | {key: 900.5})


def test_a_length_of_the_screw_gives_an_estimate_that_a_measured_length_settles():
    result = designed(AOK | {"screw_length": 1182})
    length = result.sizing.values["length"]
    assert (length.low, length.value, length.high) == (1182 - 118 - 70, 1182 - 118 - 64, 1182 - 118 - 60)
    assert holes(result.model, "floating_block").origin == "estimated"
    settled = designed({"code": result.sizing.designation, "length": 996})
    assert (settled.sizing.designation, settled.sizing.values["length"].origin) == (
        result.sizing.designation,
        "user",
    )
    assert holes(settled.model, "floating_block").origin == "catalog"


def test_a_free_screw_ends_where_its_unit_does():
    length = sized(FREE | {"screw_length": 1032}).values["length"]
    assert (length.value, length.origin) == (914, "derived")


@given(
    st.sampled_from(["aok", "agk"]),
    st.sampled_from(list(SCREWS)),
    st.sampled_from(SCREWS["2007"]),
    st.floats(1, 2500),
)
def test_a_derived_length_is_whole_and_holds_the_stroke(product, edition, screw, stroke):
    unit = configured({"product": product, "edition": edition, "screw": screw}, stroke=stroke)
    assert unit.length.value.is_integer()
    assert unit.max_travel.value >= stroke - 1e-6
    assert configured({"code": unit.designation}).max_travel.value == unit.max_travel.value


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (
            {"length": 1928, "overall_length": 2100},
            "unit.overall_length: means L = 1912 mm, but unit.length means 1928",
        ),
        ({"length": 1010, "screw_length": 1182}, "unit.screw_length: means L = 1000 mm"),
        ({"length": 278}, "unit.length: 278 mm leaves no travel. Give more than 278 mm."),
        ({"overall_length": 100}, "unit.overall_length: 100 mm leaves no travel. Give more than 466 mm."),
        ({"edition": "NN-1", "thread_length": 900}, "unit.thread_length: is a length of the 2007 edition."),
        ({}, "application.stroke: is missing."),
    ],
)
def test_lengths_that_cannot_be_are_refused(options, message):
    assert refusal(AOK | options).startswith(message)
